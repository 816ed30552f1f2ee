"""Quirks whose effect on a verdict shows without a new search."""

from __future__ import annotations

import math
from collections.abc import Iterator

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.loads.boundary import table_number
from steentoets_core.method.revetment.parts import FAIR_CLAY, GOOD_CLAY, POOR_CLAY
from steentoets_core.method.scores import rescues_top_layer
from steentoets_core.method.state import Row
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.crest import (
    CrestSearch,
    is_above_run_up,
    is_uneven,
    lies_sheltered,
)
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Score, Scores

Findings = Iterator[Message]
_MECHANISMS = {
    "current": "stroming",
    "subsoil_transport": "transport uit de ondergrond",
    "filter_transport": "transport uit de granulaire laag",
}


def check_verdicts(row: Row) -> None:
    scores = Scores(**row.scores)
    for check in (_input, _top_layer, _other_mechanisms, _final_score):
        for message in check(row, scores):
            row.add(message)


def _input(row: Row, _: Scores) -> Findings:
    if row.section.stretch.design_level is None:
        yield Remark.BLANK_DESIGN_LEVEL.message(sheet=row.job.wave_sheet)
    own, taken, tables = (
        row.stone.material.wave_table,
        table_number(row),
        row.section.stretch.tables,
    )
    other_waves = any(tables[own - 1].hs) and tables[own - 1] != tables[taken - 1]
    if other_waves and not row.segment.wave_table:
        yield Remark.FIRST_WAVE_TABLE.message(table=str(own))
    if math.isnan(row.governing.level) and not row.failed:
        yield Remark.NO_LEAKAGE_LENGTH.message()


def _top_layer(row: Row, scores: Scores) -> Findings:
    governing = row.governing
    if scores.top_layer is not Score.GOOD:
        return
    unknown_load = math.isnan(governing.slope + row.run_up) and governing.stability == NOT_LOADED
    if row.shape.is_outer and unknown_load:
        yield Remark.NO_LOAD_CALCULATED.message()
    if not row.shape.is_outer and not row.stone.grouted and is_uneven(row):
        yield from _unevenness(row)
    if row.stone.is_rock and row.number("g_t_eenvoudig") < 1 < governing.stability:
        yield Remark.ROCK_DIMENSIONS.message()
    counted_once = governing.stability * row.number("f_beta")
    if row.stone.is_rock and counted_once <= 1 < governing.stability:
        yield Remark.ROCK_ANGLE_TWICE.message(stability=counted_once)


def _unevenness(row: Row) -> Findings:
    level = row.governing.level
    wave = row.climate.at(level).factored(row.job.factors)
    submerged = level > row.section.crest_level
    if submerged or is_above_run_up(row) or lies_sheltered(row, level, wave.hs, for_score=True):
        return
    if not CrestSearch(row).bears_unevenness(level, wave):
        yield Remark.UNEVEN_DAM.message()


def _other_mechanisms(row: Row, scores: Scores) -> Findings:
    layers = row.layers
    if scores.current is Score.GOOD and not row.stone.is_rock:
        velocity = row.job.factors.current.times(row.section.stretch.current or 0.0)
        if velocity > row.trace.reasons["current"].limit + 1e-9:
            yield Remark.CURRENT_FACTOR_LEFT_OUT.message(velocity=velocity)
    if scores.subsoil_transport is not Score.GOOD:
        return
    hidden = layers.second_thickness > layers.second.thickness
    if hidden and row.values["score_filter_eenv"] == Score.DOUBTFUL and not row.number("i_op"):
        yield Remark.HIDDEN_SECOND_FILTER.message()
    calculated = not math.isnan(row.trace.reasons["subsoil_transport"].limit)
    if calculated and layers.sand_d50 > 0.001 and not (layers.geotextile and layers.has("kl")):
        yield Remark.COARSE_SAND.message()


def _final_score(row: Row, scores: Scores) -> Findings:
    unknown = [
        name for field, name in _MECHANISMS.items() if getattr(scores, field) is Score.UNKNOWN
    ]
    if row.job.design and scores.final is Score.GOOD and unknown:
        yield Remark.GOOD_WITH_UNKNOWN.message(mechanisms=" en ".join(unknown))
    if scores.final is not Score.SUFFICIENT:
        return
    if (
        not scores.top_layer.passes
        and scores.top_layer is not Score.UNKNOWN
        and not rescues_top_layer(row)
    ):
        yield Remark.RESCUED_BY_SECOND_FAILURE.message()
    if not row.job.settings.residual_strength:
        yield Remark.RESCUED_WITHOUT_CHECK.message()
    quality = row.layers.clay_quality
    needs_clay = row.trace.reasons["residual_strength"].load >= row.number("t_restf")
    if needs_clay and quality not in GOOD_CLAY + FAIR_CLAY + POOR_CLAY and row.layers.body != "kk":
        yield Remark.RESCUED_BY_UNKNOWN_CLAY.message(quality=quality)
