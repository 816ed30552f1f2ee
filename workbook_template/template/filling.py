"""Putting input into a fresh template, whose columns all stand at their usual places."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from workbook_template.book import Book, CellValue, Formula
from workbook_template.catalogue.columns import WAVE_TABLES
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.sheets import LEVEL_ROW, Mode


def level_columns(mode: Mode, table: int) -> list[Column]:
    """The columns above which a wave table (from 0) shows its water levels."""
    prefix = f"{list(WAVE_TABLES)[table]}.period."
    return [column for column in mode.wave_columns if column.field.startswith(prefix)]


def repeated_level(mode: Mode, level: int, value: CellValue = None) -> Formula:
    """Tables 2 and 3 repeat the levels of table 1, and a blank one stays blank."""
    cell = f"${level_columns(mode, 0)[level].letter}${LEVEL_ROW}"
    shown = value.value if isinstance(value, Formula) else value
    return Formula(f'IF({cell}="","",{cell})', shown if isinstance(shown, float | str) else "")


def write_levels(book: Book, mode: Mode, levels: Sequence[CellValue]) -> None:
    for table in range(len(WAVE_TABLES)):
        for level, (column, value) in enumerate(
            zip(level_columns(mode, table), levels, strict=False)
        ):
            cell = repeated_level(mode, level, value) if table else value
            book.write(mode.wave_sheet, LEVEL_ROW, column.number, [[cell]])


def write_rows(
    book: Book,
    sheet: str,
    top: int,
    columns: Sequence[Column],
    rows: Sequence[Mapping[str, CellValue]],
) -> None:
    """Each row gives its input by the `field` of a column."""
    inputs = {column.field: column.number for column in columns if column.role == "input"}
    grid: list[list[CellValue]] = [[None] * columns[-1].number for _ in rows]
    for line, row in zip(grid, rows, strict=True):
        for field, value in row.items():
            line[inputs[field] - 1] = value
    book.write(sheet, top, 1, grid)
