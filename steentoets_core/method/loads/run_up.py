"""Wave run-up on the outer slope. Section 4.14."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import EPS, NAN
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD, breaker_parameter
from steentoets_core.method.log import Log
from steentoets_core.method.profile.outer_slope import (
    Berm,
    find_berms,
    first_slope,
    nearest_berm,
    segment_at,
)
from steentoets_core.method.profile.shape import Shape
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.editions import Edition


class BermEffect(NamedTuple):
    depth: float = 100.0  # d_B [m]; the original's value without a berm
    width: float = 0.0  # B_berm [m]
    length: float = 0.0  # L_berm [m]

    def factor(self, hs: float) -> float:
        """γ_b [-], from 0.6 to 1. Eq. (4.66), (4.67) and (6.14)."""
        if not self.length:
            return 1.0
        nearness = 0.5 + 0.5 * math.cos(min(abs(math.pi * self.depth / (2 * hs)), math.pi))
        return max(1 - self.width / self.length * nearness, 0.6)


def run_up_height(slope: float, wave: Wave, berm_factor: float = 1.0) -> float:
    """z_2% [m] on a slope of tanα = `slope` > 0. Eq. (4.65), (4.68) and (4.69).

    >>> round(run_up_height(0.25, Wave(hs=1, tp=4, angle=30)), 2)
    1.79
    """
    xi: float = breaker_parameter(slope, wave.hs, wave.tp) / PEAK_OVER_SPECTRAL_PERIOD
    angle_factor = max(1 - 0.0022 * abs(wave.angle), 0.824)
    breaking, surging = 1.75 * 0.95 * berm_factor * xi, 0.95 * (4.3 - 1.6 / math.sqrt(xi))
    return angle_factor * wave.hs * min(breaking, surging)


class RunUp(NamedTuple):
    berm: BermEffect = BermEffect(NAN, NAN, NAN)
    slope: float = NAN  # the mean tanα around the design level
    xi: float = NAN  # on that slope
    height: float = NAN  # z_2% [m]


def find_run_up(
    shapes: Sequence[Shape], level: float, wave: Wave, edition: Edition, log: Log
) -> RunUp:
    """The run-up on the outer slope `shapes`, at the design level. Section 4.14."""
    berm = berm_effect(shapes, level, wave.hs, edition.run_up_extends_slopes)
    if len(shapes) == 1 and shapes[0].is_berm:
        log.report(Error.ONLY_A_BERM)
        return RunUp(berm)
    if len(shapes) == 1:
        slope = shapes[0].slope
    elif edition.run_up_extends_slopes:
        slope = _mean_slope(shapes, level, wave.hs)
    else:
        slope = _mean_slope_2015(shapes, level, wave.hs, berm)
    xi = breaker_parameter(slope, wave.hs, wave.tp)
    if not slope > 0:
        return RunUp(berm, slope, xi)
    factor = berm.factor(wave.hs)
    log.note(f"Golfoploop {'met' if factor < 1 else 'zonder'} invloed van een berm")
    return RunUp(berm, slope, xi, run_up_height(slope, wave, factor))


def berm_effect(shapes: Sequence[Shape], level: float, hs: float, extend: bool) -> BermEffect:
    """The berm nearest to `level`. Eq. (4.54)-(4.60)."""
    berm = nearest_berm(find_berms(shapes), level)
    if berm is None:
        return BermEffect()
    if extend:
        ends = [_y_beside_berm(shapes, berm, side * hs) for side in (-1, 1)]
    else:
        ends = [_y_on_profile(shapes, berm.level + side * hs) for side in (-1, 1)]
    length = abs(ends[1] - ends[0])
    return BermEffect(level - berm.level, berm.width, 0.0 if math.isnan(length) else length)


def _segment_or_end(shapes: Sequence[Shape], level: float) -> int:
    index = segment_at(shapes, level)
    if index is None:
        return 0 if level < shapes[0].bottom else len(shapes) - 1
    return index


def _y_on_profile(shapes: Sequence[Shape], level: float) -> float:
    return _y_on(shapes[_segment_or_end(shapes, level)], level)


def _off_berm(shapes: Sequence[Shape], indices: range) -> int:
    """The first of these segments that is no berm, or else the first."""
    index = first_slope(shapes, indices)
    return indices[0] if index is None else index


def _y_on(shape: Shape, level: float) -> float:
    return shape.y_at(level) if shape.rises_or_falls and shape.width else NAN


def _y_beside_berm(shapes: Sequence[Shape], berm: Berm, rise: float) -> float:
    """Where the profile is `rise` above a berm. A berm found there takes a neighbour's slope."""
    level = berm.level + rise
    index = _segment_or_end(shapes, level)
    shape = shapes[index]
    if not shape.is_berm:
        return _y_on_profile(shapes, level)
    donor = first_slope(shapes, range(index, len(shapes)) if rise < 0 else range(index, -1, -1))
    if donor is None or not shapes[donor].slope:
        return NAN
    middle = round(berm.level, 4)
    holds_middle = (i for i, s in enumerate(shapes) if s.is_berm and s.bottom <= middle <= s.top)
    from_left = (rise > 0) != (index == next(holds_middle, None))
    y, z = (shape.y_left, shape.z_left) if from_left else (shape.y_right, shape.z_right)
    return y + (level - z) / shapes[donor].slope


def _mean_slope(shapes: Sequence[Shape], level: float, hs: float) -> float:
    """What takes the place of `_mean_slope_2015` from edition 17: it leaves out every berm."""
    deep, high = level - 1.5 * hs, level + 1.5 * hs
    if high < shapes[0].bottom:
        return NAN
    # Quirk: if the whole slope lies below the deep level, its lowest segment is extended.
    low = _off_berm(shapes, range(segment_at(shapes, deep) or 0, len(shapes)))
    upper = _off_berm(shapes, range(_segment_or_end(shapes, high), -1, -1))
    berms = [i for i in range(min(low, upper), max(low, upper) + 1) if shapes[i].is_berm]
    # Quirk: as many consecutive segments are left out as there are berms, adjacent or not.
    left_out = shapes[berms[0] : berms[0] + len(berms)] if berms else []
    run = abs(_y_on(shapes[upper], high) - _y_on(shapes[low], deep))
    run -= sum(shape.width for shape in left_out)
    return 3 * hs / run if run > EPS else NAN


def _mean_slope_2015(shapes: Sequence[Shape], level: float, hs: float, berm: BermEffect) -> float:
    """tanα over 1.5·Hs below and above `level`, without the nearest berm. Eq. (4.61)-(4.64)."""
    deep, high = level - 1.5 * hs, level + 1.5 * hs
    if high < shapes[0].bottom or deep > shapes[-1].top:
        return NAN
    run = abs(_y_on_profile(shapes, high) - _y_on_profile(shapes, deep))
    if abs(berm.depth) <= 1.5 * hs:
        run -= berm.width
    return 3 * hs / run if run > EPS else NAN
