"""`steentoets diagnose`"""

from __future__ import annotations

import typer

from steentoets_core.version import __version__
from xl_addin.cli.console import FAILED, one_line, say
from xl_addin.cli.install import FolderOption


def command(folder: FolderOption = None) -> None:
    """Controleer de installatie van de invoegtoepassing, en zeg wat er mis is."""
    from xl_addin.excel.findings import Verdict
    from xl_addin.excel.setup.diagnosis import diagnose

    say(f"Steentoets {__version__}")
    findings = diagnose(folder)
    for finding in findings:
        say(one_line(finding))
    if any(finding.verdict is Verdict.WRONG for finding in findings):
        raise typer.Exit(FAILED)
    say("Of Excel zelf meewerkt, is van hieruit niet te zien: kies daar de knop Zelftest.")
