"""One sheet at a glance: totals, the strip along the dike, and the rows that need attention."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator

from steentoets_core.method.profile.shape import OUTER
from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Result, Score
from workbook_template.reading.cells import as_text
from workbook_template.reading.sheet import why_skipped
from workbook_template.writing.messages import REMARK_PREFIX, message_texts, row_list
from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import (
    Alerts,
    Block,
    Cell,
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
from xl_addin.reports.messages import OWN_FACTOR, alerts, grouped
from xl_addin.reports.probability.quantities import Probabilities
from xl_addin.reports.report.cross_sections import anchor
from xl_addin.reports.report.probability import probability_pointer
from xl_addin.reports.summary import counted, remark_lines, summarise


def overview_blocks(
    sheet: CalculatedSheet, grass: Grass, probabilities: Probabilities
) -> Iterator[Block]:
    """What casts doubt on a pass comes before the figures, so that it is on the first page."""
    yield Paragraph(_counts(sheet))
    yield _totals(sheet)
    yield Alerts(list(_caveats(sheet)))
    yield from grass_tally(grass)
    yield from probability_pointer(probabilities)
    yield from _rows_part(sheet, "Goedgekeurd, maar let op", _passes_with_remark)
    yield from _strip(sheet, _is_outer, "Het buitentalud, gezien vanaf het water")
    yield from _strip(sheet, lambda r: not _is_outer(r), "De kruin en het binnentalud")
    yield from _rows_part(
        sheet, "Steenzettingen die niet voldoen of geen eindscore hebben", _needs_attention
    )
    if lines := list(_not_assessed(sheet)):
        yield Part("Niet beoordeeld", [Table(("Rij", "Reden"), lines)])


def _counts(sheet: CalculatedSheet) -> str:
    summary = summarise(sheet)
    return (
        f"Werkblad {summary.sheet} heeft {counted(summary.rows, 'regel', 'regels')} in "
        f"{counted(summary.sections, 'dwarsprofiel', 'dwarsprofielen')}: {summary.errors} met een "
        f"fout, {counted(summary.warnings, 'steenzetting', 'steenzettingen')} met een waarschuwing "
        f"en {summary.remarks} met 'Let op'."
    )


def _totals(sheet: CalculatedSheet) -> Table:
    counts = Counter(drawn_badge(result) for _, result in sheet.by_row())
    remarked = Counter(drawn_badge(result) for _, result in sheet.by_row() if result.remarks)
    stone = sum(count for badge, count in counts.items() if badge.tone is not Tone.NEUTRAL)
    lines = []
    for badge in sorted(counts, key=lambda badge: (list(Tone).index(badge.tone), badge.text)):
        share = "" if badge.tone is Tone.NEUTRAL else f"{100 * counts[badge] / stone:.0f}%"
        lines.append(Line([badge, str(counts[badge]), share, str(remarked[badge] or "")]))
    return Table(("Eindscore", "Regels", "Aandeel", "Met 'Let op'"), lines, wide=False)


def _caveats(sheet: CalculatedSheet) -> Iterator[str]:
    source, rows = sheet.input, list(sheet.by_row())
    edition = find_edition(sheet.settings.edition)
    yield from filter(None, [edition.caveat, *source.notes])
    if edition.uses_experience and not sheet.mode.design:
        yield (
            "In deze editie vervangt een goede ervaring (g) de berekening van materiaaltransport. "
            "Waar een goedkeuring daarvan afhangt, staat 'Let op'."
        )
    # Grass and asphalt have no score to doubt, but their clay and their place count for the stone.
    others = {row: r for row, r in rows if not _passes_with_remark(r) and not _needs_attention(r)}
    yield from remark_lines(source, others)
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


def _passes_with_remark(result: Result) -> bool:
    return result.scores.final.passes and bool(result.remarks)


def _needs_attention(result: Result) -> bool:
    may_be_stone = mechanisms.is_stone(result) or mechanisms.lacks_type(result)
    return may_be_stone and not result.scores.final.passes


def _rows_part(
    sheet: CalculatedSheet, title: str, shows: Callable[[Result], bool]
) -> Iterator[Part]:
    """A remark stands under the first row that has it, and the others refer to that."""
    source, lines = sheet.input, []
    first_rows: dict[tuple[Message, ...], int] = {}
    for section, rows, results in zip(source.sections, source.rows, sheet.results, strict=True):
        link = Link(wording.as_entered(section.number), anchor(sheet, rows))
        for row, result in zip(rows, results, strict=True):
            if not shows(result):
                continue
            notes = [text for text in alerts(source, row, result) if text.startswith(REMARK_PREFIX)]
            if notes and (first := first_rows.setdefault(result.remarks, row)) != row:
                notes = [f"{REMARK_PREFIX}als bij rij {first}."]
            cells: list[Cell] = [str(row), link, wording.stretch(section.start, section.end)]
            cells += [result.segment.label, wording.cover(result.segment, result.edition)]
            cells += [mechanisms.shown_stability(result), mechanisms.final_badge(result)]
            lines.append(Line([*cells, _cause(result, sheet.mode.design)], notes))
    if lines:
        headings = ("Rij", "Dwarsprofiel", "Van, tot", "Vlak", "Toplaag", "g/t", "Eindscore")
        yield Part(title, [Table((*headings, "Beslissend"), lines)])


def _cause(result: Result, design: bool) -> str:
    if result.errors:
        return "fout in de invoer"
    if mechanisms.lacks_type(result):
        return "niet beoordeeld"
    return mechanisms.names(mechanisms.deciding(result, design))


def _not_assessed(sheet: CalculatedSheet) -> Iterator[Line]:
    source = sheet.input
    reasons = {row: why_skipped(row) for row in source.skipped_rows}
    reasons |= dict.fromkeys(source.other_rows, "Een kop of totaal is geen segment.")
    for row, result in sheet.by_row():
        if result.errors:
            reasons[row] = f"Fout: {message_texts(source, row, result)[0]}"
        elif result.scores.final is Score.UNKNOWN:
            reasons[row] = _why_unknown(result, sheet.mode.design)
    rows: dict[str, list[int]] = {}
    for row in sorted(reasons):
        rows.setdefault(reasons[row], []).append(row)
    return (Line([row_list(numbers), reason]) for reason, numbers in rows.items())


def _why_unknown(result: Result, design: bool) -> str:
    cover = wording.cover(result.segment, result.edition)
    if mechanisms.is_stone(result):
        unjudged = mechanisms.unjudged(result, design)
        causes = dict.fromkeys(reason.text for m in unjudged if (reason := m.reason(result)))
        return " ".join([f"Geen score voor {mechanisms.names(unjudged)}.", *causes])
    if mechanisms.lacks_type(result):
        return f"Toplaag {cover}: de code is onbekend, of heeft op deze onderlagen geen methode."
    return f"{cover} is geen steenzetting."
