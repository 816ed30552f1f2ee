"""The texts of the columns Foutmeldingen and Waarschuwingen."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from steentoets_core.model.messages import Message
from steentoets_core.model.results import Result
from workbook_template.book import cell_address, runs
from workbook_template.catalogue.entries import Column, Role
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.cells import CELL_MESSAGE
from workbook_template.reading.sheet import SheetInput

REMARK_PREFIX = "Let op: "
CELL_FIRST = re.compile(r"[^!]{1,31}![A-Z]+\d+[: ]")  # a text that starts with its cell

_LOCATION_FIELDS = ("start", "end")


class Note(NamedTuple):
    """About a sheet as a whole. A button stops the user only for one that is urgent."""

    text: str
    is_urgent: bool = True


def row_list(rows: Iterable[int], most: int | None = None) -> str:
    """
    >>> row_list([8, 9, 10, 14, 15]), row_list([1, 3, 5], most=2)
    ('8 t/m 10, 14, 15', '1, 3 en meer')
    """
    spans = [
        f"{run[0]} t/m {run[-1]}" if len(run) > 2 else ", ".join(map(str, run))
        for run in runs(set(rows))
    ]
    return ", ".join(spans[:most]) + (" en meer" if most and len(spans) > most else "")


def message_texts(sheet: SheetInput, row: int, result: Result) -> tuple[str, str]:
    """The errors, and the warnings followed by the remarks, each with the cell that it concerns."""
    if not result.messages:
        return "", ""
    errors = [located(sheet, row, message) for message in result.errors]
    if any(message.field in _LOCATION_FIELDS for message in result.errors):
        # A wave row whose location cannot be read may be the one that this row looks for.
        errors += [p.text for p in sheet.wave_sheet.problems() if p.field in _LOCATION_FIELDS]
    warnings = [located(sheet, row, message) for message in result.warnings]
    remarks = [REMARK_PREFIX + located(sheet, row, message) for message in result.remarks]
    return _join(errors), _join(warnings + remarks)


def located(sheet: SheetInput, row: int, message: Message) -> str:
    """A message with its sheet and cell in front, if it concerns one."""
    column, mode = column_of(sheet.mode, message), sheet.mode
    place = sheet.layout.place(column) if column else None
    if message.code == CELL_MESSAGE:
        return message.text
    # The engine knows only the usual name of the wave sheet.
    text = message.text.replace(f"lad {mode.usual.wave_sheet}", f"lad {mode.wave_sheet}")
    return f"{sheet.layout.sheet}!{cell_address(row, place)}: {text}" if place else text


def column_of(mode: Mode, message: Message) -> Column | None:
    return _inputs(mode).get(message.field)


@cache
def _inputs(mode: Mode) -> dict[str, Column]:
    return {c.field: c for c in mode.columns if c.role is Role.INPUT and c.field}


def _join(texts: Iterable[str]) -> str:
    return " ".join(dict.fromkeys(texts))
