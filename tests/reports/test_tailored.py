"""The command maatwerk, and the pointer to it in the explanation."""

import numpy as np
import pytest

from steentoets_core.analysis.tailored.study import PARAMETERS
from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import compute
from xl_addin.commands.explain import explain_row
from xl_addin.commands.tailored import TailoredRow
from xl_addin.reports import mechanisms
from xl_addin.reports.document import Badge, Picture, Table, Tone, walk
from xl_addin.reports.page import as_page
from xl_addin.reports.tailored import NO_SCORE
from xl_addin.reports.text import as_text

SOIL = {"wrijvingshoek": 25, "phi": 25, "cohesie": 3, "cu": 20, "phi-zand": 32, "steun": 10}


def prose(text):
    return " ".join(text.split())


def record(path, impact):
    """Still water at NAP +4.5 m, and in the second step a head on the gauge at +4 m."""
    levels = np.arange(3, 5.6, 0.1)
    heads = np.tile(np.maximum(levels, 4.5), (3, 1))
    heads[1, 10] += impact
    rows = [["tijd", *levels.round(1)], *([t, *step.round(3)] for t, step in enumerate(heads))]
    path.write_text("\n".join(";".join(map(str, row)).replace(".", ",") for row in rows))
    return path


def pages_of(book, mode, given):
    for row, result in compute(book, mode).by_row():
        if mechanisms.is_stone(result):
            yield TailoredRow(book, mode, row).page(given)


@pytest.mark.parametrize(("mode", "count"), [(ASSESSMENT, 12), (DESIGN, 4)])
def test_every_stone_row_of_the_example_gets_a_page_that_claims_no_score(example, mode, count):
    before = example.to_bytes()
    pages = list(pages_of(example, mode, SOIL))
    assert len(pages) == count
    for page in pages:
        tables = (block for block in walk(page.blocks) if isinstance(block, Table))
        for line in (
            line for table in tables if "Uitkomst" in table.headings for line in table.lines
        ):
            (badge,) = (cell for cell in line.cells if isinstance(cell, Badge))
            if "in het model" in badge.text:
                assert NO_SCORE in line.notes[0]
                assert badge.tone not in (Tone.PASSES, Tone.RESCUED)
    assert example.to_bytes() == before


def test_a_real_row_that_only_the_model_passes_says_so(westerschelde):
    page = TailoredRow(FileBook.open(westerschelde), ASSESSMENT, 42).page({})
    assert "geen reden om de rij goed te keuren" in prose(as_text(page))


def test_values_are_listed_with_their_origin(steentoets, example_file):
    status, out, _ = steentoets(
        "maatwerk", example_file, "--rij", 10, "--cu", "20,5", "--freatisch", 4
    )
    lines = [prose(line) for line in out.splitlines()]
    assert status == 0
    assert any(line.endswith("20,5 kN/m² door u opgegeven --cu") for line in lines)
    assert any(line.endswith("ontbreekt --phi") for line in lines)
    assert any(line.endswith("30 MPa standaardwaarde van de studie --e-modulus") for line in lines)
    assert "Geef op met --wrijvingshoek" in prose(out)
    assert "niet gebruikt: freatisch." in prose(out)


@pytest.mark.parametrize(("impact", "said"), [(0, "geen steen opgelicht"), (8, "bij t = 1 s")])
def test_a_record_is_drawn_against_time(example, tmp_path, impact, said):
    page = TailoredRow(example, ASSESSMENT, 10).page({}, record(tmp_path / "reeks.csv", impact))
    assert said in prose(as_text(page))
    assert "3 tijdstappen" in prose(as_text(page))
    assert sum(isinstance(block, Picture) for block in walk(page.blocks)) == 3
    assert as_page(page).count("<img") == 3


@pytest.mark.parametrize(
    ("arguments", "status", "complaint"),
    [
        (("--rij", 12), 1, "TOETSING rij 12 is gras"),
        (("--rij", 11), 1, "rij 11 is geen steenzetting"),
        (("--rij", 10, "--phi", "veel"), 2, "--phi: 'veel' is geen getal"),
        (("--rij", 10, "--phi", 300), 2, "ten hoogste 60 graden"),
        (("--rij", 10, "--reeks", "weg.csv"), 1, "weg.csv: Het bestand bestaat niet"),
    ],
)
def test_what_cannot_be_done_gets_a_reason(steentoets, example_file, arguments, status, complaint):
    found, _, errors = steentoets("maatwerk", example_file, *arguments)
    assert (found, complaint in prose(errors)) == (status, True)


def test_a_row_with_an_error_names_its_cell(example):
    column = ASSESSMENT.input("thickness")
    example.write("TOETSING", 10, column.number, [["dik"]])
    with pytest.raises(SteentoetsError, match=f"fout in de invoer. TOETSING!{column.letter}10"):
        TailoredRow(example, ASSESSMENT, 10)


def test_each_option_has_its_unit_and_fits_a_question_of_excel():
    for parameter in PARAMETERS.values():
        assert f"[{parameter.quantity.unit}]; leeg" in parameter.question
        assert len(parameter.question) <= 255


def test_the_explanation_points_here_only_where_a_model_can_help(example):
    def points(row):
        return "steentoets maatwerk" in prose(as_text(explain_row(example, ASSESSMENT, row)))

    # Sound columns, light blocks on a filter, and blocks that fail on clay.
    assert [points(row) for row in (9, 10)] == [False, True]
    example.write("TOETSING", 17, ASSESSMENT.input("thickness").number, [[0.1]])
    example.write("TOETSING", 17, ASSESSMENT.input("clay_thickness").number, [[2.0]])
    assert not points(17)
