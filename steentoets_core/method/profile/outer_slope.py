"""The outer slope as the waves meet it: its berms and its fictitious slope. Section 5.3."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from steentoets_core.basics.numerics import BERM_SLOPE, EPS, NAN
from steentoets_core.method.profile.shape import Shape


class Berm(NamedTuple):
    """A run of adjacent berm segments."""

    first: int
    last: int
    level: float  # halfway its lowest and highest point
    width: float


def find_berms(shapes: Sequence[Shape]) -> list[Berm]:
    berms = []
    for is_berm, group in groupby(range(len(shapes)), key=lambda i: shapes[i].is_berm):
        if is_berm:
            indices = list(group)
            run = [shapes[i] for i in indices]
            level = (min(shape.bottom for shape in run) + max(shape.top for shape in run)) / 2
            berms.append(Berm(indices[0], indices[-1], level, sum(shape.width for shape in run)))
    return berms


def nearest_berm(berms: Sequence[Berm], level: float) -> Berm | None:
    nearest = None
    for berm in berms:
        if nearest is None or abs(level - berm.level) < abs(level - nearest.level):
            nearest = berm
    return nearest


def segment_at(shapes: Sequence[Shape], level: float) -> int | None:
    """The most seaward segment that holds `level`, its ends included."""
    for index, shape in enumerate(shapes):
        if shape.bottom <= level <= shape.top:
            return index
    return None


def first_slope(shapes: Sequence[Shape], indices: Iterable[int]) -> int | None:
    """The first of these segments that is no berm."""
    return next((index for index in indices if not shapes[index].is_berm), None)


class _Span(NamedTuple):
    """The segments on which a stretch of the slope starts and ends."""

    lower: Shape
    upper: Shape
    between: float | None  # the width that counts between them, if `upper` lies further up [m]


class OuterSlope:
    """The segments from the toe to the crest, with the foreshore in front if that is steep."""

    def __init__(self, shapes: Sequence[Shape], foreshore_slope: float, refined: bool) -> None:
        self.shapes = shapes
        self.berms = find_berms(shapes)
        self.is_straight = len(shapes) == 1 and not shapes[0].is_berm
        self._refined = refined
        toe = shapes[0]
        self._has_foreshore = refined and toe.is_berm and foreshore_slope > BERM_SLOPE
        y, z = toe.y_left, toe.z_left
        foreshore = Shape(y, z, y, z, z, z, foreshore_slope, 0.0)
        self._lines = [foreshore, *shapes]  # numbered as in the documentation
        self._has_toe = toe.is_outer
        self._reaches = [(number, s.bottom, s.top) for number, s in enumerate(shapes, 1)]
        self._spans: dict[tuple[int, int], _Span] = {}

    def fictitious_slope(self, level: float, hs: float) -> float:
        """The mean tanα over 1.5·Hs below `level`, leaving out berms. Eq. (5.16)-(5.19).

        NaN if that stretch has no slope in it but a horizontal one, or if the toe is unknown.
        """
        if not self._has_toe:
            return NAN
        if self.is_straight:
            return self.shapes[0].slope
        deep = level - 1.5 * hs
        key = self._line_at(deep, 1), self._line_at(level, len(self.shapes))
        lower, upper, between = self._spans.get(key) or self._spans.setdefault(
            key, self._span(*key)
        )
        if -EPS < lower.slope < EPS or -EPS < upper.slope < EPS:
            return NAN
        if between is None:
            return 1.5 * hs / abs(upper.y_at(level) - lower.y_at(deep))
        ends = abs((lower.z_right - deep) / lower.slope) + abs((level - upper.z_left) / upper.slope)
        return 1.5 * hs / (ends + between)

    def _span(self, low: int, high: int) -> _Span:
        low, high, skip_berms = self._step_off_berms(low, high)
        between = self._width_between(low, high, skip_berms) if low < high else None
        return _Span(self._lines[low], self._lines[high], between)

    def _line_at(self, level: float, above_all_in_2008: int) -> int:
        for number, bottom, top in self._reaches:
            if bottom <= level <= top:
                return number
        if level < self.shapes[0].bottom:
            return 0 if self._has_foreshore else 1
        return len(self.shapes) if self._refined else above_all_in_2008

    def _step_off_berms(self, low: int, high: int) -> tuple[int, int, bool]:
        lines = self._lines
        if lines[low].is_berm:
            end = len(lines) if low == high == 1 else high + 1
            found = first_slope(lines, range(low, end))
            if found is None:
                return low, high, False
            low, high = found, max(found, high)
        if lines[high].is_berm:
            found = first_slope(lines, range(high, low - 1, -1))
            high = high if found is None else found
        return low, high, True

    def _width_between(self, low: int, high: int, skip_berms: bool) -> float:
        lines = self._lines
        width = 0.0
        for line in lines[low + 1 : high]:
            if not (skip_berms and line.is_berm):
                width += line.width
        for berm in self.berms if skip_berms else ():
            if low <= berm.first and berm.last + 1 < high:
                # Eq. (5.18): both neighbours are extended to the berm's mid-height.
                height = sum(s.top - s.bottom for s in self.shapes[berm.first : berm.last + 1])
                width += height / 2 * (1 / lines[berm.first].slope + 1 / lines[berm.last + 2].slope)
        return width
