"""Worksheet functions for Meijers' load, local safety factor and forces in closed form."""

from __future__ import annotations

from steentoets_core import sliding
from steentoets_core.sliding import Revetment
from steentoets_core.sliding.revetment import GRANULAR_WEIGHT, WATER_WEIGHT
from xl_addin.excel.declare import number, worksheet_function
from xl_addin.excel.functions.sliding import (
    FRICTION,
    FRONT,
    FRONT_ANGLE,
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    WATER,
    WAVE_HEIGHT,
)
from xl_addin.excel.functions.sliding_forces import REVETMENT

PERIOD = number("tp", "Piekperiode [s]")
FILTER_WEIGHT = number("gamma_f", "Volumegewicht van het natte filter [kN/m³]; leeg is 20")
_THREE_FORCES = "op de teen, op het anker, en op beide samen. Negatief is reserve."


@worksheet_function(
    "ST_AFS_GOLFBELASTING",
    "Golfneerloop [m], hoogte [m] en hoek [graden] van het golffront vlak voor het breken, en of "
    "de formules hier gelden.",
    WAVE_HEIGHT,
    PERIOD,
    SLOPE,
    number("waterdiepte", "Waterdiepte aan de teen [m]; leeg wordt die niet gecontroleerd"),
)
def wave_load(
    hs: float, tp: float, slope: float, depth: float | None = None
) -> tuple[float | str, ...]:
    caveats = " ".join(sliding.wave_load_caveats(hs, tp, slope, depth))
    return *sliding.wave_load(hs, tp, slope), caveats or "binnen het bereik"


@worksheet_function(
    "ST_AFS_LOKAAL",
    "Lokale veiligheidsfactor [-] tegen afschuiven; 0 bij oplichten. Onder 1 is op zich geen "
    "afkeuring: beoordeel dan de totale stabiliteit.",
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    FRICTION,
    number("stijghoogte", "Stijghoogteverschil over de bekleding [m]; leeg is 0: zeer open"),
    number("filterdikte", "Dikte van het filter [m], voor een glijvlak daaronder; leeg is 0"),
    FILTER_WEIGHT,
    WATER,
)
def local_safety(
    slope: float,
    thickness: float,
    weight: float,
    friction_angle: float,
    head: float = 0.0,
    filter_thickness: float = 0.0,
    filter_weight: float = GRANULAR_WEIGHT,
    water: float = WATER_WEIGHT,
) -> float:
    below = (filter_thickness, filter_weight, water)
    return max(
        float(sliding.local_safety(slope, thickness, weight, friction_angle, head, *below)), 0
    )


@worksheet_function(
    "ST_AFS_KRACHTEN",
    f"Drie krachten [kN/m] van een open bekleding, bij benadering: {_THREE_FORCES}",
    *REVETMENT,
    FRICTION,
    number("lekhoogte", "Leklengte maal de sinus van de taludhoek [m]; leeg is 0: zeer open"),
    FRONT,
    FRONT_ANGLE,
    WATER,
)
def force_bounds(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    friction_angle: float,
    leakage_height: float = 0.0,
    front_height: float = 0.0,
    front_angle: float = 0.0,
    water: float = WATER_WEIGHT,
) -> sliding.Supports:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    return sliding.force_bounds(
        revetment, friction_angle, leakage_height, front_height, front_angle
    )


@worksheet_function(
    "ST_AFS_KRACHTEN_DICHT",
    f"Drie krachten [kN/m] van een dichte bekleding, bij benadering: {_THREE_FORCES}",
    *REVETMENT,
    FRICTION,
    FRONT,
    FRONT_ANGLE,
    WATER,
)
def closed_force_bounds(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    friction_angle: float,
    front_height: float = 0.0,
    front_angle: float = 0.0,
    water: float = WATER_WEIGHT,
) -> sliding.Supports:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    return sliding.closed_force_bounds(revetment, friction_angle, front_height, front_angle)


@worksheet_function(
    "ST_AFS_KRACHTEN_ZAND",
    f"Drie krachten [kN/m] van een bekleding op zand met lucht in de poriën: {_THREE_FORCES}",
    *REVETMENT,
    FRICTION,
    number("berging", "Deel C5 van de daling dat het poriënwater niet volgt [-]; leeg is 1"),
    WATER,
)
def force_bounds_on_sand(
    slope: float,
    thickness: float,
    weight: float,
    drawdown: float,
    toe: float,
    crest: float,
    friction_angle: float,
    storage: float = 1.0,
    water: float = WATER_WEIGHT,
) -> sliding.Supports:
    revetment = Revetment(slope, thickness, weight, drawdown, toe, crest, water)
    return sliding.force_bounds_on_sand(revetment, friction_angle, storage)
