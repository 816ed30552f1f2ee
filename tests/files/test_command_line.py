"""`steentoets bereken` and `itereer` as a user meets them."""

import concurrent.futures
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from steentoets_core.version import __version__
from tests.files.workbooks import build, dike, pack, parts
from workbook_template.files import archive
from workbook_template.files.file_book import FileBook
from xl_addin.cli import COMMANDS, batch, calculate_files, run
from xl_addin.cli.console import print_table, say
from xl_addin.cli.windows_arguments import expand_wildcards

COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(500)
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("dijk.xlsx").write_bytes(build())
    Path("uit").mkdir()


def is_calculated(path):
    return FileBook.open(path).read("TOETSING")[7][0] is not None


def test_writes_beside_the_input_and_ends_with_a_table(capsys):
    before = Path("dijk.xlsx").read_bytes()
    assert run(["bereken", "dijk.xlsx"]) == 0
    assert is_calculated("dijk-berekend.xlsx")
    assert Path("dijk.xlsx").read_bytes() == before
    out = capsys.readouterr().out
    assert "TOETSING, editie 17.1.2.1: 4 regels in 2 dwarsprofielen" in out
    assert re.search(r"met een fout +0\n", out)


@pytest.mark.parametrize(
    ("out", "result"), [("uit", "uit/dijk.xlsx"), ("b.xlsx", "b.xlsx"), ("dijk.xlsx", "dijk.xlsx")]
)
def test_out_is_a_folder_or_a_file(out, result):
    assert run(["bereken", "dijk.xlsx", "-o", out]) == 0
    assert is_calculated(result)


@pytest.mark.parametrize(
    "arguments",
    [
        "dijk.xlsx",
        "dijk.xlsx -o uit",
        "dijk.xlsx weg.xlsx --uit uit",
        "dijk.xlsx -o -b.xlsx",
        "dijk.xlsx -o .",
        "dijk.xlsx -o --help",
        "-o uit",
        "-o uit dijk.xlsx",
        "dijk.xlsx -- -o uit",
    ],
)
def test_the_everyday_form_does_what_typer_would(arguments, monkeypatch, capsys):
    words = ["bereken", *arguments.split()]
    without_typer = run(words), capsys.readouterr()
    monkeypatch.setattr(calculate_files, "everyday_jobs", lambda _: None)
    assert (run(words), capsys.readouterr()) == without_typer


def test_macros_stay_in_a_file_with_accents_and_spaces():
    macros = {"xl/vbaProject.bin": bytes(range(256))}
    Path("Zeedijk Fryslân [é].xlsm").write_bytes(pack(parts(build()) | macros))
    assert run(["bereken", "Zeedijk Fryslân [é].xlsm"]) == 0
    assert macros.items() <= parts(Path("Zeedijk Fryslân [é]-berekend.xlsm").read_bytes()).items()


def test_rows_with_errors_are_still_status_0(capsys):
    Path("dijk.xlsx").write_bytes(build(dike(thickness="[red]\x1b[2J")))
    assert run(["bereken", "dijk.xlsx"]) == 0
    assert "TOETSING!W8: '[red]?[2J' is geen getal" in capsys.readouterr().out


def test_a_workbook_without_rows_says_so(capsys):
    Path("dijk.xlsx").write_bytes(build([]))
    assert run(["bereken", "dijk.xlsx"]) == 0
    assert "niets berekend" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("", "Opdrachten:"),
        ("berken", "Bedoelt u 'bereken'?"),
        ("bereken", "ontbreekt"),
        ("bereken dijk.xlsx --edite 17", "De optie --edite bestaat niet"),
        ("bereken dijk.xlsx --editie 21", "dichtstbijzijnde is 20.1.1"),
        ("bereken dijk.xlsx -o", "hoort een waarde"),
        ("bereken dijk.xlsx -o .", "zou 'dijk.xlsx' overschrijven"),
        ("bereken dijk.xlsx -o b.xlsm", "eindigt niet op .xlsx"),
        ("bereken dijk.xlsx b.xlsx -o c.xlsx", "een bestaande map"),
        ("bereken dijk.xlsx dijk-berekend.xlsx", "de invoer 'dijk-berekend.xlsx' overschrijven"),
        ("bereken dijk.xlsx elders/dijk.xlsx -o uit", "zouden beide"),
        ("itereer dikte dijk.xlsx", "hs, d of rho"),
        ("itereer d dijk.xlsx --rij acht", "geheel getal"),
        ("itereer d dijk.xlsx --blad gras", "toetsing of ontwerp"),
        ("itereer d dijk.xlsx meer", "Te veel argumenten"),
    ],
)
def test_wrong_usage_is_status_2_and_writes_nothing(arguments, said, capsys):
    assert run(arguments.split()) == 2
    assert said in capsys.readouterr().err
    assert list(Path().rglob("*.xls?")) == [Path("dijk.xlsx")]


