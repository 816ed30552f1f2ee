"""The search for the water level at which the top layer is least stable. Section 5.1.1.

The original tries levels in three stages and can miss the true minimum. Its path decides the
result, so it is followed exactly.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import filterfalse, repeat
from operator import attrgetter, itemgetter

from steentoets_core.basics.numerics import EPS, NOT_LOADED, records, round_level
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.classification import is_toe_berm
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.top_layer.attempt import Attempt, Stability
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.method.top_layer.stability import OuterRevetment
from steentoets_core.method.top_layer.uplift.clamping import LEVEL_FOR_ZERO
from steentoets_core.model.trace import TriedLevel

Entries = dict[float, Sequence[TriedLevel]]
"""By level: its entry, and a second one if the period for ξ = 2 is worth a trial."""

FINE_STEP = 0.05  # [m]
AS_GOOD_AS_EQUAL = 0.001  # within this much g/t, the design level is preferred
CLEAR_FAILURE = 1 - 2 * AS_GOOD_AS_EQUAL  # a g/t that this preference cannot lift above 1
MOST_LEVELS = 1000  # below low water the original does not count its steps, and can hang


def lowest_level(row: PreparedRow) -> float | None:
    """The level at which the search ends for rock and PBA; for other types it follows the waves."""
    if row.revetment.type not in (Type.ROCK, Type.PBA):
        return None
    return (
        row.site.shape.top if is_toe_berm(row.site, row.revetment.stone) else row.site.shape.bottom
    )


def _stays_near_design_level(row: PreparedRow) -> bool:
    area = row.rules.settings.area
    if row.rules.edition.first_waves_inland:
        return area.is_inland and not row.on_dam
    return area.has_steady_level


class LevelSearch:
    def __init__(self, revetment: OuterRevetment) -> None:
        self.revetment, self.row = revetment, revetment.row
        row, rules = revetment.row, revetment.row.rules
        self.entries: list[TriedLevel] = []
        self.design_level = level = row.site.design_level
        starts_above = row.site.shape.bottom < level and not rules.settings.fixed_water_level
        self.highest = level + (0.2 if starts_above else 0)
        self.lowest = self.weakest_coarse_level = self.highest
        self._attempt = Attempt(row.sizes.thickness, row.leakage.length, bool(row.on_dam))
        self._known: Entries = {}
        allowed = rules.switches.refinements_2010 and rules.settings.shorten_period
        self._may_shorten = allowed and row.revetment.open_on_filter and row.leakage.length < 1
        density = rules.factors.density.into(row.revetment.stone.density)
        self._weight = row.sizes.thickness * (density / 1025 - 1)

    def find(self) -> Search[TriedLevel]:
        """The level that governs, with its g/t. Section 5.1.1."""
        yield from self._walk(self._coarse_levels, stops_when_hopeless=True)
        self.lowest = self.entries[-1].level
        self.weakest_coarse_level = min(self.entries, key=attrgetter("stability")).level
        plain = [entry for entry in self._at_design_level() if not entry.shortened]
        if len(self.entries) > 1:
            yield from self._walk(partial(self._fine_levels, *self._window_around_minimum()))
        jump = self._first_jump()
        if jump is not None:
            yield from self._walk(partial(self._fine_levels, jump, 5))
        best = self._least_stable()
        shortened = [entry for entry in self._at_design_level() if entry.shortened]
        for entry in shortened[-1:] + plain[-1:]:
            if abs(best.stability - entry.stability) < AS_GOOD_AS_EQUAL:
                best = entry._replace(level=self.design_level)
        return best

    def try_levels(self, levels: Sequence[float]) -> Search[Entries]:
        """Where a formula fails, the stability is NaN."""
        site, found = self.row.site, dict[float, Sequence[TriedLevel]]()
        seas = self.revetment.place.shore.seas(site.waves.search_climate, levels)
        if self._attempt.on_dam:
            drowned = [sea.level for sea in seas if site.freeboard(sea.level) <= -3 * sea.hs]
            found = {level: [TriedLevel(level, NOT_LOADED)] for level in drowned}
            seas = [sea for sea in seas if sea.level not in found]
            levels = [sea.level for sea in seas]
        shorter = self._shorter([sea for sea in seas if sea.level]) if self._may_shorten else []
        results = (
            (yield from self.revetment.stability(self._attempt, seas + shorter)) if seas else []
        )
        entries = records(TriedLevel, levels, map(itemgetter(0), results), repeat(False))
        found.update(zip(levels, zip(entries, strict=True), strict=True))
        for sea, result in zip(shorter, results[len(seas) :], strict=True):
            found[sea.level] = found[sea.level][0], TriedLevel(sea.level, result.gt, True)
        if 0.0 in levels:
            lane = levels.index(0.0)
            found[0.0] = yield from self._after_zero(seas[lane], results[lane])
        self._known.update(found)
        return found

    def _after_zero(self, sea: Sea, plain: Stability) -> Search[list[TriedLevel]]:
        """Quirk: clamping moves this level, so the second entry has to wait for the first."""
        sea = (
            self.revetment.place.shore.moved(sea, LEVEL_FOR_ZERO) if plain.clamped_at_zero else sea
        )
        entries = [TriedLevel(sea.level, plain.gt)]
        if shorter := self._shorter([sea]):
            (result,) = yield from self.revetment.stability(self._attempt, shorter)
            level = LEVEL_FOR_ZERO if result.clamped_at_zero else sea.level
            entries.append(TriedLevel(level, result.gt, True))
        return entries

    def _shorter(self, seas: list[Sea]) -> list[Sea]:
        bottom = self.row.site.shape.bottom
        return [
            self.revetment.place.shore.shortened(sea)
            for sea in (seas if self._may_shorten else ())
            if sea.xi > 2 and sea.level > bottom and sea.hs / self._weight > 1.5
        ]

    def _walk(
        self, levels_if: Callable[[float], list[float]], stops_when_hopeless: bool = False
    ) -> Search[None]:
        """Try all levels of a stage at once. They depend on what becomes of a level of 0."""
        levels = levels_if(0.0)
        split = levels.index(0.0) + 1 if 0.0 in levels else len(levels)
        batch = levels[:split]
        while batch:
            if new := list(filterfalse(self._known.__contains__, batch)):
                yield from self.try_levels(new)
            if not self._enter(batch, stops_when_hopeless):
                return
            if split and not batch[-1] and self.entries[-1].level:
                levels = levels_if(self.entries[-1].level)
            batch, split = levels[split:] if split else [], 0

    def _enter(self, levels: list[float], stops_when_hopeless: bool) -> bool:
        """List tried levels. False if the walk ends among them."""
        for level in levels:
            for entry in self._known[level]:
                self.entries.append(entry)
                if math.isnan(entry.stability):
                    raise ArithmeticError("the formulas have no value")
            if entry.stability < 0.1 and stops_when_hopeless and self._at_design_level():
                return False
        return True

    def _at_design_level(self) -> list[TriedLevel]:
        level = self.design_level
        return [entry for entry in self.entries if -0.01 < entry.level - level < 0.01]

    def _coarse_levels(self, zero: float) -> list[float]:
        row = self.row
        if row.rules.settings.fixed_water_level:
            return [round_level(self.design_level)]
        key = row.site.number, row.revetment.type, row.grout_too_shallow, zero
        return row.dike.layout.once(LevelSearch._descend, key, self, zero)

    def _descend(self, zero: float) -> list[float]:
        row, design_level, levels = self.row, self.design_level, []
        low_water = -row.site.boundary.storm.tidal_range / 2
        level, step, counted = round_level(self.highest), self.highest - design_level, 0
        passed_design_level, too_shallow, lowest = False, row.grout_too_shallow, lowest_level(row)
        steady = design_level - 0.4 if _stays_near_design_level(row) else -math.inf
        for _ in range(MOST_LEVELS):
            closing = self._closing_level(level, lowest)
            levels.append(level if closing is None else closing)
            level = levels[-1] or zero
            passed_design_level = passed_design_level or abs(level - design_level) < 0.01
            stops = closing is not None or level < steady or counted >= 34 or too_shallow
            if not passed_design_level:
                level = round_level(design_level if stops else level - step)
                continue
            if level > low_water:  # quirk: below low water the last step is repeated instead
                step, counted = 0.1 if level == design_level else 0.3, counted + 1
            if stops or not step:
                break
            level = round_level(level - step)
        return levels

    def _closing_level(self, level: float, lowest: float | None) -> float | None:
        """What takes the place of `level` if that is too low to load the revetment."""
        if lowest is not None:
            return round_level(min(self.highest, lowest)) if level < lowest else None
        edge = self._edge_of_load
        if level >= edge(level) or abs(level - self.design_level) <= 0.001:
            return None
        return round_level(min(self.highest, edge(min(self.highest, edge(level)))))

    def _edge_of_load(self, level: float) -> float:
        site = self.row.site
        hs = self.row.rules.factors.wave_height.times(site.waves.search_climate.at(level).hs)
        return site.shape.bottom + hs / 4

    def _fine_levels(self, level: float, count: int, zero: float) -> list[float]:
        levels = []
        for _ in range(count):
            level = round_level(level - FINE_STEP)
            if self.lowest < level < self.highest:
                levels.append(level)
                level = level or zero
        return levels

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
        while index < len(entries) - 3 and max(stabilities[index:]) > 90:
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
        edition = self.row.rules.edition
        tolerance = edition.level_tie_tolerance
        best = self.entries[0]
        for entry in self.entries:
            if (gain := best.stability - entry.stability) < -EPS:
                continue
            ties = edition.higher_level_wins_tie and (gain == 0 or abs(gain) < tolerance)
            if gain > (tolerance or EPS) or (ties and entry.level > best.level):
                best = entry
        return best
