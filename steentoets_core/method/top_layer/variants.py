"""The top layer of a row calculated as it is, or with something changed."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.mechanisms.current import bears_current
from steentoets_core.method.revetment.design_thickness import apply_factors
from steentoets_core.method.revetment.leakage import describe_filters, find_leakage_length
from steentoets_core.method.revetment.parts import Grout
from steentoets_core.method.state import Governing, Row
from steentoets_core.method.top_layer.crest import calculate_crest
from steentoets_core.method.top_layer.exposure import height_score
from steentoets_core.method.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.method.top_layer.outer import calculate_outer
from steentoets_core.method.top_layer.searches import Search, guarded_search, together
from steentoets_core.model.trace import Trace


def calculate_top_layer(row: Row) -> Search[None]:
    """Fill `row.governing`, or give the row an error."""
    return guarded_search(row, (calculate_outer if row.shape.is_outer else calculate_crest)(row))


def recalculated(row: Row, change: Callable[[Row], None]) -> Search[Row]:
    """A copy of `row` after `change`, with its top layer calculated anew. `row` stays as it is."""
    twin = twin_of(row)
    change(twin)
    yield from guarded_search(twin, _from_thickness_on(twin))
    return twin


def twin_of(row: Row) -> Row:
    twin = copy(row)
    twin.stone, twin.layers, twin.values = copy(row.stone), copy(row.layers), dict(row.values)
    twin.messages, twin.route, twin.scores, twin.failed = {}, {}, {}, False
    twin.trace, twin.governing, twin.is_twin = Trace(), Governing(), True
    return twin


def find_sizes(row: Row) -> None:
    """The design thickness, the permeabilities and the leakage length."""
    apply_factors(row)
    describe_filters(row)
    find_leakage_length(row)


def _from_thickness_on(row: Row) -> Search[None]:
    find_sizes(row)
    yield from calculate_top_layer(row)


def holds_under_waves(row: Row) -> bool:
    too_high = row.shape.is_outer and height_score(row) is not None
    return (row.governing.stability > 1 or too_high) and not row.grout_too_shallow


def entered_thickness(row: Row) -> float:
    """The thickness that a minimum thickness refers to: that of the PBA if there is any."""
    return (row.segment.pba_thickness if row.stone.has_pba else row.segment.thickness) or 0.0


class Outcome(NamedTuple):
    passes: bool  # under waves and current
    stability: float  # if it fails, perhaps not the lowest; NaN if the current decides


def try_thickness(row: Row, thickness: float) -> Search[Outcome]:
    """What would come of the row with this entered thickness."""
    twin = twin_of(row)
    twin.suspect_level = row.governing.weakest_coarse_level
    if twin.stone.has_pba:
        twin.segment = replace(twin.segment, pba_thickness=thickness)
    if not twin.stone.has_overlay:
        twin.stone.entered_thickness = thickness
    if not bears_current(twin):
        return Outcome(False, NAN)
    yield from guarded_search(twin, _from_thickness_on(twin))
    return Outcome(holds_under_waves(twin), twin.governing.stability)


def next_sizes(thickness: float, step: float) -> list[float]:
    """What may be built instead: whole centimetres or steps, for 0.15 m and at least four.

    >>> next_sizes(0.3, 0.05)
    [0.35, 0.4, 0.45, 0.5]
    """
    stride = step * math.ceil(0.01 / step - 1e-9)
    count = max(4, math.floor(0.15 / stride + 1e-9))
    sizes = (round(thickness + stride * number, 9) for number in range(1, count + 1))
    return [size for size in sizes if size <= THICKEST]


def failing_among(row: Row, thicknesses: Sequence[float]) -> Search[list[float]]:
    outcomes = yield from together(try_thickness(row, each) for each in thicknesses)
    return [each for each, outcome in zip(thicknesses, outcomes, strict=True) if not outcome.passes]


def thickest_allowed(row: Row) -> float:
    """A stone of more than ten times its grout depth fails, where a thinner one may pass."""
    stone = row.stone
    if stone.grout is Grout.ASPHALT and row.job.switches.grouting_2015:
        return min(10 * (row.segment.grout_depth or 0.0), THICKEST)
    return THICKEST


def least_passing_thickness(
    row: Row, step: float, start: float, known_to_fail: float = 0.0
) -> Search[float | None]:
    """A multiple of `step` [m] that passes while the one below it does not, sought from `start`."""
    thinnest = math.ceil(max(THINNEST, known_to_fail) / step - 1e-9)
    thickest = math.floor(thickest_allowed(row) / step + 1e-9)
    fails, passes = thinnest - 1, thickest + 1
    count, stride = math.ceil(min(max(start / step - 1e-9, thinnest), thickest)), 1
    while passes - fails > 1:
        outcome = yield from try_thickness(row, round(count * step, 9))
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
