"""`steentoets maatwerk`"""

from __future__ import annotations

import inspect
from pathlib import Path
from typing import Annotated

import typer

from steentoets_core.analysis.tailored.study import PARAMETERS, check_given
from steentoets_core.analysis.tailored.values import Parameter
from steentoets_core.model.messages import SteentoetsError
from xl_addin.cli.options import EditionOption, RowOption, SheetOption, choose_mode
from xl_addin.cli.pages import PageOption, WorkbookArgument, deliver, page_path, read_numbers
from xl_addin.cli.progress import progress_bar


def command(
    file: WorkbookArgument,
    row: RowOption,
    sheet: SheetOption = None,
    record: Annotated[
        Path | None,
        typer.Option(
            "--reeks",
            metavar="DRUKKEN.csv",
            readable=False,
            help="Gemeten of berekende drukken op het talud, voor de klemming. De kopregel noemt "
            "de tijd en het niveau van elke drukopnemer, zoals 'tijd [s];1,5;2,0;2,5'. Daaronder "
            "staan stijghoogten in m+NAP, of drukken als de kop '1,5 [kPa]' is.",
        ),
    ] = None,
    out: PageOption = None,
    edition: EditionOption = None,
    **typed: str | None,
) -> None:
    """Pas de onderzoeksmodellen voor afschuiven en klemming toe op één regel.

    Ze hebben geen veiligheidsfactoren en veranderen geen score. Zonder -o komt de uitkomst als
    tekst op het scherm; met -o wordt het een pagina met figuren. De werkmap verandert niet.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.tailored import TailoredRow

    texts = {option: typed[_name(option)] for option in PARAMETERS}
    given = {option: _number(option, text) for option, text in texts.items() if text is not None}
    target = out and page_path(file, out, f"-maatwerk-{(sheet or 'rij').lower()}-{row}")
    book = FileBook.open(file)
    chosen = TailoredRow(book, choose_mode(book, sheet), row, edition)
    with progress_bar("tijdstappen") as progress:
        document = chosen.page(given, record, progress)
    deliver(document, target)


def _number(option: str, text: str) -> float:
    numbers = read_numbers(f"--{option}", [text])
    try:
        if len(numbers) != 1:
            raise SteentoetsError("Geef één getal.")
        check_given({option: numbers[0]})
    except SteentoetsError as error:
        raise typer.BadParameter(f"--{option}: {error}") from error
    return numbers[0]


def _name(option: str) -> str:
    return option.replace("-", "_")


def _as_option(parameter: Parameter) -> inspect.Parameter:
    option = typer.Option(f"--{parameter.option}", metavar="GETAL", help=parameter.question)
    return inspect.Parameter(
        _name(parameter.option),
        inspect.Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[str | None, option],
    )


# Typer reads the signature, so that gets an option for each parameter of the studies.
*_FIXED, _ = inspect.signature(command, eval_str=True).parameters.values()
_SIGNATURE = inspect.Signature([*_FIXED, *map(_as_option, PARAMETERS.values())])
command.__signature__ = _SIGNATURE  # type: ignore[attr-defined]
command.__annotations__ = {name: each.annotation for name, each in _SIGNATURE.parameters.items()}
