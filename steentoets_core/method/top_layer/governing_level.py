"""The search for the water level at which the top layer is least stable. Section 5.1.1.

The original tries levels in three stages and can miss the true minimum. Its path decides the
result, so it is followed exactly.
"""

from __future__ import annotations

import math
from collections.abc import Generator
from operator import attrgetter

from steentoets_core.basics.numerics import EPS, NOT_LOADED, round_level
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.wave_formulas import period_at_breaker_two
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer.attempt import Attempt
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.method.top_layer.uplift.clamping import LEVEL_FOR_ZERO
from steentoets_core.model.trace import TriedLevel

Proposals = Generator[float, float, None]
"""Yields levels to try, and is sent each back as it was listed."""

FINE_STEP = 0.05  # [m]
AS_GOOD_AS_EQUAL = 0.001  # within this much g/t, the design level is preferred
CLEAR_FAILURE = 1 - 2 * AS_GOOD_AS_EQUAL  # a g/t that this preference cannot lift above 1
MOST_LEVELS = 1000  # below low water the original does not count its steps, and can hang


def dam_factor(row: Row, level: float, hs: float) -> float:
    """f_havendam [-]: a dam whose crest lies deep under water takes less load. Eq. (6.1)."""
    freeboard = (row.section.crest_level - level) / hs
    return 1.0 if freeboard >= -1 else 0.2 + 0.8 * math.exp(1.4 * (0.8 + freeboard) ** 3)


def lowest_level(row: Row) -> float | None:
    """The level at which the search ends for rock and PBA; for other types it follows the waves."""
    if row.stone.type not in (Type.ROCK, Type.PBA):
        return None
    return row.shape.top if row.is_toe_berm else row.shape.bottom


