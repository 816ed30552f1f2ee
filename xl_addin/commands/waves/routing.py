"""Which sheets an import fills, and what becomes of the verdicts on sheet Gras."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import GRASS_SHEET, Mode
from workbook_template.grass.sheet import has_verdicts, mark_as_old
from xl_addin.commands.riskeer import Calculation
from xl_addin.commands.waves.choice import has_several_probabilities, why_not_one_load
from xl_addin.commands.waves.grass_plan import plan_grass_waves
from xl_addin.commands.waves.plan import WavePlan, plan_waves
from xl_addin.commands.waves.probability_plan import plan_probability_waves
from xl_addin.commands.waves.targets import Assignment

_SKIPPED = "Het gras is overgeslagen."


def plan_import(
    book: Book,
    mode: Mode,
    assignments: Sequence[Assignment],
    levels: Sequence[float] = (),
    *,
    for_probability: bool = False,
) -> WavePlan:
    """Grass that cannot go in is refused if it is all there is, and else skipped with a note."""
    stone = [each for each in assignments if not each.calculation.is_grass]
    grass = [each for each in assignments if each.calculation.is_grass]
    obstacle = why_not_one_load(grass)
    if obstacle and not stone:
        raise SteentoetsError(obstacle)
    plans = [plan_grass_waves(book, mode, grass)] if grass and not obstacle else []
    reaches_grass = bool(plans)
    if stone and (for_probability or has_several_probabilities(stone)):
        plans.append(plan_probability_waves(book, mode, stone))
    elif stone or not grass:
        plans.append(plan_waves(book, mode, stone, levels))
        reaches_grass = True  # which takes its tide, and any waves that it lacks, from there
    plan = plans[0] if len(plans) == 1 else _together(plans)
    if obstacle:
        plan = replace(plan, notes=[f"{_SKIPPED} {obstacle}", *plan.notes])
    return _outdating_grass(book, plan) if reaches_grass and has_verdicts(book) else plan


def skip_grass(calculations: Sequence[Calculation]) -> list[str]:
    """The note for a user who asks for Faalkansgolven, which is at other probabilities."""
    reason = "Faalkansgolven is alleen voor steen; neem het gras apart over, naar Grasgolven."
    if all(each.is_grass for each in calculations):
        raise SteentoetsError(reason)
    return [f"{_SKIPPED} {reason}"] * any(each.is_grass for each in calculations)


def _together(plans: Sequence[WavePlan]) -> WavePlan:
    return WavePlan(
        tuple(sheet for plan in plans for sheet in plan.sheets),
        partial(_do, *(plan.write for plan in plans)),
        " ".join(plan.objection for plan in plans if plan.objection),
        any(plan.replaces for plan in plans),
        [f"{plan.sheets[0]}: {note}" for plan in plans for note in plan.notes],
        " ".join(plan.summary for plan in plans),
    )


def _outdating_grass(book: Book, plan: WavePlan) -> WavePlan:
    """Not refreshed: the user has yet to fill in the water levels that the export lacks."""
    return replace(
        plan,
        sheets=(*plan.sheets, GRASS_SHEET),
        write=partial(_do, plan.write, partial(mark_as_old, book)),
        summary=f"{plan.summary} Blad Gras is gemarkeerd als verouderd.",
    )


def _do(*steps: Callable[[], None]) -> None:
    for step in steps:
        step()
