"""Storing the checksums after a calculation, and finding the rows that no longer have theirs."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import CHECK_NAMES, FIRST_DATA_ROW
from workbook_template.freshness.rest import rest_formula, rest_place
from workbook_template.freshness.sections import Check, agree, checks, summed_columns
from workbook_template.reading.cells import cell
from workbook_template.reading.modes import main_mode
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.stored import StoredSheet


def has_checks(sheet: StoredSheet) -> bool:
    return len(sheet.layout.checks) == len(CHECK_NAMES)


def renew_rest(book: Book, sheet: StoredSheet) -> None:
    """A file stores the sum with its formula, and Protected View shows what is stored."""
    general, mode = SettingsSheet(book), sheet.mode
    if has_checks(sheet) and (place := rest_place(general, mode)):
        with suppress(SteentoetsError):  # calculating this mode will say what its waves lack
            book.keep_formulas(general.sheet, *place, [[rest_formula(book, general, mode)]])


def record(book: Book, sheet: StoredSheet, sections: Sequence[range], *, is_whole: bool) -> None:
    """`sections` were just calculated. Of a whole sheet, the other rows lose their checks."""
    found = _present_checks(book, sheet, sections)
    first, last = (FIRST_DATA_ROW, len(sheet.grid)) if is_whole else (min(found), max(found))
    _write(book, sheet, range(first, last + 1), found)


def spoil(book: Book, sheet: StoredSheet) -> None:
    """Make all results of this sheet look old."""
    _write(book, sheet, range(FIRST_DATA_ROW, len(sheet.grid) + 1), {})


def old_rows(book: Book, sheet: StoredSheet) -> list[int]:
    """The rows whose cross-section, waves or settings have changed since they were calculated."""
    sections = sheet.cross_sections()
    present = _present_checks(book, sheet, sections)
    places = [sheet.layout.checks[name] for name in CHECK_NAMES]
    return [
        row
        for rows in sections
        if not all(
            agree(Check(*(cell(sheet.grid, n, p) for p in places)), present[n]) for n in rows
        )
        for row in rows
    ]


def _present_checks(
    book: Book, sheet: StoredSheet, sections: Collection[range]
) -> dict[int, Check]:
    # The formats of a copy still refer to the cell of the sheet that it was copied from.
    rest = 0.0
    with suppress(SteentoetsError):
        main = main_mode(book, design=sheet.mode.design)
        rest = float(rest_formula(book, SettingsSheet(book), main).value or 0.0)
    spans = summed_columns(sheet.mode, sheet.layout, sheet.grid)
    return {
        row: check
        for rows in sections
        for row, check in zip(rows, checks(sheet.grid, rows, spans, rest), strict=True)
    }


def _write(book: Book, sheet: StoredSheet, rows: range, found: dict[int, Check]) -> None:
    for index, name in enumerate(CHECK_NAMES) if rows else ():
        column = [[found[row][index] if row in found else None] for row in rows]
        book.write(sheet.sheet, rows.start, sheet.layout.checks[name], column)
