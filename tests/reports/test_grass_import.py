"""`golven` with an export for grass, which fills sheet Grasgolven."""

from pathlib import Path

import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.reports.exports import calculation, new_export
from tests.reports.reading import small_book
from workbook_template.book import Formula
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from workbook_template.grass.waves import SHEET, create_waves_table, own_waves, read_waves_table
from workbook_template.reading.waves import read_waves
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.grass import fill_grass_sheet
from xl_addin.commands.riskeer import parse_export
from xl_addin.commands.waves import Assignment, plan_import


def series(cover, hs, probability="1/3.000", name="A"):
    """Tp is 1.084 times 2.5 and 5 s."""
    return calculation(name, "WS_1", probability, [(2, hs, 2.71), (4, hs + 1, 5.42)], cover)


IMPACT, RUN_UP, STONE = series("golfklap", 1), series("golfoploop", 2), series("zuilen", 3, "1/300")
BOTH = {"golfklap": (1, 2), "golfoploop": (2, 3)}


def imported(book, *calculations, stretch=(0, 1), **options):
    assignments = [Assignment(c, *stretch) for c in parse_export(new_export(*calculations))]
    plan = plan_import(book, ASSESSMENT, assignments, **options)
    plan.write()
    return plan


def stored(book, mode=ASSESSMENT):
    found = own_waves(read_waves_table(FileBook(book.to_bytes())), mode)
    assert [message.text for waves in found for message in waves.reader_messages] == []
    return found


def heights(book, mode=ASSESSMENT, start=0):
    return {waves.zone: waves.hm0 for waves in stored(book, mode) if waves.start == start}


def typed(*lines):
    book = small_book()
    create_waves_table(book)
    book.write(SHEET, 10, 1, [[*line, *[None] * (11 - len(line))] for line in lines])
    return book


def old_lines(sheet):
    """Stretch 0 to 1 for both loads, with its water levels in the last line."""
    below = [None] * 5
    return [
        [sheet, 0, 1, None, None, 1, 0.5, 3],
        [*below, 4, 0.7, 3],
        [*below[:3], 4.01, 0, 5, 0.9, 3],
    ]


def test_each_load_gets_its_series_in_spectral_periods_and_no_water_level_is_made_up():
    plan = imported(book := small_book(), RUN_UP, IMPACT)
    assert (heights(book), stored(book, DESIGN), plan.replaces) == (BOTH, [], False)
    for waves in stored(book):
        assert (waves.levels, waves.direction) == ((2, 4), (250, 250))
        assert waves.period == pytest.approx([2.5, 5])
        assert (waves.design_level, waves.lowest_level) == (None, None)
    for words in ("Vul zelf 'Waterstand bij doorsnede-eis'", "door 1,084", "Wis Golfrichting"):
        assert words in " ".join(plan.notes)


@pytest.mark.parametrize("name", ["toets op maat", "voor toets op maat", "met golfrichting"])
def test_the_directed_impact_goes_before_the_ordinary_one(name):
    plan = imported(book := small_book(), series(f"golfklap {name}", 0.5), IMPACT, RUN_UP)
    assert heights(book) == BOTH | {"golfklap": (0.5, 1.5)}
    assert "De gewone reeks is overgeslagen" in " ".join(plan.notes)


def test_a_level_without_waves_can_be_read_back():
    calm = calculation("A", "WS_1", "1/100", [(0, 0, 0), (2, 1, 5.42)], "golfklap")
    plan = imported(book := small_book(), calm)
    assert stored(book)[0].period == pytest.approx([0.1, 5])
    assert "ingevuld als 0,1 s" in " ".join(plan.notes)


def test_a_replaced_stretch_keeps_its_water_levels_and_all_around_it():
    neighbour = [None, 1, 2, None, None, 3, Formula("0.5*3", 1.5), 4, None, None, "buurvak"]
    book = typed(*old_lines("TOETSING"), neighbour)
    book.write(SHEET, 11, 11, [[Formula("G11*2", 1.4)]])
    formulas, neighbour = book.formulas(SHEET), book.read(SHEET)[12]
    plan = imported(book, IMPACT, RUN_UP)
    assert (heights(book), heights(book, start=1), plan.replaces) == (BOTH, {None: (1.5,)}, True)
    assert {(w.design_level, w.lowest_level) for w in stored(book) if w.zone} == {(4.01, 0)}
    assert (book.formulas(SHEET), book.read(SHEET)[12]) == (formulas, neighbour)
    assert book.read(SHEET)[10][5] == 4  # still beside the user's formula
    before = book.read(SHEET)
    imported(book, IMPACT, RUN_UP)
    assert book.read(SHEET) == before


def test_a_line_that_is_left_over_is_emptied_but_for_a_typed_water_level():
    lines = [["TOETSING", 0, 1, None, None, h, 1, 3, None, "golfklap"] for h in (2, 4, 5, 6)]
    lines[2][3] = Formula("2+4", 6.0)
    plan = imported(book := typed(*lines), IMPACT)
    assert (heights(book), stored(book)[0].design_level) == ({"golfklap": (1, 2)}, 6)
    assert (read_waves_table(book).filled_rows(), [*book.formulas(SHEET)]) == (
        [10, 11, 12],
        [(12, 4)],
    )
    assert "ligt boven de export" in " ".join(plan.notes)


