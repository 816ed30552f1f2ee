"""The command `faalkans` on files: its input sheets, its results, and when those are old."""

from datetime import datetime

import pytest

from steentoets_core import SteentoetsError
from steentoets_core.model.probability import tail
from tests.probability.cases import COLUMNS, SPREADS_B, table
from tests.template.cells import get, put, reopened
from workbook_template.book import CellError, cell_address
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import ASSESSMENT, FIRST_DATA_ROW, FIRST_WAVE_ROW
from workbook_template.conversion.converter import to_template
from workbook_template.files.file_book import FileBook
from workbook_template.probability.cells import read_probability
from workbook_template.probability.choices import SPREAD_KEYS, create_choices_table
from workbook_template.probability.waves import create_waves_table
from workbook_template.reading.cells import UnreadableCell
from workbook_template.template.build import new_book
from workbook_template.template.example import example_book
from workbook_template.template.filling import write_levels, write_rows
from xl_addin.cli import run
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.probability import fill_probability_sheets, read_input

SECTIONS, ROWS, CHOICES, WAVES = "Faalkans", "Faalkans per rij", "Faalkansinvoer", "Faalkansgolven"
BETA, FIRST = "Niveau 1: β per jaar", 10  # the first line of the waves
NORM = {"signal": "1/10.000", "maximum": "1/1000", "section_factor": 3.0}
SPREADS = {key: getattr(SPREADS_B, key) or None for key in SPREAD_KEYS}


def wave_lines(start, end, positions=(2, 3, 4, 5)):
    lines = []
    for u in positions:
        (stretch,) = table(u).stretches
        series = zip(table(u).levels, stretch.columns.hs, stretch.columns.period, strict=True)
        head = [None, start, end, tail(u), stretch.design_level]
        lines += [[*([None] * 5 if n else head), *each] for n, each in enumerate(series)]
    return lines


@pytest.fixture(scope="module")
def bare_bytes():
    """Case B of the note, twice. Its own wave sheet has the table at u = 3."""
    book, (stretch,) = new_book("20", {"stroming_i": "nee"}), table(3).stretches
    fields = {name: getattr(COLUMNS, name) for name in COLUMNS.__slots__}
    row = {name: value for name, value in fields.items() if value not in (None, "", ())}
    rows = [row | {"number": n + 1, "start": n, "end": n + 1} for n in range(2)]
    write_rows(book, "TOETSING", FIRST_DATA_ROW, ASSESSMENT.columns, rows)
    write_levels(book, ASSESSMENT, table(3).levels)
    waves = {"start": 0, "end": 2, "design_level": 3.8, "mean_low_water": -1.8}
    waves |= {f"columns.hs.{n}": hs for n, hs in enumerate(stretch.columns.hs)}
    waves |= {f"columns.period.{n}": tp for n, tp in enumerate(stretch.columns.period)}
    waves["mean_high_water"] = 2.0
    write_rows(book, "Toetsgolven", FIRST_WAVE_ROW, ASSESSMENT.wave_columns, [waves])
    return book.to_bytes()


def with_input(data, lines, **choices):
    book = FileBook(data)
    create_choices_table(book, {key: (value, None) for key, value in choices.items()})
    create_waves_table(book)
    book.write(WAVES, FIRST, 1, lines)
    return reopened(book)


@pytest.fixture
def book(bare_bytes):
    return with_input(bare_bytes, wave_lines(0, 1) + wave_lines(1, 2), **NORM)


def results(book, sheet=ROWS):
    headings, *lines = reopened(book).read(sheet)[9:]
    return [dict(zip(headings, line, strict=True)) for line in lines if line[1]]


def calculated(book, sheet=ROWS):
    fill_probability_sheets(book)
    return results(book, sheet)


def texts(book, sheet):
    return " ".join(value for row in book.read(sheet) for value in row if isinstance(value, str))


def test_level_one_gives_the_worked_case_and_the_number_for_riskeer(book):
    row, _ = calculated(book)
    assert row[BETA] == pytest.approx(4.677, abs=5e-4)
    assert [v for k, v in row.items() if "kritieke" in (k or "")] == [0.167, 0.245, 0.327, 0.407]
    section, _ = results(book, SECTIONS)
    assert section["Niveau 1: maatgevende rij (per jaar)"] == 8
    riskeer = section["Niveau 1: kans van het vak, voor Riskeer"]
    assert riskeer == pytest.approx(3 * tail(4.677), rel=1e-3)
    assert section["Niveau 1: BOI-klasse"] == "+I"
    for sheet in (SECTIONS, ROWS):
        for words in ("niet de kans op een overstroming", "verschillende grootheden", "bevestigt"):
            assert words in texts(book, sheet)


