"""Erosion of crest and inner slope (GEKB): the critical overtopping discharge of Tabel 6.6."""

import math
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import Quantity, WaveHeight, checked, require
from steentoets_core.basics.numerics import Numbers
from steentoets_core.grass.sod import strength_of
from steentoets_core.model.messages import SteentoetsError

_erfc = np.vectorize(math.erfc, otypes=[float])  # scipy's would be imported at every F9

Discharge = Annotated[Numbers, Quantity("Het overslagdebiet", "l/s/m", at_least=0)]


@checked
def overtopping_failure_chance(sod: str, discharge: Discharge, hm0: WaveHeight) -> Numbers:
    """The chance [-] that the lognormal critical discharge is below `discharge` [l/s/m].

    `hm0` [m] picks the wave class; on a boundary the higher, weaker class counts.
    """
    strength = strength_of(sod)
    if strength is None:
        raise SteentoetsError(
            "Voor een fragmentarische zode is er geen kritiek overslagdebiet: toets op maat."
        )
    require(hm0 <= 3, "Boven een golfhoogte van 3 m is er geen kritiek overslagdebiet.")
    wave_class = np.digitize(hm0, (1, 2))
    mean = np.take(strength.discharge_means, wave_class)
    variance = np.log1p((np.take(strength.discharge_deviations, wave_class) / mean) ** 2)
    with np.errstate(divide="ignore"):
        return _erfc(-(np.log(discharge / mean) + variance / 2) / np.sqrt(2 * variance)) / 2
