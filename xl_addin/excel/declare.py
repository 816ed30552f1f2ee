"""Declares worksheet functions, and evaluates them on blocks of cells.

A function is written for one case with plain values. The declaration gives its Dutch name, help
and arguments, from which the add-in's VBA and the manual's list are generated.
"""

from __future__ import annotations

import importlib
import inspect
import math
import pkgutil
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import YES_WORDS
from xl_addin.excel import functions

Cell = float | str | bool | None
Block = list[list[Cell]]
_Function = TypeVar("_Function", bound=Callable[..., Any])

_NO_WORDS = frozenset({"nee", "n", "no", "false", "onwaar"})
_ERROR_VALUE = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?")


@dataclass(frozen=True, slots=True)
class CellFailure:
    """A cell that shows an error value: #N/B if there is no value, #WAARDE! if input is wrong."""

    reason: str
    no_value: bool = False


Outcome = list[list[Cell | CellFailure]]


@dataclass(frozen=True, slots=True)
class Argument:
    name: str
    help: str
    convert: Callable[[Any], object]
    per_cell: bool  # a range means one case for each of its cells


@dataclass(frozen=True, slots=True)
class WorksheetFunction:
    name: str
    help: str
    arguments: tuple[Argument, ...]
    defaults: tuple[object, ...]  # one for each argument; `inspect.Parameter.empty` if required
    function: Callable[..., Any]

    def is_optional(self, position: int) -> bool:
        return self.defaults[position] is not inspect.Parameter.empty


def number(name: str, help: str) -> Argument:
    """An argument that arrives as a float."""
    return Argument(name, help, _to_number, per_cell=True)


def text(name: str, help: str) -> Argument:
    """An argument that arrives as a stripped string."""
    return Argument(name, help, _to_text, per_cell=True)


def flag(name: str, help: str) -> Argument:
    """A ja/nee argument that arrives as a bool."""
    return Argument(name, help, _to_flag, per_cell=True)


def series(name: str, help: str) -> Argument:
    """A row or column that arrives whole, as a list of floats without its trailing blanks."""
    return Argument(name, help, _to_series, per_cell=False)


def table(name: str, help: str) -> Argument:
    """A range that arrives whole, as a list of rows."""
    return Argument(name, help, list, per_cell=False)


_declared: dict[str, WorksheetFunction] = {}


def worksheet_function(
    name: str, help: str, *arguments: Argument
) -> Callable[[_Function], _Function]:
    """Offer the decorated function in Excel, with one `Argument` for each of its parameters."""

    def declare(function: _Function) -> _Function:
        parameters = inspect.signature(function).parameters.values()
        if len(parameters) != len(arguments):
            raise TypeError(f"{name} must declare {len(parameters)} arguments")
        defaults = tuple(parameter.default for parameter in parameters)
        _declared[name] = WorksheetFunction(name, help, arguments, defaults, function)
        return function

    return declare


@cache
def all_functions() -> dict[str, WorksheetFunction]:
    """Every function of the package `functions`, by name."""
    for module in pkgutil.iter_modules(functions.__path__):
        importlib.import_module(f"{functions.__name__}.{module.name}")
    return dict(sorted(_declared.items()))


def evaluate(name: str, *values: Cell | Sequence[Sequence[Cell]]) -> Outcome:
    """What the formula `=name(values)` gives. Each value is a cell or a list of rows.

    >>> evaluate("ST_GOLFSTEILHEID", "hoog", 5.0)
    [[CellFailure(reason="ST_GOLFSTEILHEID, argument hs: 'hoog' is geen getal.", no_value=False)]]
    """
    declared = all_functions().get(name)
    if declared is None:
        return [[CellFailure(f"{name} is onbekend. Voer 'steentoets installeer' opnieuw uit.")]]
    omitted = (None,) * (len(declared.arguments) - len(values))
    blocks = [_as_block(value) for value in (*values, *omitted)]
    try:
        height, width = _common_shape(declared, blocks)
    except SteentoetsError as error:
        return [[CellFailure(f"{name}: {error}")]]
    cases = [[_one_case(declared, blocks, r, c) for c in range(width)] for r in range(height)]
    return _arrange(name, cases)


def _as_block(value: Cell | Sequence[Sequence[Cell]]) -> Block:
    if isinstance(value, Sequence) and not isinstance(value, str):
        return [list(row) for row in value]
    return [[value]]


