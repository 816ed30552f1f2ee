"""Results reach the right cells, and nothing else changes."""

import io
import math
import shutil
import subprocess

import openpyxl
import pytest

from steentoets_core.engine import calculate
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.version import __version__
from tests.files.workbooks import GRASS, STONE, WAVES, add_info, build, changed_parts, dike
from workbook_template.book import Block, Formula
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, MODES
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book, calculate_section
from xl_addin.commands.iterate import iterate_book
from xl_addin.commands.jobs import read_job
from xl_addin.reports.summary import summarise

RESULTS = Block(8, 75, 11, 233)  # BW:HY of the four rows of `dike`


def calculated(data, **options):
    book = FileBook(data)
    calculate_book(book, **options)
    return book.to_bytes()


def sheet_of(data, name="TOETSING"):
    return openpyxl.load_workbook(io.BytesIO(data))[name]


def results_of(data):
    return FileBook(data).read("TOETSING", RESULTS)


def edited(data, row, column, values):
    book = FileBook(data)
    book.write("TOETSING", row, column, values)
    return book.to_bytes()


@pytest.fixture(scope="module")
def clean():
    return calculated(build())


def test_every_output_column_holds_what_the_engine_gave():
    book = FileBook(calculated(build(design_rows=dike())))
    for mode in MODES:
        sheet, settings = read_job(book, mode, None)
        results = calculate(sheet.sections, sheet.waves, settings, design=mode.design)
        for row, result in enumerate((r for section in results for r in section), 8):
            stored = sheet.stored(row)
            assert stored.pop("indicator") == result.status
            assert bool(stored.pop("fout")) == bool(result.errors)
            assert bool(stored.pop("waarschuwing")) == bool(result.warnings + result.remarks)
            for key, value in stored.items():
                expected = result.values.get(key)
                is_nan = isinstance(expected, float) and math.isnan(expected)
                assert value == (1e30 if is_nan else None if expected == "" else expected), key


def test_known_values_stand_in_their_columns(clean):
    sheet = sheet_of(clean)
    assert (sheet["BX8"].value, sheet["DH8"].value) == (4, 14)  # toetspeil; 3.5 m at 1:4
    assert sheet["EC8"].value == pytest.approx((2300 - 1025) / 1025)
    assert [sheet[f"DC{row}"].value for row in (8, 9, 10)] == [False, True, False]


def test_colours_and_lines():
    sheet = sheet_of(calculated(build(dike(thickness=0.55))))
    assert (sheet["CN8"].value, sheet["CN8"].fill.fgColor.rgb) == ("Stabiel", "FF00FF00")
    assert (sheet["CU9"].value, sheet["CU9"].fill.fgColor.rgb) == ("?", "FFFFFFFF")
    status = {2: "FF3366FF", 3: "FFC0C0C0"}[sheet["A8"].value]
    assert (sheet["A8"].fill.fgColor.rgb, sheet["A8"].font.color.rgb) == (status, status)
    lines = [sheet[f"W{row}"].border.bottom.style for row in range(8, 12)]
    assert lines == [None, "medium", None, "medium"]


def test_only_the_calculated_sheet_and_the_styles_change(clean):
    changed = changed_parts(build(), clean) - {"docProps/core.xml"}  # the time of building
    assert changed == {"xl/worksheets/sheet1.xml", "xl/styles.xml"}


def test_calculating_twice_gives_the_same_file(clean):
    assert calculated(clean) == clean


def test_messy_input_gives_the_same_results(clean):
    messy = dike(
        thickness=" 0,35",
        slope="1:4",
        underlayers="ST GE KL",
        washed_in=" JA ",
        clamped="Ja",
        top_layer="27,1",
        density=Formula("2000+300", 2300),
    )
    data = calculated(build(messy, order=("Algemeen", "Toetsgolven", "TOETSING")))
    # Two intermediate columns repeat the input as it was typed.
    assert str(results_of(data)).lower() == str(results_of(clean)).lower()
    assert (sheet_of(data)["AK8"].value, sheet_of(data)["W8"].value) == ("=2000+300", " 0,35")


