"""The water level during the design storm, and how long it loads a zone. Section 5.7."""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import cached_property
from itertools import accumulate

from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import Stretch

TIDAL_PERIOD = 12.42  # [h]
TIME_STEP = 0.2  # [h]


class Storm:
    """A surge on top of the tide, symmetric about its peak at the design level."""

    def __init__(self, stretch: Stretch, settings: Settings) -> None:
        area, switches = settings.area, settings.switches
        self.area = area
        self.peak = stretch.design_level or 0.0
        self.duration = settings.storm_duration or area.storm_duration  # [h]
        self._has_fixed_duration = area.has_steady_level or area is Area.OOSTERSCHELDE
        self._soft_edges = switches.shallow_foreshores
        tide = (stretch.mean_high_water or 0.0) - (stretch.mean_low_water or 0.0)
        self.tide_reversed = tide < 0
        if switches.refinements_2010 and (area.is_lake or area.has_steady_level):
            tide = 0.0
        self.tidal_range = max(tide, 0.0)  # eq. (5.43)
        on_lake = area.is_lake and switches.shallow_foreshores
        self._mean_level = (stretch.lake_level or 0.0) if on_lake else 0.0

    def level(self, time: float) -> float:
        """The water level [m NAP] at `time` [h] from the peak. Eq. (5.44)-(5.46)."""
        time = abs(time)
        amplitude = self.tidal_range / 2
        tide = amplitude * (math.cos(2 * math.pi * time / TIDAL_PERIOD) - 1)
        if self.area is Area.BENEDENRIVIEREN_1_2:
            return max(self.peak + tide - 3.97 * time / (self.duration / 2), -amplitude)
        if time <= 2:
            return self.peak + tide - 0.05 * time
        fall = (self.peak - self._mean_level - 0.1 - amplitude) / ((self.duration - 4) / 2)
        return self.peak - 0.1 + tide - fall * (time - 2)

    @cached_property
    def samples(self) -> list[float]:
        """The level in the middle of each time step of half the storm, in ascending order."""
        levels, time = [], TIME_STEP / 2
        while time <= self.duration / 2:
            levels.append(self.level(time))
            time += TIME_STEP  # the rounding of this sum lets the last sample in
        return sorted(levels)

    @cached_property
    def _sums(self) -> list[float]:
        return [0.0, *accumulate(self.samples)]

    def fixed_duration(self, level: float) -> float | None:
        """The load duration [h] of the areas that prescribe one. Section 5.7.1."""
        if not self._has_fixed_duration:
            return None
        if self.area.has_steady_level:
            return 12.0
        if level > self.peak - 1:
            return 5.0
        return 25.0 if level >= self.peak - 2 else 20.0

    def hours_between(self, low: float, high: float) -> float:
        """How long the water stands between two levels, over the whole storm."""
        if not self._soft_edges:
            return 2 * self._hours_with_hard_edges(low, high)
        # The weight of eq. (5.60) and (5.61) is a trapezium: four ramps max(0, sample - foot).
        edge = (high - low) / 4
        samples, sums, ramps = self.samples, self._sums, 0.0
        count = len(samples)
        for sign, foot in (1, low - edge), (-1, low + edge), (-1, high - edge), (1, high + edge):
            first = bisect_left(samples, foot)
            ramps += sign * (sums[count] - sums[first] - foot * (count - first))
        return 2 * TIME_STEP * ramps / (2 * edge)

    def _hours_with_hard_edges(self, low: float, high: float) -> float:
        """Eq. (5.49)-(5.59): whole hours, with the crossings interpolated."""
        end = self.duration / 2
        total, previous = 0.0, self.level(0)
        entered = 0.0 if low <= previous <= high else None
        for hour in range(1, math.ceil(end) + 1):
            level = self.level(hour)
            bounds = (high, low) if level < previous else (low, high)
            first, second = (hour - (level - z) / (level - previous or 1.0) for z in bounds)
            began_now = entered is None and (previous > high >= level or previous < low <= level)
            if began_now:
                entered = first
            if entered is not None and (level <= low < previous or previous < high <= level):
                total += min(second, end) - entered
                entered = None
            elif entered is not None and hour >= end and not began_now:
                total += end - entered
            previous = level
        return total
