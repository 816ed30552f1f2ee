"""`steentoets gras`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.console import one_line, say
from xl_addin.cli.options import EditionOption, OutOption
from xl_addin.cli.targets import output_path


def command(
    file: Annotated[
        Path, typer.Argument(metavar="BESTAND", readable=False, help="De werkmap (.xlsx of .xlsm).")
    ],
    out: OutOption = None,
    edition: EditionOption = None,
) -> None:
    """Beoordeel al het gras op erosie en afschuiven, en vul blad Gras.

    Het resultaat komt als <naam>-gras naast de werkmap. Vul daarin op blad Gras de
    zodekwaliteit in, en de grondgegevens waar het om vraagt. De golven voor gras horen op blad
    Grasgolven. Geef de opdracht dan opnieuw voor dat bestand. De kolommen en scores van Steentoets
    veranderen niet.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.grass import fill_grass_sheet

    target = output_path(file, out, "-gras")
    book = FileBook.open(file)
    outcome = fill_grass_sheet(book, edition=edition)
    book.save(target)
    say(one_line(f"Opgeslagen: {target}"))
    say(outcome.summary)
