"""Erosion of the sod on the outer slope (GEBU), as Deltares' DiKErnel models it.

A storm is a series of steps, along the last axis of the arguments. The sod fails at damage 1.
"""

import math
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import Quantity, Slope, WaveHeight, checked
from steentoets_core.basics.numerics import Numbers
from steentoets_core.grass.sod import strength_of
from steentoets_core.method.loads.wave_formulas import breaker_parameter

GRAVITY = 9.81  # [m/s²]; this and the next three are from Tabel 6.1
FRONT_VELOCITY_FACTOR = 1.1  # c_u
CRITICAL_OVERLOAD = 7000.0  # D_crit [m²/s²]
MEAN_OVER_SPECTRAL_PERIOD = 0.92
IMPACT_DEPTH = 0.5  # waves strike down to this many Hm0 below the water level
SHORTEST_STANDING_TIME, LONGEST_STANDING_TIME = 0.001, 1000.0  # [h]

Level = Annotated[Numbers, Quantity("Het niveau", "m", above=-1e4, below=1e4)]
WaterLevel = Annotated[Numbers, Quantity("De waterstand", "m", above=-1e4, below=1e4)]
Hours = Annotated[Numbers, Quantity("De duur van een tijdstap", "uur", at_least=0, at_most=1e4)]
Period = Annotated[Numbers, Quantity("De golfperiode Tm-1,0", "s", above=0, at_most=100)]
Angle = Annotated[
    Numbers, Quantity("De hoek met de dijknormaal", "graden", at_least=-360, at_most=360)
]
BermFactor = Annotated[Numbers, Quantity("De bermfactor", at_least=0.6, at_most=1)]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)


def _off_normal(angle: Numbers) -> Numbers:
    """`angle` [°] as 0 to 180."""
    return np.abs((angle + 180) % 360 - 180)


def impact_angle_factor(angle: Numbers) -> Numbers:
    """f_β [-]: the part of the wave height that counts at `angle` [°] to the dike normal."""
    angle = _off_normal(angle)
    facing = np.maximum(np.cos(np.radians(np.minimum(angle, 90))) ** (2 / 3), 0.35)
    return facing * np.clip((100 - angle) / 10, 0, 1)


@checked
def standing_time(sod: str, hm0: WaveHeight, angle: Angle = 0.0) -> Numbers:
    """How long [h] a sod stands the impacts of waves `hm0` [m]; 0 for a fragmentary one.

    >>> round(float(standing_time("gesloten", 0.75)), 1)
    19.8
    """
    height, strength = hm0 * impact_angle_factor(angle), strength_of(sod)
    if strength is None:
        return 0.0 * height
    hours = np.log(np.maximum((height - strength.c) / strength.a, 1e-300)) / strength.b
    return np.clip(hours, SHORTEST_STANDING_TIME, LONGEST_STANDING_TIME)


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
    struck = (water_level - IMPACT_DEPTH * hm0 <= level) & (level <= water_level)
    exposure, endurance = np.where(struck, hours, 0.0), standing_time(sod, hm0, angle)
    if strength_of(sod) is None:
        return _over_storm(np.where(exposure * hm0 * impact_angle_factor(angle) > 0, np.inf, 0.0))
    return _over_storm(exposure / endurance)


@checked
def run_up_height(
    hm0: WaveHeight,
    period: Period,
    tan_alpha: Slope,
    angle: Angle = 0.0,
    berm_factor: BermFactor = 1.0,
) -> Numbers:
    """z2% [m] on a smooth slope: TAW 2002 with its mean coefficients. `period` is Tm-1,0 [s]."""
    xi = breaker_parameter(tan_alpha, np.maximum(hm0, 1e-12), period)
    # The second branch is for surging waves. It turns negative at very small ξ, so hold it there.
    surging = 4 - 1.5 / np.sqrt(np.maximum(xi, 1))
    obliqueness = 1 - 0.0022 * np.minimum(_off_normal(angle), 80)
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
    waves = 3600 * hours / (MEAN_OVER_SPECTRAL_PERIOD * period)
    freeboard, strength = np.maximum(level - water_level, 0), strength_of(sod)
    if strength is None:
        return _over_storm(np.where(waves * run_up > 0, np.inf, 0.0 * freeboard))
    overload = _mean_overload(run_up, freeboard, strength.critical_velocity)
    return _over_storm(waves * overload / CRITICAL_OVERLOAD)


def front_velocity(run_up: Numbers, freeboard: Numbers) -> Numbers:
    """U [m/s] at `freeboard` [m] above the water, of a wave that runs up to `run_up` [m]."""
    slowing = np.clip((run_up - freeboard) / (0.25 * run_up), 0, 1)
    return FRONT_VELOCITY_FACTOR * np.sqrt(GRAVITY * run_up) * slowing


def _mean_overload(run_up_2pct: Numbers, freeboard: Numbers, critical_velocity: float) -> Numbers:
    """The mean of max(0, U² − U_c²) over Rayleigh-distributed run-ups [m²/s²].

    The integrand has two kinks: where U passes U_c, and where the front no longer slows down.
    Between them it is smooth, so a few Gauss points do the work of thousands of sampled waves.
    """
    scale = np.maximum(run_up_2pct, 1e-9)[..., None] / math.sqrt(-math.log(0.02))
    freeboard = np.asarray(freeboard)[..., None]
    critical = critical_velocity**2 / (FRONT_VELOCITY_FACTOR**2 * GRAVITY)
    slowed = freeboard + critical / 32 + np.sqrt(critical * freeboard / 16 + critical**2 / 1024)
    onset = np.maximum(slowed, critical)
    end = onset + 5 * scale
    full_speed = np.clip(freeboard / 0.75, onset, end)

    def integral(low: Numbers, high: Numbers) -> Numbers:
        run_up = low + (high - low) * (_NODES + 1) / 2
        density = 2 * run_up / scale**2 * np.exp(-((run_up / scale) ** 2))
        overload = np.maximum(front_velocity(run_up, freeboard) ** 2 - critical_velocity**2, 0)
        return ((high - low) / 2 * density * overload) @ _WEIGHTS

    return integral(onset, full_speed) + integral(full_speed, end)


def _over_storm(damage_per_step: Numbers) -> Numbers:
    return np.atleast_1d(damage_per_step).sum(axis=-1)
