"""A plain table on a sheet of its own, whose columns are found by their headings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
    is_later: bool = False  # the sheet of an earlier release has none of these columns


@dataclass(frozen=True, slots=True)
class Table:
    """A table as it was read."""

    sheet: str
    grid: Grid
    heading_row: int
    places: dict[str, int]  # column numbers by key

    def value(self, row: int, key: str) -> CellValue:
        """None in a column that the sheet does not have yet."""
        return cell(self.grid, row, self.places[key]) if key in self.places else None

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
    is_earlier = not any(field.is_later and field.key in places for field in fields)
    expected = (field for field in fields if not (is_earlier and field.is_later))
    if missing := [field.heading for field in expected if field.key not in places]:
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
    places = _head_columns(book, sheet, heading_row, 1, fields)
    return Table(sheet, grid, heading_row, places)


def complete_table(book: Book, table: Table, fields: Sequence[Field]) -> Table:
    """Give the sheet of an earlier release its later columns, right of all that the user has."""
    missing = [field for field in fields if field.key not in table.places]
    if not missing:
        return table
    filled = (p for row in table.grid for p, value in enumerate(row, 1) if not is_blank(value))
    left = max([*filled, *(place for _, place in book.formulas(table.sheet))]) + 1
    book.write(table.sheet, table.heading_row, left, [[field.heading for field in missing]])
    places = _head_columns(book, table.sheet, table.heading_row, left, missing)
    return replace(table, places=table.places | places)


def _head_columns(
    book: Book, sheet: str, heading_row: int, left: int, fields: Sequence[Field]
) -> dict[str, int]:
    """Format the columns from `left` on, and return their places."""
    places = {field.key: place for place, field in enumerate(fields, left)}
    headings = Block(heading_row, left, heading_row, left + len(fields) - 1)
    book.set_look(sheet, headings._replace(top=1, bottom=1), Look(fill=BANNER_FILL, bold=True))
    book.set_look(sheet, headings, Look(fill=HEADING_FILL))
    for place in (places[field.key] for field in fields if field.number_format):
        book.set_look(sheet, Block(heading_row, place, heading_row, place), _ABOVE_NUMBERS)
    book.draw_separators(sheet, headings, [heading_row])
    book.set_column_widths(sheet, {places[field.key]: field.width for field in fields})
    return places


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
