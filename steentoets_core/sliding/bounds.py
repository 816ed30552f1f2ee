"""Total stability in closed form: the forces on toe and anchor (Meijers, bijlagen D, I, J and K).

They take all that lies under the ground water to slide, which makes them approximations.
"""

from typing import Annotated, NamedTuple

from steentoets_core.basics.arguments import (
    FrictionAngle,
    Quantity,
    checked,
    require,
    require_single,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.heads import head_on_filter
from steentoets_core.sliding.local import critical_heads
from steentoets_core.sliding.revetment import FrontAngle, FrontHeight, Revetment

LeakageOrOpen = Annotated[Numbers, Quantity("De lekhoogte λ", "m", at_least=0, at_most=1e6)]
Storage = Annotated[Numbers, Quantity("De coëfficiënt C5", at_least=0, at_most=1)]


class Supports(NamedTuple):
    """Forces down the slope [kN/m]. A negative one is a reserve."""

    toe: float  # F_t, of a layer that only takes compression
    anchor: float  # F_a, of a layer that only takes tension
    together: float  # F_t + F_a, of a layer that takes both


@checked
def force_bounds(
    revetment: Revetment,
    friction_angle: FrictionAngle,
    leakage_height: LeakageOrOpen = 0.0,
    front_height: FrontHeight = 0.0,
    front_angle: FrontAngle = 0.0,
) -> Supports:
    """An open layer. Without a `leakage_height` it is very open: Meijers (I.12) and (J.8).

    With one they are upper bounds: (I.23) and (J.16), or (I.29) and (J.20) under a front. The
    printed (I.29) lacks tan δ. Where `pitching_on_filter` applies, that is exact.

    >>> blocks = Revetment(0.5, 0.21, 23, drawdown=1.1, toe_depth=3, crest_height=0.61)
    >>> abs(round(force_bounds(blocks, 35).anchor, 1))
    0.0
    """
    require_single(friction_angle, leakage_height, front_height, front_angle)
    r, friction = revetment, float(tangent(friction_angle))
    if not leakage_height:
        edge = r.water_weight * r.thickness * r.layer_height / 2
        uplift, hanging = 0.0, _hanging(r, friction, 0, 0) - edge * (1 - friction / r.tan_alpha)
    elif front_height:
        foot = _front_foot(r, front_height, front_angle)
        leakage = max(leakage_height, 1e-6)
        head = head_on_filter(leakage, r.drawdown, front_height, front_angle, r.tan_alpha)
        uplift, hanging = head * (r.drawdown + foot) / 2, _hanging(r, friction, foot, front_height)
    else:
        uplift = leakage_height * (leakage_height + r.drawdown / 2) / 2
        hanging = _hanging(r, friction, leakage_height, 0)
    lost = _lost_friction(r, friction, uplift)
    return _supports(r, friction, _leaning(r, friction, front_height) + lost, hanging + lost)


@checked
def closed_force_bounds(
    revetment: Revetment,
    friction_angle: FrictionAngle,
    front_height: FrontHeight = 0.0,
    front_angle: FrontAngle = 0.0,
    unstable_part: bool = False,
) -> Supports:
    """A closed layer: Meijers (I.7), and for the anchor (J.4), or bijlage K without a front.

    With `unstable_part`, the toe carries only up to where the layer is locally stable: (D.13).
    """
    require_single(friction_angle, front_height, front_angle)
    r, friction = revetment, float(tangent(friction_angle))
    foot = _front_foot(r, front_height, front_angle)
    whole = _closed_toe(r, friction, front_height, foot, 0.0)
    anchor = None
    if front_height:
        anchor = _hanging(r, friction, foot, front_height)
        anchor += _lost_friction(r, friction, r.drawdown * (front_height + foot) / 2)
        anchor -= r.water_weight * r.thickness * r.layer_height / 2
    supports = _supports(r, friction, whole, anchor)
    if not unstable_part or friction <= r.tan_alpha:
        return supports
    heads = critical_heads(r.tan_alpha, r.thickness, r.unit_weight, friction_angle, r.water_weight)
    require(
        r.toe_depth - r.drawdown + front_height > max(heads.sliding_above_water, 0),
        "De teen ligt te dicht onder het golfdal om het instabiele deel af te bakenen.",
    )
    toe = _closed_toe(r, friction, front_height, foot, heads.sliding_above_water)
    return supports._replace(toe=toe)


@checked
def force_bounds_on_sand(
    revetment: Revetment, friction_angle: FrictionAngle, storage: Storage = 1.0
) -> Supports:
    """A layer on sand with air in its pores, under a withdrawn wave. Meijers (I.31), (I.32).

    `storage` is C_5: the part of the drawdown that the pore water does not follow. The ground
    water has no set-up here. The anchor carries the whole layer, as in bijlage K.
    """
    require_single(friction_angle, storage)
    r, friction = revetment, float(tangent(friction_angle))
    uplift = storage * r.drawdown * (r.toe_depth - r.drawdown / 2)
    toe = _leaning(r, friction, 0) + _lost_friction(r, friction, uplift)
    return _supports(r, friction, min(toe, _leaning(r, 0, 0)))


def _supports(r: Revetment, friction: float, toe: float, anchor: float | None = None) -> Supports:
    """Bijlage K. On a slope steeper than δ no part has a reserve, so either support gets all."""
    together = float(toe + r.weight * r.crest_height * (1 - friction / r.tan_alpha))
    if friction <= r.tan_alpha:
        return Supports(together, together, together)
    return Supports(float(toe), together if anchor is None else float(anchor), together)


def _front_foot(r: Revetment, front_height: float, front_angle: float) -> float:
    """How far under the trough the front meets the slope [m]."""
    return float(front_height * r.tan_alpha * tangent(front_angle))


def _leaning(r: Revetment, friction: float, front_height: float) -> float:
    """Eq. (I.12): from the ground water down to the toe, without a head difference."""
    submerged = r.weight_under_water * r.toe_depth * (1 - friction / r.tan_alpha)
    return float(submerged + r.water_weight * r.thickness * (r.drawdown - front_height))


def _hanging(r: Revetment, friction: float, under_trough: float, front_height: float) -> float:
    """What (J.9), (J.16) and (J.20) share: from the top edge to `under_trough` [m]."""
    wet, grip = r.drawdown + under_trough, friction / r.tan_alpha
    water = r.water_weight * r.thickness * (wet * grip - under_trough - front_height)
    return float(r.weight * (r.crest_height + wet) * (1 - grip) + water)


def _lost_friction(r: Revetment, friction: float, uplift: float) -> float:
    """To `uplift` [m²]: the head difference, integrated over the height."""
    return float(r.water_weight * uplift * friction / r.sin_alpha)


def _closed_toe(
    r: Revetment, friction: float, front_height: float, foot: float, critical_head: float
) -> float:
    """Eq. (D.4) to (D.13), which is (I.7) at a `critical_head` of zero."""
    under_trough = r.toe_depth - r.drawdown
    at_toe, length = under_trough + front_height, r.toe_depth / r.sin_alpha
    if critical_head:
        length *= 1 - critical_head / at_toe
    below = length * ((critical_head + at_toe) / 2 + r.layer_height)
    above = (under_trough * (at_toe + front_height) - front_height * foot) / (2 * r.sin_alpha)
    weight = r.weight * length * (r.sin_alpha - r.cos_alpha * friction)
    return float(weight + r.water_weight * ((below - above) * friction - r.thickness * at_toe))
