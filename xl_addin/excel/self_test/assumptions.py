"""What the add-in takes for granted about Excel, each with a trial through its own code."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from importlib.resources import files
from typing import Any

from workbook_template.book import Block, CellError, CellValue, Formula, Look, cell_address
from workbook_template.catalogue.entries import Role
from workbook_template.catalogue.sheets import MODES
from workbook_template.derived.profile_layout import FIRST_TABLE_ROW, PROFILE_SHEET
from workbook_template.files.file_book import FileBook
from workbook_template.reading.cells import ratio_behind_time
from workbook_template.reading.stored import read_stored
from xl_addin.commands.calculate import calculate_book
from xl_addin.excel.live_book import LiveBook
from xl_addin.excel.session import Session

_CALCULATED_EXAMPLE = "steentoets-voorbeeld.xlsx"
_GREEN, _WHITE = 0x00FF00, 0xFFFFFF


class DeviationError(Exception):
    pass


class NotTriedError(Exception):
    pass


@dataclass(frozen=True, slots=True)
class Scratch:
    """An empty sheet in the scratch workbook."""

    session: Session
    sheet: str

    @property
    def book(self) -> LiveBook:
        return self.session.book

    @property
    def worksheet(self) -> Any:
        """Excel's own object, to do and see what a user would."""
        return self.session.app.books[self.book.name].sheets[self.sheet].api

    def fill(self, *values: CellValue) -> None:
        """Column A, from the top."""
        with self.session.editing(self.sheet):
            self.book.write(self.sheet, 1, 1, [[value] for value in values])

    def column(self, height: int) -> list[CellValue]:
        return [row[0] for row in self.session.reopened().read(self.sheet, Block(1, 1, height, 1))]


@dataclass(frozen=True, slots=True)
class Assumption:
    """`trial` raises if the claim does not hold. It may say which way Excel behaved."""

    sheet: str
    claim: str
    trial: Callable[[Scratch], str | None]


def _expect(found: object, expected: object) -> None:
    if repr(found) != repr(expected):  # 1.0 is not True here
        raise DeviationError(f"verwacht {expected!r:.130}, gevonden {found!r:.130}")


def _round_trip(*values: CellValue) -> Callable[[Scratch], None]:
    def trial(scratch: Scratch) -> None:
        scratch.fill(*values)
        for found, value in zip(scratch.column(len(values)), values, strict=True):
            _expect(found, value)

    return trial


def _times(scratch: Scratch) -> str:
    typed = scratch.worksheet.Range("A1")
    typed.Value = "1:4"
    with scratch.session.editing(scratch.sheet):
        scratch.book.write(
            scratch.sheet, 2, 1, [[datetime(1899, 12, 30, 0, 1, 3, 500_000)], [0.05]]
        )
    *slopes, plain = scratch.column(3)
    _expect([*map(ratio_behind_time, slopes), plain], ["1:4", "1:3,5", 0.05])
    return f"Excel geeft een {'getal' if isinstance(typed.Value, float) else 'datum'}"


def _formulas(scratch: Scratch) -> str:
    formula = Formula('IF(SUM(A1,0.5)>2,"ja, groot","nee")', "ja, groot")
    scratch.fill(2.0, formula)
    scratch.session.evaluate_formulas()
    _expect(scratch.book.formulas(scratch.sheet), {(2, 1): formula})
    return f"van buitenaf {scratch.worksheet.Range('A2').Formula}"


def _formats(scratch: Scratch) -> None:
    book, sheet, block = scratch.book, scratch.sheet, Block(1, 1, 4, 1)
    scratch.fill(1.5, 2.0, 1.5, 2.0)
    widths = []
    for _ in range(2):
        with scratch.session.editing(sheet):
            book.set_look(sheet, block, Look(number_format="0.00"))
            book.set_look_by_value(sheet, block, {1.5: Look(fill="00FF00")}, Look(fill="FFFFFF"))
            book.draw_separators(sheet, block, [1, 3])
        widths.append(scratch.worksheet.UsedRange.Columns.Count)
    cells = [scratch.worksheet.Range(f"A{row}") for row in block.rows]
    _expect([int(cell.Interior.Color) for cell in cells], [_GREEN, _WHITE] * 2)
    _expect(cells[0].Text.replace(",", "."), "1.50")
    _expect(widths[1], widths[0])
    _expect([value for row in book.read(sheet) for value in row if value], [1.5, 2.0] * 2)


def _hidden_by_formats(scratch: Scratch) -> None:
    scratch.fill(1.0, None, 0.12, "goed")
    scratch.worksheet.Range("A1:A2").Merge()
    with scratch.session.editing(scratch.sheet):
        looks = {3: Look(number_format="0%"), 4: Look(number_format='@" (reststerkte)"')}
        scratch.book.set_looks(scratch.sheet, 1, looks)
    book = scratch.session.reopened()
    _expect(book.merges(scratch.sheet, Block(1, 1, 4, 3)), [Block(1, 1, 2, 1)])
    _expect(book.percentages(scratch.sheet, [(1, 1), (3, 1)]), {(3, 1)})
    _expect(scratch.worksheet.Range("A4").Text, "goed (reststerkte)")


