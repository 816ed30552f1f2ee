"""`golven` with several Doelkans values, which fills sheet Faalkansgolven."""

from io import BytesIO

import openpyxl
import pytest

from steentoets_core.model.messages import Severity, SteentoetsError
from tests.reports.exports import calculation, new_export
from tests.reports.reading import small_book
from workbook_template.book import Block, Formula
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from workbook_template.probability.waves import (
    SHEET,
    create_waves_table,
    read_loads,
    read_waves_table,
)
from workbook_template.reading.waves import read_waves
from xl_addin.commands.riskeer import parse_export
from xl_addin.commands.waves import Assignment, plan_probability_waves

LOW = [(0, 1.0, 4.0), (2, 1.2, 4.4), (4, 1.4, 4.8)]
HIGH = [(0, 2.0, 5.0), (2, 2.2, 5.4), (4, 2.4, 5.8)]
FIRST = 10  # the row under the headings
NOTES = 16  # a column beside the table


def imported(book, *calculations, stretch=(0, 1), mode=ASSESSMENT):
    assignments = [Assignment(c, *stretch) for c in parse_export(new_export(*calculations))]
    plan = plan_probability_waves(book, mode, assignments)
    plan.write()
    return " ".join(plan.notes)


def at(probability, waves=LOW, cover="zuilen"):
    return calculation(f"{cover} {probability}", "WS_1", probability, waves, cover)


def lines(book, width=15):
    return [row[:width] for row in FileBook(book.to_bytes()).read(SHEET)[FIRST - 1 :]]


def tables(book):
    """As the reader of the sheet finds them, by Blad, Van and return period."""
    loads = read_loads(read_waves_table(book))
    assert not [m.text for load in loads for m in load.messages if m.severity is Severity.ERROR]
    return {(*load.key.place[:2], round(1 / load.key.exceedance)): load for load in loads}


def typed(*rows):
    book = small_book()
    create_waves_table(book)
    book.write(SHEET, FIRST, 1, [[*row, *[None] * (NOTES - len(row))] for row in rows])
    return book


def by_hand(sheet, start, end, probability, design_level=None, waves=LOW):
    """With the stretch and the probability on the first line only."""
    first = [sheet, start, end, probability, design_level, *waves[0]]
    return [first, *([None] * 5 + list(wave) for wave in waves[1:])]


def test_every_line_is_complete_and_has_tp_whatever_algemeen_says():
    book = small_book(settings={"T_keuze_i": "Tm-1,0"})
    notes = imported(book, at("1/3.000", HIGH), at("1/30"), at("1/30", HIGH, "blokken"))
    assert lines(book, 12) == [
        ["TOETSING", 0, 1, "1/30", None, 0, 1.0, 4.0, 250, 2.0, 5.0, 250],
        ["TOETSING", 0, 1, "1/30", None, 2, 1.2, 4.4, 250, 2.2, 5.4, 250],
        ["TOETSING", 0, 1, "1/30", None, 4, 1.4, 4.8, 250, 2.4, 5.8, 250],
        ["TOETSING", 0, 1, "1/3.000", None, 0, 2.0, 5.0, 250, None, None, None],
        ["TOETSING", 0, 1, "1/3.000", None, 2, 2.2, 5.4, 250, None, None, None],
        ["TOETSING", 0, 1, "1/3.000", None, 4, 2.4, 5.8, 250, None, None, None],
    ]
    assert "'Waterstand bij die kans' staat niet in de export" in notes
    assert "Vak 0 tot 1 bij 1/3.000: De export heeft geen blokken" in notes


def test_no_level_is_dropped_and_two_get_a_third():
    book = small_book()
    notes = imported(book, at("1/30", [(n, 1, 4) for n in range(20)]), at("1/100", LOW[::2]))
    many, few = tables(book).values()
    assert many.levels == tuple(range(20))
    assert (few.levels, few.waves["columns"].hs) == ((0, 2, 4), (1.0, 1.2, 1.4))
    assert "bij 1/100: De export heeft maar twee waterstanden" in notes


