"""Formulas by which the probabilities call themselves old as soon as the user types."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from workbook_template.book import Block, Book, Formula, runs
from workbook_template.catalogue.sheets import FIRST_DATA_ROW
from workbook_template.freshness.rest import Part, has_changed, rest_parts, whole_part
from workbook_template.freshness.sections import summed_columns
from workbook_template.plain_table import Table
from workbook_template.probability import choices, waves
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import SheetInput

_SPARE_ROWS = 200  # for what is added below
_SPELLED = 6  # characters of a text such as 1/3.000, which its length and ends do not tell apart


def input_checks(book: Book, sheets: Sequence[SheetInput]) -> list[Formula]:
    """One for each part of the input, since a formula has a limited length."""
    general = SettingsSheet(book)
    parts = [*_own_parts(book), *(part for sheet in sheets for part in _segment_parts(sheet))]
    parts += [part for s in sheets for part in rest_parts(book, general, s.mode, general.sheet)]
    unique = {part.reference: part for part in parts}
    return list(filter(None, map(has_changed, unique.values())))


def _own_parts(book: Book) -> Iterator[Part]:
    """Without our own texts, since the code of a letter such as ω depends on the computer."""
    if table := choices.read_choices_table(book):
        yield from _table_parts(table, [table.places["value"]])
    if table := waves.read_waves_table(book):
        yield from _table_parts(table, table.places.values())


def _table_parts(table: Table, places: Iterable[int]) -> Iterator[Part]:
    last = max(table.filled_rows(), default=table.heading_row) + _SPARE_ROWS
    for run in runs(places):
        block = Block(table.heading_row + 1, run[0], last, run[-1])
        yield whole_part(table.sheet, table.grid, block, _SPELLED)


def _segment_parts(sheet: SheetInput) -> Iterator[Part]:
    last = max((rows[-1] for rows in sheet.rows), default=FIRST_DATA_ROW) + _SPARE_ROWS
    spans = summed_columns(sheet.mode, sheet.layout, sheet.grid)
    for run in runs({place for span in spans for place in span}):
        block = Block(FIRST_DATA_ROW, run[0], last, run[-1])
        yield whole_part(sheet.layout.sheet, sheet.grid, block)
