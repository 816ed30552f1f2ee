"""Whether a soil behaves as sand or as clay under a load that comes and goes (Hoogeveen, G)."""

from typing import Annotated, NamedTuple

import numpy as np

from steentoets_core.basics.arguments import Quantity, checked
from steentoets_core.basics.numerics import Numbers
from steentoets_core.sliding.revetment import WATER_WEIGHT, Period, WaterWeight

Permeability = Annotated[Numbers, Quantity("De doorlatendheid van de grond", "m/s", above=0)]
Porosity = Annotated[Numbers, Quantity("De porositeit", above=0, below=1)]
WaterStiffness = Annotated[
    Numbers, Quantity("De compressiemodulus van het poriënwater", "kN/m²", above=0)
]
SoilStiffness = Annotated[
    Numbers, Quantity("De stijfheid K + 4G/3 van het korrelskelet", "kN/m²", above=0)
]
LoadLength = Annotated[Numbers, Quantity("De golflengte van de belasting", "m", above=0)]


class SoilModel(NamedTuple):
    """The study gives no number for "far", so these are ratios and not a choice."""

    consolidation: Numbers  # c_v [m²/s]
    undrained: Numbers  # L²/(2π·T·c_v). Far under 1: sand with its real leakage length
    stiffness_ratio: Numbers  # otherwise, far over 1: clay; far under 1: sand under a closed layer
    depth: Numbers  # that changes of pressure reach [m]


@checked
def soil_model(
    permeability: Permeability,
    porosity: Porosity,
    water_stiffness: WaterStiffness,
    soil_stiffness: SoilStiffness,
    length: LoadLength,
    period: Period,
    water_weight: WaterWeight = WATER_WEIGHT,
) -> SoilModel:
    """For a load of `length` [m] along the slope and `period` [s]. The printed (G.3) is inverted.

    >>> round(float(soil_model(1e-5, 0.4, 1e3, 1e4, 4, 1.5).depth), 2)
    0.03
    """
    consolidation = permeability / water_weight / (porosity / water_stiffness + 1 / soil_stiffness)
    undrained, depth = drainage(consolidation, length, period)
    return SoilModel(consolidation, undrained, water_stiffness / soil_stiffness, depth)


def drainage(consolidation: Numbers, length: Numbers, period: Numbers) -> tuple[Numbers, Numbers]:
    """`SoilModel.undrained` and `SoilModel.depth` of a soil whose c_v [m²/s] is known."""
    spread = period * consolidation
    return length**2 / (2 * np.pi * spread), np.sqrt(spread / np.pi)
