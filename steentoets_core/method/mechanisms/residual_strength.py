"""Whether filter and clay outlast the storm after the top layer fails. Section 7.6."""

import math
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, NAN
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.duration import SHORT_LEAKAGE, load_duration, rock_duration
from steentoets_core.method.loads.sea import Sea, describe_breakers, sea_on
from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD, wave_length
from steentoets_core.method.mechanisms.verdict import HAS_ERROR, Verdict
from steentoets_core.method.preparation.dike import Dike
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.classification import is_toe_berm
from steentoets_core.method.revetment.erosion import clay_hours, describe_clay, undermining_hours
from steentoets_core.method.revetment.parts import Layers, Type
from steentoets_core.method.top_layer import transitions
from steentoets_core.method.top_layer.governing import GoverningWaves, TopLayer
from steentoets_core.model.materials import BLOCKS_ON_EDGE
from steentoets_core.model.results import Score, Scores
from steentoets_core.model.trace import Reason

SWITCHED_OFF = Score.NOT_APPLICABLE, "Reststerkte staat op blad Algemeen op nee."


class ResidualHours(NamedTuple):
    filter: float = NAN  # t_rf
    clay: float = NAN  # t_rk


def filter_erosion_hours(hs: float, tp: float) -> float:
    """t_rf [h] of 2015, for a filter that is thick enough. Hs is in m and Tp in s. Eq. (7.75).

    >>> round(filter_erosion_hours(1, 4), 2)
    4.94
    """
    return 15.8 * tp * math.exp(-0.51 * math.sqrt(wave_length(tp) * hs))


def find_residual_hours(row: PreparedRow, top: TopLayer) -> ResidualHours:
    """t_rf and t_rk [h] under the governing waves. Sections 7.6.1 and 7.6.2."""
    site, waves = row.site, top.waves
    if (
        not site.shape.is_outer
        or is_toe_berm(site, row.revetment.stone)
        or _crest_too_low(row, waves)
    ):
        return ResidualHours(0.0, 0.0)
    has_slope = not math.isnan(waves.slope)
    sea = _true_sea(waves if has_slope else waves._replace(slope=1e30))  # then no clay lasts
    clay = clay_hours(describe_clay(row.revetment.layers, site, row.rules), sea, row.rules)
    return ResidualHours(_filter_hours(row, top) if has_slope else NAN, float(clay))


def _true_sea(waves: GoverningWaves) -> Sea:
    """With the period that the table gives."""
    return sea_on(waves.slope, waves.level, Wave(waves.hs, waves.tp, 0.0))


def _crest_too_low(row: PreparedRow, waves: GoverningWaves, offset: float = 0.0) -> bool:
    return row.site.profile.crest_level <= waves.level + offset + waves.hs / 2 + EPS


def _filter_hours(row: PreparedRow, top: TopLayer) -> float:
    stone, layers, waves = row.revetment.stone, row.revetment.layers, top.waves
    if row.revetment.type is Type.PBA or not stone.thickness:
        return 0.0
    position = top.load.factors.berm / top.load.factors.above_water  # NaN if it is not loaded
    load = (1.0 if math.isnan(position) else position) * waves.hs / (stone.delta * stone.thickness)
    if not row.rules.edition.filter_residual_by_undermining:
        return _filter_hours_2015(layers, waves, load)
    if stone.has_overlay or not (d50 := layers.first.d50):
        return 0.0
    lost_stones = -24.76 + 5.49 * math.pow(waves.xi / PEAK_OVER_SPECTRAL_PERIOD, 2 / 3) * load
    if stone.code in BLOCKS_ON_EDGE and not stone.clamped:
        lost_stones = 1.0
    impact_level = waves.level - top.load.shapes.impact_distance * waves.slope
    with np.errstate(all="ignore"):
        hours = undermining_hours(
            hs=waves.hs,
            tp=waves.tp,
            slope=waves.slope,
            thickness=stone.thickness,
            hole_width=stone.block_width * max(1.0, lost_stones),
            filter_d50=math.inf if math.isnan(d50) else d50,
            hole_height=-0.35 * waves.hs * waves.xi,
            support_height=_support_level(row.dike, impact_level) - waves.level,
        )
    return float(hours)


