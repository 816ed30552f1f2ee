"""Whether the thicknesses that a design reports can be built as they stand."""

from __future__ import annotations

import math

from steentoets_core.numerics import dutch
from steentoets_core.state import Row
from steentoets_core.texts.remarks import Remark
from steentoets_core.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.top_layer.searches import Search
from steentoets_core.top_layer.variants import (
    entered_thickness,
    least_passing_thickness,
    thickest_allowed,
    try_thickness,
)


def check_minimum_thickness(row: Row) -> Search[None]:
    """The original's minimum is the last thickness tried, at one level, less a design value."""
    reported = row.number("d_over_toplaag")
    if math.isnan(reported):
        return
    # An exact minimum has g/t = 1, on which only the last digit would decide.
    thickness = min(max(reported + 1e-9, THINNEST), THICKEST)
    outcome = yield from try_thickness(row, thickness)
    if outcome.passes:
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
