"""The folder in the user's profile that holds the log, the clipboard and the pages shown."""

from __future__ import annotations

import os
import sys
import traceback
from datetime import datetime
from pathlib import Path

from steentoets_core.version import __version__

_LARGEST_LOG = 1_000_000  # bytes; beyond this the log starts afresh and the old one is kept


def user_folder() -> Path:
    base = os.environ.get("LOCALAPPDATA") or Path.home() / ".local" / "state"
    return Path(base) / "Steentoets"


def user_file(name: str) -> Path:
    """The path of a file in that folder, which is made if need be."""
    user_folder().mkdir(parents=True, exist_ok=True)
    return user_folder() / name


def seen_from_outside(path: Path) -> Path:
    """Where other programs find a file that we wrote.

    Windows moves what the Python of the Microsoft Store writes in AppData to a folder of its own.
    """
    real = Path(os.path.realpath(path))
    return real if {"packages", "localcache"} <= {part.lower() for part in real.parts} else path


def log_path() -> Path:
    return user_folder() / "steentoets.log"


def log_failure(subject: str) -> str:
    """Log the exception that is being handled. Gives a sentence that says where."""
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} Steentoets {__version__}, Python {sys.version}"
    try:
        path = user_file(log_path().name)
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_suffix(".oud.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{heading}\n{subject}\n{traceback.format_exc()}\n")
    except OSError:
        return f"Het logbestand {log_path()} kon niet worden geschreven."
    return f"De details staan in {seen_from_outside(path)}."
