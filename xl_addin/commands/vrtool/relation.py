"""VRTOOL's conventions for the line from thickness to β, on which it interpolates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from steentoets_core.method.top_layer.open_stone import THICKEST
from steentoets_core.model.probability import TableThickness, reliability

_RISE = 0.01  # [m]
_SAFE_BETA = 8.0
_WORST_PROBABILITY = 0.01  # [1/year]


class Point(NamedTuple):
    thickness: float  # [m]
    beta: float


def table_points(tables: Sequence[TableThickness], earlier: Sequence[Point] = ()) -> list[Point]:
    """They rise, and never ask less than the points of an `earlier` year do for that β.

    VRTOOL cannot say that no thickness holds. Without such a point it would extrapolate to a safe
    β, so the point stays, at a thickness that nobody builds.
    """

    def needed(table: TableThickness) -> float:
        before = (point.thickness for point in earlier if point.beta <= table.beta + 1e-9)
        return max([min(table.thickness, THICKEST), *before])

    return _rising(Point(needed(table), table.beta) for table in tables)


def _rising(points: Iterable[Point]) -> list[Point]:
    def above(last: Point, point: Point) -> Point:
        raised = point._replace(thickness=round(last.thickness + _RISE, 9))
        return point if point.thickness > last.thickness else raised

    return list(accumulate(points, above))


def covering(points: Sequence[Point], thickness: float) -> list[Point]:
    """With a point for the existing stone if it lies outside them. That one is not calculated.

    >>> covering([Point(0.2, 3.0), Point(0.4, 5.0)], 0.5)[-1]
    Point(thickness=0.5, beta=8.0)
    """
    if thickness < points[0].thickness:
        return [Point(thickness, _extrapolated(points, thickness)), *points]
    if thickness > points[-1].thickness or len(points) == 1:  # a line takes two
        return _rising([*points, Point(thickness, _SAFE_BETA)])
    return list(points)


def _extrapolated(points: Sequence[Point], thickness: float) -> float:
    least = reliability(_WORST_PROBABILITY)
    if len(points) == 1:
        return least
    first, second = points[:2]
    gradient = (second.beta - first.beta) / (second.thickness - first.thickness)
    return max(least, first.beta - gradient * (first.thickness - thickness))
