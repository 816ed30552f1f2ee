"""Worksheet functions for grass."""

from __future__ import annotations

import math

from steentoets_core import grass
from steentoets_core.basics.arguments import require
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import Stretch, WaveTable
from xl_addin.excel.declare import flag, number, series, text, worksheet_function

_SLOPE_MARGIN = 15.0  # how far the straight slope reaches beyond the grass and the water [m]

SOD = text("zode", "gesloten, open of fragmentarisch")
SLOPE = number("tan_alfa", "Taludhelling als tangens, dus 1/3 voor 1:3")
LEVEL = number("niveau", "Niveau van het beoordeelde punt [m NAP]")
WAVE_HEIGHT = number("hm0", "Significante golfhoogte [m]")
ANGLE = number("hoek", "Hoek van de golven met de dijknormaal [graden]; leeg is 0")
BERM = number("bermfactor", "Invloedsfactor van een berm, 0,6 tot 1; leeg is 1")
STEPS = (
    series("uren", "Duur van de tijdstappen [uur]: één getal, of één per stap"),
    series("waterstanden", "Waterstand in elke tijdstap [m NAP]"),
    series("hm0", "Significante golfhoogte [m]: één getal, of één per stap"),
)
ANGLES = series("hoeken", "Hoek met de dijknormaal [graden]: één getal, of één per stap; leeg is 0")
PERIODS = series("perioden", "Spectrale golfperiode Tm-1,0 [s]: één getal, of één per stap")
PERIOD = number("periode", "Spectrale golfperiode Tm-1,0 [s]")
THICKNESS = number("dikte", "Dikte van de kleilaag, loodrecht op het talud [m]")
DENSITY = number("rho", "Volumieke massa van de natte grond [kg/m³]")
WATER = number("rho_water", "Volumieke massa van water [kg/m³]; leeg is 1000")
FRICTION = number("phi", "Effectieve hoek van inwendige wrijving [graden]")
COHESION = number("cohesie", "Effectieve cohesie [kN/m²]")
HEAD = number("stijghoogte", "Grondwaterstand in de zandkern boven de binnenteen, h - z [m]")
OPTIONAL_STRENGTH = (
    number("phi", "Wrijvingshoek van de klei [graden]; leeg geeft de eenvoudige formule"),
    number("cohesie", "Cohesie van de klei [kN/m²]; leeg geeft de eenvoudige formule"),
)
VERTICAL = flag("verticaal", "Ja voor een verticale scheur; leeg is loodrecht, zoals de toets eist")
GRADIENT = number("verhang", "Uittredeverhang van een talud onder water [-]; leeg is boven water")

worksheet_function(
    "ST_GRAS_STANDTIJD",
    "Hoe lang [uur] een graszode golfklappen van deze hoogte doorstaat.",
    SOD,
    WAVE_HEIGHT,
    ANGLE,
)(grass.standing_time)

worksheet_function(
    "ST_GRAS_SCHADE_KLAP",
    "Schade [-] door golfklappen tijdens een storm, op taluds van 1:2,5 en flauwer. De zode faalt "
    "bij 1. Een belaste fragmentarische zode faalt direct en geeft #N/B.",
    SOD,
    LEVEL,
    *STEPS,
    ANGLES,
)(grass.impact_damage)

worksheet_function(
    "ST_GRAS_OPLOOP",
    "Golfoploop z2% [m] op een glad talud, met de gemiddelde coëfficiënten van TAW 2002.",
    WAVE_HEIGHT,
    PERIOD,
    SLOPE,
    ANGLE,
    BERM,
)(grass.run_up_height)

worksheet_function(
    "ST_GRAS_SCHADE_OPLOOP",
    "Schade [-] door golfoploop tijdens een storm, volgens Rayleigh; BM Gras geeft vaak meer. De "
    "zode faalt bij 1. Een fragmentarische zode faalt direct en geeft #N/B.",
    SOD,
    LEVEL,
    *STEPS,
    PERIODS,
    SLOPE,
    ANGLES,
    BERM,
)(grass.run_up_damage)

