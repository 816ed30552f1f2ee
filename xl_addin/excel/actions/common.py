"""What several buttons need."""

from __future__ import annotations

import os
import re
import webbrowser
from collections.abc import Sequence
from pathlib import Path

from steentoets_core.model.editions import EDITION_LABELS, find_edition
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book, find_sheet, runs
from workbook_template.catalogue.settings import SETTINGS, SETTINGS_SHEET
from workbook_template.catalogue.sheets import GRASS_SHEET, MODES, PROBABILITY_SHEETS, Mode
from workbook_template.derived.profile_layout import PROFILE_SHEET
from workbook_template.reading.cells import UnreadableCell, read_number
from workbook_template.reading.modes import all_modes
from workbook_template.reading.settings import SettingsSheet, read_settings
from workbook_template.reading.sheet import SheetInput, read_sheet
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import seen_from_outside

NO_UNDO = "Dit kunt u niet ongedaan maken."

_MOST_RUNS = 8


def read_input(session: Session) -> SheetInput:
    """The cross-sections of the sheet that the user is on."""
    mode = session.mode()
    return read_sheet(session.book, mode, read_settings(session.book, mode=mode))


def show_design(book: Book, mode: Mode) -> None:
    """Show a mode's sheets, and change the setting that would hide them again."""
    general, setting = SettingsSheet(book), SETTINGS["configuratie_mode_i"]
    if mode.design and (place := general.place(setting)):
        book.write(general.sheet, *place, [["Alle opties"]])
    for name in (mode.sheet, mode.wave_sheet):
        if sheet := find_sheet(book, name):
            book.set_visible(sheet, True)


def count_rows(rows: Sequence[int]) -> str:
    return "1 regel" if len(rows) == 1 else f"{len(rows)} regels"


def row_numbers(rows: Sequence[int]) -> str:
    """
    >>> row_numbers([8, 9, 10, 14])
    '8 t/m 10, 14'
    """
    spans = [f"{run[0]} t/m {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs(rows)]
    more = [f"... ({count_rows(rows)})"] if len(spans) > _MOST_RUNS else []
    return ", ".join([*spans[:_MOST_RUNS], *more])


def ask_number(session: Session, prompt: str, default: str = "") -> float | None:
    """None if the user leaves it blank."""
    try:
        return read_number(session.dialogs.ask_text(prompt, default.replace(".", ",")))
    except UnreadableCell as problem:
        raise SteentoetsError(str(problem)) from problem


def ask_edition(session: Session, prompt: str, default: str) -> str:
    return find_edition(_ask_from_editions(session, prompt, default)).short_name


def ask_editions(session: Session, prompt: str, default: str) -> list[str]:
    """One or more, each once."""
    names = re.findall(r"[^\s,;]+", _ask_from_editions(session, prompt, default)) or [""]
    return list(dict.fromkeys(find_edition(name).short_name for name in names))


def _ask_from_editions(session: Session, prompt: str, default: str) -> str:
    return session.dialogs.ask_text(f"{prompt}\n\nKies uit {EDITION_LABELS}.", default)


def open_in_its_program(path: Path) -> None:
    path = seen_from_outside(path.absolute())
    # Windows opens a path as it is, but not every address with a coded letter in it.
    if not webbrowser.open(str(path) if os.name == "nt" else path.as_uri()):
        raise SteentoetsError(f"De browser start niet. Open zelf {path}.")


def sheets_of_a_calculation(book: Book) -> list[str]:
    """All that it may write in or hide parts of, and that must therefore have no filter on."""
    own = (sheet for mode in (*MODES, *all_modes(book)) for sheet in mode.sheets)
    return [*own, PROFILE_SHEET, SETTINGS_SHEET, GRASS_SHEET, *PROBABILITY_SHEETS]
