"""Wave parameters that every part of the method uses. All broadcast over arrays."""

import numpy as np

from steentoets_core.basics.numerics import Numbers, greater, lesser, power, where

PEAK_OVER_SPECTRAL_PERIOD = 1.084  # Tp / Tm-1,0. Eq. (4.4)


def entered_period(tp: float, *, spectral: bool) -> float:
    """Peak period `tp` [s] as a table holds it: Tm-1,0 if `spectral`, else unchanged. Eq. (4.4).

    >>> entered_period(5.42, spectral=True), entered_period(5.42, spectral=False)
    (5.0, 5.42)
    """
    return tp / PEAK_OVER_SPECTRAL_PERIOD if spectral else tp


def wave_length(tp: Numbers) -> Numbers:
    """Deep-water wave length L_op [m] for peak period `tp` [s]: the divisor in eq. (5.1)."""
    return 1.56 * tp**2


def wave_steepness(hs: Numbers, tp: Numbers) -> Numbers:
    """Wave steepness s_op [-] for height `hs` [m] and peak period `tp` [s]. Eq. (4.9), (5.1).

    >>> round(wave_steepness(2, 6), 4)
    0.0356
    """
    return hs / (1.56 * tp**2)


def breaker_parameter(tan_alpha: Numbers, hs: Numbers, tp: Numbers) -> Numbers:
    """Breaker parameter ξ_op [-] for wave height `hs` [m] and peak period `tp` [s]. Eq. (5.8).

    >>> round(breaker_parameter(1 / 3, 1.5, 5.0), 2)
    1.7
    """
    return tan_alpha / wave_steepness(hs, tp) ** 0.5


def period_at_breaker_two(tan_alpha: Numbers, hs: Numbers) -> Numbers:
    """The peak period [s] that gives ξ_op = 2. Eq. (5.15)."""
    return 2 * (hs / 1.56) ** 0.5 / tan_alpha


def wave_count(duration: Numbers, tp: Numbers) -> Numbers:
    """Number of waves in `duration` [h]. Eq. (5.63)."""
    return 3960 * duration / tp


def foreshore_depth(
    level: Numbers, foreshore_level: Numbers, foreshore_slope: Numbers, tp: Numbers
) -> Numbers:
    """Depth d_m [m] at half a wave length from the toe. Eq. (5.21), (5.35), (5.75), (5.125)."""
    return level - foreshore_level + 0.5 * foreshore_slope * wave_length(tp)


def shallow_front_factor(relative_depth: Numbers, steepness: Numbers) -> Numbers:
    """f_od,front [-]: how d_m/Hs below 2.8 moves a wave front. Eq. (5.22), (5.36), (5.124)."""
    return _shallow_factor(relative_depth, lesser(12.9 * steepness + 0.5, 1))


def shallow_impact_factor(relative_depth: Numbers, steepness: Numbers) -> Numbers:
    """f_od,klap [-]: how d_m/Hs below 2.8 moves a wave impact. Eq. (5.39) and (5.74)."""
    return _shallow_factor(relative_depth, lesser(17.55 * steepness + 0.22, 1))


def _shallow_factor(relative_depth: Numbers, lowest: Numbers) -> Numbers:
    return lesser(1, greater(1 - (2.8 - relative_depth) * (1 - lowest) / 0.6, lowest))


def impact_distance(hs: Numbers, steepness: Numbers) -> Numbers:
    """x_φmax [m]: from the water line to a wave impact, in deep water. Eq. (5.40), (5.463)."""
    return hs * lesser(0.42 / steepness**0.5 - 0.9, 6.5)


def impact_width(hs: Numbers, xi: Numbers) -> Numbers:
    """B_klap50% [m]: the width of a wave impact at half its height. Eq. (5.41) and (5.87)."""
    return hs * (0.96 - 0.11 * xi)


def high_front(xi: Numbers, slope: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """The high wave front in deep water. Eq. (5.23)-(5.25) and (5.127)-(5.129).

    Gives its steepness tanθ_f, the depth of its foot x_s·tanα/Hs, and the head there φ_min/Hs.
    """
    length = xi / slope
    steepness = greater(1, lesser(8 - 0.6 * length, 2.5))
    foot = lesser(0.25 + 0.11 * length, 2.0)
    trough = greater(-0.16 * (xi / slope**0.5) ** 1.25, -2.5 / (1 + 0.9 / xi**0.5))
    return steepness, foot, trough


def depth_limit(hs: Numbers, depth: Numbers, foreshore_slope: Numbers) -> Numbers:
    """c_H [-], at least 1.06: how far `depth` [m] lets the highest waves exceed Hs. Eq. (5.65)."""
    room = (0.098 + 1.62 * foreshore_slope) * depth**2 / (0.673 * hs * depth + 0.203 * hs**2)
    return greater(1.06, 0.8 + room)


def is_offshore(angle: Numbers) -> Numbers:
    return np.cos(np.radians(angle)) < -0.5


def obliqueness_factor(angle: Numbers, design: bool) -> Numbers:
    """f_β [-], from 0.2 to 1, for waves that come in at `angle` [degrees]. Eq. (5.31)-(5.33).

    >>> round(obliqueness_factor(60, design=False), 3)
    0.63
    """
    facing = np.cos(np.radians(angle))
    factor = greater(0.4 if design else 0.3, power(greater(facing, 0.01), 2 / 3))
    return where(facing < -0.5, 0.2, factor)
