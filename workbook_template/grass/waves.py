"""Sheet Grasgolven: the user's wave conditions for grass. It is made once and then only read."""

from __future__ import annotations

from collections import defaultdict

from steentoets_core.grass.verdicts import GrassWaves
from steentoets_core.model.messages import Message, SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import MODES, Mode
from workbook_template.grass.table import Field, Table, create_table, read_table
from workbook_template.reading.cells import UnreadableCell, as_text, quoted, read_number, tidy

SHEET = "Grasgolven"
FIELDS = (
    Field("sheet", "Blad", 12),
    Field("start", "Van", 10, "General"),
    Field("end", "Tot", 10, "General"),
    Field("design_level", "Waterstand bij doorsnede-eis", 29, "General"),
    Field("lowest_level", "Waterstand 1/10 per jaar", 25, "General"),
    Field("levels", "Waterstand", 12, "General"),
    Field("hm0", "Hm0 [m]", 10, "General"),
    Field("period", "Tm-1,0 [s]", 11, "General"),
    Field("direction", "Golfrichting", 12, "General"),
)
_INTRO = (
    "GOLVEN VOOR GRAS",
    "Vul hier de golven in die de beoordeling voor gras voorschrijft (GEBU): één regel per "
    "waterstand.",
    "Waterstanden zijn in m+NAP, de golfrichting is in graden ten opzichte van het noorden.",
    "Van en Tot zijn subvakgrenzen. Laat ze leeg om door te gaan met het vak van de regel erboven.",
    "Blad is TOETSING of ONTWERP; leeg geldt voor beide. Zonder golfrichting vallen de golven "
    "loodrecht in.",
    "De twee waterstanden van een vak vult u één keer in. Gras onder die van 1/10 per jaar wordt "
    "niet beoordeeld.",
    "Getij en meerpeil komen van Toetsgolven of Ontwerpgolven, net als de golven van vakken die "
    "hier ontbreken.",
)
_RANGES = {"hm0": (0.0, 10.0), "period": (0.1, 30.0), "direction": (-360.0, 360.0)}
_LEVEL_RANGE = (-100.0, 1000.0)

Place = tuple[str, float, float]  # sheet, van, tot


def read_waves_table(book: Book) -> Table | None:
    return read_table(book, SHEET, FIELDS)


def create_waves_table(book: Book) -> Table:
    return create_table(book, SHEET, FIELDS, _INTRO)


def own_waves(table: Table | None, mode: Mode) -> list[GrassWaves]:
    """A bad cell stops the cross-sections of its stretch; one that hides which those are, all."""
    if table is None:
        return []
    stretches: defaultdict[Place, list[int]] = defaultdict(list)
    place = None
    for row in table.filled_rows():
        place = _place(table, row, place)
        stretches[place].append(row)
    return [
        _StretchReader(table, rows).read(start, end)
        for (sheet, start, end), rows in stretches.items()
        if sheet in ("", mode.usual.sheet)
    ]


def _place(table: Table, row: int, above: Place | None) -> Place:
    key = "sheet"
    try:
        sheet = tidy(as_text(table.value(row, key))).upper()
        if sheet not in ("", *(mode.sheet for mode in MODES)):
            raise UnreadableCell(f"Vul TOETSING, ONTWERP of niets in, niet {quoted(sheet)}.")
        start = read_number(table.value(row, key := "start"))
        end = read_number(table.value(row, key := "end"))
        if start is None and end is None and above:
            return sheet or above[0], above[1], above[2]
        if start is None or end is None:
            key = "start" if start is None else "end"
            raise UnreadableCell("Vul van en tot in: de subvakgrenzen waarvoor de golven gelden.")
    except UnreadableCell as problem:
        raise SteentoetsError(problem.at(table.sheet, row, table.places[key])) from None
    return sheet, min(start, end), max(start, end)


class _StretchReader:
    def __init__(self, table: Table, rows: list[int]) -> None:
        self._table, self._rows = table, rows
        self._problems: list[Message] = []

    def read(self, start: float, end: float) -> GrassWaves:
        series = {key: self._column(key) for key in ("levels", "hm0", "period", "direction")}
        rows = sorted({row for column in series.values() for row in column}) or self._rows[:1]
        for key, column in series.items():
            blank = [row for row in rows if row not in column]
            if blank and not self._problems and (column or key != "direction"):
                self._complain(blank[0], key, UnreadableCell("Vul hier een getal in."))
        first_rows: dict[float, int] = {}
        for row, level in series["levels"].items():
            if first_rows.setdefault(level, row) != row:
                text = f"Deze waterstand staat voor dit vak ook in rij {first_rows[level]}."
                self._complain(row, "levels", UnreadableCell(text))
        rows = [row for _, row in sorted(first_rows.items())]
        levels, hm0, period, direction = (
            tuple(column[row] for row in rows if row in column) for column in series.values()
        )
        return GrassWaves(
            levels=levels,
            hm0=hm0,
            period=period,
            direction=direction,
            start=start,
            end=end,
            design_level=self._single("design_level"),
            lowest_level=self._single("lowest_level"),
            reader_messages=tuple(self._problems),
        )

    def _column(self, key: str) -> dict[int, float]:
        """The numbers that are filled in, by row."""
        numbers, (low, high) = {}, _RANGES.get(key, _LEVEL_RANGE)
        for row in self._rows:
            try:
                number = read_number(self._table.value(row, key))
                if number is not None and not low <= number <= high:
                    limits = f"{low:g} tot {high:g}".replace(".", ",")
                    raise UnreadableCell(f"Vul een getal van {limits} in.")
            except UnreadableCell as problem:
                self._complain(row, key, problem)
            else:
                if number is not None:
                    numbers[row] = number
        return numbers

    def _single(self, key: str) -> float | None:
        numbers = self._column(key)
        first = next(iter(numbers.values()), None)
        for row in (row for row, number in numbers.items() if number != first):
            text = "Hierboven staat voor dit vak een andere waarde. Vul er één in."
            self._complain(row, key, UnreadableCell(text))
        return first

    def _complain(self, row: int, key: str, problem: UnreadableCell) -> None:
        self._problems.append(problem.message(self._table.sheet, row, self._table.places[key], key))
