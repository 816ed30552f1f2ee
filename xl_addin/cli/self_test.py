"""`steentoets zelftest`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.console import FAILED, say


def command(
    out: Annotated[
        Path | None,
        typer.Option(
            "-o", "--uit", metavar="UIT", readable=False, help="Het bestand voor het verslag."
        ),
    ] = None,
) -> int:
    """Probeer in een kladwerkmap of Steentoets goed samenwerkt met het Excel dat open staat.

    Het verslag bevat geen gegevens van u, zodat u het kunt doorsturen.
    """
    from xl_addin.excel.from_outside import reached_excel
    from xl_addin.excel.self_test import run_self_test

    if out is not None and out.suffix.lower() != ".txt":
        raise typer.BadParameter(f"Het verslag is tekst: laat '{out}' eindigen op .txt.")
    with reached_excel() as app:
        report = run_self_test(app)
    say(report.text())
    say(f"Dit verslag staat in {report.save(out)}.")
    return FAILED if report.failures else 0
