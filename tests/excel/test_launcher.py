"""How the VBA of the built add-in starts Python, and what it does when that fails."""

import pytest
from pyopenvba.interpreter._values import VBAErrorValue

from tests.excel.standin.vba import PYTHON, SERVER_UNAVAILABLE, AddIn, Failure
from xl_addin.excel.ribbon import BUTTONS
from xl_addin.excel.xlam.package import vba_modules

WRONG = VBAErrorValue(2015)


@pytest.fixture
def add_in():
    return AddIn()


@pytest.fixture
def computer(add_in):
    return add_in.computer


def function(add_in):
    return add_in.excel.run("ST_GOLFSTEILHEID", 1.0, 5.0)


@pytest.mark.parametrize("button", ["help", "ga_klei"])
@pytest.mark.parametrize("name", ["a=b & c^%PATH%;'.xlsx", "Zeeuws-Vlaanderen é ξ ﬁ.xlsm"])
def test_any_file_name_reaches_python_whole(add_in, computer, name, button):
    add_in.book.name = name
    add_in.click(button)
    assert computer.pressed == [(button, name)]


def test_a_workbook_cannot_choose_the_program_and_no_shell_starts(add_in, computer):
    add_in.excel.add_module(
        'Sub Prepare()\n ActiveSheet.Name = "steentoets.conf"\n'
        ' Range("A1:B1").Value = Array("INTERPRETER_WIN", "C:\\ander.exe")\n'
        ' Worksheets.Add.Name = "code.py"\nEnd Sub'
    )
    add_in.excel.run("Prepare")
    add_in.click("help")
    add_in.click("ga_klei")
    assert len(computer.pressed) == 2  # which demands our Python, and nothing else on the line
    local_app_data = r"C:\Users\Şahin\AppData\Local".encode("utf-16-be").hex().upper()
    assert computer.server_commands == [
        '.\\python.exe -E -P -c "from xl_addin.excel import start; '
        f"start.serve('$(CLSID)', '{local_app_data}')\" --start=1"
    ]
    assert computer.folder == r"C:\Documenten"
    assert "ActiveWorkbook" not in vba_modules()["Launcher"]


@pytest.mark.parametrize("quick", [True, False])
def test_only_a_button_may_run_a_button(add_in, computer, quick):
    def as_a_cell_could():
        add_in.excel.run("RunButton", "regels_invoegen", "a.xlsx", quick)

    as_a_cell_could()
    add_in.click("x'); print(1) #")
    assert computer.pressed == []
    computer.during_run = as_a_cell_could
    add_in.click("help")
    assert len(computer.pressed) == 1


def test_a_second_press_during_the_first_is_ignored(add_in, computer):
    computer.during_run = lambda: add_in.click("gras")
    add_in.click("help")
    assert [button for button, _ in computer.pressed] == ["help"]


def test_the_daily_buttons_share_one_start_of_python(add_in, computer):
    daily = [b for b in BUTTONS if b.startswith(("ga_", "regel", "klembord"))]
    daily += ["vorig_profiel", "volgend_profiel", "naar_ontwerp", "naar_toetsing"]
    daily += ["profiel_overzetten", "bereken_profiel"]
    for button in daily:
        add_in.click(button)
    function(add_in)
    assert len(computer.pressed) == len(daily) > 25
    assert (len(computer.server_commands), computer.commands) == (1, [])
    add_in.excel.run("Auto_Close")
    assert not computer.server_runs


@pytest.mark.parametrize("use", [function, lambda add_in: add_in.click("ga_klei")])
def test_a_python_that_died_is_replaced(add_in, computer, use):
    use(add_in)
    computer.server_runs = False
    assert use(add_in) != WRONG
    assert (len(computer.server_commands), computer.commands, add_in.dialogs) == (2, [], [])


@pytest.mark.parametrize("obstacle", [{"dll_exists": False}, {"server": None}])
def test_where_the_server_cannot_start_a_fresh_python_takes_over(add_in, computer, obstacle):
    vars(computer).update(obstacle)
    for _ in range(3):
        add_in.click("ga_klei")
    assert len(computer.commands) == 3 and len(computer.server_commands) <= 1
    assert add_in.dialogs == []


def test_a_failed_start_is_tried_and_reported_once_for_all_cells(add_in, computer):
    computer.python_exists = False
    assert [function(add_in) for _ in range(5)] == [WRONG] * 5
    (dialog,) = add_in.dialogs
    assert len(computer.server_commands) == 1 and PYTHON in dialog and "diagnose" in dialog
    assert "diagnose" in add_in.excel.run("ST_FOUT", 1.0)
    add_in.click("ga_klei")
    assert len(add_in.dialogs) == 2 and f"{PYTHON} bestaat niet" in add_in.dialogs[1]


def test_a_python_that_a_policy_forbids_is_reported_with_the_reason(add_in, computer):
    computer.python_allowed = False
    add_in.click("help")
    (dialog,) = add_in.dialogs
    assert "mag niet starten" in dialog and "groepsbeleid" in dialog


def test_a_python_that_dies_of_every_function_is_not_started_for_each_cell(add_in, computer):
    def dies(module, entry, arguments):
        if entry == "call":
            computer.server_runs = False
            raise Failure(SERVER_UNAVAILABLE, "weg")
        return True

    computer.server = dies
    assert [function(add_in) for _ in range(5)] == [WRONG] * 5
    assert len(computer.server_commands) == len(add_in.dialogs) == 1


@pytest.mark.parametrize("button", ["help", "regels_invoegen"])
def test_a_python_that_dies_halfway_is_not_repeated_and_excel_recovers(add_in, computer, button):
    add_in.excel.add_module(
        "Sub Halfway()\n Application.Calculation = xlCalculationManual\n"
        ' Application.EnableEvents = False\n Application.StatusBar = "bezig"\nEnd Sub'
    )

    def halfway():
        add_in.excel.run("Halfway")
        if computer.server_runs:
            raise Failure(SERVER_UNAVAILABLE, "weg")

    computer.during_run, computer.exit_code = halfway, 1
    add_in.click(button)
    (dialog,) = add_in.dialogs
    assert "diagnose" in dialog and len(computer.pressed) == 1
    names = ("Calculation", "EnableEvents", "StatusBar", "DisplayAlerts")
    assert [add_in.excel.evaluate(f"Application.{n}") for n in names] == [-4105, True, False, True]
