"""A slip plane in the subsoil under a withdrawn wave (Hoogeveen 3.1, 4.2 and 4.3).

Depths count from the underside of the top layer. That layer rests on the soil by friction (τ_s),
unless it is `carried` by a toe or an anchor (τ_0).
"""

from enum import StrEnum
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Cohesion,
    FrictionAngle,
    Quantity,
    Slope,
    checked,
    choose,
    require,
    require_single,
    sine_and_cosine,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.revetment import (
    WATER_WEIGHT,
    SoilWeight,
    UnitWeight,
    WaterWeight,
    submerged_weight,
)

CoverOrNone = Annotated[Numbers, Quantity("De dikte", "m", at_least=0, at_most=100)]
RunDown = Annotated[Numbers, Quantity("De golfneerloop", "m", above=0, at_most=100)]
PlaneDepth = Annotated[Numbers, Quantity("De diepte van het glijvlak", "m", above=0, at_most=100)]

_PLANES = np.linspace(1e-9, 1, 400)  # as parts of the deepest; at zero there may be no shear


class Flow(StrEnum):
    """How the ground water leaves sand under an open layer."""

    HORIZONTAL = "horizontaal"  # the least favourable
    PARALLEL = "evenwijdig"
    EXPONENTIAL = "exponentieel"


@checked
def plane_safety_on_sand(
    tan_alpha: Slope,
    thickness: CoverOrNone,
    unit_weight: UnitWeight,
    soil_weight: SoilWeight,
    friction_angle: FrictionAngle,
    run_down: RunDown,
    depth: PlaneDepth = None,
    flow: str = Flow.HORIZONTAL,
    carried: bool = False,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> float:
    """The least strength over shear under an open layer. Hoogeveen (4.1) to (4.7), (4.10), (4.11).

    The planes go down to `depth` [m], by default the run-down. A filter belongs to the soil.
    """
    seepage = choose(Flow, flow, "De stroming")
    require_single(tan_alpha, thickness, unit_weight, soil_weight, friction_angle)
    require_single(run_down, depth, water_weight)
    sine, cosine = sine_and_cosine(tan_alpha)
    depths = _PLANES * (run_down if depth is None else depth)
    contact = submerged_weight(unit_weight, water_weight) * thickness * cosine
    contact = contact + (soil_weight - water_weight) * depths * cosine
    if seepage is Flow.HORIZONTAL:
        contact -= water_weight * depths * sine * tan_alpha
    elif seepage is Flow.EXPONENTIAL:
        contact += water_weight * run_down * np.expm1(-depths * sine * tan_alpha / run_down)
    shear = ((not carried) * unit_weight * thickness + soil_weight * depths) * sine
    return float((tangent(friction_angle) * np.maximum(contact, 0) / shear).min())


@checked
def plane_safety_on_clay(
    tan_alpha: Slope,
    thickness: CoverOrNone,
    unit_weight: UnitWeight,
    soil_weight: SoilWeight,
    friction_angle: FrictionAngle,
    cohesion: Cohesion,
    depth: PlaneDepth,
    carried: bool = False,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> float:
    """The least strength over shear down to `depth` [m], under any layer. Hoogeveen (4.26), (4.29).

    The study goes about as deep as the run-down.

    >>> round(plane_safety_on_clay(0.4663, 0, 21.8, 18.5, 25, 5, 1.43), 2)
    1.0
    """
    require_single(tan_alpha, thickness, unit_weight, soil_weight, friction_angle)
    require_single(cohesion, depth, water_weight)
    (sine, cosine), depths = sine_and_cosine(tan_alpha), _PLANES * depth
    contact = submerged_weight(unit_weight, water_weight) * thickness
    contact = (contact + (soil_weight - water_weight) * depths) * cosine
    strength = (cohesion + tangent(friction_angle) * contact) / np.cos(np.radians(friction_angle))
    shear = ((not carried) * unit_weight * thickness + soil_weight * depths) * sine
    return float((strength / shear).min())


@checked
def steepest_slope_on_sand(
    soil_weight: SoilWeight,
    friction_angle: FrictionAngle,
    flow: str = Flow.HORIZONTAL,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The tan α up to which sand under an open layer holds at every depth. Hoogeveen (4.1), (4.2).

    With the layer's unit weight and parallel flow this is eq. (4.3), for the layer itself.

    >>> round(float(np.degrees(np.arctan(steepest_slope_on_sand(19.6, 35)))), 1)
    17.2
    """
    seepage, friction = choose(Flow, flow, "De stroming"), tangent(friction_angle)
    require(
        seepage is not Flow.EXPONENTIAL,
        "Bij exponentiële stroming hangt de steilste helling van de toplaag af; zij ligt tussen "
        "die bij horizontale en bij evenwijdige stroming.",
    )
    parallel = friction * (soil_weight - water_weight) / soil_weight
    if seepage is Flow.PARALLEL:
        return parallel
    return 2 * parallel / (1 + np.sqrt(1 + 4 * parallel * friction * water_weight / soil_weight))


@checked
def steepest_slope_on_clay(
    soil_weight: SoilWeight, friction_angle: FrictionAngle, water_weight: WaterWeight = WATER_WEIGHT
) -> Numbers:
    """The tan α up to which clay holds at every depth, even without cohesion. Hoogeveen (4.23)."""
    drained = steepest_slope_on_sand(soil_weight, friction_angle, Flow.PARALLEL, water_weight)
    return drained / np.cos(np.radians(friction_angle))


@checked
def closed_thickness_on_sand(
    run_down: RunDown,
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    carried: bool = False,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The thickness [m] of a closed layer at which the sand under it holds.

    Hoogeveen (4.13), (4.15). For loose elements `closed_thickness` is stricter: his (4.17).
    """
    (sine, cosine), friction = sine_and_cosine(tan_alpha), tangent(friction_angle)
    require(tan_alpha < friction, "Het talud moet flauwer zijn dan de wrijvingshoek van het zand.")
    grip = cosine * friction - (not carried) * sine
    return water_weight * run_down * friction / (unit_weight * grip)
