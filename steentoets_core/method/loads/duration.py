"""How long a revetment is loaded, and what that does to load and strength. 5.7 and 5.8."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right

from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.state import Row
from steentoets_core.model.materials import ASPHALT_GROUT, Material

FEWEST_WAVES, MOST_ROCK_WAVES = 1000, 7500
PEAK_OVER_MEAN_PERIOD = 1.2
_BLOCKS_ON_EDGE = (1140, 1150, 1151)


def load_duration(row: Row, sea: Sea, load_level: float) -> float:
    """t_belast [h] of the spot at `load_level`. Eq. (5.47), (5.48) and (5.62)."""
    if row.trial_hs is not None:
        return _iteration_duration(row, sea)
    return hours_of_load(row.section.storm, sea.storm_level, load_level, sea.hs, sea.tp, sea.xi)


def hours_of_load(
    storm: Storm, level: float, load_level: float, hs: float, tp: float, xi: float
) -> float:
    shortest = FEWEST_WAVES * tp / 3960
    fixed = storm.fixed_duration(level)
    if fixed is not None:
        return max(fixed, shortest)
    return min(max(_hours_in_zone(storm, level, load_level, hs, xi), shortest), storm.duration)


def _hours_in_zone(storm: Storm, level: float, load_level: float, hs: float, xi: float) -> float:
    reach = hs * min(xi, 4)
    low = min(load_level + 0.2 * reach, level - 0.1)
    return storm.hours_between(low, max(load_level + 0.6 * reach, level + 0.1))


def rock_duration(row: Row, sea: Sea) -> float:
    """t_belast [h] of rock."""
    wave_hours = sea.tp / PEAK_OVER_MEAN_PERIOD / 3600
    if row.index == 0 and row.shape.slope < 1 / 6:
        return MOST_ROCK_WAVES * wave_hours
    if row.trial_hs is not None:
        return _iteration_duration(row, sea)
    storm, level = row.section.storm, sea.storm_level
    fixed = storm.fixed_duration(level)
    if fixed is not None:
        return fixed
    if row.job.switches.rock_has_own_duration:
        hours = _hours_of_similar_waves(row, sea)
    else:  # eq. (5.38)
        load_level = max(min(row.shape.top, sea.front_level), row.shape.bottom)
        hours = _hours_in_zone(storm, level, load_level, sea.hs, sea.xi)
    return min(max(hours, FEWEST_WAVES * wave_hours), MOST_ROCK_WAVES * wave_hours, storm.duration)


def _hours_of_similar_waves(row: Row, sea: Sea) -> float:
    """The time with about this water level and this wave height."""
    storm, level = row.section.storm, sea.storm_level
    first, last = (
        bisect_left(storm.samples, level - sea.hs / 6),
        bisect_right(storm.samples, level + sea.hs / 6),
    )
    factor = row.job.factors.wave_height
    heights = (factor.times(row.climate.at(sample).hs) for sample in storm.samples[first:last])
    return 0.4 * sum(0.95 * sea.hs <= hs <= 1.05 * sea.hs for hs in heights)


def _iteration_duration(row: Row, sea: Sea) -> float:
    return round(row.segment.iteration_wave_count or 0) * sea.tp / 3960


def wear_coefficients(material: Material, extended_codes: bool) -> tuple[float, float]:
    """c_1 and c_2 of eq. (5.67): how quickly a type of stone loosens, and how far."""
    code = material.code
    if code in _BLOCKS_ON_EDGE:
        return 0.35, 0.80
    parent = code - 1 if code % 10 == ASPHALT_GROUT else code
    is_column = parent in (2600, 2610) or 2700 <= parent <= (2790 if extended_codes else 2760)
    if material.is_verkalit or (parent % 10 == 0 and (is_column or parent in (3700, 3710))):
        return 0.15, 0.85
    return 0.30, 0.80


def load_factor(count: float, depth_limit: float) -> float:
    """f_B [-]: the highest of `count` waves is 1/f_B times that of a thousand. Eq. (5.66).

    >>> round(load_factor(1000, 1.54), 2)
    1.0
    """
    log_count = math.log(count)
    highest: float = min(math.sqrt(log_count), depth_limit * log_count ** (1 / 3.6))
    return 1.71 * min(1.54, depth_limit) / highest


def strength_factor(count: float, wear: tuple[float, float]) -> float:
    """f_S [-] after `count` waves. Eq. (5.67).

    >>> round(strength_factor(2000, (0.15, 0.85)), 3)
    0.955
    """
    return max(1 - wear[0] * math.log10(count / 1000), wear[1])


def impact_count(count: float, sea: Sea) -> float:
    """The number of waves that wears as much as this sea's impacts. Eq. (5.68).

    Quirk: the original has 1.57 for the 1.56 of the wave length.
    """
    return count * max(0.08, 1 - 0.057 / math.sqrt(sea.hs / 1.57 / sea.tp**2)) / 0.72
