"""A plain table of waves, with a line per water level, and its stretch in Blad, Van and Tot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from steentoets_core.model.messages import Message, SteentoetsError
from workbook_template.catalogue.sheets import MODES
from workbook_template.plain_table import Field, Table
from workbook_template.reading.cells import UnreadableCell, as_text, quoted, read_number, tidy

PLACE_FIELDS = (
    Field("sheet", "Blad", 12),
    Field("start", "Van", 10, "General"),
    Field("end", "Tot", 10, "General"),
)
SHORTEST_PERIOD = 0.1  # [s]
_RANGES = {"hm0": (0.0, 10.0), "period": (SHORTEST_PERIOD, 30.0), "direction": (-360.0, 360.0)}
_LEVEL_RANGE = (-100.0, 1000.0)


class Place(NamedTuple):
    sheet: str  # TOETSING, ONTWERP, or empty for both
    start: float
    end: float


def placed_rows(table: Table) -> Iterator[tuple[int, Place]]:
    """A bad cell here hides which cross-sections it concerns, so it stops all."""
    place = None
    for row in table.filled_rows():
        place = _place(table, row, place)
        yield row, place


def _place(table: Table, row: int, above: Place | None) -> Place:
    key = "sheet"
    try:
        sheet = tidy(as_text(table.value(row, key))).upper()
        if sheet not in ("", *(mode.sheet for mode in MODES)):
            raise UnreadableCell(f"Vul TOETSING, ONTWERP of niets in, niet {quoted(sheet)}.")
        start = read_number(table.value(row, key := "start"))
        end = read_number(table.value(row, key := "end"))
        if start is None and end is None and above:
            return above._replace(sheet=sheet or above.sheet)
        if start is None or end is None:
            key = "start" if start is None else "end"
            raise UnreadableCell("Vul van en tot in: de subvakgrenzen waarvoor de golven gelden.")
    except UnreadableCell as problem:
        raise SteentoetsError(problem.at(table.sheet, row, table.places[key])) from None
    return Place(sheet, min(start, end), max(start, end))


class Lines:
    """The lines of one series of waves. What is wrong with them gathers in `problems`."""

    def __init__(self, table: Table, rows: Sequence[int]) -> None:
        self.table, self.rows = table, rows
        self.problems: list[Message] = []

    def column(self, key: str, span: tuple[float, float] | None = None) -> dict[int, float]:
        """The numbers that are filled in, by row. Their usual range follows from `key`."""
        numbers, (low, high) = {}, span or _RANGES.get(key.rpartition(".")[2], _LEVEL_RANGE)
        for row in self.rows:
            try:
                number = read_number(self.table.value(row, key))
                if number is not None and not low <= number <= high:
                    limits = f"{low:g} tot {high:g}".replace(".", ",")
                    raise UnreadableCell(f"Vul een getal van {limits} in.")
            except UnreadableCell as problem:
                self.complain(row, key, str(problem))
            else:
                if number is not None:
                    numbers[row] = number
        return numbers

    def single(self, key: str) -> float | None:
        """A value that holds for all lines, and may stand in any of them."""
        numbers = self.column(key)
        first = next(iter(numbers.values()), None)
        for row in (row for row, number in numbers.items() if number != first):
            self.complain(
                row, key, "Hierboven staat voor dit vak een andere waarde. Vul er één in."
            )
        return first

    def require(self, key: str, numbers: dict[int, float], rows: Sequence[int]) -> None:
        if not self.problems and (blank := [row for row in rows if row not in numbers]):
            self.complain(blank[0], key, "Vul hier een getal in.")

    def ascending(self, levels: dict[int, float]) -> list[int]:
        """The rows of these water levels, from low to high."""
        first_rows: dict[float, int] = {}
        for row, level in levels.items():
            if first_rows.setdefault(level, row) != row:
                text = f"Deze waterstand staat voor dit vak ook in rij {first_rows[level]}."
                self.complain(row, "levels", text)
        return [row for _, row in sorted(first_rows.items())]

    def complain(self, row: int, key: str, text: str) -> None:
        place = self.table.places[key]
        self.problems.append(UnreadableCell(text).message(self.table.sheet, row, place, key))
