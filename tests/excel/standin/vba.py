"""Runs the VBA of the built add-in in pyOpenVBA's model of Excel, up to where it leaves Excel.

Only the ways out are replaced: WScript.Shell, Windows' loader and xlwings' DLL.
"""
# ruff: noqa: N802, N803

import re
import sys
import tempfile
import zipfile
from functools import cache
from pathlib import Path, PureWindowsPath
from unittest.mock import patch
from xml.etree import ElementTree

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, _plain
from pyopenvba.interpreter._objects import VBAObject, member, method, setter
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING, VBAArray, VBAErrorValue, error

from tests.excel.standin import windows
from tests.excel.standin.values import FIRST_ERROR
from tests.excel.standin.windows import WINDOW
from xl_addin.excel.xlam.package import RIBBON_PART, build_xlam

PYTHON = r"C:\Şahin & co\python.exe"
ACCESS_DENIED, SERVER_UNAVAILABLE = 70, 462

WAYS_OUT = """
Function StrPtr(text)
    StrPtr = text
End Function
Function LoadLibraryW(path)
    LoadLibraryW = Application.Outside.Load(path)
End Function
Function XLPyDLLActivateAuto(result, command, mode)
    Set result = Application.Outside.Activate(command, mode)
    XLPyDLLActivateAuto = IIf(mode = 1 And result Is Nothing, -2147467259, 0)
End Function
"""
# pyOpenVBA knows no WithEvents, so this calls the handlers as Excel would.
RAISE_EVENTS = """
Public Function Raise(name)
    If Host Is Nothing Then Exit Function
    If name = "End" Then Set Host = Nothing
    If name = "WindowActivate" Then Host_WindowActivate ActiveWorkbook, Nothing
    If name = "SheetActivate" Then Host_SheetActivate ActiveSheet
    If name = "WorkbookBeforeClose" Then Host_WorkbookBeforeClose ActiveWorkbook, False
    If name = "SheetSelectionChange" Then Host_SheetSelectionChange ActiveSheet, Nothing
    If name = "SheetChange" Then Host_SheetChange ActiveSheet, Nothing
End Function
"""


@cache
def built():
    return build_xlam(PYTHON)


class Failure(Exception):  # noqa: N818
    """What VBA sees as a run-time error: its number and description."""


class Computer:
    """The PC around Excel. This one only notes what is asked of it."""

    window = WINDOW

    def __init__(self):
        self.commands, self.server_commands, self.pressed = [], [], []
        self.folder, self.exit_code, self.during_run = r"C:\Documenten", 0, None
        self.python_exists, self.dll_exists, self.server_runs = True, True, False
        self.python_allowed = True
        self.server = lambda module, entry, arguments: True  # None if it cannot start

    def run(self, command):
        if not self.python_allowed:
            raise Failure(ACCESS_DENIED, "geblokkeerd door groepsbeleid")
        assert self.python_exists, "Wine would show a dialog of its own, and report success"
        self.commands.append(command)
        self.press(*re.search(r"press\('(\w+)', '(\w+)'\)$", python_part(command)[0]).groups())
        return self.exit_code

    def press(self, button, book_name_hex):
        self.pressed.append((button, bytes.fromhex(book_name_hex).decode("utf-16-be")))
        if self.during_run:
            self.during_run()

    def exists(self, path):
        return self.python_exists and path == PYTHON

    def expand(self, text):
        return text.replace("%LOCALAPPDATA%", r"C:\Users\Şahin\AppData\Local")

    def load(self, path):
        return self.dll_exists and PureWindowsPath(path).parent == PureWindowsPath(PYTHON).parent

    def activate(self, command, mode):
        """The DLL reads its command line in Windows' code page."""
        self.server_runs = False
        if mode == 1:
            self.server_commands.append(command)
            program = command.encode("cp1252", "replace").decode("cp1252").partition(" -")[0]
            is_ours = PureWindowsPath(self.folder, program.strip('"')) == PureWindowsPath(PYTHON)
            self.server_runs = is_ours and self.python_exists and self.server is not None
        return self.server_runs

    def call(self, module, entry, arguments):
        if not self.server_runs:
            raise Failure(SERVER_UNAVAILABLE, "de server is niet beschikbaar")
        if entry == "press":
            self.press(*arguments)
        return self.server(module, entry, arguments)


class Outside(VBAObject):
    """The computer, with the members of Windows' scripting objects and of xlwings' server."""

    def __init__(self, computer):
        self.computer = computer

    @method
    def Run(self, command, style, wait):
        assert (style, wait) == (0, True)
        return _attempt(self.computer.run, command)

    @method
    def FileExists(self, path):
        return self.computer.exists(path)

    @method
    def ExpandEnvironmentStrings(self, text):
        return self.computer.expand(text)

    @member
    def CurrentDirectory(self):
        return self.computer.folder

    @setter("CurrentDirectory")
    def _set_current_directory(self, folder):
        _attempt(setattr, self.computer, "folder", folder)

    @method
    def Load(self, path):
        return int(self.computer.load(path))

    @method
    def Activate(self, command, mode):
        return self if self.computer.activate(command, int(mode)) else NOTHING

    @method
    def CallUDF(self, module, function, arguments, workbook, caller):
        assert workbook.name == "steentoets.xlam" and caller is NOTHING
        given = tuple(map(_to_com, arguments.elements()))
        return to_vba(_attempt(self.computer.call, module, function, given))


def _attempt(action, *arguments):
    try:
        return action(*arguments)
    except Failure as failure:
        raise error(*failure.args) from failure


