from dataclasses import replace

import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import GRASS, STONE, build, dike
from tests.template.cells import column, get, hidden_columns, inspect, put, reopened
from workbook_template.book import CellError, Formula, column_number
from workbook_template.catalogue.sheets import ASSESSMENT, MODES
from workbook_template.conversion.converter import to_template
from workbook_template.conversion.references import Translator
from workbook_template.files.file_book import FileBook
from workbook_template.reading.settings import read_settings
from workbook_template.reading.sheet import filled_modes, read_sheet
from xl_addin.cli import run
from xl_addin.commands.calculate import calculate_book

SETS = ("17", "19", "20", "switches", "fouten", "ongeldig", "rekenproces")


def converted(old, **options):
    conversion = to_template(old, **options)
    return reopened(conversion.book), " ".join(conversion.notes)


def engine_input(book):
    found = {}
    for mode in filled_modes(book):
        settings = read_settings(book, mode=mode)
        sheet = read_sheet(book, mode, settings)
        found[mode.label] = (settings, sheet.sections, sheet.rows, sheet.waves)
    return found


def stored_results(book):
    sheets = [read_sheet(book, s.mode, s.settings) for s in calculate_book(book)]
    return [[sheet.stored(row) for rows in sheet.rows for row in rows] for sheet in sheets]


def assert_same_results(old):
    new, _ = converted(old)
    results = stored_results(new)
    assert results
    assert results == stored_results(old)


def test_input_waves_settings_and_edition_give_the_same_results():
    settings = {"gebied_i": "Anders", "stormduur_i": 20, "T_keuze_i": "Tm-1,0", "versie": 2013}
    settings |= {"factor_toplaag_D": 1.3, "vergr_toplaag_Hs": 0.1, "ScoreWTI2017": False}
    rows = [
        *dike(thickness="0,35", slope="1:4"),
        None,
        STONE | {"number": 3},
        GRASS | {"number": 3},
    ]
    banner = "STEENTOETS versie 19.1.1, Deltares"
    old = FileBook(build(rows, design_rows=dike(), settings=settings, banner=banner))
    new, _ = converted(old)
    assert (get(new, "Algemeen", "F34"), get(new, "Algemeen", "F36")) == (19, 1)
    assert get(new, "Toetsgolven", "AJ9") == 2  # table 2 repeats the levels
    assert engine_input(new) == engine_input(old)
    assert_same_results(old)


def test_wrong_input_stays_wrong_rather_than_blank():
    rows = dike(thickness="dik", density=Formula("Elders!A1"), filter_d15_mm=Formula("1/0", "x"))
    old = FileBook(build(rows))
    put(old, "TOETSING", AX8=CellError("#N/A"))
    new, notes = converted(old)
    calculate_book(new)
    assert all(cell in get(new, "TOETSING", "DA8") for cell in ("W8", "AK8", "AX8"))
    assert "TOETSING!AK8 is niet over te nemen" in notes


def test_an_unknown_edition_needs_a_choice():
    old = FileBook(build(banner="STEENTOETS versie 21.1.1"))
    with pytest.raises(SteentoetsError, match="--editie 20"):
        to_template(old)
    new, notes = converted(old, edition="20")
    assert read_settings(new).edition == "20.1.1"
    assert "TOETSING noemde editie 21.1.1" in notes


def test_own_columns_move_to_the_right_and_their_formulas_follow():
    old = FileBook(build(insert_at=(column_number("W"),)))  # so D is in X
    put(old, "TOETSING", W5="in cm", W8=Formula("X8*100+rho_water_i*0", 35.0), W9="=geen formule")
    put(old, "TOETSING", IZ10=Formula("SUM(W8:W9)+Algemeen!$F$3", 1060.0))
    put(old, "Toetsgolven", CL11="bron: Hydra")
    new, notes = converted(old)
    assert [get(new, "TOETSING", cell) for cell in ("W8", "IQ5", "IQ8")] == [0.35, "in cm", 35]
    formulas = {cell: formula.text for cell, formula in new.formulas("TOETSING").items()}
    assert formulas[8, column_number("IQ")] == "W8*100+rho_water_i*0"
    assert formulas[10, column_number("IR")] == "SUM(IQ8:IQ9)+'Algemeen'!$F$3"
    assert (9, column_number("IQ")) not in formulas
    assert get(new, "Toetsgolven", "CI11") == "bron: Hydra"
    assert "TOETSING!W staat nu in kolom IQ" in notes
    assert column_number("IQ") not in hidden_columns(inspect(new)["TOETSING"])
    assert_same_results(old)


