"""Stone and grass along the whole dike, by place and level."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from steentoets_core.grass.findings import GrassRow
from steentoets_core.method.profile.shape import OUTER
from steentoets_core.model.results import Result
from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports.document import GrassBadge, Picture
from xl_addin.reports.drawings import (
    NO_STONE,
    Band,
    StripColumn,
    StripDrawing,
    drawn_badge,
    shared_number,
)
from xl_addin.reports.grass import words

_SIDES = {True: "Het buitentalud, gezien vanaf het water", False: "De kruin en het binnentalud"}
_GRASS_KEY = " Gras is gearceerd; bleek is een indicatie, of geen oordeel."


def strips(sheet: CalculatedSheet, grass: Mapping[int, GrassRow]) -> Iterator[Picture]:
    """One for each side of the dike that has stone or grass."""
    for is_outer, what in _SIDES.items():
        columns = list(_columns(sheet, grass, is_outer))
        badges = {band.badge for column in columns for band in column.bands}
        if badges - {NO_STONE}:
            key = _GRASS_KEY * any(isinstance(badge, GrassBadge) for badge in badges)
            caption = f"{what}: het oordeel naar plaats en niveau.{key}"
            yield Picture(StripDrawing(columns), what, caption)


def _columns(
    sheet: CalculatedSheet, grass: Mapping[int, GrassRow], is_outer: bool
) -> Iterator[StripColumn]:
    source = sheet.input
    for section, rows, results in zip(source.sections, source.rows, sheet.results, strict=True):
        pairs = zip(results, map(grass.get, rows), strict=True)
        bands = [_band(*pair) for pair in pairs if _is_outer(*pair) is is_outer]
        placed = [band for band in bands if math.isfinite(band.bottom + band.top)]
        level = shared_number(results, "h_toets")
        yield StripColumn(section.number, section.start, section.end, level, placed)


def _is_outer(result: Result, judged: GrassRow | None) -> bool:
    return judged.place.is_outer if judged else result.values.get("segmenttype") in OUTER


def _band(result: Result, judged: GrassRow | None) -> Band:
    bottom, top = sorted(map(result.number, ("zl", "zr")))
    if judged:
        return Band(bottom, top, words.badge(judged), bool(result.remarks or words.remarks(judged)))
    return Band(bottom, top, drawn_badge(result), bool(result.remarks))
