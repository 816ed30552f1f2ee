"""`steentoets golven`"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from steentoets_core.model.messages import SteentoetsError
from xl_addin.cli.console import FAILED, complain, one_line, print_table, say
from xl_addin.cli.options import OutOption, choose_mode
from xl_addin.cli.pages import WorkbookArgument, read_numbers
from xl_addin.cli.targets import output_path

if TYPE_CHECKING:
    from xl_addin.commands.riskeer import Calculation
    from xl_addin.commands.waves import Assignment


def command(
    file: WorkbookArgument,
    export: Annotated[
        Path, typer.Argument(metavar="EXPORT", readable=False, help="De export uit Riskeer (.csv).")
    ],
    stretches: Annotated[
        list[str] | None,
        typer.Option(
            "--vak",
            metavar="BEREKENING=VAN:TOT",
            help="Het vak waar een berekening bij hoort; mag vaker. Noem de berekening bij haar "
            "naam of nummer. Is er maar één, dan volstaat VAN:TOT.",
        ),
    ] = None,
    sheet: Annotated[
        str, typer.Option("--blad", metavar="BLAD", help="De golven voor toetsing of voor ontwerp.")
    ] = "toetsing",
    interpolate: Annotated[
        bool,
        typer.Option(
            "--interpoleer", help="Ga ook door als niet alle waterstanden op het blad passen."
        ),
    ] = False,
    levels: Annotated[
        list[str] | None,
        typer.Option(
            "--waterstanden",
            metavar='"A;B;C"',
            help="Interpoleer naar deze drie tot acht waterstanden, in m+NAP.",
        ),
    ] = None,
    out: OutOption = None,
) -> int:
    """Vul Toetsgolven of Ontwerpgolven met de golfcondities die Riskeer heeft geëxporteerd.

    Zonder --vak ziet u welke berekeningen de export heeft. Het resultaat komt als <naam>-golven
    naast de werkmap, en moet daarna nog worden berekend.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.riskeer import read_export
    from xl_addin.commands.waves import plan_waves, write_waves

    target, chosen = output_path(file, out, "-golven"), read_numbers("--waterstanden", levels)
    book, calculations = FileBook.open(file), read_export(export)
    mode = choose_mode(book, sheet)
    if not stretches:
        _list(calculations)
        raise typer.BadParameter("Zeg bij welk vak een berekening hoort, zoals --vak 1=10,0:10,4.")
    plan = plan_waves(book, mode, [_assignment(text, calculations) for text in stretches], chosen)
    if plan.objection and not (interpolate or chosen):
        complain(one_line(f"Fout: {plan.objection} Er is niets opgeslagen."))
        complain("Met --interpoleer gebeurt het volgende:")
        complain("\n".join(f"- {one_line(note)}" for note in plan.notes))
        return FAILED
    write_waves(book, plan)
    book.save(target)
    for line in (f"Opgeslagen: {target}", plan.summary, *(f"- {note}" for note in plan.notes)):
        say(one_line(line))
    return 0


def _list(calculations: Sequence[Calculation]) -> None:
    rows = [
        (number, each.label, *(len(each.tables.get(table, ())) for table in ("columns", "blocks")))
        for number, each in enumerate(calculations, 1)
    ]
    print_table(("Nr", "Berekening", "Waterstanden voor zuilen", "voor blokken"), rows)


def _assignment(text: str, calculations: Sequence[Calculation]) -> Assignment:
    from xl_addin.commands.waves import Assignment, parse_stretch

    name, _, bounds = text.rpartition("=")
    try:
        return Assignment(_named(" ".join(name.split()), calculations), *parse_stretch(bounds))
    except SteentoetsError as error:
        raise typer.BadParameter(f"--vak: {error}") from error


def _named(name: str, calculations: Sequence[Calculation]) -> Calculation:
    """A name goes before a number, since calculations may be called 1, 2 and 3."""
    found = [each for each in calculations if each.label == name]
    found = found or [
        c for c in calculations if name.casefold() in ("", c.name.casefold(), c.label.casefold())
    ]
    found = found or [each for number, each in enumerate(calculations, 1) if str(number) == name]
    if len(found) == 1:
        return found[0]
    _list(calculations)
    problem = (
        f"Berekening '{name}' staat niet in de export."
        if not found
        else "Er is meer dan één berekening."
    )
    raise SteentoetsError(f"{problem} Noem er een uit de lijst, zoals --vak 1=10,0:10,4.")
