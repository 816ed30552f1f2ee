"""Stability of the inner slope (GABI): appendix D of the manual, with its partial factors.

A safety factor of 1 or more passes. It stops at 99, which also stands for "no load".
"""

from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Cohesion,
    FrictionAngle,
    Quantity,
    Slope,
    Thickness,
    checked,
    require,
    sine_and_cosine,
    tangent,
)
from steentoets_core.basics.numerics import NOT_LOADED, Numbers
from steentoets_core.grass.formulas.overload import GRAVITY

WATER_DENSITY = 1000.0  # [kg/m³]
FRICTION_FACTOR = 1.1  # γ_m,φ
COHESION_FACTOR = 1.25  # γ_m,c
LOAD_FACTOR = 1.1 * 1.1  # γ_n·γ_d
WASH_OUT_FACTOR = 2.0  # γ_n·γ_d for the grains of a sand slope
CRITICAL_GRADIENT = 0.5  # for sand that moves up through a crack

Density = Annotated[
    Numbers, Quantity("De volumieke massa van de natte grond", "kg/m³", above=1000, at_most=4000)
]
WaterDensity = Annotated[
    Numbers, Quantity("De volumieke massa van water", "kg/m³", at_least=900, at_most=1300)
]
Head = Annotated[Numbers, Quantity("De grondwaterstand boven de teen", "m", above=-100, below=100)]
Gradient = Annotated[Numbers, Quantity("Het uittredeverhang", at_least=0, at_most=100)]
SlopeLength = Annotated[Numbers, Quantity("De lengte van het talud", "m", above=0)]
SandFrictionAngle = Annotated[
    Numbers, Quantity("De wrijvingshoek van het zand", "graden", above=0, below=90)
]
LoadFactor = Annotated[Numbers, Quantity("Modelfactor maal schadefactor", at_least=1)]


def _safety(strength: Numbers, load: Numbers) -> Numbers:
    ratio = np.where(load > 0, strength / np.maximum(load, 1e-12), NOT_LOADED)
    return np.clip(ratio, 0, NOT_LOADED)


def _weight(density: Numbers) -> Numbers:
    """[kN/m³]"""
    return density * GRAVITY / 1000


def _friction(angle: Numbers) -> Numbers:
    return tangent(angle) / FRICTION_FACTOR


def _submerged(density: Numbers, water_density: Numbers) -> Numbers:
    require(density > water_density, "De natte grond moet zwaarder zijn dan water.")
    return density - water_density


@checked
def edelman_joustra_safety(
    tan_alpha: Slope,
    thickness: Thickness,
    density: Density,
    friction_angle: FrictionAngle,
    cohesion: Cohesion,
    slope_length: SlopeLength = None,
    water_density: WaterDensity = WATER_DENSITY,
) -> Numbers:
    """Sliding of the saturated top layer of a clay dike (D.1).

    With `slope_length` [m] the toe helps (5.3.3), where the manual allows it: on slopes gentler
    than 1:1.5 whose strength is at least half cohesion.
    """
    sine, cosine = sine_and_cosine(tan_alpha)
    contact = _weight(_submerged(density, water_density)) * thickness * cosine
    strength = contact * _friction(friction_angle) + cohesion / COHESION_FACTOR
    if slope_length is not None:
        require(slope_length > thickness, "Het talud moet langer zijn dan de laag dik is.")
        allowed = (tan_alpha < 1 / 1.5) & (cohesion >= contact * tangent(friction_angle))
        strength = strength * np.where(allowed, 4.451 ** (thickness / slope_length), 1.0)
    return _safety(strength, LOAD_FACTOR * _weight(density) * thickness * sine)


@checked
def uplift_head(
    tan_alpha: Slope,
    thickness: Thickness,
    density: Density,
    friction_angle: FrictionAngle = None,
    cohesion: Cohesion = None,
    water_density: WaterDensity = WATER_DENSITY,
) -> Numbers:
    """The critical ground-water level h − z [m] of `uplift_safety`."""
    sine, _ = sine_and_cosine(tan_alpha)
    edges, per_length = _uplift_strength(tan_alpha, thickness, density, friction_angle, cohesion)
    water = _weight(water_density)
    return per_length / water + np.sqrt(2 * edges * sine / water)


@checked
def uplift_safety(
    head: Head,
    tan_alpha: Slope,
    thickness: Thickness,
    density: Density,
    friction_angle: FrictionAngle = None,
    cohesion: Cohesion = None,
    water_density: WaterDensity = WATER_DENSITY,
) -> Numbers:
    """Uplift of the clay cover of a sand dike, with the ground water `head` above the toe (D.2.1).

    Without friction angle and cohesion only the weight counts. With both it is the detailed
    formula, at the most unfavourable length Δx.
    """
    sine, _ = sine_and_cosine(tan_alpha)
    edges, per_length = _uplift_strength(tan_alpha, thickness, density, friction_angle, cohesion)
    head = np.maximum(head, 0)
    # (A + B·Δx)/(C·Δx + D·Δx²) at the manual's critical Δx, in a form that also holds for A = 0.
    held = edges * sine
    strength = held + per_length * head + np.sqrt(held**2 + 2 * held * per_length * head)
    return _safety(strength, _weight(water_density) * head**2)


