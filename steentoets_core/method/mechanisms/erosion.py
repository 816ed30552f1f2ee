"""How long filter and clay last once the top layer has a hole. Sections 5.12 and 7.6."""

from __future__ import annotations

import math

import numpy as np

from steentoets_core.basics.numerics import Numbers, greater, lesser
from steentoets_core.method.loads.wave_formulas import breaker_parameter, wave_steepness
from steentoets_core.method.revetment.design_thickness import CLAY_CORE_THICKNESS
from steentoets_core.method.revetment.parts import FAIR_CLAY, GOOD_CLAY, POOR_CLAY
from steentoets_core.method.state import Row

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
    """t_rf [h]: until the filter is washed out around a hole. Eq. (5.299) and (5.300).

    Both heights are above the water level: that of the hole, and that at which the normal force
    in the revetment starts.
    """
    span = 0.2 * (support_height - hole_height) + 3.89 * thickness - 0.63
    cavity = 0.9 * lesser(6 * thickness, greater(thickness, span)) / slope
    attack = hole_width / thickness * (hs / filter_d50) ** (1 / 3)
    off_centre = hole_height / (hs * breaker_parameter(slope, hs, tp)) + 0.35
    growth = hs * (-0.67 + 0.71 * np.log10(greater(attack, 8.79)))
    waves = cavity * np.exp(lesser(80 * off_centre**4, 100)) / growth
    hours = tp / 4000 * waves ** (hole_width / (0.15 * hole_width + 0.5 * thickness))
    return np.where(attack < 8.79, LONGEST_FILTER, lesser(hours, LONGEST_FILTER))


def clay_hours(row: Row, level: float, hs: float, tp: float, slope: float) -> float:
    """t_rk [h]: until the waves are through the clay. Section 7.6.2."""
    layers, edition = row.layers, row.job.edition
    if not row.job.switches.clay_residual_2015:
        return _clay_hours_from_table(row, level, hs, breaker_parameter(slope, hs, tp))
    is_core = layers.body == "kk"
    if not (is_core or layers.body == "kl" or (edition.sand_asphalt_as_clay and layers.has("as"))):
        return 0.0
    thickness = layers.clay_thickness or (CLAY_CORE_THICKNESS if is_core else 0.0)
    least = CLAY_CORE_HOURS if is_core else 0.0
    if edition.clay_erosion_logarithmic and layers.clay_quality not in GOOD_CLAY + FAIR_CLAY:
        return 0.0
    if layers.clay_quality in POOR_CLAY:
        return least
    if hs <= 0.4:
        return LONGEST_CLAY
    if not thickness:
        return least
    breaking = min(3.6, 0.0061 / math.pow(wave_steepness(hs, tp), 1.5))
    if edition.clay_erosion_logarithmic:
        remaining = max(0.2, 1 - (thickness + 0.04) ** 2 / (16.7 * hs**2 * slope))
        hours = -math.log(remaining) / (2.2 * 0.83 * slope**2 * breaking * (1 - 0.4 / hs) ** 2)
    else:  # eq. (7.76) and (7.77)
        erosion = 466 * 0.78 * hs**2 * (hs - 0.4) ** 2 * slope**3 * breaking
        hours = 27 * hs**2 * math.pow((thickness + 0.14) ** 2 / erosion, 1.5)
    return max(min(hours, LONGEST_CLAY), least)


def _clay_hours_from_table(row: Row, level: float, hs: float, xi: float) -> float:
    layers = row.layers
    if hs > 2:
        return 0.0
    if layers.body == "kk":
        return CLAY_CORE_HOURS
    if hs < _HEIGHTS[0]:
        return 0.0
    above_tide = min(row.shape.top, level - 0.2 * hs * min(xi, 4)) > row.number("h_ghw") + 1
    table = _SOUND_HIGH if above_tide else _SOUND_LOW
    rows = table if layers.clay_quality in GOOD_CLAY + FAIR_CLAY else _POOR
    at_height = [np.interp(hs, _HEIGHTS, hours) for hours in rows]
    return float(np.interp(layers.clay_thickness, _THICKNESSES, at_height))
