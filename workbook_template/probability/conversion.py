"""Taking the input for the probability along to a new workbook."""

from __future__ import annotations

from workbook_template.book import Book
from workbook_template.catalogue.sheets import PROBABILITY_SHEETS
from workbook_template.plain_table import copy_table, writable
from workbook_template.probability import choices, waves
from workbook_template.probability.result_sheet import find_stored


def copy_choices(old: Book, new: Book) -> None:
    if table := choices.read_choices_table(old):
        filled = {
            key: (writable(table.value(row, "value")), writable(table.value(row, "source")))
            for key, row in choices.choice_rows(table).items()
        }
        choices.create_choices_table(new, filled)


def copy_waves(old: Book, new: Book) -> None:
    if table := waves.read_waves_table(old):
        copy_table(table, new, waves.create_waves_table(new), tuple(table.places))


def result_sheets(book: Book) -> set[str]:
    """These stay behind, like all results."""
    return {stored.sheet for name in PROBABILITY_SHEETS if (stored := find_stored(book, name))}