def with_sheet(change):
    contents = parts(build())
    return pack(contents | {SHEET: change(contents[SHEET])})


BROKEN = {
    "missing": (None, "bestaat niet"),
    "empty": (lambda: b"", "is leeg"),
    "text": (lambda: b"a;b\n1;2\n", "geen Excel-werkmap"),
    "other archive": (lambda: pack({"word/document.xml": ""}), "geen Excel-werkmap"),
    "truncated": (lambda: build()[:4000], "beschadigd"),
    "cut sheet": (lambda: with_sheet(lambda xml: xml[:9000]), "beschadigd"),
    "bad xml": (lambda: with_sheet(lambda xml: xml.replace(b"</v>", b"<", 3)), "beschadigd"),
    "bad address": (lambda: with_sheet(lambda xml: xml.replace(b'"W8"', b'"-8"')), "beschadigd"),
    "password": (lambda: COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "wachtwoord"),
    "xls": (lambda: COMPOUND_FILE, "Opslaan als"),
    "xlsb": (lambda: pack({"xl/workbook.bin": ""}), "Opslaan als"),
    "other sheets": (lambda: build(order=("Blad1",)), "geen werkmap van Steentoets"),
    "no settings": (lambda: build(order=("TOETSING", "Toetsgolven")), "Algemeen ontbreekt"),
    "too long": (lambda: build([None] * 100_000 + dike()), "100.000 rijen"),
    "newer format": (lambda: build(settings={"formaatversie": 2}), "nieuwere versie"),
}


@pytest.mark.parametrize("case", BROKEN)
def test_a_broken_file_gets_one_line_and_the_others_are_done(case, capsys):
    make, said = BROKEN[case]
    if make:
        Path("kapot.xlsx").write_bytes(make())
    assert run(["bereken", "kapot.xlsx", "dijk.xlsx", "-o", "uit"]) == 1
    (line,) = (line for line in capsys.readouterr().err.splitlines() if "Bezig" not in line)
    assert line.startswith("Fout: kapot.xlsx: ")
    assert said in line
    assert list(Path("uit").iterdir()) == [Path("uit/dijk.xlsx")]


def test_a_file_that_unpacks_too_large_is_refused(monkeypatch, capsys):
    monkeypatch.setattr(archive, "MAX_BYTES", 10_000)
    assert run(["bereken", "dijk.xlsx"]) == 1
    assert "uitgepakt groter" in capsys.readouterr().err


@pytest.mark.parametrize("method", ["read_bytes", "replace"])
def test_a_locked_file_is_status_1(method, monkeypatch, capsys):
    def locked(*arguments):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, method, locked)
    assert run(["bereken", "dijk.xlsx"]) == 1
    assert "open in Excel" in capsys.readouterr().err


