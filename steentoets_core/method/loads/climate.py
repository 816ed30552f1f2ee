"""The waves at any water level, read from the wave table. Sections 4.11 and 5.2."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD
from steentoets_core.model.settings import NO_FACTORS, DesignFactors

HIGHEST_WAVE = 10.0  # [m]
LONGEST_PERIOD = 30.0  # [s]
ANGLE_MARGIN = 15.0  # the method takes waves to come in this much straighter [degrees]


class Wave(NamedTuple):
    hs: float  # [m]
    tp: float  # the peak period, whatever the table holds [s]
    angle: float  # β: from the dike's normal, less the margin [degrees]

    def factored(self, factors: DesignFactors) -> Wave:
        if factors is NO_FACTORS:
            return self
        hs, tp = factors.wave_height.times(self.hs), factors.wave_period.times(self.tp)
        return Wave(hs, tp, self.angle)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Climate:
    """One wave table of one stretch, as seen from one cross-section. Its Tp follows eq. (4.4)."""

    levels: tuple[float, ...]
    hs: tuple[float, ...]
    period: tuple[float, ...]
    direction: tuple[float, ...] = ()
    lowest_waves: tuple[float, float]  # Hs and period at the first level, for eq. (4.6)
    design_level: float
    minimum_hs: float = 0.1
    spectral_period: bool = False
    dike_normal: float | None = None
    _known: dict[float, Wave] = field(default_factory=dict, init=False, repr=False)

    def at(self, level: float) -> Wave:
        """The waves at `level`, but not above the design level. Eq. (4.5)-(4.8), (5.11)-(5.14)."""
        wave = self._known.get(level)
        if wave is None:
            is_above = level > self.design_level
            wave = self.at(self.design_level) if is_above else self._read(level)
            self._known[level] = wave
        return wave

    def table_height(self, level: float) -> float:
        """Hs [m] before any limit is applied. Section 5.2."""
        level = min(level, self.design_level)
        return self._along(self.hs, self._interval(level), level)

    def _read(self, level: float) -> Wave:
        interval = self._interval(level)
        hs = self._along(self.hs, interval, level)
        period = self._along(self.period, interval, level)
        if hs < self.minimum_hs:  # eq. (4.5) and (4.6): keep the steepness of the first level
            hs = self.minimum_hs
            first_hs, first_period = self.lowest_waves
            period = first_period * math.sqrt(hs / first_hs) if first_hs > 0 else math.inf
        if self.spectral_period:
            period *= PEAK_OVER_SPECTRAL_PERIOD
        tp = min(max(period, math.sqrt(hs / 1.56 / 0.1)), LONGEST_PERIOD)  # eq. (4.7)
        angle = self._incidence(interval, level)
        return Wave(
            min(hs, HIGHEST_WAVE), tp, 0.0 if angle < ANGLE_MARGIN else angle - ANGLE_MARGIN
        )

    def incidence(self, level: float) -> float:
        """The angle between the waves and the dike's normal [degrees]. Eq. (4.10)-(4.13)."""
        level = min(level, self.design_level)
        return self._incidence(self._interval(level), level)

    def _incidence(self, interval: int, level: float) -> float:
        if self.dike_normal is None:
            return 0.0
        if not self.direction:
            return math.nan
        i = min(interval, len(self.direction) - 2)
        first, second = self.direction[i : i + 2]
        if abs(first - second) > 180:  # interpolate across north
            first, second = (first - 360, second) if first > second else (first, second - 360)
        direction = _between(level, self.levels[i], self.levels[i + 1], first, second)
        angle = abs(_half_turn(direction) - _half_turn(self.dike_normal))
        return abs(angle - 360) if angle > 180 else angle

    def _interval(self, level: float) -> int:
        """The number of the table's level below `level`; 0 if there is none."""
        interval = 0
        for upper in self.levels[1:]:
            if level <= upper:
                break
            interval += 1
        return interval

    def _along(self, series: Sequence[float], interval: int, level: float) -> float:
        i = min(interval, len(series) - 2)
        return _between(level, self.levels[i], self.levels[i + 1], series[i], series[i + 1])


def _between(x: float, x1: float, x2: float, y1: float, y2: float) -> float:
    return y1 + (y2 - y1) / (x2 - x1) * (x - x1) if x1 != x2 else y1


def _half_turn(direction: float) -> float:
    if abs(direction) > 180:
        return direction - math.copysign(360, direction)
    return direction
