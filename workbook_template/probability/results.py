"""The probabilities of one sheet, as the result sheets and the pages show them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.probability import (
    UNKNOWN,
    ConventionRow,
    SampledRow,
    SectionProbability,
)
from steentoets_core.model.segments import CrossSection, Segment
from workbook_template.probability.choices import Choices
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import CELL_FIRST, REMARK_PREFIX, located, row_list

NO_LOADS = "Blad Faalkansgolven heeft geen golven voor dit subvak, dus er is geen kans per jaar."


class RowResults(NamedTuple):
    """A level is None if it was not calculated."""

    row: int  # on the sheet
    segment: Segment
    convention: ConventionRow | None
    sampled: SampledRow | None
    messages: tuple[str, ...]  # with their cells


@dataclass(frozen=True, slots=True)
class SectionResults:
    sheet: SheetInput
    section: CrossSection
    rows: range
    convention: SectionProbability[ConventionRow] | None
    sampled: SectionProbability[SampledRow] | None
    on_tables: Sequence[Message]  # an error here leaves both levels out
    has_own_tables: bool  # or else level 2 takes the usual wave sheet

    def stone_rows(self) -> Iterator[RowResults]:
        for index, (row, segment) in enumerate(zip(self.rows, self.section.segments, strict=True)):
            first = self.convention.rows[index] if self.convention else None
            second = self.sampled.rows[index] if self.sampled else None
            if first or second:
                said = (m for level in (first, second) if level for m in level.messages)
                texts = dict.fromkeys(self._text(row, m) for m in (*said, *self.on_tables))
                yield RowResults(row, segment, first, second, tuple(texts))

    @property
    def is_yearly(self) -> bool:
        """Of level 2."""
        return any(row and row.is_yearly for row in (self.sampled.rows if self.sampled else ()))

    def errors(self) -> list[str]:
        """Each names its cell or row."""
        texts = [m.text for m in self.on_tables if m.severity is Severity.ERROR]
        for each in self.stone_rows():
            for text in (text for text in each.messages if not text.startswith(REMARK_PREFIX)):
                has_cell = CELL_FIRST.match(text)
                texts.append(
                    text if has_cell else f"{self.sheet.layout.sheet} rij {each.row}: {text}"
                )
        return texts

    def messages(self) -> list[str]:
        """What concerns the cross-section as a whole."""
        texts = [self._text(self.rows.start, message) for message in self.on_tables]
        if not (self.has_own_tables or self.on_tables):
            texts.append(NO_LOADS)
        if unknown := self._unknown():
            texts.append(f"Zonder uitkomst, en misschien maatgevend: rij {row_list(unknown)}.")
        shared = set(texts)
        remarked = [r.row for r in self.stone_rows() if set(r.messages) - shared]
        if others := set(remarked) - set(unknown):
            texts.append(f"{REMARK_PREFIX}zie de meldingen bij rij {row_list(others)}.")
        return list(dict.fromkeys(texts))

    def _unknown(self) -> list[int]:
        return [
            each.row
            for each in self.stone_rows()
            if any(level and level.probability == UNKNOWN for level in each[2:4])
        ]

    def _text(self, row: int, message: Message) -> str:
        text = located(self.sheet, row, message)
        if message.code == "too_few_waves" and self.has_own_tables:
            text = text.replace(f"lad {self.sheet.mode.wave_sheet}", "lad Faalkansgolven")
        return text if message.severity is Severity.ERROR else REMARK_PREFIX + text


@dataclass(frozen=True, slots=True)
class SheetProbabilities:
    sheet: SheetInput
    choices: Choices
    sections: Sequence[SectionResults]  # those that have stone, or may have
