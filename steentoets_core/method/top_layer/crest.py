"""The top layer of the crest and the inner slope, under overtopping waves. Section 6.2."""

from __future__ import annotations

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import EPS, NAN, NOT_LOADED, cosine, round_level, sine
from steentoets_core.method.loads.boundary import warn_about_waves
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.run_up import berm_effect, run_up_height
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Governing, Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.attempt import Attempt
from steentoets_core.method.top_layer.governing_level import dam_factor
from steentoets_core.method.top_layer.load_columns import show_front, show_no_load, show_waves
from steentoets_core.method.top_layer.open_stone import bisect_thickness
from steentoets_core.method.top_layer.outer import warn_about_slope
from steentoets_core.method.top_layer.place import mirrored_place, real_place
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.method.top_layer.stability import any_revetment, bare_revetment
from steentoets_core.model.results import Score
from steentoets_core.model.trace import TriedLevel

_WITHOUT_FILTER = (Type.ON_GEOTEXTILE, Type.ON_CLAY, Type.MAT_ON_GEOTEXTILE, Type.MAT_ON_CLAY)


class Overtopping(NamedTuple):
    gt: float
    to: float
    verdict: Score | None  # provisional: it steers the search, and is not the score
    mirrored: bool = False


_UNLOADED = Overtopping(NOT_LOADED, NOT_LOADED, Score.GOOD)


def is_above_run_up(row: Row) -> bool:
    return row.section.crest_level - row.section.design_level >= row.run_up


def is_uneven(row: Row) -> bool:
    return (row.segment.unevenness or 0.0) > 0.11 * row.stone.thickness - EPS


def lies_sheltered(row: Row, level: float, hs: float, for_score: bool = False) -> bool:
    """Whether an inner segment lies too deep to be loaded.

    Quirk: two of the documented conditions compare its top with the freeboard, not with a level.
    """
    freeboard, top = row.section.crest_level - level, row.shape.top
    ratio = freeboard / hs
    return row.shape.is_inner and (
        (top < level - hs / 2 and (ratio > 0.5 or -0.5 < ratio <= 0))
        or (top < freeboard - hs and (ratio > 0 or for_score))
        or (top < freeboard - hs / 2 and ratio <= -0.5)
    )


def calculate_crest(row: Row) -> Search[None]:
    """A generator from the start, so that the guard of a search covers its set-up too."""
    yield from CrestSearch(row).calculate()


