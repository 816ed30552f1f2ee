"""Inserting, deleting, moving and copying rows, within a sheet and between sheets and books."""

import shutil

import pytest

from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN

FIRST_SECTION = [f"Z1-{n}" for n in range(1, 8)]


def labels(user, count, sheet="TOETSING", top=8):
    return user.column(sheet, f"C{top}:C{top + count - 1}")


def inputs(user, mode, row):
    cells = user.values(mode.sheet, f"A{row}:IZ{row}")[0]
    filled = (c for c in mode.columns if c.role == "input" and cells[c.number - 1] is not None)
    return {column.name[:-3]: cells[column.number - 1] for column in filled}


def test_as_many_empty_rows_as_are_selected_go_above_them(dike):
    dike.select("TOETSING", "D8:E9")
    dike.press("regels_invoegen")
    assert labels(dike, 4) == [None, None, "Z1-1", "Z1-2"]
    assert dike.cells("TOETSING", "W8").NumberFormat == dike.cells("TOETSING", "W10").NumberFormat


def test_a_copy_of_the_row_keeps_its_formulas(dike):
    dike.type("TOETSING", "Q9", "=R8")
    dike.select("TOETSING", "W9")
    dike.press("regel_dupliceren")
    assert labels(dike, 4) == ["Z1-1", "Z1-2", "Z1-2", "Z1-3"]
    assert dike.cells("TOETSING", "Q9:Q10").FormulaArray == (("=R8",), ("=R9",))


def test_deleting_asks_first_unless_the_rows_are_empty(dike):
    dike.select("TOETSING", "B9:B10", "F12")
    dike.press("regels_verwijderen", "no")
    assert "Rij 9 t/m 10, 12 van TOETSING" in dike.excel.questions[0]
    assert labels(dike, 7) == FIRST_SECTION
    dike.press("regels_verwijderen", "yes")
    assert labels(dike, 5) == ["Z1-1", "Z1-4", "Z1-6", "Z1-7", "Z2-1"]
    dike.select("TOETSING", "B100:B120")
    dike.press("regels_verwijderen")


def test_rows_that_a_filter_hides_are_not_deleted(dike):
    dike.filter("TOETSING", "V7:V33", keep="st ge kl")
    dike.select("TOETSING", "B8:B16")
    dike.press("regels_verwijderen", "yes", "yes")
    assert "Rij 9 t/m 10, 16 van" in dike.excel.questions[0] and "filter" in dike.excel.questions[1]
    assert labels(dike, 7) == ["Z1-1", *FIRST_SECTION[3:], "Z2-1", "Z2-3"]


@pytest.mark.parametrize(
    ("sheet", "address", "complaint"),
    [
        ("TOETSING", "B7:B9", "ligt in de kop"),
        ("TOETSING", "C:C", "ligt in de kop"),
        ("Toetsgolven", "A10", "vanaf rij 11"),
        ("Algemeen", "F12", "U staat op 'Algemeen'"),
    ],
)
def test_headings_and_other_sheets_are_refused(dike, sheet, address, complaint):
    before = dike.values(sheet, "A1:Z40")
    dike.select(sheet, address)
    for button in ("regels_invoegen", "regel_dupliceren", "regels_verwijderen", "klembord_knippen"):
        assert complaint in dike.try_press(button)
    assert dike.values(sheet, "A1:Z40") == before


def test_the_wave_sheets_have_the_row_commands_too(dike):
    dike.select("Toetsgolven", "A11")
    dike.press("regel_dupliceren")
    dike.press("regels_invoegen")
    assert dike.column("Toetsgolven", "A11:A15") == [None, 10, 10, 10.9, None]
    dike.select("Toetsgolven", "A11:A12")
    dike.press("regels_verwijderen", "yes")
    assert dike.column("Toetsgolven", "A11:A13") == [10, 10.9, None]


def test_copied_rows_can_be_inserted_again_and_again(dike):
    dike.type("TOETSING", "W10", "=0.1+0.1")
    dike.select("TOETSING", "B10", "B12")
    dike.press("klembord_kopieren")
    dike.select("TOETSING", "B8")
    dike.press("klembord_invoegen")
    dike.press("klembord_invoegen")
    assert labels(dike, 11) == ["Z1-3", "Z1-5", "Z1-3", "Z1-5", *FIRST_SECTION]
    assert dike.cells("TOETSING", "W8").FormulaArray == (("=0.1+0.1",),)


@pytest.mark.parametrize(
    ("target", "order"), [("B8", "2314567"), ("B13", "1452367"), ("B10", "1234567")]
)
def test_moved_rows_leave_their_place_and_formulas_follow_them(dike, target, order):
    dike.type("Info", "Z1", "=$TOETSING.C10")
    dike.select("TOETSING", "B9:B10")
    dike.press("klembord_knippen")
    assert labels(dike, 7) == FIRST_SECTION
    dike.select("TOETSING", target)
    dike.press("klembord_invoegen")
    assert labels(dike, 8) == [*(f"Z1-{n}" for n in order), "Z2-1"]
    assert dike.column("Info", "Z1") == ["Z1-3"]
    assert "klembord van Steentoets is leeg" in dike.try_press("klembord_invoegen")


def test_rows_that_changed_after_cutting_are_not_moved(dike):
    dike.select("TOETSING", "B9")
    dike.press("klembord_knippen")
    dike.press("regels_invoegen")
    dike.select("TOETSING", "B13")
    assert "gewijzigd of verschoven" in dike.try_press("klembord_invoegen")
    assert labels(dike, 8) == ["Z1-1", None, *FIRST_SECTION[1:]]


