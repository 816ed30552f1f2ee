"""Constants and the small numerical habits of the original that decide its digits."""

import math
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any, TypeVar

import numpy as np
from numpy import ndarray
from numpy.typing import NDArray

Record = TypeVar("Record", bound=tuple[Any, ...])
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
NO_VALUE_ERRORS = (ArithmeticError, ValueError)  # a root or a division that fails


def lesser(a: Numbers, b: Numbers) -> Numbers:
    """The smaller of two numbers or arrays. On numbers it is ten times as quick as numpy."""
    if type(a) is ndarray or type(b) is ndarray:
        return np.minimum(a, b)
    return b if b < a else a


def greater(a: Numbers, b: Numbers) -> Numbers:
    """The larger of two numbers or arrays."""
    if type(a) is ndarray or type(b) is ndarray:
        return np.maximum(a, b)
    return b if b > a else a


def where(condition: Numbers, then: Numbers, otherwise: Numbers) -> Numbers:
    if type(condition) is ndarray:
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def power(base: Numbers, exponent: float) -> Numbers:
    """The C library's power. `np.power` has a last digit per processor, and that decides ties."""
    return np.float_power(base, exponent) if type(base) is ndarray else math.pow(base, exponent)


def exp(value: Numbers) -> Numbers:
    return np.exp(value) if type(value) is ndarray else math.exp(value)


def log(value: Numbers) -> Numbers:
    return np.log(value) if type(value) is ndarray else math.log(value)


def log10(value: Numbers) -> Numbers:
    return np.log10(value) if type(value) is ndarray else math.log10(value)


def cosine(slope: Numbers) -> Numbers:
    """cosα for tanα = `slope`."""
    return (1 + slope * slope) ** -0.5


def sine(slope: Numbers) -> Numbers:
    """sinα for tanα = `slope`."""
    return slope * cosine(slope)


def single(value: Numbers) -> Numbers:
    """`value` rounded to single precision."""
    if type(value) is ndarray:
        return value.astype(np.float32).astype(float)
    return array("f", (value,))[0]


def line_through(x: Numbers, x1: float, x2: float, y1: Numbers, y2: Numbers) -> Numbers:
    """Linear inter- or extrapolation, with the gradient in single precision as in the original."""
    if type(y1) is ndarray:
        return y1 + single(single(y2 - y1) / single(x2 - x1)) * (x - x1)
    rise, run = array("f", (y2 - y1, x2 - x1))
    return y1 + array("f", (rise / run,))[0] * (x - x1)


def table_line(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Read a table of ascending `xs` linearly, extrapolating beyond both ends.

    >>> table_line(4, (1, 2, 3), (10, 20, 40))
    60.0
    """
    i = min(max(bisect_right(xs, x), 1), len(xs) - 1)
    return float(line_through(x, xs[i - 1], xs[i], ys[i - 1], ys[i]))


def records(kind: type[Record], *columns: Iterable[Any]) -> list[Record]:
    """Named tuples from a column for each field, three times as quick as calling `kind`."""
    return list(map(tuple.__new__, repeat(kind), zip(*columns, strict=False)))


def round_level(level: float) -> float:
    """A trial water level, rounded to eight decimals."""
    return round(level * 1e8) / 1e8


def dutch(value: float, decimals: int = 2) -> str:
    """A number as a message shows it.

    >>> dutch(1.256)
    '1,26'
    """
    return f"{value:.{decimals}f}".replace(".", ",")