def _support_level(dike: Dike, impact_level: float) -> float:
    """The lowest berm or transition above the impact, where the normal force starts [m NAP]."""
    rows, highest = transitions.searched_rows(dike), transitions.highest_transition(dike)
    levels = [shape.bottom for shape in dike.layout.profile.shapes[: len(rows)] if shape.is_berm]
    levels += transitions.transition_levels(dike, rows, transitions.ANCHORS)
    above = [level for level in levels if not level <= impact_level]
    return min([*above, math.inf if highest is None else highest])


def _filter_hours_2015(layers: Layers, waves: GoverningWaves, load: float) -> float:
    """t_rf [h], where `load` is C_berm·Hs/(Δ·D·C_bovenbeloop). Eq. (7.72)-(7.74)."""
    size = math.sqrt(wave_length(waves.tp) * waves.hs)
    needed = 0.1 + (0.023 if waves.angle <= 20 else 0.038) * size
    too_thin = layers.filter_thickness < needed and not layers.has("ge")
    if too_thin or load > 10 * math.pow(waves.xi, -2 / 3):
        return 0.0
    return filter_erosion_hours(waves.hs, waves.tp)


def judge_residual_strength(
    row: PreparedRow, waves: GoverningWaves, hours: ResidualHours | None, scores: Scores
) -> Verdict:
    """Section 7.6.4, for an assessed stone row. It has no hours after an error on current."""
    rules, others = row.rules, (scores.subsoil_transport, scores.filter_transport, scores.current)
    if not rules.settings.residual_strength:
        return SWITCHED_OFF
    if is_toe_berm(row.site, row.revetment.stone):
        return Score.UNKNOWN, "Voor een teenbestorting is er geen regel voor reststerkte."
    if scores.top_layer is scores.transition is Score.GOOD and all(s.passes for s in others):
        return Score.NOT_APPLICABLE, "Er is geen tekort dat reststerkte kan opvangen."
    if hours is None:
        return HAS_ERROR
    if not row.site.shape.is_outer:
        return Score.ADVANCED, "Op kruin en binnentalud telt geen reststerkte."
    # Quirk: 2015 holds the freeboard against a level.
    offset = 0 if rules.edition.residual_crest_test_on_freeboard else row.site.design_level
    if _crest_too_low(row, waves, offset):
        why = " Deze editie telt het toetspeil op bij de vereiste waakhoogte." if offset else ""
        return Score.INSUFFICIENT, "De kruin ligt te laag om reststerkte mee te tellen." + why
    if math.isnan(waves.slope):
        return Score.UNKNOWN, "Zonder fictief talud is de belastingduur onbekend."
    text = "Filter en klei moeten het samen langer houden dan de belasting duurt."
    reason = Reason(text, _duration(row, _true_sea(waves)), sum(hours), "uur", "§7.6")
    return Score.SUFFICIENT if reason.load < reason.limit - EPS else Score.ADVANCED, reason


def _duration(row: PreparedRow, sea: Sea) -> float:
    """The load duration [h], also if the top layer is not loaded."""
    site, stone, shallow = row.site, row.revetment.stone, row.rules.switches.shallow_foreshores
    if stone.is_rock:
        return rock_duration(site, sea, row.rules)
    breakers = describe_breakers(sea, site.design_level, site.foreshore, shallow)
    by_impacts = not stone.grouted and row.leakage.length <= SHORT_LEAKAGE and not stone.is_pba
    level = breakers.impact_level if by_impacts else breakers.front_level
    level = max(min(site.shape.top, level), site.shape.bottom)
    return float(load_duration(site.boundary.storm, sea, level, site.waves.wave_count))
