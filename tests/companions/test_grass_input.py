"""Soil data on sheet Gras, and the user's own cells when its lines move."""

import io

import openpyxl
import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.companions.test_grass_sheet import (  # noqa: F401
    DIKE,
    enter,
    first_run,
    lines,
    reopened,
    segment,
    type_in,
)
from workbook_template.book import Block, Formula, cell_address
from workbook_template.catalogue.colours import REMARK_COLOUR, RESCUE_COLOUR
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.files.file_book import FileBook
from workbook_template.grass.columns import FIELDS, INTRO
from workbook_template.grass.lines import read_grass_table
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.grass import fill_grass_sheet, grass_input, grass_verdicts

BLANK = {"dike_body": None}
BEHIND = [segment(9, 9, slope=0, width=3, **BLANK), segment(2, 9, slope=-1 / 3, **BLANK)]
FIRST = 9  # the row of the first line


@pytest.fixture
def book(first_run):  # noqa: F811
    """Two lines on the outer slope; the crest and the inner slope have none yet."""
    book = FileBook(first_run, "dijk.xlsx")
    enter(book, [*DIKE, *BEHIND])
    return book


def fill_of(book, sheet, cell):
    return openpyxl.load_workbook(io.BytesIO(book.to_bytes()))[sheet][cell].fill.fgColor.rgb[2:]


def address(book, key, line):
    return cell_address(FIRST + line, read_grass_table(book).places[key])


def test_a_verdict_names_the_cells_that_it_waits_for(book):
    fill_grass_sheet(book)
    type_in(book, "discharge", None, None, "0,5")
    assert "op grondgegevens wachten: 2" in fill_grass_sheet(book).summary
    cell = address(book, "dike_body", 3)
    assert lines(book, "place", "GEBU", "GEKB", "GABI", "verdict", "found_discharge")[3] == (
        *("binnentalud", "Niet van toepassing", "?", "?", "?", 0.5),
    )
    assert f"Dijkopbouw in Gras!{cell}" in lines(book, "notes")[3][0]
    assert f"Gras!{cell}" in grass_verdicts(book, ASSESSMENT)[12].messages[0]
    assert fill_of(book, "Gras", cell) == REMARK_COLOUR

    type_in(book, "dike_body", None, None, "kk", " KK")
    type_in(book, "firm_clay", None, None, None, "Ja")
    fill_grass_sheet(book)
    marked = "Voldoet (indicatie, eigen keuze)"
    assert lines(book, "GEKB", "GABI", "verdict")[3] == (marked, "Voldoet", marked)
    fills = [fill_of(book, "Gras", address(book, key, 3)) for key in ("dike_body", "GEKB", "GABI")]
    assert fills == ["FFFFFF", RESCUE_COLOUR, "00FF00"]


def test_a_line_is_as_tall_as_its_messages(book):
    fill_grass_sheet(book)
    sheet = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))["Gras"]
    long, short = sheet.row_dimensions[FIRST], sheet.row_dimensions[FIRST + 2]
    assert len(sheet[f"S{FIRST}"].value) > 120 > len(sheet[f"S{FIRST + 2}"].value)
    assert long.height >= 2 * short.height


def test_without_a_line_the_request_names_the_command(book):
    enter(book, [DIKE[0], segment(4, 9, **BLANK)])
    book.clear("Gras", Block(FIRST, 1, FIRST + 1, 19))
    assert "De opdracht Gras maakt" in grass_verdicts(book, ASSESSMENT)[9].messages[0]


@pytest.mark.parametrize(
    ("key", "value", "complaint"),
    [
        ("cohesion", "veel", "geen getal"),
        ("clay_thickness", 80, "ten hoogste 5 m"),
        ("drained", "misschien", "ja of nee"),
        ("dike_body", 3, "kies uit gk, kl, kk, zs, veen"),
        ("density", Formula("A1"), "geen opgeslagen uitkomst"),
    ],
)
def test_a_bad_cell_is_named_and_stops_its_own_line(book, key, value, complaint):
    type_in(book, key, None, value)
    fill_grass_sheet(book)
    good, bad, *_ = lines(book, "verdict", "notes")
    assert (good[0], bad[0]) == ("Voldoet (indicatie)", "?")
    assert bad[1].startswith(f"Gras!{address(book, key, 1)}: ")
    assert complaint in bad[1]


