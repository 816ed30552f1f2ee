"""The revetment sliding over its subsoil. Section 7.5."""

from __future__ import annotations

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import cosine
from steentoets_core.method.loads.boundary import design_waves
from steentoets_core.method.loads.wave_formulas import wave_length
from steentoets_core.method.mechanisms import sliding_slope
from steentoets_core.method.revetment.top_layer_input import pba_property, relative_density
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.results import Score
from steentoets_core.model.segments import is_yes
from steentoets_core.model.trace import Reason

Verdict = tuple[Score, Reason | str]


class _Package(NamedTuple):
    """The design values of all that lies on the sand [m]."""

    thickness: float  # of top layer and PBA
    weight: float  # their ΔD
    filters: float
    clay: float


def judge_sliding(row: Row) -> None:
    verdict = _special_case(row)
    if verdict is None:
        verdict = _new_method(row) if row.job.settings.new_sliding_method else _old_method(row)
    row.judge("sliding", *verdict)


def _special_case(row: Row) -> Verdict | None:
    shape, body = row.shape, row.layers.body
    if row.bad_experience:
        return Score.INSUFFICIENT, Caution.BAD_EXPERIENCE.wording
    if not shape.is_outer or shape.bottom > row.section.design_level - 0.001:
        return Score.NOT_APPLICABLE, "Dit speelt alleen op het buitentalud onder water."
    if shape.is_berm or body == "kk":
        return Score.GOOD, "Een bekleding op een berm of op een kleikern schuift niet af."
    if row.job.settings.new_sliding_method and is_yes(str(row.values["breedte_kering"])):
        return Score.ADVANCED, "De rekenregel geldt niet voor een kering van meer dan 150 m breed."
    if body in ("zs", "?"):
        return Score.ADVANCED, "De rekenregel geldt niet voor een zandscheg of onbekende opbouw."
    return None


def _package(row: Row, with_pba: bool) -> _Package:
    factors, stone, layers = row.job.factors, row.stone, row.layers
    density = factors.sliding_density.into(stone.density)
    thickness = factors.sliding_thickness.into(row.segment.thickness or 0.0)
    weight = relative_density(density, row.job.settings.water_density) * thickness
    if with_pba and stone.has_pba:
        pba = row.segment.pba_thickness or 0.0
        thickness = pba + thickness * stone.has_overlay
        weight = pba * pba_property(row, "relative_density") + weight * stone.has_overlay
    filters = factors.sliding_filter_thickness.into(layers.first.thickness)
    filters += factors.sliding_filter2_thickness.into(layers.second_thickness)
    return _Package(
        thickness, weight, filters, factors.sliding_clay_thickness.into(layers.clay_thickness)
    )


def _load_level(row: Row) -> float:
    return min(row.shape.top, row.section.design_level)


def _old_method(row: Row) -> Verdict:
    package = _package(row, with_pba=False)
    hs = design_waves(row, _load_level(row)).hs
    if hs < package.clay:
        return Score.GOOD, Reason("De klei is dikker dan de golfhoogte.", hs, package.clay, "m")
    if row.shape.slope > 1 / 2.7:
        return Score.ADVANCED, "De rekenregel geldt niet voor een talud steiler dan 1:2,7."
    return _weigh(row, package, row.shape.slope, on_clay=False)


def _new_method(row: Row) -> Verdict:
    package, layers = _package(row, with_pba=True), row.layers
    strip = 4 * (package.thickness + package.filters + package.clay)
    on_clay = layers.body == "kl"
    if row.job.edition.sliding_strip_from_segment:
        strip = max(2.0, strip)
        if sliding_slope.is_long_closed_strip(row, strip):
            return Score.GOOD, "Een gesloten bekleding van deze lengte schuift niet af."
        slope = sliding_slope.governing_slope(row, strip)
        on_clay = (on_clay or layers.has("as")) and package.clay >= 0.2
    else:
        slope = sliding_slope.governing_slope_2015(row, strip)
    if math.isnan(slope):
        return Score.NOT_APPLICABLE, "De strook die zou afschuiven ligt deels horizontaal."
    if slope > sliding_slope.STEEPEST:
        text = "De rekenregel geldt tot een gemiddelde helling van 1:2,5."
        return Score.ADVANCED, Reason(text, slope, sliding_slope.STEEPEST, "-", "§7.5.2")
    return _weigh(row, package, slope, on_clay)


def _weigh(row: Row, package: _Package, slope: float, on_clay: bool) -> Verdict:
    """Eq. (7.67)-(7.70)."""
    hs, tp, _ = design_waves(row, _load_level(row))
    if on_clay:
        needed = hs / (3 * cosine(slope))
    else:
        d15 = row.job.factors.sliding_sand_d15.into(row.layers.sand_d15)
        needed = hs * min(1.5, 0.112 * math.pow(wave_length(tp) * slope / hs, 0.8))
        needed -= 1334 * (1 - 1.19 * slope) * d15 * math.sqrt(tp)
    present = package.weight + package.filters + package.clay
    _show_surplus(row, package, present - needed)
    text = "Toplaag (ΔD), filter en klei moeten samen de benodigde dikte halen."
    reason = Reason(text, needed, present, "m", "7.67" if on_clay else "7.69")
    return Score.GOOD if present >= needed else Score.ADVANCED, reason


def _show_surplus(row: Row, package: _Package, surplus: float) -> None:
    """Quirk: the required thickness is a design value, not one to be built."""
    if abs(surplus) > 7:
        return
    row.values["bklei_o"] = min(surplus, package.filters + package.clay)
    if row.layers.body == "kl":
        row.values["d_over_klei"] = max(package.clay - surplus, 0.30)
    else:
        row.values["d_over_klei"] = max(package.filters - surplus, 0.05)
