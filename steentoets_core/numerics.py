"""Constants and the small numerical habits of the original that decide its digits."""

from __future__ import annotations

import math
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Numbers = Any
"""A number or an array of them: what a broadcasting formula takes and gives."""

NAN = math.nan
EPS = 1e-10
GRAVITY = 9.8  # [m/s²]
VISCOSITY = 1.2e-6  # kinematic, of water [m²/s]
SURFACE_TENSION = 0.073  # [N/m]
BERM_SLOPE = 1 / 9  # a segment up to this steep is a berm or crest
NOT_LOADED = 99.0  # the stability factor of a revetment that no wave reaches

_FLOAT32 = struct.Struct("f")


def single(value: float) -> float:
    """`value` rounded to single precision."""
    if abs(value) > 3e38:
        return math.copysign(math.inf, value)
    rounded: float = _FLOAT32.unpack(_FLOAT32.pack(value))[0]
    return rounded


def singles(values: Numbers) -> Array:
    """`values` rounded to single precision, as doubles."""
    return np.asarray(values, dtype=np.float32).astype(np.float64)


def line_through(x: float, x1: float, x2: float, y1: float, y2: float) -> float:
    """Linear inter- or extrapolation, with the gradient in single precision as in the original."""
    return y1 + single(single(y2 - y1) / single(x2 - x1)) * (x - x1)


def round_level(level: float) -> float:
    """A trial water level, rounded to eight decimals."""
    return round(level * 1e8) / 1e8


def dutch(value: float, decimals: int = 2) -> str:
    """A number as a message shows it.

    >>> dutch(1.256)
    '1,26'
    """
    return f"{value:.{decimals}f}".replace(".", ",")
