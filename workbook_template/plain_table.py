"""A plain table on a sheet of its own, whose columns are found by their headings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    Block,
    Book,
    CellError,
    CellValue,
    Formula,
    Grid,
    Look,
    find_sheet,
)
from workbook_template.reading.cells import as_text, cell, is_blank, tidy

INPUT_FILL, RESULT_FILL, HEADING_FILL, BANNER_FILL = "FFFFFF", "FFFFC0", "FFFF99", "69FFFF"
_ABOVE_NUMBERS = Look(number_format="* @_)")  # pushes a heading to the right, where they stand


@dataclass(frozen=True, slots=True)
class Field:
    key: str
    heading: str
    width: float
    number_format: str | None = None


@dataclass(frozen=True, slots=True)
class Table:
    """A table as it was read."""

    sheet: str
    grid: Grid
    heading_row: int
    places: dict[str, int]  # column numbers by key

    def value(self, row: int, key: str) -> CellValue:
        return cell(self.grid, row, self.places[key])

    def filled_rows(self) -> list[int]:
        return [
            row
            for row in range(self.heading_row + 1, len(self.grid) + 1)
            if not all(is_blank(self.value(row, key)) for key in self.places)
        ]


def read_table(book: Book, name: str, fields: Sequence[Field]) -> Table | None:
    """None if the sheet is missing or empty. A sheet with other contents is never taken over."""
    sheet = find_sheet(book, name)
    grid = book.read(sheet) if sheet else []
    if sheet is None or all(is_blank(value) for row in grid for value in row):
        return None
    keys = {field.heading.casefold(): field.key for field in fields}

    def places_in(row: list[CellValue]) -> dict[str, int]:
        texts = ((tidy(as_text(value)).casefold(), place) for place, value in enumerate(row, 1))
        return {keys[text]: place for text, place in reversed(list(texts)) if text in keys}

    index, places = max(enumerate(map(places_in, grid)), key=lambda found: len(found[1]))
    if missing := [field.heading for field in fields if field.key not in places]:
        raise SteentoetsError(
            f"Op werkblad {sheet} ontbreekt de kolomkop '{missing[0]}'. Zet die terug, of geef het "
            f"blad een andere naam; er komt dan een nieuw blad {name}."
        )
    return Table(sheet, grid, index + 1, places)


def create_table(book: Book, name: str, fields: Sequence[Field], intro: Sequence[str]) -> Table:
    """A sheet with a title, the other lines of `intro`, an empty line and the headings."""
    sheet = find_sheet(book, name)
    if sheet is None:
        book.add_sheet(sheet := name)
    width, heading_row = len(fields), len(intro) + 2
    grid: Grid = [[line, *[None] * (width - 1)] for line in (*intro, None)]
    grid.append([field.heading for field in fields])
    book.write(sheet, 1, 1, grid)
    book.set_look(sheet, Block(1, 1, 1, width), Look(fill=BANNER_FILL, bold=True))
    headings = Block(heading_row, 1, heading_row, width)
    book.set_look(sheet, headings, Look(fill=HEADING_FILL))
    for place, field in enumerate(fields, 1):
        if field.number_format:
            book.set_look(sheet, Block(heading_row, place, heading_row, place), _ABOVE_NUMBERS)
    book.draw_separators(sheet, headings, [heading_row])
    book.set_column_widths(sheet, {place: field.width for place, field in enumerate(fields, 1)})
    return Table(sheet, grid, heading_row, {f.key: place for place, f in enumerate(fields, 1)})


def copy_table(source: Table, book: Book, target: Table, keys: Sequence[str]) -> None:
    rows = [
        [writable(source.value(row, key)) if key in keys else None for key in target.places]
        for row in source.filled_rows()
    ]
    if rows:
        book.write(target.sheet, target.heading_row + 1, 1, rows)


def writable(value: CellValue) -> CellValue:
    """A formula would point elsewhere on another row, so it moves as text."""
    return as_text(value) if isinstance(value, Formula | CellError) else value