def test_outside_the_tables_the_cells_hold_words(book):
    put(book, "TOETSING", W8=0.5, W9=0.1)
    thick, thin = calculated(book, SECTIONS)
    assert (thick[BETA], thick["Niveau 1: BOI-klasse"]) == ("boven 5,79", "+III")
    assert (thin[BETA], thin["Niveau 1: BOI-klasse"]) == ("onder 3,45", "-I of slechter")


def test_level_two_is_yearly_only_where_there_are_tables(bare_bytes):
    book = with_input(bare_bytes, wave_lines(0, 1), target=1e-5, **SPREADS)
    yearly, given = calculated(book)
    assert yearly["Niveau 2: β per jaar"] == pytest.approx(3.752, abs=0.05)
    assert yearly["Niveau 2: dikte voor de doelkans [m]"] == pytest.approx(0.347, abs=0.003)
    assert yearly["Niveau 2: β gegeven de belasting"] is None
    assert given["Niveau 2: β gegeven de belasting"] > 2
    assert not [k for k, v in given.items() if v and ("per jaar" in k or "doelkans" in k)]
    assert "geen golven voor dit subvak" in results(book, SECTIONS)[1]["Meldingen"]


def test_the_peak_period_stays_the_peak_period_and_blank_directions_are_head_on(book):
    setting = SETTINGS["T_keuze_i"]
    book.write("Algemeen", setting.row, setting.column, [["Tm-1,0"]])
    book.write("TOETSING", 8, ASSESSMENT.input("dike_normal").number, [[225.0]])
    assert calculated(book)[0][BETA] == pytest.approx(4.677, abs=5e-4)


def test_the_first_run_adds_the_input_sheets_and_invents_nothing(bare_bytes):
    book = FileBook(bare_bytes)
    before = book.sheet_names()
    outcome = fill_probability_sheets(book)
    assert book.sheet_names() == [*before, CHOICES, WAVES] and outcome.sheet == WAVES
    given = read_input(reopened(book))
    assert given.is_empty and given.choices.norm.signal is given.choices.target is None


def test_a_blank_norm_is_asked_for_by_its_cell(bare_bytes):
    book = with_input(bare_bytes, wave_lines(0, 2))
    assert "Faalkansinvoer!B9" in " ".join(fill_probability_sheets(book).summary)
    assert "Niveau 1: BOI-klasse" not in results(book, SECTIONS)[0]


@pytest.mark.parametrize(
    ("address", "value", "cause"),
    [
        ("D10", 3000.0, "terugkeertijd"),
        ("D10", datetime(2026, 1, 30), "datum"),
        ("D10", None, "overschrijdingskans"),
        ("D10", "vaak", "geen kans"),
        ("E11", 9.0, "andere waarde"),
        ("F11", 0.0, "ook in rij 10"),
        ("G12", None, "getal"),
        ("G12", 120.0, "0 tot 10"),
        ("H12", 0.0, "periode"),
        ("H12", CellError("#N/A"), "#N/B"),
    ],
)
def test_a_bad_cell_in_the_waves_is_named_and_stops_only_its_stretch(book, address, value, cause):
    put(book, WAVES, **{address: value})
    summary = " ".join(fill_probability_sheets(book).summary)
    bad, good = results(book, SECTIONS)
    for text in (summary, bad["Meldingen"]):
        assert f"Faalkansgolven!{address}: " in text and cause in text
    assert bad[BETA] is None and good[BETA] == pytest.approx(4.677, abs=5e-4)


@pytest.mark.parametrize(
    ("more", "cause"), [(wave_lines(0, 2, [2]), "geeft dit"), (wave_lines(0, 0.5, [1]), "een deel")]
)
def test_tables_that_overlap_are_refused(bare_bytes, more, cause):
    book = with_input(bare_bytes, wave_lines(0, 1) + more)
    assert cause in calculated(book, SECTIONS)[0]["Meldingen"]


def test_a_blank_water_level_is_the_highest_of_the_table_with_a_remark(book):
    put(book, WAVES, E10=None)
    assert "Let op: Faalkansgolven!E10: " in calculated(book)[0]["Meldingen"]
    assert read_input(book).loads[0].design_level == 6


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"B7": 30000.0}, "B7"),
        ({"B7": "1/100"}, "B7"),
        ({"B9": 0.5}, "B9"),
        ({"B15": 0.03}, "B13"),
        ({"B13": 1.0}, "B14"),
        ({"B13": 1.0, "B14": 10.0}, "B14"),
        ({"A8": "Signaleringswaarde [1/jaar]"}, "A8"),
    ],
)
def test_a_bad_choice_stops_all_and_names_its_cell(book, change, named):
    put(book, CHOICES, **change)
    with pytest.raises(SteentoetsError, match=f"Faalkansinvoer!{named}: "):
        fill_probability_sheets(book)
    assert SECTIONS not in book.sheet_names()


