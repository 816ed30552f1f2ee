"""Sheet Grasgolven: the user's wave conditions for grass. It is made once and then only read."""

from __future__ import annotations

from collections import defaultdict

from steentoets_core.grass.verdicts import GrassWaves
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.plain_table import Field, Table, create_table, read_table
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


def read_waves_table(book: Book) -> Table | None:
    return read_table(book, SHEET, FIELDS)


def create_waves_table(book: Book) -> Table:
    return create_table(book, SHEET, FIELDS, _INTRO)


def own_waves(table: Table | None, mode: Mode) -> list[GrassWaves]:
    """A bad cell stops the cross-sections of its stretch; one that hides which those are, all."""
    if table is None:
        return []
    stretches: defaultdict[Place, list[int]] = defaultdict(list)
    for row, place in placed_rows(table):
        stretches[place].append(row)
    return [
        _read_stretch(Lines(table, rows), place)
        for place, rows in stretches.items()
        if place.sheet in ("", mode.usual.sheet)
    ]


def _read_stretch(lines: Lines, place: Place) -> GrassWaves:
    series = {key: lines.column(key) for key in ("levels", "hm0", "period", "direction")}
    rows = sorted({row for column in series.values() for row in column}) or lines.rows[:1]
    for key, column in series.items():
        if column or key != "direction":
            lines.require(key, column, rows)
    rows = lines.ascending(series["levels"])
    levels, hm0, period, direction = (
        tuple(column[row] for row in rows if row in column) for column in series.values()
    )
    return GrassWaves(
        levels=levels,
        hm0=hm0,
        period=period,
        direction=direction,
        start=place.start,
        end=place.end,
        design_level=lines.single("design_level"),
        lowest_level=lines.single("lowest_level"),
        reader_messages=tuple(lines.problems),
    )
