"""Loads xlwings the way we need it, and finds a running Excel."""

from __future__ import annotations

import atexit
import importlib
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from steentoets_core.model.messages import SteentoetsError
from xl_addin.excel.stopping import stop_if_asked
from xl_addin.excel.user_files import user_folder

if TYPE_CHECKING:
    import xlwings

BUSY = (
    "Excel reageert niet. Typt u nog in een cel, of staat er een venster open? Maak dat af en "
    "probeer het opnieuw."
)

# xlwings imports these if it finds them, which would add most of a second to every press.
_NOT_FOR_XLWINGS = ("pandas", "matplotlib", "numpy", "PIL", "plotly", "polars", "xlwings.pro")
_ATTEMPTS, _PAUSE = 200, 0.05  # ten seconds
_REFUSALS = (-2147418111, -2146777998)  # RPC_E_CALL_REJECTED, and Excel's own "not now"


class _Patience(int):
    """xlwings repeats a refused call while `attempt < N_COM_ATTEMPTS`, by default for ever.

    That comparison is the only place where we can pause, and see Esc.
    """

    def __gt__(self, attempt: int) -> bool:
        stop_if_asked()
        time.sleep(_PAUSE)
        return attempt < int(self)


@cache
def load_xlwings() -> Any:
    with hidden_extras():
        _use_own_wrappers()
        import xlwings
        from xlwings import _xlwindows
    # At exit xlwings would list all processes, and kill any Excel without a workbook window.
    atexit.unregister(_xlwindows.cleanup)
    _xlwindows.N_COM_ATTEMPTS = _Patience(_ATTEMPTS)
    return xlwings


def on_windows() -> bool:
    return sys.platform == "win32"


def excel_at(window_or_object: object) -> xlwings.App:
    loaded = load_xlwings()
    app: xlwings.App = loaded.App(impl=loaded._xlwindows.App(xl=window_or_object))
    return app


def calling_excel() -> xlwings.App:
    """The Excel whose VBA is calling the server."""
    engine = load_xlwings()._xlwindows
    return excel_at(engine.COMRetryObjectWrapper(engine.BOOK_CALLER).Application)


def excel_in_front() -> xlwings.App:
    """Of the Excels that have a workbook open, the one that was used last."""
    if not on_windows():
        raise SteentoetsError("Dit werkt alleen met Excel voor Windows.")
    window = next(load_xlwings()._xlwindows.get_excel_hwnds(), None)
    if window is None:
        raise SteentoetsError("Er is geen werkmap open. Open er eerst een in Excel.")
    return excel_at(window)


def is_refusal(error: BaseException) -> bool:
    """Whether this only says that Excel was busy with its user."""
    details = getattr(error, "excepinfo", None) or (None,)
    codes = (getattr(error, "hresult", None), getattr(error, "winerror", None), details[-1])
    return type(error).__name__ == "ExcelBusyError" or any(code in _REFUSALS for code in codes)


def wrapper_folder() -> Path:
    return user_folder() / "wrappers" / "{}.{}".format(*sys.version_info)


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


def _use_own_wrappers() -> None:
    """pywin32 generates code for Excel's objects, in a folder that any script may spoil."""
    if sys.platform == "win32":
        import win32com

        win32com.__gen_path__ = str(wrapper_folder())
        win32com.gen_py.__path__ = [win32com.__gen_path__]
        try:
            _load_wrappers()
        except Exception:  # xlwings has them made anew
            shutil.rmtree(wrapper_folder(), ignore_errors=True)
            for name in list(sys.modules):
                if name.startswith(("win32com.client", "win32com.gen_py.")):
                    del sys.modules[name]
            importlib.invalidate_caches()


def _load_wrappers() -> None:
    gencache = importlib.import_module("win32com.client.gencache")
    for library in {*gencache.GetGeneratedInfos(), *gencache.clsidToTypelib.values()}:
        module = gencache.GetModuleForTypelib(*library)
        if not module.CLSIDToClassMap:
            raise ImportError(f"{module} is incomplete")
