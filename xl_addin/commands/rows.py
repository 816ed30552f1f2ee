"""The rows of TOETSING, ONTWERP and the wave sheets: inserting, copying and reading by name."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Protocol

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    Block,
    Book,
    CellValue,
    Formula,
    Grid,
    column_letter,
    find_sheet,
    runs,
)
from workbook_template.catalogue.entries import Column, Role
from workbook_template.catalogue.sheets import (
    FIRST_DATA_ROW,
    FIRST_WAVE_ROW,
    MODES,
    NAME_ROW,
    PATTERN_ROW,
    Mode,
)
from workbook_template.reading.cells import as_text, cell, is_blank
from workbook_template.reading.layout import Layout, find_layout, require_sheet
from workbook_template.reading.modes import all_modes
from workbook_template.reading.settings import SettingsSheet

MOST_NEW_ROWS = 10_000

Record = dict[str, CellValue]
"""The input of one row by column name, without its blanks."""


class RowBook(Book, Protocol):
    """A workbook in which rows can shift, which takes a spreadsheet program."""

    def read_as_typed(self, sheet: str, block: Block) -> Grid: ...

    def insert_rows(self, sheet: str, rows: range) -> None: ...

    def delete_rows(self, sheet: str, rows: Collection[int]) -> None: ...

    def copy_rows(self, sheet: str, source: range, target: range) -> None: ...

    def move_rows(self, sheet: str, source: range, target: range) -> None: ...


@dataclass(frozen=True, slots=True)
class RowSheet:
    """A sheet of segments or of waves, with its cells as they were when it was opened."""

    book: RowBook
    mode: Mode
    holds_waves: bool
    layout: Layout
    grid: Grid

    @classmethod
    def open(cls, book: RowBook, name: str) -> RowSheet:
        sheet = require_sheet(book, name.strip())
        for mode in (*all_modes(book), *MODES):
            for waves, known in ((False, mode.sheet), (True, mode.wave_sheet)):
                if find_sheet(book, known) == sheet:
                    grid = book.read(sheet)
                    names = grid[NAME_ROW - 1] if len(grid) >= NAME_ROW else []
                    columns = mode.wave_columns if waves else mode.columns
                    layout = find_layout(sheet, names, columns)
                    layout.require(column for column in columns if column.field == "start")
                    return cls(book, mode, waves, layout, grid)
        raise SteentoetsError(
            "Deze opdracht werkt op TOETSING, ONTWERP, Toetsgolven en Ontwerpgolven. "
            f"U staat op '{sheet}'."
        )

    @property
    def name(self) -> str:
        return self.layout.sheet

    @property
    def first_row(self) -> int:
        return FIRST_WAVE_ROW if self.holds_waves else FIRST_DATA_ROW

    @property
    def inputs(self) -> dict[Column, int]:
        """The input columns that the sheet has, with their places."""
        columns = self.mode.wave_columns if self.holds_waves else self.mode.columns
        return {c: n for c in columns if c.role is Role.INPUT and (n := self.layout.place(c))}

    def require_data_rows(self, rows: Sequence[int]) -> None:
        if min(rows) < self.first_row:
            raise SteentoetsError(
                f"De selectie ligt in de kop van {self.name}. Kies regels vanaf rij "
                f"{self.first_row}."
            )

    def filled(self, rows: Sequence[int]) -> list[int]:
        """Those of these rows that hold anything at all."""
        within = (row for row in rows if row <= len(self.grid))
        return [row for row in within if not all(map(is_blank, self.grid[row - 1]))]

    def end(self) -> int:
        """The row after the last one with input."""
        places = list(self.inputs.values())
        for row in range(len(self.grid), self.first_row - 1, -1):
            if not all(is_blank(self.grid[row - 1][place - 1]) for place in places):
                return row + 1
        return self.first_row

    def records(self, rows: Sequence[int]) -> list[Record]:
        """Input gives its value. Of the user's own columns, formulas stay behind."""
        places = {column.name: place for column, place in self.inputs.items()}
        own = self.own_columns()
        formulas = self._formula_cells(rows, own.values())
        return [
            {
                name: value
                for name, place in (places | own).items()
                if not is_blank(value := cell(self.grid, row, place))
                and (row, place) not in formulas
            }
            for row in rows
        ]

    def own_columns(self) -> dict[str, int]:
        """The user's columns by their name in row 2. One without a name matches no other sheet."""
        taken = {*self.layout.places.values(), *self.layout.checks.values()}
        return {
            as_text(cell(self.grid, NAME_ROW, place)).strip().lower()
            or f"kolom {column_letter(place)} van {self.name} in {self.book.name}": place
            for place in range(1, len(self.grid[0]) + 1)
            if place not in taken
        }

    def _formula_cells(self, rows: Sequence[int], places: Collection[int]) -> set[tuple[int, int]]:
        if not places or not rows:
            return set()
        block = Block(min(rows), min(places), max(rows), max(places))
        typed = self.book.read_as_typed(self.name, block)
        return {
            (row, place)
            for row in rows
            for place in places
            if isinstance(typed[row - block.top][place - block.left], Formula)
        }


