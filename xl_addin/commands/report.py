"""Rapport: the whole workbook as one document. Nothing is written."""

from __future__ import annotations

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import Mode
from workbook_template.derived.left_out import left_out
from workbook_template.reading.cells import as_text, tidy
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import filled_modes
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.calculate import compute
from xl_addin.commands.grass import grass_input, grass_verdicts
from xl_addin.commands.jobs import Progress
from xl_addin.reports.document import Document
from xl_addin.reports.grass import Grass
from xl_addin.reports.report.inputs import fingerprint
from xl_addin.reports.report.outline import Signing, Source, report

_SIGNING = ("project_i", "opsteller_i", "controleur_i")  # on Algemeen


def report_book(
    book: Book,
    *,
    edition: str | None = None,
    progress: Progress | None = None,
    signing: Signing | None = None,
) -> Document:
    """From a fresh calculation of every filled sheet, whatever results the cells hold.

    What `signing` leaves empty comes from Algemeen.
    """
    sheets = [
        (compute(book, mode, edition=edition, progress=progress), check_grass(book, mode, edition))
        for mode in require_input(book, edition)
    ]
    inputs = [_input(book, sheet, verdicts) for sheet, verdicts in sheets]
    source = Source(book.name, fingerprint(inputs), uncalculated(book, edition))
    general = SettingsSheet(book)
    typed = (tidy(as_text(general.value(SETTINGS[name]))) for name in _SIGNING)
    names = (given or own for given, own in zip(signing or Signing(), typed, strict=True))
    return report(source, Signing(*names), sheets)


def _input(book: Book, sheet: CalculatedSheet, verdicts: Grass) -> list[object]:
    grass = verdicts if isinstance(verdicts, str) else grass_input(book, sheet.mode, verdicts)
    return [sheet.mode.label, sheet.settings, sheet.input.sections, sheet.input.waves, grass]


def require_input(book: Book, edition: str | None = None) -> list[Mode]:
    if modes := filled_modes(book, edition):
        return modes
    missing = "Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer."
    raise SteentoetsError(" ".join([missing, *uncalculated(book, edition)]))


def uncalculated(book: Book, edition: str | None) -> list[str]:
    """What a page must say of the sheets that it leaves out, and of the waves that a copy got."""
    return [note.text for note in left_out(book, filled_modes(book, edition))]


def check_grass(book: Book, mode: Mode, edition: str | None) -> Grass:
    """An unreadable grass sheet must not cost the user the verdicts on the stone."""
    try:
        return grass_verdicts(book, mode, edition=edition)
    except SteentoetsError as error:
        return f"Het gras is niet gecontroleerd. {error}"
