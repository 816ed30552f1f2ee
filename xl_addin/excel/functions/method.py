"""Worksheet functions that run the whole method on one revetment on a straight slope."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec

from steentoets_core.engine import calculate
from steentoets_core.method.revetment.experience import FIELDS_2010
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.results import Result
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable
from xl_addin.excel.declare import flag, number, text, worksheet_function
from xl_addin.excel.functions import common

_Arguments = ParamSpec("_Arguments")

_ARGUMENTS = (
    common.TOP_LAYER,
    common.THICKNESS,
    common.SLOPE,
    number("ondergrens", "Niveau van de ondergrens [m NAP]"),
    number("bovengrens", "Niveau van de bovengrens [m NAP]"),
    number("waterstand", "Waterstand bij de norm, of ontwerppeil [m NAP]"),
    number("hs", "Significante golfhoogte, loodrecht en bij elke waterstand gelijk [m]"),
    common.PERIOD,
    *common.FILTER,
    *common.OPENINGS,
    number("rho", "Soortelijke massa van de toplaag [kg/m³]; leeg is die van het type"),
    *common.INFILL,
    flag("geklemd", "Ja als de toplaag goed is geklemd; leeg is nee"),
    number("kleidikte", "Dikte van de kleilaag [m]"),
    number("geotextiel_o90", "O90 van het geotextiel onder het filter [mm]"),
    text("overgang", "Type bovenste overgang, zoals b0; zie het blad Info"),
    number("dijkbreedte", "Dijkbreedte op de waterstand bij de norm [m]"),
    number("stroomsnelheid", "Stroomsnelheid langs de dijk [m/s]; zonder blijft de score vaak ?"),
    number("voorland", "Niveau van het voorland bij de teen [m NAP]; leeg is de standaardwaarde"),
    *common.WATER,
    number("rho_water", "Volumieke massa van water [kg/m³]; leeg is 1025"),
    common.EDITION,
    text("ervaring", "Ervaring vanuit de zorgplicht (2015), of alle zes (2010); leeg is g, goed"),
    flag("ontwerp", "Ja voor een ontwerp, met de standaard veiligheidsfactoren; leeg is toetsing"),
)


def assess(
    top_layer: float,
    thickness: float,
    slope: float,
    bottom: float,
    top: float,
    level: float,
    hs: float,
    tp: float,
    underlayers: str,
    filter_thickness: float | None = None,
    filter_d15_mm: float | None = None,
    open_area_pct: float | None = None,
    joint_mm: float | None = None,
    block_size: float | None = None,
    density: float | None = None,
    washed_in: bool | None = None,
    infill_d15_mm: float | None = None,
    clamped: bool | None = None,
    clay_thickness: float | None = None,
    geotextile_o90_mm: float | None = None,
    transition: str = "",
    dike_width: float | None = None,
    current: float | None = None,
    foreshore_level: float | None = None,
    mean_high_water: float | None = None,
    mean_low_water: float | None = None,
    area: str = Area.WESTERSCHELDE,
    water_density: float = 1025.0,
    edition: str = "2015",
    experience: str = "g",
    design: bool = False,
) -> Result:
    """A cross-section of one segment. Input that gives its row an error raises that error."""
    records: dict[str, Any] = dict.fromkeys(("experience", *FIELDS_2010), experience.lower())
    segment = Segment(
        top_layer=top_layer,
        thickness=thickness,
        slope=slope,
        bottom=bottom,
        top=top,
        underlayers=underlayers.lower(),
        filter_thickness=filter_thickness,
        filter_d15_mm=filter_d15_mm,
        open_area_pct=open_area_pct,
        butt_joint_mm=joint_mm,
        long_joint_mm=joint_mm,
        block_width=block_size,
        block_length=block_size,
        density=density,
        washed_in=washed_in,
        infill_d15_mm=infill_d15_mm,
        clamped=clamped,
        clay_thickness=clay_thickness,
        geotextile_o90_mm=geotextile_o90_mm,
        transition=transition.lower(),
        dike_width=dike_width,
        foreshore_level=foreshore_level,
        **records,
    )
    waves = Waves((hs,) * 3, (tp,) * 3)
    stretch = Stretch(
        design_level=level,
        mean_high_water=mean_high_water,
        mean_low_water=mean_low_water,
        lake_level=mean_high_water,
        current=current,
        columns=waves,
        blocks=waves,
        rock=waves,
    )
    settings = Settings(edition=edition, area=common.find_area(area), water_density=water_density)
    table = WaveTable((level - 2, level - 1, level), [stretch])
    result = calculate([CrossSection([segment])], table, settings, design=design)[0][0]
    if result.errors:
        raise SteentoetsError(" ".join(map(str, result.errors)))
    return result


def _answering(
    function: Callable[_Arguments, Result], pick: Callable[[Result], object]
) -> Callable[_Arguments, object]:
    """A function with the arguments of `function`, which gives a part of its result."""

    @wraps(function)
    def answer(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> object:
        return pick(function(*args, **kwargs))

    return answer


def _known(result: Result, value: float) -> float:
    """Without a value, the row's warnings say why."""
    if math.isnan(value) and result.warnings:
        raise SteentoetsError(" ".join(map(str, result.warnings)))
    return value


def _overview(result: Result) -> tuple[object, ...]:
    notes = [*map(str, result.warnings), *(f"Let op: {remark}" for remark in result.remarks)]
    numbers = (result.stability, result.minimum_thickness, result.governing_level)
    return (result.score, *numbers, " ".join(notes))


worksheet_function(
    "ST_STABILITEIT",
    "Stabiliteit g/t [-] van een toplaag op een recht talud onder golfaanval. Boven 1 is ze "
    "stabiel; 99 is onbelast.",
    *_ARGUMENTS,
)(_answering(assess, lambda result: _known(result, result.stability)))

worksheet_function(
    "ST_MINIMALE_DIKTE",
    "Minimale dikte [m] van een toplaag op een recht talud, zoals Steentoets die bepaalt. "
    "ST_BEOORDEEL meldt het als die dikte bij narekenen niet voldoet.",
    *_ARGUMENTS,
)(_answering(assess, lambda result: _known(result, result.minimum_thickness)))

worksheet_function(
    "ST_SCORE",
    "Eindscore van een steenzetting op een recht talud, over alle mechanismen.",
    *_ARGUMENTS,
)(_answering(assess, lambda result: result.score))

worksheet_function(
    "ST_BEOORDEEL",
    "Vijf cellen naast elkaar voor een steenzetting op een recht talud: eindscore, g/t, minimale "
    "dikte [m], maatgevende waterstand [m NAP] en waarschuwingen.",
    *_ARGUMENTS,
)(_answering(assess, _overview))
