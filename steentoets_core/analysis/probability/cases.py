"""From cross-sections and their wave tables to rows under each load, and back to cross-sections."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.analysis.probability.subject import Loaded, Subject, may_be_stone, usable_loads
from steentoets_core.analysis.results import collector_paused
from steentoets_core.method.preparation.dike import Dike, survey_all
from steentoets_core.method.preparation.row import prepare_row
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.searches import Search, run, together
from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import (
    MOST_TABLES,
    UNKNOWN,
    R,
    Range,
    SectionProbability,
    check,
)
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable

Progress = Callable[[int], None]
"""Gets the number of segments finished since the last call."""

_LANES = 16  # cross-sections side by side


class Case(NamedTuple):
    """A cross-section with its tables by yearly exceedance probability, which one may lack."""

    section: CrossSection
    tables: Mapping[float, WaveTable] | WaveTable

    @property
    def is_yearly(self) -> bool:
        return isinstance(self.tables, Mapping) and len(self.tables) > 1


def check_tables(tables: Mapping[float, WaveTable]) -> None:
    if not isinstance(tables, Mapping) or not 0 < len(tables) <= MOST_TABLES:
        raise SteentoetsError(
            f"Geef 1 tot {MOST_TABLES} golventabellen, elk met haar overschrijdingskans per jaar."
        )
    for exceedance in tables:
        check(exceedance=exceedance)


def obstacle_in(settings: Settings) -> str:
    """Why no probability can be calculated with these settings, if so."""
    if settings.fixed_water_level:
        return "Bij een vaste waterstand is er geen faalkans."
    if not find_edition(settings.edition).has_switches:
        return (
            f"Editie {settings.edition} geeft geen faalkans: de landelijke afspraak en de "
            "spreidingen horen bij de rekenregels vanaf 2015. Kies een latere editie."
        )
    return ""


def for_each_row(
    cases: Sequence[Case],
    rules: Rules,
    assess: Callable[[Subject], Search[R]],
    blank: type[R],
    progress: Progress | None,
) -> list[list[R | None]]:
    if obstacle := obstacle_in(rules.settings):
        raise SteentoetsError(obstacle)
    results: list[list[R | None]] = [[] for _ in cases]
    waiting = iter(enumerate(cases))

    def lane() -> Search[None]:
        """It takes the next case when one is done, so that the kernel stays full."""
        for index, case in waiting:
            dikes = _survey(case, rules)
            rows = (_row(dikes, n, assess, blank) for n in range(len(case.section.segments)))
            results[index] = yield from together(map(counted, rows))

    def counted(search: Search[R | None]) -> Search[R | None]:
        found = yield from search
        if progress:
            progress(1)
        return found

    with collector_paused():
        run(lane() for _ in range(_LANES))
    return results


def _survey(case: Case, rules: Rules) -> dict[float, Dike]:
    section, tables = case
    by_chance = tables if isinstance(tables, Mapping) else {math.nan: tables}
    ranked = sorted(by_chance.items(), key=lambda pair: -pair[0])
    return {exceedance: survey_all([section], table, rules)[0] for exceedance, table in ranked}


def _row(
    dikes: Mapping[float, Dike], index: int, assess: Callable[[Subject], Search[R]], blank: type[R]
) -> Search[R | None]:
    entered = next(iter(dikes.values())).entered
    if not may_be_stone(entered.source.segments[index], entered.boundary.rules):
        return None
    subject = yield from usable_loads(
        [Loaded(p, prepare_row(dike, index)) for p, dike in dikes.items()]
    )
    if not subject.loads:
        return blank(messages=subject.messages)
    found = yield from assess(subject)
    thickness = subject.loads[0].row.revetment.sized_thickness
    return replace(found, thickness=thickness, messages=subject.messages + found.messages)


def combine(rows: Sequence[R | None], margin: Callable[[R], float]) -> SectionProbability[R]:
    """Of rows with the same bounds, that with the least `margin` governs."""
    stone = {index: row for index, row in enumerate(rows) if row}
    if not stone:
        return SectionProbability(rows=rows, governing=None, probability=None, total=0.0)
    lows, highs = zip(*(row.probability for row in stone.values()), strict=True)
    known = {index: row for index, row in stone.items() if row.probability != UNKNOWN}

    def weakness(index: int) -> tuple[float, float, float]:
        row = known[index]
        return row.probability.high, row.probability.low, -margin(row)

    return SectionProbability(
        rows=rows,
        governing=max(known, key=weakness, default=None),
        probability=Range(max(lows), max(highs)),
        total=min(1.0, sum(highs)),
    )
