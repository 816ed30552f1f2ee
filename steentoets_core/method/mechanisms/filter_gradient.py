"""The gradients along the filter under the two wave fronts. Section 7.3.2.1."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from steentoets_core.basics.numerics import Array, cosine, sine
from steentoets_core.method.revetment.leakage import transport_filter, transport_leakage_length
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer.uplift import head_profiles as heads
from steentoets_core.method.top_layer.uplift.head_difference import HeadDifference


def find_gradients(rows: Iterable[Row]) -> None:
    """Fill `i_neer` and `i_op`, the latter for all rows in one pass over arrays."""
    loaded, inputs = [], []
    for row in rows:
        if row.failed or not row.shape.is_outer or math.isnan(row.governing.slope):
            continue
        row.values["i_neer"] = max(sine(row.governing.slope), 0.2)  # eq. (7.19)
        if has_gradient(row) and (numbers := _inputs(row)):
            loaded.append(row)
            inputs.append(numbers)
    if loaded:
        with np.errstate(all="ignore"):
            gradients = _upward_gradient(*np.array(inputs).T)
        for row, gradient in zip(loaded, gradients.tolist(), strict=True):
            # Quirk: a second filter that the settings hide counts as infinitely permeable.
            hidden = row.layers.second_thickness > row.layers.second.thickness
            row.values["i_op"] = 0 * gradient if hidden and row.stone.on_filter else gradient


def has_gradient(row: Row) -> bool:
    """Whether the detailed test applies to this type of revetment."""
    stone = row.stone
    rubble = stone.type is Type.RUBBLE and row.job.edition.rubble_has_filter_gradient
    return not stone.grouted and (stone.on_filter or (rubble and row.layers.granular))


def _inputs(row: Row) -> tuple[float, ...] | None:
    governing, factors, layers = row.governing, row.job.factors, row.layers
    try:
        leakage = transport_leakage_length(row)
        thickness = transport_filter(row, layers.first).thickness
        thickness += factors.transport_filter_thickness.into(layers.second_thickness)
    except (ArithmeticError, ValueError):
        return None  # the gradient stays unknown, and so does the score that needs it
    shallow = row.job.switches.shallow_foreshores
    return (
        factors.wave_height.times(governing.hs),
        factors.wave_period.times(governing.tp),
        governing.slope,
        row.number("f_b"),
        governing.level - row.foreshore_level if shallow else math.inf,
        row.foreshore_slope,
        leakage,
        thickness,
    )


def _upward_gradient(
    hs: Array,
    tp: Array,
    slope: Array,
    load_factor: Array,
    depth: Array,
    foreshore_slope: Array,
    leakage: Array,
    filter_thickness: Array,
) -> Array:
    """i_op [-], halfway between the last two points of a front. Eq. (7.14)-(7.18)."""
    sea = heads.enlarge(hs, tp, slope, load_factor, depth, foreshore_slope)
    fronts = heads.describe_fronts(sea)
    x, head = heads.front_profile(fronts)
    solution = HeadDifference(x, head, leakage * cosine(slope))
    in_filter = solution.gradient_at(5, (x[5] + x[6]) / 2) + solution.gradients[5]
    damping = np.minimum(1, fronts.height / (filter_thickness * fronts.steepness))
    largest: Array = (np.abs(in_filter) * cosine(slope) * damping).max(axis=0)
    return largest
