"""`steentoets vergelijk`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from steentoets_core.model.editions import (
    EDITION_LABELS,
    EDITIONS,
    UnknownEditionError,
    find_edition,
)
from xl_addin.cli.pages import PageOption, WorkbookArgument, deliver, page_path


def command(
    file: WorkbookArgument,
    other: Annotated[
        Path | None, typer.Argument(metavar="ANDER", readable=False, help="Een tweede werkmap.")
    ] = None,
    editions: Annotated[
        list[str] | None,
        typer.Option(
            "--editie",
            metavar="EDITIE",
            help=f"De editie waarmee wordt gerekend: {EDITION_LABELS} of het volledige nummer. "
            "Geef de optie vaker om edities te vergelijken, elk met de volgende.",
        ),
    ] = None,
    out: PageOption = None,
) -> None:
    """Toon de regels met een andere score of dikte, en de eerste stap waarin ze verschillen.

    Met één werkmap worden de uitkomsten die erin staan vergeleken met een nieuwe berekening. Met
    twee werkmappen, of met meer keren --editie, wordt elke kant berekend. Zonder -o komt het
    resultaat als tekst op het scherm. De werkmappen veranderen niet.
    """
    numbers = _checked(editions or [], most=1 if other else len(EDITIONS))
    target = out and page_path(file, out, "-vergelijking")

    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.compare import compare_books, compare_editions, compare_stored

    book, edition = FileBook.open(file), next(iter(numbers), None)
    if other:
        deliver(compare_books(book, FileBook.open(other), edition=edition), target)
    elif len(numbers) > 1:
        deliver(compare_editions(book, *numbers), target)
    else:
        deliver(compare_stored(book, edition=edition), target)


def _checked(editions: list[str], most: int) -> list[str]:
    if len(editions) > most:
        raise typer.BadParameter(
            f"Geef --editie bij één werkmap hoogstens {len(EDITIONS)} keer, en bij twee werkmappen "
            "één keer."
        )
    try:
        return [find_edition(name).number for name in editions]
    except UnknownEditionError as error:
        raise typer.BadParameter(str(error)) from error
