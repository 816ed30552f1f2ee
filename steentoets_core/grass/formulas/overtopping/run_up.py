"""Run-up on slopes with level berms, which depends on the part of them that it reaches.

Loads lie along the last axis of every array, and slopes or berms along the first.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers
from steentoets_core.grass.formulas.overtopping import formulas
from steentoets_core.grass.formulas.overtopping.profile import SAME_PLACE, STEEPEST_SLOPE, Reading

TOLERANCE = 0.001  # [m], as in DikesOvertopping
UNDAMPED_ROUNDS, MOST_ROUNDS = 5, 100


class Loads(NamedTuple):
    water_level: Array
    hm0: Array
    wave_length: Array
    angle: Array

    def only(self, chosen: Array) -> "Loads":
        return Loads(*(values[chosen] for values in self))


class Terraces:
    """A `Reading` with level berms, under loads that each have their own toe and berm sizes."""

    def __init__(
        self, reading: Reading, widths: Array, rises: Array, toe: Array, loads: Loads
    ) -> None:
        self._loads, self._toe, self._crest = loads, toe, reading.joints[-1]
        self._cotangents, berms = reading.cotangents, reading.berm_joints
        # The slopes on both sides of a berm are extended to its mid height.
        joints = np.repeat(reading.joints[:, None], len(toe), axis=1)
        joints[berms] -= rises / 2
        self._feet, self._heights = joints[:-1], np.diff(joints, axis=0)
        self._levels = levels = joints[berms]
        taken = rises / 2 * (self._cotangents[berms - 1] + self._cotangents[berms])[:, None]
        self._widths = np.where(levels > toe, np.maximum(widths - taken, 0), 0)
        self._lengths = np.reshape([self._length_around(level) for level in levels], levels.shape)
        self._depths = loads.water_level - levels
        self._lowest = np.maximum(loads.water_level - 1.5 * loads.hm0, toe)
        self._run_to_lowest = self._run_to(self._lowest)

    def _run_to(self, level: Array) -> Numbers:
        """The horizontal distance [m] up to `level`, without the berms."""
        return self._cotangents @ np.minimum(np.maximum(level - self._feet, 0), self._heights)

    def _length_around(self, level: Array) -> Numbers:
        """L_berm [m]: from Hm0 below `level` to Hm0 above it, with the berms in that range."""
        hm0 = self._loads.hm0
        slopes = self._run_to(level + hm0) - self._run_to(np.maximum(level - hm0, self._toe))
        return slopes + (self._widths * (np.abs(self._levels - level) <= hm0 + SAME_PLACE)).sum(0)

    def slope(self, run_up: Array) -> tuple[Array, Array]:
        """The mean tan α and its ξ. A wall would make them infinite, so 1:1 is the limit."""
        highest = np.minimum(self._loads.water_level + run_up, self._crest)
        rise, run = highest - self._lowest, self._run_to(highest) - self._run_to_lowest
        tan_alpha = rise / np.maximum(run, rise / STEEPEST_SLOPE)
        return tan_alpha, tan_alpha * np.sqrt(self._loads.wave_length / self._loads.hm0)

    def berm_factor(self, run_up: Array) -> Numbers:
        weights = formulas.berm_weight(self._depths, self._loads.hm0, run_up)
        return formulas.combined_berm_factor(self._widths, self._lengths, weights)

    def run_up(self) -> Array:
        """z2% [m] above the water."""
        height = self._loads.hm0 * formulas.run_up_obliqueness(self._loads.angle)

        def improved(guess: Array) -> Numbers:
            _, xi = self.slope(guess)
            without_berms = height * formulas.relative_run_up(xi, 1.0)
            return height * formulas.relative_run_up(xi, self.berm_factor(without_berms))

        return _fixed_point(improved, 1.5 * self._loads.hm0)


def _fixed_point(improved: Callable[[Array], Array], guess: Array) -> Array:
    """A value that has settled is held, so that no load depends on the others in the call."""
    damping, last_step = np.ones_like(guess), np.zeros_like(guess)
    for round_number in range(1, MOST_ROUNDS + 1):
        result = improved(guess)
        step = np.where(np.abs(result - guess) < TOLERANCE, 0, result - guess)
        if not step.any():
            break
        if round_number >= UNDAMPED_ROUNDS:  # at a sharp bend the value swings to and fro
            damping = np.where(step * last_step < 0, damping / 2, damping)
        guess, last_step = guess + damping * step, step
    return result
