"""A top layer with other thicknesses: whether each holds, and the least one that does."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.analysis.variants import variant
from steentoets_core.basics.numerics import NAN
from steentoets_core.method.mechanisms.current import bears_current
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Grout
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.method.top_layer.place import height_score
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stage import least_stability


class Outcome(NamedTuple):
    passes: bool  # under waves and current
    stability: float  # if it fails, perhaps not the lowest; NaN if the waves do not decide


def holds_under_waves(row: PreparedRow, stability: float) -> bool:
    too_high = row.site.shape.is_outer and height_score(row) is not None
    return (stability > 1 or too_high) and not row.grout_too_shallow


def with_thickness(row: PreparedRow, thickness: float) -> PreparedRow:
    """That of the PBA, if there is any."""
    return variant(row, **{sized_field(row): thickness})


def sized_field(row: PreparedRow) -> str:
    return "pba_thickness" if row.revetment.stone.has_pba else "thickness"


def try_thickness(row: PreparedRow, top: TopLayer, thickness: float) -> Search[Outcome]:
    """What would come of a row with this entered thickness. `top` is that of the row as it is."""
    other = with_thickness(row, thickness)
    if other.grout_too_shallow or not bears_current(other.site, other.revetment, other.rules):
        return Outcome(False, NAN)
    stability = yield from least_stability(other, top.weakest_coarse_level)
    return Outcome(holds_under_waves(other, stability), stability)


def next_sizes(thickness: float, step: float) -> list[float]:
    """What may be built instead: whole centimetres or steps, for 0.15 m and at least four.

    >>> next_sizes(0.3, 0.05)
    [0.35, 0.4, 0.45, 0.5]
    """
    stride = step * math.ceil(0.01 / step - 1e-9)
    count = max(4, math.floor(0.15 / stride + 1e-9))
    sizes = (round(thickness + stride * number, 9) for number in range(1, count + 1))
    return [size for size in sizes if size <= THICKEST]


def failing_among(
    row: PreparedRow, top: TopLayer, thicknesses: Sequence[float]
) -> Search[list[float]]:
    outcomes = yield from together(try_thickness(row, top, each) for each in thicknesses)
    return [each for each, outcome in zip(thicknesses, outcomes, strict=True) if not outcome.passes]


def thickest_allowed(row: PreparedRow) -> float:
    """A stone of more than ten times its grout depth fails, where a thinner one may pass."""
    if row.revetment.stone.grout is Grout.ASPHALT and row.rules.switches.grouting_2015:
        return min(10 * (row.segment.grout_depth or 0.0), THICKEST)
    return THICKEST


def least_passing_thickness(
    row: PreparedRow, top: TopLayer, step: float, start: float, known_to_fail: float = 0.0
) -> Search[float | None]:
    """A multiple of `step` [m] that passes while the one below it does not, sought from `start`."""
    thinnest = math.ceil(max(THINNEST, known_to_fail) / step - 1e-9)
    thickest = math.floor(thickest_allowed(row) / step + 1e-9)
    fails, passes = thinnest - 1, thickest + 1
    count, stride = math.ceil(min(max(start / step - 1e-9, thinnest), thickest)), 1
    while passes - fails > 1:
        outcome = yield from try_thickness(row, top, round(count * step, 9))
        if outcome.passes:
            if outcome.stability > 1:  # g/t grows about as the thickness does
                stride = max(stride, int(count * (1 - 1 / outcome.stability) / 2))
            passes, count = count, count - stride
        else:
            fails, count = count, count + stride
        stride *= 2
        if not fails < count < passes:
            count = (fails + passes) // 2
    return round(passes * step, 9) if passes <= thickest else None
