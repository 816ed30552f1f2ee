"""Water levels at which a top layer fails although the original lets it pass."""

from __future__ import annotations

from itertools import pairwise

from steentoets_core.basics.numerics import NOT_LOADED, round_level
from steentoets_core.method.state import Row
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.crest import CrestSearch
from steentoets_core.method.top_layer.exposure import height_score
from steentoets_core.method.top_layer.governing_level import CLEAR_FAILURE, FINE_STEP, LevelSearch
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.model.trace import TriedLevel

# Between two levels with at least this g/t, no failure is sought. In the reference cases a search
# without this limit finds none next to a g/t above 1.75.
AMPLE = 2.0


def check_missed_levels(row: Row) -> Search[None]:
    if not row.trace.levels or (row.shape.is_outer and height_score(row) is not None):
        return
    weakest = min(row.trace.levels, key=lambda entry: entry.stability)
    if weakest.stability < CLEAR_FAILURE and row.governing.stability > 1:
        row.report(Remark.FAILED_IN_SEARCH, level=weakest.level, stability=weakest.stability)
        return
    try:
        entries = yield from (_between_tried_levels if row.shape.is_outer else _down_to_crest)(row)
    except (ArithmeticError, ValueError):
        return  # the formulas have no value at a level that the method itself does not need
    worst = min(entries, key=lambda entry: entry.stability, default=None)
    if worst and worst.stability < 1:
        row.report(Remark.MISSED_LEVEL, level=worst.level, stability=worst.stability)


def _between_tried_levels(row: Row) -> Search[list[TriedLevel]]:
    """Every 5 cm between two tried levels, unless both are amply stable."""
    tried: dict[float, float] = {}
    for level, stability, _ in row.trace.levels:
        tried[level] = min(stability, tried.get(level, NOT_LOADED))
    levels = []
    for low, high in pairwise(sorted(tried)):
        if min(tried[low], tried[high]) < AMPLE:
            count = int((high - low - 0.005) / FINE_STEP)
            levels += [round_level(high - FINE_STEP * step) for step in range(1, count + 1)]
    if not levels:
        return []
    results = yield from together(map(LevelSearch(OuterRevetment(row)).try_level, levels))
    return [entry for entries in results for entry in entries]


def _down_to_crest(row: Row) -> Search[list[TriedLevel]]:
    """The search of a crest or inner slope stops at its first minimum; this one does not."""
    section, search = row.section, CrestSearch(row)
    count = min(int((section.design_level - section.crest_level) / FINE_STEP), 400)
    levels = [round_level(section.design_level - FINE_STEP * step) for step in range(1, count + 1)]
    results = yield from together(map(search.try_level, levels))
    return [TriedLevel(level, result.gt) for level, result in zip(levels, results, strict=True)]
