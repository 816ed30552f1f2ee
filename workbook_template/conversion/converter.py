"""An old workbook's input, waves and settings, moved to a fresh template."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.settings import Settings
from workbook_template.book import Block, Book, CellValue, Look, column_letter, find_sheet
from workbook_template.catalogue import settings as info
from workbook_template.catalogue.entries import SettingRole
from workbook_template.catalogue.layout_2014 import IMPORT_SHEET
from workbook_template.catalogue.settings import EDITION_SETTING, SETTINGS, SETTINGS_SHEET
from workbook_template.catalogue.sheets import (
    BANNER_ROW,
    FIRST_DATA_ROW,
    LEVEL_ROW,
    MODES,
    NAME_ROW,
    OVERVIEW_SWITCH_COLUMN,
    Mode,
)
from workbook_template.conversion.carrier import Carrier
from workbook_template.conversion.places import (
    Table,
    find_tables,
    own_sheets,
    sheet_moves,
    template_names,
)
from workbook_template.conversion.references import Translator
from workbook_template.derived import refresh
from workbook_template.derived.overview import overview_columns, switch_row
from workbook_template.files.file_book import FileBook
from workbook_template.grass.sheet import copy_grass_sheet
from workbook_template.probability.conversion import copy_choices, copy_waves, result_sheets
from workbook_template.reading.cells import as_text, cell, is_blank
from workbook_template.reading.edition import banner_edition
from workbook_template.reading.settings import SettingsSheet, read_choices, read_settings
from workbook_template.reading.sheet import filled_modes
from workbook_template.template.build import new_book
from workbook_template.template.filling import level_columns, write_levels
from workbook_template.template.info_sheet import NO_OPENING, OWN_FACTOR_COLUMN

_NEVER_CARRIED = (
    "Niet overgenomen: de resultaten (bereken de nieuwe werkmap), eigen opmaak, notities bij "
    "cellen, afbeeldingen, macro's, en eigen tekst op de andere bladen van Steentoets."
)
_OWN_HEADING = Look(fill="E7E6E6", text_colour="000000", wrap=True)
_OWN_WIDTH = 14


@dataclass(frozen=True, slots=True)
class Conversion:
    book: FileBook
    notes: list[str]  # Dutch: what moved, and what could not be carried over


def to_template(old: Book, edition: str | None = None) -> Conversion:
    """The workbook keeps its own edition, unless another is given."""
    general, modes = SettingsSheet(old), filled_modes(old) or MODES[:1]
    settings = read_settings(old, edition, modes[0])
    choices = read_choices(old) | {EDITION_SETTING.name: find_edition(settings.edition).short_name}
    new = new_book(settings.edition, choices)
    tables, results = find_tables(old), result_sheets(old)
    extra_sheets = [sheet for sheet in own_sheets(old) if sheet not in results]
    translator = Translator(sheet_moves(tables, general, extra_sheets), template_names())
    carrier = Carrier(old, new, translator)

    notes = list(_edition_notes(old, modes, settings))
    notes += [note for table in tables for note in _carry_table(table, new, carrier, choices)]
    _carry_levels(tables, new, carrier)
    _carry_numbers(general, new, carrier)
    _carry_overview_switches(general, new)
    notes += _carry_own_values(settings, new)
    _carry_import_sheet(old, new)
    notes += _carry_companions(old, new)
    notes += [
        _carry_own_sheet(old, s, new, carrier) for s in extra_sheets if not find_sheet(new, s)
    ]
    notes += _carry_visibility(old, tables, new)
    notes += [note.text for note in refresh(new, [])]
    return Conversion(new, [*notes, *carrier.notes(), _NEVER_CARRIED])


def _edition_notes(old: Book, modes: Sequence[Mode], settings: Settings) -> Iterator[str]:
    """The template has one edition for both sheets."""
    for sheet in filter(None, (find_sheet(old, mode.sheet) for mode in modes)):
        if (named := banner_edition(old, sheet)) and named != settings.edition:
            taken = find_edition(settings.edition).full_label
            yield f"{sheet} noemde editie {named}; de nieuwe werkmap rekent met {taken}."


def _carry_table(
    table: Table, new: Book, carrier: Carrier, choices: dict[str, str]
) -> Iterator[str]:
    old_sheet, sheet, end = table.old_sheet, table.new_sheet, len(table.grid) + 1
    carrier.copy(old_sheet, sheet, range(table.first_row, end), table.inputs, is_input=True)
    carrier.copy(old_sheet, sheet, range(NAME_ROW, end), table.own, is_input=False)
    new.set_column_widths(sheet, dict.fromkeys(table.own.values(), _OWN_WIDTH))
    for before, after in table.own.items():
        new.set_look(sheet, Block(BANNER_ROW, after, table.first_row - 1, after), _OWN_HEADING)
        yield (
            f"Uw eigen kolom {old_sheet}!{column_letter(before)} staat nu in kolom "
            f"{column_letter(after)}, rechts van de kolommen van Steentoets."
        )
    missing = [c.name for c in table.missing if c.name and c.shown_when.is_shown(choices)]
    if missing and end > table.first_row:
        names = ", ".join(missing)
        yield f"In rij {NAME_ROW} van {old_sheet} ontbrak {names}; die invoer is leeg gebleven."


def _carry_levels(tables: list[Table], new: Book, carrier: Carrier) -> None:
    for mode in MODES:
        for table in (table for table in tables if table.new_sheet == mode.wave_sheet):
            sources = {after: before for before, after in table.inputs.items()}
            places = (sources.get(column.number) for column in level_columns(mode, 0))
            levels = [p and carrier.value(table.old_sheet, LEVEL_ROW, p) for p in places]
            write_levels(new, mode, levels)


def _carry_numbers(general: SettingsSheet, new: Book, carrier: Carrier) -> None:
    """The drop-downs are in the new book from the start."""
    for setting in SETTINGS.values():
        place = general.place(setting)
        if place and not setting.choices and setting.role is not SettingRole.STAMP:
            value = carrier.value(general.sheet, *place)
            new.write(SETTINGS_SHEET, setting.row, setting.column, [[value]])


def _carry_overview_switches(general: SettingsSheet, new: Book) -> None:
    for mode in MODES:
        row, count = switch_row(general, mode), len(overview_columns(mode))
        switches = [cell(general.grid, row, OVERVIEW_SWITCH_COLUMN + n) for n in range(count)]
        chosen = [1.0 if as_text(switch).strip() == "1" else None for switch in switches]
        if any(chosen):
            new.write(SETTINGS_SHEET, mode.overview_switch_row, OVERVIEW_SWITCH_COLUMN, [chosen])


def _carry_own_values(settings: Settings, new: Book) -> Iterator[str]:
    """The user's changes to Info."""
    openings: dict[float, CellValue] = {
        code: info.WIDEST_JOINT if size is None else size or NO_OPENING
        for code, size in settings.openings_mm.items()
    }
    grid = new.read(info.INFO_SHEET)
    rows = {
        cells[info.INFO_LABEL_COLUMN - 1]: row for row, cells in reversed([*enumerate(grid, 1)])
    }
    changes = [
        (rows[key], column, value)
        for column, values in (
            (info.INFO_DENSITY_COLUMN, settings.densities.items()),
            (info.INFO_OPENING_COLUMN, openings.items()),
            (info.INFO_POROSITY_COLUMN, settings.porosities.items()),
            (OWN_FACTOR_COLUMN, settings.stability_factors.items()),
        )
        for key, value in values
    ]
    for row, column, value in changes:
        new.write(info.INFO_SHEET, row, column, [[value]])
        new.set_look(info.INFO_SHEET, Block(row, column, row, column), Look(bold=True))
    if changes:
        yield f"Uw eigen waarden in Info ({len(changes)}) zijn overgenomen; ze staan er vet."


