"""The look that all figures share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter

from xl_addin.reports.document import Badge, Tone
from xl_addin.reports.wording import as_entered

WIDTH = 7.6  # [inch]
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
    left, right, bottom, top = 0.55, 0.12, 0.42 + extra, 0.1 + 0.17 * legend_rows
    axes = Figure(figsize=(WIDTH, height)).add_axes(
        (left / WIDTH, bottom / height, 1 - (left + right) / WIDTH, 1 - (bottom + top) / height)
    )
    axes.set_xlabel(x_label)
    axes.set_ylabel(y_label)
    axes.xaxis.set_label_coords(0.5, -(0.26 + extra) / (height - bottom - top))
    axes.yaxis.set_label_coords(-0.38 / (WIDTH - left - right), 0.5)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: as_entered(round(value, 9) + 0.0)))
    return axes


def add_legend(axes: Axes, badges: Iterable[Badge] = (), columns: int = 6) -> None:
    """Above the axes: the colours of the verdicts, and then all that was drawn with a label."""
    labels: dict[Tone, dict[str, None]] = {tone: {} for tone in Tone}
    for badge in badges:
        labels[badge.tone][badge.text] = None
    patches = [
        Patch(color=COLOURS[t], label=" / ".join(texts)) for t, texts in labels.items() if texts
    ]
    handles = [*patches, *axes.get_legend_handles_labels()[0]]
    if handles:
        axes.legend(
            handles=handles, ncols=columns, loc="lower left", bbox_to_anchor=(0, 1), borderpad=0
        )
