"""Worksheet functions for grass."""

from __future__ import annotations

from steentoets_core import grass
from xl_addin.excel.declare import flag, number, series, text, worksheet_function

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
    number("periode", "Spectrale golfperiode Tm-1,0 [s]"),
    SLOPE,
    ANGLE,
    BERM,
)(grass.run_up_height)

worksheet_function(
    "ST_GRAS_SCHADE_OPLOOP",
    "Schade [-] door golfoploop tijdens een storm. De zode faalt bij 1. Een fragmentarische zode "
    "faalt direct en geeft #N/B.",
    SOD,
    LEVEL,
    *STEPS,
    series("perioden", "Spectrale golfperiode Tm-1,0 [s]: één getal, of één per stap"),
    SLOPE,
    ANGLES,
    BERM,
)(grass.run_up_damage)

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
