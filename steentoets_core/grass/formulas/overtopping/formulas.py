"""The formulas of TAW 2002, Wave Run-up and Wave Overtopping at Dikes, for a smooth surface.

Equation numbers are that report's. Angles are in degrees off the dike normal, from 0 to 180.
"""

import math
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import Array, Numbers

GRAVITY = 9.80665  # [m/s²], as in DikesOvertopping
LEAST_BERM_FACTOR = 0.6
LITRES = 1000.0  # in a m³


class ModelFactors(NamedTuple):
    breaking: float  # f_b
    non_breaking: float  # f_n
    shallow: float  # f_s


DESIGN = ModelFactors(breaking=4.3, non_breaking=2.3, shallow=0.6778)


def deep_water_length(period: Numbers) -> Numbers:
    """L0 [m] for `period` Tm-1,0 [s]."""
    return GRAVITY * period**2 / (2 * math.pi)


def arriving_share(angle: Numbers) -> Numbers:
    """The part [-] of Hm0 and of L0 that is left of waves along the dike or away from it."""
    return np.clip((110 - angle) / 30, 0, 1)


def run_up_obliqueness(angle: Numbers) -> Numbers:
    """γβ [-] for run-up. Eq. (8)."""
    return 1 - 0.0022 * np.minimum(angle, 80)


def discharge_obliqueness(angle: Numbers) -> Numbers:
    """γβ [-] for overtopping. Eq. (9)."""
    return 1 - 0.0033 * np.minimum(angle, 80)


def relative_run_up(xi: Numbers, berm_factor: Numbers) -> Numbers:
    """z2%/Hm0 [-] of head-on waves. Eq. (5a), and (5b) kept from turning negative at small ξ."""
    return np.minimum(1.65 * berm_factor * xi, 4 - 1.5 / np.sqrt(np.maximum(xi, 1)))


def berm_weight(depth: Numbers, hm0: Numbers, run_up: Numbers) -> Numbers:
    """1 − r_dh [-]: 1 for a berm at the water line, 0 for one that the waves do not feel."""
    reach = np.where(depth < 0, run_up, 2 * hm0)
    return 0.5 + 0.5 * np.cos(np.pi * np.minimum(np.abs(depth) / reach, 1))


def combined_berm_factor(widths: Array, lengths: Array, weights: Array) -> Numbers:
    """γb [-] of the berms along the first axis. Eq. (10)-(13): for one berm, 1 − weight·B/L."""
    felt = widths * weights
    total = felt.sum(axis=0)
    felt_twice = felt * weights
    spread = total**2 + (felt_twice * (lengths - widths)).sum(axis=0)
    reduction = total * felt_twice.sum(axis=0) / np.maximum(spread, 1e-300)
    return np.maximum(1 - reduction, LEAST_BERM_FACTOR)


def relative_discharge(
    freeboard: Numbers, tan_alpha: Numbers, xi: Numbers, berm_factor: Numbers, factors: ModelFactors
) -> Numbers:
    """q/√(g·Hm0³) [-], where `freeboard` is Rc/(Hm0·γβ). Eq. (22), (23) and (27)."""
    reduced_xi = berm_factor * xi
    ln_breaking = np.log(0.067 * reduced_xi / np.sqrt(tan_alpha))
    ln_breaking -= factors.breaking * freeboard / reduced_xi
    ln_surging = math.log(0.2) - factors.non_breaking * freeboard
    ln_shallow = -factors.shallow * math.log(10) - freeboard / (0.33 + 0.022 * np.maximum(xi, 7))
    ln_between = ln_surging + np.maximum(ln_shallow - ln_surging, 0) * (xi - 5) / 2
    ln_deep = np.minimum(ln_breaking, ln_surging)
    return np.exp(np.where(xi <= 5, ln_deep, np.where(xi < 7, ln_between, ln_shallow)))
