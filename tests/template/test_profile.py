import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import build
from tests.template.cells import column, get, inspect, parts, put, reopened
from workbook_template.book import Block
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.derived.profile import show_profile, step_profile
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book, calculate_section

SHEET = "Dwarsprofiel"
GREEN, YELLOW, RED, DASHED, BLACK = range(5)


def drawn_segments(book, line):
    """The pieces of one colour that have a length, as Y and Z from the water's side."""
    points = book.read(SHEET, Block(1, 13 + 2 * line, 60, 14 + 2 * line))
    pieces = (points[row + 1] + points[row] for row in range(0, 60, 3))
    return [[round(value, 2) for value in piece] for piece in pieces if piece[:2] != piece[2:]]


def test_the_first_cross_section_is_drawn_in_the_colours_of_its_scores(book):
    assert get(book, SHEET, "B2") == "1) toetsing, Zeekraalpolder, dwarsprofiel 1, 10 tot 10,4"
    assert column(book, SHEET, "F", 33) == column(book, "TOETSING", "CU")[:7]
    # From NAP-1 m at 1:3.5 to NAP+1.2, +3.2 and +5.2 m; the berm of 1:20 meets NAP+5.3 m 2 m on.
    assert drawn_segments(book, GREEN) == [[0, -1, 7.7, 1.2], [7.7, 1.2, 14.7, 3.2]]
    assert drawn_segments(book, YELLOW) == [[14.7, 3.2, 21.7, 5.2]]
    assert [len(drawn_segments(book, line)) for line in (RED, DASHED, BLACK)] == [0, 0, 4]
    assert book.read(SHEET)[1][10:12] == pytest.approx([23.7, 5.3], abs=0.01)


def test_a_blank_van_does_not_split_a_cross_section_that_starts_at_zero(book):
    put(book, "TOETSING", **{f"E{row}": 0 for row in range(8, 15) if row != 10}, E10=None)
    put(book, "Toetsgolven", A11=0)
    calculate_book(book)
    assert len(column(book, SHEET, "F", 33)) == 7


def test_the_chart_is_native_and_holds_no_copy_of_the_values(example_bytes):
    chart = parts(example_bytes)["xl/charts/chart1.xml"].decode()
    assert "<c:scatterChart>" in chart
    assert "Dwarsprofiel!$M$1:$M$1500" in chart
    assert "<c:pt " not in chart
    assert '<c:plotVisOnly val="1"/>' not in chart


def test_stepping_goes_round_through_toetsing_and_ontwerp(book):
    assert step_profile(book, -1).startswith("6) ontwerp")
    assert len(drawn_segments(book, RED)) == 1
    assert step_profile(book, 1).startswith("1) toetsing")
    assert show_profile(book, "TOETSING", 30).startswith("4) toetsing, Lamsoorpolder")
    assert len(drawn_segments(book, DASHED)) == 1
    assert column(reopened(book), SHEET, "A", 33) == [f"L4-{number}" for number in range(1, 7)]


def test_the_choice_survives_a_calculation_and_follows_a_single_cross_section(book):
    show_profile(book, "TOETSING", 22)
    book.clear("TOETSING", Block(8, 1, 14, 239))
    calculate_book(book)
    assert get(book, SHEET, "B2").startswith("2) toetsing, Lamsoorpolder, dwarsprofiel 3")
    calculate_section(book, ASSESSMENT, 30)
    assert "dwarsprofiel 4" in get(book, SHEET, "B2")


def test_a_cross_section_without_geometry_shows_its_errors(book):
    put(book, "TOETSING", S8="steil")
    calculate_book(book)
    assert get(book, SHEET, "B33") == "?"
    assert "S8" in get(book, SHEET, "G33")
    assert not any(drawn_segments(book, line) for line in range(5))


def test_what_cannot_be_drawn_gets_a_message(book, blank):
    with pytest.raises(SteentoetsError, match="Rij 90 van werkblad TOETSING"):
        show_profile(book, "TOETSING", 90)
    with pytest.raises(SteentoetsError, match="nog niets berekend"):
        step_profile(blank, 1)
    with pytest.raises(SteentoetsError, match="Converteer"):
        step_profile(FileBook(build()), 1)


def test_the_drop_down_alone_gives_what_the_program_stores(book, libreoffice, tmp_path):
    """openpyxl drops the stored values, so LibreOffice has to work out every formula."""
    sheets = inspect(book)
    sheets[SHEET]["B2"] = show_profile(book, "ONTWERP", 15)
    sheets.save(tmp_path / "gekozen.xlsx")
    theirs = FileBook.open(libreoffice(tmp_path / "gekozen.xlsx", "xlsx"))
    block = Block(1, 1, 45, 24)
    for ours, row in zip(reopened(book).read(SHEET, block), theirs.read(SHEET, block), strict=True):
        assert row == pytest.approx(ours)