def _filters(scratch: Scratch) -> None:
    book, sheet = scratch.book, scratch.sheet
    scratch.fill("kop", "a", "b", "a")
    book.select(sheet, 1, 1)
    scratch.worksheet.Range("A1:A4").AutoFilter(1, "a")
    scratch.worksheet.Range("A2:A4").Select()
    _expect(scratch.session.filtered(sheet), [sheet])
    _expect(scratch.column(4), ["kop", "a", "b", "a"])
    _expect(book.api(sheet).selected_rows(), [2, 4])
    scratch.worksheet.Protect()
    _expect(book.api(sheet).selected_rows(), [2, 4])
    with book.changing():
        book.lift_filter(sheet)
    _expect(book.api(sheet).selected_rows(), [2, 3, 4])


def _protection(scratch: Scratch) -> None:
    api = scratch.book.api(scratch.sheet)
    scratch.worksheet.Protect()
    options = dict.fromkeys(api.unprotect() or (), False) | {"AllowFiltering": True}
    api.protect(options)
    scratch.fill(1.0)
    _expect(scratch.column(1), [1.0])
    _expect(api.unprotect(), options)


def _rows(scratch: Scratch) -> None:
    book, sheet = scratch.book, scratch.sheet
    scratch.fill("a", "b", "c", "d")
    with scratch.session.editing(sheet):
        book.insert_rows(sheet, range(2, 4))
        book.copy_rows(sheet, range(1, 2), range(2, 3))
        book.move_rows(sheet, range(6, 7), range(3, 4))
        _expect(scratch.column(6), ["a", "a", "d", "b", "c", None])
        book.delete_rows(sheet, [1, 4])
    _expect(scratch.column(4), ["a", "d", "c", None])
    with suppress(InterruptedError), scratch.session.editing(sheet):
        book.insert_rows(sheet, range(1, 2))
        book.write(sheet, 1, 1, [["x"], ["y"]])
        raise InterruptedError
    _expect(scratch.column(4), ["a", "d", "c", None])


def _function(scratch: Scratch) -> str | None:
    try:
        refused = scratch.session.app.api.Run("SteentoetsRefusedHelp")
    except Exception as error:
        raise NotTriedError("De invoegtoepassing is in dit Excel niet actief.") from error
    scratch.fill(Formula("ST_GOLFSTEILHEID(1.56,5)"))
    scratch.session.evaluate_formulas()
    (steepness,) = scratch.column(1)
    _expect(round(steepness, 9) if isinstance(steepness, float) else steepness, 1 / 25)
    return f"Excel weigert de hulptekst van {refused}" if refused else None


def _example(scratch: Scratch) -> str:
    """Against the results that came with this release."""
    stored = FileBook((files("workbook_template") / _CALCULATED_EXAMPLE).read_bytes())
    with scratch.session.editing(undo=False):
        sheets = calculate_book(scratch.book)
    scratch.session.evaluate_formulas()
    _expect([note.text for sheet in sheets for note in sheet.notes], [])
    compared = 0
    for mode in MODES:
        columns = [column for column in mode.columns if column.role is not Role.INPUT]
        known, here = read_stored(stored, mode), read_stored(scratch.book, mode)
        _expect(here.rows, known.rows)
        pairs = zip(here.values(columns, here.rows), known.values(columns, known.rows), strict=True)
        for row, pair in zip(known.rows, pairs, strict=True):
            for column, found, value in zip(columns, *pair, strict=True):
                _expect_close(f"{mode.sheet}!{cell_address(row, column.number)}", found, value)
                compared += 1
    first_line = Block(FIRST_TABLE_ROW, 1, FIRST_TABLE_ROW, 6)
    figures = (book.read(PROFILE_SHEET, first_line)[0] for book in (scratch.book, stored))
    for found, value in zip(*figures, strict=True):
        _expect_close(PROFILE_SHEET, found, value)
    return f"{compared} cellen"


def _expect_close(place: str, found: CellValue, expected: CellValue) -> None:
    """The last digits of a result vary by machine."""
    if isinstance(found, float) and isinstance(expected, float):
        found = expected if math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-9) else found
    _expect((place, found), (place, expected))


ASSUMPTIONS = (
    Assumption(
        "Tekst",
        "Tekst blijft tekst",
        _round_trip(
            "=1+1", "007", "1-2", "1:4", "26.1", "3E2", "WAAR", "#N/B", "'s-Gravenpolder ξ"
        ),
    ),
    Assumption(
        "Waarden",
        "Getallen, datums en foutwaarden komen ongewijzigd terug",
        _round_trip(0.3125, 1e30, -2.5e-9, True, None, datetime(2020, 3, 4), CellError("#DIV/0!")),
    ),
    Assumption(
        "Lang", "Lange teksten blijven heel", _round_trip("a" * 256, "b" * 1000, "c" * 8000)
    ),
    Assumption("Tijden", "Een helling die een tijd werd, wordt herkend", _times),
    Assumption("Formules", "Formules gaan in het Engels heen en terug", _formulas),
    Assumption("Opmaak", "Kleuren en getalnotaties komen op hun plek", _formats),
    Assumption("Verhuld", "Samengevoegde cellen en percentages worden gezien", _hidden_by_formats),
    Assumption("Filter", "Een filter wordt gezien en gewist", _filters),
    Assumption("Beveiliging", "Een beveiligd blad houdt zijn instellingen", _protection),
    Assumption("Regels", "Regels invoegen, kopiëren, verplaatsen, verwijderen, terugzetten", _rows),
    Assumption("Functie", "Een werkbladfunctie rekent", _function),
    Assumption("Voorbeeld", "Het voorbeeld geeft de bekende uitkomsten", _example),
)
