"""What stands on Faalkansgolven before an import, as TOETSING or ONTWERP sees it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import repeat
from typing import NamedTuple

from steentoets_core.model.messages import Severity, SteentoetsError
from workbook_template.book import Book, CellValue
from workbook_template.catalogue.sheets import MODES, Mode
from workbook_template.probability.cells import return_period
from workbook_template.probability.waves import SHEET, keyed_rows, read_loads, read_waves_table
from workbook_template.reading.cells import is_blank
from xl_addin.commands.riskeer import Condition
from xl_addin.commands.waves.levels import Series
from xl_addin.commands.waves.targets import Bounds, rounded


class TableKey(NamedTuple):
    bounds: Bounds
    years: float  # the return period

    @classmethod
    def of(cls, bounds: Bounds, probability: float) -> TableKey:
        return cls(rounded(bounds), return_period(probability))

    @property
    def probability(self) -> float:
        return 1 / self.years


class OldSheet:
    """`table` is None if the sheet has yet to be made."""

    def __init__(self, book: Book, mode: Mode) -> None:
        self.own, self.other = mode.usual.sheet, MODES[not mode.design].sheet  # for column Blad
        self.table = table = read_waves_table(book)
        self.name = table.sheet if table else SHEET
        self._formulas = book.formulas(table.sheet) if table else {}
        keyed = keyed_rows(table) if table else {}
        self.places = {row: key.place for key, rows in keyed.items() for row in rows}
        self._loads = {load.row: load for load in read_loads(table)}
        self._rows: defaultdict[tuple[str, TableKey], list[int]] = defaultdict(list)
        for (place, exceedance), rows in keyed.items():
            if exceedance:
                self._rows[place.sheet, TableKey.of((place.start, place.end), exceedance)] += rows

    def rows(self, key: TableKey) -> list[int]:
        """Of the table that an import replaces: the one that holds for this sheet alone."""
        unlabelled = self._rows.get(("", key), []) if (self.other, key) in self._rows else []
        return self._rows.get((self.own, key), unlabelled)

    def shared_rows(self, key: TableKey) -> list[int]:
        """Of a table without Blad, which the other sheet still needs."""
        return [] if (self.other, key) in self._rows else self._rows.get(("", key), [])

    def table_keys(self) -> list[TableKey]:
        return [key for sheet, key in self._rows if sheet != self.other]

    def stretches(self) -> dict[int, Bounds]:
        """Each by its first row."""
        first_rows: dict[Bounds, int] = {}
        for row, place in sorted(self.places.items()):
            if place.sheet != self.other:
                first_rows.setdefault((place.start, place.end), row)
        return {row: bounds for bounds, row in first_rows.items()}

    def typed(self, row: int, field: str) -> CellValue:
        """What must be written to leave a cell as it is."""
        if self.table is None:
            return None
        formula = self._formulas.get((row, self.table.places[field]))
        return formula or self.table.value(row, field)

    def first_typed(self, rows: Iterable[int], field: str) -> CellValue:
        values = (self.typed(row, field) for row in rows)
        return next((value for value in values if not is_blank(value)), None)

    def design_level(self, key: TableKey) -> CellValue:
        return self.first_typed([*self.rows(key), *self.shared_rows(key)], "design_level")

    def holding_rows(self, key: TableKey) -> list[int]:
        """Of the table that holds for this sheet until the import."""
        return self.rows(key) or self.shared_rows(key)

    def series(self, key: TableKey, covers: Iterable[str]) -> dict[str, Series]:
        """Of those covers that are filled in. A direction that is left blank comes as 0."""
        rows, found = self.holding_rows(key), dict[str, Series]()
        for cover in covers:
            if all(self.first_typed(rows, f"{cover}.{name}") is None for name in ("hm0", "period")):
                continue
            load = self._loads[rows[0]]
            if errors := [each for each in load.messages if each.severity is Severity.ERROR]:
                raise SteentoetsError(f"{errors[0].text} Herstel of wis die golven eerst.")
            waves = load.waves[cover]
            lines = zip(
                load.levels, waves.hs, waves.period, waves.direction or repeat(0.0), strict=False
            )
            if series := [Condition(*(value or 0.0 for value in line)) for line in lines]:
                found[cover] = series
        return found