def test_a_fault_of_our_own_is_one_line_too(monkeypatch, capsys):
    monkeypatch.setattr(batch, "calculate_book", lambda *arguments, **options: 1 / 0)
    assert run(["bereken", "dijk.xlsx"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "onverwachte fout (ZeroDivisionError" in line


@pytest.mark.parametrize("has_processes", [True, False])
def test_many_files_give_what_one_gives(has_processes, monkeypatch):
    def forbidden(*arguments, **options):
        raise PermissionError(13, "no child processes")

    monkeypatch.setattr(batch, "_cores", lambda: 2)
    if not has_processes:
        monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", forbidden)
    names = [f"{number}.xlsx" for number in range(4)]
    for name in names:
        Path(name).write_bytes(Path("dijk.xlsx").read_bytes())
    assert run(["bereken", "dijk.xlsx"]) == 0
    assert run(["bereken", *names, names[0], "weg.xlsx", "-o", "uit"]) == 1
    alone = Path("dijk-berekend.xlsx").read_bytes()
    assert [Path("uit", name).read_bytes() == alone for name in names] == [True] * 4


@pytest.mark.parametrize(("quantity", "said"), [("D", "W8"), ("rho", "AK8"), ("hs", "Hm0 [m]")])
def test_itereer_lists_what_it_found(quantity, said, capsys):
    rows = [row | {"iteration_steepness": 0.04, "iteration_wave_count": 1000} for row in dike()]
    Path("dijk.xlsx").write_bytes(build(rows))
    assert run(["itereer", quantity, "dijk.xlsx", "--rij", "8"]) == 0
    assert said in capsys.readouterr().out
    assert is_calculated(f"dijk-itereer-{quantity.lower()}.xlsx")


def test_itereer_says_where_it_found_no_limit(capsys):
    search = {"iteration_steepness": 0.04, "iteration_wave_count": 1000}
    Path("dijk.xlsx").write_bytes(
        build([row | search for row in dike(thickness=0.9, density=3500)])
    )
    assert run(["itereer", "hs", "dijk.xlsx"]) == 0
    lines = re.findall(r"^ +(8|10) +\d+,\d{3} +(.*)$", capsys.readouterr().out, re.MULTILINE)
    assert lines == [("8", "Stabiel (geen grens gevonden)"), ("10", "Stabiel")]


def test_a_wildcard_on_windows_passes_over_excels_lock_files():
    Path("~$dijk.xlsx").write_bytes(b"naam van de gebruiker")
    assert expand_wildcards(["*.xlsx", "*.xlsm", "-o"]) == ["dijk.xlsx", "*.xlsm", "-o"]


def test_a_wildcard_passes_over_the_results_of_the_first_run_unless_they_go_elsewhere():
    Path("los-berekend.xlsx").write_bytes(build())
    for _ in range(2):
        assert run(expand_wildcards(["bereken", "*.xlsx"])) == 0
    assert len(list(Path().glob("*.xlsx"))) == 4
    assert "dijk-berekend.xlsx" in expand_wildcards(["bereken", "*.xlsx", "-o", "uit"])


@pytest.mark.parametrize("command", ["bereken", "rapport"])
def test_a_wildcard_without_a_match_says_so(command, capsys):
    assert run([command, "*.xlsm"]) == 1
    assert "Geen enkel bestand past" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "nt", reason="only Windows leaves the quotes to the program")
@pytest.mark.parametrize(
    "arguments", ['dijk.xlsx -o "uit map\\"', '--uit="uit map\\" "dijk.xlsx" --editie 17']
)
def test_a_folder_in_quotes_may_end_in_a_backslash(arguments):
    Path("uit map").mkdir()
    subprocess.run(f'"{sys.executable}" -m xl_addin bereken {arguments}', check=True)
    assert is_calculated("uit map/dijk.xlsx")


@pytest.mark.parametrize(
    "words", [["uitleg", "dijk.xlsx", "--rij", "8"], ["--help"], ["bereken", "--help"]]
)
def test_output_into_a_closed_pipe_ends_quietly(words):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "xl_addin", *words]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, "")


@pytest.mark.parametrize("command", COMMANDS)
def test_all_help_is_dutch(command, capsys):
    assert run([command, "--help"]) == 0
    out = capsys.readouterr().out
    assert out.startswith(f"Gebruik: steentoets {command}")
    assert not re.findall(r"Usage|Options|Arguments|required|default|Show|<(?:str|int|list)", out)


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "ascii"])
def test_any_code_page_can_show_the_output(encoding, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding, newline="\n")
    monkeypatch.setattr(sys, "stdout", console)
    say("ξ ≥ 2 en Δ 😀")
    print_table(("naam", "n"), [("a\nb\x07", 12), ("c", 3)])
    lines = console.buffer.getvalue().decode(encoding).splitlines()
    assert lines == ["xi >= 2 en Delta ?", "naam   n", "----  --", "a b?  12", "c      3"]


def run_listing_imports(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "xl_addin", *arguments]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    return subprocess.run(command, capture_output=True, text=True, check=True, env=environment)


def test_the_everyday_form_does_not_load_typer():
    done = run_listing_imports("bereken", "dijk.xlsx", "-o", "uit")
    assert is_calculated("uit/dijk.xlsx")
    assert not re.findall(r"typer|pydantic", done.stderr)


def test_the_module_runs_and_starts_without_the_heavy_libraries():
    done = run_listing_imports("--versie")
    assert done.stdout == f"steentoets {__version__}\n"
    assert not re.findall(r"numpy|typer|lxml|rich", done.stderr)
