"""The results of a sheet in its cells, with the colours and lines that users know."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from steentoets_core.model.results import Result, Status, Value
from steentoets_core.model.settings import Settings
from workbook_template.book import Block, Book, CellValue, runs
from workbook_template.catalogue.colours import PLAIN, SCORE_LOOKS
from workbook_template.catalogue.entries import Column, Kind, Role
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, NO_VALUE, Mode
from workbook_template.reading.sheet import SheetInput, why_skipped
from workbook_template.writing.marks import mark_rows
from workbook_template.writing.messages import Note, message_texts

_STATUS, _ERRORS, _WARNINGS = "indicator", "fout", "waarschuwing"
_RESULTS_IN_A_STALE_ROW = 20


@dataclass(frozen=True, slots=True, repr=False)
class CalculatedSheet:
    input: SheetInput
    settings: Settings
    results: list[list[Result]]  # for each of input.sections
    notes: tuple[Note, ...] = ()  # on the other sheets

    @property
    def mode(self) -> Mode:
        return self.input.mode

    @property
    def title(self) -> str:
        """Toetsing or Ontwerp; a renamed or copied sheet goes by its own name."""
        mode = self.mode
        return mode.label.capitalize() if mode.sheet == mode.usual.sheet else mode.sheet

    def by_row(self) -> Iterator[tuple[int, Result]]:
        """Each result with its sheet row."""
        for rows, results in zip(self.input.rows, self.results, strict=True):
            yield from zip(rows, results, strict=True)


def write_results(book: Book, calculated: CalculatedSheet) -> None:
    """Fill and colour every output column, and clear what was left in rows that are now empty."""
    sheet = calculated.input
    outputs = _outputs(sheet)
    values: dict[int, Mapping[str, Value]] = {row: {} for row in _rows_to_write(sheet)}
    values |= {row: _row_values(sheet, row, result) for row, result in calculated.by_row()}
    for row in sheet.skipped_rows:
        values[row] = {_STATUS: float(Status.ERROR_IN_CROSS_SECTION), _ERRORS: why_skipped(row)}
    for rows in runs(values):
        for places in runs(outputs):
            keys = [outputs[place].field for place in places]
            block = [list(map(_as_cell, map(values[row].get, keys))) for row in rows]
            book.write(sheet.layout.sheet, rows.start, places.start, block)
    _colour(book, sheet, values)


def _colour(book: Book, sheet: SheetInput, values: Mapping[int, Mapping[str, Value]]) -> None:
    """The status and the scores, and a line under each cross-section."""
    name = sheet.layout.sheet
    status, final = (sheet.layout.place(sheet.mode.output(key)) for key in (_STATUS, "eindscore"))
    scores = [
        place for place, c in _outputs(sheet).items() if c.kind is Kind.SCORE and place != final
    ]
    for rows in runs(values):
        for places in runs(scores):
            block = Block(rows[0], places[0], rows[-1], places[-1])
            book.set_look_by_value(name, block, SCORE_LOOKS, PLAIN)
        block = Block(rows[0], 1, rows[-1], max(sheet.layout.places.values()))
        book.draw_separators(name, block, [section[-1] for section in sheet.rows])
    mark_rows(book, name, values, status, final)


def _outputs(sheet: SheetInput) -> dict[int, Column]:
    return {
        place: column
        for column in sheet.mode.columns
        if column.role is not Role.INPUT and (place := sheet.layout.place(column))
    }


def _rows_to_write(sheet: SheetInput) -> Sequence[int]:
    if not sheet.is_whole:
        return sheet.rows[0]
    last = max([FIRST_DATA_ROW - 1, *(rows[-1] for rows in sheet.rows), *sheet.skipped_rows])
    stale = (row for row in range(len(sheet.grid), last, -1) if _holds_results(sheet, row))
    own = {row for row in sheet.other_rows if not _holds_results(sheet, row)}
    return [row for row in range(FIRST_DATA_ROW, next(stale, last) + 1) if row not in own]


def _holds_results(sheet: SheetInput, row: int) -> bool:
    """Tells old results from a total or a note that the user keeps under the table."""
    if not any(sheet.grid[row - 1]):
        return False
    stored = sheet.stored(row)
    filled = sum(value is not None for value in stored.values())
    return stored.get(_STATUS) in tuple(Status) or filled >= _RESULTS_IN_A_STALE_ROW


def _row_values(sheet: SheetInput, row: int, result: Result) -> dict[str, Value]:
    errors, warnings = message_texts(sheet, row, result)
    return {**result.values, _STATUS: float(result.status), _ERRORS: errors, _WARNINGS: warnings}


def _as_cell(value: Value) -> CellValue:
    if type(value) is float and math.isfinite(value):  # by far the most
        return value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str(value) or None
    if math.isfinite(value):
        return float(value)
    return -NO_VALUE if value < 0 else NO_VALUE
