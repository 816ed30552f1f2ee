"""The columns of sheet Gras, and the lines above them."""

from __future__ import annotations

import textwrap

from steentoets_core.grass.findings import Figure, Mechanism
from steentoets_core.grass.verdicts import WAVES_NOTICE
from workbook_template.plain_table import Field

_LEVEL, _DAMAGE, _VERDICT_WIDTH = "0.00_)", "0.000_)", 33
NOTES_WIDTH = 120


def _later(key: str, heading: str, number_format: str | None = None, width: float = 0) -> Field:
    return Field(key, heading, width or len(heading) + 2, number_format, is_later=True)


def _input(key: str, heading: str, *, is_number: bool = True) -> Field:
    return _later(key, f"{heading} (invoer)", "General" if is_number else None)


# By the field of `GrassInput` that each fills.
_GIVEN = (
    _input("dike_body", "Dijkopbouw", is_number=False),
    _input("clay_thickness", "Kleidikte [m]"),
    _input("density", "Volumieke massa [kg/m³]"),
    _input("friction_angle", "Wrijvingshoek [°]"),
    _input("cohesion", "Cohesie [kN/m²]"),
    _input("sand_friction_angle", "Wrijvingshoek zandkern [°]"),
    _input("sliding_layer", "Afschuivende laag [m]"),
    _input("firm_clay", "Stevige klei", is_number=False),
    _input("drained", "Drainage werkt", is_number=False),
    _input("no_holes", "Gaten uitgesloten", is_number=False),
    _input("discharge", "Overslagdebiet [l/s/m]"),
    _input("ground_water", "Grondwaterstand"),
    _input("daily_ground_water", "Dagelijkse grondwaterstand"),
    _input("sand_base", "Onderkant zand"),
    _input("permeability", "Doorlatendheid [m/s]"),
    _input("porosity", "Porositeit"),
    _input("infiltration", "Infiltratie [m/s]"),
    _input("wet_share", "Deel van de tijd nat"),
    _input("critical_velocity", "Uc [m/s]"),
    _input("a", "a [m]"),
    _input("b", "b [1/uur]"),
    _input("c", "c [m]"),
    _input("load_factor", "Overgang αM"),
    _input("strength_factor", "Overgang αS"),
)
FIELDS = (
    Field("sheet", "Blad", 11),
    Field("row", "Rij", 6, "0_)"),
    Field("number", "Dwarsprofiel", 13, "General"),
    Field("start", "Van", 9, "0.000_)"),
    Field("end", "Tot", 9, "0.000_)"),
    Field("label", "Vlak", 12),
    Field("bottom", "Ondergrens", 12.5, _LEVEL),
    Field("top", "Bovengrens", 12.5, _LEVEL),
    Field("sod", "Zode (invoer)", 15),
    Field("zone", "Zone", 11),
    Field("level", "Maatgevend niveau", 19, _LEVEL),
    Field("damage", "Schade", 11, _DAMAGE),
    Field("verdict", "Oordeel", _VERDICT_WIDTH),
    Field("holds_from", "Gras houdt vanaf", 17, _LEVEL),
    Field("waves", "Gebruikte golven", 22),
    Field("design_level", "Waterstand", 12, _LEVEL),
    Field("hm0", "Hm0", 7, _LEVEL),
    Field("remark", "Opmerking (invoer)", 22),
    Field("notes", "Meldingen", NOTES_WIDTH),
    _later("place", "Ligging", width=13),
    *(_later(mechanism.name, mechanism.name, width=_VERDICT_WIDTH) for mechanism in Mechanism),
    _later("rayleigh", "Oploopschade Rayleigh", _DAMAGE),
    _later("bm_gras", "Oploopschade BM Gras", _DAMAGE),
    _later("fails_after", "Bezwijkt na [uur]", "0.0_)"),
    _later("found_discharge", "Overslagdebiet [l/s/m]", _DAMAGE),
    _later("chance", "Faalkans bij dat debiet", "0.0E+00_)"),
    _later("found_ground_water", "Grondwaterstand", _LEVEL),
    _later("safety", "Veiligheid GABI", _LEVEL),
    *_GIVEN,
)
_HEADINGS = {field.key: field.heading for field in FIELDS}
GIVEN_KEYS = ("sod", *(field.key for field in _GIVEN))
INPUT_KEYS = ("remark", *GIVEN_KEYS)
FIGURES = {
    "level": Figure.LEVEL,
    "damage": Figure.DAMAGE,
    "holds_from": Figure.HOLDS_FROM,
    "rayleigh": Figure.RAYLEIGH,
    "bm_gras": Figure.BM_GRAS,
    "fails_after": Figure.FAILS_AFTER,
    "found_discharge": Figure.DISCHARGE,
    "chance": Figure.CHANCE,
    "found_ground_water": Figure.GROUND_WATER,
    "safety": Figure.SAFETY,
}

INTRO = (
    "GRAS: EROSIE EN AFSCHUIVEN",
    "Vul bij Zode in: gesloten, open of fragmentarisch. Andere invoer staat rechts, en is alleen "
    "nodig waar een cel oranje is. Bereken na elke wijziging opnieuw.",
    "Oordeel is het slechtste van vier mechanismen: erosie (GEBU) en afschuiven (GABU) van het "
    "buitentalud, erosie van kruin en binnentalud (GEKB) en afschuiven van het binnentalud (GABI).",
    "Niveaus zijn in m+NAP; Hm0 [m] geldt bij de waterstand. De zode faalt bij schade 1. De harde "
    "bekleding moet ten minste reiken tot 'Gras houdt vanaf'.",
    *textwrap.wrap(WAVES_NOTICE, 170),
)
# How each of those lines begins on a sheet that has only the columns up to Meldingen.
EARLIER_INTRO = (
    "GRAS: EROSIE VAN HET BUITENTALUD",
    "Vul bij Zode in: gesloten, open of fragmentarisch.",
    "Niveaus zijn in m+NAP",
    "Dit is een aparte controle op erosie",
    "voor gras eigen golven en een eigen waterstand",
    "gerekend met de golven voor de steenzetting",
)


def input_name(key: str) -> str:
    """The heading of an input column, as a sentence names it."""
    return _HEADINGS[key].removesuffix(" (invoer)")
