"""The pore pressure that a train of waves builds up in sand under an open layer (Meijers 8)."""

from dataclasses import replace
from typing import Annotated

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
from steentoets_core.sliding.bounds import force_bounds
from steentoets_core.sliding.revetment import (
    GRANULAR_WEIGHT,
    WATER_WEIGHT,
    Consolidation,
    FilterOrNone,
    FilterWeight,
    FrontHeight,
    LoadHeight,
    Period,
    Revetment,
    SoilWeight,
    UnitWeight,
    WaterWeight,
    submerged_weight,
)

REACH = 0.7  # z_c/H: the depth of the largest pressure, and the height of the zone that has it
LOOSE_SAND, CYCLES = 0.01, 10.0  # c_v [m²/s] and N of Meijers' unfavourable example

Depth = Annotated[Numbers, Quantity("De diepte onder het talud", "m", above=0, at_most=1000)]
Cycles = Annotated[Numbers, Quantity("Het aantal golven tot verweking N", at_least=1, at_most=1e9)]
Resistance = Annotated[
    Numbers, Quantity("De weerstand k·D/k′ van de toplaag", "m", at_least=0, at_most=1e6)
]


@checked
def cyclic_pore_pressure(
    hs: LoadHeight,
    period: Period,
    cover: Thickness,
    depth: Depth = None,
    soil_weight: SoilWeight = GRANULAR_WEIGHT,
    consolidation: Consolidation = LOOSE_SAND,
    cycles: Cycles = CYCLES,
    resistance: Resistance = 0.0,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """Δp [kN/m²] at `depth` under the surface, by default its largest. Meijers (8.1), (8.5).

    `cover` is top layer and filter [m]. Without a filter the water leaves through the top layer,
    whose `resistance` is its thickness times the permeability of the sand over its own.

    >>> round(float(cyclic_pore_pressure(1, 3.58, 0.33)), 2)
    0.55
    """
    reach = np.maximum(REACH * hs, cover)
    depth = reach if depth is None else depth
    require(depth >= cover, "De diepte moet in het zand liggen, onder toplaag en filter.")
    shape = reach**2 * (depth - cover) - (depth**3 - cover**3) / 3
    shape = shape + (reach**2 - cover**2) * resistance
    rate = (soil_weight - water_weight) / (4 * consolidation * period * cycles)
    return rate * np.maximum(shape, 0)


@checked
def cyclic_friction_angle(
    hs: LoadHeight,
    period: Period,
    tan_alpha: Slope,
    thickness: Thickness,
    unit_weight: UnitWeight,
    filter_thickness: FilterOrNone = 0.0,
    soil_weight: SoilWeight = GRANULAR_WEIGHT,
    consolidation: Consolidation = LOOSE_SAND,
    cycles: Cycles = CYCLES,
    resistance: Resistance = 0.0,
    filter_weight: FilterWeight = GRANULAR_WEIGHT,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> float:
    """The φ [°] that keeps every plane with such pressure locally stable. Meijers (8.2) to (8.4).

    It is 90 if the sand liquefies.

    >>> round(cyclic_friction_angle(1.5, 4.38, 0.25, 0.345, 23), 1)
    31.4
    """
    sand = (soil_weight, consolidation, cycles, resistance, water_weight)
    require_single(hs, period, tan_alpha, thickness, unit_weight, *sand)
    require_single(filter_thickness, filter_weight)
    submerged_weight(unit_weight, water_weight)
    cover, (sine, cosine) = thickness + filter_thickness, sine_and_cosine(tan_alpha)
    # Eq. (8.1) is back at zero here.
    deepest = (np.sqrt(12 * max(REACH * hs, cover) ** 2 - 3 * cover**2) - cover) / 2
    depths = np.linspace(cover, max(deepest, cover), 400)
    weight = unit_weight * thickness + filter_weight * filter_thickness
    weight = weight + soil_weight * (depths - cover)
    contact = (weight - water_weight * depths) * cosine
    contact -= cyclic_pore_pressure(hs, period, cover, depths, *sand)
    return float(np.degrees(np.arctan2(weight * sine, np.maximum(contact, 0))).max())


@checked
def cyclic_toe_force(
    revetment: Revetment,
    friction_angle: FrictionAngle,
    hs: LoadHeight,
    period: Period,
    filter_thickness: FilterOrNone = 0.0,
    front_height: FrontHeight = 0.0,
    soil_weight: SoilWeight = GRANULAR_WEIGHT,
    consolidation: Consolidation = LOOSE_SAND,
    cycles: Cycles = CYCLES,
    resistance: Resistance = 0.0,
    filter_weight: FilterWeight = GRANULAR_WEIGHT,
) -> float:
    """The force [kN/m] at the toe of all above the plane at 0.7·Hs. Meijers (8.6) to (8.8), (8.16).

    The layer is very open, and `friction_angle` is the sand's. Negative: a reserve.
    """
    sand = (soil_weight, consolidation, cycles, resistance)
    require_single(hs, period, filter_thickness, filter_weight, *sand)
    r, cover = revetment, revetment.thickness + filter_thickness
    depth = max(REACH * hs, cover)
    weight = r.weight + filter_weight * filter_thickness + soil_weight * (depth - cover)
    crest = max(r.crest_height, depth * r.cos_alpha)
    slab = replace(r, thickness=depth, unit_weight=weight / depth, crest_height=crest)
    pressure = cyclic_pore_pressure(hs, period, cover, depth, *sand, r.water_weight)
    lost = pressure * REACH * hs / r.sin_alpha * tangent(friction_angle)
    return float(force_bounds(slab, friction_angle, 0.0, front_height).toe + lost)
