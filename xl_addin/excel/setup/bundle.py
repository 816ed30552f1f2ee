"""Assembles one folder for Windows PCs without Python. It runs on any system that has pip.

python -m xl_addin.excel.setup.bundle FOLDER [--package WHEEL] [--python 3.12] [--embed ZIP]
"""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Sequence
from pathlib import Path

# pip judges "only on Windows" by the machine that it runs on, so these must be named.
_WINDOWS_ONLY = ("pywin32", "colorama", "tzdata")
_PACKAGES = Path("Lib", "site-packages")
_TEST_FOLDERS = {"tests", "test", "demos"}
# Without `import site`, which would mix in the packages that the user installed with pip --user.
# The last two are what pywin32 would then have added.
_PATHS = r"""python{tag}.zip
.
Lib\site-packages
Lib\site-packages\win32
Lib\site-packages\win32\lib
"""

_COMMAND = """\
@echo off
if not exist "%~dp0python{tag}.dll" (
    echo Python ontbreekt in deze map. Zie LEESMIJ.txt.
    exit /b 1
)
rem The embeddable Python brings its own list of paths, which leaves out our packages.
findstr /c:"site-packages" "%~dp0python{tag}._pth" >nul || copy /y "%~dp0paden.txt" "%~dp0python{tag}._pth" >nul
"%~dp0python.exe" -c "from xl_addin.cli import main; main()" %*
"""  # noqa: E501
_INSTALL = """\
@echo off
call "%~dp0steentoets.cmd" installeer --snelkoppelingen
if not errorlevel 1 call "%~dp0steentoets.cmd" diagnose
pause
"""
_READ_ME = """\
Steentoets voor een pc zonder Python

1. Staat er in deze map nog geen python.exe? Haal dan van python.org het 'Windows embeddable
   package (64-bit)' van Python {version} en pak het in deze map uit.
2. Zet de map op een vaste plek op de pc zelf.
3. Sluit Excel en dubbelklik op installeer.cmd. Doe dat opnieuw als u de map verplaatst.

In Excel staat daarna het tabblad Steentoets, met de handleiding onder de knop Help.
Mag Excel geen macro's uitvoeren? Gebruik dan de twee snelkoppelingen op het bureaublad.
steentoets.cmd is de opdrachtregel: probeer 'steentoets.cmd --help'.
"""


def assemble(folder: Path, package: str, python: str, embed: Path | None = None) -> None:
    """`package` is what pip installs: a checkout or a wheel. `python` is such as 3.12."""
    tag = python.replace(".", "")
    if embed is not None:
        with zipfile.ZipFile(embed) as archive:
            if f"python{tag}.dll" not in archive.namelist():
                raise ValueError(f"{embed} is not the embeddable Python {python}")
            archive.extractall(folder)
    subprocess.run(_pip_command(folder / _PACKAGES, package, python), check=True)
    libraries = list((folder / _PACKAGES).glob("xlwings*.dll"))
    if not libraries:
        raise ValueError("xlwings came without its DLLs")
    for library in libraries:  # the add-in looks for them beside python.exe
        shutil.move(library, folder / library.name)
    for library in (folder / _PACKAGES).glob("pywin32_system32/*.dll"):
        shutil.copy(library, folder)
    _prune(folder / _PACKAGES)

    paths = _PATHS.format(tag=tag)
    texts = {
        "paden.txt": paths,
        f"python{tag}._pth": paths,
        "steentoets.cmd": _COMMAND.format(tag=tag),
        "installeer.cmd": _INSTALL,
        "LEESMIJ.txt": _READ_ME.format(version=python),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="ascii", newline="\r\n")


def _prune(packages: Path) -> None:
    """Remove other packages' tests, and the launchers that name the Python which ran pip."""
    tests = [path for path in packages.rglob("*") if path.name.lower() in _TEST_FOLDERS]
    for folder in (packages / "bin", *tests):
        if folder.is_dir():
            shutil.rmtree(folder)


def _pip_command(target: Path, package: str, python: str) -> list[str]:
    return [
        *(sys.executable, "-m", "pip", "install", "--no-compile", "--target", str(target)),
        *("--platform", "win_amd64", "--python-version", python, "--only-binary=:all:"),
        *(package, *_WINDOWS_ONLY),
    ]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Assemble Steentoets for Windows without Python.")
    parser.add_argument("folder", type=Path, help="a new or empty folder")
    parser.add_argument("--package", default=".", help="a wheel or checkout (default: .)")
    parser.add_argument("--python", default="3.12", help="the Python it is for (default: 3.12)")
    parser.add_argument("--embed", type=Path, help="python.org's embeddable zip, to unpack in it")
    given = parser.parse_args(arguments)
    if given.folder.exists() and (given.folder.is_file() or any(given.folder.iterdir())):
        parser.error(f"{given.folder} is not an empty folder")
    try:
        assemble(given.folder, given.package, given.python, given.embed)
    except (OSError, ValueError, zipfile.BadZipFile, subprocess.CalledProcessError) as error:
        parser.exit(1, f"The folder is incomplete: {error}\n")
    print(f"Assembled {given.folder}. LEESMIJ.txt in it says how to go on.")


if __name__ == "__main__":
    main()
