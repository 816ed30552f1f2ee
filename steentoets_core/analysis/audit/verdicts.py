"""Quirks whose effect on a verdict shows without a new search."""

import math
from collections.abc import Iterator

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.assessment import Assessment
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.profile.dike_width import is_declared_wide
from steentoets_core.method.revetment.parts import KNOWN_CLAY
from steentoets_core.method.scores import rescues_top_layer
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.crest import (
    bears_unevenness,
    is_above_run_up,
    is_uneven,
    lies_sheltered,
)
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Score

Findings = Iterator[Message]
_MECHANISMS = {
    "current": "stroming",
    "subsoil_transport": "transport uit de ondergrond",
    "filter_transport": "transport uit de granulaire laag",
}


def check_verdicts(assessed: Assessment) -> None:
    for check in (_input, _top_layer, _other_mechanisms, _sliding, _final_score):
        assessed.log.add(*check(assessed))


def _input(assessed: Assessment) -> Findings:
    row, stretch = assessed.row, assessed.row.site.boundary.stretch
    if stretch.design_level is None:
        yield Remark.BLANK_DESIGN_LEVEL.message(sheet=row.rules.wave_sheet)
    if row.rules.settings.fixed_water_level:
        yield Remark.FIXED_LEVEL.message(level=row.site.design_level)
    number = row.revetment.stone.material.wave_table
    own, taken = stretch.tables[number - 1], stretch.tables[row.site.waves.table - 1]
    if any(own.hs) and own is not taken and own != taken and not row.segment.wave_table:
        yield Remark.FIRST_WAVE_TABLE.message(table=str(number))
    if math.isnan(assessed.top.waves.level) and not assessed.log.failed:
        yield Remark.NO_LEAKAGE_LENGTH.message()


def _top_layer(assessed: Assessment) -> Findings:
    row, top, shown = assessed.row, assessed.top, assessed.findings.under_waves
    if shown is None or assessed.scores.top_layer is not Score.GOOD:
        return
    stone, is_outer = row.revetment.stone, row.site.shape.is_outer
    if is_outer and math.isnan(top.waves.slope + row.run_up.height) and top.stability == NOT_LOADED:
        yield Remark.NO_LOAD_CALCULATED.message()
    if not is_outer and not stone.grouted and is_uneven(row):
        yield from _unevenness(row, top.waves.level)
    if stone.is_rock and shown.stability < 1 < top.stability:
        yield Remark.ROCK_DIMENSIONS.message()
    counted_once = top.stability * top.waves.angle_factor
    if stone.is_rock and counted_once <= 1 < top.stability:
        yield Remark.ROCK_ANGLE_TWICE.message(stability=counted_once)


def _unevenness(row: PreparedRow, level: float) -> Findings:
    wave = row.site.waves.climate.at(level).factored(row.rules.factors)
    is_spared = row.site.freeboard(level) < 0 or is_above_run_up(row)
    if is_spared or lies_sheltered(row.site, level, wave.hs, for_score=True):
        return
    if not bears_unevenness(row, level, wave):
        yield Remark.UNEVEN_DAM.message()


def _other_mechanisms(assessed: Assessment) -> Findings:
    row, scores, layers = assessed.row, assessed.scores, assessed.row.revetment.layers
    if scores.current is Score.GOOD and not row.revetment.stone.is_rock:
        velocity = row.rules.factors.current.times(row.site.boundary.stretch.current or 0.0)
        if velocity > assessed.reason("current").limit + 1e-9:
            yield Remark.CURRENT_FACTOR_LEFT_OUT.message(velocity=velocity)
    if scores.subsoil_transport is not Score.GOOD:
        return
    in_detail = assessed.findings.simple_transport is Score.DOUBTFUL
    if layers.hides_second_filter and in_detail and not assessed.gradients.upward:
        yield Remark.HIDDEN_SECOND_FILTER.message()
    is_coarse = layers.sand_d50 > 0.001 and not (layers.geotextile and layers.has("kl"))
    if is_coarse and not math.isnan(assessed.reason("subsoil_transport").limit):
        yield Remark.COARSE_SAND.message()


def _sliding(assessed: Assessment) -> Findings:
    row, rules = assessed.row, assessed.row.rules
    if not (rules.edition.documented_checks and rules.settings.new_sliding_method):
        return
    is_weighed = not math.isnan(assessed.reason("sliding").limit)
    is_wide = is_declared_wide(row.dike.entered.source.segments)
    if assessed.scores.sliding is Score.GOOD and is_weighed and is_wide:
        yield Remark.WIDE_DIKE_IGNORED.message()


def _final_score(assessed: Assessment) -> Findings:
    row, scores, hours = assessed.row, assessed.scores, assessed.findings.residual
    if row.rules.design and scores.final is Score.GOOD:
        unknown = [
            text for name, text in _MECHANISMS.items() if getattr(scores, name) is Score.UNKNOWN
        ]
        if unknown:
            yield Remark.GOOD_WITH_UNKNOWN.message(mechanisms=" en ".join(unknown))
    if scores.final is not Score.SUFFICIENT:
        return
    top_fails = not scores.top_layer.passes and scores.top_layer is not Score.UNKNOWN
    if top_fails and not rescues_top_layer(row.sizes.safety_factor.value, row.rules.edition):
        yield Remark.RESCUED_BY_SECOND_FAILURE.message()
    if not row.rules.settings.residual_strength:
        yield Remark.RESCUED_WITHOUT_CHECK.message()
    layers = row.revetment.layers
    needs_clay = hours and assessed.reason("residual_strength").load >= hours.filter
    if needs_clay and layers.clay_quality not in KNOWN_CLAY and layers.body != "kk":
        yield Remark.RESCUED_BY_UNKNOWN_CLAY.message(quality=layers.clay_quality)
