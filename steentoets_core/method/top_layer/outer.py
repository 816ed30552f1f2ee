"""The top layer of the outer slope, on a dike or on a harbour dam. Sections 5.1 and 6.1."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.loads.boundary import warn_about_waves
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import (
    breaker_parameter,
    foreshore_depth,
    period_at_breaker_two,
)
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Governing, Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.exposure import height_score, is_loaded
from steentoets_core.method.top_layer.governing_level import (
    CLEAR_FAILURE,
    LevelSearch,
    dam_factor,
    lowest_level,
)
from steentoets_core.method.top_layer.load_columns import fill_load_columns, show_waves
from steentoets_core.method.top_layer.open_stone import bisect_thickness
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.method.top_layer.uplift.clamping import LEVEL_FOR_ZERO
from steentoets_core.model.trace import TriedLevel


def calculate_outer(row: Row) -> Search[None]:
    """Fill `row.governing`."""
    if row.stone.open_on_filter and math.isnan(row.stone.leakage):
        row.values["beta"] = row.peak_wave.angle
        return
    lowest = lowest_level(row)
    if lowest is not None and lowest > row.section.design_level:
        row.report(Error.ROCK_ABOVE_WATER if row.stone.is_rock else Error.PBA_ABOVE_WATER)
        return
    if row.job.factors.wave_height.times(row.peak_wave.hs) <= 0:
        row.values.update(dict.fromkeys(("h_mws", "h_dmws", "mws_dijk"), row.section.design_level))
        row.report(Error.NO_FICTITIOUS_SLOPE)
        return
    revetment = OuterRevetment(row)
    search = LevelSearch(revetment)
    if row.is_twin:
        row.governing.stability = yield from _twin_stability(search)
        return
    found = yield from search.find()
    row.trace.levels = search.entries
    wave = _settle_on(revetment, found)
    row.governing.weakest_coarse_level = search.weakest_coarse_level
    _describe_waves(revetment, found)
    if row.on_dam:
        row.values["f_havendam"] = dam_factor(row, found.level, wave.hs)
        if found.stability >= 1 and found.stability != NOT_LOADED:
            row.report(Caution.DAM_HEAD)
    final = _final_stability(revetment, found.level, wave)
    yield from together([final, fill_load_columns(revetment.place, found.level, wave)])


def _twin_stability(search: LevelSearch) -> Search[float]:
    """g/t alone. With a suspect level it may be that of any failure that the search meets."""
    row, revetment = search.row, search.revetment
    if row.suspect_level is not None:
        plain, *_ = yield from search.try_level(row.suspect_level)
        if plain.stability < CLEAR_FAILURE:
            return plain.stability
    found = yield from search.find()
    if row.suspect_level is not None and found.stability < CLEAR_FAILURE:
        return found.stability
    wave = _settle_on(revetment, found)
    return (yield from revetment.stability(search.attempt, found.level, wave)).gt


def _settle_on(revetment: OuterRevetment, found: TriedLevel) -> Wave:
    """Record the governing level and its waves; gives those with their design factors."""
    row, level, factors = revetment.row, found.level, revetment.row.job.factors
    wave = row.climate.at(level)
    slope = revetment.place.shore.fictitious_slope(level, factors.wave_height.times(wave.hs))
    row.governing = governing = Governing(level, wave.hs, wave.tp, wave.tp, slope)
    if found.shortened and breaker_parameter(slope, wave.hs, wave.tp) > 2:
        governing.tp_used = period_at_breaker_two(slope, wave.hs)
        row.trace.shortened = True
    # Quirk: the shortened period gets the design factor too, so ξ is no longer 2.
    return Wave(wave.hs, governing.tp_used, wave.angle).factored(factors)


def _describe_waves(revetment: OuterRevetment, found: TriedLevel) -> None:
    """The columns and warnings about the waves at the governing level."""
    row, level = revetment.row, found.level
    factored = warn_about_waves(row, level)
    if found.shortened:
        row.report(Caution.PERIOD_SHORTENED)
    if row.section.storm.tide_reversed:
        row.report(Caution.TIDE_REVERSED)
    show_waves(row, row.climate.at(level))
    hs, tp, _ = row.search_climate.at(level).factored(row.job.factors)
    if hs > 0.6 * foreshore_depth(level, row.foreshore_level, row.foreshore_slope, tp):
        row.report(Caution.SHALLOW_WATER)
    warn_about_slope(row, revetment.place.shore.outer.fictitious_slope(level, factored.hs))


def warn_about_slope(row: Row, slope: float) -> None:
    """`slope` is the fictitious slope before its design factor."""
    if slope > 0.5 and len(row.section.outer) > 1:
        row.report(Caution.STEEP_FICTITIOUS_SLOPE)
    if row.governing.slope < 0.09:
        row.report(Caution.FLAT_FICTITIOUS_SLOPE)


def _final_stability(revetment: OuterRevetment, level: float, wave: Wave) -> Search[None]:
    """Quirk: on a harbour dam f_havendam only steers the search, and is left out here."""
    row, stone = revetment.row, revetment.row.stone
    result = yield from revetment.stability(Attempt.as_built(row, reported=True), level, wave)
    if result.gt == NOT_LOADED and stone.type is not Type.PBA:
        row.note("Niet belast door golven")
    level = LEVEL_FOR_ZERO if result.clamped_at_zero else level
    if stone.open_on_filter and (row.on_dam or not stone.has_overlay):
        result = yield from _with_other_thicknesses(revetment, level, wave, result)
    row.governing.stability, row.governing.doubt, row.governing.surplus, _ = result


def _with_other_thicknesses(
    revetment: OuterRevetment, level: float, wave: Wave, built: Stability
) -> Search[Stability]:
    """t/o and the surplus of open stone. Sections 5.1.3 and 5.1.4."""
    row, place = revetment.row, revetment.place
    passes = built.gt > 1 or height_score(row) is not None
    thicker = UNLOADED if passes else (yield from revetment.stability_if_thicker(level, wave))
    if row.stone.has_overlay:  # quirk: on a dam, t/o is that of the bare stone
        return built if passes else built._replace(to=thicker.gt)
    result = built._replace(to=thicker.gt)
    if math.isnan(row.governing.slope):  # quirk: every thickness then passes
        surplus = yield from bisect_thickness(Attempt.as_built(row), place, None, (True, True))
        return result._replace(surplus=surplus)
    loaded = is_loaded(place, Sea(place.shore, level, wave, row.governing.slope))
    if revetment.cotangent is not None and row.job.design:
        wave = wave.factored(row.job.factors)  # quirk: a second time
        if not passes:
            thicker = yield from revetment.stability_if_thicker(level, wave)
    sea = Sea(place.shore, level, wave, row.governing.slope)
    bracket, berm_width = (passes, thicker.gt > 1), None if loaded else 0.0
    surplus = yield from bisect_thickness(Attempt.as_built(row), place, sea, bracket, berm_width)
    return result._replace(surplus=surplus)
