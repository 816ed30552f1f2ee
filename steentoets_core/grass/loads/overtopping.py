"""What the design storm throws over the crest of one cross-section."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from steentoets_core.basics.numerics import BERM_SLOPE, NAN
from steentoets_core.grass.findings import Course
from steentoets_core.grass.formulas.overload import overtopping_steps
from steentoets_core.grass.formulas.overtopping import OuterProfile, Overtopping, overtopping
from steentoets_core.grass.loads.storm import Steps
from steentoets_core.grass.sod import Strength
from steentoets_core.method.profile.shape import Shape

_TRIED_LEVELS = 400  # between toe and crest, to find the one that gives a discharge


class CrestLoad:
    """`shapes` run from the toe to the top of the dike. `bed` is NaN if it is not known."""

    def __init__(self, shapes: Sequence[Shape], steps: Steps, bed: float) -> None:
        self._steps, self._peak = steps, steps.at_peak(steps.levels)
        self.top = max(shape.top for shape in shapes)
        points = [(shapes[0].y_left, shapes[0].z_left), *((s.y_right, s.z_right) for s in shapes)]
        lower = _lower_toe(shapes, self._peak, steps.at_peak(steps.hm0), bed)
        self.is_extended = bool(lower)
        x, z = zip(*lower, *points, strict=True)
        self._toe, self.profile = z[0], OuterProfile.through(x, z)

    @property
    def overflows(self) -> bool:
        return self._peak >= self.profile.crest

    @cached_property
    def discharge(self) -> float:
        """The largest in the storm [l/s/m]."""
        return NAN if self.overflows else float(self._unshifted.discharge.max())

    def shift_to(self, discharge: float) -> float:
        """How much higher [m] the water must stand for `discharge`; NaN if no level gives it."""
        levels = np.linspace(self._toe, self.profile.crest - 1e-6, _TRIED_LEVELS)
        hm0, period, angle = map(self._steps.at_peak, self._steps[2:])
        found = overtopping(self.profile, levels, hm0, period, angle).discharge
        below = np.flatnonzero(found < discharge)[-1]  # at the toe nothing comes over
        if below + 1 == len(levels):
            return NAN
        between = slice(below, below + 2)
        return float(np.interp(discharge, found[between], levels[between])) - self._peak

    def damage(self, sod: Strength, acceleration: float, shift: float = 0.0) -> Course:
        steps = self._steps._replace(levels=self._steps.levels + shift)
        run_up = (self._at(steps) if shift else self._unshifted).run_up.reshape(steps.levels.shape)
        freeboard = self.top - steps.levels
        return steps.worst(overtopping_steps(sod, freeboard, steps.waves, run_up, acceleration))

    @cached_property
    def _unshifted(self) -> Overtopping:
        return self._at(self._steps)

    def _at(self, steps: Steps) -> Overtopping:
        levels, hm0, period, angle = map(np.ravel, steps[1:])
        return overtopping(self.profile, levels, hm0, period, angle)


def _lower_toe(
    shapes: Sequence[Shape], peak: float, hm0: float, bed: float
) -> list[tuple[float, float]]:
    """The model cuts waves to the depth at the toe, but a profile may begin halfway up the dike."""
    first, level = shapes[0], peak - 3 * hm0 if math.isnan(bed) else bed
    slope = next((shape.slope for shape in shapes if shape.slope > BERM_SLOPE), None)
    if slope is None or first.z_left <= max(level, peak - 1.5 * hm0):
        return []
    return [(first.y_left - (first.z_left - level) / slope, level)]