def _carry_import_sheet(old: Book, new: Book) -> None:
    if sheet := find_sheet(old, IMPORT_SHEET):
        new.write(IMPORT_SHEET, FIRST_DATA_ROW, 1, old.read(sheet)[FIRST_DATA_ROW - 1 :])


def _carry_companions(old: Book, new: Book) -> Iterator[str]:
    for copy, advice in (
        (copy_grass_sheet, "beoordeel het gras"),
        (copy_choices, "bereken de faalkans"),
        (copy_waves, "bereken de faalkans"),
    ):
        before = set(new.sheet_names())
        with suppress(SteentoetsError):  # a user's own sheet that happens to have such a name
            copy(old, new)
        for sheet in sorted(set(new.sheet_names()) - before):
            yield f"De invoer van werkblad {sheet} is overgenomen; {advice} opnieuw."


def _carry_own_sheet(old: Book, sheet: str, new: Book, carrier: Carrier) -> str:
    grid = old.read(sheet)
    new.add_sheet(sheet)
    new.set_visible(sheet, old.is_visible(sheet))
    columns = {column: column for column in range(1, len(grid[0]) + 1)}
    carrier.copy(sheet, sheet, range(1, len(grid) + 1), columns, is_input=False)
    return f"Uw eigen werkblad '{sheet}' is overgenomen, zonder opmaak en grafieken."


def _carry_visibility(old: Book, tables: list[Table], new: Book) -> Iterator[str]:
    """A hidden sheet is not calculated, so it matters to the results."""
    for mode in MODES:
        for table in (table for table in tables if table.new_sheet == mode.sheet):
            visible = old.is_visible(table.old_sheet)
            for sheet in mode.sheets:
                new.set_visible(sheet, visible)
            rows = table.grid[table.first_row - 1 :]
            if not visible and any(not is_blank(row[c - 1]) for row in rows for c in table.inputs):
                yield (
                    f"Werkblad {mode.sheet} was verborgen en blijft dat. De regels erin zijn "
                    "overgenomen, maar worden pas berekend als het blad zichtbaar is."
                )
