"""Sheet Grasgolven: the wave conditions for grass, typed by the user or imported from Riskeer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from steentoets_core.grass.verdicts import GrassWaves, Zone
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.plain_table import Field, Table, complete_table, create_table, read_table
from workbook_template.reading.cells import as_text, is_blank, quoted, tidy
from workbook_template.stretch_table import PLACE_FIELDS, Lines, Place, placed_rows

SHEET = "Grasgolven"
FIELDS = (
    *PLACE_FIELDS,
    Field("design_level", "Waterstand bij doorsnede-eis", 29, "General"),
    Field("lowest_level", "Waterstand 1/10 per jaar", 25, "General"),
    Field("levels", "Waterstand", 12, "General"),
    Field("hm0", "Hm0 [m]", 10, "General"),
    Field("period", "Tm-1,0 [s]", 11, "General"),
    Field("direction", "Golfrichting", 12, "General"),
    Field("zone", "Belasting", 12, is_later=True),
)
SERIES_KEYS = ("levels", "hm0", "period", "direction")
_INTRO = (
    "GOLVEN VOOR GRAS",
    "Vul hier de golven in die de beoordeling voor gras voorschrijft (GEBU): één regel per "
    "waterstand. Of kies Golven uit Riskeer.",
    "Waterstanden zijn in m+NAP, de golfrichting is in graden ten opzichte van het noorden. Zonder "
    "richting vallen de golven loodrecht in.",
    "Van en Tot zijn subvakgrenzen. Laat ze leeg om door te gaan met het vak van de regel erboven.",
    "Blad is TOETSING of ONTWERP, Belasting is golfklap of golfoploop; leeg geldt voor beide. Vul "
    "Belasting in elke regel van een vak in, of in geen.",
    "De twee waterstanden van een vak vult u één keer in. Gras onder die van 1/10 per jaar wordt "
    "niet beoordeeld.",
    "Getij en meerpeil komen van Toetsgolven of Ontwerpgolven, net als de golven van vakken die "
    "hier ontbreken.",
)
# The lines that an earlier release wrote, each with the line that takes its place.
_EARLIER_INTRO = {
    "Vul hier de golven in die de beoordeling voor gras voorschrijft (GEBU): één regel per "
    "waterstand.": _INTRO[1],
    "Waterstanden zijn in m+NAP, de golfrichting is in graden ten opzichte van het "
    "noorden.": _INTRO[2],
    "Blad is TOETSING of ONTWERP; leeg geldt voor beide. Zonder golfrichting vallen de golven "
    "loodrecht in.": _INTRO[4],
}
_ZONES: dict[str, Zone | None] = {"": None} | {zone.value: zone for zone in Zone}


def read_waves_table(book: Book) -> Table | None:
    return read_table(book, SHEET, FIELDS)


def create_waves_table(book: Book) -> Table:
    return create_table(book, SHEET, FIELDS, _INTRO)


def complete_waves_table(book: Book, table: Table) -> Table:
    """Bring the sheet of an earlier release up to date. A line that the user changed stays."""
    grid = [list(cells) for cells in table.grid]
    for row, cells in enumerate(grid[: table.heading_row - 1], 1):
        for column, value in enumerate(cells, 1):
            if line := _EARLIER_INTRO.get(as_text(value)):
                book.write(table.sheet, row, column, [[line]])
                cells[column - 1] = line
    return complete_table(book, replace(table, grid=grid), FIELDS)


def own_waves(table: Table | None, mode: Mode) -> list[GrassWaves]:
    """For each stretch one series without a zone, or one for each zone that it has.

    A bad cell stops all series of its stretch; one that hides which stretch that is, everything.
    """
    if table is None:
        return []
    stretches: defaultdict[tuple[float, float], dict[int, Place]] = defaultdict(dict)
    for row, place in placed_rows(table):
        if place.sheet in ("", mode.usual.sheet):
            stretches[place.start, place.end][row] = place
    return [waves for places in stretches.values() for waves in _read_stretch(table, places)]


def zone_rows(lines: Lines) -> dict[Zone | None, list[int]]:
    """The rows of each series of one stretch. A line with only its two water levels is in none.

    A blank means both loads. Beside a named load it could also mean "as above", so it is refused.
    """
    table, found = lines.table, defaultdict[Zone | None, list[int]](list)
    for row in lines.rows:
        text = tidy(as_text(table.value(row, "zone")))
        if text.lower() not in _ZONES:
            lines.complain(
                row, "zone", f"Vul golfklap, golfoploop of niets in, niet {quoted(text)}."
            )
        elif text or not all(is_blank(table.value(row, key)) for key in SERIES_KEYS):
            found[_ZONES[text.lower()]].append(row)
    if None in found and len(found) > 1:
        named = next(rows[0] for zone, rows in found.items() if zone)
        advice = "Vul die ook hier in: golfklap of golfoploop."
        lines.complain(
            found.pop(None)[0], "zone", f"Dit vak heeft in rij {named} een belasting. {advice}"
        )
    return dict(found)


def _read_stretch(table: Table, places: dict[int, Place]) -> list[GrassWaves]:
    """`places` are those of its rows, which all have the same bounds."""
    lines = Lines(table, list(places))
    first, place = next(iter(places.items()))
    if others := [row for row in places if places[row] != place]:
        text = f"Dit vak staat ook in rij {first}, en een leeg Blad geldt voor beide bladen."
        lines.complain(others[0], "sheet", f"{text} Vul Blad in beide in, of in geen.")
    zones = zone_rows(lines) or {None: [first]}
    series = [_read_series(lines, zone, rows) for zone, rows in zones.items()]
    design_level, lowest_level = lines.single("design_level"), lines.single("lowest_level")
    return [
        replace(
            waves,
            start=place.start,
            end=place.end,
            design_level=design_level,
            lowest_level=lowest_level,
            reader_messages=tuple(lines.problems),
        )
        for waves in series
    ]


def _read_series(stretch: Lines, zone: Zone | None, own_rows: Sequence[int]) -> GrassWaves:
    lines = Lines(stretch.table, own_rows)
    lines.problems = stretch.problems
    series = {key: lines.column(key) for key in SERIES_KEYS}
    rows = sorted({row for column in series.values() for row in column}) or lines.rows[:1]
    for key, column in series.items():
        if column or key != "direction":
            lines.require(key, column, rows)
    rows = lines.ascending(series["levels"])
    levels, hm0, period, direction = (
        tuple(column[row] for row in rows if row in column) for column in series.values()
    )
    return GrassWaves(levels=levels, hm0=hm0, period=period, direction=direction, zone=zone)
