"""The small interface to a workbook that a file on disk and a live Excel book both offer.

Rows and columns count from 1, as in Excel. Every method takes a whole block at once, so that the
number of calls to a live book need not grow with the number of rows.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import NamedTuple, Protocol

MAX_TEXT_LENGTH = 32_767
EXCEL_EPOCH = datetime(1899, 12, 30)  # the day of a time without a date
LAST_DAY = 2_958_465  # of Excel's calendar

_MISSING_LEAP_DAY = 60  # Excel counts a 29 February 1900


@dataclass(frozen=True, slots=True)
class CellError:
    """An error value, by its English code, such as `#DIV/0!`."""

    code: str


@dataclass(frozen=True, slots=True)
class Formula:
    """A formula in English notation, without its `=`, and the value that is stored with it.

    Reading gives one only if no value is stored; any other formula reads as its value.
    """

    text: str
    value: float | str | bool | None = None


CellValue = float | str | bool | datetime | CellError | Formula | None
"""None is an empty cell. Empty text also reads as None."""

Grid = list[list[CellValue]]
Place = tuple[int, int]  # row and column


class Block(NamedTuple):
    """A rectangle of cells, edges included."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def rows(self) -> range:
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def address(self) -> str:
        return f"{cell_address(self.top, self.left)}:{cell_address(self.bottom, self.right)}"

    def overlaps(self, other: Block) -> bool:
        in_rows = self.top <= other.bottom and other.top <= self.bottom
        return in_rows and self.left <= other.right and other.left <= self.right

    @classmethod
    def parse(cls, address: str) -> Block:
        """
        >>> Block.parse("$B$3:D9"), Block.parse("C2").address
        (Block(top=3, left=2, bottom=9, right=4), 'C2:C2')
        """
        corners = re.findall(r"([A-Z]+)\$?(\d+)", address)
        (left, top), (right, bottom) = corners[0], corners[-1]
        return cls(int(top), column_number(left), int(bottom), column_number(right))


@dataclass(frozen=True, slots=True)
class Look:
    """A change of format. What is None stays as it is. Colours are `RRGGBB`."""

    fill: str | None = None
    text_colour: str | None = None
    bold: bool | None = None
    wrap: bool | None = None
    number_format: str | None = None


