"""A row as the studies see it: one straight slope, with its layers as entered."""

from enum import Enum, auto
from typing import NamedTuple

from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.arguments import require, sine_and_cosine
from steentoets_core.basics.numerics import GRAVITY, dutch
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Type
from steentoets_core.sliding.revetment import GRANULAR_WEIGHT

_CLAY_WEIGHT = 18.5  # [kN/m³], as in Hoogeveen's examples
_MATS = (Type.MAT_ON_GEOTEXTILE, Type.MAT_ON_CLAY, Type.MAT_ON_FILTER)
_NO_RELIEF = 1000.0  # a leakage height [m] at which the top layer lets nothing through


class Cover(Enum):
    VERY_OPEN = auto()  # straight on clay or a geotextile, as Meijers 4.4 and 4.5 take it
    LEAKING = auto()  # on a filter, with a leakage height
    CLOSED = auto()


class Subject(NamedTuple):
    """Lengths in m, levels in m NAP and unit weights in kN/m³."""

    row: PreparedRow
    slope: float
    toe: float
    top: float
    cover: Cover
    thickness: float
    unit_weight: float
    water_weight: float
    filter_thickness: float
    leakage_height: float  # zero unless the cover is leaking
    on_clay: bool
    clay_over_sand: float | None  # its thickness; None without clay, or on a clay core
    soil_weight: float

    @property
    def is_mat(self) -> bool:
        return self.row.revetment.type in _MATS

    def package(self, clay: float = 0.0) -> tuple[float, float]:
        """The thickness and the mean unit weight of top layer, filter and `clay` [m]."""
        thickness = self.thickness + self.filter_thickness + clay
        weight = self.unit_weight * self.thickness + GRANULAR_WEIGHT * self.filter_thickness
        return thickness, (weight + self.soil_weight * clay) / thickness


def why_no_model(row: PreparedRow) -> str:
    """Empty if the studies have a model for this row."""
    shape = row.site.shape
    if row.revetment.stone.is_rock:
        return (
            "De studie behandelt zettingen, matten en losse steen op zand, maar geen overlaging "
            "of teenbestorting van breuksteen."
        )
    if not shape.is_outer:
        return (
            "De studie behandelt alleen het buitentalud onder een teruglopende golf, en niet de "
            "kruin of de binnenzijde."
        )
    if shape.is_berm or shape.slope < 0.1:
        return "De studie behandelt taluds, en geen berm of ander vlak deel."
    return ""


def describe(row: PreparedRow, ledger: Ledger) -> Subject:
    shape, layers = row.site.shape, row.revetment.layers
    slope = ledger.note("De taludhelling tan α", shape.slope, "-", Origin.WORKBOOK)
    top = ledger.note("De bovengrens van de rij", shape.top, "m+NAP", Origin.WORKBOOK)
    toe = ledger.take(options.TOE, shape.bottom, Origin.WORKBOOK)
    require(
        toe < top,
        f"{options.TOE.quantity.name} moet onder de bovengrens van de rij liggen, "
        f"{dutch(top)} m+NAP.",
    )
    water = row.rules.settings.water_density * GRAVITY / 1000
    ledger.note("Het volumegewicht van water", water, "kN/m³", Origin.WORKBOOK)
    thickness, unit_weight = _top_layer(row, water, ledger)
    filter_thickness = layers.filter_thickness if layers.granular else 0.0
    if filter_thickness:
        ledger.note("De dikte van het filter", filter_thickness, "m", Origin.WORKBOOK)
        ledger.note("Het volumegewicht van het filter", GRANULAR_WEIGHT, "kN/m³", Origin.STUDY)
    cover = Cover.LEAKING if layers.granular else Cover.VERY_OPEN
    cover = Cover.CLOSED if row.revetment.stone.grouted else cover
    on_clay, clay = layers.has("kl") or layers.has("as") or layers.body in ("kl", "kk"), None
    if on_clay and layers.body != "kk":
        clay = ledger.note("De dikte van de klei", layers.clay_thickness, "m", Origin.WORKBOOK)
    soil_weight = _CLAY_WEIGHT if on_clay else GRANULAR_WEIGHT
    return Subject(
        row=row,
        slope=slope,
        toe=toe,
        top=top,
        cover=cover,
        thickness=thickness,
        unit_weight=unit_weight,
        water_weight=water,
        filter_thickness=filter_thickness,
        leakage_height=_leakage_height(row, ledger) if cover is Cover.LEAKING else 0.0,
        on_clay=on_clay,
        clay_over_sand=clay,
        soil_weight=ledger.take(options.SOIL_WEIGHT, soil_weight, Origin.STUDY),
    )


def _top_layer(row: PreparedRow, water_weight: float, ledger: Ledger) -> tuple[float, float]:
    """Its thickness and mean unit weight, with any PBA."""
    stone = row.revetment.stone
    thickness = 0.0 if stone.is_pba else stone.thickness
    weight = thickness and thickness * stone.density * GRAVITY / 1000
    if stone.has_pba:
        pba = row.segment.pba_thickness or 0.0
        thickness += pba
        weight += pba * (1 + row.rules.pba.relative_density) * water_weight
    unit_weight = weight / thickness if thickness else 0.0
    origin = Origin.WORKBOOK if row.segment.density and not stone.has_pba else Origin.ENGINE
    return (
        ledger.note("De dikte van de toplaag", thickness, "m", Origin.WORKBOOK),
        ledger.note("Het volumegewicht van de toplaag", unit_weight, "kN/m³", origin),
    )


def _leakage_height(row: PreparedRow, ledger: Ledger) -> float:
    if not row.leakage.length > 0:
        return ledger.note("De lekhoogte λ", _NO_RELIEF, "m", Origin.OURS)
    length = ledger.note("De leklengte Λ van Steentoets", row.leakage.length, "m", Origin.ENGINE)
    sine = float(sine_and_cosine(row.site.shape.slope)[0])
    return ledger.note("De lekhoogte λ", length * sine, "m", Origin.ENGINE)


def caveats(subject: Subject) -> list[str]:
    """Where the row is not what the studies had in mind."""
    row, layers = subject.row, subject.row.revetment.layers
    cases = {
        "Ingegoten steen is gerekend als een waterdichte laag.": subject.cover is Cover.CLOSED,
        "Steentoets geeft geen leklengte, dus is gerekend met een zeer grote.": (
            subject.leakage_height == _NO_RELIEF
        ),
        "De studie kent geen PBA; het is gerekend als een steenzetting van hetzelfde gewicht.": (
            row.revetment.stone.has_pba
        ),
        "De studie kent geen zandasfalt; het is gerekend als klei.": layers.has("as"),
        "De studie kent geen zandscheg; het grondwater kan daarin hoger staan dan hier.": (
            layers.body == "zs"
        ),
        "De studie kent geen havendam; water dat over of door de dam komt, telt niet mee.": (
            bool(row.on_dam)
        ),
    }
    return [text for text, applies in cases.items() if applies]
