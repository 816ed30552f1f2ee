"""Sets or removes the user's own stability factor of a top-layer type, on sheet Info."""

from __future__ import annotations

from dataclasses import dataclass

from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import Material, hundredths, materials
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book, Grid
from workbook_template.catalogue.settings import (
    EDITION_SETTING,
    INFO_CODE_COLUMN,
    INFO_OPENING_COLUMN,
    INFO_SHEET,
    OWN_FACTOR_HEADING,
)
from workbook_template.reading.cells import as_text, cell, is_blank, tidy
from workbook_template.reading.layout import require_sheet
from workbook_template.reading.settings import read_choices


@dataclass(frozen=True, slots=True)
class FactorCell:
    sheet: str
    row: int
    column: int
    material: Material
    typed: str  # what stands there now
    missing_heading_row: int | None  # an original workbook has no such column yet


def find_factor_cell(book: Book, code: float) -> FactorCell:
    sheet = require_sheet(book, INFO_SHEET)
    grid = book.read(sheet)
    codes = {
        hundredths(value): row
        for row, cells in enumerate(grid, start=1)
        if isinstance(value := cells[INFO_CODE_COLUMN - 1], float)
    }
    edition = find_edition(read_choices(book)[EDITION_SETTING.name])
    material = materials(edition).get(hundredths(code))
    if material is None or not material.calculable or material.code not in codes:
        raise SteentoetsError(
            f"Type {as_text(code)} is geen steenzetting van editie {edition.short_name}. De typen "
            f"staan op blad {sheet}."
        )
    row, first, last = codes[material.code], min(codes.values()), max(codes.values())
    column = _headed_column(grid[: first - 1])
    heading_row = None if column else max(first - 1, 1)
    column = column or _first_free_column(grid[max(first - 2, 0) : last])
    return FactorCell(sheet, row, column, material, as_text(cell(grid, row, column)), heading_row)


def set_factor(book: Book, place: FactorCell, factor: float | None) -> None:
    """None goes back to the factor of the method."""
    if factor is not None and factor <= 0:
        raise SteentoetsError("Een stabiliteitsfactor moet groter zijn dan 0.")
    if place.missing_heading_row:
        book.write(place.sheet, place.missing_heading_row, place.column, [[OWN_FACTOR_HEADING]])
    book.write(place.sheet, place.row, place.column, [[factor]])


def _headed_column(rows: Grid) -> int | None:
    heading = OWN_FACTOR_HEADING.lower()
    for cells in reversed(rows):
        for column, value in enumerate(cells, start=1):
            if column > INFO_OPENING_COLUMN and tidy(as_text(value)).lower().startswith(heading):
                return column
    return None


def _first_free_column(rows: Grid) -> int:
    filled = (n for cells in rows for n, value in enumerate(cells, start=1) if not is_blank(value))
    return max(*filled, INFO_OPENING_COLUMN) + 1