def test_the_clipboard_goes_by_name_between_the_sheets_and_text_stays_text(dike):
    dike.sheet("ONTWERP").table.Columns.insertByIndex(10, 1)
    for address, value in (("B9", "'=1+1"), ("C9", "3-4"), ("BV9", "007"), ("G9", 1987.0)):
        dike.type("TOETSING", address, value)
    dike.select("TOETSING", "B9")
    dike.press("klembord_knippen")
    dike.select("ONTWERP", "B8")
    dike.press("klembord_invoegen", "yes")
    assert "aanlegjaar gaat verloren" in dike.excel.questions[0]
    assert labels(dike, 2) == ["Z1-1", "Z1-3"]
    dike.sheet("ONTWERP").table.Columns.removeByIndex(10, 1)
    moved = inputs(dike, DESIGN, 8)
    assert [moved[name] for name in ("dijkvak", "vlak", "opmerkingen")] == ["=1+1", "3-4", "007"]
    assert (moved["toplaagtype"], moved["D"], moved["D15f1"]) == (27.1, 0.4, 17)


def test_rows_move_to_another_open_workbook(dike, sample, tmp_path):
    first = dike.excel.active
    dike.select("TOETSING", "B9:B10")
    dike.press("klembord_knippen")
    dike.open(shutil.copy(sample, tmp_path / "a=b & c.xlsx"))
    dike.select("Toetsgolven", "A11")
    assert "passen niet in Toetsgolven" in dike.try_press("klembord_invoegen")
    dike.select("TOETSING", "B8")
    dike.type("Algemeen", "F7", "c")
    assert "werkt met coördinaten" in dike.try_press("klembord_invoegen")
    dike.type("Algemeen", "F7", "t")
    dike.press("klembord_invoegen", "yes")
    assert labels(dike, 3) == ["Z1-2", "Z1-3", "Z1-1"]
    first.Activate()
    assert labels(dike, 2) == ["Z1-1", "Z1-4"]


def test_selected_rows_go_to_the_design_and_back(dike):
    dike.select("TOETSING", "B9", "B16:B17")
    assert "andere golven" in dike.press("naar_ontwerp")
    assert dike.cursor() == ("ONTWERP", 20, 2)
    assert labels(dike, 4, "ONTWERP", 20) == ["Z1-2", "Z2-2", "Z2-3", None]
    shared = {column.name[:-3] for column in ASSESSMENT.columns if column.twin}
    original = {name: v for name, v in inputs(dike, ASSESSMENT, 9).items() if name in shared}
    assert inputs(dike, DESIGN, 20) == original and len(original) > 20
    assert "op het blad TOETSING" in dike.try_press("naar_ontwerp")
    dike.press("naar_toetsing")
    assert inputs(dike, ASSESSMENT, 34) == original


@pytest.mark.parametrize(("answer", "starts"), [("yes", [10, 10.9]), ("no", [10, None])])
def test_a_cross_section_is_copied_whole_with_the_waves_it_lacks(dike, answer, starts):
    dike.cells("Ontwerpgolven", "A12:CB12").clearContents(7)
    dike.select("TOETSING", "B24")
    dike.press("profiel_overzetten", "cancel")
    assert labels(dike, 2, "ONTWERP", 20) == [None, None]
    dike.press("profiel_overzetten", answer)
    assert labels(dike, 8, "ONTWERP", 20) == [None, *(f"L3-{n}" for n in range(1, 7)), None]
    assert dike.column("Ontwerpgolven", "A11:A12") == starts
    if answer == "yes":
        assert dike.values("Ontwerpgolven", "A12:CB12") == dike.values("Toetsgolven", "A12:CB12")


def test_waves_come_with_their_levels_or_not_at_all(dike):
    dike.cells("Ontwerpgolven", "A12:CB12").clearContents(7)
    dike.type("Ontwerpgolven", "L9", 2.5)
    dike.select("TOETSING", "B24")
    assert "andere waterstanden" in dike.press("naar_ontwerp")
    assert dike.column("Ontwerpgolven", "A11:A12") == [10, None]
    dike.cells("Ontwerpgolven", "A11:CB11").clearContents(7)
    dike.select("TOETSING", "B24")
    dike.press("naar_ontwerp", "yes")
    assert dike.column("Ontwerpgolven", "L9") + dike.column("Ontwerpgolven", "A11") == [2, 10.9]


def test_an_original_workbook_keeps_its_protection_and_gives_new_rows_its_pattern(
    user, westerschelde, tmp_path
):
    user.open(shutil.copy(westerschelde, tmp_path))
    user.sheet("TOETSING").protect()
    below = user.values("TOETSING", "B8:BV8")
    user.select("TOETSING", "B8:B9")
    user.press("regels_invoegen")
    assert user.values("TOETSING", "B8:BV10") == [[None] * 73] * 2 + below
    assert user.cells("TOETSING", "B8:B9").Rows.IsVisible
    assert not user.cells("TOETSING", "W9").CellProtection.IsLocked
    user.select("TOETSING", "B10")
    user.press("profiel_overzetten", "yes")
    assert "is verborgen" in user.excel.questions[0]
    sheet, row, _ = user.cursor()
    assert user.values(sheet, f"B{row}:F{row}")[0] == below[0][:5]
    assert user.sheet("TOETSING").ProtectContents and user.sheet("ONTWERP").ProtectContents
