"""Waves at other levels than Riskeer calculated, and how far those stray from its own."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from workbook_template.catalogue.columns import FEWEST_LEVELS
from xl_addin.commands.riskeer import Condition

Series = Sequence[Condition]
"""By ascending level; at least two."""


class Deviation(NamedTuple):
    """What the method will read from the sheet, less what Riskeer gave."""

    level: float
    hs: float
    tp: float
    direction: float


def at_level(series: Series, level: float) -> Condition:
    """On the line through the two nearest conditions, as the method reads its table.

    >>> at_level([Condition(0, 1.0, 4.0, 350), Condition(2, 2.0, 5.0, 30)], 1)
    Condition(level=1, hs=1.5, tp=4.5, direction=10.0)
    """
    index = bisect_left([condition.level for condition in series], level)
    if index < len(series) and series[index].level == level:
        return series[index]
    index = min(max(index, 1), len(series) - 1)
    low, high = series[index - 1 : index + 1]
    share = (level - low.level) / (high.level - low.level)
    direction = (low.direction + share * _turn(low.direction, high.direction)) % 360
    hs, tp = low.hs + share * (high.hs - low.hs), low.tp + share * (high.tp - low.tp)
    return Condition(level, hs, tp, direction)


def as_written(series: Series, level: float) -> Condition:
    """As `at_level`, but rounded, and careful outside the series.

    There nothing is known, so a line that falls is not followed: below the series its lowest
    waves hold, and above it its highest or the line through them, whichever is more.
    """
    _, hs, tp, direction = at_level(series, max(level, series[0].level))
    if level > series[-1].level:
        hs, tp, direction = max(hs, series[-1].hs), max(tp, series[-1].tp), series[-1].direction
    return Condition(level, round(hs, 4), round(tp, 4), round(direction, 2))


def resample(series: Series, levels: Sequence[float]) -> list[Condition]:
    """At `levels`, up to the first that reaches the top of the series."""
    count = max(bisect_left(levels, series[-1].level) + 1, FEWEST_LEVELS)
    return [as_written(series, level) for level in levels[:count]]


def deviations(series: Series, levels: Sequence[float]) -> Iterator[Deviation]:
    table = resample(series, levels)
    for given in series:
        read = at_level(table, given.level)
        turn = _turn(given.direction, read.direction)
        yield Deviation(given.level, read.hs - given.hs, read.tp - given.tp, turn)


def all_levels(everything: Iterable[Series]) -> list[float]:
    """Those of any series, with one halfway if there are only two."""
    levels = sorted({condition.level for series in everything for condition in series})
    if len(levels) < FEWEST_LEVELS:
        levels.insert(1, round(sum(levels) / 2, 4))
    return levels


def best_levels(everything: Sequence[Series], count: int) -> list[float]:
    """`count` of the exported levels. The one that is missed least goes, until few enough stay."""
    levels = all_levels(everything)
    while len(levels) > count:
        levels.pop(min(range(1, len(levels) - 1), key=lambda i: _loss(everything, levels, i)))
    return levels


def _loss(everything: Sequence[Series], levels: Sequence[float], index: int) -> float:
    """The largest relative error in height or period between the neighbours of a level."""
    low, high, worst = levels[index - 1], levels[index + 1], 0.0
    for series in everything:
        if between := [given for given in series if low < given.level < high]:
            ends = at_level(series, low), at_level(series, high)
            for given in between:
                read = at_level(ends, given.level)
                height = abs(read.hs - given.hs) / max(given.hs, 0.5)
                worst = max(worst, height, abs(read.tp - given.tp) / max(given.tp, 2.0))
    return worst


def _turn(start: float, end: float) -> float:
    """The shortest way round [degrees]."""
    return (end - start + 180) % 360 - 180
