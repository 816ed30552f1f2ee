"""What xlwings' server offers to the add-in's VBA: worksheet functions and quick buttons."""

from __future__ import annotations

import gc
from datetime import datetime
from typing import Any

import xlwings

from workbook_template.book import LAST_DAY, as_moment, fit_text
from workbook_template.reading.cells import as_text, ratio_behind_time
from workbook_template.writing.messages import REMARK_PREFIX
from xl_addin.excel.cell_formats import FORMATTED_NUMBER, is_time_format
from xl_addin.excel.connection import calling_excel
from xl_addin.excel.declare import Block, Cell, CellFailure
from xl_addin.excel.dispatch import run_button
from xl_addin.excel.evaluation import evaluate
from xl_addin.excel.start import from_hex
from xl_addin.excel.user_files import log_failure

# Why each formula failed when it was last calculated, by the address of its cell.
_reasons: dict[str, str] = {}
_MOST_REASONS = 5
_LONGEST_TEXT = 255  # one longer text makes Excel refuse a function's whole array
_REMARK = REMARK_PREFIX.rstrip(": ")


@xlwings.func
def ready(_: bool) -> bool:
    return True


@xlwings.func
def press(button_id: str, book_name_hex: str) -> bool:
    """A press builds all that it knows anew, and keeps no hold on Excel or its workbooks."""
    run_button(button_id, calling_excel(), from_hex(book_name_hex))
    gc.collect(1)  # what this press made; the older generation would take far longer
    return True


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
    if isinstance(raw, str) and raw.startswith(FORMATTED_NUMBER):
        return _formatted(*raw.removeprefix(FORMATTED_NUMBER).split(maxsplit=1))
    if raw is None or isinstance(raw, float | str | bool):
        return raw
    if isinstance(raw, datetime):  # the outcome of another function, not a cell
        return f"{raw:%d-%m-%Y}"
    if isinstance(raw, int) and raw < -2_000_000_000:  # an error value that xlwings does not know
        return "#VALUE!"
    return float(raw)


def _formatted(number: str, code: str) -> Cell:
    """A date or time becomes a text that only a slope can make something of."""
    if not is_time_format(code) or not 0 <= float(number) < LAST_DAY:
        return float(number)
    moment = as_moment(float(number))
    if moment.year >= 1900:
        return as_text(moment)
    return ratio_behind_time(moment) or f"{moment:%H:%M:%S}"


def _shown(cell: Cell | CellFailure) -> Cell:
    if isinstance(cell, CellFailure):
        return "#N/A" if cell.no_value else "#VALUE!"
    return _shortened(cell) if isinstance(cell, str) else cell


def _shortened(text: str) -> str:
    """A remark that falls off the end still leaves its mark."""
    if fit_text(text, _LONGEST_TEXT) == text:
        return text
    start = fit_text(text, _LONGEST_TEXT - 30)
    lost = text.count(_REMARK) > start.count(_REMARK)
    return f"{start}… (ingekort{f', met {_REMARK}' if lost else ''})"
