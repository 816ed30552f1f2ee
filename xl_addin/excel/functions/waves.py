"""Worksheet functions for the building blocks of the method."""

from __future__ import annotations

from steentoets_core.analysis import building_blocks
from steentoets_core.method.loads.wave_formulas import wave_steepness
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import Segment
from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import Stretch
from xl_addin.excel.declare import number, series, worksheet_function
from xl_addin.excel.functions import common
from xl_addin.excel.functions.common import EDITION, PERIOD, SLOPE, find_area

_HS = number("hs", "Significante golfhoogte [m]")


@worksheet_function("ST_GOLFSTEILHEID", "Golfsteilheid s_op [-] op diep water.", _HS, PERIOD)
def steepness(hs: float, tp: float) -> float:
    if hs <= 0 or tp <= 0:
        raise SteentoetsError("De golfhoogte en de periode moeten groter zijn dan 0.")
    return float(wave_steepness(hs, tp))


@worksheet_function("ST_BREKERPARAMETER", "Brekerparameter ksi_op [-].", SLOPE, _HS, PERIOD)
def breaker_parameter(slope: float, hs: float, tp: float) -> float:
    return float(building_blocks.breaker_parameter(slope, hs, tp))


@worksheet_function(
    "ST_GOLVEN",
    "Twee cellen naast elkaar: golfhoogte [m] en piekperiode [s] bij een waterstand, uit een "
    "golventabel gelezen zoals Steentoets dat doet.",
    number("waterstand", "De waterstand waarbij u de golven zoekt [m NAP]"),
    series("waterstanden", "Minstens drie oplopende waterstanden, in een rij of kolom [m NAP]"),
    series("golfhoogten", "De golfhoogte bij elke waterstand [m]"),
    series("perioden", "De piekperiode bij elke waterstand [s]"),
    number("norm", "Waterstand bij de norm; daarboven groeien de golven niet meer [m NAP]"),
    number("hs_minimum", "Kleinste golfhoogte [m]; leeg is 0,1"),
)
def waves_at_level(
    level: float,
    levels: list[float],
    hs: list[float],
    tp: list[float],
    design_level: float | None = None,
    minimum_hs: float = 0.1,
) -> tuple[float, float]:
    return building_blocks.waves_at_level(
        level, levels, hs, tp, design_level=design_level, minimum_hs=minimum_hs
    )


@worksheet_function(
    "ST_GOLFOPLOOP",
    "Golfoploop z2% [m] boven de waterstand, op een recht talud zonder berm.",
    SLOPE,
    _HS,
    PERIOD,
    number("hoek", "Hoek van golfinval, zonder verdere aftrek [graden]; leeg is loodrecht"),
)
def run_up(slope: float, hs: float, tp: float, angle: float = 0.0) -> float:
    return building_blocks.run_up(slope, hs, tp, angle)


@worksheet_function(
    "ST_BELASTINGDUUR",
    "Hoe lang [uur] een plek op het talud in de maatgevende storm wordt belast.",
    number("waterstand", "De waterstand waarbij de golven horen [m NAP]"),
    number("niveau", "Niveau van de belaste plek [m NAP]"),
    SLOPE,
    _HS,
    PERIOD,
    number("norm", "Waterstand bij de norm: de top van de storm [m NAP]"),
    *common.WATER,
    number("stormduur", "Stormduur [uur]; leeg is die van het gebied"),
)
def load_duration(
    level: float,
    load_level: float,
    slope: float,
    hs: float,
    tp: float,
    design_level: float,
    mean_high_water: float | None = None,
    mean_low_water: float | None = None,
    area: str = Area.WESTERSCHELDE,
    storm_duration: float | None = None,
) -> float:
    stretch = Stretch(
        design_level=design_level,
        mean_high_water=mean_high_water,
        mean_low_water=mean_low_water,
        lake_level=mean_high_water,
    )
    settings = Settings(area=find_area(area), storm_duration=storm_duration)
    return building_blocks.load_duration(level, load_level, slope, hs, tp, stretch, settings)


@worksheet_function(
    "ST_LEKLENGTE",
    "Leklengte [m] van een steenzetting op een granulair filter, bij deze dikte. Steentoets zelf "
    "rekent met de dikte na toepassing van de veiligheids- en stabiliteitsfactor.",
    common.TOP_LAYER,
    common.THICKNESS,
    *common.FILTER,
    *common.OPENINGS,
    *common.INFILL,
    number("porositeit", "Porositeit van de filterlaag [-]; leeg is die van het materiaal"),
    EDITION,
)
def leakage_length(
    top_layer: float,
    thickness: float,
    underlayers: str,
    filter_thickness: float,
    filter_d15_mm: float,
    open_area_pct: float | None = None,
    joint_mm: float | None = None,
    block_size: float | None = None,
    washed_in: bool | None = None,
    infill_d15_mm: float | None = None,
    porosity: float | None = None,
    edition: str = "2015",
) -> float:
    segment = Segment(
        top_layer=top_layer,
        thickness=thickness,
        underlayers=underlayers.lower(),
        filter_thickness=filter_thickness,
        filter_d15_mm=filter_d15_mm,
        filter_porosity=porosity,
        clay_thickness=1.0 if "kl" in underlayers.lower() else None,  # required, but of no effect
        washed_in=washed_in,
        infill_d15_mm=infill_d15_mm,
        open_area_pct=open_area_pct,
        butt_joint_mm=joint_mm,
        long_joint_mm=joint_mm,
        block_width=block_size,
        block_length=block_size,
    )
    return building_blocks.leakage_length(segment, Settings(edition=edition))