def _uplift_strength(
    tan_alpha: Numbers,
    thickness: Numbers,
    density: Numbers,
    friction_angle: Numbers,
    cohesion: Numbers,
) -> tuple[Numbers, Numbers]:
    """The manual's A [kN/m], from the two edges, and B [kN/m²], from the weight."""
    require(
        (friction_angle is None) == (cohesion is None),
        "Geef zowel de wrijvingshoek als de cohesie, of geen van beide.",
    )
    sine, cosine = sine_and_cosine(tan_alpha)
    weight = _weight(density) * thickness / LOAD_FACTOR
    if cohesion is None:
        return 0.0, weight * cosine
    edges = 2 * cohesion * thickness / (LOAD_FACTOR * COHESION_FACTOR)
    return edges, weight * (cosine + sine * _friction(friction_angle))


@checked
def wash_out_head(tan_alpha: Slope, thickness: Thickness, vertical: bool = False) -> Numbers:
    """The critical ground-water level h − z [m] of `wash_out_safety`.

    >>> round(wash_out_head(1 / 2.8, 0.7), 1)
    1.0
    """
    return (1 + CRITICAL_GRADIENT) * _channel_height(tan_alpha, thickness, vertical)


@checked
def wash_out_safety(
    head: Head, tan_alpha: Slope, thickness: Thickness, vertical: bool = False
) -> Numbers:
    """Sand that washes out through a crack in the clay cover (D.2.2).

    The assessment prescribes a crack at right angles to the slope, not a `vertical` one.
    """
    height = _channel_height(tan_alpha, thickness, vertical)
    return _safety(CRITICAL_GRADIENT * height, head - height)


def _channel_height(tan_alpha: Numbers, thickness: Numbers, vertical: bool) -> Numbers:
    _, cosine = sine_and_cosine(tan_alpha)
    return thickness / cosine if vertical else thickness * cosine


@checked
def cover_sliding_safety(
    head: Head,
    tan_alpha: Slope,
    thickness: Thickness,
    density: Density,
    friction_angle: FrictionAngle,
    cohesion: Cohesion,
    sand_friction_angle: SandFrictionAngle = None,
    water_density: WaterDensity = WATER_DENSITY,
) -> Numbers:
    """Sliding of the clay cover over the sand core, held by friction and the toe (D.2.3).

    With `sand_friction_angle` the slip plane may also lie in the sand, and the weaker one counts.
    """
    sine, cosine = sine_and_cosine(tan_alpha)
    weight, length = _weight(density) * thickness, head / sine
    cohesion, friction = cohesion / COHESION_FACTOR, _friction(friction_angle)
    # The text has ½·sin α·Δh²; a triangle of pressure along the slope gives Δh²/(2·sin α).
    contact = (weight * cosine - _weight(water_density) * head / 2) * length
    base = cohesion * length + contact * friction
    if sand_friction_angle is not None:
        base = np.minimum(base, contact * _friction(sand_friction_angle))
    toe = (cohesion + weight * friction / 2) * thickness / sine
    return _safety(base + toe, LOAD_FACTOR * weight * head)


@checked
def sand_wash_out_safety(
    tan_alpha: Slope,
    density: Density,
    gradient: Gradient = None,
    load_factor: LoadFactor = WASH_OUT_FACTOR,
    water_density: WaterDensity = WATER_DENSITY,
) -> Numbers:
    """Wash-out of a sand slope above water (D.3) or, with an exit `gradient`, under it (D.4)."""
    submerged = _submerged(density, water_density)
    seepage = tan_alpha**2 if gradient is None else gradient / sine_and_cosine(tan_alpha)[1]
    return _safety(submerged, load_factor * water_density * seepage)


@checked
def sand_sliding_safety(
    tan_alpha: Slope,
    density: Density,
    friction_angle: FrictionAngle,
    gradient: Gradient = None,
    water_density: WaterDensity = WATER_DENSITY,
) -> Numbers:
    """Sliding of a sand slope above water (D.3) or, with an exit `gradient`, under it (D.4)."""
    sine, cosine = sine_and_cosine(tan_alpha)
    submerged = _submerged(density, water_density)
    if gradient is None:
        contact, driving = density * cosine - water_density / cosine, density * sine
    else:
        contact, driving = submerged * cosine - water_density * gradient, submerged * sine
    return _safety(contact * _friction(friction_angle), LOAD_FACTOR * driving)
