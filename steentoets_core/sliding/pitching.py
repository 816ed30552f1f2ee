"""Total stability of a pitching: weak parts lean on the toe or hang from an anchor (chapter 5)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Cohesion,
    FrictionAngle,
    Quantity,
    Slope,
    checked,
    require,
    require_single,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.heads import head_on_filter, head_with_closed_toe
from steentoets_core.sliding.local import critical_heads
from steentoets_core.sliding.revetment import (
    WATER_WEIGHT,
    Drawdown,
    FrontAngle,
    FrontHeight,
    LeakageHeight,
    Revetment,
    UndrainedFriction,
    UnitWeight,
    WaterWeight,
    submerged_weight,
)

ToeForce = Annotated[Numbers, Quantity("De toelaatbare kracht op de teen", "kN/m", at_least=0)]


@dataclass(frozen=True, slots=True, kw_only=True)
class PitchingForces:
    """Forces down the slope [kN/m]. A negative one is a reserve: nothing needs to be held."""

    zones: dict[str, float]  # by the report's Roman numerals, from the toe up
    toe: float  # F_T; also the anchor force of cables that are fixed at the toe only
    anchor: float  # F_A, of a block mat that hangs from the top
    cable: float  # F_Kmax: the largest tension in the cables, or else compression in the blocks
    unstable_from: float  # [m] above the ground-water level
    unstable_to: float


@dataclass(frozen=True, slots=True)
class _HeadProfile:
    """The head difference along a filter, by height above the ground water.

    Between two knots it solves λ²·Δφ'' = Δφ, so its values at the knots fix it. This is
    eq. (5.8), (5.9) and (5.32) to (5.34), without constants that overflow at a small λ.
    """

    leakage_height: float
    knots: tuple[tuple[float, float], ...]  # height and head, ascending

    def at(self, height: float) -> float:
        for (low, head_low), (high, head_high) in pairwise(self.knots):
            if low <= height <= high and low < high:
                span = high - low
                return head_low * self._share(high - height, span) + head_high * self._share(
                    height - low, span
                )
        return self.knots[-1][1]

    def _share(self, distance: float, span: float) -> float:
        """sinh(distance/λ) / sinh(span/λ)."""
        x, length = distance / self.leakage_height, span / self.leakage_height
        return math.exp(x - length) * math.expm1(-2 * x) / math.expm1(-2 * length)

    def integral(self, low: float, high: float) -> float:
        cuts = [low, *(knot for knot, _ in self.knots if low < knot < high), high]
        return self.leakage_height * sum(
            math.tanh((b - a) / (2 * self.leakage_height)) * (self.at(a) + self.at(b))
            for a, b in pairwise(cuts)
        )

    def reach(self, head: float, peak: float, end: float) -> float:
        """How far from `peak` towards `end` the head difference stays above `head`."""
        if self.at(peak) <= head:
            return peak
        if self.at(end) >= head:
            return end
        return _root(lambda height: self.at(height) - head, peak, end)


def _root(function: Callable[[float], float], a: float, b: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, a, b))


def _withdrawn_wave(revetment: Revetment, leakage_height: float) -> _HeadProfile:
    """Eq. (3.23) to (3.27): the filter ends at a watertight toe."""
    peak = float(head_with_closed_toe(leakage_height, revetment.drawdown, revetment.toe_depth))
    decay = math.exp((revetment.drawdown - revetment.toe_depth) / leakage_height)
    at_toe = peak * 2 * decay / (1 + decay**2)
    knots = ((-revetment.toe_depth, at_toe), (-revetment.drawdown, peak), (0.0, 0.0))
    return _HeadProfile(leakage_height, knots)


def _breaking_wave(
    revetment: Revetment, leakage_height: float, front_height: float, front_angle: float
) -> _HeadProfile:
    """Eq. (5.32) to (5.39): Wolsink's sloping front on a long slope."""
    require(front_angle >= 0.01, "Geef bij een brekende golf ook de hoek van het golffront.")
    trough, spread = -revetment.drawdown, revetment.tan_alpha * float(tangent(front_angle))
    foot = trough - front_height * spread

    def response(height: float, kink: float) -> float:
        """To a unit kink in the outer head; the mirror image keeps it zero at the ground water."""
        direct, mirrored = -abs(height - kink), height + kink
        return math.exp(direct / leakage_height) - math.exp(mirrored / leakage_height)

    def head(height: float) -> float:
        front = (response(height, trough) - response(height, foot)) / spread
        return float(leakage_height / 2 * (response(height, trough) + front))

    peak = head_on_filter(leakage_height, -trough, front_height, front_angle, revetment.tan_alpha)
    lowest = min(-revetment.toe_depth, foot)
    knots = ((lowest, head(lowest)), (foot, head(foot)), (trough, float(peak)), (0.0, 0.0))
    return _HeadProfile(leakage_height, knots)


