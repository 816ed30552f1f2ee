"""Input that the documentation of 2010 and 2015 refuses, and the later program lets through.

Whether those two programs refused it is not known, so the row keeps its result.
"""

from collections.abc import Iterator

from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.checks import LARGEST_OPEN_AREA_PCT, has_large_holes, is_above
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.segments import is_yes

Facts = Iterator[tuple[str, str]]
"""A field of `Segment`, and what is wrong with it."""


def check_as_documented(row: PreparedRow, log: Log) -> None:
    """Sections 4.3 and 4.6, for a stone row."""
    if row.rules.edition.documented_checks:
        for field, fact in (*_top_layer(row), *_below_and_beside(row)):
            edition = row.rules.edition.short_name
            log.report(Remark.REFUSED_BY_DOCUMENTATION, field, fact=fact, edition=edition)


def _top_layer(row: PreparedRow) -> Facts:
    segment, stone = row.segment, row.revetment.stone
    if is_above(segment.infill_d15_mm, 200):
        yield "infill_d15_mm", "Het inwasmateriaal is grover dan 200 mm"
    if is_above(segment.opening_mm, 500 * min(stone.block_width, stone.block_length)):
        yield "opening_mm", "De karakteristieke opening is groter dan een halve steen"
    if is_above(segment.open_area_pct, LARGEST_OPEN_AREA_PCT):
        yield "open_area_pct", "Het open oppervlak is groter dan 20%"
    if not row.rules.settings.holes and is_yes(segment.has_holes):
        yield "has_holes", "De steen heeft gaten, maar die staan op blad Algemeen op nee"
    if row.rules.settings.holes and has_large_holes(segment):
        yield "hole1_cm2", "Het oppervlak van de gaten is groter dan B·L/3"


def _below_and_beside(row: PreparedRow) -> Facts:
    segment = row.segment
    if is_above(segment.sand_d50_mm, 1):
        yield "sand_d50_mm", "De D50 van het zand is groter dan 1 mm"
    if is_yes(segment.has_second_filter) and not segment.filter2_thickness:
        yield "filter2_thickness", "De tweede filterlaag staat op ja, maar heeft geen dikte"
    if row.site.profile.shapes[0].is_berm:
        yield "", "Het dwarsprofiel begint met een berm"
