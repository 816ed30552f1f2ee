"""Worksheet functions for sliding of a revetment over its subsoil."""

from __future__ import annotations

from steentoets_core import sliding
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.revetment import WATER_WEIGHT
from xl_addin.excel.declare import flag, number, text, worksheet_function

SLOPE = number("tan_alfa", "Taludhelling als tangens, dus 1/3 voor 1:3")
THICKNESS = number("dikte", "Dikte van de bekleding [m]")
UNIT_WEIGHT = number("gamma_b", "Volumegewicht van de bekleding [kN/m³]")
WATER = number("gamma_w", "Volumegewicht van water [kN/m³]; leeg is 10")
FRICTION = number("phi", "Wrijvingshoek van het zwakste glijvlak [graden]")
CLAY_FRICTION = number("phi", "Wrijvingshoek van de klei boven de grondwaterstand [graden]")
CLAY_COHESION = number("cohesie", "Cohesie van de klei boven de grondwaterstand [kN/m²]")
UNDRAINED = number("tan_phi_u", "Ongedraineerde schuifsterkte gedeeld door de korrelspanning [-]")
DRAWDOWN = number("daling", "Diepte van het golfdal onder de grondwaterstand [m]")
TOE_DEPTH = number("teendiepte", "Diepte van de teen onder de grondwaterstand [m]")
HEAD = number("stijghoogte", "Grootste stijghoogteverschil over de bekleding [m]")
LEAKAGE = number("lekhoogte", "Leklengte maal de sinus van de taludhoek [m]")
FRONT = number("fronthoogte", "Hoogte van het front van een brekende golf [m]; leeg: geen front")
FRONT_ANGLE = number("fronthoek", "Hoek van het golffront met de verticaal [graden]")
WAVE_HEIGHT = number("hs", "Significante golfhoogte [m]")
DELTA = number("delta", "Relatieve dichtheid van de steen [-]")

# These formulas take plain values as they are.
worksheet_function(
    "ST_AFS_LEKHOOGTE",
    "Lekhoogte [m] van een steenzetting op een filter: de leklengte maal sin(alfa).",
    SLOPE,
    THICKNESS,
    number("filterdikte", "Dikte van het filter [m]"),
    number("k_filter", "Doorlatendheid van het filter [m/s]"),
    number("k_toplaag", "Doorlatendheid van de bekleding [m/s]"),
)(sliding.leakage_height)

worksheet_function(
    "ST_AFS_STIJGHOOGTE_FILTER",
    "Grootste stijghoogteverschil [m] over een steenzetting op een filter, op een lang talud.",
    LEAKAGE,
    DRAWDOWN,
    FRONT,
    FRONT_ANGLE,
    number("tan_alfa", "Taludhelling als tangens; alleen nodig bij een schuin front"),
)(sliding.head_on_filter)

worksheet_function(
    "ST_AFS_STIJGHOOGTE_DICHTE_TEEN",
    "Grootste stijghoogteverschil [m] over een steenzetting op een filter met een waterdichte "
    "teen, bij een teruggetrokken golf.",
    LEAKAGE,
    DRAWDOWN,
    TOE_DEPTH,
)(sliding.head_with_closed_toe)

worksheet_function(
    "ST_AFS_STIJGHOOGTE_DICHT_ZAND",
    "Grootste stijghoogteverschil [m] over een dichte bekleding op zand.",
    SLOPE,
    DRAWDOWN,
    TOE_DEPTH,
    text("methode", "niet-stationair (leeg) of stationair (Van der Veer), driehoek, hydrostatisch"),
    number("toeslag", "Toeslag q op de teendiepte voor een damwand of vooroeverbescherming [m]"),
)(sliding.closed_head_on_sand)

worksheet_function(
    "ST_AFS_STIJGHOOGTE_DICHT_FILTER",
    "Grootste stijghoogteverschil [m] over een dichte bekleding op een filter; op zand is dit de "
    "verbeterde driehoeksregel.",
    SLOPE,
    THICKNESS,
    DRAWDOWN,
    TOE_DEPTH,
)(sliding.closed_head_on_filter)

worksheet_function(
    "ST_AFS_OVERDRUK",
    "Drukverschil [kN/m²] over de bekleding bij een stijghoogteverschil.",
    HEAD,
    SLOPE,
    THICKNESS,
    WATER,
)(sliding.uplift_pressure)

worksheet_function(
    "ST_AFS_STORTSTEEN_HUDSON",
    "Benodigde Dn50 [m] van stortsteen volgens Hudson, voor taluds van 1:1,5 en flauwer.",
    WAVE_HEIGHT,
    SLOPE,
    DELTA,
    number("kd", "Schadecoëfficiënt KD [-]"),
)(sliding.rock_diameter_hudson)

