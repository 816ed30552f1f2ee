"""The top layer of the crest and the inner slope, under overtopping waves. Section 6.2."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import EPS, NAN, NOT_LOADED, cosine, round_level, sine
from steentoets_core.method.loads.boundary import checked_waves
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.exposure import dam_factor
from steentoets_core.method.loads.run_up import berm_effect, run_up_height
from steentoets_core.method.loads.sea import Sea, sea_on
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer import governing, pba
from steentoets_core.method.top_layer.attempt import Attempt, only, thicker
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.open_stone import bisect_thickness
from steentoets_core.method.top_layer.place import Place, design_delta, mirrored_place, real_shore
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.method.top_layer.stability import any_revetment, bare_revetment
from steentoets_core.model.results import Score
from steentoets_core.model.trace import TriedLevel

_WITHOUT_SEARCH = (Type.RUBBLE, Type.GRASS_BLOCKS)
_WITHOUT_FILTER = (Type.ON_GEOTEXTILE, Type.ON_CLAY, Type.MAT_ON_GEOTEXTILE, Type.MAT_ON_CLAY)


class Overtopping(NamedTuple):
    gt: float
    to: float
    verdict: Score | None  # provisional: it steers the search, and is not the score
    mirrored: bool = False


_UNLOADED = Overtopping(NOT_LOADED, NOT_LOADED, Score.GOOD)


def overtopping_limits(
    freeboard: float, leakage: float, reduction: float, is_low_inner: bool
) -> tuple[float, float]:
    """Hs/ΔD [-] at g/t and at t/o, for a crest at `freeboard`·Hs above water. Eq. (6.2)-(6.9).

    They are known at leakage lengths of 0.4 and 1 m. `reduction` is f_damBB.

    >>> [round(limit, 2) for limit in overtopping_limits(0, 0.7, 1, False)]
    [5.25, 10.9]
    """

    def curve(least: float, growth: float, most: float) -> float:
        if freeboard < -1:
            return min(least / float(dam_factor(freeboard)), most)
        return min(least + growth * (freeboard + 1) ** 3, most)

    short, long = (curve(2.8, 3.2, 15), curve(5, 6, 20)), (curve(1.8, 2.7, 15), curve(3.8, 7, 20))
    if is_low_inner:
        long = min(3 + 4 * freeboard**3, 15), min(7 + 8 * freeboard**3, 20)
    share = (max(leakage, 0.4) - 0.4) / 0.6
    lower = short[0] + share * (long[0] / reduction - short[0])
    return lower, short[1] + share * (long[1] * reduction - short[1])


def bearable_flow(step: float, thickness: float, width: float, delta: float, slope: float) -> float:
    """The velocity head [m] that a stone bears if it protrudes by `step` [m]. Eq. (6.17)-(6.22)."""
    push = 4.5 * step if step <= 0.2 * width else 0.9 * width * (2 - width / (5 * step))
    weight: float = 2 * delta * thickness * width * (cosine(slope) + 0.5 * sine(slope))
    return weight / (push - 0.5 * thickness)


def bears_unevenness(row: PreparedRow, level: float, wave: Wave) -> bool:
    """Whether a protruding stone stays in place in the overtopping flow. Eq. (6.13)-(6.16)."""
    site, revetment = row.site, row.revetment
    berm = berm_effect(site.profile.outer, level, wave.hs, row.rules.edition.run_up_extends_slopes)
    flow = run_up_height(row.run_up.slope, wave, berm.factor(wave.hs))
    if site.shape.kind is Kind.CREST:
        flow -= site.freeboard(level)
    sizes = revetment.segment.unevenness or 0.0, row.sizes.thickness, revetment.stone.block_width
    return 0.9 * flow < bearable_flow(*sizes, design_delta(row), abs(site.shape.slope))


def is_above_run_up(row: PreparedRow) -> bool:
    return row.site.freeboard(row.site.design_level) >= row.run_up.height


def is_uneven(row: PreparedRow) -> bool:
    return (row.revetment.segment.unevenness or 0.0) > 0.11 * row.sizes.thickness - EPS


def lies_sheltered(site: Site, level: float, hs: float, for_score: bool = False) -> bool:
    """Whether an inner segment lies too deep to be loaded. Section 6.2.

    Quirk: two of the documented conditions compare its top with the freeboard, not with a level.
    """
    freeboard, top = site.freeboard(level), site.shape.top
    ratio = freeboard / hs
    return site.shape.is_inner and (
        (top < level - hs / 2 and (ratio > 0.5 or -0.5 < ratio <= 0))
        or (top < freeboard - hs and (ratio > 0 or for_score))
        or (top < freeboard - hs / 2 and ratio <= -0.5)
    )


class CrestSearch:
    def __init__(self, row: PreparedRow) -> None:
        self.row, self.site, self.delta = row, row.site, design_delta(row)
        self.mirror = mirrored_place(row) if row.site.shape.is_inner else None
        closed = row.revetment.stone.grouted or row.revetment.type in _WITHOUT_FILTER
        self.reduction = 1.2 if closed else 1.0  # f_damBB
        self.attempt = Attempt(row.sizes.thickness, 1.0 if closed else row.leakage.length)
        self._was_mirrored = False

    def calculate(self, log: Log) -> Search[TopLayer]:
        """The top layer at the level that governs it. Section 6.2."""
        row, revetment = self.row, self.row.revetment
        searches = not is_above_run_up(row) and revetment.type not in _WITHOUT_SEARCH
        level, tried = (yield from self._find_level()) if searches else (self.site.design_level, [])
        top, wave = self._settle_on(level, log)
        result = yield from self._at(level, wave, self.attempt._replace(log=log))
        stability, doubt = result[:2] if searches else _UNLOADED[:2]
        warns = self.site.shape.kind is not Kind.CREST or row.rules.edition.head_warning_on_crest
        if searches and warns and result.verdict is Score.GOOD:
            log.report(Caution.DAM_HEAD)
        if is_above_run_up(row):
            log.note("Niet belast: de golfoploop haalt de kruin niet")
        surplus = self._surplus(level, stability)
        if result.mirrored and revetment.type is Type.RUBBLE and row.grout_too_shallow:
            surplus = NAN  # as on the outer slope, whose calculation has the last word
        if revetment.open_on_filter and self.mirror:
            sea = self.mirror.sea(level, wave)
            if searches and result.verdict is not Score.GOOD:
                thick = only((yield from bare_revetment(thicker(row, True), self.mirror, [sea])))
                doubt = max(doubt, thick.gt)
            if result.mirrored and not revetment.stone.has_overlay:
                surplus = yield from self._mirrored_surplus(self.mirror, sea)
        lifted = self._was_mirrored and revetment.type is Type.PBA and pba.can_be_lifted(revetment)
        found = top._replace(stability=stability, doubt=doubt, surplus=surplus)
        return found._replace(levels=tried, lifted_as_blocks=lifted)

    def try_level(self, level: float) -> Search[Overtopping]:
        wave = self.site.waves.search_climate.at(level).factored(self.row.rules.factors)
        return self._at(level, wave, self.attempt)

    def _find_level(self) -> Search[tuple[float, list[TriedLevel]]]:
        """Descend from the design level. Quirk: the first local minimum ends the search."""
        previous, previous_level, tried = _UNLOADED, self.site.design_level, []
        for step in range(1 if self.row.rules.settings.fixed_water_level else 101):
            level = round_level(self.site.design_level - 0.2 * step)
            result = yield from self.try_level(level)
            tried.append(TriedLevel(level, result.gt))
            if result.gt > previous.gt + EPS:
                return previous_level, tried
            failed = result.to < 1 - EPS or previous.verdict is Score.INSUFFICIENT
            if failed or level - 0.2 < self.site.profile.crest_level - EPS:
                break
            previous, previous_level = result, level
        return level, tried

    def _settle_on(self, level: float, log: Log) -> tuple[TopLayer, Wave]:
        """The waves and the load at the governing level, and the waves with their factors."""
        row, climate, shore = self.row, self.site.waves.climate, real_shore(self.row)
        wave, is_inner = checked_waves(climate, level, row.rules, log), self.site.shape.is_inner
        if wave.hs <= 0:
            raise ArithmeticError("the design value of the wave height must be positive")
        sea = shore.sea(level, wave)
        if is_inner:
            sea = sea_on((self.mirror and self.mirror.mirrored_slope) or NAN, level, wave)
        waves = governing.describe_waves(row, level, climate.at(level).tp, sea.slope, log)
        load = governing.no_load(row)
        if sea.slope > 0 and sea.has_slope():
            load = load._replace(front=governing.describe_front(row, sea))
        if not is_inner:
            governing.warn_about_slope(
                row, shore.outer.fictitious_slope(level, wave.hs), sea.slope, log
            )
        return TopLayer(
            waves, load, dam_factor=dam_factor(self.site.freeboard(level) / wave.hs)
        ), wave

    def _at(self, level: float, wave: Wave, attempt: Attempt) -> Search[Overtopping]:
        """g/t and t/o of a crest or an inner slope at one water level. Eq. (6.10)-(6.12)."""
        kind, freeboard = self.site.shape.kind, self.site.freeboard(level) / wave.hs
        if freeboard <= -3 or lies_sheltered(self.site, level, wave.hs):
            attempt.note("Niet belast: diep onder water")
            return _UNLOADED
        load = wave.hs / (self.delta * attempt.thickness)
        is_low = kind in (Kind.INNER_BERM, Kind.LOWER_INNER_SLOPE)
        lower, upper = overtopping_limits(freeboard, attempt.leakage, self.reduction, is_low)
        attempt.show("Kruinhoogte boven water, gedeeld door Hs", freeboard)
        attempt.show("Belasting Hs/ΔD", load, "-", "6.10")
        attempt.show("Toelaatbare Hs/ΔD", lower, "-", "6.8")
        gt, to = lower / load, upper / load
        verdict = self._verdict(gt, to, level, wave)
        if verdict or kind is Kind.CREST:
            return Overtopping(gt, to, verdict or Score.ADVANCED)
        if not self.mirror:
            return Overtopping(gt, to, None)
        attempt.note("Binnentalud ook berekend als buitentalud; de hoogste stabiliteit telt")
        self._was_mirrored = True
        outer = only(
            (yield from any_revetment(attempt, self.mirror, [self.mirror.sea(level, wave)]))
        )
        gt, to = (max(a, b) if b < NOT_LOADED else a for a, b in ((gt, outer.gt), (to, outer.to)))
        return Overtopping(gt, to, self._mirrored_verdict(outer.gt, outer.to), mirrored=True)

    def _verdict(self, gt: float, to: float, level: float, wave: Wave) -> Score | None:
        row, shape = self.row, self.site.shape
        if gt > 1 and (not is_uneven(row) or level > self.site.profile.crest_level):
            return Score.GOOD
        if not is_uneven(row) or row.revetment.stone.grouted or shape.kind is Kind.INNER_BERM:
            return None
        holds = bears_unevenness(row, level, wave)
        if holds and gt > 1:
            return Score.GOOD
        if holds and shape.is_inner:
            return None
        return Score.INSUFFICIENT if to < 1 else Score.ADVANCED

    def _mirrored_verdict(self, gt: float, to: float) -> Score | None:
        revetment, has_overlay = self.row.revetment, self.row.revetment.stone.has_overlay
        if revetment.open_on_filter and not has_overlay:
            return None
        if gt > 1:
            return (
                Score.ADVANCED if revetment.on_filter and self.row.grout_too_shallow else Score.GOOD
            )
        # Quirk: the original misses a failure of type 1 here.
        fails = to < 1 and (revetment.type is not Type.ON_GEOTEXTILE or has_overlay)
        return Score.INSUFFICIENT if fails else Score.ADVANCED

    def _surplus(self, level: float, stability: float) -> float:
        """The surplus of thickness [m]. Eq. (6.23) and (6.24)."""
        thickness, unevenness = self.attempt.thickness, self.row.revetment.segment.unevenness or 0.0
        surplus = thickness * (1 - 1 / stability)
        is_dry = level <= self.site.profile.crest_level
        return min(surplus, thickness - unevenness / 0.11) if is_dry else surplus

    def _mirrored_surplus(self, mirror: Place, sea: Sea) -> Search[float]:
        built, thick = only((yield from bare_revetment(self.attempt, mirror, [sea]))).gt, math.inf
        if built <= 1:
            thick = only((yield from bare_revetment(thicker(self.row), mirror, [sea]))).gt
        return (yield from bisect_thickness(mirror, [sea], [(built > 1, thick > 1)]))[0]
