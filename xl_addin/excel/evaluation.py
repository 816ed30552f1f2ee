"""Finds the declared worksheet functions, and evaluates them on blocks of cells."""

from __future__ import annotations

import importlib
import math
import pkgutil
from collections.abc import Sequence
from functools import cache
from typing import Any

from steentoets_core.model.messages import SteentoetsError
from xl_addin.excel import functions
from xl_addin.excel.declare import (
    Block,
    Cell,
    CellFailure,
    WorksheetFunction,
    declared_functions,
    is_blank,
)

Outcome = list[list[Cell | CellFailure]]


@cache
def all_functions() -> dict[str, WorksheetFunction]:
    """Every function of the package `functions`, by name."""
    for module in pkgutil.iter_modules(functions.__path__):
        importlib.import_module(f"{functions.__name__}.{module.name}")
    return dict(sorted(declared_functions.items()))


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
    if all(is_blank(cell) for row in block for cell in row):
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
