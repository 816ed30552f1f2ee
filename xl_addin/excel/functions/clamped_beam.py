"""Worksheet functions for KlemSteen, the clamped top layer as a beam."""

from __future__ import annotations

from steentoets_core import clamped_beam
from xl_addin.excel.declare import number, series, worksheet_function
from xl_addin.excel.functions.sliding import SLOPE

THICKNESS = number("dikte", "Dikte van de toplaag [m]")
PITCH = number("steenmaat", "Afstand van voeg tot voeg, tegen het talud op [m]")
LOAD_FACTOR = number("f", "Grootste opwaartse druk gedeeld door het gewicht onder water [-]")
LENGTH = number("lengte", "Lengte L van de cosinus [m], uit ST_KLEM_LENGTE")
NORMAL_FORCE = number("normaalkracht", "Normaalkracht tussen de stenen [N/m]")

worksheet_function(
    "ST_KLEM_ZONE",
    "Drie getallen voor de opgelichte zone met de hoogste piek: de lengte L* [m], de piekparameter "
    "en de scheefheid.",
    series("overschot", "Per steen, van onder af: stijghoogteverschil min het eigen gewicht [m]"),
    PITCH,
)(clamped_beam.zone_shape)

worksheet_function(
    "ST_KLEM_LENGTE",
    "Lengte L [m] van de cosinusvormige belasting die voor een opgelichte zone staat.",
    LOAD_FACTOR,
    number("zonelengte", "Lengte L* van de opgelichte zone [m], uit ST_KLEM_ZONE"),
)(clamped_beam.cosine_length)

worksheet_function(
    "ST_KLEM_KRACHTEN",
    "Drie getallen voor een geklemde zetting: de halve opgelichte lengte [m], het moment [Nm/m] en "
    "de dwarskracht [N/m].",
    LOAD_FACTOR,
    LENGTH,
    number("gewicht", "Gewicht van de toplaag onder water, loodrecht op het talud [N/m²]"),
)(clamped_beam.span_forces)

worksheet_function(
    "ST_KLEM_MOMENTCAPACITEIT",
    "Moment [Nm/m] dat een geklemde zetting opneemt, zonder veiligheidsfactor.",
    NORMAL_FORCE,
    THICKNESS,
)(clamped_beam.moment_capacity)

worksheet_function(
    "ST_KLEM_DWARSKRACHTCAPACITEIT",
    "Dwarskracht [N/m] die een geklemde zetting opneemt, zonder veiligheidsfactor.",
    NORMAL_FORCE,
    number("wrijving", "Wrijvingscoëfficiënt tussen de stenen [-]; leeg is 0,55"),
)(clamped_beam.shear_capacity)

worksheet_function(
    "ST_KLEM_DOORBUIGING",
    "Hoe ver [m] een geklemde zetting omhoog komt. De studie staat een tiende van de dikte toe, en "
    "tot daar geldt de formule.",
    LOAD_FACTOR,
    LENGTH,
    THICKNESS,
    number("factor", "Factor f4 [-]; leeg is 3, en Hydroblocks haalden 6"),
)(clamped_beam.deflection)

worksheet_function(
    "ST_KLEM_TEENKRACHT",
    "Normaalkracht [N/m] op de teen door het eigen gewicht, zolang geen steen over de bedding "
    "schuift.",
    number("gewicht", "Gewicht van de toplaag langs het talud [N/m²]"),
    number("taludlengte", "Lengte van de zetting langs het talud [m]"),
    THICKNESS,
    number("e_modulus", "Elasticiteitsmodulus van de zetting [N/m²]; leeg is 30.000.000"),
    number("bedding", "Schuifstijfheid van de bedding [N/m³]; leeg is 60.000"),
    number("teen", "Stijfheid van de teen [N/m²]; leeg is 1.000.000"),
)(clamped_beam.elastic_toe_force)


@worksheet_function(
    "ST_KLEM_FILTER",
    "Stijghoogte [m] in het filter onder elke voeg, als kolom. Alle hoogten tellen vanaf de dichte "
    "teen.",
    series("stijghoogten", "Stijghoogte op de toplaag bij elke voeg, van de teen af [m]"),
    SLOPE,
    PITCH,
    THICKNESS,
    number("filterdikte", "Dikte van het filter [m]"),
    number("freatisch", "Hoogte van de freatische lijn in het filter [m]"),
    number("a_filter", "Lineaire weerstand van het filter [s/m]"),
    number("b_filter", "Turbulente weerstand van het filter [s²/m²]"),
    number("a_toplaag", "Lineaire weerstand van de toplaag [s/m]"),
    number("b_toplaag", "Turbulente weerstand van de toplaag [s²/m²]"),
)
def filter_heads(
    top_heads: list[float],
    slope: float,
    pitch: float,
    thickness: float,
    filter_thickness: float,
    phreatic_level: float,
    filter_a: float,
    filter_b: float,
    top_a: float,
    top_b: float,
) -> list[list[float]]:
    heads = clamped_beam.filter_heads(
        top_heads,
        slope=slope,
        pitch=pitch,
        thickness=thickness,
        filter_thickness=filter_thickness,
        phreatic_level=phreatic_level,
        filter_resistance=(filter_a, filter_b),
        top_resistance=(top_a, top_b),
    )
    return [[head] for head in heads.tolist()]
