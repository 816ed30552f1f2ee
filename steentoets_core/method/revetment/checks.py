"""The check list of section 4.3, on the values as entered."""

from __future__ import annotations

from collections.abc import Iterator

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.loads.boundary import levels_ascend
from steentoets_core.method.revetment.top_layer_input import hole_area, holes
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import ASPHALT_GROUT, CONCRETE_GROUT
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.segments import is_yes

Findings = Iterator[Message]


def check_input(row: Row) -> None:
    """Run every check, so that one calculation shows all that is wrong with a row."""
    segment = row.segment
    if _above(segment.foreshore_slope, 0.5):
        row.report(Error.FORESHORE_SLOPE)
    checks = (_filters, _grain_sizes, _subsoil, _levels, _holes, _sizes, _joints, _infill_and_grout)
    findings = [message for check in checks for message in check(row)]
    for message in findings:
        row.add(message)
    row.values["invoerlogica"] = all(m.severity is not Severity.ERROR for m in findings)

    stone = row.stone
    applies = (stone.listed and not stone.grouted) or not row.job.edition.completes_stone_rows_only
    if applies and is_yes(segment.clamped) and not stone.washed_in:
        row.report(Caution.CLAMPED_WITHOUT_INFILL)
    bottom, top = segment.bottom, segment.top
    if not row.job.settings.coordinates and bottom is not None and top is not None and top < bottom:
        row.report(Caution.LEVELS_SWAPPED)


def check_pba(row: Row) -> None:
    if not row.segment.pba_thickness:
        row.report(Error.NO_PBA_THICKNESS)
    if not row.segment.pba_d15_mm:
        row.report(Error.NO_PBA_GRAIN)


def _above(value: float | None, limit: float | None) -> bool:
    return value is not None and limit is not None and value > limit + EPS


def _below(value: float | None, limit: float | None) -> bool:
    return _above(limit, value)


def _filters(row: Row) -> Findings:
    segment = row.segment
    if row.stone.listed and row.layers.granular:
        if not (segment.filter_d15_mm or segment.filter2_d15_mm):
            yield Error.NO_FILTER_GRAIN.message()
        if not (segment.filter_thickness or segment.filter2_thickness):
            yield Error.NO_FILTER_THICKNESS.message()
    if _above(segment.filter_thickness, 1):
        yield Caution.THICK_FILTER.message()
    announced, switched_on = is_yes(segment.has_second_filter), row.job.settings.second_filter
    if announced and not switched_on:
        yield Error.SECOND_FILTER_SWITCHED_OFF.message()
    if segment.filter2_thickness:
        if not (announced or switched_on):
            yield Caution.SECOND_FILTER_SWITCHED_OFF.message()
        elif not segment.filter2_d15_mm:
            yield Error.NO_SECOND_FILTER_GRAIN.message()


def _grain_sizes(row: Row) -> Findings:
    segment, verkalit = row.segment, row.stone.material.is_verkalit
    d15, second_d15 = segment.filter_d15_mm, segment.filter2_d15_mm
    if _above(d15, segment.filter_d50_mm):
        yield Error.FILTER_GRADING.message("filter_d50_mm")
    if _above(second_d15, segment.filter2_d50_mm):
        yield Error.FILTER_GRADING.message("filter2_d50_mm")
    finest, finest_calculated = (0.01, 0.1) if verkalit else (0.5, 3.0)
    if _below(d15, finest):
        yield Error.FILTER_TOO_FINE.message(limit=finest)
    elif _below(d15, finest_calculated):
        yield Caution.FINE_FILTER.message(limit=finest_calculated)
    if _above(d15, 300):
        yield Caution.COARSE_FILTER.message()
    if verkalit and row.job.edition.extended_codes and _above(d15, 8):
        yield Caution.FINER_FILTER_HELPS.message()
    if _below(second_d15, finest):
        yield Error.SECOND_FILTER_TOO_FINE.message(limit=finest)
    if _above(second_d15, 300):
        yield Caution.COARSE_SECOND_FILTER.message()


