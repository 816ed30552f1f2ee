"""Toetsgolven or Ontwerpgolven as a `WaveTable`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable
from workbook_template.book import Book, Grid
from workbook_template.catalogue.columns import LEVEL_COUNT, LEVEL_SPAN, SECTOR_BOUNDS, WAVE_TABLES
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.sheets import FIRST_WAVE_ROW, LEVEL_ROW, NAME_ROW, Mode
from workbook_template.reading.cells import UnreadableCell, cell, is_blank, read_number, remark_at
from workbook_template.reading.formats import InputFormats
from workbook_template.reading.layout import Layout, find_layout, require_wave_sheet
from workbook_template.reading.slips import likely_slip
from workbook_template.reading.wave_slips import Numbers, level_slips, overlaps, stretch_slips


@dataclass(frozen=True, slots=True)
class WaveSheet:
    table: WaveTable
    rows: list[int]  # the sheet row of each stretch
    layout: Layout

    def problems(self) -> list[Message]:
        """Every cell that could not be read, whether or not a cross-section needs it."""
        messages = (message for s in self.table.stretches for message in s.reader_messages)
        return [each for each in dict.fromkeys(messages) if each.severity is Severity.ERROR]


def read_waves(book: Book, mode: Mode) -> WaveTable:
    return read_wave_sheet(book, mode).table


def read_wave_sheet(
    book: Book, mode: Mode, settings: Settings | None = None, remarks: Sequence[Message] = ()
) -> WaveSheet:
    """With `settings`, a cell in a column that they do not use is no problem.

    `remarks` hold for every stretch, and so reach every row that is calculated.
    """
    sheet = require_wave_sheet(book, mode)
    grid = book.read(sheet)
    layout = find_layout(
        sheet, grid[NAME_ROW - 1] if len(grid) >= NAME_ROW else [], mode.wave_columns
    )
    layout.require(c for c in mode.wave_columns if c.field in ("start", "end", "design_level"))
    placed = [(c, place) for c in mode.wave_columns if (place := layout.place(c))]
    rows = [
        row
        for row in range(FIRST_WAVE_ROW, len(grid) + 1)
        if not all(is_blank(grid[row - 1][place - 1]) for _, place in placed)
    ]
    unused = _unused_fields(settings)
    counting = {place: column for column, place in placed if column.field not in unused}
    formats = InputFormats(book, sheet, grid, rows, counting)
    levels, on_levels = _read_levels(book, sheet, grid, placed)
    numbers, messages = {}, {}
    for row in rows:
        numbers[row], problems = _read_numbers(sheet, row, grid, placed, unused)
        slips = () if problems else _slips(row, numbers[row], levels, counting, formats)
        on_cells = [remark_at(sheet, row, place, text) for place, text in slips]
        messages[row] = [*on_levels, *problems, *on_cells, *remarks]
    for upper, lower in overlaps(numbers):
        text = (
            f"Rij {upper} en rij {lower} geven golven voor hetzelfde stuk dijk, en Steentoets "
            "gebruikt er maar één. Verwijder een van beide, of verbeter van en tot."
        )
        for row in (upper, lower):
            messages[row].append(remark_at(sheet, lower, placed[0][1], text))
    stretches = [_stretch(numbers[row], messages[row]) for row in rows]
    return WaveSheet(WaveTable(levels, stretches), rows, layout)


def _unused_fields(settings: Settings | None) -> set[str]:
    if settings is None:
        return set()
    edition = find_edition(settings.edition)
    unused = {"mean_low_water"} if settings.area.is_lake else {"lake_level"}
    if settings.area.is_lake and edition.has_lake_level:
        unused.add("mean_high_water")
    if not edition.wave_sectors:
        unused.update(f"{table}.{bound}" for table in WAVE_TABLES for bound in SECTOR_BOUNDS)
    return unused if settings.current else {*unused, "current"}


def _read_levels(
    book: Book, sheet: str, grid: Grid, placed: list[tuple[Column, int]]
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
    percentages = book.percentages(sheet, [(LEVEL_ROW, place) for place in places])
    slips = [
        (
            index,
            likely_slip(
                level or 0.0, LEVEL_SPAN, "m+NAP", as_percentage=(LEVEL_ROW, place) in percentages
            ),
        )
        for index, (level, place) in enumerate(zip(levels, places, strict=True))
    ]
    slips += level_slips(levels) if not problems else ()
    return levels, problems + [remark_at(sheet, LEVEL_ROW, places[i], t) for i, t in slips if t]


def _read_numbers(
    sheet: str, row: int, grid: Grid, placed: list[tuple[Column, int]], unused: set[str]
) -> tuple[Numbers, list[Message]]:
    numbers: dict[str, float | None] = {}
    problems = []
    for column, place in placed:
        try:
            numbers[column.field] = read_number(grid[row - 1][place - 1], unit=column.unit)
        except UnreadableCell as problem:
            numbers[column.field] = None
            if column.field not in unused:
                problems.append(problem.message(sheet, row, place, column.field))
    return numbers, problems


def _slips(
    row: int,
    numbers: Numbers,
    levels: Sequence[float | None],
    counting: dict[int, Column],
    formats: InputFormats,
) -> Iterator[tuple[int, str]]:
    """The place of each doubtful cell, with one thing to say about it."""
    covered = formats.covered(row)
    used = {column.field: numbers[column.field] for column in counting.values()}
    together = dict(stretch_slips(used, levels))
    for place, column in counting.items():
        as_percentage = (row, place) in formats.percentages
        value = numbers[column.field] or 0.0
        alone = likely_slip(value, column.plausible, column.unit, as_percentage=as_percentage)
        if text := alone or covered.get(place) or together.get(column.field):
            yield place, text


def _stretch(numbers: Numbers, messages: Sequence[Message]) -> Stretch:
    fields: dict[str, Any] = {name: value for name, value in numbers.items() if "." not in name}
    for table in WAVE_TABLES:
        hs, period, direction = (
            tuple(numbers.get(f"{table}.{quantity}.{level}") for level in range(LEVEL_COUNT))
            for quantity in ("hs", "period", "direction")
        )
        sector = (numbers.get(f"{table}.{bound}") for bound in SECTOR_BOUNDS)
        fields[table] = Waves(hs, period, direction, *sector)
    return Stretch(**fields, reader_messages=tuple(messages))