@checked
def pitching_on_filter(
    revetment: Revetment,
    friction_angle: FrictionAngle,
    leakage_height: LeakageHeight,
    front_height: FrontHeight = 0.0,
    front_angle: FrontAngle = 0.0,
) -> PitchingForces:
    """The forces under a withdrawn wave (5.2.3) or, with a front, a breaking wave (5.2.4).

    Zones I and V are stable, II and IV slide, III is lifted and has no friction, and VI lies
    above the ground water. Their forces are eq. (5.7) integrated, summed as in (5.21) to (5.23).
    """
    require_single(friction_angle, leakage_height, front_height, front_angle)
    r, friction = revetment, float(tangent(friction_angle))
    require(r.tan_alpha < friction, "Het talud moet flauwer zijn dan de wrijvingshoek.")
    if front_height:
        heads = _breaking_wave(r, leakage_height, front_height, front_angle)
    else:
        heads = _withdrawn_wave(r, leakage_height)
    limits = critical_heads(r.tan_alpha, r.thickness, r.unit_weight, friction_angle, r.water_weight)
    toe, trough = -r.toe_depth, -r.drawdown
    d1 = heads.reach(limits.sliding_under_water, trough, toe)
    d2 = heads.reach(limits.uplift, trough, toe)
    d3 = heads.reach(limits.uplift, trough, 0.0)
    d4 = heads.reach(limits.sliding_above_water, trough, 0.0)

    def force(weight: float, low: float, high: float) -> float:
        contact = r.weight_under_water * r.cos_alpha * (high - low)
        contact -= r.water_weight * heads.integral(low, high)
        return float(weight * (high - low) - contact * friction / r.sin_alpha)

    unstable = {
        "II": force(r.weight_under_water, d1, d2),
        "IIIa": r.weight_under_water * (trough - d2),
        "IIIb": r.weight * (d3 - trough),
        "IV": force(r.weight, d3, d4),
    }
    above = {
        "V": force(r.weight, d4, 0.0),
        "VIa": r.half_wet_force(friction),
        "VIb": r.dry_force(friction),
    }
    return _sum_up({"I": force(r.weight_under_water, toe, d1)}, unstable, above, d1, d4)


def _sum_up(
    below: dict[str, float],
    unstable: dict[str, float],
    above: dict[str, float],
    unstable_from: float,
    unstable_to: float,
) -> PitchingForces:
    cable = sum(unstable.values())
    return PitchingForces(
        zones=below | unstable | above,
        toe=cable + sum(below.values()),
        anchor=cable + sum(above.values()),
        cable=cable,
        unstable_from=unstable_from,
        unstable_to=unstable_to,
    )


@checked
def toe_depth_on_filter(
    revetment: Revetment,
    friction_angle: FrictionAngle,
    leakage_height: LeakageHeight,
    allowed_force: ToeForce = 0.0,
) -> float:
    """The toe depth [m] from which a withdrawn wave puts at most `allowed_force` on the toe.

    Eq. (5.28), solved exactly. The toe depth of `revetment` plays no part.
    """
    require_single(allowed_force)

    def excess(depth: float) -> float:
        longer = replace(revetment, toe_depth=depth)
        return float(pitching_on_filter(longer, friction_angle, leakage_height).toe - allowed_force)

    # The force first grows with the depth and then falls, so come in from the deep end.
    depths = revetment.drawdown + np.geomspace(1e4, 1e-6, 100)
    require(excess(depths[0]) <= 0, "Geen enkele teendiepte houdt de kracht op de teen zo klein.")
    for deep, shallow in pairwise(depths):
        if excess(shallow) > 0:
            return _root(excess, shallow, deep)
    return float(revetment.drawdown)


@checked
def pitching_on_clay(
    revetment: Revetment,
    undrained_friction: UndrainedFriction,
    friction_angle: FrictionAngle,
    cohesion: Cohesion,
    front_height: FrontHeight = 0.0,
) -> PitchingForces:
    """The forces of eq. (5.58) to (5.66), for a pitching that can only slide in zone II.

    Zone I is under water, II between trough and ground water, III cut by the ground water and IV
    dry. A breaking wave's front pushes zone I up the slope: the sum of eq. (5.75) and (5.76), in
    which the angle of the front cancels.
    """
    require_single(undrained_friction, friction_angle, cohesion, front_height)
    r = revetment
    dry = r.dry_force(float(tangent(friction_angle)), cohesion)
    _require_grip_under_water(r.tan_alpha, undrained_friction)
    require(
        dry <= 0,
        "De steenzetting schuift ook boven de grondwaterstand; daarvoor geeft het rapport geen "
        "kracht op teen of anker.",
    )
    grip = r.weight_under_water * undrained_friction / r.tan_alpha
    submerged = (r.weight_under_water - grip) * (r.toe_depth - r.drawdown)
    return _sum_up(
        {"I": submerged - r.water_weight * r.thickness * front_height},
        {"II": (r.weight - grip) * r.drawdown},
        {"III": r.half_wet_force(undrained_friction), "IV": dry},
        -r.drawdown,
        0.0 if r.weight > grip else -r.drawdown,
    )


@checked
def toe_depth_on_clay(
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    undrained_friction: UndrainedFriction,
    drawdown: Drawdown,
    front_height: FrontHeight = 0.0,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The toe depth [m] from which a pitching on clay needs no support. Eq. (5.63), (5.81).

    It is at least the drawdown. The part above the ground water must be stable by itself.
    """
    _require_grip_under_water(tan_alpha, undrained_friction)
    reserve = submerged_weight(unit_weight, water_weight) * (undrained_friction / tan_alpha - 1)
    return np.maximum((drawdown - front_height) * water_weight / reserve, drawdown)


def _require_grip_under_water(tan_alpha: Numbers, undrained_friction: Numbers) -> None:
    require(
        tan_alpha < undrained_friction,
        "De steenzetting schuift ook onder water: tan α moet kleiner zijn dan tan φu.",
    )
