"""From cross-sections and their wave tables to rows under each load, and back to cross-sections."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.analysis.results import collector_paused
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.dike import Dike, survey_all
from steentoets_core.method.preparation.row import PreparedRow, prepare_row
from steentoets_core.method.revetment.classification import GRASS_BLOCK_FAMILY
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.top_layer_input import identify
from steentoets_core.method.rules import Rules, rules_for
from steentoets_core.method.texts.probability import Doubt, Obstacle
from steentoets_core.method.top_layer.searches import Search, run, together
from steentoets_core.method.top_layer.stage import calculate_top_layer
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.probability import (
    MOST_TABLES,
    UNKNOWN,
    R,
    Range,
    SectionProbability,
    check,
    one_in,
)
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable

Progress = Callable[[int], None]
"""Gets the number of segments finished since the last call."""

_LANES = 16  # cross-sections side by side
_ABOUT_WAVES = ("other_wave_table", "high_waves", "steep_waves")
_ONLY_ABOVE_WATER = ("rock_above_water", "pba_above_water")


class Case(NamedTuple):
    """A cross-section with its tables by yearly exceedance probability, which one may lack."""

    section: CrossSection
    tables: Mapping[float, WaveTable] | WaveTable

    @property
    def is_yearly(self) -> bool:
        return isinstance(self.tables, Mapping) and len(self.tables) > 1


class Loaded(NamedTuple):
    exceedance: float  # NaN if the table has none
    row: PreparedRow


class Subject(NamedTuple):
    """A stone row under each load that it can be calculated for, from frequent to rare."""

    loads: Sequence[Loaded]
    messages: tuple[Message, ...]
    is_yearly: bool = False  # it was given more than one table


def check_tables(tables: Mapping[float, WaveTable]) -> None:
    if not isinstance(tables, Mapping) or not 0 < len(tables) <= MOST_TABLES:
        raise SteentoetsError(
            f"Geef 1 tot {MOST_TABLES} golventabellen, elk met haar overschrijdingskans per jaar."
        )
    for exceedance in tables:
        check(exceedance=exceedance)


def for_each_row(
    cases: Sequence[Case],
    rules: Rules,
    assess: Callable[[Subject], Search[R]],
    blank: type[R],
    progress: Progress | None,
) -> list[list[R | None]]:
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
    if not _may_be_stone(entered.source.segments[index], entered.boundary.rules):
        return None
    subject = yield from _usable([Loaded(p, prepare_row(dike, index)) for p, dike in dikes.items()])
    if not subject.loads:
        return blank(messages=subject.messages)
    found = yield from assess(subject)
    thickness = subject.loads[0].row.revetment.sized_thickness
    return replace(found, thickness=thickness, messages=subject.messages + found.messages)


def has_stone(section: CrossSection, settings: Settings) -> bool:
    rules = rules_for(settings, design=False)
    return any(_may_be_stone(segment, rules) for segment in section.segments)


def _may_be_stone(segment: Segment, rules: Rules) -> bool:
    """A blank or unknown code may be stone too, and must not let its cross-section look safe."""
    try:
        material = identify(segment, rules)
    except (ArithmeticError, TypeError, ValueError):
        return True
    is_grass = material.code // 100 == GRASS_BLOCK_FAMILY  # as the method takes those
    return not is_grass and (material.calculable or not material.description)


def _usable(loads: Sequence[Loaded]) -> Search[Subject]:
    """Rock has no method above the water, which costs it that table. Any other error costs all."""
    errors = yield from together(_errors(load.row) for load in loads)
    usable, said = [], list[Message]()
    for load, found in zip(loads, errors, strict=True):
        said += [m for m in load.row.log.messages if m.severity is Severity.REMARK]
        said += [_of_table(m, load) for m in load.row.log.messages if m.code in _ABOUT_WAVES]
        if not found:
            usable.append(load)
        elif found[0].code in _ONLY_ABOVE_WATER and not all(errors):
            said.append(Doubt.TABLE_LEFT_OUT.message(chance=one_in(load.exceedance)))
        else:
            is_general = all(other == found for other in errors)
            return Subject((), tuple(m if is_general else _of_table(m, load) for m in found))
    return Subject(usable, tuple(dict.fromkeys(said)), len(loads) > 1)


def _errors(row: PreparedRow) -> Search[list[Message]]:
    log = Log().extend(row.log)
    if not log.failed and row.revetment.type is Type.NONE:
        log.report(Obstacle.NO_METHOD)
    # Open stone is left to its trials, since its full calculation costs as much as five of those.
    if not (log.failed or (row.revetment.open_on_filter and row.leakage.length > 0)):
        top = yield from calculate_top_layer(row, log)
        if math.isnan(top.stability) and not log.failed:
            log.report(Obstacle.NO_STABILITY)
    return [message for message in log.messages if message.severity is Severity.ERROR]


def _of_table(message: Message, load: Loaded) -> Message:
    if math.isnan(load.exceedance) or message.code in ("other_wave_table", "unreadable_cell"):
        return message
    return replace(message, text=f"Bij {one_in(load.exceedance)}: {message.text}")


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
