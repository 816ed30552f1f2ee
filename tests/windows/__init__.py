"""The product on Windows Python under Wine. `.ci/windows` installs that and runs these tests.

The built VBA and Excel's stand-in run on Linux, as in `tests/excel`. `excel_process` is their face
inside Wine: it has Excel's windows and COM objects, and does there what the VBA asks of Windows.
"""
