"""`steentoets converteer`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.console import one_line, say
from xl_addin.cli.options import EditionOption
from xl_addin.cli.targets import output_path


def command(
    old: Annotated[
        Path,
        typer.Argument(metavar="OUD", readable=False, help="Een werkmap (.xlsx of .xlsm)."),
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--uit",
            metavar="NIEUW",
            readable=False,
            help="De nieuwe werkmap (.xlsx), of een bestaande map daarvoor.",
        ),
    ] = None,
    edition: EditionOption = None,
    with_2014: Annotated[
        bool,
        typer.Option(
            "--met-2014",
            help="Voeg de regels van het blad 'Invoer van Steentoets2014' aan TOETSING toe. Is "
            "TOETSING leeg, dan gebeurt dat vanzelf.",
        ),
    ] = False,
) -> None:
    """Zet invoer, golven, instellingen en eigen kolommen over naar een nieuwe werkmap.

    Die komt als <naam>-geconverteerd.xlsx naast de oude. Er wordt geen bestand overschreven.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.convert import convert
    from xl_addin.commands.new import EXTENSION

    target = output_path(old, out, "-geconverteerd", EXTENSION)
    notes = convert(FileBook.open(old), target, edition=edition, with_2014=with_2014)
    say(f"Geconverteerd naar {one_line(target)}")
    for note in notes:
        say(f"- {one_line(note)}")