@pytest.mark.parametrize("typed", ["1/3000", "1/3.000", "1:3 000", "=1/3000", "3,3333333e-4"])
def test_a_probability_as_people_type_it(typed):
    assert read_probability(typed) == pytest.approx(1 / 3000)


@pytest.mark.parametrize("typed", ["1/0", "1/", "2/3000", "0", "-0,01", True])
def test_what_is_no_probability(typed):
    with pytest.raises(UnreadableCell):
        read_probability(typed)


def test_a_row_with_an_error_is_named_and_its_cross_section_has_no_number(book):
    put(book, "TOETSING", W8="dik")
    bad, good = calculated(book, SECTIONS)
    assert bad[BETA] == bad["Niveau 1: BOI-klasse"] == "?" and good[BETA] > 4
    assert "TOETSING!W8: " in results(book)[0]["Meldingen"]


def test_the_users_own_sheet_and_cells_are_never_overwritten(book):
    book.add_sheet(SECTIONS)
    put(book, SECTIONS, A1="mijn som")
    with pytest.raises(SteentoetsError, match="niet door Steentoets gemaakt"):
        fill_probability_sheets(book)
    assert not calculate_book(book)[0].notes and get(book, SECTIONS, "A1") == "mijn som"
    put(book, SECTIONS, A1=None)
    fill_probability_sheets(book)
    put(book, ROWS, AZ11="nagevraagd", C20="voetnoot")
    fill_probability_sheets(book)
    assert (get(book, ROWS, "AZ11"), get(book, ROWS, "C20")) == ("nagevraagd", "voetnoot")
    put(book, CHOICES, B12=1e-5)
    beside = cell_address(11, len([key for key in results(book)[0] if key]) + 1)
    put(book, ROWS, **{beside: "in de weg"})
    with pytest.raises(SteentoetsError, match=f"{ROWS}!{beside}: "):
        fill_probability_sheets(book)


@pytest.mark.parametrize("row", [13, 20])
def test_a_note_under_the_column_of_sheet_names_is_no_result(book, row):
    fill_probability_sheets(book)
    put(book, ROWS, **{f"B{row}": "gemiddeld", f"H{row}": 4.5})
    book = reopened(book)
    fill_probability_sheets(book)
    put(book, "TOETSING", W8=0.31)
    calculate_book(book)
    fill_probability_sheets(book)
    assert [get(book, ROWS, f"{letter}{row}") for letter in "ABH"] == [None, "gemiddeld", 4.5]


def test_fewer_results_leave_none_of_the_earlier_ones(book):
    fill_probability_sheets(book)
    book.write("TOETSING", 9, 1, [[None] * 80])
    book.write(WAVES, FIRST + 12, 1, [[None] * 9] * 20)
    (row,) = calculated(book)
    assert len([key for key in row if key and "kritieke" in key]) == 3
    assert not any(value for line in book.read(ROWS)[11:] for value in line)


CHANGES = [
    ("TOETSING", {"W9": 0.31}),
    ("Toetsgolven", {"C11": -1.7}),
    ("Algemeen", {"F34": 19}),
    (WAVES, {"G11": 1.0}),
    (WAVES, {"I11": "west"}),
    (CHOICES, {"B7": "1/30.000"}),
]


@pytest.mark.parametrize(("sheet", "change"), CHANGES)
def test_a_calculation_marks_the_results_as_old_after_a_change(book, sheet, change):
    fill_probability_sheets(book)
    book = reopened(book)
    assert not calculate_book(book)[0].notes
    assert "VEROUDERD" not in texts(book, SECTIONS) + texts(book, ROWS)
    put(book, sheet, **change)
    assert "faalkansen zijn verouderd" in calculate_book(book)[0].notes[0].text
    for name in (SECTIONS, ROWS):
        assert get(book, name, "A1").startswith("VEROUDERD")
        assert [line["Status"] for line in results(book, name)] == ["verouderd"] * 2
    assert not any(line["Status"] for line in calculated(book))
    assert "VEROUDERD" not in texts(book, SECTIONS)


def test_the_example_has_both_levels_and_calls_its_spreads_made_up(tmp_path, capsys):
    example_book().save(tmp_path / "dijk.xlsx")
    assert run(["faalkans", str(tmp_path / "dijk.xlsx")]) == 0
    book = FileBook.open(tmp_path / "dijk-faalkans.xlsx")
    lines = results(book, SECTIONS)
    assert [line["Blad"] for line in lines] == ["TOETSING"] * 4 + ["ONTWERP"] * 2
    assert all(line["Niveau 1: BOI-klasse"] and line["Niveau 2: β per jaar"] for line in lines)
    assert "Verzonnen" in texts(book, SECTIONS) and "overstroming" in capsys.readouterr().out


def test_conversion_takes_the_input_along_and_leaves_the_results(book):
    before = calculated(book)
    new = reopened(to_template(reopened(book)).book)
    assert SECTIONS not in new.sheet_names() and calculated(new) == before
