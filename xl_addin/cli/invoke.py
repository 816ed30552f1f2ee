"""Running one command through Typer, with its help in Dutch."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperCommand

from xl_addin.cli.console import (
    INTERRUPTED,
    printable,
)
from xl_addin.cli.dutch import translate_help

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
    app = typer.Typer(add_completion=False, rich_markup_mode=None)
    app.command(
        name,
        cls=_DutchCommand,
        options_metavar="[OPTIES]",
        context_settings={"help_option_names": list(_HELP_OPTIONS)},
    )(import_module(f"{__package__}.{module}").command)
    command = typer.main.get_command(app)
    try:
        status = command.main(list(arguments), f"steentoets {name}", standalone_mode=False)
    except typer.Abort:
        return INTERRUPTED
    return status if isinstance(status, int) else 0
