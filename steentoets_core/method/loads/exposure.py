"""How heavily and how long a sea loads a revetment, given where that lies. Sections 5.4-5.8.

All of this works on arrays, with a lane for each trial level of each row.
"""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, Array, Numbers, exp, lesser, power, where
from steentoets_core.method.loads import duration as durations
from steentoets_core.method.loads import wave_formulas as waves
from steentoets_core.method.loads.berm_factor import berm_factor
from steentoets_core.method.loads.sea import Breakers, Sea, describe_breakers
from steentoets_core.method.loads.storm import Storms
from steentoets_core.method.profile.segment_types import Foreshore
from steentoets_core.method.rules import Rules

# Spot.position: how section 5.5 takes a segment.
SUBMERGED, BELOW_BERMS, ON_BERM, BETWEEN_BERMS, ABOVE_BERMS = range(5)
# Spot.wear: which duration factors a revetment has.
NO_WEAR, AS_BLOCKS, AS_RUBBLE = range(3)


class Spot(NamedTuple):
    """What the load needs to know of a row. Levels are in m NAP, and a yes is 1."""

    bottom: Numbers
    top: Numbers
    crest_level: Numbers
    design_level: Numbers
    foreshore_level: Numbers
    foreshore_slope: Numbers
    run_up: Numbers
    position: Numbers
    is_slope: Numbers  # a true outer slope, which may lie too deep or too high to be loaded
    is_too_high: Numbers
    is_mirrored: Numbers  # an inner slope, taken to face the sea just under the water line
    is_foreshore: Numbers  # a berm in name only
    seaward_berm: Numbers  # the lowest Z_o of the berms on that side
    landward_berm: Numbers
    deepest_berm: Numbers  # the limit on the relative depth in the berm curves
    wear: Numbers
    wear_rate: Numbers  # c_1
    least_strength: Numbers  # c_2
    wave_count: Numbers  # NaN, unless an iteration prescribes it


class Exposure(NamedTuple):
    is_loaded: Numbers
    angle_factor: Numbers  # f_β
    dam_factor: Numbers  # f_havendam
    depth_factor: Numbers  # C_diep
    berm: Numbers  # C_berm
    above_water: Numbers  # C_bovenbeloop
    may_fail: Numbers  # C_onv: 0 if the score cannot be worse than geavanceerd
    load_level: Numbers  # Z_belast
    duration: Numbers  # [h]
    load_factor: Numbers  # f_B
    impact_factor: Numbers  # f_S,klap
    front_factor: Numbers  # f_S,front


def expose(
    sea: Sea, spot: Spot, storms: Storms, by_impacts: Array, on_dam: Array, rules: Rules
) -> Exposure:
    """Eq. (5.34). `by_impacts` chooses eq. (5.42) over (5.38) for the level of the load."""
    foreshore = Foreshore(spot.foreshore_level, spot.foreshore_slope)
    breakers = describe_breakers(
        sea, spot.design_level, foreshore, rules.switches.shallow_foreshores
    )
    depth = np.where(spot.is_slope, relative_depth(sea, breakers, spot.top), 0.0)
    # Quirk: without a run-up a slope is never too deep.
    is_spared = ((depth < -2.0) & ~np.isnan(spot.run_up)) | (spot.is_too_high > 0.0)
    bottom, top = extent(sea, spot)
    strike = np.where(by_impacts, breakers.impact_level, breakers.front_level)
    load_level = np.maximum(np.minimum(top, strike), bottom)
    duration = durations.load_duration(storms, sea, load_level, spot.wave_count)
    oblique, dam = np.ones((2, len(depth)))
    if (lanes := sea.angle.nonzero()[0]).size:
        angle = sea.angle[lanes] * rules.settings.wave_direction
        oblique[lanes] = waves.obliqueness_factor(angle, rules.design)
    if (lanes := on_dam.nonzero()[0]).size:
        dam[lanes] = dam_factor(((spot.crest_level - sea.level) / sea.hs)[lanes])
    refined, count = rules.switches.refinements_2010, waves.wave_count(duration, sea.tp)
    berm, above_water, may_fail = _position_factors(sea, breakers.steepness, spot, refined)
    load_factor, impact_factor, front_factor = _duration_factors(count, sea, spot)
    return Exposure(
        is_loaded=~(np.isnan(sea.slope) | (is_spared & (sea.xi > 0))),
        angle_factor=oblique,
        dam_factor=dam,
        depth_factor=depth_factor(depth),
        berm=berm,
        above_water=above_water,
        may_fail=may_fail,
        load_level=load_level,
        duration=duration,
        load_factor=load_factor,
        impact_factor=impact_factor,
        front_factor=front_factor,
    )


def extent(sea: Sea, spot: Spot) -> tuple[Numbers, Numbers]:
    """Z_o and Z_b [m NAP]."""
    if not np.count_nonzero(spot.is_mirrored):
        return spot.bottom, spot.top
    bottom = np.where(spot.is_mirrored, sea.level - 2 * sea.hs, spot.bottom)
    return bottom, np.where(spot.is_mirrored, sea.level, spot.top)


