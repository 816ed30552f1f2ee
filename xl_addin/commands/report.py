"""Rapport: the whole workbook as one document. Nothing is written."""

from __future__ import annotations

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.sheet import filled_modes
from xl_addin.commands.calculate import Progress, compute
from xl_addin.commands.grass import grass_verdicts
from xl_addin.reports.document import Document
from xl_addin.reports.grass import Grass
from xl_addin.reports.report.outline import report


def report_book(
    book: Book, *, edition: str | None = None, progress: Progress | None = None
) -> Document:
    """From a fresh calculation of every filled sheet, whatever results the cells hold."""
    sheets = [
        (compute(book, mode, edition=edition, progress=progress), check_grass(book, mode, edition))
        for mode in require_input(book)
    ]
    return report(book.name, sheets)


def require_input(book: Book) -> list[Mode]:
    if modes := filled_modes(book):
        return modes
    raise SteentoetsError("Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer.")


def check_grass(book: Book, mode: Mode, edition: str | None) -> Grass:
    """An unreadable grass sheet must not cost the user the verdicts on the stone."""
    try:
        return grass_verdicts(book, mode, edition=edition)
    except SteentoetsError as error:
        return f"Het gras is niet gecontroleerd. {error}"
