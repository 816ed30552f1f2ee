"""`steentoets voorbeeld`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.calculate_files import calculate_files


def command(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="[MAP]",
            readable=False,
            show_default=False,
            help="De map voor het voorbeeld. Zonder: de huidige map.",
        ),
    ] = Path(),
) -> int:
    """Schrijf een voorbeeld met een toetsing en een ontwerp, en reken het door.

    Een eerder voorbeeld blijft staan: het nieuwe krijgt dan een volgnummer.
    """
    from xl_addin.commands.example import write_example

    path = write_example(folder, calculated=False)
    return calculate_files([(path, path)])
