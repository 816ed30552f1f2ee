"""The normal force: joints that take no tension, on a bed that slips. Sections 2.4-2.7.

The equations of a step are the minimum of a convex energy that is quadratic in pieces. Newton's
method finds it exactly, with any number of open joints; the report's trials allow only one.
"""

import numpy as np

from steentoets_core.basics.numerics import Array
from steentoets_core.model.messages import SteentoetsError

_TOLERANCE = 1e-9  # of the balance of each stone, as a share of the largest load
_ROUNDS_PER_STONE = 20


class Chain:
    """Stones in a row, which remember how far each has slipped. Stiffnesses are in N/m².

    `joints` starts with the toe. `springs` hold stones to where they began, and never slip.
    """

    def __init__(self, joints: Array, bed: float, springs: Array) -> None:
        from scipy.linalg.lapack import dptsv

        self._solve_banded = dptsv
        self._joints, self._bed, self._springs = joints, bed, springs
        self._is_sprung = bool(springs.any())
        # A trace of stiffness keeps the system regular when loose stones float.
        self._trace = max(1e-7 * bed, 1e-13 * joints[1:].max())
        self._shifts, self._slips = np.zeros((2, len(joints)))

    def can_balance(self, loads: Array, grips: Array) -> Array:
        """For each step: whether no joint pushes the stones above it up the slope."""
        holds = np.where(self._springs > 0, np.inf, grips) - loads
        return np.asarray(holds[:, ::-1].cumsum(axis=1).min(axis=1) >= 0)

    def settle(self, loads: Array, grips: Array) -> Array:
        """N [N/m] below each stone, for `loads` up the slope and the most friction of the bed."""
        shifts, tolerance = self._shifts, _TOLERANCE * np.abs(loads).max()
        for _ in range(_ROUNDS_PER_STONE * len(loads) + 100):
            squeeze = _closing(shifts)
            stretch = self._bed * (shifts - self._slips)
            friction = np.minimum(np.maximum(stretch, -grips), grips)
            stiffness = self._joints * (squeeze >= 0)
            forces: Array = stiffness * squeeze
            residual = loads + forces - friction
            residual[:-1] -= forces[1:]
            if self._is_sprung:
                residual -= self._springs * shifts
            if np.abs(residual).max() < tolerance + self._rounding(shifts):
                self._shifts, self._slips = shifts, shifts - friction / self._bed
                return np.abs(forces)  # an open joint has −0
            diagonal = np.where(np.abs(stretch) < grips, self._bed, self._trace)
            diagonal += stiffness + self._springs
            diagonal[:-1] += stiffness[1:]
            *_, change, failure = self._solve_banded(diagonal, -stiffness[1:], residual)
            if failure:
                break
            shifts = shifts + change * self._best_share(change, residual, squeeze, stretch, grips)
        raise SteentoetsError(
            "De normaalkracht is niet te berekenen: controleer de stijfheden en de stijghoogten."
        )

    def _rounding(self, shifts: Array) -> float:
        """The noise [N/m] in a force, which is the difference of two far larger numbers."""
        return float(2e-15 * self._joints[-1] * np.abs(shifts).max())

    def _best_share(
        self, change: Array, residual: Array, squeeze: Array, stretch: Array, grips: Array
    ) -> float:
        """The multiple of `change` with the least energy.

        Along it the energy's curvature jumps wherever a joint opens or closes, or a stone starts or
        stops slipping. Between those kinks its slope is linear.
        """
        closing, pull = _closing(change), self._bed * change
        joint, bed = self._joints * closing * np.abs(closing), np.abs(change) * pull
        with np.errstate(divide="ignore", invalid="ignore"):
            kinks = np.concatenate(
                (-squeeze / closing, (-grips - stretch) / pull, (grips - stretch) / pull)
            )
        jumps = np.concatenate((joint, bed, -bed))
        ahead = np.flatnonzero((kinks > 0) & (kinks < np.inf))
        ahead = ahead[kinks[ahead].argsort()]
        curvature = jumps[kinks <= 0].sum() - np.minimum(joint, 0).sum()
        if self._is_sprung:
            curvature += self._springs @ change**2
        share, slope = 0.0, -float(residual @ change)
        for kink, jump in zip(kinks[ahead].tolist(), jumps[ahead].tolist(), strict=True):
            if (further := slope + curvature * (kink - share)) >= 0:
                break
            share, slope, curvature = kink, further, curvature + jump
        return float(share - slope / curvature) if curvature > 0 else share


def _closing(shifts: Array) -> Array:
    """How far each joint is pressed together [m]."""
    closing = -shifts
    closing[1:] += shifts[:-1]
    return closing
