import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import build
from tests.template.cells import column, get, put
from workbook_template.files.file_book import FileBook
from xl_addin.cli import run
from xl_addin.commands.import_2014 import import_2014

SHEET = "Invoer van Steentoets2014"
PASTED = {"B8": "=oud", "D8": 7, "Q8": 0, "R8": 3, "S8": 0.25, "U8": 27.1, "AP8": 0.1, "AQ8": 4}
PASTED |= {"AV8": 0.12, "BQ8": "b0", "BR8": "n", "BS8": "g", "BY8": "zie foto", "BZ8": 2, "D10": 8}


def test_values_go_to_the_columns_of_the_same_name(blank):
    put(blank, SHEET, **PASTED)
    imported = import_2014(blank, replace=False)
    expected = {"B8": "=oud", "AP8": 0.1, "AQ8": None, "HZ8": 4, "AX8": 0.12, "BS8": "b0"}
    expected |= {"BT8": None, "BU8": "n", "BV8": "zie foto", "IE8": 2, "D9": None, "D10": 8}
    assert {cell: get(blank, "TOETSING", cell) for cell in expected} == expected
    assert imported.rows == 2
    assert any("ERVARING" in note for note in imported.notes)


@pytest.mark.parametrize(
    ("edition", "told"),
    [(2015, "Toets op maat. Vul in kolom ID een g in"), (2010, "hoogstens de score geavanceerd")],
)
def test_it_says_what_a_blank_experience_does(blank, edition, told):
    put(blank, SHEET, **PASTED, BW8="t", BX8="o")
    put(blank, "Algemeen", F34=edition)
    assert told in " ".join(import_2014(blank, replace=False).notes)
    cells = [get(blank, "TOETSING", f"I{letter}8") for letter in "DEKLMNOP"]
    assert cells == [None, 2, "g", None, None, None, "t", "o"]


def test_later_editions_have_no_choice_of_wave_table(blank):
    put(blank, SHEET, **PASTED, AD8=20)
    put(blank, "Algemeen", F34=17)
    notes = " ".join(import_2014(blank, replace=False).notes)
    assert get(blank, "TOETSING", "IE8") is None
    assert "golventabel is niet overgenomen" in notes
    assert "zorgplicht" not in notes
    assert "aanzet: toplaag gattype 1 grootte" in notes


@pytest.mark.parametrize(("replace", "kept"), [(False, 26), (True, 0)])
def test_it_appends_or_replaces(book, replace, kept):
    put(book, SHEET, **PASTED)
    import_2014(book, replace=replace)
    assert column(book, "TOETSING", "D")[kept:] == [7, None, 8]
    assert len(column(book, "TOETSING", "CU")) == kept
    assert column(book, "Overzicht toetsresultaten", "D") == column(book, "TOETSING", "D")


def test_it_switches_to_slopes_only_if_no_other_rows_depend_on_that(blank, book):
    for target in (blank, book):
        put(target, SHEET, **PASTED)
        put(target, "Algemeen", F7="c")
    import_2014(blank, replace=False)
    assert get(blank, "Algemeen", "F7") == "t"
    before = book.read("TOETSING")
    with pytest.raises(SteentoetsError, match="Zet de werkmap eerst om"):
        import_2014(book, replace=True)  # the design would lose its geometry
    assert book.read("TOETSING") == before


def test_an_empty_paste_area_wipes_nothing(book):
    with pytest.raises(SteentoetsError, match="is leeg"):
        import_2014(book, replace=True)
    assert len(column(book, "TOETSING", "D")) == 26


@pytest.mark.parametrize(
    ("rows", "options", "numbers"),
    [
        ([], [], [7, None, 8]),
        (None, [], [1, 1, 2, 2]),
        (None, ["--met-2014"], [1, 1, 2, 2, 7, None, 8]),
    ],
)
def test_converteer_imports_if_asked_or_if_there_is_nothing_else(rows, options, numbers, tmp_path):
    old = FileBook(build(rows))
    old.add_sheet(SHEET)
    put(old, SHEET, **PASTED)
    old.save(tmp_path / "oud.xlsx")
    assert run(["converteer", str(tmp_path / "oud.xlsx"), *options]) == 0
    new = FileBook.open(tmp_path / "oud-geconverteerd.xlsx")
    assert column(new, "TOETSING", "D") == numbers
    assert get(new, SHEET, "BY8") == "zie foto"
