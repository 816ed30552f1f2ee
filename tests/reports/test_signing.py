"""What someone who signs must be told: on the console, in the report and with advice."""

import re

import pytest

from tests.files.workbooks import GRASS, STONE, WAVES, dike
from tests.reports.reading import (
    dike_with,
    dutch_number,
    part,
    prose,
    result_at,
    rows_of,
    small_book,
    type_in,
)
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.design_table import design_table
from xl_addin.commands.explain import explain_row
from xl_addin.commands.report import report_book
from xl_addin.reports.document import Badge, Facts, Table, Tone, walk

UNCONFIRMED = "Editie 2015 is niet bevestigd"
# The files of ../shared/findings/inputs, with what `bereken` must print.
FINDINGS = {
    "01": "Let op: TOETSING!BL10: 80 m is ongewoon",
    "02": "Let op: TOETSING!W10: 20 m is ongewoon",
    "03": "TOETSING!U10: De code 11,9 is onbekend",
    "04": "Werkblad TOETSING 2024 is berekend",
    "05": "Werkblad TOETSING (2) is berekend",
    "06": "Blad Dwarsprofiel is verouderd",
    "07": "De formules op werkblad Samenvatting",
    "08": "Blad Gras is bijgewerkt",
    "10": UNCONFIRMED,
    "11": "TOETSING!ID9: De regel voldoet alleen door de goede ervaring",
    "12": "TOETSING!AK23: Deze cel is samengevoegd",
    "13": "Rij 11 en rij 13 geven golven voor hetzelfde stuk dijk",
    "14": "TOETSING!AB9: De cel is opgemaakt als percentage",
    "15": "TOETSING rij 35 is overgeslagen",
    "16": "Is het blad gesorteerd",
    "17": "Rij 7 is niet berekend",
    "18": "Werkblad ONTWERP is verborgen",
    "19": "de waterstand van dit subvak leeg",
}


@pytest.mark.parametrize("number", FINDINGS)
def test_the_console_says_what_each_finding_lacked(shared, steentoets, tmp_path, number):
    (source,) = (shared / "findings" / "inputs").glob(f"{number}-*.xlsx")
    status, output, _ = steentoets("bereken", source, "-o", tmp_path / "uit.xlsx")
    assert status == 0
    assert " ".join(output.split()).count(FINDINGS[number]) == 1


def test_edition_2015_says_that_it_is_unconfirmed(steentoets, example_file, tmp_path):
    for edition, expected in (("2015", True), ("20", False)):
        chosen = ("--editie", edition)
        _, new, _ = steentoets("nieuw", tmp_path / f"{edition}.xlsx", *chosen)
        _, summary, _ = steentoets("bereken", example_file, *chosen)
        report = prose(report_book(FileBook.open(example_file), edition=edition))
        assert [UNCONFIRMED in text for text in (new, summary, report)] == [expected] * 3


def facts(document):
    return dict(next(block for block in document.blocks if isinstance(block, Facts)).pairs)


def test_project_author_and_checker_come_from_algemeen_or_the_command(steentoets, example_file):
    book = FileBook.open(example_file)
    book.write("Algemeen", 110, 6, [["Dijk <Oost>"], ["opsteller A"], ["controleur B"]])
    book.save(example_file)
    page = example_file.with_suffix(".html")
    assert steentoets("rapport", example_file, "--controleur", "controleur C", "-o", page)[0] == 0
    text = page.read_text("utf-8")
    assert all(name in text for name in ("Dijk &lt;Oost&gt;", "opsteller A", "controleur C"))
    assert "controleur B" not in text and "Handtekening" in text


def test_the_fingerprint_follows_the_input_and_nothing_else():
    def fingerprint(book):
        return facts(report_book(book))["Vingerafdruk van de invoer"]

    calculated = dike_with()
    calculate_book(calculated)
    same = (dike_with(), calculated, dike_with(thickness="0,35"), small_book(insert_at=(5,)))
    assert len(set(map(fingerprint, same))) == 1
    others = (
        dike_with(thickness=0.351),
        dike_with(clay_quality="c2"),
        small_book(waves=[WAVES | {"columns.hs.1": 1.31}]),
        small_book(settings={"gebied_i": "Waddenzee"}),
    )
    assert len(set(map(fingerprint, (*others, same[0])))) == 5


