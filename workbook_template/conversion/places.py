"""Where each cell of an old workbook goes in the template."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from workbook_template.book import Book, Grid, find_sheet
from workbook_template.catalogue.entries import Column, Role
from workbook_template.catalogue.settings import SETTINGS, SETTINGS_SHEET
from workbook_template.catalogue.sheets import (
    FIRST_DATA_ROW,
    FIRST_WAVE_ROW,
    MODES,
    NAME_ROW,
    OTHER_SHEETS,
)
from workbook_template.conversion.references import Move
from workbook_template.reading.cells import is_blank
from workbook_template.reading.layout import find_layout
from workbook_template.reading.modes import main_modes
from workbook_template.reading.settings import SettingsSheet


@dataclass(frozen=True, slots=True, repr=False)
class Table:
    """A sheet of segments or waves. Rows keep their numbers; the dicts map old to new columns."""

    old_sheet: str
    new_sheet: str
    grid: Grid
    first_row: int
    inputs: dict[int, int]
    outputs: dict[int, int]
    own: dict[int, int]  # these go to the far right, so that every other column has its letter
    missing: list[Column]

    def move(self, row: int | None, column: int) -> tuple[int | None, int] | None:
        place = self.inputs.get(column) or self.outputs.get(column) or self.own.get(column)
        return (row, place) if place else None


def find_tables(old: Book) -> list[Table]:
    wanted = [
        table
        for mode in main_modes(old)
        for table in (
            (mode.sheet, mode.usual.sheet, mode.columns, FIRST_DATA_ROW),
            (mode.wave_sheet, mode.usual.wave_sheet, mode.wave_columns, FIRST_WAVE_ROW),
        )
    ]
    return [
        _table(old.read(sheet), sheet, name, columns, first_row)
        for old_name, name, columns, first_row in wanted
        if (sheet := find_sheet(old, old_name))
    ]


def own_sheets(old: Book) -> list[str]:
    """The sheets that the user added and filled."""
    ours = (name for mode in main_modes(old) for name in mode.sheets)
    known = {find_sheet(old, name) for name in (*ours, *OTHER_SHEETS)}
    return [
        sheet
        for sheet in old.sheet_names()
        if sheet not in known and any(value is not None for row in old.read(sheet) for value in row)
    ]


def sheet_moves(
    tables: Sequence[Table], general: SettingsSheet, own: Sequence[str]
) -> dict[str, tuple[str, Move]]:
    """For each old sheet that formulas may refer to: its new name, and the places of its cells."""
    settings: dict[object, tuple[int, int]] = {
        general.place(setting): (setting.row, setting.column) for setting in SETTINGS.values()
    }
    moves: dict[str, tuple[str, Move]] = {t.old_sheet: (t.new_sheet, t.move) for t in tables}
    moves[general.sheet] = (SETTINGS_SHEET, lambda row, column: settings.get((row, column)))
    for sheet in own:
        moves[sheet] = (sheet, lambda row, column: (row, column))
    return moves


def template_names() -> list[str]:
    columns = (column for mode in MODES for column in (*mode.columns, *mode.wave_columns))
    levels = (name for mode in MODES for name in mode.level_names)
    return [*SETTINGS, *levels, *(column.name for column in columns)]


def _table(grid: Grid, sheet: str, name: str, columns: Sequence[Column], first_row: int) -> Table:
    layout = find_layout(sheet, grid[NAME_ROW - 1] if len(grid) >= NAME_ROW else [], columns)
    inputs: dict[int, int] = {}
    outputs: dict[int, int] = {}
    missing = []
    for column in columns:
        if place := layout.place(column):
            (inputs if column.role is Role.INPUT else outputs)[place] = column.number
        elif column.role is Role.INPUT:
            missing.append(column)
    unknown = [
        place
        for place in range(1, len(grid[0]) + 1 if grid else 0)
        if place not in inputs and place not in outputs and place not in layout.checks.values()
    ]
    # Beyond the named columns a heading alone is the original's margin, not a user's column.
    own = [
        place
        for place in unknown
        if _holds_anything(grid if place in layout.own_columns else grid[first_row - 1 :], place)
    ]
    checks = (mode.check_columns[-1] for mode in MODES if mode.sheet == name)
    last = max([columns[-1].number, *checks])
    targets = {place: number for number, place in enumerate(own, last + 1)}
    return Table(sheet, name, grid, first_row, inputs, outputs, targets, missing)


def _holds_anything(rows: Grid, column: int) -> bool:
    return not all(is_blank(row[column - 1]) for row in rows)
