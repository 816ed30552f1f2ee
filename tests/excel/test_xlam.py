"""The built add-in: its parts, its ribbon and its keys."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
import pyvbaanalysis
from pyopenvba import ExcelFile

from tests.excel.standin.vba import PYTHON, AddIn, built
from xl_addin.excel.evaluation import all_functions
from xl_addin.excel.ribbon import BUTTONS
from xl_addin.excel.xlam.package import RIBBON_PART, build_xlam, vba_modules

MAY_HAVE = ([], ["size"], ["tag"], ["size", "tag"])


@pytest.fixture
def add_in():
    return AddIn()


@pytest.fixture
def xlam(tmp_path):
    path = tmp_path / "steentoets.xlam"
    path.write_bytes(built())
    return path


def ribbon_elements():
    return list(
        ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(built())).read(RIBBON_PART)).iter()
    )


def test_the_build_is_reproducible_and_keeps_the_sources(xlam):
    assert build_xlam(PYTHON) == built()
    with ExcelFile(xlam) as file:
        assert file.validate() == []
        assert all(file.get_module(name).endswith(text) for name, text in vba_modules().items())
        assert "VB_Base" in file.get_module("ThisWorkbook")  # or Excel would send it no events


def test_every_part_is_well_formed_and_the_ribbon_is_linked(xlam):
    with zipfile.ZipFile(xlam) as archive:
        parts = {n: archive.read(n) for n in archive.namelist() if not n.endswith(".bin")}
    trees = {name: ElementTree.fromstring(xml) for name, xml in parts.items()}
    targets = {link.get("Target") for link in trees["_rels/.rels"]}
    assert RIBBON_PART in targets and targets <= set(parts)


def test_static_analysis_finds_no_error(xlam):
    found = pyvbaanalysis.analyze_workbook(xlam)
    assert set(vba_modules()) <= set(found)
    assert [
        f"{module}: {diagnostic.message}"
        for module, diagnostics in found.items()
        for diagnostic in diagnostics
        if diagnostic.severity.value in ("error", "warning")
    ] == []


def test_lines_and_statements_stay_within_the_limits_of_vba():
    for source in vba_modules().values():
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(.* _\r\n){25}", source)


def test_the_ribbon_has_unique_ids_and_only_attributes_that_office_knows():
    described = {"id", "label", "screentip", "supertip", "imageMso"}
    attributes = {
        "customUI": [{"onLoad"}],
        "ribbon": [set()],
        "tabs": [set()],
        "tab": [{"id", "label", "keytip"}],
        "group": [{"id", "label", "imageMso"}],
        "menu": [described],
        "button": [described | {"onAction", *more} for more in MAY_HAVE],
    }
    for element in ribbon_elements():
        kind = element.tag.split("}")[1]
        assert set(element.attrib) in attributes[kind]
        assert all(0 < len(value) <= 1024 for value in element.attrib.values())
        if kind == "menu":
            assert not any("size" in item.attrib for item in element)
    ids = [element.get("id") for element in ribbon_elements() if "id" in element.attrib]
    assert len(ids) == len(set(ids))


def test_every_control_passes_its_own_id(add_in):
    controls = [element for element in ribbon_elements() if "onAction" in element.attrib]
    for control in controls:
        add_in.click(control.get("id"), control.get("onAction"))
    assert add_in.computer.pressed == [(button, add_in.book.name) for button in BUTTONS]
    assert add_in.dialogs == []


def on_sheet(add_in, sheet="TOETSING", variable="dwp_ti"):
    add_in.book.active_sheet.name = sheet
    add_in.excel.sheet(sheet).set_value("D2", variable)
    add_in.excel.run("Auto_Open")


def buttons(add_in):
    return [button for button, _ in add_in.computer.pressed]


@pytest.mark.parametrize("key", ["{F9}", "+{F9}"])
@pytest.mark.parametrize(
    ("sheet", "variable", "ours"),
    [
        ("TOETSING", "dwp_ti", True),
        ("Ontwerp", "DWP_oi ", True),
        ("TOETSING", "een andere werkmap", False),
        ("Algemeen", "dwp_ti", False),
        ("Variant 2050", "score_toplaag_t", True),
    ],
)
def test_f9_recalculates_on_the_input_sheets_only(add_in, key, sheet, variable, ours):
    on_sheet(add_in, sheet, variable)
    add_in.key(key)
    assert buttons(add_in) == ["bereken_alles"] * ours
    assert add_in.host.calculated == (key == "{F9}" and not ours)
    add_in.key("^+{F9}")
    assert buttons(add_in)[1:] == ["tussenresultaten"] * ours
    add_in.excel.run("Auto_Close")
    assert set(add_in.host.keys.values()) == {None}
    assert (add_in.host.timers, add_in.host.on_window) == ([], "")


def original_hands_back_the_keys(add_in):
    add_in.host.keys.update(dict.fromkeys(add_in.host.keys))


@pytest.mark.parametrize("event", ["WindowActivate", "SheetActivate", "WorkbookBeforeClose"])
@pytest.mark.parametrize("original_goes_first", [True, False])
def test_f9_works_after_a_visit_to_an_original(add_in, event, original_goes_first):
    on_sheet(add_in)
    original_hands_back_the_keys(add_in)
    add_in.event(event)
    if not original_goes_first:
        original_hands_back_the_keys(add_in)
        add_in.run_timers()
    assert add_in.key("{F9}") and buttons(add_in) == ["bereken_alles"]


@pytest.mark.parametrize("event", ["SheetSelectionChange", "SheetChange"])
def test_f9_works_again_after_the_closing_of_excel_was_cancelled(add_in, event):
    on_sheet(add_in)
    add_in.excel.run("Auto_Close")
    add_in.event(event)
    assert add_in.key("{F9}")


def test_f9_works_after_a_macro_of_an_original_has_reset_vba(add_in):
    on_sheet(add_in)
    add_in.event("End")
    original_hands_back_the_keys(add_in)
    add_in.event("WindowActivate")
    assert add_in.key("{F9}")


def test_f9_works_after_a_press_that_left_an_original(add_in):
    on_sheet(add_in)
    add_in.computer.during_run = lambda: original_hands_back_the_keys(add_in)
    add_in.click("converteer")
    assert add_in.key("{F9}")


def test_on_other_sheets_the_keys_stay_with_whoever_took_them(add_in):
    on_sheet(add_in, "Begroting")
    add_in.host.keys["{F9}"] = "TheirMacro"
    for event in ("WindowActivate", "SheetSelectionChange"):
        add_in.event(event)
    add_in.run_timers()
    assert add_in.host.keys["{F9}"] == "TheirMacro"


def test_a_later_summary_is_not_wiped_by_the_timer_of_an_earlier_press(add_in):
    for _ in range(3):
        add_in.click("help")
    assert len(add_in.host.timers) == 1
    add_in.excel.add_module('Sub Summary()\n Application.StatusBar = "klaar"\nEnd Sub')
    add_in.excel.run("Summary")
    add_in.run_timers()
    assert add_in.excel.evaluate("Application.StatusBar") is False


def test_protected_view_is_explained(add_in):
    add_in.host.protected_view = add_in.book
    add_in.click("help")
    assert "Bewerken inschakelen" in add_in.dialogs[0] and buttons(add_in) == []


def test_without_a_workbook_a_button_makes_one_and_help_is_registered_then(add_in):
    add_in.host.active_book = None
    add_in.excel.run("Auto_Open")
    add_in.click("the ribbon", ribbon_elements()[0].get("onLoad"))
    add_in.key("{F9}")
    assert (add_in.host.help, add_in.host.calculated) == ({}, 0)
    add_in.click("nieuw")
    assert add_in.computer.pressed == [("nieuw", add_in.host.active_book.name)]
    assert "'steentoets.xlam'!ST_FOUT" in add_in.host.help


def test_one_refused_help_text_leaves_the_others_and_is_remembered(add_in):
    add_in.host.refused_help = "ST_BEREKEN"
    add_in.excel.run("Auto_Open")
    assert len(add_in.host.help) == len(all_functions())  # less that one, but with ST_FOUT
    assert add_in.excel.run("SteentoetsRefusedHelp") == "ST_BEREKEN"
