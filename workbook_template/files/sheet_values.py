"""The values of a sheet: read by calamine, and completed with what that leaves out."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    EXCEL_EPOCH,
    CellError,
    CellValue,
    Formula,
    Grid,
    as_moment,
    cell_address,
)
from workbook_template.files.archive import DamagedFileError
from workbook_template.files.formulas import sheet_formulas
from workbook_template.files.sheet_xml import SheetXml

MAX_ROWS = 100_000
MAX_CELLS = 40_000_000  # of the rectangle around all values, which is what reading allocates

_STORED_VALUE = re.compile(r"<v(?:\s[^>]*)?>([^<]+)</v>")
# A cell with content from column OA or row 100,000 on. Nearer ones cannot exceed a limit.
_FAR_CELL = r'<c r="(?:[O-Z][A-Z]|[A-Z]{3}|[A-Z][A-Z]?\d{6})[^>/]*>'


class ValueReader:
    """Reads the sheets of a file as they were when it was opened."""

    def __init__(self, data: bytes) -> None:
        try:
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        except Exception as error:  # calamine has no common base for all that it raises
            raise DamagedFileError from error

    def read(self, sheet: str, xml: SheetXml) -> Grid:
        """The rows from row 1. They may differ in length."""
        try:
            rows = self._book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        except Exception as error:
            raise DamagedFileError(f"werkblad {sheet}") from error
        grid = list(map(_converted_row, rows))
        _add_errors(grid, xml)
        _add_bare_formulas(grid, xml)
        return grid


def widen(grid: Grid, row: int, column: int) -> list[CellValue]:
    """Make room for this cell, and return its row."""
    grid.extend([] for _ in range(row - len(grid)))
    cells = grid[row - 1]
    cells.extend([None] * (column - len(cells)))
    return cells


def _converted_row(row: Sequence[object]) -> list[CellValue]:
    """Numbers and blanks are nearly all of a sheet, so they are spared a call."""
    return [v if type(v) is float else None if v == "" else _convert(v) for v in row]


def _convert(value: object) -> CellValue:
    if isinstance(value, str | bool | datetime):
        return value
    if isinstance(value, date):
        return datetime.combine(value, time())
    if isinstance(value, time):
        return datetime.combine(EXCEL_EPOCH, value)
    if isinstance(value, timedelta):
        return as_moment(value / timedelta(days=1) % 36_500)
    return float(value) if isinstance(value, int) else None


def _add_errors(grid: Grid, xml: SheetXml) -> None:
    """Calamine gives an error value as an empty cell, which would silently take a default."""
    for row, column, attributes, content in xml.cells_with(' t="e"'):
        if ' t="e"' in attributes and (code := _STORED_VALUE.search(content)):
            widen(grid, row, column)[column - 1] = CellError(code[1])


def _add_bare_formulas(grid: Grid, xml: SheetXml) -> None:
    bare = [
        (row, column)
        for row, column, attributes, content in xml.cells_with(r"<f[\s/>]")
        if not _STORED_VALUE.search(content)
        and "<is>" not in content
        and not (' t="str"' in attributes and "<v" in content)  # its value is ""
    ]
    formulas = sheet_formulas(xml) if bare else {}
    for row, column in bare:
        widen(grid, row, column)[column - 1] = Formula(formulas[row, column].text)


def refuse_oversized(sheet: str, xml: SheetXml) -> None:
    last = xml.last_filled_cell()
    height = last[0] if last else 0
    for row, column, _, content in xml.cells_with(_FAR_CELL):
        if not content:
            continue
        if row > MAX_ROWS:
            raise SteentoetsError(
                f"{sheet}!{cell_address(row, column)} is gevuld, voorbij de grens van 100.000 "
                "rijen. Verwijder wat daar staat, of splits de werkmap."
            )
        if min(height, MAX_ROWS) * column > MAX_CELLS:
            raise SteentoetsError(
                f"{sheet}!{cell_address(row, column)} is gevuld, waardoor het werkblad meer dan "
                "40 miljoen cellen beslaat. Verwijder wat daar staat."
            )
