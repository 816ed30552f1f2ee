"""Cumulative overload of a sod by waves whose run-up is Rayleigh distributed, as in DiKErnel.

Each wave adds max(0, α_M·U² − α_S·U_c²). The `_steps` functions give the damage [-] of each step:
`waves` is its number of waves, `run_up` its z2% [m], and `freeboard` the height [m] above the
water, which counts as 0 if it is negative. They broadcast, and check no ranges.
"""

import math
from functools import cache

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers
from steentoets_core.grass.sod import Strength

GRAVITY = 9.81  # [m/s²]; this and the next two are from Tabel 6.1
FRONT_VELOCITY_FACTOR = 1.1  # c_u
CRITICAL_OVERLOAD = 7000.0  # D_crit [m²/s²]
OVERTOPPING_VELOCITY_FACTOR = 1.45  # c_wo; this and the next two are DiKErnel's defaults
CREST_ACCELERATION = 1.0
INNER_ACCELERATION = 1.4
FRONT_GAIN = FRONT_VELOCITY_FACTOR**2 * GRAVITY  # U² for each metre of run-up [m/s²]
FULL_SPEED_PART = 0.75  # a front slows down only above this part of its run-up
LEAST_RUN_UP = 1e-9  # keeps a calm out of the denominators [m]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)
_FRACTIONS, _SHARES = (_NODES + 1) / 2, _WEIGHTS / 2  # the same rule on (0, 1)


def run_up_steps(
    strength: Strength | None, freeboard: Numbers, waves: Numbers, run_up: Numbers
) -> Numbers:
    """The damage on the outer slope."""
    if strength is None:
        return without_strength(waves * run_up > 0, freeboard)
    excess = _mean_excess(_scale(run_up), np.maximum(freeboard, 0), strength.harmless_speed_squared)
    return damage_of(strength, waves * (run_up > 0), excess)


def overtopping_steps(
    strength: Strength | None,
    freeboard: Numbers,
    waves: Numbers,
    run_up: Numbers,
    acceleration: Numbers,
) -> Numbers:
    """The damage on the crest or the inner slope; `freeboard` is that of the top of the dike.

    U² is proportional to the run-up beyond the top, so the mean excess is an integral of the
    chance of exceedance.
    """
    if strength is None:
        return without_strength(waves * run_up > 0, freeboard, acceleration)
    gain, scale = GRAVITY * (OVERTOPPING_VELOCITY_FACTOR * acceleration) ** 2, _scale(run_up)
    onset = np.maximum(freeboard, 0) + strength.harmless_speed_squared / gain
    chance, beyond = weibull_tail(onset / scale, 2.0)
    return damage_of(strength, waves * (run_up > 0), gain * scale * chance * beyond)


def damage_of(strength: Strength, waves: Numbers, mean_excess: Numbers) -> Numbers:
    """The damage by waves whose U² exceeds the harmless one by `mean_excess` [m²/s²]."""
    return waves * mean_excess * strength.load_factor / CRITICAL_OVERLOAD


def without_strength(loaded: Numbers, *others: Numbers) -> Numbers:
    """A fragmentary sod's damage: infinite where it is `loaded`. `others` only lend their shape."""
    return np.where(np.broadcast_arrays(loaded, *others)[0], np.inf, 0.0)


def harmful_run_up(freeboard: Numbers, speed_squared: float) -> Numbers:
    """The run-up [m] from which U² at `freeboard` [m] exceeds `speed_squared` [m²/s²]."""
    critical = speed_squared / FRONT_GAIN
    slowed = freeboard + critical / 32 + np.sqrt(critical * freeboard / 16 + critical**2 / 1024)
    return np.maximum(slowed, critical)


def weibull_tail(x: Numbers, shape: float) -> tuple[Numbers, Numbers]:
    """The chance exp(−x^shape) of exceeding `x`, and the mean by which it is then exceeded.

    That mean is an incomplete gamma function. A table gives it to seven digits, and spares the
    start-up time of scipy. For shape 2 the product of the two is √π/2·erfc(x):

    >>> round(float(math.prod(weibull_tail(1.0, 2.0))) * 2 / math.sqrt(math.pi), 6)
    0.157299
    """
    grid, means = _tail_table(shape)
    return np.exp(-(np.minimum(x, grid[-1]) ** shape)), np.interp(x, grid, means)


@cache
def _tail_table(shape: float) -> tuple[Array, Array]:
    """It ends where the chance is 0 in floating point. Each integral ends at e^−20 of its start."""
    grid = np.geomspace(1, 1 + 750 ** (1 / shape), 4000) - 1
    widths = (grid**shape + 20) ** (1 / shape) - grid
    points = grid[:, None] + widths[:, None] * _FRACTIONS
    return grid, widths * (np.exp(grid[:, None] ** shape - points**shape) @ _SHARES)


def _scale(run_up: Numbers) -> Numbers:
    """The root mean square [m] of the run-ups whose z2% is `run_up`."""
    return np.maximum(run_up, LEAST_RUN_UP) / math.sqrt(-math.log(0.02))


def _front_speed_squared(run_up: Numbers, freeboard: Numbers) -> Numbers:
    """U² [m²/s²] at `freeboard` [m] above the water, of a wave that runs up past it."""
    slowing = np.minimum((1 - freeboard / run_up) / (1 - FULL_SPEED_PART), 1)
    return FRONT_GAIN * run_up * slowing**2


def _mean_excess(scale: Numbers, freeboard: Numbers, speed_squared: float) -> Numbers:
    """The mean of max(0, U² − `speed_squared`) over the run-ups [m²/s²].

    The integrand has two kinks: where U becomes harmful, and where the front no longer slows down.
    Between them it is smooth, so a few Gauss points do the work of thousands of sampled waves.
    """
    scale, freeboard = np.asarray(scale)[..., None], np.asarray(freeboard)[..., None]
    onset = np.maximum(harmful_run_up(freeboard, speed_squared), LEAST_RUN_UP)
    end = onset + 5 * scale
    full_speed = np.minimum(np.maximum(freeboard / FULL_SPEED_PART, onset), end)

    def integral(low: Numbers, high: Numbers) -> Numbers:
        run_up = low + (high - low) * _FRACTIONS
        relative = run_up / scale
        excess = np.maximum(_front_speed_squared(run_up, freeboard) - speed_squared, 0)
        return (2 * (high - low) / scale * relative * np.exp(-(relative**2)) * excess) @ _SHARES

    return integral(onset, full_speed) + integral(full_speed, end)
