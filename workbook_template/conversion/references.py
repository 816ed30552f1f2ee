"""Rewriting a user's formula for the places that its cells get in the template."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping

from pyopenvba.formula._calc.catalog import is_excel_function
from pyopenvba.formula._prefixes import in_file

from workbook_template.book import column_letter, column_number
from workbook_template.files.formulas import _TOKEN

Move = Callable[[int | None, int], tuple[int | None, int] | None]
"""The new row and column of a cell, or None if it has none. A whole column has no row."""

_CORNER = re.compile(r"(\$?)([A-Z]+)(\$?)(\d*)")
_CONSTANT = re.compile(r"[\d.].*|TRUE|FALSE", re.IGNORECASE)

# Input must keep its value, so it keeps a formula only if that is sure to work without macros.
_PLAIN_FUNCTION = re.compile(
    "ABS|AND|ATAN|AVERAGE|CONCATENATE|COS|EXP|HLOOKUP|IF|IFERROR|INDEX|INT|LN|MATCH|MAX|MIN|NOT|OR|"
    "PI|POWER|ROUND|ROUNDDOWN|ROUNDUP|SIN|SQRT|SUM|TAN|VLOOKUP"
)


class _LostError(Exception):
    """The formula would not mean the same in the template."""


class Translator:
    def __init__(self, moves: Mapping[str, tuple[str, Move]], names: Collection[str]) -> None:
        """`moves` has the new name and places of each old sheet; `names` are the template's."""
        self._moves = {sheet.casefold(): move for sheet, move in moves.items()}
        self._names = {name.casefold() for name in names}

    def translate(self, formula: str, sheet: str, *, is_input: bool) -> str | None:
        """The formula in the template, or None if only its value can be kept."""
        # An open workbook gives newer functions without the prefix that a file needs.
        formula = in_file(f"={formula}")[1:]
        try:
            return _TOKEN.sub(lambda token: self._token(token, sheet, is_input), formula)
        except _LostError:
            return None

    def _token(self, token: re.Match[str], sheet: str, is_input: bool) -> str:
        if token[0].startswith('"'):
            return token[0]
        if token["cells"]:
            return self._reference(token, sheet)
        word = token["word"]
        if not word or token["sheet"]:  # another workbook, a table, or a name of one sheet
            raise _LostError
        if token.string[token.end() :].startswith("("):
            # A function of a macro or an add-in is linked to it, and that link does not come along.
            is_safe = (
                _PLAIN_FUNCTION.fullmatch(word.upper()) if is_input else is_excel_function(word)
            )
            if is_safe and word.upper() not in ("INDIRECT", "OFFSET"):
                return word
        elif _CONSTANT.fullmatch(word) or word.casefold() in self._names:
            return word
        raise _LostError

    def _reference(self, token: re.Match[str], own_sheet: str) -> str:
        old_sheet = (token["sheet"] or own_sheet).strip("'").replace("''", "'").casefold()
        corners = _CORNER.findall(token["cells"])
        if old_sheet not in self._moves or not corners:
            raise _LostError
        sheet, move = self._moves[old_sheet]
        old = [
            (int(row) if row else None, column_number(letters)) for _, letters, _, row in corners
        ]
        new = [_moved(move, *corner) for corner in old]
        if len(old) > 1:
            _require_argument(token)
            _require_same_shape(move, old, new)
        cells = ":".join(
            f"{fix_column}{column_letter(column)}{fix_row}{row or ''}"
            for (fix_column, _, fix_row, _), (row, column) in zip(corners, new, strict=True)
        )
        quoted = sheet.replace("'", "''")
        return f"'{quoted}'!{cells}" if token["sheet"] else cells


def _moved(move: Move, row: int | None, column: int) -> tuple[int | None, int]:
    place = move(row, column)
    if place is None:
        raise _LostError
    return place


def _require_same_shape(
    move: Move, old: list[tuple[int | None, int]], new: list[tuple[int | None, int]]
) -> None:
    """A range across a column that moves away would cover other cells."""
    (row, left), (_, right) = old
    shift = new[0][1] - left
    if any(_moved(move, row, column)[1] != column + shift for column in range(left, right + 1)):
        raise _LostError


def _require_argument(token: re.Match[str]) -> None:
    """Arithmetic on a range means an array formula, which would be carried over as a plain one."""
    before, after = token.string[: token.start()].rstrip(), token.string[token.end() :].lstrip()
    if not (before.endswith(("(", ",")) and after.startswith((")", ","))):
        raise _LostError
