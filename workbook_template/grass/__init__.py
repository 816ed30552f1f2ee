"""The sheets Gras and Grasgolven, which the command gras adds to any workbook."""
