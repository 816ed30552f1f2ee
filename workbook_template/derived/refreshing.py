"""Bringing the derived sheets up to date after a calculation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.derived.original_figure import mark_figure
from workbook_template.derived.overview import fill_overview
from workbook_template.derived.process_log import clear_log, fill_log
from workbook_template.derived.profile import fill_profiles, in_view
from workbook_template.derived.profile_layout import PROFILE_SHEET
from workbook_template.derived.visibility import apply_choices
from workbook_template.freshness.recording import has_checks, record, renew_rest
from workbook_template.reading.modes import main_modes
from workbook_template.reading.settings import SettingsSheet, read_choices
from workbook_template.reading.stored import read_stored
from workbook_template.writing.messages import Note
from workbook_template.writing.results import CalculatedSheet

Update = tuple[str, Callable[[], Note | None]]
"""What is brought up to date, and how."""


def refresh(
    book: Book, sheets: Sequence[CalculatedSheet], more: Sequence[Update] = ()
) -> list[Note]:
    """`sheets` were just calculated, whole or in part, and their results stand in the book.

    The results count for more than what shows them, so a failure here only gives a note.
    """
    notes = []
    for what, update in chain(_checksums(book, sheets), _updates(book, sheets), more):
        try:
            notes.append(update())
        except Exception as error:
            known = isinstance(error, SteentoetsError)
            cause = error if known else f"Er was een onverwachte fout ({error!r:.200})."
            notes.append(Note(f"{what} is niet bijgewerkt en kan verouderd zijn. {cause}"))
    return list(filter(None, notes))


def _checksums(book: Book, sheets: Sequence[CalculatedSheet]) -> Iterator[Update]:
    """From the cells as they are now: Itereer has changed the input since it was read."""
    for sheet in sheets:
        stored, given = read_stored(book, sheet.mode), sheet.input
        if has_checks(stored):
            what = f"De controle op gewijzigde invoer van blad '{stored.sheet}'"
            yield what, partial(record, book, stored, given.rows, is_whole=given.is_whole)


def _updates(book: Book, sheets: Sequence[CalculatedSheet]) -> Iterator[Update]:
    general, choices = SettingsSheet(book), read_choices(book)
    logging = choices["logging_i"] == "ja"
    calculated = {sheet.mode: sheet for sheet in sheets}
    stored = [read_stored(book, mode) for mode in main_modes(book)]
    if general.is_template:
        yield "De keuze van zichtbare kolommen", partial(apply_choices, book, general, choices)
    for source in stored:
        mode = source.mode
        yield "De controle op gewijzigde golven", partial(renew_rest, book, source)
        if not (general.is_template or mode in calculated):
            continue
        yield _named(mode.overview_sheet), partial(fill_overview, book, source, general, choices)
        if logging:
            yield _named(mode.log_sheet), partial(fill_log, book, source, calculated.get(mode))
        elif general.is_template:
            yield _named(mode.log_sheet), partial(clear_log, book, mode)
    if general.is_template:
        shown, wanted = in_view(book, stored), _only_cross_section(sheets)
        yield _named(PROFILE_SHEET), partial(fill_profiles, book, shown, wanted)
    elif sheets:
        yield _named(PROFILE_SHEET), partial(mark_figure, book, stored)


def _named(sheet: str) -> str:
    return f"Blad '{sheet}'"


def _only_cross_section(sheets: Sequence[CalculatedSheet]) -> tuple[str, int] | None:
    """The sheet and first row of the cross-section that was calculated on its own."""
    parts = (sheet.input for sheet in sheets if not sheet.input.is_whole)
    return next(((part.mode.sheet, part.rows[0].start) for part in parts), None)
