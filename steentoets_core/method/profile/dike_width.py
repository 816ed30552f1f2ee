"""The width of the dike at a level. Sections 4.12.1 and 7.5.2."""

from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.method.profile.shape import Kind, Shape
from steentoets_core.method.rules import Rules
from steentoets_core.model.segments import Segment, is_yes
from steentoets_core.model.waves import Stretch

WIDE_DIKE = 150.0  # [m]


class Width(NamedTuple):
    at_design_level: float  # [m]; 0 if it is unknown, or not asked for
    wide_answer: str  # whether the dike is over 150 m wide, as measured or else as typed


def measure_dike(
    shapes: Sequence[Shape], segments: Sequence[Segment], stretch: Stretch, rules: Rules
) -> Width:
    """From the profile, or else from what the first row says. Sections 4.12.1 and 7.5.2."""
    first, width = segments[0], width_at(shapes, stretch.design_level or 0.0)
    width = width if width > 0 else first.dike_width or 0.0
    if not rules.edition.wide_dike_from_profile:
        return Width(width, "j" if is_declared_wide(segments) else "n")
    wide, answer = width_at(shapes, _wide_dike_level(stretch, rules)), first.wide_dike
    if wide > 0 or not isinstance(answer, str) or not answer.strip():
        answer = "j" if (wide > WIDE_DIKE if wide > 0 else is_yes(answer)) else "n"
    return Width(width if rules.switches.top_layer_safety_factor else 0.0, answer)


def is_declared_wide(segments: Sequence[Segment]) -> bool:
    return any(is_yes(segment.wide_dike) for segment in segments)


def width_at(shapes: Sequence[Shape], level: float) -> float:
    """The width [m], or 0 if the profile does not pass `level` on both sides. Eq. (4.14)."""
    for index, seaward in enumerate(shapes):
        if seaward.z_left <= level <= seaward.z_right and seaward.is_outer:
            for landward in shapes[index + 1 :]:
                behind = landward.is_inner or landward.kind is Kind.CREST
                if behind and landward.z_right <= level <= landward.z_left:
                    return _crossing(landward, level) - _crossing(seaward, level)
            break
    return 0.0


def _crossing(shape: Shape, level: float) -> float:
    return shape.y_at(level) if shape.rises_or_falls else shape.y_left


def _wide_dike_level(stretch: Stretch, rules: Rules) -> float:
    area, level = rules.settings.area, stretch.design_level or 0.0
    if not rules.edition.wide_dike_level_follows_water:
        return 2.5
    if area.is_river:
        return level - 3
    mean_level = (stretch.lake_level or 0.0) if area.is_lake else 0.0
    return max(level - 3, (level + mean_level) / 2)
