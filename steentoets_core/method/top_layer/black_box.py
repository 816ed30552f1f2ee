"""Revetments whose stability follows from an empirical limit on Hs/ΔD. Section 5.15."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, NOT_LOADED
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.exposure import Exposure
from steentoets_core.method.top_layer.place import Place


class Limit(NamedTuple):
    """Hs/ΔD = a·ξ^p up to a break point, and b·ξ^q + c·ξ + d beyond it."""

    a: float
    p: float
    break_point: float = math.inf
    b: float = 0.0
    q: float = 0.0
    c: float = 0.0
    d: float = 0.0

    def at(self, xi: float) -> float:
        if xi <= self.break_point:
            return self.a * math.pow(xi, self.p)
        return self.b * math.pow(xi, self.q) + self.c * xi + self.d


class Limits(NamedTuple):
    lower: Limit  # between good and doubtful
    upper: Limit  # between doubtful and insufficient
    equation: str


_LIMITS = {
    Type.ON_GEOTEXTILE: Limits(
        Limit(4.31, -0.926, 2.2, 11, -4, 0.09, 1.38),
        Limit(6.78, -0.588, 2.2, 17, -2, 1.84, -3.25),
        "5.433",
    ),
    Type.ON_CLAY: Limits(
        Limit(3.75, -1, 2.4, 8, -4, 0.02, 1.25), Limit(6.1, -0.75, 2.1, 11, -2, 0.98, -1.0), "5.438"
    ),
    Type.MAT_ON_GEOTEXTILE: Limits(
        Limit(5.19, -0.82, 2.3, 21, -4, 0.33, 1.18),
        Limit(8.1, -0.47, 1.8, 26, -0.5, 3.8, -20.03),
        "5.443",
    ),
    Type.MAT_ON_CLAY: Limits(
        Limit(4.31, -0.93, 2.2, 11, -4, 0.09, 1.38),
        Limit(6.78, -0.59, 2.2, 17, -2, 1.84, -3.25),
        "5.448",
    ),
    Type.RUBBLE: Limits(
        Limit(4, -0.9, 2.9, 0.8, 0.6), Limit(6.68, -0.723, 2.1, 12, -1.5, 1.5, -3.12), "5.453"
    ),
    Type.BAD_SPACERS: Limits(
        Limit(3.07, -1.014, 2.0, 6.5, -4, 0.02, 1.09),
        Limit(5.08, -0.785, 2.3, 13.8, -4, 0.26, 1.53),
        "5.458",
    ),
}
_NORWEGIAN_STONE = Limits(Limit(2.34, -0.4, 2.9, 0.81, 0.6), Limit(3.51, -0.4, 2.9, 1.22, 0.6), "")
_GROUTED_RUBBLE = Limits(Limit(4.63, -1 / 3), Limit(7, -1 / 3), "")


@dataclass(slots=True)
class Load:
    """Hs/ΔD with its corrections. Eq. (5.431)."""

    parameter: float
    correction: float
    thickness: float

    def surplus(self, stability: float) -> float:
        """Eq. (5.430) and (5.437)."""
        return self.thickness * (1 - 1 / stability) * self.correction


def corrected_load(attempt: Attempt, place: Place, sea: Sea, exposure: Exposure) -> Load | None:
    """None if there is no load."""
    position = exposure.position
    # Quirk: without a run-up the original's "no value" stands in for C_diep.
    depth_factor = 1e30 if place.lacks_run_up else exposure.depth_factor
    correction = sea.angle_factor * attempt.dam_factor * position.berm * depth_factor
    correction /= position.above_water
    if not correction:
        return None
    parameter = correction * sea.hs / (place.delta * attempt.thickness)
    attempt.show("Belasting Hs/ΔD, met alle factoren", parameter, "-", "5.431")
    return Load(parameter, correction, attempt.thickness)


def black_box(attempt: Attempt, place: Place, sea: Sea, exposure: Exposure) -> Stability:
    stone = attempt.row.stone
    if place.lacks_run_up:
        return UNLOADED
    if stone.grouted and stone.type is not Type.RUBBLE:
        attempt.warn(Caution.GROUT_IGNORED)
    if stone.type is Type.GRASS_BLOCKS:
        return Stability(0.0, 0.0)
    limits = _rubble_limits(attempt) if stone.type is Type.RUBBLE else _LIMITS[stone.type]
    load = corrected_load(attempt, place, sea, exposure)
    if limits is None or load is None:
        return UNLOADED
    wear = 1.0 if limits is _GROUTED_RUBBLE else exposure.impact_factor
    lower, upper = wear * limits.lower.at(sea.xi), wear * limits.upper.at(sea.xi)
    attempt.show("Toelaatbare Hs/ΔD", lower, "-", limits.equation)
    attempt.note("Stabiliteit volgens de empirische grenzen voor dit type")
    gt = lower / load.parameter
    return Stability(gt, upper / load.parameter, load.surplus(gt) if gt < NOT_LOADED else NAN)


def _rubble_limits(attempt: Attempt) -> Limits | None:
    stone, edition = attempt.row.stone, attempt.row.job.edition
    if not stone.grouted:
        attempt.warn(Caution.NOMINAL_DIAMETER)
    elif not edition.grouted_rubble_formula:
        attempt.warn(Caution.GROUTED_RUBBLE_2015)
    elif stone.grout_depth >= 0.5 * stone.thickness:
        attempt.warn(Caution.GROUTED_RUBBLE)
        return _GROUTED_RUBBLE
    elif attempt.row.grout_too_shallow:
        return None
    else:
        attempt.warn(Caution.RUBBLE_GROUT_TOO_SHALLOW)
    own_limits = edition.norwegian_stone_own_limits and stone.parent_code == 2860
    return _NORWEGIAN_STONE if own_limits else _LIMITS[Type.RUBBLE]
