"""What stands on Faalkansgolven before an import, as TOETSING or ONTWERP sees it."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from typing import NamedTuple

from steentoets_core.model.messages import Severity, SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.probability.cells import return_period
from workbook_template.probability.waves import SHEET, keyed_rows, read_loads, read_waves_table
from xl_addin.commands.riskeer import Condition
from xl_addin.commands.waves.levels import Series
from xl_addin.commands.waves.line_sheet import LineSheet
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


class OldSheet(LineSheet[TableKey]):
    def __init__(self, book: Book, mode: Mode) -> None:
        super().__init__(book, mode, SHEET, table := read_waves_table(book))
        self._loads = {load.row: load for load in read_loads(table)}
        for (place, exceedance), rows in keyed_rows(table).items() if table else ():
            if exceedance:
                self._rows[place.sheet, TableKey.of((place.start, place.end), exceedance)] += rows

    def table_keys(self) -> list[TableKey]:
        return [key for sheet, key in self._rows if sheet != self.other]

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