@pytest.mark.parametrize(
    "text",
    [
        "[1]Metingen!A1",
        "Info!E30",
        "Algemeen!K5",
        "eigen_naam",
        "EigenMacro(Q8)",
        'INDIRECT("Q8")',
        "SUM(Q8:R8*2)",
        "SUM(Q8:Z8)",  # across the column that moves away
    ],
)
def test_a_formula_that_would_change_its_meaning_leaves_its_value(text):
    old = FileBook(build(insert_at=(column_number("W"),)))
    put(old, "TOETSING", W8="eigen", X8=Formula(text, 0.4))
    new, notes = converted(old)
    assert get(new, "TOETSING", "W8") == 0.4
    assert (8, column_number("W")) not in new.formulas("TOETSING")
    assert "TOETSING!X8 is alleen de uitkomst" in notes


def test_own_sheets_come_along_for_the_formulas_that_need_them():
    old = FileBook(build(dike(thickness=Formula("'Mijn metingen'!B2/100", 0.4))))
    old.add_sheet("Mijn metingen")
    old.add_sheet("Sheet1")
    put(old, "Mijn metingen", B2=40, C2=Formula("B2*2", 80.0))
    new, notes = converted(old)
    assert new.sheet_names()[12:] == ["Mijn metingen"]
    assert new.formulas("Mijn metingen") == {(2, 3): Formula("B2*2", 80.0)}
    assert new.formulas("TOETSING")[8, 23] == Formula("'Mijn metingen'!B2/100", 0.4)
    assert "'Mijn metingen' is overgenomen" in notes


def test_the_grass_sheet_keeps_its_input_and_a_namesake_is_a_sheet_like_any_other(book, tmp_path):
    book.save(tmp_path / "dijk.xlsx")
    assert run(["gras", str(tmp_path / "dijk.xlsx"), "-o", str(tmp_path / "gras.xlsx")]) == 0
    new, notes = converted(FileBook.open(tmp_path / "gras.xlsx"))
    assert any("Z1-5" in row for row in new.read("Gras"))
    assert "De invoer van werkblad Gras" in notes

    book.add_sheet("Gras")
    put(book, "Gras", A1="maaischema")
    assert converted(book)[0].read("Gras") == [["maaischema"]]


def test_changes_to_info_and_to_the_overview_come_along():
    old = FileBook(build(dike(density=None)))
    old.add_sheet("Info")
    put(old, "Info", A24=27.1, E24=2500, F24="s", C160="my", E160=0.35)
    put(old, "Info", N23="Eigen stabiliteitsfactor", N24=1.2)
    put(old, "Algemeen", C43=1, Y43=1)
    new, notes = converted(old)
    assert read_settings(new) == read_settings(old) != replace(read_settings(old), densities={})
    assert "Uw eigen waarden in Info (4)" in notes
    assert [get(new, "Algemeen", cell) for cell in ("C43", "D43", "Y43")] == [1, None, 1]


@pytest.mark.parametrize("configuration", ["WBI 2017", "Alle opties"])
@pytest.mark.parametrize("visible", [False, True])
def test_a_design_stays_hidden_or_visible(configuration, visible):
    old = FileBook(build(design_rows=dike(), settings={"configuratie_mode_i": configuration}))
    old.set_visible("ONTWERP", visible)
    new, notes = converted(old)
    calculate_book(new)
    assert filled_modes(new) == (list(MODES) if visible else [ASSESSMENT])
    assert len(column(new, "ONTWERP", "B")) == 4
    assert ("ONTWERP was verborgen" in notes) is not visible


def test_our_own_workbook_converts_without_loss(book):
    new, _ = converted(book)
    assert engine_input(new) == engine_input(book)
    assert new.sheet_names() == book.sheet_names()


def test_the_real_workbook_gives_the_same_results(westerschelde):
    assert_same_results(FileBook.open(westerschelde))


@pytest.mark.parametrize("name", SETS)
def test_every_generated_case_gives_the_engine_the_same_input(shared, name):
    paths = sorted((shared / "reference" / "generated" / name).glob("*.xlsx"))
    for path in paths:
        old = FileBook.open(path)
        assert engine_input(converted(old)[0]) == engine_input(old), path.name
    assert_same_results(FileBook.open(paths[0]))


@pytest.mark.parametrize(
    ("formula", "carried"),
    [
        ("XLOOKUP(1,A1:A2,B1:B2)", "_xlfn.XLOOKUP(1,A1:A2,B1:B2)"),
        ("_xlfn.XLOOKUP(1,A1:A2,B1:B2)", "_xlfn.XLOOKUP(1,A1:A2,B1:B2)"),
        ("SUM(SORT(A1:A2))", "SUM(_xlfn._xlws.SORT(A1:A2))"),
        ("ST_GOLFSTEILHEID(1,5)", None),
    ],
)
def test_a_function_is_spelt_as_a_file_needs_it_or_leaves_its_value(formula, carried):
    translator = Translator({"Eigen": ("Eigen", lambda *place: place)}, ())
    assert translator.translate(formula, "Eigen", is_input=False) == carried
