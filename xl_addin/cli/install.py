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


def command(
    folder: FolderOption = None,
    with_shortcuts: Annotated[
        bool,
        typer.Option(
            "--snelkoppelingen",
            help="Zet ook twee snelkoppelingen op het bureaublad, die zonder macro's rekenen.",
        ),
    ] = False,
) -> None:
    """Installeer de invoegtoepassing voor Excel. Beheerdersrechten zijn niet nodig.

    Ze gebruikt de Python waarmee u deze opdracht geeft. Sluit Excel eerst.
    """
    from xl_addin.excel.setup.installation import install
    from xl_addin.excel.setup.shortcuts import make_shortcuts

    # These go first: they are for the very PCs on which the add-in cannot be installed.
    for path in make_shortcuts() if with_shortcuts else ():
        say(f"Op het bureaublad staat '{path.stem}'.")
    say(f"De invoegtoepassing staat in {install(folder)} en gebruikt {sys.executable}.")
    if folder is None:
        say("Start Excel opnieuw; het lint heeft dan een tabblad Steentoets.")
    else:
        say("Voeg haar in Excel toe met Bestand, Opties, Invoegtoepassingen, Start, Bladeren.")
    if not with_shortcuts:
        say("Mag Excel geen macro's uitvoeren? Installeer dan met --snelkoppelingen.")
