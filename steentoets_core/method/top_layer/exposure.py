"""How heavily and how long a sea loads a revetment, given where that lies. Sections 5.4-5.8."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from steentoets_core.basics.numerics import BERM_SLOPE, EPS, NAN
from steentoets_core.method.loads import duration as durations
from steentoets_core.method.loads.berm_factor import berm_factor
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer.place import Place
from steentoets_core.model.results import Score

SHORT_LEAKAGE = 1.5  # up to this, impacts rather than fronts set the load duration [m]


class Position(NamedTuple):
    """The factors of section 5.5."""

    berm: float = 1.0  # C_berm
    above_water: float = 1.0  # C_bovenbeloop
    may_fail: float = 1.0  # C_onv: 0 if the score cannot be worse than geavanceerd


@dataclass(slots=True)
class Exposure:
    depth_factor: float  # C_diep
    position: Position
    load_level: float  # Z_belast
    duration: float  # [h]
    load_factor: float  # f_B
    impact_factor: float  # f_S,klap
    front_factor: float  # f_S,front


_UNDER_WATER = Position()


def height_score(row: Row) -> Score | None:
    """The score of a revetment above half the run-up, if the user leaves those out."""
    if row.job.settings.high_revetments:
        return None
    height = row.shape.bottom - row.section.design_level
    if height > 0.7 * row.run_up:
        return Score.GOOD
    return Score.CHECK_RUN_UP if height > 0.4 * row.run_up else None


def is_loaded(place: Place, sea: Sea) -> bool:
    """Berms and inner slopes always are; a slope is not if it lies too high or too deep."""
    row = place.row
    if not place.is_slope or place.lacks_run_up:
        return True
    return sea.relative_depth(row.shape.top) >= -2 and height_score(row) is None


def depth_factor(place: Place, sea: Sea) -> float:
    """C_diep [-]. Eq. (5.28)."""
    if not place.is_slope:
        return 1.0
    depth = sea.relative_depth(place.row.shape.top)
    if depth >= 0:
        return 1.0
    return max(0.0, 1 - 0.15 * depth**2 + 0.2 * depth)


def expose(
    place: Place,
    sea: Sea,
    by_impacts: bool,
    berm_width: float | None = None,
    as_blocks: bool = False,
) -> Exposure:
    """`berm_width` overrules that of the berm nearest to the water level.

    With `as_blocks` a layer of PBA gets the duration factors of stone on a filter.
    """
    key = sea, by_impacts, berm_width, as_blocks
    known = place.exposures.get(key)
    if known is None:
        known = place.exposures[key] = _expose(place, *key)
    return known


def _expose(
    place: Place, sea: Sea, by_impacts: bool, berm_width: float | None, as_blocks: bool
) -> Exposure:
    row = place.row
    bottom, top = place.extent(sea)
    level = max(min(top, sea.impact_level if by_impacts else sea.front_level), bottom)
    duration = durations.load_duration(row, sea, level)
    count = 3960 * duration / sea.tp
    load = impact = front = 1.0
    if row.stone.on_filter or as_blocks:
        load = durations.load_factor(count, sea.depth_limit)
        impact = durations.strength_factor(durations.impact_count(count, sea), place.wear)
        front = durations.strength_factor(count, place.wear)
    elif row.stone.type is Type.RUBBLE:
        impact = front = (count / 1000) ** -0.1  # eq. (5.70)
    position = position_factors(place, sea, berm_width)
    return Exposure(depth_factor(place, sea), position, level, duration, load, impact, front)


def expose_briefly(place: Place, sea: Sea) -> Exposure:
    """Without the load duration, for a revetment whose stability does not depend on it."""
    position = position_factors(place, sea, None)
    return Exposure(depth_factor(place, sea), position, NAN, NAN, 1.0, 1.0, 1.0)


def impacts_set_duration(row: Row, leakage: float) -> bool:
    """The choice between eq. (5.42) and (5.38)."""
    stone = row.stone
    return stone.type is Type.RUBBLE or (stone.open_on_filter and leakage <= SHORT_LEAKAGE)


def position_factors(place: Place, sea: Sea, berm_width: float | None) -> Position:
    row, kind = place.row, place.kind
    refined = row.job.switches.refinements_2010
    if place.mirrored_slope is not None or (refined and not row.run_up > 0):
        return _UNDER_WATER
    if kind is Kind.LOWER_SLOPE:
        return _without_berm(row, sea)
    width = place.berm_width(sea.level) if berm_width is None else berm_width
    if kind is Kind.BERM:
        position = _on_berm(place, sea, width)
        on_foreshore = refined and row.index == 0 and row.foreshore_slope < BERM_SLOPE
        return position._replace(berm=1.0) if on_foreshore else position
    seaward, landward = place.berm_bottoms
    if kind is Kind.UPPER_SLOPE:
        return _above_berm(place, sea, width, seaward)
    for berm_level in (landward, seaward):  # between two berms: the first that matters
        if berm_level < sea.level - sea.hs + EPS:
            break
        if berm_level < row.shape.bottom + EPS:
            return _above_berm(place, sea, width, berm_level)
    return _without_berm(row, sea)


def _run_up_load(row: Row, sea: Sea) -> float:
    """f_bovenbeloop [-]: the load above the water line over that below it. (5.29), (5.30)."""
    if not row.job.switches.refinements_2010:
        return 0.8
    return max(0.01, 0.55 - 0.55 * (row.shape.bottom - sea.level) / row.run_up)


def _without_berm(row: Row, sea: Sea) -> Position:
    if row.shape.bottom < sea.level:
        return _UNDER_WATER
    return Position(1.0, 1 / _run_up_load(row, sea), 0.0)


def _berm_factor(place: Place, sea: Sea, width: float, berm_level: float) -> float:
    depth = min((sea.level - berm_level) / sea.hs, place.deepest_berm)
    return berm_factor(depth, width, sea.slope, sea.steepness)


def _on_berm(place: Place, sea: Sea, width: float) -> Position:
    if width > sea.hs:
        factor = _berm_factor(place, sea, width, place.row.shape.bottom)
        if width >= 2 * sea.hs or factor >= 1:
            return Position(factor)
    return _without_berm(place.row, sea)


def _above_berm(place: Place, sea: Sea, width: float, berm_level: float) -> Position:
    row, depth = place.row, sea.level - berm_level
    is_narrow = width < 2 * sea.hs
    if width < sea.hs or (row.job.switches.refinements_2010 and (is_narrow or depth >= sea.hs)):
        return _without_berm(row, sea)
    factor = _berm_factor(place, sea, width, berm_level)
    if is_narrow and factor >= 1:  # version 2008
        return _UNDER_WATER if depth >= sea.hs else Position(factor)
    if is_narrow or depth >= sea.hs:
        return _without_berm(row, sea)
    if depth < EPS:
        return Position(factor)
    if sea.level >= row.shape.bottom:
        return Position(min(factor, 1.0))
    above_water = _run_up_load(row, sea)
    return Position(1.0, 1 / above_water) if factor > above_water else Position(factor)
