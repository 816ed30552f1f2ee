"""The built add-in: its parts, its ribbon, and its VBA run down to the command that it starts."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
import pyvbaanalysis
from pyopenvba import ExcelFile

from tests.excel.standin.vba import PYTHON, AddIn, Control, built, python_part
from xl_addin.excel.ribbon import BUTTONS
from xl_addin.excel.xlam import xlwings_module
from xl_addin.excel.xlam.package import RIBBON_PART, build_xlam, vba_modules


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


def pressed(add_in):
    """The arguments of each call to Python's `press`."""
    code = [python_part(command)[0] for command in add_in.outside.commands]
    found = [re.fullmatch(r"from \S+ import press; press\('(\w+)', '(\w+)'\)", c) for c in code]
    return [(call[1], bytes.fromhex(call[2]).decode("utf-16-be")) for call in found]


def test_the_build_is_reproducible_and_keeps_the_sources(xlam):
    assert build_xlam(PYTHON) == built()
    with ExcelFile(xlam) as file:
        assert file.validate() == []
        assert {name: file.get_module(name) for name in vba_modules()} == vba_modules()
    assert "xlwings is distributed under a BSD 3-clause license" in vba_modules()["xlwings"]


def test_every_part_is_well_formed_and_the_ribbon_is_linked(xlam):
    with zipfile.ZipFile(xlam) as archive:
        parts = {n: archive.read(n) for n in archive.namelist() if not n.endswith(".bin")}
    trees = {name: ElementTree.fromstring(xml) for name, xml in parts.items()}
    targets = {link.get("Target") for link in trees["_rels/.rels"]}
    assert RIBBON_PART in targets and targets <= set(parts)


def test_static_analysis_finds_no_error(xlam):
    found = pyvbaanalysis.analyze_workbook(xlam)
    serious = {"xlwings": ("error",)}  # xlwings' own module does without Option Explicit
    assert set(vba_modules()) <= set(found)
    assert [
        f"{module}: {diagnostic.message}"
        for module, diagnostics in found.items()
        for diagnostic in diagnostics
        if diagnostic.severity.value in serious.get(module, ("error", "warning"))
    ] == []


def test_lines_and_statements_stay_within_the_limits_of_vba():
    for source in vba_modules().values():
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(.* _\r\n){25}", source)


def test_a_changed_xlwings_stops_the_build(monkeypatch):
    monkeypatch.setitem(xlwings_module._PATCHES, "XLPy", [("no such line", "End", "")])
    with pytest.raises(LookupError):
        xlwings_module.xlwings_module()


def test_the_ribbon_has_unique_ids_and_only_attributes_that_office_knows():
    described = {"id", "label", "screentip", "supertip", "imageMso"}
    attributes = {
        "customUI": [{"onLoad"}],
        "ribbon": [set()],
        "tabs": [set()],
        "tab": [{"id", "label", "keytip"}],
        "group": [{"id", "label", "imageMso"}],
        "menu": [described],
        "button": [described | {"onAction"}, described | {"onAction", "size"}],
    }
    for element in ribbon_elements():
        kind = element.tag.split("}")[1]
        assert set(element.attrib) in attributes[kind]
        assert all(0 < len(value) <= 1024 for value in element.attrib.values())
        if kind == "menu":
            assert not any("size" in item.attrib for item in element)
    ids = [element.get("id") for element in ribbon_elements() if "id" in element.attrib]
    assert len(ids) == len(set(ids))


def test_every_control_starts_python_with_its_own_id(add_in):
    controls = [element for element in ribbon_elements() if "onAction" in element.attrib]
    for control in controls:
        add_in.click(control.get("onAction"), control.get("id"))
    assert pressed(add_in) == [(button, add_in.book.name) for button in BUTTONS]
    assert add_in.dialogs == []


@pytest.mark.parametrize("name", ["a=b & c^%PATH%;'.xlsx", "Zeeuws-Vlaanderen é ξ ﬁ.xlsm"])
def test_a_file_name_reaches_python_but_never_the_shell(add_in, name):
    add_in.book.name = name
    add_in.click("SteentoetsButton", "help")
    assert pressed(add_in) == [("help", name)]


