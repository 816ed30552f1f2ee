"""The user's own table that says for which stretch each calculation or location holds."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import CellValue
from workbook_template.files.disk import read_bytes
from workbook_template.reading.cells import (
    UnreadableCell,
    as_text,
    is_blank,
    quoted,
    read_number,
    tidy,
)
from xl_addin.commands.delimited import filled_lines, readings, split_headings, squeezed
from xl_addin.commands.riskeer import Calculation
from xl_addin.commands.waves.choice import check_together, located, named
from xl_addin.commands.waves.targets import Assignment, Bounds, overlap
from xl_addin.reports.summary import counted
from xl_addin.reports.wording import stretch

MOST_LINES = 2000
MOST_MEGABYTES = 10

_HEADINGS = {
    "Berekening": re.compile("(naam)?berekening(snaam)?"),
    "Locatie": re.compile("(naam)?(hb|hr)?locatie(naam)?"),
    "Van": re.compile("van(af)?(k?m)?"),
    "Tot": re.compile("tot(k?m)?"),
}
_NO_HEADINGS = (
    "Er is geen kopregel met de kolommen Van en Tot, en Berekening of Locatie. Kies een .csv of "
    ".xlsx met zo'n kopregel."
)
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # FileBook says why an .xls will not do
_OPEN_CELL = re.compile(r'(^|[,;\t])"([^"]|"")*$')
_MOST_NAMED = 5

Record = dict[str, CellValue]  # by key of `_HEADINGS`


def read_stretch_file(path: Path, calculations: Sequence[Calculation]) -> list[Assignment]:
    try:
        return parse_stretch_file(read_bytes(path), calculations)
    except SteentoetsError as error:
        raise SteentoetsError(f"{path}: {error}") from error


def parse_stretch_file(data: bytes, calculations: Sequence[Calculation]) -> list[Assignment]:
    """A line without bounds is skipped, as an empty answer to the button is."""
    if len(data) > MOST_MEGABYTES * 1_000_000:
        raise SteentoetsError(f"Het bestand is groter dan de grens van {MOST_MEGABYTES} MB.")
    read = _sheet_records if data.startswith(_WORKBOOK_STARTS) else _records
    records = [(n, record) for n, record in read(data) if not all(map(is_blank, record.values()))]
    if len(records) > MOST_LINES:
        raise SteentoetsError(f"De tabel heeft meer dan de grens van {MOST_LINES} regels.")
    assignments: list[Assignment] = []
    lines: dict[Bounds, int] = {}
    for number, record in records:
        try:
            meant, bounds = _calculations(record, calculations), _bounds(record)
            if bounds:
                check_together(meant)
                _refuse_overlap(bounds, lines)
                lines.setdefault(bounds, number)
                assignments += [Assignment(calculation, *bounds) for calculation in meant]
        except SteentoetsError as error:
            raise SteentoetsError(f"Regel {number}: {error}") from error
    if not assignments:
        raise SteentoetsError("Onder de kopregel staat geen enkel vak.")
    return assignments


def unused_note(calculations: Sequence[Calculation], used: Iterable[Assignment]) -> list[str]:
    """In a long table a forgotten line is easily missed."""
    lines = {assignment.calculation.line for assignment in used}
    left = [quoted(each.label) for each in calculations if each.line not in lines]
    more = f" en nog {len(left) - _MOST_NAMED}" if len(left) > _MOST_NAMED else ""
    return [f"Zonder vak, en dus overgeslagen: {', '.join(left[:_MOST_NAMED])}{more}."] * bool(left)


def _records(data: bytes) -> Iterator[tuple[int, Record]]:
    lines = _joined(filled_lines(data))
    for _, line in lines:  # a title may stand above the headings
        separator, headings = split_headings(line)
        if places := _places(headings):
            break
    else:
        raise SteentoetsError(_NO_HEADINGS)
    for number, line in lines:
        options = list(readings(line, separator))
        fitting = [cells for cells in options if len(cells) > 1 and not any(cells[len(headings) :])]
        if not fitting:
            width = counted(len(options[-1]), "kolom", "kolommen")
            raise SteentoetsError(f"Regel {number} heeft {width}, en de kopregel {len(headings)}.")
        cells = [*fitting[-1], *[""] * len(headings)]
        if cells[: len(headings)] != headings:
            yield number, {key: cells[place] for key, place in places.items()}


def _joined(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """A cell in quotes may go on over several lines."""
    rest = iter(lines)
    for number, first in rest:
        parts = [first]
        is_open = first.count('"') % 2 == 1 and bool(_OPEN_CELL.search(first))
        while is_open:
            if (following := next(rest, None)) is None:
                raise SteentoetsError(f"Regel {number}: een aanhalingsteken wordt niet gesloten.")
            parts.append(following[1])
            is_open = following[1].count('"') % 2 == 0
        yield number, " ".join(parts)


def _sheet_records(data: bytes) -> Iterator[tuple[int, Record]]:
    """Of the first visible sheet that has the headings."""
    from workbook_template.files.file_book import FileBook  # slow to import, and seldom needed

    book = FileBook(data)
    for sheet in filter(book.is_visible, book.sheet_names()):
        rows = enumerate(book.read(sheet), 1)
        if places := next(filter(None, (_places(row) for _, row in rows)), None):
            return ((n, {key: row[place] for key, place in places.items()}) for n, row in rows)
    raise SteentoetsError(_NO_HEADINGS)


def _places(headings: Sequence[CellValue]) -> dict[str, int]:
    """Empty if this is not the line of headings."""
    texts = [squeezed(re.split(r"[\[(]", as_text(heading))[0]) for heading in headings]
    found = [
        (key, place)
        for key, pattern in _HEADINGS.items()
        for place, text in enumerate(texts)
        if pattern.fullmatch(text)
    ]
    places = dict(found)
    if not {"Van", "Tot"} < set(places):
        return {}
    if twice := [key for key, place in found if places[key] != place]:
        raise SteentoetsError(f"De kopregel heeft twee keer de kolom {twice[0]}. Hernoem er een.")
    return places


def _calculations(record: Record, calculations: Sequence[Calculation]) -> Sequence[Calculation]:
    """Not by number: a table outlives the order of one export."""
    name, location = (tidy(as_text(record.get(key))) for key in ("Berekening", "Locatie"))
    if not (name or location):
        raise SteentoetsError("Vul de berekening of de locatie in.")
    if location and not (calculations := located(location, calculations)):
        raise SteentoetsError(f"Locatie {quoted(location)} staat niet in de export.")
    if name and not (calculations := named(name, calculations)):
        there = f" bij locatie {quoted(location)}" if location else ""
        raise SteentoetsError(f"Berekening {quoted(name)} staat niet in de export{there}.")
    return calculations


def _bounds(record: Record) -> Bounds | None:
    try:
        start, end = read_number(record[key := "Van"]), read_number(record[key := "Tot"])
    except UnreadableCell as problem:
        raise SteentoetsError(f"In kolom {key}: {problem}") from problem
    if start is None and end is None:
        return None
    if start is None or end is None:
        raise SteentoetsError("Vul zowel Van als Tot in.")
    if start > end:
        raise SteentoetsError(f"Bij vak {stretch(start, end)} is Van groter dan Tot.")
    return start, end


def _refuse_overlap(bounds: Bounds, lines: dict[Bounds, int]) -> None:
    for other, number in lines.items():
        if overlap(bounds, other):
            raise SteentoetsError(
                f"Vak {stretch(*bounds)} overlapt met vak {stretch(*other)} van regel {number}."
            )
