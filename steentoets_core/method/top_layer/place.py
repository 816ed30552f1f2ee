"""A row as one calculation sees it: as it lies, at 1:6 or 1:12, or mirrored to face the sea."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property
from itertools import takewhile

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.duration import wear_coefficients
from steentoets_core.method.loads.sea import Sea, Shore
from steentoets_core.method.profile.outer_slope import OuterSlope, find_berms, nearest_berm
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.leakage import TIGHT_WHEN_GROUTED
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.top_layer_input import relative_density
from steentoets_core.method.state import Row, Section
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels

OPEN_TRANSITIONS = ("a0", "a1", "a2")
CLOSED_TRANSITIONS = ("b0", "b1", "b2", "c0", "c1")
ANCHORS = ("b0", "b1")
_WITH_FILTER = (Type.ON_FILTER, Type.MAT_ON_FILTER, Type.RUBBLE, Type.BAD_SPACERS)


class Place:
    """With the defaults, the row as it lies."""

    def __init__(
        self, row: Row, shore: Shore, kind: Kind | None = None, mirrored_slope: float | None = None
    ) -> None:
        self.row, self.shore = row, shore
        self.kind = kind or row.shape.kind
        self.berms = shore.outer.berms
        self.deepest_berm = math.inf  # the limit on the relative depth in the berm curves
        self.mirrored_slope = mirrored_slope
        # A true outer slope, to which the tests of section 5.4 apply.
        self.is_slope = self.kind is not Kind.BERM and mirrored_slope is None
        # Quirk: without a run-up the empirical methods take a slope as not loaded.
        self.lacks_run_up = self.is_slope and math.isnan(row.run_up)
        self.exposures = row.exposures.setdefault((shore, mirrored_slope), {})
        stone, job = row.stone, row.job
        self.wear = wear_coefficients(stone.material, job.edition.extended_codes)
        self.delta = stone.delta
        if not stone.is_pba:
            density = job.factors.density.into(stone.density)
            self.delta = relative_density(density, job.settings.water_density)
        # Without its grout, a revetment is washed in and clamped according to its type.
        self.washed_in, self.clamped = stone.washed_in, stone.clamped and not stone.is_pba
        if stone.grouted:
            self.washed_in = stone.parent_code not in TIGHT_WHEN_GROUTED
            self.clamped = self.washed_in and stone.parent_code != 1130 and not stone.is_pba
        self.may_clamp = (
            self.clamped and not 1000 <= stone.code <= 1150 and self.kind is not Kind.BERM
        )

    def sea(self, level: float, wave: Wave) -> Sea | None:
        if self.mirrored_slope is None:
            return self.shore.sea(level, wave)
        return Sea(self.shore, level, wave, self.mirrored_slope)

    def extent(self, sea: Sea) -> tuple[float, float]:
        """Z_o and Z_b; a mirrored slope lies just under the water line."""
        if self.mirrored_slope is None:
            return self.row.shape.bottom, self.row.shape.top
        return sea.level - 2 * sea.hs, sea.level

    def berm_width(self, level: float) -> float:
        berm = nearest_berm(self.berms, level)
        return berm.width if berm else 0.0

    @cached_property
    def berm_bottoms(self) -> tuple[float, float]:
        """The lowest Z_o of the berms seaward and of those landward of the row."""
        rows, index = self.row.section.rows, self.row.index
        seaward, landward = (
            min((row.shape.bottom for row in part if row.shape.is_berm), default=math.inf)
            for part in (rows[:index], rows[index + 1 :])
        )
        return seaward, landward

    @cached_property
    def filter_top(self) -> float:
        """Z_bdicht of a slope: where the filter under it ends. Section 5.9.5."""
        row = self.row
        onward = row.section.outer[row.index :]
        if row.layers.transition not in OPEN_TRANSITIONS:
            return row.shape.top
        if not onward:
            # Quirk: past a segment with an error, the filter is followed up from below that one.
            outer, beyond = row.section.outer, row.section.rows[len(row.section.outer) :]
            filtered = takewhile(lambda other: other.stone.type in _WITH_FILTER, beyond)
            return [outer[-1], *filtered][-1].shape.top
        for other in onward:
            if other.layers.transition in CLOSED_TRANSITIONS:
                return other.shape.top
        # Quirk: the rows with a filter are counted as if they were adjacent.
        has_filter = [other.stone.type in _WITH_FILTER for other in onward]
        start = next((i for i, r in enumerate(onward) if r.stone.type is Type.ON_FILTER), 0)
        while start and has_filter[start - 1]:
            start -= 1
        return onward[min(start + max(sum(has_filter), 1), len(onward)) - 1].shape.top

    @cached_property
    def cover(self) -> tuple[Cover, Levels]:
        row, stone, edition = self.row, self.row.stone, self.row.job.edition
        mirrored = self.mirrored_slope is not None
        highest = highest_transition(row.section)
        if mirrored and edition.transitions_on_outer_slope_only:
            highest = None
        cover = Cover(
            block_width=0.3 if stone.is_pba else stone.block_width,
            block_length=0.3 if stone.is_pba else stone.block_length,
            permeability=stone.permeability,
            delta=self.delta,
            clamp_factor=1.4 if self.clamped else 1.0,  # quirk: also where clamping is excluded
            friction=0.20 if 2600 <= stone.code <= 2610 or stone.code == 2613 else 0.55,
            leakage_floor=0.7
            * (edition.leakage_floor_for_all_blocks or stone.material.is_verkalit),
            filter_d50=row.layers.first.d50,
            foreshore_level=row.foreshore_level,
            foreshore_slope=row.foreshore_slope,
            is_berm=self.kind is Kind.BERM,
            is_mirrored=mirrored,
            real_top=row.shape.top,
            highest_transition=row.shape.top if highest is None else highest,
            highest_for_residual=math.inf if highest is None else highest,
        )
        return cover, self._levels(mirrored, highest is not None)

    def _levels(self, mirrored: bool, has_transitions: bool) -> Levels:
        row, section = self.row, self.row.section
        if mirrored:
            inner = [other for other in section.rows if other.shape.is_inner]
            return Levels([], transition_levels(inner, ANCHORS), [], [])
        rows = transition_rows(section)
        berms = [
            other.shape.bottom for other in rows if other.shape.is_berm and other.index != row.index
        ]
        anchors = transition_levels(rows, ANCHORS)
        if row.job.switches.refinements_2010:
            return Levels(berms, anchors, transition_levels(rows, ("a2", "b2")), [])
        # Quirk: version 2008 turns b2 into b0 only once it has reached that row.
        reached = [row, *(r for r in rows[: row.index] if r.stone.clamped and r.stone.on_filter)]
        first_at_level = {round(other.shape.top / EPS): other for other in reversed(rows)}
        strips = transition_levels(list(first_at_level.values()), ("a1", "b1", "c1"))
        anchors += transition_levels(reached, ("b2",))
        return Levels(berms, anchors, [], strips if has_transitions else [])


def transition_rows(section: Section) -> list[Row]:
    """The rows among which berms and transitions are sought."""
    return section.outer if section.job.edition.transitions_on_outer_slope_only else section.rows


def transition_levels(rows: list[Row], codes: tuple[str, ...]) -> list[float]:
    return [row.shape.top for row in rows if row.layers.transition in codes]


def highest_transition(section: Section) -> float | None:
    """Z_bb: the top of the last row before the crest that names a transition."""
    ends = (Kind.CREST, Kind.INNER_BERM, Kind.UNKNOWN)
    rows = takewhile(lambda row: row.shape.kind not in ends, transition_rows(section))
    return next(reversed([row.shape.top for row in rows if row.layers.transition]), None)


def real_place(row: Row) -> Place:
    return Place(row, real_shore(row))


def real_shore(row: Row) -> Shore:
    if row.shore:
        return row.shore
    key = row.foreshore_level, row.foreshore_slope
    shores = row.section.shores
    if key not in shores:
        shapes = [outer.shape for outer in row.section.outer]
        refined = row.job.switches.refinements_2010
        shores[key] = Shore(row, OuterSlope(shapes, row.foreshore_slope, refined))
    row.shore = shores[key]
    return row.shore


def gentle_cotangent(row: Row) -> float | None:
    """cotα of a slope between 1:6 and 1:12, which is calculated at both. Section 5.1.2."""
    shape = row.shape
    rise = shape.z_right - shape.z_left
    cotangent = (shape.y_right - shape.y_left) / rise if rise > 0 else 100
    return cotangent if 6 < cotangent < 12 and row.job.switches.gentle_slopes_2015 else None


def gentle_place(row: Row, cotangent: int, reshape: bool = True) -> Place:
    """The row as a slope of 1:6 or as a berm of 1:12; without `reshape` only in name."""
    kind = Kind.BERM if cotangent == 12 else Kind.LOWER_SLOPE
    renamed = [
        replace(r.shape, kind=kind) if r.index == row.index else r.shape for r in row.section.outer
    ]
    width = cotangent * (row.shape.top - row.shape.bottom)
    shapes = list(renamed)
    if reshape and row.index < len(shapes):
        own = shapes[row.index]
        shapes[row.index] = replace(
            own, slope=1 / cotangent, width=width, y_right=own.y_left + width
        )
    is_first_berm = reshape and row.index == 0 and kind is Kind.BERM
    foreshore_slope = row.shape.slope if is_first_berm else row.foreshore_slope
    if (cotangent, reshape) not in row.gentle_shores:
        outer = OuterSlope(shapes, foreshore_slope, row.job.switches.refinements_2010)
        row.gentle_shores[cotangent, reshape] = Shore(row, outer)
    place = Place(row, row.gentle_shores[cotangent, reshape], kind)
    place.deepest_berm = 2.2
    place.berms = [
        berm._replace(width=width) if reshape and berm.first == row.index else berm
        for berm in find_berms(renamed)
    ]
    return place


def mirrored_place(row: Row) -> Place | None:
    """An inner segment as an outer slope, as steep as the first slope behind the crest."""
    behind = (r.shape for r in row.section.rows if r.shape.kind is Kind.UPPER_INNER_SLOPE)
    shape = next(behind, None)
    if shape is None:
        return None
    # Quirk: the slope goes without its design factor.
    return Place(row, real_shore(row), mirrored_slope=abs(shape.slope))
