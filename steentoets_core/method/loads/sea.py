"""The waves on a slope at one water level: all that does not depend on the revetment."""

import math
from collections.abc import Sequence
from itertools import filterfalse
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, Numbers, greater, lesser
from steentoets_core.method.loads import wave_formulas as formulas
from steentoets_core.method.loads.climate import Climate, Wave
from steentoets_core.method.profile.outer_slope import Berm, OuterSlope, nearest_berm
from steentoets_core.method.profile.segment_types import Foreshore
from steentoets_core.model.settings import DesignFactors, Factor


class Sea(NamedTuple):
    """What the wave table and the profile give at a level: numbers, or arrays for many levels."""

    level: Numbers
    hs: Numbers
    tp: Numbers
    angle: Numbers
    slope: Numbers  # fictitious; NaN if there is none, which counts as no load
    xi: Numbers  # NaN unless the waves and the slope are positive
    berm_width: Numbers  # of the nearest berm

    def with_period(self, tp: float) -> "Sea":
        return sea_on(self.slope, self.level, Wave(self.hs, tp, self.angle), self.berm_width)

    def has_slope(self) -> bool:
        """Whether there is a fictitious slope. If so, the formulas must have a value on it."""
        if math.isnan(self.xi) and not math.isnan(self.slope):
            raise ArithmeticError("waves and slope must be positive")
        return not math.isnan(self.slope)


def sea_on(slope: float, level: float, wave: Wave, berm_width: float = 0.0) -> Sea:
    """The waves at `level` [m NAP], with their ξ_op on tanα = `slope`. Eq. (5.20)."""
    hs, tp, angle = wave
    is_sound = hs > 0 and tp > 0 and slope > 0
    xi = slope / math.sqrt(formulas.wave_steepness(hs, tp)) if is_sound else NAN
    return Sea(level, hs, tp, angle, slope, xi, berm_width)


class Shore:
    """An outer slope. The rows and variants that lie on it share its seas."""

    def __init__(
        self,
        outer: OuterSlope,
        factors: DesignFactors,
        slope_factor: Factor | None,
        berms: Sequence[Berm],
    ) -> None:
        self.outer, self._factors, self._slope_factor = outer, factors, slope_factor
        self._berms = berms
        self._known: dict[Climate, dict[float, Sea]] = {}
        self._moved: dict[tuple[float, ...], Sea] = {}

    def sea(self, level: float, wave: Wave) -> Sea:
        """`wave` has its design factors, and the slope gets its own."""
        slope = self.outer.fictitious_slope(level, wave.hs)
        if self._slope_factor:
            slope = self._slope_factor.times(slope)
        berm = nearest_berm(self._berms, level)
        return sea_on(slope, level, wave, berm.width if berm else 0.0)

    def moved(self, sea: Sea, level: float) -> Sea:
        """The waves of another shore's sea, at `level` on this one."""
        key = level, sea.hs, sea.tp, sea.angle
        if key not in self._moved:
            self._moved[key] = self.sea(level, Wave(*key[1:]))
        return self._moved[key]

    def shortened(self, sea: Sea) -> Sea:
        """These waves, with the shorter period that gives ξ = 2 if they have more. Eq. (5.15)."""
        if sea.xi > 2 and sea not in self._moved:
            self._moved[sea] = sea.with_period(formulas.period_at_breaker_two(sea.slope, sea.hs))
        return self._moved[sea] if sea.xi > 2 else sea

    def seas(self, climate: Climate, levels: Sequence[float]) -> list[Sea]:
        known = self._known.setdefault(climate, {})
        for level in filterfalse(known.__contains__, levels):
            known[level] = self.sea(level, climate.at(level).factored(self._factors))
        return list(map(known.__getitem__, levels))


class Breakers(NamedTuple):
    """The high wave front, and where a front and an impact strike."""

    steepness: Numbers  # s_op
    front_steepness: Numbers  # tanθ_f
    foot_depth: Numbers  # x_s·tanα [m]
    trough: Numbers  # φ_min [m]
    storm_level: Numbers  # the water level, but no higher than the design level
    front_level: Numbers
    impact_level: Numbers


def describe_breakers(
    sea: Sea, design_level: Numbers, foreshore: Foreshore, shallow_water_counts: bool
) -> Breakers:
    """Where the waves break, for a sea with a slope. Eq. (5.21)-(5.26) and (5.35)-(5.42)."""
    hs, steepness = sea.hs, formulas.wave_steepness(sea.hs, sea.tp)
    front_steepness, foot, trough = formulas.high_front(sea.xi, sea.slope)
    storm_level = lesser(sea.level, design_level)
    shift = storm_shift = impact_shift = 1.0
    if shallow_water_counts:
        depth = formulas.foreshore_depth(sea.level, *foreshore, sea.tp) / hs
        storm_depth = formulas.foreshore_depth(storm_level, *foreshore, sea.tp) / hs
        shallow_water_counts = type(depth) is not float or storm_depth < 2.8  # or all three are 1
    if shallow_water_counts:
        shift = formulas.shallow_front_factor(depth, steepness)
        storm_shift = formulas.shallow_front_factor(storm_depth, steepness)
        impact_shift = formulas.shallow_impact_factor(storm_depth, steepness)
    distance = formulas.impact_distance(hs, steepness) * impact_shift
    distance -= formulas.impact_width(hs, sea.xi) / 2
    foot_depth = hs * foot * shift
    return Breakers(
        steepness=steepness,
        front_steepness=front_steepness,
        foot_depth=foot_depth,
        trough=greater(hs * trough, -foot_depth),
        storm_level=storm_level,
        front_level=storm_level - hs * foot * storm_shift,
        impact_level=storm_level - distance * sea.slope,
    )
