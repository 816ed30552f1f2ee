"""`steentoets ontwerptabel`"""

from __future__ import annotations

from typing import Annotated

import typer

from xl_addin.cli.options import EditionOption, choose_mode
from xl_addin.cli.pages import PageOption, WorkbookArgument, deliver, page_path, read_numbers
from xl_addin.cli.progress import progress_bar


def command(
    file: WorkbookArgument,
    row: Annotated[
        int | None,
        typer.Option(
            "--rij",
            metavar="N",
            help="Een rij van het dwarsprofiel op blad ONTWERP. Zonder deze optie: alle.",
        ),
    ] = None,
    step: Annotated[
        str, typer.Option("--stap", metavar="METER", help="Op veelvouden hiervan wordt afgerond.")
    ] = "0,05",
    densities: Annotated[
        list[str] | None,
        typer.Option(
            "--dichtheid",
            metavar="KG/M3",
            help="Een dichtheid; mag vaker. Zonder deze optie: 2300, 2400 tot en met 2900.",
        ),
    ] = None,
    codes: Annotated[
        list[str] | None,
        typer.Option(
            "--type",
            metavar="CODE",
            help="Een type zuil, zoals 27,1; mag vaker. Zonder deze optie: alle betonzuilen.",
        ),
    ] = None,
    out: PageOption = None,
    edition: EditionOption = None,
    sheet: Annotated[
        str, typer.Option("--blad", metavar="BLAD", help="De naam van een kopie van ONTWERP.")
    ] = "ontwerp",
) -> None:
    """Geef voor elke steenzetting op blad ONTWERP de benodigde dikte per type zuil en dichtheid.

    Elke dikte is naar boven afgerond en daarna nagerekend. Zonder -o komt de tabel als tekst op
    het scherm. De werkmap verandert niet.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.design_table import design_table

    target = out and page_path(file, out, "-ontwerptabel")
    steps = read_numbers("--stap", [step], "m")
    if len(steps) != 1 or not 0.001 <= steps[0] <= 1:
        raise typer.BadParameter("Geef bij --stap één getal tussen 0,001 en 1 m, zoals 0,05.")
    kilograms, types = (
        read_numbers("--dichtheid", densities, "kg/m3"),
        read_numbers("--type", codes),
    )
    book = FileBook.open(file)
    mode = choose_mode(book, sheet)
    if not mode.design:
        raise typer.BadParameter(f"Werkblad {mode.sheet} is geen ontwerp.")
    with progress_bar("dwarsprofielen") as progress:
        document = design_table(
            book,
            row,
            mode=mode,
            edition=edition,
            step=steps[0],
            densities=kilograms,
            codes=types,
            progress=progress,
        )
    deliver(document, target)
