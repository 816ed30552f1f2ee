"""The top layer as a beam: its heads and normal force along the slope, and its checks in time."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from steentoets_core.analysis.tailored.results import Snapshot
from xl_addin.reports.document import Tone
from xl_addin.reports.drawings import BeamHeadsDrawing, NormalForceDrawing, UnityDrawing
from xl_addin.reports.figures.style import ACCENT, COLOURS, INK, SOFT, WATER, add_legend, new_axes

_MOST_POINTS = 1000  # of a line; a page cannot show more
_HIGHEST_UNITY = 3.0


def draw_heads(drawing: BeamHeadsDrawing) -> Axes:
    moment = drawing.snapshot
    axes = _along_the_slope(moment, 2.9, "stijghoogte [m+NAP]")
    axes.plot(moment.levels, moment.levels, color=SOFT, linewidth=0.7, label="talud")
    axes.plot(moment.levels, moment.top_heads, color=WATER, linewidth=1.6, label="op de toplaag")
    axes.plot(moment.levels, moment.bed_heads, "--", color=INK, lw=1.1, label="onder de toplaag")
    add_legend(axes)
    return axes


def draw_normal_force(drawing: NormalForceDrawing) -> Axes:
    moment = drawing.snapshot
    axes = _along_the_slope(moment, 2.1, "normaalkracht [kN/m]")
    axes.plot(moment.levels, moment.normal_forces, ".-", color=ACCENT, lw=1, ms=3, label="per voeg")
    axes.set_ylim(bottom=0)
    if np.isnan(moment.normal_forces).all():
        axes.text(0.5, 0.5, "geen evenwicht", ha="center", transform=axes.transAxes)
    add_legend(axes)
    return axes


def _along_the_slope(moment: Snapshot, height: float, label: str) -> Axes:
    axes = new_axes(height, "niveau van de voeg op het talud [m+NAP]", label)
    axes.grid(axis="y")
    axes.set_xlim(moment.levels[0], moment.levels[-1])
    for number, zone in enumerate(moment.lifted):
        axes.axvspan(*zone, color="#fbe2a8", zorder=0, label=None if number else "opgelichte zone")
    return axes


def draw_unity(drawing: UnityDrawing) -> Axes:
    times, *series = drawing.history
    axes = new_axes(2.7, "tijd [s]", "unity check [-]", legend_rows=1)
    axes.grid(axis="y")
    # Each point is the highest of its stretch of the record, so that no peak is lost.
    starts = np.arange(0, len(times), -(-len(times) // _MOST_POINTS))
    peaks = np.maximum.reduceat(np.array(series), starts, axis=1)
    ceiling = float(np.clip(1.1 * peaks.max(), 1.2, _HIGHEST_UNITY))
    looks = (
        ("moment", ACCENT, "-"),
        ("dwarskracht", COLOURS[Tone.DOUBT], "-"),
        ("doorbuiging", SOFT, ":"),
    )
    for values, (label, colour, dashes) in zip(np.minimum(peaks, ceiling), looks, strict=True):
        style = dashes if len(starts) > 1 else "o"
        axes.plot(times[starts], values, style, color=colour, linewidth=0.8, label=label)
    axes.axhline(1, color=COLOURS[Tone.FAILS], linewidth=1, label="grens")
    if len(off := times[starts][(peaks > ceiling).any(axis=0)]):
        label = "hoger, of geen evenwicht"
        axes.plot(off, [ceiling] * len(off), "^", color=INK, ms=3, clip_on=False, label=label)
    axes.set_ylim(0, ceiling)
    add_legend(axes)
    return axes
