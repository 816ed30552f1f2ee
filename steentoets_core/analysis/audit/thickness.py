"""Whether the thicknesses that a design reports can be built as they stand."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import dutch
from steentoets_core.method.state import Row
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.method.top_layer.variants import (
    entered_thickness,
    failing_among,
    holds_under_waves,
    least_passing_thickness,
    next_sizes,
    thickest_allowed,
    try_thickness,
)

_TRADE_STEP_CM = 5


def check_minimum_thickness(row: Row) -> Search[None]:
    """The original's minimum is the last thickness tried, at one level, less a design value."""
    reported = row.number("d_over_toplaag")
    if math.isnan(reported):
        return
    # An exact minimum has g/t = 1, on which only the last digit would decide.
    thickness = min(max(reported + 1e-9, THINNEST), THICKEST)
    outcome = yield from try_thickness(row, thickness)
    if outcome.passes:
        yield from _check_next_sizes(row, thickness)
        return
    start = _estimate(row, thickness, outcome.stability)
    passing = yield from least_passing_thickness(row, 0.01, start, known_to_fail=thickness)
    shown = dutch(reported, 3)
    if passing is None and thickest_allowed(row) < THICKEST:
        row.report(Remark.GROUT_LIMITS_THICKNESS, reported=shown)
    elif passing is None:
        row.report(Remark.NO_THICKNESS_PASSES, reported=shown)
    else:
        row.report(Remark.MINIMUM_FAILS, reported=shown, passing=passing)
        yield from _check_next_sizes(row, passing)


def _check_next_sizes(row: Row, advised: float) -> Search[None]:
    """Grout stops counting at some thickness. Open stone seldom jumps, and is slow to search."""
    sizes = next_sizes(math.floor(100 * advised + 1e-6) / 100, 0.01)
    if not row.stone.grouted:
        sizes = [size for size in sizes if round(100 * size) % _TRADE_STEP_CM == 0][:1]
    failing = yield from failing_among(row, sizes)
    if entered_thickness(row) > advised and not holds_under_waves(row):
        failing.append(entered_thickness(row))
    if failing:
        row.report(Remark.THICKER_FAILS, thickness=min(failing))


def _estimate(row: Row, thickness: float, stability: float) -> float:
    """Where g/t reaches 1, on the line through this trial and the row as entered."""
    run, rise = thickness - entered_thickness(row), stability - row.governing.stability
    return thickness + (1 - stability) * run / rise if run * rise > 0 else thickness


def check_underlayer_thickness(row: Row) -> None:
    required, factors = row.number("d_over_klei"), row.job.factors
    is_clay = row.layers.body == "kl"
    factor = factors.sliding_clay_thickness if is_clay else factors.sliding_filter_thickness
    reason = row.trace.reasons.get("sliding")
    if math.isnan(required) or reason is None:
        return
    present = row.layers.clay_thickness if is_clay else row.layers.filter_thickness
    needed = factor.into(present) - (reason.limit - reason.load)
    to_build = (needed - factor.increment) * factor.factor
    if to_build > required + 0.005:
        row.report(Remark.UNDERLAYER_IS_DESIGN_VALUE, thickness=math.ceil(100 * to_build) / 100)