class CrestSearch:
    def __init__(self, row: Row) -> None:
        self.row = row
        self.place = real_place(row)
        self.mirror = mirrored_place(row) if row.shape.is_inner else None
        stone = row.stone
        closed = stone.grouted or stone.type in _WITHOUT_FILTER
        self.reduction = 1.2 if closed else 1.0  # f_damBB
        self.attempt = Attempt(row, stone.thickness, 1.0 if closed else stone.leakage)

    def calculate(self) -> Search[None]:
        """Fill `row.governing`."""
        row = self.row
        searches = not is_above_run_up(row) and row.stone.type not in (
            Type.RUBBLE,
            Type.GRASS_BLOCKS,
        )
        level = (yield from self._find_level()) if searches else row.section.design_level
        wave = self._settle_on(level)
        result = yield from self._at(level, wave, self.attempt._replace(reported=True))
        governing = row.governing
        governing.stability, governing.doubt = result[:2] if searches else _UNLOADED[:2]
        warns = row.shape.kind is not Kind.CREST or row.job.edition.head_warning_on_crest
        if searches and warns and result.verdict is Score.GOOD:
            row.report(Caution.DAM_HEAD)
        if is_above_run_up(row):
            row.note("Niet belast: de golfoploop haalt de kruin niet")
        governing.surplus = self._surplus(level, wave.hs)
        if result.mirrored and row.stone.type is Type.RUBBLE and row.grout_too_shallow:
            governing.surplus = NAN  # as on the outer slope, whose calculation has the last word
        if row.stone.open_on_filter and self.mirror:
            sea = self.mirror.sea(level, wave)
            assert sea is not None
            if searches and result.verdict is not Score.GOOD:
                attempt = self.attempt.thicker()._replace(dam_factor=row.number("f_havendam"))
                thicker = yield from bare_revetment(attempt, self.mirror, sea)
                governing.doubt = max(governing.doubt, thicker.gt)
            if result.mirrored and not row.stone.has_overlay:
                governing.surplus = yield from self._mirrored_surplus(sea)

    def try_level(self, level: float) -> Search[Overtopping]:
        wave = self.row.search_climate.at(level).factored(self.row.job.factors)
        return self._at(level, wave, self.attempt)

    def _find_level(self) -> Search[float]:
        """Descend from the design level. Quirk: the first local minimum ends the search."""
        row, section = self.row, self.row.section
        previous, previous_level, tried = _UNLOADED, section.design_level, []
        for step in range(101):
            level = round_level(section.design_level - 0.2 * step)
            result = yield from self.try_level(level)
            tried.append(TriedLevel(level, result.gt))
            if result.gt > previous.gt + EPS:
                level = previous_level
                break
            failed = result.to < 1 - EPS or previous.verdict is Score.INSUFFICIENT
            if failed or level - 0.2 < section.crest_level - EPS:
                break
            previous, previous_level = result, level
        row.trace.levels = tried
        return level

    def _settle_on(self, level: float) -> Wave:
        row, shore = self.row, self.place.shore
        wave, factored = row.climate.at(level), warn_about_waves(row, level)
        if factored.hs <= 0:
            raise ArithmeticError("the design value of the wave height must be positive")
        slope = shore.fictitious_slope(level, factored.hs)
        if row.shape.is_inner:
            slope = (self.mirror and self.mirror.mirrored_slope) or NAN
        row.governing = Governing(level, wave.hs, wave.tp, wave.tp, slope)
        show_waves(row, wave)
        show_no_load(row)
        if slope > 0:
            show_front(row, Sea(shore, level, factored, slope))
        if not row.shape.is_inner:
            warn_about_slope(row, shore.outer.fictitious_slope(level, factored.hs))
        row.values["f_havendam"] = dam_factor(row, level, factored.hs)
        return factored

    def _at(self, level: float, wave: Wave, attempt: Attempt) -> Search[Overtopping]:
        row = self.row
        freeboard = (row.section.crest_level - level) / wave.hs
        if freeboard <= -3 or lies_sheltered(row, level, wave.hs):
            attempt.note("Niet belast: diep onder water")
            return _UNLOADED
        load = wave.hs / (self.place.delta * attempt.thickness)
        lower, upper = self._limits(freeboard, dam_factor(row, level, wave.hs))
        attempt.show("Kruinhoogte boven water, gedeeld door Hs", freeboard)
        attempt.show("Belasting Hs/ΔD", load, "-", "6.10")
        attempt.show("Toelaatbare Hs/ΔD", lower, "-", "6.8")
        gt, to = lower / load, upper / load
        verdict = self._verdict(gt, to, level, wave)
        if verdict or row.shape.kind is Kind.CREST:
            return Overtopping(gt, to, verdict or Score.ADVANCED)
        sea = self.mirror and self.mirror.sea(level, wave)
        if not (self.mirror and sea):
            return Overtopping(gt, to, None)
        attempt.note("Binnentalud ook berekend als buitentalud; de hoogste stabiliteit telt")
        outer = yield from any_revetment(attempt, self.mirror, sea)
        gt, to = (max(a, b) if b < NOT_LOADED else a for a, b in ((gt, outer.gt), (to, outer.to)))
        return Overtopping(gt, to, self._mirrored_verdict(outer.gt, outer.to), mirrored=True)

    def _limits(self, freeboard: float, dam: float) -> tuple[float, float]:
        """The Hs/ΔD at g/t and at t/o, between leakage lengths of 0.4 and 1 m. Eq. (6.2)-(6.9)."""

        def curve(least: float, growth: float, most: float) -> float:
            return min(
                least + growth * (freeboard + 1) ** 3 if freeboard >= -1 else least / dam, most
            )

        short = curve(2.8, 3.2, 15), curve(5, 6, 20)
        long = curve(1.8, 2.7, 15), curve(3.8, 7, 20)
        if self.row.shape.kind in (Kind.INNER_BERM, Kind.LOWER_INNER_SLOPE):
            long = min(3 + 4 * freeboard**3, 15), min(7 + 8 * freeboard**3, 20)
        share = (max(self.attempt.leakage, 0.4) - 0.4) / 0.6
        lower = short[0] + share * (long[0] / self.reduction - short[0])
        return lower, short[1] + share * (long[1] * self.reduction - short[1])

    def _verdict(self, gt: float, to: float, level: float, wave: Wave) -> Score | None:
        row = self.row
        if gt > 1 and (not is_uneven(row) or level > row.section.crest_level):
            return Score.GOOD
        if not is_uneven(row) or row.stone.grouted or row.shape.kind is Kind.INNER_BERM:
            return None
        holds = self.bears_unevenness(level, wave)
        if holds and gt > 1:
            return Score.GOOD
        if holds and row.shape.is_inner:
            return None
        return Score.INSUFFICIENT if to < 1 else Score.ADVANCED

    def bears_unevenness(self, level: float, wave: Wave) -> bool:
        """Whether a protruding stone stays in place in the overtopping flow. Eq. (6.13)-(6.22)."""
        row, stone = self.row, self.row.stone
        extend = row.job.edition.run_up_extends_slopes
        berm = berm_effect(self.place.shore.outer.shapes, level, wave.hs, extend)
        flow = run_up_height(row.number("tana_oploop"), wave, berm.factor(wave.hs))
        if row.shape.kind is Kind.CREST:
            flow -= row.section.crest_level - level
        step, width, slope = row.segment.unevenness or 0.0, stone.block_width, abs(row.shape.slope)
        push = 4.5 * step if step <= 0.2 * width else 0.9 * width * (2 - width / (5 * step))
        weight = (
            2 * self.place.delta * stone.thickness * width * (cosine(slope) + 0.5 * sine(slope))
        )
        return bool(0.9 * flow < weight / (push - 0.5 * stone.thickness))

    def _mirrored_verdict(self, gt: float, to: float) -> Score | None:
        stone = self.row.stone
        if stone.open_on_filter and not stone.has_overlay:
            return None
        if gt > 1:
            return Score.ADVANCED if stone.on_filter and self.row.grout_too_shallow else Score.GOOD
        # Quirk: the original misses a failure of type 1 here.
        fails = to < 1 and (stone.type is not Type.ON_GEOTEXTILE or stone.has_overlay)
        return Score.INSUFFICIENT if fails else Score.ADVANCED

    def _surplus(self, level: float, hs: float) -> float:
        """Eq. (6.23) and (6.24)."""
        row, thickness = self.row, self.row.stone.thickness
        surplus = thickness * (1 - 1 / row.governing.stability)
        if level <= row.section.crest_level:
            return min(surplus, thickness - (row.segment.unevenness or 0.0) / 0.11)
        return surplus

    def _mirrored_surplus(self, sea: Sea) -> Search[float]:
        assert self.mirror is not None
        built = yield from bare_revetment(self.attempt, self.mirror, sea)
        thicker_gt = math.inf
        if built.gt <= 1:
            thicker_gt = (yield from bare_revetment(self.attempt.thicker(), self.mirror, sea)).gt
        passes = built.gt > 1, thicker_gt > 1
        return (yield from bisect_thickness(self.attempt, self.mirror, sea, passes))
