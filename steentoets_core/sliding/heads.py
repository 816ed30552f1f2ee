"""The head difference over a revetment at the lowest point of a wave (chapter 3)."""

from enum import StrEnum
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Quantity,
    Slope,
    Thickness,
    checked,
    choose,
    require,
    sine_and_cosine,
    tangent,
)
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.revetment import (
    WATER_WEIGHT,
    Drawdown,
    FrontAngle,
    FrontHeight,
    Head,
    LeakageHeight,
    ToeDepth,
    WaterWeight,
    require_submerged_toe,
)

FilterThickness = Annotated[Numbers, Quantity("De dikte van het filter", "m", above=0)]
FilterPermeability = Annotated[
    Numbers, Quantity("De doorlatendheid van het filter", "m/s", above=0)
]
CoverPermeability = Annotated[
    Numbers, Quantity("De doorlatendheid van de bekleding", "m/s", above=0)
]
ToeExtension = Annotated[
    Numbers, Quantity("De toeslag q voor een damwand of vooroeverbescherming", "m", at_least=0)
]


class HeadMethod(StrEnum):
    """The estimates of section 3.2.5 for a closed revetment on sand."""

    TRANSIENT = "niet-stationair"  # Van der Veer, for a wave
    STEADY = "stationair"  # Van der Veer, for a constant supply of ground water
    TRIANGLE = "driehoek"
    HYDROSTATIC = "hydrostatisch"


@checked
def leakage_height(
    tan_alpha: Slope,
    thickness: Thickness,
    filter_thickness: FilterThickness,
    filter_permeability: FilterPermeability,
    permeability: CoverPermeability,
) -> Numbers:
    """λ [m]: the leakage length Λ of Steentoets times sin α. Eq. (3.8)."""
    sine, _ = sine_and_cosine(tan_alpha)
    return sine * np.sqrt(filter_permeability * filter_thickness * thickness / permeability)


@checked
def uplift_pressure(
    head: Head, tan_alpha: Slope, thickness: Thickness, water_weight: WaterWeight = WATER_WEIGHT
) -> Numbers:
    """The pressure difference σ_wo [kN/m²] that goes with a head difference [m]. Eq. (3.5)."""
    return water_weight * (head + thickness * sine_and_cosine(tan_alpha)[1])


@checked
def head_on_filter(
    leakage_height: LeakageHeight,
    drawdown: Drawdown,
    front_height: FrontHeight = 0.0,
    front_angle: FrontAngle = 0.0,
    tan_alpha: Slope = None,
) -> Numbers:
    """The largest head difference [m] over a pitching on a filter, on a long slope.

    Without a front this is a withdrawn wave, eq. (3.20). A vertical front gives eq. (3.13), and a
    front at `front_angle` [°] from the vertical Wolsink's eq. (3.39), which needs `tan_alpha`.

    >>> round(float(head_on_filter(0.3, 0.5)), 3)
    0.145
    """
    require(
        tan_alpha is not None or front_angle == 0,
        "Bij een schuin golffront is ook de taludhelling nodig.",
    )
    spread = 0.0 if tan_alpha is None else tan_alpha * tangent(front_angle)
    front = front_height * mean_decay(front_height * spread / leakage_height)
    return (front + leakage_height) / 2 * -np.expm1(-2 * drawdown / leakage_height)


def mean_decay(length: Numbers) -> Numbers:
    """The mean of exp(−x) from 0 to `length`. It is 1 at zero, which makes a front vertical."""
    length = np.maximum(length, 1e-300)
    return -np.expm1(-length) / length


@checked
def head_with_closed_toe(
    leakage_height: LeakageHeight, drawdown: Drawdown, toe_depth: ToeDepth
) -> Numbers:
    """The largest head difference [m] over a pitching on a filter that ends at a watertight toe.

    Withdrawn wave. Eq. (3.27).
    """
    require_submerged_toe(drawdown, toe_depth)
    reflection = (1 + np.exp(-2 * (toe_depth - drawdown) / leakage_height)) / (
        1 + np.exp(-2 * toe_depth / leakage_height)
    )
    return reflection * head_on_filter(leakage_height, drawdown)


@checked
def closed_head_on_sand(
    tan_alpha: Slope,
    drawdown: Drawdown,
    toe_depth: ToeDepth,
    method: str = HeadMethod.TRANSIENT,
    toe_extension: ToeExtension = 0.0,
) -> Numbers:
    """The largest head difference [m] over a closed revetment on sand. Eq. (3.45) to (3.54).

    `toe_extension` is q [m], which only Van der Veer's formulas take. They need more than 20% of
    the height between toe and ground water to stay under water.
    """
    estimate = choose(HeadMethod, method, "De methode")
    require_submerged_toe(drawdown, toe_depth)
    if estimate in (HeadMethod.TRIANGLE, HeadMethod.HYDROSTATIC):
        require(toe_extension == 0, "De toeslag q hoort alleen bij de formules van Van der Veer.")
        relief = drawdown / toe_depth if estimate is HeadMethod.TRIANGLE else 0.0
        return (1 - relief) * drawdown
    dry_part = drawdown / (toe_depth + toe_extension)
    require(
        dry_part < 0.8,
        "De formule van Van der Veer geldt alleen als meer dan 20% van de bekleding tussen teen en "
        "grondwaterstand onder water blijft. Kies de methode 'hydrostatisch'.",
    )
    mapped = dry_part ** (np.pi / (np.arctan(1 / tan_alpha) + np.pi / 2))
    if estimate is HeadMethod.STEADY:
        return np.sqrt(1 - mapped) * drawdown
    return np.arccos(2 * mapped - 1) / np.pi * drawdown


@checked
def closed_head_on_filter(
    tan_alpha: Slope, thickness: Thickness, drawdown: Drawdown, toe_depth: ToeDepth
) -> Numbers:
    """The largest head difference [m] over a closed revetment on a filter. Eq. (3.64).

    On sand this is the improved triangle rule, eq. (3.51).
    """
    require_submerged_toe(drawdown, toe_depth)
    layer_height = thickness * sine_and_cosine(tan_alpha)[1]
    return drawdown * (toe_depth - drawdown) / (toe_depth + layer_height)
