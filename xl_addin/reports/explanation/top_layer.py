"""The governing load on the top layer, its factors, and the steps to g/t."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import fields

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import PBA_CODE, ROCK_CODE, hundredths
from steentoets_core.model.results import Result
from steentoets_core.model.settings import Factor
from steentoets_core.model.trace import LOAD_CASES, Step, TriedLevel, Uplift
from xl_addin.reports import wording
from xl_addin.reports.document import Block, Bullets, Facts, Line, Paragraph, Part, Picture, Table
from xl_addin.reports.drawings import HeadDrawing, StabilityDrawing
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.explanation.verdict import formula
from xl_addin.reports.mechanisms import has_unsound_rock
from xl_addin.reports.messages import uses_own_factor
from xl_addin.reports.settings import design_factor_table

_LAST_STEP = "g/t van de toplaag"
_GENTLE = (" als talud van 1:6", " als berm van 1:12")


def load_part(subject: Subject) -> Part:
    result = subject.result
    blocks: list[Block] = [Facts(list(_load_facts(subject))), *_stability_figure(result)]
    for name, uplift in _uplifts(result):
        if uplift.peak[uplift.governing_case]:
            blocks.append(_head_figure(name, uplift))
    return Part("Maatgevende belasting", blocks)


def _load_facts(subject: Subject) -> Iterator[tuple[str, str]]:
    result, settings = subject.result, subject.calculated.settings
    number, tried = result.number, {entry.level for entry in result.trace.levels}
    yield (
        "Ontwerppeil" if subject.design else "Waterstand bij norm",
        wording.level(number("h_toets")),
    )
    if result.stability == NOT_LOADED:
        yield "Maatgevende waterstand", "geen: bij geen beproefde waterstand is er belasting"
        return
    search = f", de ongunstigste van {len(tried)} beproefde" if len(tried) > 1 else ""
    if result.governing_level > number("h_toets") + 0.0001:
        search += (
            ". Steentoets zoekt tot 0,2 m boven de hoogste waterstand; het werkblad toont dan "
            f"{wording.level(number('h_dmws'))}"
        )
    yield "Maatgevende waterstand", wording.level(result.governing_level) + search
    period = f"{'Tm-1,0' if settings.spectral_period else 'Tp'} {wording.number(number('tp'))} s"
    angle = f"hoek van inval {wording.number(number('beta'), 0)}°"
    if number("beta"):
        angle += " (na aftrek van 15°)" if settings.wave_direction else " (telt niet mee)"
    yield "Golven daarbij", f"Hm0 {wording.number(number('hs'))} m, {period}, {angle}"
    if result.trace.shortened:
        shorter = wording.number(number("tp_toets"))
        yield "Kortere periode", f"Tp {shorter} s (ξ = 2) is ongunstiger, en is aangehouden"
    for name, uplift in _uplifts(result):
        case = uplift.governing_case
        beside = "geen: elke piek valt naast de bekleding"
        yield f"Belastinggeval{name}", LOAD_CASES[case] if uplift.peak[case] else beside
    if not result.trace.uplifts and result.trace.steps:
        yield "Belastinggeval", "de formules voor deze bekleding onderscheiden er geen"


def _uplifts(result: Result) -> list[tuple[str, Uplift]]:
    """Each calculation of the head difference, with what sets it apart from the row as it lies."""
    uplifts = result.trace.uplifts
    if len(uplifts) == len(_GENTLE):
        return list(zip(_GENTLE, uplifts, strict=True))
    governs = all(math.isclose(uplift.stability, result.stability) for uplift in uplifts)
    return [("" if governs else " in de deelberekening voor oplichten", u) for u in uplifts]


def _stability_figure(result: Result) -> Iterator[Picture]:
    tried = result.trace.levels
    loaded = [entry for entry in tried if entry.stability < NOT_LOADED]
    if not loaded or len(tried) < 2 or not result.stability < NOT_LOADED:
        return
    governing = TriedLevel(result.governing_level, result.stability)
    caption = "De stabiliteit van de toplaag bij elke waterstand die de berekening heeft beproefd."
    if result.stability < 0.1:
        caption += " Het zoeken stopt zodra g/t onder 0,1 komt."
    if abs(min(entry.stability for entry in loaded) - result.stability) > 0.005:
        caption += (
            " De gemarkeerde g/t is die van de eindberekening. Die volgt hier andere regels dan "
            "het zoeken, en ligt daardoor niet op het laagste punt."
        )
    extent = result.number("zl"), result.number("zr")
    drawing = StabilityDrawing(tried, governing, result.number("h_toets"), extent)
    yield Picture(drawing, "Stabiliteit tegen de waterstand", caption)


def _head_figure(name: str, uplift: Uplift) -> Picture:
    caption = (
        f"Het stijghoogteverschil over de toplaag{name}, bij {wording.level(uplift.level)}. Boven "
        "het eigen gewicht wil het water de stenen oplichten. Dat is nog geen bezwijken: ook "
        "wrijving, traagheid, de toestroming door het filter en eventuele klemming houden ze vast."
    )
    if max(uplift.peak) > uplift.peak[uplift.governing_case]:
        caption += " De hoogste piek is niet altijd maatgevend: ook de duur en de breedte tellen."
    return Picture(HeadDrawing(uplift), "Stijghoogteverschil langs het talud", caption)


def factor_part(subject: Subject) -> Part:
    result, settings = subject.result, subject.calculated.settings
    safety = wording.number(result.number("veiligheidsfactor_reststerkte"))
    stability = result.number("stabiliteitsfactor")
    source = "de waarde van de methode voor dit type steen"
    if uses_own_factor(result):
        source = "een eigen waarde, van blad Info"
    elif stability == 1:
        source = "in deze berekening geen toeslag of aftrek voor het type steen"
    pairs = [("Stabiliteitsfactor", f"{wording.number(stability)} ({source})")]
    if not subject.design:
        pairs.insert(0, ("Veiligheidsfactor", f"{safety} ({result.trace.safety_factor_reason})"))
    blocks: list[Block] = [Facts(pairs)]
    has_factors = find_edition(settings.edition).has_switches
    if subject.design:
        factors = settings.design_factors
        used = any(getattr(factors, field.name) != Factor() for field in fields(factors))
        text = "Een ontwerp rekent met de veiligheidsfactoren van blad Algemeen"
        blocks.append(Paragraph(f"{text}:" if used else f"{text}. Die zijn alle 1."))
        blocks += design_factor_table(settings)
    elif has_factors and hundredths(result.segment.top_layer) not in (ROCK_CODE, PBA_CODE):
        rule = (
            "De dikte wordt gedeeld door de veiligheidsfactor en vermenigvuldigd met de "
            "stabiliteitsfactor. De veiligheidsfactor is 0,9, 1,0 of 1,1: hoe meer reststerkte de "
            "dijk heeft, hoe lager."
        )
        blocks.append(Paragraph(rule, small=True))
    return Part("Factoren", blocks, unbroken=True)


def steps_part(result: Result) -> Part:
    steps = [*_preparation(result), *result.trace.steps]
    if result.stability != NOT_LOADED:
        fixed = " (vast, want de laag is te dun of te smal)" if has_unsound_rock(result) else ""
        steps.append(Step(f"{_LAST_STEP}{fixed}", result.stability))
    lines = [_step_line(step) for step in steps if abs(step.value) < 1e20]
    key = (
        "Dit zijn de waarden waarmee is gerekend, bij de maatgevende waterstand. De nummers "
        "verwijzen naar de Documentatie Steentoets2015 van Deltares."
    )
    table = Table(("Grootheid", "Waarde", "Eenheid", "Formule"), lines, wide=False)
    blocks: list[Block] = [Paragraph(key, small=True), table]
    if result.route:
        blocks.append(Part("Gevolgde route", [Bullets(result.route)], unbroken=True))
    return Part("Rekenstappen voor de toplaag", blocks)


def _preparation(result: Result) -> Iterator[Step]:
    segment, number = result.segment, result.number
    if segment.thickness:
        yield Step("Ingevoerde dikte D", segment.thickness, "m")
    if wording.has_pba(segment) and segment.pba_thickness:
        yield Step("Ingevoerde dikte van het PBA", segment.pba_thickness, "m")
    yield Step("Rekenwaarde van de dikte", number("d_top_rek"), "m", "4.15")
    yield Step("Relatieve dichtheid Δ, zonder veiligheidsfactor", number("delta"))
    yield Step("Doorlatendheid van de toplaag k′", 1000 * number("ktop"), "mm/s")
    yield Step("Golfoploop z2% bij de hoogste waterstand", number("oploop"), "m")


def _step_line(step: Step) -> Line:
    is_ratio = "g/t" in step.name
    value = wording.ratio(step.value) if is_ratio else wording.significant(step.value)
    closes = step.name.startswith(_LAST_STEP) or step.name.endswith(_GENTLE)
    return Line([step.name, value, step.unit, formula(step.equation)], marked=closes)
