"""The score of the top layer under waves. Sections 5.1.3, 5.1.4, 6 and 7.1."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms.current import surplus_with_current
from steentoets_core.method.mechanisms.verdict import NO_METHOD, Verdict
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.crest import is_above_run_up, is_uneven, lies_sheltered
from steentoets_core.method.top_layer.governing import TopLayer, no_load
from steentoets_core.method.top_layer.place import height_score
from steentoets_core.method.top_layer.rock import has_sound_dimensions
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

_DAM_TYPES = (
    Type.ON_GEOTEXTILE,
    Type.ON_CLAY,
    Type.ON_FILTER,
    Type.MAT_ON_CLAY,
    Type.MAT_ON_FILTER,
)
UNSOUND_ROCK = 0.1  # the g/t and t/o of rock that is too thin or too narrow


class UnderWaves(NamedTuple):
    verdict: Verdict
    top: TopLayer  # as the score took it
    stability: float  # g/t and t/o as they are shown
    doubt: float
    surplus: float  # of thickness, under waves and current [m]
    minimum_thickness: float  # eq. (5.7)
    as_dike: Score | None = None  # quirk: what unsound rock on a dam would score on a dike


def judge_top_layer(row: PreparedRow, top: TopLayer, log: Log) -> UnderWaves:
    """The verdict and the least thickness [m], for any row without errors. Eq. (5.7)."""
    revetment, as_dike = row.revetment, None
    if math.isnan(top.waves.level):
        is_spared = row.on_dam and not row.site.shape.is_outer and is_above_run_up(row)
        factor = NOT_LOADED if is_spared else math.nan
        top = TopLayer(top.waves, no_load(row), factor, factor)
    shown = top.stability, top.doubt
    if revetment.type is Type.ROCK and not has_sound_dimensions(row, top.surplus, log):
        shown = UNSOUND_ROCK, UNSOUND_ROCK
        # Quirk: before edition 20 the score ignores this, and on a dam it still does.
        if row.rules.edition.rock_dimensions_decide_score and row.on_dam:
            as_dike = _by_factors(*shown, top.load.factors.may_fail)[0]
        elif row.rules.edition.rock_dimensions_decide_score:
            top = top._replace(stability=UNSOUND_ROCK, doubt=UNSOUND_ROCK)
    verdict = _dam_verdict(row, top, log) if row.on_dam else _dike_verdict(row, top)
    if overruling := _overruling(row, verdict[0]):
        log.report(overruling[1])
        verdict = overruling[0], overruling[1].wording
    return UnderWaves(verdict, top, *shown, *_surplus_and_minimum(row, top), as_dike)


def _surplus_and_minimum(row: PreparedRow, top: TopLayer) -> tuple[float, float]:
    revetment, surplus = row.revetment, surplus_with_current(row, top.surplus)
    is_grass = revetment.type is Type.GRASS_BLOCKS and row.site.shape.is_outer
    if is_grass and row.rules.edition.grass_blocks_show_surplus:
        return -1.0, math.nan  # a marker, from which no thickness follows
    is_stand_in = revetment.experience.current is Score.INSUFFICIENT
    return surplus, revetment.sized_thickness - (top.surplus if is_stand_in else surplus)


def _by_factors(stability: float, doubt: float, may_fail: float = 1.0) -> Verdict:
    if stability == NOT_LOADED:
        text = "Bij geen van de beproefde waterstanden belasten de golven deze bekleding."
        return Score.GOOD, text
    text = "De sterkte van de toplaag moet groter zijn dan de golfbelasting (g/t > 1)."
    reason = Reason(text, 1.0, stability)
    if stability > 1:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if doubt < may_fail else Score.ADVANCED, reason


def _outer_verdict(row: PreparedRow, top: TopLayer, may_fail: float) -> Verdict:
    if (score := height_score(row)) is not None:
        return score, "De bekleding ligt rond of boven de halve golfoploop."
    if row.revetment.type is not Type.GRASS_BLOCKS:
        return _by_factors(top.stability, top.doubt, may_fail)
    hs = row.rules.factors.wave_height.times(top.waves.hs)
    if row.site.shape.bottom < top.waves.level and hs > 0.5:
        return Score.INSUFFICIENT, "Doorgroeistenen zijn onder water niet geschikt voor Hs > 0,5 m."
    return Score.GRASS_TEST, "Doorgroeistenen worden als gras beoordeeld."


def _dike_verdict(row: PreparedRow, top: TopLayer) -> Verdict:
    if math.isnan(top.stability):
        return NO_METHOD
    may_fail, revetment = top.load.factors.may_fail, row.revetment
    score, reason = _outer_verdict(row, top, math.inf if math.isnan(may_fail) else may_fail)
    if revetment.stone.grouted and revetment.type is Type.RUBBLE and score is Score.INSUFFICIENT:
        return score if row.rules.edition.grouted_rubble_formula else Score.ADVANCED, reason
    return score, reason


def _dam_verdict(row: PreparedRow, top: TopLayer, log: Log) -> Verdict:
    site, level, hs = row.site, top.waves.level, row.rules.factors.wave_height.times(top.waves.hs)
    if math.isnan(level):
        return NO_METHOD
    if site.shape.is_inner and (caution := _out_of_range(row)):
        log.report(caution)
        return Score.OUT_OF_RANGE if row.rules.design else Score.ADVANCED, caution.wording
    if not site.shape.is_outer and math.isnan(row.run_up.height):
        return Score.UNKNOWN, "Zonder golfoploop is de belasting op kruin en binnentalud onbekend."
    if site.freeboard(level) <= -3 * hs:
        return Score.GOOD, "De kruin ligt meer dan drie golfhoogten onder water."
    if row.revetment.type not in _DAM_TYPES:
        return Score.ADVANCED, "Voor dit type bekleding zijn er geen formules op een havendam."
    if site.shape.is_outer:
        return _outer_verdict(row, top, may_fail=1.0)
    if lies_sheltered(site, level, hs, for_score=True):
        return Score.GOOD, "Dit deel van het binnentalud ligt te diep om belast te worden."
    grouted_crest = row.revetment.stone.grouted and site.shape.kind is Kind.CREST
    if grouted_crest and top.stability > 1 and is_uneven(row) and site.freeboard(level) >= 0:
        return Score.ADVANCED, "De oneffenheden van deze ingegoten kruin zijn groter dan 0,11·D."
    # Quirk: the test on unevenness of open stone never reaches the score.
    return _by_factors(top.stability, top.doubt)


def _out_of_range(row: PreparedRow) -> Caution | None:
    xi = row.run_up.xi
    if math.isnan(xi) or not xi:
        return None
    if not 1.5 <= xi <= 3:
        return Caution.DAM_BREAKER_RANGE
    if row.site.profile.crest_width < 1:
        return Caution.DAM_CREST_RANGE
    return Caution.DAM_SLOPE_RANGE if row.run_up.slope > 1 / 2.7 else None


def _overruling(row: PreparedRow, score: Score) -> tuple[Score, Caution] | None:
    revetment, stone = row.revetment, row.revetment.stone
    if row.grout_too_shallow:
        return Score.ADVANCED, Caution.GROUT_TOO_SHALLOW
    if revetment.type and stone.has_pba and revetment.experience.is_all_bad:
        return Score.INSUFFICIENT, Caution.PBA_INSPECTION
    if stone.is_reused and not stone.grouted and score is Score.GOOD:
        return Score.ADVANCED, Caution.REUSED_COLUMNS
    return None
