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
_Line = tuple[float, float, float]  # a level, the value there, and its gradient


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
    half_sector: float = 0.0  # the waves may come from this far beside `direction` [degrees]
    least_margin: float = ANGLE_MARGIN
    _known: dict[float, Wave] = field(default_factory=dict, init=False, repr=False)
    _lines: dict[int, list[_Line]] = field(default_factory=dict, init=False, repr=False)

    def at(self, level: float) -> Wave:
        """The waves at `level`, but not above the design level. Eq. (4.5)-(4.8), (5.11)-(5.14)."""
        wave = self._known.get(level)
        if wave is None:
            wave = self._known[level] = self._read(level)
        return wave

    def table_height(self, level: float) -> float:
        """Hs [m] before any limit is applied. Section 5.2."""
        return self._interpolated(level)[0]

    def incidence(self, level: float) -> float:
        """The angle between the waves and the dike's normal [degrees]. Eq. (4.10)-(4.13)."""
        angle = self._from_normal(self._interpolated(level)[2]) - self.half_sector
        return 0.0 if angle < 0 else angle

    def _read(self, level: float) -> Wave:
        hs, period, direction = self._interpolated(level)
        if hs < self.minimum_hs:  # eq. (4.5) and (4.6): keep the steepness of the first level
            hs = self.minimum_hs
            first_hs, first_period = self.lowest_waves
            period = first_period * math.sqrt(hs / first_hs) if first_hs > 0 else math.inf
        if self.spectral_period:
            period *= PEAK_OVER_SPECTRAL_PERIOD
        shortest = math.sqrt(hs / 1.56 / 0.1)  # eq. (4.7)
        tp = shortest if shortest > period else period
        tp, angle = (
            LONGEST_PERIOD if tp > LONGEST_PERIOD else tp,
            self._from_normal(direction) - max(self.half_sector, self.least_margin),
        )
        return Wave(hs if hs < HIGHEST_WAVE else HIGHEST_WAVE, tp, 0.0 if angle < 0 else angle)

    def _from_normal(self, direction: float) -> float:
        if self.dike_normal is None:
            return 0.0
        angle = abs(_half_turn(direction) - _half_turn(self.dike_normal))
        return abs(angle - 360) if angle > 180 else angle

    def _interpolated(self, level: float) -> tuple[float, float, float]:
        """Hs, the period and the direction, on the lines from the table's level below `level`."""
        level, interval = self.design_level if level > self.design_level else level, 0
        for upper in self.levels[1:]:
            if level <= upper:
                break
            interval += 1
        if interval not in self._lines:
            series = (self.hs, False), (self.period, False), (self.direction, True)
            self._lines[interval] = [self._line(interval, *each) for each in series]
        (x1, hs, rise), (x2, period, growth), (x3, direction, turn) = self._lines[interval]
        return (
            hs + rise * (level - x1),
            period + growth * (level - x2),
            direction + turn * (level - x3),
        )

    def _line(self, interval: int, series: Sequence[float], is_direction: bool) -> _Line:
        if not series:
            return 0.0, math.nan, 0.0
        i = min(interval, len(series) - 2)
        (x1, x2), (first, second) = self.levels[i : i + 2], series[i : i + 2]
        if is_direction and abs(first - second) > 180:  # interpolate across north
            first, second = (first - 360, second) if first > second else (first, second - 360)
        return x1, first, (second - first) / (x2 - x1) if x1 != x2 else 0.0


def sector_middle(start: float, end: float) -> tuple[float, float]:
    """The middle and the half width [degrees] of the shorter arc. Eq. (4.49)-(4.57) of 2010.

    >>> sector_middle(330, 30), sector_middle(285, 255)
    ((0.0, 30.0), (270.0, 15.0))
    """
    if abs(start - end) > 180:
        start, end = _half_turn(start), _half_turn(end)
    middle, width = (start + end) / 2, abs(start - end)
    return (middle + 180, 180 - width / 2) if width > 180 else (middle, width / 2)


def _half_turn(direction: float) -> float:
    return (
        direction - 360 if direction > 180 else direction + 360 if direction < -180 else direction
    )
