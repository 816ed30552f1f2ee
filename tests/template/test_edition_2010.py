"""What edition 2010 shows, reads and says in the workbook."""

import pytest

from steentoets_core import Factor
from tests.template.cells import column, get, hidden_columns, inspect, put
from tests.template.test_stored_files import FORMAT_1
from workbook_template.book import column_number
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.conversion.converter import to_template
from workbook_template.derived import refresh
from workbook_template.files.file_book import FileBook
from workbook_template.reading.settings import read_settings
from xl_addin.commands.calculate import calculate_book, compute


def test_its_columns_move_no_other():
    old = FileBook.open(FORMAT_1)
    new = to_template(old).book
    for sheet in (ASSESSMENT.sheet, ASSESSMENT.wave_sheet, DESIGN.sheet, DESIGN.wave_sheet):
        names = old.read(sheet)[1]
        assert new.read(sheet)[1][: len(names)] == names


@pytest.mark.parametrize(
    ("edition", "segments", "waves", "rows"),
    [
        (2010, "IE IK IP", "D BD CC CH", {8, 12, 73, 84}),
        (2015, "ID IE", "BD", {102, 107}),
        (20, "", "", {102, 107}),
    ],
)
def test_each_edition_shows_its_own_input(blank, edition, segments, waves, rows):
    put(blank, "Algemeen", F34=edition, F2="IJsselmeer")
    refresh(blank, [])
    drawn = inspect(blank)
    for sheet, letters, shown in (
        ("TOETSING", "ID IE IF IJ IK IP", segments),
        ("Toetsgolven", "C D BD CC CH", waves),
    ):
        hidden = hidden_columns(drawn[sheet])
        assert [c for c in letters.split() if column_number(c) not in hidden] == shown.split()
    heights = drawn["Algemeen"].row_dimensions
    assert {row for row in (8, 12, 73, 84, 102, 107) if not heights[row].hidden} == rows


def test_the_drop_down_gives_its_scores_its_sector_and_its_label(book):
    put(book, "Algemeen", F34=2010)
    put(book, "Toetsgolven", CC11=255, CD11=305)  # the dike looks to 225°
    put(book, "TOETSING", IO9=None)
    calculate_book(book)
    assert get(book, "TOETSING", f"{ASSESSMENT.output('beta').letter}8") == 280 - 225 - 25
    assert get(book, "TOETSING", "CU9") == "geavanceerd"
    assert "IO9" in get(book, "TOETSING", "DB9")
    assert {"goed", "onvoldoende"} < set(column(book, "TOETSING", "CU"))
    for sheet, address in (("TOETSING", "A4"), (DESIGN.overview_sheet, "A4"), ("Algemeen", "F35")):
        assert "2010 (niet bevestigd)" in get(book, sheet, address)


@pytest.mark.parametrize(
    ("sheet", "address"), [("TOETSING", "IK8"), ("Toetsgolven", "CC11"), ("Toetsgolven", "CD11")]
)
def test_a_bad_cell_of_its_own_stops_no_other_edition(book, sheet, address):
    put(book, sheet, **{address: True})
    assert not compute(book, ASSESSMENT).results[0][0].errors
    errors = compute(book, ASSESSMENT, edition="2010").results[0][0].errors
    assert f"{sheet}!{address}" in errors[0].text


def test_its_factors_and_the_switches_are_read_only_where_they_count(book):
    put(book, "Algemeen", E83=1.3, F84=0.5)
    assert read_settings(book, "2015").design_factors.sliding_wave_height == Factor()
    put(book, "Algemeen", F103="misschien")
    factors = read_settings(book, "2010").design_factors
    assert (factors.sliding_wave_height, factors.sliding_wave_period) == (
        Factor(1.3),
        Factor(1, 0.5),
    )


def test_a_workbook_without_its_columns_is_told_how_to_get_them():
    notes = " ".join(compute(FileBook.open(FORMAT_1), ASSESSMENT, edition="2010").input.notes)
    assert "ervaring_overgang_ti" in notes
    assert "Converteer" in notes
