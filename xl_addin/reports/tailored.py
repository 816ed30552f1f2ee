"""The page of a tailored assessment. No result on it may pass for a score."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from steentoets_core.analysis.tailored.results import Check, Clamping, Finding, Record
from steentoets_core.analysis.tailored.study import Study
from steentoets_core.analysis.tailored.values import Origin, Value
from steentoets_core.model.results import Result
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import (
    Alerts,
    Badge,
    Block,
    Document,
    Facts,
    Line,
    Outcome,
    Paragraph,
    Part,
    Picture,
    Table,
    Tone,
)
from xl_addin.reports.drawings import BeamHeadsDrawing, NormalForceDrawing, UnityDrawing
from xl_addin.reports.explanation.outline import description
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.messages import alerts

NO_SCORE = "Onderzoeksmodel zonder veiligheidsfactoren; de score verandert er niet door."
_UNCALIBRATED = (
    "KlemSteen is niet geijkt aan proeven, en keurt soms goed wat Steentoets afkeurt. De winst in "
    "sterkte die het rapport van 2007 noemt, is niet na te rekenen."
)
# Never the green of a score.
_TONES = {
    Finding.HOLDS: Tone.NEUTRAL,
    Finding.FAILS: Tone.DOUBT,
    Finding.INFORMS: Tone.NEUTRAL,
    Finding.LACKS_VALUE: Tone.UNKNOWN,
    Finding.OUT_OF_SCOPE: Tone.NEUTRAL,
}


class RecordSource(NamedTuple):
    name: str
    record: Record


def tailored_page(
    subject: Subject,
    study: Study,
    book_name: str,
    notes: Sequence[str],
    source: RecordSource | None,
) -> Document:
    result, sheet = subject.result, subject.calculated.input
    place, final = f"{sheet.layout.sheet} rij {subject.row}", mechanisms.final_badge(result)
    opening = Outcome(
        Badge(f"Eindscore blijft: {final}", final.tone),
        "Deze pagina past onderzoeksmodellen zonder veiligheidsfactoren toe. Ze zijn materiaal "
        "voor een toets op maat, en veranderen geen enkele score.",
        [f"Afschuiven: {study.sliding.summary}", f"Klemming: {study.clamping.summary}"],
    )
    origin = wording.provenance(book_name, [result.edition])
    blocks: list[Block] = [
        opening,
        Alerts([*alerts(sheet, subject.row, result), *notes]),
        Part("De bekleding", [Facts(list(description(subject)))]),
        Part("Afschuiven over de ondergrond", list(_sliding(study, result))),
        Part("Klemming van de toplaag", list(_clamping(study, result, source))),
        *_details("afschuiven", study.sliding.checks, study.sliding_values),
        *_details("klemming", study.clamping.checks, study.clamping_values),
        Part("Herkomst", [Facts(origin)], unbroken=True),
    ]
    summary = f"Maatwerk bij {place}; de eindscore blijft {result.score}."
    return Document(
        f"Maatwerk bij {place}", wording.section_title(subject.section), summary, blocks
    )


def _sliding(study: Study, result: Result) -> Iterator[Block]:
    checks, shared = study.sliding.checks, _shared_caveats(study.sliding.checks)
    if checks:
        lines = [Line([c.name, _badge(c), c.source], list(_notes(c, shared))) for c in checks]
        lines.append(
            Line(["Steentoets", mechanisms.SLIDING.badge(result), "de score voor afschuiving"])
        )
        yield Table(("Controle", "Uitkomst", "Bron"), lines)
        yield Alerts([f"{wording.listed(names)}: {caveat}" for caveat, names in shared.items()])
    else:
        yield Paragraph(study.sliding.summary)


def _clamping(study: Study, result: Result, source: RecordSource | None) -> Iterator[Block]:
    checks, shared = study.clamping.checks, _shared_caveats(study.clamping.checks)
    yield Paragraph(study.clamping.summary)
    if source:
        yield Paragraph(_about(source, is_used=study.clamping.history is not None))
    if checks:
        lines = [
            Line([c.name, _unity(c.unity), _badge(c), c.source], list(_notes(c, shared)))
            for c in checks
        ]
        name = f"Steentoets: g/t = {mechanisms.shown_stability(result)}"
        lines.append(
            Line([name, "", mechanisms.TOP_LAYER.badge(result), "de score van de toplaag"])
        )
        yield Table(("Controle", "Unity check\nten hoogste 1", "Uitkomst", "Bron"), lines)
        yield Alerts([_UNCALIBRATED, *shared])
    yield from _pictures(study.clamping)


def _shared_caveats(checks: Sequence[Check]) -> dict[str, list[str]]:
    """Those of more than one check, each with their names."""
    names: dict[str, list[str]] = {}
    for check in checks:
        for caveat in check.caveats:
            names.setdefault(caveat, []).append(f"'{check.name}'")
    return {caveat: each for caveat, each in names.items() if len(each) > 1}


def _badge(check: Check) -> Badge:
    return Badge(check.finding.value, _TONES[check.finding])


def _unity(value: float) -> str:
    if math.isinf(value):
        return "bezwijkt"
    return "> 98" if value > 98 else wording.ratio(value)


def _notes(check: Check, shared: Container[str]) -> Iterator[str]:
    has_result = check.finding not in (Finding.LACKS_VALUE, Finding.OUT_OF_SCOPE)
    yield f"{check.text} {NO_SCORE}" if has_result else check.text
    if check.missing:
        options = wording.listed(f"--{parameter.option}" for parameter in check.missing)
        yield f"Geef op met {options}, of bij de vragen van de knop Maatwerk."
    yield from (f"Voorbehoud: {caveat}" for caveat in check.caveats if caveat not in shared)


def _about(source: RecordSource, is_used: bool) -> str:
    times, levels, _ = source.record
    use = "De g/t van Steentoets geldt voor de golven van de werkmap."
    return (
        f"De reeks {source.name} heeft {len(times)} tijdstappen, van {wording.number(times[0])} "
        f"tot {wording.number(times[-1])} s, en {len(levels)} drukopnemers van "
        f"{wording.level(levels[0])} tot {wording.level(levels[-1])}. "
        f"{use if is_used else 'Ze is niet gebruikt.'}"
    )


def _pictures(clamping: Clamping) -> Iterator[Picture]:
    if worst := clamping.worst:
        caption = (
            f"De stijghoogten op en onder de toplaag, op het ongunstigste moment: {worst.name}."
        )
        yield Picture(BeamHeadsDrawing(worst), "Stijghoogten langs het talud", caption)
        caption = "De normaalkracht tussen de stenen, op hetzelfde moment."
        yield Picture(NormalForceDrawing(worst), "Normaalkracht langs het talud", caption)
    if clamping.history:
        caption = "De drie controles in elke tijdstap van de reeks."
        yield Picture(UnityDrawing(clamping.history), "Controles in de tijd", caption)


def _details(topic: str, checks: Sequence[Check], values: Sequence[Value]) -> Iterator[Part]:
    if values:
        headings = "Grootheid", "Waarde", "Eenheid", "Herkomst", "Optie"
        table = Table(headings, list(map(_value, values)))
        yield Part(f"Gebruikte waarden voor {topic}", [table], unbroken=True)
    steps = [
        Line(
            [
                "" if index else check.name,
                step.name,
                wording.significant(step.value),
                step.unit,
                step.equation,
            ]
        )
        for check in checks
        for index, step in enumerate(check.steps)
    ]
    if steps:
        headings = "Controle", "Grootheid", "Waarde", "Eenheid", "Formule"
        yield Part(f"Tussenresultaten voor {topic}", [Table(headings, steps)])


def _value(value: Value) -> Line:
    name, number, unit, origin, option = value
    if number is None:
        shown = wording.NO_VALUE
    else:
        shown = wording.as_entered(number if origin is Origin.GIVEN else float(f"{number:.4g}"))
    is_assumed = origin in (Origin.STUDY, Origin.OURS, Origin.MISSING)
    where = Badge(origin.value, Tone.ASSUMED) if is_assumed else origin.value
    return Line([name, shown, unit, where, option and f"--{option}"])
