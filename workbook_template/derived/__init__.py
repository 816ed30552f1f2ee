"""What follows from the settings and the results: hidden columns, overviews, logs and the figure.

All of it is written against `Book`, so that a file and a live workbook get the same.
"""

from workbook_template.derived.refreshing import refresh

__all__ = ["refresh"]
