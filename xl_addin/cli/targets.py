"""Where a command's result goes."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from xl_addin.cli.failures import UsageError

_WORKBOOK_EXTENSIONS = (".xlsx", ".xlsm")


def output_path(
    source: Path, out: Path | None, suffix: str = "-berekend", extension: str | None = None
) -> Path:
    """Where the result of `source` goes. That is `source` itself only if `out` names that file."""
    wanted = extension or source.suffix
    if out is None:
        return source.parent / f"{source.stem}{suffix}{wanted}"
    if os.path.isdir(out):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
        target = out / f"{source.stem}{wanted}"
        if _identity(target) == _identity(source):
            raise UsageError(
                f"Het resultaat zou '{source}' overschrijven. Kies een andere map, of noem het "
                "bestand zelf na -o als u dat wilt."
            )
        return target
    # Excel refuses a file whose extension does not match its contents.
    if wanted.lower() in _WORKBOOK_EXTENSIONS and out.suffix.lower() != wanted.lower():
        raise UsageError(
            f"'{out}' is geen bestaande map en eindigt niet op {wanted}. Maak de map eerst, of "
            "pas de naam aan."
        )
    return out


def output_paths(sources: Sequence[Path], out: Path | None) -> list[tuple[Path, Path]]:
    """Each file once, with a place for its result that spoils no input and no other result."""
    unique: dict[object, Path] = {}
    for source in sources:
        unique.setdefault(_identity(source), source)
    if out is not None and len(unique) > 1 and not os.path.isdir(out):  # noqa: PTH112
        raise UsageError(f"Bij meer bestanden moet '{out}' een bestaande map zijn.")
    jobs = [(source, output_path(source, out)) for source in unique.values()]
    taken: dict[str, Path] = {}
    for source, target in jobs:
        victim = unique.get(_identity(target), source)
        if victim != source or (out is None and _identity(target) == _identity(source)):
            raise UsageError(
                f"Het resultaat van '{source}' zou de invoer '{victim}' overschrijven. Laat een "
                "van beide weg, of kies met -o een andere map."
            )
        # Names that differ only in case are one file on Windows, where these folders end up.
        rival = taken.setdefault(os.path.realpath(target).casefold(), source)
        if rival != source:
            raise UsageError(
                f"De resultaten van '{rival}' en '{source}' zouden beide '{target}' heten. "
                "Hernoem een van beide, of bereken ze apart."
            )
    return jobs


def _identity(path: Path) -> object:
    """Equal for all paths to one file, through links too."""
    try:
        status = path.stat()
    except OSError:
        return os.path.realpath(path)
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)
