"""The formulas in a sheet: their text, and which cells they depend on. We never evaluate one."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from workbook_template.book import Block, Place, column_letter, column_number
from workbook_template.files.sheet_xml import SheetXml, parse_attributes

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_FORMULA = re.compile(r"<f((?:\s[^>]*?)?)(?:/>|>(.*?)</f>)", re.DOTALL)
_TOKEN = re.compile(
    r"""
      "[^"]*" | \[[^\]]*\]
    | (?: (?P<sheet>'(?:[^']|'')+' | [\w.]+) ! )?
      (?: (?P<cells> \$?[A-Z]{1,3}\$?\d+ (?::\$?[A-Z]{1,3}\$?\d+)?
                   | \$?[A-Z]{1,3}:\$?[A-Z]{1,3}
                   | \$?\d+:\$?\d+
          ) (?![\w.(])
        | (?P<word>[\w.]+) )
    """,
    re.VERBOSE,
)
_COORDINATE = re.compile(r"(\$?)([A-Z]+|\d+)")


class CellFormula(NamedTuple):
    text: str
    group: str | None  # of a shared formula, whose text stands in its first cell only


def sheet_formulas(xml: SheetXml) -> dict[tuple[int, int], CellFormula]:
    """Every formula by row and column, with shared ones written out."""
    formulas = {}
    origins: dict[str, tuple[int, int, str]] = {}
    for row, column, _, content in xml.cells_with(r"<f[\s/>]"):
        found = _FORMULA.search(content)
        if not found:
            continue
        text, group = html.unescape(found[2] or ""), parse_attributes(found[1]).get("si")
        if group is not None:
            top, left, first = origins.setdefault(group, (row, column, text))
            text = text or shift(first, row - top, column - left)
        formulas[row, column] = CellFormula(text, group)
    return formulas


def shift(formula: str, down: int, right: int) -> str:
    """The formula as it reads when copied so many cells down and to the right.

    >>> shift('LOG10(A8)+$B8*C$2&"A8"', 2, 1)
    'LOG10(B10)+$B10*D$2&"A8"'
    """

    def coordinate(found: re.Match[str]) -> str:
        if found[1]:
            return found[0]
        if found[2].isdigit():
            return str((int(found[2]) + down - 1) % LAST_ROW + 1)
        return column_letter((column_number(found[2]) + right - 1) % LAST_COLUMN + 1)

    def token(found: re.Match[str]) -> str:
        cells = found["cells"]
        if not cells:
            return found[0]
        return found[0].removesuffix(cells) + _COORDINATE.sub(coordinate, cells)

    return _TOKEN.sub(token, formula)


def outdated(
    formulas: Mapping[str, Mapping[Place, CellFormula]],
    changes: Mapping[str, Sequence[Block]],
    defined_names: Sequence[tuple[str, str]],
) -> dict[str, list[Place]]:
    """By sheet, the formulas that use a changed cell, also by way of another sheet's formulas."""
    found: dict[str, list[Place]] = {}
    changed = {sheet: list(blocks) for sheet, blocks in changes.items()}
    has_grown = True
    while has_grown:
        dependencies, has_grown = _Dependencies(changed, defined_names), False
        for sheet, cells in formulas.items():
            if sheet in found:
                continue
            if places := [p for p, f in cells.items() if dependencies.is_stale(f.text, sheet)]:
                found[sheet], has_grown = places, True
                # Which of a sheet's formulas use each other is not followed.
                changed.setdefault(sheet, []).extend(_columns_of(cells))
    return found


def _columns_of(places: Iterable[Place]) -> list[Block]:
    """For each column, the stretch from its first to its last of these cells."""
    rows: dict[int, list[int]] = {}
    for row, column in places:
        rows.setdefault(column, []).append(row)
    return [Block(min(each), column, max(each), column) for column, each in rows.items()]


class _Dependencies:
    """Tells whether a formula may refer to changed cells. In doubt the answer is yes."""

    def __init__(
        self, changes: Mapping[str, Sequence[Block]], defined_names: Sequence[tuple[str, str]]
    ) -> None:
        self._changes = {sheet.casefold(): blocks for sheet, blocks in changes.items()}
        self._definitions: dict[str, list[str]] = {}
        for name, formula in defined_names:
            self._definitions.setdefault(name.casefold(), []).append(formula)
        # A workbook of the original has thousands of names, of which its formulas use few.
        self._stale_words = {"indirect": True, "offset": True}

    def is_stale(self, formula: str, sheet: str) -> bool:
        words = {(token["word"] or "").casefold() for token in _TOKEN.finditer(formula)}
        return any(map(self._is_stale_word, words)) or any(
            self._is_changed(*cells) for cells in _references(formula, sheet)
        )

    def _is_stale_word(self, word: str) -> bool:
        if word not in self._stale_words:
            # Names with a relative row, such as TOETSING!$G1, stand for their whole column.
            self._stale_words[word] = any(
                self._is_changed(*cells)
                for formula in self._definitions.get(word, ())
                for cells in _references(formula, "", anywhere=True)
            )
        return self._stale_words[word]

    def _is_changed(self, sheet: str, cells: Block) -> bool:
        return any(cells.overlaps(block) for block in self._changes.get(sheet.casefold(), ()))


def _references(formula: str, sheet: str, anywhere: bool = False) -> Iterator[tuple[str, Block]]:
    for token in _TOKEN.finditer(formula):
        if not token["cells"]:
            continue
        parts = [p for fixed, p in _COORDINATE.findall(token["cells"]) if fixed or not anywhere]
        rows = [int(part) for part in parts if part.isdigit()] or [1, LAST_ROW]
        columns = [column_number(part) for part in parts if part.isalpha()] or [1, LAST_COLUMN]
        name = (token["sheet"] or sheet).strip("'").replace("''", "'")
        yield name, Block(min(rows), min(columns), max(rows), max(columns))
