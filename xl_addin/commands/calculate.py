"""Bereken: read a workbook, calculate it and write the results.

Everything is read and calculated before the first cell is written, so that input which stops the
job leaves the workbook as it was.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from steentoets_core.model.settings import Settings
from workbook_template.book import Book, find_sheet
from workbook_template.catalogue.sheets import GRASS_SHEET, PROBABILITY_SHEETS, Mode
from workbook_template.derived import refresh
from workbook_template.derived.left_out import left_out, old_formulas
from workbook_template.derived.refreshing import Update
from workbook_template.reading.edition import banner_edition
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import SheetInput, filled_modes
from workbook_template.writing.messages import Note, row_list
from workbook_template.writing.results import CalculatedSheet, write_results
from workbook_template.writing.stamp import name_edition, write_stamp
from xl_addin.commands.jobs import Job, Progress, counting, read_job, read_jobs


def calculate_book(
    book: Book, *, edition: str | None = None, progress: Progress | None = None
) -> list[CalculatedSheet]:
    """Calculate TOETSING, ONTWERP and their copies. A hidden or empty one is left alone."""
    return store(book, compute_jobs(read_jobs(book, edition), progress))


def calculate_sheet(
    book: Book, mode: Mode, *, edition: str | None = None, progress: Progress | None = None
) -> CalculatedSheet:
    return store(book, [compute(book, mode, edition=edition, progress=progress)])[0]


def calculate_with_copies(book: Book, mode: Mode, progress: Progress) -> list[CalculatedSheet]:
    """This sheet, and the others of its kind: they may share its waves."""
    others = (each for each in filled_modes(book) if each.usual is mode.usual and each is not mode)
    jobs = [read_job(book, each, None) for each in (mode, *others)]
    return store(book, compute_jobs(jobs, progress))


def calculate_section(
    book: Book, mode: Mode, row: int, *, edition: str | None = None
) -> CalculatedSheet:
    """Calculate the cross-section that holds this row.

    After a change of edition the whole sheet is calculated: it names one edition for all its rows.
    """
    sheet, settings = read_job(book, mode, edition)
    section = sheet.only_section_at(row)
    part = sheet if changes_edition(book, sheet, settings) else section
    return store(book, compute_jobs([(part, settings)], None))[0]


def compute(
    book: Book, mode: Mode, *, edition: str | None = None, progress: Progress | None = None
) -> CalculatedSheet:
    """Calculate a sheet without writing anything."""
    return compute_jobs([read_job(book, mode, edition)], progress)[0]


def changes_edition(book: Book, sheet: SheetInput, settings: Settings) -> bool:
    return banner_edition(book, sheet.layout.sheet) != settings.edition


def store(book: Book, sheets: Sequence[CalculatedSheet]) -> list[CalculatedSheet]:
    """Write the results, and bring the sheets that show them up to date."""
    general = SettingsSheet(book)
    for sheet in sheets:
        sheet.input.require_results()
    for sheet in sheets:
        write_results(book, sheet)
        name_edition(book, sheet.input.layout.sheet, sheet.settings.edition)
    more: list[Update] = []
    if sheets:
        edition = sheets[0].settings.edition
        write_stamp(book, general, edition, ", ".join(_extent(sheet.input) for sheet in sheets))
        if name := find_sheet(book, GRASS_SHEET):
            more.append((f"Blad '{name}'", partial(_refresh_grass, book, edition)))
        if any(find_sheet(book, name) for name in PROBABILITY_SHEETS):
            more.append(("De faalkans", partial(_check_probabilities, book)))
    notes = refresh(book, sheets, more)
    notes += left_out(book, [sheet.mode for sheet in sheets if sheet.input.is_whole], mark=True)
    notes += old_formulas(book)
    return [*(replace(sheet, notes=tuple(notes)) for sheet in sheets[:1]), *sheets[1:]]


def _extent(sheet: SheetInput) -> str:
    return sheet.layout.sheet + ("" if sheet.is_whole else f" rij {row_list(sheet.rows[0])}")


def _refresh_grass(book: Book, edition: str) -> Note | None:
    from xl_addin.commands.grass import refresh_grass_sheet  # loads its own engine

    return refresh_grass_sheet(book, edition)


def _check_probabilities(book: Book) -> Note | None:
    from xl_addin.commands.probability import check_probability_sheets

    return check_probability_sheets(book)


def compute_jobs(jobs: Sequence[Job], progress: Progress | None) -> list[CalculatedSheet]:
    # The engine brings numpy, which a workbook that cannot be read need not wait for.
    from steentoets_core.engine import calculate

    advance = counting(jobs, progress)
    return [
        CalculatedSheet(
            sheet,
            settings,
            calculate(
                sheet.sections, sheet.waves, settings, design=sheet.mode.design, progress=advance
            ),
        )
        for sheet, settings in jobs
    ]
