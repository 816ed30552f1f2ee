"""The changes to one sheet. They wait until saving, so that each row is rewritten only once."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial

from workbook_template.book import Block, CellValue, column_letter, column_number
from workbook_template.files.cell_xml import cell_content
from workbook_template.files.column_formats import ColumnFormats
from workbook_template.files.sheet_xml import (
    CELL,
    SheetXml,
    format_attributes,
    is_on,
    parse_attributes,
)
from workbook_template.files.styles import Line, Restyle

Restyler = Callable[[int, Restyle], int]

_LINE_HEIGHT = 14  # [points]
_DIMENSION = re.compile(r'<dimension ref="([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?"')


@dataclass(slots=True)
class RowEdits:
    values: dict[int, CellValue] = field(default_factory=dict)
    restyles: list[tuple[range, Restyle]] = field(default_factory=list)
    hidden: bool | None = None
    lines: int | None = None  # of text


@dataclass(slots=True)
class SheetEdits:
    rows: defaultdict[int, RowEdits] = field(default_factory=lambda: defaultdict(RowEdits))
    hidden_columns: dict[int, bool] = field(default_factory=dict)
    column_widths: dict[int, float] = field(default_factory=dict)
    loses_formulas: bool = False


class _RowCells:
    """The cells of one row as text, by column."""

    def __init__(self, content: str) -> None:
        # Splitting is quicker than finding, which makes a tuple for each cell.
        pieces = CELL.split(content)
        letters, attributes, rests = pieces[1::4], pieces[2::4], pieces[3::4]
        columns = list(map(column_number, letters))
        self.attributes: dict[int, str] = dict(zip(columns, attributes, strict=True))
        """Those after the address."""
        self.rests: dict[int, str] = dict(zip(columns, rests, strict=True))

    def xml(self, row: int, columns: list[int]) -> str:
        attributes, rests, number = self.attributes, self.rests, str(row)
        return "".join(
            [f'<c r="{column_letter(c)}{number}"{attributes[c]}{rests[c]}' for c in columns]
        )


class _Restyling(dict[str, str]):
    """What one change makes of a cell's attributes, worked out when they are first met."""

    def __init__(self, change: Restyle, restyler: Restyler) -> None:
        self._change, self._restyler = change, restyler
        self.unaffected: set[str | None] = {None}  # None for a cell that is not in the file

    def __missing__(self, attribute_text: str) -> str:
        attributes = parse_attributes(attribute_text)
        old = int(attributes.pop("s", "") or 0)
        new = self._restyler(old, self._change)
        if new == old:
            self.unaffected.add(attribute_text)
            return self.setdefault(attribute_text, attribute_text)
        return self.setdefault(attribute_text, format_attributes({"s": str(new), **attributes}))


class SheetPatcher:
    """Applies edits to a sheet. Every row and cell without one keeps its text."""

    def __init__(self, xml: SheetXml, edits: SheetEdits, restyler: Restyler) -> None:
        self._xml, self._edits = xml, edits
        self._columns = ColumnFormats(xml.head)
        self._restyling = cache(partial(_Restyling, restyler=restyler))
        self._corners: list[tuple[int, int]] = []

    def patch(self) -> bytes:
        rows = [row.encode() for row in self._rows()]
        self._columns.hide(self._edits.hidden_columns)
        self._columns.set_widths(self._edits.column_widths)
        head = _DIMENSION.sub(self._dimension, self._columns.head())
        start, end = f"{head}<sheetData>", f"</sheetData>{self._xml.tail}"
        return b"".join([start.encode(), *rows, end.encode()])

    def _rows(self) -> Iterator[str]:
        waiting = sorted(self._edits.rows, reverse=True)
        for number, attributes, content in self._xml.rows():
            while waiting and waiting[-1] < number:
                yield self._patch_row(waiting.pop(), "", "")
            if waiting and waiting[-1] == number:
                yield self._patch_row(waiting.pop(), attributes, content)
            else:
                yield _row_xml(number, attributes, content)
        while waiting:
            yield self._patch_row(waiting.pop(), "", "")

    def _patch_row(self, number: int, attribute_text: str, content: str) -> str:
        edits, attributes = self._edits.rows[number], parse_attributes(attribute_text)
        if edits.hidden is not None and edits.hidden != is_on(attributes, "hidden"):
            attributes["hidden"] = f"{edits.hidden:d}"
        if edits.lines and not is_on(attributes, "customHeight"):
            attributes["ht"] = f"{edits.lines * _LINE_HEIGHT:g}"
        if edits.values or edits.restyles:
            cells = _RowCells(content)
            self._set_values(cells, edits, attributes)
            for columns, change in edits.restyles:
                self._restyle(cells, columns, change, attributes)
            order = sorted(cells.rests)
            content = cells.xml(number, order)
            attributes.pop("spans", None)  # an optional hint, which would no longer hold
            self._corners += [(number, column) for column in order[:1] + order[-1:]]
        if not (attributes or content or attribute_text):
            return ""
        return _row_xml(number, format_attributes(attributes), content)

    def _set_values(self, cells: _RowCells, edits: RowEdits, row: dict[str, str]) -> None:
        for column, value in edits.values.items():
            if column in cells.attributes:
                style = _style_only(cells.attributes[column])
            elif value is None:
                continue
            else:
                style = self._inherited_style(column, row)
            kind, cells.rests[column] = cell_content(value)
            cells.attributes[column] = style + kind

    def _restyle(
        self, cells: _RowCells, columns: range, change: Restyle, row: dict[str, str]
    ) -> None:
        restyling, attributes = self._restyling(change), cells.attributes
        if change is not Line.NOT_BELOW and change is not Line.NOT_ABOVE:
            for column in columns:
                if column not in attributes:
                    attributes[column] = self._inherited_style(column, row)
                    cells.rests[column] = "/>"
        elif is_on(row, "customFormat"):
            row["s"] = parse_attributes(restyling[f' s="{row.get("s") or 0}"'])["s"]
        # Separators are removed from whole rows, most of which have none.
        if not restyling.unaffected.issuperset(map(attributes.get, columns)):
            for column in columns:
                if column in attributes:
                    attributes[column] = restyling[attributes[column]]

    def _inherited_style(self, column: int, row: dict[str, str]) -> str:
        """A cell that is not in the file shows the format of its row, or else of its column."""
        style = row.get("s", "0") if is_on(row, "customFormat") else self._columns.style(column)
        return "" if style in ("0", "") else f' s="{style}"'

    def _dimension(self, old: re.Match[str]) -> str:
        corners = [
            (int(old[2]), column_number(old[1])),
            (int(old[4] or old[2]), column_number(old[3] or old[1])),
            *self._corners,
        ]
        rows, columns = zip(*corners, strict=True)
        return f'<dimension ref="{Block(min(rows), min(columns), max(rows), max(columns)).address}"'


@cache
def _style_only(attribute_text: str) -> str:
    """The other attributes describe the old value."""
    style = parse_attributes(attribute_text).get("s")
    return f' s="{style}"' if style else ""


def _row_xml(number: int, attributes: str, content: str) -> str:
    start = f'<row r="{number}"{attributes}'
    return f"{start}>{content}</row>" if content else f"{start}/>"
