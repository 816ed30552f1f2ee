"""Rekenproces: a line for each calculated row, with the route that it took."""

from __future__ import annotations

from collections import defaultdict, deque

from steentoets_core.version import __version__
from workbook_template.book import Block, Book, CellValue, Grid, find_sheet
from workbook_template.catalogue.sheets import BANNER_ROW, FIRST_DATA_ROW, Mode
from workbook_template.derived.overview import copy_banner
from workbook_template.reading.cells import as_text
from workbook_template.reading.segments import LABEL_FIELDS, SECTION_FIELDS
from workbook_template.reading.stored import StoredSheet, is_number
from workbook_template.writing.results import CalculatedSheet

ROUTE_COLUMN = 9

_Routes = defaultdict[tuple[str, ...], deque[list[CellValue]]]


def fill_log(book: Book, source: StoredSheet, calculated: CalculatedSheet | None) -> None:
    """Rows that were not calculated just now keep their line, for as long as they exist."""
    sheet = find_sheet(book, source.mode.log_sheet)
    if sheet is None:
        return
    old = book.read(sheet)
    earlier = _earlier_routes(old)
    fresh = dict(calculated.by_row()) if calculated else {}
    rows = source.calculated_rows()
    lines: dict[int, list[CellValue]] = {}
    for row, start in zip(rows, _line_starts(source, rows), strict=True):
        routes = earlier[_key(start)]
        kept = routes.popleft() if routes else None
        if row in fresh:
            lines[row] = [*start, *fresh[row].route]
        elif kept is not None:
            lines[row] = [*start, *kept]
    last_rows = {section[-1] for section in source.cross_sections()}
    ends = [number for number, row in enumerate(lines, FIRST_DATA_ROW) if row in last_rows]
    _replace_lines(book, sheet, old, list(lines.values()), ends)
    if calculated:
        copy_banner(book, source, sheet)
        book.write(sheet, BANNER_ROW, ROUTE_COLUMN, [[f"Steentoets in Python {__version__}"]])


def clear_log(book: Book, mode: Mode) -> None:
    if sheet := find_sheet(book, mode.log_sheet):
        _replace_lines(book, sheet, book.read(sheet), [], [])


def _replace_lines(book: Book, sheet: str, old: Grid, lines: Grid, ends: list[int]) -> None:
    """`old` is the whole sheet, and `ends` are the rows that close a cross-section."""
    height = max(len(lines), len(old) - FIRST_DATA_ROW + 1)
    width = max(map(len, [*lines, *old[:1]]), default=0)
    if height > 0:
        padded = [*lines, *[[]] * (height - len(lines))]
        book.write(
            sheet, FIRST_DATA_ROW, 1, [[*line, *[None] * (width - len(line))] for line in padded]
        )
        block = Block(FIRST_DATA_ROW, 1, FIRST_DATA_ROW + height - 1, ROUTE_COLUMN - 1)
        book.draw_separators(sheet, block, ends)


def _line_starts(source: StoredSheet, rows: list[int]) -> Grid:
    """Columns A:H, which say which segment a line is about."""
    mode = source.mode
    columns = [
        *map(mode.input, (*LABEL_FIELDS, *SECTION_FIELDS)),
        *map(mode.output, ("zo", "zb", "segmenttype")),
    ]
    return [
        [None if isinstance(value, float) and not is_number(value) else value for value in line]
        for line in source.values(columns, rows)
    ]


def _earlier_routes(log: Grid) -> _Routes:
    routes: _Routes = defaultdict(deque)
    for line in log[FIRST_DATA_ROW - 1 :]:
        start, route = line[: ROUTE_COLUMN - 1], line[ROUTE_COLUMN - 1 :]
        routes[_key(start)].append([step for step in route if step is not None])
    return routes


def _key(start: list[CellValue]) -> tuple[str, ...]:
    return tuple(map(as_text, start))