def _common_shape(declared: WorksheetFunction, blocks: list[Block]) -> tuple[int, int]:
    """As in Excel's own functions, a single row or column is repeated to fit the others."""
    ranges = [b for a, b in zip(declared.arguments, blocks, strict=True) if a.per_cell]
    heights = {len(block) for block in ranges} - {1}
    widths = {len(block[0]) for block in ranges} - {1}
    if len(heights) > 1 or len(widths) > 1:
        raise SteentoetsError("de bereiken zijn niet even groot.")
    return max(heights, default=1), max(widths, default=1)


def _one_case(declared: WorksheetFunction, blocks: list[Block], row: int, column: int) -> Outcome:
    values = []
    for position, (argument, block) in enumerate(zip(declared.arguments, blocks, strict=True)):
        if argument.per_cell:
            block = [[block[row % len(block)][column % len(block[0])]]]
        try:
            values.append(_argument_value(declared, position, block))
        except SteentoetsError as error:
            return [[CellFailure(f"{declared.name}, argument {argument.name}: {error}")]]
    try:
        return _as_outcome(declared.name, declared.function(*values))
    except (SteentoetsError, ValueError) as error:
        return [[CellFailure(f"{declared.name}: {error}")]]
    except ArithmeticError:
        return [[CellFailure(f"{declared.name}: de formule geldt niet voor deze invoer.")]]


def _argument_value(declared: WorksheetFunction, position: int, block: Block) -> object:
    argument = declared.arguments[position]
    if all(_is_blank(cell) for row in block for cell in row):
        if not declared.is_optional(position):
            raise SteentoetsError("er is niets ingevuld.")
        return declared.defaults[position]
    return argument.convert(block[0][0] if argument.per_cell else block)


def _as_outcome(name: str, result: object) -> Outcome:
    if isinstance(result, tuple):
        return [[_as_cell(name, value) for value in result]]
    if isinstance(result, list):
        rows = [row if isinstance(row, list | tuple) else [row] for row in result]
        return [[_as_cell(name, value) for value in row] for row in rows] or [[""]]
    return [[_as_cell(name, result)]]


def _as_cell(name: str, value: Any) -> Cell | CellFailure:
    value = value.item() if hasattr(value, "item") else value  # a numpy scalar
    if value is None:
        return ""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bool | CellFailure):
        return value
    if isinstance(value, complex) or not math.isfinite(value):
        return CellFailure(f"{name} heeft voor deze invoer geen waarde.", no_value=True)
    return float(value)


def _arrange(name: str, cases: list[list[Outcome]]) -> Outcome:
    """Single values keep the shape of the input; rows of values are listed under each other."""
    outcomes = [outcome for row in cases for outcome in row]
    if all(len(outcome) == 1 and len(outcome[0]) == 1 for outcome in outcomes):
        return [[outcome[0][0] for outcome in row] for row in cases]
    if len(cases) > 1 and len(cases[0]) > 1:
        return [[CellFailure(f"{name} geeft meer waarden per geval: geef één rij of één kolom.")]]
    rows = [row for outcome in outcomes for row in outcome]
    width = max(map(len, rows))
    return [_widen(row, width) for row in rows]


def _widen(row: list[Cell | CellFailure], width: int) -> list[Cell | CellFailure]:
    """A failed case shows its error in every column."""
    failed = len(row) == 1 and isinstance(row[0], CellFailure)
    return row * width if failed else [*row, *[""] * (width - len(row))]


def _is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _to_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:g}"
    if _ERROR_VALUE.fullmatch(str(cell)):
        raise SteentoetsError("de cel bevat een foutwaarde.")
    return str(cell).strip()


def _to_number(cell: Cell) -> float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        if abs(cell) >= 1e30:
            raise SteentoetsError("de cel bevat 1E+30, het teken voor 'geen waarde'.")
        return float(cell)
    typed = _to_text(cell)
    if not _NUMBER.fullmatch(typed):
        raise SteentoetsError(f"'{typed}' is geen getal.")
    return float(typed.replace(",", "."))


def _to_flag(cell: Cell) -> bool:
    word = _to_text(cell).lower()
    if word not in YES_WORDS | _NO_WORDS | {"0", "1"}:
        raise SteentoetsError(f"'{word}' is geen ja of nee.")
    return word in YES_WORDS or word == "1"


def _to_series(block: Block) -> list[float]:
    if len(block) > 1 and len(block[0]) > 1:
        raise SteentoetsError("geef één rij of één kolom.")
    cells = [cell for row in block for cell in row]
    while _is_blank(cells[-1]):
        cells.pop()
    if any(map(_is_blank, cells)):
        raise SteentoetsError("er staat een lege cel tussen de getallen.")
    return [_to_number(cell) for cell in cells]
