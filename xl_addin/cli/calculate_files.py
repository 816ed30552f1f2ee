"""`steentoets bereken` on files.

Its everyday form is recognised here without Typer, which with pydantic takes as long to load as a
real workbook takes to read. Any other form, and so all help, goes through `calculate.command`.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from xl_addin.cli.console import FAILED
from xl_addin.cli.targets import output_paths


def everyday_jobs(arguments: Sequence[str]) -> list[tuple[Path, Path]] | None:
    """Each source with its target, if the arguments are no more than `BESTAND... [-o UIT]`."""
    out: Path | None
    match arguments:
        case [*files, "-o" | "--uit", target]:
            out = Path(target)
        case _:
            files, out = list(arguments), None
    if not files or any(file.startswith("-") for file in files):
        return None
    return output_paths([Path(file) for file in files], out)


def calculate_files(jobs: Sequence[tuple[Path, Path]], edition: str | None = None) -> int:
    """Calculate each source into its target, print the closing table and give the exit status."""
    from xl_addin.cli.batch import calculate_all
    from xl_addin.cli.outcomes import print_outcomes

    outcomes = calculate_all(jobs, edition)
    print_outcomes(outcomes)
    return FAILED if any(outcome.failure for outcome in outcomes) else 0
