"""C_berm, from the curves of the Technisch Rapport Steenzettingen (TAW 2003). Section 5.5.1."""

import csv
from functools import cache
from pathlib import Path

import numpy as np

from steentoets_core.basics.numerics import Array, line_through, single

LEAST = 0.1
_STEEPNESSES, _COTANGENTS = (0.045, 0.035), (3, 4)


@cache
def _curves() -> tuple[Array, Array]:
    """The relative depths, and the factors of a 5 m wide berm with what 5 m more adds to them.

    Their axes are: those two, the two ends of a step in depth, steepness with cotα, the step.
    """
    with Path(__file__).with_suffix(".csv").open(encoding="ascii") as file:
        table = np.array(list(csv.reader(file))[1:], float)
    keys = [(steepness, cotangent) for steepness in _STEEPNESSES for cotangent in _COTANGENTS]
    narrow, wide = (
        single(np.array([table[(table[:, :3] == (*key, width)).all(axis=1), 4] for key in keys]))
        for width in (5, 10)
    )
    steps = np.array([(each[:, :-1], each[:, 1:]) for each in (narrow, wide - narrow)])
    return single(np.array(sorted(set(table[:, 3].tolist())))), steps


def berm_factor(relative_depth: Array, width: Array, slope: Array, steepness: Array) -> Array:
    """The load on a berm over that on a slope [-], at a depth of -2 to 4.2 times Hs. Section 5.5.1.

    The original holds the curves in single precision, and rounds each step to that.
    """
    depths, steps = _curves()
    i = depths[1:-1].searchsorted(single(relative_depth), side="right")
    along = (relative_depth - depths[i]) / single(depths[i + 1] - depths[i])
    across = (np.minimum(np.maximum(width, 5.0), 10.0) - 5.0) / 5.0
    narrow, widening = steps.take(i, axis=-1)
    low, high = single(narrow + widening * across)
    factors = single(low + (high - low) * along)
    slope = np.minimum(np.maximum(slope, 1 / 6), 0.4)
    steep_waves, long_waves = line_through(slope, 1 / 3, 1 / 4, factors[::2], factors[1::2])
    factor = np.maximum(LEAST, line_through(steepness, *_STEEPNESSES, steep_waves, long_waves))
    return np.where((relative_depth >= -2.0) & (relative_depth <= 4.2), factor, LEAST)
