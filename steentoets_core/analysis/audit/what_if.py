"""Quirks whose effect shows by calculating a passing top layer once more, without them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from steentoets_core.method.loads.sea import Shore
from steentoets_core.method.revetment.design_thickness import safety_factor, storm_zone
from steentoets_core.method.revetment.parts import FAIR_CLAY, GOOD_CLAY, POOR_CLAY, Grout
from steentoets_core.method.revetment.top_layer_input import holes
from steentoets_core.method.state import Row
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer.place import real_place, real_shore
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.variants import holds_under_waves, recalculated

Repair = tuple[Remark, Callable[[Row], None]]


def check_what_ifs(row: Row) -> Search[None]:
    repairs = [*_stone_repairs(row), *_factor_repairs(row)]
    twins = yield from together(recalculated(row, change) for _, change in repairs)
    for (remark, _), twin in zip(repairs, twins, strict=True):
        if twin.governing.stability <= 1 and not holds_under_waves(twin):
            row.report(remark, stability=twin.governing.stability)


def _stone_repairs(row: Row) -> Iterator[Repair]:
    stone, segment = row.stone, row.segment
    if not stone.on_filter:
        return
    if stone.grout is Grout.ASPHALT and (segment.grout_depth or 0) > stone.entered_thickness:
        yield Remark.GROUT_DEEPER_THAN_STONE, _limit_grout
    if stone.clamped and not stone.grouted and not real_place(row).may_clamp:
        yield Remark.CLAMPING_NOT_POSSIBLE, _unclamp
    has_holes = row.job.settings.holes and any(area * count for area, count in holes(segment))
    if has_holes and (stone.material.is_column or stone.material.code == 2610):
        yield Remark.HOLES_IN_COLUMNS, _close_holes


def _factor_repairs(row: Row) -> Iterator[Repair]:
    stone, job = row.stone, row.job
    lost = (
        stone.has_overlay
        and stone.material.stability_factor < row.number("stabiliteitsfactor") == 1
    )
    if lost and job.edition.extended_codes and job.switches.stability_factors:
        yield Remark.STABILITY_FACTOR_LOST, _restore_stability_factor
    if not job.design and _doubts_clay(row):
        yield Remark.SAFETY_FACTOR_TOO_LOW, _discount_clay
    if not job.design or not row.shape.is_outer:
        return
    slope, porosity = row.shape.slope, row.layers.first.porosity
    if len(row.section.outer) == 1 and job.factors.slope.times(slope) > slope:
        yield Remark.SLOPE_FACTOR_LEFT_OUT, _steepen
    if stone.on_filter and job.factors.filter_porosity.times(porosity) > porosity:
        yield Remark.POROSITY_FACTOR_LEFT_OUT, _loosen_filter


def _limit_grout(row: Row) -> None:
    row.segment = replace(row.segment, grout_depth=row.stone.entered_thickness)


def _unclamp(row: Row) -> None:
    row.stone.clamped = False


def _close_holes(row: Row) -> None:
    row.segment = replace(row.segment, hole1_count=None, hole2_count=None, hole3_count=None)


def _restore_stability_factor(row: Row) -> None:
    row.values["stabiliteitsfactor"] = row.stone.material.stability_factor


def _doubts_clay(row: Row) -> bool:
    """Whether the safety factor rests on no rows at all, or on clay of an unknown quality."""
    known = GOOD_CLAY + FAIR_CLAY + POOR_CLAY
    zone = storm_zone(row.section)
    doubtful = not zone or any(other.layers.clay_quality not in known for other in zone)
    return doubtful and safety_factor(row, clay=0.0)[0] > row.number(
        "veiligheidsfactor_reststerkte"
    )


def _discount_clay(row: Row) -> None:
    row.values["veiligheidsfactor_reststerkte"] = safety_factor(row, clay=0.0)[0]


def _steepen(row: Row) -> None:
    row.shore = Shore(row, real_shore(row).outer, factor_if_straight=True)


def _loosen_filter(row: Row) -> None:
    row.filter_porosity_factor = row.job.factors.filter_porosity
