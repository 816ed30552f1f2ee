"""Total stability of a closed revetment, such as asphalt (chapter 6)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Cohesion,
    FrictionAngle,
    Quantity,
    Slope,
    checked,
    require_single,
    sine_and_cosine,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.heads import closed_head_on_filter, uplift_pressure
from steentoets_core.sliding.revetment import (
    WATER_WEIGHT,
    Drawdown,
    FrontHeight,
    Revetment,
    ToeDepth,
    UndrainedFriction,
    UnitWeight,
    WaterWeight,
    require_submerged_toe,
    submerged_weight,
)

Support = Annotated[Numbers, Quantity("De kracht die teen en anker leveren", "kN/m", at_least=0)]


@dataclass(frozen=True, slots=True, kw_only=True)
class ClosedForces:
    """Forces [kN/m] of a closed revetment on sand or a filter. Negative: a reserve."""

    safety: float  # η of eq. (6.7): stable above 1
    weight: float  # G
    uplift: float  # P_w
    water_on_toe: float  # W_4
    toe: float  # on the toe structure: zones A and B of Figuur 6.2, less W_4
    anchor: float  # zones B and C
    internal: float  # N: the tension or compression that zone B passes on
    unstable_length: float  # of zone B, along the slope [m]


@dataclass(frozen=True, slots=True, kw_only=True)
class ClosedClayForces:
    """Forces [kN/m] of a closed revetment on clay. Negative: a reserve."""

    weight: float  # G
    water_on_toe: float  # W_4
    friction_below: float  # F_w11, under the ground-water level
    friction_above: float  # F_w12
    support: float  # F_T + F_A: what toe and anchor must supply together
    toe: float  # F_T, if the part under the ground-water level may not hang from the rest
    compression: float  # the largest, at the toe


@checked
def closed_on_sand(
    revetment: Revetment, friction_angle: FrictionAngle, support: Support = 0.0
) -> ClosedForces:
    """Eq. (6.7) and Figuur 6.2, on sand or a filter, with the pressure of eq. (3.51).

    `support` [kN/m] is what the toe structure and the anchor supply. It counts in `safety` only.
    """
    require_single(friction_angle, support)
    r, friction = revetment, float(tangent(friction_angle))
    head = closed_head_on_filter(r.tan_alpha, r.thickness, r.drawdown, r.toe_depth)
    peak = uplift_pressure(head, r.tan_alpha, r.thickness, r.water_weight)
    at_toe = r.water_weight * r.layer_height
    sliding_pressure = r.weight * (r.cos_alpha - r.sin_alpha / friction)

    # The pressure is linear along three stretches: under water, up to its zero, and dry.
    lengths = (
        np.array(
            [r.toe_depth - r.drawdown, r.drawdown + r.layer_height, r.crest_height - r.layer_height]
        )
        / r.sin_alpha
    )
    highest, lowest = np.array([peak, peak, 0.0]), np.array([at_toe, 0.0, 0.0])
    net = friction * lengths * ((highest + lowest) / 2 - sliding_pressure)
    share, excess = _excess(highest - sliding_pressure, lowest - sliding_pressure)
    pushing = friction * lengths * excess

    weight, uplift = r.weight * lengths.sum(), lengths @ (highest + lowest) / 2
    water_on_toe = r.water_force_on_toe()
    resistance = (weight * r.cos_alpha - uplift) * friction + water_on_toe + support
    return ClosedForces(
        safety=float(resistance / (weight * r.sin_alpha)),
        weight=float(weight),
        uplift=float(uplift),
        water_on_toe=water_on_toe,
        toe=float(net[0] + pushing[1:].sum() - water_on_toe),
        anchor=float(pushing[0] + net[1:].sum()),
        internal=float(pushing.sum()),
        unstable_length=float(lengths @ share),
    )


def _excess(highest: Numbers, lowest: Numbers) -> tuple[Numbers, Numbers]:
    """Of straight lines: the share that lies above zero, and the mean of max(line, 0)."""
    top, bottom = np.maximum(highest, 0), np.maximum(lowest, 0)
    share = np.divide(top - bottom, highest - lowest, out=np.sign(top), where=highest > lowest)
    return share, share * (top + bottom) / 2


@checked
def closed_on_clay(
    revetment: Revetment,
    undrained_friction: UndrainedFriction,
    friction_angle: FrictionAngle,
    cohesion: Cohesion,
    front_height: FrontHeight = 0.0,
) -> ClosedClayForces:
    """Eq. (6.13) to (6.20); a breaking wave's front adds to the water on the toe, eq. (6.22)."""
    require_single(undrained_friction, friction_angle, cohesion, front_height)
    r = revetment
    below = r.weight_under_water * r.toe_depth * undrained_friction / r.tan_alpha
    contact = r.weight * r.crest_height - r.water_weight * r.thickness * r.layer_height / 2
    above = (
        contact * tangent(friction_angle) / r.tan_alpha + cohesion * r.crest_height / r.sin_alpha
    )
    water_on_toe = r.water_force_on_toe(front_height)
    toe = r.weight * r.toe_depth - water_on_toe - below
    # Eq. (6.20) adds the friction above the ground water; eq. (6.18) shows that it resists.
    support = toe + r.weight * r.crest_height - above
    return ClosedClayForces(
        weight=r.weight * (r.toe_depth + r.crest_height) / r.sin_alpha,
        water_on_toe=water_on_toe,
        friction_below=float(below),
        friction_above=float(above),
        support=float(support),
        toe=float(toe),
        compression=float(max(toe, support, 0) + water_on_toe),
    )


@checked
def closed_thickness_on_clay(
    tan_alpha: Slope,
    unit_weight: UnitWeight,
    undrained_friction: UndrainedFriction,
    drawdown: Drawdown,
    toe_depth: ToeDepth,
    front_height: FrontHeight = 0.0,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> Numbers:
    """The thickness [m] at which the part under the ground-water level needs no support.

    Eq. (6.21), or (6.23) with a front. Zero: any thickness will do.
    """
    require_submerged_toe(drawdown, toe_depth)
    relative_density = submerged_weight(unit_weight, water_weight) / water_weight
    shortage = relative_density * toe_depth * (1 - undrained_friction / tan_alpha)
    return np.maximum(2 * (shortage + drawdown - front_height), 0) / sine_and_cosine(tan_alpha)[1]
