"""`read_workbook` as a notebook uses it."""

import pytest

from steentoets_core.engine import calculate
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.tables import calculate_frame
from tests.files.workbooks import GRASS, STONE, WAVES, build, dike
from workbook_template import read_workbook


@pytest.fixture
def read(tmp_path):
    def read(data, **options):
        (tmp_path / "dijk.xlsx").write_bytes(data)
        return read_workbook(tmp_path / "dijk.xlsx", **options)

    return read


def frame_results(workbook):
    sheet = workbook.toetsing
    return calculate_frame(sheet.segments_frame(), sheet.waves_frame(), workbook.settings)


def test_gives_both_sheets_with_the_design_factors(read):
    workbook = read(build(design_rows=[STONE], settings={"factor_toplaag_D": 1.3}), edition=20)
    assert workbook.settings.edition == "20.1.1"
    assert workbook.settings.design_factors.thickness.factor == 1.3
    assert (workbook.toetsing.design, workbook.toetsing.rows[1]) == (False, range(10, 12))
    assert (workbook.ontwerp.design, workbook.ontwerp.rows) == (True, [range(8, 9)])
    assert read(build()).ontwerp is None


def test_frames_are_indexed_by_sheet_row_and_calculate_as_the_objects_do(read):
    workbook = read(build([STONE, GRASS, None, STONE | {"thickness": 0.25}, GRASS]))
    sheet = workbook.toetsing
    assert sheet.segments_frame()["thickness"].dropna().to_dict() == {8: 0.35, 11: 0.25}
    assert list(sheet.waves_frame()["columns_hs"]) == [1.0, 1.3, 1.6]
    first, second = calculate(sheet.sections, sheet.waves, workbook.settings)
    found = frame_results(workbook)["stability"]
    assert (found[8], found[11]) == (first[0].stability, second[0].stability)


@pytest.mark.parametrize(
    ("spoilt", "cell"),
    [
        ({"rows": dike(density="zwaar")}, "TOETSING!AK8"),
        ({"waves": [WAVES | {"minimum_hs": "?"}]}, "Toetsgolven!CB11"),
    ],
)
def test_an_unreadable_cell_does_not_become_a_blank_in_a_frame(read, spoilt, cell):
    assert cell in frame_results(read(build(**spoilt))).loc[8, "errors"]


def test_a_row_that_cannot_be_placed_is_in_the_notes(read):
    (note,) = read(build([STONE, GRASS, {"top_layer": 27.1}])).toetsing.notes
    assert note.startswith("TOETSING rij 10: ")


def test_two_editions_in_one_workbook_ask_for_a_choice(read):
    def other_edition(book):
        book.get_worksheet_by_name("ONTWERP").write("A4", "STEENTOETS versie 20.1.1")

    data = build(design_rows=dike(), finish=other_edition)
    with pytest.raises(SteentoetsError, match=r"ONTWERP!A4 editie 20\.1\.1"):
        read(data)
    assert read(data, edition="19").settings.edition == "19.1.1"


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(SteentoetsError, match=r"weg\.xlsx: Het bestand bestaat niet"):
        read_workbook(tmp_path / "weg.xlsx")


def test_the_real_workbook_gives_its_stored_results_through_frames(westerschelde):
    workbook = read_workbook(westerschelde)
    stored, found = workbook.toetsing.stored_frame(), frame_results(workbook)
    assert stored["eindscore"].to_dict() == found["score"].to_dict()
    expected = stored["g_t_eenvoudig"].to_dict()
    assert (len(expected), stored["g_t_eenvoudig"].max()) == (334, 99)  # 1E+30 has become NaN
    assert found["stability"].to_dict() == pytest.approx(expected, nan_ok=True)
