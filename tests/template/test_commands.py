import pytest

from tests.files.workbooks import build
from tests.template.cells import column, get
from workbook_template.files.file_book import FileBook
from workbook_template.reading.settings import read_settings
from xl_addin.cli import run
from xl_addin.commands.calculate import calculate_book


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("arguments", "edition"),
    [(["dijk é.xlsx"], "15.1.3.1"), (["dijk é", "--editie", "20"], "20.1.1")],
)
def test_nieuw_writes_the_chosen_edition(arguments, edition):
    assert run(["nieuw", *arguments]) == 0
    assert read_settings(FileBook.open("dijk é.xlsx")).edition == edition


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["nieuw", "werk.xlsx"], 1),
        (["nieuw", "geen/map.xlsx"], 1),
        (["nieuw", "dijk.xlsm"], 2),
        (["nieuw", "dijk.xlsx", "--editie", "16"], 2),
        (["voorbeeld", "werk.xlsx"], 1),
        (["converteer", "oud.xlsx", "-o", "werk.xlsx"], 1),
        (["converteer", "oud.xlsx", "-o", "oud.xlsx"], 1),
        (["converteer", "oud.xlsx", "-o", "nieuw.xlsm"], 2),
        (["converteer", "werk.xlsx"], 1),
        (["converteer", "weg.xlsx"], 1),
    ],
)
def test_a_refusal_changes_no_file(arguments, status, tmp_path, capsys):
    files = {"werk.xlsx": b"een jaar werk", "oud.xlsx": build()}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    assert run(arguments) == status
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files
    complaint = capsys.readouterr().err
    assert complaint
    assert "onverwachte fout" not in complaint


def test_voorbeeld_prints_its_table_and_keeps_an_earlier_example(tmp_path, capsys):
    assert run(["voorbeeld", "nieuwe map"]) == run(["voorbeeld", "nieuwe map"]) == 0
    assert "Toets op maat" in capsys.readouterr().out
    paths = sorted((tmp_path / "nieuwe map").iterdir())
    assert [path.name for path in paths] == [
        "steentoets-voorbeeld-2.xlsx",
        "steentoets-voorbeeld.xlsx",
    ]
    assert "editie 15.1.3.1" in get(FileBook.open(paths[0]), "Algemeen", "F35")


@pytest.mark.parametrize("edition", ["2015", "17", "19", "20"])
def test_the_example_has_no_errors_and_both_verdicts_in_every_edition(book, edition):
    for sheet in calculate_book(book, edition=edition):
        results = [result for _, result in sheet.by_row()]
        assert not [error for result in results for error in result.errors]
        assert any(result.scores.final.passes for result in results)
        assert any(result.scores.final.fails for result in results)
        assert len({result.segment.top_layer for result in results}) >= 5
    assert "buitenberm" in column(book, "TOETSING", "DO")


def test_converteer_says_where_the_workbook_is_and_what_it_lacks(tmp_path, capsys):
    (tmp_path / "oud.xlsm").write_bytes(build())
    assert run(["converteer", "oud.xlsm"]) == 0
    output = capsys.readouterr().out
    assert "oud-geconverteerd.xlsx" in output
    assert "Niet overgenomen" in output
    old, new = map(FileBook.open, ("oud.xlsm", "oud-geconverteerd.xlsx"))
    assert column(new, "TOETSING", "W") == column(old, "TOETSING", "W") != []
