"""Sheet Faalkansgolven: for each stretch, a wave table at each exceedance probability."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from steentoets_core.basics.numerics import dutch
from steentoets_core.model.messages import Message, SteentoetsError
from steentoets_core.model.probability import one_in
from steentoets_core.model.waves import Waves
from workbook_template.book import Book, Look, cell_address
from workbook_template.catalogue.columns import FEWEST_LEVELS
from workbook_template.plain_table import Field, Table, create_table, read_table
from workbook_template.probability.cells import AS_TEXT, read_probability, return_period
from workbook_template.reading.cells import UnreadableCell, is_blank, remark_at
from workbook_template.stretch_table import PLACE_FIELDS, Lines, Place, placed_rows

SHEET = "Faalkansgolven"
MOST_LINES = 100_000
COVERS = {"columns": "zuilen", "blocks": "blokken", "rock": "breuksteen"}  # by field of `Stretch`
_QUANTITIES = {"hm0": "Hs {} [m]", "period": "Tp {} [s]", "direction": "Richting {}"}
FIELDS = (
    *PLACE_FIELDS,
    Field("exceedance", "Overschrijdingskans", 20),
    Field("design_level", "Waterstand bij die kans", 23, "General"),
    Field("levels", "Waterstand", 12, "General"),
    *(
        Field(f"{cover}.{key}", heading.format(name), len(heading.format(name)) + 1, "General")
        for cover, name in COVERS.items()
        for key, heading in _QUANTITIES.items()
    ),
)
_INTRO = (
    "GOLVEN VOOR DE FAALKANS",
    "Geef per vak de golven bij ten minste twee overschrijdingskansen per jaar, liever vier: één "
    "regel per waterstand.",
    "De knop Golven uit Riskeer vult dit blad met een export die meer doelkansen heeft.",
    "Laat Van, Tot en de kans leeg om door te gaan met de regel erboven. Blad is TOETSING of "
    "ONTWERP; leeg geldt voor beide.",
    "Typ een kans als 1/3000 of 0,00033. De waterstand bij die kans vult u één keer in; leeg geldt "
    "de hoogste van de tabel.",
    "Waterstanden zijn in m+NAP, richtingen in graden ten opzichte van het noorden. Zonder "
    "richting vallen de golven loodrecht in.",
    "Getij, meerpeil en de minimale golfhoogte komen van Toetsgolven of Ontwerpgolven.",
)
_PREPARED_LINES = 200
_BEFORE_TEXT = Look(number_format="General_)_)")  # or 10,9 and 1/30 read as one
_PERIODS = (0.0, 30.0)  # Riskeer gives 0 where there are no waves
_NEAR = 0.1  # [m] above the highest level of a table


class Key(NamedTuple):
    place: Place
    exceedance: float | None  # None if its cell cannot be read


class Load(NamedTuple):
    """The waves of one stretch at one exceedance probability."""

    key: Key
    row: int  # its first
    cell: str  # that of its probability, with the sheet
    design_level: float
    levels: tuple[float, ...]
    waves: dict[str, Waves]  # by field of `Stretch`, with Tp as the period
    messages: tuple[Message, ...]


def read_waves_table(book: Book) -> Table | None:
    table = read_table(book, SHEET, FIELDS)
    if table and len(table.grid) > MOST_LINES and table.filled_rows()[-1:] > [MOST_LINES]:
        raise SteentoetsError(f"Werkblad {table.sheet} kan ten hoogste {MOST_LINES} rijen hebben.")
    return table


def create_waves_table(book: Book) -> Table:
    table = create_table(book, SHEET, FIELDS, _INTRO)
    format_lines(book, table, range(table.heading_row + 1, table.heading_row + _PREPARED_LINES))
    return table


def format_lines(book: Book, table: Table, rows: Collection[int]) -> None:
    for key, look in (("end", _BEFORE_TEXT), ("exceedance", AS_TEXT)):
        book.set_looks(table.sheet, table.places[key], dict.fromkeys(rows, look))


def keyed_rows(table: Table) -> dict[Key, list[int]]:
    """The rows of each load, in the order of the sheet."""
    rows: defaultdict[Key, list[int]] = defaultdict(list)
    key = None
    for row, place in placed_rows(table):
        typed = table.value(row, "exceedance")
        if not (is_blank(typed) and key and key.place == place):
            try:
                exceedance = read_probability(typed)
            except UnreadableCell:
                exceedance = None
            key = Key(place, exceedance and 1 / return_period(exceedance))
        assert key
        rows[key].append(row)
    return dict(rows)


def read_loads(table: Table | None) -> list[Load]:
    """A bad cell stops the cross-sections of its stretch; one that hides which those are, all."""
    if table is None:
        return []
    return [_read_load(Lines(table, rows), key) for key, rows in keyed_rows(table).items()]


def _read_load(lines: Lines, key: Key) -> Load:
    if key.exceedance is None:
        _complain_of_exceedance(lines)
    levels = lines.column("levels")
    columns = {
        field.key: lines.column(field.key, _PERIODS if field.key.endswith("period") else None)
        for field in FIELDS
        if "." in field.key
    }
    filled = sorted({row for column in (levels, *columns.values()) for row in column})
    lines.require("levels", levels, filled)
    rows, design_level = lines.ascending(levels), lines.single("design_level")
    waves = {cover: _read_waves(lines, cover, columns, rows) for cover in COVERS}
    if not (lines.problems or any(each.hs for each in waves.values())):
        lines.complain(lines.rows[0], "columns.hm0", "Vul de golven bij deze kans in.")
    rising = tuple(levels[row] for row in rows)
    messages = lines.problems or _level_remarks(lines, key, design_level, rising)
    level = max(rising, default=0.0) if design_level is None else design_level
    cell = cell_address(lines.rows[0], lines.table.places["exceedance"])
    return Load(
        key, lines.rows[0], f"{lines.table.sheet}!{cell}", level, rising, waves, tuple(messages)
    )


def _complain_of_exceedance(lines: Lines) -> None:
    for row in lines.rows:
        try:
            if (
                read_probability(lines.table.value(row, "exceedance")) is None
                and not lines.problems
            ):
                raise UnreadableCell("Vul de overschrijdingskans per jaar in, zoals 1/3000.")
        except UnreadableCell as problem:
            lines.complain(row, "exceedance", str(problem))


def _read_waves(
    lines: Lines, cover: str, columns: dict[str, dict[int, float]], rows: list[int]
) -> Waves:
    series = {f"{cover}.{key}": columns[f"{cover}.{key}"] for key in _QUANTITIES}
    if not any(series.values()):
        return Waves()
    for key, column in series.items():
        if column or not key.endswith("direction"):
            lines.require(key, column, rows)
    heights, periods, _ = series.values()
    for row in (row for row, period in periods.items() if not period and heights.get(row)):
        lines.complain(row, f"{cover}.period", "Bij deze golfhoogte hoort een periode boven 0.")
    if len(rows) < FEWEST_LEVELS and not lines.problems:
        lines.complain(
            rows[0], "levels", "Geef bij deze kans de golven bij ten minste drie waterstanden."
        )
    hs, tp, direction = (tuple(each[r] for r in rows if r in each) for each in series.values())
    return Waves(hs, tp, direction)


def _level_remarks(
    lines: Lines, key: Key, design_level: float | None, levels: tuple[float, ...]
) -> Iterator[Message]:
    table, chance, highest = lines.table, one_in(key.exceedance or 1), levels[-1]
    row = next((r for r in lines.rows if not is_blank(table.value(r, "design_level"))), None)
    cell = table.sheet, row or lines.rows[0], table.places["design_level"]
    if design_level is None:
        yield remark_at(
            *cell,
            f"De waterstand bij {chance} is leeg; gerekend is met de hoogste van de tabel "
            f"({dutch(highest)} m+NAP). Ligt die in werkelijkheid hoger, vul haar dan in.",
        )
    elif design_level > highest + _NEAR:
        text = (
            f"De waterstand bij {chance} ligt {dutch(design_level - highest)} m boven de hoogste "
            "van de tabel; daarboven is de lijn van de golven doorgetrokken."
        )
        yield remark_at(*cell, text)
    elif design_level < levels[0]:
        text = f"De waterstand bij {chance} ligt onder die van de tabel. Controleer de komma."
        yield remark_at(*cell, text)
