"""`bereken --open` and the self-test."""

import pytest

from tests.excel.standin import cells, values, windows
from tests.excel.standin.application import Worksheet
from tests.excel.standin.com import ComError
from tests.excel.test_calculation import by_command, differences
from xl_addin.cli import run
from xl_addin.excel import connection, from_outside
from xl_addin.excel.user_files import user_folder


@pytest.fixture
def steentoets(dike, monkeypatch, capsys):
    """The command line, on a PC where Excel runs without the add-in."""
    dike.excel.add_in = None
    monkeypatch.setattr(connection, "on_windows", lambda: True)
    monkeypatch.setattr(
        windows.load()._xlwindows, "get_excel_hwnds", lambda: iter([windows.WINDOW])
    )

    def command(*words):
        capsys.readouterr()
        return run([str(word) for word in words]), "".join(capsys.readouterr())

    return command


def test_the_open_workbook_gets_the_cells_of_the_file_route(dike, steentoets):
    status, text = steentoets("bereken", "--open", "--editie", "17")
    assert status == 0 and "dijk.xlsx" in text and "nog niet opgeslagen" in text
    assert "TOETSING, editie 17.1.2.1: 26 regels" in text and dike.excel.messages == []
    assert differences(dike, by_command(dike.excel.active.path, "bereken", "--editie", "17")) == []


def test_input_that_changes_meanwhile_gets_no_results(dike, steentoets, monkeypatch):
    def compute_while_typing(*arguments, compute=from_outside.compute_jobs):
        dike.type("TOETSING", "W9", 0.1)
        return compute(*arguments)

    monkeypatch.setattr(from_outside, "compute_jobs", compute_while_typing)
    status, text = steentoets("bereken", "--open")
    assert status == 1 and "tijdens het rekenen gewijzigd" in text
    assert dike.column("TOETSING", "CU9") == [None] and dike.excel.screen_updating


def test_what_stands_in_the_way_is_said_on_the_console(dike, steentoets):
    assert steentoets("bereken", "--open", "a.xlsx")[0] == steentoets("bereken")[0] == 2
    dike.filter("TOETSING", "V7:V33", keep="pu ge kl")
    assert "Op TOETSING staat een filter" in steentoets("bereken", "--open")[1]
    dike.excel.active = None
    assert "beveiligde weergave" in steentoets("bereken", "--open")[1]


def test_without_windows_there_is_no_open_workbook(capsys):
    assert run(["bereken", "--open"]) == run(["zelftest"]) == 1
    assert capsys.readouterr().err.count("alleen met Excel voor Windows") == 2


@pytest.mark.parametrize("harder", [True, False])
def test_the_self_test_passes_and_leaves_only_its_report(dike, browser, harder):
    dike.excel.times_as_numbers = dike.excel.follows_locale = harder
    shown = dike.press("zelftest")
    report = browser[0].read_text(encoding="utf-8-sig")
    assert "12 van de 12 proeven" in shown, report
    assert ("een getal" if harder else "een datum") in report and ("SOM(" in report) == harder
    assert "dijk" not in report and "/" not in report
    assert [book.name for book in dike.excel.books] == ["dijk.xlsx"]
    assert list(user_folder().iterdir()) == browser


def test_the_self_test_names_each_way_in_which_excel_deviates(steentoets, monkeypatch, tmp_path):
    def typed_in_part(value, typed=values._typed):
        return typed(value[:911] if isinstance(value, str) else value)

    def no_filter(*_):
        raise ComError(f"kan {tmp_path} niet vinden")

    monkeypatch.setattr(values, "_typed", typed_in_part)
    monkeypatch.setattr(cells.Range, "NumberFormat", "General")
    monkeypatch.setattr(cells.Range, "AutoFilter", no_filter)
    monkeypatch.setattr(cells.Range, "Cut", cells.Range.Copy)
    monkeypatch.setattr(Worksheet, "permission", lambda *_: False)
    status, text = steentoets("zelftest", "-o", tmp_path / "verslag.txt")
    report = (tmp_path / "verslag.txt").read_text(encoding="utf-8-sig")
    failed = [line.split()[1:3] for line in report.splitlines() if line.startswith("fout")]
    assert [" ".join(words) for words in failed] == [
        *("Lange teksten", "Een helling", "Samengevoegde cellen"),
        *("Een filter", "Een beveiligd", "Regels invoegen,"),
    ]
    assert status == 1 and "niet actief" in text and str(tmp_path) not in report
