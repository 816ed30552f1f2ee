"""Worksheet functions for the subsoil: pore pressure, slip planes, wave impact and drainage."""

from __future__ import annotations

import math

from steentoets_core import sliding
from steentoets_core.basics.arguments import require
from steentoets_core.sliding.impact import IMPACT_FACTOR, WIDTH_FACTOR
from steentoets_core.sliding.revetment import WATER_WEIGHT
from xl_addin.excel.declare import flag, number, text, worksheet_function
from xl_addin.excel.functions.sliding import SLOPE, THICKNESS, UNIT_WEIGHT, WATER, WAVE_HEIGHT
from xl_addin.excel.functions.sliding_bounds import FILTER_WEIGHT, PERIOD

SOIL = number("gamma_g", "Volumegewicht van de natte ondergrond [kN/m³]")
PHI = number("phi", "Hoek van inwendige wrijving van de ondergrond [graden]")
RUN_DOWN = number("neerloop", "Golfneerloop onder de waterstand [m]")
CARRIED = flag("gedragen", "Ja als teen of anker de toplaag draagt; leeg rust die op de ondergrond")
LOOSE_SAND = (
    number("gamma_g", "Volumegewicht van het natte zand [kN/m³]; leeg is 20"),
    number("cv", "Consolidatiecoëfficiënt [m²/s]; leeg is 0,01: los zand"),
    number("aantal", "Aantal golven tot verweking zonder drainage; leeg is 10: los zand"),
    number("weerstand", "Zonder filter: toplaagdikte maal k van zand door k van toplaag [m]"),
)
IMPACT = (
    CARRIED,
    number("klapfactor", "Drukhoogte van de golfklap gedeeld door Hs [-]; leeg is 2,5"),
    number("klapbreedte", "Breedte van de golfklap gedeeld door Hs [-]; leeg is 0,4"),
    WATER,
)

worksheet_function(
    "ST_AFS_CYCLISCH_DRUK",
    "Wateroverspanning [kN/m²] die een reeks golven opbouwt in zand onder een open bekleding.",
    WAVE_HEIGHT,
    PERIOD,
    number("dikte", "Dikte van toplaag en filter samen [m]"),
    number(
        "diepte", "Diepte onder het talud [m]; leeg is 0,7 maal Hs, waar de druk het grootst is"
    ),
    *LOOSE_SAND,
    WATER,
)(sliding.cyclic_pore_pressure)

worksheet_function(
    "ST_AFS_CYCLISCH_PHI",
    "Wrijvingshoek [graden] die zand onder een open bekleding met wateroverspanning lokaal nodig "
    "heeft; 90 als het verweekt.",
    WAVE_HEIGHT,
    PERIOD,
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    number("filterdikte", "Dikte van het filter [m]; leeg is 0"),
    *LOOSE_SAND,
    FILTER_WEIGHT,
    WATER,
)(sliding.cyclic_friction_angle)

worksheet_function(
    "ST_AFS_GLIJVLAK_ZAND",
    "Kleinste sterkte gedeeld door schuifspanning [-] in zand onder een open bekleding, bij een "
    "teruggetrokken golf. Stabiel vanaf 1.",
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    SOIL,
    PHI,
    RUN_DOWN,
    number("diepte", "Diepste glijvlak onder de toplaag [m]; leeg is de golfneerloop"),
    text("stroming", "horizontaal (leeg; het ongunstigst), evenwijdig of exponentieel"),
    CARRIED,
    WATER,
)(sliding.plane_safety_on_sand)

worksheet_function(
    "ST_AFS_GLIJVLAK_KLEI",
    "Kleinste sterkte gedeeld door schuifspanning [-] in klei, bij een teruggetrokken golf. "
    "Stabiel vanaf 1.",
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    SOIL,
    PHI,
    number("cohesie", "Cohesie van de klei [kN/m²]"),
    number("diepte", "Diepste glijvlak onder de toplaag [m]; de studie neemt de golfneerloop"),
    CARRIED,
    WATER,
)(sliding.plane_safety_on_clay)

worksheet_function(
    "ST_AFS_GLIJVLAK_DICHT",
    "Dikte [m] van een dichte laag die zand bij een teruggetrokken golf stabiel houdt.",
    RUN_DOWN,
    SLOPE,
    UNIT_WEIGHT,
    PHI,
    CARRIED,
    WATER,
)(sliding.closed_thickness_on_sand)

worksheet_function(
    "ST_AFS_GOLFKLAP_KLEI",
    "Ongedraineerde schuifsterkte [kN/m²] die klei onder een golfklap nodig heeft.",
    WAVE_HEIGHT,
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    SOIL,
    *IMPACT,
)(sliding.impact_strength_on_clay)

worksheet_function(
    "ST_AFS_GRONDMODEL",
    "Vier getallen voor de keuze tussen zand en klei: cv [m²/s], L²/(2·pi·T·cv), de stijfheid van "
    "het water door die van de grond, en de diepte [m] die een drukwisseling bereikt.",
    number("k_grond", "Doorlatendheid van de grond [m/s]"),
    number("porositeit", "Porositeit van de grond [-]"),
    number("k_water", "Compressiemodulus van het poriënwater met zijn lucht [kN/m²]"),
    number("stijfheid", "Stijfheid K + 4G/3 van het korrelskelet [kN/m²]"),
    number("lengte", "Golflengte van de belasting langs het talud [m]"),
    number("periode", "Periode van de belasting [s]"),
    WATER,
)(sliding.soil_model)


@worksheet_function(
    "ST_AFS_GOLFKLAP_ZAND",
    "Dikte [m] van een open toplaag die zand onder een golfklap nodig heeft, en de hoek [graden] "
    "van de maatgevende wig.",
    WAVE_HEIGHT,
    SLOPE,
    UNIT_WEIGHT,
    SOIL,
    PHI,
    *IMPACT,
)
def impact_thickness_on_sand(
    hs: float,
    slope: float,
    weight: float,
    soil_weight: float,
    friction_angle: float,
    carried: bool = False,
    impact_factor: float = IMPACT_FACTOR,
    width_factor: float = WIDTH_FACTOR,
    water: float = WATER_WEIGHT,
) -> sliding.Wedge:
    layers, strip = (weight, soil_weight, friction_angle), (impact_factor, width_factor, water)
    wedge = sliding.impact_thickness_on_sand(hs, slope, *layers, carried, *strip)
    require(math.isfinite(wedge.thickness), "Op dit talud houdt geen enkele dikte het zand vast.")
    return wedge
