"""`steentoets installeer`"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from steentoets_core.model.messages import SteentoetsError
from xl_addin.cli.console import FAILED, complain, one_line, say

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
) -> int:
    """Installeer de invoegtoepassing voor Excel. Beheerdersrechten zijn niet nodig.

    Ze gebruikt de Python waarmee u deze opdracht geeft. Sluit Excel eerst.
    """
    from xl_addin.excel.setup.installation import install

    # These go first: they are for the very PCs on which the add-in cannot be installed.
    status = _make_shortcuts() if with_shortcuts else 0
    say(f"De invoegtoepassing staat in {install(folder)} en gebruikt {sys.executable}.")
    if folder is None:
        say("Start Excel opnieuw; het lint heeft dan een tabblad Steentoets.")
    else:
        say("Voeg haar in Excel toe met Bestand, Opties, Invoegtoepassingen, Start, Bladeren.")
    if not with_shortcuts:
        say("Mag Excel geen macro's uitvoeren? Installeer dan met --snelkoppelingen.")
    return status


def _make_shortcuts() -> int:
    """A locked desktop must not keep the add-in from being installed."""
    from xl_addin.excel.setup.shortcuts import make_shortcuts

    try:
        for path in make_shortcuts():
            say(f"Op het bureaublad staat '{path.stem}'.")
    except SteentoetsError as error:
        complain(f"Fout: {one_line(error)}")
        return FAILED
    return 0