worksheet_function(
    "ST_AFS_STORTSTEEN_PERIODE",
    "Benodigde Dn50 [m] van stortsteen met de invloed van de golfperiode, voor brekende golven op "
    "taluds van 1:2 en flauwer.",
    WAVE_HEIGHT,
    number("tz", "Gemiddelde golfperiode [s]"),
    SLOPE,
    DELTA,
    number("sterkte", "Sterkteparameter: 2 tot 2,25 zonder schade, 3 met aanvaardbare schade"),
)(sliding.rock_diameter_by_period)

worksheet_function(
    "ST_AFS_STORTSTEEN_IRIBARREN",
    "Benodigde Dn50 [m] van stortsteen volgens Iribarren. Geeft veel lichtere steen dan Hudson.",
    WAVE_HEIGHT,
    SLOPE,
    DELTA,
    flag("oploop", "Ja voor de oplopende golf; leeg of nee voor de teruglopende"),
)(sliding.rock_diameter_iribarren)

worksheet_function(
    "ST_AFS_STEENMASSA",
    "Massa [kg] van een steen met een nominale diameter.",
    number("diameter", "Nominale diameter [m]"),
    number("rho", "Dichtheid van de steen [kg/m³]"),
)(sliding.stone_mass)

worksheet_function(
    "ST_AFS_KRITIEKE_STIJGHOOGTE",
    "Drie stijghoogteverschillen [m] voor een steenzetting op een filter: oplichten, afschuiven "
    "onder water en afschuiven boven het golfdal.",
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    FRICTION,
    WATER,
)(sliding.critical_heads)

worksheet_function(
    "ST_AFS_ZETTING_DIKTE",
    "Dikte [m] waarbij een steenzetting op zand of filter lokaal niet afschuift.",
    HEAD,
    SLOPE,
    UNIT_WEIGHT,
    FRICTION,
    number("cohesie", "Cohesie in het glijvlak [kN/m²]; leeg is 0"),
    WATER,
)(sliding.pitching_thickness)

worksheet_function(
    "ST_AFS_DICHT_DIKTE",
    "Dikte [m] waarbij een dichte bekleding op zand of filter lokaal niet afschuift.",
    HEAD,
    SLOPE,
    UNIT_WEIGHT,
    FRICTION,
    flag("open_porien", "Ja als de poriën in verbinding staan met het buitenwater; leeg is nee"),
    WATER,
)(sliding.closed_thickness)

worksheet_function(
    "ST_AFS_DICHT_DIKTE_GOLFDAL",
    "Dikte [m] waarbij een dichte bekleding op zand of filter lokaal niet afschuift, met de druk "
    "van de verbeterde driehoeksregel.",
    SLOPE,
    UNIT_WEIGHT,
    FRICTION,
    DRAWDOWN,
    TOE_DEPTH,
    WATER,
)(sliding.closed_thickness_at_drawdown)

worksheet_function(
    "ST_AFS_DICHT_KLEI_DIKTE",
    "Dikte [m] waarbij een dichte bekleding op klei onder de grondwaterstand geen steun nodig "
    "heeft. Nul: elke dikte volstaat.",
    SLOPE,
    UNIT_WEIGHT,
    UNDRAINED,
    DRAWDOWN,
    TOE_DEPTH,
    FRONT,
    WATER,
)(sliding.closed_thickness_on_clay)

worksheet_function(
    "ST_AFS_ZETTING_KLEI_TEENDIEPTE",
    "Teendiepte [m] vanaf welke een steenzetting op klei niet op de teen leunt.",
    SLOPE,
    UNIT_WEIGHT,
    UNDRAINED,
    DRAWDOWN,
    FRONT,
    WATER,
)(sliding.toe_depth_on_clay)


@worksheet_function(
    "ST_AFS_KLEI_LOKAAL",
    "Lokale stabiliteit op klei: een tabel met per gebied wat nodig is, wat aanwezig is en het "
    "oordeel.",
    SLOPE,
    THICKNESS,
    UNIT_WEIGHT,
    UNDRAINED,
    CLAY_FRICTION,
    CLAY_COHESION,
    flag("dicht", "Ja voor een dichte bekleding zonder open poriën; leeg is een steenzetting"),
    WATER,
)
def local_stability_on_clay(
    tan_alpha: float,
    thickness: float,
    unit_weight: float,
    undrained_friction: float,
    friction_angle: float,
    cohesion: float,
    closed: bool = False,
    water_weight: float = WATER_WEIGHT,
) -> list[tuple[str, Numbers, Numbers, str]]:
    clay = (undrained_friction, friction_angle, cohesion)
    checks = sliding.local_stability_on_clay(
        tan_alpha, thickness, unit_weight, *clay, closed, water_weight
    )
    zones = ("onder water: tan φu", "boven golfdal: tan φu", "boven grondwater: cohesie")
    return [
        (zone, *check, "stabiel" if check.holds else "instabiel")
        for zone, check in zip(zones, checks, strict=True)
    ]
