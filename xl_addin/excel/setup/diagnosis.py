"""Checks a set-up, from the add-in's file to the policies that can block it."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from xl_addin.excel.connection import on_windows
from xl_addin.excel.findings import Finding, Verdict
from xl_addin.excel.setup import probe
from xl_addin.excel.setup.installation import add_in_path, out_of_sight
from xl_addin.excel.setup.policies import blocking_policies, has_excel
from xl_addin.excel.start import FLAGS
from xl_addin.excel.user_files import log_path
from xl_addin.excel.xlam.package import interpreter_of, is_current

_REINSTALL = "Voer 'steentoets installeer' uit."
_LONGEST_START = 120  # seconds; a virus scanner makes the first start slow


def diagnose(folder: Path | None = None) -> list[Finding]:
    findings = [*_add_in(folder), _python_starts()]
    if on_windows():
        findings.append(_libraries())
        findings += [Finding(Verdict.WRONG, text) for text in blocking_policies()]
        if not has_excel():
            findings.append(Finding(Verdict.NOTE, "Excel is op deze pc niet gevonden."))
    else:
        text = "Dit is geen Windows: de opdrachtregel werkt hier, de invoegtoepassing niet."
        findings.append(Finding(Verdict.NOTE, text))
    if log_path().exists():
        findings.append(Finding(Verdict.NOTE, f"Eerdere fouten staan in {log_path()}."))
    return findings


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
    if obstacle := out_of_sight(path):
        yield Finding(Verdict.WRONG, obstacle)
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
    """With a button's flags, and from Python's own folder."""
    command = [sys.executable, *FLAGS, "-c", f"from {probe.__name__} import main; main()"]
    try:
        started = subprocess.run(
            command,
            cwd=Path(sys.executable).parent,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_LONGEST_START,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(Verdict.WRONG, f"Python start niet: {error}")
    if started.returncode:
        cause = (started.stderr.strip() or "geen melding").splitlines()[-1]
        text = f"Python mist een onderdeel ({cause}). Installeer het pakket steentoets opnieuw."
        return Finding(Verdict.WRONG, text)
    if obstacle := started.stdout.strip():
        return Finding(Verdict.WRONG, obstacle)
    return Finding(Verdict.GOOD, "Python start en vindt Steentoets en zijn onderdelen.")


def _libraries() -> Finding:
    """Excel may have either bitness, whatever Python has."""
    missing = [probe.dll_name(bits) for bits in (32, 64) if probe.find_dll(bits) is None]
    if not missing:
        return Finding(Verdict.GOOD, "De DLL's voor de werkbladfuncties zijn aanwezig.")
    return Finding(
        Verdict.WRONG,
        f"In {Path(sys.executable).parent} ontbreekt {' en '.join(missing)}: de knoppen zijn dan "
        "traag, en de werkbladfuncties werken niet. Installeer Steentoets in een eigen omgeving "
        "(venv).",
    )
