"""xlwings' own VBA module, cut down so that only the add-in decides which program runs.

As shipped, it takes its settings from the active workbook and from a file beside it, puts that
workbook's path on the command line, and offers procedures that run or read anything to every cell.
A patch that no longer fits raises, so a new xlwings cannot bring any of that back unnoticed.
"""

from __future__ import annotations

import re
from importlib.metadata import distribution
from pathlib import Path

SETTINGS_SHEET = "steentoets.conf"
INTERPRETER_KEY = "INTERPRETER_WIN"
START_LOG = "steentoets-start.log"

_PUBLIC = ("RunPython", "XLPy")
_PRIVATE = (
    "ExecuteWindows",
    "XLPyCommand",
    "XLPyLoadDLL",
    "GetConfig",
    "WScript",
    "FileExistsOnWindows",
    "ParentFolder",
)

# For each procedure: replace the lines from the first text to the second by the third.
_PATCHES: dict[str, list[tuple[str, str, str]]] = {
    "RunPython": [
        (
            "Dim i As Integer",
            "RunPython = ExecuteWindows(False, PythonCommand, interpreter, PYTHONPATH)\n"
            "        End If\n    #End If",
            f'RunPython = ExecuteWindows(False, PythonCommand, GetConfig("{INTERPRETER_KEY}"))',
        ),
    ],
    "ExecuteWindows": [
        (
            "Dim ShowConsole As Integer",
            "Dim TempDir As String",
            "If Not LaunchPermitted Then Exit Function\n    LaunchPermitted = False\n"
            "    Dim ShowConsole As Integer\n    Dim TempDir As String",
        ),
        ('If GetConfig("SHOW CONSOLE"', "End If", "ShowConsole = 0"),
        ("LOG_FILE = TempDir", '".log"', f'LOG_FILE = TempDir & "\\{START_LOG}"'),
        ("If FileExists(", "Then", "If FileExistsOnWindows(PYTHON_WIN) Then"),
        ('MsgBox "Could not find', "vbCritical", 'ShowStartFailure PYTHON_WIN & " bestaat niet."'),
        # -P keeps the current folder off sys.path. Without -B, bytecode is kept for the next press.
        (
            'CondaPath = GetConfig("CONDA PATH")',
            'FrozenArgs & " "\n    End If',
            'RunCommand = PythonInterpreter & " -P -c """ & PythonCommand & """"',
        ),
        # A bare cmd.exe would be looked for in the current folder first.
        ('WScript.Run("cmd.exe /C "', '/C "', 'WScript.Run(Environ("ComSpec") & " /C "'),
        ('" --wb="', '--hwnd=" &', '" --hwnd=" &'),
        ("Call ShowError(", ")", 'ShowStartFailure "De melding staat in " & LOG_FILE & "."'),
        ("' Delete file after", "On Error GoTo 0", "' The log stays, for the help desk."),
    ],
    # Without a workbook's path in it, all workbooks share one server.
    "XLPyCommand": [
        (
            "'TODO",  # xlwings' own comment, where the span starts
            "XLPyCommand = PYTHON_WIN & tail & Chr(34)\n    End If",
            'XLPyCommand = Environ("ComSpec") & " /K """"" & '
            f'GetConfig("{INTERPRETER_KEY}") & _\n'
            '        """ -P -c ""from xl_addin.excel.start import serve; serve(\'$(CLSID)\')"""""',
        ),
    ],
    "GetConfig": [
        (
            "' If source is provided",
            "GetConfig = default\n    GetConfig = ExpandEnvironmentStrings(GetConfig)",
            f"""Dim settings As Worksheet
    Set settings = ThisWorkbook.Worksheets("{SETTINGS_SHEET}")
    GetConfig = default
    If settings.Range("A1").Value = configKey Then GetConfig = CStr(settings.Range("B1").Value)""",
        ),
    ],
}


def xlwings_module() -> str:
    """The source of the module, with xlwings' licence notice."""
    shipped = distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas")
    source = Path(str(shipped)).read_text(encoding="cp1252")
    procedures = [
        f"{scope} {_patched(name, _procedure(source, name))}"
        for scope, names in (("Public", _PUBLIC), ("Private", _PRIVATE))
        for name in names
    ]
    return "\n\n".join([_declarations(source), *procedures]) + "\n"


def _declarations(source: str) -> str:
    head = source[: source.index("Public Const PROJECT_NAME")]
    head = _replace_span(head, "#Const App", "outside of Excel\n", "")
    head = _replace_span(head, "'Attribute VB_Name", '"Main"', "Option Private Module")
    return re.sub(r"(?m)^(\s*)Declare ", r"\1Private Declare ", head).rstrip()


def _procedure(source: str, name: str) -> str:
    found = re.search(rf"(?ms)^(?:Public |Private )?((Function|Sub) {name}\(.*?^End \2)", source)
    if not found:
        raise LookupError(f"xlwings' VBA has no procedure {name}")
    return found[1]


def _patched(name: str, procedure: str) -> str:
    for first, last, replacement in _PATCHES.get(name, ()):
        procedure = _replace_span(procedure, first, last, replacement)
    return procedure


def _replace_span(source: str, first: str, last: str, replacement: str) -> str:
    start = source.find(first)
    end = source.find(last, start)
    if start < 0 or end < 0:
        raise LookupError(f"xlwings' VBA has changed: cannot find {first!r} ... {last!r}")
    return source[:start] + replacement + source[end + len(last) :]
