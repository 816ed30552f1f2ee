"""Worksheet functions for the total stability of a revetment: the forces on toe and anchor."""

from __future__ import annotations

from steentoets_core import sliding
from steentoets_core.sliding import Revetment
from steentoets_core.sliding.revetment import WATER_WEIGHT
from xl_addin.excel.declare import flag, number, worksheet_function
from xl_addin.excel.functions.sliding import (
    CLAY_COHESION,
    CLAY_FRICTION,
    DRAWDOWN,
    FRICTION,
    FRONT,
    FRONT_ANGLE,
    LEAKAGE,
    SLOPE,
    THICKNESS,
    TOE_DEPTH,
    UNDRAINED,
    UNIT_WEIGHT,
    WATER,
)

CREST = number("hoogte", "Hoogte van de bovenrand van de bekleding boven de grondwaterstand [m]")
PER_ZONE = flag("per_gebied", "Bij ja volgt een tabel met de kracht van elk gebied; leeg is nee")
REVETMENT = (SLOPE, THICKNESS, UNIT_WEIGHT, DRAWDOWN, TOE_DEPTH, CREST)

Forces = tuple[float, ...] | list[tuple[str, float]]


def _cells(forces: sliding.PitchingForces, per_zone: bool) -> Forces:
    return list(forces.zones.items()) if per_zone else (forces.toe, forces.anchor, forces.cable)


@worksheet_function(
    "ST_AFS_ZETTING_FILTER",
    "Drie krachten [kN/m] van een steenzetting op een filter: op de teen, op het anker en in de "
    "kabels. Negatief is reserve.",
    *REVETMENT,
    FRICTION,
    LEAKAGE,
    FRONT,
    FRONT_ANGLE,
    PER_ZONE,
    WATER,
)
def pitching_on_filter(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    friction_angle: float,
    leakage_height: float,
    front_height: float = 0.0,
    front_angle: float = 0.0,
    per_zone: bool = False,
    water: float = WATER_WEIGHT,
) -> Forces:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    front = (front_height, front_angle)
    return _cells(
        sliding.pitching_on_filter(revetment, friction_angle, leakage_height, *front), per_zone
    )


@worksheet_function(
    "ST_AFS_ZETTING_FILTER_TEENDIEPTE",
    "Teendiepte [m] vanaf welke een steenzetting op een filter bij een teruggetrokken golf niet "
    "meer dan een gegeven kracht op de teen zet.",
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    DRAWDOWN,
    FRICTION,
    LEAKAGE,
    number("kracht", "Toelaatbare kracht op de teen [kN/m]; leeg is 0"),
    WATER,
)
def toe_depth_on_filter(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    friction_angle: float,
    leakage_height: float,
    allowed_force: float = 0.0,
    water: float = WATER_WEIGHT,
) -> float:
    # The toe depth and crest height play no part; these are merely valid.
    revetment = Revetment(slope, thickness, weight, drawdown, drawdown + 1, thickness, water)
    return sliding.toe_depth_on_filter(revetment, friction_angle, leakage_height, allowed_force)


@worksheet_function(
    "ST_AFS_ZETTING_KLEI",
    "Drie krachten [kN/m] van een steenzetting op klei: op de teen, op het anker en in de kabels. "
    "Negatief is reserve.",
    *REVETMENT,
    UNDRAINED,
    CLAY_FRICTION,
    CLAY_COHESION,
    FRONT,
    PER_ZONE,
    WATER,
)
def pitching_on_clay(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    undrained_friction: float,
    friction_angle: float,
    cohesion: float,
    front_height: float = 0.0,
    per_zone: bool = False,
    water: float = WATER_WEIGHT,
) -> Forces:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    clay = (undrained_friction, friction_angle, cohesion)
    return _cells(sliding.pitching_on_clay(revetment, *clay, front_height), per_zone)


@worksheet_function(
    "ST_AFS_DICHT_ZAND",
    "Dichte bekleding op zand of filter: de veiligheid [-] van het geheel, en de krachten [kN/m] "
    "op de teen, op het anker en in de bekleding. Negatief is reserve.",
    *REVETMENT,
    FRICTION,
    number("steun", "Kracht die teenconstructie en anker samen leveren [kN/m]; leeg is 0"),
    WATER,
)
def closed_on_sand(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    friction_angle: float,
    support: float = 0.0,
    water: float = WATER_WEIGHT,
) -> Forces:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    forces = sliding.closed_on_sand(revetment, friction_angle, support)
    return forces.safety, forces.toe, forces.anchor, forces.internal


@worksheet_function(
    "ST_AFS_DICHT_KLEI",
    "Drie krachten [kN/m] van een dichte bekleding op klei: op teen en anker samen, op de teen "
    "als er geen trek mag zijn, en de grootste druk in de bekleding. Negatief is reserve.",
    *REVETMENT,
    UNDRAINED,
    CLAY_FRICTION,
    CLAY_COHESION,
    FRONT,
    WATER,
)
def closed_on_clay(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    undrained_friction: float,
    friction_angle: float,
    cohesion: float,
    front_height: float = 0.0,
    water: float = WATER_WEIGHT,
) -> Forces:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    clay = (undrained_friction, friction_angle, cohesion)
    forces = sliding.closed_on_clay(revetment, *clay, front_height)
    return forces.support, forces.toe, forces.compression
