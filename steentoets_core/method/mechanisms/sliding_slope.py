"""The steepest mean slope of a strip of revetment that could slide. Section 7.5.2.2."""

import math
from collections.abc import Iterable, Iterator
from itertools import takewhile
from operator import attrgetter
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, cosine, sine
from steentoets_core.method.loads.site import Site
from steentoets_core.method.preparation.dike import Dike
from steentoets_core.method.profile.shape import Shape
from steentoets_core.model.materials import ASPHALT_GROUT, CONCRETE_GROUT
from steentoets_core.model.settings import Factor

STEEPEST = 1 / 2.5
_CLOSED_COVERS = (100, 200, 300, 700, 800, 1400, 1600, 1800, 5600)


class _Part(NamedTuple):
    shape: Shape
    length: float  # along the slope [m]
    is_closed: bool


def _is_closed(dike: Dike, index: int) -> bool:
    code = dike.revetments[index].stone.code
    return code in _CLOSED_COVERS or code % 10 in (ASPHALT_GROUT, CONCRETE_GROUT)


def _along(dike: Dike, index: int, step: int) -> Iterator[_Part]:
    """The outer segments from a row upward, or with a `step` of -1 downward."""
    shapes = dike.layout.profile.shapes
    while 0 <= index < len(shapes) and (shape := shapes[index]).is_outer:
        is_flat = abs(shape.slope) < 0.01
        length = shape.width if is_flat else (shape.top - shape.bottom) / sine(shape.slope)
        yield _Part(shape, length, _is_closed(dike, index))
        index += step


def is_long_closed_strip(dike: Dike, index: int, strip: float) -> bool:
    """Whether the row is part of a closed revetment of at least `strip` [m], which cannot slide."""
    if not _is_closed(dike, index):
        return False
    up = takewhile(attrgetter("is_closed"), _along(dike, index, 1))
    down = takewhile(attrgetter("is_closed"), _along(dike, index - 1, -1))
    return sum(part.length for part in (*up, *down)) >= strip


def governing_slope(dike: Dike, site: Site, strip: float) -> float:
    """From edition 17: the steeper of the strips up from the bottom and down from the top."""
    own = next(_along(dike, site.number, 1))
    if not own.is_closed and own.length >= strip:
        return site.shape.slope
    up, down = _along(dike, site.number, 1), list(_along(dike, site.number, -1))
    if site.number >= len(site.profile.outer):
        return math.inf  # cut off from the outer slope by a segment with an error
    return max(_mean_slope(((p.shape.slope, p.length) for p in up), strip), _downward(down, strip))


def _mean_slope(pieces: Iterable[tuple[float, float]], strip: float) -> float:
    """Rise over run of the first `strip` metres of these slopes, each with its length."""
    rise = run = 0.0
    for slope, length in pieces:
        used = min(length, strip)
        rise, run = rise + used * sine(slope), run + used * cosine(slope)
        strip -= used
        if strip <= 0:
            break
    return rise / run


def _downward(parts: list[_Part], strip: float) -> float:
    """A steep closed segment counts only once an ordinary one follows below it."""
    top = bottom = parts[0].shape.top
    counted = run = pending = pending_run = 0.0
    for number, (shape, length, is_closed) in enumerate(parts, 1):
        reaches = counted + pending + length >= strip
        if is_closed and shape.slope > STEEPEST:
            if reaches:
                break
            pending, pending_run = pending + length, pending_run + length * cosine(shape.slope)
        elif reaches or number == len(parts):
            # Quirk: steep closed segments just above add their height, but not their run.
            used = strip - counted if reaches else length
            drop = top - shape.top + used * sine(shape.slope) if reaches else top - shape.bottom
            return float(drop / (run + used * cosine(shape.slope)))
        else:
            counted = counted + pending + length
            run = run + pending_run + length * cosine(shape.slope)
            pending = pending_run = 0.0
            bottom = shape.bottom
    return (top - bottom) / run if run else -math.inf


def governing_slope_2015(site: Site, strip: float, factor: Factor) -> float:
    """tanα of the steepest strip below any level; NaN if one is partly level. Eq. (7.55)-(7.66)."""
    shapes = site.profile.outer
    if site.number >= len(shapes):
        return math.inf  # cut off from the outer slope by a segment with an error
    reach = site.shape.top + strip * sine(site.shape.slope)
    start = min(max(shape.top for shape in shapes) - 0.001, site.design_level, reach)
    steepest = 0.0
    for level in (start - 0.1 * step for step in range(100)):
        if level <= site.shape.bottom and steepest:
            break
        holders = (i for i, shape in enumerate(shapes) if shape.bottom < level <= shape.top)
        index = next(holders, site.number)
        below = takewhile(lambda shape: not shape.is_berm, reversed(shapes[:index]))
        pieces = [
            _piece(shape, level, factor.times(shape.slope)) for shape in (shapes[index], *below)
        ]
        if not pieces[0][0]:
            return NAN
        steepest = max(steepest, _mean_slope(pieces, strip))
        if len(pieces) > 1 and sum(length for _, length in pieces) < strip:
            break
    return steepest


def _piece(shape: Shape, level: float, slope: float) -> tuple[float, float]:
    """The part of a segment below `level`, with its design slope and its length."""
    height = max(min(level, shape.top) - shape.bottom, 1e-6)
    return slope, height / sine(slope) if sine(slope) >= 0.01 else 3.0
