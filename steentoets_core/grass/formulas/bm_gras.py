"""Erosion by run-up as in BM Gras, after DiKErnel's method "Battjes-Groenendijk analytical".

The run-ups follow the wave heights on a shallow foreshore: one Weibull distribution up to a
transition, and a steeper one beyond it. The published integral is inexact, and is kept so, as it
decides BM Gras's results. It gives more damage than an exact one.
"""

import math
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import Quantity, Slope, WaveHeight, checked, require
from steentoets_core.basics.numerics import Numbers
from steentoets_core.grass.formulas.erosion import (
    Angle,
    BermFactor,
    Hours,
    Level,
    Period,
    WaterLevel,
    over_storm,
    run_up_height,
    wave_count,
)
from steentoets_core.grass.formulas.overload import (
    FRONT_GAIN,
    FULL_SPEED_PART,
    LEAST_RUN_UP,
    damage_of,
    harmful_run_up,
    weibull_tail,
    without_strength,
)
from steentoets_core.grass.sod import Strength, strength_of

FORESHORE_SLOPES = 0.004, 0.05  # the range of the method
LOW_SHAPE, HIGH_SHAPE = 2.0, 3.6  # Weibull's k below and above the transition

BedLevel = Annotated[Numbers, Quantity("De bodemhoogte", "m", above=-1e4, below=1e4)]
ForeshoreSlope = Annotated[
    Numbers,
    Quantity(
        "De helling van het voorland", at_least=FORESHORE_SLOPES[0], at_most=FORESHORE_SLOPES[1]
    ),
]

# Battjes and Groenendijk (2000), as DiKErnel lists them: both scales over the root mean square,
# for a transition at 0.05, 0.10 … 3 times that root mean square.
_TRANSITIONS = 0.05 * np.arange(1, 61)
# fmt: off
_LOW_SCALES = np.array([
    12.193, 7.003, 5.063, 4.022, 3.365, 2.908, 2.571, 2.311, 2.104, 1.936,
    1.796, 1.678, 1.578, 1.492, 1.419, 1.356, 1.302, 1.256, 1.216, 1.182,
    1.153, 1.128, 1.108, 1.090, 1.075, 1.063, 1.052, 1.043, 1.036, 1.030,
    1.024, 1.020, 1.016, 1.013, 1.011, 1.009, 1.007, 1.006, 1.004, 1.004,
    1.003, 1.002, 1.002, 1.001, 1.001, 1.001, 1.001, 1.000, 1.000, 1.000,
    1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000,
])
_HIGH_SCALES = np.array([
    1.060, 1.060, 1.060, 1.060, 1.060, 1.060, 1.060, 1.060, 1.060, 1.061,
    1.061, 1.062, 1.064, 1.066, 1.069, 1.073, 1.077, 1.083, 1.090, 1.097,
    1.106, 1.116, 1.126, 1.138, 1.150, 1.162, 1.175, 1.189, 1.203, 1.217,
    1.231, 1.246, 1.261, 1.275, 1.290, 1.305, 1.320, 1.334, 1.349, 1.363,
    1.378, 1.392, 1.407, 1.421, 1.435, 1.449, 1.462, 1.476, 1.490, 1.503,
    1.516, 1.529, 1.542, 1.555, 1.568, 1.580, 1.593, 1.605, 1.617, 1.630,
])
# fmt: on


@checked
def bm_gras_damage(
    sod: str,
    level: Level,
    hours: Hours,
    water_level: WaterLevel,
    hm0: WaveHeight,
    period: Period,
    tan_alpha: Slope,
    bed_level: BedLevel,
    foreshore_slope: ForeshoreSlope,
    angle: Angle = 0.0,
    berm_factor: BermFactor = 1.0,
) -> Numbers:
    """The damage [-] by run-up at `level` [m], which lies above the water, as BM Gras has it.

    The foreshore lies at `bed_level` [m]. The damage is infinite for a fragmentary sod if there are
    waves at all.
    """
    depth = water_level - bed_level
    require(
        (depth > 0) | (hm0 == 0),
        "De bodem van het voorland moet onder de waterstand liggen in elke tijdstap met golven.",
    )
    run_up = run_up_height(hm0, period, tan_alpha, angle, berm_factor)
    load = (level - water_level, wave_count(hours, period), run_up)
    return over_storm(bm_gras_steps(strength_of(sod), *load, hm0, depth, foreshore_slope))


