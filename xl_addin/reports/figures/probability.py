"""β along the dike and against the thickness, fragility curves and shares. Nothing is green."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from steentoets_core.model.probability import CurvePoint, Range, one_in
from workbook_template.probability.wording import INPUT_NAMES
from xl_addin.reports import wording
from xl_addin.reports.document import Tone
from xl_addin.reports.drawings import BetaDrawing, FragilityDrawing, SharesDrawing, ThicknessDrawing
from xl_addin.reports.figures.dike import MOST_TICKS, axes_along_dike
from xl_addin.reports.figures.style import ACCENT, COLOURS, INK, SOFT, add_legend, new_axes

_SERIES = (ACCENT, "#e08a1e", "#7fb2dc", "#8c5a3c", "#b59ad1", "#1d1d1d", "#c9578b", "#b4bac2")
_MARKERS = "osDPXh"  # no triangles, which stand for bounds
_AT_LEAST, _AT_MOST = "^", "v"


def draw_beta(drawing: BetaDrawing) -> Axes:
    axes, spans = axes_along_dike(drawing.columns, 2.4, f"β {drawing.kind}")
    placed = [(span, column.beta) for span, column in zip(spans, drawing.columns, strict=True)]
    _scale_beta(axes, [drawing.target, *(end for _, beta in placed for end in beta)])
    axes.set_xlim(min(start for start, _ in spans), max(end for _, end in spans))
    if known := [(beta.value, *span) for span, beta in placed if math.isfinite(beta.value)]:
        axes.hlines(*zip(*known, strict=True), color=ACCENT, linewidth=1.4)
    _mark_betas(axes, [(sum(span) / 2, beta) for span, beta in placed], "dwarsprofiel")
    _hatch(axes, [span for span, beta in placed if beta == (-math.inf, math.inf)])
    _draw_target(axes, drawing.target)
    add_legend(axes)
    # In the figure itself, so that a copy of it still says which quantity it is.
    axes.set_title(drawing.title, loc="left", y=1, pad=19, fontsize=8.5, fontweight="bold")
    return axes


def draw_thickness(drawing: ThicknessDrawing) -> Axes:
    axes = new_axes(2.1, "dikte [m]", "β per jaar")
    thicknesses, betas = zip(*drawing.points, strict=True)
    _scale_beta(axes, [drawing.target, *betas, *drawing.beta])
    axes.plot(thicknesses, betas, ".-", color=SOFT, linewidth=1, label="kritieke dikte per tabel")
    label = f"dikte: {wording.length(drawing.thickness)} m"
    axes.axvline(drawing.thickness, color=ACCENT, linewidth=0.8, label=label)
    _mark_betas(axes, [(drawing.thickness, drawing.beta)], "deze rij")
    _draw_target(axes, drawing.target)
    add_legend(axes)
    return axes


def _scale_beta(axes: Axes, values: Iterable[float]) -> None:
    finite = list(filter(math.isfinite, values)) or [3.0]
    margin = max(0.5, 0.1 * (max(finite) - min(finite)))
    axes.set_ylim(min(finite) - margin, max(finite) + margin)
    axes.locator_params(axis="y", nbins=7, steps=[1, 2, 5, 10])
    axes.grid(axis="y")


def _mark_betas(axes: Axes, betas: Sequence[tuple[float, Range]], label: str) -> None:
    """A number is a dot. A bound is an open triangle, which points to where β lies."""
    bounded = [(x, beta) for x, beta in betas if beta.low != beta.high]
    failed = [(x, axes.get_ylim()[0]) for x, beta in betas if beta.high == -math.inf]
    for points, marker, fill, name in (
        ([(x, beta.value) for x, beta in betas], "o", ACCENT, label),
        ([(x, beta.low) for x, beta in bounded], _AT_LEAST, "w", "β ligt hoger"),
        ([(x, beta.high) for x, beta in bounded], _AT_MOST, "w", "β ligt lager"),
        (failed, "X", COLOURS[Tone.FAILS], "bezwijkt"),
    ):
        if finite := [(x, y) for x, y in points if math.isfinite(y)]:
            size = 4 if marker == "o" else 6.5
            x, y = zip(*finite, strict=True)
            axes.plot(x, y, marker, color=ACCENT, mfc=fill, ms=size, clip_on=False, label=name)


def _hatch(axes: Axes, spans: Sequence[tuple[float, float]]) -> None:
    """Over the whole height, since β can be anything there."""
    colour = COLOURS[Tone.UNKNOWN]
    for index, span in enumerate(spans):
        label = None if index else "geen uitkomst"
        axes.axvspan(*span, fill=False, hatch="////", color=colour, linewidth=0, label=label)


def _draw_target(axes: Axes, beta: float) -> None:
    if math.isfinite(beta):
        label = f"doelkans: β = {wording.number(beta)}"
        axes.axhline(beta, color=INK, linewidth=0.8, linestyle="--", label=label)


def draw_fragility(drawing: FragilityDrawing) -> Axes:
    yearly = drawing.is_yearly
    x_label = "terugkeertijd [jaar], met de waterstand [m+NAP]" if yearly else "factor op Hs"
    axes = new_axes(2.4, x_label, "kans gegeven de belasting", tick_rows=1 + yearly)
    for (row, curve), colour, marker in zip(drawing.curves.items(), _SERIES, cycle(_MARKERS)):
        x = [-math.log10(point.load) if yearly else point.load for point in curve]
        y = [point.probability for point in curve]
        axes.plot(x, y, marker=marker, color=colour, linewidth=1, ms=4, label=f"rij {row}")
    points = [point for curve in drawing.curves.values() for point in curve]
    if yearly:
        ticks = _return_periods(points)
        axes.set_xticks(list(ticks), list(ticks.values()))
    else:
        axes.set_xticks(sorted({point.load for point in points}))
    axes.set_ylim(-0.04, 1.04)
    axes.margins(x=0.06)
    axes.grid()
    add_legend(axes)
    return axes


def _return_periods(points: Sequence[CurvePoint]) -> dict[float, str]:
    """By logarithm, each with its design levels. One that would touch the last is left out."""
    levels = defaultdict(list)
    for point in sorted(points, key=lambda point: -point.load):
        levels[point.load].append(point.design_level)
    room, ticks = math.log10(max(levels) / min(levels)) / 11, dict[float, str]()
    for chance, found in levels.items():
        if (place := -math.log10(chance)) >= max(ticks, default=-math.inf) + room:
            ends = dict.fromkeys(map(wording.number, (min(found), max(found))))
            ticks[place] = f"{one_in(chance).removeprefix('1/')}\n{'…'.join(ends)}"
    return ticks


def draw_shares(drawing: SharesDrawing) -> Axes:
    axes = new_axes(2.1, "rij", "aandeel [%]")
    rows, tops = list(drawing.shares), [0.0] * len(drawing.shares)
    for (key, name), colour in zip(INPUT_NAMES.items(), cycle(_SERIES)):
        bottoms, tops = tops, _stacked(tops, drawing.shares.values(), key)
        if tops != bottoms:
            boxes = [
                [(x - 0.4, low), (x + 0.4, low), (x + 0.4, high), (x - 0.4, high)]
                for x, (low, high) in enumerate(zip(bottoms, tops, strict=True))
            ]
            axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0, label=name))
    ticks = range(0, len(rows), math.ceil(len(rows) / MOST_TICKS))
    axes.set_xticks(ticks, [str(rows[tick]) for tick in ticks])
    axes.set(xlim=(-0.6, len(rows) - 0.4), ylim=(0, 100))
    add_legend(axes, columns=len(INPUT_NAMES))
    return axes


def _stacked(tops: Sequence[float], shares: Iterable[Mapping[str, float]], key: str) -> list[float]:
    return [top + 100 * each.get(key, 0.0) for top, each in zip(tops, shares, strict=True)]
