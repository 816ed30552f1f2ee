"""What the catalogue knows about a column or a setting."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from workbook_template.book import cell_address, column_letter


class Role(StrEnum):
    INPUT = "input"
    RESULT = "result"
    INTERMEDIATE = "intermediate"


class Kind(StrEnum):
    """What a cell holds, which decides how it is read."""

    NUMBER = "number"
    WHOLE = "whole"
    SLOPE = "slope"  # a number, or a ratio such as 1:3,5
    PERCENT = "percent"
    CODE = "code"  # a top-layer code
    ANSWER = "answer"  # ja or nee
    NAME = "name"  # a number, or else any text
    TEXT = "text"
    SCORE = "score"
    FREE = "free"  # anything: nothing is calculated with it

    @property
    def is_numeric(self) -> bool:
        return self in ("number", "whole", "slope", "percent", "code")


class Span(NamedTuple):
    """What real dikes have, with a wide margin. Outside it a number is probably a slip."""

    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    @classmethod
    def parse(cls, text: str) -> Span | None:
        return cls(*map(float, text.split(".."))) if text else None


@dataclass(frozen=True, slots=True)
class Condition:
    """A setting has one of `values`, or none of them if `negated`."""

    setting: str
    values: tuple[str, ...]
    negated: bool = False

    def holds(self, choices: Mapping[str, str]) -> bool:
        return (choices[self.setting] in self.values) != self.negated


@dataclass(frozen=True, slots=True)
class Visibility:
    """When a column or row is shown: if all conditions hold, unless it is hidden for good."""

    conditions: tuple[Condition, ...] = ()
    never: bool = False
    edit_mode: bool = False  # only when the user asks for the intermediate columns
    otherwise: Visibility | None = None  # shown in that case too

    def is_shown(self, choices: Mapping[str, str], *, edit_mode: bool = False) -> bool:
        """`choices` has every drop-down setting by name, spelt as in the catalogue."""
        if self.otherwise and self.otherwise.is_shown(choices):
            return True
        if self.never or (self.edit_mode and not edit_mode):
            return False
        return all(condition.holds(choices) for condition in self.conditions)

    @classmethod
    @cache  # some six hundred columns share a few rules
    def parse(cls, text: str) -> Visibility:
        """Read `never`, `edit mode`, or conditions such as `a=x|y & b!=z or c=x`."""
        first, _, other = text.partition(" or ")
        if other:
            return replace(cls.parse(first), otherwise=cls.parse(other))
        if text in ("", "never", "edit mode"):
            return cls(never=text == "never", edit_mode=text == "edit mode")
        pairs = (part.split("=") for part in text.split(" & "))
        return cls(
            tuple(
                Condition(name.rstrip("!"), tuple(values.split("|")), name.endswith("!"))
                for name, values in pairs
            )
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class Column:
    """A column of TOETSING, ONTWERP or a wave sheet.

    `field` is the field of `Segment`, `CrossSection` or `Stretch` for an input (empty if nothing is
    calculated with it), and the key in `Result.values` for an output.
    """

    name: str  # in row 2; only TOELICHTING has none
    number: int  # its usual place: a user may have inserted columns
    role: Role
    field: str
    kind: Kind
    group: str
    heading: str
    unit: str = ""
    number_format: str = "General"
    minimum: float | None = None
    plausible: Span | None = None
    choices: tuple[str, ...] = ()
    help: str = ""
    shown_when: Visibility = Visibility()
    twin: str = ""  # the name of the same column on the other sheet (toetsing or ontwerp)

    @property
    def letter(self) -> str:
        return column_letter(self.number)

    @property
    def shown_format(self) -> str:
        """1E+30 stays in a result's cell, where other programs expect it, but shows as nothing.

        The number must be the first section: in any other, LibreOffice drops its minus sign.
        """
        hiding = f'[<99999999999999]{self.number_format};""'
        return self.number_format if self.role is Role.INPUT else hiding

    @property
    def title(self) -> str:
        """The heading with its group, which identifies the column in a sentence."""
        return f"{self.group.lower()} {self.heading}".strip()


class SettingRole(StrEnum):
    GENERAL = "general"
    FACTOR = "factor"
    INCREMENT = "increment"
    SWITCH = "switch"
    TEMPLATE = "template"  # a choice that only our template has
    REPORT = "report"  # a text for the head of the report
    STAMP = "stamp"  # written by the program


@dataclass(frozen=True, slots=True, kw_only=True)
class Setting:
    """A cell of Algemeen. `field` is its dotted path in `Settings`, if it has one."""

    name: str
    row: int
    column: int
    role: SettingRole
    field: str
    kind: Kind
    group: str
    label: str
    operator: str  # of a design factor: * or /
    unit: str
    number_format: str
    plausible: Span | None
    choices: tuple[str, ...]
    default: float | str | None
    shown_when: Visibility
    help: str

    @property
    def address(self) -> str:
        return cell_address(self.row, self.column)

    @property
    def name_column(self) -> int:
        """The column that holds its name, in the same row."""
        return 2 if self.role is SettingRole.INCREMENT else 1


def read_table(file_name: str) -> list[dict[str, str]]:
    """The lines of one of the catalogue's tables."""
    with Path(__file__).with_name(file_name).open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table, delimiter=";"))


def split_choices(text: str) -> tuple[str, ...]:
    return tuple(text.split("|")) if text else ()