@pytest.mark.parametrize("sheet", ["TOETSING", None])
def test_the_load_and_the_sheet_that_the_export_is_not_for_keep_their_waves(sheet):
    plan = imported(book := typed(*old_lines(sheet)), IMPACT)
    assert heights(book) == {"golfklap": (1, 2), "golfoploop": (0.5, 0.7, 0.9)}
    assert heights(book, DESIGN) == ({} if sheet else {None: (0.5, 0.7, 0.9)})
    assert {(w.design_level, w.lowest_level) for w in stored(book)} == {(4.01, 0)}
    assert not plan.replaces


def test_bounds_from_a_formula_still_make_one_stretch():
    book = typed(["TOETSING", 0, Formula("0.1*3", 0.1 * 3), 3.5, None, 2, 1, 3])
    plan = imported(book, IMPACT, RUN_UP, stretch=(0, 0.3))
    assert (heights(book), [each.design_level for each in stored(book)]) == (BOTH, [3.5, 3.5])
    assert "te laag voor deze doelkans" in " ".join(plan.notes)


def test_the_sheet_of_an_earlier_release_gains_the_column():
    book = FileBook.open(Path(__file__).parents[1] / "template" / "format-1.xlsx")
    before = stored(book)
    imported(book, IMPACT, RUN_UP, stretch=(50, 51))
    assert (heights(book, start=50), stored(book)[: len(before)]) == (BOTH, before)


@pytest.mark.parametrize(
    ("calculations", "stretch", "message"),
    [
        ([IMPACT], (0.5, 2), "overlapt met vak 0 tot 1 in rij 10 van werkblad Grasgolven"),
        ([IMPACT], (0, 1), "Grasgolven!J10: Vul golfklap, golfoploop of niets in"),
        ([IMPACT, series("golfoploop", 2, "1/100")], (1, 2), "alleen die bij de doorsnede-eis"),
        ([IMPACT, series("golfklap", 2, name="B")], (1, 2), "zowel .* Kies er een"),
        ([IMPACT[:1]], (1, 2), "maar één waterstand"),
        ([IMPACT, series("golfklp", 2)], (1, 2), "geen bekend type"),
    ],
)
def test_what_would_spoil_the_sheet_is_refused(calculations, stretch, message):
    book = typed([None, 0, 1, None, None, 2, 1, 3, None, "zwaar"])
    before = book.to_bytes()
    with pytest.raises(SteentoetsError, match=message):
        imported(book, *calculations, stretch=stretch)
    assert book.to_bytes() == before


def test_grass_changes_no_number_of_a_calculation_for_stone():
    found = parse_export(new_export(IMPACT, series("zuilen", 3), series("zuilen", 3, name="B")))
    assert [(c.name, c.is_grass) for c in found] == [("A", False), ("B", False), ("A", True)]


@pytest.mark.parametrize(
    ("calculations", "options", "is_old"),
    [([IMPACT], {}, True), ([STONE], {}, True), ([STONE], {"for_probability": True}, False)],
)
def test_verdicts_on_grass_are_old_until_the_next_calculation(calculations, options, is_old):
    fill_grass_sheet(book := small_book())
    plan = imported(book, *calculations, **options)
    assert (
        book.read("Gras")[0][0].startswith("VEROUDERD") == ("verouderd" in plan.summary) == is_old
    )
    calculate_book(book)
    assert book.read("Gras")[0][0].startswith("GRAS")


@pytest.fixture
def command(steentoets, example_file):
    def invoke(calculations, *options):
        (export := example_file.with_name("export.csv")).write_bytes(new_export(*calculations))
        status, out, errors = steentoets("golven", example_file, export, *options)
        book = None if status else FileBook.open(example_file.with_name("dijk-golven.xlsx"))
        return status, " ".join((out + errors).split()), book

    return invoke


def test_the_command_fills_both_sheets_from_one_export(command):
    kinked = calculation("A", "WS_1", "1/300", [(2, 3, 5), (3, 3.8, 5), (4, 4, 5)])
    lines = IMPACT, RUN_UP, kinked
    status, shown, _ = command(lines)
    assert (status, "voor blokken voor golfklap voor golfoploop" in shown) == (2, True)
    status, _, book = command(lines, "--vak", "WS_1=10:10,9")
    assert (status, book) == (1, None)  # the stone needs --interpoleer
    _, _, book = command(lines, "--vak", "WS_1=10:10,9", "--interpoleer")
    assert heights(book, start=10) == BOTH
    assert read_waves(book, ASSESSMENT).stretches[0].columns.hs[1:3] == (3, 4)


def test_the_command_takes_the_doelkans_that_is_named(command):
    lines = IMPACT, series("golfklap", 2, "1/30.000")
    _, _, book = command(lines, "--vak", "A [1/30.000]=10:12", "--blad", "ontwerp")
    assert heights(book, DESIGN, 10) == {"golfklap": (2, 3)}


@pytest.mark.parametrize(
    ("lines", "options"),
    [
        ([STONE, IMPACT], ["--faalkans"]),
        ([STONE, series("zuilen", 4), IMPACT, series("golfklap", 2, "1/300")], []),
    ],
)
def test_grass_that_cannot_go_in_does_not_stop_the_stone(command, lines, options):
    _, shown, book = command(lines, "--vak", "10:10,9", *options)
    assert ("Faalkansgolven" in book.sheet_names(), read_waves_table(book)) == (True, None)
    assert "Het gras is overgeslagen" in shown


@pytest.mark.parametrize(
    ("options", "complaint"),
    [(["--faalkans"], "alleen voor steen"), (["--waterstanden", "1;2;3"], "op Grasgolven passen")],
)
def test_options_for_stone_are_refused_for_grass_alone(command, options, complaint):
    _, shown, book = command([IMPACT], "--vak", "10:10,9", *options)
    assert (book, complaint in shown) == (None, True)
