"""Importance sampling of the inputs other than the strength, with a plane as control variate.

This knows no revetment: it asks a `Model` for ln D_c at points x of standard normal inputs.
"""

import math
import random
from collections.abc import Callable, Sequence
from enum import Enum
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import logsumexp, ndtri
from scipy.stats import qmc

from steentoets_core.analysis.probability.loading import Array, Loading, Plane, Strength
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.model.probability import density


class Aim(Enum):
    """How near ln D_c must be, as a part of the strength's spread."""

    CLOSE = 0.3  # twice this biases β by 0.05 on rows whose g/t jumps
    FAIR = 0.7  # for a point of a curve
    ROUGH = 2.5  # for a far probe


Model = Callable[[Array, Array, Aim], Search[Array]]
"""From points and a guess of ln D_c at each, to ln D_c. The tables are on the last axis."""

PRECISION = 0.05  # the standard error of β at which sampling stops
MOST_DRAWS = 128
_NEAR, _FAR = 1.5, 4.0  # the distances of the probes, in standard deviations
_BATCH = 16
_WIDTH = 1.25  # of the sampling density
_FARTHEST = 7.0  # of a centre from the medians
_BITS = 30
_TINY = 1e-300


class Estimate(NamedTuple):
    beta: float
    error: float  # the standard error of β, as if the points were random; NaN without points


class Sample:
    """All that is known of a model: a plane through probes, and the draws so far."""

    def __init__(self, model: Model, plane: Plane, far: Array, at_far: Array) -> None:
        self.model, self.plane, self._far, self._at_far = model, plane, far, at_far
        self.points, self.values = far[:0], at_far[:0]
        self._centres: list[Array] = []  # of each batch
        self._weights = np.zeros(0)

    def estimate(self, loading: Loading, strength: Strength) -> Estimate:
        """The plane's exact β, moved by what the draws say beside the plane on the same points."""
        side = 1 if loading.plane_failure(self.plane, strength).sum() < 0.5 else -1
        exact = _beta(loading.plane_failure(self.plane, strength, side).sum())
        if not len(self.points):
            return Estimate(side * exact, math.nan if self.plane.slopes.size else 0.0)
        beta, terms = self._mean(loading.failure(self.values, strength, side))
        flat, flat_terms = self._mean(loading.failure(self.plane.at(self.points), strength, side))
        plain, corrected = (float(np.std(each, ddof=1)) for each in (terms, terms - flat_terms))
        if corrected < plain or not plain:  # or else the plane is no help
            beta, plain = beta + exact - flat, corrected
        return Estimate(side * beta, plain / math.sqrt(len(terms)))

    def _mean(self, chances: Array) -> tuple[float, Array]:
        """The β of a weighted mean, and what each point adds to its error."""
        terms = self._weights * chances
        mean = float(terms.mean())
        if mean > 0.25:  # normalised, so that it cannot exceed 1
            mean /= self._weights.mean()
            terms = self._weights * (chances - mean) / self._weights.mean()
        beta = _beta(mean)
        return beta, terms / max(_TINY, density(beta))

    def strength_for(self, beta: float, loading: Loading, spread: float) -> Strength:
        """Another strength costs no new draws."""

        def shortfall(mean: float) -> float:
            return self.estimate(loading, Strength(mean, spread)).beta - beta

        low, high = self.plane.origin.min() - 1, self.plane.origin.max() + 1
        while shortfall(low) > 0 and low > -100:
            low -= 2
        while shortfall(high) < 0 and high < 100:
            high += 2
        is_found = abs(low) < 100 and abs(high) < 100
        return Strength(brentq(shortfall, low, high, xtol=1e-6) if is_found else high, spread)

    def centres(self, loading: Loading, strength: Strength, negligible: float) -> list[Array]:
        """The design point, and the far probes that fail much more than the plane knows.

        A β above `negligible` is of no interest.
        """
        point = loading.design_point(self.plane, strength)[1]
        point = point * min(1.0, _FARTHEST / max(_TINY, float(np.linalg.norm(point))))
        beta = _beta(loading.plane_failure(self.plane, strength).sum())
        found, expected = (
            loading.failure(values, strength) for values in (self._at_far, self.plane.at(self._far))
        )
        # A cliff may lie well inside its probe.
        weight = (found - 2 * expected) * math.exp(-((_FAR - 1) ** 2) / 2)
        cliffs = self._far[weight > math.exp(-(min(max(beta, 0), negligible) ** 2) / 2) / 20]
        return [point] * (beta < negligible) + list(cliffs * (_FAR - 0.5) / _FAR)

    def refine(
        self, loading: Loading, strength: Strength, centres: list[Array], highest: float
    ) -> Search[None]:
        """Draw around centres that follow the failures, until β is precise or above `highest`."""
        limit = len(self.points) + MOST_DRAWS
        while centres and self.plane.slopes.size and len(self.points) < limit:
            yield from self._draw(centres)
            beta, error = self.estimate(loading, strength)
            error *= 2 if len(self.points) == _BATCH else 1  # so few may hide their scatter
            if error < PRECISION or beta - 4 * error > highest:
                return
            centres = self._recentred(loading, strength, centres)

    def _draw(self, centres: Sequence[Array]) -> Search[None]:
        size, first = len(centres[0]), len(self.points)
        around = np.repeat(centres, _BATCH, axis=0)
        points = around + _WIDTH * _normal_points(size, first + len(around))[first:]
        values = yield from self.model(points, self.plane.at(points), Aim.CLOSE)
        self.points = np.vstack([self.points, points])
        self.values = np.vstack([self.values, values])
        self._centres += centres
        # Against the mixture of all batches, so that no single draw gets an extreme weight.
        distances = np.sum((self.points[:, None] - np.array(self._centres)) ** 2, axis=2)
        mixture = logsumexp(-distances / (2 * _WIDTH**2), axis=1) - math.log(len(self._centres))
        self._weights = _WIDTH**size * np.exp(-np.sum(self.points**2, axis=1) / 2 - mixture)

    def _recentred(self, loading: Loading, strength: Strength, old: list[Array]) -> list[Array]:
        """Each halfway to the mean of the failures near it. One without failures is dropped."""
        side = 1 if self.estimate(loading, strength).beta > 0 else -1
        terms = self._weights * loading.failure(self.values, strength, side)
        nearest = np.argmin(np.sum((self.points[:, None] - np.array(old)) ** 2, axis=2), axis=1)
        shares = [terms * (nearest == index) for index in range(len(old))]
        return [
            (centre + share @ self.points / share.sum()) / 2
            for centre, share in zip(old, shares, strict=True)
            if share.sum() > 0.05 * terms.sum()
        ]


