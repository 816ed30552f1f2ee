"""`steentoets installeer`"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.console import say

FolderOption = Annotated[
    Path | None,
    typer.Option(
        "--map",
        metavar="MAP",
        readable=False,
        help="De map van de invoegtoepassing. Zonder deze optie: uw map XLSTART van Excel.",
    ),
]


def command(folder: FolderOption = None) -> None:
    """Installeer de invoegtoepassing voor Excel. Beheerdersrechten zijn niet nodig.

    Ze gebruikt de Python waarmee u deze opdracht geeft. Sluit Excel eerst.
    """
    from xl_addin.excel.setup.installation import install

    say(f"De invoegtoepassing staat in {install(folder)} en gebruikt {sys.executable}.")
    if folder is None:
        say("Start Excel opnieuw; het lint heeft dan een tabblad Steentoets.")
    else:
        say("Voeg haar in Excel toe met Bestand, Opties, Invoegtoepassingen, Start, Bladeren.")
