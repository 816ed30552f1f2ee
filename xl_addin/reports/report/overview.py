"""One sheet at a glance: totals, the strip along the dike, and the rows that need attention."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator

from steentoets_core.model.results import Result
from steentoets_core.profile.shape import OUTER
from workbook_template.reading.cells import as_text
from workbook_template.writing.messages import SKIPPED_ROW
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.summary import counted
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import (
    Alerts,
    Block,
    Line,
    Link,
    Paragraph,
    Part,
    Picture,
    Table,
    Tone,
)
from xl_addin.reports.drawings import Band, StripColumn, StripDrawing, drawn_badge, shared_number
from xl_addin.reports.grass import Grass, grass_tally
from xl_addin.reports.messages import OWN_FACTOR, by_text, grouped
from xl_addin.reports.report.cross_sections import anchor


def overview_blocks(sheet: CalculatedSheet, grass: Grass) -> Iterator[Block]:
    yield Paragraph(_counts(sheet))
    yield _totals(sheet)
    yield from grass_tally(grass)
    yield Alerts(list(_caveats(sheet)))
    yield from _strip(sheet, _is_outer, "Het buitentalud, gezien vanaf het water")
    yield from _strip(sheet, lambda r: not _is_outer(r), "De kruin en het binnentalud")
    rows = list(sheet.by_row())
    if lines := list(_attention(sheet)):
        headings = ("Rij", "Dwarsprofiel", "Van, tot", "Vlak", "Toplaag", "g/t", "Eindscore")
        table = Table((*headings, "Beslissend"), lines)
        yield Part("Steenzettingen die niet voldoen of geen eindscore hebben", [table])
    if remarks := by_text((row, remark) for row, result in rows for remark in result.remarks):
        text = (
            "De uitkomsten zijn die van de methode. Een controle daarop laat zien dat ze bij deze "
            "regels te gunstig kunnen zijn."
        )
        yield Part("Let op", [Paragraph(text), Alerts(remarks)])
    if errors := by_text((row, error) for row, result in rows for error in result.errors):
        yield Part("Fouten in de invoer", [Alerts(errors)])


def _counts(sheet: CalculatedSheet) -> str:
    results = [result for _, result in sheet.by_row()]
    return (
        f"Werkblad {sheet.input.layout.sheet} heeft {counted(len(results), 'regel', 'regels')} in "
        f"{counted(len(sheet.results), 'dwarsprofiel', 'dwarsprofielen')}: "
        f"{sum(bool(r.errors) for r in results)} met een fout, "
        f"{sum(bool(r.warnings) for r in results)} met een waarschuwing en "
        f"{sum(bool(r.remarks) for r in results)} met 'Let op'."
    )


def _totals(sheet: CalculatedSheet) -> Table:
    counts = Counter(drawn_badge(result) for _, result in sheet.by_row())
    stone = sum(count for badge, count in counts.items() if badge.tone is not Tone.NEUTRAL)
    lines = []
    for badge in sorted(counts, key=lambda badge: (list(Tone).index(badge.tone), badge.text)):
        share = "" if badge.tone is Tone.NEUTRAL else f"{100 * counts[badge] / stone:.0f}%"
        lines.append(Line([badge, str(counts[badge]), share]))
    return Table(("Eindscore", "Regels", "Aandeel"), lines, wide=False)


def _caveats(sheet: CalculatedSheet) -> Iterator[str]:
    source, rows = sheet.input, list(sheet.by_row())
    yield from source.notes
    yield from grouped((row, SKIPPED_ROW) for row in source.skipped_rows)
    own = (
        (row, result, m) for row, result in rows for m in result.warnings if m.code == OWN_FACTOR
    )
    yield from grouped((row, f"{wording.cover(r.segment, r.edition)}. {m}") for row, r, m in own)
    stored = {row: as_text(source.stored(row).get("eindscore")).strip() for row, _ in rows}
    if stale := sum(stored[row] not in ("", result.score) for row, result in rows):
        yield (
            f"Dit rapport is opnieuw berekend. In het werkblad staat bij "
            f"{counted(stale, 'regel', 'regels')} nog een andere eindscore, van andere invoer of "
            "een andere editie."
        )


def _is_outer(result: Result) -> bool:
    return result.values.get("segmenttype") in OUTER


def _strip(sheet: CalculatedSheet, shows: Callable[[Result], bool], what: str) -> Iterator[Picture]:
    """Only if there is stone to show."""
    columns = []
    for section, results in zip(sheet.input.sections, sheet.results, strict=True):
        bands = [_band(result) for result in results if shows(result)]
        placed = [band for band in bands if math.isfinite(band.bottom + band.top)]
        level = shared_number(results, "h_toets")
        columns.append(StripColumn(section.number, section.start, section.end, level, placed))
    if any(band.badge.tone is not Tone.NEUTRAL for column in columns for band in column.bands):
        caption = f"{what}: de eindscore naar plaats en niveau."
        yield Picture(StripDrawing(columns), what, caption)


def _band(result: Result) -> Band:
    bottom, top = sorted(map(result.number, ("zl", "zr")))
    return Band(bottom, top, drawn_badge(result), bool(result.remarks))


def _attention(sheet: CalculatedSheet) -> Iterator[Line]:
    source = sheet.input
    for section, rows, results in zip(source.sections, source.rows, sheet.results, strict=True):
        link = Link(wording.as_entered(section.number), anchor(sheet, rows))
        for row, result in zip(rows, results, strict=True):
            if mechanisms.is_stone(result) and not result.scores.final.passes:
                cause = mechanisms.names(mechanisms.deciding(result, sheet.mode.design))
                yield Line(
                    [
                        *(str(row), link, wording.stretch(section.start, section.end)),
                        *(result.segment.label, wording.cover(result.segment, result.edition)),
                        *(mechanisms.shown_stability(result), mechanisms.final_badge(result)),
                        "fout in de invoer" if result.errors else cause,
                    ]
                )
