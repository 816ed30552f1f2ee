"""Cells of a wave sheet that are each plausible, but do not fit together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from workbook_template.catalogue.columns import LEVEL_COUNT, WAVE_TABLES

Numbers = Mapping[str, float | None]
"""A row of the wave sheet by field, such as `blocks.hs.0`."""

_FAR = 2.0  # [m] beyond the table's levels
_SERIES = [
    [f"{table}.{quantity}.{level}" for level in range(LEVEL_COUNT)]
    for table in WAVE_TABLES
    for quantity in ("hs", "period", "direction")
]


def level_slips(levels: Sequence[float | None]) -> Iterator[tuple[int, str]]:
    """The index of a level, with what is wrong. The method itself checks the first four."""
    for index, (below, level) in enumerate(pairwise(levels), 1):
        if level is not None and below is None:
            yield index, "Deze waterstand volgt op een lege cel, en telt daardoor niet mee."
        elif level is not None and below is not None and level < below and index >= 4:
            yield index, "Deze waterstand is lager dan de vorige. Laat ze oplopen."


def stretch_slips(row: Numbers, levels: Sequence[float | None]) -> Iterator[tuple[str, str]]:
    """A field, with what is wrong."""
    peak, daily = row.get("design_level"), row.get("mean_high_water")
    given = [level for level in levels if level is not None]
    if peak is not None and daily is not None and peak < daily:
        yield "design_level", "Deze waterstand ligt onder GHW. Controleer de komma en de kolom."
    elif peak is not None and given and not min(given) - _FAR <= peak <= max(given) + _FAR:
        yield (
            "design_level",
            "Deze waterstand ligt ver buiten die van de golventabel. Controleer de komma en de "
            "eenheid.",
        )
    for fields in _SERIES:
        for field, following in pairwise(fields[: len(given)]):
            if row.get(field) is None and row.get(following) is not None:
                yield field, "Deze cel is leeg, en daardoor tellen de hogere waterstanden niet mee."
                break


def overlaps(rows: Mapping[int, Numbers]) -> Iterator[tuple[int, int]]:
    """The pairs of sheet rows that give waves for the same piece of dike, the upper one first."""
    bounds = [(each.get("start"), each.get("end"), row) for row, each in rows.items()]
    known = sorted((a, b, row) for a, b, row in bounds if a is not None and b is not None)
    furthest = None
    for start, end, row in known:
        if furthest and (start < furthest[1] - 1e-6 or (start, end) == furthest[:2]):
            yield min(row, furthest[2]), max(row, furthest[2])
        if not furthest or end > furthest[1]:
            furthest = start, end, row