def bm_gras_steps(
    strength: Strength | None,
    freeboard: Numbers,
    waves: Numbers,
    run_up: Numbers,
    hm0: Numbers,
    depth: Numbers,
    foreshore_slope: Numbers,
) -> Numbers:
    """The damage of each step, as `overload.run_up_steps`, with `depth` [m] on the foreshore.

    No waves cross a dry foreshore. Just above that, the damage grows without bound with Hm0/depth.
    """
    waves = waves * ((run_up > 0) & (hm0 > 0) & (depth > 0))
    if strength is None:
        return without_strength(waves > 0, freeboard, foreshore_slope)
    freeboard, harmless = np.maximum(freeboard, 0), strength.harmless_speed_squared
    transition, low_scale, high_scale = _distribution(run_up, hm0, depth, foreshore_slope)
    onset = harmful_run_up(freeboard, harmless)
    full_speed = np.maximum(freeboard / FULL_SPEED_PART, onset)
    # Each distribution counts from the onset, through full speed, to the end, but on its own side.
    *limits, transition = np.broadcast_arrays(onset, full_speed, np.inf, transition)
    below, above = np.minimum(limits, transition), np.maximum(limits, transition)
    excess = _mean_excess(below, low_scale, LOW_SHAPE, freeboard, harmless)
    excess += _mean_excess(above, high_scale, HIGH_SHAPE, freeboard, harmless)
    return damage_of(strength, waves, np.maximum(excess, 0))


def _distribution(
    run_up: Numbers, hm0: Numbers, depth: Numbers, foreshore_slope: Numbers
) -> tuple[Numbers, Numbers, Numbers]:
    """The run-up at the transition, and the Weibull scales below and above it [m]."""
    relative_depth = np.maximum(depth, LEAST_RUN_UP) / np.maximum(hm0, LEAST_RUN_UP)
    significant = np.maximum(run_up, LEAST_RUN_UP) / 1.4
    transition = (0.35 + 5.8 * foreshore_slope) * relative_depth * significant
    rms = (0.6725 + 0.2025 / relative_depth) * significant
    ratio = transition / rms
    high = np.where(
        ratio > _TRANSITIONS[-1],
        ratio ** (1 - LOW_SHAPE / HIGH_SHAPE),
        np.interp(ratio, _TRANSITIONS, _HIGH_SCALES),
    )
    return transition, rms * np.interp(ratio, _TRANSITIONS, _LOW_SCALES), rms * high


def _mean_excess(
    limits: Numbers, scale: Numbers, shape: float, freeboard: Numbers, speed_squared: float
) -> Numbers:
    """What one distribution adds to the mean of U² − `speed_squared` [m²/s²].

    Fronts are slowed between the first two `limits`, and at full speed between the last two. An
    exact integral would divide neither by Γ nor by `shape`, nor take a slowed U² as linear in R.
    """
    relative = np.minimum(limits / scale, 1e3)  # finite, and still beyond every wave
    chance, beyond = weibull_tail(relative, shape)
    moment = chance * (relative + beyond)
    slowed, full = scale / math.gamma(1 + 1 / shape) * (moment[:-1] - moment[1:])
    slowed = (slowed - freeboard * (chance[0] - chance[1])) / (1 - FULL_SPEED_PART)
    return FRONT_GAIN * (slowed + full) - speed_squared / shape * (chance[0] - chance[2])