def _to_com(value):
    value = _plain(value)
    if isinstance(value, VBAErrorValue):
        return FIRST_ERROR + value.number
    if isinstance(value, list):
        return tuple(map(_to_com, value))
    return float(value) if type(value) is int else value


def to_vba(value):
    if not isinstance(value, list | tuple):
        return EMPTY if value is None else value
    rows = value if isinstance(value[0], list | tuple) else [value]
    if any(len(str(cell)) > 255 for row in rows for cell in row):
        return VBAErrorValue(2015)  # as the cell then shows: xlwings issues 456 and 869
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    by_column = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


class Host(Application):
    """The members of Application that pyOpenVBA lacks."""

    vba_type_name = "Application"

    @member
    def Outside(self):
        return self.outside

    @member
    def Hwnd(self):
        return self.outside.computer.window

    @member
    def Caller(self):
        return self.calling_cell

    @member
    def ActiveProtectedViewWindow(self):
        return self.protected_view

    @method
    def OnKey(self, Key, Procedure=MISSING):
        self.keys[Key] = None if Procedure is MISSING else Procedure

    @method
    def OnTime(self, EarliestTime, Procedure, LatestTime=MISSING, Schedule=True):
        timer = (_plain(EarliestTime), Procedure)
        if Schedule is not False:
            self.timers.append(timer)
        elif timer in self.timers:
            self.timers.remove(timer)
        else:
            raise error(1004)

    @member
    def OnWindow(self):
        return self.on_window

    @setter("OnWindow")
    def _set_on_window(self, macro):
        self.on_window = macro

    @member
    def EnableCancelKey(self):
        return self.cancel_key

    @setter("EnableCancelKey")
    def _set_cancel_key(self, mode):
        self.cancel_key = mode

    @method
    def MacroOptions(self, Macro, Category, ArgumentDescriptions, Description):
        if self.active_book is None or Macro.endswith(self.refused_help):
            raise error(1004)
        self.help[Macro] = (Category, Description, _plain(ArgumentDescriptions))

    @method
    def Calculate(self):
        self.calculated += 1


class Control(VBAObject):
    vba_type_name = "IRibbonControl"

    def __init__(self, name, tags):
        self.name, self.tags = name, tags

    @member
    def Tag(self):
        return self.tags.get(self.name, "")

    @member
    def ID(self):
        return self.name


class AddIn:
    """An Excel with the add-in loaded and one other workbook, `book`."""

    def __init__(self, computer=None, xlam=None):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "steentoets.xlam"
            path.write_bytes(xlam or built())
            self.excel = ExcelApplication.open(path, with_vba=False)
            with ExcelFile(path) as file, zipfile.ZipFile(path) as archive:
                modules, ribbon = file.vba_modules(), ElementTree.parse(archive.open(RIBBON_PART))
        self.tags = {control.get("id"): control.get("tag", "") for control in ribbon.iter()}
        self.computer, self.host = computer or Computer(), self.excel.application
        outside = Outside(self.computer)
        self.host.__class__ = Host
        vars(self.host).update(outside=outside, keys={}, timers=[], help={}, refused_help=())
        vars(self.host).update(calculated=0, cancel_key=1, on_window="")
        vars(self.host).update(calling_cell=VBAErrorValue(2023), protected_view=NOTHING)
        self.host._this_workbook = self.host.active_book
        known = dict.fromkeys(("WScript.Shell", "Scripting.FileSystemObject"), outside)
        self.excel.interpreter.host.create = known.__getitem__
        sources = {
            n: re.sub(r"(?m)^(.* Declare |Attribute ).*$", "", s) for n, s in modules.items()
        }
        before, after = sources["ThisWorkbook"].split("WithEvents ")
        self.excel.add_module(before + after + RAISE_EVENTS, name="ThisWorkbook", kind="document")
        for name in ("Callbacks", "Launcher", "Marshalling", "Functions"):
            self.excel.add_module(sources[name], name=name)
        self.excel.add_module(WAYS_OUT, name="WaysOut")
        self.book = self.excel.add_workbook()

    def click(self, control, callback="SteentoetsButton"):
        self.excel.run(callback, Control(control, self.tags))

    def key(self, key):
        """False if the key is not the add-in's."""
        book, _, macro = (self.host.keys.get(key) or "").rpartition("!")
        if book == "'steentoets.xlam'":
            self.excel.run(macro)
        return book == "'steentoets.xlam'"

    def event(self, name):
        self.excel.evaluate(f'ThisWorkbook.Raise("{name}")')
        if name == "WindowActivate" and self.host.on_window:
            self.excel.run(self.host.on_window.rpartition("!")[2])

    def run_timers(self):
        while self.host.timers:
            self.excel.run(self.host.timers.pop(0)[1].rpartition("!")[2])

    @property
    def dialogs(self):
        return [prompt for _, prompt, _, _ in self.excel.dialogs]


def python_part(command):
    """The code and the arguments that Python gets. Nothing else may stand on the line."""
    start = re.escape(f'"{PYTHON}" -E -P -c ')
    found = re.fullmatch(rf'{start}"([\w .;,\'()]+)" (--hwnd=\d+)', command)
    assert found, command
    return found[1], ["-c", found[2]]


class ThisProcess(Computer):
    """A computer whose every Python is the one of the tests, with xlwings' own server."""

    def __init__(self):
        super().__init__()
        server = windows.load().com_server.XLPython()
        self.server = lambda *call: server.CallUDF(*call, windows.desktop.add_in_book)

    def run(self, command):
        super().run(command)
        code, arguments = python_part(command)
        with patch.object(sys, "argv", arguments):
            exec(code, {})
        return 0
