"""The VBA module with one wrapper for each worksheet function, and their help."""

from __future__ import annotations

from xl_addin.excel.declare import WorksheetFunction
from xl_addin.excel.evaluation import all_functions

REASON_FUNCTION = "ST_FOUT"
REASON_HELP = "Zegt waarom de Steentoets-functie in een cel een foutwaarde geeft."
REASON_ARGUMENT_HELP = "De cel met de formule"

_LONGEST_HELP = 255  # Excel's limit
_PER_LINE = 4  # VBA allows 1023 characters on a line and 24 continuations in a statement


def function_module() -> str:
    functions = all_functions().values()
    parts = [
        'Attribute VB_Name = "Functions"\n'
        "' Generated from xl_addin/excel/functions.\nOption Explicit",
        *map(_wrapper, functions),
        f"Public Function {REASON_FUNCTION}(cel)\n"
        f"Attribute {REASON_FUNCTION}.VB_Description = {_literal(REASON_HELP)}\n"
        f"    {REASON_FUNCTION} = AskServer(True, Array(CellAddress(cel), CellValues(cel)))\n"
        "End Function",
        "Public Sub RegisterFunctionHelp(Optional hiddenFromMacroList As Boolean)\n"
        "    Dim texts() As String\n"
        + "".join(_registration(f.name, f.help, [a.help for a in f.arguments]) for f in functions)
        + _registration(REASON_FUNCTION, REASON_HELP, [REASON_ARGUMENT_HELP])
        + "End Sub",
    ]
    return "\n\n".join(parts) + "\n"


def _wrapper(function: WorksheetFunction) -> str:
    names = [argument.name for argument in function.arguments]
    parameters = [
        f"Optional {name}" if function.is_optional(position) else name
        for position, name in enumerate(names)
    ]
    passed = [f'"{function.name}"', "CellAddress(Application.Caller)"]
    passed += [f"CellValues({name})" for name in names]
    return (
        f"Public Function {function.name}({_wrapped(parameters)})\n"
        f"Attribute {function.name}.VB_Description = {_literal(function.help)}\n"
        f"    {function.name} = CallPython(Array({_wrapped(passed)}))\n"
        "End Function"
    )


def _registration(name: str, help: str, argument_help: list[str]) -> str:
    lines = [f"ReDim texts(1 To {len(argument_help)})"]
    lines += [f"texts({n}) = {_literal(text)}" for n, text in enumerate(argument_help, start=1)]
    lines.append(f'RegisterHelp "{name}", {_literal(help)}, texts')
    return "".join(f"    {line}\n" for line in lines)


def _wrapped(items: list[str]) -> str:
    lines = (", ".join(items[i : i + _PER_LINE]) for i in range(0, len(items), _PER_LINE))
    return ", _\n        ".join(lines)


def _literal(text: str) -> str:
    if len(text) > _LONGEST_HELP:
        raise ValueError(f"Help text longer than {_LONGEST_HELP} characters: {text}")
    text.encode("cp1252")  # raises for what a VBA module cannot hold
    return '"' + text.replace('"', '""') + '"'
