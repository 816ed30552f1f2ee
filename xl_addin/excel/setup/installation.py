"""Installs and removes the add-in. It is one file, which holds the path of this Python."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from workbook_template.files.disk import write_atomically
from xl_addin.excel.user_files import seen_from_outside
from xl_addin.excel.xlam.package import build_xlam, interpreter_of

FILE_NAME = "steentoets.xlam"


def add_in_path(folder: Path | None) -> Path:
    """The add-in in `folder`, or else in the folder whose files Excel opens when it starts."""
    if folder is not None:
        return folder / FILE_NAME
    if not os.environ.get("APPDATA"):
        raise SteentoetsError(
            "De map XLSTART van Excel bestaat alleen onder Windows. Geef een map op met --map."
        )
    return Path(os.environ["APPDATA"]) / "Microsoft" / "Excel" / "XLSTART" / FILE_NAME


def install(folder: Path | None = None) -> Path:
    """The file is made here, so it carries no download mark that would make Excel block it."""
    path = add_in_path(folder)
    try:
        _require_ours(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists():
            path.open("r+b").close()  # fails while Excel has it loaded
    except OSError as error:
        raise _cannot_change(path) from error
    write_atomically(path, build_xlam(sys.executable))
    if obstacle := out_of_sight(path):
        path.unlink()
        raise SteentoetsError(obstacle)
    return path


def out_of_sight(add_in: Path) -> str | None:
    """What to tell the user if only this Python can see the add-in, or itself."""
    for path in (add_in, Path(sys.executable)):
        if seen_from_outside(path) != path:
            return (
                f"Excel kan {path} niet zien: Python uit de Microsoft Store zet dat in een eigen "
                "map. Gebruik Python van python.org, of de map voor pc's zonder Python."
            )
    return None


def uninstall(folder: Path | None = None) -> Path | None:
    """Gives the file that was removed, or None if there was none."""
    path = add_in_path(folder)
    try:
        _require_ours(path)
        path.unlink()
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise _cannot_change(path) from error
    return path


def _require_ours(path: Path) -> None:
    if path.exists() and interpreter_of(path) is None:
        raise SteentoetsError(
            f"{path} is beschadigd of niet door dit programma gemaakt, en blijft daarom staan. "
            "Verplaats of verwijder het zelf."
        )


def _cannot_change(path: Path) -> SteentoetsError:
    return SteentoetsError(
        f"{path} kan niet worden gewijzigd. Sluit Excel, en controleer of dit een map is waarin "
        "u mag schrijven."
    )
