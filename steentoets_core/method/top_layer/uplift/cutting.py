"""Moving the points of the head profiles to between the transitions. Section 5.9.5.

The arrays are points × profiles × trials, and are changed in place. Points count from 0 here and
from 1 in the documentation.
"""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import Array
from steentoets_core.method.top_layer.uplift.head_profiles import Profile
from steentoets_core.method.top_layer.uplift.trial import Trial

NONE = -1
SPACING = 0.01  # between points that are parked beside a transition [m]
UNCUT = 8


class SeawardPoints(NamedTuple):
    """Which points of the first impact describe the load on its seaward side. Tabel 5.2."""

    peak: Array
    before: Array
    far_before: Array
    after: Array
    trough: Array


class Cut(NamedTuple):
    seaward: SeawardPoints
    beside: Array  # per profile: its landward peak falls above the revetment
    factor: Array  # f_overgang, per point and profile
    shift: Array  # Z_verschuiving_overgang, per load case


# The changes to SeawardPoints, by the point that is the first beyond the transition.
_AFTER_LOWER_CUT = {
    3: {"peak": 0, "before": NONE, "far_before": NONE, "after": 1, "trough": 1},
    2: {"peak": 1, "before": 0, "far_before": NONE},
    1: {"before": 1, "far_before": 0},
}
_AFTER_UPPER_CUT = {
    1: {"peak": 7, "before": 3, "far_before": 0, "after": NONE, "trough": 0},
    2: {"peak": 7, "before": 6, "far_before": 0, "after": NONE, "trough": 0},
    3: {"peak": 7, "before": 6, "far_before": 1, "after": NONE, "trough": 0},
    4: {"peak": 6, "before": 7, "trough": 7},  # quirk: "after" was meant, not "before"
    5: {"after": 6, "trough": 6},
}


def _points_after(lower_cut: int, upper_cut: int) -> list[int]:
    points = dict(zip(SeawardPoints._fields, (3, 2, 1, 4, 4), strict=True))
    points |= _AFTER_LOWER_CUT.get(lower_cut, {}) | _AFTER_UPPER_CUT.get(upper_cut, {})
    return list(points.values())


_POINTS_BY_CUTS = np.array(
    [[_points_after(lower, upper) for upper in range(UNCUT + 1)] for lower in range(UNCUT + 1)]
)


def cut_profiles(profiles: Profile, trial: Trial, shifts_transition: bool) -> Cut:
    x = profiles.x
    per_profile = np.ones(x.shape[1:])
    lower = (np.minimum(trial.bottom, trial.level - 2 * trial.hs) - trial.level) / trial.slope
    lower_cuts = _cut_lower(profiles, lower * per_profile)
    upper = (trial.closed_top - trial.level) / trial.slope * per_profile
    margin = np.maximum(0.2, trial.hs / trial.slope / 20) * per_profile
    factor, shift = np.ones(x.shape), np.zeros((5, len(lower)))
    if shifts_transition:
        upper, factor, shift = _shift_transition(x, upper, margin, trial)
    upper_cuts = _cut_upper(profiles, upper, margin)
    points = SeawardPoints(*_POINTS_BY_CUTS[lower_cuts[0], upper_cuts[0]].T)
    return Cut(points, upper_cuts <= 5, factor, shift)


def _gradient(x: Array, head: Array, point: int) -> Array:
    gradient: Array = (head[point + 1] - head[point]) / (x[point + 1] - x[point])
    return gradient


def _on_line(x: Array, head: Array, point: int, at: Array) -> Array:
    """The head at `at`, on the line from `point` to the next."""
    value: Array = head[point] + (at - x[point]) * _gradient(x, head, point)
    return value


def _park(x: Array, head: Array, points: range, anchor: int, gradient: Array, at: int) -> None:
    """Line `points` up a centimetre apart, so that number `at` lies where `anchor` was."""
    offsets = SPACING * (np.array(points) - at)[:, np.newaxis]
    span = slice(points.start, points.stop)
    x[span], head[span] = x[anchor] + offsets, head[anchor] + offsets * gradient


def _cut_lower(profiles: Profile, edge: Array) -> Array:
    """Eq. (5.157)-(5.170). Gives the last point that lay below the transition."""
    below = profiles.x[3::-1] < edge
    cuts = np.where(below.any(axis=0), 3 - below.argmax(axis=0), UNCUT)
    for last in set(cuts.ravel().tolist()) - {UNCUT}:
        mask = cuts == last
        x, head = profiles.x[:, mask], profiles.head[:, mask]
        first_head = _on_line(x, head, last, edge[mask])
        _park(x, head, range(1, last + 2), last + 1, _gradient(x, head, last + 1), at=1)
        x[0], head[0] = edge[mask], first_head
        profiles.x[:, mask], profiles.head[:, mask] = x, head
    return cuts


def _cut_upper(profiles: Profile, edge: Array, margin: Array) -> Array:
    """Eq. (5.180)-(5.223). Gives the first point that lay above the transition."""
    above = edge < profiles.x[1:]
    above[4] = edge < profiles.x[5] + 0.0001
    cuts = np.where(above.any(axis=0), 1 + above.argmax(axis=0), UNCUT)
    for first in set(cuts.ravel().tolist()) - {UNCUT}:
        mask = cuts == first
        x, head = profiles.x[:, mask], profiles.head[:, mask]
        _pull_in(x, head, first, edge[mask], margin[mask])
        profiles.x[:, mask], profiles.head[:, mask] = x, head
    return cuts


def _pull_in(x: Array, head: Array, first: int, edge: Array, margin: Array) -> None:
    if first == 1:
        end = np.maximum(edge, x[0] + 7 * SPACING)
        x[7], head[7] = end, _on_line(x, head, 0, end)
        _park(x, head, range(1, 7), 0, _gradient(x, head, 0), at=0)
    elif first <= 5:
        x[7], head[7] = edge, _on_line(x, head, first - 1, edge)
        _park(x, head, range(first - 1, 7), first - 1, _gradient(x, head, first - 2), at=6)
    elif first == 6:
        head[6:] = _on_line(x, head, 5, edge)
        x[6], x[7] = edge, edge + margin
    else:
        x[7], head[7] = edge + margin, _on_line(x, head, 6, edge + margin)


def _shift_transition(
    x: Array, edge: Array, margin: Array, trial: Trial
) -> tuple[Array, Array, Array]:
    """Version 2013 moves a low transition past the peak, and reduces the load. (5.174)-(5.179)."""
    shifted = np.maximum(x[6] + margin, edge)
    past_seaward_peak = x[4, 0] + (x[5, 0] - x[4, 0]) * 0.75
    seaward = edge[0] < past_seaward_peak
    shifted[0] = np.where(seaward, past_seaward_peak, shifted[0])
    distance = shifted - edge
    reduction = np.maximum(-0.05 * (distance / trial.hs * 1.7 + 0.5) ** 2 + 1.0125, 0.001)
    factor = np.repeat(reduction[np.newaxis], 8, axis=0)
    factor[:5, 0] = np.where(seaward, reduction[0], 1)
    factor[5:, 0] = np.where(seaward, 1, reduction[0])
    rise = distance * trial.slope
    return shifted, factor, np.array([rise[0] * seaward, rise[0] * ~seaward, *rise[1:]])
