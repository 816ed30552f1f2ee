"""Loads xlwings' Windows engine and its function server, with pywin32 replaced."""

import atexit
import ctypes
import datetime
import importlib
import sys
from functools import cache
from types import SimpleNamespace
from unittest.mock import MagicMock, patch

from tests.excel.standin.com import Com, ComError
from xl_addin.excel.connection import hidden_extras

WINDOW = 4242
ANSWERS = {"ok": 1, "cancel": 2, "yes": 6, "no": 7}
BUTTONS = {0: "ok", 1: "ok_cancel", 3: "yes_no_cancel", 4: "yes_no"}


class AddInBook:
    """ThisWorkbook, as the VBA passes it to the server."""

    Worksheets = ()
    Application = property(lambda self: desktop.excel)


desktop = SimpleNamespace(excel=None, add_in_book=AddInBook())  # the Excel that has the window


def message_box(window, prompt, title, style):
    assert window == WINDOW
    buttons = BUTTONS[style & 7]
    if buttons == "ok":
        desktop.excel.messages.append(prompt)
        return ANSWERS["ok"]
    return ANSWERS[desktop.excel.answer(prompt)]


def _not_wrapped(value):
    raise ValueError(value)


def _pywin32():
    names = "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone"
    modules = {name: MagicMock(name=name) for name in [*names.split(), "win32com"]}
    package = modules["win32com"]
    for name in ("client", "server", "server.dispatcher", "server.policy", "server.util"):
        module = package
        for part in name.split("."):
            module = getattr(module, part)
        modules[f"win32com.{name}"] = module
    modules["pythoncom"].__file__ = "pythoncom.dll"
    modules["pywintypes"].configure_mock(com_error=ComError, TimeType=datetime.datetime)
    modules["win32api"].MessageBox = message_box
    modules["win32con"].configure_mock(
        MB_OK=0, MB_OKCANCEL=1, MB_YESNOCANCEL=3, MB_YESNO=4, MB_ICONWARNING=48
    )
    modules["win32con"].MB_ICONINFORMATION = 64
    modules["win32process"].GetWindowThreadProcessId = lambda window: (1, 1)
    package.client.configure_mock(CDispatch=Com, DispatchBaseClass=Com)
    package.client.Dispatch = lambda it: it if isinstance(it, AddInBook) else desktop.excel
    package.server.util.unwrap = _not_wrapped
    return modules


@cache
def load():
    """Do what `import xlwings` does on Windows. The stand-ins do not stay in sys.modules."""
    with hidden_extras():
        import xlwings

        stand_ins = _pywin32()
        sys.modules.update(stand_ins)
        libraries = {name: MagicMock() for name in ("oledll", "windll", "PyDLL")}
        try:
            with patch.multiple(ctypes, create=True, **libraries):
                engine = importlib.import_module("xlwings._xlwindows")
            udfs = importlib.import_module("xlwings.udfs")
            importlib.import_module("xlwings.com_server")
            xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
        finally:
            for name in stand_ins:
                del sys.modules[name]
    atexit.unregister(engine.cleanup)
    if not len(xlwings.engines):
        xlwings.engines.add(xlwings.Engine(impl=engine.engine))
        xlwings.engines.active = xlwings.engines["excel"]
    if server := sys.modules.get("xl_addin.excel.server"):
        importlib.reload(server)  # with the real decorators
    return xlwings
