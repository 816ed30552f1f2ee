"""The sheets Gras and Grasgolven, and the command that fills them."""

import math

import pytest

from steentoets_core.grass.findings import Figure
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Formula, column_letter
from workbook_template.catalogue.sheets import ASSESSMENT, FIRST_DATA_ROW, FIRST_WAVE_ROW
from workbook_template.files.file_book import FileBook
from workbook_template.grass.lines import read_grass_table
from workbook_template.grass.sheet import copy_grass_sheet
from workbook_template.grass.waves import read_waves_table
from workbook_template.template.build import new_book
from workbook_template.template.example import example_book
from workbook_template.template.filling import write_levels, write_rows
from xl_addin.cli import run
from xl_addin.commands.grass import fill_grass_sheet, grass_verdicts


def segment(bottom, top, code=20, number=1, **fields):
    place = {"number": number, "start": number, "end": number + 1}
    cover = {"top_layer": code, "dike_body": "kk"}
    return {"bottom": bottom, "top": top, "slope": 1 / 3, **cover, **place, **fields}


DIKE = [segment(0, 4, 1), segment(4, 6), segment(6, 9)]


def enter(book, rows):
    write_rows(book, "TOETSING", FIRST_DATA_ROW, ASSESSMENT.columns, [*rows, {}, {}, {}])


def reopened(book):
    return FileBook(book.to_bytes(), "dijk.xlsx")


@pytest.fixture(scope="module")
def first_run():
    book = new_book()
    enter(book, DIKE)
    write_levels(book, ASSESSMENT, [0, 3, 6])
    waves = {f"blocks.{q}.{i}": v for q, v in (("hs", 0.7), ("period", 3)) for i in range(3)}
    stretch = {"start": 0, "end": 9, "design_level": 5, **waves}
    write_rows(book, "Toetsgolven", FIRST_WAVE_ROW, ASSESSMENT.wave_columns, [stretch])
    fill_grass_sheet(book)
    return book.to_bytes()


@pytest.fixture
def book(first_run):
    return FileBook(first_run, "dijk.xlsx")


def lines(book, *keys):
    table = read_grass_table(reopened(book))
    return [tuple(table.value(row, key) for key in keys) for row in table.filled_rows()]


def type_in(book, key, *values):
    table = read_grass_table(book)
    book.write("Gras", table.heading_row + 1, table.places[key], [[value] for value in values])


def type_waves(book, *rows):
    book.write("Grasgolven", read_waves_table(book).heading_row + 1, 1, rows)


def test_the_first_run_assumes_a_closed_sod_and_says_so(book):
    assert lines(book, "row", "sod", "zone", "verdict", "waves") == [
        (9, None, "golfklap", "Voldoet (indicatie)", "Toetsgolven, tabel 2"),
        (10, None, "golfoploop", "Voldoet (indicatie)", "Toetsgolven, tabel 2"),
    ]
    assert "gesloten aangenomen" in lines(book, "notes")[0][0]
    assert "schrijft voor gras eigen golven" in " ".join(row[0] or "" for row in book.read("Gras"))


def test_the_sod_is_used_and_kept_as_typed(book):
    (closed,) = lines(book, "damage")[0]
    type_in(book, "sod", " Open", "fragmentarisch")
    fill_grass_sheet(book)
    assert lines(book, "sod", "verdict")[1] == ("fragmentarisch", "Voldoet niet")
    # The same hours of 0.7 m waves, against the standing times of Tabel 6.3.
    weaker = (math.log(0.45) / 0.035) / (math.log(0.45 / 0.8) / 0.07)
    assert lines(book, "sod", "damage")[0] == (" Open", pytest.approx(closed * weaker))


