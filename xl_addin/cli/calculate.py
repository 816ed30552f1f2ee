"""`steentoets bereken`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.calculate_files import calculate_files
from xl_addin.cli.console import one_line, say
from xl_addin.cli.options import EditionOption, OutOption
from xl_addin.cli.targets import output_paths


def command(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="BESTAND", readable=False, help="Werkmappen (.xlsx of .xlsm)."),
    ] = None,
    out: OutOption = None,
    edition: EditionOption = None,
    is_open: Annotated[
        bool,
        typer.Option(
            "--open",
            help="Bereken de werkmap die in Excel open staat, zonder macro's. Opslaan doet u zelf.",
        ),
    ] = False,
) -> int:
    """Reken de bladen TOETSING en ONTWERP en hun kopieën door, met de editie van de werkmap zelf.

    Het resultaat komt als <naam>-berekend naast de werkmap. De werkmap zelf wordt alleen
    overschreven als u haar na -o noemt.
    """
    if is_open and (files or out):
        raise typer.BadParameter("Bij --open horen geen bestanden en geen -o.")
    if is_open:
        return _calculate_open(edition)
    if not files:
        raise typer.BadParameter("BESTAND ontbreekt. Noem een werkmap, of kies --open.")
    return calculate_files(output_paths(files, out), edition)


def _calculate_open(edition: str | None) -> int:
    from workbook_template.derived.left_out import left_out
    from xl_addin.cli.outcomes import print_remarks, print_scores
    from xl_addin.cli.progress import progress_bar
    from xl_addin.excel.from_outside import active_session, calculate_open, reached_excel
    from xl_addin.reports.summary import summarise

    with reached_excel() as app, progress_bar("regels") as progress:
        session = active_session(app)
        say(one_line(f"In Excel staat open: {session.book.name}"))
        summaries = [summarise(sheet) for sheet in calculate_open(session, edition, progress)]
        untouched = [] if summaries else [note.text for note in left_out(session.book, ())]
    print_remarks(summaries, untouched)
    print_scores(summaries)
    if summaries:
        say("\nDe uitkomsten staan in de werkmap. Die is nog niet opgeslagen.")
    return 0
