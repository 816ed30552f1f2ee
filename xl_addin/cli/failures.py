"""Every failure of a command as a Dutch line and an exit status."""

from __future__ import annotations

import traceback
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from xl_addin.cli.console import FAILED, WRONG_USAGE, complain, one_line
from xl_addin.cli.dutch import translate_usage_error


class UsageError(Exception):
    """A wrong command line, for the modules that do without Typer."""


def describe(error: Exception) -> str:
    """One line for any failure. For a fault of our own it says where, to make a report useful."""
    if isinstance(error, SteentoetsError):
        return one_line(_with_offer(error))
    if isinstance(error, MemoryError):
        return "Er is te weinig geheugen. Sluit andere programma's, of splits de werkmap."
    frames = traceback.extract_tb(error.__traceback__)[-1:]
    where = "".join(f" in {Path(frame.filename).name}, regel {frame.lineno}" for frame in frames)
    return one_line(
        f"Steentoets liep vast op een onverwachte fout ({type(error).__name__}{where}: {error}). "
        "Meld dit aan de beheerder van het programma."
    )


def _with_offer(error: SteentoetsError) -> str:
    from workbook_template.reading.edition import EditionNeededError

    if not isinstance(error, EditionNeededError):
        return str(error)
    from xl_addin.commands.nearest_edition import offer_nearest

    text, comparison = offer_nearest(error)
    details = " 'steentoets vergelijk' toont de vergelijking." if comparison else ""
    return (
        f"{text}{details} Er is niets opgeslagen. Wilt u met die editie verder, herhaal de "
        f"opdracht dan met --editie {error.nearest.short_name}."
    )


def report(name: str, error: Exception) -> int:
    """Say why the command `name` failed, and give its exit status."""
    if (mistake := _wrong_usage(error)) is not None:
        complain(f"Fout: {one_line(mistake)}")
        complain(f"Zie 'steentoets {name} --help'.")
        return WRONG_USAGE
    complain(f"Fout: {describe(error)}")
    return FAILED


def _wrong_usage(error: Exception) -> str | None:
    # Typer's usage errors have no public base class that all its versions share.
    if getattr(error, "exit_code", None) == WRONG_USAGE and hasattr(error, "format_message"):
        return translate_usage_error(error.format_message())
    return str(error) if isinstance(error, UsageError) else None
