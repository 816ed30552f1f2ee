"""A workbook's input as typed objects and as DataFrames, for use in a notebook."""

from __future__ import annotations

from dataclasses import dataclass

from steentoets_core.model.settings import Settings
from workbook_template.book import Book
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.reading.settings import read_settings
from workbook_template.reading.sheet import SheetInput, filled_modes, read_sheet


@dataclass(frozen=True, slots=True)
class Workbook:
    """`toetsing` or `ontwerp` is None if that sheet is missing, hidden or empty."""

    settings: Settings
    toetsing: SheetInput | None
    ontwerp: SheetInput | None


def read_contents(book: Book, edition: str | None = None) -> Workbook:
    modes = filled_modes(book)
    # A design needs its factors too, so its settings serve both sheets.
    settings = read_settings(book, edition, modes[-1] if modes else None)
    sheets = {mode: read_sheet(book, mode, settings) for mode in modes}
    return Workbook(settings, sheets.get(ASSESSMENT), sheets.get(DESIGN))
