"""What the user has added to sheet Gras, and must survive when its lines move."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from workbook_template.book import Book, CellValue, Formula, Place, column_letter
from workbook_template.grass.columns import INPUT_KEYS
from workbook_template.grass.lines import Line, read_lines
from workbook_template.plain_table import Table
from workbook_template.reading.cells import is_blank


class OwnCells:
    """Columns of the user's own move with their lines, and rows of their own make way."""

    def __init__(self, book: Book, table: Table) -> None:
        self._book, self._table = book, table
        self.line_rows = {line.stood_at for line in read_lines(table) if line.stood_at}
        self._filled = {
            (row, place): value
            for row, values in enumerate(table.grid[table.heading_row :], table.heading_row + 1)
            for place, value in enumerate(values, 1)
            if not is_blank(value)
        }
        # A column of formulas may be filled down past the last line, and stays as a whole.
        self._filled = {at: v for at, v in self._filled.items() if self._columns.get(at[1], True)}
        self._own_rows = sorted({row for row, _ in self._filled} - self.line_rows)

    @cached_property
    def _formulas(self) -> dict[Place, Formula]:
        return self._book.formulas(self._table.sheet)

    @cached_property
    def _columns(self) -> dict[int, bool]:
        """Whether each moves. Formulas stay, since most refer to the line beside them."""
        own = {place for row, place in self._filled if row in self.line_rows}
        own -= set(self._table.places.values())
        with_formulas = {p for row, p in self._formulas if row in self.line_rows} if own else set()
        return {place: place not in with_formulas for place in sorted(own)}

    def of(self, line: Line) -> dict[int, CellValue]:
        """The user's own cells of a line, by column."""
        places = (place for place, moves in self._columns.items() if moves)
        return {
            p: self._filled[row, p]
            for p in places
            if ((row := line.stood_at or 0), p) in self._filled
        }

    def laid_out(self, lines: Sequence[Line]) -> dict[Place, CellValue]:
        """All own cells that move, where they come. None marks a place that one has left."""
        first = self._table.heading_row + 1
        own_rows = self._own_rows
        offset = max(first + len(lines) + 1 - own_rows[0], 0) if own_rows else 0
        if offset == 1:  # they need not move for a blank row alone
            offset = 0
        cells: dict[Place, CellValue] = {}
        for (row, place), value in self._filled.items():
            if self._columns.get(place) if row in self.line_rows else offset:
                cells.setdefault((row, place), None)
            if offset and row not in self.line_rows:
                cells[row + offset, place] = self._formulas.get((row, place), value)
            elif row not in self.line_rows:
                cells[row, place] = value
        for row, line in enumerate(lines, first):
            cells |= {(row, place): value for place, value in self.of(line).items()}
        return cells

    def warning(self, written: dict[Place, CellValue], lines: Sequence[Line]) -> str:
        """About formulas that did not survive the cells `written`, or that did not follow."""
        first, sheet = self._table.heading_row + 1, self._table.sheet
        if all(line.stood_at in (None, row) for row, line in enumerate(lines, first)) and not any(
            row in self._own_rows for row, _ in written
        ):
            return ""
        inputs = {self._table.places[key] for key in INPUT_KEYS}
        lost = {
            p
            for row, p in self._formulas
            if (row, p) in written and (p in inputs or row in self._own_rows)
        }
        stayed = {place for place, moves in self._columns.items() if not moves}
        texts = (
            (lost, "Formules in kolom {} zijn vervangen door hun uitkomst of hun tekst."),
            (stayed, "Uw kolom {} bevat formules en is niet meegeschoven."),
        )
        said = [text.format(", ".join(map(column_letter, sorted(p)))) for p, text in texts if p]
        return " ".join([f"Op blad {sheet} zijn regels verschoven.", *said]) if said else ""
