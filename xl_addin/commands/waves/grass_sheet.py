"""Put new series on Grasgolven."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from steentoets_core.grass.verdicts import Zone
from steentoets_core.method.loads.wave_formulas import entered_period
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.grass import waves as grass_waves
from workbook_template.stretch_table import PLACE_FIELDS, SHORTEST_PERIOD, Lines
from xl_addin.commands.riskeer import Condition
from xl_addin.commands.waves.levels import Series
from xl_addin.commands.waves.line_sheet import Line, LineSheet, rows_below
from xl_addin.commands.waves.targets import Bounds, rounded

_WATER_LEVELS = ("design_level", "lowest_level")  # the user's own; no export has them
_NO_WAVES: Line = dict.fromkeys((*grass_waves.SERIES_KEYS, "zone"))
_NO_PLACE: Line = dict.fromkeys(field.key for field in PLACE_FIELDS)


class NewStretch(NamedTuple):
    bounds: Bounds  # rounded
    exported: Mapping[Zone, Series]
    kept: Mapping[Zone, Sequence[int]]  # the rows of a load that the sheet has and the export lacks


class OldGrassSheet(LineSheet[Bounds]):
    def __init__(self, book: Book, mode: Mode) -> None:
        super().__init__(book, mode, grass_waves.SHEET, grass_waves.read_waves_table(book))
        for row, place in self.places.items():
            self._rows[place.sheet, rounded((place.start, place.end))].append(row)

    def zones(self, bounds: Bounds) -> dict[Zone, list[int]]:
        """The rows that give each load its waves until the import."""
        if self.table is None:
            return {}
        lines = Lines(self.table, self.holding_rows(bounds))
        found = grass_waves.zone_rows(lines)
        if lines.problems:
            raise SteentoetsError(f"{lines.problems[0].text} Herstel of wis die golven eerst.")
        return {zone: rows for zone in Zone if (rows := found.get(zone, found.get(None)))}

    def replaced_rows(self, new: NewStretch) -> list[int]:
        """A series for both loads is not lost as long as it serves one."""
        with_waves = {row for rows in self.zones(new.bounds).values() for row in rows}
        kept = {row for rows in new.kept.values() for row in rows}
        return [row for row in self.rows(new.bounds) if row in with_waves and row not in kept]


def write_stretches(book: Book, old: OldGrassSheet, stretches: Sequence[NewStretch]) -> None:
    if old.table is None:
        sheet = grass_waves.create_waves_table(book)
    else:
        sheet = grass_waves.complete_waves_table(book, old.table)
    free_rows, lines = rows_below(sheet), dict[int, Line]()
    for new in stretches:
        lines |= _stretch_lines(old, new, free_rows) | old.handed_over(new.bounds)
    old.write(book, sheet, lines)
    book.set_visible(sheet.sheet, True)


def _stretch_lines(
    old: OldGrassSheet, new: NewStretch, free_rows: Iterator[int]
) -> dict[int, Line]:
    own_rows = old.rows(new.bounds)
    filled = _exported_lines(old, new, free_rows) | dict(_kept_lines(old, new, free_rows))
    lines = {
        row: _place(old, new.bounds, row) | filled.get(row, {}) for row in {*own_rows, *filled}
    }
    for key in _WATER_LEVELS:
        if old.first_typed(own_rows, key) is None:
            lines[min(filled)][key] = old.first_kept(new.bounds, key)
    for row in set(old.replaced_rows(new)) - set(filled):
        is_needed = any(old.first_typed([row], key) is not None for key in _WATER_LEVELS)
        lines[row] |= _NO_WAVES if is_needed else _NO_WAVES | _NO_PLACE
    return lines


def _exported_lines(
    old: OldGrassSheet, new: NewStretch, free_rows: Iterator[int]
) -> dict[int, Line]:
    """A load and level keep their row. Others take that of one that went, or else a free one."""
    spare, zones = old.replaced_rows(new), old.zones(new.bounds)
    lines, moved = dict[int, Line](), list[Line]()
    for zone, series in new.exported.items():
        by_level = {old.number(row, "levels"): row for row in zones.get(zone, ()) if row in spare}
        for wave in series:
            if row := by_level.get(wave.level):
                spare.remove(row)
                lines[row] = _waves(zone, wave)
            else:
                moved.append(_waves(zone, wave))
    return lines | {row: line for line, row in zip(moved, chain(spare, free_rows), strict=False)}


def _kept_lines(
    old: OldGrassSheet, new: NewStretch, free_rows: Iterator[int]
) -> Iterator[tuple[int, Line]]:
    """Lines for both loads now serve one. Those that go to the other sheet are copied."""
    for zone, rows in new.kept.items():
        for row in rows:
            line = {key: old.typed(row, key) for key in grass_waves.SERIES_KEYS}
            is_own = row in old.rows(new.bounds)
            yield row if is_own else next(free_rows), line | {"zone": zone.value}


def _place(old: OldGrassSheet, bounds: Bounds, row: int) -> Line:
    """A new line takes the sheet's own bounds, since a formula's last digits may differ."""
    if row in old.places:
        return old.full_place(row) | {"sheet": old.own}
    start, end = next((old.places[each][1:] for each in old.holding_rows(bounds)), bounds)
    return {"sheet": old.own, "start": start, "end": end}


def _waves(zone: Zone, wave: Condition) -> Line:
    return {
        "zone": zone.value,
        "levels": wave.level,
        "hm0": wave.hs,
        "period": max(entered_period(wave.tp, spectral=True), SHORTEST_PERIOD),
        "direction": wave.direction,
    }
