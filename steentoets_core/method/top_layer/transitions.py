"""Where a filter ends, and where the normal force in a revetment starts. Sections 5.9.5, 5.13.4."""

from collections.abc import Iterable
from itertools import takewhile

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.preparation.dike import Dike
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.top_layer.uplift.trial import Levels

ANCHORS = ("b0", "b1")
_OPEN, _CLOSED = ("a0", "a1", "a2"), ("b0", "b1", "b2", "c0", "c1")
_WITH_FILTER = (Type.ON_FILTER, Type.MAT_ON_FILTER, Type.RUBBLE, Type.BAD_SPACERS)
_BEYOND_THE_SLOPE = (Kind.CREST, Kind.INNER_BERM, Kind.UNKNOWN)


def filter_top(dike: Dike, index: int) -> float:
    """Z_bdicht [m NAP] of a slope. Section 5.9.5."""
    shapes, rows, end = dike.layout.profile.shapes, dike.revetments, len(dike.layout.profile.outer)
    if rows[index].layers.transition not in _OPEN:
        return shapes[index].top
    if index >= end:
        # Quirk: past a segment with an error, the filter is followed up from below that one.
        filtered = takewhile(lambda i: rows[i].type in _WITH_FILTER, range(end, len(rows)))
        return shapes[max(filtered, default=end - 1)].top
    onward = range(index, end)
    for other in onward:
        if rows[other].layers.transition in _CLOSED:
            return shapes[other].top
    # Quirk: the rows with a filter are counted as if they were adjacent.
    start = next((i for i in onward if rows[i].type is Type.ON_FILTER), index)
    while start > index and rows[start - 1].type in _WITH_FILTER:
        start -= 1
    count = sum(rows[i].type in _WITH_FILTER for i in onward)
    return shapes[min(start + max(count, 1), end) - 1].top


def searched_rows(dike: Dike) -> range:
    """The rows among which berms and transitions are sought."""
    profile, edition = dike.layout.profile, dike.entered.boundary.rules.edition
    return range(len(profile.outer if edition.transitions_on_outer_slope_only else profile.shapes))


def transition_levels(dike: Dike, rows: Iterable[int], codes: tuple[str, ...]) -> list[float]:
    shapes, revetments = dike.layout.profile.shapes, dike.revetments
    return [shapes[i].top for i in rows if revetments[i].layers.transition in codes]


def highest_transition(dike: Dike) -> float | None:
    """Z_bb [m NAP]: the top of the last row before the crest with a transition. Eq. (5.383)."""
    shapes, highest = dike.layout.profile.shapes, None
    for index in searched_rows(dike):
        if shapes[index].kind in _BEYOND_THE_SLOPE:
            break
        if dike.revetments[index].layers.transition:
            highest = shapes[index].top
    return highest


def force_levels(dike: Dike, index: int, mirrored: bool) -> Levels:
    shapes, rows = dike.layout.profile.shapes, searched_rows(dike)
    if mirrored:
        inner = (i for i, shape in enumerate(shapes) if shape.is_inner)
        return Levels([], transition_levels(dike, inner, ANCHORS), [], [])
    berms = [shapes[i].bottom for i in rows if i != index and shapes[i].is_berm]
    anchors = transition_levels(dike, rows, ANCHORS)
    if dike.entered.boundary.rules.switches.refinements_2010:
        return Levels(berms, anchors, transition_levels(dike, rows, ("a2", "b2")), [])
    # Quirk: version 2008 turns b2 into b0 only once it has reached that row.
    clamped = [each.stone.clamped and each.on_filter for each in dike.revetments]
    anchors += transition_levels(dike, [index, *(i for i in rows[:index] if clamped[i])], ("b2",))
    first_at_level = {round(shapes[i].top / EPS): i for i in reversed(rows)}
    strips = transition_levels(dike, first_at_level.values(), ("a1", "b1", "c1"))
    return Levels(berms, anchors, [], [] if highest_transition(dike) is None else strips)