def test_the_report_has_the_waves_and_each_input_with_assumed_values_marked():
    document = report_book(dike_with(density=None))
    waves = rows_of(part(document, "Toetsing: golven van blad Toetsgolven"))
    assert ["Tabel 1, zuilen: Hm0 [m]", "1", "1,3", "1,6"] in waves
    tables = [block for block in walk(document.blocks) if isinstance(block, Table)]
    first, second = (table for table in tables if table.headings[0] == "Invoer")

    def density(table):
        return next(line.cells[1] for line in table.lines if "kg/m3" in str(line.cells[0]))

    assert (density(first), density(second)) == (Badge("2300*", Tone.ASSUMED), "2300")


def test_a_pass_with_a_slip_stands_at_the_start_with_its_caveat():
    document = report_book(dike_with(thickness=35))
    (line,) = part(document, "Goedgekeurd, maar let op").blocks[0].lines
    assert line.cells[0] == "8" and "TOETSING!W8: 35 m is ongewoon" in line.notes[0]


def test_a_row_of_an_unknown_type_is_listed_as_not_assessed():
    document = report_book(small_book([*dike(top_layer=11.9), {"name": "Totaal"}]))
    reasons = dict(rows_of(part(document, "Niet beoordeeld")))
    assert "de code is onbekend" in reasons["8"] and "kop of totaal" in reasons["12"]
    assert rows_of(part(document, "Steenzettingen die niet voldoen"))[0][0] == "8"


def test_a_failing_design_looks_different_and_a_letter_has_one_meaning():
    on_sand = {"underlayers": "st", "geotextile_o90_mm": None, "dike_body": "gk"}
    on_sand |= {"clay_thickness": None, "clay_quality": None}
    rows = [STONE | {"top": 2}, STONE | on_sand | {"bottom": 2}, GRASS]
    book = small_book([], design_rows=rows)
    book.set_visible("ONTWERP", False)
    document = design_table(book, 8, step=0.01, densities=[2900], codes=[37.1])
    sound, failing = (rows_of(part(document, f"Rij {row}"))[0][3] for row in (8, 9))
    assert not sound.startswith("niet goed") and failing.startswith("niet goed: ")
    assert sound.endswith("(a)") and not failing.endswith("(a)")
    assert "ONTWERP is verborgen" in prose(document)


def test_a_footnote_on_an_assumption_names_the_column(example):
    document = design_table(example, 14, densities=[2300], codes=[27.1])
    assert "Let op: bovenste filterlaag porositeit: Deze cel is leeg" in prose(document)


def test_advice_for_the_real_row_that_jumps_holds_for_the_next_sizes(westerschelde):
    book = FileBook.open(westerschelde)
    scores = []
    for thickness in (0.385, 0.40, 0.42, 0.35):  # the last as entered: by residual strength
        type_in(book, ASSESSMENT, 9, thickness=thickness)
        scores.append(result_at(book, 9).score)
    assert scores == ["Stabiel", "Verder beoordelen", "Stabiel", "Stabiel"]
    advised = re.search(r"Toplaag (\d,\d+) m dik", prose(explain_row(book, ASSESSMENT, 9)))[1]
    for extra in range(16):
        type_in(book, ASSESSMENT, 9, thickness=dutch_number(advised) + extra / 100)
        assert result_at(book, 9).score == "Stabiel"


def test_the_design_table_finds_the_thickness_that_exists(westerschelde):
    document = design_table(FileBook.open(westerschelde), 15, densities=[2600], codes=[27.2])
    (line,) = rows_of(part(document, "Rij 15"))
    assert "PIT" in line[0] and "0,50" in line[3]


def test_iterating_hs_takes_the_steepness_and_the_number_of_waves(steentoets, example_file):
    options = ("--rij", 9, "--steilheid", "0,04", "--golven", 1000)
    status, output, _ = steentoets("itereer", "hs", example_file, *options)
    assert status == 0 and "Hm0 [m]" in output and "IA" not in output
    _, output, errors = steentoets("itereer", "hs", example_file, "--rij", 9)
    assert "--steilheid" in output + errors


def test_iterating_the_density_says_where_none_was_found(steentoets, example_file):
    _, output, _ = steentoets("itereer", "rho", example_file)
    for cell in ("AK10", "AK16", "AK17"):
        (line,) = (line for line in output.splitlines() if line.split()[:1] == [cell])
        assert "geen grens gevonden" in line
