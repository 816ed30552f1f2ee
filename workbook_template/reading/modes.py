"""The sheets that hold a toetsing or an ontwerp, also if they were renamed or copied."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Book, find_sheet
from workbook_template.catalogue.sheets import (
    FIRST_DATA_ROW,
    GRASS_SHEET,
    MODES,
    OTHER_SHEETS,
    Mode,
    variant,
)
from workbook_template.reading.cells import as_text

_SEARCHED = Block(1, 1, FIRST_DATA_ROW - 1, 500)  # more than row 2: rows may have been inserted


def all_modes(book: Book) -> list[Mode]:
    """Those of toetsing and then of ontwerp, each starting with its main sheet."""
    usual = (name for mode in MODES for name in mode.sheets)
    known = {find_sheet(book, name) for name in (*usual, *OTHER_SHEETS, GRASS_SHEET)}
    names = {sheet: names_on(book, sheet) for sheet in book.sheet_names() if sheet not in known}
    return [each for mode in MODES for each in _variants(book, mode, names)]


def main_modes(book: Book) -> list[Mode]:
    """Toetsing and ontwerp as the overviews show them. A missing one keeps its usual names."""
    if all(find_sheet(book, name) for mode in MODES for name in (mode.sheet, mode.wave_sheet)):
        return list(MODES)
    found = [mode for mode in all_modes(book) if not mode.is_copy]
    return [next((each for each in found if each.usual is mode), mode) for mode in MODES]


def main_mode(book: Book, *, design: bool) -> Mode:
    return main_modes(book)[design]


def mode_of(book: Book, sheet: str) -> Mode | None:
    """The mode that has this sheet as its table of segments."""
    return next((m for m in all_modes(book) if find_sheet(book, m.sheet) == sheet), None)


def names_on(book: Book, sheet: str) -> set[str]:
    """The texts above the data, in lower case."""
    try:
        cells = book.read(sheet, _SEARCHED)
    except SteentoetsError:  # a sheet of the user's own may be beyond our limits
        return set()
    return {as_text(value).strip().lower() for row in cells for value in row if value}


def holds_segments(mode: Mode, names: set[str]) -> bool:
    """A paste area or a list of the user's own has some of these names, but not all."""
    results = map(mode.output, ("score_toplaag", "eindscore"))
    telling = (*map(mode.input, ("number", "top_layer")), *results)
    return all(column.name.lower() in names for column in telling)


def _holds_waves(mode: Mode, names: set[str]) -> bool:
    return all(column.name.lower() in names for column in mode.wave_columns[:2])


def _variants(book: Book, mode: Mode, names: Mapping[str, set[str]]) -> list[Mode]:
    usual, usual_waves = find_sheet(book, mode.sheet), find_sheet(book, mode.wave_sheet)
    others = [sheet for sheet in names if holds_segments(mode, names[sheet])]
    waves = [*filter(None, [usual_waves]), *(s for s in names if _holds_waves(mode, names[s]))]
    found = []
    if usual:
        is_renamed = not usual_waves and len(waves) == 1
        found.append(variant(mode, mode.sheet, waves[0], is_copy=False) if is_renamed else mode)
    for sheet in sorted(others, key=lambda sheet: not book.is_visible(sheet)):
        found.append(variant(mode, sheet, _waves_of(mode, sheet, waves), is_copy=bool(found)))
    return found


def _waves_of(mode: Mode, sheet: str, waves: Sequence[str]) -> str:
    """The only wave sheet, or else the one with the same addition to its name."""
    addition = _addition(sheet, mode.sheet)
    alike = [each for each in waves if _addition(each, mode.wave_sheet) == addition]
    candidates = waves if len(waves) == 1 else alike
    return candidates[0] if len(candidates) == 1 else ""


def _addition(sheet: str, usual: str) -> list[str]:
    """
    >>> _addition("Toetsing (2)", "TOETSING"), _addition("Toetsgolven-2", "Toetsgolven")
    (['2'], ['2'])
    """
    return re.findall(r"[^\W_]+", sheet.casefold().replace(usual.casefold(), " "))