def test_hidden_waves_and_settings_give_the_same_results(clean):
    def hide(book):
        for name in ("Toetsgolven", "Algemeen"):
            book.get_worksheet_by_name(name).hide()

    assert results_of(calculated(build(finish=hide))) == results_of(clean)


def test_cross_sections_after_a_long_gap_give_the_same_results(clean):
    rows = dike()
    book = FileBook(calculated(build([*rows[:2], *[None] * 500, *rows[2:]])))
    assert book.read("TOETSING", RESULTS._replace(top=510, bottom=510)) == [results_of(clean)[2]]


def test_an_opening_changed_in_info_counts_as_one_typed_in_the_row():
    from_info = calculated(build(finish=add_info({"F26": 15})))
    typed = calculated(build(dike(opening_mm=15)))
    assert results_of(from_info)[0] == results_of(typed)[0] != results_of(calculated(build()))[0]


def test_a_users_column_among_the_results_stays(clean):
    def own_column(book):
        book.get_worksheet_by_name("TOETSING").write_formula("CA8", "=BZ8*2")

    sheet = sheet_of(calculated(build(insert_at=(79,), finish=own_column)))
    assert (sheet["CA8"].value, sheet["CB8"].value) == ("=BZ8*2", sheet_of(clean)["CA8"].value)


def test_a_bad_cell_stops_only_its_own_cross_section(clean):
    data = calculated(build(dike(bottom="laag")))
    sheet = sheet_of(data)
    assert sheet["DA8"].value.startswith("TOETSING!Q8: 'laag' is geen getal.")
    assert [(cell.value, cell.fill.fgColor.rgb) for cell in sheet["A"][7:9]] == [
        (1, "FFFF00FF")
    ] * 2
    assert results_of(data)[2:] == results_of(clean)[2:]


def test_an_error_of_the_engine_names_the_cell_where_it_now_is():
    sheet = sheet_of(calculated(build(dike(density=900), insert_at=(5,))))
    assert "TOETSING!AL8: " in sheet["DB8"].value


@pytest.mark.parametrize(("field", "cell"), [("columns.hs.1", "K11"), ("start", "A11")])
def test_a_bad_wave_cell_is_named_in_the_rows_that_need_it(field, cell):
    sheet = sheet_of(calculated(build(waves=[WAVES | {field: "?"}])))
    assert f"Toetsgolven!{cell}: '?' is geen getal" in sheet["DA8"].value


def test_old_results_go_but_a_total_under_the_table_stays(clean):
    data = edited(clean, 10, 2, [[None] * 73] * 2)
    sheet = sheet_of(calculated(edited(data, 14, 99, [[Formula("COUNTA(CU8:CU11)", 4)]])))
    assert {cell.value for row in sheet["A10:IC11"] for cell in row} == {None}
    assert (sheet["A10"].fill.fgColor.rgb, sheet["W11"].border.bottom.style) == ("FFFFFFFF", None)
    assert sheet["CU14"].value == "=COUNTA(CU8:CU11)"


def test_a_row_without_a_location_says_that_it_was_not_calculated():
    book = FileBook(build([STONE, GRASS, {"top_layer": 27.1}]))
    summary = summarise(calculate_book(book)[0])
    assert (summary.rows, summary.errors) == (2, 1)
    assert summary.error_texts[0].startswith("TOETSING rij 10: Deze regel is niet berekend")
    assert "niet berekend" in sheet_of(book.to_bytes())["DA10"].value


def test_a_density_changed_in_info_counts():
    data = build(dike(density=None), finish=add_info({"E26": 2450}))
    assert sheet_of(calculated(data))["EB8"].value == 2450


