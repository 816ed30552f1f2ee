"""Runs the VBA of the built add-in in pyOpenVBA's model of Excel, up to where it leaves Excel.

Only the ways out are replaced: the shell, the environment and xlwings' DLL.
"""
# ruff: noqa: N802, N803

import re
import tempfile
from functools import cache
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, _plain
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING, VBAArray, VBAErrorValue, error

from tests.excel.standin.values import FIRST_ERROR
from tests.excel.standin.windows import WINDOW
from xl_addin.excel.xlam.package import build_xlam

PYTHON = r"C:\Program Files\Steentoets & co\python.exe"

WAYS_OUT = """
Function Environ(name)
    Environ = IIf(name = "ComSpec", "C:\\Windows\\system32\\cmd.exe", "C:\\Temp")
End Function
Function GetAttr(path)
    If Not Application.Outside.Exists(path) Then Err.Raise 53
End Function
Function LoadLibrary(path)
    LoadLibrary = 1
End Function
Function XLPyDLLActivateAuto(result, command, mode)
    Set result = Application.Outside.Activate(command)
    XLPyDLLActivateAuto = 0
End Function
"""


@cache
def built():
    return build_xlam(PYTHON)


class Outside(VBAObject):
    """The shell and the function server."""

    def __init__(self):
        self.commands, self.server_commands = [], []
        self.exit_code, self.python_exists, self.during_run, self.server = 0, True, None, None

    @method
    def Exists(self, path):
        return self.python_exists and path == PYTHON

    @method
    def Run(self, command, style, wait):
        assert (style, wait) == (0, True)
        self.commands.append(command)
        if self.during_run:
            self.during_run()
        return self.exit_code

    @method
    def Activate(self, command):
        self.server_commands.append(command)
        if self.server is None:
            raise error(1000, "geen server")
        return self

    @method
    def CallUDF(self, module, function, arguments, workbook, caller):
        assert workbook.name == "steentoets.xlam" and caller is NOTHING
        return _to_vba(self.server(module, function, tuple(map(_to_com, arguments.elements()))))


def _to_com(value):
    value = _plain(value)
    if isinstance(value, VBAErrorValue):
        return FIRST_ERROR + value.number
    if isinstance(value, list):
        return tuple(map(_to_com, value))
    return float(value) if type(value) is int else value


def _to_vba(value):
    if not isinstance(value, list | tuple):
        return EMPTY if value is None else value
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
        return WINDOW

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
    def OnTime(self, EarliestTime, Procedure):
        self.later.append(Procedure)

    @method
    def MacroOptions(self, Macro, Category, ArgumentDescriptions, Description):
        if self.active_book is None:
            raise error(1004)
        self.help[Macro] = (Category, Description, _plain(ArgumentDescriptions))

    @method
    def Calculate(self):
        self.calculated += 1


class Control(VBAObject):
    vba_type_name = "IRibbonControl"

    def __init__(self, name):
        self.name = name

    @member
    def ID(self):
        return self.name


class AddIn:
    """An Excel with the add-in loaded and one other workbook, `book`."""

    def __init__(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "steentoets.xlam"
            path.write_bytes(built())
            self.excel = ExcelApplication.open(path, with_vba=False)
            with ExcelFile(path) as file:
                modules = file.vba_modules()
        self.outside, self.host = Outside(), self.excel.application
        self.host.__class__ = Host
        vars(self.host).update(outside=self.outside, keys={}, later=[], help={}, calculated=0)
        vars(self.host).update(calling_cell=VBAErrorValue(2023), protected_view=NOTHING)
        self.host._this_workbook = self.host.active_book
        self.excel.interpreter.host.create = lambda name: {"WScript.Shell": self.outside}[name]
        for name in ("xlwings", "Callbacks", "Functions"):
            runnable = re.sub(r"(?m)^(.* Declare |Attribute ).*$", "", modules[name])
            self.excel.add_module(runnable, name=name)
        self.excel.add_module(WAYS_OUT, name="WaysOut")
        self.book = self.excel.add_workbook()

    def click(self, callback, control):
        self.excel.run(callback, Control(control))

    def key(self, key):
        self.excel.run(self.host.keys[key])

    @property
    def dialogs(self):
        return [prompt for _, prompt, _, _ in self.excel.dialogs]


@cache
def _shared_add_in():
    return AddIn()


def command_line(button, book_name):
    """What the add-in hands to the shell when this button is pressed in this workbook."""
    add_in = _shared_add_in()
    add_in.book.name = book_name
    add_in.click("SteentoetsButton", button)
    return add_in.outside.commands.pop()


def python_part(command):
    """The code and the arguments that Python gets from a button's command line."""
    shell = r"C:\Windows\system32\cmd.exe /C C: & cd " + '"C:\\Program Files\\Steentoets & co" & '
    start = re.escape(f'{shell}"{PYTHON}" -P -c ')
    log = re.escape(r'2> "C:\Temp\steentoets-start.log"')
    found = re.fullmatch(rf'{start}"([\w .;,\'()]+)" +--hwnd="(\d+)" {log} ', command)
    assert found, command
    return found[1], ["-c", f"--hwnd={found[2]}"]