def test_covers_with_other_levels_share_all_of_them():
    book = small_book()
    notes = imported(book, at("1/30"), at("1/30", [(1, 2.0, 5.0), (3, 1.8, 6.0)], "blokken"))
    (load,) = tables(book).values()
    assert load.levels == (0, 1, 2, 3, 4)
    assert load.waves["columns"].hs == (1.0, 1.1, 1.2, 1.3, 1.4)
    assert load.waves["blocks"].hs == (2.0, 2.0, 1.9, 1.8, 1.8)
    assert load.waves["blocks"].period == (5.0, 5.0, 5.5, 6.0, 6.5)
    assert all(word in notes for word in ("geïnterpoleerd", "aangehouden", "doorgetrokken"))


def test_a_probability_that_is_no_round_fraction_is_written_as_a_number():
    book = small_book()
    imported(book, at("0.0003"), at("0.001"))
    assert [line[3] for line in lines(book)[::3]] == ["1/1.000", pytest.approx(0.0003, rel=1e-9)]


def test_a_probability_far_down_the_sheet_is_formatted_as_text():
    book = small_book()
    imported(book, at("1/30", [(n / 10, 1, 4) for n in range(300)]))
    cell = openpyxl.load_workbook(BytesIO(book.to_bytes()))[SHEET]["D309"]
    assert (cell.value, cell.number_format) == ("1/30", "@")


def test_a_second_import_replaces_its_own_table_and_nothing_else():
    book = typed(
        *by_hand("TOETSING", 0, 1, 1 / 30, 4.2),
        *by_hand("ONTWERP", 0, 1, "1/30", Formula("2+2", 4.0)),
        *by_hand("TOETSING", 1, 2, "1/30"),
    )
    book.write(SHEET, FIRST + 1, NOTES, [["bij NAP +2"]])
    others = lines(book)[3:]
    notes = imported(book, at("1/30", [(-1, 1.9, 4.8), *HIGH]))
    load = tables(book)["TOETSING", 0, 30]
    assert (load.design_level, load.waves["columns"].hs) == (4.2, (1.9, 2.0, 2.2, 2.4))
    assert lines(book)[3:9] == others
    assert FileBook(book.to_bytes()).formulas(SHEET) == {(FIRST + 3, 5): Formula("2+2", 4.0)}
    noted = lines(book, NOTES)[1]
    assert (noted[5], noted[-1]) == (2, "bij NAP +2")
    assert "De golven in rij 10 t/m 12 worden vervangen." in notes


def test_a_shorter_table_keeps_the_typed_level_and_the_stretch_of_the_lines_below():
    book = typed(
        *by_hand("TOETSING", 0, 1, "1/30"),
        *by_hand("TOETSING", 1, 2, "1/30"),
        ["TOETSING", 0, 1, "1/30", 3.9, 6, 1.6, 5.2],
        *by_hand(None, None, None, "1/100"),
    )
    imported(book, at("1/30", HIGH))
    found = tables(book)
    assert list(found) == [("TOETSING", 0, 30), ("TOETSING", 1, 30), ("TOETSING", 0, 100)]
    load = found["TOETSING", 0, 30]
    assert (load.levels, load.design_level) == ((0, 2, 4), 3.9)


def test_a_column_of_the_user_between_ours_is_left_alone():
    book = small_book()
    imported(book, at("1/30"))
    moved = book.read(SHEET, Block(FIRST - 1, 5, FIRST + 2, 15))
    book.write(SHEET, FIRST - 1, 5, [["bron", *row] for row in moved])
    imported(book, at("1/30", HIGH))
    assert lines(book, 8)[0] == ["TOETSING", 0, 1, "1/30", "bron", None, 0, 2.0]


