"""`steentoets bereken`"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from xl_addin.cli.console import FAILED
from xl_addin.cli.options import EditionOption, OutOption, output_paths


def command(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="BESTAND...", readable=False, help="Werkmappen (.xlsx of .xlsm)."),
    ],
    out: OutOption = None,
    edition: EditionOption = None,
) -> int:
    """Reken de bladen TOETSING en ONTWERP door, met de editie van de werkmap zelf.

    Het resultaat komt als <naam>-berekend naast de werkmap. De werkmap zelf wordt alleen
    overschreven als u haar na -o noemt.
    """
    return calculate_files(output_paths(files, out), edition)


def calculate_files(jobs: Sequence[tuple[Path, Path]], edition: str | None = None) -> int:
    """Calculate each source into its target, print the closing table and give the exit status."""
    from xl_addin.cli.batch import calculate_all
    from xl_addin.cli.outcomes import print_outcomes

    outcomes = calculate_all(jobs, edition)
    print_outcomes(outcomes)
    return FAILED if any(outcome.failure for outcome in outcomes) else 0
