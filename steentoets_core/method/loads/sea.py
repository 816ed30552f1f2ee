"""The waves on a slope at one water level: all that does not depend on the revetment."""

from __future__ import annotations

import math

from steentoets_core.method.loads import wave_formulas as formulas
from steentoets_core.method.loads.climate import Wave, is_offshore, obliqueness_factor
from steentoets_core.method.profile.outer_slope import OuterSlope
from steentoets_core.method.state import Row


class Shore:
    """An outer slope with its foreshore. Rows that share one also share its seas."""

    def __init__(self, row: Row, outer: OuterSlope, factor_if_straight: bool = False) -> None:
        """Quirk: by default a slope of one segment goes without its design factor."""
        self._has_factor = row.job.design and (factor_if_straight or not outer.is_straight)
        self.outer = outer
        self.job = row.job
        self.design_level = row.section.design_level
        self.foreshore_level = row.foreshore_level
        self.foreshore_slope = row.foreshore_slope
        self.seas: dict[tuple[float, Wave], Sea] = {}

    def fictitious_slope(self, level: float, hs: float) -> float:
        """With its design factor."""
        slope = self.outer.fictitious_slope(level, hs)
        return self.job.factors.slope.times(slope) if self._has_factor else slope

    def sea(self, level: float, wave: Wave) -> Sea | None:
        """None if there is no fictitious slope at this level."""
        key = level, wave
        sea = self.seas.get(key)
        if sea is None and not math.isnan(slope := self.fictitious_slope(level, wave.hs)):
            sea = self.seas[key] = Sea(self, level, wave, slope)
        return sea


class Sea:
    """Eq. (5.20)-(5.26), (5.31)-(5.42) and (5.65)."""

    __slots__ = (
        *("angle", "angle_factor", "depth_limit", "foot_depth", "front_level", "front_steepness"),
        *("hs", "impact_level", "level", "shore", "slope", "steepness", "storm_level", "tp"),
        *("trough", "xi", "_shortened"),
    )

    def __init__(self, shore: Shore, level: float, wave: Wave, slope: float) -> None:
        hs, tp, self.angle = wave
        if hs <= 0 or tp <= 0 or slope <= 0:
            raise ArithmeticError("waves and slope must be positive")
        self.shore, self.level, self.hs, self.tp, self.slope = shore, level, hs, tp, slope
        self._shortened: Sea | None = None
        self.steepness: float = formulas.wave_steepness(hs, tp)
        self.xi: float = slope / math.sqrt(self.steepness)
        job = shore.job
        oblique = self.angle and job.settings.wave_direction
        self.angle_factor = obliqueness_factor(self.angle, job.design) if oblique else 1.0

        steepness, foot, trough = formulas.high_front(self.xi, slope)
        self.front_steepness: float = steepness
        front_factor, impact_factor = self._shallow_factors(level)
        self.foot_depth: float = hs * foot * front_factor  # x_s·tanα
        self.trough: float = max(hs * trough, -self.foot_depth)

        # Where a front and an impact strike; the storm never rises above the design level.
        self.storm_level = level
        if level > shore.design_level:
            self.storm_level = shore.design_level
            front_factor, impact_factor = self._shallow_factors(self.storm_level)
        self.front_level: float = self.storm_level - hs * foot * front_factor
        distance = formulas.impact_distance(hs, self.steepness) * impact_factor
        distance -= formulas.impact_width(hs, self.xi) / 2
        self.impact_level: float = self.storm_level - distance * slope
        self.depth_limit = depth_limit(hs, level - shore.foreshore_level, shore.foreshore_slope)

    def _shallow_factors(self, level: float) -> tuple[float, float]:
        shore = self.shore
        depth = formulas.foreshore_depth(
            level, shore.foreshore_level, shore.foreshore_slope, self.tp
        )
        if depth >= 2.8 * self.hs or not shore.job.switches.shallow_foreshores:
            return 1.0, 1.0
        front = formulas.shallow_front_factor(depth / self.hs, self.steepness)
        return front, formulas.shallow_impact_factor(depth / self.hs, self.steepness)

    def relative_depth(self, top: float) -> float:
        """c_d [-] of a revetment that ends at `top`: negative below the foot of the front."""
        return (self.level - top - self.foot_depth) / (
            self.trough * self.slope / self.front_steepness
        )

    def with_period(self, tp: float) -> Sea:
        return Sea(self.shore, self.level, Wave(self.hs, tp, self.angle), self.slope)

    def at_breaker_two(self) -> Sea:
        """These waves with the shorter period that gives ξ = 2."""
        if self._shortened is None:
            self._shortened = self.with_period(formulas.period_at_breaker_two(self.slope, self.hs))
        return self._shortened

    @property
    def is_offshore(self) -> bool:
        return is_offshore(self.angle)


def depth_limit(hs: float, depth: float, foreshore_slope: float) -> float:
    """c_H [-]: how far the depth lets the highest waves exceed Hs. Eq. (5.65)."""
    room = (0.098 + 1.62 * foreshore_slope) * depth**2 / (0.673 * hs * depth + 0.203 * hs**2)
    return max(1.06, 0.8 + room)
