"""Reads and writes LibreOffice's cells the way Excel does through COM.

Left alone, LibreOffice gives booleans and dates as numbers, and stores every string as text.
That would hide the very mistakes that matter in Excel.
"""

import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from tests.excel.standin.com import ComError
from tests.excel.standin.office import struct

DATES, FORMULAS = 2, 16
IN_FORMULAS, IN_VALUES = 0, 1
DATE_FORMAT, TIME_FORMAT, CURRENCY_FORMAT = 2, 4, 8
EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
FIRST_ERROR = -2146828288
ERRORS = {"#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#N/A": 2042}


def read_values(book, cells):
    """Range.Value: the format decides whether a number arrives as a date or as currency."""
    top, left = corner(cells)
    rows = read_bare_values(book, cells)
    shown_as_such = _search(cells, r"€|^\d+:\d\d")  # which includes the outcomes of formulas
    for row, column in {*places(cells.queryContentCells(DATES)), *places(shown_as_such)}:
        r, c = row - top, column - left
        if 0 <= r < len(rows) and 0 <= c < len(rows[0]) and isinstance(rows[r][c], float):
            rows[r][c] = _conversion(book, cells.getCellByPosition(c, r).NumberFormat)(rows[r][c])
    return rows


def _conversion(book, format_key):
    kind = book.format_kind(format_key)
    if kind & DATE_FORMAT or (kind & TIME_FORMAT and not book.excel.times_as_numbers):
        return lambda days: EPOCH + timedelta(seconds=round(days * 86_400))
    if kind & CURRENCY_FORMAT:
        return lambda amount: round(Decimal(amount), 4)
    return float


def format_code(book, key):
    code = book.document.NumberFormats.getByKey(key).FormatString
    return code.lower() if book.format_kind(key) & (DATE_FORMAT | TIME_FORMAT) else code


def read_bare_values(book, cells):
    """Range.Value2."""
    top, left = corner(cells)
    rows = [[None if value == "" else value for value in row] for row in cells.getDataArray()]
    for row, column in places(cells.queryFormulaCells(4)):
        text = cells.getCellByPosition(column - left, row - top).String
        rows[row - top][column - left] = FIRST_ERROR + ERRORS.get(text, 2015)
    loaded = _search(cells, r"^=(TRUE|FALSE)\(\)$", IN_FORMULAS)  # a boolean from a file
    for row, column in {*places(loaded), *places(_search(cells, "^(TRUE|FALSE)$"))}:
        inside = 0 <= row - top < len(rows) and 0 <= column - left < len(rows[0])
        if inside and isinstance(rows[row - top][column - left], float):
            rows[row - top][column - left] = bool(rows[row - top][column - left])
    return rows


def _search(cells, pattern, where=IN_VALUES):
    search = cells.createSearchDescriptor()
    search.SearchString, search.SearchRegularExpression = pattern, True
    search.SearchType = where
    return cells.findAll(search)


def read_formulas(book, cells):
    top, left = corner(cells)
    rows = [[str(value or "") for value in row] for row in cells.getDataArray()]
    own = cells.getFormulaArray()
    for row, column in places(cells.queryContentCells(FORMULAS)):
        text = own[row - top][column - left][1:].replace(";", ",")
        if "." in text:  # another sheet or a newer function, which takes the slow way
            cell = cells.getCellByPosition(column - left, row - top)
            text = book.parser.printFormula(cell.getTokens(), cell.CellAddress)
        text = text.replace("_xlfn.", "")  # only a file has that before newer functions
        text = _dutch(text) if book.excel.speaks_dutch() else text
        # LibreOffice loads a boolean as a formula.
        rows[row - top][column - left] = text[:-2] if text in ("TRUE()", "FALSE()") else f"={text}"
    return rows


def _dutch(formula):
    parts = formula.split('"')
    parts[::2] = [
        p.translate(str.maketrans(",.", ";,")).replace("SUM(", "SOM(") for p in parts[::2]
    ]
    return '"'.join(parts)


def write_values(book, cells, rows):
    typed = [[_entered(book.excel, value) for value in row] for row in rows]
    if any(isinstance(value, TypedFormula) for row in typed for value in row):
        cells.setFormulaArray([[_as_entry(value) for value in row] for row in typed])
    else:
        cells.setDataArray([[_stored(value) for value in row] for row in typed])
    address = cells.RangeAddress
    top, left = address.StartRow, address.StartColumn
    for kind, code in ((bool, "BOOLEAN"), (datetime, "d-m-yyyy"), (timedelta, "h:mm")):
        found = [
            (r, c, r, c)
            for r, row in enumerate(typed, top)
            for c, value in enumerate(row, left)
            if isinstance(value, kind)
        ]
        if found:
            book.ranges(address.Sheet, found).NumberFormat = book.format_key(code)


def _entered(excel, value):
    typed = _typed(value)
    if not isinstance(typed, TypedFormula):
        return typed
    if excel.speaks_dutch() and value in ERRORS:
        return value  # Dutch has other words for these, so this is mere text
    if excel.speaks_dutch() and _dutch(typed) != typed:
        raise ComError(f"a Dutch Excel cannot read ={typed}")
    if typed.startswith("ST_"):  # LibreOffice has no add-in, so the cell gets the outcome
        outcome = excel.add_in and excel.add_in.excel.evaluate(typed)
        return outcome if isinstance(outcome, float) else TypedFormula("NA()")
    return typed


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
    if time := re.fullmatch(r"(\d+):(\d+)", value):
        return timedelta(hours=int(time[1]), minutes=int(time[2]))
    if re.fullmatch(r"\d+[-/]\d+", value):
        return datetime(2026, 1, 2, tzinfo=UTC)  # some date; which one does not matter
    if re.fullmatch(r"\s*[+-]?\d+\.?\d*([eE][+-]?\d+)?\s*", value):
        return float(value)
    return value


def _stored(value):
    if isinstance(value, datetime):
        value -= EPOCH
    if isinstance(value, timedelta):
        return value / timedelta(1)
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
