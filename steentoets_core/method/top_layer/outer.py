"""The top layer of the outer slope, on a dike or on a harbour dam. Sections 5.1 and 6.1."""

import math
from typing import Any

from steentoets_core.basics.numerics import NAN, NOT_LOADED
from steentoets_core.method.loads.boundary import checked_waves
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.exposure import dam_factor
from steentoets_core.method.loads.sea import Sea, sea_on
from steentoets_core.method.loads.wave_formulas import (
    breaker_parameter,
    foreshore_depth,
    period_at_breaker_two,
)
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.top_layer import pba
from steentoets_core.method.top_layer.attempt import UNLOADED, Stability, as_built, only
from steentoets_core.method.top_layer.governing import (
    GoverningWaves,
    TopLayer,
    describe_load,
    describe_waves,
    warn_about_slope,
)
from steentoets_core.method.top_layer.governing_level import (
    CLEAR_FAILURE,
    LevelSearch,
    lowest_level,
)
from steentoets_core.method.top_layer.open_stone import bisect_thickness, surplus_if_all_pass
from steentoets_core.method.top_layer.place import Place, height_score
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.method.top_layer.uplift.clamping import LEVEL_FOR_ZERO
from steentoets_core.model.trace import TriedLevel


def calculate_outer(row: PreparedRow, log: Log) -> Search[TopLayer]:
    """The top layer at the level that governs it. Sections 5.1 and 6.1."""
    if blank := _without_search(row, log):
        return blank
    revetment = OuterRevetment(row)
    search = LevelSearch(revetment)
    found = yield from search.find()
    sea, period = _settle_on(revetment.place, found)
    waves = _describe_waves(revetment.place, found, period, sea.slope, log)
    if row.on_dam and found.stability >= 1 and found.stability != NOT_LOADED:
        log.report(Caution.DAM_HEAD)
    # Quirk: on a harbour dam f_havendam only steers the search, and is left out here.
    final: list[Search[Any]] = [describe_load(revetment.place, sea, period)]
    final.append(revetment.stability(as_built(row, log), [sea]))
    load, built = yield from together(final)
    result, kind = only(built), row.revetment.type
    if result.gt == NOT_LOADED and kind is not Type.PBA:
        log.note("Niet belast door golven")
    if row.revetment.open_on_filter and (row.on_dam or not row.revetment.stone.has_overlay):
        result = yield from _with_other_thicknesses(revetment, sea, result, load.is_loaded)
    is_loaded = bool(log.uplifts) or any(e.stability != NOT_LOADED for e in search.entries)
    return TopLayer(
        waves=waves,
        load=load,
        stability=result.gt,
        doubt=result.to,
        surplus=result.surplus,
        dam_factor=dam_factor(row.site.freeboard(sea.level) / sea.hs) if row.on_dam else 1.0,
        levels=search.entries,
        shortened=period != waves.tp,
        weakest_coarse_level=search.weakest_coarse_level,
        lifted_as_blocks=kind is Type.PBA and is_loaded and pba.can_be_lifted(row.revetment),
    )


def outer_stability(row: PreparedRow, suspect_level: float | None, strict: bool) -> Search[float]:
    """g/t alone. If `strict`, it may be that of any failure that the search meets."""
    if _without_search(row, Log()):
        return NAN
    revetment = OuterRevetment(row)
    search = LevelSearch(revetment)
    if suspect_level is not None:
        plain = (yield from search.try_levels([suspect_level]))[suspect_level][0]
        if not plain.stability >= CLEAR_FAILURE:
            return plain.stability
    found = yield from search.find()
    if strict and found.stability < CLEAR_FAILURE:
        return found.stability
    waves = row.site.waves
    is_plain = found in search.entries and not (found.shortened or row.on_dam)
    if is_plain and waves.climate is waves.search_climate and found.level != LEVEL_FOR_ZERO:
        return found.stability  # the final calculation would repeat this trial
    sea, _ = _settle_on(revetment.place, found)
    return (yield from revetment.stability(as_built(row), [sea]))[0].gt


