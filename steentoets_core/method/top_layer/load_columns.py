"""The columns that describe the load at the governing level.

The original fills them by a calculation of their own, on the real geometry and with the berm
nearest to the design level. They need not be the values behind g/t; `Trace` holds those.
"""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.columns import FACTOR_COLUMNS, FRONT_COLUMNS, HEAD_COLUMNS
from steentoets_core.method.loads.climate import Wave, is_offshore, obliqueness_factor
from steentoets_core.method.loads.duration import rock_duration
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD, breaker_parameter
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.top_layer_input import pba_property
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.attempt import Attempt
from steentoets_core.method.top_layer.exposure import (
    Exposure,
    expose,
    height_score,
    impacts_set_duration,
    is_loaded,
)
from steentoets_core.method.top_layer.open_stone import request_uplift
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.rock import rock_angle_factor
from steentoets_core.method.top_layer.searches import Search

_WITHOUT_PERIOD_FACTOR = ("fi_wmax_k1l", "fi_wmax_k2", "fi_wmax_hf", "fi_wmax_sf")


def show_waves(row: Row, wave: Wave) -> None:
    """Level, waves and load parameters, from `row.governing`. Section 5.1.5."""
    governing, stone, settings = row.governing, row.stone, row.job.settings
    design_level = row.section.design_level
    weight = stone.delta * stone.entered_thickness
    if stone.has_overlay:
        weight += pba_property(row, "relative_density") * (row.segment.pba_thickness or 0)
    load = wave.hs / weight if weight else NAN
    xi = breaker_parameter(governing.slope, *wave.factored(row.job.factors)[:2])
    row.values.update(
        h_mws=governing.level,
        h_dmws=design_level if governing.level > design_level + 0.0001 else governing.level,
        hs=wave.hs,
        tp=wave.tp / PEAK_OVER_SPECTRAL_PERIOD if settings.spectral_period else wave.tp,
        tp_toets=governing.tp_used,
        beta=wave.angle,
        tana_fict=governing.slope,
        c_berm_hs_over_deltad=load,
        ksi=xi,
        f=load * math.pow(xi, 2 / 3),
    )
    if not math.isnan(governing.slope):
        oblique = obliqueness_factor(wave.angle, row.job.design)
        row.values["f_beta"] = oblique if settings.wave_direction else 1.0
        if is_offshore(wave.angle):
            row.report(Caution.OFFSHORE_WAVES)
    if wave.angle > 89:
        row.report(Caution.GRAZING_WAVES)
    if wave.hs == row.climate.minimum_hs:
        row.note("Golfhoogte op het ingestelde minimum")


def show_no_load(row: Row) -> None:
    """What the original leaves in these columns when there is nothing to calculate."""
    row.values.update(dict.fromkeys(FRONT_COLUMNS, 0.0))
    if row.shape.is_outer:
        row.values.update(dict.fromkeys(FACTOR_COLUMNS, 1.0), **dict.fromkeys(HEAD_COLUMNS, 0.0))
    if row.stone.on_filter or row.stone.type is Type.RUBBLE:
        row.values.update(f_b=NAN, f_sklap=NAN, f_sfront=NAN)


def show_front(row: Row, sea: Sea) -> None:
    values = (sea.foot_depth / sea.slope, sea.trough, sea.front_steepness)
    # An inner slope is taken to lie just under the water line, so it is never too high.
    too_high = not row.shape.is_inner and height_score(row) is not None
    has_values = not too_high and not math.isnan(row.run_up)
    row.values.update(zip(FRONT_COLUMNS, values if has_values else (0.0,) * 3, strict=True))


def fill_load_columns(place: Place, level: float, wave: Wave) -> Search[None]:
    """For a row of the outer slope. `wave` has its design factors."""
    row, sea = place.row, place.sea(level, wave)
    if sea is None:
        show_no_load(row)
        return
    show_front(row, sea)
    if row.stone.is_rock:
        row.values["f_beta"] = rock_angle_factor(row, sea)
    elif not is_loaded(place, sea):
        return
    by_impacts = impacts_set_duration(row, row.stone.leakage)
    exposure = expose(place, sea, by_impacts, row.number("bberm"))
    duration = rock_duration(row, sea) if row.stone.is_rock else exposure.duration
    factors = (
        *exposure.position,
        exposure.load_factor,
        exposure.impact_factor,
        exposure.front_factor,
    )
    row.values.update(zip(FACTOR_COLUMNS, factors, strict=True), **dict.fromkeys(HEAD_COLUMNS, 0.0))
    row.values.update(t_belast=duration, t_copybelast=duration if duration <= 1000 else None)
    # Quirk: on ONTWERP four of the columns lack the design factor on the period.
    period = row.governing.tp_used
    seas = [sea] if sea.tp == period else [sea, sea.with_period(period)]
    if row.stone.open_on_filter:
        yield from _fill_head_columns(place, seas, exposure)
    if not (row.stone.is_rock or is_loaded(place, seas[-1])):
        row.values.update(dict.fromkeys(_WITHOUT_PERIOD_FACTOR, NAN))


def _fill_head_columns(place: Place, seas: list[Sea], exposure: Exposure) -> Search[None]:
    row = place.row
    attempt = Attempt.as_built(row, reported=True)._replace(dam_factor=row.number("f_havendam"))
    requests = [request_uplift(attempt, place, sea, exposure) for sea in seas]
    yield requests
    factored, unfactored = requests[0].detail, requests[-1].detail
    assert factored and unfactored
    row.values.update(factored.columns)
    row.values.update({name: unfactored.columns[name] for name in _WITHOUT_PERIOD_FACTOR})
