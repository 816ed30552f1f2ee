"""The steepest mean slope of a strip of revetment that could slide. Section 7.5.2.2."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import takewhile

from steentoets_core.basics.numerics import NAN, cosine, sine
from steentoets_core.method.profile.shape import Shape
from steentoets_core.method.state import Row
from steentoets_core.model.materials import ASPHALT_GROUT, CONCRETE_GROUT

STEEPEST = 1 / 2.5
_CLOSED_COVERS = (100, 200, 300, 700, 800, 1400, 1600, 1800, 5600)


def _is_closed(row: Row) -> bool:
    code = row.stone.code
    return code in _CLOSED_COVERS or code % 10 in (ASPHALT_GROUT, CONCRETE_GROUT)


def _length(shape: Shape) -> float:
    """Along the slope [m]."""
    flat = abs(shape.slope) < 0.01
    return shape.width if flat else float((shape.top - shape.bottom) / sine(shape.slope))


def _neighbours(row: Row) -> tuple[list[Row], list[Row]]:
    """The outer rows from this one upward, and from this one downward."""
    rows = row.section.rows
    up, down = (
        list(takewhile(lambda other: other.shape.is_outer, part))
        for part in (rows[row.index :], rows[row.index :: -1])
    )
    return up, down


def is_long_closed_strip(row: Row, strip: float) -> bool:
    """Whether the row is part of a closed revetment of at least `strip` [m], which cannot slide."""
    up, down = (list(takewhile(_is_closed, rows)) for rows in _neighbours(row))
    return bool(up) and sum(_length(other.shape) for other in up + down[1:]) >= strip


def governing_slope(row: Row, strip: float) -> float:
    """From edition 17: the steeper of the strips up from the bottom and down from the top."""
    if not _is_closed(row) and _length(row.shape) >= strip:
        return row.shape.slope
    if row.index >= len(row.section.outer):
        return math.inf  # cut off from the outer slope by a segment with an error
    up, down = _neighbours(row)
    return max(
        _mean_slope(((r.shape, _length(r.shape)) for r in up), strip), _downward(down, strip)
    )


def _mean_slope(pieces: Iterable[tuple[Shape, float]], strip: float) -> float:
    """Rise over run of the first `strip` metres of these segments, each with its length."""
    rise = run = 0.0
    for shape, length in pieces:
        used = min(length, strip)
        rise, run = rise + used * sine(shape.slope), run + used * cosine(shape.slope)
        strip -= used
        if strip <= 0:
            break
    return rise / run


def _downward(rows: list[Row], strip: float) -> float:
    """A steep closed segment counts only once an ordinary one follows below it."""
    top = bottom = rows[0].shape.top
    counted = run = pending = pending_run = 0.0
    for row in rows:
        shape, length = row.shape, _length(row.shape)
        reaches = counted + pending + length >= strip
        if _is_closed(row) and shape.slope > STEEPEST:
            if reaches:
                break
            pending, pending_run = pending + length, pending_run + length * cosine(shape.slope)
        elif reaches or row is rows[-1]:
            # Quirk: steep closed segments just above add their height, but not their run.
            used = strip - counted if reaches else length
            drop = top - shape.top + used * sine(shape.slope) if reaches else top - shape.bottom
            return float(drop / (run + used * cosine(shape.slope)))
        else:
            counted, run = (
                counted + pending + length,
                run + pending_run + length * cosine(shape.slope),
            )
            pending = pending_run = 0.0
            bottom = shape.bottom
    return (top - bottom) / run if run else -math.inf


def governing_slope_2015(row: Row, strip: float) -> float:
    """The steepest strip below any level, in steps of 0.1 m. NaN if one holds a level segment."""
    if row.index >= len(row.section.outer):
        return math.inf  # cut off from the outer slope by a segment with an error
    shapes, factor = [outer.shape for outer in row.section.outer], row.job.factors.slope
    reach = row.shape.top + strip * sine(row.shape.slope)
    start = min(max(shape.top for shape in shapes) - 0.001, row.section.design_level, reach)
    steepest = 0.0
    for level in (start - 0.1 * step for step in range(100)):
        if level <= row.shape.bottom and steepest:
            break
        holders = (i for i, shape in enumerate(shapes) if shape.bottom < level <= shape.top)
        index = next(holders, row.index)
        below = takewhile(lambda shape: not shape.is_berm, reversed(shapes[:index]))
        pieces = [
            _piece(shape, level, factor.times(shape.slope)) for shape in (shapes[index], *below)
        ]
        if not pieces[0][0].slope:
            return NAN
        steepest = max(steepest, _mean_slope(pieces, strip))
        if len(pieces) > 1 and sum(length for _, length in pieces) < strip:
            break
    return steepest


def _piece(shape: Shape, level: float, slope: float) -> tuple[Shape, float]:
    """The part of a segment below `level`, with its design slope and its length."""
    height = max(min(level, shape.top) - shape.bottom, 1e-6)
    piece = Shape(0, 0, 0, 0, shape.bottom, shape.top, slope, shape.width)
    return piece, height / sine(slope) if sine(slope) >= 0.01 else 3.0
