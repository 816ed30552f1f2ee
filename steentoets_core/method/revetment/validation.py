"""Values from which no calculation can start. They keep their whole cross-section uncalculated."""

from collections.abc import Iterable, Iterator
from dataclasses import fields

from steentoets_core.method.loads.boundary import is_number
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.messages import Message
from steentoets_core.model.segments import Segment

NUMBER_FIELDS = tuple(field.name for field in fields(Segment) if field.type == "float | None")
_SIGNED = frozenset(
    {"dike_normal", "foreshore_level", "y_left", "z_left", "y_right", "z_right", "bottom", "top"}
    | {"slope", "stiffness_gpa", "iteration_steepness", "iteration_wave_count"}
)
_LARGEST = 1e15  # also keeps out a pasted 1E+30


def invalid_values(segment: Segment, names: Iterable[str] = NUMBER_FIELDS) -> Iterator[Message]:
    for name in names:
        value = getattr(segment, name)
        if value is None or (type(value) is float and 0 <= value < 360 and name != "density"):
            continue
        if not is_number(value) or abs(value) > _LARGEST:
            yield Error.NOT_FINITE.message(name)
        elif value < 0 and name not in _SIGNED:
            yield Error.NEGATIVE.message(name, value=f"{value:g}".replace(".", ","))
        elif name == "density" and value < 1000:
            yield Error.LIGHTER_THAN_WATER.message()
        elif name == "dike_normal" and abs(value) >= 360:
            yield Error.DIRECTION.message()
    if segment.wave_table not in (None, 1, 2, 3):
        yield Error.NO_SUCH_WAVE_TABLE.message()