def insert_empty(sheet: RowSheet, top: int, count: int) -> range:
    """New rows. An original workbook keeps their formats in a hidden row, ours in the columns."""
    if count > MOST_NEW_ROWS:
        raise SteentoetsError(f"Voeg hoogstens {MOST_NEW_ROWS} regels tegelijk in.")
    rows = range(top, top + count)
    sheet.book.insert_rows(sheet.name, rows)
    if not sheet.holds_waves and not SettingsSheet(sheet.book).is_template:
        sheet.book.copy_rows(sheet.name, range(PATTERN_ROW, PATTERN_ROW + 1), rows)
    return rows


def insert_copies(sheet: RowSheet, rows: Sequence[int], top: int, *, move: bool = False) -> range:
    """Put whole rows of this sheet above `top`, with their formulas, formats and results."""
    book, target = sheet.book, range(top, top + len(rows))
    book.insert_rows(sheet.name, target)
    shifted = [row + len(rows) if row >= top else row for row in rows]
    transfer = book.move_rows if move else book.copy_rows
    for source in runs(shifted):
        transfer(sheet.name, source, range(top, top + len(source)))
        top += len(source)
    if not move:
        return target
    book.delete_rows(sheet.name, shifted)
    above = sum(row < target.start for row in shifted)
    return range(target.start - above, target.stop - above)


def insert_records(sheet: RowSheet, top: int, records: Sequence[Record]) -> range:
    """New rows with each value in the column of its name, or of the twin of that name."""
    rows = insert_empty(sheet, top, len(records))
    places = places_by_name(sheet)
    by_place = [{places[n]: v for n, v in record.items() if n in places} for record in records]
    used = {place for record in by_place for place in record}
    # Whole stretches of input columns, so that the calls do not depend on what is filled in.
    for run in runs(used.union(sheet.inputs.values())):
        block = [[record.get(place) for place in run] for record in by_place]
        sheet.book.write(sheet.name, top, run.start, block)
    return rows


def places_by_name(sheet: RowSheet) -> dict[str, int]:
    inputs = sheet.inputs.items()
    twins = {column.twin: place for column, place in inputs if column.twin}
    return sheet.own_columns() | twins | {column.name: place for column, place in inputs}


def left_behind(sheet: RowSheet, records: Sequence[Record]) -> list[str]:
    """The headings of the filled columns for which this sheet has no place."""
    places = places_by_name(sheet)
    titles = {c.name: c.title for mode in MODES for c in (*mode.columns, *mode.wave_columns)}
    names = dict.fromkeys(name for record in records for name in record if name not in places)
    return [titles.get(name, name) for name in names]
