"""Reads the cells of an open sheet, so that they come out as they would from its file."""

from __future__ import annotations

from datetime import datetime
from decimal import Decimal

from workbook_template.book import LAST_DAY, Block, CellValue, Formula, Grid, as_moment
from workbook_template.catalogue.entries import Role
from workbook_template.catalogue.sheets import CHECK_NAMES, MODES, NAME_ROW
from xl_addin.excel.cell_formats import CellFormats, is_time_format
from xl_addin.excel.cell_values import from_excel
from xl_addin.excel.excel_api import SheetApi

# Nobody types in these columns, so their formats need not be asked for.
_RESULT_NAMES = {c.name.lower() for m in MODES for c in m.columns if c.role is not Role.INPUT}
_RESULT_NAMES |= set(CHECK_NAMES)


class SheetReader:
    """It remembers formats, so it holds until those change or rows shift."""

    def __init__(self, api: SheetApi) -> None:
        self._api = api
        self.formats = CellFormats(api.number_format)

    def read(self, wanted: Block | None) -> Grid:
        block = wanted or self._api.extent()
        rows = self._api.values(block)
        if any(_is_inexact(raw) for row in rows for raw in row if type(raw) is not float):
            pairs = zip(rows, self._api.bare_values(block), strict=True)
            rows = [[_exact(*cell) for cell in zip(*pair, strict=True)] for pair in pairs]
        grid = [[from_excel(raw) for raw in row] for row in rows]
        self._restore_times(block, grid)
        return grid

    def stored(self, block: Block) -> Grid:
        """The values whatever their format: a date is a number here."""
        return [[from_excel(raw) for raw in row] for row in self._api.bare_values(block)]

    def with_formulas(self, block: Block, grid: Grid) -> Grid:
        """The values of this block, with a `Formula` wherever one stands."""
        return [
            [_as_typed(value, text) for value, text in zip(values, texts, strict=True)]
            for values, texts in zip(grid, self._api.formulas(block), strict=True)
        ]

    def _restore_times(self, block: Block, grid: Grid) -> None:
        names = grid[NAME_ROW - block.top] if NAME_ROW in block.rows else grid[0]
        typed = [n for n, name in enumerate(names) if str(name).lower() not in _RESULT_NAMES]
        numbers = {
            (row, block.left + n): value
            for row, values in zip(block.rows, grid, strict=True)
            for n in typed
            if isinstance(value := values[n], float) and 0 <= value < LAST_DAY
        }
        for row, column in self.formats.among(numbers, is_time_format):
            grid[row - block.top][column - block.left] = as_moment(numbers[row, column])


def _is_inexact(raw: object) -> bool:
    """Currency has four decimals, a time may have whole seconds, and 1900 is a day off."""
    return isinstance(raw, Decimal) or (isinstance(raw, datetime) and raw.year <= 1900)


def _exact(raw: object, bare: float) -> object:
    if not _is_inexact(raw):
        return raw
    return as_moment(bare) if isinstance(raw, datetime) else bare


def _as_typed(value: CellValue, text: str) -> CellValue:
    # Text that only looks like a formula has itself as its value.
    if text.startswith("=") and text != value:
        return Formula(text[1:], value if isinstance(value, float | str | bool) else None)
    return value
