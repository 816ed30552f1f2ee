"""C_berm, from the curves of the Technisch Rapport Steenzettingen (TAW 2003). Section 5.5.1."""

from __future__ import annotations

import csv
from bisect import bisect_right
from functools import cache
from pathlib import Path

from steentoets_core.basics.numerics import line_through, single, singles

LEAST = 0.1
_STEEPNESSES, _COTANGENTS = (0.045, 0.035), (3, 4)
_Curve = list[float]


@cache
def _curves() -> tuple[list[float], list[tuple[_Curve, _Curve]]]:
    """The relative depths, and by steepness and cotα the factors of a 5 and a 10 m wide berm."""
    curves: dict[tuple[float, float, float], _Curve] = {}
    depths = set()
    with Path(__file__).with_suffix(".csv").open(encoding="ascii") as file:
        for line in list(csv.reader(file))[1:]:
            steepness, cotangent, width, depth, factor = map(float, line)
            depths.add(single(depth))
            curves.setdefault((steepness, cotangent, width), []).append(single(factor))
    pairs = [(curves[s, cot, 5], curves[s, cot, 10]) for s in _STEEPNESSES for cot in _COTANGENTS]
    return sorted(depths), pairs


def berm_factor(relative_depth: float, width: float, slope: float, steepness: float) -> float:
    """The load on a berm over that on a slope, at a depth of `relative_depth`·Hs.

    The original holds the curves in single precision, and rounds each step to that.
    """
    if not -2 <= relative_depth <= 4.2:
        return LEAST
    depths, curves = _curves()
    i = min(bisect_right(depths, single(relative_depth)), len(depths) - 1) - 1
    along = (relative_depth - depths[i]) / single(depths[i + 1] - depths[i])
    across = (min(max(width, 5), 10) - 5) / 5
    slope = min(max(slope, 1 / 6), 0.4)
    ends = singles(
        [narrow[j] + (wide[j] - narrow[j]) * across for narrow, wide in curves for j in (i, i + 1)]
    )
    factors = singles([ends[j] + (ends[j + 1] - ends[j]) * along for j in (0, 2, 4, 6)])
    steep_waves = line_through(slope, 1 / 3, 1 / 4, factors[0], factors[1])
    long_waves = line_through(slope, 1 / 3, 1 / 4, factors[2], factors[3])
    return max(LEAST, line_through(steepness, *_STEEPNESSES, steep_waves, long_waves))
