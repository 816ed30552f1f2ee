"""Recording in the workbook which edition and program gave its results."""

from __future__ import annotations

from datetime import datetime

from steentoets_core.model.editions import find_edition
from steentoets_core.version import __version__
from workbook_template.book import Block, Book
from workbook_template.catalogue.colours import OLD_PREFIX
from workbook_template.catalogue.settings import EDITION_SETTING, STAMP_SETTING
from workbook_template.catalogue.sheets import BANNER_ROW, banner
from workbook_template.reading.cells import as_text
from workbook_template.reading.edition import banner_edition
from workbook_template.reading.settings import SettingsSheet


def name_edition(book: Book, sheet: str, edition_number: str) -> None:
    """Make A4 name the edition. The original's own text stays if it says all."""
    old = as_text(book.read(sheet, Block(BANNER_ROW, 1, BANNER_ROW, 1))[0][0])
    is_theirs = banner_edition(book, sheet) == edition_number and "in Python" not in old
    stays = is_theirs and find_edition(edition_number).is_confirmed
    new = old.removeprefix(OLD_PREFIX) if stays else banner(edition_number)
    if new != old:
        book.write(sheet, BANNER_ROW, 1, [[new]])


def write_stamp(book: Book, general: SettingsSheet, edition_number: str, what: str) -> None:
    """`what` was calculated. An original workbook has no cells for this."""
    edition = find_edition(edition_number)
    chosen = as_text(general.value(EDITION_SETTING)).strip()
    place = general.place(EDITION_SETTING)
    if place and chosen not in (edition.short_name, edition.number):
        book.write(general.sheet, *place, [[edition.short_name]])
    if place := general.place(STAMP_SETTING):
        stamp = (
            f"Steentoets in Python {__version__}, editie {edition.full_label}, "
            f"{datetime.now():%d-%m-%Y %H:%M}: {what}"
        )
        book.write(general.sheet, *place, [[stamp]])
