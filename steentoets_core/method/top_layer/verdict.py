"""The score of the top layer under waves, and its result columns. 5.1.3, 5.1.4, 6 and 7.1."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.mechanisms.current import surplus_with_current
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.crest import is_above_run_up, is_uneven, lies_sheltered
from steentoets_core.method.top_layer.exposure import height_score
from steentoets_core.method.top_layer.load_columns import show_no_load
from steentoets_core.method.top_layer.rock import has_sound_dimensions
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

Verdict = tuple[Score, Reason | str]
_DAM_TYPES = (
    Type.ON_GEOTEXTILE,
    Type.ON_CLAY,
    Type.ON_FILTER,
    Type.MAT_ON_CLAY,
    Type.MAT_ON_FILTER,
)
_UNSOUND_ROCK = 0.1  # the g/t and t/o of rock that is too thin or too narrow


def judge_top_layer(row: Row) -> None:
    """For a row without errors, after its search."""
    governing = row.governing
    if math.isnan(governing.level):
        show_no_load(row)
        if row.on_dam and not row.shape.is_outer and is_above_run_up(row):
            governing.stability = governing.doubt = NOT_LOADED
    shown = governing.stability, governing.doubt
    if row.stone.type is Type.ROCK and not has_sound_dimensions(row, governing.surplus):
        shown = _UNSOUND_ROCK, _UNSOUND_ROCK
        # Quirk: before edition 20 the score ignores this, and on a dam it still does.
        if row.job.edition.rock_dimensions_decide_score and row.on_dam:
            row.values.update(f_g_t_dijk=shown[0], f_t_o_dijk=shown[1])
            row.values["score_toplaag_dijk"] = _by_factors(*shown, row.number("c_onv"))[0].value
        elif row.job.edition.rock_dimensions_decide_score:
            governing.stability, governing.doubt = shown
    score, reason = _overrule(row, _dam_verdict(row) if row.on_dam else _dike_verdict(row))
    row.judge("top_layer", score, reason)
    _show(row, score)
    row.values.update(g_t_eenvoudig=shown[0], t_o_eenvoudig=shown[1])


def _show(row: Row, score: Score) -> None:
    governing, values = row.governing, row.values
    side = "dijk" if not row.on_dam else "dam_bu" if row.shape.is_outer else "dam_bi"
    structure = "dam" if row.on_dam else "dijk"
    surplus = surplus_with_current(row, governing.surplus)
    values[f"mws_{side}"] = governing.level
    for name in {side, structure}:
        values[f"f_g_t_{name}"], values[f"f_t_o_{name}"] = governing.stability, governing.doubt
    values[f"d_over_{structure}"] = values["d_over"] = surplus
    values["score_toplaag_dam"] = Score.NOT_APPLICABLE.value
    values[f"score_toplaag_{structure}"] = score.value
    entered = row.segment.pba_thickness if row.stone.has_pba else row.segment.thickness
    # Eq. (5.7). With bad experience the surplus is only a stand-in.
    values["d_over_toplaag"] = (entered or 0.0) - (
        governing.surplus if row.bad_experience else surplus
    )
    values["type_eenvoudig"] = int(row.stone.type)


def _by_factors(stability: float, doubt: float, may_fail: float = 1.0) -> Verdict:
    if stability == NOT_LOADED:
        return (
            Score.GOOD,
            "Bij geen van de beproefde waterstanden belasten de golven deze bekleding.",
        )
    text = "De sterkte van de toplaag moet groter zijn dan de golfbelasting (g/t > 1)."
    reason = Reason(text, 1.0, stability)
    if stability > 1:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if doubt < may_fail else Score.ADVANCED, reason


def _outer_verdict(row: Row, may_fail: float) -> Verdict:
    governing = row.governing
    if (score := height_score(row)) is not None:
        return score, "De bekleding ligt rond of boven de halve golfoploop."
    if row.stone.type is not Type.GRASS_BLOCKS:
        return _by_factors(governing.stability, governing.doubt, may_fail)
    if row.shape.bottom < governing.level and row.job.factors.wave_height.times(governing.hs) > 0.5:
        return Score.INSUFFICIENT, "Doorgroeistenen zijn onder water niet geschikt voor Hs > 0,5 m."
    return Score.GRASS_TEST, "Doorgroeistenen worden als gras beoordeeld."


def _dike_verdict(row: Row) -> Verdict:
    if math.isnan(row.governing.stability):
        return Score.UNKNOWN, "Steentoets heeft voor deze bekleding geen methode."
    may_fail = row.number("c_onv")
    score, reason = _outer_verdict(row, math.inf if math.isnan(may_fail) else may_fail)
    if row.stone.type is Type.RUBBLE and row.stone.grouted and score is Score.INSUFFICIENT:
        return score if row.job.edition.grouted_rubble_formula else Score.ADVANCED, reason
    return score, reason


def _dam_verdict(row: Row) -> Verdict:
    if math.isnan(row.governing.level):
        return Score.UNKNOWN, "Steentoets heeft voor deze bekleding geen methode."
    if row.shape.is_inner and (caution := _out_of_range(row)):
        row.report(caution)
        return Score.OUT_OF_RANGE if row.job.design else Score.ADVANCED, caution.wording
    if not row.shape.is_outer and math.isnan(row.run_up):
        return Score.UNKNOWN, "Zonder golfoploop is de belasting op kruin en binnentalud onbekend."
    level, hs = row.governing.level, row.job.factors.wave_height.times(row.governing.hs)
    freeboard = row.section.crest_level - level
    if freeboard <= -3 * hs:
        return Score.GOOD, "De kruin ligt meer dan drie golfhoogten onder water."
    if row.stone.type not in _DAM_TYPES:
        return Score.ADVANCED, "Voor dit type bekleding zijn er geen formules op een havendam."
    if row.shape.is_outer:
        return _outer_verdict(row, may_fail=1.0)
    if lies_sheltered(row, level, hs, for_score=True):
        return Score.GOOD, "Dit deel van het binnentalud ligt te diep om belast te worden."
    grouted_crest = row.stone.grouted and row.shape.kind is Kind.CREST
    if grouted_crest and row.governing.stability > 1 and is_uneven(row) and freeboard >= 0:
        return Score.ADVANCED, "De oneffenheden van deze ingegoten kruin zijn groter dan 0,11·D."
    # Quirk: the test on unevenness of open stone never reaches the score.
    return _by_factors(row.governing.stability, row.governing.doubt)


def _out_of_range(row: Row) -> Caution | None:
    xi = row.number("ksi_op_toets")
    if math.isnan(xi) or not xi:
        return None
    if not 1.5 <= xi <= 3:
        return Caution.DAM_BREAKER_RANGE
    if row.section.crest_width < 1:
        return Caution.DAM_CREST_RANGE
    return Caution.DAM_SLOPE_RANGE if row.number("tana_oploop") > 1 / 2.7 else None


def _overrule(row: Row, verdict: Verdict) -> Verdict:
    stone = row.stone
    overrules = (
        (row.grout_too_shallow, Score.ADVANCED, Caution.GROUT_TOO_SHALLOW),
        (
            stone.type and stone.has_pba and row.bad_experience,
            Score.INSUFFICIENT,
            Caution.PBA_INSPECTION,
        ),
        (
            stone.is_reused and not stone.grouted and verdict[0] is Score.GOOD,
            Score.ADVANCED,
            Caution.REUSED_COLUMNS,
        ),
    )
    for applies, score, caution in overrules:
        if applies:
            row.report(caution)
            return score, caution.wording
    return verdict
