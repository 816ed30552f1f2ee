"""The buttons that make a workbook, or bring input into one."""

import shutil

import pytest
import xlsxwriter

from workbook_template.files.file_book import FileBook
from workbook_template.reading.settings import read_settings
from xl_addin.cli import run
from xl_addin.excel.dispatch import run_button
from xl_addin.excel.ribbon import BUTTONS


@pytest.fixture
def stranger(user, tmp_path):
    """A user in a workbook that has nothing to do with dikes."""
    with xlsxwriter.Workbook(tmp_path / "begroting.xlsx") as workbook:
        workbook.add_worksheet("Blad1").write("A1", "koffie")
    user.open(tmp_path / "begroting.xlsx")
    return user


def test_a_new_workbook_is_made_and_opened_but_replaces_nothing(stranger, tmp_path):
    stranger.press("nieuw", "20", False)
    assert "onbekend" in stranger.try_press("nieuw", "21")
    assert "2015 is niet bevestigd" in stranger.press("nieuw", "2015", tmp_path / "dijkvak 6")
    stranger.press("nieuw", None, tmp_path / "dijkvak 7")
    assert stranger.excel.active.path == tmp_path / "dijkvak 7.xlsx"
    assert read_settings(stranger.book).edition == "20.1.1"
    assert "al een werkmap" in stranger.try_press("nieuw", None, tmp_path / "begroting.xlsx")
    (tmp_path / "oud.xlsx").write_text("werk")
    assert "bestaat al" in stranger.try_press("nieuw", None, tmp_path / "oud.xlsx")
    assert (tmp_path / "oud.xlsx").read_text() == "werk"


def test_the_example_opens_calculated(stranger):
    stranger.press("voorbeeld")
    assert None not in stranger.column("TOETSING", "CU8:CU33")


def test_every_other_button_explains_itself_in_a_strange_workbook(stranger):
    for button in BUTTONS.keys() - {"nieuw", "voorbeeld", "help"}:
        shown = stranger.try_press(button)
        assert shown and "onverwacht" not in shown and not stranger.excel.questions, button
    assert stranger.values("Blad1", "A1:B2") == [["koffie", None], [None, None]]


def test_an_old_button_or_a_closed_workbook_is_explained(stranger):
    assert "andere versie" in stranger.try_press("verdwenen_knop")
    run_button("bereken_alles", stranger.app, "dicht.xlsx")
    assert "'dicht.xlsx' is niet meer geopend" in stranger.excel.messages[-1]


def test_converting_takes_unsaved_changes_and_otherwise_equals_the_command(
    user, westerschelde, tmp_path
):
    user.open(shutil.copy(westerschelde, tmp_path))
    user.type("TOETSING", "W9", "=0.25+0.125")
    user.press("converteer", tmp_path / "knop.xlsx")
    assert user.excel.active.name == "knop.xlsx"
    assert run(["converteer", str(westerschelde), "-o", str(tmp_path / "opdracht.xlsx")]) == 0
    button, command = (FileBook.open(tmp_path / f"{name}.xlsx") for name in ("knop", "opdracht"))
    assert button.formulas("TOETSING")[9, 23].text == "0.25+0.125"
    command.write("TOETSING", 9, 23, [[0.375]])
    inputs = [[row[1:74] for row in book.read("TOETSING")[7:341]] for book in (button, command)]
    assert inputs[0] == inputs[1]
    assert button.read("Toetsgolven")[10:] == command.read("Toetsgolven")[10:]


@pytest.mark.parametrize(("wipe", "row"), [("yes", 8), ("no", 34)])
def test_rows_of_2014_replace_or_follow_the_present_ones(dike, wipe, row):
    pasted = {"B8": "oud vak", "D8": 9.0, "Q8": 0.0, "R8": 2.0, "S8": 0.3, "U8": 27.1, "AV8": 0.15}
    for address, value in pasted.items():
        dike.type("Invoer van Steentoets2014", address, value)
    dike.press("import_2014", "cancel")
    assert "1 regel(s) overgenomen" in dike.press("import_2014", wipe)
    assert dike.column("TOETSING", f"B{row}:B{row + 1}") == ["oud vak", None]
    assert dike.column("TOETSING", f"AX{row}") == [0.15]


def test_an_own_stability_factor_is_set_and_removed(dike):
    dike.select("TOETSING", "B9")
    dike.press("eigen_factoren", None, "1,64")
    assert "Basalton" in dike.excel.questions[1] and "(0,98)" in dike.excel.questions[1]
    assert read_settings(dike.book).stability_factors == {27.1: 1.64}
    assert "groter zijn dan 0" in dike.try_press("eigen_factoren", "27.1", "-1")
    assert "geen steenzetting" in dike.try_press("eigen_factoren", "20")
    dike.press("eigen_factoren", "27,1", "")
    assert read_settings(dike.book).stability_factors == {}


def test_an_original_workbook_gets_a_column_for_own_factors(user, westerschelde, tmp_path):
    user.open(shutil.copy(westerschelde, tmp_path))
    user.press("eigen_factoren", "37,1", "1,64")
    user.press("eigen_factoren", "27,3", "1,1")
    assert read_settings(user.book).stability_factors == {37.1: 1.64, 27.3: 1.1}
    assert user.sheet("Info").ProtectContents
