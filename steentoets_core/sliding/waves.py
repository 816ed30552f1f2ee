"""From wind waves to the load on a slope (Meijers chapter 3, De Groot chapter 5)."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.arguments import Slope, checked, require_single
from steentoets_core.basics.numerics import Numbers, dutch
from steentoets_core.method.loads.wave_formulas import wave_length, wave_steepness
from steentoets_core.sliding.revetment import LoadHeight, Period

SET_UP = 0.4  # z_1/H: the rise of the ground water under a very open layer
LOWEST_HEAD = 0.8  # C_4: the part of the run-down that is left when the head at the toe is lowest


class WaveLoad(NamedTuple):
    """A wave just before it breaks."""

    run_down: Numbers  # R_d, under the still-water level [m]
    front_height: Numbers  # h_b [m]
    front_angle: Numbers  # β, from the vertical [°]


@checked
def wave_load(hs: LoadHeight, tp: Period, tan_alpha: Slope) -> WaveLoad:
    """Meijers (3.1) to (3.4). They are for regular waves; Hs and Tp stand in for H and T.

    `wave_load_caveats` says whether the case lies within the tests behind them.

    >>> [round(float(value), 2) for value in wave_load(1, 3.58, 0.25)[:2]]
    [0.4, 0.8]
    """
    steepness = wave_steepness(hs, tp)
    return WaveLoad(
        hs * np.minimum(0.11 * (tan_alpha / steepness) ** 0.8, 1.5),
        hs * np.minimum(0.36 * np.sqrt(tan_alpha / steepness), 2.2),
        np.degrees(np.arctan(0.17 / np.sqrt(steepness))),
    )


@checked
def wave_load_caveats(
    hs: LoadHeight, tp: Period, tan_alpha: Slope, water_depth: float | None = None
) -> list[str]:
    """A Dutch sentence for each range of `wave_load` that the case leaves.

    `water_depth` [m] is that at the toe of the slope.
    """
    require_single(hs, tp, tan_alpha)
    ranges = [
        ("de taludhelling tan α", tan_alpha, 0.25, 0.5),
        ("de golfsteilheid", wave_steepness(hs, tp), 0.01, 0.07),
    ]
    if water_depth is not None:
        ranges += [
            ("de waterdiepte gedeeld door de golflengte", water_depth / wave_length(tp), 0.05, 0.2),
            ("de waterdiepte gedeeld door de golfhoogte", water_depth / hs, 2.5, 10),
        ]
    return [
        f"De golfbelasting is geëxtrapoleerd: {name} is {dutch(value, 3)}, en de formules gelden "
        f"van {dutch(low)} tot {dutch(high)}."
        for name, value, low, high in ranges
        if not low <= round(value, 3) <= high
    ]
