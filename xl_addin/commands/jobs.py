"""The sheets that a command works on, each with its settings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from steentoets_core.model.settings import Settings
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.settings import SettingsSheet, read_settings
from workbook_template.reading.sheet import SheetInput, filled_modes, read_sheet

Progress = Callable[[int, int], None]
"""Gets the number of rows done, and the number in all."""

Advance = Callable[[int], None]
"""Gets the number of rows done since the last call, as the engine gives it."""

Job = tuple[SheetInput, Settings]


def read_jobs(book: Book, edition: str | None) -> list[Job]:
    SettingsSheet(book).check_format()
    return [read_job(book, mode, edition) for mode in filled_modes(book, edition)]


def read_job(book: Book, mode: Mode, edition: str | None, *, fixed_level: bool = False) -> Job:
    settings = replace(read_settings(book, edition, mode), fixed_water_level=fixed_level)
    return read_sheet(book, mode, settings), settings


def counting(jobs: Sequence[Job], progress: Progress | None) -> Advance:
    total = sum(len(rows) for sheet, _ in jobs for rows in sheet.rows)
    done = 0

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        if progress:
            progress(done, total)

    return advance
