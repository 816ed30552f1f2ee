"""The one way to ask "this row, but with …". It repeats only the stages that a change touches.

A variant is exactly what its changed input would give from the start. It costs no search by
itself: hand any number of them to `assess`, or run `least_stability` on each.
"""

from collections.abc import Mapping
from dataclasses import fields
from itertools import repeat
from operator import attrgetter, call
from typing import Any

from steentoets_core.method.preparation.dike import (
    Described,
    Dike,
    Entered,
    assemble,
    build_dike,
    resized,
    under_other_waves,
)
from steentoets_core.method.preparation.layout import Overrides
from steentoets_core.method.preparation.row import PreparedRow, prepare_row
from steentoets_core.method.revetment.validation import NUMBER_FIELDS, invalid_values
from steentoets_core.model.segments import CrossSection, Segment

Change = Mapping[str, Any]
"""New values by field of `Segment` or `Overrides`, or a `stretch` with other water and waves."""

# The first stage that reads each name. The stone, the checks and the type read the rest.
_LAYOUT = frozenset(
    {"y_left", "z_left", "y_right", "z_right", "bottom", "top", "slope", "width", "top_layer"}
    | {"harbour_dam", "dike_normal", "wave_table", "stretch", "reader_messages"}
    | {"iteration_steepness", "iteration_wave_count", "is_iterated", "trial_hs"}
)
_FORESHORE = frozenset({"foreshore_level", "foreshore_slope"})  # of all rows that leave it blank
_LAYERS = frozenset(
    field.name
    for field in fields(Segment)
    if field.name.startswith(("filter", "upper_geotextile", "geotextile", "clay", "sand"))
) | {"underlayers", "dike_body", "transition"}
_SIZES = frozenset(
    {"stability_factor", "safety_factor", "straight_slope_factor", "filter_porosity_factor"}
    | {"grout_alone"}
)
_THICKNESSES = _SIZES | {"thickness", "pba_thickness"}
_OVERRIDES, _NUMBERS = frozenset(Overrides._fields), frozenset(NUMBER_FIELDS)
_SETTERS = {field.name: getattr(Segment, field.name).__set__ for field in fields(Segment)}
_values_of = attrgetter(*_SETTERS)


def variant(row: PreparedRow, **change: Any) -> PreparedRow:
    return prepare_row(vary(row.dike, {row.site.number: change}), row.site.number)


def vary(dike: Dike, changes: Mapping[int, Change]) -> Dike:
    """A cross-section with a change in some of its rows, by their index."""
    entered, names = _changed(dike.entered, changes), set[str]().union(*changes.values())
    invalid = [
        m for i in changes for m in invalid_values(entered.source.segments[i], names & _NUMBERS)
    ]
    if names == {"stretch"} and not dike.is_refused:
        return under_other_waves(dike, entered)
    if names & _LAYOUT or invalid or dike.is_refused:
        return build_dike(entered)
    same_layers = dict(enumerate(dike.rows))
    kept: dict[int, Described | None] = {} if names & _FORESHORE else dict(same_layers)
    for index, change in changes.items():
        if index in kept and not _SIZES.issuperset(change):
            is_resized, segment = _THICKNESSES.issuperset(change), entered.source.segments[index]
            kept[index] = resized(dike.rows[index], segment) if is_resized else None
        if not _LAYERS.isdisjoint(change):
            del same_layers[index]
    return assemble(entered, dike.layout, kept, same_layers)


def _replaced(segment: Segment, values: Change) -> Segment:
    """As `dataclasses.replace`, which for these seventy fields takes four times as long."""
    copy = object.__new__(Segment)
    list(map(call, _SETTERS.values(), repeat(copy), _values_of(segment)))
    for name, value in values.items():
        _SETTERS[name](copy, value)
    return copy


def _changed(entered: Entered, changes: Mapping[int, Change]) -> Entered:
    source, boundary = entered.source, entered.boundary
    segments, overrides = list(source.segments), list(entered.overrides)
    for index, change in changes.items():
        values = dict(change)
        if "stretch" in values:
            boundary = boundary.with_stretch(values.pop("stretch"))
        if own := {name: values.pop(name) for name in _OVERRIDES.intersection(change)}:
            overrides[index] = overrides[index]._replace(**own)
        if values:
            segments[index] = _replaced(segments[index], values)
    return Entered(
        CrossSection(segments, source.number, source.start, source.end), boundary, overrides
    )
