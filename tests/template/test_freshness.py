"""Results look old as soon as their input changes, as LibreOffice draws them without our code."""

import re

import pytest

from tests.template.cells import place, put
from workbook_template.book import Block, cell_address
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, MODES
from workbook_template.freshness.recording import old_rows
from workbook_template.reading.stored import read_stored
from xl_addin.commands.calculate import calculate_book

GREY = 'bgcolor="#E0E0E0"'
EVERY_ROW = {ASSESSMENT: list(range(8, 34)), DESIGN: list(range(8, 20))}


@pytest.fixture
def drawn_as_old(libreoffice, tmp_path):
    """By sheet, the labels of the rows that have a grey score."""

    def draw(book):
        book.save(tmp_path / "dijk.xlsx")
        page = libreoffice(tmp_path / "dijk.xlsx", "html").read_text("utf-8")
        sheets = re.split(r"<h1>Sheet \d+: <em>(.*?)</em>", page)[1:]
        return {
            name: [
                label[1]
                for row in table.split("<tr>")
                if GREY in row and (label := re.search(r">([ZL]\d-\d)<", row))
            ]
            for name, table in zip(sheets[::2], sheets[1::2], strict=True)
        }

    return draw


def labels(book, mode, rows):
    return [book.read(mode.sheet)[row - 1][mode.input("label").number - 1] for row in rows]


def address(mode, field, row):
    return cell_address(row, mode.input(field).number)


def check(book, drawn, expected):
    """Python and the formulas must agree, on each sheet and on its overview."""
    for mode in MODES:
        assert old_rows(book, read_stored(book, mode)) == expected[mode]
        wanted = labels(book, mode, expected[mode])
        assert drawn[mode.sheet] == drawn[mode.overview_sheet] == wanted


def test_a_change_ages_its_own_cross_section_until_it_is_calculated(book, drawn_as_old):
    notes = next(c for c in ASSESSMENT.columns if c.heading == "Opmerkingen").letter
    put(book, "TOETSING", W8=0.1, **{f"{notes}15": "nagemeten"})
    put(book, "TOETSING", **{address(ASSESSMENT, "clay_quality", 28): "c1"})
    put(book, "ONTWERP", **{address(DESIGN, "density", 15): 2400})
    drawn = drawn_as_old(book)
    expected = {ASSESSMENT: [*range(8, 15), *range(28, 34)], DESIGN: list(range(14, 20))}
    check(book, drawn, expected)
    assert drawn["Dwarsprofiel"] == labels(book, ASSESSMENT, range(8, 15))
    calculate_book(book)
    assert not any(drawn_as_old(book).values())


def test_the_inputs_beyond_the_checksums_and_a_name_count(book, drawn_as_old):
    put(book, "TOETSING", **{f"D{row}": "DP 2" if row % 2 else "dp 2" for row in range(15, 22)})
    calculate_book(book)
    put(book, "TOETSING", IP8="o", D28="DP 4")
    check(book, drawn_as_old(book), {ASSESSMENT: [*range(8, 15), *range(28, 34)], DESIGN: []})


def test_a_workbook_without_the_newest_columns_keeps_its_checksums(book, drawn_as_old):
    book.clear("TOETSING", Block(1, place("IK1")[1], 40, place("IP1")[1]))
    calculate_book(book)
    put(book, "TOETSING", IE8=2)
    check(book, drawn_as_old(book), {ASSESSMENT: list(range(8, 15)), DESIGN: []})


@pytest.mark.parametrize(
    ("sheet", "change", "aged"),
    [
        ("Ontwerpgolven", {"K12": 1.5}, [DESIGN]),
        ("Toetsgolven", {"I9": 0.5}, [ASSESSMENT]),
        ("Algemeen", {"F34": 20}, MODES),
    ],
)
def test_other_waves_or_settings_age_the_whole_sheet(book, drawn_as_old, sheet, change, aged):
    put(book, sheet, **change)
    check(book, drawn_as_old(book), {m: EVERY_ROW[m] if m in aged else [] for m in MODES})
