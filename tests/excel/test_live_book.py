"""The live back end keeps the promises of `Book`, and takes back a change that fails."""

from datetime import datetime

import pytest
import xlsxwriter

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, CellError, Formula, Look

GREEN, RED, WHITE = (Look(fill=colour) for colour in ("00FF00", "FF0000", "FFFFFF"))


@pytest.fixture
def book(user, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "los.xlsx") as workbook:
        sheet = workbook.add_worksheet("Blad")
        sheet.write_column("A1", ["kop", "a", "b", "a", "a", "b"])
        sheet.write_column("B2", [1, 2, 3, 4, 5])
        sheet.write_formula("C2", "=SUM(B2,Ander!A1)", value=11)
        workbook.add_worksheet("Ander").write("A1", 10)
    user.open(tmp_path / "los.xlsx")
    return user.book


def test_every_kind_of_value_comes_back_as_it_was_written(book):
    texts = ["=1+1", "007", "1-2", "26.1", "3E2", "TRUE", "#N/A", "'s-Gravenpolder", "ξ é"]
    row = [*texts, 0.1 + 0.2, 1e30, True, False, None, datetime(2020, 3, 4), CellError("#DIV/0!")]
    book.write("Blad", 9, 1, [row])
    back = book.read("Blad", Block(9, 1, 9, len(row)))[0]
    assert [(type(value), value) for value in back] == [(type(value), value) for value in row]


def test_formulas_read_as_their_value_unless_asked_for(book):
    book.write("Blad", 3, 3, [[Formula('IF(B3>1,"groot","klein")'), "=geen formule"]])
    assert book.read("Blad", Block(2, 3, 3, 3)) == [[11.0], ["groot"]]
    assert book.formulas("Blad") == {
        (2, 3): Formula("SUM(B2,Ander!A1)", 11.0),
        (3, 3): Formula('IF(B3>1,"groot","klein")', "groot"),
    }


def test_a_stray_format_far_away_is_not_read(user, book, monkeypatch):
    # LibreOffice leaves formats out of its used range; Excel does not.
    far = property(lambda sheet: sheet.Range("A1:ZZ900000"))
    monkeypatch.setattr(type(user.sheet("Blad")), "UsedRange", far)
    grid = book.read("Blad")
    assert (len(grid), len(grid[0])) == (6, 3)


def test_colours_and_lines_land_on_scattered_rows_and_leave_no_trace(user, book):
    before = book.read("Blad")
    book.set_look_by_value("Blad", Block(2, 1, 7, 1), {"a": GREEN, "b": RED}, WHITE)
    book.draw_separators("Blad", Block(2, 1, 6, 3), [3])
    book.draw_separators("Blad", Block(2, 1, 6, 3), [2, 4, 5])
    cells = [user.cells("Blad", f"A{row}") for row in range(2, 8)]
    green, red = 0x00FF00, 0xFF0000
    assert [cell.CellBackColor for cell in cells] == [green, red, green, green, red, 0xFFFFFF]
    assert [cell.BottomBorder.LineWidth > 0 for cell in cells] == [1, 0, 1, 1, 0, 0]
    assert book.read("Blad", Block(1, 1, 6, 9)) == [[*row, *[None] * 6] for row in before]


def test_number_formats_are_given_in_the_language_of_excel(user, book):
    book.set_look("Blad", Block(2, 2, 2, 2), Look(number_format="0.00", bold=True, wrap=True))
    assert user.cells("Blad", "B2").getCellByPosition(0, 0).String == "1.00"


def test_sheets_rows_and_columns_are_added_and_hidden(user, book):
    book.set_visible("Ander", False)
    book.add_sheet("Gras")
    book.hide_rows("Blad", {2: True, 3: False, 5: True})
    book.hide_columns("Blad", {1: False, 2: True})
    assert user.book.sheet_names() == ["Blad", "Ander", "Gras"]
    assert (book.active_sheet(), book.is_visible("Ander")) == ("Blad", False)
    assert [user.cells("Blad", f"A{r}").Rows.IsVisible for r in (2, 3, 4, 5)] == [0, 1, 1, 0]
    assert [book.api("Blad").is_column_hidden(column) for column in (1, 2)] == [False, True]


def test_a_failure_takes_back_cells_rows_and_protection(user, book):
    user.type("Blad", "D2", "'=tekst")
    user.sheet("Blad").protect(AllowFiltering=True)
    before = book.read_as_typed("Blad", Block(1, 1, 9, 4))
    with pytest.raises(ZeroDivisionError), book.changing():
        book.write("Blad", 2, 2, [[7.0, 8.0, 9.0]])
        book.insert_rows("Blad", range(2, 4))
        book.move_rows("Blad", range(6, 8), range(2, 4))
        book.clear("Blad", Block(1, 1, 9, 1))
        raise ZeroDivisionError
    assert book.read_as_typed("Blad", Block(1, 1, 9, 4)) == before
    assert user.sheet("Blad").ProtectContents
    assert user.sheet("Blad").permission("AllowFiltering")


def test_a_password_or_a_filter_stops_a_write_with_advice(user, book):
    user.sheet("Ander").table.protect("geheim")
    user.filter("Blad", "A1:A6", keep="a")
    with pytest.raises(SteentoetsError, match="'Ander' is beveiligd met een wachtwoord"):
        book.write("Ander", 1, 1, [[1.0]])
    with pytest.raises(SteentoetsError, match="'Blad' staat een filter"):
        book.write("Blad", 2, 2, [[0.0], [0.0]])
    assert user.column("Blad", "B2:B3") == [1, 2]