def test_a_workbook_cannot_choose_the_program(add_in):
    add_in.excel.add_module(
        'Sub Prepare()\n ActiveSheet.Name = "steentoets.conf"\n'
        ' Range("A1:B1").Value = Array("INTERPRETER_WIN", "C:\\ander.exe")\n'
        ' Worksheets.Add.Name = "code.py"\nEnd Sub'
    )
    add_in.excel.run("Prepare")
    add_in.click("SteentoetsButton", "help")
    add_in.excel.run("ST_FOUT", 1.0)
    assert len(pressed(add_in)) == 1  # which demands our Python, and nothing else on the line
    assert add_in.outside.server_commands == [
        f'C:\\Windows\\system32\\cmd.exe /K ""{PYTHON}" -P -c '
        '"from xl_addin.excel.start import serve; serve(\'$(CLSID)\')""'
    ]
    assert "ActiveWorkbook" not in vba_modules()["xlwings"]


def test_only_a_button_may_start_a_program(add_in):
    def as_a_cell_could():
        add_in.excel.run("RunPython", "print(1)")
        add_in.excel.run("ExecuteWindows", False, "print(1)", PYTHON)

    as_a_cell_could()
    add_in.click("SteentoetsButton", "x'); print(1) #")
    assert add_in.outside.commands == []
    add_in.outside.during_run = as_a_cell_could
    add_in.click("SteentoetsButton", "help")
    assert len(add_in.outside.commands) == 1


def test_a_second_press_during_the_first_is_ignored(add_in):
    add_in.outside.during_run = lambda: add_in.click("SteentoetsButton", "gras")
    add_in.click("SteentoetsButton", "help")
    assert [button for button, _ in pressed(add_in)] == ["help"]


@pytest.mark.parametrize("key", ["{F9}", "+{F9}"])
@pytest.mark.parametrize(
    ("sheet", "variable", "ours"),
    [
        ("TOETSING", "dwp_ti", True),
        ("Ontwerp", "DWP_oi", True),
        ("TOETSING", "een andere werkmap", False),
        ("Algemeen", "dwp_ti", False),
    ],
)
def test_f9_recalculates_on_the_input_sheets_only(add_in, key, sheet, variable, ours):
    add_in.book.active_sheet.name = sheet
    add_in.excel.sheet(sheet).set_value("D2", variable)
    add_in.excel.run("Auto_Open")
    add_in.key(key)
    assert [button for button, _ in pressed(add_in)] == ["bereken_alles"] * ours
    assert add_in.host.calculated == (key == "{F9}" and not ours)
    add_in.key("^+{F9}")
    assert [button for button, _ in pressed(add_in)][1:] == ["tussenresultaten"] * ours
    add_in.excel.run("Auto_Close")
    assert set(add_in.host.keys.values()) == {None}


def test_a_python_that_dies_gets_a_dutch_dialog_and_excel_its_settings_back(add_in):
    add_in.excel.add_module(
        "Sub Halfway()\n Application.Calculation = xlCalculationManual\n"
        ' Application.EnableEvents = False\n Application.StatusBar = "bezig"\nEnd Sub'
    )
    add_in.outside.during_run, add_in.outside.exit_code = lambda: add_in.excel.run("Halfway"), 1
    add_in.click("SteentoetsButton", "help")
    add_in.excel.run(*add_in.host.later)
    assert "steentoets-start.log" in add_in.dialogs[0] and "diagnose" in add_in.dialogs[0]
    state = [f"Application.{name}" for name in ("Calculation", "EnableEvents", "StatusBar")]
    assert [add_in.excel.evaluate(name) for name in state] == [-4105, True, False]


def test_a_missing_python_or_protected_view_is_explained(add_in):
    add_in.outside.python_exists = False
    add_in.click("SteentoetsButton", "help")
    add_in.host.protected_view = Control("a window")
    add_in.click("SteentoetsButton", "help")
    assert f"{PYTHON} bestaat niet" in add_in.dialogs[0]
    assert "Bewerken inschakelen" in add_in.dialogs[1]
    assert add_in.outside.commands == []


def test_without_a_workbook_a_button_makes_one_and_help_is_registered_then(add_in):
    add_in.host.active_book = None
    add_in.excel.run("Auto_Open")
    add_in.excel.run(ribbon_elements()[0].get("onLoad"), Control("the ribbon"))
    add_in.key("{F9}")
    assert (add_in.host.help, add_in.host.calculated) == ({}, 0)
    add_in.click("SteentoetsButton", "nieuw")
    assert pressed(add_in) == [("nieuw", add_in.host.active_book.name)]
    assert "'steentoets.xlam'!ST_FOUT" in add_in.host.help


def test_a_press_takes_back_the_keys_from_the_macros_of_an_original_workbook(add_in):
    add_in.host.keys["{F9}"] = "TheirMacro"
    add_in.click("SteentoetsButton", "bereken_profiel")
    assert add_in.host.keys["{F9}"] == "SteentoetsF9"
