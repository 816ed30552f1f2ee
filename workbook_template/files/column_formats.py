"""The element cols of a sheet: the width, visibility and format of whole columns."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import groupby

from workbook_template.files.formulas import LAST_COLUMN
from workbook_template.files.sheet_xml import format_attributes, is_on, parse_attributes

_ALL = re.compile(r"<cols\s*/>|<cols\s*>.*</cols>", re.DOTALL)
_ONE = re.compile(r"<col\s([^>]*)>")
_DEFAULT_WIDTH = re.compile(r'defaultColWidth="([^"]+)"')


class ColumnFormats:
    def __init__(self, head: str) -> None:
        self._head = head
        self._is_changed = False
        self._columns: dict[int, dict[str, str]] = {}
        for attributes in map(parse_attributes, _ONE.findall(head)):
            first, last = int(attributes.pop("min")), int(attributes.pop("max"))
            self._columns.update(
                dict.fromkeys(range(first, min(last, LAST_COLUMN) + 1), attributes)
            )
        width = _DEFAULT_WIDTH.search(head)
        self._default_width = width[1] if width else "9.140625"

    def style(self, column: int) -> str:
        return self._columns.get(column, {}).get("style", "0")

    def hide(self, hidden: Mapping[int, bool]) -> None:
        for column, hide in hidden.items():
            if hide != is_on(self._columns.get(column, {}), "hidden"):
                self._change(column, hidden=f"{hide:d}")

    def set_widths(self, widths: Mapping[int, float]) -> None:
        for column, width in widths.items():
            self._change(column, width=f"{width:g}", customWidth="1")

    def head(self) -> str:
        """The start of the sheet with the changes in it."""
        if not self._is_changed:
            return self._head
        items = []
        for attributes, run in groupby(range(1, max(self._columns) + 1), self._columns.get):
            if attributes is not None:
                numbers = list(run)
                span = f'min="{numbers[0]}" max="{numbers[-1]}"'
                items.append(f"<col {span}{format_attributes(attributes)}/>")
        return f"{_ALL.sub('', self._head)}<cols>{''.join(items)}</cols>"

    def _change(self, column: int, **attributes: str) -> None:
        changed = {**self._columns.get(column, {}), **attributes}
        if not float(changed.get("width", "0")):  # it would stay invisible when shown
            changed["width"] = self._default_width
        self._columns[column] = changed
        self._is_changed = True
