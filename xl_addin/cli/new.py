"""`steentoets nieuw`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from steentoets_core.model.editions import find_edition
from xl_addin.cli.console import one_line, say
from xl_addin.cli.options import EditionOption
from xl_addin.commands.new import EXTENSION, new_workbook


def command(
    file: Annotated[
        Path, typer.Argument(metavar="BESTAND", readable=False, help="De nieuwe werkmap (.xlsx).")
    ],
    edition: EditionOption = None,
) -> None:
    """Maak een lege werkmap, voor editie 2015 tenzij u een andere kiest.

    Editie 2010 en 2015 zijn niet bevestigd met uitkomsten van het oorspronkelijke programma; neem
    voor nieuw werk --editie 20. Een bestaand bestand wordt nooit overschreven.
    """
    path = file if file.suffix or not file.name else file.with_suffix(EXTENSION)
    if path.suffix.lower() != EXTENSION:
        raise typer.BadParameter(f"De naam '{file}' moet op {EXTENSION} eindigen.")
    chosen = find_edition(edition or "2015")
    new_workbook(path, chosen.number)
    say(f"Nieuwe werkmap voor editie {chosen.number}: {one_line(path)}")
    if chosen.caveat:
        say(f"{chosen.caveat} Kies voor nieuw werk editie 20, met --editie 20 of op blad Algemeen.")
