"""Our own workbook, built by code from the catalogue. Only this package imports XlsxWriter."""
