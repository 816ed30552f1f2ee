import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import GRASS, STONE, WAVES, dike
from tests.reports.reading import dike_with, part, prose, rows_of, small_book, type_in
from workbook_template.catalogue.sheets import ASSESSMENT, MODES
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.compare import compare_books, compare_editions, compare_stored
from xl_addin.reports.comparison.steps import STEP_OF

SAME = "alle uitkomsten zijn gelijk"


@pytest.fixture
def calculated():
    book = dike_with(thickness=0.5)
    calculate_book(book)
    return book


def tamper(book, key, change, row=8):
    place = ASSESSMENT.output(key).number
    book.write("TOETSING", row, place, [[change(book.read("TOETSING")[row - 1][place - 1])]])


def tally(document):
    return [int(count) for _, count in rows_of(part(document, "TOETSING"))]


def test_every_result_column_belongs_to_a_step():
    columns = {column.field for mode in MODES for column in mode.columns if column.role != "input"}
    assert columns == set(STEP_OF)


def test_excels_own_results_agree(westerschelde):
    assert compare_stored(FileBook.open(westerschelde)).summary == f"334 regels vergeleken: {SAME}."


@pytest.mark.parametrize("name", ["17/ontwerp-zeldzaam-1", "17/toetsing-zeldzaam-1"])
def test_the_originals_generated_results_agree(shared, name):
    book = FileBook.open(shared / "reference" / "generated" / f"{name}.xlsx")
    assert SAME in compare_stored(book).summary


@pytest.mark.parametrize(("factor", "different"), [(1 + 9e-7, 0), (1 + 2e-6, 1)])
def test_numbers_agree_within_a_millionth(calculated, factor, different):
    tamper(calculated, "oploop", lambda value: value * factor)
    assert tally(compare_stored(calculated)) == [0, 0, 0, different, 4 - different]


def test_the_first_step_is_the_earliest_in_the_calculation_not_on_the_sheet(calculated):
    tamper(calculated, "eindscore", lambda _: "Verder beoordelen")
    tamper(calculated, "hs", lambda value: value + 0.1)
    tamper(calculated, "labda", lambda value: value * 2)
    document = compare_stored(calculated)
    (line,) = rows_of(part(document, "Andere eindscore"))
    assert line == ["8", "1", "", "Verder beoordelen", "Stabiel", "doorlatendheid en leklengte"]
    assert "Eerste verschil: leklengte" in prose(document)


def test_a_thickness_and_a_mechanism_count_apart_from_the_final_score(calculated):
    tamper(calculated, "d_over", lambda value: value + 0.01)
    tamper(calculated, "score_afschuif", lambda _: "Niet stabiel", row=10)
    assert tally(compare_stored(calculated)) == [0, 1, 1, 0, 2]


def test_only_the_presence_of_a_message_counts(calculated):
    tamper(calculated, "waarschuwing", lambda _: "Heel andere woorden.", row=9)
    tamper(calculated, "waarschuwing", lambda text: f"{text or ''} Let op: van ons.")
    assert SAME in compare_stored(calculated).summary
    tamper(calculated, "fout", lambda _: "Een fout")
    assert "Rij 8: vanaf de stap meldingen" in prose(compare_stored(calculated))


def test_rows_without_results_are_named_and_never_called_equal(calculated):
    type_in(calculated, ASSESSMENT, 12, **STONE | {"number": 3})
    document = compare_stored(calculated)
    assert document.summary.startswith("4 regels vergeleken")
    assert "Niet vergeleken" in document.summary
    assert "zonder uitkomsten in A: rij 12" in prose(document)
    with pytest.raises(SteentoetsError, match="staan geen uitkomsten"):
        compare_stored(small_book())


def test_our_own_results_are_no_check_on_us(example):
    calculate_book(example)
    document = compare_stored(example)
    assert SAME in document.summary
    assert "komen van dit programma zelf" in prose(document)


def test_editions_part_at_the_stability_factor_and_not_at_the_names_of_scores():
    # Basalton's factor of 0.98 counts in an assessment from edition 17 on.
    book = small_book([STONE | {"thickness": 0.5, "experience": "g"}, GRASS])
    document = compare_editions(book, "2015", None)
    assert tally(document)[:2] == [0, 0]
    assert "stabiliteitsfactor 1 → 0,980" in prose(document)


def test_a_blank_experience_is_named_as_the_cause_under_2015():
    assert "niet is ingevuld. Dat is zo bij 2 regels" in prose(
        compare_editions(small_book(), None, "2015")
    )
    assert "zorgplicht" not in prose(compare_editions(small_book(), None, "20"))


def test_two_workbooks_name_the_input_and_the_setting_that_differ():
    thin = small_book(dike(thickness=0.1), settings={"reststerkte_i": "nee"})
    text = prose(compare_books(dike_with(thickness=0.5), thin))
    assert "Andere invoer: toplaag D (Dn50) 0,5 → 0,1" in text
    assert "Erosie van de onderlagen meetellen ja nee" in text


def test_other_waves_are_named():
    rougher = small_book(waves=[WAVES | {"columns.hs.1": 1.5, "columns.hs.2": 1.9}])
    assert "op blad Toetsgolven" in prose(compare_books(small_book(), rougher))


def test_an_inserted_cross_section_does_not_shift_the_comparison():
    extra = [STONE | {"number": 7, "start": 0.5, "end": 0.6}]
    document = compare_books(small_book(), small_book([*extra, *dike()]))
    assert tally(document) == [0, 0, 0, 0, 4]
    assert "Alleen in B: rij 8." in prose(document)
    assert "Niet alles is vergeleken" in prose(document)


def test_an_error_says_which_workbook_it_is_in(example):
    with pytest.raises(SteentoetsError, match=r"^proef\.xlsx: Algemeen!F2"):
        compare_books(example, small_book(settings={"gebied_i": "Maas"}))


def test_the_command_takes_each_form(steentoets, tmp_path, calculated):
    calculated.save(path := tmp_path / "a.xlsx")
    assert SAME in steentoets("vergelijk", path)[1]
    assert "opnieuw berekend, met editie 20.1.1" in steentoets("vergelijk", path, "--editie", 20)[1]
    assert "A:  editie 19.1.1" in steentoets("vergelijk", path, "--editie", 19, "--editie", 20)[1]
    assert steentoets("vergelijk", path, path, "-o", tmp_path)[0] == 0
    assert SAME in (tmp_path / "a-vergelijking.html").read_text(encoding="utf-8")
    assert steentoets("vergelijk", path, path, "--editie", 19, "--editie", 20)[0] == 2
    assert steentoets("vergelijk", path, "--editie", 18)[0] == 2
