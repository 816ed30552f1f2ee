"""Buttons in the states that a real workbook and a real Excel can be in."""

import shutil
from pathlib import Path

import pytest

from tests.excel.standin.application import MANUAL
from tests.excel.standin.com import ComError
from tests.excel.test_calculation import by_command
from workbook_template.book import Block
from workbook_template.files.file_book import FileBook

FORMAT_1 = Path(__file__).parents[1] / "template" / "format-1.xlsx"


@pytest.mark.parametrize("button", ["bereken_alles", "bereken_profiel"])
def test_a_calculation_and_the_figure_get_values_only(dike, button):
    dike.press(button)
    assert "Range.Formula=" not in dike.excel.calls
    dike.select("Dwarsprofiel", "B2")
    dike.press("volgend_profiel")
    assert "Range.Formula=" not in dike.excel.calls
    first = {"bereken_alles": "Z2-1", "bereken_profiel": "Z1-1"}[button]
    assert dike.column("Dwarsprofiel", "A33") == [first]


def test_a_workbook_of_the_first_release_gets_the_formulas_it_lacks_once(user, tmp_path):
    user.open(shutil.copy(FORMAT_1, tmp_path))
    user.select("TOETSING", "B8")
    assert user.press("bereken_alles") == "" and user.column("Dwarsprofiel", "F33") != [None]
    user.press("bereken_alles")
    assert "Range.Formula=" not in user.excel.calls


@pytest.mark.parametrize("follows_locale", [True, False])
def test_formulas_that_the_figure_has_lost_come_back(dike, follows_locale):
    dike.excel.follows_locale = follows_locale
    if follows_locale:
        dike.type("Dwarsprofiel", "F35", "Stabiel")
    else:
        dike.sheet("Dwarsprofiel").Range("34:34").Delete()
    dike.select("Algemeen", "A1")
    assert dike.press("bereken_alles") == ""
    file = by_command(dike.excel.active.path, "bereken")
    assert dike.values("Dwarsprofiel", "A33:H40") == file.read("Dwarsprofiel", Block(33, 1, 40, 8))


@pytest.mark.parametrize("sheet", ["Dwarsprofiel", "Overzicht toetsresultaten"])
def test_a_figure_or_overview_that_fails_gives_a_note(dike, sheet):
    dike.sheet(sheet).protect("geheim")
    shown = dike.press("bereken_alles")
    assert f"'{sheet}' is niet bijgewerkt" in shown and "wachtwoord" in shown
    assert "26 regels berekend" in dike.excel.status[-1]
    assert dike.column("Rekenproces Toetsing", "B9") == ["Z1-2"]


def test_an_unexpected_failure_of_the_figure_gives_a_note_too(dike):
    def refuse(call):
        if call == "PageSetup.PrintArea=":
            raise ComError("er is geen printer")

    dike.excel.before_call = refuse
    assert "'Dwarsprofiel' is niet bijgewerkt" in dike.press("bereken_alles")
    assert dike.column("TOETSING", "CU9") == ["Stabiel"]


def test_formulas_are_evaluated_on_a_sheet_where_an_original_switched_that_off(dike):
    dike.type("TOETSING", "W9", "=$Info.Z1")
    dike.excel.Calculation, dike.sheet("TOETSING").EnableCalculation = MANUAL, False
    dike.type("Info", "Z1", 0.5)
    dike.press("bereken_profiel")
    assert dike.column("TOETSING", "W9") == [0.5] and dike.column("TOETSING", "CU9") == ["Stabiel"]


def test_the_used_range_does_not_creep(dike):
    def width():
        used = dike.sheet("TOETSING").UsedRange
        return used.Column + used.Columns.Count - 1

    before = width()
    for _ in range(2):
        dike.press("bereken_alles")
    assert width() <= before + 2


def test_a_protected_sheet_keeps_every_permission(dike):
    given = {"AllowFiltering": True, "AllowUsingPivotTables": True, "Scenarios": True}
    dike.sheet("TOETSING").protect(**given)
    dike.press("regels_invoegen")
    kept = dike.excel.active.permissions["TOETSING"]
    assert {name for name, on in kept.items() if on} == {"Contents", *given}


def test_the_selection_of_a_protected_and_filtered_sheet_leaves_out_hidden_rows(dike):
    dike.filter("TOETSING", "V7:V33", keep="pu ge kl")
    dike.sheet("TOETSING").protect("geheim")
    dike.select("TOETSING", "B8:B16")
    dike.press("klembord_kopieren")
    assert "2 regels op het klembord" in dike.excel.status[-1]


def test_grouped_sheets_are_not_taken_for_a_password(dike):
    dike.sheet("TOETSING").protect()
    dike.excel.active.grouped = True
    dike.press("bereken_profiel")
    assert dike.column("TOETSING", "CU9") == ["Stabiel"] and dike.sheet("TOETSING").ProtectContents


@pytest.mark.parametrize(
    ("button", "answers"), [("nieuw", [None]), ("converteer", []), ("vergelijk", ["3"])]
)
def test_a_web_address_from_a_file_dialog_is_explained_and_asked_again(dike, button, answers):
    address = "https://waterschap.example/sites/dijken/a.xlsx"
    assert "webadres" in dike.press(button, *answers, address, False)


def test_converting_gives_newer_functions_the_prefix_that_a_file_needs(dike, tmp_path):
    dike.book.add_sheet("Eigen")
    dike.type("Eigen", "A1", '=MAXIFS($TOETSING.W8:W9;$TOETSING.D8:D9;1)+LEN("MAXIFS(")')
    dike.press("converteer", tmp_path / "knop.xlsx")
    formula = FileBook.open(tmp_path / "knop.xlsx").formulas("Eigen")[1, 1].text
    assert formula.startswith("_xlfn.MAXIFS(") and formula.endswith('LEN("MAXIFS(")')
