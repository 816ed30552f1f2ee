"""Cell formats. Existing ones are never altered: a changed look is a format added at the end."""

from __future__ import annotations

from copy import copy
from enum import Enum, auto

from workbook_template.book import Look, is_percentage_format
from workbook_template.files.archive import (
    Element,
    add_child,
    ordered_child,
)

_LISTS = (
    *("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs"),
    *("tableStyles", "colors", "extLst"),
)
_FONT_PARTS = (
    *("b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign", "sz"),
    *("color", "name", "family", "charset", "scheme"),
)
_EDGES = ("left", "right", "top", "bottom", "diagonal", "vertical", "horizontal")
_FIRST_OWN_NUMBER_FORMAT = 164
_BUILT_IN_PERCENTAGES = ("9", "10")
_SEPARATOR = "medium"


class Line(Enum):
    """A change to the separator lines of a cell."""

    BELOW = auto()
    NOT_BELOW = auto()
    NOT_ABOVE = auto()

    @property
    def side(self) -> str:
        return "top" if self is Line.NOT_ABOVE else "bottom"

    def holds_for(self, border: Element) -> bool:
        edges = border.iterchildren(f"{{*}}{self.side}")
        return any(edge.get("style") == _SEPARATOR for edge in edges) == (self is Line.BELOW)


Restyle = Look | Line


class _Pool:
    """One list of the style sheet, such as its fonts, which never gets the same item twice."""

    def __init__(self, parent: Element) -> None:
        self._parent = parent
        self._items = list(parent)
        self._essences = list(map(_essence, self._items))
        self._places = {essence: n for n, essence in reversed(list(enumerate(self._essences)))}
        self.has_grown = False

    def get(self, index: int) -> Element | None:
        """The item itself, which must not be changed."""
        return self._items[index] if index < len(self._items) else None

    def copy(self, index: int, tag: str) -> Element:
        if index < len(self._items):
            return copy(self._items[index])  # lxml copies the children too
        item = add_child(self._parent, tag)
        self._parent.remove(item)
        return item

    def index(self, item: Element, usual: int) -> int:
        """Where this item stands, preferably at `usual`."""
        essence = _essence(item)
        if usual < len(self._items) and essence == self._essences[usual]:
            return usual
        if essence not in self._places:
            self._places[essence] = len(self._items)
            self._items.append(item)
            self._essences.append(essence)
            self._parent.append(item)
            self._parent.set("count", str(len(self._items)))
            self.has_grown = True
        return self._places[essence]


class Styles:
    def __init__(self, root: Element) -> None:
        self.root = root
        self._formats = _Pool(_child(root, "cellXfs", _LISTS))
        self._pools = {
            kind: _Pool(_child(root, f"{kind}s", _LISTS)) for kind in ("font", "fill", "border")
        }

    @property
    def has_grown(self) -> bool:
        return any(pool.has_grown for pool in (self._formats, *self._pools.values()))

    def percentages(self) -> list[int]:
        """The numbers of the formats that show a percentage."""
        codes = {
            f.get("numFmtId"): f.get("formatCode", "") for f in self.root.iterfind("{*}numFmts/*")
        }
        codes = dict.fromkeys(_BUILT_IN_PERCENTAGES, "0%") | codes
        formats = enumerate(self.root.iterfind("{*}cellXfs/*"))
        return [n for n, xf in formats if is_percentage_format(codes.get(xf.get("numFmtId"), ""))]

    def restyle(self, style: int, change: Restyle) -> int:
        """The number of the format that is format `style` after this change."""
        if isinstance(change, Line) and self._already_has(style, change):
            return style
        cell_format = self._formats.copy(style, "xf")
        if isinstance(change, Line):
            self._change_line(cell_format, change)
        else:
            self._change_look(cell_format, change)
        return self._formats.index(cell_format, style)

    def _already_has(self, style: int, line: Line) -> bool:
        """True of most formats of a sheet, which are thus spared a copy."""
        cell_format = self._formats.get(style)
        if cell_format is None:
            return False
        border = self._pools["border"].get(int(cell_format.get("borderId", "0")))
        return border is not None and line.holds_for(border)

    def _change_line(self, cell_format: Element, line: Line) -> None:
        border = self._part_of(cell_format, "border")
        if line.holds_for(border):
            return
        edge = _child(border, line.side, _EDGES)
        edge.clear()
        if line is Line.BELOW:
            edge.set("style", _SEPARATOR)
            add_child(edge, "color", auto="1")
        elif border.find("*[@style='hair']") is not None:  # the original's grid
            edge.set("style", "hair")
            add_child(edge, "color", auto="1")
        self._use(cell_format, "border", border)

    def _change_look(self, cell_format: Element, look: Look) -> None:
        if look.fill is not None:
            fill = self._part_of(cell_format, "fill")
            fill.clear()
            pattern = add_child(fill, "patternFill", patternType="solid")
            add_child(pattern, "fgColor", rgb=f"FF{look.fill}")
            add_child(pattern, "bgColor", indexed="64")
            self._use(cell_format, "fill", fill)
        font = self._part_of(cell_format, "font")
        if look.text_colour is not None:
            colour = _child(font, "color", _FONT_PARTS)
            colour.clear()
            colour.set("rgb", f"FF{look.text_colour}")
        if look.bold is not None:
            _child(font, "b", _FONT_PARTS).set("val", f"{look.bold:d}")
        self._use(cell_format, "font", font)
        if look.wrap is not None:
            alignment = ordered_child(cell_format, "alignment", ("protection", "extLst"))
            alignment.set("wrapText", f"{look.wrap:d}")
            cell_format.set("applyAlignment", "1")
        if look.number_format is not None:
            cell_format.set("numFmtId", self._number_format(look.number_format))
            cell_format.set("applyNumberFormat", "1")

    def _part_of(self, cell_format: Element, kind: str) -> Element:
        return self._pools[kind].copy(int(cell_format.get(f"{kind}Id", "0")), kind)

    def _use(self, cell_format: Element, kind: str, part: Element) -> None:
        old = int(cell_format.get(f"{kind}Id", "0"))
        new = self._pools[kind].index(part, old)
        if new != old:
            cell_format.set(f"{kind}Id", str(new))
            cell_format.set(f"apply{kind.title()}", "1")

    def _number_format(self, code: str) -> str:
        if code == "General":
            return "0"
        formats = _child(self.root, "numFmts", _LISTS)
        known = {item.get("formatCode"): item.get("numFmtId", "0") for item in formats}
        if code not in known:
            taken = [int(item.get("numFmtId", "0")) for item in self.root.iter("{*}numFmt")]
            known[code] = str(max([_FIRST_OWN_NUMBER_FORMAT - 1, *taken]) + 1)
            add_child(formats, "numFmt", numFmtId=known[code], formatCode=code)
            formats.set("count", str(len(formats)))
        return known[code]


def _child(parent: Element, tag: str, order: tuple[str, ...]) -> Element:
    return ordered_child(parent, tag, order[order.index(tag) + 1 :])


def _essence(element: Element) -> object:
    """What makes two items the same, whatever their spelling."""
    children = tuple(map(_essence, element)) if len(element) else ()
    return element.tag, frozenset(element.items()), children
