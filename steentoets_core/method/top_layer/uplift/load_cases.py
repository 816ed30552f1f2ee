"""The peak, the trough and the lengths of the five load cases. Eq. (5.247)-(5.262)."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, Array, cosine
from steentoets_core.method.top_layer.uplift.cutting import NONE, Cut, SeawardPoints
from steentoets_core.method.top_layer.uplift.head_difference import HeadDifference, pick
from steentoets_core.method.top_layer.uplift.head_profiles import Profile
from steentoets_core.method.top_layer.uplift.trial import Trial

IMPACTS, FRONTS = slice(0, 3), slice(3, 5)


class Cases(NamedTuple):
    """Arrays of load cases × trials, in the order of `LOAD_CASES`."""

    peak: Array  # φ_wmax
    peak_x: Array
    trough: Array  # φ_wmin
    trough_x: Array
    head_at_peak: Array  # φ_trog
    lifted: Array  # L: the length over which the head difference exceeds the weight
    spacing: Array  # L_1: from peak to trough
    pressed: Array  # L_2: from the lifted part to the far side of the trough


class _Side(NamedTuple):
    """One side of a peak, before the rules that all cases share."""

    peak: Array
    peak_x: Array
    trough: Array
    trough_x: Array
    head_at_peak: Array
    span: Array  # between the two crossings of the weight
    near_crossing: Array  # the one on the side of the trough
    probe_x: Array  # just beyond the trough, for the tangent there
    probe: Array


def stone_weights(trial: Trial, delta: Array) -> Array:
    """φ_eg [m] per case. Eq. (5.247). Quirk: f_havendam multiplies, and f_basalt is missing."""
    strengths = np.array([trial.impact_strength] * 3 + [trial.front_strength] * 2)
    weights: Array = delta * trial.thickness * strengths * trial.dam_factor
    return weights


def find_cases(profiles: Profile, cut: Cut, trial: Trial, weight: Array, dropped: Array) -> Cases:
    """`dropped` marks the cases that do not count, whatever their peak; Cut adds its own."""
    decay_length = trial.leakage * cosine(trial.slope)
    factor = trial.angle_factor * cut.factor
    solution = HeadDifference(profiles.x, profiles.head, decay_length)
    first = solution.of_profile(0)
    seaward = _seaward(first, profiles.head[:, 0], factor[:, 0], cut.seaward, weight[0], trial)
    landward = _landward(solution, profiles.head, factor, weight[1:], trial)
    side = _Side(
        *(np.concatenate([a[np.newaxis], b]) for a, b in zip(seaward, landward, strict=True))
    )

    spacing = np.abs(side.peak_x - side.trough_x)
    lifted = np.maximum(side.span, (side.peak - weight) / (side.peak - side.trough) * spacing)
    tangent = side.trough * (side.probe_x - side.trough_x) / (side.trough - side.probe)
    pressed = (np.abs(tangent) + np.abs(side.trough_x - side.near_crossing)) / cosine(trial.slope)
    pressed[side.trough > side.probe - EPS] = 10
    pressed[0, cut.seaward.trough == 7] = 1
    dropped = dropped | np.concatenate([np.zeros_like(cut.beside[:1]), cut.beside])
    # Quirk: a trough above zero switches clamping's limit off, however large the peak.
    pressed[side.trough > 0] = 0
    return Cases(
        np.where(dropped, 0, side.peak),
        np.where(dropped, 0, side.peak_x),
        side.trough,
        side.trough_x,
        side.head_at_peak,
        np.where(dropped | (side.peak < weight), 0, lifted),
        spacing,
        pressed,
    )


def _crossing(x1: Array, value1: Array, x2: Array, value2: Array, weight: Array) -> Array:
    crossing: Array = x1 + (weight - value1) * (x2 - x1) / (value2 - value1)
    return crossing


def _seaward(
    solution: HeadDifference,
    head: Array,
    factor: Array,
    points: SeawardPoints,
    weight: Array,
    trial: Trial,
) -> _Side:
    """The seaward flank of the first impact. Eq. (5.248)-(5.250), (5.257) and (5.258)."""
    x, values = solution.x, factor * solution.at_points
    selection = np.array(points), np.arange(x.shape[1])
    peak, before, far, after, trough = zip(x[selection], values[selection], strict=True)
    further = np.where(far[1] < weight, _crossing(*far, *before, weight), far[0])
    further = np.where(points.far_before == NONE, x[0], further)
    start = np.where(before[1] < weight, _crossing(*before, *peak, weight), further)
    start = np.where(points.peak == 0, x[0], start)
    end = np.where(points.peak == 7, x[7], _crossing(*peak, *after, weight))
    field = np.minimum(points.trough, 6)
    probe_x = np.minimum(trough[0] + trial.leakage / 4, pick(x, field + 1))
    probe = factor[0] * solution.at(field, probe_x)
    peak_head = pick(head, points.peak)
    return _Side(*peak[::-1], *trough[::-1], peak_head, end - start, end, probe_x, probe)


def _landward(
    solution: HeadDifference, head: Array, factor: Array, weight: Array, trial: Trial
) -> _Side:
    """The peak at point 7 of each profile. Eq. (5.252)-(5.254), (5.260) and (5.261)."""
    x, values = solution.x, factor * solution.at_points
    trough = 2 + np.argmin(values[2:7], axis=0)
    trough[0], trough[1] = 4, 5  # the impacts have theirs under the jet
    start = _crossing(x[5], values[5], x[6], values[6], weight)
    beyond = np.minimum(x[6] + trial.leakage / 2, (x[6] + x[7]) / 2)
    end = _crossing(x[6], values[6], beyond, factor[6] * solution.at(6, beyond), weight)
    trough_x = pick(x, trough)
    probe_x = np.maximum(trough_x - trial.leakage / 4, pick(x, trough - 1))
    probe = factor[6] * solution.at(trough - 1, probe_x)
    lowest = pick(values, trough)
    return _Side(values[6], x[6], lowest, trough_x, head[6], end - start, start, probe_x, probe)
