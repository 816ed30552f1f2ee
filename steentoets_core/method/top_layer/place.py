"""A row as one calculation sees it: as it lies, at 1:6 or 1:12, or mirrored to face the sea."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import BERM_SLOPE, NAN
from steentoets_core.method.loads import exposure
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.duration import wear_coefficients
from steentoets_core.method.loads.exposure import Spot
from steentoets_core.method.loads.sea import Sea, Shore, sea_on
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.profile.outer_slope import OuterSlope, find_berms
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.erosion import Clay, describe_clay
from steentoets_core.method.revetment.leakage import TIGHT_WHEN_GROUTED
from steentoets_core.method.revetment.parts import Stone, Type
from steentoets_core.method.revetment.top_layer_input import relative_density
from steentoets_core.method.top_layer import transitions
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels
from steentoets_core.model.materials import BASALT, PBA_OVERLAY, SORTED_BASALT
from steentoets_core.model.results import Score
from steentoets_core.model.settings import Factor

_POSITIONS = {
    Kind.LOWER_SLOPE: exposure.BELOW_BERMS,
    Kind.BERM: exposure.ON_BERM,
    Kind.MIDDLE_SLOPE: exposure.BETWEEN_BERMS,
    Kind.UPPER_SLOPE: exposure.ABOVE_BERMS,
}
_UNSORTED_BASALT = (BASALT, BASALT + PBA_OVERLAY)
_OPEN_BASALT = (*_UNSORTED_BASALT, SORTED_BASALT, SORTED_BASALT + PBA_OVERLAY)
_BLOCKS, _FLAT_BLOCKS_WITH_SPACERS = range(1000, 1151), 1130
_NO_LEVELS = Levels((), (), (), ())


class Place(NamedTuple):
    row: PreparedRow
    shore: Shore
    mirrored_slope: float | None
    delta: float  # Δ, with its design factor
    spot: Spot
    cover: tuple[Cover, Clay, Levels] | None  # of a top layer that can be lifted

    @property
    def lacks_run_up(self) -> bool:
        """Quirk: the empirical methods then take a slope as not loaded."""
        return bool(self.spot.is_slope) and math.isnan(self.spot.run_up)

    def sea(self, level: float, wave: Wave) -> Sea:
        if self.mirrored_slope is None:
            return self.shore.sea(level, wave)
        return sea_on(self.mirrored_slope, level, wave)


def height_score(row: PreparedRow) -> Score | None:
    """The score of a revetment above half the run-up, if the user leaves those out. Section 5.4."""
    if row.rules.settings.high_revetments:
        return None
    height = row.site.shape.bottom - row.site.design_level
    if height > 0.7 * row.run_up.height:
        return Score.GOOD
    return Score.CHECK_RUN_UP if height > 0.4 * row.run_up.height else None


def design_delta(row: PreparedRow) -> float:
    stone, rules = row.revetment.stone, row.rules
    density = rules.factors.density.into(stone.density)
    return stone.delta if stone.is_pba else relative_density(density, rules.settings.water_density)


def real_place(row: PreparedRow) -> Place:
    return _place(row, real_shore(row), row.site.shape.kind)


def real_shore(row: PreparedRow) -> Shore:
    slope = row.site.foreshore.slope if row.site.profile.outer[0].is_berm else 0.0
    factor = row.overrides.straight_slope_factor
    return row.dike.layout.once(_real_shore, (slope, factor), row, slope, factor)


def _real_shore(row: PreparedRow, foreshore_slope: float, if_straight: Factor | None) -> Shore:
    rules = row.rules
    outer = OuterSlope(row.site.profile.outer, foreshore_slope, rules.switches.refinements_2010)
    factor = if_straight if outer.is_straight else rules.factors.slope
    return Shore(outer, rules.factors, factor if rules.design else None, outer.berms)


def gentle_cotangent(row: PreparedRow) -> float | None:
    """cotα of a slope between 1:6 and 1:12, which is calculated at both. Section 5.1.2."""
    shape = row.site.shape
    rise = shape.z_right - shape.z_left
    cotangent = (shape.y_right - shape.y_left) / rise if rise > 0 else 100
    return cotangent if 6 < cotangent < 12 and row.rules.switches.gentle_slopes_2015 else None


def gentle_place(row: PreparedRow, cotangent: int, reshape: bool = True) -> Place:
    """The row as a 1:6 slope or a 1:12 berm; without `reshape` only in name. Section 5.1.2."""
    kind = Kind.BERM if cotangent == 12 else Kind.LOWER_SLOPE
    key = row.site.number, row.site.foreshore.slope, cotangent, reshape
    shore = row.dike.layout.once(_gentle_shore, key, row, kind, cotangent, reshape)
    return _place(row, shore, kind, deepest_berm=2.2)


def _gentle_shore(row: PreparedRow, kind: Kind, cotangent: int, reshape: bool) -> Shore:
    index, own, rules = row.site.number, row.site.shape, row.rules
    shapes = [own.as_kind(kind) if i == index else s for i, s in enumerate(row.site.profile.outer)]
    berms, width = find_berms(shapes), cotangent * (own.top - own.bottom)
    if reshape and index < len(shapes):
        right = own.y_left + width
        shapes[index] = shapes[index]._replace(slope=1 / cotangent, width=width, y_right=right)
        berms = [berm._replace(width=width) if berm.first == index else berm for berm in berms]
    slope = own.slope if reshape and index == 0 and kind is Kind.BERM else row.site.foreshore.slope
    outer = OuterSlope(shapes, slope, rules.switches.refinements_2010)
    has_factor = rules.design and not outer.is_straight
    return Shore(outer, rules.factors, rules.factors.slope if has_factor else None, berms)


def mirrored_place(row: PreparedRow) -> Place | None:
    """An inner segment as an outer slope, as steep as the first behind the crest. Section 6.2."""
    for shape in row.site.profile.shapes:
        if shape.kind is Kind.UPPER_INNER_SLOPE:  # quirk: it goes without its design factor
            return _place(row, real_shore(row), row.site.shape.kind, abs(shape.slope))
    return None


def _place(
    row: PreparedRow,
    shore: Shore,
    kind: Kind,
    mirrored_slope: float | None = None,
    deepest_berm: float = math.inf,
) -> Place:
    site, revetment, mirrored = row.site, row.revetment, mirrored_slope is not None
    key = site.number, site.foreshore, row.run_up, revetment.type, kind, mirrored, deepest_berm
    spot = row.dike.layout.once(_spot, key, row, kind, mirrored, deepest_berm)
    delta, can_be_lifted = design_delta(row), revetment.on_filter or revetment.stone.is_pba
    cover = _cover(row, kind is Kind.BERM, mirrored, delta) if can_be_lifted else None
    return Place(row, shore, mirrored_slope, delta, spot, cover)


def _spot(row: PreparedRow, kind: Kind, mirrored: bool, deepest_berm: float) -> Spot:
    site, revetment, rules = row.site, row.revetment, row.rules
    refined = rules.switches.refinements_2010
    is_slope = kind is not Kind.BERM and not mirrored
    position = _POSITIONS.get(kind, exposure.SUBMERGED)
    if refined and not row.run_up.height > 0:
        position = exposure.SUBMERGED
    berms = [s.bottom if s.is_berm else math.inf for s in site.profile.shapes]
    wear = exposure.AS_RUBBLE if revetment.type is Type.RUBBLE else exposure.NO_WEAR
    rate, least = wear_coefficients(revetment.stone.material, rules.edition)
    return Spot(
        bottom=site.shape.bottom,
        top=site.shape.top,
        crest_level=site.profile.crest_level,
        design_level=site.design_level,
        foreshore_level=site.foreshore.level,
        foreshore_slope=site.foreshore.slope,
        run_up=row.run_up.height,
        position=position,
        is_slope=is_slope,
        is_too_high=is_slope and height_score(row) is not None,
        is_mirrored=mirrored,
        is_foreshore=refined and site.number == 0 and site.foreshore.slope < BERM_SLOPE,
        seaward_berm=min([math.inf, *berms[: site.number]]),
        landward_berm=min([math.inf, *berms[site.number + 1 :]]),
        deepest_berm=deepest_berm,
        wear=exposure.AS_BLOCKS if revetment.on_filter else wear,
        wear_rate=rate,
        least_strength=least,
        wave_count=site.waves.wave_count,
    )


def _packing(stone: Stone) -> tuple[bool, bool]:
    """Whether it is washed in, and clamped. Without its grout, that goes by its type."""
    if not stone.grouted:
        return stone.washed_in, stone.clamped and not stone.is_pba
    washed_in = stone.parent_code not in TIGHT_WHEN_GROUTED
    return (
        washed_in,
        washed_in and stone.parent_code != _FLAT_BLOCKS_WITH_SPACERS and not stone.is_pba,
    )


def clamping_is_possible(stone: Stone, is_berm: bool) -> bool:
    return stone.code not in _BLOCKS and not is_berm


def _cover(
    row: PreparedRow, is_berm: bool, mirrored: bool, delta: float
) -> tuple[Cover, Clay, Levels]:
    dike, site, stone, edition = row.dike, row.site, row.revetment.stone, row.rules.edition
    washed_in, clamped = _packing(stone)
    may_clamp, highest = clamped and clamping_is_possible(stone, is_berm), None
    if may_clamp and not (mirrored and edition.transitions_on_outer_slope_only):
        highest = transitions.highest_transition(dike)
    is_smooth = BASALT <= stone.code <= SORTED_BASALT or stone.code in _OPEN_BASALT
    cover = Cover(
        block_width=0.3 if stone.is_pba else stone.block_width,
        block_length=0.3 if stone.is_pba else stone.block_length,
        permeability=row.leakage.flow.total,
        delta=delta,
        clamp_factor=1.4 if clamped else 1.0,  # quirk: also where clamping is excluded
        friction=0.20 if is_smooth else 0.55,
        leakage_floor=0.7 * (edition.leakage_floor_for_all_blocks or stone.material.is_verkalit),
        filter_d50=row.revetment.layers.first.d50,
        foreshore_level=site.foreshore.level,
        foreshore_slope=site.foreshore.slope,
        is_berm=is_berm,
        is_mirrored=mirrored,
        real_top=site.shape.top,
        highest_transition=site.shape.top if highest is None else highest,
        highest_for_residual=math.inf if highest is None else highest,
        filter_top=transitions.filter_top(dike, site.number),
        toe=site.profile.shapes[0].bottom,
        may_clamp=may_clamp,
        on_dam=bool(row.on_dam),
        is_unsorted_basalt=stone.code in _UNSORTED_BASALT,
        infill_factor=0.9 if stone.code in _OPEN_BASALT and not washed_in else 1.0,
        fineness=_fineness(row) if stone.material.is_verkalit and not stone.code % 10 else NAN,
    )
    levels = transitions.force_levels(dike, site.number, mirrored) if may_clamp else _NO_LEVELS
    return cover, describe_clay(row.revetment.layers, site, row.rules), levels


def _fineness(row: PreparedRow) -> float:
    """How fine the filter under Verkalit is [-], from 0 to 1: the second factor in eq. (5.291)."""
    switches, d15 = row.rules.switches, row.revetment.layers.first.d15
    if not (d15 and switches.stability_factors and switches.refinements_2010):
        return NAN
    return max(0.0, min(0.6 + math.log10(d15 * 1000), 1.0))
