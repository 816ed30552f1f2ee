"""Bringing the derived sheets up to date after a calculation."""

from __future__ import annotations

from collections.abc import Sequence

from workbook_template.book import Book
from workbook_template.catalogue.sheets import MODES
from workbook_template.derived.overview import fill_overview
from workbook_template.derived.process_log import clear_log, fill_log
from workbook_template.derived.profile import fill_profiles, in_view
from workbook_template.derived.stored import read_stored
from workbook_template.derived.visibility import apply_choices
from workbook_template.reading.settings import SettingsSheet, read_choices
from workbook_template.writing.results import CalculatedSheet


def refresh(book: Book, sheets: Sequence[CalculatedSheet]) -> None:
    """`sheets` were just calculated, whole or in part, and their results stand in the book.

    In a workbook of the original only the log is filled, and only if its setting asks for that.
    """
    general, choices = SettingsSheet(book), read_choices(book)
    logging = choices["logging_i"] == "ja"
    calculated = {sheet.mode: sheet for sheet in sheets}
    if not general.is_template:
        for mode, sheet in calculated.items() if logging else ():
            fill_log(book, read_stored(book, mode), sheet)
        return

    apply_choices(book, general, choices)
    stored = [read_stored(book, mode) for mode in MODES]
    for source in stored:
        fill_overview(book, source, general, choices)
        if logging:
            fill_log(book, source, calculated.get(source.mode))
        else:
            clear_log(book, source.mode)
    fill_profiles(book, in_view(book, stored), _only_cross_section(sheets))


def _only_cross_section(sheets: Sequence[CalculatedSheet]) -> tuple[str, int] | None:
    """The sheet and first row of the cross-section that was calculated on its own."""
    parts = (sheet.input for sheet in sheets if not sheet.input.is_whole)
    return next(((part.mode.sheet, part.rows[0].start) for part in parts), None)
