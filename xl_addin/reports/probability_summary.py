"""What the probabilities came to, in a few lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from steentoets_core.method.texts.probability import TWO_LEVELS, UNCONFIRMED, WHAT_FAILS
from steentoets_core.model.probability import UNKNOWN
from workbook_template.probability import wording
from workbook_template.probability.results import SectionResults, SheetProbabilities
from workbook_template.writing.messages import REMARK_PREFIX
from xl_addin.reports.probability.quantities import Quantity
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
    sections = sheet.sections
    if not sections:
        yield "Er ligt geen steenzetting."
    for quantity in Quantity:
        yield from _weakest(quantity, sections)
    counts = {
        "zonder golven op blad Faalkansgolven, en dus zonder kans per jaar": sum(
            not (s.has_own_tables or s.on_tables) for s in sections
        ),
        "met een fout, en dus zonder volledige uitkomst": sum(bool(s.errors()) for s in sections),
        "met een 'Let op'": sum(REMARK_PREFIX in " ".join(s.messages()) for s in sections),
    }
    yield from (f"{_sections(count)} {what}." for what, count in counts.items() if count)


def _weakest(quantity: Quantity, sections: Sequence[SectionResults]) -> Iterator[str]:
    if known := [each for each in sections if quantity.probability(each) != UNKNOWN]:
        weakest = max(known, key=quantity.probability)
        chance = wording.probability_text(quantity.probability(weakest))
        yield (
            f"{quantity.title}: {_sections(len(known))}. Het zwakste is dwarsprofiel "
            f"{as_entered(weakest.section.number)}, met kans {chance}."
        )


def _sections(count: int) -> str:
    return counted(count, "dwarsprofiel", "dwarsprofielen")
