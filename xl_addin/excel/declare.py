"""Declares worksheet functions and the kinds of their arguments.

A function is written for one case with plain values. The declaration gives its Dutch name, help
and arguments, from which the add-in's VBA and the manual's list are generated.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import YES_WORDS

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


declared_functions: dict[str, WorksheetFunction] = {}
"""Those of the modules loaded so far. `evaluation.all_functions` loads them all."""


def worksheet_function(
    name: str, help: str, *arguments: Argument
) -> Callable[[_Function], _Function]:
    """Offer the decorated function in Excel, with one `Argument` for each of its parameters."""

    def declare(function: _Function) -> _Function:
        parameters = inspect.signature(function).parameters.values()
        if len(parameters) != len(arguments):
            raise TypeError(f"{name} must declare {len(parameters)} arguments")
        defaults = tuple(parameter.default for parameter in parameters)
        declared_functions[name] = WorksheetFunction(name, help, arguments, defaults, function)
        return function

    return declare


def is_blank(cell: Cell) -> bool:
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
    while is_blank(cells[-1]):
        cells.pop()
    if any(map(is_blank, cells)):
        raise SteentoetsError("er staat een lege cel tussen de getallen.")
    return [_to_number(cell) for cell in cells]
