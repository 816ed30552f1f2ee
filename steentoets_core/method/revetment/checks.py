"""The check list of section 4.3, on the values as entered."""

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.log import Log
from steentoets_core.method.revetment.parts import Layers, Stone
from steentoets_core.method.revetment.top_layer_input import hole_area, holes
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import ASPHALT_GROUT, CONCRETE_GROUT
from steentoets_core.model.segments import Segment, is_yes

LARGEST_DENSITY, WIDEST_JOINT_MM, LARGEST_OPEN_AREA_PCT = 4000.0, 200.0, 20.0  # the last of columns


def check_input(
    segment: Segment, stone: Stone, layers: Layers, levels_ascend: bool, rules: Rules, log: Log
) -> bool:
    """Run all of section 4.3, so that one calculation shows all that is wrong. True if sound."""
    if is_above(segment.foreshore_slope, 0.5):
        log.report(Error.FORESHORE_SLOPE)
    listed = Log()
    _filters(segment, stone.listed and layers.granular, rules, listed)
    _grain_sizes(segment, stone.material.is_verkalit, rules, listed)
    _subsoil(segment, layers, rules, listed)
    if not levels_ascend:
        listed.report(Error.LEVELS_NOT_ASCENDING, sheet=rules.wave_sheet)
    _holes(segment, rules, listed)
    _sizes(segment, stone, rules, listed)
    _joints(segment, stone, rules, listed)
    _infill_and_grout(segment, stone, listed)
    log.extend(listed)

    applies = (stone.listed and not stone.grouted) or not rules.edition.completes_stone_rows_only
    if applies and not stone.washed_in and is_yes(segment.clamped):
        log.report(Caution.CLAMPED_WITHOUT_INFILL)
    bottom, top = segment.bottom, segment.top
    if not rules.settings.coordinates and bottom is not None and top is not None and top < bottom:
        log.report(Caution.LEVELS_SWAPPED)
    return not listed.failed


def check_thickness(segment: Segment, stone: Stone, rules: Rules) -> Error | Caution | None:
    if is_above(segment.thickness, 0.6) and (rules.edition.thick_rock_warning or not stone.is_rock):
        return Caution.THICK
    return Error.TOO_THIN if _below(segment.thickness, 0.04) else None


def check_pba(segment: Segment, log: Log) -> None:
    if not segment.pba_thickness:
        log.report(Error.NO_PBA_THICKNESS)
    if not segment.pba_d15_mm:
        log.report(Error.NO_PBA_GRAIN)


def finest_filter_mm(is_verkalit: bool) -> float:
    return 0.01 if is_verkalit else 0.5


def has_large_holes(segment: Segment) -> bool:
    block = (segment.block_width or 0) * (segment.block_length or 0) or 0.09
    return hole_area(segment) > block / 3 + EPS


def is_above(value: float | None, limit: float | None) -> bool:
    return value is not None and limit is not None and value > limit + EPS


def _below(value: float | None, limit: float) -> bool:
    return value is not None and limit > value + EPS


def _filters(segment: Segment, needs_filter: bool, rules: Rules, log: Log) -> None:
    if needs_filter and not (segment.filter_d15_mm or segment.filter2_d15_mm):
        log.report(Error.NO_FILTER_GRAIN)
    if needs_filter and not (segment.filter_thickness or segment.filter2_thickness):
        log.report(Error.NO_FILTER_THICKNESS)
    if is_above(segment.filter_thickness, 1):
        log.report(Caution.THICK_FILTER)
    announced, switched_on = is_yes(segment.has_second_filter), rules.settings.second_filter
    if announced and not switched_on:
        log.report(Error.SECOND_FILTER_SWITCHED_OFF)
    if segment.filter2_thickness:
        if not (announced or switched_on):
            log.report(Caution.SECOND_FILTER_SWITCHED_OFF)
        elif not segment.filter2_d15_mm:
            log.report(Error.NO_SECOND_FILTER_GRAIN)


