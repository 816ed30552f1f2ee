"""The dike in its cross-section, and along its length."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Polygon

from xl_addin.reports import wording
from xl_addin.reports.document import Tone
from xl_addin.reports.drawings import (
    Band,
    BetaColumn,
    ProfileDrawing,
    StripColumn,
    StripDrawing,
    Stroke,
)
from xl_addin.reports.figures.looks import Look, legend_patches, look_of
from xl_addin.reports.figures.style import COLOURS, INK, SOFT, WATER, add_legend, new_axes

_LEVEL = "niveau [m+NAP]"
_LONGEST_NAME, _AXIS_LETTERS = 14, 100
MOST_TICKS = 24
_SOD_WIDTH = 7.0  # wide enough to show its lines [pt]
_BEST_FIRST = Tone.NEUTRAL, Tone.PASSES, Tone.RESCUED, Tone.UNKNOWN, Tone.DOUBT, Tone.FAILS


def draw_profile(drawing: ProfileDrawing) -> Axes:
    strokes = drawing.strokes
    alone = drawing.chosen_row is not None  # in a report, the overview explains the colours
    axes = new_axes(2.5 if alone else 1.7, "afstand [m]", _LEVEL, legend_rows=1 + alone)
    ys, zs = [y for s in strokes for y in s.y], [z for s in strokes for z in s.z]
    waters = [
        (level, style, name)
        for level, style, name in (
            (drawing.design_level, "-", "hoogste waterstand"),
            (drawing.governing_level, "--", "maatgevend"),
            (drawing.daily_level, ":", "GHW of meerpeil"),
        )
        if math.isfinite(level)
    ]
    levels = [*zs, *(level for level, _, _ in waters)]
    height, width = max(max(levels) - min(levels), 1.0), max(max(ys) - min(ys), 1.0)
    left, floor = min(ys) - 0.06 * width, min(levels) - 0.16 * height
    axes.set(xlim=(left, max(ys) + 0.02 * width), ylim=(floor, max(levels) + 0.16 * height))
    axes.locator_params(nbins=7, steps=[1, 2, 5, 10])

    for level, style, name in waters:
        shore = _shore(strokes, level)
        label = f"{name} {wording.number(level)}"
        axes.plot([left, shore], [level] * 2, style, color=WATER, linewidth=0.9, label=label)
        if style == "-":
            axes.fill([left, shore, shore, left], [level, level, floor, floor], "#e3f0f9", zorder=0)
    ground = [left, left, *ys, ys[-1]], [floor, zs[0], *zs, floor]
    axes.fill(*ground, "#f1ece2", zorder=0.5)
    _draw_strokes(axes, drawing)
    _number_strokes(axes, drawing, width)
    add_legend(axes, legend_patches(stroke.badge for stroke in strokes if alone), columns=4)
    return axes


def _shore(strokes: Sequence[Stroke], level: float) -> float:
    """Where the water meets the slope, or the far end if it covers everything."""
    for stroke in strokes:
        (y_left, y_right), (z_left, z_right) = stroke.y, stroke.z
        if level <= z_left:
            return y_left
        if level <= z_right:
            return y_left + (y_right - y_left) * (level - z_left) / (z_right - z_left)
    return strokes[-1].y[1]


def _draw_strokes(axes: Axes, drawing: ProfileDrawing) -> None:
    strokes = drawing.strokes
    for stroke in strokes:
        is_grass = look_of(stroke.badge).is_grass
        if stroke.row == drawing.chosen_row:
            width = _SOD_WIDTH + 3 if is_grass else 7
            axes.plot(stroke.y, stroke.z, color=INK, lw=width, solid_capstyle="butt", zorder=2)
        if is_grass:
            _draw_sod(axes, stroke)
    hard = [stroke for stroke in strokes if not look_of(stroke.badge).is_grass]
    widths = [2.5 if stroke.badge.tone is Tone.NEUTRAL else 4.5 for stroke in hard]
    colours = ["#a4abb3" if s.badge.tone is Tone.NEUTRAL else COLOURS[s.badge.tone] for s in hard]
    lines = [_ends(stroke) for stroke in hard]
    axes.add_collection(LineCollection(lines, colors=colours, linewidths=widths, zorder=3))
    joints = [point for stroke in strokes for point in _ends(stroke)]
    axes.plot(*zip(*joints, strict=True), "|", color=INK, markersize=6, mew=0.6, zorder=4)


def _ends(stroke: Stroke) -> list[tuple[float, float]]:
    return list(zip(stroke.y, stroke.z, strict=True))


def _draw_sod(axes: Axes, stroke: Stroke) -> None:
    """As a band of the same width on paper at any slope, since a line cannot be hatched."""
    start, end = axes.transData.transform(_ends(stroke))
    angle = math.atan2(*(end - start)[::-1])
    aside = _SOD_WIDTH / 2 * axes.figure.dpi / 72 * np.array([-math.sin(angle), math.cos(angle)])
    corners = np.array([start + aside, end + aside, end - aside, start - aside])
    band = axes.transData.inverted().transform(corners)
    axes.add_patch(Polygon(band, linewidth=0.5, zorder=3, **look_of(stroke.badge).paint))


def _number_strokes(axes: Axes, drawing: ProfileDrawing, width: float) -> None:
    """Below the line, clear of the water, or else above it. If both are taken, not at all."""
    taken: dict[int, list[float]] = {-11: [], 10: []}
    for stroke in sorted(drawing.strokes, key=lambda stroke: stroke.row != drawing.chosen_row):
        y, z = sum(stroke.y) / 2, sum(stroke.z) / 2
        room = 0.0105 * width * len(str(stroke.row))
        side = next((s for s, ys in taken.items() if all(abs(y - o) > room for o in ys)), None)
        if side is not None:
            taken[side].append(y)
            chosen = stroke.row == drawing.chosen_row
            axes.annotate(
                f"rij {stroke.row}" if chosen else str(stroke.row),
                (y, z),
                (0, 1.35 * side if chosen else side),
                textcoords="offset points",
                ha="center",
                va="center",
                color=INK if chosen else SOFT,
                fontsize=8 if chosen else 7,
                fontweight="bold" if chosen else "normal",
            )


def draw_strip(drawing: StripDrawing) -> Axes:
    columns = drawing.columns
    axes, spans = axes_along_dike(columns, 2.9, _LEVEL)
    placed = [(span, band) for span, c in zip(spans, columns, strict=True) for band in c.bands]
    _draw_bands(axes, placed, edge=0.4 if len(columns) < 150 else 0.0)

    x = [value for span in spans for value in (*span, math.nan)]
    z = [column.design_level for column in columns for _ in range(3)]
    axes.plot(x, z, color=WATER, linewidth=1.3, label="hoogste waterstand")
    if flags := [(sum(span) / 2, (b.bottom + b.top) / 2) for span, b in placed if b.flagged]:
        axes.plot(*zip(*flags, strict=True), "^", color=INK, mec="w", mew=0.6, label="Let op")
    axes.margins(0, 0.04)
    add_legend(axes, legend_patches(band.badge for _, band in placed), columns=4)
    return axes


def _draw_bands(
    axes: Axes, placed: Sequence[tuple[tuple[float, float], Band]], edge: float
) -> None:
    """A berm has hardly any height, so it is drawn a little thicker, and over its neighbours.

    Where bands overlap otherwise, the worst verdict lies on top.
    """
    height = max(band.top for _, band in placed) - min(band.bottom for _, band in placed)
    least = 0.018 * max(height, 1.0)
    layers: dict[tuple[bool, bool, int, Look], list[list[tuple[float, float]]]] = {}
    for (start, end), band in placed:
        extra, look = max(least - (band.top - band.bottom), 0) / 2, look_of(band.badge)
        bottom, top = band.bottom - extra, band.top + extra
        layer = look.tone is not Tone.NEUTRAL, extra > 0, _BEST_FIRST.index(look.tone), look
        box = [(start, bottom), (end, bottom), (end, top), (start, top)]
        layers.setdefault(layer, []).append(box)
    for layer in sorted(layers):
        axes.add_collection(PolyCollection(layers[layer], linewidths=edge, **layer[-1].paint))


def axes_along_dike(
    columns: Sequence[StripColumn | BetaColumn], height: float, y_label: str
) -> tuple[Axes, list[tuple[float, float]]]:
    """With the span of each cross-section: its stretch, or else an equal width for all."""
    spans = spans_along_dike(columns)
    x_label = "plaats langs de dijk (van, tot)" if spans else "dwarsprofiel"
    axes = new_axes(height, x_label, y_label, legend_rows=2)
    if not spans:
        spans = [(index - 0.5, index + 0.5) for index in range(len(columns))]
        ticks = range(0, len(columns), math.ceil(len(columns) / MOST_TICKS))
        names = [wording.as_entered(columns[tick].number) for tick in ticks]
        labels = [n if len(n) <= _LONGEST_NAME else n[: _LONGEST_NAME - 1] + "…" for n in names]
        is_crowded = max(map(len, labels)) * len(labels) > _AXIS_LETTERS
        axes.set_xticks(ticks, labels, parse_math=False, rotation=90 if is_crowded else 0)
    return axes, spans


def spans_along_dike(columns: Sequence[StripColumn | BetaColumn]) -> list[tuple[float, float]]:
    """Each cross-section's stretch, or none at all if one would hide another or have no length."""
    spans = [(min(ends), max(ends)) for ends in ((c.start or 0.0, c.end or 0.0) for c in columns)]
    overlaps = any(later[0] < earlier[1] - 1e-9 for earlier, later in pairwise(sorted(spans)))
    return [] if overlaps or any(start == end for start, end in spans) else spans
