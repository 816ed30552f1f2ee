"""The lines and cells of a .csv file, however a program or a person saved it."""

from __future__ import annotations

import codecs
import csv
import re
from collections.abc import Iterator

from workbook_template.reading.cells import tidy


def filled_lines(data: bytes) -> list[tuple[int, str]]:
    """Each with its number in the file."""
    return [
        (number, line)
        for number, line in enumerate(re.split(r"\r\n|\r|\n", _decode(data)), 1)
        if line.strip(' \t;,"\x1a') and not line.lower().startswith("sep=")
    ]


def split_headings(line: str) -> tuple[str, list[str]]:
    """The separator of the file, and the headings."""
    separator = max(",;\t", key=line.count)
    headings = max(readings(line, separator), key=len)
    while headings and not headings[-1]:
        headings.pop()
    return separator, headings


def readings(line: str, separator: str) -> Iterator[list[str]]:
    """The ways to split a line into cells: as Riskeer means it, if it may be its, then as Excel."""
    line = line.rstrip(";") if separator == "," else line
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        cells = [line]
    if len(cells) == 1 and cells[0] != line:  # Excel kept the whole line in one cell
        yield from readings(cells[0], separator)
        return
    # Riskeer quotes nothing, and a comma without a space after it belongs to a name.
    if separator == "," and not line.startswith('"'):
        yield [tidy(cell) for cell in f"{line} ".split(", ")]
    yield [tidy(cell) for cell in cells]


def squeezed(text: str) -> str:
    """Only its letters, by which a heading is recognised."""
    return re.sub("[^a-z]", "", text.lower())


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
