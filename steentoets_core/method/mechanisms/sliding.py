"""The revetment sliding over its subsoil. Section 7.5."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import Numbers, cosine, lesser
from steentoets_core.method.loads.boundary import design_waves
from steentoets_core.method.loads.wave_formulas import wave_length
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms import sliding_slope
from steentoets_core.method.mechanisms.verdict import NOT_UNDER_WATER, Verdict, by_experience
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Revetment
from steentoets_core.method.revetment.top_layer_input import pba_property, relative_density
from steentoets_core.method.rules import Rules
from steentoets_core.model.results import Score
from steentoets_core.model.segments import is_yes
from steentoets_core.model.trace import Reason


class Sliding(NamedTuple):
    verdict: Verdict
    surplus: float | None = None  # of filter and clay [m]
    required: float | None = None  # of the clay, or else the filter. Quirk: it is a design value


class _Package(NamedTuple):
    """The design values of all that lies on the sand [m]."""

    thickness: float  # of top layer and PBA
    weight: float  # their ΔD
    filters: float
    clay: float


def weight_on_clay(hs: Numbers, tan_alpha: Numbers) -> Numbers:
    """The least ΔD + filter + clay [m] under waves of height `hs` [m], up to 1:2.5. Eq. (7.67).

    >>> round(weight_on_clay(1.2, 1 / 3), 3)
    0.422
    """
    return hs / (3 * cosine(tan_alpha))


def weight_on_sand(hs: Numbers, tp: Numbers, tan_alpha: Numbers, sand_d15: Numbers) -> Numbers:
    """The least ΔD + filter + clay [m] on sand of `sand_d15` [m], up to 1:2.5. Eq. (7.69), (7.70).

    >>> round(weight_on_sand(1, 4, 0.25, 0.0001), 3)
    0.297
    """
    needed = hs * lesser(1.5, 0.112 * (wave_length(tp) * tan_alpha / hs) ** 0.8)
    return needed - 1334 * (1 - 1.19 * tan_alpha) * sand_d15 * tp**0.5


def judge_sliding(row: PreparedRow, log: Log) -> Sliding:
    """The verdict on sliding, with the surplus of filter and clay. Section 7.5."""
    if verdict := _special_case(row):
        return Sliding(verdict)
    return (_new_method if row.rules.settings.new_sliding_method else _old_method)(row, log)


def _special_case(row: PreparedRow) -> Verdict | None:
    shape, body = row.site.shape, row.revetment.layers.body
    if row.revetment.experience.sliding is Score.INSUFFICIENT:
        return by_experience(Score.INSUFFICIENT, row.rules.edition)
    if not shape.is_outer or shape.bottom > row.site.design_level - 0.001:
        return NOT_UNDER_WATER
    if shape.is_berm or body == "kk":
        return Score.GOOD, "Een bekleding op een berm of op een kleikern schuift niet af."
    if row.rules.settings.new_sliding_method and is_yes(row.dike.width.wide_answer):
        return Score.ADVANCED, "De rekenregel geldt niet voor een kering van meer dan 150 m breed."
    if body in ("zs", "?"):
        return Score.ADVANCED, "De rekenregel geldt niet voor een zandscheg of onbekende opbouw."
    return None


def _package(revetment: Revetment, rules: Rules, with_pba: bool, log: Log) -> _Package:
    segment, stone, layers = revetment.segment, revetment.stone, revetment.layers
    factors = rules.factors
    density = factors.sliding_density.into(stone.density)
    thickness = factors.sliding_thickness.into(segment.thickness or 0.0)
    weight = relative_density(density, rules.settings.water_density) * thickness
    if with_pba and stone.has_pba:
        pba = segment.pba_thickness or 0.0
        thickness = pba + thickness * stone.has_overlay
        weight = pba * pba_property("relative_density", rules, log) + weight * stone.has_overlay
    filters = factors.sliding_filter_thickness.into(layers.first.thickness)
    filters += factors.sliding_filter2_thickness.into(layers.second_thickness)
    clay = factors.sliding_clay_thickness.into(layers.clay_thickness)
    return _Package(thickness, weight, filters, clay)


def _waves(row: PreparedRow, log: Log) -> tuple[float, float]:
    level, climate = min(row.site.shape.top, row.site.design_level), row.site.waves.climate
    design_waves(climate, level, row.rules, log)  # for its warning
    wave, factors = climate.at(level), row.rules.factors
    return factors.sliding_wave_height.times(wave.hs), factors.sliding_wave_period.times(wave.tp)


def _old_method(row: PreparedRow, log: Log) -> Sliding:
    package, (hs, _) = _package(row.revetment, row.rules, False, log), _waves(row, log)
    if hs < package.clay:
        return Sliding(
            (Score.GOOD, Reason("De klei is dikker dan de golfhoogte.", hs, package.clay, "m"))
        )
    if row.site.shape.slope > 1 / 2.7:
        return Sliding(
            (Score.ADVANCED, "De rekenregel geldt niet voor een talud steiler dan 1:2,7.")
        )
    return _weigh(row, package, row.site.shape.slope, False, log)


def _new_method(row: PreparedRow, log: Log) -> Sliding:
    """Sliding of a strip four times as long as all that covers the sand is thick. Eq. (7.54)."""
    package, layers = _package(row.revetment, row.rules, True, log), row.revetment.layers
    strip, on_clay = 4 * (package.thickness + package.filters + package.clay), layers.body == "kl"
    if row.rules.edition.sliding_strip_from_segment:
        strip = max(2.0, strip)
        if sliding_slope.is_long_closed_strip(row.dike, row.site.number, strip):
            return Sliding((Score.GOOD, "Een gesloten bekleding van deze lengte schuift niet af."))
        slope = sliding_slope.governing_slope(row.dike, row.site, strip)
        on_clay = (on_clay or layers.has("as")) and package.clay >= 0.2
    else:
        slope = sliding_slope.governing_slope_2015(row.site, strip, row.rules.factors.slope)
    if math.isnan(slope):
        return Sliding(
            (Score.NOT_APPLICABLE, "De strook die zou afschuiven ligt deels horizontaal.")
        )
    if slope > sliding_slope.STEEPEST:
        text = "De rekenregel geldt tot een gemiddelde helling van 1:2,5."
        return Sliding((Score.ADVANCED, Reason(text, slope, sliding_slope.STEEPEST, "-", "§7.5.2")))
    return _weigh(row, package, slope, on_clay, log)


def _weigh(row: PreparedRow, package: _Package, slope: float, on_clay: bool, log: Log) -> Sliding:
    """What is present against what is needed. Eq. (7.52), (7.53) and (7.67)-(7.70)."""
    (hs, tp), layers = _waves(row, log), row.revetment.layers
    if not on_clay and min(hs, tp, slope) < 0:
        raise ArithmeticError("waves and slope must be positive")
    d15 = row.rules.factors.sliding_sand_d15.into(layers.sand_d15)
    needed = weight_on_clay(hs, slope) if on_clay else weight_on_sand(hs, tp, slope, d15)
    present = package.weight + package.filters + package.clay
    text = "Toplaag (ΔD), filter en klei moeten samen de benodigde dikte halen."
    equation = "7.67" if on_clay else "7.69" if row.rules.settings.new_sliding_method else "7.52"
    reason = Reason(text, needed, present, "m", equation)
    verdict, surplus = (
        (Score.GOOD if present >= needed else Score.ADVANCED, reason),
        present - needed,
    )
    if abs(surplus) > 7:
        return Sliding(verdict)
    layer, least = (package.clay, 0.30) if layers.body == "kl" else (package.filters, 0.05)
    return Sliding(
        verdict, min(surplus, package.filters + package.clay), max(layer - surplus, least)
    )
