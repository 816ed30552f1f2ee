"""Which row and table of the wave sheet each calculation goes to."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.columns import WAVE_TABLES
from workbook_template.catalogue.sheets import FIRST_WAVE_ROW
from workbook_template.reading.cells import UnreadableCell, quoted, read_number
from workbook_template.reading.waves import WaveSheet
from xl_addin.commands.riskeer import Calculation, Condition
from xl_addin.reports.wording import stretch

_BETWEEN_BOUNDS = re.compile(r":|;|\btot\b|(?<=\d) *-(?= *\d)")


Bounds = tuple[float, float]


class Assignment(NamedTuple):
    calculation: Calculation
    start: float
    end: float

    @property
    def bounds(self) -> Bounds:
        return self.start, self.end


class Target(NamedTuple):
    row: int
    table: str  # a field of `Stretch`
    assignment: Assignment

    @property
    def series(self) -> list[Condition]:
        return self.assignment.calculation.tables[self.table]

    @property
    def name(self) -> str:
        return _name(self.assignment.calculation, self.table)


def parse_stretch(text: str) -> Bounds:
    """
    >>> parse_stretch("10,0:10,4"), parse_stretch("-1 tot 2.5")
    ((10.0, 10.4), (-1.0, 2.5))
    """
    try:
        bounds = [read_number(part) for part in _BETWEEN_BOUNDS.split(text)]
    except UnreadableCell:
        bounds = []
    if len(bounds) != 2 or bounds[0] is None or bounds[1] is None or bounds[0] > bounds[1]:
        raise SteentoetsError(f"{quoted(text)} is geen vak. Geef van en tot, zoals 10,0:10,4.")
    return bounds[0], bounds[1]


def find_targets(sheet: WaveSheet, assignments: Sequence[Assignment]) -> list[Target]:
    """A stretch that the sheet lacks gets a row below the last."""
    if not assignments:
        raise SteentoetsError("Geef bij ten minste één berekening het vak waar ze bij hoort.")
    bounds = {
        row: (each.start, each.end)
        for row, each in zip(sheet.rows, sheet.table.stretches, strict=True)
        if each.start is not None and each.end is not None
    }
    targets: dict[tuple[int, str], Target] = {}
    for assignment in assignments:
        free = max([FIRST_WAVE_ROW - 1, *sheet.rows, *bounds]) + 1
        row = existing_row(sheet.layout.sheet, bounds, assignment.bounds) or free
        bounds[row] = assignment.bounds
        check_waves(assignment.calculation)
        for table in assignment.calculation.tables:
            first = targets.setdefault((row, table), Target(row, table, assignment))
            refuse_rival(first.assignment.calculation, assignment, table)
    return list(targets.values())


def existing_row(sheet: str, bounds: Mapping[int, Bounds], wanted: Bounds) -> int | None:
    """The row with these bounds. A stretch that partly covers another is refused."""
    for row, other in bounds.items():
        if rounded(other) == rounded(wanted):
            return row
    for row, other in bounds.items():
        if overlap(other, wanted):
            raise SteentoetsError(
                f"Vak {stretch(*wanted)} overlapt met vak {stretch(*other)} in rij {row} van "
                f"werkblad {sheet}. Neem die grenzen over, of pas eerst het werkblad aan."
            )
    return None


def rounded(bounds: Bounds) -> Bounds:
    """Without the last digits, in which a formula differs from a typed number."""
    return round(bounds[0], 8), round(bounds[1], 8)


def overlap(one: Bounds, other: Bounds) -> bool:
    """Whether they are different stretches with a part in common."""
    shared = max(one[0], other[0]) < min(one[1], other[1]) - 1e-9
    return shared and rounded(one) != rounded(other)


def check_waves(calculation: Calculation) -> None:
    if not calculation.tables:
        raise SteentoetsError(f"Berekening {quoted(calculation.label)} heeft geen golven.")
    for table, series in calculation.tables.items():
        if len(series) < 2:
            raise SteentoetsError(
                f"Berekening {_name(calculation, table)} heeft maar één waterstand. Laat Riskeer "
                "er meer berekenen."
            )


def refuse_rival(first: Calculation, assignment: Assignment, table: str) -> None:
    """`first` already fills the table that `assignment` is for."""
    if first != assignment.calculation:
        raise SteentoetsError(
            f"Vak {stretch(*assignment.bounds)} krijgt golven van zowel {_name(first, table)} als "
            f"{_name(assignment.calculation, table)}. Kies er een."
        )


def _name(calculation: Calculation, table: str) -> str:
    return f"{quoted(calculation.label)} ({WAVE_TABLES.get(table, table)})"
