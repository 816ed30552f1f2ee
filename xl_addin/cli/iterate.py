"""`steentoets itereer`"""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xl_addin.cli.console import one_line, print_table, say
from xl_addin.cli.options import (
    EditionOption,
    FixedLevelOption,
    OutOption,
    SheetOption,
    choose_mode,
)
from xl_addin.cli.pages import read_numbers
from xl_addin.cli.progress import progress_bar
from xl_addin.cli.targets import output_path

if TYPE_CHECKING:
    from steentoets_core.model.results import Result
    from workbook_template.writing.results import CalculatedSheet
    from xl_addin.commands.iterate import Quantity

_QUANTITIES: dict[str, Quantity] = {"hs": "hs", "d": "d", "rho": "rho"}


def command(
    name: Annotated[str, typer.Argument(metavar="GROOTHEID", help="hs, d of rho.")],
    file: Annotated[
        Path, typer.Argument(metavar="BESTAND", readable=False, help="De werkmap (.xlsx of .xlsm).")
    ],
    row: Annotated[
        int | None,
        typer.Option("--rij", metavar="N", help="Alleen het dwarsprofiel waar deze rij bij hoort."),
    ] = None,
    sheet: SheetOption = None,
    out: OutOption = None,
    edition: EditionOption = None,
    steepness: Annotated[
        str | None,
        typer.Option("--steilheid", metavar="SOP", help="Bij hs: de golfsteilheid, zoals 0,04."),
    ] = None,
    wave_count: Annotated[
        str | None,
        typer.Option("--golven", metavar="AANTAL", help="Bij hs: het aantal golven, zoals 1000."),
    ] = None,
    fixed_level: FixedLevelOption = False,
) -> None:
    """Zoek per regel de golfhoogte, dikte of soortelijke massa waarbij de toplaag net stabiel is.

    Bij d en rho vervangt de gevonden waarde de invoer. Bij hs staat zij in de kolom Hm0;
    --steilheid en --golven gelden dan voor de regels waar de verborgen kolommen IA en IB leeg zijn.
    Het resultaat komt als <naam>-itereer-<grootheid> naast de werkmap.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.cli.outcomes import print_scores, problems
    from xl_addin.commands.iterate import iterate_book
    from xl_addin.reports.summary import summarise

    quantity = _QUANTITIES.get(name.lower())
    if quantity is None:
        raise typer.BadParameter(f"'{name}' is geen grootheid: begin met hs, d of rho.")
    defaults = _wave_defaults(steepness, wave_count)
    if defaults and quantity != "hs":
        raise typer.BadParameter("--steilheid en --golven horen alleen bij hs.")
    target = output_path(file, out, f"-itereer-{quantity}")
    book = FileBook.open(file)
    mode = choose_mode(book, sheet)
    with progress_bar("regels") as progress:
        calculated = iterate_book(
            book,
            mode,
            quantity,
            row=row,
            edition=edition,
            progress=progress,
            defaults=defaults,
            fixed_level=fixed_level,
        )
    book.save(target)

    summary = summarise(calculated)
    say(one_line(f"Opgeslagen: {target}"))
    for line in problems(summary):
        say(f"  {one_line(line)}")
    _print_found(calculated, quantity)
    print_scores([summary])


def _wave_defaults(steepness: str | None, wave_count: str | None) -> dict[str, float]:
    from workbook_template.catalogue.sheets import ASSESSMENT

    defaults = {}
    for option, field, text in (
        ("--steilheid", "iteration_steepness", steepness),
        ("--golven", "iteration_wave_count", wave_count),
    ):
        if text is not None:
            column = ASSESSMENT.input(field)
            numbers, span = read_numbers(option, [text], column.unit), column.plausible
            if span and (len(numbers) != 1 or not span.holds(numbers[0])):
                limits = f"{span.low:g} tot {span.high:g}".replace(".", ",")
                raise typer.BadParameter(f"Geef bij {option} één getal van {limits}.")
            defaults[field] = numbers[0]
    return defaults


def _print_found(calculated: CalculatedSheet, quantity: Quantity) -> None:
    """With the score, because a search may end at its limit rather than at a stable top layer."""
    from xl_addin.commands.iterate import changed_inputs

    results = dict(calculated.by_row())
    say()
    if quantity == "hs":
        heights = [
            (row, _decimal(result.number("hs"), 3), _outcome(result))
            for row, result in results.items()
            if math.isfinite(result.stability) and math.isfinite(result.number("hs"))
        ]
        if heights:
            print_table(("Rij", "Hm0 [m]", "Score toplaag"), heights)
        else:
            say("Er is voor geen enkele regel een golfhoogte gevonden.")
    elif changes := changed_inputs(calculated, quantity):
        digits, unit = (3, "m") if quantity == "d" else (0, "kg/m3")
        lines = [
            (c.address, _decimal(c.old, digits), _decimal(c.new, digits), _outcome(results[c.row]))
            for c in changes
        ]
        print_table(("Cel", f"Was [{unit}]", f"Wordt [{unit}]", "Score toplaag"), lines)
    else:
        say("De invoer is niet veranderd.")


def _outcome(result: Result) -> str:
    from xl_addin.commands.iterate import has_converged

    score = str(result.values.get("score_toplaag") or "?")
    return score if has_converged(result) else f"{score} (geen grens gevonden)"


def _decimal(value: float | None, digits: int) -> str:
    return "" if value is None else f"{value:.{digits}f}".replace(".", ",")
