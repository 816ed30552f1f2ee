"""Level 1: a yearly probability by the national convention, which needs no spreads.

A top layer that just holds, with its safety factor, under the waves that are exceeded with
probability p a year fails with probability p·ω/N. Between two tables β is linear in the thickness.
This is the rule of VRTOOL, with the whole method in the place of its constant Hs/ΔD.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from steentoets_core.analysis.probability.cases import (
    Case,
    Progress,
    check_tables,
    combine,
    for_each_row,
)
from steentoets_core.analysis.probability.critical import Critical, find_critical, try_row
from steentoets_core.analysis.probability.subject import Subject
from steentoets_core.analysis.thickness import with_thickness
from steentoets_core.method.rules import rules_for
from steentoets_core.method.texts.probability import Doubt
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.model.messages import Message
from steentoets_core.model.probability import (
    CLASSES,
    ConventionRow,
    Norm,
    Range,
    SectionProbability,
    TableThickness,
    check,
    one_in,
    reliability,
    tail,
)
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable


def convention_probabilities(
    sections: Sequence[CrossSection],
    tables: Mapping[float, WaveTable],
    settings: Settings | None = None,
    *,
    design: bool = False,
    norm: Norm | None = None,
    target: float | None = None,
    progress: Progress | None = None,
) -> list[SectionProbability[ConventionRow]]:
    """The yearly probability that each top layer fails under waves, by the national convention.

    `tables` are by their yearly exceedance probability, and `target` is a yearly probability of
    failure. Outside the tables a result has only a bound. The safety factor of the top layer is
    on, whatever `settings` say. This is no probability of flooding.
    """
    check_tables(tables)
    cases = [Case(section, tables) for section in sections]
    return by_convention(cases, settings, design, norm or Norm(), target, progress)


def by_convention(
    cases: Sequence[Case],
    settings: Settings | None,
    design: bool,
    norm: Norm,
    target: float | None = None,
    progress: Progress | None = None,
) -> list[SectionProbability[ConventionRow]]:
    """The same for cross-sections that each have their own tables."""
    if target is not None:
        check(target=target)
    settings = settings or Settings()
    switches = replace(settings.switches, top_layer_safety_factor=True)
    rules = rules_for(replace(settings, switches=switches), design)
    found = for_each_row(cases, rules, partial(_assess, norm, target), ConventionRow, progress)
    return [_classified(combine(rows, _margin), norm) for rows in found]


def _assess(norm: Norm, target: float | None, subject: Subject) -> Search[ConventionRow]:
    criticals = yield from together(find_critical(load.row) for load in subject.loads)
    tables = tuple(
        TableThickness(
            exceedance,
            row.site.design_level,
            critical.thickness,
            reliability(exceedance * norm.share / norm.length_factor),
        )
        for (exceedance, row), critical in zip(subject.loads, criticals, strict=True)
    )
    beta = beta_of(tables, subject.loads[0].row.revetment.sized_thickness)
    needed = (yield from _confirmed(subject, tables, reliability(target))) if target else None
    return ConventionRow(
        probability=Range(tail(beta.high), tail(beta.low)),
        target_thickness=needed,
        tables=tables,
        messages=tuple(_doubts(tables, criticals)),
    )


def _confirmed(subject: Subject, tables: Sequence[TableThickness], beta: float) -> Search[Range]:
    """A thicker stone can score worse, so the thickness for a target is tried under its loads."""
    needed = thickness_for(tables, beta)
    loads = [load for load, t in zip(subject.loads, tables, strict=True) if t.beta <= beta + 1e-9]
    while math.isfinite(needed.value):
        rows = [with_thickness(load.row, needed.value) for load in loads]
        trials = yield from together(map(try_row, rows))
        failing = [row for row, trial in zip(rows, trials, strict=True) if not trial.holds]
        if not failing:
            break
        thickness = (yield from find_critical(failing[-1])).thickness
        needed = Range(thickness, thickness)
    return needed


def rising_thicknesses(tables: Sequence[TableThickness]) -> list[float]:
    """Real tables are noisy, and a row must also hold under the loads that come more often."""
    return list(accumulate((table.thickness for table in tables), max))


def beta_of(tables: Sequence[TableThickness], thickness: float) -> Range:
    """
    >>> tables = [TableThickness(0, 0, 0.2, 3.0), TableThickness(0, 0, 0.4, 5.0)]
    >>> beta_of(tables, 0.25).value, beta_of(tables, 0.5)
    (3.5, Range(low=5.0, high=inf))
    """
    needed, betas = rising_thicknesses(tables), [table.beta for table in tables]
    held = bisect_right(needed, thickness + 1e-9)
    if held == 0 or held == len(tables) or math.isinf(needed[held]):
        return Range(*[-math.inf, *betas, math.inf][held : held + 2])
    share = max(0.0, thickness - needed[held - 1]) / (needed[held] - needed[held - 1])
    beta = betas[held - 1] + share * (betas[held] - betas[held - 1])
    return Range(beta, beta)


def thickness_for(tables: Sequence[TableThickness], beta: float) -> Range:
    """Rounded up to a millimetre."""
    needed, betas = rising_thicknesses(tables), [table.beta for table in tables]
    above = bisect_left(betas, beta - 1e-9)
    if above < len(tables) and betas[above] < beta + 1e-9:
        return Range(needed[above], needed[above])
    if above == 0 or above == len(tables) or math.isinf(needed[above]):
        return Range(*[0.0, *needed, math.inf][above : above + 2])
    share = (beta - betas[above - 1]) / (betas[above] - betas[above - 1])
    exact = needed[above - 1] + share * (needed[above] - needed[above - 1])
    thickness = math.ceil(1000 * exact - 1e-6) / 1000
    return Range(thickness, thickness)


def _doubts(tables: Sequence[TableThickness], criticals: Sequence[Critical]) -> Iterator[Message]:
    for table, critical, needed in zip(tables, criticals, rising_thicknesses(tables), strict=True):
        chance = one_in(table.exceedance)
        if not critical.is_calculated:
            yield Doubt.FAILED_TRIALS.message(chance=chance)
        if math.isinf(table.thickness):
            yield Doubt.NOTHING_HOLDS.message(chance=chance)
        elif table.thickness < needed:
            yield Doubt.LIGHTER_TABLE.message(chance=chance)


def _margin(row: ConventionRow) -> float:
    needed = rising_thicknesses(row.tables)
    return row.thickness / needed[0 if row.thickness < needed[0] else -1]


def _classified(
    section: SectionProbability[ConventionRow], norm: Norm
) -> SectionProbability[ConventionRow]:
    if section.probability is None or norm.section_factor is None:
        return section
    whole = Range(*(min(1.0, norm.section_factor * each) for each in section.probability))
    return replace(section, section_probability=whole, classes=boi_classes(whole, norm))


def boi_classes(probability: Range, norm: Norm) -> tuple[str, ...]:
    """Of a section. A limit belongs to the better class, as in the BOI's assembly kernel 23.1.

    >>> boi_classes(Range(2e-6, 2e-6), Norm(signal=1e-4, maximum=1e-3))
    ('+I',)
    """
    if norm.signal is None or norm.maximum is None:
        return ()
    limits = [norm.signal / 10**n for n in (3, 2, 1, 0)] + [norm.maximum, 10 * norm.maximum]
    best, worst = (bisect_left(limits, each * (1 - 1e-9)) for each in probability)
    return CLASSES[best : worst + 1]
