"""Showing and hiding columns, rows and sheets as the settings say."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book, find_sheet
from workbook_template.catalogue.entries import Column, Setting, SettingRole
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import DESIGN
from workbook_template.derived.overview import switch_row
from workbook_template.reading.cells import cell
from workbook_template.reading.layout import Layout, read_layout, read_wave_layout
from workbook_template.reading.modes import all_modes, mode_of
from workbook_template.reading.settings import SettingsSheet, read_choices

DESIGN_SHEETS = (DESIGN.sheet, DESIGN.wave_sheet, DESIGN.overview_sheet, DESIGN.log_sheet)

_CONFIGURATION = SETTINGS["configuratie_mode_i"]
_WITHOUT_DESIGN = "WBI 2017"
_APPLIED_COLUMN = 2  # hidden; beside the configuration, the one that the sheets last followed
_SWITCH_HEADING_ROWS = 5


def apply_visibility(book: Book) -> None:
    """Columns that no setting governs stay as the user left them."""
    apply_choices(book, SettingsSheet(book), read_choices(book))


def apply_choices(book: Book, general: SettingsSheet, choices: Mapping[str, str]) -> None:
    for mode in all_modes(book):
        for read, columns in ((read_layout, mode.columns), (read_wave_layout, mode.wave_columns)):
            with suppress(SteentoetsError):  # a sheet that is missing, or whose names are unclear
                _hide_columns(book, read(book, mode), columns, choices)
    book.hide_rows(general.sheet, _hidden_settings(general, choices))
    _follow_configuration(book, general, choices[_CONFIGURATION.name])


def show_intermediates(book: Book, sheet: str, shown: bool) -> None:
    """Show or hide the intermediate columns of TOETSING or ONTWERP."""
    mode = mode_of(book, sheet)
    if mode is None:
        raise SteentoetsError("Alleen TOETSING en ONTWERP hebben kolommen met tussenresultaten.")
    layout = read_layout(book, mode)
    places = (layout.place(column) for column in mode.columns if column.shown_when.edit_mode)
    book.hide_columns(sheet, {place: not shown for place in places if place})


def _hide_columns(
    book: Book, layout: Layout, columns: Sequence[Column], choices: Mapping[str, str]
) -> None:
    hidden = {
        place: not column.shown_when.is_shown(choices)
        for column in columns
        if column.shown_when.conditions and (place := layout.place(column))
    }
    book.hide_columns(layout.sheet, hidden)


def _hidden_settings(general: SettingsSheet, choices: Mapping[str, str]) -> dict[int, bool]:
    hidden: dict[int, bool] = {}
    factor_rows = []
    for setting in SETTINGS.values():
        if place := general.place(setting):
            is_shown = setting.shown_when.is_shown(choices) or _is_unusual(setting, choices)
            if setting.shown_when.conditions or setting.shown_when.never:
                hidden[place[0]] = not is_shown
            if setting.role is SettingRole.FACTOR:
                factor_rows.append(place[0])
    first = switch_row(general, DESIGN) - _SWITCH_HEADING_ROWS
    design_half = range(first, max(factor_rows, default=0) + 1)
    return dict.fromkeys(design_half, choices[_CONFIGURATION.name] == _WITHOUT_DESIGN) | hidden


def _is_unusual(setting: Setting, choices: Mapping[str, str]) -> bool:
    """A choice that users never see must not change their results unseen."""
    return setting.shown_when.never and choices.get(setting.name) not in (None, setting.default)


def _follow_configuration(book: Book, general: SettingsSheet, configuration: str) -> None:
    """Our template follows only a change, so that a sheet which the user hid stays hidden."""
    place = general.place(_CONFIGURATION)
    if place and general.is_template:
        if cell(general.grid, place[0], _APPLIED_COLUMN) == configuration:
            return
        book.write(general.sheet, place[0], _APPLIED_COLUMN, [[configuration]])
    for name in DESIGN_SHEETS:
        if sheet := find_sheet(book, name):
            book.set_visible(sheet, configuration != _WITHOUT_DESIGN)
