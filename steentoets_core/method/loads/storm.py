"""The water level during the design storm, and how long it loads a zone. Section 5.7."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers, where
from steentoets_core.model.editions import Edition, find_edition
from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import Stretch

TIDAL_PERIOD = 12.42  # [h]
TIME_STEP = 0.2  # [h]


class Storm:
    """A surge on top of the tide, symmetric about its peak at the design level."""

    def __init__(
        self, stretch: Stretch, settings: Settings, edition: Edition | None = None
    ) -> None:
        area, switches = settings.area, settings.switches
        edition = edition or find_edition(settings.edition)
        self.area = area
        self.peak = stretch.design_level or 0.0
        self.duration = settings.storm_duration or area.storm_duration  # [h]
        self.longest_load = self.duration if edition.duration_limited_to_storm else math.inf
        self.soft_edges = switches.shallow_foreshores
        tide = (stretch.mean_high_water or 0.0) - (stretch.mean_low_water or 0.0)
        self.tide_reversed = tide < 0
        if switches.refinements_2010 and (area.is_lake or area.has_steady_level):
            tide = 0.0
        self.tidal_range = max(tide, 0.0)  # eq. (5.43)
        on_lake = area.is_lake and switches.shallow_foreshores and edition.has_lake_level
        self._mean_level = (stretch.lake_level or 0.0) if on_lake else 0.0

    def tide(self, time: float) -> float:
        """The tide [m] at `time` [h] from the peak, counted from high water."""
        return self.tidal_range / 2 * (math.cos(2 * math.pi * time / TIDAL_PERIOD) - 1)

    def level(self, time: float) -> float:
        """The water level [m NAP] at `time` [h] from the peak. Eq. (5.44)-(5.46)."""
        time = abs(time)
        amplitude = self.tidal_range / 2
        tide = self.tide(time)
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
    def sample_array(self) -> Array:
        return np.array(self.samples)

    @cached_property
    def sums(self) -> Array:
        return np.cumsum([0.0, *self.samples])

    def fixed_duration(self, level: float) -> float | None:
        return fixed_duration(self.area, level, self.peak)

    def excess(self, foot: float) -> float:
        """The sum of max(0, sample - `foot`) [m]."""
        first = bisect_left(self.samples, foot)
        return float(self.sums[-1] - self.sums[first] - foot * (len(self.samples) - first))

    def hours_with_hard_edges(self, low: float, high: float) -> float:
        """Over half the storm: whole hours, with the crossings interpolated. Eq. (5.49)-(5.59)."""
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


class Storms:
    """A storm for each of many trials, read as one `Storm` whose numbers are arrays."""

    def __init__(self, storms: Sequence[Storm], number: Array) -> None:
        """`number` says for each trial which of `storms` it has. They have the same settings."""
        self._storms, self._number = storms, number
        first = storms[0]
        self.area, self.soft_edges = first.area, first.soft_edges
        self.longest_load = first.longest_load
        self.peak = np.array([storm.peak for storm in storms])[number]

    def excess(self, foot: Array) -> Numbers:
        """As `Storm.excess`, with the trials along the last axis."""
        samples = np.array([storm.sample_array for storm in self._storms])
        sums, count = np.array([storm.sums for storm in self._storms]), samples.shape[1]
        # Each storm is raised above the one before, so that one search serves them all.
        lifts = np.arange(len(samples)) * (2.0 * np.abs(samples).max(initial=0.0) + 1.0)
        place = (samples + lifts[:, np.newaxis]).ravel().searchsorted(foot + lifts[self._number])
        first = np.minimum(np.maximum(place - self._number * count, 0), count)
        above = (sums[:, -1:] - sums).take(self._number * (count + 1) + first)
        return above - foot * (count - first)

    def hours_with_hard_edges(self, low: Array, high: Array) -> Array:
        storms = (self._storms[number] for number in self._number)
        return np.array(list(map(Storm.hours_with_hard_edges, storms, low.tolist(), high.tolist())))


def fixed_duration(area: Area, level: Numbers, peak: Numbers) -> Numbers | None:
    """The load duration [h] of the areas that prescribe one. Section 5.7.1."""
    if area.has_steady_level:
        return 12.0
    if area is Area.OOSTERSCHELDE:
        return where(level > peak - 1, 5.0, where(level >= peak - 2, 25.0, 20.0))
    return None


def hours_between(storm: Storm | Storms, low: Numbers, high: Numbers) -> Numbers:
    """How long [h] the water stands between two levels [m NAP]. Eq. (5.60) and (5.61)."""
    if not storm.soft_edges:
        return 2 * storm.hours_with_hard_edges(low, high)
    # The weight is a trapezium: the sum of four ramps max(0, sample - foot).
    edge = (high - low) / 4
    feet: Numbers = low - edge, low + edge, high - edge, high + edge
    ramps = (
        storm.excess(np.array(feet)) if isinstance(storm, Storms) else [*map(storm.excess, feet)]
    )
    return 2 * TIME_STEP * (ramps[0] - ramps[1] - ramps[2] + ramps[3]) / (2 * edge)
