"""Running one command through Typer, with every failure as a Dutch line and an exit status."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperCommand

from steentoets_core.model.messages import SteentoetsError
from xl_addin.cli.console import (
    FAILED,
    INTERRUPTED,
    WRONG_USAGE,
    complain,
    one_line,
    output_is_closed,
    printable,
)
from xl_addin.cli.dutch import translate_help, translate_usage_error

_HELP_OPTIONS = ("-h", "--help")


class _DutchCommand(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        for kind, title in (("argument", "Argumenten"), ("option", "Opties")):
            parameters = (p for p in self.get_params(ctx) if p.param_type_name == kind)
            records = [record for p in parameters if (record := p.get_help_record(ctx))]
            lines = [
                (
                    term.split()[0] if kind == "argument" else translate_help(term),
                    translate_help(text),
                )
                for term, text in records
            ]
            if lines:
                with formatter.section(title):
                    formatter.write_dl(lines)

    def get_help(self, ctx: Any) -> str:
        return printable(translate_help(super().get_help(ctx)), sys.stdout)


def invoke(name: str, module: str, arguments: Sequence[str]) -> int:
    try:
        app = typer.Typer(add_completion=False, rich_markup_mode=None)
        app.command(
            name,
            cls=_DutchCommand,
            options_metavar="[OPTIES]",
            context_settings={"help_option_names": list(_HELP_OPTIONS)},
        )(import_module(f"{__package__}.{module}").command)
        command = typer.main.get_command(app)
        status = command.main(list(arguments), f"steentoets {name}", standalone_mode=False)
    except typer.Abort:
        return INTERRUPTED
    except Exception as error:
        if output_is_closed(error):
            raise
        return _report(name, error)
    return status if isinstance(status, int) else 0


def describe(error: Exception) -> str:
    """One line for any failure. For a fault of our own it says where, to make a report useful."""
    if isinstance(error, SteentoetsError):
        return one_line(error)
    if isinstance(error, MemoryError):
        return "Er is te weinig geheugen. Sluit andere programma's, of splits de werkmap."
    frames = traceback.extract_tb(error.__traceback__)[-1:]
    where = "".join(f" in {Path(frame.filename).name}, regel {frame.lineno}" for frame in frames)
    return one_line(
        f"Steentoets liep vast op een onverwachte fout ({type(error).__name__}{where}: {error}). "
        "Meld dit aan de beheerder van het programma."
    )


def _report(name: str, error: Exception) -> int:
    # Typer's usage errors have no public base class that all its versions share.
    if getattr(error, "exit_code", None) == WRONG_USAGE and hasattr(error, "format_message"):
        complain(f"Fout: {one_line(translate_usage_error(error.format_message()))}")
        complain(f"Zie 'steentoets {name} --help'.")
        return WRONG_USAGE
    complain(f"Fout: {describe(error)}")
    return FAILED
