"""The explanation as a whole: the answer first, and then what it rests on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.grass.findings import GrassRow
from steentoets_core.model.materials import UNDERLAYERS
from steentoets_core.model.results import Result
from workbook_template.reading.cells import as_text
from workbook_template.writing.messages import located
from xl_addin.reports import grass, mechanisms, wording
from xl_addin.reports.document import (
    Alerts,
    Block,
    Bullets,
    Document,
    Facts,
    Part,
    Picture,
)
from xl_addin.reports.drawings import ProfileDrawing, shared_number, strokes
from xl_addin.reports.explanation import top_layer
from xl_addin.reports.explanation.probability import probability_part
from xl_addin.reports.explanation.remedies import remedy_part
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.explanation.verdict import mechanism_blocks, outcome
from xl_addin.reports.messages import OWN_FACTOR, alerts
from xl_addin.reports.probability.quantities import Probabilities

_PLACES = {"onderbeloop/bovenbeloop": "talud tussen twee bermen"}


def explanation(
    subject: Subject,
    book_name: str,
    sod: GrassRow | str | None,
    notes: Sequence[str],
    probabilities: Probabilities,
) -> Document:
    """`sod` is the verdict of the check on grass, or why that check failed."""
    result, sheet = subject.result, subject.calculated.input
    place = f"{sheet.layout.sheet} rij {subject.row}"
    title = wording.section_title(subject.section)
    blocks: list[Block] = [
        outcome(subject),
        Alerts([*alerts(sheet, subject.row, result), *_stale(subject), *notes]),
        Part("De bekleding", [Facts(list(_description(subject))), *_profile(subject)]),
    ]
    if isinstance(sod, str):
        blocks.append(Part(grass.TITLE, [Alerts([sod])]))
    elif sod:
        labels = {subject.row: result.segment.label}
        blocks.append(Part(grass.TITLE, grass.grass_blocks({subject.row: sod}, labels)))
    if mechanisms.is_stone(result) and not result.errors:
        blocks += _calculation(subject)
    warnings = [located(sheet, subject.row, m) for m in result.warnings if m.code != OWN_FACTOR]
    if warnings:
        blocks.append(Part("Waarschuwingen", [Bullets(warnings)]))
    blocks += probability_part(probabilities, subject.row)
    blocks.append(Part("Herkomst", [Facts(wording.provenance(book_name, [result.edition]))]))
    return Document(
        f"Uitleg bij {place}",
        f"{title}, vlak {result.segment.label}" if result.segment.label else title,
        f"{place}: eindscore {result.score}.",
        blocks,
    )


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
    if stored and stored != subject.result.score:
        yield (
            f"In het werkblad staat nog de eindscore '{stored}', van andere invoer of een andere "
            "editie. Deze uitleg geldt voor de huidige invoer."
        )


def _description(subject: Subject) -> Iterator[tuple[str, str]]:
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
        yield "Ligging", f"{kind}, {levels}{dam}"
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


def _profile(subject: Subject) -> Iterator[Picture]:
    result, results = subject.result, subject.calculated.results[0]
    if drawn := strokes(subject.calculated.input.rows[0], results):
        levels = (shared_number(results, name) for name in ("h_toets", "h_ghw"))
        governing = result.governing_level if result.stability < NOT_LOADED else math.nan
        caption = "Het dwarsprofiel met de rijnummers, de eindscores en de waterstanden in m+NAP."
        drawing = ProfileDrawing(drawn, next(levels), next(levels), subject.row, governing)
        yield Picture(drawing, "Dwarsprofiel", caption)
