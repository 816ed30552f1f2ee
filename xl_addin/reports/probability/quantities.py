"""The three probabilities, which no figure or table may mix."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from steentoets_core.model.probability import (
    UNKNOWN,
    ConventionRow,
    Range,
    RowProbability,
    SampledRow,
    SectionProbability,
)
from workbook_template.probability.results import RowResults, SectionResults, SheetProbabilities
from workbook_template.probability.wording import LEVEL_NAMES, level_two_kind

Probabilities = SheetProbabilities | str | None
"""Those of a sheet, or why there are none; None if the workbook does not ask for them."""


class Quantity(Enum):
    CONVENTION = (LEVEL_NAMES[0], True)
    SAMPLED_YEARLY = (LEVEL_NAMES[1], True)
    GIVEN_THE_LOAD = (LEVEL_NAMES[1], False)

    def __init__(self, level: str, is_yearly: bool) -> None:
        self.is_yearly = is_yearly
        self.kind = level_two_kind(is_yearly)
        self.title = f"{level}, {self.kind}"

    def of_section(
        self, section: SectionResults
    ) -> SectionProbability[ConventionRow] | SectionProbability[SampledRow] | None:
        if self is Quantity.CONVENTION:
            return section.convention
        return section.sampled if section.is_yearly == self.is_yearly else None

    def of_row(self, results: RowResults) -> RowProbability:
        found = results.convention if self is Quantity.CONVENTION else results.sampled
        return found or RowProbability()

    def probability(self, section: SectionResults) -> Range:
        found = self.of_section(section)
        return (found and found.probability) or UNKNOWN

    def governing_row(self, section: SectionResults) -> int | None:
        found = self.of_section(section)
        return None if not found or found.governing is None else section.rows[found.governing]

    def rows(self, sections: Sequence[SectionResults]) -> Iterator[PlacedRow]:
        for section in filter(self.of_section, sections):
            governing = self.governing_row(section)
            yield from (PlacedRow(section, r, r.row == governing) for r in section.stone_rows())


class PlacedRow(NamedTuple):
    section: SectionResults
    results: RowResults
    governs: bool


def quantities(sections: Sequence[SectionResults]) -> list[Quantity]:
    """Those that were calculated for any of these."""
    return [quantity for quantity in Quantity if any(map(quantity.of_section, sections))]
