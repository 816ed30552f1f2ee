"""The explanation as a whole: the answer first, and then what it rests on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.grass.cross_section import is_grass
from steentoets_core.grass.findings import GrassRow
from steentoets_core.model.materials import UNDERLAYERS
from steentoets_core.model.results import Result
from workbook_template.reading.cells import as_text
from workbook_template.writing.messages import located
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import (
    Alerts,
    Block,
    Bullets,
    Document,
    Facts,
    Outcome,
    Part,
    Picture,
)
from xl_addin.reports.drawings import ProfileDrawing, shared_number, strokes
from xl_addin.reports.explanation import top_layer
from xl_addin.reports.explanation.probability import probability_part
from xl_addin.reports.explanation.remedies import remedy_part
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.explanation.verdict import mechanism_blocks, outcome
from xl_addin.reports.grass import explanation as grass
from xl_addin.reports.grass import words
from xl_addin.reports.messages import OWN_FACTOR, alerts
from xl_addin.reports.probability.quantities import Probabilities

_PLACES = {"onderbeloop/bovenbeloop": "talud tussen twee bermen"}


def explanation(
    subject: Subject,
    book_name: str,
    checked: grass.Checked,
    notes: Sequence[str],
    probabilities: Probabilities,
) -> Document:
    result, sheet = subject.result, subject.calculated.input
    place = f"{sheet.layout.sheet} rij {subject.row}"
    title = wording.section_title(subject.section)
    judged = words.rows_of(checked.verdicts).get(subject.row)
    answer, summary = _answer(subject, checked.verdicts)
    urgent = [*alerts(sheet, subject.row, result), *_stale(subject), *notes]
    facts, parts = list(description(subject, judged)), []
    if judged and checked.trials:
        urgent += grass.alerts(judged, checked.stored)
        facts += grass.sod(judged, checked.trials)
        parts = list(grass.parts(judged, checked.trials))
    elif mechanisms.is_stone(result) and not result.errors:
        parts = list(_calculation(subject))
    cover = Part("De bekleding", [Facts(facts), *_profile(subject, checked.verdicts)])
    blocks: list[Block] = [answer, Alerts(urgent), cover, *parts]
    shown = (m for m in words.warnings(result, is_grass(result.segment)) if m.code != OWN_FACTOR)
    if warnings := [located(sheet, subject.row, message) for message in shown]:
        blocks.append(Part("Waarschuwingen", [Bullets(warnings)]))
    blocks += probability_part(probabilities, subject.row)
    blocks.append(Part("Herkomst", [Facts(wording.provenance(book_name, [result.edition]))]))
    return Document(
        f"Uitleg bij {place}",
        f"{title}, vlak {result.segment.label}" if result.segment.label else title,
        f"{place}: {summary}.",
        blocks,
    )


def _answer(subject: Subject, verdicts: words.Grass) -> tuple[Outcome, str]:
    """In full, and in a few words."""
    found = verdicts if isinstance(verdicts, str) else verdicts.get(subject.row)
    if not (found and is_grass(subject.result.segment)):
        return outcome(subject), f"eindscore {subject.result.score}"
    answer = grass.outcome(found)
    return answer, answer.badge.text[0].lower() + answer.badge.text[1:].removesuffix(".")


def _calculation(subject: Subject) -> Iterator[Part]:
    result = subject.result
    yield Part("Mechanismen", mechanism_blocks(result, subject.design))
    if remedies := remedy_part(subject):
        yield remedies
    calculated = mechanisms.has_stability(result) and not math.isnan(result.governing_level)
    if calculated:
        yield top_layer.load_part(subject)
    yield top_layer.factor_part(subject)
    defaults = result.trace.defaults.items()
    if items := [_default(subject.cell(field), text) for field, text in defaults]:
        yield Part("Aangenomen waar de invoer leeg is", [Bullets(items)], unbroken=True)
    if calculated:
        yield top_layer.steps_part(result)


def _default(cell: str, text: str) -> str:
    return f"{wording.sentence(text)} (cel {cell})." if cell else f"{wording.sentence(text)}."


def _stale(subject: Subject) -> Iterator[str]:
    stored = as_text(subject.calculated.input.stored(subject.row).get("eindscore")).strip()
    if (
        stored
        and stored != subject.result.score
        and not subject.calculated.settings.fixed_water_level
    ):
        yield (
            f"In het werkblad staat nog de eindscore '{stored}', van andere invoer of een andere "
            "editie. Deze uitleg geldt voor de huidige invoer."
        )


def description(subject: Subject, judged: GrassRow | None = None) -> Iterator[tuple[str, str]]:
    result = subject.result
    segment, number = result.segment, result.number
    sizes = [wording.cover(segment, result.edition)]
    if segment.thickness:
        sizes.append(f"{wording.length(segment.thickness)} m dik")
    if wording.has_pba(segment) and segment.pba_thickness:
        sizes.append(f"PBA {wording.length(segment.pba_thickness)} m")
    if mechanisms.is_stone(result) and number("rho") > 1000:
        sizes.append(f"{wording.number(number('rho'), 0)} kg/m³")
    yield "Toplaag", ", ".join(sizes)
    if layers := _underlayers(result):
        yield "Onderlagen", layers
    if math.isfinite(number("zl") + number("zr")):
        kind = str(result.values.get("segmenttype") or "?")
        kind = _PLACES.get(kind, kind.replace("_binnen", " van het binnentalud"))
        left, right = wording.level(number("zl")), wording.level(number("zr"))
        levels = f"van {left} tot {right}, helling {wording.slope(number('tana'))}"
        levels = f"vlak, op {left}" if left == right else levels
        dam = ", berekend als havendam" if result.values.get("constructie") == "havendam" else ""
        yield "Ligging", f"{judged.place}, {levels}" if judged else f"{kind}, {levels}{dam}"
    if subject.design and math.isfinite(result.minimum_thickness):
        yield (
            "Minimale dikte volgens de methode",
            f"{wording.number(result.minimum_thickness, 3)} m",
        )


def _underlayers(result: Result) -> str:
    segment = result.segment
    codes = str(result.values.get("onderlaagtype") or segment.underlayers).lower().split()
    names = ", ".join(UNDERLAYERS.get(code, code).partition(" (")[0] for code in codes)
    sizes = {
        "filter": segment.filter_thickness,
        "tweede filter": segment.filter2_thickness,
        "klei": segment.clay_thickness,
    }
    known = ", ".join(f"{name} {wording.length(size)} m" for name, size in sizes.items() if size)
    return f"{names}; dikte {known}" if known else names


def _profile(subject: Subject, verdicts: words.Grass) -> Iterator[Picture]:
    result, results = subject.result, subject.calculated.results[0]
    if drawn := strokes(subject.calculated.input.rows[0], results, words.badges(verdicts)):
        peak, daily = (shared_number(results, name) for name in ("h_toets", "h_ghw"))
        judged = words.rows_of(verdicts).get(subject.row)
        if judged and not judged.errors:  # grass may have a storm of its own
            peak = judged.design_level
        governing = result.governing_level if result.stability < NOT_LOADED else math.nan
        caption = "Het dwarsprofiel met de rijnummers, de oordelen en de waterstanden in m+NAP."
        drawing = ProfileDrawing(drawn, peak, daily, subject.row, governing)
        yield Picture(drawing, "Dwarsprofiel", caption)
