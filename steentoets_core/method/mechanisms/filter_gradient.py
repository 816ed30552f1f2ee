"""The gradients along the filter under the two wave fronts. Section 7.3.2.1."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import NAN, NO_VALUE_ERRORS, Array, cosine, sine
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.leakage import transport_leakage_length
from steentoets_core.method.revetment.parts import Revetment, Type
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.uplift import head_profiles as heads
from steentoets_core.method.top_layer.uplift.head_difference import HeadDifference


class Gradients(NamedTuple):
    upward: float = NAN  # i_op
    downward: float = NAN  # i_neer


def find_gradients(rows: Sequence[tuple[PreparedRow, TopLayer]]) -> list[Gradients]:
    """For outer rows with a fictitious slope, in one pass over arrays. Section 7.3.2.1."""
    inputs = {n: numbers for n, each in enumerate(rows) if (numbers := _inputs(*each))}
    with np.errstate(all="ignore"):
        found = upward_gradient(*np.array(list(inputs.values())).T).tolist() if inputs else []
    upward, gradients = dict(zip(inputs, found, strict=True)), []
    for number, (row, top) in enumerate(rows):
        # Quirk: a second filter that the settings hide counts as infinitely permeable.
        share = 0 if row.revetment.on_filter and row.revetment.layers.hides_second_filter else 1
        gradients.append(
            Gradients(share * upward.get(number, NAN), downward_gradient(top.waves.slope))
        )
    return gradients


def has_detailed_test(revetment: Revetment, rules: Rules) -> bool:
    is_rubble = revetment.type is Type.RUBBLE and rules.edition.rubble_has_filter_gradient
    return revetment.on_filter or is_rubble


def _inputs(row: PreparedRow, top: TopLayer) -> tuple[float, ...] | None:
    revetment, factors, waves = row.revetment, row.rules.factors, top.waves
    layers, factor, foreshore = (
        revetment.layers,
        factors.transport_filter_thickness,
        row.site.foreshore,
    )
    if revetment.stone.grouted or not (layers.granular and has_detailed_test(revetment, row.rules)):
        return None
    try:
        leakage = transport_leakage_length(revetment, factors)
        thickness = factor.into(layers.first.thickness) + factor.into(layers.second_thickness)
    except NO_VALUE_ERRORS:
        return None  # the gradient stays unknown, and so does the score that needs it
    hs = factors.transport_wave_height.times(waves.hs)
    tp = factors.transport_wave_period.times(waves.tp)
    depth = waves.level - foreshore.level if row.rules.switches.shallow_foreshores else math.inf
    return (
        hs,
        tp,
        waves.slope,
        top.load.factors.load_factor,
        depth,
        foreshore.slope,
        leakage,
        thickness,
    )


def downward_gradient(slope: float) -> float:
    """i_neer [-], at least 0.2, on a slope of tanα = `slope`. Eq. (7.19)."""
    return max(float(sine(slope)), 0.2)


def upward_gradient(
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