def relative_depth(sea: Sea, breakers: Breakers, top: Numbers) -> Numbers:
    """c_d [-] of a revetment up to `top` [m NAP]; negative below the front's foot. Eq. (5.27)."""
    reach = breakers.trough * sea.slope / breakers.front_steepness
    return (sea.level - top - breakers.foot_depth) / reach


def depth_factor(relative_depth: Numbers) -> Numbers:
    """C_diep [-], from 0 to 1, for c_d = `relative_depth`. Eq. (5.28).

    >>> depth_factor(np.array([0.5, -1, -2.5])).round(2).tolist()
    [1.0, 0.65, 0.0]
    """
    depth = np.minimum(relative_depth, 0.0)
    return np.maximum(0.0, 1.0 - 0.15 * depth**2 + 0.2 * depth)


def dam_factor(freeboard: Numbers) -> Numbers:
    """f_havendam [-], from 0.2 to 1, for a crest at `freeboard`·Hs above the water. Eq. (6.1).

    >>> dam_factor(0), round(dam_factor(-1.8), 3)
    (1.0, 0.397)
    """
    depth = lesser(0.8 + freeboard, 0)
    return where(freeboard >= -1, 1.0, 0.2 + 0.8 * exp(1.4 * power(depth, 3)))


def run_up_load(height: Numbers, run_up: Numbers) -> Numbers:
    """f_bovenbeloop [-]: the load at `height` [m] above the water over that below. Eq. (5.30)."""
    return np.maximum(0.01, 0.55 - 0.55 * height / run_up)


def _duration_factors(count: Array, sea: Sea, spot: Spot) -> tuple[Array, Array, Array]:
    """f_B, f_S,klap and f_S,front [-] after `count` waves. Eq. (5.64)-(5.70)."""
    limit = waves.depth_limit(sea.hs, sea.level - spot.foreshore_level, spot.foreshore_slope)
    counts = np.array([durations.impact_count(count, sea.hs, sea.tp), count])
    impact, front = durations.strength_factor(counts, spot.wear_rate, spot.least_strength)
    load = durations.load_factor(count, limit)
    if (others := (spot.wear != AS_BLOCKS).nonzero()[0]).size:
        load[others] = impact[others] = front[others] = 1.0
        (rubble,) = (spot.wear == AS_RUBBLE).nonzero()
        impact[rubble] = front[rubble] = durations.rubble_strength_factor(count[rubble])
    return load, impact, front


def _position_factors(sea: Sea, steepness: Array, spot: Spot, refined: bool) -> tuple[Array, ...]:
    """C_berm, C_bovenbeloop and C_onv [-]. Section 5.5 and eq. (5.29)."""
    height = spot.bottom - sea.level
    load = run_up_load(height, spot.run_up) if refined else np.full_like(height, 0.8)
    is_dry = (height >= 0.0) & (spot.position != SUBMERGED)
    berm, above_water, may_fail = np.ones(len(load)), np.where(is_dry, 1.0 / load, 1.0), ~is_dry
    lanes, berm_level = _berms_that_matter(sea, spot)
    if lanes.size:
        hs, width, depth = sea.hs[lanes], sea.berm_width[lanes], sea.level[lanes] - berm_level
        relative = np.minimum(depth / hs, spot.deepest_berm[lanes])
        factor = berm_factor(relative, width, sea.slope[lanes], steepness[lanes])
        # The berm counts by one rule for a row on it, and by another for a row above it.
        is_on, is_narrow, is_deep = spot.position[lanes] == ON_BERM, width < 2.0 * hs, depth >= hs
        is_wet, height, load = ~(is_on | is_narrow) & (depth >= EPS), height[lanes], load[lanes]
        counts_on = (width > hs) & (~is_narrow | (factor >= 1.0))
        counts_above = np.where(is_narrow, (factor >= 1.0) & (not refined), ~is_deep)
        by_run_up = is_wet & (height > 0.0) & (factor > load)
        factor = np.where(is_wet & (height <= 0.0), np.minimum(factor, 1.0), factor)
        factor[np.where(is_on, spot.is_foreshore[lanes] > 0.0, by_run_up | is_deep)] = 1.0
        counts = np.where(is_on, counts_on, counts_above)
        lanes, run_up = lanes[counts], np.where(by_run_up, 1.0 / load, 1.0)
        berm[lanes], above_water[lanes], may_fail[lanes] = factor[counts], run_up[counts], True
    return berm, above_water, may_fail


def _berms_that_matter(sea: Sea, spot: Spot) -> tuple[Array, Array]:
    """The lanes that have one, and its level [m NAP]."""
    level: Numbers = np.where(spot.position == ON_BERM, spot.bottom, spot.seaward_berm)
    matters: Array = (spot.position >= ON_BERM) & (sea.berm_width >= sea.hs)
    if np.count_nonzero(between := spot.position == BETWEEN_BERMS):
        # It is the first in reach that lies below the row.
        reach, row, landward = sea.level - sea.hs + EPS, spot.bottom + EPS, spot.landward_berm
        level = np.where(between & (landward < row), landward, level)
        matters &= ~between | ((level < row) & ~((landward < reach) | (level < reach)))
    return matters.nonzero()[0], level[matters]
