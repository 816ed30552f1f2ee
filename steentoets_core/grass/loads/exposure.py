"""The damage that the design storm does at any level of an outer slope."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import EPS, Array
from steentoets_core.grass.findings import Course, Figure
from steentoets_core.grass.formulas.bm_gras import FORESHORE_SLOPES, bm_gras_steps
from steentoets_core.grass.formulas.erosion import impact_steps, run_up_height
from steentoets_core.grass.formulas.overload import run_up_steps
from steentoets_core.grass.loads.storm import Steps, per_level
from steentoets_core.grass.sod import Strength
from steentoets_core.grass.verdicts import Zone
from steentoets_core.method.loads.run_up import berm_effect
from steentoets_core.method.profile.segment_types import Foreshore
from steentoets_core.method.profile.shape import Shape

HIGHEST_RUN_UP = 100.0  # [m]
DEEPEST_FORESHORE = 10.0  # that BM Gras takes [m]
# Depths at the peak, in Hm0. The damage is not highest in deep water, but somewhere among these.
UNKNOWN_DEPTHS = np.arange(2, 5.1, 0.5)


def mean_slope(shapes: Sequence[Shape], level: Array, hm0: Array) -> Array:
    """tan α from 1.5·Hm0 below to 1.5·Hm0 above `level`, without berms; the ends are extended."""
    slopes = [shape for shape in shapes if not shape.is_berm]
    require(bool(slopes), "Het buitentalud bestaat alleen uit een berm. Voeg een talud toe.")
    bottoms = np.array([-np.inf, *(shape.bottom for shape in slopes[1:])])
    tops = np.array([*(shape.top for shape in slopes[:-1]), np.inf])
    low, high = (level - 1.5 * hm0)[..., None], (level + 1.5 * hm0)[..., None]
    # Waves that stay within the height of a berm meet no slope; EPS then averages all of them.
    rises = np.maximum(np.minimum(tops, high) - np.maximum(bottoms, low), EPS)
    runs = rises / [shape.slope for shape in slopes]
    return np.asarray(rises.sum(axis=-1) / runs.sum(axis=-1))


class Exposure:
    """`shapes` are the outer slope from the toe up. A foreshore without a level takes the worst."""

    def __init__(
        self, shapes: Sequence[Shape], steps: Mapping[Zone, Steps], foreshore: Foreshore
    ) -> None:
        self._shapes, self._foreshore = shapes, foreshore
        self._impact, self._run_up = steps[Zone.IMPACT], steps[Zone.RUN_UP]
        self._peak = float(self._impact.levels.max())
        self._holds_from: dict[Strength, float] = {}

    def worst_impact(self, sod: Strength, bottom: float, top: float) -> tuple[float, Course]:
        """The most damaged level from `bottom` to `top`."""
        levels, damages = self._impacts(sod, bottom, top)
        totals = damages.sum(axis=-1).max(axis=-1)
        worst = len(levels) - 1 - int(np.argmax(totals[::-1]))
        return float(levels[worst]), self._impact.worst(damages[worst])

    def holds_head_on(self, sod: Strength, bottom: float, top: float) -> bool:
        """Whether the sod would also stand the impacts if all came at right angles."""
        return bool(self._impacts(sod, bottom, top, head_on=True)[1].sum(axis=-1).max() < 1)

    def _impacts(
        self, sod: Strength, bottom: float, top: float, head_on: bool = False
    ) -> tuple[Array, Array]:
        """The damage drops only just above a water level, so those levels hold every maximum."""
        hours, water, hm0, _, angle = self._impact
        levels = np.unique(np.clip(water, bottom, top))
        return levels, np.asarray(
            impact_steps(sod, levels[:, None, None], hours, water, hm0, 0.0 if head_on else angle)
        )

    def run_up(self, sod: Strength, level: float) -> dict[Figure, Course]:
        """By both methods."""
        steps, slope = self._run_up, np.clip(self._foreshore.slope, *FORESHORE_SLOPES)
        load = sod, np.maximum(level - steps.levels, 0), steps.waves, self.run_up_heights
        by_depth = bm_gras_steps(*load, steps.hm0, self._depths, slope)
        return {
            Figure.RAYLEIGH: steps.worst(run_up_steps(*load)),
            Figure.BM_GRAS: max(map(steps.worst, by_depth), key=lambda course: course.damage),
        }

    @cached_property
    def _depths(self) -> Array:
        """In each step, for each bed that is tried.

        No water is shallower than its waves are high, and there the formula would run away.
        """
        steps, level = self._run_up, self._foreshore.level
        tried = self._peak - UNKNOWN_DEPTHS * steps.at_peak(steps.hm0)
        beds = tried if math.isnan(level) else np.array([level])
        return np.maximum(
            np.minimum(steps.levels - beds[:, None, None], DEEPEST_FORESHORE), steps.hm0
        )

    @cached_property
    def run_up_heights(self) -> Array:
        """z2% [m] in each step."""
        _, levels, hm0, period, angle = self._run_up
        heights = dict(zip(levels.ravel().tolist(), hm0.ravel().tolist(), strict=True))

        def berm_factor(level: float) -> float:
            berm = berm_effect(self._shapes, level, heights[level], extend=True)
            return float(berm.factor(heights[level]))

        slope = mean_slope(self._shapes, levels, hm0)
        return np.asarray(run_up_height(hm0, period, slope, angle, per_level(levels, berm_factor)))

    def holds_from(self, sod: Strength) -> float:
        """The lowest level above which no load breaks the sod; at least that of the toe."""
        if sod not in self._holds_from:
            self._holds_from[sod] = self._search(sod)
        return self._holds_from[sod]

    def _search(self, sod: Strength) -> float:
        def holds(level: float) -> bool:
            return all(course.damage < 1 for course in self.run_up(sod, level).values())

        toe, peak = self._shapes[0].bottom, self._peak
        if not holds(peak):
            centimetres = range(math.ceil(100 * peak), int(100 * (peak + HIGHEST_RUN_UP)))
            first = bisect_left(centimetres, True, key=lambda z: holds(z / 100))
            return max((centimetres.start + first) / 100, toe)
        levels, damages = self._impacts(sod, min(toe, peak), peak)
        highest_failure = levels[damages.sum(axis=-1).max(axis=-1) >= 1].max(initial=-np.inf)
        return max(min(float(highest_failure) + 1e-6, peak), toe)
