"""Level 2: the probability with the user's spreads. A row fails if m·D < D_c(x, u)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from steentoets_core.analysis.probability.cases import (
    Case,
    Progress,
    check_tables,
    combine,
    for_each_row,
)
from steentoets_core.analysis.probability.draws import DrawnRow
from steentoets_core.analysis.probability.risk import Risk
from steentoets_core.analysis.probability.sampling import PRECISION, Aim, probe
from steentoets_core.analysis.probability.subject import Subject
from steentoets_core.method.rules import rules_for
from steentoets_core.method.texts.probability import Doubt, Obstacle
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.model.messages import Message
from steentoets_core.model.probability import (
    CurvePoint,
    Range,
    SampledRow,
    SectionProbability,
    Spreads,
    check,
    tail,
)
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import NO_FACTORS, Settings
from steentoets_core.model.waves import WaveTable

HEIGHT_FACTORS = (0.7, 0.85, 1.0, 1.15, 1.3)  # on Hs, for the curve of a single table
_USUAL_POWER = 0.8  # of Hs in D_c; only a first guess


def sampled_probabilities(
    sections: Sequence[CrossSection],
    tables: Mapping[float, WaveTable] | WaveTable,
    settings: Settings | None = None,
    *,
    spreads: Spreads,
    design: bool = False,
    target: float | None = None,
    progress: Progress | None = None,
) -> list[SectionProbability[SampledRow]]:
    """The probability that each top layer fails under waves, with the caller's own spreads.

    It is yearly for two or more `tables`, by their yearly exceedance probability. For one table it
    is the probability given that load, and so is `target`. All safety factors are off. This is no
    probability of flooding, and no published result confirms it.
    """
    if not isinstance(tables, WaveTable):
        check_tables(tables)
    cases = [Case(section, tables) for section in sections]
    return by_sampling(cases, settings, design, spreads, target, progress)


def by_sampling(
    cases: Sequence[Case],
    settings: Settings | None,
    design: bool,
    spreads: Spreads,
    target: float | None = None,
    progress: Progress | None = None,
) -> list[SectionProbability[SampledRow]]:
    """The same for cross-sections that each have their own tables."""
    if target is not None:
        check(target=target)
    settings = settings or Settings()
    switches = replace(settings.switches, top_layer_safety_factor=False)
    rules = rules_for(replace(settings, switches=switches, design_factors=NO_FACTORS), design)
    found = for_each_row(cases, rules, partial(_assess, spreads, target), SampledRow, progress)
    return [combine(rows, lambda row: -sum(p.probability for p in row.curve)) for rows in found]


def _assess(spreads: Spreads, target: float | None, subject: Subject) -> Search[SampledRow]:
    rows = [load.row for load in subject.loads]
    if subject.is_yearly and len(rows) == 1:
        return SampledRow(is_yearly=True, messages=(Obstacle.ONE_TABLE_LEFT.plain,))
    if rows[0].grout_too_shallow:
        said = (Doubt.SHALLOW_GROUT.plain,)
        return SampledRow(probability=Range(1.0, 1.0), is_yearly=subject.is_yearly, messages=said)
    model, thickness = DrawnRow(rows, spreads), rows[0].revetment.sized_thickness
    sample = yield from probe(model, model.sides, np.full(len(rows), math.log(thickness)))
    exceedances = [load.exceedance for load in subject.loads]
    risk = Risk(sample, exceedances if subject.is_yearly else (), spreads, thickness)
    yield from risk.refine(target)
    if subject.is_yearly:
        loads, chances = exceedances, risk.at_tables()
    else:
        loads, chances = [*HEIGHT_FACTORS], (yield from _at_other_heights(model, risk))
    levels = [row.site.design_level for row in rows] * len(loads)
    return SampledRow(
        probability=risk.probability(),
        standard_error=risk.standard_error(),
        target_thickness=risk.thickness_for(target) if target else None,
        is_yearly=subject.is_yearly,
        curve=tuple(map(CurvePoint, loads, levels, chances)),
        shares=risk.shares(model.inputs),
        draws=len(sample.points),
        messages=tuple(_doubts(risk, model)),
    )


def _at_other_heights(model: DrawnRow, risk: Risk) -> Search[list[float]]:
    """The sampled β, moved by what each factor does to D_c at the medians."""
    plane, others = risk.sample.plane, [factor for factor in HEIGHT_FACTORS if factor != 1]
    guesses = plane.origin + _USUAL_POWER * np.log(others)[:, None]
    found = yield from model.under(
        [{"wave_height": factor} for factor in others], guesses, Aim.FAIR
    )
    spread = math.hypot(risk.strength.spread, *plane.slopes[:, 0])
    moves = dict(zip(others, (found[:, 0] - plane.origin[0]) / spread, strict=True))
    return [tail(risk.estimate.beta - moves.get(factor, 0.0)) for factor in HEIGHT_FACTORS]


def _doubts(risk: Risk, model: DrawnRow) -> Iterator[Message]:
    if model.failed:
        yield Doubt.FAILED_DRAWS.message(draws=str(model.tried), failed=str(model.failed))
    if math.isnan(risk.probability().value):
        return
    if risk.estimate.error > 2 * PRECISION:
        yield Doubt.IMPRECISE.message(error=risk.estimate.error)
    for side, share in zip(("grotere", "kleinere"), risk.outside(risk.strength), strict=True):
        if share > 0.2:
            yield Doubt.PARTLY_OUTSIDE.message(percent=f"{100 * share:.0f}", side=side)
