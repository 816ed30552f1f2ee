"""Whether the thicknesses that a design reports can be built as they stand."""

import math

from steentoets_core.analysis.thickness import (
    failing_among,
    holds_under_waves,
    least_passing_thickness,
    next_sizes,
    thickest_allowed,
    try_thickness,
)
from steentoets_core.analysis.variants import variant
from steentoets_core.basics.numerics import dutch
from steentoets_core.method.assessment import Assessment
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Grout
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.black_box import is_deeply_grouted
from steentoets_core.method.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.method.top_layer.stage import least_stability

_TRADE_STEP_CM = 5


def check_minimum_thickness(assessed: Assessment) -> Search[None]:
    """The original's minimum is the last thickness tried, at one level, less a design value."""
    row, top, log, found = assessed.row, assessed.top, assessed.log, assessed.findings.under_waves
    reported = found.minimum_thickness if found else math.nan
    if math.isnan(reported):
        return
    # An exact minimum has g/t = 1, on which only the last digit would decide.
    thickness = min(max(reported + 1e-9, THINNEST), THICKEST)
    outcome = yield from try_thickness(row, top, thickness)
    if outcome.passes:
        yield from _check_next_sizes(assessed, thickness)
        return
    start = _estimate(assessed, thickness, outcome.stability)
    passing = yield from least_passing_thickness(row, top, 0.01, start, known_to_fail=thickness)
    shown = dutch(reported, 3)
    if passing is None and thickest_allowed(row) < THICKEST:
        log.report(Remark.GROUT_LIMITS_THICKNESS, reported=shown)
    elif passing is None:
        log.report(Remark.NO_THICKNESS_PASSES, reported=shown)
    else:
        log.report(Remark.MINIMUM_FAILS, reported=shown, passing=passing)
        yield from _check_next_sizes(assessed, passing)


def _check_next_sizes(assessed: Assessment, advised: float) -> Search[None]:
    """Grout stops counting at some thickness. Open stone seldom jumps, and is slow to search."""
    row, top, log = assessed.row, assessed.top, assessed.log
    entered = row.revetment.sized_thickness
    sizes = next_sizes(math.floor(100 * advised + 1e-6) / 100, 0.01)
    if not row.revetment.stone.grouted:
        sizes = [size for size in sizes if round(100 * size) % _TRADE_STEP_CM == 0][:1]
    is_safe = not sizes or (yield from _thicker_is_safe(row, advised, sizes))
    failing = [] if is_safe else (yield from failing_among(row, top, sizes))
    if entered > advised and not holds_under_waves(row, top.stability):
        failing.append(entered)
    if failing:
        log.report(Remark.THICKER_FAILS, thickness=min(failing))


def _thicker_is_safe(row: PreparedRow, advised: float, sizes: list[float]) -> Search[bool]:
    """Whether the sizes pass on a single limit on Hs/ΔD, which makes g/t grow with thickness."""
    revetment, stone = row.revetment, row.revetment.stone
    if not row.site.shape.is_outer or stone.has_pba or stone.is_rock or revetment.open_on_filter:
        return False
    if not stone.grouted or (revetment.on_filter and stone.grout is Grout.CONCRETE):
        return True
    thinnest = variant(
        row, thickness=sizes[0] if revetment.on_filter else advised, grout_alone=True
    )
    thickest = variant(row, thickness=sizes[-1])
    if thickest.grout_too_shallow:
        return False
    if revetment.on_filter:
        return row.rules.switches.grouting_2015 and (yield from least_stability(thinnest)) > 1
    return is_deeply_grouted(thinnest.sizes) == is_deeply_grouted(thickest.sizes)


def _estimate(assessed: Assessment, thickness: float, stability: float) -> float:
    """Where g/t reaches 1, on the line through this trial and the row as entered."""
    run = thickness - assessed.row.revetment.sized_thickness
    rise = stability - assessed.top.stability
    return thickness + (1 - stability) * run / rise if run * rise > 0 else thickness


def check_underlayer_thickness(assessed: Assessment) -> None:
    sliding, log = assessed.findings.sliding, assessed.log
    if sliding is None or sliding.required is None or log.failed:
        return
    layers, factors = assessed.row.revetment.layers, assessed.row.rules.factors
    reason = assessed.reason("sliding")
    is_clay = layers.body == "kl"
    factor = factors.sliding_clay_thickness if is_clay else factors.sliding_filter_thickness
    present = layers.clay_thickness if is_clay else layers.filter_thickness
    needed = factor.into(present) - (reason.limit - reason.load)
    to_build = (needed - factor.increment) * factor.factor
    if to_build > sliding.required + 0.005:
        log.report(Remark.UNDERLAYER_IS_DESIGN_VALUE, thickness=math.ceil(100 * to_build) / 100)
