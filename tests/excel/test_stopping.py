"""Esc, and an Excel that does not answer."""

import time

import pytest

from steentoets_core import engine
from tests.excel.standin.application import AUTOMATIC
from tests.excel.standin.com import CALL_REJECTED, ComError
from xl_addin.excel import connection, stopping


@pytest.fixture
def escape(monkeypatch):
    """Presses the key in Excel, whose process is number 1, until the watcher has seen it."""
    keyboard = [(False, 0)]
    monkeypatch.setattr(stopping, "_keyboard", lambda: keyboard[-1])

    def press(process=1):
        time.sleep(0.2)
        keyboard.append((True, process))
        time.sleep(0.2)

    return press


def escape_at(dike, escape, call, process=1):
    def before_call(made):
        if made == call:
            dike.excel.before_call = None
            escape(process)

    dike.excel.before_call = before_call


@pytest.mark.parametrize(
    ("button", "answers"),
    [("bereken_alles", []), ("itereer_d", ["yes"]), ("uitleg", []), ("vergelijk", ["1"])],
)
def test_esc_stops_the_work_and_leaves_the_workbook_as_it_was(
    dike, escape, browser, button, answers
):
    dike.sheet("TOETSING").protect(AllowSorting=True)
    before = dike.cells("TOETSING", "A8:IE40").FormulaArray
    escape_at(dike, escape, "Application.Calculate")
    assert "Gestopt met Esc" in dike.press(button, *answers)
    assert dike.cells("TOETSING", "A8:IE40").FormulaArray == before and browser == []
    excel = dike.excel
    assert (excel.calculation, excel.ScreenUpdating, excel.EnableEvents) == (AUTOMATIC, True, True)
    assert dike.sheet("TOETSING").permission("AllowSorting")
    assert dike.press("bereken_profiel") == ""  # the stop does not reach the next press


def test_the_engine_is_left_in_the_middle_of_its_work():
    endless = compile("while True: pass", "engine.py", "exec")
    with pytest.raises(KeyboardInterrupt), stopping.stoppable(lambda: True):
        exec(endless, vars(engine).copy())


@pytest.mark.parametrize(("call", "process"), [("Range.Value=", 1), ("Application.Calculate", 2)])
def test_esc_while_writing_or_in_another_program_stops_nothing(dike, escape, call, process):
    escape_at(dike, escape, call, process)
    assert dike.press("bereken_alles") == ""
    assert None not in dike.column("TOETSING", "CU8:CU33")


@pytest.mark.parametrize("refusals", [3, 10**9])
def test_a_busy_excel_is_waited_for_but_not_for_ever(dike, monkeypatch, refusals):
    def refuse(call):
        if call == "Application.Calculate" and dike.excel.calls.count(call) <= refusals:
            raise ComError("bezet", CALL_REJECTED)

    monkeypatch.setattr(connection, "_PAUSE", 0)
    dike.excel.before_call = refuse
    shown = dike.try_press("bereken_profiel")
    assert shown == ("" if refusals == 3 else connection.BUSY)
    assert dike.column("TOETSING", "CU9") == ["Stabiel" if refusals == 3 else None]


def test_esc_still_stops_after_a_filter_was_lifted(dike, escape):
    dike.filter("TOETSING", "V7:V33", keep="pu ge kl")
    dike.sheet("TOETSING").protect()
    escape_at(dike, escape, "Worksheet.ShowAllData")
    assert "Gestopt met Esc" in dike.press("bereken_alles", "yes")
    assert dike.column("TOETSING", "CU8") == [None] and dike.sheet("TOETSING").ProtectContents
