"""What the commands that give a document share: their options, and where the document goes."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xl_addin.cli.console import one_line, say
from xl_addin.cli.targets import output_path

if TYPE_CHECKING:
    from xl_addin.reports.document import Document

WorkbookArgument = Annotated[
    Path, typer.Argument(metavar="BESTAND", readable=False, help="De werkmap (.xlsx of .xlsm).")
]
PageOption = Annotated[
    Path | None,
    typer.Option(
        "-o",
        "--uit",
        metavar="PAGINA.html",
        readable=False,
        help="Het bestand voor de pagina, of een bestaande map.",
    ),
]


def page_path(source: Path, out: Path | None, suffix: str) -> Path:
    """Only an .html, so that a slip of the keyboard cannot put a page in place of a workbook."""
    target = output_path(source, out, suffix, ".html")
    if out is not None and target != out:  # a folder, which may get several pages of one workbook
        return target.with_stem(source.stem + suffix)
    if target.suffix.lower() not in (".html", ".htm"):
        raise typer.BadParameter(f"'{out}' is geen bestaande map en eindigt niet op .html.")
    return target


def read_numbers(option: str, texts: Sequence[str] | None, unit: str = "") -> list[float]:
    """With a decimal comma or point. One text may hold several, between semicolons."""
    from workbook_template.reading.cells import UnreadableCell, read_number

    try:
        numbers = [read_number(part, unit=unit) for text in texts or () for part in text.split(";")]
    except UnreadableCell as problem:
        raise typer.BadParameter(f"{option}: {problem}") from problem
    return [number for number in numbers if number is not None]


def deliver(document: Document, target: Path | None) -> None:
    if target is None:
        from xl_addin.reports.text import as_text

        say(as_text(document))
        return

    from workbook_template.files.disk import write_atomically
    from xl_addin.cli.progress import progress_bar
    from xl_addin.reports.page import as_page

    with progress_bar("figuren") as progress:
        page = as_page(document, progress)
    write_atomically(target, page.encode())
    say(one_line(f"Opgeslagen: {target}"))
    say(one_line(document.summary))