def test_a_cover_that_the_export_lacks_stays():
    book = typed(*by_hand("TOETSING", 0, 1, "1/30"))
    notes = imported(book, at("1/30", [(0, 2.0, 5), (1, 2.1, 5), (4, 2.4, 5)], "blokken"))
    waves = tables(book)["TOETSING", 0, 30].waves
    assert (waves["columns"].hs, waves["columns"].direction) == ((1.0, 1.1, 1.2, 1.4), ())
    assert waves["blocks"].hs == (2.0, 2.1, 2.2, 2.4)
    assert "geen zuilen; die kolommen blijven staan" in notes


def test_a_table_for_both_sheets_is_left_to_the_other():
    book = typed(*by_hand(None, 0, 1, "1/30", 4.1), *by_hand(None, None, None, "1/100"))
    notes = imported(book, at("1/30", HIGH), mode=DESIGN)
    assert {key: (t.waves["columns"].hs[0], t.design_level) for key, t in tables(book).items()} == {
        ("TOETSING", 0, 30): (1.0, 4.1),
        ("", 0, 100): (1.0, 4),
        ("ONTWERP", 0, 30): (2.0, 4.1),
    }
    assert "gelden nu alleen voor TOETSING" in notes


def test_a_table_without_blad_is_replaced_if_the_other_sheet_has_its_own():
    book = typed(*by_hand(None, 0, 1, "1/30"), *by_hand("ONTWERP", 0, 1, "1/30"))
    imported(book, at("1/30", HIGH))
    found = {key[0]: load.waves["columns"].hs[0] for key, load in tables(book).items()}
    assert found == {"TOETSING": 2.0, "ONTWERP": 1.0}


@pytest.mark.parametrize(
    ("calculations", "stretch", "message"),
    [
        ([at("1/100")], (0.5, 2), "overlapt met vak 0 tot 1 in rij 10 van werkblad Faalkansgolven"),
        ([at(f"1/{n}00") for n in range(1, 13)], (0, 1), "13 kansen krijgen"),
        ([at("1/1000"), at("1/1.000")], (0, 1), "golven van zowel"),
        ([at("1/100", LOW[:1])], (0, 1), "maar één waterstand"),
        ([at("1/100"), at("jan-30")], (0, 1), "Regel 5 van de export, kolom Doelkans: 'jan-30'"),
        ([at("1/30", cover="blokken")], (0, 1), "Faalkansgolven!G11: 'hoog' is geen getal"),
    ],
)
def test_what_would_spoil_the_sheet_is_refused(calculations, stretch, message):
    book = typed(*by_hand("TOETSING", 0, 1, "1/30", waves=[LOW[0], (2, "hoog", 4.4), LOW[2]]))
    with pytest.raises(SteentoetsError, match=message):
        imported(book, *calculations, stretch=stretch)


def test_a_sheet_of_the_user_is_never_taken_over():
    book = small_book()
    book.add_sheet(SHEET)
    book.write(SHEET, 1, 1, [["mijn aantekeningen"]])
    with pytest.raises(SteentoetsError, match="geef het blad een andere naam"):
        imported(book, at("1/30"))


EXPORT = new_export(
    calculation("vaak", "west", "1/30", LOW),
    calculation("zelden", "west", "1/3.000", HIGH),
    *(calculation("A", "oost", chance, HIGH) for chance in ("1/30", "1/3.000")),
    *(calculation("A", "zuid", chance, LOW) for chance in ("1/30", "1/3.000")),
    calculation("blok", "west", "1/3.000", HIGH, "blokken"),
    *(calculation("B", "noord", chance, LOW) for chance in ("1/30", "1/3.000")),
)


@pytest.fixture
def golven(steentoets, tmp_path):
    """Runs the command, and gives its status, all its text, and the workbook that it saved."""
    small_book().save(tmp_path / "dijk.xlsx")

    def run(*options, data=EXPORT):
        (tmp_path / "export.csv").write_bytes(data)
        files = tmp_path / "dijk.xlsx", tmp_path / "export.csv"
        status, out, errors = steentoets("golven", *files, *options)
        result = tmp_path / "dijk-golven.xlsx"
        book = FileBook.open(result) if result.exists() else None
        return status, " ".join((out + errors).split()), book

    return run


