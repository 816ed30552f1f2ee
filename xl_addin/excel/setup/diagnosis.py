"""Checks a set-up, from the add-in's file to the policies that can block it."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from xl_addin.excel.setup.installation import add_in_path
from xl_addin.excel.setup.policies import blocking_policies
from xl_addin.excel.user_files import log_path
from xl_addin.excel.xlam.package import interpreter_of, is_current

_REINSTALL = "Voer 'steentoets installeer' uit."
_LONGEST_START = 120  # seconds; a virus scanner makes the first start slow


class Verdict(StrEnum):
    GOOD = "goed"
    NOTE = "let op"
    WRONG = "fout"


@dataclass(frozen=True, slots=True)
class Finding:
    verdict: Verdict
    text: str


def diagnose(folder: Path | None = None) -> list[Finding]:
    findings = [*_add_in(folder), _python_starts()]
    if on_windows():
        findings.append(_libraries())
        findings += [Finding(Verdict.WRONG, text) for text in blocking_policies()]
    else:
        text = "Dit is geen Windows: de opdrachtregel werkt hier, de invoegtoepassing niet."
        findings.append(Finding(Verdict.NOTE, text))
    if log_path().exists():
        findings.append(Finding(Verdict.NOTE, f"Eerdere fouten staan in {log_path()}."))
    return findings


def on_windows() -> bool:
    return sys.platform == "win32"


def _add_in(folder: Path | None) -> Iterator[Finding]:
    try:
        path = add_in_path(folder)
        interpreter = interpreter_of(path)
    except SteentoetsError as error:
        yield Finding(Verdict.WRONG, str(error))
        return
    except OSError:
        text = (
            f"{path} ontbreekt of is onleesbaar. {_REINSTALL} Een eigen map geeft u op met --map."
        )
        yield Finding(Verdict.WRONG, text)
        return
    if interpreter is None:
        text = f"{path} is beschadigd of niet van dit programma. Verwijder het. {_REINSTALL}"
        yield Finding(Verdict.WRONG, text)
        return
    if is_current(path):
        yield Finding(Verdict.GOOD, f"De invoegtoepassing staat in {path}.")
    else:
        yield Finding(Verdict.WRONG, f"{path} hoort bij een andere versie. {_REINSTALL}")
    yield _interpreter(interpreter)
    if Path(f"{path}:Zone.Identifier").exists():
        text = f"Windows ziet {path.name} als download, zodat Excel het blokkeert. {_REINSTALL}"
        yield Finding(Verdict.WRONG, text)


def _interpreter(interpreter: str) -> Finding:
    """Another Python is named but never started: the file may come from anyone."""
    if Path(interpreter) == Path(sys.executable):
        return Finding(Verdict.GOOD, f"Ze gebruikt deze Python: {interpreter}.")
    state = "een andere Python" if Path(interpreter).is_file() else "een Python die niet bestaat"
    return Finding(Verdict.WRONG, f"Ze verwijst naar {state}: {interpreter}. {_REINSTALL}")


def _python_starts() -> Finding:
    """Start Python as a button does: from its own folder, which is left off the path."""
    modules = "numpy, xlwings, xl_addin.excel.dispatch" + ", xlwings._xlwindows" * on_windows()
    # os._exit skips xlwings' exit handler, which kills any Excel without a workbook window.
    command = [sys.executable, "-P", "-c", f"import os, {modules}; os._exit(0)"]
    try:
        started = subprocess.run(
            command,
            cwd=Path(sys.executable).parent,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_LONGEST_START,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(Verdict.WRONG, f"Python start niet: {error}")
    if started.returncode == 0:
        return Finding(Verdict.GOOD, "Python start en vindt Steentoets en xlwings.")
    cause = (started.stderr.strip() or "geen melding").splitlines()[-1]
    text = f"Python mist een onderdeel ({cause}). Installeer het pakket steentoets opnieuw."
    return Finding(Verdict.WRONG, text)


def _libraries_folders() -> Sequence[Path]:
    """The VBA looks beside Python and one folder up, for the DLL that fits Excel's bitness."""
    return Path(sys.executable).parents[:2]


def _libraries() -> Finding:
    folders = _libraries_folders()
    names = [f"xlwings{bits}-{version('xlwings')}.dll" for bits in (32, 64)]
    missing = [name for name in names if not any((folder / name).exists() for folder in folders)]
    if not missing:
        return Finding(Verdict.GOOD, "De DLL's voor de werkbladfuncties zijn aanwezig.")
    return Finding(
        Verdict.WRONG,
        f"In {folders[0]} ontbreekt {' en '.join(missing)}: de knoppen werken, de "
        "werkbladfuncties mogelijk niet. Installeer Steentoets in een eigen omgeving (venv).",
    )
