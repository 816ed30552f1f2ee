"""Cell values as Excel hands them over and takes them."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from workbook_template.book import CellError, CellValue, Formula, as_days

# An error value arrives as a negative int; every number arrives as a float.
_FIRST_ERROR = -2146828288
_ERROR_CODES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
    2050: "#CALC!",
}


def as_rows(raw: Any) -> Any:
    """A single cell arrives bare, and a block as rows."""
    return raw if isinstance(raw, tuple | list) else ((raw,),)


def from_excel(raw: Any) -> CellValue:
    """
    >>> from_excel(-2146826281), from_excel(""), from_excel("#N/A")
    (CellError(code='#DIV/0!'), None, '#N/A')
    """
    if raw is None or isinstance(raw, float | bool):
        return raw
    if isinstance(raw, str):
        return raw or None
    if isinstance(raw, int):
        return CellError(_ERROR_CODES.get(raw - _FIRST_ERROR, "#VALUE!"))
    if isinstance(raw, datetime):
        return datetime.combine(raw.date(), raw.time())  # pywin32 calls every time UTC
    return float(raw)


def to_excel(value: CellValue) -> float | str | bool:
    """Excel reads a string as if it were typed, so text gets the apostrophe that keeps it text.

    >>> to_excel("=1+1"), to_excel(Formula("1+1")), to_excel(None)
    ("'=1+1", '=1+1', '')
    """
    if value is None or value == "":
        return ""
    if isinstance(value, str):
        return f"'{value}"
    if isinstance(value, Formula):
        return f"={value.text}"
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, datetime):
        return as_days(value)
    return value if isinstance(value, bool) else float(value)
