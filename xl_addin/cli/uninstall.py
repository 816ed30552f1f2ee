"""`steentoets verwijder`"""

from __future__ import annotations

from xl_addin.cli.console import say
from xl_addin.cli.install import FolderOption


def command(folder: FolderOption = None) -> None:
    """Verwijder de invoegtoepassing voor Excel. Uw werkmappen blijven staan."""
    from xl_addin.excel.setup.installation import add_in_path, uninstall

    if removed := uninstall(folder):
        say(f"{removed} is verwijderd.")
    else:
        say(f"{add_in_path(folder)} bestaat niet; er is niets te verwijderen.")