def test_another_edition_is_named_in_the_result_and_then_kept(clean):
    assert "17.1.2.1, Deltares" in sheet_of(clean)["A4"].value
    data = calculated(clean, edition="20")
    assert sheet_of(data)["A4"].value.startswith("STEENTOETS versie 20.1.1")
    assert calculate_book(FileBook(data))[0].settings.edition == "20.1.1"


def test_the_stamp_and_the_drop_down_name_the_edition():
    data = build(settings={"editie_i": "17", "laatste_berekening": None})
    general = sheet_of(calculated(data, edition="19"), "Algemeen")
    assert general["F34"].value == "19"
    assert f"{__version__}, editie 19.1.1, " in general["F35"].value


def test_one_cross_section_leaves_the_others(clean):
    book = FileBook(build())
    calculate_section(book, ASSESSMENT, 11)
    assert book.read("TOETSING", RESULTS) == [[None] * 159] * 2 + results_of(clean)[2:]
    with pytest.raises(SteentoetsError, match="Rij 12 van werkblad TOETSING"):
        calculate_section(book, ASSESSMENT, 12)


def test_one_sheet_never_mixes_editions(clean):
    assert calculate_section(FileBook(clean), ASSESSMENT, 8, edition="19").input.is_whole
    with pytest.raises(SteentoetsError, match="Bereken eerst alles"):
        iterate_book(FileBook(clean), ASSESSMENT, "d", row=8, edition="19")


def test_a_missing_sheet_stops_the_job_before_anything_is_written():
    data = build(design_rows=dike(), order=("TOETSING", "Toetsgolven", "Algemeen", "ONTWERP"))
    book = FileBook(data)
    with pytest.raises(SteentoetsError, match="Ontwerpgolven ontbreekt"):
        calculate_book(book)
    assert changed_parts(data, book.to_bytes()) == set()


def test_progress_counts_the_rows_of_both_sheets():
    steps = []
    calculate_book(FileBook(build(design_rows=dike())), progress=lambda *step: steps.append(step))
    assert steps[-1] == (8, 8)


def test_iterating_overwrites_the_thickness_of_stone_rows_only():
    rows = dike(thickness=0.55)
    rows[1] = GRASS | {"thickness": Formula("1/2", 0.5)}
    book = FileBook(build(rows))
    iterate_book(book, ASSESSMENT, "d", row=9)
    sheet = sheet_of(book.to_bytes())
    assert sheet["W8"].value < 0.55
    assert 1 <= sheet["CM8"].value < 1.1
    assert (sheet["W9"].value, sheet["W10"].value) == ("=1/2", 0.25)


def test_a_long_iteration_reports_its_progress():
    steps = []
    rows = [STONE | {"number": number} for number in range(25)]
    book = FileBook(build(rows))
    found = iterate_book(book, ASSESSMENT, "d", progress=lambda *step: steps.append(step))
    assert steps == [(20, 25), (25, 25)]
    assert len({result.segment.thickness for _, result in found.by_row()}) == 1


def test_a_design_has_no_iteration_of_the_wave_height():
    with pytest.raises(SteentoetsError, match="alleen op TOETSING"):
        iterate_book(FileBook(build(design_rows=dike())), DESIGN, "hs")


def test_the_real_workbook_keeps_all_its_other_parts(westerschelde):
    before = westerschelde.read_bytes()
    assert changed_parts(before, calculated(before)) == {
        "xl/worksheets/sheet1.xml",
        "xl/worksheets/sheet3.xml",  # its overview
        "xl/worksheets/sheet4.xml",  # its figure, which was old already
        "xl/styles.xml",
    }


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_opens_the_result_and_its_copy_calculates_the_same(clean, tmp_path):
    (tmp_path / "dijk.xlsx").write_bytes(clean)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "kopie"]
    subprocess.run([*command, "dijk.xlsx"], cwd=tmp_path, check=True, timeout=300)
    copy = (tmp_path / "kopie" / "dijk.xlsx").read_bytes()
    assert sheet_of(copy)["CU8"].value == sheet_of(clean)["CU8"].value
    assert results_of(calculated(copy)) == results_of(clean)
