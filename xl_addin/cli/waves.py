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
            "naam, nummer of HB-locatie. Is er maar één, dan volstaat VAN:TOT.",
        ),
    ] = None,
    stretch_file: Annotated[
        Path | None,
        typer.Option(
            "--vakken",
            metavar="TABEL",
            readable=False,
            help="Een .csv of .xlsx met de kolommen Berekening of Locatie, Van en Tot.",
        ),
    ] = None,
    for_probability: Annotated[
        bool,
        typer.Option("--faalkans", help="Vul Faalkansgolven, ook met één doelkans per vak."),
    ] = False,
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

    Krijgt een vak meer dan één doelkans, dan gaan de golven naar Faalkansgolven. Die voor gras gaan
    naar Grasgolven. Zonder --vak of --vakken ziet u welke berekeningen de export heeft. Het
    resultaat komt als <naam>-golven naast de werkmap, en moet daarna nog worden berekend.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands import waves
    from xl_addin.commands.riskeer import read_export

    target, chosen = output_path(file, out, "-golven"), read_numbers("--waterstanden", levels)
    book, calculations = FileBook.open(file), read_export(export)
    mode = choose_mode(book, sheet)
    if not (stretches or stretch_file):
        _list(calculations)
        raise typer.BadParameter("Zeg bij welk vak een berekening hoort, zoals --vak 1=10,0:10,4.")
    assignments = [each for text in stretches or () for each in _assignments(text, calculations)]
    unused = []
    if stretch_file:
        assignments += waves.read_stretch_file(stretch_file, calculations)
        unused = waves.unused_note(calculations, assignments)
    if for_probability:
        unused += waves.skip_grass([each.calculation for each in assignments])
        assignments = [each for each in assignments if not each.calculation.is_grass]
    if chosen and (for_probability or waves.has_several_probabilities(assignments)):
        raise typer.BadParameter("Laat --waterstanden weg: op Faalkansgolven passen ze allemaal.")
    if chosen and all(each.calculation.is_grass for each in assignments):
        raise typer.BadParameter("Laat --waterstanden weg: op Grasgolven passen ze allemaal.")
    plan = waves.plan_import(book, mode, assignments, chosen, for_probability=for_probability)
    if plan.objection and not (interpolate or chosen):
        complain(one_line(f"Fout: {plan.objection} Er is niets opgeslagen."))
        complain("Met --interpoleer gebeurt het volgende:")
        complain("\n".join(f"- {one_line(note)}" for note in plan.notes))
        return FAILED
    plan.write()
    book.save(target)
    notes = (f"- {note}" for note in (*plan.notes, *unused))
    for line in (f"Opgeslagen: {target}", plan.summary, *notes):
        say(one_line(line))
    return 0


def _list(calculations: Sequence[Calculation]) -> None:
    from xl_addin.commands.riskeer import DIRECTED_IMPACT, IMPACT, RUN_UP

    has_stone = not all(each.is_grass for each in calculations)
    shown = {"columns": "zuilen", "blocks": "blokken"} if has_stone else {}
    loads = (IMPACT, DIRECTED_IMPACT, RUN_UP)
    shown |= {load: load for load in loads if any(load in each.tables for each in calculations)}
    rows = [
        (number, c.label, *(len(c.tables.get(table, ())) for table in shown), c.location)
        for number, c in enumerate(calculations, 1)
    ]
    first, *others = (f"voor {name}" for name in shown.values())
    print_table(("Nr", "Berekening", f"Waterstanden {first}", *others, "Locatie"), rows)


def _assignments(text: str, calculations: Sequence[Calculation]) -> list[Assignment]:
    from xl_addin.commands.waves import Assignment, choose, parse_stretch

    name, _, bounds = text.rpartition("=")
    try:
        meant = choose(" ".join(name.split()), calculations)
    except SteentoetsError as error:
        _list(calculations)
        advice = "Noem er een uit de lijst, zoals --vak 1=10,0:10,4."
        raise typer.BadParameter(f"--vak: {error} {advice}") from error
    try:
        return [Assignment(calculation, *parse_stretch(bounds)) for calculation in meant]
    except SteentoetsError as error:
        raise typer.BadParameter(f"--vak: {error}") from error
