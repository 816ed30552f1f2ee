"""The command as a desktop shortcut runs it: its window stays open until the user has read it."""

from __future__ import annotations

import sys
from contextlib import suppress

from xl_addin.cli import main
from xl_addin.cli.console import say

if __name__ == "__main__":
    try:
        if sys.argv[1:] == ["bereken"]:
            say("Sleep een of meer werkmappen op deze snelkoppeling om ze te berekenen.")
        else:
            main()
    finally:
        with suppress(EOFError, KeyboardInterrupt):
            input("\nDruk op Enter om dit venster te sluiten.")