def _subsoil(row: Row) -> Findings:
    segment, layers = row.segment, row.layers
    d15, d50, d90 = segment.sand_d15_mm, segment.sand_d50_mm, segment.sand_d90_mm
    if d50 is not None and d90 is not None:
        if _above(d15, d50) or _above(d50, d90):
            yield Error.SAND_GRADING.message()
        if _above(d15, 1):  # quirk: the documentation tests the D50
            yield Error.SAND_TOO_COARSE.message()
    if _above(segment.clay_d50_mm, segment.clay_d90_mm):
        yield Error.CLAY_GRADING.message()
    true_clay = layers.has("kl") and not layers.has("as")
    needs_thickness = true_clay or not row.job.edition.sand_asphalt_implies_clay
    if layers.body == "kl" and not layers.clay_thickness and needs_thickness:
        yield Error.NO_CLAY_THICKNESS.message()


def _levels(row: Row) -> Findings:
    if not levels_ascend(row.job.waves):
        yield Error.LEVELS_NOT_ASCENDING.message(sheet=row.job.wave_sheet)


def _holes(row: Row) -> Findings:
    segment = row.segment
    if row.job.settings.holes:
        block = (segment.block_width or 0) * (segment.block_length or 0) or 0.09
        if hole_area(segment) > block / 3 + EPS:
            yield Caution.LARGE_HOLES.message()
    elif is_yes(segment.has_holes):
        yield Caution.HOLES_SWITCHED_OFF.message()


def _sizes(row: Row) -> Findings:
    segment = row.segment
    sides = [side for side in (segment.block_width, segment.block_length) if side is not None]
    if _above(segment.opening_mm, 1000 * min(sides, default=0.3)):
        yield Error.OPENING_TOO_LARGE.message()
    if _below(segment.density, 1100):
        yield Error.TOO_LIGHT.message()
    if _above(segment.density, 4000):
        yield Error.TOO_HEAVY.message()
    may_warn = row.job.edition.thick_rock_warning or not row.stone.is_rock
    if may_warn and _above(segment.thickness, 0.6):
        yield Caution.THICK.message()
    if _below(segment.thickness, 0.04):
        yield Error.TOO_THIN.message()
    if large := [n for n in ("block_width", "block_length") if _above(getattr(segment, n), 0.6)]:
        yield Caution.LARGE_BLOCKS.message(large[0])


def _joints(row: Row) -> Findings:
    segment, stone = row.segment, row.stone
    for name in ("butt_joint_mm", "long_joint_mm"):
        if _above(getattr(segment, name), 200):
            yield Error.JOINT_TOO_WIDE.message(name)
    if stone.grouted or not row.values["toetsing"]:
        return
    no_joints = segment.butt_joint_mm is None and segment.long_joint_mm is None
    if segment.open_area_pct is None:
        if stone.material.is_column:
            yield Error.NO_OPEN_AREA.message()
        elif no_joints and not (stone.is_rock or stone.is_pba):
            yield Error.NO_JOINTS_OR_OPEN_AREA.message()
        return
    if stone.material.is_column and _above(segment.open_area_pct, 20):
        yield Error.OPEN_AREA_TOO_LARGE.message()
    counted = any(count for _, count in holes(segment))
    if no_joints and (counted if row.job.settings.holes else is_yes(segment.has_holes)):
        yield Error.NO_JOINTS_WITH_HOLES.message()


def _infill_and_grout(row: Row) -> Findings:
    segment = row.segment
    if _above(segment.stiffness_gpa, 1000):
        yield Error.STIFFNESS_UNIT.message()
    if _below(segment.infill_d15_mm, 0.5):
        yield Error.INFILL_TOO_FINE.message()
    grouted_code = row.stone.code % 10 in (ASPHALT_GROUT, CONCRETE_GROUT)
    if segment.grout_depth and not grouted_code and segment.stiffness_gpa is None:
        yield Error.GROUT_UNCLEAR.message()
