"""One side of a comparison: a sheet's results as they stand in its cells, or as we calculate."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from steentoets_core.model.results import Value
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from workbook_template.book import CellValue
from workbook_template.catalogue.sheets import NO_VALUE
from workbook_template.reading.cells import as_text
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import REMARK_PREFIX
from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports.comparison.steps import FINAL_SCORE

Shown = float | str
"""A value as a cell shows it: "" if it is empty, and 1E+30 if it could not be calculated."""

PRESENT = "aanwezig"  # all that is compared of a message, since ours are worded differently


@dataclass(frozen=True, slots=True)
class Entry:
    row: int
    section: CrossSection
    segment: Segment
    values: Mapping[str, Shown]  # a column that the sheet lacks is absent

    @property
    def has_results(self) -> bool:
        return bool(self.values.get(FINAL_SCORE))


@dataclass(frozen=True, slots=True)
class Side:
    sheet: SheetInput
    settings: Settings
    entries: list[Entry]


def calculated_side(calculated: CalculatedSheet) -> Side:
    values: dict[int, dict[str, Shown]] = {}
    keys = [column.field for column in calculated.mode.columns if column.role != "input"]
    for row, result in calculated.by_row():
        values[row] = {key: _shown(result.values.get(key)) for key in keys}
        values[row] |= _messages(bool(result.errors), bool(result.warnings))
        values[row]["indicator"] = float(result.status)
    return _side(calculated.input, calculated.settings, values)


def stored_side(sheet: SheetInput, settings: Settings) -> Side:
    values: dict[int, dict[str, Shown]] = {}
    for row in (row for rows in sheet.rows for row in rows):
        cells = {key: _shown(value) for key, value in sheet.stored(row).items()}
        warnings = str(cells.get("waarschuwing", "")).partition(REMARK_PREFIX.strip())[0]
        messages = _messages(bool(cells.get("fout")), bool(warnings.strip()))
        values[row] = {key: messages.get(key, value) for key, value in cells.items()}
    return _side(sheet, settings, values)


def _side(sheet: SheetInput, settings: Settings, values: Mapping[int, Mapping[str, Shown]]) -> Side:
    entries = [
        Entry(row, section, segment, values[row])
        for section, rows in zip(sheet.sections, sheet.rows, strict=True)
        for row, segment in zip(rows, section.segments, strict=True)
    ]
    return Side(sheet, settings, entries)


def _messages(errors: bool, warnings: bool) -> dict[str, Shown]:
    return {"fout": PRESENT if errors else "", "waarschuwing": PRESENT if warnings else ""}


def _shown(value: Value | CellValue) -> Shown:
    if isinstance(value, float | int):
        return float(value) if math.isfinite(value) else -NO_VALUE if value < 0 else NO_VALUE
    return as_text(value).strip()
