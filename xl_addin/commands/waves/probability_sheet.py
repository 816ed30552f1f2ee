"""Put new tables on Faalkansgolven.

No line moves, so the user's own columns stay beside theirs, and formulas keep their meaning.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import one_in
from workbook_template.book import Book, CellValue, runs
from workbook_template.plain_table import Table
from workbook_template.probability.cells import read_probability
from workbook_template.probability.waves import FIELDS, MOST_LINES, create_waves_table, format_lines
from workbook_template.reading.cells import UnreadableCell, is_blank, read_number
from xl_addin.commands.waves.levels import Series, as_written
from xl_addin.commands.waves.probability_old import OldSheet, TableKey

Line = dict[str, CellValue]  # by key of a field; what it lacks stays as it is

_EMPTY: Line = dict.fromkeys(field.key for field in FIELDS)


class NewTable(NamedTuple):
    key: TableKey
    levels: list[float]
    exported: Mapping[str, Series]  # by cover
    kept: Mapping[str, Series]  # the covers that the sheet has and the export lacks


def write_tables(book: Book, old: OldSheet, tables: Sequence[NewTable]) -> None:
    sheet = old.table or create_waves_table(book)
    used = (row for row, cells in enumerate(sheet.grid, 1) if not all(map(is_blank, cells)))
    free_rows = count(max(used) + 1)
    lines: dict[int, Line] = {}
    for table in tables:
        lines.update(_table_lines(old, sheet, table, free_rows))
        lines.update({r: _place(old, r) | {"sheet": old.other} for r in old.shared_rows(table.key)})
    if max(lines) > MOST_LINES:
        raise SteentoetsError(f"Werkblad {sheet.sheet} kan ten hoogste {MOST_LINES} rijen hebben.")
    # A line without Van and Tot goes on from the one above, which may be emptied or relabelled.
    following = [
        r for above, r in pairwise(sorted(old.places)) if above in lines and r not in lines
    ]
    lines |= {row: _place(old, row) for row in following if is_blank(sheet.value(row, "start"))}
    with_probability = [row for row, line in lines.items() if line.get("exceedance")]
    format_lines(book, sheet, with_probability)
    _write_blocks(book, old, sheet, lines)


def _table_lines(
    old: OldSheet, sheet: Table, table: NewTable, free_rows: Iterator[int]
) -> dict[int, Line]:
    """A level keeps its row. Another takes that of a level that went, or else a free one."""
    key, old_rows = table.key, old.rows(table.key)
    by_level = {_level(sheet, row): row for row in old_rows}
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
        lines[rows[0]]["design_level"] = old.design_level(key)
    return lines


def _level(sheet: Table, row: int) -> float | None:
    try:
        return read_number(sheet.value(row, "levels"))
    except UnreadableCell:
        return None


def _probability(key: TableKey) -> CellValue:
    text = one_in(key.probability)
    is_exact = math.isclose(read_probability(text) or 0, key.probability, rel_tol=1e-11)
    return text if is_exact else key.probability


def _waves(cover: str, series: Series, level: float) -> Line:
    _, hs, tp, direction = as_written(series, level)
    return {f"{cover}.hm0": hs, f"{cover}.period": tp, f"{cover}.direction": direction}


def _place(old: OldSheet, row: int) -> Line:
    """Blad, Van and Tot in full, for a line that may have had them from the one above."""
    place = old.places[row]
    if old.table and not is_blank(old.table.value(row, "start")):
        return {}
    return {"sheet": place.sheet or None, "start": place.start, "end": place.end}


def _write_blocks(book: Book, old: OldSheet, sheet: Table, lines: Mapping[int, Line]) -> None:
    """One for each run of our own columns. The lines in between get what they had."""
    rows = range(min(lines), max(lines) + 1)
    fields = {column: field for field, column in sheet.places.items()}
    for columns in runs(fields):
        block = [
            [lines.get(row, {}).get(fields[c], old.typed(row, fields[c])) for c in columns]
            for row in rows
        ]
        book.write(sheet.sheet, rows.start, columns.start, block)
