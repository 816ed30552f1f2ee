"""The Steentoets workbook: its catalogue, its template, and cells to input and back."""
