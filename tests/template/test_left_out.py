"""Whatever shows results is brought up to date, or else marked as old and named."""

import io

import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.template.cells import get, inspect, put
from workbook_template.book import Block, Formula
from workbook_template.catalogue import colours
from workbook_template.catalogue.sheets import MODES
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book, calculate_section, calculate_sheet
from xl_addin.commands.grass import fill_grass_sheet
from xl_addin.commands.report import report_book

both_sheets = pytest.mark.parametrize("mode", MODES, ids=lambda mode: mode.label)
ASSESSMENT, DESIGN = MODES


def rearranged(book, renamed=(), copied=()):
    """Pairs of the old and the new name of a sheet."""
    other, file = inspect(book), io.BytesIO()
    for old, new in copied:
        other.copy_worksheet(other[old]).title = new
    for old, new in renamed:
        other[old].title = new
    other.save(file)
    return FileBook(file.getvalue())


def weaken(book, mode, sheet=None):
    book.write(sheet or mode.sheet, 8, mode.input("thickness").number, [[0.1]])


def passes(book, mode, sheet=None):
    score = book.read(sheet or mode.sheet)[7][mode.output("eindscore").number - 1]
    return score in ("Voldoet", "Stabiel", "goed")


def notes(sheets):
    return " ".join(note.text for sheet in sheets for note in sheet.notes)


@both_sheets
def test_a_renamed_sheet_is_calculated_with_its_overview(book, mode):
    book = rearranged(book, renamed=[(mode.sheet, "Dijk 2024")])
    assert passes(book, mode, "Dijk 2024")
    weaken(book, mode, "Dijk 2024")
    said = notes(calculate_book(book))
    assert f"Dijk 2024 is berekend met de golven van {mode.wave_sheet}" in said
    assert not passes(book, mode, "Dijk 2024") and not passes(book, mode, mode.overview_sheet)
    assert "Dijk 2024" in get(book, "Algemeen", "F35")


@both_sheets
def test_a_copy_is_a_variant_that_leaves_the_overview_alone(book, mode):
    copy = f"{mode.sheet} (2)"
    book = rearranged(book, copied=[(mode.sheet, copy)])
    weaken(book, mode, copy)
    calculate_book(book)
    assert not passes(book, mode, copy)
    assert passes(book, mode) and passes(book, mode, mode.overview_sheet)


def test_a_copy_takes_the_waves_that_are_named_like_it(book):
    pairs = [("TOETSING", "TOETSING 2050"), ("Toetsgolven", "Toetsgolven 2050")]
    book = rearranged(book, copied=pairs)
    put(book, "Toetsgolven 2050", F11=5.9)
    calculate_book(book)
    level = ASSESSMENT.output("h_toets").letter + "8"
    assert [get(book, sheet, level) for sheet in pairs[0]] == [5.3, 5.9]


def test_a_copy_that_could_take_either_waves_is_marked_and_named(book):
    book = rearranged(book, copied=[("TOETSING", "Variant"), ("Toetsgolven", "Hoger")])
    weaken(book, ASSESSMENT, "Variant")
    assert "Werkblad Variant is niet berekend; zijn uitkomsten zijn verouderd" in notes(
        calculate_book(book)
    )
    assert get(book, "Variant", "A4").startswith("VEROUDERD")
    assert inspect(book)["Variant"]["CU8"].fill.fgColor.rgb.endswith(colours.OLD.fill)
    assert "Werkblad Variant is niet berekend" in report_book(book).summary


def test_a_hidden_sheet_is_kept_and_named(book):
    book.set_visible("ONTWERP", False)
    weaken(book, DESIGN)
    assert "Werkblad ONTWERP is verborgen en is niet berekend" in notes(calculate_book(book))
    assert passes(book, DESIGN)


def test_a_partial_calculation_names_the_rows_that_are_still_old(book):
    assert "Verouderd" not in notes([calculate_section(book, ASSESSMENT, 15)])
    weaken(book, ASSESSMENT)
    weaken(book, DESIGN)
    said = notes([calculate_section(book, ASSESSMENT, 15)])
    assert "Verouderd op TOETSING: rij 8 t/m 14" in said
    assert "Verouderd op ONTWERP: rij 8 t/m 13" in said
    assert get(book, "Algemeen", "F35").endswith("TOETSING rij 15 t/m 21")
    assert "TOETSING" not in notes([calculate_sheet(book, ASSESSMENT)])


def test_in_an_original_the_overview_follows_and_the_figure_is_marked(book):
    put(book, "Algemeen", **{f"{column}{row}": None for column in "AF" for row in range(33, 37)})
    assert "Dwarsprofiel" not in notes(calculate_book(book))
    weaken(book, ASSESSMENT)
    assert "Blad Dwarsprofiel is verouderd, en zo gemarkeerd" in notes(calculate_book(book))
    assert not passes(book, ASSESSMENT, ASSESSMENT.overview_sheet)
    assert get(book, "Dwarsprofiel", "C1").startswith("VEROUDERD")
    put(book, "TOETSING", W8=0.3)
    calculate_book(book)
    assert not get(book, "Dwarsprofiel", "C1")


def test_the_users_own_formulas_are_named(book):
    assert "formules" not in notes(calculate_book(book))
    book.add_sheet("Samenvatting")
    put(book, "Samenvatting", B1=Formula("TOETSING!CU8", "Voldoet"))
    book = FileBook(book.to_bytes())
    weaken(book, ASSESSMENT)
    assert "De formules op werkblad Samenvatting, zoals in B1" in notes(calculate_book(book))


def test_sheet_gras_follows_the_waves(book):
    fill_grass_sheet(book)
    before = book.read("Gras")[4:]
    put(book, "Toetsgolven", F11=6.3)
    assert "Blad Gras is bijgewerkt" in notes(calculate_book(book))
    refreshed = book.read("Gras")[4:]
    fill_grass_sheet(book)
    assert before != refreshed == book.read("Gras")[4:]


def test_sheet_gras_is_marked_if_it_cannot_follow(book):
    fill_grass_sheet(book)
    book.clear("Grasgolven", Block(1, 1, 10, 50))
    put(book, "Grasgolven", A1="mijn aantekeningen")
    with pytest.raises(SteentoetsError):
        fill_grass_sheet(book)
    assert "gemarkeerd als verouderd" in notes(calculate_book(book))
    assert any(str(value).startswith("VEROUDERD") for row in book.read("Gras") for value in row)


def test_a_remark_and_a_rescue_stand_out_in_the_sheet_and_its_overview(book):
    put(book, "TOETSING", BL10=80)
    calculate_book(book, edition="20")
    drawn = inspect(book)
    for sheet in (drawn["TOETSING"], drawn[ASSESSMENT.overview_sheet]):
        slip, sound = sheet["CU10"], sheet["CU9"]
        assert (slip.value, slip.number_format) == ("Stabiel", '@" (reststerkte) !"')
        assert (sound.value, sound.number_format) == ("Stabiel", "General")
        assert (sheet["A10"].value, sheet["A9"].value) == (3, 3)
        for cell in (slip, sheet["A10"]):
            assert cell.fill.fgColor.rgb.endswith(colours.REMARK_COLOUR)


def test_a_minimum_thickness_is_shown_to_the_millimetre(book):
    letter = DESIGN.output("d_over_toplaag").letter
    assert "0.000" in inspect(book)[DESIGN.overview_sheet].column_dimensions[letter].number_format
