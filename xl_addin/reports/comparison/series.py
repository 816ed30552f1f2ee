"""One workbook under three or more editions: all side by side, and then each with the next."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

from steentoets_core.engine import calculate
from steentoets_core.method.revetment.experience import experience_fields
from steentoets_core.method.rules import rules_for
from steentoets_core.model.editions import find_edition
from steentoets_core.model.results import Result, Score
from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.comparison import outline
from xl_addin.reports.comparison.differences import Differences
from xl_addin.reports.document import (
    Alerts,
    Block,
    Cell,
    Document,
    Facts,
    Line,
    Paragraph,
    Part,
    Table,
)

_IF_GOOD = "* Wel goedgekeurd als de ervaring, die nu leeg is, goed blijkt."
_TOTALS = ("Editie", "Goedgekeurd", "Niet goedgekeurd", "Waarvan met *", "Geen score")


def edition_series(
    subject: str,
    series: Sequence[Sequence[CalculatedSheet]],
    steps: Sequence[Sequence[Differences]],
    notes: Sequence[str],
) -> Document:
    """`series` has the same sheets for each edition, and `steps` for each one and the next."""
    names = [find_edition(sheets[0].settings.edition).label for sheets in series]
    titles = [f"Van {old} naar {new}" for old, new in pairwise(names)]
    outcomes = [outline.tally(step) for step in steps]
    every = [sheet for step in steps for sheet in step]
    overall = replace(
        outline.tally(every),
        text=f"De werkmap is berekend met editie {wording.listed(names)}.",
        points=[
            *(f"{title}: {each.text}" for title, each in zip(titles, outcomes, strict=True)),
            *outline.not_compared(every),
        ],
    )
    blocks: list[Block] = [overall, Alerts([*outline.caveats(every), *notes])]
    for sheets in zip(*series, strict=True):
        title = f"{sheets[0].input.layout.sheet}: de edities naast elkaar"
        blocks.append(Part(title, list(_side_by_side(sheets))))
    for index, (title, step) in enumerate(zip(titles, steps, strict=True)):
        sides = Facts([("A", f"editie {names[index]}"), ("B", f"editie {names[index + 1]}")])
        blocks.append(Part(title, [sides, *outline.sheet_parts(step)], new_page=True))
    return Document("Vergelijking", subject, overall.text, [*blocks, outline.method_part(subject)])


def _side_by_side(sheets: Sequence[CalculatedSheet]) -> Iterator[Block]:
    """Of each row that is stone in any edition."""
    editions = [find_edition(sheet.settings.edition) for sheet in sheets]
    results = [dict(sheet.by_row()) for sheet in sheets]
    rows = [row for row in results[0] if any(mechanisms.is_stone(each[row]) for each in results)]
    marked = [_held_back_by_blanks(sheet) for sheet in sheets]
    totals = [
        Line([edition.label, *_counts([each[row] for row in rows], len(marks))])
        for edition, each, marks in zip(editions, results, marked, strict=True)
    ]
    yield Table(_TOTALS, totals, wide=False)
    if any(marked):
        yield Paragraph(_IF_GOOD, small=True)
    source, lines = sheets[0].input, []
    for row in rows:
        name = wording.as_entered(source.sections[source.section_at(row)].number)
        cells: list[Cell] = [str(row), name, results[0][row].segment.label]
        for each, marks in zip(results, marked, strict=True):
            badge = mechanisms.final_badge(each[row])
            cells.append(replace(badge, text=f"{badge}*") if row in marks else badge)
        lines.append(Line([*cells, *(mechanisms.shown_stability(each[row]) for each in results)]))
    per_edition = (f"{what}\n{e.short_name}" for what in ("Eindscore", "g/t") for e in editions)
    yield Table(("Rij", "Dwarsprofiel", "Vlak", *per_edition), lines, small=True)


def _counts(results: Sequence[Result], marked: int) -> list[str]:
    passing = sum(result.scores.final.passes for result in results)
    unknown = sum(result.scores.final is Score.UNKNOWN for result in results)
    return [str(count) for count in (passing, len(results) - passing - unknown, marked, unknown)]


def _held_back_by_blanks(sheet: CalculatedSheet) -> set[int]:
    """The rows that do not pass, but would with a good experience wherever that is blank."""
    fields = experience_fields(rules_for(sheet.settings, sheet.mode.design))
    sections = sheet.input.with_defaults(dict.fromkeys(fields, "g")).sections
    if sections == sheet.input.sections:
        return set()
    results = calculate(sections, sheet.input.waves, sheet.settings)
    return {
        row
        for (row, now), then in zip(sheet.by_row(), chain(*results), strict=True)
        if then.scores.final.passes
        and not (now.scores.final.passes or now.scores.final is Score.UNKNOWN)
    }