def _grain_sizes(segment: Segment, is_verkalit: bool, rules: Rules, log: Log) -> None:
    d15, second_d15 = segment.filter_d15_mm, segment.filter2_d15_mm
    if d15 is None and second_d15 is None:
        return
    if is_above(d15, segment.filter_d50_mm):
        log.report(Error.FILTER_GRADING, "filter_d50_mm")
    if is_above(second_d15, segment.filter2_d50_mm):
        log.report(Error.FILTER_GRADING, "filter2_d50_mm")
    finest, finest_calculated = finest_filter_mm(is_verkalit), 0.1 if is_verkalit else 3.0
    if _below(d15, finest):
        log.report(Error.FILTER_TOO_FINE, limit=finest)
    elif _below(d15, finest_calculated):
        log.report(Caution.FINE_FILTER, limit=finest_calculated)
    if is_above(d15, 300):
        log.report(Caution.COARSE_FILTER)
    if is_verkalit and rules.edition.extended_codes and is_above(d15, 8):
        log.report(Caution.FINER_FILTER_HELPS)
    if _below(second_d15, finest):
        log.report(Error.SECOND_FILTER_TOO_FINE, limit=finest)
    if is_above(second_d15, 300):
        log.report(Caution.COARSE_SECOND_FILTER)


def _subsoil(segment: Segment, layers: Layers, rules: Rules, log: Log) -> None:
    d15, d50, d90 = segment.sand_d15_mm, segment.sand_d50_mm, segment.sand_d90_mm
    if d50 is not None and d90 is not None:
        if is_above(d15, d50) or is_above(d50, d90):
            log.report(Error.SAND_GRADING)
        if is_above(d15, 1):  # quirk: the documentation tests the D50
            log.report(Error.SAND_TOO_COARSE)
    if is_above(segment.clay_d50_mm, segment.clay_d90_mm):
        log.report(Error.CLAY_GRADING)
    if layers.body == "kl" and not layers.clay_thickness and rules.edition.cross_checks_layers:
        true_clay = layers.has("kl") and not layers.has("as")
        if true_clay or not rules.edition.sand_asphalt_implies_clay:
            log.report(Error.NO_CLAY_THICKNESS)


def _holes(segment: Segment, rules: Rules, log: Log) -> None:
    if rules.settings.holes:
        if has_large_holes(segment):
            log.report(Caution.LARGE_HOLES)
    elif is_yes(segment.has_holes):
        log.report(Caution.HOLES_SWITCHED_OFF)


def _sizes(segment: Segment, stone: Stone, rules: Rules, log: Log) -> None:
    if segment.opening_mm is not None:
        sides = [side for side in (segment.block_width, segment.block_length) if side is not None]
        if is_above(segment.opening_mm, 1000 * min(sides, default=0.3)):
            log.report(Error.OPENING_TOO_LARGE)
    if _below(segment.density, 1100):
        log.report(Error.TOO_LIGHT)
    if is_above(segment.density, LARGEST_DENSITY):
        log.report(Error.TOO_HEAVY)
    if notice := check_thickness(segment, stone, rules):
        log.report(notice)
    if is_above(stone.block_width, 0.6):
        log.report(Caution.LARGE_BLOCKS, "block_width")
    elif is_above(stone.block_length, 0.6):
        log.report(Caution.LARGE_BLOCKS, "block_length")


def _joints(segment: Segment, stone: Stone, rules: Rules, log: Log) -> None:
    for name in ("butt_joint_mm", "long_joint_mm"):
        if is_above(getattr(segment, name), WIDEST_JOINT_MM):
            log.report(Error.JOINT_TOO_WIDE, name)
    if stone.grouted or not stone.is_pitching:
        return
    no_joints = segment.butt_joint_mm is None and segment.long_joint_mm is None
    if segment.open_area_pct is None:
        if stone.material.is_column:
            log.report(Error.NO_OPEN_AREA)
        elif no_joints and not (stone.is_rock or stone.is_pba):
            log.report(Error.NO_JOINTS_OR_OPEN_AREA)
        return
    if stone.material.is_column and is_above(segment.open_area_pct, LARGEST_OPEN_AREA_PCT):
        log.report(Error.OPEN_AREA_TOO_LARGE)
    has_holes = is_yes(segment.has_holes)
    if rules.settings.holes:
        has_holes = any(count for _, count in holes(segment))
    if no_joints and has_holes:
        log.report(Error.NO_JOINTS_WITH_HOLES)


def _infill_and_grout(segment: Segment, stone: Stone, log: Log) -> None:
    if is_above(segment.stiffness_gpa, 1000):
        log.report(Error.STIFFNESS_UNIT)
    if _below(segment.infill_d15_mm, 0.5):
        log.report(Error.INFILL_TOO_FINE)
    grouted_code = stone.code % 10 in (ASPHALT_GROUT, CONCRETE_GROUT)
    if segment.grout_depth and not grouted_code and segment.stiffness_gpa is None:
        log.report(Error.GROUT_UNCLEAR)
