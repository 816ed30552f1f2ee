"""What would make a row pass. Every change that is named has been calculated in full."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from steentoets_core.model.results import Result, Score
from steentoets_core.model.segments import is_yes
from steentoets_core.numerics import NOT_LOADED
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import Block, Line, Paragraph, Part, Table
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.mechanisms import (
    CURRENT,
    FILTER,
    RESIDUAL,
    SLIDING,
    SUBSOIL,
    TOP_LAYER,
    Mechanism,
    names,
)
from xl_addin.reports.trials import Changes, Sized, Trials, changed, thickness_field

_STEP = 0.01  # of the top layer's thickness [m]
_EXTRA_METRES = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5)
_DENSITIES = range(2300, 3001, 100)
_GRAINS_MM = (3, 4, 5, 6, 8, 10, 14, 17, 20, 25, 30, 40, 50, 70)
_OPENINGS_MM = (0.3, 0.2, 0.15, 0.1, 0.08, 0.05)


class Change(NamedTuple):
    text: str
    fields: Changes


class Remedy(NamedTuple):
    change: Change
    result: Result


class Lever(NamedTuple):
    helps: tuple[Mechanism, ...]
    changes: Callable[[Result], list[Change]]  # the smallest first


def remedy_part(subject: Subject) -> Part | None:
    result, design = subject.result, subject.design
    trials = Trials(subject.calculated.input.waves, subject.calculated.settings, design)
    sized = trials.size([subject.section], [subject.index], _STEP)[0][subject.index]
    failed = mechanisms.failing(result, design)
    doubted = any(remark.code == "missed_level" for remark in result.remarks)
    if not (failed or doubted):
        return _reserve_part(subject, sized)
    targets = [*failed, *([TOP_LAYER] if doubted else [])]
    if RESIDUAL in mechanisms.all_mechanisms(design) and result.scores.residual_strength.fails:
        targets.append(RESIDUAL)
    remedies = list(_remedies(subject, trials, sized, targets))
    remedies += _combined(subject, trials, remedies, failed)
    title = "Wat is nodig om zonder reststerkte te voldoen?"
    if result.scores.final is not Score.SUFFICIENT:
        title = "Wat is nodig om te voldoen?"
    return Part(title, list(_blocks(subject, remedies, failed)), unbroken=True)


def _reserve_part(subject: Subject, sized: Sized) -> Part | None:
    result = subject.result
    entered = getattr(result.segment, thickness_field(result.segment))
    if not (sized.thickness and entered and result.stability < NOT_LOADED):
        return None
    if sized.thickness >= entered:
        text = "De toplaag heeft geen hele centimeter dikte over."
    else:
        final = sized.result.score
        text = (
            f"De toplaag is {wording.length(entered)} m dik. Nagerekend voldoet ze ook met "
            f"{wording.length(sized.thickness)} m; de eindscore is dan '{final}'."
        )
    return Part("Hoeveel dikte is er over?", [Paragraph(text)])


def _remedies(
    subject: Subject, trials: Trials, sized: Sized, targets: Sequence[Mechanism]
) -> Iterator[Remedy]:
    result = subject.result
    field = thickness_field(result.segment)
    entered = getattr(result.segment, field) or 0.0
    if sized.thickness and sized.thickness > entered and {TOP_LAYER, CURRENT} & set(targets):
        layer = "PBA" if field == "pba_thickness" else "Toplaag"
        text = f"{layer} {_metres(sized.thickness, entered)}"
        yield Remedy(Change(text, {field: sized.thickness}), sized.result)
    for lever in _LEVERS:
        wanted = [mechanism for mechanism in lever.helps if mechanism in targets]
        tried = _try(subject, trials, lever.changes(result) if wanted else [])
        firsts = (next((r for r in tried if _cures(r.result, m, result)), None) for m in wanted)
        yield from {remedy.change.text: remedy for remedy in firsts if remedy}.values()


def _try(subject: Subject, trials: Trials, changes: Sequence[Change]) -> list[Remedy]:
    sections = [changed(subject.section, {subject.index: change.fields}) for change in changes]
    tried = zip(changes, trials.calculate(sections), strict=True)
    return [Remedy(change, results[subject.index]) for change, results in tried]


def _cures(trial: Result, mechanism: Mechanism, before: Result) -> bool:
    if trial.errors or not mechanism.score(trial).passes:
        return False
    if mechanism is RESIDUAL:  # of no use unless it changes the verdict
        return trial.scores.final.passes and not before.scores.final.passes
    return mechanism is not TOP_LAYER or all(r.code != "missed_level" for r in trial.remarks)


def _combined(
    subject: Subject, trials: Trials, remedies: Sequence[Remedy], failed: Sequence[Mechanism]
) -> list[Remedy]:
    """The first remedy for each mechanism together, if none alone cures them all."""
    if any(not mechanisms.failing(remedy.result, subject.design) for remedy in remedies):
        return []
    cures = (
        next((n for n, r in enumerate(remedies) if _cures(r.result, m, subject.result)), None)
        for m in failed
    )
    numbers = sorted({number for number in cures if number is not None})
    fields = [item for number in numbers for item in remedies[number].change.fields.items()]
    if len(numbers) < 2 or len(dict(fields)) < len(fields):
        return []
    text = f"{wording.listed(str(number + 1) for number in numbers)} samen"
    return _try(subject, trials, [Change(text, dict(fields))])


def _blocks(
    subject: Subject, remedies: Sequence[Remedy], failed: Sequence[Mechanism]
) -> Iterator[Block]:
    if remedies:
        lines = [_line(number, remedy, subject.design) for number, remedy in enumerate(remedies, 1)]
        yield Table(("Nr", "Wijziging", "g/t", "Eindscore wordt"), lines)
        text = (
            "Elke wijziging is apart doorgerekend, met de overige invoer ongewijzigd. Of ze "
            "uitvoerbaar is, beoordeelt u zelf."
        )
        yield Paragraph(text, small=True)
    hopeless = [m for m in failed if not any(m.score(r.result).passes for r in remedies)]
    if hopeless:
        yield Paragraph(
            f"Geen van de beproefde wijzigingen van dikte, dichtheid, filter, geotextiel of klei "
            f"helpt voor {names(hopeless)}. Bij Mechanismen staat welke regel afkeurt: daarvoor is "
            "een andere opbouw of een nadere beoordeling nodig."
        )


def _line(number: int, remedy: Remedy, design: bool) -> Line:
    result = remedy.result
    notes = [
        f"Let op: {remark}" for remark in result.remarks if not remark.code.startswith("minimum")
    ]
    if left := mechanisms.failing(result, design):
        rescue = " De reststerkte vangt dat op." if result.scores.final.passes else ""
        notes.insert(0, f"Dan nog niet in orde: {names(left)}.{rescue}")
    cells = (str(number), remedy.change.text, wording.ratio(result.stability))
    return Line([*cells, mechanisms.final_badge(result)], notes)


def _metres(new: float, old: float) -> str:
    return f"{wording.length(new)} m dik in plaats van {wording.length(old)} m"


def _thicker(name: str, field: str, extras: Sequence[float]) -> Callable[[Result], list[Change]]:
    def changes(result: Result) -> list[Change]:
        old = getattr(result.segment, field)
        news = [round(old + extra, 9) for extra in extras] if old else []
        return [Change(f"{name} {_metres(new, old)}", {field: new}) for new in news]

    return changes


def _heavier(result: Result) -> list[Change]:
    old = result.number("rho")
    text = "Soortelijke massa {} kg/m³ in plaats van {} kg/m³"
    heavier = [new for new in _DENSITIES if new > old and not wording.has_pba(result.segment)]
    return [Change(text.format(new, wording.number(old, 0)), {"density": new}) for new in heavier]


def _wedged(result: Result) -> list[Change]:
    segment = result.segment
    if not segment.open_area_pct or (is_yes(segment.washed_in) and is_yes(segment.clamped)):
        return []
    return [Change("Ingewassen en goed geklemd", {"washed_in": "ja", "clamped": "ja"})]


def _regraded(finer: bool, lowest: bool = False) -> Callable[[Result], list[Change]]:
    """Another D15 for a filter layer. An entered D50 keeps its ratio to it."""

    def changes(result: Result) -> list[Change]:
        segment = result.segment
        layer = "filter2" if lowest and segment.filter2_thickness else "filter"
        d15, d50 = getattr(segment, f"{layer}_d15_mm"), getattr(segment, f"{layer}_d50_mm")
        sizes = [size for size in _GRAINS_MM if d15 and (size < d15 if finer else size > d15)]
        name = f"{'Fijner' if finer else 'Grover'} {'tweede ' if layer == 'filter2' else ''}filter"
        found = []
        for size in sorted(sizes, reverse=finer):
            median = d50 and math.ceil(d50 * size / d15)
            text = f"{name}: D15 {size} mm in plaats van {wording.as_entered(d15)} mm"
            text += f", met D50 {median} mm" if median else ""
            found.append(Change(text, {f"{layer}_d15_mm": size, f"{layer}_d50_mm": median}))
        return found

    return changes


def _tighter_geotextile(result: Result) -> list[Change]:
    """One with smaller openings, or a new one if none lies on the subsoil."""
    old, codes = result.segment.geotextile_o90_mm, str(result.values["onderlaagtype"]).lower()
    above, clay, below = codes.partition("kl")
    text = "Een geotextiel op de ondergrond, met een O90 van {} mm"
    if not above.strip().endswith("ge"):
        old, codes = None, f"{above.strip()} ge {clay}{below}".strip()
    elif old:
        text = f"Geotextiel met een O90 van {{}} mm in plaats van {wording.as_entered(old)} mm"
    return [
        Change(text.format(wording.as_entered(s)), {"geotextile_o90_mm": s, "underlayers": codes})
        for s in _OPENINGS_MM
        if s < (old or math.inf)
    ]


def _good_experience(result: Result) -> list[Change]:
    if all(warning.code != "bad_experience" for warning in result.warnings):
        return []
    return [Change("Ervaring vanuit de zorgplicht 'goed', als dat zo is", {"experience": "g"})]


_LEVERS = (
    Lever(tuple(mechanisms.failure_modes(design=False)), _good_experience),
    Lever((TOP_LAYER, CURRENT), _heavier),
    Lever((TOP_LAYER,), _wedged),
    Lever((SUBSOIL,), _tighter_geotextile),
    Lever((TOP_LAYER,), _regraded(finer=True)),
    Lever((SUBSOIL,), _regraded(finer=True, lowest=True)),
    Lever((FILTER,), _regraded(finer=False)),
    Lever((SLIDING, RESIDUAL), _thicker("Kleilaag", "clay_thickness", _EXTRA_METRES)),
    Lever((SLIDING, SUBSOIL), _thicker("Filterlaag", "filter_thickness", _EXTRA_METRES[:9])),
    Lever((SLIDING, FILTER), _thicker("Toplaag", "thickness", _EXTRA_METRES[:6])),
)
