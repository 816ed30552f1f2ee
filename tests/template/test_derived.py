import subprocess
import sys
from collections import Counter

import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import build
from tests.template.cells import column, get, hidden_columns, inspect, parts, put, reopened
from workbook_template.book import Block, column_number
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.derived import refresh
from workbook_template.derived.visibility import apply_visibility, show_intermediates
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book, calculate_section

OVERVIEW, LOG = "Overzicht toetsresultaten", "Rekenproces Toetsing"


def numbers(letters):
    return set(map(column_number, letters.split()))


def routes(book, sheet=LOG):
    return [tuple(filter(None, line[8:])) for line in book.read(sheet)[7:] if any(line)]


@pytest.mark.parametrize(
    ("settings", "sheet", "shown", "hidden"),
    [
        ({"F7": "c"}, "TOETSING", "M N O P", "Q R S T"),
        ({"F7": "c"}, "ONTWERP", "K L M N", "O P Q R"),
        ({"F4": "nee"}, "TOETSING", "BB", "BC BD BE BF"),
        ({"F5": "ja"}, "TOETSING", "AU AV AW", "AT"),
        ({"F6": " JA "}, "ONTWERP", "AB AG", "AA"),
        ({"F9": "nee"}, "TOETSING", "CC", "CD CO"),
        ({"F2": "IJsselmeer", "F9": "nee"}, "Toetsgolven", "E", "C D G"),
        ({"F16": "ja"}, "Ontwerpgolven", "BD CA", "E"),
        ({"F16": "ja", "F19": "ja"}, "TOETSING", "AQ AR AS", "CV DC"),
        ({"F16": "ja", "F19": "ja", "F31": "WBI 2017"}, "TOETSING", "AP", "AQ AR AS"),
    ],
)
def test_settings_show_and_hide_columns(blank, settings, sheet, shown, hidden):
    put(blank, "Algemeen", **settings)
    apply_visibility(blank)
    found = hidden_columns(inspect(blank)[sheet])
    assert numbers(hidden) <= found
    assert not numbers(shown) & found


def test_settings_show_and_hide_other_settings(blank, drawn):
    assert all(drawn["Algemeen"].row_dimensions[row].hidden for row in (8, 12, 14, 17, 20, 60))
    put(blank, "Algemeen", F2="Anders", F19="ja", F8="nee", F31="Alle opties")
    apply_visibility(blank)
    rows = inspect(blank)["Algemeen"].row_dimensions
    assert [row for row in (8, 12, 14, 20, 21, 56, 60) if rows[row].hidden] == [12, 21, 60]


def test_design_sheets_follow_a_change_of_configuration_but_stay_as_the_user_left_them(blank):
    for configuration, visible in (("WBI 2017", False), ("Alle opties", True)):
        put(blank, "Algemeen", F31=configuration)
        apply_visibility(blank)
        assert blank.is_visible("ONTWERP") is blank.is_visible("Rekenproces Ontwerp") is visible
    blank.set_visible("ONTWERP", False)
    apply_visibility(blank)
    assert not blank.is_visible("ONTWERP")


def test_intermediates_that_were_asked_for_survive_a_calculation(book):
    show_intermediates(book, "TOETSING", True)
    calculate_book(book)
    assert not numbers("DC HY HZ") & hidden_columns(inspect(book)["TOETSING"])
    with pytest.raises(SteentoetsError, match="Alleen TOETSING en ONTWERP"):
        show_intermediates(book, "Info", True)


def test_the_overviews_hold_the_chosen_columns_at_their_usual_places(book):
    for letter in ("A", "B", "U", "BZ", "CU", "DB"):
        assert column(book, OVERVIEW, letter) == column(book, "TOETSING", letter)
    assert column(book, "Overzicht ontwerpresultaten", "CJ") == column(book, "ONTWERP", "CJ")
    assert column(book, OVERVIEW, "W") == []

    put(book, "Algemeen", Y43=1, CB43=0)  # columns W and BZ
    calculate_book(book)
    assert column(book, OVERVIEW, "W") == column(book, "TOETSING", "W")
    sheet = inspect(book)[OVERVIEW]
    assert numbers("W BZ") & hidden_columns(sheet) == numbers("BZ")
    lined = [row for row in range(8, 34) if sheet[f"B{row}"].border.bottom.style == "medium"]
    assert lined == [14, 21, 27, 33]


def test_an_overview_shows_the_notation_that_is_in_use(book):
    put(book, "Algemeen", F7="c")
    refresh(book, [])
    assert numbers("M N O P Q R S") & hidden_columns(inspect(book)[OVERVIEW]) == numbers("Q R S")


@pytest.mark.parametrize(("current", "hidden"), [("ja", False), ("nee", True)])
def test_an_overview_leaves_out_a_chosen_column_that_the_settings_hide(book, current, hidden):
    put(book, "Algemeen", F9=current, CF43=1)  # the switch of CD, stroomsnelheid
    refresh(book, [])
    assert (numbers("CD") <= hidden_columns(inspect(book)[OVERVIEW])) is hidden


