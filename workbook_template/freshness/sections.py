"""The checksum of a cross-section's own input."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple

from workbook_template.book import MAX_TEXT_LENGTH, CellValue, Grid, as_days, column_letter
from workbook_template.catalogue.entries import Column, Role
from workbook_template.catalogue.sheets import NAME_ROW, Mode
from workbook_template.reading.cells import as_text
from workbook_template.reading.layout import Layout

SHIFT = 0.37  # keeps the weights out of simple ratios, and tells 0 from a blank
_RELATIVE, _ABSOLUTE = 1e-12, 1e-9


class Check(NamedTuple):
    """The cells of CHECK_NAMES in one row."""

    above: CellValue  # the number of rows of its cross-section above this one
    height: CellValue
    number: CellValue  # the weighted sum of the cross-section's input
    text: CellValue  # all its texts, in its first row only
    rest: CellValue  # the sum of the waves and settings


Reference = Callable[[int, int], str]
"""Gives the formula for these columns of the row that is being judged."""


def check_column(mode: Mode, field: str) -> int:
    """Its place in the template."""
    return mode.check_columns[Check._fields.index(field)]


def _spans(mode: Mode) -> list[tuple[Column, Column]]:
    """The input from dwarsprofiel to the remarks, and that beyond the results."""
    inputs = [c for c in mode.columns if c.field and c.name.endswith(_suffix(mode))]
    beyond = [c for c in inputs if c.role is Role.INPUT and c.number > mode.output("fout").number]
    return [(mode.input("number"), mode.input("wide_dike")), (beyond[0], beyond[-1])]


def _suffix(mode: Mode) -> str:
    return "_oi" if mode.design else "_ti"


def summed_columns(mode: Mode, layout: Layout, grid: Grid) -> list[list[int]]:
    """The places that the formula takes in each span: the user's own columns have no such name.

    In a workbook that lacks the last columns of a span, the formula ends before them too.
    """
    spans = []
    for first, last in _spans(mode):
        present = (layout.place(c) for c in mode.columns if first.number <= c.number <= last.number)
        places = [*filter(None, present)] or [1]
        spans.append((min(places), max(places)))
    names = [as_text(name).lower() for name in grid[NAME_ROW - 1]]
    return [
        [place for place in range(left, right + 1) if names[place - 1].endswith(_suffix(mode))]
        for left, right in spans
    ]


def checks(grid: Grid, rows: range, spans: Sequence[Sequence[int]], rest: float) -> list[Check]:
    """For each row of one cross-section."""
    total, texts = 0.0, []
    for places in spans:
        words: list[str] = []
        for above, row in enumerate(rows):
            cells, row_weight = grid[row - 1], math.sqrt(above + 1 + SHIFT)
            for place in places:
                if (value := cells[place - 1]) is not None:
                    total += (_amount(value) + SHIFT) * row_weight * math.sqrt(place + SHIFT)
                    words += [value] if isinstance(value, str) else ()
        texts.append("|".join(words))
    text = "#".join(texts)
    fitting = text if len(text) < MAX_TEXT_LENGTH // 2 else None
    height = float(len(rows))
    return [Check(float(n), height, total, None if n else fitting, rest) for n in range(len(rows))]


def _amount(value: CellValue) -> float:
    if isinstance(value, datetime):
        return as_days(value)
    return float(value) if isinstance(value, float | bool) else 0.0


def agree(stored: Check, present: Check) -> bool:
    return all(map(_is_same, stored, present))


def _is_same(stored: CellValue, present: CellValue) -> bool:
    if isinstance(stored, float) and isinstance(present, float):
        return abs(stored - present) <= _ABSOLUTE + _RELATIVE * abs(stored)
    return as_text(stored).lower() == as_text(present).lower()


def is_old_formula(mode: Mode, at: Reference, sheet: str, rest: str) -> str:
    """`sheet` is "" or ends in "!", and `rest` names the sum of the waves and settings."""
    above, height, number, text, stored_rest = (
        at(place, place) for place in (check_column(mode, field) for field in Check._fields)
    )
    row_weights = f"SQRT(OFFSET({above},-{above},0,{height})+1+{SHIFT})"
    sums, texts = [], []
    for left, right in ((first.number, last.number) for first, last in _spans(mode)):
        cells = f"OFFSET({at(left, right)},-{above},0,{height})"
        names = f"{sheet}${column_letter(left)}${NAME_ROW}:${column_letter(right)}${NAME_ROW}"
        counts = f'(RIGHT({names},3)="{_suffix(mode)}")*{row_weights}'
        amounts = f'IF(ISTEXT({cells}),0,{cells})+{SHIFT}*({cells}<>"")'
        sums.append(
            f"SUMPRODUCT(IF({counts}>0,{amounts},0)*{row_weights}*SQRT(COLUMN({names})+{SHIFT}))"
        )
        texts.append(f'_xlfn.TEXTJOIN("|",TRUE,IF({counts}*ISTEXT({cells})>0,{cells},""))')
    key = at(mode.input("number").number, mode.input("end").number)
    joined = '&"#"&'.join(texts)
    first_text = f"OFFSET({text},-{above},0)"
    tests = (
        differs("+".join(sums), number),
        differs(rest, stored_rest),
        # A row that has joined it from above or from below.
        *(
            f"SUMPRODUCT(--(OFFSET({key},{n},0)={key}))=3"
            for n in (f"-{above}-1", f"{height}-{above}")
        ),
        # Excel 2016 lacks TEXTJOIN.
        f'IFERROR(SUMPRODUCT(({joined}<>{first_text})*({first_text}<>""))>0,FALSE)',
    )
    return f"IFERROR(OR({','.join(tests)}),TRUE)"


def differs(present: str, stored: str) -> str:
    return f"ABS({present}-{stored})>{_ABSOLUTE:.0E}+{_RELATIVE:.0E}*ABS({stored})"
