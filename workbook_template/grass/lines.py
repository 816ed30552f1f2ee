"""The lines of sheet Gras as they stand: which segment each is for, and what the user typed."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from steentoets_core.grass.findings import GrassRow
from steentoets_core.grass.given import GrassInput, problem
from steentoets_core.model.segments import YES_WORDS
from workbook_template.book import Book, CellValue
from workbook_template.catalogue.sheets import GRASS_SHEET, MODES
from workbook_template.grass.columns import FIELDS, GIVEN_KEYS, INPUT_KEYS
from workbook_template.grass.matching import Identity
from workbook_template.plain_table import Table, read_table
from workbook_template.reading.cells import (
    NO_WORDS,
    UnreadableCell,
    as_text,
    is_blank,
    quoted,
    read_number,
    refuse_unusable,
    tidy,
)

_WORDS, _ANSWERS = ("sod", "dike_body"), ("firm_clay", "drained", "no_holes")


@dataclass(frozen=True, slots=True)
class Line:
    """What the user typed for a segment, and its verdicts. A segment that is gone has none."""

    identity: Identity
    typed: Mapping[str, CellValue] = field(default_factory=dict)  # the filled cells, by key
    stood_at: int | None = None  # its row of sheet Gras, as that was read
    row: int | None = None  # on TOETSING or ONTWERP
    result: GrassRow | None = None

    @property
    def given(self) -> GrassInput:
        values: dict[str, Any] = {}
        problems = []
        for key in (key for key in GIVEN_KEYS if key in self.typed):
            try:
                values[key] = _read(key, self.typed[key])
            except UnreadableCell as error:
                problems.append(problem(key, str(error)))
        return GrassInput(**values, reader_messages=tuple(problems))


def _read(key: str, value: CellValue) -> str | bool | float | None:
    refuse_unusable(value)
    word = tidy(as_text(value))
    if key in _WORDS:
        return word
    if key not in _ANSWERS:
        return read_number(value, unit="kg/m3" if key == "density" else "")
    if word.lower() not in YES_WORDS | NO_WORDS:
        raise UnreadableCell(f"{quoted(value)} kan hier niet: vul ja of nee in.")
    return word.lower() in YES_WORDS


def identify(values: Mapping[str, object]) -> Identity:
    """Rounded so that it comes back the same from a cell."""

    def number(key: str) -> float | None:
        value = values[key]
        return round(value, 6) if isinstance(value, float | int) and math.isfinite(value) else None

    sheet, label = (tidy(str(values[key])) for key in ("sheet", "label"))
    name = values["number"]
    place = (
        tidy(name) if isinstance(name, str) else number("number"),
        number("start"),
        number("end"),
    )
    return Identity(sheet.upper(), *place, label, number("bottom"), number("top"))


def read_grass_table(book: Book) -> Table | None:
    return read_table(book, GRASS_SHEET, FIELDS)


def read_lines(table: Table | None) -> list[Line]:
    """Any other row, such as a note below the list, is the user's own."""
    if table is None:
        return []
    lines = []
    for row in table.filled_rows():
        values = {key: table.value(row, key) for key in Identity._fields}
        identity = identify(values | {key: as_text(values[key]) for key in ("sheet", "label")})
        cells = ((key, table.value(row, key)) for key in INPUT_KEYS)
        was_judged = isinstance(table.value(row, "row"), float) and table.value(row, "verdict")
        if was_judged or identity.sheet in (mode.sheet for mode in MODES):
            lines.append(Line(identity, {k: v for k, v in cells if not is_blank(v)}, row))
    return lines
