"""What we write passes Microsoft's Open XML SDK: no error that the input did not have."""

import json
import os
import shutil
import subprocess
from functools import cache

import pytest

from tests.files.workbooks import pack, parts
from tests.reports.exports import both_covers, export
from tests.template.rebuild import EXAMPLE
from xl_addin.cli import run


@pytest.fixture(autouse=True)
def validator():
    if not shutil.which("ooxml-validator"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs ooxml-validator")


@cache
def errors(path):
    report = subprocess.run(["ooxml-validator", path], capture_output=True, timeout=300).stdout
    return {(e["description"], e.get("path"), e.get("xPath")) for e in json.loads(report)["errors"]}


def test_the_validator_sees_a_wrong_attribute(tmp_path):
    spoilt = parts(EXAMPLE.read_bytes())
    sheet = "xl/worksheets/sheet1.xml"
    spoilt[sheet] = spoilt[sheet].replace(b'<row r="8"', b'<row r="8" kleur="rood"')
    (tmp_path / "fout.xlsx").write_bytes(pack(spoilt))
    assert "kleur" in str(errors(tmp_path / "fout.xlsx"))


@pytest.mark.parametrize("words", ["installeer --map .", "nieuw leeg.xlsx", "voorbeeld"])
def test_a_new_file_has_no_error(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(words.split()) == 0
    (made,) = tmp_path.iterdir()
    assert errors(made) == set()


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("command", ["bereken", "converteer", "golven", "gras", "itereer"])
def test_a_result_has_no_error_that_its_input_lacked(command, real, tmp_path, request):
    source = request.getfixturevalue("westerschelde") if real else EXAMPLE
    waves = tmp_path / "export.csv"
    waves.write_bytes(export(*both_covers("A", [(level, 1.5, 5.0) for level in range(-2, 9)])))
    words = {
        "golven": [source, waves, "--vak", "900:901", "--interpoleer"],
        "itereer": ["d", source, "--rij", "9"],
    }.get(command, [source])
    assert run([command, *map(str, words), "-o", str(tmp_path / "uit.xlsx")]) == 0
    inherited = set() if command == "converteer" else errors(source)
    assert errors(tmp_path / "uit.xlsx") - inherited == set()
