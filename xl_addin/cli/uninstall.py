"""`steentoets verwijder`"""

from __future__ import annotations

from xl_addin.cli.console import say
from xl_addin.cli.install import FolderOption


def command(folder: FolderOption = None) -> None:
    """Verwijder de invoegtoepassing en de snelkoppelingen. Uw werkmappen blijven staan."""
    from xl_addin.excel.setup.installation import add_in_path, uninstall
    from xl_addin.excel.setup.shortcuts import remove_shortcuts

    if removed := uninstall(folder):
        say(f"{removed} is verwijderd.")
    else:
        say(f"{add_in_path(folder)} bestaat niet; er is niets te verwijderen.")
    for path in remove_shortcuts():
        say(f"{path} is verwijderd.")
