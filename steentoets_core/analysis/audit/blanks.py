"""For each blank that the method fills in: other values that real revetments often have."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from steentoets_core.basics.numerics import dutch
from steentoets_core.method.preparation.row import PreparedRow


class Alternative(NamedTuple):
    """Values for blank fields of `Segment`. The first field is the one to name."""

    fields: dict[str, Any]
    shown: str


def alternatives(row: PreparedRow) -> list[list[Alternative]]:
    """Per blank, the value on the unfavourable side. Two, where that may be either side.

    A blank whose default is already the least favourable, such as the clay's quality, has none.
    """
    return [*_top_layer(row), *_joints(row), *_underlayers(row), *_surroundings(row)]


def _one(field: str, value: float, decimals: int, unit: str = "") -> list[Alternative]:
    return [Alternative({field: value}, f"{dutch(value, decimals)} {unit}".strip())]


def _top_layer(row: PreparedRow) -> Iterator[list[Alternative]]:
    stone, segment = row.revetment.stone, row.segment
    if not (segment.density or stone.is_pba):
        yield _one("density", stone.density - 100, 0, "kg/m³")
    if stone.is_rock or stone.is_pba:
        return
    sides = [side for side in ("block_width", "block_length") if not getattr(segment, side)]
    if sides and not stone.material.is_column:  # for columns 0.3 m is the rule, not a guess
        yield [Alternative(dict.fromkeys(sides, m), f"{dutch(m)} m") for m in (0.5, 0.2)]
    if segment.washed_in is None and row.revetment.open_on_filter and segment.open_area_pct:
        yield [Alternative({"washed_in": "ja"}, "ja")]
    if stone.washed_in and not segment.infill_d15_mm:
        yield _one("infill_d15_mm", 4.0, 0, "mm")


def _joints(row: PreparedRow) -> Iterator[list[Alternative]]:
    stone, segment = row.revetment.stone, row.segment
    if not row.revetment.on_filter:
        return
    if stone.material.opening_mm and not segment.opening_mm:
        yield _one("opening_mm", 1000 * stone.opening + 15, 0, "mm")
    joint = segment.butt_joint_mm or segment.long_joint_mm
    for field in ("butt_joint_mm", "long_joint_mm"):
        if joint and joint > 1 and not getattr(segment, field):
            yield _one(field, 1.0, 0, "mm")
    if "open_area_pct" in row.log.defaults:
        yield _one("open_area_pct", stone.material.grouted_open_area_pct - 2, 0, "%")


def _underlayers(row: PreparedRow) -> Iterator[list[Alternative]]:
    segment, layers = row.segment, row.revetment.layers
    for field, layer in (("filter_porosity", layers.first), ("filter2_porosity", layers.second)):
        if layer.thickness and not getattr(segment, field):
            yield _one(field, round(layer.porosity + 0.03, 2), 2)
    if not (segment.sand_d15_mm or segment.sand_d50_mm):
        yield _one("sand_d50_mm", 0.11, 2, "mm")


def _surroundings(row: PreparedRow) -> Iterator[list[Alternative]]:
    defaults = row.log.defaults
    if "transition" in defaults and row.revetment.layers.granular:
        yield [Alternative({"transition": code}, code) for code in ("b0", "a0")]
    if "foreshore_level" in defaults:
        yield _one("foreshore_level", round(row.site.foreshore.level - 3, 2), 2, "m+NAP")
    if "foreshore_slope" in defaults:
        yield [Alternative({"foreshore_slope": 1 / 30}, "1:30")]
