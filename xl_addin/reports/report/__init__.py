"""The report of a whole workbook, to print and attach to an assessment."""
