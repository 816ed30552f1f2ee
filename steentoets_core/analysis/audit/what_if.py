"""Quirks whose effect shows by calculating a passing top layer once more, without them."""

from collections.abc import Iterator

from steentoets_core.analysis.thickness import holds_under_waves
from steentoets_core.analysis.variants import Change, variant
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.design_thickness import find_safety_factor, storm_zone
from steentoets_core.method.revetment.parts import KNOWN_CLAY, Grout
from steentoets_core.method.revetment.top_layer_input import hole_area
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.place import clamping_is_possible
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stage import least_stability
from steentoets_core.model.materials import SORTED_BASALT

Repairs = Iterator[tuple[Remark, Change]]


def check_what_ifs(row: PreparedRow, log: Log) -> Search[None]:
    repairs = {r: variant(row, **c) for r, c in (*_stone_repairs(row), *_factor_repairs(row))}
    stabilities = yield from together(map(least_stability, repairs.values()))
    for (remark, repaired), stability in zip(repairs.items(), stabilities, strict=True):
        if stability <= 1 and not holds_under_waves(repaired, stability):
            log.report(remark, stability=stability)


def _stone_repairs(row: PreparedRow) -> Repairs:
    segment, stone = row.segment, row.revetment.stone
    if not row.revetment.on_filter:
        return
    if stone.grout is Grout.ASPHALT and (segment.grout_depth or 0) > stone.thickness:
        yield Remark.GROUT_DEEPER_THAN_STONE, {"grout_depth": stone.thickness}
    if stone.clamped and not (stone.grouted or clamping_is_possible(stone, row.site.shape.is_berm)):
        yield Remark.CLAMPING_NOT_POSSIBLE, {"clamped": False}
    is_column = stone.material.is_column or stone.material.code == SORTED_BASALT
    if row.rules.settings.holes and is_column and hole_area(segment):
        yield Remark.HOLES_IN_COLUMNS, dict.fromkeys(("hole1_count", "hole2_count", "hole3_count"))


def _factor_repairs(row: PreparedRow) -> Repairs:
    stone, rules, factors = row.revetment.stone, row.rules, row.rules.factors
    lost = stone.has_overlay and stone.material.stability_factor < row.sizes.stability_factor == 1
    if lost and rules.edition.extended_codes and rules.switches.stability_factors:
        yield Remark.STABILITY_FACTOR_LOST, {"stability_factor": stone.material.stability_factor}
    if not rules.design and (factor := _without_doubtful_clay(row)) > row.sizes.safety_factor.value:
        yield Remark.SAFETY_FACTOR_TOO_LOW, {"safety_factor": factor}
    if not rules.design or not row.site.shape.is_outer:
        return
    slope, porosity = row.site.shape.slope, row.revetment.layers.first.porosity
    if len(row.site.profile.outer) == 1 and factors.slope.times(slope) > slope:
        yield Remark.SLOPE_FACTOR_LEFT_OUT, {"straight_slope_factor": factors.slope}
    if row.revetment.on_filter and factors.filter_porosity.times(porosity) > porosity:
        yield Remark.POROSITY_FACTOR_LEFT_OUT, {"filter_porosity_factor": factors.filter_porosity}


def _without_doubtful_clay(row: PreparedRow) -> float:
    """The safety factor, if it rests on no rows at all or on clay of an unknown quality; or 0."""
    zone = row.dike.revetments[storm_zone(row.site, row.rules)]
    if zone and all(other.layers.clay_quality in KNOWN_CLAY for other in zone):
        return 0.0
    width = row.dike.width.at_design_level
    return find_safety_factor(row.site, row.revetment.type, width, 0.0, row.rules, Log()).value
