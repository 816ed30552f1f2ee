"""One row of TOETSING or ONTWERP as a `Segment`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from steentoets_core.method.revetment.experience import FIELDS_2010
from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.segments import YES_WORDS, Segment
from steentoets_core.model.settings import Settings
from workbook_template.book import CellValue
from workbook_template.catalogue.entries import Column, Kind, Role
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.cells import (
    NO_WORDS,
    SLIP,
    UnreadableCell,
    as_text,
    name_key,
    quoted,
    ratio_behind_time,
    read_name,
    read_number,
    read_word,
    refuse_unusable,
    tidy,
)
from workbook_template.reading.formats import InputFormats
from workbook_template.reading.layout import Layout
from workbook_template.reading.slips import likely_slip

SECTION_FIELDS = ("number", "start", "end")
COORDINATE_FIELDS = ("y_left", "z_left", "y_right", "z_right")
SLOPE_FIELDS = ("bottom", "top", "slope", "width")
LABEL_FIELDS = ("name", "label")
ITERATION_FIELDS = ("iteration_steepness", "iteration_wave_count")

_WITHOUT_EFFECT = (*LABEL_FIELDS, "manager_verdict")
_KNOWN_ANSWERS = YES_WORDS | NO_WORDS | {"", "?"}


@dataclass(frozen=True, slots=True)
class Row:
    """A segment, with the number, van and tot that it gives for its cross-section."""

    number: int
    segment: Segment
    section: dict[str, Any]  # lacks what could not be read

    def with_remark(self, text: str, field: str) -> Row:
        messages = (*self.segment.reader_messages, Message(Severity.REMARK, text, field, SLIP))
        return replace(self, segment=replace(self.segment, reader_messages=messages))

    def continues(self, above: Row) -> bool:
        """An unreadable cell matches anything: half a cross-section must not be calculated."""
        return self.number == above.number + 1 and all(
            _is_same(field, above.section.get(field, value), value)
            for field, value in self.section.items()
        )


def _is_same(field: str, one: CellValue, other: CellValue) -> bool:
    """A blank van or tot counts as 0, but a blank number is an error of its own row."""
    return name_key(one) == name_key(other) if field == "number" else (one or 0.0) == (other or 0.0)


class RowReader:
    def __init__(self, mode: Mode, layout: Layout, settings: Settings) -> None:
        self._sheet = layout.sheet
        # Real files have stray values in the hidden columns of Itereer Hs, which checks its own.
        self._unused = {*unused_fields(settings), *ITERATION_FIELDS}
        self._placed = [
            (column, place)
            for column in mode.columns
            if column.role is Role.INPUT and column.field and (place := layout.place(column))
        ]
        self.counting = {
            place: column.field
            for column, place in self._placed
            if column.field not in (*self._unused, *_WITHOUT_EFFECT)
        }
        """The fields that can change a result, by their place."""

    def read(self, row: int, cells: list[CellValue], formats: InputFormats) -> Row:
        fields: dict[str, Any] = dict.fromkeys(SECTION_FIELDS)
        messages, sound = [], []
        for column, place in self._placed:
            value = cells[place - 1]
            if value is None:
                continue
            try:
                fields[column.field] = _read_input(value, column)
            except UnreadableCell as problem:
                fields.pop(column.field, None)
                severity = Severity.REMARK if column.field in _WITHOUT_EFFECT else Severity.ERROR
                if column.field not in self._unused:
                    messages.append(
                        problem.message(self._sheet, row, place, column.field, severity)
                    )
            else:
                if doubt := _doubt(value, column):
                    messages.append(
                        doubt.message(self._sheet, row, place, column.field, Severity.REMARK)
                    )
                elif place in self.counting:
                    sound.append((column, (row, place) in formats.percentages))
        messages += _slips(fields, sound)
        for place, text in formats.covered(row).items():
            messages.append(Message(Severity.REMARK, text, self.counting[place], SLIP))
        section = {field: fields.pop(field) for field in SECTION_FIELDS if field in fields}
        return Row(row, Segment(**fields, reader_messages=tuple(messages)), section)


def unused_fields(settings: Settings) -> set[str]:
    """The inputs whose hidden cells may hold anything, since these settings never read them."""
    unused = set(SLOPE_FIELDS if settings.coordinates else COORDINATE_FIELDS)
    edition = find_edition(settings.edition)
    if not edition.experience_per_mechanism:
        unused.update(FIELDS_2010)
    if edition.experience_per_mechanism or not edition.uses_experience:
        unused.add("experience")
    if not edition.wave_table_per_row:
        unused.add("wave_table")
    return unused


def _read_input(value: CellValue, column: Column) -> float | str | bool | None:
    if column.kind.is_numeric:
        number = read_number(value, column.kind, column.unit)
        return int(number) if column.kind is Kind.WHOLE and number is not None else number
    if column.kind is Kind.NAME:
        return read_name(value)
    if column.field in LABEL_FIELDS:
        refuse_unusable(value)
        return as_text(value)
    if column.kind is Kind.ANSWER:
        return value if isinstance(value, bool) else read_word(value, column.choices) or None
    return read_word(value, column.choices)


def _slips(fields: dict[str, Any], cells: list[tuple[Column, bool]]) -> Iterator[Message]:
    """`cells` are the columns that were read, with whether each shows a percentage."""
    for column, as_percentage in cells:
        value, kind = fields[column.field], column.kind
        if type(value) is not float or kind is Kind.CODE:  # the engine knows the codes
            continue
        # With a width the engine checks the slope itself, and finds one that was a time.
        is_checked = column.field == "slope" and fields.get("width") and abs(value) <= 1
        slip = likely_slip(value, column.plausible, column.unit, kind, as_percentage=as_percentage)
        if slip and not is_checked:
            yield Message(Severity.REMARK, slip, column.field, SLIP)


def _doubt(value: CellValue, column: Column) -> UnreadableCell | None:
    """What can be calculated with, but should not pass silently."""
    if column.kind is Kind.SLOPE and (ratio := ratio_behind_time(value)):
        return UnreadableCell(f"Excel heeft hier een tijd van gemaakt; gerekend is met {ratio}.")
    is_word = column.kind is Kind.ANSWER and isinstance(value, str)
    if is_word and tidy(as_text(value)).lower() not in _KNOWN_ANSWERS:
        return UnreadableCell(f"{quoted(value)} is geen ja of nee. Vul ja of nee in.")
    return None