worksheet_function(
    "ST_GRAS_SCHADE_BM_GRAS",
    "Schade [-] door golfoploop tijdens een storm, met de verdeling van BM Gras. De zode faalt "
    "bij 1. Een fragmentarische zode faalt direct en geeft #N/B.",
    SOD,
    LEVEL,
    *STEPS,
    PERIODS,
    SLOPE,
    number("bodem", "Niveau van het voorland [m NAP]"),
    number("tan_voorland", "Helling van het voorland als tangens, 0,004 tot 0,05"),
    ANGLES,
    BERM,
)(grass.bm_gras_damage)

worksheet_function(
    "ST_GRAS_OVERSLAGDEBIET",
    "Gemiddeld overslagdebiet [l/s/m] over een gladde dijk, met de ontwerpwaarden van TAW 2002.",
    series("x", "Afstanden van de profielpunten, vanaf de buitenteen naar het land [m]"),
    series("z", "Hoogten van de profielpunten [m NAP]"),
    number("waterstand", "Waterstand, lager dan de kruin [m NAP]"),
    WAVE_HEIGHT,
    PERIOD,
    ANGLE,
)(grass.overtopping_discharge)

worksheet_function(
    "ST_GRAS_SCHADE_OVERSLAG",
    "Schade [-] aan binnentalud of kruin door golfoverslag tijdens een storm, bij een recht "
    "buitentalud. De zode faalt bij 1. Een fragmentarische zode faalt direct en geeft #N/B.",
    SOD,
    number("kruin", "Niveau van de kruin [m NAP]"),
    *STEPS,
    PERIODS,
    SLOPE,
    ANGLES,
    flag("binnentalud", "Nee voor de kruin; leeg is het binnentalud"),
)(grass.overtopping_damage)

worksheet_function(
    "ST_GRAS_FAALKANS_OVERSLAG",
    "Kans [-] dat het gras op kruin en binnentalud faalt bij dit overslagdebiet (GEKB).",
    text("zode", "gesloten of open"),
    number("debiet", "Gemiddeld overslagdebiet [l/s/m]"),
    number("hm0", "Significante golfhoogte, ten hoogste 3 [m]"),
)(grass.overtopping_failure_chance)

worksheet_function(
    "ST_GRAS_EDELMAN_JOUSTRA",
    "Veiligheidsfactor tegen afschuiven van de toplaag van een kleidijk (GABI). Voldoet vanaf 1.",
    SLOPE,
    THICKNESS,
    DENSITY,
    FRICTION,
    COHESION,
    number("taludlengte", "Lengte van het talud [m]; leeg laat de steun van de teen weg"),
    WATER,
)(grass.edelman_joustra_safety)

worksheet_function(
    "ST_GRAS_OPDRUKKEN",
    "Veiligheidsfactor tegen opdrukken van de kleilaag op een zanddijk (GABI). Voldoet vanaf 1.",
    HEAD,
    SLOPE,
    THICKNESS,
    DENSITY,
    *OPTIONAL_STRENGTH,
    WATER,
)(grass.uplift_safety)

worksheet_function(
    "ST_GRAS_OPDRUKKEN_KRITIEK",
    "Grondwaterstand boven de binnenteen [m] waarbij de kleilaag nog net voldoet op opdrukken.",
    SLOPE,
    THICKNESS,
    DENSITY,
    *OPTIONAL_STRENGTH,
    WATER,
)(grass.uplift_head)

worksheet_function(
    "ST_GRAS_UITSPOELEN",
    "Veiligheidsfactor tegen uitspoelen van zand door de kleilaag (GABI). Voldoet vanaf 1.",
    HEAD,
    SLOPE,
    THICKNESS,
    VERTICAL,
)(grass.wash_out_safety)

worksheet_function(
    "ST_GRAS_UITSPOELEN_KRITIEK",
    "Grondwaterstand boven de binnenteen [m] waarbij de kleilaag nog net voldoet op uitspoelen.",
    SLOPE,
    THICKNESS,
    VERTICAL,
)(grass.wash_out_head)

