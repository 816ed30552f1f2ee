"""The results of a sheet in its cells, with the colours and lines that users know."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from steentoets_core.model.results import Result, Status, Value
from steentoets_core.model.settings import Settings
from workbook_template.book import Block, Book, CellValue
from workbook_template.catalogue.colours import PLAIN, SCORE_LOOKS, STATUS_LOOKS
from workbook_template.catalogue.entries import Column, Kind, Role
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, NO_VALUE, Mode
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import SKIPPED_ROW, message_texts

_STATUS, _ERRORS, _WARNINGS = "indicator", "fout", "waarschuwing"
_RESULTS_IN_A_STALE_ROW = 20


@dataclass(frozen=True, slots=True, repr=False)
class CalculatedSheet:
    input: SheetInput
    settings: Settings
    results: list[list[Result]]  # for each of input.sections
    notes: tuple[str, ...] = ()  # on what went wrong beside storing them

    @property
    def mode(self) -> Mode:
        return self.input.mode

    def by_row(self) -> Iterator[tuple[int, Result]]:
        """Each result with its sheet row."""
        for rows, results in zip(self.input.rows, self.results, strict=True):
            yield from zip(rows, results, strict=True)


def require_result_columns(sheet: SheetInput) -> None:
    """Without these the user could not see what came of a row."""
    sheet.layout.require(map(sheet.mode.output, ("eindscore", _ERRORS, _WARNINGS)))


def write_results(book: Book, calculated: CalculatedSheet) -> None:
    """Fill every output column, and clear what an earlier calculation left in other rows."""
    sheet = calculated.input
    outputs = _outputs(sheet)
    rows = _rows_to_write(sheet)
    values: dict[int, Mapping[str, Value]] = {
        row: _row_values(sheet, row, result) for row, result in calculated.by_row()
    }
    for row in sheet.skipped_rows:
        values[row] = {_STATUS: float(Status.ERROR_IN_CROSS_SECTION), _ERRORS: SKIPPED_ROW}
    for places in runs(outputs) if rows else ():
        keys = [outputs[place].field for place in places]
        block = [[_as_cell(values.get(row, {}).get(key)) for key in keys] for row in rows]
        book.write(sheet.layout.sheet, rows.start, places.start, block)


def mark_results(book: Book, sheet: SheetInput) -> None:
    """Colour the status and the scores, and draw a line under each cross-section."""
    name, outputs, rows = sheet.layout.sheet, _outputs(sheet), _rows_to_write(sheet)
    if not rows:
        return
    statuses = [place for place, column in outputs.items() if column.field == _STATUS]
    scores = [place for place, column in outputs.items() if column.kind is Kind.SCORE]
    for columns, looks in ((statuses, STATUS_LOOKS), (scores, SCORE_LOOKS)):
        for places in runs(columns):
            block = Block(rows[0], places[0], rows[-1], places[-1])
            book.set_look_by_value(name, block, looks, PLAIN)
    block = Block(rows[0], 1, rows[-1], max(sheet.layout.places.values()))
    book.draw_separators(name, block, [section[-1] for section in sheet.rows])


def runs(numbers: Iterable[int]) -> list[range]:
    """The stretches of consecutive numbers, each of which can be written as one block.

    >>> runs([5, 1, 2])
    [range(1, 3), range(5, 6)]
    """
    found: list[range] = []
    for number in sorted(numbers):
        start = found.pop().start if found and found[-1].stop == number else number
        found.append(range(start, number + 1))
    return found


def _outputs(sheet: SheetInput) -> dict[int, Column]:
    return {
        place: column
        for column in sheet.mode.columns
        if column.role is not Role.INPUT and (place := sheet.layout.place(column))
    }


def _rows_to_write(sheet: SheetInput) -> range:
    if not sheet.is_whole:
        return sheet.rows[0]
    last = max([FIRST_DATA_ROW - 1, *(rows[-1] for rows in sheet.rows), *sheet.skipped_rows])
    stale = (row for row in range(len(sheet.grid), last, -1) if _holds_results(sheet, row))
    return range(FIRST_DATA_ROW, next(stale, last) + 1)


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
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str(value) or None
    if math.isfinite(value):
        return float(value)
    return -NO_VALUE if value < 0 else NO_VALUE
