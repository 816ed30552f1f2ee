"""Reading and replacing files, with the system's errors in plain Dutch."""

from __future__ import annotations

import errno
import os
import stat
from contextlib import suppress
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError

MAX_BYTES = 1_000_000_000

_CAUSES = {
    errno.EACCES: "het staat open in Excel of een ander programma, of u hebt er geen rechten op",
    errno.EPERM: "u hebt er geen rechten op",
    errno.ENOSPC: "de schijf is vol",
    errno.EDQUOT: "uw schijfruimte is op",
    errno.EFBIG: "het wordt te groot voor deze schijf",
    errno.EROFS: "de schijf is alleen-lezen",
    errno.EISDIR: "het is een map",
    errno.ENOENT: "de map bestaat niet",
    errno.ENOTDIR: "de map bestaat niet",
    errno.ENAMETOOLONG: "de naam is te lang",
    errno.EINVAL: "de naam is ongeldig",
}


def _cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0, f"systeemfout {error.errno} ({error.strerror})")


def read_bytes(path: Path) -> bytes:
    """The contents of a file. The error does not repeat its name."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise SteentoetsError("Dit is geen bestand, maar een map of een apparaat.")
        if status.st_size > MAX_BYTES:
            raise SteentoetsError("Het bestand is groter dan de grens van 1 GB.")
        return path.read_bytes()
    except OSError as error:
        if {"*", "?"} & set(str(path).removeprefix("\\\\?")) and not os.path.lexists(path):
            raise SteentoetsError("Geen enkel bestand past bij dit patroon.") from error
        if isinstance(error, FileNotFoundError):
            raise SteentoetsError("Het bestand bestaat niet.") from error
        raise SteentoetsError(f"Het bestand is niet te lezen: {_cause(error)}.") from error


def write_atomically(path: Path, data: bytes) -> None:
    """Replace the file in one step, so that a full disk or a kill leaves the old one whole."""
    try:
        _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise SteentoetsError(f"'{path}' is niet te schrijven: {_cause(error)}.") from error


def _replace(path: Path, data: bytes) -> None:
    mode = path.stat().st_mode if path.exists() else None
    # Replacing asks only for rights on the folder, and would ignore a read-only mark.
    if mode is not None and not mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        raise SteentoetsError(f"'{path}' is niet te schrijven: het is alleen-lezen.")
    if mode is not None and not stat.S_ISREG(mode):
        raise SteentoetsError(f"'{path}' is niet te schrijven: het is een map of een apparaat.")
    draft = path.with_name(f"~steentoets-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            with suppress(OSError):  # some network drives know no modes
                draft.chmod(stat.S_IMODE(mode))
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SteentoetsError(
            f"De map '{folder}' is niet te maken: er is een bestand met die naam, of u hebt daar "
            "geen rechten."
        ) from error
