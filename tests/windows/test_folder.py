"""The folder for PCs without Python, from installeer.cmd on."""

import shutil
import subprocess
from importlib.metadata import version

import pytest

from tests.windows import wine
from workbook_template.files.file_book import FileBook


def test_a_double_click_installs_and_finds_all_well(installed):
    verdicts = [
        line.split()[0] for line in installed.splitlines() if line[:6].strip() in ("goed", "fout")
    ]
    assert verdicts == ["goed"] * 4, installed
    assert wine.add_in().is_file() and not wine.pythons()


def test_it_holds_no_tests_of_other_packages():
    """A few modules of the packages themselves have such a name."""
    assert len(list(wine.FOLDER.rglob("test_*.py"))) < 5


def test_its_command_line_works_with_every_large_library(tmp_path):
    for words in (
        "voorbeeld",
        "gras steentoets-voorbeeld.xlsx",
        "rapport steentoets-voorbeeld.xlsx",
    ):
        assert wine.steentoets(*words.split(), cwd=tmp_path)[0] == 0
    code = "import pandas, scipy.integrate, scipy.optimize, scipy.special, scipy.stats"
    assert wine.run(wine.FOLDER / "python.exe", "-c", code) == (0, "")


def test_files_that_are_dropped_on_the_shortcut_are_calculated(start_excel, sample, tmp_path):
    dropped = shutil.copy(sample, tmp_path / "vak 1 & 2.xlsx")
    beside, shortcut = start_excel().add_in.computer.ask, wine.shortcut("sleep werkmappen hierop")
    assert "Sleep een of meer" in beside("beside", shortcut)[1]
    status, text = beside(
        "beside", f"{shortcut} {subprocess.list2cmdline([wine.windows_path(dropped)])}"
    )
    assert status == 0 and "Druk op Enter" in text
    assert FileBook.open(tmp_path / "vak 1 & 2-berekend.xlsx").read("TOETSING")[8][98] == "Stabiel"


def test_packages_of_the_user_stay_out():
    theirs = wine.user_folder() / "AppData/Roaming/Python/Python311/site-packages"
    theirs.mkdir(parents=True)
    try:
        (theirs / "pywin32.pth").write_text("import os; os._exit(9)\n")
        assert wine.run(wine.PYTHON, "-c", "")[0] == 9
        assert wine.steentoets("diagnose")[0] == 0
    finally:
        shutil.rmtree(theirs)


def test_a_spoilt_cache_of_another_script_does_no_harm(start_excel, tmp_path):
    shared = tmp_path / "gen_py" / "3.11"
    (shared / "00020813-0000-0000-C000-000000000046x0x1x9" / "__pycache__").mkdir(parents=True)
    user = start_excel()
    for name in ("TEMP", "TMP"):
        user.add_in.computer.ask("set_environment", name, wine.windows_path(tmp_path))
    assert user.press("help") == user.press("ga_klei") == ""


@pytest.mark.parametrize(
    ("missing", "said"),
    [
        (f"xlwings32-{version('xlwings')}.dll", "ontbreekt xlwings32"),
        ("Lib/site-packages/xlwings/udfs.py", "mist een onderdeel"),
        ("Lib/site-packages/xl_addin/excel/server.py", "geen verbinding"),
    ],
)
def test_diagnose_sees_a_part_that_is_gone(missing, said):
    with wine.without(missing):
        status, text = wine.steentoets("diagnose")
    assert status == 1 and said in text, text


def test_diagnose_sees_two_versions_of_pywin32(tmp_path):
    paths = wine.FOLDER / "python311._pth"
    shutil.copytree(wine.FOLDER / "Lib/site-packages/win32", tmp_path / "win32")
    own = paths.read_text()
    with wine.without(paths.name):
        paths.write_text(f"{wine.windows_path(tmp_path / 'win32')}\n{own}")
        status, text = wine.steentoets("diagnose")
    assert status == 1 and "twee versies van pywin32" in text, text


def test_diagnose_reads_the_registry():
    key = r"HKCU\Software\Policies\Microsoft\Office\16.0\Common"
    wine.run("reg", "add", key, "/v", "VbaOff", "/t", "REG_DWORD", "/d", "1", "/f")
    status, text = wine.steentoets("diagnose")
    wine.run("reg", "delete", key, "/f")
    assert status == 1 and "geen macro's" in text
