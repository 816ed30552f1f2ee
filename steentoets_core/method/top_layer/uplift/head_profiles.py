"""The head on the top layer under two impacts and two fronts, as eight points each. 5.9.1-5.9.3."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import GRAVITY, SURFACE_TENSION, Array, Numbers
from steentoets_core.method.loads import wave_formulas as waves

_FRONT_POINTS = np.reshape([5, 2, 1, 0.8, 0.5, 0.3], (6, 1, 1))  # (-x - x_s)/(x_m - x_s)


class Profile(NamedTuple):
    """Points from sea to land along the first axis; x is 0 at the water line [m]."""

    x: Array
    head: Array


class Enlarged(NamedTuple):
    """Waves enlarged for the load duration, at the same steepness. Eq. (5.72)."""

    hs: Array
    slope: Array
    xi: Array
    steepness: Array
    length: Array  # ξ_op/tanα
    relative_depth: Array  # d_m/Hs


class Impact(NamedTuple):
    distance: Array  # x_φmax
    height: Array  # φ_k
    width: Array  # B_klap50%
    seaward_flank: Array  # tanθ_k50-80%
    landward_flank: Array  # tanθ_k20-50%


class Front(NamedTuple):
    height: Array  # φ_b2%
    steepness: Array  # tanθ_f
    foot: Array  # x_s
    trough: Array  # φ_min


def enlarge(
    hs: Array, tp: Array, slope: Array, load_factor: Array, depth: Array, foreshore_slope: Array
) -> Enlarged:
    """`depth` [m] is at the toe; infinite if shallow water is ignored. Eq. (5.71)-(5.75)."""
    height, period = hs / load_factor, tp / np.sqrt(load_factor)
    relative_depth = waves.foreshore_depth(depth, 0, foreshore_slope, period) / height
    steepness = waves.wave_steepness(hs, tp)
    xi = slope / np.sqrt(steepness)
    return Enlarged(height, slope, xi, steepness, xi / slope, np.minimum(relative_depth, 2.8))


def weber_number(hs: Array, water_density: float) -> Numbers:
    """ρ·g·Hs²/σ_w [-] for `hs` [m] and `water_density` [kg/m³], as in eq. (5.80) and (5.281)."""
    return water_density * GRAVITY / SURFACE_TENSION * hs * hs


def describe_impact(sea: Enlarged, water_density: float) -> Impact:
    """The place and size [m] of an impact, and its flanks [-]. Eq. (5.73)-(5.87)."""
    is_short = sea.length < 7.0
    flatter = np.maximum(sea.length - 7.0, 3.5 - 0.5 * sea.length)  # [degrees]
    seaward = np.maximum(85.0 - flatter, np.where(is_short, 83.0, 82.0))
    landward = np.maximum(80.0 - flatter, np.where(is_short, 77.0, 76.0))
    steeper = sea.slope - 1 / 3.5
    plateau = 3.0 / (1.0 + 10.0 * np.abs(steeper))
    slope_factor = 1.0 + (3.5 - plateau) * steeper * np.minimum(0.03, sea.steepness) / 0.03
    shallow = waves.shallow_impact_factor(sea.relative_depth, sea.steepness)
    return Impact(
        distance=waves.impact_distance(sea.hs, sea.steepness) * shallow,
        height=slope_factor
        * sea.hs
        * (30.0 - sea.length)
        * weber_number(sea.hs, water_density) ** -0.2,
        width=waves.impact_width(sea.hs, sea.xi),
        seaward_flank=np.tan(np.radians(seaward)),
        landward_flank=np.tan(np.radians(landward)),
    )


def plunging_impact(sea: Enlarged, impact: Impact, run: Array) -> Array:
    """Type 1: the jet lands ahead of what is left of the front. Eq. (5.90)-(5.105).

    Gives x and φ′ [m] of the eight points, for `run` = B_klap50%·cosα [m].
    """
    hs, (distance, height, width, seaward, landward) = sea.hs, impact
    trough, front, x5, base = 0.05 * hs, 0.63 * hs, -distance, height / seaward
    x4 = x5 - base
    x3 = x4 - (0.29 - 0.2 * 0.63 / 2.1) * hs
    x2 = x3 - 0.5 / 2.1 * front
    x1 = x2 - 0.5 / (2.1 / 3) * front
    peak, crown = height + trough, run - 0.5 * base - 0.1 * height / landward
    x6, head6 = x5 + np.maximum(width / 20.0, crown), 0.6 * peak
    least = np.maximum(width / 5.0, height / 20.0)
    x7 = x6 + np.maximum(least, _flank_width(sea, x6, head6, landward))
    x8, head7, head8 = _tail(sea, x7)
    heads = front + trough, 0.5 * front + trough, trough, trough, peak, head6, head7, head8
    return np.array([(x1, x2, x3, x4, x5, x6, x7, x8), heads])


def surging_impact(sea: Enlarged, impact: Impact, run: Array) -> Array:
    """Type 2, in the same form: the jet lands on the foot of the front. Eq. (5.106)-(5.123)."""
    distance, height, _, _, landward = impact
    trough, x6 = 0.05 * sea.hs, -distance
    peak, spare, twice_run = height + trough, 3.0 * height - trough, run + run
    c1 = (spare - np.sqrt(spare * spare - peak * peak)) / (twice_run * run)
    c2 = c1 * run + peak / twice_run
    x1, x4 = x6 - c2 / (c1 + c1), x6 - run + 0.5 * height / landward
    x2 = 0.5 * (x4 + x1)
    x7 = x6 + _flank_width(sea, x6, peak, landward)
    x8, head7, head8 = _tail(sea, x7)
    x = np.array([x1, x2, 0.5 * (x2 + x4), x4, 0.5 * (x6 + x4), x6, x7, x8])
    to_peak = x[1:5] - x6
    return np.array([x, (trough, *((c1 * to_peak + c2) * to_peak + peak), peak, head7, head8)])


def _flank_width(sea: Enlarged, x6: Array, head6: Array, flank: Array) -> Numbers:
    """From point 6 down to the film of water on the slope [m]. Eq. (5.102) and (5.120)."""
    return (head6 - (x6 + head6 / flank) * sea.slope - 0.17 * sea.hs) / flank


def _tail(sea: Enlarged, x7: Array) -> tuple[Array, Array, Array]:
    """x_8, φ′_7 and φ′_8 [m] of an impact. Eq. (5.103)-(5.105) and (5.121)-(5.123)."""
    x8 = np.maximum(0.0, x7 + 0.5 * sea.hs)
    return x8, x7 * sea.slope + 0.17 * sea.hs, x8 * sea.slope


def describe_fronts(sea: Enlarged) -> Front:
    """The high and the steep front, along a new first axis; in m. Eq. (5.124)-(5.136)."""
    length = sea.length
    high_steepness, high_foot, high_trough = waves.high_front(sea.xi, sea.slope)
    high_height, height = np.minimum(0.5 + 0.12 * length, 2.3), np.minimum(0.4 + 0.08 * length, 1.4)
    trough = np.maximum(np.maximum(-0.05 - 0.14 * sea.xi / np.sqrt(sea.slope), -0.9), -height)
    steepness = np.minimum(np.maximum(12.0 - 0.8 * length, 2.0), 5.0)
    foot = np.array([high_foot, np.minimum(0.2 + 0.06 * length, 0.9)])
    foot *= waves.shallow_front_factor(sea.relative_depth, sea.steepness)
    height, trough = np.array([high_height, height]), np.array([high_trough, trough])
    lift = np.maximum(0.0, -foot - trough)  # keeps the trough above the slope
    return Front(
        height=(height - lift) * sea.hs,
        steepness=np.array([high_steepness, steepness]),
        foot=foot * sea.hs / sea.slope,
        trough=(trough + lift) * sea.hs,
    )


def front_profile(front: Front) -> Profile:
    """x and φ′ [m] of the eight points; the last is the water line. Eq. (5.137)-(5.153)."""
    height, steepness, foot, trough = front
    full_rise = 3.0 * height + 1.4 * trough  # from the foot to the top
    x, head = np.zeros((2, 8, *height.shape))
    rise = _FRONT_POINTS * full_rise
    x[:6], x[6] = -foot - rise / steepness, -foot
    head[:6], head[6] = (rise + trough) * np.exp(rise / (-full_rise - trough)), trough
    head[2] = height + trough
    return Profile(x, head)


def all_profiles(sea: Enlarged, impact: Impact, fronts: Front, cosine: Array) -> Profile:
    """The two impacts and the two fronts, along the second axis."""
    points, run = np.empty((2, 8, 4, len(cosine))), impact.width * cosine
    points[:, :, 0] = plunging_impact(sea, impact, run)
    points[:, :, 1] = surging_impact(sea, impact, run)
    points[0, :, 2:], points[1, :, 2:] = front_profile(fronts)
    return Profile(*points)