@pytest.mark.parametrize(
    ("rows", "sods"),
    [
        ([segment(-1, 0, 1), *DIKE], ["open", "gesloten"]),
        ([segment(0, 3, 1), segment(3, 4), *DIKE[1:]], [None, "open", "gesloten"]),
        ([segment(0, 4, 1, 0), segment(4, 6, 20, 0), *DIKE], [None, "open", "gesloten"]),
        ([segment(0, 5, 1), segment(5, 6), DIKE[2]], ["open", "gesloten"]),
        ([DIKE[0], segment(4, 7), segment(7, 9)], ["open", "gesloten"]),
        ([DIKE[0], segment(4, 5.9), segment(5.9, 8.9)], ["open", "gesloten"]),
        ([row | {"number": 7} for row in DIKE], ["open", "gesloten"]),
        ([row | {"end": 1.5} for row in DIKE], ["open", "gesloten"]),
        ([row | {"number": 7, "label": "7a"} for row in DIKE], ["open", "gesloten"]),
        ([row | {"label": "nieuw"} for row in DIKE], ["open", "gesloten"]),
    ],
)
def test_the_sod_stays_with_its_segment(book, rows, sods):
    type_in(book, "sod", "open", "gesloten")
    enter(book, rows)
    fill_grass_sheet(book)
    assert lines(book, "sod") == [(sod,) for sod in sods]


def test_input_for_a_segment_that_is_gone_waits_for_its_return(book):
    type_in(book, "sod", "open", None)
    type_in(book, "remark", "=geen formule", None)
    enter(book, [segment(0, 6, 1), DIKE[2]])
    assert "niet is teruggevonden: 1" in fill_grass_sheet(book).summary
    assert lines(book, "row", "sod") == [(9, None), (None, "open")]
    enter(book, DIKE)
    fill_grass_sheet(book)
    assert lines(book, "row", "sod", "remark") == [(9, "open", "=geen formule"), (10, None, None)]


def test_a_shorter_list_leaves_no_old_lines(book):
    enter(book, [segment(0, 9, 1)])
    assert "geen gras" in fill_grass_sheet(book).summary
    assert lines(book, "row") == []


def test_a_formula_for_the_sod_survives(book):
    type_in(book, "sod", Formula('"open"', "open"))
    fill_grass_sheet(book)
    assert list(reopened(book).formulas("Gras").values()) == [Formula('"open"', "open")]


def test_the_user_may_insert_rows_and_columns_on_the_sheet(book):
    type_in(book, "sod", "open")
    grid = book.read("Gras")
    book.clear("Gras", Block(1, 1, len(grid), len(grid[0])))
    book.write("Gras", 3, 1, [["eigen", *row] for row in grid])
    fill_grass_sheet(book)
    assert lines(book, "row", "sod") == [(9, "open"), (10, None)]
    assert [row[0] for row in book.read("Gras")[2:]] == ["eigen"] * len(grid)


def test_errors_name_their_cell_and_stop_nothing_else(book):
    type_in(book, "sod", "mooi")
    enter(book, [*DIKE, segment(0, "vier", 1, 2), segment(4, 9, 20, 2)])
    assert "1 voldoet als indicatie, 2 met een fout" in fill_grass_sheet(book).summary
    bad_sod, good, bad_level = lines(book, "verdict", "notes")
    assert (bad_sod[0], good[0], bad_level[0]) == ("?", "Voldoet (indicatie)", "?")
    row = read_grass_table(book).heading_row + 1
    assert bad_sod[1].startswith(f"Gras!I{row}: De zodekwaliteit 'mooi' is onbekend")
    assert bad_level[1].startswith(f"TOETSING!{ASSESSMENT.input('top').letter}11: 'vier'")


OWN = [None, 1, 2, "5,5", None, 6, 1.0, 3, None]
NEXT = [None, None, None, None, None, 4, 0.6, 3, None]


def test_own_waves_are_used_where_they_apply_and_never_touched(book):
    type_waves(book, OWN, NEXT, ["ontwerp", 2, 3, 9, None, 1, 1, 3, None])
    enter(book, [*DIKE, segment(0, 9, 20, 2)])
    before = book.read("Grasgolven")
    fill_grass_sheet(book)
    assert lines(book, "waves", "design_level", "hm0")[1:] == [
        ("Grasgolven", 5.5, pytest.approx(0.9)),
        ("Toetsgolven, tabel 2", 5, 0.7),
    ]
    assert reopened(book).read("Grasgolven") == before


