"""The column Belasting of sheet Grasgolven."""

from pathlib import Path

import pytest

from tests.reports.reading import small_book
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from workbook_template.grass.waves import (
    complete_waves_table,
    create_waves_table,
    own_waves,
    read_waves_table,
)

EARLIER = Path(__file__).parents[1] / "template" / "format-1.xlsx"


def wave(level, hm0, zone=None, **cells):
    return {"levels": level, "hm0": hm0, "period": 4, "zone": zone, **cells}


def read(first, *others, mode=ASSESSMENT):
    """The lines start in row 10, in stretch 0 to 1."""
    book = small_book()
    table = create_waves_table(book)
    lines = [{"start": 0, "end": 1} | first, *others]
    book.write(table.sheet, 10, 1, [[line.get(key) for key in table.places] for line in lines])
    return own_waves(read_waves_table(book), mode)


def test_each_load_has_its_own_series_and_both_have_the_water_levels():
    found = read(
        {"lowest_level": 2},
        wave(5, 1.5, " Golfklap"),
        wave(5, 1.4, "golfoploop", design_level=5.2),
        wave(3, 1.1, "golfklap"),
    )
    assert [(each.zone, each.levels, each.hm0) for each in found] == [
        ("golfklap", (3, 5), (1.1, 1.5)),
        ("golfoploop", (5,), (1.4,)),
    ]
    assert {(w.design_level, w.lowest_level, w.reader_messages) for w in found} == {(5.2, 2, ())}


def test_a_blank_load_holds_for_both_and_is_not_taken_from_the_stretch_above():
    found = read(wave(5, 1.5, "golfklap"), wave(5, 1.4, start=1, end=2))
    assert [(each.start, each.zone, each.reader_messages) for each in found] == [
        (0, "golfklap", ()),
        (1, None, ()),
    ]


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        (wave(4, 1), "J12: Dit vak heeft in rij 10 een belasting"),
        (wave(4, 1, "klap"), "J12: Vul golfklap, golfoploop of niets in, niet 'klap'"),
        (wave(5, 1, "golfoploop"), "F12: Deze waterstand staat voor dit vak ook in rij 11"),
        (wave(4, None, "golfoploop"), "G12: Vul hier een getal in"),
        (wave(4, 1, "golfoploop", design_level=6), "D12: Hierboven staat"),
        (wave(4, 1, "golfoploop", sheet="TOETSING"), "A12: Dit vak staat ook in rij 10"),
    ],
)
def test_a_bad_cell_is_named_and_stops_both_series(line, complaint):
    found = read(wave(5, 1.5, "golfklap", design_level=5), wave(5, 1.4, "golfoploop"), line)
    texts = [each.reader_messages[0].text for each in found]
    assert [text.startswith(f"Grasgolven!{complaint}") for text in texts] == [True, True]


def test_the_other_sheet_may_have_the_same_stretch_with_other_loads():
    lines = wave(5, 1.5, "golfklap", sheet="TOETSING"), wave(5, 1.8, sheet="ONTWERP")
    (waves,) = read(*lines, mode=DESIGN)
    assert (waves.zone, waves.hm0, waves.reader_messages) == (None, (1.8,), ())


def test_an_earlier_sheet_gains_the_column_and_keeps_all_that_the_user_typed():
    book = FileBook.open(EARLIER)
    book.write("Grasgolven", 2, 1, [["Golven van 2023"]])
    book.write("Grasgolven", 10, 10, [["bron: memo"]])
    before, waves = book.read("Grasgolven"), own_waves(read_waves_table(book), ASSESSMENT)
    table = complete_waves_table(book, read_waves_table(book))
    after = book.read("Grasgolven")
    assert (table.heading_row, table.places["zone"], after[8][10]) == (9, 11, "Belasting")
    assert [row[:10] for row in after[8:]] == before[8:]
    assert after[1][0] == "Golven van 2023"
    assert "Belasting is golfklap of golfoploop" in after[4][0]
    assert [each.zone for each in waves] == [None]
    assert own_waves(table, ASSESSMENT) == own_waves(read_waves_table(book), ASSESSMENT) == waves
    complete_waves_table(book, read_waves_table(book))
    assert book.read("Grasgolven") == after
