"""The damage to a sod as it grows in the storm."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes

from steentoets_core.grass.findings import Course
from xl_addin.reports import wording
from xl_addin.reports.document import Tone
from xl_addin.reports.drawings import StormDrawing
from xl_addin.reports.figures.style import (
    ACCENT,
    COLOURS,
    INK,
    WATER,
    add_legend,
    dutch_ticks,
    mark_point,
    new_axes,
)

_STYLES = ((ACCENT, "-"), (INK, "--"), ("#8a5a00", "-."))
_MOST_DAMAGE = 3.0  # on the axis: what happens long after the sod has failed tells nothing
_ENDLESS = 1e6  # stands in for an infinite damage, of which no line can be drawn
_RIGHT_MARGIN = 0.06  # of the figure, for the second axis


def draw_storm(drawing: StormDrawing) -> Axes:
    axes = new_axes(2.7, "tijd vanaf het begin van de storm [uur]", "schade [-]", legend_rows=2)
    for (label, course), (colour, dashes) in zip(drawing.courses.items(), _STYLES, strict=False):
        damages = np.cumsum([0, *np.minimum(course.damages, _ENDLESS)])
        axes.plot(_times(course), damages, dashes, color=colour, linewidth=1.6, label=label)
    axes.axhline(1, color=COLOURS[Tone.FAILS], linewidth=1, label="grens: schade = 1")
    if math.isfinite(drawing.fails_after):
        label = f"bezwijkt na {wording.number(drawing.fails_after, 1)} uur"
        mark_point(axes, drawing.fails_after, 1, label)
    most = max(course.damage for course in drawing.courses.values())
    ceiling = 1.12 * min(max(most, 1), _MOST_DAMAGE)
    axes.set_ylim(-0.02 * ceiling, ceiling)
    axes.set_xlim(0, max(_times(course)[-1] for course in drawing.courses.values()))
    _draw_water(axes, drawing.courses.values())
    add_legend(axes, columns=3)
    return axes


def _times(course: Course) -> list[float]:
    return [0.0, *np.cumsum(course.hours).tolist()]


def _draw_water(axes: Axes, courses: Iterable[Course]) -> None:
    """Behind the damage. Where the level is constant, each load has its own worst level."""
    left, bottom, width, height = axes.get_position().bounds
    axes.set_position((left, bottom, width - _RIGHT_MARGIN, height))
    water = axes.twinx()
    for course in courses:
        times, levels = _times(course), course.water_levels
        middles = np.convolve(times, [0.5, 0.5], "valid")
        x, z = [0, *middles, times[-1]], [levels[0], *levels, levels[-1]]
        water.plot(x, z, color=WATER, linewidth=0.9)
    axes.plot([], [], color=WATER, linewidth=0.9, label="waterstand (rechter as)")
    water.set_ylabel("waterstand [m+NAP]")
    water.yaxis.set_major_formatter(dutch_ticks())
    water.spines.right.set_visible(True)
    axes.set(zorder=1, facecolor="none")
