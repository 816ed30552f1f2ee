"""TOETSING or ONTWERP as it stands, input and results, whenever those were calculated."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book, CellValue, Formula, Grid, find_sheet
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.sheets import (
    CHECKSUM_NAME,
    FIRST_DATA_ROW,
    NAME_ROW,
    NO_VALUE,
    Mode,
)
from workbook_template.reading.cells import UnreadableCell, as_text, is_blank, name_key, read_name
from workbook_template.reading.layout import find_layout
from workbook_template.reading.segments import LABEL_FIELDS, SECTION_FIELDS


class StoredSheet:
    """`rows` are the sheet rows that hold a segment."""

    def __init__(self, mode: Mode, sheet: str, grid: Grid) -> None:
        self.mode, self.sheet, self.grid = mode, sheet, grid
        names = grid[NAME_ROW - 1] if len(grid) >= NAME_ROW else []
        self.layout = find_layout(sheet, names, mode.columns)
        identity = [mode.output("indicator"), *map(mode.input, (*LABEL_FIELDS, *SECTION_FIELDS))]
        below_headings = range(FIRST_DATA_ROW, len(grid) + 1)
        self.rows = [
            row
            for row, cells in zip(
                below_headings, self.values(identity, below_headings), strict=True
            )
            if not all(map(is_blank, cells))
        ]

    def values(self, columns: Sequence[Column | None], rows: Sequence[int]) -> Grid:
        """These columns of these rows, fit to be written elsewhere. None gives an empty column."""
        places = [column and self.layout.place(column) for column in columns]
        return [
            [_copyable(cells[place - 1]) if place else None for place in places]
            for cells in (self.grid[row - 1] for row in rows)
        ]

    def checksum(self, row: int) -> CellValue:
        """Of the input that gave this row its results, if the sheet keeps that."""
        place = self.layout.checks.get(CHECKSUM_NAME)
        return self.grid[row - 1][place - 1] if place else None

    def calculated_rows(self) -> list[int]:
        statuses = self.values([self.mode.output("indicator")], self.rows)
        return [row for row, (status,) in zip(self.rows, statuses, strict=True) if status]

    def cross_sections(self) -> list[range]:
        """The sheet rows of each calculated cross-section."""
        rows = self.calculated_rows()
        columns = [self.mode.input(field) for field in SECTION_FIELDS]
        sections: list[range] = []
        previous: list[CellValue] = []
        for row, cells in zip(rows, self.values(columns, rows), strict=True):
            number, start, end = map(_as_key, cells)
            key: list[CellValue] = [number, start or 0.0, end or 0.0]  # as the reader counts blanks
            continues = bool(sections) and sections[-1].stop == row and key == previous
            sections.append(range(sections.pop().start if continues else row, row + 1))
            previous = key
        return sections


def read_stored(book: Book, mode: Mode) -> StoredSheet:
    """A sheet that is missing or unreadable counts as empty: calculating it will say why."""
    if sheet := find_sheet(book, mode.sheet):
        with suppress(SteentoetsError):
            return StoredSheet(mode, sheet, book.read(sheet))
    return StoredSheet(mode, mode.sheet, [])


def is_number(value: CellValue) -> bool:
    return isinstance(value, float) and abs(value) < NO_VALUE / 10


def _copyable(value: CellValue) -> CellValue:
    """A formula without a stored value would refer to other cells in another sheet."""
    return as_text(value) if isinstance(value, Formula) else value


def _as_key(value: CellValue) -> CellValue:
    try:
        return name_key(read_name(value))
    except UnreadableCell:
        return value
