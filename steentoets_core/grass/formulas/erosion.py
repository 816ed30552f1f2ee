"""Erosion of the sod on the outer slope (GEBU) and behind it (GEKB), after Deltares' DiKErnel.

A storm is a series of steps, along the last axis of the arguments. The sod fails at damage 1.
"""

import math
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import Quantity, Slope, WaveHeight, checked, require
from steentoets_core.basics.numerics import EPS, Numbers
from steentoets_core.grass.formulas.overload import (
    CREST_ACCELERATION,
    INNER_ACCELERATION,
    overtopping_steps,
    run_up_steps,
    without_strength,
)
from steentoets_core.grass.sod import Strength, strength_of
from steentoets_core.method.loads.wave_formulas import breaker_parameter

MEAN_OVER_SPECTRAL_PERIOD = 0.92  # Tabel 6.1
IMPACT_DEPTH = 0.5  # waves strike down to this many Hm0 below the water level
SHORTEST_STANDING_TIME, LONGEST_STANDING_TIME = 0.001, 1000.0  # [h]
# Deltares' overtopping kernel has the wave length 9.80665·T²/2π, where Steentoets has 1.56·T².
KERNEL_PERIOD_FACTOR = math.sqrt(9.80665 / (2 * math.pi) / 1.56)

Level = Annotated[Numbers, Quantity("Het niveau", "m", above=-1e4, below=1e4)]
WaterLevel = Annotated[Numbers, Quantity("De waterstand", "m", above=-1e4, below=1e4)]
Hours = Annotated[Numbers, Quantity("De duur van een tijdstap", "uur", at_least=0, at_most=1e4)]
Period = Annotated[Numbers, Quantity("De golfperiode Tm-1,0", "s", above=0, at_most=100)]
Angle = Annotated[
    Numbers, Quantity("De hoek met de dijknormaal", "graden", at_least=-360, at_most=360)
]
BermFactor = Annotated[Numbers, Quantity("De bermfactor", at_least=0.6, at_most=1)]


def off_normal(angle: Numbers) -> Numbers:
    """`angle` [°] as 0 to 180."""
    return np.abs((angle + 180) % 360 - 180)


def impact_angle_factor(angle: Numbers) -> Numbers:
    """f_β [-]: the part of the wave height that counts at `angle` [°] to the dike normal."""
    angle = off_normal(angle)
    facing = np.maximum(np.cos(np.radians(np.minimum(angle, 90))) ** (2 / 3), 0.35)
    return facing * np.clip((100 - angle) / 10, 0, 1)


@checked
def standing_time(sod: str, hm0: WaveHeight, angle: Angle = 0.0) -> Numbers:
    """How long [h] a sod stands the impacts of waves `hm0` [m]; 0 for a fragmentary one.

    >>> round(float(standing_time("gesloten", 0.75)), 1)
    19.8
    """
    height, strength = hm0 * impact_angle_factor(angle), strength_of(sod)
    return 0.0 * height if strength is None else _endurance(strength, height)


def _endurance(strength: Strength, height: Numbers) -> Numbers:
    hours = np.log(np.maximum((height - strength.c) / strength.a, 1e-300)) / strength.b
    hours = np.where(height > strength.c, hours, np.inf)
    return np.minimum(np.maximum(hours, SHORTEST_STANDING_TIME), LONGEST_STANDING_TIME)


@checked
def impact_damage(
    sod: str,
    level: Level,
    hours: Hours,
    water_level: WaterLevel,
    hm0: WaveHeight,
    angle: Angle = 0.0,
) -> Numbers:
    """The damage [-] by wave impacts at `level` [m], for slopes up to 1:2.5.

    It is infinite for a fragmentary sod that is struck at all.
    """
    return over_storm(impact_steps(strength_of(sod), level, hours, water_level, hm0, angle))


def impact_steps(
    strength: Strength | None,
    level: Numbers,
    hours: Numbers,
    water_level: Numbers,
    hm0: Numbers,
    angle: Numbers,
) -> Numbers:
    """The damage [-] by wave impacts in each step. It broadcasts, and checks no ranges."""
    struck = (water_level - IMPACT_DEPTH * hm0 <= level + EPS) & (level <= water_level)
    exposure, height = np.where(struck, hours, 0.0), hm0 * impact_angle_factor(angle)
    if strength is None:
        return without_strength(exposure * height > 0)
    return exposure / _endurance(strength, height)


