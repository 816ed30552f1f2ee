"""Values from which no calculation can start. They keep their whole cross-section uncalculated."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields
from operator import attrgetter

from steentoets_core.method.texts.errors import Error
from steentoets_core.model.messages import Message
from steentoets_core.model.segments import Segment
from steentoets_core.model.waves import Stretch

NUMBER_FIELDS = tuple(field.name for field in fields(Segment) if field.type == "float | None")
_numbers_of = attrgetter(*NUMBER_FIELDS)
_levels_of = attrgetter(
    "design_level", "mean_low_water", "mean_high_water", "lake_level", "current", "minimum_hs"
)
_SIGNED = frozenset(
    {"dike_normal", "foreshore_level", "y_left", "z_left", "y_right", "z_right", "bottom", "top"}
    | {"slope", "stiffness_gpa", "iteration_steepness", "iteration_wave_count"}
)
_LARGEST = 1e15  # also keeps out a pasted 1E+30


def invalid_values(segment: Segment) -> Iterator[Message]:
    for name, value in zip(NUMBER_FIELDS, _numbers_of(segment), strict=True):
        if value is None:
            continue
        if not _is_number(value) or abs(value) > _LARGEST:
            yield Error.NOT_FINITE.message(name)
        elif value < 0 and name not in _SIGNED:
            yield Error.NEGATIVE.message(name, value=f"{value:g}".replace(".", ","))
        elif name == "density" and value < 1000:
            yield Error.LIGHTER_THAN_WATER.message()
        elif name == "dike_normal" and abs(value) >= 360:
            yield Error.DIRECTION.message()
    if segment.wave_table not in (None, 1, 2, 3):
        yield Error.NO_SUCH_WAVE_TABLE.message()


def has_only_numbers(levels: Sequence[float | None], stretch: Stretch) -> bool:
    """A workbook's reader sees to this, but a program may hand over NaN or text."""
    values = [*levels, *_levels_of(stretch)]
    for table in stretch.tables:
        values += (*table.hs, *table.period, *table.direction)
    return all(_is_number(value) for value in values if value is not None)


def _is_number(value: float) -> bool:
    try:
        return math.isfinite(value)
    except TypeError:
        return False
