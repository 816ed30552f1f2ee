"""The explanation of a grass row: its verdict, each mechanism, and what they rest on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import Figure, Finding, GrassRow, Mechanism
from workbook_template.catalogue.sheets import GRASS_SHEET
from xl_addin.reports import wording
from xl_addin.reports.document import (
    Badge,
    Block,
    Bullets,
    Facts,
    Line,
    Outcome,
    Paragraph,
    Part,
    Picture,
    Table,
    Tone,
)
from xl_addin.reports.drawings import StormDrawing
from xl_addin.reports.grass import words
from xl_addin.reports.grass.remedies import Trials, remedy_part

_PREFIX = "Oordeel gras: "
_APART = "Dit is een aparte controle: de eindscore van Steentoets zelf blijft voor gras '?'."
_LOAD = (Figure.WATER_LEVEL, Figure.HM0, Figure.PERIOD, Figure.ANGLE)
_COURSES = {
    Figure.IMPACT: "golfklappen",
    Figure.RAYLEIGH: "oploop, Rayleigh",
    Figure.BM_GRAS: "oploop, BM Gras",
    Figure.DAMAGE: "overslag",
}


class Checked(NamedTuple):
    """The grass of one cross-section, and more of the row that is explained if that is grass."""

    verdicts: words.Grass
    trials: Trials | None = None
    stored: str = ""  # the verdict on sheet Gras, if that is another


def outcome(judged: GrassRow | str) -> Outcome:
    """A text is why the grass could not be checked."""
    if isinstance(judged, str):
        return Outcome(Badge(_PREFIX + words.NO_VERDICT, Tone.UNKNOWN), judged, [_APART])
    badge = words.badge(judged, _PREFIX)
    if judged.errors:
        text = "Door een fout in de invoer is dit gras niet beoordeeld."
        return Outcome(badge, text, [*judged.notes, _APART])
    deciding = {m: f for m, f in judged.findings.items() if f.verdict is judged.verdict}
    names = wording.listed(f"{mechanism} ({mechanism.name})" for mechanism in deciding)
    text = {
        Verdict.PASSES: "Het gras voldoet op elk mechanisme dat hier speelt",
        Verdict.NOT_APPLICABLE: "Op deze plaats speelt geen van de mechanismen",
        Verdict.UNKNOWN: f"Er ontbreekt invoer voor {names}",
    }.get(judged.verdict, f"Beslissend {'is' if len(deciding) == 1 else 'zijn'}: {names}")
    text += ", maar dat is slechts een indicatie." if judged.is_indication else "."
    reasons = [f"{mechanism.name}: {finding.reason}" for mechanism, finding in deciding.items()]
    return Outcome(badge, text, [*reasons, *map(words.caveat_text, judged.caveats), _APART])


def alerts(judged: GrassRow, stored: str) -> Iterator[str]:
    yield from words.remarks(judged)
    if stored:
        yield (
            f"Op blad {GRASS_SHEET} staat nog het oordeel '{stored}', van andere invoer. Deze "
            "uitleg geldt voor de huidige invoer."
        )


def sod(judged: GrassRow, trials: Trials) -> Iterator[tuple[str, str]]:
    if judged.sod:
        yield "Zode", "niet ingevuld" if trials.given.sod is None else judged.sod


def parts(judged: GrassRow, trials: Trials) -> Iterator[Part]:
    if judged.errors:
        return
    yield Part("Mechanismen", list(_mechanisms(judged)), unbroken=True)
    yield from remedy_part(judged, trials)
    load = _load(judged)
    yield Part("Belasting op de top van de storm", [_load_facts(judged, load)], unbroken=True)
    for mechanism, finding in judged.findings.items():
        if blocks := list(_calculation(finding, load)):
            yield Part(_name(mechanism), blocks, unbroken=True)
    assumed = [text for finding in judged.findings.values() for text in finding.assumed]
    if items := [*map(words.caveat_text, judged.all_caveats), *dict.fromkeys(assumed)]:
        yield Part("Aannamen en voorbehoud", [Bullets(items)], unbroken=True)
    if notes := [note for note in words.notes(judged) if note not in words.remarks(judged)]:
        yield Part("Opmerkingen", [Bullets(notes)], unbroken=True)


def _name(mechanism: Mechanism) -> str:
    return f"{wording.sentence(mechanism)} ({mechanism.name})"


def _mechanisms(judged: GrassRow) -> Iterator[Block]:
    lines = []
    is_open = judged.verdict not in (Verdict.PASSES, Verdict.NOT_APPLICABLE)
    for mechanism, finding in judged.findings.items():
        decides = is_open and finding.verdict is judged.verdict
        name = _name(mechanism) + (", beslissend" if decides else "")
        source = f"§{finding.source}" if finding.source[:1].isdigit() else finding.source
        cells = name, words.badge(finding), source or wording.NO_VALUE
        lines.append(Line(cells, [finding.reason], decides))
    yield Table(("Mechanisme", "Oordeel", "Bron"), lines)
    key = (
        "Het slechtste mechanisme geeft het oordeel. Paragrafen, tabellen en bijlage D zijn die "
        "van de Schematiseringshandleiding grasbekleding."
    )
    yield Paragraph(key, small=True)


def _load(judged: GrassRow) -> dict[Figure, float]:
    """That of erosion, which has all four, or else what the row knows."""
    erosion = (f.figures for f in judged.findings.values() if Figure.PERIOD in f.figures)
    figures = next(erosion, {Figure.WATER_LEVEL: judged.design_level, Figure.HM0: judged.hm0})
    return words.known((figure, figures.get(figure, math.nan)) for figure in _LOAD)


def _load_facts(judged: GrassRow, load: Mapping[Figure, float]) -> Facts:
    zone = [("Maatgevende zone", judged.zone)] if judged.zone else []
    return Facts([("Golven", judged.waves), *zone, *_facts(load)])


def _facts(figures: Mapping[Figure, float]) -> Iterator[tuple[str, str]]:
    for figure, value in figures.items():
        if figure.unit == "m+NAP":
            yield figure.label, wording.level(value)
        else:
            unit = {"-": "", "°": "°"}.get(figure.unit, f" {figure.unit}")
            yield figure.label, words.shown(figure, value) + unit


def _calculation(finding: Finding, load: Mapping[Figure, float]) -> Iterator[Block]:
    figures = words.known(
        (f, value) for f, value in finding.figures.items() if load.get(f) != value
    )
    if figures:
        yield Facts(list(_facts(figures)))
    if Figure.CHANCE in figures:
        yield Paragraph(words.CHANCE_KEY, small=True)
    if finding.courses:
        courses = {
            f"{_COURSES[figure]}: {words.shown(figure, course.damage)}": course
            for figure, course in finding.courses.items()
        }
        drawing = StormDrawing(courses, figures.get(Figure.FAILS_AFTER, math.nan))
        caption = (
            "De storm, en de schade die daarin oploopt. De legenda geeft de schade aan het eind."
        )
        yield Picture(drawing, "Waterstand en schade in de storm", caption)
