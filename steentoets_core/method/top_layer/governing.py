"""The top layer at its governing water level: what this stage hands on."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.loads import wave_formulas
from steentoets_core.method.loads.duration import SHORT_LEAKAGE, rock_duration
from steentoets_core.method.loads.sea import Sea, describe_breakers
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.top_layer_input import pba_property
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.kernel import Request, Stones
from steentoets_core.method.top_layer.place import Place, height_score
from steentoets_core.method.top_layer.rock import rock_angle_factor
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.model.trace import TriedLevel, WaveShapes


class GoverningWaves(NamedTuple):
    """Section 5.1.5."""

    level: float = NAN
    hs: float = NAN  # without design factors, like both periods
    tp: float = NAN
    angle: float = NAN
    tp_used: float = NAN  # shortened to ξ = 2 if that governs
    slope: float = NAN  # fictitious
    xi: float = NAN
    angle_factor: float = NAN  # f_β
    load: float = NAN  # Hs/ΔD
    f: float = NAN  # ξ^(2/3)·Hs/ΔD


class Factors(NamedTuple):
    """As in `Exposure`."""

    berm: float = NAN
    above_water: float = NAN
    may_fail: float = NAN
    load_factor: float = NAN
    impact_factor: float = NAN
    front_factor: float = NAN


class GoverningLoad(NamedTuple):
    """The original finds this anew, on the real geometry and with the berm of the run-up.

    So these need not be the values behind g/t; `Trace` holds those.
    """

    is_loaded: bool = False
    front: Sequence[float] = (NAN,) * 3  # x_s, φ_min and tanθ_f of the high front
    factors: Factors = Factors()
    duration: float = NAN  # [h]
    shapes: WaveShapes = WaveShapes(*(NAN,) * 8)
    peaks: Sequence[float] = (NAN,) * 5  # φ_wmax of each load case
    at_rest: float = NAN  # f_gtm
    loose_block: float = NAN  # f_gtlos


class TopLayer(NamedTuple):
    waves: GoverningWaves = GoverningWaves()
    load: GoverningLoad = GoverningLoad()
    stability: float = NAN  # g/t
    doubt: float = NAN  # t/o
    surplus: float = NAN  # of thickness, under waves [m]
    dam_factor: float = 1.0  # f_havendam
    levels: Sequence[TriedLevel] = ()
    shortened: bool = False  # whether the governing level has the ξ = 2 period
    weakest_coarse_level: float | None = None  # which a search tries for any thickness
    lifted_as_blocks: bool = False  # PBA that was calculated as loose stone


_NO_HEADS: tuple[WaveShapes, Sequence[float]] = WaveShapes(*(0.0,) * 8), (0.0,) * 5


def describe_waves(
    row: PreparedRow, level: float, tp_used: float, slope: float, log: Log
) -> GoverningWaves:
    """The waves at the governing `level`, with ξ_op, Hs/ΔD and F. Eq. (5.8)-(5.10)."""
    stone, rules, climate = row.revetment.stone, row.rules, row.site.waves.climate
    wave, weight = climate.at(level), stone.delta * stone.thickness
    if stone.has_overlay:
        weight += pba_property("relative_density", rules, log) * (row.segment.pba_thickness or 0)
    load, angle_factor = wave.hs / weight if weight else NAN, NAN
    xi = wave_formulas.breaker_parameter(slope, *wave.factored(rules.factors)[:2])
    if not math.isnan(slope):
        is_oblique = wave.angle and rules.settings.wave_direction
        angle_factor = (
            wave_formulas.obliqueness_factor(wave.angle, rules.design) if is_oblique else 1.0
        )
        if wave.angle > 90 and wave_formulas.is_offshore(wave.angle):
            log.report(Caution.OFFSHORE_WAVES)
        if stone.is_rock and row.site.shape.is_outer:
            angle_factor = rock_angle_factor(row, wave.angle)
    if wave.angle > 89:
        log.report(Caution.GRAZING_WAVES)
    if wave.hs == climate.minimum_hs:
        log.note("Golfhoogte op het ingestelde minimum")
    f = load * math.pow(xi, 2 / 3)
    return GoverningWaves(level, *wave, tp_used, slope, xi, angle_factor, load, f)


def warn_about_slope(row: PreparedRow, bare_slope: float, slope: float, log: Log) -> None:
    """The fictitious slope before and after its design factor."""
    if bare_slope > 0.5 and len(row.site.profile.outer) > 1:
        log.report(Caution.STEEP_FICTITIOUS_SLOPE)
    if slope < 0.09:
        log.report(Caution.FLAT_FICTITIOUS_SLOPE)


def no_load(row: PreparedRow) -> GoverningLoad:
    """What the original leaves when there is nothing to calculate."""
    if not row.site.shape.is_outer:
        return GoverningLoad(front=(0.0,) * 3)
    wear = NAN if row.revetment.on_filter or row.revetment.type is Type.RUBBLE else 1.0
    return GoverningLoad(
        False, (0.0,) * 3, Factors(1.0, 1.0, 1.0, wear, wear, wear), NAN, *_NO_HEADS
    )


def describe_front(row: PreparedRow, sea: Sea) -> Sequence[float]:
    site = row.site
    # An inner slope is taken to lie just under the water line, so it is never too high.
    if (height_score(row) and not site.shape.is_inner) or math.isnan(row.run_up.height):
        return (0.0,) * 3
    shallow = row.rules.switches.shallow_foreshores
    found = describe_breakers(sea, site.design_level, site.foreshore, shallow)
    return found.foot_depth / sea.slope, found.trough, found.front_steepness


def describe_load(place: Place, sea: Sea, true_period: float) -> Search[GoverningLoad]:
    """For a row of the outer slope. `true_period` has no design factor."""
    row, revetment = place.row, place.row.revetment
    if not sea.has_slope():
        return no_load(row)
    sea, front, is_rock = (
        sea._replace(berm_width=row.run_up.berm.width),
        describe_front(row, sea),
        revetment.stone.is_rock,
    )
    is_open, leakage = revetment.open_on_filter, row.leakage.length
    by_impacts = revetment.type is Type.RUBBLE or (is_open and leakage <= SHORT_LEAKAGE)
    stones = [Stones(row.sizes.thickness, leakage)] if is_open else []
    requests = [Request(place, [sea], by_impacts, bool(row.on_dam), stones, True)]
    if sea.tp != true_period:  # quirk: on ONTWERP four of the peaks lack the factor on the period
        other = [each._replace(period=true_period) for each in stones]
        requests.append(Request(place, [sea], by_impacts, bool(row.on_dam), other, True))
        requests.append(Request(place, [sea.with_period(true_period)], by_impacts))
    yield requests
    (load,) = requests[0].exposures
    if not (load.is_loaded or is_rock):
        return GoverningLoad(False, front)
    factors = Factors(
        load.berm,
        load.above_water,
        load.may_fail,
        load.load_factor,
        load.impact_factor,
        load.front_factor,
    )
    duration = rock_duration(row.site, sea, row.rules) if is_rock else load.duration
    (shapes, peaks), loose = _NO_HEADS, (NAN, NAN)
    if uplifts := [uplift for request in requests for uplift in request.uplifts]:
        shapes, peaks = uplifts[0].waves, (uplifts[0].peak[0], *uplifts[-1].peak[1:])
        loose = uplifts[0].loose[0], uplifts[0].loose_block
    if not (is_rock or requests[-1].is_loaded[0]):
        peaks = (peaks[0], NAN, NAN, NAN, NAN)
    return GoverningLoad(True, front, factors, duration, shapes, peaks, *loose)
