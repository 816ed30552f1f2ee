"""The options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from steentoets_core.model.editions import EDITION_LABELS, UnknownEditionError, find_edition
from steentoets_core.model.messages import SteentoetsError

if TYPE_CHECKING:
    from workbook_template.book import Book
    from workbook_template.catalogue.sheets import Mode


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
        help=f"De editie van de rekenregels: {EDITION_LABELS} of het volledige nummer.",
    ),
]
FixedLevelOption = Annotated[
    bool,
    typer.Option(
        "--vaste-waterstand",
        help="Reken de toplaag alleen bij de waterstand bij de norm of het ontwerppeil, zonder "
        "naar de maatgevende te zoeken. Voor het narekenen van een gootproef.",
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
RowOption = Annotated[int, typer.Option("--rij", metavar="N", help="Het rijnummer in Excel.")]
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
