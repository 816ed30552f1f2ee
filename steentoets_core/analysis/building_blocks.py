"""Single steps of the method with their input checked, for a user's own follow-up calculations."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated

from steentoets_core.basics.arguments import Quantity, Slope, checked, require, require_single
from steentoets_core.basics.numerics import Numbers
from steentoets_core.method.loads import duration, wave_formulas
from steentoets_core.method.loads.climate import Climate, Wave
from steentoets_core.method.loads.run_up import run_up_height
from steentoets_core.method.loads.sea import sea_on
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import prepare_rows
from steentoets_core.method.rules import rules_for
from steentoets_core.model.messages import Severity, SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable

Height = Annotated[Numbers, Quantity("De golfhoogte", "m", above=0, at_most=50)]
Period = Annotated[Numbers, Quantity("De golfperiode", "s", above=0, at_most=100)]
Level = Annotated[Numbers, Quantity("Het niveau", "m NAP", at_least=-1000, at_most=1000)]
Angle = Annotated[Numbers, Quantity("De hoek van golfinval", "graden", at_least=-180, at_most=180)]


@checked
def breaker_parameter(slope: Slope, hs: Height, tp: Period) -> Numbers:
    """ξ_op [-] on a slope of tanα = `slope`. Eq. (5.8)."""
    return wave_formulas.breaker_parameter(slope, hs, tp)


@checked
def run_up(slope: Slope, hs: Height, tp: Period, angle: Angle = 0) -> float:
    """z_2% [m] on a straight slope, for waves at β = `angle` [degrees]. Eq. (4.65)-(4.69)."""
    require_single(slope, hs, tp, angle)
    return run_up_height(slope, Wave(hs, tp, angle))


@checked
def waves_at_level(
    level: Level,
    levels: Sequence[float],
    hs: Sequence[float],
    tp: Sequence[float],
    *,
    design_level: Level = None,
    minimum_hs: Height = 0.1,
) -> tuple[float, float]:
    """Hs [m] and Tp [s] at `level`, read from a table as the method does. Section 4.11."""
    require_single(level, design_level, minimum_hs)
    require(
        len(levels) == len(hs) == len(tp) >= 3,
        "Geef bij minstens drie waterstanden zowel een golfhoogte als een periode.",
    )
    Quantity("Elke waterstand").accept(levels)
    Quantity("Elke golfhoogte en periode", at_least=0).accept([*hs, *tp])
    require(all(low < high for low, high in pairwise(levels)), "De waterstanden moeten oplopen.")
    climate = Climate(
        levels=tuple(levels),
        hs=tuple(hs),
        period=tuple(tp),
        lowest_waves=(hs[0], tp[0]),
        design_level=math.inf if design_level is None else design_level,
        minimum_hs=minimum_hs,
    )
    wave = climate.at(level)
    return wave.hs, wave.tp


@checked
def load_duration(
    level: Level,
    load_level: Level,
    slope: Slope,
    hs: Height,
    tp: Period,
    stretch: Stretch,
    settings: Settings | None = None,
) -> float:
    """t_belast [h] of the spot at `load_level`, for the waves at water level `level`. 5.7."""
    require_single(level, load_level, slope, hs, tp)
    require(stretch.design_level is not None, "Vul de waterstand bij de norm in.")
    storm = Storm(stretch, settings or Settings())
    return float(duration.load_duration(storm, sea_on(slope, level, Wave(hs, tp, 0)), load_level))


def leakage_length(segment: Segment, settings: Settings | None = None) -> float:
    """Λ [m] of the revetment of `segment`, for its thickness without any factor. Eq. (4.53)."""
    settings = settings or Settings()
    bare = replace(settings.switches, top_layer_safety_factor=False, stability_factors=False)
    # The leakage length depends on neither the slope nor the waves, but a row needs both.
    placed = replace(segment, bottom=0.0, top=4.0, slope=0.25, width=None, dike_normal=None)
    placed = replace(placed, experience="g", experience_spacers="g")  # type 9 has no such length
    sea = Waves((1.0,) * 3, (4.0,) * 3)
    waves = WaveTable((0, 1, 2), [Stretch(design_level=2, columns=sea, blocks=sea, rock=sea)])
    rules = rules_for(replace(settings, coordinates=False, switches=bare), design=False)
    (row,) = prepare_rows(*survey_all([CrossSection([placed])], waves, rules))
    if not math.isnan(row.leakage.length):
        return row.leakage.length
    errors = dict.fromkeys(m.text for m in row.log.messages if m.severity is Severity.ERROR)
    raise SteentoetsError(
        " ".join(errors) or "Alleen een steenzetting op een granulair filter heeft een leklengte."
    )
