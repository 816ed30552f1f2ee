"""Which row and table of the wave sheet each calculation goes to."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.columns import WAVE_TABLES
from workbook_template.catalogue.sheets import FIRST_WAVE_ROW
from workbook_template.reading.cells import UnreadableCell, quoted, read_number
from workbook_template.reading.waves import WaveSheet
from xl_addin.commands.riskeer import Calculation, Condition
from xl_addin.reports.wording import stretch

_BETWEEN_BOUNDS = re.compile(r":|;|\btot\b|(?<=\d) *-(?= *\d)")


class Assignment(NamedTuple):
    calculation: Calculation
    start: float
    end: float


class Target(NamedTuple):
    row: int
    table: str  # a field of `Stretch`
    assignment: Assignment

    @property
    def series(self) -> list[Condition]:
        return self.assignment.calculation.tables[self.table]

    @property
    def name(self) -> str:
        return f"{quoted(self.assignment.calculation.label)} ({WAVE_TABLES[self.table]})"


def parse_stretch(text: str) -> tuple[float, float]:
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
        row = _existing_row(sheet.layout.sheet, bounds, assignment) or free
        bounds[row] = assignment.start, assignment.end
        if not assignment.calculation.tables:
            raise SteentoetsError(
                f"Berekening {quoted(assignment.calculation.label)} heeft geen golven."
            )
        for table in assignment.calculation.tables:
            target = Target(row, table, assignment)
            _check(target, targets.setdefault((row, table), target))
    return list(targets.values())


def _existing_row(
    sheet: str, bounds: dict[int, tuple[float, float]], assignment: Assignment
) -> int | None:
    for row, (start, end) in bounds.items():
        if _same(start, assignment.start) and _same(end, assignment.end):
            return row
    for row, (start, end) in bounds.items():
        if max(start, assignment.start) < min(end, assignment.end) - 1e-9:
            raise SteentoetsError(
                f"Vak {stretch(assignment.start, assignment.end)} overlapt met vak "
                f"{stretch(start, end)} in rij {row} van werkblad {sheet}. Neem die grenzen over, "
                "of pas eerst het werkblad aan."
            )
    return None


def _same(a: float, b: float) -> bool:
    return math.isclose(a, b, abs_tol=1e-9)


def _check(target: Target, first: Target) -> None:
    if len(target.series) < 2:
        raise SteentoetsError(
            f"Berekening {target.name} heeft maar één waterstand. Laat Riskeer er meer berekenen."
        )
    if first != target:
        raise SteentoetsError(
            f"Vak {stretch(*target.assignment[1:])} krijgt golven van zowel {first.name} als "
            f"{target.name}. Kies er een."
        )