def stability_under(row: PreparedRow, waves: GoverningWaves) -> Search[float]:
    """g/t at the level and with the waves that govern another variant of the row."""
    revetment, wave = OuterRevetment(row), Wave(waves.hs, waves.tp_used, waves.angle)
    sea = revetment.place.sea(waves.level, wave.factored(row.rules.factors))
    return only((yield from revetment.stability(as_built(row), [sea]))).gt


def _without_search(row: PreparedRow, log: Log) -> TopLayer | None:
    peak, level, lowest = row.site.waves.peak, row.site.design_level, lowest_level(row)
    if row.revetment.open_on_filter and math.isnan(row.leakage.length):
        return TopLayer(GoverningWaves(angle=peak.angle))
    if lowest is not None and lowest > level:
        log.report(Error.ROCK_ABOVE_WATER if row.revetment.stone.is_rock else Error.PBA_ABOVE_WATER)
        return TopLayer()
    if row.rules.factors.wave_height.times(peak.hs) <= 0:
        log.report(Error.NO_FICTITIOUS_SLOPE)
        return TopLayer(GoverningWaves(level))
    return None


def _settle_on(place: Place, found: TriedLevel) -> tuple[Sea, float]:
    """The governing sea, and its period before the design factor."""
    wave, factors = place.row.site.waves.climate.at(found.level), place.row.rules.factors
    sea = place.sea(found.level, wave.factored(factors))
    if not (found.shortened and breaker_parameter(sea.slope, wave.hs, wave.tp) > 2):
        return sea, wave.tp
    period = period_at_breaker_two(sea.slope, wave.hs)
    # Quirk: the shortened period gets the design factor too, so ξ is no longer 2.
    return sea.with_period(factors.wave_period.times(period)), period


def _describe_waves(
    place: Place, found: TriedLevel, period: float, slope: float, log: Log
) -> GoverningWaves:
    """With the warnings about them."""
    row, site, level = place.row, place.row.site, found.level
    factored = checked_waves(site.waves.climate, level, row.rules, log)
    if found.shortened:
        log.report(Caution.PERIOD_SHORTENED)
    if site.boundary.storm.tide_reversed:
        log.report(Caution.TIDE_REVERSED)
    waves = describe_waves(row, level, period, slope, log)
    hs, tp, _ = site.waves.search_climate.at(level).factored(row.rules.factors)
    if hs > 0.6 * foreshore_depth(level, *site.foreshore, tp):
        log.report(Caution.SHALLOW_WATER)
    warn_about_slope(row, place.shore.outer.fictitious_slope(level, factored.hs), slope, log)
    return waves


def _with_other_thicknesses(
    revetment: OuterRevetment, governing: Sea, built: Stability, is_loaded: bool
) -> Search[Stability]:
    """t/o and the surplus of open stone. Sections 5.1.3 and 5.1.4."""
    row, place = revetment.row, revetment.place
    sea = place.shore.moved(governing, LEVEL_FOR_ZERO) if built.clamped_at_zero else governing
    is_too_high = height_score(row) is not None
    passes = built.gt > 1 or is_too_high
    thick = UNLOADED if passes else only((yield from revetment.stability_if_thicker(sea)))
    if row.revetment.stone.has_overlay:  # quirk: on a dam, t/o is that of the bare stone
        return built if passes else built._replace(to=thick.gt)
    doubt, wave = thick.gt, Wave(sea.hs, sea.tp, sea.angle)
    if math.isnan(governing.slope) or is_too_high:  # quirk: every thickness then passes
        return Stability(
            built.gt, doubt, surplus_if_all_pass(row.sizes.thickness, row.rules.edition)
        )
    if revetment.cotangent is not None and row.rules.design:
        wave = wave.factored(row.rules.factors)  # quirk: a second time
        if not passes:
            thick = only((yield from revetment.stability_if_thicker(place.sea(sea.level, wave))))
    sea = sea_on(governing.slope, sea.level, wave, sea.berm_width if is_loaded else 0.0)
    (surplus,) = yield from bisect_thickness(place, [sea], [(passes, thick.gt > 1)])
    return Stability(built.gt, doubt, surplus)
