"""The results that a calculation has not renewed: each is named, and marked if it may be old."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Book, cell_address, find_sheet
from workbook_template.catalogue.colours import OLD, OLD_PREFIX
from workbook_template.catalogue.entries import Kind
from workbook_template.catalogue.sheets import (
    BANNER_ROW,
    FIRST_DATA_ROW,
    MODES,
    PROBABILITY_SHEETS,
    Mode,
)
from workbook_template.derived.profile_layout import PROFILE_SHEET
from workbook_template.freshness.recording import has_checks, old_rows, spoil
from workbook_template.freshness.rest import rest_place
from workbook_template.reading.cells import as_text, cell
from workbook_template.reading.layout import require_sheet
from workbook_template.reading.modes import all_modes
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import has_input, obstacle
from workbook_template.reading.stored import read_stored
from workbook_template.writing.messages import Note, row_list


def left_out(book: Book, calculated: Collection[Mode], *, mark: bool = False) -> Iterator[Note]:
    """On each sheet of segments that is not among those `calculated` whole."""
    for mode in all_modes(book):
        sheet = require_sheet(book, mode.sheet)
        if mode in calculated:
            yield from _on_calculated(book, mode, sheet)
        elif not book.is_visible(sheet):
            yield Note(f"Werkblad {sheet} is verborgen en is niet berekend.", is_urgent=False)
        elif mode.sheet != mode.usual.sheet and (cause := obstacle(book, mode)):
            if mark:
                _mark_sheet(book, mode, sheet)
            yield Note(
                f"Werkblad {sheet} is niet berekend; zijn uitkomsten zijn verouderd. {cause}"
            )
        else:
            yield from _on_waiting(book, mode, sheet)


def _on_calculated(book: Book, mode: Mode, sheet: str) -> Iterator[Note]:
    if mode is not mode.usual:
        text = f"Werkblad {sheet} is berekend met de golven van {mode.wave_sheet}."
        yield Note(text, is_urgent=False)
    if not book.is_visible(sheet):
        yield Note(f"Werkblad {sheet} is verborgen.", is_urgent=False)


def _on_waiting(book: Book, mode: Mode, sheet: str) -> Iterator[Note]:
    """Its own button will calculate it. Only the template knows whether that is needed."""
    stored = read_stored(book, mode)
    if not has_checks(stored):
        if stored.calculated_rows() and has_input(book, mode):
            yield Note(f"Werkblad {sheet} is niet (geheel) opnieuw berekend.", is_urgent=False)
    elif rows := old_rows(book, stored):
        yield Note(f"Verouderd op {sheet}: rij {row_list(rows, most=4)}.", is_urgent=False)


def _mark_sheet(book: Book, mode: Mode, sheet: str) -> None:
    stored = read_stored(book, mode)
    with suppress(SteentoetsError):  # a password or a filter; the note still names it
        if has_checks(stored):
            spoil(book, stored)
        for column in mode.columns:
            if column.kind is Kind.SCORE and stored.rows and (place := stored.layout.place(column)):
                book.set_look(sheet, Block(FIRST_DATA_ROW, place, stored.rows[-1], place), OLD)
        title = as_text(cell(stored.grid, BANNER_ROW, 1))
        if stored.rows and not title.startswith(OLD_PREFIX):
            book.write(sheet, BANNER_ROW, 1, [[OLD_PREFIX + title]])


def old_formulas(book: Book) -> Iterator[Note]:
    """We evaluate none. Those of the figure and the checksums are stored with their new values."""
    general = SettingsSheet(book)
    ours = {(general.sheet, rest_place(general, mode)) for mode in MODES}
    checked = {find_sheet(book, name) for name in (PROFILE_SHEET, *PROBABILITY_SHEETS)}
    for sheet, places in book.old_formulas().items():
        theirs = [place for place in places if (sheet, place) not in ours]
        if theirs and sheet not in checked:
            yield Note(
                f"De formules op werkblad {sheet}, zoals in {cell_address(*min(theirs))}, hebben "
                "nog hun oude uitkomst. Open de werkmap in Excel en sla haar op: dan zijn ze "
                "herberekend."
            )
