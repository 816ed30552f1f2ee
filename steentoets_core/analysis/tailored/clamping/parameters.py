"""What KlemSteen needs beyond the workbook, and what the user may overrule."""

from steentoets_core.analysis.tailored.values import Parameter, level
from steentoets_core.basics.arguments import Quantity
from steentoets_core.clamped_beam import beam


def _resistance(layer: str, term: str, name: str, blank: str) -> Parameter:
    kind, unit = ("lineaire", "s/m") if term == "a" else ("turbulente", "s²/m²")
    return Parameter(
        f"weerstand-{layer}-{term}",
        Quantity(f"De {kind} weerstand van {name}", unit, at_least=0, at_most=1e9),
        f"De {kind} weerstand van {name} bij een reeks; {blank}.",
    )


MODULUS = Parameter(
    "e-modulus",
    Quantity("De elasticiteitsmodulus van de zetting", "MPa", at_least=1, at_most=50_000),
    "De elasticiteitsmodulus van de zetting; leeg is 30, de lage waarde van de studie.",
)
TOE = Parameter("teenstijfheid", beam.TOE, "De stijfheid van de teen; leeg is 1.000.000.")
BEDDING = Parameter("bedding", beam.BEDDING, "De schuifstijfheid van de bedding; leeg is 60.000.")
F4 = Parameter("f4", beam.F4, "De factor f4 van de doorbuiging; leeg is 3 (Hydroblocks haalden 6).")
TOP_EDGE = Parameter(
    "bovenrand",
    level("De bovenrand van de ligger"),
    "Het niveau waar de geklemde zetting vrij eindigt; leeg is waar Steentoets de "
    "normaalkracht laat beginnen, maar ten minste Hs boven het water.",
)
LEAKAGE = Parameter(
    "leklengte",
    Quantity("De leklengte", "m", at_least=0.01, at_most=100),
    "De leklengte voor de klemming; leeg is die van Steentoets.",
)
PHREATIC = Parameter(
    "freatisch",
    level("De freatische lijn in het filter"),
    "De freatische lijn in het filter bij een reeks; leeg is de stilwaterstand.",
)
_OF_THE_ENGINE = "leeg is die van Steentoets, als u de weerstand van de toplaag opgeeft"
FILTER_RESISTANCE = tuple(_resistance("filter", t, "het filter", _OF_THE_ENGINE) for t in "ab")
TOP_RESISTANCE = tuple(_resistance("toplaag", t, "de toplaag", "leeg: de leklengte") for t in "ab")
RESISTANCES = (*FILTER_RESISTANCE, *TOP_RESISTANCE)
PARAMETERS = (MODULUS, TOE, BEDDING, TOP_EDGE, LEAKAGE, PHREATIC, F4, *RESISTANCES)
