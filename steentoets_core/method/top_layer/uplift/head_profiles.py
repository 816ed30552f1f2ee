"""The head on the top layer under two impacts and two fronts, as eight points each. 5.9.1-5.9.3."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import GRAVITY, SURFACE_TENSION, Array, cosine
from steentoets_core.method.loads import wave_formulas as waves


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
    """`depth` is the water depth at the toe [m]; infinite if shallow water has no effect."""
    height, period = hs / load_factor, tp / np.sqrt(load_factor)
    relative_depth = waves.foreshore_depth(depth, 0, foreshore_slope, period) / height
    xi, steepness = waves.breaker_parameter(slope, hs, tp), waves.wave_steepness(hs, tp)
    return Enlarged(height, slope, xi, steepness, np.minimum(relative_depth, 2.8))


def weber_number(hs: Array, water_density: float) -> Array:
    number: Array = water_density * GRAVITY * hs**2 / SURFACE_TENSION
    return number


def describe_impact(sea: Enlarged, water_density: float) -> Impact:
    """Eq. (5.73)-(5.87)."""
    length = sea.xi / sea.slope
    off = np.abs(7 - length)
    seaward = np.where(length < 7, np.maximum(85 - 0.5 * off, 83), np.maximum(85 - off, 82))
    landward = np.where(length < 7, np.maximum(80 - 0.5 * off, 77), np.maximum(80 - off, 76))
    steeper = sea.slope - 1 / 3.5
    plateau = 0.3 * (1 / (1 + 10 * np.abs(steeper)) - 1) * np.sign(steeper)
    slope_factor = 1 + (3.5 * sea.slope + plateau - 1) * np.minimum(0.03, sea.steepness) / 0.03
    shallow = waves.shallow_impact_factor(sea.relative_depth, sea.steepness)
    return Impact(
        distance=waves.impact_distance(sea.hs, sea.steepness) * shallow,
        height=slope_factor * sea.hs * (30 - length) * weber_number(sea.hs, water_density) ** -0.2,
        width=waves.impact_width(sea.hs, sea.xi),
        seaward_flank=np.tan(np.radians(seaward)),
        landward_flank=np.tan(np.radians(landward)),
    )


def plunging_impact(sea: Enlarged, impact: Impact) -> Profile:
    """Type 1: the jet lands ahead of what is left of the front. Eq. (5.90)-(5.105)."""
    hs, (distance, height, width, seaward, landward) = sea.hs, impact
    trough, front = 0.05 * hs, 0.63 * hs
    x4 = -distance - height / seaward
    x3 = x4 - 0.29 * hs + 0.2 * front / 2.1
    x2 = x3 - 0.5 * front / 2.1
    x1 = x2 - 0.5 * front / (2.1 / 3)
    crown = width * cosine(sea.slope) - height / (2 * seaward) - height / (10 * landward)
    x6, head6 = -distance + np.maximum(width / 20, crown), 0.6 * (height + trough)
    flank = np.maximum(np.maximum(width / 5, height / 20), _flank_width(sea, x6, head6, landward))
    tail_x, tail_head = _tail(sea, x6 + flank)
    heads = [front + trough, 0.5 * front + trough, trough, trough, height + trough, head6]
    return Profile(np.array([x1, x2, x3, x4, -distance, x6, *tail_x]), np.array(heads + tail_head))


def surging_impact(sea: Enlarged, impact: Impact) -> Profile:
    """Type 2: the jet lands on the foot of the front. Eq. (5.106)-(5.123)."""
    distance, height, width, _, landward = impact
    trough, run = 0.05 * sea.hs, width * cosine(sea.slope)
    peak, spare = height + trough, 3 * height - trough
    c1 = (spare - np.sqrt(spare**2 - peak**2)) / (2 * run**2)
    c2 = c1 * run + peak / (2 * run)
    x1, x6 = -distance - c2 / (2 * c1), -distance
    x4 = x6 - run + height / (2 * landward)
    x2 = (x4 + x1) / 2
    rising = [x2, (x2 + x4) / 2, x4, (x6 + x4) / 2]
    heads = [c1 * (x + distance) ** 2 + c2 * (x + distance) + peak for x in rising]
    tail_x, tail_head = _tail(sea, x6 + _flank_width(sea, x6, peak, landward))
    return Profile(
        np.array([x1, *rising, x6, *tail_x]), np.array([trough, *heads, peak, *tail_head])
    )


def _flank_width(sea: Enlarged, x6: Array, head6: Array, flank: Array) -> Array:
    """From point 6 down to the film of water on the slope."""
    width: Array = head6 / flank - ((x6 + head6 / flank) * sea.slope + 0.17 * sea.hs) / flank
    return width


def _tail(sea: Enlarged, x7: Array) -> tuple[list[Array], list[Array]]:
    x8 = np.maximum(0, x7 + sea.hs / 2)
    return [x7, x8], [x7 * sea.slope + 0.17 * sea.hs, x8 * sea.slope]


def describe_fronts(sea: Enlarged) -> Front:
    """The high and the steep front, along a new first axis. Eq. (5.124)-(5.136)."""
    length = sea.xi / sea.slope
    high_steepness, high_foot, high_trough = waves.high_front(sea.xi, sea.slope)
    high = (np.minimum(0.5 + 0.12 * length, 2.3), high_steepness, high_foot, high_trough)
    height = np.minimum(0.4 + 0.08 * length, 1.4)
    trough = np.maximum(np.maximum(-0.05 - 0.14 * sea.xi / np.sqrt(sea.slope), -0.9), -height)
    steep = (height, np.clip(12 - 0.8 * length, 2, 5), np.minimum(0.2 + 0.06 * length, 0.9), trough)
    shallow = waves.shallow_front_factor(sea.relative_depth, sea.steepness)

    height, steepness, foot, trough = np.array([high, steep]).swapaxes(0, 1)
    lift = np.maximum(0, -foot * shallow - trough)  # keeps the trough above the slope
    distance = foot * shallow * sea.hs / sea.slope
    return Front((height - lift) * sea.hs, steepness, distance, (trough + lift) * sea.hs)


def front_profile(front: Front) -> Profile:
    """Eq. (5.137)-(5.153)."""
    height, steepness, foot, trough = front
    reach = (3 * height + 1.4 * trough) / steepness  # from the foot to the top
    back = np.multiply.outer([5, 2, 1, 0.8, 0.5, 0.3, 0], reach)
    rise = back * steepness
    head = (rise + trough) * np.exp(-rise / (3 * height + 2.4 * trough))
    head[2] = height + trough
    water_line = np.zeros((1, *reach.shape))
    return Profile(np.concatenate([-foot - back, water_line]), np.concatenate([head, water_line]))


def stack(plunging: Profile, surging: Profile, fronts: Profile) -> Profile:
    """All four profiles along the second axis."""
    parts = zip(plunging, surging, fronts, strict=True)
    return Profile(
        *(np.concatenate([a[:, None], b[:, None], both], axis=1) for a, b, both in parts)
    )