worksheet_function(
    "ST_GRAS_AFSCHUIVEN",
    "Veiligheidsfactor tegen afschuiven van de kleilaag op een zanddijk (GABI). Voldoet vanaf 1.",
    HEAD,
    SLOPE,
    THICKNESS,
    DENSITY,
    FRICTION,
    COHESION,
    number("phi_zand", "Wrijvingshoek van de zandkern [graden]; leeg toetst alleen de klei"),
    WATER,
)(grass.cover_sliding_safety)

worksheet_function(
    "ST_GRAS_ZAND_UITSPOELEN",
    "Veiligheidsfactor tegen uitspoelen van een zandtalud, boven of onder water. Voldoet vanaf 1.",
    SLOPE,
    DENSITY,
    GRADIENT,
    number("factor", "Modelfactor maal schadefactor; leeg is 2"),
    WATER,
)(grass.sand_wash_out_safety)

worksheet_function(
    "ST_GRAS_ZAND_AFSCHUIVEN",
    "Veiligheidsfactor tegen afschuiven van een zandtalud, boven of onder water. Voldoet vanaf 1.",
    SLOPE,
    DENSITY,
    FRICTION,
    GRADIENT,
    WATER,
)(grass.sand_sliding_safety)


@worksheet_function(
    "ST_GRAS_BUITENTALUD",
    "Erosie van gras op een recht buitentalud in de standaardstorm, met vaste golven. Vijf "
    "cellen: zone, maatgevend niveau, schade, oordeel en het niveau vanaf waar de zode houdt.",
    SOD,
    number("ondergrens", "Niveau waar het gras begint [m NAP]"),
    SLOPE,
    text("gebied", "Het gebied, zoals op blad Algemeen; het bepaalt het stormverloop"),
    number("waterstand", "Waterstand bij de doorsnede-eis [m NAP]"),
    WAVE_HEIGHT,
    PERIOD,
    ANGLE,
    number("getijverschil", "Gemiddeld hoogwater min gemiddeld laagwater [m]; leeg is 0"),
    number("meerpeil", "Meerpeil [m NAP], alleen voor de meren; leeg is 0"),
    number("bodem", "Niveau van het voorland [m NAP]; leeg is de ongunstigste diepte"),
    number("waterstand_10", "Waterstand van 1/10 per jaar [m NAP]: de laagste grens voor de zode"),
)
def outer_slope(
    sod: str,
    bottom: float,
    tan_alpha: float,
    area: str,
    design_level: float,
    hm0: float,
    period: float,
    angle: float = 0.0,
    tidal_range: float = 0.0,
    lake_level: float = 0.0,
    bed_level: float | None = None,
    lowest_level: float | None = None,
) -> tuple[str | float | None, ...]:
    require(1 / 9 < tan_alpha <= 1, "De taludhelling moet tussen 1:9 en 1:1 liggen.")
    require(tidal_range >= 0, "Het getijverschil kan niet negatief zijn.")
    toe, crest = (
        min(bottom, design_level) - _SLOPE_MARGIN,
        max(bottom, design_level) + _SLOPE_MARGIN,
    )
    segments = [
        Segment(
            bottom=toe, top=bottom, slope=tan_alpha, dike_normal=0.0, foreshore_level=bed_level
        ),
        Segment(bottom=bottom, top=crest, slope=tan_alpha, top_layer=20),
    ]
    tide = Stretch(
        design_level=design_level,
        mean_low_water=-tidal_range / 2,
        mean_high_water=tidal_range / 2,
        lake_level=lake_level,
    )
    waves = grass.GrassWaves(
        levels=[design_level],
        hm0=[hm0],
        period=[period],
        direction=[angle % 360],
        lowest_level=lowest_level,
    )
    areas = {known.casefold(): known for known in Area}
    settings = Settings(area=areas.get(area.casefold(), area))  # type: ignore[arg-type]
    section, table = CrossSection(segments), WaveTable([], [tide])
    result = grass.assess_grass(section, table, settings, sod=sod, own_waves=[waves])[1]
    assert result is not None
    if result.errors:
        raise SteentoetsError(result.notes[0])
    level, damage, holds_from = (
        value if math.isfinite(value) else None
        for value in (result.level, result.damage, result.holds_from)
    )
    return result.zone, level, damage, result.verdict, holds_from
