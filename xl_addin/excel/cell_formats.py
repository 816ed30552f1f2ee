"""The number formats of cells. Excel hands 1:4 over as 0.044; only the format tells a time."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection

from workbook_template.book import Block, Place

FORMATTED_NUMBER = "#formatted#"
"""The VBA of a worksheet function passes a number that may be a time as this, it and its format."""

# Literal text, a colour, a locale or a condition. Elapsed hours, as in [h]:mm, are none of these.
_NO_CODE = re.compile(r'"[^"]*"|[\\_*].|\[(?![hums]+\])[^\]]*\]|AM/PM|A/P', re.IGNORECASE)
_TIME_CODES = re.compile(r"[\W0]*[hums][\W0hums]*", re.IGNORECASE)  # u is the Dutch h


def is_time_format(code: str) -> bool:
    """In English or in Dutch. A format with a date needs no test: its cell arrives as a date.

    >>> [is_time_format(code) for code in ("u:mm", "mm:ss.0", "Standaard", '0.00" m"', "[h]")]
    [True, True, False, False, True]
    """
    return bool(_TIME_CODES.fullmatch(_NO_CODE.sub("", code).partition(";")[0]))


class CellFormats:
    """Asks for the format of a whole block, and halves it only where formats differ."""

    def __init__(self, format_of: Callable[[Block], str | None]) -> None:
        self._format_of = format_of
        self._known: dict[Place, str] = {}

    def among(self, places: Collection[Place], is_kind: Callable[[str], bool]) -> list[Place]:
        """Those of `places` whose format is of this kind."""
        if unknown := [place for place in places if place not in self._known]:
            self._look_up(unknown)
        wanted = set(filter(is_kind, set(self._known.values())))
        return [place for place in places if self._known[place] in wanted]

    def _look_up(self, places: list[Place]) -> None:
        rows, columns = zip(*places, strict=True)
        block = Block(min(rows), min(columns), max(rows), max(columns))
        code = self._format_of(block)
        if code is not None or len(places) == 1:
            self._known.update(dict.fromkeys(places, code or ""))
            return
        # Columns first, since a column mostly has one format.
        axis = 1 if block.left < block.right else 0
        middle = (block[axis] + block[axis + 2]) // 2
        self._look_up([place for place in places if place[axis] <= middle])
        self._look_up([place for place in places if place[axis] > middle])
