"""How long filter and clay last once the top layer has a hole. Sections 5.12 and 7.6."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, Numbers, greater, lesser, log, where
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.site import Site
from steentoets_core.method.loads.wave_formulas import breaker_parameter, wave_steepness
from steentoets_core.method.revetment.parts import (
    CLAY_CORE_THICKNESS,
    FAIR_CLAY,
    GOOD_CLAY,
    POOR_CLAY,
    Layers,
)
from steentoets_core.method.rules import Rules

HARMLESS_WAVES = 0.4  # up to this Hs, clay does not erode [m]
LONGEST_FILTER, LONGEST_CLAY, CLAY_CORE_HOURS = 100.0, 1000.0, 24.0  # [h]

# Tabel 7.1: hours by clay thickness (rows) and wave height (columns).
_THICKNESSES, _HEIGHTS = (0.4, 0.7, 1.0, 1.2), (0.2, 0.5, 1.0, 1.6)
_POOR = ((0, 0, 0, 0), (2, 1.5, 1.5, 1), (3.5, 3, 3, 2), (5, 4.5, 4.5, 3))
_SOUND_LOW = ((0, 0, 0, 0), (4, 3, 2, 1.5), (7.5, 6, 4, 3), (11, 9, 6, 4.5))
_SOUND_HIGH = ((0, 0, 0, 0), (3.5, 2.5, 1.5, 1), (6.5, 5, 3, 2), (9.5, 7.5, 4.5, 3))


def undermining_hours(
    *,
    hs: Numbers,
    tp: Numbers,
    slope: Numbers,
    thickness: Numbers,
    hole_width: Numbers,
    filter_d50: Numbers,
    hole_height: Numbers,
    support_height: Numbers,
) -> Numbers:
    """t_rf [h], up to 100: until the filter is washed out around a hole. Eq. (5.299), (5.300).

    Sizes are in m. Both heights are above the water level: that of the hole, and that at which the
    normal force in the revetment starts.

    >>> hole = dict(hole_width=0.8, filter_d50=0.008, hole_height=-0.8, support_height=1.2)
    >>> round(float(undermining_hours(hs=1, tp=4, slope=0.25, thickness=0.2, **hole)), 1)
    13.8
    """
    span = 0.2 * (support_height - hole_height) + 3.89 * thickness - 0.63
    cavity = 0.9 * lesser(6 * thickness, greater(thickness, span)) / slope
    attack = hole_width / thickness * (hs / filter_d50) ** (1 / 3)
    off_centre = hole_height / (hs * breaker_parameter(slope, hs, tp)) + 0.35
    growth = hs * (-0.67 + 0.71 * np.log10(greater(attack, 8.79)))
    waves = cavity * np.exp(lesser(80 * off_centre**4, 100)) / growth
    hours = tp / 4000 * waves ** (hole_width / (0.15 * hole_width + 0.5 * thickness))
    return where(attack < 8.79, LONGEST_FILTER, lesser(hours, LONGEST_FILTER))


class Clay(NamedTuple):
    """The clay under a row, as section 7.6.2 takes it. Numbers or arrays; a yes is 1."""

    thickness: Numbers  # [m]
    resists: Numbers  # whether it is there, and of a quality that counts
    least_hours: Numbers
    top: Numbers  # of the row, and the next is 1 m above the tide; both for Tabel 7.1 [m NAP]
    dry_level: Numbers


def describe_clay(layers: Layers, site: Site, rules: Rules) -> Clay:
    edition, is_core = rules.edition, layers.body == "kk"
    thickness, least = layers.clay_thickness, CLAY_CORE_HOURS * is_core
    resists = layers.clay_quality in GOOD_CLAY + FAIR_CLAY
    if rules.switches.clay_residual_2015:
        thickness = thickness or CLAY_CORE_THICKNESS * is_core
        if edition.clay_erosion_logarithmic:
            least *= resists
        else:
            resists = layers.clay_quality not in POOR_CLAY
        asphalt = edition.sand_asphalt_as_clay and layers.has("as")
        resists = resists and (is_core or layers.body == "kl" or asphalt)
    return Clay(thickness, resists, least, site.shape.top, site.boundary.high_water + 1)


def clay_hours(clay: Clay, sea: Sea, rules: Rules) -> Numbers:
    """t_rk [h], up to 1000: until the waves are through the clay. Section 7.6.2."""
    if not rules.switches.clay_residual_2015:
        return np.vectorize(_hours_from_table, [float])(sea.level, sea.hs, sea.xi, *clay)
    formula = logarithmic_erosion_hours if rules.edition.clay_erosion_logarithmic else erosion_hours
    hours = formula(clay.thickness, greater(sea.hs, HARMLESS_WAVES + EPS), sea.tp, sea.slope)
    hours = where(sea.hs <= HARMLESS_WAVES, LONGEST_CLAY, where(clay.thickness > 0, hours, 0.0))
    return greater(where(clay.resists, lesser(hours, LONGEST_CLAY), 0.0), clay.least_hours)


def erosion_hours(thickness: Numbers, hs: Numbers, tp: Numbers, slope: Numbers) -> Numbers:
    """The time [h] in which waves above 0.4 m cut through `thickness` [m]. Eq. (7.76), (7.77).

    >>> round(erosion_hours(0.8, hs=1.5, tp=5, slope=0.25), 2)
    1.14
    """
    erosion = 466 * 0.78 * hs**2 * (hs - HARMLESS_WAVES) ** 2 * slope**3 * _breaking(hs, tp)
    return 27 * hs**2 * ((thickness + 0.14) ** 2 / erosion) ** 1.5


def logarithmic_erosion_hours(
    thickness: Numbers, hs: Numbers, tp: Numbers, slope: Numbers
) -> Numbers:
    """What takes the place of `erosion_hours` from edition 20, in the same units."""
    remaining = greater(0.2, 1 - (thickness + 0.04) ** 2 / (16.7 * hs**2 * slope))
    rate = 2.2 * 0.83 * slope**2 * _breaking(hs, tp) * (1 - HARMLESS_WAVES / hs) ** 2
    return -log(remaining) / rate


def _breaking(hs: Numbers, tp: Numbers) -> Numbers:
    return lesser(3.6, 0.0061 / wave_steepness(hs, tp) ** 1.5)


def _hours_from_table(level: float, hs: float, xi: float, *numbers: float) -> float:
    """Tabel 7.1."""
    clay = Clay(*numbers)
    if hs > 2:
        return 0.0
    if clay.least_hours or hs < _HEIGHTS[0]:
        return float(clay.least_hours)
    above_tide = min(clay.top, level - 0.2 * hs * min(xi, 4)) > clay.dry_level
    rows = (_SOUND_HIGH if above_tide else _SOUND_LOW) if clay.resists else _POOR
    at_height = [np.interp(hs, _HEIGHTS, hours) for hours in rows]
    return float(np.interp(clay.thickness, _THICKNESSES, at_height))