@checked
def run_up_height(
    hm0: WaveHeight,
    period: Period,
    tan_alpha: Slope,
    angle: Angle = 0.0,
    berm_factor: BermFactor = 1.0,
) -> Numbers:
    """z2% [m] on a smooth slope: TAW 2002 with its mean coefficients. `period` is Tm-1,0 [s]."""
    return _run_up(hm0, period, tan_alpha, angle, berm_factor)


def _run_up(
    hm0: Numbers, period: Numbers, tan_alpha: Numbers, angle: Numbers, berm_factor: Numbers
) -> Numbers:
    xi = breaker_parameter(tan_alpha, np.maximum(hm0, 1e-12), period)
    # The second branch is for surging waves. It turns negative at very small ξ, so hold it there.
    surging = 4 - 1.5 / np.sqrt(np.maximum(xi, 1))
    obliqueness = 1 - 0.0022 * np.minimum(off_normal(angle), 80)
    return hm0 * obliqueness * np.minimum(1.65 * berm_factor * xi, surging)


@checked
def run_up_damage(
    sod: str,
    level: Level,
    hours: Hours,
    water_level: WaterLevel,
    hm0: WaveHeight,
    period: Period,
    tan_alpha: Slope,
    angle: Angle = 0.0,
    berm_factor: BermFactor = 1.0,
) -> Numbers:
    """The damage [-] by run-up at `level` [m], which lies above the water.

    It is infinite for a fragmentary sod if there are waves at all.
    """
    run_up = run_up_height(hm0, period, tan_alpha, angle, berm_factor)
    waves = wave_count(hours, period)
    return over_storm(run_up_steps(strength_of(sod), level - water_level, waves, run_up))


@checked
def overtopping_damage(
    sod: str,
    crest_level: Level,
    hours: Hours,
    water_level: WaterLevel,
    hm0: WaveHeight,
    period: Period,
    tan_alpha: Slope,
    angle: Angle = 0.0,
    inner_slope: bool = True,
) -> Numbers:
    """The damage [-] by overtopping waves on the inner slope, or else on the crest.

    `tan_alpha` is the straight outer slope. The damage is infinite for a fragmentary sod if there
    are waves at all.
    """
    freeboard = crest_level - water_level
    require(
        freeboard >= 0,
        "De waterstand ligt boven de kruin. Dat is overloop, en daarvoor geldt dit model niet.",
    )
    require(
        np.isscalar(inner_slope) and inner_slope in (True, False),
        "Geef met WAAR of ONWAAR aan of het om het binnentalud gaat.",
    )
    waves = wave_count(hours, period)
    run_up = _run_up(hm0, KERNEL_PERIOD_FACTOR * period, tan_alpha, angle, 1.0)
    acceleration = INNER_ACCELERATION if inner_slope else CREST_ACCELERATION
    return over_storm(overtopping_steps(strength_of(sod), freeboard, waves, run_up, acceleration))


def wave_count(hours: Numbers, period: Numbers) -> Numbers:
    """The number of waves in `hours`; `period` is Tm-1,0 [s]."""
    return 3600 * hours / (MEAN_OVER_SPECTRAL_PERIOD * period)


def failure_time(hours: Numbers, damages: Numbers) -> float:
    """The hours until the `damages` of successive steps add up to 1; NaN if they never do.

    >>> failure_time([2, 4, 1], [0.5, 2, 3])
    3.0
    """
    hours, damages = np.broadcast_arrays(hours, np.atleast_1d(damages))
    totals = np.cumsum(damages)
    step = int(np.searchsorted(totals, 1))
    if step == len(totals):
        return math.nan
    left = 1 - totals[step - 1] if step else 1
    return float(hours[:step].sum() + hours[step] * left / damages[step])


def over_storm(damage_per_step: Numbers) -> Numbers:
    """The sum over the steps of each storm."""
    return np.atleast_1d(damage_per_step).sum(axis=-1)