def test_the_fingerprint_follows_the_soil_but_not_a_remark(book):
    before = grass_input(book, ASSESSMENT)
    type_in(book, "remark", "gemaaid")
    assert grass_input(book, ASSESSMENT) == before
    type_in(book, "cohesion", 2)
    assert grass_input(book, ASSESSMENT) != before


@pytest.fixture
def stored(book):
    """Sheet Gras as the first release left it, and a dike whose first line will move down."""
    book.clear("Gras", Block(1, 20, 20, len(FIELDS)))
    book.write("Gras", 1, 1, [["GRAS: EROSIE VAN HET BUITENTALUD"], ["mijn eigen uitleg"]])
    type_in(book, "sod", "open", "gesloten")
    enter(
        book,
        [
            segment(0, 9, 1, 0),
            *(row | {"number": 0, "start": 0, "end": 1} for row in BEHIND),
            *DIKE,
        ],
    )
    return reopened(book)


def test_a_calculation_gives_a_stored_sheet_its_later_columns(stored):
    assert len(read_grass_table(stored).places) == 19
    assert grass_verdicts(stored, ASSESSMENT)[12].sod == "open"
    calculate_book(stored)
    grid = reopened(stored).read("Gras")
    assert grid[FIRST - 2] == [field.heading for field in FIELDS]
    assert [grid[0][0], grid[1][0]] == [INTRO[0], "mijn eigen uitleg"]
    assert lines(stored, "row", "sod") == [(9, None), (10, None), (12, "open"), (13, "gesloten")]


def test_the_own_columns_of_the_user_move_with_their_lines(stored):
    stored.write("Gras", FIRST - 1, 20, [["Beheerder"], ["oost"], ["west"]])
    assert not fill_grass_sheet(stored).warning
    grid = reopened(stored).read("Gras")
    assert [row[19] for row in grid[FIRST - 2 :]] == ["Beheerder", None, None, "oost", "west"]
    assert read_grass_table(stored).places["place"] == 21
    enter(stored, [DIKE[0], segment(4, 6, 1), DIKE[2]])
    fill_grass_sheet(stored)
    assert [row[19] for row in stored.read("Gras")[FIRST - 1 :]][:3] == ["west", "oost", None]


def test_a_note_below_the_lines_makes_way(stored):
    stored.write("Gras", FIRST + 2, 1, [["Gezien in het veld", 3.0]])
    for _ in range(2):
        assert not fill_grass_sheet(stored).warning
        below = [row[:2] for row in reopened(stored).read("Gras")[FIRST + 3 :]]
        assert below == [[None, None], ["Gezien in het veld", 3.0]]


def test_a_line_that_lost_its_sheet_does_not_keep_its_verdict(book):
    book.write("Gras", FIRST, 1, [[None]])
    fill_grass_sheet(book)
    assert lines(book, "row") == [(9,), (10,), (11,), (12,)]


def test_formulas_that_are_filled_down_past_the_lines_stay(stored):
    stored.write("Gras", FIRST, 20, [[Formula(f"L{row}*2", 0.0)] for row in range(FIRST, 30)])
    before = stored.formulas("Gras")
    fill_grass_sheet(stored)
    assert reopened(stored).formulas("Gras").keys() == before.keys()


def test_formulas_that_cannot_follow_their_line_are_reported(stored):
    stored.write("Gras", FIRST, 20, [[Formula("L9*2", 1.0)]])
    stored.write("Gras", FIRST + 2, 2, [[Formula("COUNT(B9:B10)", 2.0)]])
    type_in(stored, "sod", Formula('"open"', "open"))
    (note,) = [
        note for note in calculate_book(stored)[0].notes if "Gras is bijgewerkt" in note.text
    ]
    assert note.is_urgent
    assert "Formules in kolom B, I zijn vervangen" in note.text
    assert "Uw kolom T bevat formules" in note.text
    assert lines(stored, "sod")[2] == ("open",)
    assert stored.read("Gras")[FIRST + 4][1] == "=COUNT(B9:B10)"
    assert not fill_grass_sheet(stored).warning


def test_a_later_heading_that_is_gone_is_not_made_again(book):
    book.write("Gras", FIRST - 1, read_grass_table(book).places["cohesion"], [["c'"]])
    with pytest.raises(SteentoetsError, match="ontbreekt de kolomkop 'Cohesie"):
        fill_grass_sheet(book)
