"""Does what the add-in does to reach Python, in a process of its own, for `diagnose`.

It prints the first obstacle, if any, in UTF-8.
"""

from __future__ import annotations

import ctypes
import importlib
import os
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path
from typing import Any

from xl_addin.excel.connection import load_xlwings, on_windows
from xl_addin.excel.start import FLAGS
from xl_addin.excel.user_files import log_path, user_folder

START, STOP = 1, -1


def dll_name(bits: int) -> str:
    return f"xlwings{bits}-{version('xlwings')}.dll"


def find_dll(bits: int) -> Path | None:
    """The VBA looks beside Python and one folder up."""
    paths = (folder / dll_name(bits) for folder in Path(sys.executable).parents[:2])
    return next((path for path in paths if path.exists()), None)


def activate(dll: ctypes.CDLL, command_line: str, mode: int) -> Any:
    """Have xlwings' DLL start or stop the server. Gives the server's bare IDispatch, if any."""
    pythoncom = importlib.import_module("pythoncom")
    variant = (ctypes.c_uint64 * 3)()  # its type, then its value
    failed = dll.XLPyDLLActivateAuto(variant, command_line.encode("mbcs", "replace"), mode)
    if failed:
        raise OSError("Python stopt meteen")
    return pythoncom.ObjectFromAddress(variant[1], pythoncom.IID_IDispatch) if variant[1] else None


def first_obstacle() -> str:
    """Each trial depends on those before it."""
    trials = (_user_folder, _packages, *[_pywin32, _scripting, _server] * on_windows())
    return next(filter(None, (trial() for trial in trials)), "")


def _user_folder() -> str | None:
    try:
        user_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=user_folder()).close()
    except OSError:
        return f"Steentoets kan niet schrijven in {user_folder()}. Vraag ICT om dat toe te staan."
    return None


def _packages() -> None:
    if on_windows():
        load_xlwings()
    for name in ("steentoets_core.engine", "xl_addin.excel.actions.calculation"):
        importlib.import_module(name)


def _pywin32() -> str | None:
    files = (importlib.import_module(name).__file__ for name in ("win32api", "win32com"))
    first, second = (Path(str(file)).resolve().parents[1] for file in files)
    if first == second:
        return None
    return f"Python mengt twee versies van pywin32, uit {first} en {second}. Verwijder er een."


def _scripting() -> str | None:
    try:
        importlib.import_module("win32com.client.dynamic").Dispatch("WScript.Shell")
    except Exception:
        return "WScript.Shell, waarmee de knoppen Python starten, is op deze pc uitgeschakeld."
    return None


def _server() -> str | None:
    path = find_dll(8 * ctypes.sizeof(ctypes.c_void_p))
    if path is None:  # diagnose names the missing files itself
        return None
    python = Path(sys.executable)
    code = "from xl_addin.excel import start; start.serve('$(CLSID)')"
    command_line = f'.\\{python.name} {" ".join(FLAGS)} -c "{code}"'
    os.chdir(python.parent)
    try:
        dll = getattr(ctypes, "WinDLL", ctypes.CDLL)(str(path))
        dynamic = importlib.import_module("win32com.client.dynamic")
        server = dynamic.DumbDispatch(activate(dll, command_line, START))
        server.CallUDF("xl_addin.excel.server", "ready", [True])
        activate(dll, command_line, STOP)
    except Exception as error:
        return (
            f"De werkbladfuncties krijgen via {path.name} geen verbinding met Python ({error}). "
            f"Zie {log_path()}, of installeer Steentoets opnieuw."
        )
    return None


def main() -> None:
    sys.stdout.buffer.write(first_obstacle().encode(errors="replace"))
