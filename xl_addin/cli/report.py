"""`steentoets rapport`"""

from __future__ import annotations

from typing import Annotated

import typer

from xl_addin.cli.options import EditionOption
from xl_addin.cli.pages import PageOption, WorkbookArgument, deliver, page_path
from xl_addin.cli.progress import progress_bar


def command(
    file: WorkbookArgument,
    out: PageOption = None,
    edition: EditionOption = None,
    project: Annotated[
        str, typer.Option("--project", metavar="NAAM", show_default=False, help="Het project.")
    ] = "",
    author: Annotated[
        str,
        typer.Option("--opsteller", metavar="NAAM", show_default=False, help="Wie het opstelt."),
    ] = "",
    checker: Annotated[
        str,
        typer.Option(
            "--controleur", metavar="NAAM", show_default=False, help="Wie het controleert."
        ),
    ] = "",
) -> None:
    """Reken de werkmap door en maak er één pagina van, om af te drukken of mee te sturen.

    Het rapport komt als <naam>-rapport.html naast de werkmap. De werkmap verandert niet. Zonder
    de opties komen de namen van blad Algemeen, of blijven ze open om met de hand in te vullen.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.report import report_book
    from xl_addin.reports.report.outline import Signing

    target = page_path(file, out, "-rapport")
    with progress_bar("regels") as progress:
        document = report_book(
            FileBook.open(file),
            edition=edition,
            progress=progress,
            signing=Signing(project, author, checker),
        )
    deliver(document, target)
