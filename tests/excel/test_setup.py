"""installeer, verwijder and diagnose, and the folder for PCs without Python."""

import os
import runpy
import shutil
import subprocess
import sys
import venv
import zipfile
from importlib.metadata import version
from pathlib import Path

import pytest

from xl_addin.cli import run
from xl_addin.excel.setup import bundle, diagnosis, policies, probe, shortcuts
from xl_addin.excel.xlam import package
from xl_addin.excel.xlam.package import build_xlam, interpreter_of


@pytest.fixture
def steentoets(capsys):
    def command(*words):
        status = run([str(word) for word in words])
        return status, "".join(capsys.readouterr())

    return command


def test_installing_in_xlstart_is_found_sound_and_is_undone(steentoets, tmp_path):
    xlstart = tmp_path / "APPDATA" / "Microsoft" / "Excel" / "XLSTART"
    assert steentoets("installeer")[0] == steentoets("installeer")[0] == 0
    assert [path.name for path in xlstart.iterdir()] == ["steentoets.xlam"]
    assert interpreter_of(xlstart / "steentoets.xlam") == sys.executable
    status, text = steentoets("diagnose")
    assert status == 0 and "Python start en vindt" in text
    (xlstart / "PERSONAL.XLSB").touch()
    assert steentoets("verwijder")[0] == 0
    assert [path.name for path in xlstart.iterdir()] == ["PERSONAL.XLSB"]
    assert "niets te verwijderen" in steentoets("verwijder")[1]


def test_an_own_folder_is_the_only_place_that_is_touched(steentoets, tmp_path):
    folder = tmp_path / "mijn map é" / "nieuw"
    assert steentoets("installeer", "--map", folder)[0] == 0
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [folder / "steentoets.xlam"]
    assert steentoets("verwijder", "--map", folder)[0] == 0
    assert not list(folder.iterdir())


def test_without_xlstart_the_command_asks_for_a_folder(steentoets, monkeypatch):
    monkeypatch.delenv("APPDATA")
    status, text = steentoets("installeer")
    assert status == 1 and "--map" in text


@pytest.mark.parametrize("command", ["installeer", "verwijder"])
def test_a_file_of_someone_else_is_left_alone(steentoets, tmp_path, command):
    (tmp_path / "steentoets.xlam").write_text("van een collega")
    status, text = steentoets(command, "--map", tmp_path)
    assert status == 1 and "blijft daarom staan" in text
    assert (tmp_path / "steentoets.xlam").read_text() == "van een collega"


def test_a_folder_that_is_a_file_gets_one_dutch_line(steentoets, tmp_path):
    (tmp_path / "bestand").touch()
    status, text = steentoets("installeer", "--map", tmp_path / "bestand")
    assert status == 1 and "kan niet worden gewijzigd" in text


def test_the_path_of_python_survives_any_character(tmp_path):
    path = r"C:\Gebruikers\Zoë & <Łukasz>\python.exe"
    (tmp_path / "a.xlam").write_bytes(build_xlam(path))
    assert interpreter_of(tmp_path / "a.xlam") == path


def outdated(monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(package, "function_module", lambda: "Option Explicit\n")
        return build_xlam(sys.executable)


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (None, "ontbreekt"),
        (lambda _: build_xlam(sys.executable)[:900], "beschadigd"),
        (lambda _: build_xlam(r"C:\weg\python.exe"), "een Python die niet bestaat"),
        (lambda _: build_xlam(__file__), "een andere Python"),
        (outdated, "andere versie"),
    ],
)
def test_diagnose_names_what_is_wrong(steentoets, tmp_path, monkeypatch, content, complaint):
    monkeypatch.setattr(diagnosis, "_python_starts", lambda: diagnosis.Finding("goed", ""))
    if content:
        (tmp_path / "steentoets.xlam").write_bytes(content(monkeypatch))
    status, text = steentoets("diagnose", "--map", tmp_path)
    assert status == 1 and complaint in text and "steentoets installeer" in text


def test_diagnose_knows_the_obstacles_of_windows(steentoets, tmp_path, monkeypatch):
    steentoets("installeer", "--map", tmp_path)
    (tmp_path / "steentoets.xlam:Zone.Identifier").touch()
    blocked = {policies.CHILD_PROCESS_RULE: "1", "RequireAddinSig": 1, "DisableAllAddins": 0}
    blocked |= {"VbaOff": 1, "ASRRules": f"{policies.WIN32_RULE.upper()}=1|ander=2"}
    monkeypatch.setattr(policies, "registry_value", lambda key, name: blocked.get(name))
    monkeypatch.setattr(diagnosis, "on_windows", lambda: True)
    monkeypatch.setattr(probe, "find_dll", lambda bits: None)
    status, text = steentoets("diagnose", "--map", tmp_path)
    obstacles = ["als download", "Python te starten", "DLL laden", "ondertekende", "geen macro's"]
    obstacles += [f"xlwings64-{version('xlwings')}", "niet gevonden", "--snelkoppelingen"]
    assert status == 1 and [obstacle for obstacle in obstacles if obstacle not in text] == []
    assert "laadt geen invoegtoepassingen" not in text


