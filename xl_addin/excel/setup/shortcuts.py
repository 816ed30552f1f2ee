"""Two desktop shortcuts that calculate without macros and without a command line."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from xl_addin.excel.start import FLAGS

# Windows adds the files that are dropped on a shortcut to its arguments.
SHORTCUTS = {
    "Steentoets - bereken de open werkmap.lnk": ("bereken", "--open"),
    "Steentoets - sleep werkmappen hierop.lnk": ("bereken",),
}


def desktop() -> Path | None:
    if sys.platform == "win32":
        from win32com.shell import shell, shellcon

        return Path(shell.SHGetFolderPath(0, shellcon.CSIDL_DESKTOPDIRECTORY, None, 0))
    return None


def make_shortcuts() -> list[Path]:
    folder = desktop()
    if folder is None:
        raise SteentoetsError("Snelkoppelingen bestaan alleen onder Windows.")
    for name, words in SHORTCUTS.items():
        _write(folder / name, [*FLAGS, "-m", "xl_addin.cli.shortcut", *words])
    return [folder / name for name in SHORTCUTS]


def remove_shortcuts() -> list[Path]:
    folder = desktop()
    present = [folder / name for name in SHORTCUTS if (folder / name).exists()] if folder else []
    for path in present:
        try:
            path.unlink()
        except OSError as error:
            raise SteentoetsError(f"{path} is niet te verwijderen. Doe dat zelf.") from error
    return present


def _write(path: Path, arguments: list[str]) -> None:
    if sys.platform == "win32":
        import pythoncom
        from win32com.shell import shell

        link = pythoncom.CoCreateInstance(
            shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink
        )
        link.SetPath(sys.executable)
        link.SetArguments(subprocess.list2cmdline(arguments))
        link.SetWorkingDirectory(sys.prefix)
        try:
            link.QueryInterface(pythoncom.IID_IPersistFile).Save(str(path), 0)
        except pythoncom.com_error as error:
            raise SteentoetsError(f"{path} is niet te maken: u mag daar niet schrijven.") from error
