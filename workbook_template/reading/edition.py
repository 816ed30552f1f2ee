"""Which edition a sheet names in its A4, and what is done if we do not know that one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from steentoets_core.model.editions import EDITIONS, Edition, UnknownEditionError, find_edition
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Book
from workbook_template.catalogue.sheets import BANNER_ROW
from workbook_template.reading.cells import as_text

_NUMBER = re.compile(r"(?:versie|version|editie)\s*(\d+(?:\.\d+)*)", re.IGNORECASE)
_BY_YEAR = re.compile(r"steentoets\s*(2008|2010)\b", re.IGNORECASE)  # both count from versie 1


class EditionNeededError(SteentoetsError):
    """A sheet names an edition that we do not know. Only the user may take `nearest` instead."""

    def __init__(self, book: Book, sheet: str, unknown: UnknownEditionError) -> None:
        self.book, self.nearest = book, unknown.nearest or EDITIONS[-1]
        self.cause = f"{sheet}!A{BANNER_ROW}: {unknown}"
        super().__init__(
            f"{self.cause} Reken daarmee met --editie {self.nearest.short_name}, of zet "
            f"'STEENTOETS versie {self.nearest.number}' in die cel."
        )


_replaced: ContextVar[list[EditionNeededError] | None] = ContextVar("replaced", default=None)


@contextmanager
def taking_nearest_edition() -> Iterator[list[EditionNeededError]]:
    """Within this, the nearest stands in for an unknown edition. The list says where it did."""
    replaced: list[EditionNeededError] = []
    token = _replaced.set(replaced)
    try:
        yield replaced
    finally:
        _replaced.reset(token)


def banner_edition(book: Book, sheet: str) -> str | None:
    """The number in a text such as `STEENTOETS versie 17.1.2.1, Deltares, december 2018`."""
    text = as_text(book.read(sheet, Block(BANNER_ROW, 1, BANNER_ROW, 1))[0][0])
    found = _BY_YEAR.search(text) or _NUMBER.search(text)
    return found[1] if found else None


def named_edition(book: Book, sheet: str) -> Edition | None:
    if not (number := banner_edition(book, sheet)):
        return None
    try:
        return find_edition(number)
    except UnknownEditionError as unknown:
        needed, replaced = EditionNeededError(book, sheet, unknown), _replaced.get()
        if replaced is None:
            raise needed from unknown
        replaced.append(needed)
        return needed.nearest
