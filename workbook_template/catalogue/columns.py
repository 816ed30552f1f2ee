"""The columns of TOETSING and ONTWERP (from columns.csv) and of the wave sheets."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from steentoets_core.model.settings import Area
from workbook_template.book import column_number
from workbook_template.catalogue.entries import (
    Column,
    Kind,
    Role,
    Span,
    Visibility,
    read_table,
    split_choices,
)

LEVEL_COUNT = 8
FEWEST_LEVELS = 3  # that the method accepts
WAVE_TABLES = {"columns": "zuilen", "blocks": "blokken", "rock": "breuksteen"}
"""The fields of `Stretch` that hold tables 1, 2 and 3, with what each is for."""

SECTOR_BOUNDS = {"sector_start": "van", "sector_end": "tot"}
"""The fields of `Waves` that only edition 2010 has, with their headings."""

LEVEL_SPAN = Span(-10, 60)  # the Maas lies some 50 m above NAP
_WAVE_SPANS = {
    "start": Span(-1e7, 1e7),
    "end": Span(-1e7, 1e7),
    "mean_low_water": LEVEL_SPAN,
    "mean_high_water": LEVEL_SPAN,
    "lake_level": Span(-7, 5),
    "design_level": LEVEL_SPAN,
    "current": Span(0.01, 6),
    "minimum_hs": Span(0.01, 2),
    "hs": Span(0.005, 8),
    "period": Span(0.05, 20),  # Riskeer gives next to nothing on a dry foreshore
    "direction": Span(-360, 360),
    "sector_start": Span(-360, 360),
    "sector_end": Span(-360, 360),
}

_BEARING = "gr tov N"
_LINES = read_table("columns.csv")
_HIDDEN_IN_DESIGN = ("pba_thickness", "pba_d15_mm")


def segment_columns(*, design: bool) -> tuple[Column, ...]:
    sheet = "ontwerp" if design else "toetsing"
    columns = (_segment_column(line, design) for line in _LINES if line[sheet])
    return tuple(sorted(columns, key=lambda column: column.number))


def _segment_column(line: dict[str, str], design: bool) -> Column:
    sheet, other = ("ontwerp", "toetsing") if design else ("toetsing", "ontwerp")
    hidden = design and line["field"] in _HIDDEN_IN_DESIGN
    return Column(
        name=line[f"{sheet}_name"],
        number=column_number(line[sheet]),
        role=Role(line["role"]),
        field=line["field"],
        kind=Kind(line["kind"]),
        group=line["group"],
        heading=(design and line["ontwerp_heading"]) or line["heading"],
        unit=line["unit"],
        number_format=line["format"] or "General",
        minimum=float(line["minimum"]) if line["minimum"] else None,
        plausible=Span.parse(line["plausible"]),
        choices=split_choices(line["choices"]),
        help=line["help"],
        shown_when=Visibility.parse("edit mode" if hidden else line["shown_when"]),
        twin=line[f"{other}_name"],
    )


def wave_columns(*, design: bool) -> tuple[Column, ...]:
    """A table's columns have fields such as `blocks.hs.0`: table, quantity and level."""
    suffix, other = ("_ogi", "_tgi") if design else ("_tgi", "_ogi")
    minimum = _wave_column(
        "Hsmin", "minimum_hs", "minimum Hm0", "m", "Lagere golven worden tot deze hoogte verhoogd."
    )
    columns = (*_water_columns(design), *_table_columns(), minimum, *_sector_columns())
    return tuple(
        replace(column, number=number, name=column.name + suffix, twin=column.name + other)
        for number, column in enumerate(columns, 1)
    )


def _wave_column(
    name: str, field: str, heading: str, unit: str, help: str, when: str = "", group: str = ""
) -> Column:
    return Column(
        name=name,
        number=0,
        role=Role.INPUT,
        field=field,
        kind=Kind.NUMBER,
        group=group,
        heading=heading,
        unit=unit,
        number_format="0" if unit == _BEARING else "0.00",
        plausible=_WAVE_SPANS[field.split(".")[1] if "." in field else field],
        help=help,
        shown_when=Visibility.parse(when),
    )


def _water_columns(design: bool) -> tuple[Column, ...]:
    lakes = "|".join(area for area in Area if area.is_lake)
    lake, tidal = f"gebied_i={lakes}", f"gebied_i!={lakes}"
    daily = f"{tidal} or editie_i=2010"
    level = "ontwerppeil" if design else "waterstand bij norm"
    start = "Het begin van het stuk dijk waarvoor deze regel geldt."
    end = "Het einde van het stuk dijk waarvoor deze regel geldt."
    current = "De snelheid van de stroming langs de dijk."
    return (
        _wave_column("X1", "start", "van", "", start, group="Locatie"),
        _wave_column("X2", "end", "tot", "", end, group="Locatie"),
        _wave_column("h_GLW", "mean_low_water", "GLW", "m+NAP", "Gemiddeld laagwater.", tidal),
        _wave_column("h_GHW", "mean_high_water", "GHW", "m+NAP", "Gemiddeld hoogwater.", daily),
        _wave_column("h_MP", "lake_level", "meerpeil", "m+NAP", "Het peil zonder storm.", lake),
        _wave_column("h_toets", "design_level", level, "m+NAP", "De top van de storm."),
        _wave_column("u_stroom", "current", "stroomsnelheid", "m/s", current, "stroming_i=ja"),
    )


def _table_columns() -> Iterator[Column]:
    quantities = (
        ("Hs", "hs", "Hm0", "m", "De significante golfhoogte"),
        ("Tp", "period", "Tp", "s", "De golfperiode (Tp of Tm-1,0, zie Algemeen)"),
        ("beta", "direction", "beta", _BEARING, "De richting waar de golven vandaan komen"),
    )
    for number, (table, purpose) in enumerate(WAVE_TABLES.items(), 1):
        when = "breuksteen_aanwezig_i=ja or editie_i=2010|2015" if table == "rock" else ""
        for level in range(LEVEL_COUNT):
            for name, quantity, heading, unit, what in quantities:
                yield _wave_column(
                    f"{name}{number}{level + 1}",
                    f"{table}.{quantity}.{level}",
                    heading,
                    unit,
                    f"{what} bij waterstand {level + 1}. Vul ten minste drie waterstanden in, "
                    "zonder lege cellen ertussen.",
                    when,
                    group=f"tabel {number} voor {purpose}",
                )


def _sector_columns() -> Iterator[Column]:
    for number, table in enumerate(WAVE_TABLES, 1):
        for bound, heading in SECTOR_BOUNDS.items():
            yield _wave_column(
                f"sector{number}_{heading}",
                f"{table}.{bound}",
                heading,
                _BEARING,
                "Een grens van de sector waar de golven vandaan komen. Alleen in editie 2010, waar "
                "de sector de richting per waterstand vervangt.",
                "editie_i=2010",
                group=f"golfrichting bij tabel {number}",
            )
