import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import GRASS, STONE, WAVES, add_info
from tests.reports.reading import (
    dutch_number,
    part,
    prose,
    result_at,
    rows_of,
    small_book,
    type_in,
)
from workbook_template.catalogue.sheets import DESIGN
from workbook_template.files.file_book import FileBook
from xl_addin.commands.design_table import design_table

CURRENT = {"settings": {"stroming_i": "ja"}, "waves": [WAVES | {"current": 0.5}]}


def design(*rows, **options):
    return small_book([], design_rows=[*(rows or [STONE]), GRASS], **options)


def typed_in(book, row, **fields):
    """The result of a designer's trial by hand, on a copy."""
    trial = FileBook(book.to_bytes())
    type_in(trial, DESIGN, row, **fields)
    return result_at(trial, row, DESIGN)


@pytest.mark.parametrize("step", [0.05, 0.01])
def test_each_thickness_is_good_when_typed_in_alone_and_a_step_less_is_not(step):
    book = design(STONE | {"top": 2}, STONE | {"bottom": 2, "top_layer": 27.3}, **CURRENT)
    document = design_table(book, 8, step=step, densities=[2300, 2800], codes=[27.1, 37.1])
    for row in (8, 9):
        lines = rows_of(part(document, f"Rij {row}"))
        assert [line[0] for line in lines] == ["27,1 Basalton", "37,1 Quattroblocks"]
        for code, line in zip((27.1, 37.1), lines, strict=True):
            for density, cell in zip((2300, 2800), line[3:], strict=True):
                thickness, stone = dutch_number(cell), {"top_layer": code, "density": density}
                assert thickness / step == pytest.approx(round(thickness / step))
                assert typed_in(book, row, thickness=thickness, **stone).score == "goed"
                less = typed_in(book, row, thickness=thickness - step, **stone)
                assert less.score != "goed"


def test_a_thickness_that_gives_an_error_is_passed_over():
    # Without a current, ΔD must be 0.25 m or more: 0.25 * 1025 / (2300 - 1025) = 0.201 m.
    document = design_table(
        design(STONE | {"top": 2}, STONE | {"bottom": 2}),
        8,
        step=0.01,
        densities=[2300],
        codes=[37.1],
    )
    assert rows_of(part(document, "Rij 8"))[0][3] == "0,21 (a)"
    assert "(a) Een dunnere toplaag geeft een foutmelding" in prose(document)


def test_wash_out_can_set_the_thickness(example):
    document = design_table(example, 8, densities=[2900], codes=[27.1])
    (line,) = rows_of(part(document, "Rij 8"))
    assert "maar transport uit de granulaire laag" in prose(document)
    blocks = dict.fromkeys(("block_width", "block_length", "butt_joint_mm", "long_joint_mm"))
    stone = {"top_layer": 27.1, "density": 2900, "open_area_pct": 10, "wave_table": None, **blocks}
    thickness = dutch_number(line[3])
    assert typed_in(example, 8, thickness=thickness, **stone).score == "goed"
    assert typed_in(example, 8, thickness=thickness - 0.05, **stone).scores.filter_transport.fails


def test_a_failure_that_no_thickness_cures_gets_a_footnote():
    document = design_table(design(STONE | {"dike_body": "zs"}), 8, densities=[2300], codes=[27.1])
    assert rows_of(part(document, "Rij 8"))[0][3].endswith("(a)")
    assert "(a) De toplaag voldoet, maar het ontwerp niet op" in prose(document)


def test_an_own_factor_is_marked_and_makes_the_stone_thinner():
    own = add_info({"H23": "Eigen stabiliteitsfactor", "H26": 1.64})
    usual, better = (
        rows_of(part(design_table(book, 8, densities=[2300], codes=[27.1]), "Rij 8"))[0]
        for book in (design(), design(finish=own))
    )
    assert (usual[1], better[1]) == ("0,98", "1,64 (eigen)")
    assert dutch_number(better[3]) < dutch_number(usual[3])


def test_the_types_are_those_of_the_edition():
    def types(edition):
        document = design_table(design(), 8, edition=edition, densities=[2300])
        return [line[0] for line in rows_of(part(document, "Rij 8"))]

    assert {"37,1 Quattroblocks", "11,6 Verkalit mgv"} <= set(types("17"))
    assert "36,1 Verkalit mgv" in types("2015")
    with pytest.raises(SteentoetsError, match="37,1 is in deze editie geen betonzuil"):
        design_table(design(), 8, edition="2015", codes=[37.1])


def test_a_row_without_a_thickness_yet_gets_its_table():
    document = design_table(design(STONE | {"thickness": None}), 8, densities=[2300], codes=[27.1])
    filled = design_table(design(), 8, densities=[2300], codes=[27.1])
    assert rows_of(part(document, "Rij 8")) == rows_of(part(filled, "Rij 8"))


def test_bad_input_is_named():
    assert "ONTWERP!U8: 'dik'" in prose(design_table(design(STONE | {"thickness": "dik"}), 8))
    with pytest.raises(SteentoetsError, match="geen dwarsprofielen"):
        design_table(small_book(), None)
    with pytest.raises(SteentoetsError, match="dichtheid moet tussen"):
        design_table(design(), 8, densities=[2.3])


def test_the_hidden_design_of_the_real_workbook(westerschelde):
    document = design_table(FileBook.open(westerschelde), 8, densities=[2300, 2900], codes=[27.1])
    (line,) = rows_of(part(document, "Rij "))
    assert 0.05 <= dutch_number(line[4]) <= dutch_number(line[3]) < 1


def test_the_command_takes_dutch_numbers(steentoets, example_file):
    options = ("--stap", "0,01", "--type", "27,6", "--dichtheid", "2300;2.400")
    status, out, _ = steentoets("ontwerptabel", example_file, *options)
    assert (status, out.count("Type zuil")) == (0, 4)
    assert "veelvoud van 0,01 m" in out
    assert "2400" in out
    for step in ("0", "5", "vijf"):
        assert steentoets("ontwerptabel", example_file, "--stap", step)[0] == 2