def test_diagnose_sees_a_folder_in_which_nothing_can_be_written(steentoets, tmp_path):
    steentoets("installeer")
    (tmp_path / "LOCALAPPDATA").touch()
    status, text = steentoets("diagnose")
    assert status == 1 and "kan niet schrijven in" in text


def test_the_python_path_of_another_program_does_no_harm(steentoets, tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise ImportError")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert steentoets("installeer")[0] == steentoets("diagnose")[0] == 0


@pytest.mark.parametrize("hidden", ["steentoets.xlam", Path(sys.executable).name])
def test_what_the_python_of_the_store_hides_from_excel_is_refused(steentoets, monkeypatch, hidden):
    private = Path("/AppData/Local/Packages/PythonSoftwareFoundation.Python.3.12/LocalCache")
    real_path = os.path.realpath

    def redirected(path, **options):
        is_hidden = Path(path).name == hidden and os.path.lexists(path)
        return str(private / hidden) if is_hidden else real_path(path, **options)

    steentoets("installeer")
    monkeypatch.setattr(os.path, "realpath", redirected)
    status, text = steentoets("diagnose")
    assert status == 1 and "Microsoft Store" in text
    steentoets("verwijder")
    status, text = steentoets("installeer")
    assert status == 1 and "Microsoft Store" in text
    assert "niets te verwijderen" in steentoets("verwijder")[1]


def test_shortcuts_are_made_on_windows_and_removed_again(steentoets, tmp_path):
    status, text = steentoets("installeer", "--snelkoppelingen")
    if os.name == "nt":
        assert status == 0 and len(list(tmp_path.glob("*.lnk"))) == 2
    else:
        assert status == 1 and "alleen onder Windows" in text
    assert steentoets("verwijder")[0] == 0 and not list(tmp_path.glob("*.lnk"))


def test_a_desktop_without_shortcuts_still_gets_the_add_in(steentoets, tmp_path, monkeypatch):
    monkeypatch.setattr(shortcuts, "desktop", lambda: None)
    status, text = steentoets("installeer", "--snelkoppelingen", "--map", tmp_path)
    assert status == 1 and "Fout:" in text
    assert interpreter_of(tmp_path / "steentoets.xlam") == sys.executable


def test_a_virtual_environment_that_was_left_without_pip_is_made_anew(tmp_path, monkeypatch):
    shutil.copy(Path(__file__).parents[2] / "run.py", tmp_path)
    (tmp_path / "pyproject.toml").touch()
    venv.create(tmp_path / ".venv")
    script, made = runpy.run_path(str(tmp_path / "run.py")), []
    monkeypatch.setattr(venv, "create", lambda folder, **options: made.append(options))
    monkeypatch.setattr(subprocess, "call", lambda *command, **options: 0)
    script["install"]("")
    assert made == [{"clear": True, "with_pip": True}]


@pytest.fixture
def pip(monkeypatch):
    """Stands in for the download, and leaves what pip does: the DLLs among the packages."""
    commands = []

    def install(command, check):
        commands.append(command)
        target = Path(command[command.index("--target") + 1])
        for folder in ("bin", "numpy/fft/tests", "numpy/testing"):
            (target / folder).mkdir(parents=True)
        (target / "xlwings64-1.dll").touch()

    monkeypatch.setattr(subprocess, "run", install)
    return commands


def embeddable(path, tag):
    with zipfile.ZipFile(path, "w") as archive:
        for name in ("python.exe", f"python{tag}.dll", f"python{tag}._pth"):
            archive.writestr(name, "#import site")
    return str(path)


def test_the_bundle_lets_the_embeddable_python_find_packages_and_dlls(tmp_path, pip):
    folder = tmp_path / "Steentoets"
    bundle.main([str(folder), "--python", "3.13", "--embed", embeddable(tmp_path / "e.zip", 313)])
    assert {"win_amd64", "3.13", "pywin32", "."} <= set(pip[0])
    assert {"python.exe", "xlwings64-1.dll", "installeer.cmd"} <= {p.name for p in folder.iterdir()}
    paths = (folder / "python313._pth").read_bytes()
    assert b"site-packages\r\n" in paths and b"import site" not in paths
    left = {path.name for path in (folder / "Lib" / "site-packages").rglob("*")}
    assert left == {"numpy", "fft", "testing"}


def test_the_bundle_refuses_a_used_folder_and_the_wrong_python(tmp_path, pip, capsys):
    other = embeddable(tmp_path / "e.zip", 311)
    for arguments in ([str(tmp_path)], [str(tmp_path / "new"), "--embed", other]):
        with pytest.raises(SystemExit):
            bundle.main(arguments)
    complaints = capsys.readouterr().err
    assert "not an empty folder" in complaints and "not the embeddable Python 3.12" in complaints
    assert not pip
