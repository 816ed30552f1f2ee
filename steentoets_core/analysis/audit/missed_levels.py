"""Water levels at which a top layer fails although the original lets it pass."""

import math
from collections.abc import Sequence
from itertools import pairwise
from operator import attrgetter

from steentoets_core.basics.numerics import NO_VALUE_ERRORS, round_level
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.crest import CrestSearch
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.governing_level import CLEAR_FAILURE, FINE_STEP, LevelSearch
from steentoets_core.method.top_layer.place import height_score
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.model.trace import TriedLevel

# Between two levels with at least this g/t, no failure is sought. In the reference cases a search
# without this limit finds none next to a g/t above 1.75.
AMPLE = 2.0


def check_missed_levels(row: PreparedRow, top: TopLayer, log: Log) -> Search[None]:
    is_outer = row.site.shape.is_outer
    is_searched = top.levels and not row.rules.settings.fixed_water_level
    if not is_searched or (is_outer and height_score(row) is not None):
        return
    weakest = min(top.levels, key=attrgetter("stability"))
    if is_outer and weakest.stability >= AMPLE:
        return
    if weakest.stability < CLEAR_FAILURE and top.stability > 1:
        log.report(Remark.FAILED_IN_SEARCH, level=weakest.level, stability=weakest.stability)
        return
    try:
        entries = yield from _between(row, top.levels) if is_outer else _down_to_crest(row)
    except NO_VALUE_ERRORS:
        return  # the formulas have no value at a level that the method itself does not need
    worst = min(entries, key=attrgetter("stability"), default=None)
    if worst and worst.stability < 1:
        log.report(Remark.MISSED_LEVEL, level=worst.level, stability=worst.stability)


def _between(row: PreparedRow, entries: Sequence[TriedLevel]) -> Search[list[TriedLevel]]:
    """Every 5 cm between two tried levels, unless both are amply stable."""
    weak, levels = {entry.level for entry in entries if entry.stability < AMPLE}, []
    for low, high in pairwise(sorted({entry.level for entry in entries})):
        if high - low > FINE_STEP and (low in weak or high in weak):
            count = int((high - low - 0.005) / FINE_STEP)
            levels += [round_level(high - FINE_STEP * step) for step in range(1, count + 1)]
    if not levels:
        return []
    results = yield from LevelSearch(OuterRevetment(row)).try_levels(levels)
    found = [entry for level in levels for entry in results[level]]
    return [] if any(math.isnan(entry.stability) for entry in found) else found


def _down_to_crest(row: PreparedRow) -> Search[list[TriedLevel]]:
    """The search of a crest or inner slope stops at its first minimum; this one does not."""
    peak, search = row.site.design_level, CrestSearch(row)
    count = min(int(-row.site.freeboard(peak) / FINE_STEP), 400)
    levels = [round_level(peak - FINE_STEP * step) for step in range(1, count + 1)]
    results = yield from together(map(search.try_level, levels))
    return [TriedLevel(level, result.gt) for level, result in zip(levels, results, strict=True)]