class LevelSearch:
    def __init__(self, revetment: OuterRevetment) -> None:
        self.revetment = revetment
        self.row = row = revetment.row
        self.attempt = Attempt.as_built(row)
        self.design_level = row.section.design_level
        self.highest = self.design_level + (0.2 if row.shape.bottom < self.design_level else 0)
        self.lowest = self.weakest_coarse_level = self.highest
        self.entries: list[TriedLevel] = []
        self.known: dict[float, list[TriedLevel] | Exception] = {}
        job, stone = row.job, row.stone
        allowed = job.switches.refinements_2010 and job.settings.shorten_period
        self._may_shorten = allowed and stone.open_on_filter and stone.leakage < 1
        self._weight = stone.thickness * (job.factors.density.into(stone.density) / 1025 - 1)

    def find(self) -> Search[TriedLevel]:
        yield from self._walk(self._coarse_levels(), stops_when_hopeless=True)
        self.lowest = self.entries[-1].level
        self.weakest_coarse_level = min(self.entries, key=attrgetter("stability")).level
        plain = [entry for entry in self._at_design_level() if not entry.shortened]
        if len(self.entries) > 1:
            yield from self._walk(self._fine_levels(*self._window_around_minimum()))
        jump = self._first_jump()
        if jump is not None:
            yield from self._walk(self._fine_levels(jump, 5))
        best = self._least_stable()
        shortened = [entry for entry in self._at_design_level() if entry.shortened]
        for entry in shortened[-1:] + plain[-1:]:
            if abs(best.stability - entry.stability) < AS_GOOD_AS_EQUAL:
                best = entry._replace(level=self.design_level)
        return best

    def try_level(self, level: float) -> Search[list[TriedLevel]]:
        """The entry of one level, and a second one if the period for ξ = 2 is worth a trial."""
        row, attempt = self.row, self.attempt
        wave = row.search_climate.at(level)
        if row.job.design:
            wave = wave.factored(row.job.factors)
        if row.on_dam:
            if row.section.crest_level - level <= -3 * wave.hs:
                return [TriedLevel(level, NOT_LOADED)]
            factor = dam_factor(row, level, wave.hs)
            attempt = Attempt(row, attempt.thickness, attempt.leakage, factor)
        stability = self.revetment.stability
        if abs(level) < EPS:
            return (yield from self._try_zero(attempt, level, wave))
        shorter = self._shorter_wave(level, wave)
        if shorter is None:
            return [TriedLevel(level, (yield from stability(attempt, level, wave)).gt)]
        plain, short = yield from together([stability(attempt, level, w) for w in (wave, shorter)])
        return [TriedLevel(level, plain.gt), TriedLevel(level, short.gt, True)]

    def _try_zero(self, attempt: Attempt, level: float, wave: Wave) -> Search[list[TriedLevel]]:
        """Quirk: clamping moves this level, so the second entry has to wait for the first."""
        result = yield from self.revetment.stability(attempt, level, wave)
        level = LEVEL_FOR_ZERO if result.clamped_at_zero else level
        entries = [TriedLevel(level, result.gt)]
        if shorter := self._shorter_wave(level, wave):
            result = yield from self.revetment.stability(attempt, level, shorter)
            level = LEVEL_FOR_ZERO if result.clamped_at_zero else level
            entries.append(TriedLevel(level, result.gt, True))
        return entries

    def _shorter_wave(self, level: float, wave: Wave) -> Wave | None:
        if self._may_shorten and level > self.row.shape.bottom and wave.hs / self._weight > 1.5:
            sea = self.revetment.place.sea(level, wave)
            if sea and sea.xi > 2:
                return Wave(wave.hs, period_at_breaker_two(sea.slope, wave.hs), wave.angle)
        return None

    def _walk(self, proposals: Proposals, stops_when_hopeless: bool = False) -> Search[None]:
        """Try all levels of a stage at once; only a level of 0 can change those after it."""
        level = next(proposals, None)
        while level is not None:
            batch = [level]
            while abs(level) >= EPS and (level := _send(proposals, level)) is not None:
                batch.append(level)
            new = [each for each in dict.fromkeys(batch) if each not in self.known]
            results = yield from together(map(self._try_ahead, new))
            self.known.update(zip(new, results, strict=True))
            for each in batch:
                if isinstance(known := self.known[each], Exception):
                    raise known
                self.entries += known
                if (
                    stops_when_hopeless
                    and self.entries[-1].stability < 0.1
                    and self._at_design_level()
                ):
                    return
            if level is not None:
                level = _send(proposals, self.entries[-1].level)

    def _try_ahead(self, level: float) -> Search[list[TriedLevel] | Exception]:
        """The walk may end before this level, and then its failure does not count."""
        try:
            return (yield from self.try_level(level))
        except (ArithmeticError, ValueError) as failure:
            return failure

    def _at_design_level(self) -> list[TriedLevel]:
        return [entry for entry in self.entries if abs(entry.level - self.design_level) < 0.01]

    def _coarse_levels(self) -> Proposals:
        row, design_level = self.row, self.design_level
        low_water = -row.section.storm.tidal_range / 2
        level, step, counted = round_level(self.highest), self.highest - design_level, 0
        passed_design_level = False
        is_steady, too_shallow = row.job.settings.area.has_steady_level, row.grout_too_shallow
        lowest = lowest_level(row)
        for _ in range(MOST_LEVELS):
            closing = self._closing_level(level, lowest)
            level = yield level if closing is None else closing
            passed_design_level = passed_design_level or abs(level - design_level) < 0.01
            steady = is_steady and level < design_level - 0.4
            stops = closing is not None or steady or counted >= 34 or too_shallow
            if not passed_design_level:
                level = round_level(design_level if stops else level - step)
                continue
            if level > low_water:  # quirk: below low water the last step is repeated instead
                step, counted = 0.1 if level == design_level else 0.3, counted + 1
            if stops or not step:
                return
            level = round_level(level - step)

    def _closing_level(self, level: float, lowest: float | None) -> float | None:
        """What takes the place of `level` if that is too low to load the revetment."""
        if lowest is not None:
            return round_level(min(self.highest, lowest)) if level < lowest else None
        edge = self._edge_of_load
        if level >= edge(level) or abs(level - self.design_level) <= 0.001:
            return None
        return round_level(min(self.highest, edge(min(self.highest, edge(level)))))

    def _edge_of_load(self, level: float) -> float:
        row = self.row
        hs = row.job.factors.wave_height.times(row.search_climate.at(level).hs)
        return row.shape.bottom + hs / 4

    def _fine_levels(self, anchor: float, count: int) -> Proposals:
        level = anchor
        for _ in range(count):
            level = round_level(level - FINE_STEP)
            if self.lowest < level < self.highest:
                level = yield level

    def _window_around_minimum(self) -> tuple[float, int]:
        """Quirk: the window hangs from the level before the minimum, so it is often lopsided."""
        entries, best = self.entries, 0
        for index, entry in enumerate(entries):
            if entry.stability < entries[best].stability - EPS:
                best = index
        if len(entries) == 2:
            best = 1
        if best and abs(entries[best - 1].level - entries[best].level) >= EPS:
            return entries[best - 1].level, 11
        return (entries[best - 2].level, 11) if best > 1 else (entries[0].level, 5)

    def _first_jump(self) -> float | None:
        """The level above the first place where an unloaded revetment becomes loaded."""
        entries, index = self.entries, 0
        stabilities = [entry.stability for entry in entries]
        while index < len(entries) - 3:
            first, second, third, fourth = stabilities[index : index + 4]
            level = entries[index].level
            index += 1
            if max(first, second) <= 90:
                continue
            drop = first - second
            if abs(entries[index].level - level) < EPS:
                drop = first - third if drop < EPS else second - fourth
                index += 1
            if drop > 30:
                return level
        return None

    def _least_stable(self) -> TriedLevel:
        edition = self.row.job.edition
        tolerance = edition.level_tie_tolerance
        best = self.entries[0]
        for entry in self.entries:
            gain = best.stability - entry.stability
            ties = edition.higher_level_wins_tie and (gain == 0 or abs(gain) < tolerance)
            if gain > (tolerance or EPS) or (ties and entry.level > best.level):
                best = entry
        return best


def _send(proposals: Proposals, listed: float) -> float | None:
    try:
        return proposals.send(listed)
    except StopIteration:
        return None
