"""Moving the points of the head profiles to between the transitions. Section 5.9.5.

The arrays are points × profiles × trials, and are changed in place. Points count from 0 here and
from 1 in the documentation.
"""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers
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
    [[_points_after(lower, upper) for upper in range(UNCUT + 1)] for lower in (0, 1, 2, 3, NONE)]
)
_POINTS = np.arange(8, dtype=np.int8)[:, np.newaxis]
_NEIGHBOURS = _POINTS[:3] - 1


def cut_profiles(profiles: Profile, trial: Trial, shifts_transition: bool) -> Cut:
    x, count = profiles.x, len(trial.level)
    columns = Profile(x.reshape(8, -1), profiles.head.reshape(8, -1))
    lower, upper, margin = np.array([_transitions(trial)] * 4).swapaxes(0, 1).reshape(3, -1)
    lower_cuts = _cut_lower(columns, lower)
    factor, shift = np.ones(x.shape), np.zeros((5, count))
    if shifts_transition:
        upper, factor, shift = _shift_transition(x, upper[:count], margin[:count], trial)
    upper_cuts = _cut_upper(columns, upper.ravel(), margin).reshape(4, -1)
    points = SeawardPoints(*_POINTS_BY_CUTS[lower_cuts[:count], upper_cuts[0]].T)
    return Cut(points, upper_cuts <= 5, factor, shift)


def _transitions(trial: Trial) -> Array:
    """x_o, x_b and x_overgang [m]. Eq. (5.154), (5.155), (5.171) and (5.172)."""
    lower = np.minimum(trial.bottom, trial.level - 2.0 * trial.hs) - trial.level
    lengths: Array = np.array([lower, trial.closed_top - trial.level, trial.hs]) / trial.slope
    lengths[2] = np.maximum(0.2, lengths[2] / 20.0)
    return lengths


def _around(profiles: Profile, columns: Array, point: Array) -> tuple[Array, Array, Array]:
    """x and the head at `point` and its two neighbours, and the two gradients between them."""
    index = (point + _NEIGHBOURS) * profiles.x.shape[1] + columns
    x, head = profiles.x.take(index), profiles.head.take(index)
    return x, head, (head[1:] - head[:-1]) / (x[1:] - x[:-1])


def _park(profiles: Profile, columns: Array, moved: Array, at: Numbers, line: Numbers) -> None:
    """Put the `moved` points 1 cm apart on a `line` (x, head, gradient), number `at` at its x."""
    (x, head, gradient), offsets = line, SPACING * (_POINTS - at)
    for values, parked in ((profiles.x, x + offsets), (profiles.head, head + offsets * gradient)):
        values[:, columns] = np.where(moved, parked, values.take(columns, axis=1))


def _cut_lower(profiles: Profile, edge: Array) -> Array:
    """Eq. (5.157)-(5.170). Gives the last point that lay below the transition, or NONE."""
    cuts: Array = ((profiles.x[:4] < edge) * _POINTS[1:5]).max(axis=0).astype(int) - 1
    (columns,) = (cuts != NONE).nonzero()
    if columns.size:
        last, edge = cuts[columns], edge[columns]
        x, head, gradients = _around(profiles, columns, last + 1)
        _park(profiles, columns, last + 1 >= _POINTS, 1, (x[1], head[1], gradients[1]))
        profiles.x[0][columns] = edge
        profiles.head[0][columns] = head[0] + (edge - x[0]) * gradients[0]
    return cuts


def _cut_upper(profiles: Profile, edge: Array, margin: Array) -> Array:
    """Eq. (5.180)-(5.223). Gives the first point that lay above the transition, or UNCUT."""
    above = edge < profiles.x[1:]
    above[4] = edge < profiles.x[5] + 0.0001
    cuts: Array = UNCUT - (above * _POINTS[:0:-1]).max(axis=0).astype(int)
    (columns,) = (cuts != UNCUT).nonzero()
    if columns.size:
        _pull_in(profiles, columns, cuts[columns], edge[columns], margin[columns])
    return cuts


def _pull_in(profiles: Profile, columns: Array, first: Array, edge: Array, margin: Array) -> None:
    """End the profiles at `edge` [m], which lies just before point `first`."""
    (_, x, _), (_, head, _), (before, after) = _around(profiles, columns, first - 1)
    end = np.where(first == 7, edge + margin, edge)
    if (low := (first <= 5).nonzero()[0]).size:
        end = np.where(first == 1, np.maximum(edge, x + 7 * SPACING), end)
        line = x[low], head[low], np.where(first == 1, after, before)[low]
        moved = np.maximum(first[low] - 1, 1) <= _POINTS
        _park(profiles, columns[low], moved, np.where(first[low] == 1, 0, 6), line)
    end_head = head + (end - x) * after
    profiles.x[7][columns], profiles.head[7][columns] = end, end_head
    if (flat := (first == 6).nonzero()[0]).size:  # the profile ends level, over the margin
        columns, edge = columns[flat], edge[flat]
        profiles.x[6][columns], profiles.head[6][columns] = edge, end_head[flat]
        profiles.x[7][columns] = edge + margin[flat]


def _shift_transition(
    x: Array, edge: Array, margin: Array, trial: Trial
) -> tuple[Array, Array, Array]:
    """Version 2013 moves a low transition past the peak, with less load. Eq. (5.174)-(5.179)."""
    shifted = np.maximum(x[6] + margin, edge)
    past_seaward_peak = x[4, 0] + (x[5, 0] - x[4, 0]) * 0.75
    seaward = edge < past_seaward_peak
    shifted[0] = np.where(seaward, past_seaward_peak, shifted[0])
    distance = shifted - edge
    reduction = np.maximum(-0.05 * (distance / trial.hs * 1.7 + 0.5) ** 2 + 1.0125, 0.001)
    factor = np.repeat(reduction[np.newaxis], 8, axis=0)
    factor[:5, 0] = np.where(seaward, reduction[0], 1)
    factor[5:, 0] = np.where(seaward, 1, reduction[0])
    rise = distance * trial.slope
    return shifted, factor, np.array([rise[0] * seaward, rise[0] * ~seaward, *rise[1:]])
