"""The overviews: the chosen columns of TOETSING and ONTWERP, at their usual places."""

from __future__ import annotations

from collections.abc import Mapping

from workbook_template.book import Block, Book, Look, find_sheet
from workbook_template.catalogue.colours import PLAIN, SCORE_LOOKS
from workbook_template.catalogue.entries import Column, Kind
from workbook_template.catalogue.sheets import (
    BANNER_ROW,
    FIRST_DATA_ROW,
    OVERVIEW_SWITCH_COLUMN,
    Mode,
)
from workbook_template.reading.cells import as_text, cell
from workbook_template.reading.segments import COORDINATE_FIELDS, SLOPE_FIELDS
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.stored import StoredSheet
from workbook_template.writing.marks import MARKED_BY, mark_rows


def overview_columns(mode: Mode) -> tuple[Column, ...]:
    return mode.columns[: mode.output("waarschuwing").number]


def overview_check_column(mode: Mode) -> int:
    """Hidden, in the template: each row's checksum, to tell it from the row now in its place."""
    return len(overview_columns(mode)) + 1


def switches_name(mode: Mode) -> str:
    """The name of the row of Algemeen that chooses the columns."""
    return "toonuitkomsten_o" if mode.design else "toonuitkomsten_t"


def switch_row(general: SettingsSheet, mode: Mode) -> int:
    """The original has no name in that row, only a fixed place."""
    named = (row for row, cells in enumerate(general.grid, 1) if cells[0] == switches_name(mode))
    return next(named, mode.overview_switch_row)


def fill_overview(
    book: Book, source: StoredSheet, general: SettingsSheet, choices: Mapping[str, str]
) -> None:
    sheet = find_sheet(book, source.mode.overview_sheet)
    if sheet is None:
        return
    columns = overview_columns(source.mode)
    shown = _chosen_columns(source.mode, general, choices)
    book.hide_columns(sheet, {column.number: column.number not in shown for column in columns})

    copied = [column if column.number in shown else None for column in columns]
    filled = dict(zip(source.rows, source.values(copied, source.rows), strict=True))
    last = max([len(book.read(sheet)), *source.rows[-1:]])
    if rows := range(FIRST_DATA_ROW, last + 1):
        empty = [None] * len(columns)
        book.write(sheet, rows.start, 1, [filled.get(row, empty) for row in rows])
        ends = [section[-1] for section in source.cross_sections()]
        book.draw_separators(sheet, Block(rows.start, 1, last, len(columns)), ends)
        _mark(book, sheet, source, rows)
        if source.layout.checks:
            checksums = [[source.checksum(row) if row in filled else None] for row in rows]
            book.write(sheet, rows.start, overview_check_column(source.mode), checksums)
        if not general.is_template:
            _format(book, sheet, [column for column in copied if column], rows)
    copy_banner(book, source, sheet)


def _mark(book: Book, sheet: str, source: StoredSheet, rows: range) -> None:
    mode = source.mode
    columns = [column for column in mode.columns if column.field in MARKED_BY]
    keys = [column.field for column in columns]
    values: dict[int, dict[str, object]] = {row: {} for row in rows}
    for row, cells in zip(source.rows, source.values(columns, source.rows), strict=True):
        values[row] = dict(zip(keys, cells, strict=True))
    mark_rows(book, sheet, values, *(mode.output(key).number for key in ("indicator", "eindscore")))


def _format(book: Book, sheet: str, columns: list[Column], rows: range) -> None:
    """The original's macros copy the formats with the rows, so its columns have none."""
    for column in columns:
        block = Block(rows[0], column.number, rows[-1], column.number)
        if column.kind is Kind.SCORE and column.field != "eindscore":
            book.set_look_by_value(sheet, block, SCORE_LOOKS, PLAIN)
        elif column.number_format != "General":
            book.set_look(sheet, block, Look(number_format=column.shown_format))


def copy_banner(book: Book, source: StoredSheet, sheet: str) -> None:
    """A printed page names the edition that gave its results."""
    banner = as_text(cell(source.grid, BANNER_ROW, 1))
    if banner and book.read(sheet, Block(BANNER_ROW, 1, BANNER_ROW, 1)) != [[banner]]:
        book.write(sheet, BANNER_ROW, 1, [[banner]])


def _chosen_columns(mode: Mode, general: SettingsSheet, choices: Mapping[str, str]) -> set[int]:
    row, shift = switch_row(general, mode), OVERVIEW_SWITCH_COLUMN - 1
    chosen = {
        column.number
        for column in overview_columns(mode)
        if as_text(cell(general.grid, row, column.number + shift)).strip() == "1"
    }
    slopes, coordinates = (
        {mode.input(field).number for field in fields}
        for fields in (SLOPE_FIELDS, COORDINATE_FIELDS)
    )
    # The notation that is not in use is blank or out of date: show the other in its place.
    used, unused = (
        (coordinates, slopes) if choices["coord_talud_i"] == "c" else (slopes, coordinates)
    )
    if chosen & unused and not chosen & used:
        chosen |= used
    switched_off = {
        column.number
        for column in mode.columns
        if column.shown_when.conditions and not column.shown_when.is_shown(choices)
    }
    return chosen - switched_off
