"""Reads and writes LibreOffice's cells the way Excel does through COM.

Left alone, LibreOffice gives booleans and dates as numbers, and stores every string as text.
That would hide the very mistakes that matter in Excel.
"""

import re
from datetime import UTC, datetime, timedelta

from tests.excel.standin.office import struct

DATES, FORMULAS = 2, 16
DATE_TIME_FORMAT, LOGICAL_FORMAT = 6, 1024
EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
FIRST_ERROR = -2146828288
ERRORS = {"#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#N/A": 2042}


def read_values(book, cells):
    top, left = corner(cells)
    rows = [[None if value == "" else value for value in row] for row in cells.getDataArray()]
    for row, column in places(cells.queryFormulaCells(4)):
        text = cells.getCellByPosition(column - left, row - top).String
        rows[row - top][column - left] = FIRST_ERROR + ERRORS.get(text, 2015)
    for row, column in places(cells.queryContentCells(DATES)):
        rows[row - top][column - left] = EPOCH + timedelta(rows[row - top][column - left])
    for row, column in places(_logical_cells(cells)):
        inside = 0 <= row - top < len(rows) and 0 <= column - left < len(rows[0])
        if inside and isinstance(rows[row - top][column - left], float):
            rows[row - top][column - left] = bool(rows[row - top][column - left])
    return rows


def _logical_cells(cells):
    search = cells.createSearchDescriptor()
    search.SearchString, search.SearchRegularExpression = "^(TRUE|FALSE)$", True
    search.SearchType = 1
    return cells.findAll(search)


def read_formulas(book, cells):
    top, left = corner(cells)
    rows = [[str(value or "") for value in row] for row in cells.getDataArray()]
    for row, column in places(cells.queryContentCells(FORMULAS)):
        cell = cells.getCellByPosition(column - left, row - top)
        text = book.parser.printFormula(cell.getTokens(), cell.CellAddress)
        # LibreOffice loads a boolean as a formula.
        rows[row - top][column - left] = text[:-2] if text in ("TRUE()", "FALSE()") else f"={text}"
    return rows


def write_values(book, cells, rows):
    typed = [[_typed(value) for value in row] for row in rows]
    if any(isinstance(value, TypedFormula) for row in typed for value in row):
        cells.setFormulaArray([[_as_entry(value) for value in row] for row in typed])
    else:
        cells.setDataArray([[_stored(value) for value in row] for row in typed])
    address = cells.RangeAddress
    top, left = address.StartRow, address.StartColumn
    for kind, number_format in ((bool, LOGICAL_FORMAT), (datetime, DATE_TIME_FORMAT)):
        found = [
            (r, c, r, c)
            for r, row in enumerate(typed, top)
            for c, value in enumerate(row, left)
            if isinstance(value, kind)
        ]
        if found:
            book.ranges(address.Sheet, found).NumberFormat = book.standard_format(number_format)


def _as_entry(value):
    """In LibreOffice's notation: semicolons between arguments, and a dot after a sheet."""
    if not isinstance(value, TypedFormula):
        return f"'{value}" if value and isinstance(value, str) else str(_stored(value))
    parts = value.split('"')
    parts[::2] = [re.sub(r"('[^']+'|\w+)!", r"$\1.", p).replace(",", ";") for p in parts[::2]]
    return "=" + '"'.join(parts)


class TypedFormula(str):
    pass


def _typed(value):
    """What Excel makes of a value that a macro assigns."""
    if isinstance(value, float):
        assert value - value == 0, "Excel shows NaN and infinity as 65535"
    if not isinstance(value, str):
        assert isinstance(value, int | float), f"pywin32 cannot pass {value!r} unchanged"
        return value
    if value.startswith("'"):
        return value[1:]
    if value.startswith("="):
        return TypedFormula(value[1:])
    if value in ERRORS:
        return TypedFormula({"#DIV/0!": "1/0", "#N/A": "NA()"}.get(value, value))
    if value.upper() in ("TRUE", "FALSE"):
        return value.upper() == "TRUE"
    if re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d", value):
        return datetime.fromisoformat(value).replace(tzinfo=UTC)
    if re.fullmatch(r"\d+[-/:]\d+", value):
        return datetime(2026, 1, 2, tzinfo=UTC)  # some date or time; which one does not matter
    if re.fullmatch(r"\s*[+-]?\d+\.?\d*([eE][+-]?\d+)?\s*", value):
        return float(value)
    return value


def _stored(value):
    if isinstance(value, datetime):
        return (value - EPOCH) / timedelta(1)
    return value if isinstance(value, str) else float(value)


def corner(cells):
    address = cells.RangeAddress
    return address.StartRow, address.StartColumn


def places(ranges):
    for a in ranges.RangeAddresses if ranges else ():
        for row in range(a.StartRow, a.EndRow + 1):
            for column in range(a.StartColumn, a.EndColumn + 1):
                yield row, column


def range_address(sheet, top, left, bottom, right):
    """Counted from 0, as LibreOffice does."""
    fields = {"StartRow": top, "StartColumn": left, "EndRow": bottom, "EndColumn": right}
    return struct("table.CellRangeAddress", Sheet=sheet, **fields)
