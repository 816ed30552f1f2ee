"""The head difference over the top layer, for a filter that is closed at both ends. Section 5.10.

Eq. (5.224)-(5.246) are used in an equivalent form whose exponentials only decay: each kink in
the head profile adds a response that fades over the length Λ·cosα. The printed recursion loses
all its digits when the leakage length is short.
"""

from __future__ import annotations

from copy import copy

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers
from steentoets_core.model.trace import PROFILE_OF_CASE, Uplift


def pick(values: Array, point: Numbers) -> Array:
    """One point of each profile: the same for all, or one number for each."""
    if isinstance(point, int):
        return np.asarray(values[point])
    flat_index = point * point.size + np.arange(point.size).reshape(point.shape)
    picked: Array = values.take(flat_index)
    return picked


class HeadDifference:
    """The solution for profiles whose eight points lie along the first axis."""

    def __init__(self, x: Array, head: Array, decay_length: Numbers) -> None:
        self.x, self.decay_length = x, decay_length
        spans = x[1:] - x[:-1]
        gradients = np.zeros((9, *x.shape[1:]))  # the profile is level beyond both ends
        self.gradients = gradients[1:-1] = (head[1:] - head[:-1]) / spans
        kinks = decay_length * (gradients[1:] - gradients[:-1])
        kinks /= -2 * np.expm1(-2 * (x[7] - x[0]) / decay_length)
        fading = np.exp(-spans / decay_length)
        low, high = (1 + echo for echo in self._echoes(x))
        # What arrives at each point from the kinks up to it, and from the kinks from it on.
        self._from_sea, self._from_land = kinks * low, kinks * high
        for point in range(7):
            self._from_sea[point + 1] += self._from_sea[point] * fading[point]
            self._from_land[6 - point] += self._from_land[7 - point] * fading[6 - point]
        self.at_points: Array = self._from_sea * high
        self.at_points[:7] += self._from_land[1:] * fading * low[:7]

    def of_profile(self, number: int) -> HeadDifference:
        """The solution for one of several profiles that lie along the second axis."""
        one = copy(self)
        for name in ("x", "gradients", "at_points", "_from_sea", "_from_land"):
            setattr(one, name, getattr(self, name)[:, number])
        return one

    def at(self, field: Numbers, x: Array) -> Array:
        """φ_w [m] at `x`, in the field that begins at point number `field` (from 0)."""
        sea, land = self._arrivals(field, x)
        low_echo, high_echo = self._echoes(x)
        value: Array = sea * (1 + high_echo) + land * (1 + low_echo)
        return value

    def gradient_at(self, field: int, x: Array) -> Array:
        """dφ_w/dx [-]."""
        sea, land = self._arrivals(field, x)
        low_echo, high_echo = self._echoes(x)
        gradient: Array = (land * (1 - low_echo) - sea * (1 - high_echo)) / self.decay_length
        return gradient

    def _arrivals(self, field: Numbers, x: Array) -> tuple[Array, Array]:
        sea = np.exp((pick(self.x, field) - x) / self.decay_length)
        land = np.exp((x - pick(self.x, field + 1)) / self.decay_length)
        return pick(self._from_sea, field) * sea, pick(self._from_land, field + 1) * land

    def _echoes(self, x: Array) -> tuple[Array, Array]:
        """The reflections from the closed lower and upper end."""
        rate = -2 / self.decay_length
        return np.exp(rate * (x - self.x[0])), np.exp(rate * (self.x[7] - x))


def head_difference_curve(uplift: Uplift, case: int, count: int = 40) -> tuple[Array, Array]:
    """x and φ_w [m] along the slope for a load case of the trace, `count` samples per field."""
    profile = PROFILE_OF_CASE[case]
    x, head = np.array(uplift.x[profile]), np.array(uplift.head[profile])
    solution = HeadDifference(x, head, uplift.decay_length)
    samples = np.linspace(x[:-1], x[1:], count, axis=1)
    values = [solution.at(field, samples[field]) for field in range(7)]
    return samples.ravel(), uplift.head_factor[case] * np.concatenate(values)
