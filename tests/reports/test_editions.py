"""Editions side by side, one that we do not know, and the pages under edition 2010."""

import pytest

from tests.files.workbooks import build, dike, pack, parts
from tests.reports.reading import part, prose, rows_of, small_book, type_in
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from workbook_template.reading.edition import banner_edition
from workbook_template.template.example import example_book
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.compare import compare_editions
from xl_addin.commands.design_table import design_table
from xl_addin.commands.explain import explain_row
from xl_addin.commands.report import report_book
from xl_addin.reports.document import Table

UNKNOWN = "STEENTOETS versie 17.1.1.1, Deltares, mei 2017"


def test_a_series_shows_each_edition_and_then_each_step():
    """Zorgplicht is blank, so 2015 fails the sound columns of row 8 for that alone."""
    document = compare_editions(small_book(dike(thickness=0.5)), "2010", "2015", "20")
    totals, rows = (b for b in part(document, "TOETSING: de").blocks if isinstance(b, Table))
    assert [line.cells[0] for line in totals.lines] == [
        "2010 (niet bevestigd)",
        "2015 (niet bevestigd)",
        "20",
    ]
    assert list(map(str, rows.lines[0].cells[3:6])) == ["geavanceerd*", "Toets op maat*", "Stabiel"]
    assert totals.lines[1].cells[1:3] == ["0", "2"]
    first, second = part(document, "Van 2010"), part(document, "Van 2015")
    assert rows_of(part(second, "Andere eindscore"))[0][3:5] == ["Toets op maat", "Stabiel"]
    assert rows_of(first)[0] == ["Andere eindscore", "0"]  # neither passes
    text = prose(document)
    assert "Editie 2010 is niet bevestigd" in text
    assert "Editie 2015 is niet bevestigd" in text


def test_the_command_takes_a_series(steentoets, example_file):
    status, out, _ = steentoets(
        "vergelijk", example_file, "--editie", 2010, "--editie", 2015, "--editie", 20
    )
    assert status == 0
    assert "ONTWERP: de edities naast elkaar" in out


@pytest.fixture
def unknown(tmp_path):
    """Calculated by edition 17, and then given the number that some users hold."""
    book = FileBook(build())
    calculate_book(book)
    book.write("TOETSING", 4, 1, [[UNKNOWN]])
    book.save(tmp_path / "oud.xlsx")
    return tmp_path / "oud.xlsx"


@pytest.mark.parametrize(
    "command",
    ["bereken", "converteer", "rapport", "gras", "faalkans", "uitleg --rij 8", "itereer d"],
)
def test_an_unknown_edition_is_compared_and_offered_but_not_taken(steentoets, unknown, command):
    status, _, error = steentoets(*command.split(), unknown)
    assert status == 1
    assert "De dichtstbijzijnde is 17.1.2.1" in error
    assert "4 regels vergeleken: alle uitkomsten zijn gelijk" in error
    assert list(unknown.parent.iterdir()) == [unknown]
    assert steentoets(*command.split(), unknown, *error.rstrip(".\n").split()[-2:])[0] == 0


def test_the_offer_tells_of_differences_and_of_nothing_to_compare(steentoets, unknown):
    book = FileBook.open(unknown)
    type_in(book, ASSESSMENT, 8, thickness=0.05)
    book.save(unknown)
    assert "1 met een andere" in steentoets("bereken", unknown)[2]
    unknown.write_bytes(build(banner=UNKNOWN))
    assert "niet na te gaan" in steentoets("bereken", unknown)[2]


def test_a_renamed_sheet_of_an_unknown_edition_gets_the_offer_too(steentoets, tmp_path):
    contents = parts(build(banner=UNKNOWN))
    contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace(b"TOETSING", b"Vak 3")
    (tmp_path / "oud.xlsx").write_bytes(pack(contents))
    status, _, error = steentoets("bereken", tmp_path / "oud.xlsx")
    assert status == 1
    assert "Vak 3!A4" in error


@pytest.mark.parametrize("twice", [False, True])
def test_vergelijk_takes_the_nearest_and_says_so(steentoets, unknown, twice):
    status, out, _ = steentoets("vergelijk", *[unknown] * (1 + twice))
    assert status == 0
    assert "De dichtstbijzijnde is 17.1.2.1. Daarmee is hier gerekend." in " ".join(out.split())


@pytest.mark.parametrize(
    ("banner", "named"),
    [
        ("STEENTOETS2010 versie 1.10, Deltares", "2010"),
        ("Steentoets 2008 versie 1.03", "2008"),
        ("STEENTOETS2014 versie 14.1.2.1", "14.1.2.1"),
    ],
)
def test_the_older_programs_are_known_by_their_year(banner, named):
    assert banner_edition(small_book(banner=banner), "TOETSING") == named


def test_the_explanation_names_a_blank_transition_and_its_remedy(example):
    type_in(example, ASSESSMENT, 9, experience_transition=None)
    document = explain_row(example, ASSESSMENT, 9, edition="2010")
    assert "Beslissend is: bovenste overgang" in prose(document)
    assert "Ervaring 'goed', als dat zo is" in prose(document)
    assert rows_of(part(document, "Wat"))[0][-1] == "goed"


def test_every_page_under_2010_is_labelled_and_gives_no_probability(steentoets, example_file):
    book = example_book()
    report = prose(report_book(book, edition="2010"))
    assert "Editie 2010 geeft geen faalkans" in report
    assert "golfrichting bij tabel 1 van 235 tot 265" in report
    for text in (report, prose(design_table(book, 8, mode=DESIGN, edition="2010"))):
        assert "2010 (niet bevestigd)" in text
    status, _, error = steentoets("faalkans", example_file, "--editie", 2010)
    assert (status, "geen faalkans" in error) == (1, True)


def test_the_water_level_can_be_held_fixed(steentoets, example_file):
    held = "De waterstand is vastgehouden op NAP 5,30 m"
    for command in (("uitleg",), ("itereer", "d")):
        arguments = *command, example_file, "--rij", 10
        assert held in " ".join(steentoets(*arguments, "--vaste-waterstand")[1].split())
    assert "vastgehouden" not in steentoets("uitleg", example_file, "--rij", 10)[1]
