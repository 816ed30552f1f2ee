"""The stability of a top layer over the water levels, and the head difference that lifts it."""

from __future__ import annotations

import math

from matplotlib.axes import Axes

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.top_layer.uplift.head_difference import head_difference_curve
from steentoets_core.model.trace import LOAD_CASES, PROFILE_OF_CASE
from xl_addin.reports import wording
from xl_addin.reports.document import Tone
from xl_addin.reports.drawings import HeadDrawing, StabilityDrawing
from xl_addin.reports.figures.style import (
    ACCENT,
    COLOURS,
    SOFT,
    WATER,
    add_legend,
    mark_point,
    new_axes,
)

_LIMIT = COLOURS[Tone.FAILS]
_PROFILES = ("golfklap type 1", "golfklap type 2", "hoog golffront", "steil golffront")
_DASHES = ("--", "-.", ":", (0, (6, 2, 1, 2, 1, 2)))


def draw_stability(drawing: StabilityDrawing) -> Axes:
    axes = new_axes(2.7, "waterstand [m+NAP]", "stabiliteit g/t [-]", legend_rows=2)
    governing = drawing.governing
    ceiling = max(2.5, 2 * governing.stability)
    axes.grid(axis="y")
    axes.axvspan(*drawing.extent, color="#f1ece2", zorder=0, label="hoogte van dit segment")
    axes.axhline(1, color=_LIMIT, linewidth=1, label="grens: g/t = 1")
    axes.axvline(drawing.design_level, color=WATER, linewidth=1, label="hoogste waterstand")
    for shortened, style, label in (
        (False, ".-", "beproefde waterstanden"),
        (True, "x--", "met de kortere periode van ξ = 2"),
    ):
        points = sorted({t[:2] for t in drawing.tried if t.shortened is shortened})
        if points:
            levels = [level for level, _ in points]
            values = [math.nan if value == NOT_LOADED else value for _, value in points]
            axes.plot(levels, values, style, color=ACCENT, linewidth=1, markersize=4, label=label)
    if off := [t.level for t in drawing.tried if t.stability > ceiling]:
        label = "hoger, of onbelast"
        axes.plot(off, [ceiling] * len(off), "^", color=SOFT, ms=3, clip_on=False, label=label)
    label = f"maatgevend: {wording.ratio(governing.stability)} bij {wording.level(governing.level)}"
    mark_point(axes, governing.level, governing.stability, label)
    axes.set_ylim(min(0.0, 1.1 * governing.stability), ceiling)
    add_legend(axes, columns=4)
    return axes


def draw_head_difference(drawing: HeadDrawing) -> Axes:
    uplift, case = drawing.uplift, drawing.uplift.governing_case
    x_label = "horizontale afstand tot de waterlijn [m], negatief is zeewaarts"
    axes = new_axes(2.7, x_label, "stijghoogteverschil [m]", legend_rows=2)
    axes.axhline(0, color=SOFT, linewidth=0.6)
    x, head = head_difference_curve(uplift, case)
    weight = uplift.weight[case]
    axes.plot(x, head, color=ACCENT, linewidth=1.8, zorder=3, label=LOAD_CASES[case])
    axes.fill_between(x, weight, head, where=head > weight, interpolate=True, color="#fbe2a8")
    others = {PROFILE_OF_CASE[other]: other for other, peak in enumerate(uplift.peak) if peak}
    for profile, other in others.items():
        if profile != PROFILE_OF_CASE[case]:
            curve, dashes = head_difference_curve(uplift, other), _DASHES[profile]
            axes.plot(*curve, color=SOFT, linewidth=0.7, linestyle=dashes, label=_PROFILES[profile])
    axes.axhline(
        weight, color=_LIMIT, linewidth=1, label=f"eigen gewicht: {wording.number(weight)} m"
    )
    mark_point(
        axes, uplift.peak_x[case], uplift.peak[case], f"piek: {wording.number(uplift.peak[case])} m"
    )
    # A profile runs on to the ends of the filter, where nothing happens any more.
    inner = [point for profile in others for point in uplift.x[profile][1:7]]
    inner += [uplift.peak_x[other] for other in others.values()] + [uplift.peak_x[case]]
    reach = max(3 * uplift.decay_length, 0.5)
    low, high = axes.get_xlim()
    axes.set_xlim(max(min(inner) - reach, low), min(max(inner) + reach, high))
    add_legend(axes, columns=4)
    return axes
