"""The critical thickness, at which a top layer just holds under waves.

g/t is no margin: it can grow as the tenth power of the thickness, or jump. So it only steers the
search here, within a bracket of thicknesses that are known to fail and to hold.
"""

import math
from typing import NamedTuple

from steentoets_core.analysis.thickness import (
    holds_under_waves,
    next_sizes,
    thickest_allowed,
    with_thickness,
)
from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.top_layer.open_stone import THINNEST
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stage import least_stability

USUAL_EXPONENT = 1.5
_EXPONENTS = (0.5, 10.0)
_LONGEST_STEP = 0.4  # up, in ln D: under shallow grout only some thicknesses hold
_HOPELESS = 1e-3  # the g/t of what fails without a number


class Trial(NamedTuple):
    millimetres: float
    log_ratio: float  # ln g/t; above 0 if it holds
    is_calculated: bool = True

    @property
    def holds(self) -> bool:
        return self.log_ratio > 0


class Critical(NamedTuple):
    thickness: float  # [m]; infinite if none holds, and `THINNEST` if all do
    exponent: float = USUAL_EXPONENT  # of the thickness in g/t, near there
    is_calculated: bool = True  # or else a trial had no result, and counted as a failure


def try_row(row: PreparedRow) -> Search[Trial]:
    """The row with the thickness that it has."""
    millimetres = round(1000 * row.revetment.sized_thickness, 6)
    if row.is_calculable and row.grout_too_shallow:
        return Trial(millimetres, math.log(_HOPELESS))
    stability = yield from least_stability(row, strict=True)
    if row.is_calculable and holds_under_waves(row, stability):
        return Trial(millimetres, math.log(stability if stability > 1 else NOT_LOADED))
    is_calculated = not math.isnan(stability)
    ratio = max(_HOPELESS, stability) if is_calculated else _HOPELESS
    return Trial(millimetres, math.log(ratio), is_calculated)


def find_critical(
    row: PreparedRow, exponent: float = USUAL_EXPONENT, tolerance: float = 0.0
) -> Search[Critical]:
    """Sought from the row's own thickness, so that it is larger than that if the row fails.

    Without a tolerance it is a whole millimetre that holds, while one less does not. With one, it
    is the secant's estimate, once ln g/t or the bracket of ln D is within that tolerance.
    """
    if not row.is_calculable:
        return Critical(math.inf, exponent, is_calculated=False)
    found = yield from _crossing(row, (yield from try_row(row)), exponent, tolerance)
    # Thicker rubble can fail again, so the sizes above it must hold too.
    while row.revetment.type is Type.RUBBLE and math.isfinite(found.thickness):
        sizes = next_sizes(round(found.thickness, 3), 0.001)
        trials = yield from together(try_row(with_thickness(row, size)) for size in sizes)
        failing = [trial for trial in trials if not trial.holds]
        if not failing:
            break
        above = yield from _crossing(row, failing[-1], exponent, tolerance)
        if math.isinf(above.thickness):
            break
        found = above
    return found


def _crossing(
    row: PreparedRow, first: Trial, exponent: float, tolerance: float
) -> Search[Critical]:
    thinnest, thickest = 1000 * THINNEST, math.floor(1000 * thickest_allowed(row) + 1e-6)
    fails, holds = thinnest - 1, thickest + 1.0
    trial, widths, is_calculated = first, [math.inf] * 2, True
    while True:
        is_calculated &= trial.is_calculated
        if trial.holds:
            holds = min(holds, math.ceil(trial.millimetres))
        else:
            fails = max(fails, math.floor(trial.millimetres))
        if holds <= thinnest or fails >= thickest:
            return Critical(THINNEST if trial.holds else math.inf, exponent, is_calculated)
        guess = trial.millimetres * math.exp(min(-trial.log_ratio / exponent, _LONGEST_STEP))
        is_bracketed = thinnest <= fails and holds <= thickest
        is_narrow = is_bracketed and holds - fails <= max(1, tolerance * holds)
        if tolerance and (is_narrow or abs(trial.log_ratio) < tolerance):
            estimate = guess if fails <= guess <= holds else (fails + holds) / 2
            return Critical(max(estimate / 1000, THINNEST), exponent, is_calculated)
        if is_narrow:
            return Critical(holds / 1000, exponent, is_calculated)
        widths.append(holds - fails if is_bracketed else math.inf)
        is_astray = not fails - 1 < guess < holds + 1 or widths[-1] > widths[-3] / 2
        if is_bracketed and is_astray:
            guess = (fails + holds) / 2
        size = min(max(round(guess), fails + 1), holds - 1)
        before, trial = trial, (yield from try_row(with_thickness(row, size / 1000)))
        trial = trial._replace(millimetres=size)  # a row that is refused has lost its thickness
        exponent = _exponent(before, trial, exponent)


def _exponent(before: Trial, after: Trial, last: float) -> float:
    if before.millimetres == after.millimetres:
        return last
    found = (after.log_ratio - before.log_ratio) / math.log(after.millimetres / before.millimetres)
    # Where g/t is flat or falls, each step must outdo the last.
    return min(found, _EXPONENTS[1]) if found > _EXPONENTS[0] else min(last, _EXPONENTS[0]) / 2
