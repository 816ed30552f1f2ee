"""What the studies of sliding need and the workbook lacks."""

from steentoets_core.analysis.tailored.values import Parameter, level
from steentoets_core.basics.arguments import Quantity


def _angle(name: str) -> Quantity:
    return Quantity(name, "graden", at_least=1, at_most=60)


FRICTION = Parameter(
    "wrijvingshoek",
    _angle("De wrijvingshoek δ onder de toplaag"),
    "Wrijvingshoek van het zwakste vlak onder de toplaag, ook langs een geotextiel; leeg blijven "
    "de lokale en de totale stabiliteit open.",
)
PHI = Parameter(
    "phi",
    _angle("De wrijvingshoek φ van de ondergrond"),
    "Hoek van inwendige wrijving van de klei of het zand direct onder de bekleding; leeg blijven "
    "de controles die haar nodig hebben open.",
)
COHESION = Parameter(
    "cohesie",
    Quantity("De cohesie van de klei", "kN/m²", at_least=0, at_most=500),
    "Cohesie van de klei; leeg blijft het glijvlak in de klei open.",
)
UNDRAINED = Parameter(
    "cu",
    Quantity("De ongedraineerde schuifsterkte cu van de klei", "kN/m²", above=0, at_most=1000),
    "Ongedraineerde schuifsterkte van de klei, gemiddeld over een diepte gelijk aan de breedte van "
    "de golfklap; leeg geeft alleen de benodigde waarde.",
)
SAND_PHI = Parameter(
    "phi-zand",
    _angle("De wrijvingshoek φ van het zand onder de klei"),
    "Hoek van inwendige wrijving van het zand onder een kleilaag; leeg blijft dat glijvlak open.",
)
SUPPORT = Parameter(
    "steun",
    Quantity("De kracht die teen of anker kan opnemen", "kN/m", at_least=0, at_most=10_000),
    "Kracht die de constructie onder de rij, of het anker van een mat, kan opnemen; leeg geeft "
    "alleen de benodigde kracht.",
)
SOIL_WEIGHT = Parameter(
    "grondgewicht",
    Quantity("Het volumegewicht van de natte ondergrond", "kN/m³", above=13, at_most=30),
    "Volumegewicht van de natte grond direct onder de bekleding; leeg is 20 voor zand en 18,5 "
    "voor klei.",
)
CONSOLIDATION = Parameter(
    "cv",
    Quantity("De consolidatiecoëfficiënt cv", "m²/s", at_least=1e-12, at_most=1000),
    "Consolidatiecoëfficiënt van de ondergrond; leeg is 0,01 voor los zand en 0,000003 voor klei.",
)
SET_UP = Parameter(
    "opzet",
    Quantity("De opzet van het grondwater gedeeld door Hs", at_least=0, at_most=2),
    "Hoogte van het grondwater boven de waterstand, gedeeld door Hs; leeg is 0,4, en 0 onder een "
    "ingegoten bekleding.",
)
LEVEL = Parameter(
    "waterstand",
    level("De waterstand voor afschuiven"),
    "De enige waterstand waarbij afschuiven wordt berekend; leeg zoekt elke controle de "
    "ongunstigste.",
)
TOE = Parameter(
    "teenniveau",
    level("Het niveau van de teen voor afschuiven"),
    "Niveau tot waar de bekleding doorloopt en steun vindt; leeg is de onderrand van de rij.",
)
IMPACT_FACTOR = Parameter(
    "klapfactor",
    Quantity("De golfklapfactor q", at_least=0.1, at_most=25),
    "Drukhoogte van de golfklap gedeeld door Hs; leeg is 2,5.",
)
IMPACT_WIDTH = Parameter(
    "klapbreedte",
    Quantity("De breedte van de golfklap gedeeld door Hs", at_least=0.1, at_most=1),
    "Breedte van de golfklap gedeeld door Hs; leeg is 0,4.",
)

PARAMETERS = (
    *(FRICTION, PHI, COHESION, UNDRAINED, SAND_PHI, SUPPORT, SOIL_WEIGHT, CONSOLIDATION),
    *(SET_UP, LEVEL, TOE, IMPACT_FACTOR, IMPACT_WIDTH),
)
