"""Passes that rest on a blank cell, on the word of an inspector, or on chance.

A whole calculation for each other value would take five times as long as the method itself. So a
glance at the governing level picks the suspects, and only those are calculated in full.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import Any

from steentoets_core.analysis.audit.blanks import Alternative, alternatives
from steentoets_core.basics.numerics import dutch
from steentoets_core.method.judging import judge_rows
from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.mechanisms.subsoil_transport import judge_subsoil_transport
from steentoets_core.method.mechanisms.wash_out import judge_wash_out
from steentoets_core.method.preparation import guarded, prepare
from steentoets_core.method.revetment.top_layer_input import complete_stone
from steentoets_core.method.revetment.underlayers import complete_layers
from steentoets_core.method.scores import score_finally
from steentoets_core.method.state import Job, Row
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.attempt import Attempt
from steentoets_core.method.top_layer.searches import Search, guarded_search, run
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.method.top_layer.variants import calculate_top_layer, find_sizes, twin_of
from steentoets_core.model.results import Score
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.waves import Stretch, WaveTable

Fields = dict[str, Any]
NEAR = 1.15  # a g/t that falls to below this may be below 1 at another level
_LEVEL_DECIMALS = 4
_TRANSPORTS = {
    "subsoil_transport": "transport uit de ondergrond",
    "filter_transport": "transport uit de granulaire laag",
}


def check_assumptions(rows: Sequence[Row], job: Job) -> None:
    """For stone rows that have their final score."""
    passing = [row for row in rows if _passes(row) and row.trial_hs is None]
    for row in passing:
        if row.good_experience:
            _check_experience(row)
    _check_blanks(passing, job)
    _check_water_levels(passing, job)


def _passes(row: Row) -> bool:
    return row.scores["final"].passes


def _check_experience(row: Row) -> None:
    """In 2015 a good record takes the place of both tests on transport."""
    twin = twin_of(row)
    twin.scores, twin.governing, twin.asks_experience = dict(row.scores), row.governing, False
    for stage in (judge_wash_out, judge_subsoil_transport):
        guarded(twin, stage)
    score_finally(twin)
    lacking = [name for field, name in _TRANSPORTS.items() if not twin.scores[field].passes]
    if lacking and not _passes(twin):
        row.report(Remark.PASSES_ON_EXPERIENCE, mechanisms=" en ".join(lacking))


def _check_blanks(rows: Sequence[Row], job: Job) -> None:
    at_once = [(row, group) for row in rows for group in _groups(alternatives(row))]
    suspects = _at_a_glance([(row, _merged(group)) for row, group in at_once], job)
    singly = [
        (row, each)
        for (row, group), suspect in zip(at_once, suspects, strict=True)
        for each in (group if suspect else ())
    ]
    suspects = _at_a_glance([(row, each.fields) for row, each in singly], job)
    singly = [pair for pair, suspect in zip(singly, suspects, strict=True) if suspect]
    variants = [(row, _with_fields(row, each.fields), row.section.stretch) for row, each in singly]
    reported = set()
    for (row, each), fails in zip(singly, _fail_in_full(variants, job), strict=True):
        field = next(iter(each.fields))
        if fails and (row, field) not in reported:
            reported.add((row, field))
            row.report(Remark.PASSES_ON_A_BLANK, field, value=each.shown)


def _groups(blanks: list[list[Alternative]]) -> Iterator[list[Alternative]]:
    """The first value of every blank, and then the second."""
    for place in (0, 1):
        if group := [values[place] for values in blanks if place < len(values)]:
            yield group


def _merged(group: list[Alternative]) -> Fields:
    return {field: value for each in group for field, value in each.fields.items()}


def _at_a_glance(variants: Sequence[tuple[Row, Fields]], job: Job) -> list[bool]:
    """Whether each row may fail with these fields, as seen at its present governing level."""
    twins = [_changed_twin(row, fields) for row, fields in variants]
    run((guarded_search(twin, _stability_at_governing_level(twin)) for twin in twins), job)
    judge_rows(twins)
    return [_is_suspect(row, twin) for (row, _), twin in zip(variants, twins, strict=True)]


def _changed_twin(row: Row, fields: Fields) -> Row:
    twin = twin_of(row)
    twin.segment, twin.governing = replace(row.segment, **fields), copy(row.governing)
    if "transition" in fields:  # which is looked up among the rows of the cross-section
        section = twin.section = copy(row.section)
        section.rows = [twin if other is row else other for other in section.rows]
        section.outer = section.rows[: len(section.outer)]
    if "foreshore_level" in fields or "foreshore_slope" in fields:
        twin.foreshore_level = fields.get("foreshore_level", row.foreshore_level)
        twin.foreshore_slope = fields.get("foreshore_slope", row.foreshore_slope)
        twin.shore, twin.gentle_shores = None, {}
    return twin


def _stability_at_governing_level(twin: Row) -> Search[None]:
    complete_layers(twin)
    complete_stone(twin)
    find_sizes(twin)
    governing = twin.governing
    if not twin.shape.is_outer:
        yield from calculate_top_layer(twin)
    elif not math.isnan(governing.level):
        wave = Wave(governing.hs, governing.tp_used, twin.climate.at(governing.level).angle)
        found = yield from OuterRevetment(twin).stability(
            Attempt.as_built(twin), governing.level, wave.factored(twin.job.factors)
        )
        governing.stability = found.gt


def _is_suspect(row: Row, twin: Row) -> bool:
    before, after = row.governing.stability, twin.governing.stability
    # A rescued row depends on which level governs, and any change of g/t may move that.
    is_near = after < NEAR and before > 1
    return not _passes(twin) or (after < before and is_near) or _may_lose_rescue(row, twin)


def _may_lose_rescue(row: Row, twin: Row) -> bool:
    if twin.scores["final"] is not Score.SUFFICIENT:
        return False
    reason = twin.trace.reasons["residual_strength"]
    moved = twin.governing.stability != row.governing.stability
    return moved and reason.limit < 2 * reason.load


def _with_fields(row: Row, fields: Fields) -> CrossSection:
    source = row.section.source
    segments = list(source.segments)
    segments[row.index] = replace(row.segment, **fields)
    return replace(source, segments=segments)


def _check_water_levels(rows: Sequence[Row], job: Job) -> None:
    found = [(row, *other) for row in rows for other in _other_water_levels(row)]
    variants = [(row, row.section.source, stretch) for row, stretch, *_ in found]
    for (row, _, remark, value), fails in zip(found, _fail_in_full(variants, job), strict=True):
        if fails:
            row.report(remark, value=value)


def _other_water_levels(row: Row) -> Iterator[tuple[Stretch, Remark, str]]:
    stretch, level, area = row.section.stretch, row.section.design_level, row.job.settings.area
    if level != (rounded := round(level, _LEVEL_DECIMALS)):
        shown = dutch(rounded, _LEVEL_DECIMALS)
        yield replace(stretch, design_level=rounded), Remark.PASSES_BY_CHANCE, shown
    low, high = stretch.mean_low_water, stretch.mean_high_water
    if not (area.is_lake or area.is_river) and (low is None or high is None):
        amplitude = abs(low or high or 1.0)
        low, high = -amplitude if low is None else low, amplitude if high is None else high
        tidal = replace(stretch, mean_low_water=low, mean_high_water=high)
        yield tidal, Remark.PASSES_WITHOUT_TIDE, f"{dutch(low)} tot {dutch(high)}"


def _fail_in_full(variants: Sequence[tuple[Row, CrossSection, Stretch]], job: Job) -> list[bool]:
    """Whether each row is rejected in this cross-section, under these waves."""
    sections = [
        prepare(source, None, job, StretchFinder(WaveTable(job.waves.levels, [stretch])))
        for _, source, stretch in variants
    ]
    rows = [each.rows[row.index] for each, (row, *_) in zip(sections, variants, strict=True)]
    sound = [row for row in rows if not row.section.refused and row.calculable]
    run(map(calculate_top_layer, sound), job)
    judge_rows(sound)
    for section in sections:
        section.release()
    return [not row.failed and not _passes(row) for row in rows]