@pytest.mark.parametrize(
    ("options", "sheet", "heights"),
    [
        (["--vak", "West=0:1"], "TOETSING", {30: 1, 3000: 2}),
        (["--vak", "vaak=0:1", "--vak", "2=0:1"], "TOETSING", {30: 1, 3000: 2}),
        (["--vak", "B=0:1", "--blad", "ontwerp"], "ONTWERP", {30: 1, 3000: 1}),
        (["--vak", "A (oost)=0:1"], "TOETSING", {30: 2, 3000: 2}),
        (["--vak", "zelden=0:1", "--faalkans"], "TOETSING", {3000: 2}),
    ],
)
def test_a_stretch_is_given_once_for_all_its_probabilities(golven, options, sheet, heights):
    status, _, book = golven(*options)
    found = {key: load.waves["columns"].hs[0] for key, load in tables(book).items()}
    assert (status, found) == (0, {(sheet, 0, years): hs for years, hs in heights.items()})
    assert read_waves(book, ASSESSMENT) == read_waves(small_book(), ASSESSMENT)


@pytest.mark.parametrize(
    ("names", "hs"),
    [(["zelden"], 2), (["A (zuid) [1/30]"], 1), (["3"], 2), (["vaak", "blok"], 1)],
)
def test_one_probability_for_each_cover_fills_toetsgolven(golven, names, hs):
    status, _, book = golven(*(word for name in names for word in ("--vak", f"{name}=0:1")))
    assert (status, read_waves_table(book)) == (0, None)
    assert read_waves(book, ASSESSMENT).stretches[0].columns.hs[0] == hs


@pytest.mark.parametrize(
    ("options", "heading", "status", "message"),
    [
        (["--vak", "A=0:1"], "Doelkans", 2, "op verschillende locaties"),
        (["--vak", "B=0:1", "--vak", "west=0,5:2"], "Doelkans", 1, "overlapt met vak 0 tot 1"),
        (["--vak", "B=0:1", "--waterstanden", "0;1;2"], "Doelkans", 2, "Laat --waterstanden weg"),
        (["--vak", "B=0:1"], "Categoriegrens", 2, "een categoriegrens is geen doelkans"),
        (["--vak", "1=0:1", "--faalkans"], "Categoriegrens", 1, "geen kolom Doelkans"),
    ],
)
def test_the_command_saves_nothing_when_in_doubt(golven, options, heading, status, message):
    found, text, book = golven(*options, data=EXPORT.replace(b"Doelkans", heading.encode()))
    assert (found, book) == (status, None)
    assert message in text


def test_one_name_may_have_its_covers_from_two_locations(golven):
    covers = (
        calculation("A", "west", "1/30", LOW),
        calculation("A", "oost", "1/30", HIGH, "blokken"),
    )
    (stretch,) = read_waves(
        golven("--vak", "0:1", data=new_export(*covers))[2], ASSESSMENT
    ).stretches
    assert (stretch.columns.hs[0], stretch.blocks.hs[0]) == (1, 2)


def test_a_table_of_stretches_serves_both_sheets(golven, tmp_path):
    (table := tmp_path / "vakken.csv").write_text("Locatie;Van;Tot\nwest;0;1\nzuid;1;2\nwest;2;3")
    _, text, book = golven("--vakken", table)
    assert [key[1:] for key in tables(book)] == [(v, n) for v in (0, 1, 2) for n in (30, 3000)]
    assert "overgeslagen: 'A (oost) [1/30]'" in text
    table.write_text("Berekening;Van;Tot\nzelden;0;1\nvaak;1;2")
    stretches = read_waves(golven("--vakken", table)[2], ASSESSMENT).stretches
    assert [(each.start, each.columns.hs[0]) for each in stretches] == [(0, 2), (1, 1)]
    table.write_text("Locatie;Van;Tot\nwest;0;1\nwets;1;2")
    assert "vakken.csv: Regel 3: Locatie 'wets' staat niet" in golven("--vakken", table)[1]
