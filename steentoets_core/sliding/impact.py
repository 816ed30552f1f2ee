"""The subsoil under a wave impact (Hoogeveen 3.2, 4.4 and 4.5; Meijers chapter 7).

The impact is a strip of `width_factor`·Hs with a head of `impact_factor`·Hs. The top layer rests on
the soil by friction, unless it is `carried` by a toe or an anchor.
"""

from typing import Annotated, NamedTuple

import numpy as np

from steentoets_core.basics.arguments import (
    FrictionAngle,
    Quantity,
    Slope,
    Thickness,
    checked,
    require,
    require_single,
    sine_and_cosine,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.revetment import (
    WATER_WEIGHT,
    LoadHeight,
    SoilWeight,
    UnitWeight,
    WaterWeight,
)

IMPACT_FACTOR, WIDTH_FACTOR = 2.5, 0.4
# De Groot's advice for the highest impact of a storm: q over tan α, and b over Hs.
HIGHEST_IMPACT, HIGHEST_WIDTH = 16.0, 0.6

ImpactFactor = Annotated[Numbers, Quantity("De golfklapfactor q", above=0, at_most=200)]
WidthFactor = Annotated[
    Numbers, Quantity("De breedte van de golfklap gedeeld door Hs", at_least=0.01, at_most=2)
]
Width = Annotated[Numbers, Quantity("De breedte van de golfklap", "m", above=0, at_most=100)]
Pressure = Annotated[Numbers, Quantity("De druk van de golfklap", "kN/m²", at_least=0)]
ShearModulus = Annotated[Numbers, Quantity("De glijdingsmodulus G", "kN/m²", above=0)]
Poisson = Annotated[Numbers, Quantity("De dwarscontractiecoëfficiënt ν", at_least=0, at_most=0.5)]


class Wedge(NamedTuple):
    """The wedge of sand that is the first to be pushed out."""

    thickness: float  # of the top layer that holds it [m]; infinite if none does
    angle: float  # β, with the slope [°]


@checked
def impact_thickness_on_sand(
    hs: LoadHeight,
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    soil_weight: SoilWeight,
    friction_angle: FrictionAngle,
    carried: bool = False,
    impact_factor: ImpactFactor = IMPACT_FACTOR,
    width_factor: WidthFactor = WIDTH_FACTOR,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Wedge:
    """The open layer that sand needs. A filter belongs to the soil. Hoogeveen (3.26) to (3.32).

    His (4.67*) and Meijers (7.1) drop the ground water's own pressure on the wedges, and so ask
    over a quarter less. It is kept here.

    >>> round(impact_thickness_on_sand(1, 0.5774, 21.8, 19.6, 35, carried=True).thickness, 2)
    0.43
    """
    require_single(hs, tan_alpha, unit_weight, soil_weight, friction_angle)
    require_single(impact_factor, width_factor, water_weight)
    width, pressure = width_factor * hs, impact_factor * water_weight * hs
    ground_water = width * sine_and_cosine(tan_alpha)[1] * water_weight / 2
    strip = _Strip(width, width_factor, pressure, ground_water)
    return _governing_wedge(strip, tan_alpha, unit_weight, soil_weight, friction_angle, carried)


class _Strip(NamedTuple):
    width: float  # b [m]
    width_factor: float
    pressure: float  # of the impact [kN/m²]
    ground_water: float  # its mean pressure on the sides of the wedges [kN/m²]


def _governing_wedge(
    strip: _Strip,
    tan_alpha: float,
    unit_weight: float,
    soil_weight: float,
    friction_angle: float,
    carried: bool,
) -> Wedge:
    """Eq. (3.28) per metre of the strip, solved for the thickness at each β."""
    (sine, cosine), friction = sine_and_cosine(tan_alpha), tangent(friction_angle)
    flattest = np.degrees(np.arctan(strip.width_factor * sine / 0.7))  # eq. (3.29)
    require(
        flattest + friction_angle < 90,
        "Bij deze helling en wrijvingshoek past er geen wig naast de golfklap.",
    )
    angles = np.linspace(flattest, 90 - friction_angle, 2000, endpoint=False)
    passive, active = tangent(friction_angle + angles), tangent(45 - friction_angle)
    length = 1 / tangent(angles)
    holding, driving = (passive * length - active) * cosine, (length + 1) * sine
    under = 0.6 * strip.pressure + strip.ground_water  # eq. (3.31)
    beside = 0.2 * strip.pressure + strip.ground_water  # eq. (3.32)
    load = 0.59 * strip.pressure * active
    load = load + friction * (under * (1 + active) + beside * (passive + length))
    shortage = load - soil_weight * strip.width / 2 * (holding - driving)
    grip = unit_weight * (holding - (not carried) * driving)
    needed = np.divide(shortage, grip, out=np.full_like(grip, np.inf), where=grip > 0)
    worst = needed.argmax()
    return Wedge(max(float(needed[worst]), 0.0), float(angles[worst]))


@checked
def impact_strength_on_clay(
    hs: LoadHeight,
    tan_alpha: Slope,
    thickness: Thickness,
    unit_weight: UnitWeight,
    soil_weight: SoilWeight,
    carried: bool = False,
    impact_factor: ImpactFactor = IMPACT_FACTOR,
    width_factor: WidthFactor = WIDTH_FACTOR,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The c_u [kN/m²] that clay needs, as a mean over a depth of the strip's width.

    Hoogeveen (4.87), (4.89); Meijers (7.3) to (7.6).

    >>> round(float(impact_strength_on_clay(1, 0.75, 0.2, 23, 20, carried=True)), 1)
    5.8
    """
    weight = soil_weight * width_factor * hs + 2 * (not carried) * unit_weight * thickness
    load = impact_factor * water_weight * hs + weight * sine_and_cosine(tan_alpha)[0]
    return load / (2 + np.pi)


@checked
def impact_settlement(
    width: Width, pressure: Pressure, shear_modulus: ShearModulus, poisson_ratio: Poisson
) -> Numbers:
    """The elastic settlement [m] under a long impact. Ernst (18).

    >>> round(impact_settlement(0.8, 54, 2000, 0.5), 3)
    0.014
    """
    return 2.56 * width / 2 * pressure * (1 - poisson_ratio) / shear_modulus
