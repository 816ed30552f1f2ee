"""The installation that `.ci/windows` has made, and programs run in it."""

import os
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

HOME = Path(os.environ.get("STEENTOETS_WINE", "no-wine"))
DRIVES = {"C:": HOME / "prefix" / "drive_c", "Z:": Path("/")}
PYTHON = HOME / "python" / "python.exe"  # a whole Python, with this checkout
FOLDER = DRIVES["C:"] / "Şahin & co" / "Steentoets"  # the folder for PCs without Python
LONGEST_RUN = 600  # seconds

_READ_SHORTCUT = """
import os, sys, pythoncom
from win32com.shell import shell
link = pythoncom.CoCreateInstance(shell.CLSID_ShellLink, None, 1, shell.IID_IShellLink)
link.QueryInterface(pythoncom.IID_IPersistFile).Load(sys.argv[1])
# Wine keeps the target in the code page, without the Ş, but the folder to start in whole.
program = os.path.join(link.GetWorkingDirectory(), os.path.basename(link.GetPath(0)[0]))
open(sys.argv[2], "wb").write(f'"{program}" {link.GetArguments()}'.encode())
"""


def is_there():
    return "STEENTOETS_WINE" in os.environ and FOLDER.is_dir()


def windows_path(path):
    drive = "C:" if Path(path).is_relative_to(DRIVES["C:"]) else "Z:"
    return str(PureWindowsPath(f"{drive}/", Path(path).relative_to(DRIVES[drive])))


def linux_path(path):
    parsed = PureWindowsPath(path)
    return DRIVES[parsed.drive.upper()].joinpath(*parsed.parts[1:])


def run(*command, cwd=None, typed=b""):
    """The exit status and the output."""
    words = [windows_path(word) if isinstance(word, Path) else word for word in command]
    streams = {"input": typed, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    done = subprocess.run(["wine", *words], cwd=cwd, timeout=LONGEST_RUN, **streams)
    return done.returncode, done.stdout.decode("cp1252", "replace")


def steentoets(*arguments, **options):
    return run(FOLDER / "python.exe", "-m", "xl_addin", *arguments, **options)


@contextmanager
def without(name):
    """Take a file or folder out of the installation for a while."""
    path = FOLDER / name
    away = path.rename(path.with_name("weg"))
    try:
        yield
    finally:
        away.replace(path)


def user_folder():
    (profile,) = (path for path in (DRIVES["C:"] / "users").iterdir() if path.name != "Public")
    return profile


def add_in():
    return user_folder() / "AppData/Roaming/Microsoft/Excel/XLSTART/steentoets.xlam"


def shortcut(name):
    """The command line that Windows makes of a shortcut on the desktop."""
    path = user_folder() / "Desktop" / f"Steentoets - {name}.lnk"
    with tempfile.NamedTemporaryFile() as found:
        run(PYTHON, "-c", _READ_SHORTCUT, path, Path(found.name))
        return found.read().decode()


def pythons():
    """The process numbers, on Linux, of the Pythons that the add-in has started."""
    found = subprocess.run(
        ["pgrep", "-f", r"python\.exe.*start\.(serve|press)"], capture_output=True
    )
    mine = f"WINEPREFIX={HOME / 'prefix'}".encode()
    return [int(number) for number in found.stdout.split() if mine in _environment(int(number))]


def _environment(process):
    try:
        return Path(f"/proc/{process}/environ").read_bytes().split(b"\0")
    except OSError:
        return []
