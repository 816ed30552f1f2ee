"""Arguments that mean the same in several worksheet functions."""

from __future__ import annotations

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.settings import Area
from xl_addin.excel.declare import flag, number, text

TOP_LAYER = number("toplaag", "Type toplaag, zoals 27,1; zie het blad Info")
THICKNESS = number("dikte", "Dikte van de toplaag [m]")
SLOPE = number("tan_alfa", "Taludhelling als tangens, dus 1/3 voor 1:3")
PERIOD = number("tp", "Piekperiode [s]")
EDITION = text("editie", "Editie: 2010 of 2015 (beide niet bevestigd), 17, 19 of 20; leeg is 2015")

FILTER = (
    text("onderlagen", "Type onderlagen, zoals st ge kl"),
    number("filterdikte", "Dikte van de filterlaag [m]"),
    number("filter_d15", "D15 van de filterlaag [mm]"),
)
OPENINGS = (
    number("open_oppervlak", "Open oppervlak, voor zuilen [%]"),
    number("spleet", "Breedte van stoot- en langsvoegen, voor blokken [mm]"),
    number("blokmaat", "Breedte en lengte van een blok [m]; leeg is de standaardwaarde"),
)
INFILL = (
    flag("ingewassen", "Ja als de toplaag is ingewassen; leeg is nee"),
    number("inwas_d15", "D15 van het inwasmateriaal [mm]; leeg is de standaardwaarde"),
)
WATER = (
    number("ghw", "Gemiddeld hoogwater, of op een meer het meerpeil [m NAP]; leeg is 0"),
    number("glw", "Gemiddeld laagwater [m NAP]; leeg is 0"),
    text("gebied", "Gebied, zoals op Algemeen; leeg is Westerschelde"),
)


def find_area(name: str) -> Area:
    for area in Area:
        if area.casefold() == name.casefold():
            return area
    raise SteentoetsError(f"Gebied '{name}' is onbekend: kies uit {', '.join(Area)}.")
