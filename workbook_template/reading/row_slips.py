"""Rows of TOETSING or ONTWERP that are not where, or not what, the reader takes them to be."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from workbook_template.book import CellValue, Grid
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, NAME_ROW, Mode
from workbook_template.reading.cells import (
    UnreadableCell,
    as_text,
    cell,
    is_blank,
    name_key,
    read_number,
)
from workbook_template.reading.layout import Layout
from workbook_template.reading.segments import COORDINATE_FIELDS, LABEL_FIELDS, Row

SCATTERED = (
    "Dit dwarsprofiel staat in rijen die niet aansluiten, en elk stuk is apart berekend. Is het "
    "blad gesorteerd, of staat er een rij tussen? Zet de segmenten onder elkaar, van zee naar land."
)
NAME_SPLITS = (
    "Het talud loopt door in een dwarsprofiel met een andere naam, en elk stuk is apart berekend. "
    "Is een van beide namen een typefout?"
)
LACKS_FIRST_ROWS = (
    f"Boven rij {FIRST_DATA_ROW} staat invoer die niet is gelezen, en die bij dit dwarsprofiel "
    "kan horen."
)

_TOTAL = re.compile(
    r"\W*((sub|eind)?tota(a?l|len)|gemiddeld|som|aantal|min|max)(e|imum)?\b", re.IGNORECASE
)


class RowKinds:
    def __init__(self, mode: Mode, layout: Layout, grid: Grid) -> None:
        self._grid = grid
        self._places = {c.field: layout.place(c) for c in mode.columns if c.role == "input"}

    def is_no_segment(self, row: int) -> bool:
        """A heading or a total: it has no top layer, and neither a cross-section nor a place."""
        has_type = _is_number(self._value(row, "top_layer"))
        if any(_TOTAL.match(as_text(self._value(row, f))) for f in (*LABEL_FIELDS, "number")):
            name = as_text(self._value(row, "number")).strip(" :.")
            return not (has_type and name) or bool(_TOTAL.fullmatch(name))
        placing = ("number", "bottom", "top", "slope", *COORDINATE_FIELDS)
        return not has_type and not any(_is_number(self._value(row, f)) for f in placing)

    def segments_in_heading(self) -> list[int]:
        """Deleting a hidden row moves the first segment up among the headings."""
        telling = ("number", "top_layer", "thickness", "bottom", "z_left")
        return [
            row
            for row in range(NAME_ROW + 1, FIRST_DATA_ROW)
            if sum(_is_number(self._value(row, field)) for field in telling) >= 2
        ]

    def _value(self, row: int, field: str) -> CellValue:
        place = self._places[field]
        return cell(self._grid, row, place) if place else None


def _is_number(value: CellValue) -> bool:
    if type(value) is float:
        return True
    try:
        return not is_blank(value) and read_number(value) is not None
    except UnreadableCell:
        return not isinstance(value, str)  # an error value stands where a number was meant


def scattered(groups: Sequence[Sequence[Row]]) -> list[bool]:
    """For each group of adjacent rows, whether another has the same dwarsprofiel, van and tot."""
    keys = [
        (name_key(section.get("number")), section.get("start") or 0.0, section.get("end") or 0.0)
        for section in (group[0].section for group in groups)
    ]
    counts = Counter(keys)
    return [key[0] is not None and counts[key] > 1 for key in keys]


def split_by_a_name(groups: Sequence[Sequence[Row]]) -> set[int]:
    """The groups that form one slope with the next or the last: a mistyped 10 is the name 1o."""
    pairs = enumerate(pairwise(groups))
    return {n + i for n, (above, below) in pairs if _goes_on(above[-1], below[0]) for i in (0, 1)}


def _goes_on(above: Row, below: Row) -> bool:
    names = above.section.get("number"), below.section.get("number")
    renamed = replace(below, section={**below.section, "number": names[0]})
    if not (any(isinstance(name, str) for name in names) and renamed.continues(above)):
        return False
    first, second = above.segment, below.segment
    by_levels = first.top is not None and first.top == second.bottom
    end, start = (first.y_right, first.z_right), (second.y_left, second.z_left)
    return by_levels or (None not in end and end == start)
