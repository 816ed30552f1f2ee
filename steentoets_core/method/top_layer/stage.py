"""The top layer of any prepared row. A failing root or division is an error of that row alone."""

import math

from steentoets_core.basics.numerics import NAN, NO_VALUE_ERRORS
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.top_layer.crest import CrestSearch
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.outer import calculate_outer, outer_stability, stability_under
from steentoets_core.method.top_layer.searches import Search

_NOT_CALCULATED = TopLayer()


def calculate_top_layer(
    row: PreparedRow, log: Log, like: TopLayer | None = None
) -> Search[TopLayer]:
    """Chapters 5 and 6. With `like`, only g/t is found anew, at the level that governs there."""
    try:
        if not row.is_calculable:
            return _NOT_CALCULATED
        if not row.site.shape.is_outer:
            return (yield from CrestSearch(row).calculate(log))
        if like is None:
            return (yield from calculate_outer(row, log))
        if math.isnan(like.waves.level):
            return like
        return like._replace(stability=(yield from stability_under(row, like.waves)))
    except NO_VALUE_ERRORS:
        log.report(Error.OUT_OF_DOMAIN)
        return _NOT_CALCULATED


def least_stability(
    row: PreparedRow, suspect_level: float | None = None, *, strict: bool = False
) -> Search[float]:
    """g/t alone, or NaN. A clear failure at `suspect_level` ends the search at once.

    With that level or with `strict`, a failure counts even if the final calculation hides it.
    """
    if not (row.is_calculable and row.site.shape.is_outer):
        return (yield from calculate_top_layer(row, Log())).stability
    try:
        return (yield from outer_stability(row, suspect_level, strict or suspect_level is not None))
    except NO_VALUE_ERRORS:
        return NAN