@pytest.mark.parametrize(
    ("column", "value", "complaint"),
    [
        (4, 6, "andere waarde"),
        (6, 6, "staat voor dit vak ook in rij"),
        (7, "hoog", "geen getal"),
        (7, -1, "van 0 tot 10"),
        (8, None, "Vul hier een getal in"),
    ],
)
def test_a_bad_cell_in_the_own_waves_is_named(book, column, value, complaint):
    type_waves(book, OWN, [*NEXT[: column - 1], value, *NEXT[column:]])
    fill_grass_sheet(book)
    verdict, notes = lines(book, "verdict", "notes")[0]
    row = read_waves_table(book).heading_row + 2
    assert verdict == "?"
    assert notes.startswith(f"Grasgolven!{column_letter(column)}{row}: ")
    assert complaint in notes


def test_own_waves_without_a_place_stop_the_job_before_it_writes(book):
    type_waves(book, NEXT)
    before = book.to_bytes()
    with pytest.raises(SteentoetsError, match=r"Grasgolven!B\d+: Vul van en tot in"):
        fill_grass_sheet(book)
    assert book.to_bytes() == before


def test_a_sheet_of_the_user_with_that_name_is_not_taken_over():
    book = example_book()
    book.add_sheet("gras")
    book.write("gras", 1, 1, [["maaischema"]])
    with pytest.raises(SteentoetsError, match="andere naam"):
        fill_grass_sheet(book)
    assert book.read("gras") == [["maaischema"]]


def test_verdicts_can_be_had_without_writing(book):
    type_in(book, "sod", None, "fragmentarisch")
    before = book.to_bytes()
    verdicts = grass_verdicts(book, ASSESSMENT)
    assert {row: result.verdict for row, result in verdicts.items()} == {
        9: "Voldoet",
        10: "Voldoet niet",
    }
    assert verdicts[10].figure(Figure.DAMAGE) == math.inf
    assert book.to_bytes() == before


def test_the_input_can_be_carried_to_another_workbook(book):
    type_in(book, "sod", "open")
    type_waves(book, OWN)
    other = new_book()
    copy_grass_sheet(book, other)
    assert lines(other, "bottom", "sod", "verdict") == [(4, "open", None), (6, None, None)]
    assert other.read("Grasgolven") == book.read("Grasgolven")


def assert_only_the_grass_sheets_are_new(source, target):
    old, new = FileBook.open(source), FileBook.open(target)
    assert new.sheet_names() == [*old.sheet_names(), "Gras", "Grasgolven"]
    for sheet in old.sheet_names():
        assert new.read(sheet) == old.read(sheet)
    return new


def test_the_command_on_the_example(tmp_path, capsys):
    example_book().save(tmp_path / "dijk.xlsx")
    assert run(["gras", str(tmp_path / "dijk.xlsx")]) == 0
    assert "Grassegmenten: 18 (" in capsys.readouterr().out
    new = assert_only_the_grass_sheets_are_new(tmp_path / "dijk.xlsx", tmp_path / "dijk-gras.xlsx")
    assert lines(new, "sheet") == [("TOETSING",)] * 12 + [("ONTWERP",)] * 6


def test_the_command_on_an_empty_template(tmp_path, capsys):
    new_book().save(tmp_path / "leeg.xlsx")
    assert run(["gras", str(tmp_path / "leeg.xlsx")]) == 1
    assert "met invoer" in capsys.readouterr().err


def test_the_command_on_a_real_assessment(westerschelde, tmp_path):
    assert run(["gras", str(westerschelde), "-o", str(tmp_path / "uit.xlsx")]) == 0
    new = assert_only_the_grass_sheets_are_new(westerschelde, tmp_path / "uit.xlsx")
    code, kind = ASSESSMENT.input("top_layer"), ASSESSMENT.output("segmenttype")
    places = {"buitenberm": "buitenberm", "kruin": "kruin", "binnenberm": "binnenberm"}
    places |= dict.fromkeys(("bovenbeloop_binnen", "onderbeloop_binnen"), "binnentalud")
    by_the_original = [
        (row, places.get(cells[kind.number - 1], "buitentalud"))
        for row, cells in enumerate(new.read("TOETSING"), 1)
        if cells[code.number - 1] == 20
    ]
    assert len(by_the_original) == 171
    assert lines(new, "row", "place") == by_the_original
    assert all(
        "Vul in: " in notes for verdict, notes in lines(new, "verdict", "notes") if verdict == "?"
    )
