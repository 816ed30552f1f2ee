"""A sheet with a line per water level, Faalkansgolven or Grasgolven, during an import.

No line moves, so the user's own columns stay beside theirs, and formulas keep their meaning.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, count, pairwise
from typing import Generic, TypeVar

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book, CellValue, runs
from workbook_template.catalogue.sheets import MODES, Mode
from workbook_template.plain_table import Table
from workbook_template.reading.cells import UnreadableCell, is_blank, read_number
from workbook_template.stretch_table import placed_rows
from xl_addin.commands.waves.targets import Bounds, existing_row, overlap
from xl_addin.reports.wording import stretch

Line = dict[str, CellValue]  # by key of a field; what it lacks stays as it is
Key = TypeVar("Key", bound=Hashable)  # of the lines that an import replaces together


class LineSheet(Generic[Key]):
    """What stands there before the import, as TOETSING or ONTWERP sees it.

    `table` is None if the sheet has yet to be made.
    """

    def __init__(self, book: Book, mode: Mode, name: str, table: Table | None) -> None:
        self.own, self.other = mode.usual.sheet, MODES[not mode.design].sheet  # for column Blad
        self.table, self.name = table, table.sheet if table else name
        self.places = dict(placed_rows(table)) if table else {}
        self._formulas = book.formulas(table.sheet) if table else {}
        self._rows: defaultdict[tuple[str, Key], list[int]] = defaultdict(list)  # by Blad and key

    def rows(self, key: Key) -> list[int]:
        """Those that an import replaces: the ones that hold for this sheet alone."""
        unlabelled = self._rows.get(("", key), []) if (self.other, key) in self._rows else []
        return self._rows.get((self.own, key), unlabelled)

    def shared_rows(self, key: Key) -> list[int]:
        """Those without Blad, which the other sheet still needs."""
        return [] if (self.other, key) in self._rows else self._rows.get(("", key), [])

    def holding_rows(self, key: Key) -> list[int]:
        """Those that hold for this sheet until the import."""
        return self.rows(key) or self.shared_rows(key)

    def shared_note(self) -> str:
        return f"De golven zonder Blad blijven staan, maar gelden nu alleen voor {self.other}."

    def typed(self, row: int, field: str) -> CellValue:
        """What must be written to leave a cell as it is."""
        if self.table is None or field not in self.table.places:
            return None
        formula = self._formulas.get((row, self.table.places[field]))
        return formula or self.table.value(row, field)

    def first_typed(self, rows: Iterable[int], field: str) -> CellValue:
        values = (self.typed(row, field) for row in rows)
        return next((value for value in values if not is_blank(value)), None)

    def first_kept(self, key: Key, field: str) -> CellValue:
        """Of a column that holds for all lines, and that an import leaves to the user."""
        return self.first_typed([*self.rows(key), *self.shared_rows(key)], field)

    def number(self, row: int, field: str) -> float | None:
        try:
            return read_number(self.table.value(row, field)) if self.table else None
        except UnreadableCell:
            return None

    def refuse_overlap(self, stretches: Sequence[Bounds]) -> None:
        """Of these with each other, or with one on the sheet."""
        for one, other in combinations(stretches, 2):
            if overlap(one, other):
                raise SteentoetsError(f"Vak {stretch(*other)} overlapt met vak {stretch(*one)}.")
        first_rows: dict[Bounds, int] = {}
        for row, place in self.places.items():
            if place.sheet != self.other:
                first_rows.setdefault((place.start, place.end), row)
        present = {row: bounds for bounds, row in first_rows.items()}
        for bounds in stretches:
            existing_row(self.name, present, bounds)

    def full_place(self, row: int) -> Line:
        """Blad, Van and Tot, for a line that may have had them from the one above."""
        place = self.places[row]
        if self.table and not is_blank(self.table.value(row, "start")):
            return {}
        return {"sheet": place.sheet or None, "start": place.start, "end": place.end}

    def handed_over(self, key: Key) -> dict[int, Line]:
        """The lines without Blad, given to the other sheet."""
        return {row: self.full_place(row) | {"sheet": self.other} for row in self.shared_rows(key)}

    def write(self, book: Book, sheet: Table, lines: Mapping[int, Line]) -> None:
        """One block for each run of our own columns. The lines in between get what they had."""
        # A line without Van and Tot goes on from the one above, which may be emptied or relabelled.
        following = (r for above, r in pairwise(self.places) if above in lines and r not in lines)
        lines = {**lines, **{row: place for row in following if (place := self.full_place(row))}}
        rows = range(min(lines), max(lines) + 1)
        fields = {column: field for field, column in sheet.places.items()}
        for columns in runs(fields):
            block = [
                [lines.get(row, {}).get(fields[c], self.typed(row, fields[c])) for c in columns]
                for row in rows
            ]
            book.write(sheet.sheet, rows.start, columns.start, block)


def rows_below(sheet: Table) -> Iterator[int]:
    """The free ones, under all that the user has."""
    used = (row for row, cells in enumerate(sheet.grid, 1) if not all(map(is_blank, cells)))
    return count(max(used) + 1)
