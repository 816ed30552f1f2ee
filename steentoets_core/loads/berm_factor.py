"""C_berm, from the curves of the Technisch Rapport Steenzettingen (TAW 2003). Section 5.5.1."""

from __future__ import annotations

import csv
from bisect import bisect_right
from functools import cache
from pathlib import Path

from steentoets_core.numerics import line_through, single

LEAST = 0.1
_STEEPNESSES, _COTANGENTS = (0.045, 0.035), (3, 4)
_Curves = dict[tuple[float, float, float], list[float]]


@cache
def _curves() -> tuple[list[float], _Curves]:
    """The relative depths, and the factors there by steepness, cotα and berm width."""
    curves: _Curves = {}
    depths = set()
    with Path(__file__).with_suffix(".csv").open(encoding="ascii") as file:
        for line in list(csv.reader(file))[1:]:
            steepness, cotangent, width, depth, factor = map(float, line)
            depths.add(single(depth))
            curves.setdefault((steepness, cotangent, width), []).append(single(factor))
    return sorted(depths), curves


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
    by_steepness = []
    for s_op in _STEEPNESSES:
        by_slope = []
        for cotangent in _COTANGENTS:
            narrow, wide = curves[s_op, cotangent, 5], curves[s_op, cotangent, 10]
            here = single(narrow[i] + (wide[i] - narrow[i]) * across)
            further = single(narrow[i + 1] + (wide[i + 1] - narrow[i + 1]) * across)
            by_slope.append(single(here + (further - here) * along))
        by_steepness.append(line_through(slope, 1 / 3, 1 / 4, *by_slope))
    return max(LEAST, line_through(steepness, *_STEEPNESSES, *by_steepness))
