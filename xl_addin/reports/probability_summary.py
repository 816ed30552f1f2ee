"""What the probabilities came to, in a few lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from steentoets_core.method.texts.probability import TWO_LEVELS, UNCONFIRMED, WHAT_FAILS
from steentoets_core.model.probability import UNKNOWN, Range
from workbook_template.probability import wording
from workbook_template.probability.results import SectionResults, SheetProbabilities
from workbook_template.writing.messages import REMARK_PREFIX
from xl_addin.reports.summary import counted
from xl_addin.reports.wording import as_entered

_MOST_ERRORS = 5


def summary(sheets: Sequence[SheetProbabilities]) -> list[str]:
    lines = [f"{s.sheet.layout.sheet}: {line}" for s in sheets for line in sheet_summary(s)]
    sections = [section for sheet in sheets for section in sheet.sections]
    errors = [*dict.fromkeys(text for section in sections for text in section.errors())]
    lines += [f"Fout: {text}" for text in errors[:_MOST_ERRORS]]
    if len(errors) > _MOST_ERRORS:
        lines.append(f"Nog {len(errors) - _MOST_ERRORS} fouten staan in de kolom Meldingen.")
    if any(section.convention for section in sections):
        lines += wording.lacking_choices(sheets[0].choices)
    return [*lines, WHAT_FAILS, f"{TWO_LEVELS} {UNCONFIRMED}"]


def sheet_summary(sheet: SheetProbabilities) -> Iterator[str]:
    sections, (first, second) = sheet.sections, wording.LEVEL_NAMES
    if not sections:
        yield "Er ligt geen steenzetting."
    found = [(s, s.convention.probability) for s in sections if s.convention]
    yield from _weakest(f"{first}, per jaar", found)
    for is_yearly in (True, False):
        found = [
            (s, s.sampled.probability) for s in sections if s.sampled and s.is_yearly == is_yearly
        ]
        yield from _weakest(f"{second}, {wording.level_two_kind(is_yearly)}", found)
    counts = {
        "zonder golven op blad Faalkansgolven, en dus zonder kans per jaar": sum(
            not (s.has_own_tables or s.on_tables) for s in sections
        ),
        "met een fout, en dus zonder volledige uitkomst": sum(bool(s.errors()) for s in sections),
        "met een 'Let op'": sum(REMARK_PREFIX in " ".join(s.messages()) for s in sections),
    }
    yield from (f"{_sections(count)} {what}." for what, count in counts.items() if count)


def _weakest(level: str, found: Sequence[tuple[SectionResults, Range | None]]) -> Iterator[str]:
    known = [(chance, each) for each, chance in found if chance and chance != UNKNOWN]
    if known:
        chance, weakest = max(known, key=lambda pair: pair[0])
        yield (
            f"{level}: {_sections(len(known))}. Het zwakste is dwarsprofiel "
            f"{as_entered(weakest.section.number)}, met kans {wording.probability_text(chance)}."
        )


def _sections(count: int) -> str:
    return counted(count, "dwarsprofiel", "dwarsprofielen")