def test_the_log_has_the_route_and_the_real_levels_of_each_row(book):
    assessment, design = calculate_book(book)
    assert routes(book) == [result.route for _, result in assessment.by_row()]
    assert routes(book, "Rekenproces Ontwerp") == [result.route for _, result in design.by_row()]
    assert book.read(LOG)[7][:8] == ["Zeekraalpolder", "Z1-1", 1, 10, 10.4, -1, 1.2, "onderbeloop"]


def test_the_log_is_emptied_when_it_is_switched_off(book):
    put(book, "Algemeen", F29="nee")
    calculate_book(book)
    assert column(book, LOG, "A") == column(book, LOG, "I") == []


def test_one_cross_section_leaves_the_same_sheets_as_a_whole_calculation(book):
    put(book, "TOETSING", U17=27.1, V17="st ge kl", W17=0.5, AB17=12, AX17=0.1, AY17=17)
    book.clear("TOETSING", Block(8, 1, 14, 239))
    before, whole = routes(book), reopened(book)
    calculate_section(book, ASSESSMENT, 16)
    calculate_book(whole)
    assert routes(book) != before[7:]
    for sheet in (OVERVIEW, LOG, "Dwarsprofiel", "Rekenproces Ontwerp"):
        assert reopened(book).read(sheet) == reopened(whole).read(sheet)


def test_an_emptied_sheet_leaves_nothing_behind(book):
    book.clear("ONTWERP", Block(8, 1, 50, 230))
    calculate_book(book)
    assert column(book, "Overzicht ontwerpresultaten", "B") == []
    assert routes(book, "Rekenproces Ontwerp") == []
    assert len(column(book, "Dwarsprofiel", "AA", 1)) == 4


def test_rows_far_down_get_the_formats_of_their_columns(book):
    book.write("TOETSING", 3000, 1, book.read("TOETSING", Block(8, 1, 14, 239)))
    calculate_book(book)
    assert get(book, OVERVIEW, "CU3000") == get(book, "TOETSING", "CU8")
    sheet = inspect(book)["TOETSING"]
    assert sheet["BZ3000"].number_format.endswith(']0.00;""')
    assert sheet["C3000"].number_format == "@"


def test_text_that_looks_like_a_formula_stays_text(book):
    put(book, "TOETSING", B8="=1+1", C8="=2+2")
    calculate_book(book)
    sheets = inspect(book)
    for cell in (sheets[OVERVIEW]["B8"], sheets[LOG]["A8"], sheets["Dwarsprofiel"]["AI1"]):
        assert (cell.data_type, cell.value[0]) == ("s", "=")


@pytest.mark.parametrize("logging", ["ja", "nee"])
def test_in_an_original_the_overview_is_filled_and_the_log_only_if_asked(logging):
    order = ("TOETSING", "Toetsgolven", "Algemeen", OVERVIEW, "Dwarsprofiel", LOG)
    data = build(settings={"logging_i": logging, "configuratie_mode_i": "WBI 2017"}, order=order)
    book = FileBook(data)
    calculate_book(book)
    before, after = parts(data), parts(book.to_bytes())
    changed = {name for name in before if "worksheets" in name and before[name] != after[name]}
    expected = (1, 4, 6) if logging == "ja" else (1, 4)
    assert changed == {f"xl/worksheets/sheet{number}.xml" for number in expected}
    assert column(book, LOG, "C") == ([1, 1, 2, 2] if logging == "ja" else [])


def test_a_template_without_its_derived_sheets_is_still_calculated(book, tmp_path):
    sheets = inspect(book)
    for name in (OVERVIEW, LOG, "Dwarsprofiel", "ONTWERP", "Ontwerpgolven"):
        del sheets[name]
    sheets.save(tmp_path / "kaal.xlsx")
    assert len(calculate_book(FileBook.open(tmp_path / "kaal.xlsx"))[0].results) == 4


class CountingBook:
    def __init__(self, book):
        self.book, self.calls = book, Counter()

    def __getattr__(self, name):
        self.calls[name] += 1
        return getattr(self.book, name)


def test_the_number_of_calls_does_not_grow_with_the_rows(book):
    def calls():
        counting = CountingBook(book)
        refresh(counting, calculate_book(book))
        return counting.calls

    few, rows = calls(), book.read("TOETSING", Block(8, 1, 33, 239))
    book.write("TOETSING", 34, 1, rows * 4)
    assert calls() == few


def test_a_refresh_does_not_load_what_builds_the_template():
    code = "import sys, workbook_template.derived; print({'xlsxwriter', 'pandas'} & {*sys.modules})"
    output = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert output.stdout.strip() == "set()"
