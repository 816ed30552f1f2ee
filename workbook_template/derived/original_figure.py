"""Dwarsprofiel in a workbook of the original, which only its own macros can draw."""

from __future__ import annotations

import math
from collections.abc import Sequence

from workbook_template.book import Block, Book, CellValue, Grid, find_sheet
from workbook_template.catalogue.colours import OLD, OLD_PREFIX, PLAIN, SCORE_LOOKS
from workbook_template.derived.profile_layout import FIRST_TABLE_ROW, PROFILE_SHEET
from workbook_template.reading.cells import as_text, cell
from workbook_template.reading.stored import StoredSheet
from workbook_template.writing.messages import Note

_TITLE = (1, 3)  # which the macros fill anew
_COLUMNS = range(2, 7)  # both ends of a segment, and its final score
_NOTE = f"Blad {PROFILE_SHEET} is verouderd, en zo gemarkeerd."
_ADVICE = " Alleen de macro's van deze werkmap tekenen het. Na Converteer loopt de figuur mee."


def mark_figure(book: Book, sources: Sequence[StoredSheet]) -> Note | None:
    """It is old unless it shows a cross-section with the scores that this has now."""
    sheet = find_sheet(book, PROFILE_SHEET)
    grid = book.read(sheet) if sheet else []
    table = _table(grid)
    if sheet is None or not table:
        return None
    title = as_text(cell(grid, *_TITLE))
    was_marked, title = (
        title.startswith(OLD_PREFIX.strip()),
        title.removeprefix(OLD_PREFIX.strip()).strip(),
    )
    scores = Block(FIRST_TABLE_ROW, _COLUMNS[-1], FIRST_TABLE_ROW + len(table) - 1, _COLUMNS[-1])
    if any(_shows(table, source, rows) for source in sources for rows in source.cross_sections()):
        if was_marked:
            book.write(sheet, *_TITLE, [[title or None]])
            book.set_look_by_value(sheet, scores, SCORE_LOOKS, PLAIN)
        return None
    book.write(sheet, *_TITLE, [[(OLD_PREFIX + title).strip()]])
    book.set_look(sheet, scores, OLD)
    return Note(_NOTE, is_urgent=False) if was_marked else Note(_NOTE + _ADVICE)


def _table(grid: Grid) -> Grid:
    rows = ([cell(grid, row, n) for n in _COLUMNS] for row in range(FIRST_TABLE_ROW, len(grid) + 1))
    return [row for row in rows if row[-1] is not None]


def _shows(table: Grid, source: StoredSheet, rows: range) -> bool:
    columns = [source.mode.output(key) for key in ("yl", "zl", "yr", "zr", "eindscore")]
    return len(rows) == len(table) and all(
        all(map(_is_same, drawn, present))
        for drawn, present in zip(table, source.values(columns, rows), strict=True)
    )


def _is_same(drawn: CellValue, present: CellValue) -> bool:
    if isinstance(drawn, float) and isinstance(present, float):
        return math.isclose(drawn, present, abs_tol=0.001)
    return drawn == present
