"""`steentoets faalkans`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.console import one_line, say
from xl_addin.cli.options import EditionOption
from xl_addin.cli.pages import WorkbookArgument
from xl_addin.cli.progress import progress_bar
from xl_addin.cli.targets import output_path


def command(
    file: WorkbookArgument,
    more_waves: Annotated[
        list[Path] | None, typer.Argument(metavar="QVAR", readable=False, hidden=True)
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--uit",
            metavar="UIT",
            readable=False,
            help="Het bestand of de map voor het resultaat; met --vrtool altijd een map.",
        ),
    ] = None,
    edition: EditionOption = None,
    waves: Annotated[
        list[Path] | None,
        typer.Option(
            "--vrtool",
            metavar="QVAR...",
            readable=False,
            help="Neem de golven uit deze Qvar-bestanden van VRTOOL, en schrijf zijn "
            "ZST-bestanden voor de bestaande steen. De werkmap verandert dan niet.",
        ),
    ] = None,
    sheet: Annotated[
        str | None,
        typer.Option("--blad", metavar="BLAD", help="Met --vrtool: toetsing of ontwerp."),
    ] = None,
) -> int:
    """Bereken de kans dat de toplaag bezwijkt onder golven. Dat is geen overstromingskans.

    Het resultaat komt als <naam>-faalkans naast de werkmap. Niveau 1 (landelijke afspraak) vraagt
    golven op blad Faalkansgolven, niveau 2 uw eigen spreidingen op blad Faalkansinvoer. Ontbreken
    die bladen, dan komen ze erbij: vul ze in, en geef de opdracht opnieuw voor dat bestand.
    """
    if waves:
        from xl_addin.cli.vrtool import write_relations

        return write_relations(file, [*waves, *(more_waves or ())], out, edition, sheet)
    if more_waves:
        raise typer.BadParameter("Geef één werkmap op. Bestanden van VRTOOL komen na --vrtool.")
    if sheet:
        raise typer.BadParameter("--blad hoort bij --vrtool; zonder die optie tellen alle bladen.")
    _fill_sheets(file, output_path(file, out, "-faalkans"), edition)
    return 0


def _fill_sheets(file: Path, target: Path, edition: str | None) -> None:
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.probability import fill_probability_sheets

    book = FileBook.open(file)
    with progress_bar("regels") as progress:
        outcome = fill_probability_sheets(book, edition=edition, progress=progress)
    book.save(target)
    for line in (f"Opgeslagen: {target}", *outcome.summary):
        say(one_line(line))
