"""Cells move in blocks, and only through members that Excel has."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pyvbaanalysis.host import resolve_host_member

from workbook_template.book import Block
from workbook_template.catalogue.settings import FORMAT_SETTING
from workbook_template.files.file_book import FileBook

HEIGHT, WIDTH = 26, 239  # of the sample's TOETSING


def with_copies(sample, path, copies, *, template):
    book = FileBook.open(sample)
    rows = book.read("TOETSING", Block(8, 1, 7 + HEIGHT, WIDTH))
    book.write("TOETSING", 8, 1, rows * copies)
    if not template:  # which makes it count as a workbook of the original
        book.write("Algemeen", FORMAT_SETTING.row, 1, [[None]])
    book.save(path)
    return path


def calls_per_button(user, path, copies):
    user.open(path)
    everything = f"B8:B{7 + HEIGHT * copies}"
    steps = [
        ("bereken_alles", "B8"),
        ("bereken_profiel", "B8"),
        ("gras", "B8"),
        ("naar_coordinaten", "B8"),
        ("volgend_profiel", "B8"),
        ("naar_ontwerp", everything),
        ("klembord_kopieren", everything),
        ("klembord_invoegen", "B8"),
        ("regels_invoegen", everything),
        ("regels_verwijderen", everything),
    ]
    calls = {}
    for button, selection in steps:
        user.select("TOETSING", selection)
        user.press(button)
        calls[button] = [call for call in user.excel.calls if call != "Application.StatusBar="]
        assert len(user.excel.status) <= 7
    user.excel.close()
    return calls


def excel_has(call):
    owner, member = call.split(".")
    return resolve_host_member(f"Excel.{owner}", member) is not None


@pytest.mark.parametrize("template", [True, False])
def test_the_number_of_calls_does_not_grow_with_the_rows(user, sample, tmp_path, template):
    few, many = (
        calls_per_button(user, with_copies(sample, tmp_path / "a.xlsx", n, template=template), n)
        for n in (2, 6)
    )
    assert {b: len(calls) for b, calls in many.items()} == {
        b: len(calls) for b, calls in few.items()
    }
    used = {call.rstrip("=") for calls in many.values() for call in calls}
    assert len(used) > 40
    assert [name for name in used if not excel_has(name)] == []
    assert not excel_has("Range.Colour")


def test_a_press_in_a_fresh_python_loads_only_what_it_needs(office, dike):
    command = [sys.executable, "-m", "tests.excel.fresh_press", office, "bereken_profiel"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True)
    seen = json.loads(done.stdout)
    assert "7 regels berekend" in seen["status"] and dike.column("TOETSING", "CU9") == ["Stabiel"]
    heavy = {"pandas", "scipy", "matplotlib", "typer", "rich", "lxml", "jinja2", "xlsxwriter"}
    assert "numpy" in seen["packages"] and heavy.isdisjoint(seen["packages"])