def probe(model: Model, sides: Sequence[Sequence[int]], guess: Array) -> Search[Sample]:
    """`sides` has for each input the signs in which it may do harm, the likeliest first."""
    axes = np.eye(len(sides))
    (origin,) = yield from model(np.zeros((1, len(sides))), guess[None], Aim.CLOSE)
    if not sides:
        return Sample(model, Plane(origin, np.zeros((0, len(origin)))), axes, origin[None][:0])
    steps = _NEAR * np.array([signs[0] for signs in sides])
    near = yield from model(axes * steps, np.tile(origin, (len(sides), 1)), Aim.CLOSE)
    plane = Plane(origin, (near - origin) / steps[:, None])
    far = np.array(
        [_FAR * s * axis for axis, signs in zip(axes, sides, strict=True) for s in signs]
    )
    return Sample(model, plane, far, (yield from model(far, plane.at(far), Aim.ROUGH)))


def _beta(probability: float) -> float:
    return -float(ndtri(min(max(probability, _TINY), 1 - 1e-16)))


@cache
def _normal_points(size: int, count: int) -> Array:
    """Sobol points with a fixed digital shift: scipy's own scrambling differs between versions."""
    seeded = random.Random(size)
    shift = np.array([seeded.getrandbits(_BITS) for _ in range(size)])
    unit = qmc.Sobol(size, scramble=False, bits=_BITS).random_base2(math.ceil(math.log2(count)))
    shifted = ((unit[:count] * 2**_BITS).astype(np.int64) ^ shift) + 0.5
    return np.asarray(ndtri(shifted / 2**_BITS))
