"""The buttons and keys, from the built VBA to the cells."""

import os
import shutil
import signal
import time

import pytest

from tests.excel.test_calculation import by_command
from tests.excel.test_every_button import press_every_button
from tests.excel.test_typed_input import MINUTE, with_cells
from tests.template.test_stored_files import roughly
from tests.windows import wine
from workbook_template.book import Block

BINDINGS = pytest.mark.parametrize("early_binding", [True, False])


def soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


@BINDINGS
def test_every_button_runs(start_excel, tmp_path, early_binding):
    user = start_excel(early_binding=early_binding)
    user.sheet("TOETSING").protect(AllowFiltering=True)
    press_every_button(user, tmp_path)
    assert user.excel.books[0].permissions["TOETSING"]["AllowFiltering"]
    report = user.log.with_name("zelftest.txt").read_text(encoding="utf-8-sig")
    assert "12 van de 12 proeven" in report, report
    assert f"{'vroege' if early_binding else 'late'} binding" in report
    assert "rapport é.html" in (wine.DRIVES["C:"] / "opened.txt").read_text(encoding="utf-8")


def test_quick_buttons_share_a_python_that_is_replaced_and_ends_with_excel(start_excel):
    user = start_excel()
    computer = user.add_in.computer
    user.press("ga_klei")
    held = computer.ask("objects_in_use")
    user.select("TOETSING", "B9")
    for button in ("regel_dupliceren", "bereken_profiel", "ga_toplaag"):
        user.press(button)
    assert (computer.starts, user.cursor()) == (1, ("TOETSING", 9, 23))
    assert user.column("TOETSING", "C9:C10") == ["Z1-2"] * 2
    assert computer.ask("objects_in_use") == held  # a press keeps nothing of a workbook

    (python,) = wine.pythons()
    os.kill(python, signal.SIGKILL)
    assert soon(lambda: not wine.pythons())
    assert user.press("ga_klei") == "" and computer.starts == 2
    user.add_in.excel.run("Auto_Close")
    assert soon(lambda: not wine.pythons())

    user.press("ga_klei")
    assert wine.pythons()
    start_excel.close()  # a crash, without Auto_Close
    assert soon(lambda: not wine.pythons())


def test_a_second_excel_can_press_while_the_first_is_busy(start_excel):
    first, second = start_excel(), start_excel()

    def meanwhile(call):
        if call == "Application.Workbooks":
            first.excel.before_call = None
            second.press("help")

    first.excel.before_call = meanwhile
    first.press("gras")
    assert "handleiding" in second.excel.status[-1] and first.cursor()[0] == "Gras"


def test_esc_stops_a_calculation(start_excel):
    user = start_excel()

    def tap_escape(call):
        if call == "Application.Calculate":
            for down in (True, False):
                user.add_in.computer.ask("escape", down)
                time.sleep(0.5)

    user.excel.before_call = tap_escape
    assert "Gestopt met Esc" in user.press("bereken_alles")
    assert user.column("TOETSING", "CU9") == [None]


@pytest.mark.parametrize("spoil", ["*.py", "dicts.dat"])
def test_spoilt_wrappers_are_made_anew(start_excel, spoil):
    user = start_excel()
    user.press("help")
    spoilt = list(user.log.with_name("wrappers").glob(f"*/{spoil}"))
    for path in spoilt:
        path.write_bytes(b"\0 half")
        shutil.rmtree(path.with_name("__pycache__"), ignore_errors=True)
    assert spoilt and user.press("help") == ""
    assert all(b"half" not in path.read_bytes() for path in spoilt)


def test_the_shortcut_calculates_the_open_workbook_without_the_add_in(
    start_excel, sample, tmp_path
):
    typed = with_cells(sample, tmp_path / "a.xlsx", [("TOETSING", "S9", 64 * MINUTE, "h:mm")])
    user = start_excel(typed, early_binding=False)
    user.excel.add_in = None
    status, text = user.add_in.computer.ask("beside", wine.shortcut("bereken de open werkmap"))
    assert status == 0 and "26 regels" in text and "Druk op Enter" in text, text
    assert "gerekend is met 1:4" in user.column("TOETSING", "DB9")[0]
    stored = by_command(typed, "bereken").read("TOETSING", Block(9, 75, 9, 99))[0]
    assert user.values("TOETSING", "BW9:CU9")[0] == list(map(roughly, stored))
