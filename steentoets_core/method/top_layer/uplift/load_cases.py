"""The peak, the trough and the lengths of the five load cases. Eq. (5.247)-(5.262)."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, Array, Numbers
from steentoets_core.method.top_layer.uplift.cutting import NONE, Cut, SeawardPoints, cut_profiles
from steentoets_core.method.top_layer.uplift.head_difference import HeadDifference, pick
from steentoets_core.method.top_layer.uplift.head_profiles import Profile
from steentoets_core.method.top_layer.uplift.trial import Cover, Trial, lanes_of
from steentoets_core.model.trace import PROFILE_OF_CASE


class Peaks(NamedTuple):
    """Arrays of load cases × trials, in the order of `LOAD_CASES`; 0 for a case that is dropped."""

    peak: Array  # φ_wmax
    peak_x: Array
    weight: Array  # φ_eg
    lifts: Array  # whether the case counts, and its peak reaches the weight
    cut: Cut
    solution: HeadDifference
    factor: Array  # f_β·f_overgang, per point and profile


class Cases(NamedTuple):
    """The load cases that clamping is calculated for, in one row. All in m."""

    peak: Array  # φ_wmax
    peak_x: Array
    trough: Array  # φ_wmin
    trough_x: Array
    head_at_peak: Array  # φ_trog
    lifted: Array  # L: the length over which the head difference exceeds the weight
    spacing: Array  # L_1: from peak to trough
    pressed: Array  # L_2: from the lifted part to the far side of the trough


def stone_weights(trial: Trial, delta: Array) -> Array:
    """φ_eg [m] per case. Eq. (5.247). Quirk: f_havendam multiplies, and f_basalt is missing."""
    weight = delta * trial.thickness * trial.dam_factor
    return np.array([weight * trial.impact_strength] * 3 + [weight * trial.front_strength] * 2)


def find_peaks(profiles: Profile, trial: Trial, cover: Cover, shifts_transition: bool) -> Peaks:
    """Cuts `profiles` in place, and gives φ_wmax and its x [m]."""
    misses = (trial.top - trial.level) / trial.slope < profiles.x[0, 0]
    cut = cut_profiles(profiles, trial, shifts_transition)
    solution = HeadDifference(*profiles, trial.leakage * trial.cosine)
    factor, weight = trial.angle_factor * cut.factor, stone_weights(trial, cover.delta)
    seaward = cut.seaward.peak * profiles.x[0].size + np.arange(len(trial.level))
    peak, peak_x = np.empty((2, *weight.shape))
    peak[0] = factor.take(seaward) * solution.at_points.take(seaward)
    peak[1:] = factor[6] * solution.at_points[6]
    peak_x[0], peak_x[1:] = profiles.x.take(seaward), profiles.x[6]
    dropped = np.zeros(peak.shape, bool)
    if not shifts_transition:  # the peak lies above a slope's own top, or the impact misses it
        dropped = (peak_x * trial.slope + trial.level > trial.top + EPS) & (cover.is_berm == 0)
        dropped[:2] |= misses
    dropped[1:] |= cut.beside
    peak[dropped] = peak_x[dropped] = 0.0
    return Peaks(peak, peak_x, weight, ~dropped & (peak >= weight), cut, solution, factor)


def describe_cases(peaks: Peaks, case: Array, lane: Array, trial: Trial) -> Cases:
    """For the load cases numbered `case`, in ascending order, of the trials `lane`."""
    columns = np.take(PROFILE_OF_CASE, case) * len(trial.level) + lane
    weight, count = peaks.weight[case, lane], np.count_nonzero(case == 0)
    given = peaks.factor.reshape(8, -1).take(columns, axis=1), weight, trial.leakage[lane]
    points = lanes_of(peaks.cut.seaward, lane[:count])
    first, rest = (peaks.solution.of_columns(part) for part in (columns[:count], columns[count:]))
    seaward = _seaward(first, points, *(each[..., :count] for each in given))
    landward = _landward(rest, case[count:], *(each[..., count:] for each in given))
    sides = map(np.concatenate, zip(seaward, landward, strict=True))
    # `span` runs between the crossings of the weight, of which `near` is on the trough's side.
    # The probe lies just beyond the trough, for the tangent there.
    trough_x, trough, head_at_peak, span, near, probe_x, probe = sides
    peak, peak_x = peaks.peak[case, lane], peaks.peak_x[case, lane]
    spacing = np.abs(peak_x - trough_x)
    lifted = np.maximum(span, (peak - weight) / (peak - trough) * spacing)
    tangent = trough * (probe_x - trough_x) / (trough - probe)
    pressed = (np.abs(tangent) + np.abs(trough_x - near)) / trial.cosine[lane]
    pressed[trough > probe - EPS] = 10
    pressed[:count][points.trough == 7] = 1
    # Quirk: a trough above zero switches clamping's limit off, however large the peak.
    pressed[trough > 0] = 0
    return Cases(peak, peak_x, trough, trough_x, head_at_peak, lifted, spacing, pressed)


def _crossing(x1: Array, value1: Array, x2: Array, value2: Array, weight: Array) -> Numbers:
    """Where [m] the line through two points equals the weight. Eq. (5.248)."""
    return x1 + (weight - value1) * (x2 - x1) / (value2 - value1)


def _seaward(
    solution: HeadDifference, points: SeawardPoints, factor: Array, weight: Array, leakage: Array
) -> tuple[Array, ...]:
    """The first impact's seaward flank [m]. Eq. (5.248)-(5.250), (5.257) and (5.258)."""
    x, values = solution.x, factor * solution.at_points
    selection = np.array(points), np.arange(x.shape[1])
    peak, before, far, after, trough = zip(x[selection], values[selection], strict=True)
    further = np.where(far[1] < weight, _crossing(*far, *before, weight), far[0])
    further = np.where(points.far_before == NONE, x[0], further)
    start = np.where(before[1] < weight, _crossing(*before, *peak, weight), further)
    start = np.where(points.peak == 0, x[0], start)
    end = np.where(points.peak == 7, x[7], _crossing(*peak, *after, weight))
    field = np.minimum(points.trough, 6)
    probe_x = np.minimum(trough[0] + leakage / 4, pick(x, field + 1))
    probe = factor[0] * solution.at(field, probe_x)
    return *trough, pick(solution.head, points.peak), end - start, end, probe_x, probe


def _landward(
    solution: HeadDifference, case: Array, factor: Array, weight: Array, leakage: Array
) -> tuple[Array, ...]:
    """The peak at point 7 of each profile [m]. Eq. (5.252)-(5.254), (5.260) and (5.261)."""
    x, values = solution.x, factor * solution.at_points
    trough = 2 + np.argmin(values[2:7], axis=0)
    trough[case == 1], trough[case == 2] = 4, 5  # the impacts have theirs under the jet
    start = _crossing(x[5], values[5], x[6], values[6], weight)
    beyond = np.minimum(x[6] + leakage / 2, (x[6] + x[7]) / 2)
    end = _crossing(x[6], values[6], beyond, factor[6] * solution.at(6, beyond), weight)
    trough_x = pick(x, trough)
    probe_x = np.maximum(trough_x - leakage / 4, pick(x, trough - 1))
    probe = factor[6] * solution.at(trough - 1, probe_x)
    return trough_x, pick(values, trough), solution.head[6], end - start, start, probe_x, probe
