"""The design storm on one outer slope, and the damage that it does at any level."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import EPS, Array
from steentoets_core.grass.erosion import impact_damage, run_up_damage
from steentoets_core.grass.sod import Sod
from steentoets_core.method.loads.climate import Climate
from steentoets_core.method.loads.run_up import berm_effect
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD
from steentoets_core.method.profile.shape import Shape

TIME_STEP = 0.25  # [h], Tabel 6.1
LEVEL_STEP = 0.02  # between the constant water levels that are tried [m]
DEEPEST = 15.0  # no constant level is tried further below the peak [m]
HIGHEST_RUN_UP = 100.0  # [m]


def storm_steps(storm: Storm, toe: float) -> tuple[Array, Array]:
    """Hours and water levels: a row for each storm that could occur, a column for each step.

    Most areas have one curve. The Oosterschelde and the rivers have a duration for a constant
    level instead, which may be any level up to the peak.
    """
    if storm.fixed_duration(storm.peak) is not None:
        depth = min(max(storm.peak - toe, 0), DEEPEST)
        levels = storm.peak - LEVEL_STEP * np.arange(math.floor(depth / LEVEL_STEP) + 1)
        hours = np.array([storm.fixed_duration(level) for level in levels])
        return hours[:, None], levels[:, None]
    # One step is centred on the peak. Each other one stands for its mirror image too.
    half = storm.duration / 2
    times = TIME_STEP * np.arange(math.ceil(half / TIME_STEP + 0.5))
    hours = 2 * np.diff(np.minimum(times + TIME_STEP / 2, half), prepend=0)
    return hours[None, :], np.array([[storm.level(time) for time in times]])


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
    """`shapes` are the outer slope from the toe up. Each damage is that of the worst storm."""

    def __init__(self, shapes: Sequence[Shape], climate: Climate, storm: Storm) -> None:
        self._shapes = shapes
        self.peak = storm.peak
        self._hours, self._levels = storm_steps(storm, shapes[0].bottom)
        waves = [climate.at(level) for level in self._levels.flat]
        self._hm0 = self._per_step([wave.hs for wave in waves])
        self._period = self._per_step([wave.tp for wave in waves]) / PEAK_OVER_SPECTRAL_PERIOD
        self._angle = self._per_step([climate.incidence(level) for level in self._levels.flat])
        self._holds_from: dict[Sod, float] = {}

    def _per_step(self, values: Sequence[float]) -> Array:
        return np.reshape(values, self._levels.shape)

    def worst_impact(self, sod: Sod, bottom: float, top: float) -> tuple[float, float]:
        """The most damaged level from `bottom` to `top`, and its damage."""
        levels, damages = self._impacts(sod, bottom, top)
        worst = len(levels) - 1 - int(np.argmax(damages[::-1]))
        return float(levels[worst]), float(damages[worst])

    def _impacts(self, sod: Sod, bottom: float, top: float) -> tuple[Array, Array]:
        """The damage drops only just above a water level, so those levels hold every maximum."""
        levels = np.unique(np.clip(self._levels, bottom, top))
        steps = (self._hours, self._levels, self._hm0, self._angle)
        return levels, impact_damage(sod, levels[:, None, None], *steps).max(axis=-1)

    def run_up(self, sod: Sod, level: float) -> float:
        steps = (self._hours, self._levels, self._hm0, self._period)
        slope, berm_factor = self._profile
        return float(run_up_damage(sod, level, *steps, slope, self._angle, berm_factor).max())

    @cached_property
    def _profile(self) -> tuple[Array, Array]:
        factors = [
            berm_effect(self._shapes, level, hm0, extend=True).factor(hm0)
            for level, hm0 in zip(self._levels.flat, self._hm0.flat, strict=True)
        ]
        return mean_slope(self._shapes, self._levels, self._hm0), self._per_step(factors)

    def holds_from(self, sod: Sod) -> float:
        """The lowest level above which neither load breaks the sod; at least that of the toe."""
        if sod not in self._holds_from:
            self._holds_from[sod] = self._search(sod)
        return self._holds_from[sod]

    def _search(self, sod: Sod) -> float:
        toe = self._shapes[0].bottom
        if self.run_up(sod, self.peak) >= 1:
            centimetres = range(math.ceil(100 * self.peak), int(100 * (self.peak + HIGHEST_RUN_UP)))
            first = bisect_left(centimetres, True, key=lambda z: self.run_up(sod, z / 100) < 1)
            return max((centimetres.start + first) / 100, toe)
        levels, damages = self._impacts(sod, min(toe, self.peak), self.peak)
        highest_failure = levels[damages >= 1].max(initial=-np.inf)
        return max(min(float(highest_failure) + 1e-6, self.peak), toe)
