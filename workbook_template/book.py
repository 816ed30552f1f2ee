"""The small interface to a workbook that a file on disk and a live Excel book both offer.

Rows and columns count from 1, as in Excel. Every method takes a whole block at once, so that the
number of calls to a live book need not grow with the number of rows.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import NamedTuple, Protocol

MAX_TEXT_LENGTH = 32_767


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

    def write(self, sheet: str, top: int, left: int, values: Sequence[Sequence[CellValue]]) -> None:
        """Put a rectangle of values there, keeping the formats.

        Text stays text, whatever it looks like. None empties a cell. Numbers must be finite.
        """

    def clear(self, sheet: str, block: Block) -> None:
        """Empty the cells, keeping the formats."""

    def set_look(self, sheet: str, block: Block, look: Look) -> None: ...

    def set_look_by_value(
        self, sheet: str, block: Block, looks: Mapping[float | str, Look], otherwise: Look
    ) -> None:
        """Give each cell the look that belongs to its exact value. Empty cells get `otherwise`."""

    def draw_separators(self, sheet: str, block: Block, rows: Collection[int]) -> None:
        """Draw a medium line under `rows`, and remove such lines from the rest of the block."""

    def hide_columns(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        """Hide (True) or show (False) these columns, and leave the others."""

    def hide_rows(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        """Hide (True) or show (False) these rows, and leave the others."""

    def set_column_widths(self, sheet: str, widths: Mapping[int, float]) -> None:
        """Widths are in characters."""

    def set_print_area(self, sheet: str, block: Block) -> None: ...


def find_sheet(book: Book, name: str) -> str | None:
    """The sheet's name as this book spells it, ignoring case and outer spaces."""
    wanted = name.casefold()
    return next((sheet for sheet in book.sheet_names() if sheet.strip().casefold() == wanted), None)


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


def cell_address(row: int, column: int) -> str:
    return f"{column_letter(column)}{row}"
