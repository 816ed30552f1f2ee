"""Where the add-in's VBA enters Python. Installed add-ins call `press` and `serve` by name."""

from __future__ import annotations

import atexit
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

# xlwings imports these if it finds them, which would add most of a second to every press.
_NOT_FOR_XLWINGS = ("pandas", "matplotlib", "numpy", "PIL", "plotly", "polars", "xlwings.pro")


def press(button_id: str, book_name_hex: str) -> None:
    """Run a ribbon button on a workbook of the Excel whose window is named on the command line."""
    with hidden_extras():
        import xlwings
        from xlwings import _xlwindows
    # At exit xlwings would list all processes, and kill any Excel without a workbook window.
    atexit.unregister(_xlwindows.cleanup)
    from xl_addin.excel.dispatch import run_button

    window = next(word for word in sys.argv if word.startswith("--hwnd="))
    windows_app: Any = _xlwindows.App
    app = xlwings.App(impl=windows_app(xl=int(window.removeprefix("--hwnd="))))
    run_button(button_id, app, bytes.fromhex(book_name_hex).decode("utf-16-be"))


def serve(class_id: str) -> None:
    """Answer worksheet functions until Excel closes."""
    with hidden_extras():
        from xlwings import _xlwindows, com_server
    atexit.unregister(_xlwindows.cleanup)
    server: Any = com_server
    server.serve(class_id)


@contextmanager
def hidden_extras() -> Iterator[None]:
    """Make xlwings' optional packages look absent. Afterwards they can be imported as usual."""
    hidden = [name for name in _NOT_FOR_XLWINGS if name not in sys.modules]
    modules: dict[str, Any] = sys.modules
    modules.update(dict.fromkeys(hidden))
    try:
        yield
    finally:
        for name in hidden:
            del modules[name]
