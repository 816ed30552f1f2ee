"""The row that is explained."""

from __future__ import annotations

from dataclasses import dataclass

from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import PreparedRow, prepare_row
from steentoets_core.method.rules import rules_for
from steentoets_core.model.results import Result
from steentoets_core.model.segments import CrossSection
from workbook_template.book import cell_address
from workbook_template.writing.results import CalculatedSheet


@dataclass(frozen=True, slots=True)
class Subject:
    calculated: CalculatedSheet  # of this row's cross-section alone
    row: int

    @property
    def design(self) -> bool:
        return self.calculated.mode.design

    @property
    def section(self) -> CrossSection:
        return self.calculated.input.sections[0]

    @property
    def index(self) -> int:
        return self.calculated.input.rows[0].index(self.row)

    @property
    def result(self) -> Result:
        return self.calculated.results[0][self.index]

    @property
    def residual_in_factor(self) -> bool:
        """Whether the score for residual strength is shown but has no say in the final score."""
        rules = rules_for(self.calculated.settings, self.design)
        return rules.switches.top_layer_safety_factor and not rules.edition.residual_always_counts

    def prepared(self) -> PreparedRow:
        """The row as the engine has it before its search."""
        rules = rules_for(self.calculated.settings, self.design)
        (dike,) = survey_all([self.section], self.calculated.input.waves, rules)
        return prepare_row(dike, self.index)

    def cell(self, field: str) -> str:
        """The address of an input of this row, or "" if the sheet has no such column."""
        inputs = (c for c in self.calculated.mode.columns if c.role == "input" and c.field == field)
        place = next(map(self.calculated.input.layout.place, inputs), None)
        return cell_address(self.row, place) if place else ""
