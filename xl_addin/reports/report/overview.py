"""One sheet at a glance: totals, the strip along the dike, and the rows that need attention."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import GrassRow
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
    Table,
    Tone,
)
from xl_addin.reports.drawings import drawn_badge
from xl_addin.reports.grass import words
from xl_addin.reports.grass.tally import tally
from xl_addin.reports.messages import OWN_FACTOR, alerts, grouped
from xl_addin.reports.probability.quantities import Probabilities
from xl_addin.reports.report.cross_sections import anchor
from xl_addin.reports.report.probability import probability_pointer
from xl_addin.reports.report.strips import strips
from xl_addin.reports.summary import counted, remark_lines, summarise


def overview_blocks(
    sheet: CalculatedSheet,
    grass: words.Grass,
    stale_grass: Sequence[int],
    probabilities: Probabilities,
) -> Iterator[Block]:
    """What casts doubt on a pass comes before the figures, so that it is on the first page."""
    judged = words.rows_of(grass)
    yield Paragraph(_counts(sheet))
    yield _totals(sheet)
    yield Alerts(list(_caveats(sheet)))
    yield from tally(grass, stale_grass)
    yield from probability_pointer(probabilities)
    yield from _rows_part(sheet, "Goedgekeurd, maar let op", _passes_with_remark)
    yield from strips(sheet, judged)
    yield from _rows_part(
        sheet, "Steenzettingen die niet voldoen of geen eindscore hebben", _needs_attention
    )
    if lines := list(_not_assessed(sheet, judged)):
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


def _not_assessed(sheet: CalculatedSheet, grass: Mapping[int, GrassRow]) -> Iterator[Line]:
    source = sheet.input
    reasons = {row: why_skipped(row) for row in source.skipped_rows}
    reasons |= dict.fromkeys(source.other_rows, "Een kop of totaal is geen segment.")
    for row, result in sheet.by_row():
        if result.errors:
            reasons[row] = f"Fout: {message_texts(source, row, result)[0]}"
        elif judged := grass.get(row):
            if judged.verdict is Verdict.UNKNOWN:
                waits = "Het gras wacht op grondgegevens."
                reasons[row] = f"Fout bij het gras: {judged.notes[0]}" if judged.errors else waits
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
