"""A worksheet's XML as text in one plain spelling.

A tree of a real sheet takes twenty times the memory of its text, and most of the time that a
calculation may take. So rows and cells are found by pattern. That is sound for the way Excel spells
XML; lxml first respells a sheet that is written in any other way.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from lxml import etree

from workbook_template.book import Block, Place, cell_address, column_number
from workbook_template.files.archive import (
    DamagedFileError,
    Element,
    add_child,
    local_name,
    parse_xml,
)

CELL = re.compile(r'<c r="([A-Z]+)\d+"([^>/]*)(/>|><v>[^<]*</v></c>|>.*?</c>)', re.DOTALL)
"""Gives the column letters, the other attributes, and the rest of the element.

The rest of a cell with only a value is spelt out, because that is matched faster than `.*?`.
"""

_CELL_START = re.compile(r'<c r="([A-Z]+)(\d+)"([^>/]*)>')
_ROW_START = re.compile(r'<row r="(\d+)"([^>]*?)(/?)>')
_ATTRIBUTE = re.compile(r'([\w:]+)\s*=\s*"([^"]*)"')
# Two patterns, because a search skips ahead only to the literal text that a pattern starts with.
_CELL_WITHOUT_ADDRESS = re.compile(r'<c(?! r="[A-Z]{1,3}[1-9]\d*")[\s/>]')
_ROW_WITHOUT_ADDRESS = re.compile(r'<row(?! r="\d+")[\s/>]')
_MERGE = re.compile(r'<mergeCell\s+ref="([A-Z]+\d+:[A-Z]+\d+)"')
_QUOTED = re.compile(r'"[^"]*"')
_OTHER_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["'](?!utf-8)""", re.IGNORECASE)


class SheetXml:
    """`head` and `tail` are what stands before and after the element sheetData."""

    def __init__(self, data: bytes, part: str) -> None:
        text = _plain_text(data) or _respell(parse_xml(data, part), part)
        text = text.replace("<sheetData/>", "<sheetData></sheetData>")
        start, end = text.find("<sheetData>"), text.rfind("</sheetData>")
        self.head, self.tail = text[:start], text[end + len("</sheetData>") :]
        self.body = text[start + len("<sheetData>") : end]
        if not (0 <= start < end and "</worksheet>" in self.tail):
            raise DamagedFileError(part)

    def rows(self) -> Iterator[tuple[int, str, str]]:
        """The number, other attributes and content of each row."""
        position = 0
        while start := _ROW_START.search(self.body, position):
            position = start.end() if start[3] else self.body.index("</row>", start.end())
            yield int(start[1]), start[2], self.body[start.end() : position]

    def cells_with(self, pattern: str) -> Iterator[tuple[int, int, str, str]]:
        """The row, column, other attributes and content of each cell in which `pattern` occurs."""
        for found in re.finditer(pattern, self.body):
            if cell := self.cell_at(found.start()):
                yield cell

    def cells_in_styles(self, styles: Collection[int]) -> set[Place]:
        if not styles:
            return set()
        pattern = f' s="(?:{"|".join(map(str, styles))})"'
        return {(row, column) for row, column, *_ in self.cells_with(pattern)}

    def merges(self) -> list[Block]:
        return [Block.parse(address) for address in _MERGE.findall(self.tail)]

    def last_filled_cell(self) -> tuple[int, int, str, str] | None:
        position = -1
        for end in ("</v>", "</is>", "</f>"):
            position = max(position, self.body.rfind(end, position + 1))
        return self.cell_at(position)

    def cell_at(self, position: int) -> tuple[int, int, str, str] | None:
        start = _CELL_START.match(self.body, max(0, self.body.rfind('<c r="', 0, position + 6)))
        if not start:
            return None
        end = self.body.find("</c>", start.end())
        if end < position:
            return None
        return int(start[2]), column_number(start[1]), start[3], self.body[start.end() : end]


def parse_attributes(text: str) -> dict[str, str]:
    """The values stay escaped, so that `format_attributes` can put them back."""
    return dict(_ATTRIBUTE.findall(text))


def format_attributes(attributes: Mapping[str, str]) -> str:
    return "".join(f' {name}="{value}"' for name, value in attributes.items())


def is_on(attributes: Mapping[str, str], name: str) -> bool:
    return attributes.get(name) in ("1", "true")


def _plain_text(data: bytes) -> str | None:
    if _OTHER_ENCODING.match(data):
        return None
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return None
    is_plain = (
        ("<sheetData>" in text or "<sheetData/>" in text)
        and "<!" not in text
        and not _has_single_quotes(text)
        and not _CELL_WITHOUT_ADDRESS.search(text)
        and not _ROW_WITHOUT_ADDRESS.search(text)
    )
    return text if is_plain else None


def _has_single_quotes(text: str) -> bool:
    """Around an attribute, that is. Those in a formula or the XML declaration do no harm."""
    for found in re.finditer("='", text):
        start = text.rfind("<", 0, found.start())
        if text[start + 1] != "?" and ">" not in _QUOTED.sub("", text[start : found.start()]):
            return True
    return False


def _respell(root: Element, part: str) -> str:
    namespace = root.tag[1:].partition("}")[0]
    prefixes: dict[Any, str] = {name: uri for name, uri in root.nsmap.items() if uri != namespace}
    prefixes[None] = namespace
    plain = etree.Element(root.tag, nsmap=prefixes)
    plain.attrib.update(root.attrib)
    for section in root:
        if local_name(section) == "sheetData":
            # Row by row, because moving a tree takes lxml a time that grows with its size squared.
            add_child(plain, "sheetData").extend(section)
        else:
            plain.append(section)
    number = 0
    for row in plain.iterfind("{*}sheetData/{*}row"):
        address = row.get("r", str(number + 1))
        if not address.isdecimal():
            raise DamagedFileError(part)
        number = int(address)
        _lead_with_address(row, str(number))
        column = 0
        for cell in row.iterfind("{*}c"):
            letters = cell.get("r", "").rstrip("0123456789").upper()
            if not re.fullmatch("[A-Z]{0,3}", letters):
                raise DamagedFileError(part)
            column = column_number(letters) if letters else column + 1
            _lead_with_address(cell, cell_address(number, column))
    return etree.tostring(plain, xml_declaration=True, encoding="UTF-8", standalone=True).decode()


def _lead_with_address(element: Element, address: str) -> None:
    others = [(name, value) for name, value in element.items() if name != "r"]
    element.attrib.clear()
    for name, value in (("r", address), *others):
        element.set(name, value)
