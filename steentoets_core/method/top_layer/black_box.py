"""Revetments whose stability follows from an empirical limit on Hs/ΔD. Section 5.15."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, NOT_LOADED
from steentoets_core.method.loads.exposure import Exposure
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.design_thickness import Sizes
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.kernel import Request
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.model.materials import NORWEGIAN_STONE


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
        """The limit [-] at ξ > 0. Eq. (5.423), (5.424) and (5.433)-(5.461)."""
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


def load_correction(load: Exposure, depth_factor: float) -> float:
    """What sections 5.4-5.6 and 6.1 multiply Hs/ΔD by [-]. Eq. (5.431)."""
    factor: float = (
        load.angle_factor * load.dam_factor * load.berm * depth_factor / load.above_water
    )
    return factor


def corrected_load(attempt: Attempt, place: Place, hs: float, correction: float) -> float:
    """Hs/ΔD [-] with its `correction`. Eq. (5.417), (5.421), (5.427) and (5.431)."""
    parameter = correction * hs / (place.delta * attempt.thickness)
    if attempt.log:
        attempt.show("Belasting Hs/ΔD, met alle factoren", parameter, "-", "5.431")
    return parameter


def thickness_surplus(thickness: float, stability: float, correction: float) -> float:
    """Spare thickness [m]. Eq. (5.430), (5.437), (5.442), (5.447), (5.452), (5.457), (5.462)."""
    return thickness * (1 - 1 / stability) * correction


def black_box(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Search[list[Stability]]:
    """g/t, t/o and the surplus under each sea. Section 5.15."""
    row, kind, grouted = place.row, place.row.revetment.type, place.row.revetment.stone.grouted
    if kind is Type.RUBBLE and grouted and not row.rules.edition.grouted_rubble_formula:
        seas = [place.shore.shortened(sea) for sea in seas]
    yield [request := Request(place, seas, kind is Type.RUBBLE, attempt.on_dam)]
    loads = request.exposures
    attempt.show_load(seas[0], loads[0])
    if place.lacks_run_up or not any(load.is_loaded for load in loads):
        return [UNLOADED] * len(seas)
    if grouted and kind is not Type.RUBBLE:
        attempt.warn(Caution.GROUT_IGNORED)
    if kind is Type.GRASS_BLOCKS:
        return [Stability(0.0, 0.0) if load.is_loaded else UNLOADED for load in loads]
    limits = _rubble_limits(attempt, row) if kind is Type.RUBBLE else _LIMITS[kind]
    return [_by_limits(attempt, place, *each, limits) for each in zip(seas, loads, strict=True)]


def _by_limits(
    attempt: Attempt, place: Place, sea: Sea, load: Exposure, limits: Limits | None
) -> Stability:
    correction = load_correction(load, load.depth_factor) if load.is_loaded else 0.0
    parameter = correction and corrected_load(attempt, place, sea.hs, correction)
    if limits is None or not correction:
        return UNLOADED
    wear = 1.0 if limits is _GROUTED_RUBBLE else load.impact_factor
    lower, upper = wear * limits.lower.at(sea.xi), wear * limits.upper.at(sea.xi)
    if attempt.log:
        attempt.show("Toelaatbare Hs/ΔD", lower, "-", limits.equation)
        attempt.note("Stabiliteit volgens de empirische grenzen voor dit type")
    gt = lower / parameter
    surplus = thickness_surplus(attempt.thickness, gt, correction) if gt < NOT_LOADED else NAN
    return Stability(gt, upper / parameter, surplus)


def is_deeply_grouted(sizes: Sizes) -> bool:
    return sizes.grout_depth >= 0.5 * sizes.thickness


def _rubble_limits(attempt: Attempt, row: PreparedRow) -> Limits | None:
    stone, edition = row.revetment.stone, row.rules.edition
    if not stone.grouted:
        attempt.warn(Caution.NOMINAL_DIAMETER)
    elif not edition.grouted_rubble_formula:
        attempt.warn(Caution.GROUTED_RUBBLE_2015)
    elif is_deeply_grouted(row.sizes):
        attempt.warn(Caution.GROUTED_RUBBLE)
        return _GROUTED_RUBBLE
    elif row.grout_too_shallow:
        return None
    else:
        attempt.warn(Caution.RUBBLE_GROUT_TOO_SHALLOW)
    own_limits = edition.norwegian_stone_own_limits and stone.parent_code == NORWEGIAN_STONE
    return _NORWEGIAN_STONE if own_limits else _LIMITS[Type.RUBBLE]
