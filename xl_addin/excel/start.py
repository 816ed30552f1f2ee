"""Where the add-in's VBA enters Python. Installed add-ins call `press` and `serve` by name."""

from __future__ import annotations

import os
import sys
import threading
from pathlib import Path
from typing import Any

from xl_addin.excel.user_files import log_failure
from xl_addin.process import tune_process

# -E and -P keep other programs' PYTHONPATH and the workbook's folder off the path.
FLAGS = ("-E", "-P")
FAILED_START = 3  # the exit status after which the log says why

_LONGEST_START = 90  # seconds; a virus scanner makes the first start slow


def press(button_id: str, book_name_hex: str) -> None:
    """Run a ribbon button on a workbook of the Excel whose window is named on the command line."""
    # The VBA waits for as long as this process lives.
    limit = threading.Timer(_LONGEST_START, os._exit, [FAILED_START])
    limit.start()
    try:
        _prepare()
        from xl_addin.excel.connection import excel_at
        from xl_addin.excel.dispatch import run_button

        window = next(word for word in sys.argv if word.startswith("--hwnd="))
        app = excel_at(int(window.removeprefix("--hwnd=")))
        limit.cancel()
        run_button(button_id, app, from_hex(book_name_hex))
    except Exception:  # there is no console, and no Excel to show a dialog
        log_failure(f"starting {button_id}")
        sys.exit(FAILED_START)
    finally:
        limit.cancel()


def serve(class_id: str, local_app_data_hex: str = "") -> None:
    """Answer worksheet functions and quick buttons until Excel closes."""
    try:
        if Path(folder := from_hex(local_app_data_hex)).is_absolute():
            os.environ["LOCALAPPDATA"] = folder
        _prepare()
        from xl_addin.excel.connection import load_xlwings

        server: Any = load_xlwings().com_server
        server.serve(class_id)
    except Exception:
        log_failure("starting the server")
        sys.exit(FAILED_START)


def from_hex(digits: str) -> str:
    """
    >>> from_hex("015E0061")
    'Şa'
    """
    return bytes.fromhex(digits).decode("utf-16-be")


def _prepare() -> None:
    tune_process()
    if sys.platform == "win32":
        os.chdir(sys.prefix)  # Windows looks for libraries in the current folder too
