"""The design storm for grass as a series of steps, with the waves of each (section 6.5.5)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import Array
from steentoets_core.grass.findings import Course
from steentoets_core.grass.formulas.erosion import wave_count
from steentoets_core.method.loads.climate import Climate
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD
from steentoets_core.model.settings import Area

TIME_STEP = 0.25  # [h], Tabel 6.1
LEVEL_STEP = 0.02  # between the constant water levels that are tried [m]
DEEPEST = 15.0  # no constant level is tried further below the peak [m]

# Figuur 6.3, for Benedenrivieren 1-2: the surge below its peak [m], by the hours since then.
_RIVER_SURGE = {
    **{-125: 1.87, -100: 1.85, -75: 1.80, -50: 1.70, -25: 1.58, -20: 1.54, -15: 1.20, -10: 0.20},
    **{-5: 0.10, 0: 0.0, 5: 0.15, 10: 0.30, 15: 1.20, 20: 1.40, 25: 1.50, 50: 1.65, 75: 1.75},
    **{100: 1.85, 125: 1.87},
}


class Steps(NamedTuple):
    """Each array has a row for every storm that could occur, and a column for every step."""

    hours: Array
    levels: Array
    hm0: Array
    period: Array  # Tm-1,0
    angle: Array

    @property
    def waves(self) -> Array:
        return np.asarray(wave_count(self.hours, self.period))

    def at_peak(self, values: Array) -> float:
        return float(values.flat[np.argmax(self.levels)])

    def worst(self, damages: Array) -> Course:
        """The storm that does most of these damages."""
        storm = np.argmax(damages.sum(axis=-1))
        return Course(self.hours[storm], self.levels[storm], damages[storm])


def storm_steps(storm: Storm, climate: Climate, toe: float) -> Steps:
    def waves_at(level: float) -> tuple[float, float, float]:
        wave = climate.at(level)
        return wave.hs, wave.tp / PEAK_OVER_SPECTRAL_PERIOD, climate.incidence(level)

    hours, levels = water_levels(storm, toe)
    return Steps(hours, levels, *np.moveaxis(per_level(levels, waves_at), -1, 0))


def per_level(levels: Array, find: Callable[[float], object]) -> Array:
    """A storm passes most levels twice, so `find` is asked once for each."""
    distinct, where = np.unique(levels, return_inverse=True)
    return np.array([find(level) for level in distinct.tolist()])[where.reshape(levels.shape)]


def water_levels(storm: Storm, toe: float) -> tuple[Array, Array]:
    """The hours and levels of `Steps`.

    Most areas have one curve, with a step centred on the peak. The Oosterschelde and the rivers
    have a duration for a constant level instead, which may be any level up to the peak.
    """
    if storm.fixed_duration(storm.peak) is not None:
        depth = min(max(storm.peak - toe, 0), DEEPEST)
        levels = storm.peak - LEVEL_STEP * np.arange(math.floor(depth / LEVEL_STEP) + 1)
        hours = np.array([storm.fixed_duration(level) for level in levels])
        return hours[:, None], levels[:, None]
    half = storm.duration / 2
    last = math.ceil(half / TIME_STEP - 0.5)
    times = TIME_STEP * np.arange(-last, last + 1)
    hours = np.diff(np.minimum(times + TIME_STEP / 2, half), prepend=-half)
    return hours[None, :], storm_curve(storm, times)[None, :]


def storm_curve(storm: Storm, times: Array) -> Array:
    """The water levels [m NAP] at `times` [h] from the peak."""
    if storm.area is not Area.BENEDENRIVIEREN_1_2:
        return np.array([storm.level(time) for time in times.tolist()])
    # The manual calls this Steentoets' storm, but eq. (5.44) falls much faster.
    surge = np.interp(times, list(_RIVER_SURGE), list(_RIVER_SURGE.values()))
    return np.asarray(storm.peak - surge + [storm.tide(time) for time in times.tolist()])
