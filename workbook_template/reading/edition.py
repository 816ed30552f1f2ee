"""Which edition a sheet names in its A4."""

from __future__ import annotations

import re

from workbook_template.book import Block, Book
from workbook_template.catalogue.sheets import BANNER_ROW
from workbook_template.reading.cells import as_text

_NUMBER = re.compile(r"(?:versie|version|editie)\s*(\d+(?:\.\d+)*)", re.IGNORECASE)


def banner_edition(book: Book, sheet: str) -> str | None:
    """The number in a text such as `STEENTOETS versie 17.1.2.1, Deltares, december 2018`."""
    text = as_text(book.read(sheet, Block(BANNER_ROW, 1, BANNER_ROW, 1))[0][0])
    found = _NUMBER.search(text)
    return found[1] if found else None
