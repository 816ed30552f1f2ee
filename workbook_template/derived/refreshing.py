"""Bringing the derived sheets up to date after a calculation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import MODES
from workbook_template.derived.overview import fill_overview
from workbook_template.derived.process_log import clear_log, fill_log
from workbook_template.derived.profile import fill_profiles, in_view
from workbook_template.derived.profile_layout import PROFILE_SHEET
from workbook_template.derived.stored import read_stored
from workbook_template.derived.visibility import apply_choices
from workbook_template.reading.settings import SettingsSheet, read_choices
from workbook_template.writing.results import CalculatedSheet


def refresh(book: Book, sheets: Sequence[CalculatedSheet]) -> list[str]:
    """`sheets` were just calculated, whole or in part, and their results stand in the book.

    In a workbook of the original only the log is filled, and only if its setting asks for that.
    The results count for more than what shows them, so a failure here only gives a note.
    """
    notes = []
    for what, update in _updates(book, sheets):
        try:
            update()
        except Exception as error:
            known = isinstance(error, SteentoetsError)
            cause = error if known else f"Er was een onverwachte fout ({error!r:.200})."
            notes.append(f"{what} is niet bijgewerkt en kan verouderd zijn. {cause}")
    return notes


def _updates(
    book: Book, sheets: Sequence[CalculatedSheet]
) -> Iterator[tuple[str, Callable[[], None]]]:
    general, choices = SettingsSheet(book), read_choices(book)
    logging = choices["logging_i"] == "ja"
    calculated = {sheet.mode: sheet for sheet in sheets}
    if not general.is_template:
        for mode, sheet in calculated.items() if logging else ():
            yield _named(mode.log_sheet), partial(fill_log, book, read_stored(book, mode), sheet)
        return

    yield "De keuze van zichtbare kolommen", partial(apply_choices, book, general, choices)
    stored = [read_stored(book, mode) for mode in MODES]
    for source in stored:
        mode = source.mode
        yield _named(mode.overview_sheet), partial(fill_overview, book, source, general, choices)
        if logging:
            yield _named(mode.log_sheet), partial(fill_log, book, source, calculated.get(mode))
        else:
            yield _named(mode.log_sheet), partial(clear_log, book, mode)
    shown, wanted = in_view(book, stored), _only_cross_section(sheets)
    yield _named(PROFILE_SHEET), partial(fill_profiles, book, shown, wanted)


def _named(sheet: str) -> str:
    return f"Blad '{sheet}'"


def _only_cross_section(sheets: Sequence[CalculatedSheet]) -> tuple[str, int] | None:
    """The sheet and first row of the cross-section that was calculated on its own."""
    parts = (sheet.input for sheet in sheets if not sheet.input.is_whole)
    return next(((part.mode.sheet, part.rows[0].start) for part in parts), None)
