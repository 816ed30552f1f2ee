"""How long a revetment is loaded, and what that does to load and strength. Sections 5.7, 5.8."""

import math
from bisect import bisect_left, bisect_right

from steentoets_core.basics.numerics import Numbers, greater, lesser, log, log10, power, where
from steentoets_core.method.loads.sea import Sea, describe_breakers
from steentoets_core.method.loads.site import Site
from steentoets_core.method.loads.storm import Storm, Storms, fixed_duration, hours_between
from steentoets_core.method.rules import Rules
from steentoets_core.model.editions import Edition
from steentoets_core.model.materials import ASPHALT_GROUT, BLOCKS_ON_EDGE, Material

FEWEST_WAVES, MOST_ROCK_WAVES = 1000, 7500
PEAK_OVER_MEAN_PERIOD = 1.2
SHORT_LEAKAGE = 1.5  # up to this, impacts rather than fronts set the load duration [m]
# Basalt, Basalton, Hydroblock, Ronaton, C-Star and Hillblock.
_SLOW_WEAR_2010 = (2600, 2610, 2710, 2730, 2740, 2750, 2760)


def load_duration(
    storm: Storm | Storms, sea: Sea, load_level: Numbers, prescribed_count: Numbers = math.nan
) -> Numbers:
    """t_belast [h] of the spot at `load_level`: at least 1000 waves. Eq. (5.47), (5.48), (5.62)."""
    level, shortest = lesser(sea.level, storm.peak), FEWEST_WAVES * sea.tp / 3960
    fixed = fixed_duration(storm.area, level, storm.peak)
    if fixed is None:
        hours = greater(_hours_in_zone(storm, sea, load_level), shortest)
        hours = lesser(hours, storm.longest_load)
    else:
        hours = greater(fixed, shortest)
    return where(prescribed_count >= 0, prescribed_count * sea.tp / 3960, hours)


def _hours_in_zone(storm: Storm | Storms, sea: Sea, load_level: Numbers) -> Numbers:
    level, reach = lesser(sea.level, storm.peak), sea.hs * lesser(sea.xi, 4)
    low = lesser(load_level + 0.2 * reach, level - 0.1)
    return hours_between(storm, low, greater(load_level + 0.6 * reach, level + 0.1))


def rock_duration(site: Site, sea: Sea, rules: Rules) -> float:
    """t_belast [h] of rock: from 1000 to 7500 waves. From edition 17."""
    wave_hours: float = sea.tp / PEAK_OVER_MEAN_PERIOD / 3600
    if site.number == 0 and site.shape.slope < 1 / 6:
        return MOST_ROCK_WAVES * wave_hours
    if site.waves.wave_count >= 0:
        return float(site.waves.wave_count * sea.tp / 3960)
    storm = site.boundary.storm
    fixed = storm.fixed_duration(min(sea.level, storm.peak))
    if fixed is not None:
        return fixed
    if rules.switches.rock_has_own_duration:
        hours = _hours_of_similar_waves(site, sea, rules)
    else:  # eq. (5.38)
        shallow = rules.switches.shallow_foreshores
        front = describe_breakers(sea, site.design_level, site.foreshore, shallow).front_level
        hours = _hours_in_zone(storm, sea, max(min(site.shape.top, front), site.shape.bottom))
    return min(max(hours, FEWEST_WAVES * wave_hours), MOST_ROCK_WAVES * wave_hours, storm.duration)


def _hours_of_similar_waves(site: Site, sea: Sea, rules: Rules) -> float:
    """The time with about this water level and this wave height."""
    samples, level = site.boundary.storm.samples, min(sea.level, site.design_level)
    first, last = (
        bisect_left(samples, level - sea.hs / 6),
        bisect_right(samples, level + sea.hs / 6),
    )
    at, low, high = site.waves.climate.at, 0.95 * sea.hs, 1.05 * sea.hs
    heights = [rules.factors.wave_height.times(at(each).hs) for each in samples[first:last]]
    return 0.4 * len([hs for hs in heights if low <= hs <= high])


def wear_coefficients(material: Material, edition: Edition) -> tuple[float, float]:
    """c_1 and c_2 [-]: how quickly a type of stone loosens, and how far. Eq. (5.67)."""
    code = material.code
    if code in BLOCKS_ON_EDGE:
        return 0.35, 0.80
    if not edition.slow_wear_for_all_columns:
        return (0.15, 0.85) if code in _SLOW_WEAR_2010 else (0.30, 0.80)
    parent = code - 1 if code % 10 == ASPHALT_GROUT else code
    last_column = 2790 if edition.extended_codes else 2760
    is_column = parent in (2600, 2610) or 2700 <= parent <= last_column
    if material.is_verkalit or (parent % 10 == 0 and (is_column or parent in (3700, 3710))):
        return 0.15, 0.85
    return 0.30, 0.80


def load_factor(count: Numbers, depth_limit: Numbers) -> Numbers:
    """f_B [-]: the highest of `count` > 1 waves is 1/f_B times that of a thousand. Eq. (5.66).

    >>> round(load_factor(1000, 1.54), 2)
    1.0
    """
    log_count = log(count)
    highest = lesser(log_count**0.5, depth_limit * power(log_count, 1 / 3.6))
    return 1.71 * lesser(1.54, depth_limit) / highest


def strength_factor(count: Numbers, wear_rate: Numbers, least: Numbers) -> Numbers:
    """f_S [-] of pitched stone after `count` > 0 waves. Eq. (5.67).

    >>> round(strength_factor(2000, 0.15, 0.85), 3)
    0.955
    """
    return greater(1 - wear_rate * log10(count / 1000), least)


def impact_count(count: Numbers, hs: Numbers, tp: Numbers) -> Numbers:
    """The number of waves that wears as much as the impacts of `count` waves. Eq. (5.68).

    Quirk: the original has 1.57 for the 1.56 of the wave length.
    """
    return count * greater(0.08, 1 - 0.057 / (hs / 1.57 / tp**2) ** 0.5) / 0.72


def rubble_strength_factor(count: Numbers) -> Numbers:
    """f_S [-] of Noorse steen and its like after `count` > 0 waves. Eq. (5.70)."""
    return power(count / 1000, -0.1)
