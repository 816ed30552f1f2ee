"""Local stability: every part of the revetment stays put without help from its neighbours."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.arguments import (
    Cohesion,
    FrictionAngle,
    Slope,
    Thickness,
    checked,
    require,
    sine_and_cosine,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.revetment import (
    GRANULAR_WEIGHT,
    WATER_WEIGHT,
    Drawdown,
    FilterOrNone,
    FilterWeight,
    Head,
    ToeDepth,
    UndrainedFriction,
    UnitWeight,
    WaterWeight,
    require_submerged_toe,
    submerged_weight,
)

_TOO_STEEP = (
    "Het talud is te steil voor deze wrijvingshoek: een grotere dikte maakt de bekleding niet "
    "lokaal stabiel. Beoordeel de totale stabiliteit, of kies een flauwer talud."
)


class CriticalHeads(NamedTuple):
    """The head differences [m] at which a pitching moves. Negative: it slides without any."""

    uplift: Numbers
    sliding_under_water: Numbers  # eq. (5.10)
    sliding_above_water: Numbers  # eq. (5.11): between wave trough and ground water


class Check(NamedTuple):
    """The two sides of a criterion."""

    required: Numbers
    available: Numbers

    @property
    def holds(self) -> Numbers:
        return self.required < self.available


class ClayChecks(NamedTuple):
    """Local stability on clay in each zone, from the toe up."""

    under_water: Check  # tan φ_u
    drawdown_zone: Check  # tan φ_u, between wave trough and ground water
    above_ground_water: Check  # cohesion [kN/m²]


@checked
def critical_heads(
    tan_alpha: Slope,
    thickness: Thickness,
    unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> CriticalHeads:
    """The head differences that lift or slide a pitching on a filter without cohesion."""
    sine, cosine = sine_and_cosine(tan_alpha)
    submerged = submerged_weight(unit_weight, water_weight) * thickness / water_weight
    uplift, sliding = submerged * cosine, sine / tangent(friction_angle)
    return CriticalHeads(
        uplift, uplift - submerged * sliding, uplift - (submerged + thickness) * sliding
    )


@checked
def local_safety(
    tan_alpha: Slope,
    thickness: Thickness,
    unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    head: Head = 0.0,
    filter_thickness: FilterOrNone = 0.0,
    filter_weight: FilterWeight = GRANULAR_WEIGHT,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """η of the plane under the top layer, or under its filter. Meijers (5.3) to (5.5), (B.8).

    Stable from 1. Negative: `head` [m] lifts the layers.

    >>> round(float(local_safety(0.25, 0.23, 23, 35)), 2)
    1.58
    """
    sine, cosine = sine_and_cosine(tan_alpha)
    submerged = submerged_weight(unit_weight, water_weight) * thickness
    submerged = submerged + (filter_weight - water_weight) * filter_thickness
    weight = unit_weight * thickness + filter_weight * filter_thickness
    return tangent(friction_angle) * (submerged * cosine - water_weight * head) / (weight * sine)


@checked
def pitching_thickness(
    head: Head,
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    cohesion: Cohesion = 0.0,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The thickness [m] that a pitching on sand or a filter needs at `head` [m]. Eq. (5.5).

    On a filter the head itself grows with the thickness, through the leakage height.
    """
    friction = tangent(friction_angle)
    grip = _grip(tan_alpha, unit_weight, friction, water_weight)
    return np.maximum(water_weight * head * friction - cohesion, 0) / grip


@checked
def closed_thickness(
    head: Head,
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    open_pores: bool = False,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The thickness [m] that a closed revetment on sand or a filter needs. Eq. (6.2).

    With `open_pores` that connect to the outer water, the part under water follows eq. (6.3).
    """
    friction = tangent(friction_angle)
    grip = _grip(tan_alpha, unit_weight, friction, water_weight, buoyant=open_pores)
    return water_weight * head * friction / grip


@checked
def closed_thickness_at_drawdown(
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    drawdown: Drawdown,
    toe_depth: ToeDepth,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """As `closed_thickness`, with the head of the improved triangle rule. Eq. (6.6)."""
    require_submerged_toe(drawdown, toe_depth)
    _, cosine = sine_and_cosine(tan_alpha)
    friction = tangent(friction_angle)
    net_weight = _grip(tan_alpha, unit_weight, friction, water_weight) / (cosine * friction)
    load = 4 * water_weight * drawdown * (toe_depth - drawdown) / net_weight
    return (np.sqrt(toe_depth**2 + load) - toe_depth) / (2 * cosine)


def _grip(
    tan_alpha: Numbers,
    unit_weight: Numbers,
    friction: Numbers,
    water_weight: Numbers,
    buoyant: bool = False,
) -> Numbers:
    """The friction that a metre of thickness has left after carrying its own weight [kN/m³]."""
    sine, cosine = sine_and_cosine(tan_alpha)
    submerged = submerged_weight(unit_weight, water_weight)
    grip = submerged * cosine * friction - (submerged if buoyant else unit_weight) * sine
    require(grip > 0, _TOO_STEEP)
    return grip


@checked
def local_stability_on_clay(
    tan_alpha: Slope,
    thickness: Thickness,
    unit_weight: UnitWeight,
    undrained_friction: UndrainedFriction,
    friction_angle: FrictionAngle,
    cohesion: Cohesion,
    closed: bool = False,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> ClayChecks:
    """A pitching, eq. (5.54) to (5.56), or a `closed` revetment, eq. (6.11) and (6.12), on clay.

    The criteria are the same for a withdrawn and a breaking wave. `undrained_friction` is
    tan φ_u = c_u/σ'; the friction angle and cohesion are those of the unsaturated clay.
    """
    sine, _ = sine_and_cosine(tan_alpha)
    without_buoyancy = tan_alpha * unit_weight / submerged_weight(unit_weight, water_weight)
    shear = unit_weight * thickness * sine * (1 - tangent(friction_angle) / tan_alpha)
    return ClayChecks(
        Check(without_buoyancy if closed else tan_alpha, undrained_friction),
        Check(without_buoyancy, undrained_friction),
        Check(shear, cohesion),
    )
