"""The look that all figures share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter

from xl_addin.reports.document import Tone
from xl_addin.reports.wording import as_entered

WIDTH = 7.6  # [inch]
_LEGEND_WIDTH, _HANDLE = 124, 8  # in letters
INK, SOFT, WATER, ACCENT = "#1d2733", "#55616e", "#2b7bba", "#17456e"
# They differ in lightness too, for a grey print and for colour-blind readers.
COLOURS = {
    Tone.PASSES: "#2e8b57",
    Tone.RESCUED: "#a9d68b",
    Tone.DOUBT: "#f2a900",
    Tone.FAILS: "#a3221a",
    Tone.UNKNOWN: "#7d6b9e",
    Tone.NEUTRAL: "#d3d7dc",
}
STYLE: dict[Any, Any] = {
    "font.family": "sans-serif",
    "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"],
    "font.size": 8,
    "text.color": INK,
    "axes.edgecolor": SOFT,
    "axes.labelcolor": SOFT,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e6e9ed",
    "grid.linewidth": 0.6,
    "xtick.color": SOFT,
    "ytick.color": SOFT,
    "hatch.linewidth": 0.7,
    "legend.frameon": False,
    "legend.columnspacing": 1.4,
    "legend.handletextpad": 0.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "steentoets",
}


def new_axes(
    height: float, x_label: str, y_label: str, legend_rows: int = 1, tick_rows: int = 1
) -> Axes:
    """With fixed margins: an automatic layout would double the time that a report takes."""
    extra = 0.13 * (tick_rows - 1)
    left, right, bottom, top = 0.55, 0.12, 0.42 + extra, _top_margin(legend_rows)
    axes = Figure(figsize=(WIDTH, height)).add_axes(
        (left / WIDTH, bottom / height, 1 - (left + right) / WIDTH, 1 - (bottom + top) / height)
    )
    axes.set_xlabel(x_label)
    axes.set_ylabel(y_label)
    axes.xaxis.set_label_coords(0.5, -(0.26 + extra) / (height - bottom - top))
    axes.yaxis.set_label_coords(-0.38 / (WIDTH - left - right), 0.5)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(dutch_ticks())
    return axes


def dutch_ticks() -> FuncFormatter:
    return FuncFormatter(lambda value, _: as_entered(round(value, 9) + 0.0))


def mark_point(axes: Axes, x: float, y: float, label: str) -> None:
    colour = COLOURS[Tone.DOUBT]
    axes.plot(x, y, "o", color=colour, mec=INK, markersize=7, zorder=5, clip_on=False, label=label)


def add_legend(axes: Axes, patches: Sequence[Patch] = (), columns: int = 6) -> None:
    """Above the axes: the looks of the verdicts, and then all that was drawn with a label."""
    handles = [*patches, *axes.get_legend_handles_labels()[0]]
    if handles:
        lengths = [len(str(handle.get_label())) for handle in handles]
        columns = next((n for n in range(columns, 1, -1) if _fits(lengths, n)), 1)
        _make_room(axes, math.ceil(len(handles) / columns))
        axes.legend(
            handles=handles, ncols=columns, loc="lower left", bbox_to_anchor=(0, 1), borderpad=0
        )


def _fits(lengths: Sequence[int], columns: int) -> bool:
    widths = (part.max(initial=0) + _HANDLE for part in np.array_split(lengths, columns))
    return bool(sum(widths) <= _LEGEND_WIDTH)


def _make_room(axes: Axes, legend_rows: int) -> None:
    """The figure grows upward, and the axes keep their size."""
    figure, box = axes.get_figure(), axes.get_position()
    assert isinstance(figure, Figure)
    height = figure.get_figheight()
    scale = max(box.y1 + _top_margin(legend_rows) / height, 1)
    figure.set_figheight(scale * height)
    axes.set_position((box.x0, box.y0 / scale, box.width, box.height / scale))


def _top_margin(legend_rows: int) -> float:
    return 0.1 + 0.17 * legend_rows
