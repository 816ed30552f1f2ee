"""The command `steentoets`. Only the module of the chosen command is loaded, for a quick start."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Sequence

from steentoets_core.version import __version__
from xl_addin.cli.console import FAILED, INTERRUPTED, WRONG_USAGE, complain, output_is_closed, say
from xl_addin.process import tune_process

# Each command's module in this package, which has a function `command`, and its line of help.
COMMANDS = {
    "bereken": ("calculate", "Reken werkmappen door: toetsing en ontwerp."),
    "itereer": ("iterate", "Zoek de golfhoogte, dikte of dichtheid die net stabiel is."),
    "nieuw": ("new", "Maak een lege werkmap."),
    "voorbeeld": ("example", "Maak een voorbeeldwerkmap en reken die door."),
    "converteer": ("convert", "Zet een oude werkmap over naar het nieuwe sjabloon."),
    "uitleg": ("explain", "Leg uit waarom een regel zijn score krijgt."),
    "rapport": ("report", "Maak een rapport om af te drukken."),
    "vergelijk": ("compare", "Vergelijk werkmappen, edities of opgeslagen uitkomsten."),
    "ontwerptabel": ("design_table", "Geef de benodigde dikte per type zuil en dichtheid."),
    "golven": ("waves", "Vul de golventabel met een export uit Riskeer."),
    "gras": ("grass", "Beoordeel de grasbekleding van de hele dijk."),
    "faalkans": ("probability", "Bereken de kans dat de toplaag bezwijkt onder golven."),
    "maatwerk": ("tailored", "Pas de onderzoeksmodellen toe op één regel, voor een toets op maat."),
    "installeer": ("install", "Installeer de invoegtoepassing voor Excel."),
    "verwijder": ("uninstall", "Verwijder de invoegtoepassing."),
    "diagnose": ("diagnose", "Zoek uit wat er mis is met de installatie."),
    "zelftest": ("self_test", "Probeer of Steentoets goed met uw Excel samenwerkt."),
}


def main() -> None:
    tune_process()
    try:
        status = run(_arguments())
    except KeyboardInterrupt:
        status = INTERRUPTED
    gc.freeze()
    sys.exit(status)


def _arguments() -> list[str]:
    if sys.platform == "win32":
        from xl_addin.cli.windows_arguments import typed_arguments

        return typed_arguments()
    return sys.argv[1:]


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    try:
        return _run(arguments)
    except OSError as error:
        if not output_is_closed(error):
            raise
        # The reader of our output, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED


def _run(arguments: Sequence[str]) -> int:
    name, *rest = arguments or [""]
    if name in ("--help", "-h"):
        say(_help())
        return 0
    if name in ("--versie", "--version"):
        say(f"steentoets {__version__}")
        return 0
    if name not in COMMANDS:
        complain(_unknown(name) if name else _help())
        return WRONG_USAGE

    from xl_addin.cli.failures import report

    try:
        return _run_command(name, rest)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if output_is_closed(error):
            raise
        return report(name, error)


def _run_command(name: str, arguments: Sequence[str]) -> int:
    from xl_addin.cli.calculate_files import calculate_files, everyday_jobs

    if name == "bereken" and (jobs := everyday_jobs(arguments)):
        return calculate_files(jobs)

    from xl_addin.cli.invoke import invoke

    return invoke(name, COMMANDS[name][0], arguments)


def _help() -> str:
    commands = "\n".join(f"  {name:14}{summary}" for name, (_, summary) in COMMANDS.items())
    return (
        "Gebruik: steentoets OPDRACHT [ARGUMENTEN]...\n\n"
        "  Toetsing en ontwerp van steenzettingen op dijken.\n\n"
        f"Opdrachten:\n{commands}\n\n"
        "Opties:\n"
        "  --versie      Toon de versie van het programma.\n"
        "  -h, --help    Toon deze hulp, of na een opdracht de hulp daarbij."
    )


def _unknown(name: str) -> str:
    from difflib import get_close_matches

    close = get_close_matches(name.lower(), [*COMMANDS, "--versie", "--help"], n=1)
    hint = f" Bedoelt u '{close[0]}'?" if close else ""
    what = "optie" if name.startswith("-") else "opdracht"
    return f"Fout: de {what} '{name}' bestaat niet.{hint}\nZie 'steentoets --help'."
