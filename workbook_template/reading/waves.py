"""Toetsgolven or Ontwerpgolven as a `WaveTable`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from steentoets_core.model.messages import Message, SteentoetsError
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable
from workbook_template.book import Book, CellValue, Grid
from workbook_template.catalogue.columns import LEVEL_COUNT, WAVE_TABLES
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.sheets import FIRST_WAVE_ROW, LEVEL_ROW, NAME_ROW, Mode
from workbook_template.reading.cells import UnreadableCell, cell, is_blank, read_number
from workbook_template.reading.layout import Layout, find_layout, require_sheet


@dataclass(frozen=True, slots=True)
class WaveSheet:
    table: WaveTable
    rows: list[int]  # the sheet row of each stretch
    layout: Layout

    def problems(self) -> list[Message]:
        """Every cell that could not be read, whether or not a cross-section needs it."""
        messages = (message for s in self.table.stretches for message in s.reader_messages)
        return list(dict.fromkeys(messages))


def read_waves(book: Book, mode: Mode) -> WaveTable:
    return read_wave_sheet(book, mode).table


def read_wave_sheet(book: Book, mode: Mode, settings: Settings | None = None) -> WaveSheet:
    """With `settings`, an unreadable cell in a column that they do not use is no problem."""
    sheet = require_sheet(book, mode.wave_sheet)
    grid = book.read(sheet)
    layout = find_layout(
        sheet, grid[NAME_ROW - 1] if len(grid) >= NAME_ROW else [], mode.wave_columns
    )
    layout.require(c for c in mode.wave_columns if c.field in ("start", "end", "design_level"))
    placed = [(c, place) for c in mode.wave_columns if (place := layout.place(c))]
    levels, level_problems = _read_levels(sheet, grid, placed)
    rows = [
        row
        for row in range(FIRST_WAVE_ROW, len(grid) + 1)
        if not all(is_blank(grid[row - 1][place - 1]) for _, place in placed)
    ]
    unused = _unused_fields(settings)
    stretches = [
        _read_stretch(sheet, row, grid[row - 1], placed, unused, level_problems) for row in rows
    ]
    return WaveSheet(WaveTable(levels, stretches), rows, layout)


def _unused_fields(settings: Settings | None) -> set[str]:
    if settings is None:
        return set()
    unused = {"mean_low_water", "mean_high_water"} if settings.area.is_lake else {"lake_level"}
    return unused if settings.current else {*unused, "current"}


def _read_levels(
    sheet: str, grid: Grid, placed: list[tuple[Column, int]]
) -> tuple[list[float | None], list[Message]]:
    """From table 1: the formulas that repeat them for tables 2 and 3 turn a blank into 0."""
    places = [place for column, place in placed if column.field.startswith("columns.period")]
    if len(places) < LEVEL_COUNT:
        raise SteentoetsError(
            f"In rij {NAME_ROW} van werkblad {sheet} ontbreken kolomnamen van tabel 1, waarboven "
            "de waterstanden staan. Neem ze over uit een nieuwe werkmap."
        )
    levels: list[float | None] = []
    problems = []
    for place in places:
        try:
            levels.append(read_number(cell(grid, LEVEL_ROW, place), unit="m+NAP"))
        except UnreadableCell as problem:
            levels.append(None)
            problems.append(problem.message(sheet, LEVEL_ROW, place, "levels"))
    return levels, problems


def _read_stretch(
    sheet: str,
    row: int,
    cells: list[CellValue],
    placed: list[tuple[Column, int]],
    unused: set[str],
    level_problems: list[Message],
) -> Stretch:
    numbers: dict[str, float | None] = {}
    problems = list(level_problems)
    for column, place in placed:
        try:
            numbers[column.field] = read_number(cells[place - 1], unit=column.unit)
        except UnreadableCell as problem:
            numbers[column.field] = None
            if column.field not in unused:
                problems.append(problem.message(sheet, row, place, column.field))
    fields: dict[str, Any] = {name: value for name, value in numbers.items() if "." not in name}
    for table in WAVE_TABLES:
        hs, period, direction = (
            tuple(numbers.get(f"{table}.{quantity}.{level}") for level in range(LEVEL_COUNT))
            for quantity in ("hs", "period", "direction")
        )
        fields[table] = Waves(hs, period, direction)
    return Stretch(**fields, reader_messages=tuple(problems))
