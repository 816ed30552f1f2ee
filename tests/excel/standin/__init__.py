"""What stands in for Windows and Excel, below an unmodified xlwings.

`office` runs LibreOffice, `application` and `cells` give it the face of Excel's object model,
`windows` replaces pywin32 so that xlwings' own Windows engine loads, and `vba` runs the add-in.
"""
