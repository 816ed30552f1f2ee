"""The head difference over the top layer, for a filter that is closed at both ends. Section 5.10.

Eq. (5.224)-(5.246) are used in an equivalent form whose exponentials only decay: each kink in
the head profile adds a response that fades over the length Λ·cosα. The printed recursion loses
all its digits when the leakage length is short.
"""

from __future__ import annotations

from copy import copy
from itertools import pairwise

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers
from steentoets_core.model.trace import PROFILE_OF_CASE, Uplift


def pick(values: Array, point: Numbers) -> Numbers:
    """One point of each profile: the same for all, or one number for each."""
    return values[point] if isinstance(point, int) else values[point, np.arange(len(point))]


def _sweep(kinks: Array, fading: Array) -> tuple[Array, Array]:
    """What reaches each point from the kinks up to it, and 1 + the echo from the end behind it."""
    echoes = np.ones(kinks.shape)
    np.multiply(fading, fading, out=echoes[1:])
    for previous, echo in pairwise(echoes[1:]):
        echo *= previous
    echoes += 1.0
    arrivals = kinks * echoes
    for (previous, arrival), share in zip(pairwise(arrivals), fading, strict=True):
        arrival += previous * share
    return arrivals, echoes


class HeadDifference:
    """The solution for profiles [m] whose eight points lie along the first of several axes."""

    def __init__(self, x: Array, head: Array, decay_length: Numbers) -> None:
        self.x, self.head, self.decay_length = x, head, decay_length
        spans = x[1:] - x[:-1]
        gradients = np.zeros((9, *x.shape[1:]))  # the profile is level beyond both ends
        self.gradients = gradients[1:-1] = (head[1:] - head[:-1]) / spans
        kinks = gradients[1:] - gradients[:-1]
        kinks *= decay_length / (-2 * np.expm1(-2 * (x[7] - x[0]) / decay_length))
        fading = np.exp(spans * (-1 / decay_length))
        self._from_sea, low = _sweep(kinks, fading)
        self._from_land, high = (each[::-1] for each in _sweep(kinks[::-1], fading[::-1]))
        self.at_points: Array = self._from_sea * high
        self.at_points[:7] += self._from_land[1:] * fading * low[:7]

    def of_columns(self, columns: Array) -> HeadDifference:
        """The solution for some of the profiles, numbered through all axes but the first."""
        some = copy(self)
        some.decay_length = self.decay_length.take(columns % len(self.decay_length))
        for name in ("x", "head", "at_points", "_from_sea", "_from_land"):
            setattr(some, name, getattr(self, name).reshape(8, -1).take(columns, axis=1))
        return some

    def at(self, field: Numbers, x: Array) -> Numbers:
        """φ_w [m] at `x`, in the field that begins at point number `field` (from 0)."""
        sea, land = self._arrivals(field, x)
        low_echo, high_echo = self._echoes(x)
        return sea * (1 + high_echo) + land * (1 + low_echo)

    def gradient_at(self, field: int, x: Array) -> Numbers:
        """dφ_w/dx [-] at `x` [m]."""
        sea, land = self._arrivals(field, x)
        low_echo, high_echo = self._echoes(x)
        return (land * (1 - low_echo) - sea * (1 - high_echo)) / self.decay_length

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
    solution = HeadDifference(x[:, np.newaxis], head[:, np.newaxis], uplift.decay_length)
    samples = np.linspace(x[:-1], x[1:], count, axis=1)
    values = [solution.at(field, samples[field]) for field in range(7)]
    return samples.ravel(), uplift.head_factor[case] * np.concatenate(values)
