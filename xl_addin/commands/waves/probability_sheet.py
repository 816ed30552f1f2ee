"""Put new tables on Faalkansgolven."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import one_in
from workbook_template.book import Book, CellValue
from workbook_template.probability.cells import read_probability
from workbook_template.probability.waves import FIELDS, MOST_LINES, create_waves_table, format_lines
from xl_addin.commands.waves.levels import Series, as_written
from xl_addin.commands.waves.line_sheet import Line, rows_below
from xl_addin.commands.waves.probability_old import OldSheet, TableKey

_EMPTY: Line = dict.fromkeys(field.key for field in FIELDS)


class NewTable(NamedTuple):
    key: TableKey
    levels: list[float]
    exported: Mapping[str, Series]  # by cover
    kept: Mapping[str, Series]  # the covers that the sheet has and the export lacks


def write_tables(book: Book, old: OldSheet, tables: Sequence[NewTable]) -> None:
    sheet = old.table or create_waves_table(book)
    free_rows, lines = rows_below(sheet), dict[int, Line]()
    for table in tables:
        lines |= _table_lines(old, table, free_rows) | old.handed_over(table.key)
    if max(lines) > MOST_LINES:
        raise SteentoetsError(f"Werkblad {sheet.sheet} kan ten hoogste {MOST_LINES} rijen hebben.")
    with_probability = [row for row, line in lines.items() if line.get("exceedance")]
    format_lines(book, sheet, with_probability)
    old.write(book, sheet, lines)


def _table_lines(old: OldSheet, table: NewTable, free_rows: Iterator[int]) -> dict[int, Line]:
    """A level keeps its row. Another takes that of a level that went, or else a free one."""
    key, old_rows = table.key, old.rows(table.key)
    by_level = {old.number(row, "levels"): row for row in old_rows}
    staying = {level: by_level[level] for level in table.levels if level in by_level}
    spare = (row for row in old_rows if row not in staying.values())
    rows = [staying.get(level) or next(spare, 0) or next(free_rows) for level in table.levels]
    lines = {row: dict(_EMPTY) for row in spare}
    start, end = key.bounds
    shared: Line = {"sheet": old.own, "start": start, "end": end, "exceedance": _probability(key)}
    for level, row in zip(table.levels, rows, strict=True):
        lines[row] = shared | {"levels": level}
        for cover, series in table.exported.items():
            lines[row] |= _waves(cover, series, level)
        for cover, series in () if level in staying else table.kept.items():
            lines[row] |= _waves(cover, series, level)
            if old.first_typed(old.holding_rows(key), f"{cover}.direction") is None:
                lines[row][f"{cover}.direction"] = None
    if old.first_typed(rows, "design_level") is None:
        lines[rows[0]]["design_level"] = old.first_kept(key, "design_level")
    return lines


def _probability(key: TableKey) -> CellValue:
    text = one_in(key.probability)
    is_exact = math.isclose(read_probability(text) or 0, key.probability, rel_tol=1e-11)
    return text if is_exact else key.probability


def _waves(cover: str, series: Series, level: float) -> Line:
    _, hs, tp, direction = as_written(series, level)
    return {f"{cover}.hm0": hs, f"{cover}.period": tp, f"{cover}.direction": direction}
