"""The options that several commands share, and where a command's result goes."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from steentoets_core.model.editions import UnknownEditionError, find_edition
from steentoets_core.model.messages import SteentoetsError

if TYPE_CHECKING:
    from workbook_template.book import Book
    from workbook_template.catalogue.sheets import Mode

_WORKBOOK_EXTENSIONS = (".xlsx", ".xlsm")


def _checked_edition(name: str | None) -> str | None:
    try:
        return None if name is None else find_edition(name).number
    except UnknownEditionError as error:
        raise typer.BadParameter(str(error)) from error


EditionOption = Annotated[
    str | None,
    typer.Option(
        "--editie",
        metavar="EDITIE",
        callback=_checked_edition,
        help="De editie van de rekenregels: 2015, 17, 19, 20 of het volledige nummer.",
    ),
]
OutOption = Annotated[
    Path | None,
    typer.Option(
        "-o",
        "--uit",
        metavar="UIT",
        readable=False,
        help="Het bestand voor het resultaat, of een bestaande map waarin het resultaat de naam "
        "van zijn werkmap houdt.",
    ),
]
SheetOption = Annotated[
    str | None,
    typer.Option(
        "--blad",
        metavar="BLAD",
        help="toetsing, ontwerp, of de naam van een kopie daarvan. Zonder deze optie: het eerste "
        "blad dat is ingevuld.",
    ),
]


def choose_mode(book: Book, sheet: str | None) -> Mode:
    """The sheet that --blad names, or else the first one that is visible and filled in."""
    from workbook_template.book import find_sheet
    from workbook_template.reading.modes import main_modes, mode_of
    from workbook_template.reading.sheet import filled_modes

    if sheet is None:
        if modes := filled_modes(book):
            return modes[0]
        raise SteentoetsError("Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer.")
    by_label = (mode for mode in main_modes(book) if mode.label == sheet.lower())
    if mode := next(by_label, None) or mode_of(book, find_sheet(book, sheet) or ""):
        return mode
    raise typer.BadParameter("Kies bij --blad toetsing of ontwerp, of de naam van een kopie.")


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
            raise typer.BadParameter(
                f"Het resultaat zou '{source}' overschrijven. Kies een andere map, of noem het "
                "bestand zelf na -o als u dat wilt."
            )
        return target
    # Excel refuses a file whose extension does not match its contents.
    if wanted.lower() in _WORKBOOK_EXTENSIONS and out.suffix.lower() != wanted.lower():
        raise typer.BadParameter(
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
        raise typer.BadParameter(f"Bij meer bestanden moet '{out}' een bestaande map zijn.")
    jobs = [(source, output_path(source, out)) for source in unique.values()]
    taken: dict[str, Path] = {}
    for source, target in jobs:
        victim = unique.get(_identity(target), source)
        if victim != source or (out is None and _identity(target) == _identity(source)):
            raise typer.BadParameter(
                f"Het resultaat van '{source}' zou de invoer '{victim}' overschrijven. Laat een "
                "van beide weg, of kies met -o een andere map."
            )
        # Names that differ only in case are one file on Windows, where these folders end up.
        rival = taken.setdefault(os.path.realpath(target).casefold(), source)
        if rival != source:
            raise typer.BadParameter(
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
