"""Each cross-section, drawn, with its table and its messages."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.grass.findings import GrassRow
from steentoets_core.model.results import Result, Score
from steentoets_core.model.segments import CrossSection
from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import Block, Bullets, Cell, Line, Paragraph, Part, Picture, Table
from xl_addin.reports.drawings import ProfileDrawing, shared_number, strokes
from xl_addin.reports.grass import words
from xl_addin.reports.grass.report import findings
from xl_addin.reports.messages import OWN_FACTOR, alerts, by_text
from xl_addin.reports.report.inputs import ASSUMED_KEY, input_tables

_KEY = (
    "Begin en Eind zijn de niveaus aan de zee- en de landzijde van het segment. Waterstand, Hm0 en "
    "de periode horen bij de laagste stabiliteit g/t van de toplaag; boven 1 is die stabiel. "
    "Onder een regel staat welke mechanismen niet voldoen; de overige voldoen of spelen niet. De "
    "figuren hebben de kleuren en arceringen van het overzicht, en een overdreven hoogte. Bij gras "
    "staat het oordeel van de aparte controle."
)


def anchor(sheet: CalculatedSheet, rows: range) -> str:
    name = sheet.mode.sheet.encode().hex() if sheet.mode.is_copy else sheet.mode.label
    return f"{name}-rij-{rows[0]}"


def cross_section_part(sheet: CalculatedSheet, grass: Mapping[int, GrassRow]) -> Part:
    source = sheet.input
    parts = [
        Part(
            wording.section_title(section),
            list(_blocks(sheet, section, rows, results, grass)),
            anchor(sheet, rows),
            unbroken=True,
        )
        for section, rows, results in zip(source.sections, source.rows, sheet.results, strict=True)
    ]
    title = f"{sheet.title}: dwarsprofielen"
    return Part(title, [Paragraph(f"{_KEY} {ASSUMED_KEY}", small=True), *parts])


def _blocks(
    sheet: CalculatedSheet,
    section: CrossSection,
    rows: range,
    results: Sequence[Result],
    grass: Mapping[int, GrassRow],
) -> Iterator[Block]:
    badges = {row: words.badge(grass[row]) for row in rows if row in grass}
    if drawn := strokes(rows, results, badges):
        levels = shared_number(results, "h_toets"), shared_number(results, "h_ghw")
        yield Picture(ProfileDrawing(drawn, *levels), wording.section_title(section))
    numbered = list(zip(rows, results, strict=True))
    yield Table(_headings(sheet), [_line(sheet, row, r, grass.get(row)) for row, r in numbered])
    others = ((row, result) for row, result in numbered if not mechanisms.is_stone(result))
    warnings = ((row, m) for row, result in others for m in words.warnings(result, row in grass))
    yield Bullets(by_text(warnings), small=True)
    yield from input_tables(sheet, rows, results)


def _headings(sheet: CalculatedSheet) -> list[str]:
    period = "Tm-1,0" if sheet.settings.spectral_period else "Tp"
    return [
        *("Rij", "Vlak", "Toplaag", "Begin\nm+NAP", "Eind\nm+NAP", "Helling", "D\nm"),
        *("Waterstand\nm+NAP", "Hm0\nm", f"{period}\ns", "g/t\n-"),
        *("Min. D\nm" if sheet.mode.design else "Overschot\nm", "Eindscore"),
    ]


def _line(sheet: CalculatedSheet, row: int, result: Result, grass: GrassRow | None) -> Line:
    segment, design = result.segment, sheet.mode.design
    thickness = segment.pba_thickness if wording.has_pba(segment) else segment.thickness
    cells: list[Cell] = [str(row), segment.label, wording.cover(segment, result.edition)]
    cells += [wording.number(result.number(name)) for name in ("zl", "zr")]
    cells += [wording.slope(result.number("tana")), wording.length(thickness) if thickness else ""]
    notes = list(alerts(sheet.input, row, result))
    if grass:
        return Line([*cells, *[""] * 5, words.badge(grass)], [*notes, *findings(grass)])
    if not mechanisms.is_stone(result):
        return Line([*cells, *[""] * 5, mechanisms.final_badge(result)], notes)
    loaded = result.stability != NOT_LOADED
    cells += [wording.number(result.number(n)) if loaded else "" for n in ("h_dmws", "hs", "tp")]
    thickness_result = result.number("d_over_toplaag" if design else "d_over")
    cells += [mechanisms.shown_stability(result), wording.number(thickness_result, 2 + design)]
    if not result.errors and (finding := _finding(result, design)):
        notes.insert(0, finding)
    notes += filter(None, [" ".join(m.text for m in result.warnings if m.code != OWN_FACTOR)])
    return Line([*cells, mechanisms.final_badge(result)], notes)


def _finding(result: Result, design: bool) -> str:
    sentences = []
    if failed := mechanisms.failing(result, design):
        sentences.append(f"Niet in orde: {mechanisms.names(failed)}.")
    if unknown := mechanisms.unjudged(result, design):
        sentences.append(f"Niet beoordeeld: {mechanisms.names(unknown)}.")
    if result.scores.final is Score.SUFFICIENT:
        sentences.append("Voldoet door reststerkte.")
    return " ".join(sentences)
