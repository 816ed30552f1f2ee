"""The two functions that xlwings' server offers to the add-in's VBA wrappers."""

from __future__ import annotations

from datetime import datetime
from typing import Any

import xlwings

from xl_addin.excel.declare import Block, Cell, CellFailure, evaluate
from xl_addin.excel.user_files import log_failure

# Why each formula failed when it was last calculated, by the address of its cell.
_reasons: dict[str, str] = {}
_MOST_REASONS = 5


@xlwings.func
@xlwings.arg("*arguments", ndim=2, err_to_str=True)
def call(name: str, address: Any, *arguments: Any) -> Any:
    """Evaluate a worksheet function. The VBA turns the two error texts into error values."""
    try:
        outcome = evaluate(name, *map(_cells, arguments))
    except Exception:
        where = log_failure(f"{name} in {address}")
        outcome = [[CellFailure(f"{name}: onverwachte fout. {where}")]]
    reasons = [cell.reason for row in outcome for cell in row if isinstance(cell, CellFailure)]
    _reasons[address or ""] = " ".join(list(dict.fromkeys(reasons))[:_MOST_REASONS])
    return [[_shown(cell) for cell in row] for row in outcome]


@xlwings.func
@xlwings.arg("values", ndim=2, err_to_str=True)
def reason(address: Any, values: Any) -> Any:
    """Why the formula in this cell gives an error value. Empty if it does not."""
    failed = any(isinstance(c, str) and c.startswith("#") for row in _cells(values) for c in row)
    if address and _reasons.get(address):
        return _reasons[address]
    if failed:
        return "Wijs de cel met de formule aan en bereken die opnieuw (F2, Enter)."
    return ""


def _cells(block: Any) -> Block:
    return [[_cell(raw) for raw in row] for row in block or [[None]]]


def _cell(raw: Any) -> Cell:
    if raw is None or isinstance(raw, float | str | bool):
        return raw
    if isinstance(raw, datetime):
        return f"{raw:%d-%m-%Y}"
    if isinstance(raw, int) and raw < -2_000_000_000:  # an error value that xlwings does not know
        return "#VALUE!"
    return float(raw)


def _shown(cell: Cell | CellFailure) -> Cell:
    if isinstance(cell, CellFailure):
        return "#N/A" if cell.no_value else "#VALUE!"
    return cell
