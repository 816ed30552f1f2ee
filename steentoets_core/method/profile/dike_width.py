"""The width of the dike at a level. Sections 4.12.1 and 7.5.2."""

from __future__ import annotations

from steentoets_core.method.profile.shape import Kind, Shape
from steentoets_core.method.state import Section
from steentoets_core.model.segments import is_yes

WIDE_DIKE = 150.0  # [m]


def measure_dike(section: Section) -> None:
    """Settle both widths on the first row, from the profile or else from that row's input."""
    first = section.rows[0]
    width = wide = 0.0
    if not first.failed:
        shapes = [row.shape for row in section.rows]
        width = width_at(shapes, section.design_level)
        wide = width_at(shapes, _wide_dike_level(section))
    width = width if width > 0 else first.segment.dike_width or 0.0
    entered = first.segment.wide_dike
    if wide > 0 or not isinstance(entered, str) or not entered.strip():
        entered = "j" if (wide > WIDE_DIKE if wide > 0 else is_yes(entered)) else "n"
    for row in section.rows:
        row.values["dijkbreedte"] = width if section.job.switches.top_layer_safety_factor else 0.0
        row.values["breedte_kering"] = entered


def width_at(shapes: list[Shape], level: float) -> float:
    """Eq. (4.14), or 0 if the profile does not pass `level` on both sides."""
    for index, seaward in enumerate(shapes):
        if seaward.is_outer and seaward.z_left <= level <= seaward.z_right:
            for landward in shapes[index + 1 :]:
                behind = landward.is_inner or landward.kind is Kind.CREST
                if behind and landward.z_right <= level <= landward.z_left:
                    return _crossing(landward, level) - _crossing(seaward, level)
            break
    return 0.0


def _crossing(shape: Shape, level: float) -> float:
    return shape.y_at(level) if shape.rises_or_falls else shape.y_left


def _wide_dike_level(section: Section) -> float:
    area, level = section.job.settings.area, section.design_level
    if not section.job.edition.wide_dike_level_follows_water:
        return 2.5
    if area.is_river:
        return level - 3
    mean_level = (section.stretch.lake_level or 0.0) if area.is_lake else 0.0
    return max(level - 3, (level + mean_level) / 2)