class Book(Protocol):
    """A workbook. Sheets are named exactly as `sheet_names` gives them."""

    @property
    def name(self) -> str:
        """The file name, without its folder."""

    def sheet_names(self) -> list[str]:
        """All worksheets in tab order, hidden ones too."""

    def is_visible(self, sheet: str) -> bool: ...

    def set_visible(self, sheet: str, visible: bool) -> None: ...

    def add_sheet(self, sheet: str) -> None:
        """Add an empty sheet after the last one."""

    def read(self, sheet: str, block: Block | None = None) -> Grid:
        """The values of a block, or else of A1 up to at least the last cell with a value.

        The grid is rectangular, and the caller's own to change.
        """

    def formulas(self, sheet: str) -> dict[Place, Formula]:
        """Every formula of a sheet, with its stored value."""

    def percentages(self, sheet: str, places: Collection[Place]) -> set[Place]:
        """Those of these cells whose format shows 0.12 as 12%."""

    def merges(self, sheet: str, block: Block) -> list[Block]:
        """The merged cells that reach into this block."""

    def old_formulas(self) -> dict[str, list[Place]]:
        """By sheet, the formulas whose stored value may have been outdated by what we wrote."""

    def write(self, sheet: str, top: int, left: int, values: Sequence[Sequence[CellValue]]) -> None:
        """Put a rectangle of values there, keeping the formats.

        Text stays text, whatever it looks like. None empties a cell. Numbers must be finite.
        """

    def keep_formulas(self, sheet: str, top: int, left: int, formulas: Grid) -> None:
        """As `write`, for formulas that should stand there already, with their present values.

        A file has to store those values. Excel works them out, and needs no more than a repair.
        """

    def clear(self, sheet: str, block: Block) -> None:
        """Empty the cells, keeping the formats."""

    def set_look(self, sheet: str, block: Block, look: Look) -> None: ...

    def set_look_by_value(
        self, sheet: str, block: Block, looks: Mapping[float | str, Look], otherwise: Look
    ) -> None:
        """Give each cell the look that belongs to its exact value. Empty cells get `otherwise`."""

    def set_looks(self, sheet: str, column: int, looks: Mapping[int, Look]) -> None:
        """Give these rows of one column each their own look."""

    def draw_separators(self, sheet: str, block: Block, rows: Collection[int]) -> None:
        """Draw a medium line under `rows`, and remove such lines from the rest of the block."""

    def hide_columns(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        """Hide (True) or show (False) these columns, and leave the others."""

    def hide_rows(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        """Hide (True) or show (False) these rows, and leave the others."""

    def fit_rows(self, sheet: str, lines: Mapping[int, int]) -> None:
        """Make room for so many lines of wrapped text, unless the user has set the row's height."""

    def set_column_widths(self, sheet: str, widths: Mapping[int, float]) -> None:
        """Widths are in characters."""

    def set_print_area(self, sheet: str, block: Block) -> None: ...


def find_sheet(book: Book, name: str) -> str | None:
    """The sheet's name as this book spells it, ignoring case and outer spaces."""
    sheets, wanted = book.sheet_names(), name.strip().casefold()
    alike = (sheet for sheet in sheets if wanted and sheet.strip().casefold() == wanted)
    return name if name in sheets else next(alike, None)


@cache
def column_letter(column: int) -> str:
    """
    >>> column_letter(1), column_letter(28)
    ('A', 'AB')
    """
    rest, last = divmod(column - 1, 26)
    return (column_letter(rest) if rest else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    """
    >>> column_number("AB")
    28
    """
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def fit_text(text: str, longest: int = MAX_TEXT_LENGTH) -> str:
    """Excel's limits count UTF-16 units."""
    if 2 * len(text) <= longest:
        return text
    return text.encode("utf-16-le")[: 2 * longest].decode("utf-16-le", "ignore")


def as_moment(days: float) -> datetime:
    """The date or time that Excel stores as this number, to the millisecond.

    >>> as_moment(64 / 1440).time().isoformat(), as_moment(1.0).date().isoformat()
    ('01:04:00', '1900-01-01')
    """
    days += 1 <= days < _MISSING_LEAP_DAY
    return EXCEL_EPOCH + timedelta(milliseconds=round(days * 86_400_000))


def as_days(moment: datetime) -> float:
    days = (moment.replace(tzinfo=None) - EXCEL_EPOCH) / timedelta(days=1)
    return days - (2 <= days <= _MISSING_LEAP_DAY)


def moment_look(moment: datetime) -> Look:
    """The format without which a date or time would read back as a number."""
    if moment.date() == EXCEL_EPOCH.date():
        return Look(number_format="mm:ss.0" if moment.microsecond else "h:mm:ss")
    return Look(number_format="dd-mm-yyyy hh:mm" if moment.hour or moment.minute else "dd-mm-yyyy")


def is_percentage_format(code: str) -> bool:
    """A % in quotes or after a backslash is only a sign.

    >>> is_percentage_format("0,0%"), is_percentage_format('0" %"')
    (True, False)
    """
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", code)


def runs(numbers: Iterable[int]) -> list[range]:
    """The stretches of consecutive numbers, each of which can be written as one block.

    >>> runs([5, 1, 2])
    [range(1, 3), range(5, 6)]
    """
    found: list[range] = []
    for number in sorted(numbers):
        start = found.pop().start if found and found[-1].stop == number else number
        found.append(range(start, number + 1))
    return found


def cell_address(row: int, column: int) -> str:
    return f"{column_letter(column)}{row}"
