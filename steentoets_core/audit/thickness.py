"""Whether the thicknesses that a design reports can be built as they stand."""

from __future__ import annotations

import math

from steentoets_core.numerics import dutch
from steentoets_core.state import Row
from steentoets_core.texts.remarks import Remark
from steentoets_core.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.top_layer.searches import Search
from steentoets_core.top_layer.variants import least_passing_thickness, passes_with


def check_minimum_thickness(row: Row) -> Search[None]:
    """The original's minimum is the last thickness tried, at one level, less a design value."""
    reported = row.number("d_over_toplaag")
    if math.isnan(reported):
        return
    # An exact minimum has g/t = 1, on which only the last digit would decide.
    thickness = min(max(reported + 1e-9, THINNEST), THICKEST)
    if (yield from passes_with(row, thickness)):
        return
    passing = yield from least_passing_thickness(row, 0.01, thickness)
    shown = dutch(reported, 3)
    if passing is None:
        row.report(Remark.NO_THICKNESS_PASSES, reported=shown)
    else:
        row.report(Remark.MINIMUM_FAILS, reported=shown, passing=passing)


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
