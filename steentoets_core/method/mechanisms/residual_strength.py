"""Whether filter and clay outlast the storm after the top layer fails. Section 7.6."""

from __future__ import annotations

import math

import numpy as np

from steentoets_core.basics.numerics import EPS, NAN
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.duration import load_duration, rock_duration
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD, wave_length
from steentoets_core.method.mechanisms.erosion import clay_hours, undermining_hours
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer.exposure import SHORT_LEAKAGE
from steentoets_core.method.top_layer.place import (
    ANCHORS,
    highest_transition,
    real_place,
    transition_levels,
    transition_rows,
)
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

_BLOCKS_ON_EDGE = (1140, 1150, 1151)


def judge_residual_strength(row: Row) -> None:
    """For a stone row of an assessment, also one that the test on current gave an error."""
    if not row.failed:
        governing = row.governing
        filter_time = clay_time = 0.0
        if row.shape.is_outer and not row.is_toe_berm and not _crest_too_low(row, governing.level):
            has_slope = not math.isnan(governing.slope)
            filter_time = _filter_hours(row) if has_slope else NAN
            slope = governing.slope if has_slope else 1e30  # as in the original: nothing lasts
            clay_time = clay_hours(row, governing.level, governing.hs, governing.tp, slope)
        row.values.update(t_restf=filter_time, t_restk=clay_time)
    row.judge("residual_strength", *_verdict(row))


def _crest_too_low(row: Row, level: float) -> bool:
    return row.section.crest_level <= level + row.governing.hs / 2 + EPS


def _load_ratio(row: Row) -> float:
    """C_berm·Hs/(Δ·D·C_bovenbeloop); the factors are 1 if the row is not loaded."""
    position = row.number("cberm") / row.number("c_bovenbeloop")
    weight = row.stone.delta * row.stone.entered_thickness
    return (1.0 if math.isnan(position) else position) * row.governing.hs / weight


def _filter_hours(row: Row) -> float:
    stone, governing, d50 = row.stone, row.governing, row.layers.first.d50
    if stone.type is Type.PBA or not stone.entered_thickness:
        return 0.0
    if not row.job.edition.filter_residual_by_undermining:
        return _filter_hours_2015(row)
    if stone.has_overlay or not d50:
        return 0.0
    xi = row.number("ksi")
    lost_stones = -24.76 + 5.49 * math.pow(xi / PEAK_OVER_SPECTRAL_PERIOD, 2 / 3) * _load_ratio(row)
    if stone.code in _BLOCKS_ON_EDGE and not stone.clamped:
        lost_stones = 1.0
    with np.errstate(all="ignore"):
        hours = undermining_hours(
            hs=governing.hs,
            tp=governing.tp,
            slope=governing.slope,
            thickness=stone.entered_thickness,
            hole_width=stone.block_width * max(1.0, lost_stones),
            filter_d50=math.inf if math.isnan(d50) else d50,
            hole_height=-0.35 * governing.hs * xi,
            support_height=_support_level(row) - governing.level,
        )
    return float(hours)


def _support_level(row: Row) -> float:
    """Where the normal force starts: the lowest berm or transition above the impact."""
    rows, highest = transition_rows(row.section), highest_transition(row.section)
    impact = row.governing.level - row.number("x_fimax") * row.governing.slope
    levels = [other.shape.bottom for other in rows if other.shape.is_berm]
    above = [level for level in levels + transition_levels(rows, ANCHORS) if not level <= impact]
    return min([*above, math.inf if highest is None else highest])


def _filter_hours_2015(row: Row) -> float:
    """Eq. (7.72)-(7.75)."""
    governing = row.governing
    size = math.sqrt(wave_length(governing.tp) * governing.hs)
    needed = 0.1 + (0.023 if row.number("beta") <= 20 else 0.038) * size
    too_thin = row.layers.filter_thickness < needed and not row.layers.has("ge")
    if too_thin or _load_ratio(row) > 10 * math.pow(row.number("ksi"), -2 / 3):
        return 0.0
    return 15.8 * governing.tp * math.exp(-0.51 * size)


def _verdict(row: Row) -> tuple[Score, Reason | str]:
    scores, governing = row.scores, row.governing
    if not row.job.settings.residual_strength:
        return Score.NOT_APPLICABLE, "Reststerkte staat op blad Algemeen op nee."
    if row.is_toe_berm:
        return Score.UNKNOWN, "Voor een teenbestorting is er geen regel voor reststerkte."
    others = (scores[name] for name in ("subsoil_transport", "filter_transport", "current"))
    if scores["top_layer"] is scores["transition"] is Score.GOOD and all(s.passes for s in others):
        return Score.NOT_APPLICABLE, "Er is geen tekort dat reststerkte kan opvangen."
    if row.failed:
        return Score.UNKNOWN, "Deze regel heeft een foutmelding."
    if not row.shape.is_outer:
        return Score.ADVANCED, "Op kruin en binnentalud telt geen reststerkte."
    # Quirk: 2015 holds the freeboard against a level.
    offset = 0 if row.job.edition.residual_crest_test_on_freeboard else row.section.design_level
    if _crest_too_low(row, governing.level + offset):
        why = " Deze editie telt het toetspeil op bij de vereiste waakhoogte." if offset else ""
        return Score.INSUFFICIENT, "De kruin ligt te laag om reststerkte mee te tellen." + why
    if math.isnan(governing.slope):
        return Score.UNKNOWN, "Zonder fictief talud is de belastingduur onbekend."
    text = "Filter en klei moeten het samen langer houden dan de belasting duurt."
    reason = Reason(
        text, _duration(row), row.number("t_restf") + row.number("t_restk"), "uur", "§7.6"
    )
    return Score.SUFFICIENT if reason.load < reason.limit - EPS else Score.ADVANCED, reason


def _duration(row: Row) -> float:
    """The load duration [h] with the true period, also if the top layer is not loaded."""
    governing, stone = row.governing, row.stone
    wave = Wave(governing.hs, governing.tp, 0.0)
    sea = Sea(real_place(row).shore, governing.level, wave, governing.slope)
    if stone.is_rock:
        return rock_duration(row, sea)
    by_impacts = not stone.grouted and stone.leakage <= SHORT_LEAKAGE and not stone.is_pba
    level = sea.impact_level if by_impacts else sea.front_level
    return load_duration(row, sea, max(min(row.shape.top, level), row.shape.bottom))
