"""The probability of failure for known critical thicknesses, over all loads of a year.

Table k lies at u = −Φ⁻¹(p_k), and ln D_c is linear in u between the tables. The strength ln(m·D) is
normal. Arrays of ln D_c have the tables on their last axis.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

Array = NDArray[np.float64]

CLIFF = 1e9  # as a slope beyond the tables: all fails under heavier loads, nothing under lighter
_STEP = 0.01  # of u


class Strength(NamedTuple):
    """The mean and standard deviation of ln(m·D)."""

    mean: float
    spread: float


class Plane(NamedTuple):
    """ln D_c as a linear function of the standard normal inputs x."""

    origin: Array  # for each table
    slopes: Array  # for each input, and each table

    def at(self, points: Array) -> Array:
        return self.origin + points @ self.slopes


class Loading(NamedTuple):
    """Nodes of u, with their probabilities."""

    u: Array
    weights: Array
    blend: Array  # the share of each table in each node
    beyond: Array  # how far a node lies below (negative) or above the tables
    outer_slopes: tuple[float, float] = (0.0, 0.0)  # of ln D_c there

    @classmethod
    def of_table(cls, index: int, count: int) -> "Loading":
        """The load of one table, for certain."""
        return cls(np.zeros(1), np.ones(1), np.eye(count)[:, [index]], np.zeros(1))

    @classmethod
    def of_year(cls, positions: Sequence[float], medians: Array) -> "Loading":
        """Two near tables make a noisy line, so that outside is at least as steep as the whole."""
        edges = np.union1d(np.arange(-7, 10, _STEP), positions)
        u, weights = (edges[1:] + edges[:-1]) / 2, -np.diff(ndtr(-edges))
        blend = np.array([np.interp(u, positions, unit) for unit in np.eye(len(positions))])
        rises = np.diff(medians) / np.diff(positions)
        whole = (medians[-1] - medians[0]) / (positions[-1] - positions[0])
        slopes = whole, max(rises[-1], whole)
        return cls(u, weights, blend, u - np.clip(u, positions[0], positions[-1]), slopes)

    def critical(self, at_tables: Array) -> Array:
        outer: Array = self.beyond * np.where(self.beyond < 0, *self.outer_slopes)
        return at_tables @ self.blend + outer

    def failure(self, at_tables: Array, strength: Strength, side: int = 1) -> Array:
        """The probability given each x. A `side` of −1 gives that of holding."""
        margins = (self.critical(at_tables) - strength.mean) / strength.spread
        return np.asarray(ndtr(side * margins) @ self.weights)

    def plane_failure(self, plane: Plane, strength: Strength, side: int = 1) -> Array:
        """What each node adds to the plane's exact probability."""
        margins, _ = self._plane_margins(plane, strength)
        return np.asarray(ndtr(side * margins) * self.weights)

    def design_point(self, plane: Plane, strength: Strength) -> tuple[float, Array]:
        """The likeliest u and x at which the plane meets the strength."""
        margins, spreads = self._plane_margins(plane, strength)
        node = np.argmin(margins**2 + self.u**2)
        slopes = plane.slopes @ self.blend[:, node]
        return float(self.u[node]), -margins[node] * slopes / spreads[node]

    def _plane_margins(self, plane: Plane, strength: Strength) -> tuple[Array, Array]:
        spreads = np.sqrt(strength.spread**2 + np.sum((plane.slopes @ self.blend) ** 2, axis=0))
        return (self.critical(plane.origin) - strength.mean) / spreads, spreads
