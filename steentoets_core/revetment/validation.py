"""Values from which no calculation can start. They keep their whole cross-section uncalculated."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import fields
from operator import attrgetter

from steentoets_core.model.messages import Message
from steentoets_core.model.segments import Segment
from steentoets_core.texts.errors import Error

_NUMBERS = tuple(field.name for field in fields(Segment) if field.type == "float | None")
_numbers_of = attrgetter(*_NUMBERS)
_SIGNED = frozenset(
    {"dike_normal", "foreshore_level", "y_left", "z_left", "y_right", "z_right", "bottom", "top"}
    | {"slope", "stiffness_gpa"}
)
_LARGEST = 1e15  # also keeps out a pasted 1E+30


def invalid_values(segment: Segment) -> Iterator[Message]:
    for name, value in zip(_NUMBERS, _numbers_of(segment), strict=True):
        if value is None:
            continue
        if math.isnan(value) or abs(value) > _LARGEST:
            yield Error.NOT_FINITE.message(name)
        elif value < 0 and name not in _SIGNED:
            yield Error.NEGATIVE.message(name, value=f"{value:g}".replace(".", ","))
    if segment.density is not None and 0 <= segment.density < 1000:
        yield Error.LIGHTER_THAN_WATER.message()
    if abs(segment.dike_normal or 0) >= 360:
        yield Error.DIRECTION.message()
    if segment.wave_table not in (None, 1, 2, 3):
        yield Error.NO_SUCH_WAVE_TABLE.message()
