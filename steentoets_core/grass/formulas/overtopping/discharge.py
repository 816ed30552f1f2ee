"""The mean overtopping discharge of TAW 2002, as Deltares' DikesOvertopping calculates it.

Loads lie along the last axis of every array, and berms along the first.
"""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.arguments import WaveHeight, checked, require
from steentoets_core.basics.numerics import Array, Numbers, dutch
from steentoets_core.grass.formulas.erosion import Angle, Period, WaterLevel, off_normal
from steentoets_core.grass.formulas.overtopping import formulas
from steentoets_core.grass.formulas.overtopping.formulas import DESIGN, ModelFactors
from steentoets_core.grass.formulas.overtopping.profile import OuterProfile, Reading
from steentoets_core.grass.formulas.overtopping.run_up import Loads, Terraces

WIDEST_BERM = 0.25  # times L0; from L0 on it is a foreshore
HEIGHT_OVER_FORESHORE_DEPTH = 0.5
NO_WAVE = 1e-7  # [m]


class Overtopping(NamedTuple):
    run_up: Array  # z2% [m] above the water
    discharge: Array  # [l/s/m]


@checked
def overtopping_discharge(
    x: Numbers,
    z: Numbers,
    water_level: WaterLevel,
    hm0: WaveHeight,
    period: Period,
    angle: Angle = 0.0,
) -> Numbers:
    """The design discharge [l/s/m] over the outer crest of a smooth dike. `period` is Tm-1,0 [s].

    `x` and `z` [m] are its points from the water to the land. The first is the toe, where the
    depth limits the waves; crest and inner slope may be included.

    >>> round(overtopping_discharge([0, 32], [-2, 6], 3, 2, 5.66), 1)
    8.5
    """
    profile = OuterProfile.through(x, z)
    require(
        water_level < profile.crest,
        f"De waterstand ({dutch(np.max(water_level))} m) ligt niet onder de buitenkruin "
        f"({dutch(profile.crest)} m). Dat is overloop: er is geen overslagdebiet.",
    )
    loads = np.broadcast_arrays(water_level, hm0, period, angle)
    water_level, hm0, period, angle = map(np.ravel, loads)
    discharge = overtopping(profile, water_level, hm0, period, angle).discharge
    return discharge.reshape(loads[0].shape) if loads[0].ndim else float(discharge[0])


def overtopping(
    profile: OuterProfile,
    water_level: Array,
    hm0: Numbers,
    period: Numbers,
    angle: Numbers,
    factors: ModelFactors = DESIGN,
) -> Overtopping:
    """Run-up and discharge for a series of loads, each the worst of the profile's readings.

    Nothing is checked. Water above the crest counts as level with it: overflow is left out.
    """
    level, hm0, period, angle = np.broadcast_arrays(
        np.minimum(water_level, profile.crest), hm0, period, off_normal(angle)
    )
    share = formulas.arriving_share(angle)
    wave_length = share * formulas.deep_water_length(period)
    results = []
    for reading in profile.readings:
        height = share * np.minimum(hm0, level - reading.joints[0])
        results.append(_over_reading(reading, Loads(level, height, wave_length, angle), factors))
    return Overtopping(*np.max(results, axis=0))


def _over_reading(reading: Reading, loads: Loads, factors: ModelFactors) -> Numbers:
    """A wide berm lies between the widest true berm and the narrowest foreshore. Eq. (18)."""
    widths, rises = reading.berm_widths[:, None], reading.berm_rises[:, None]
    widest, length = WIDEST_BERM * loads.wave_length, loads.wave_length
    is_wide = (widest < widths) & (widths < length)
    cut = np.where(is_wide, widest, widths)
    as_berm = _past_foreshores(reading, cut, rises * (cut / widths), loads, factors)
    if not is_wide.any():
        return as_berm
    stretched = np.where(is_wide, length, widths)
    as_foreshore = _past_foreshores(
        reading, stretched, np.broadcast_to(rises, cut.shape), loads, factors
    )
    excess, most = (widths - cut).sum(axis=0), (stretched - cut).sum(axis=0)
    return as_berm + (as_foreshore - as_berm) * excess / np.where(most > 0, most, 1)


def _past_foreshores(
    reading: Reading, widths: Array, rises: Array, loads: Loads, factors: ModelFactors
) -> Array:
    """A foreshore under water is the toe and lowers the waves; any other one stops them."""
    level, tops = loads.water_level, reading.joints[reading.berm_joints, None]
    is_foreshore = widths >= loads.wave_length
    drowned, dry = is_foreshore & (level > tops), is_foreshore & (level < tops - rises)
    bed = np.where(drowned, tops, -np.inf).max(axis=0, initial=-np.inf)
    ceiling = np.where(dry, tops - rises / 2, np.inf).min(axis=0, initial=np.inf)
    hm0 = np.minimum(loads.hm0, HEIGHT_OVER_FORESHORE_DEPTH * (level - bed))
    ends_on_foreshore = (is_foreshore & ~drowned & ~dry).any(axis=0)
    loaded = (hm0 > NO_WAVE) & (loads.wave_length > NO_WAVE) & ~ends_on_foreshore

    toe, arriving = np.maximum(bed, reading.joints[0]), loads._replace(hm0=hm0).only(loaded)
    terraces = Terraces(reading, widths[:, loaded], rises[:, loaded], toe[loaded], arriving)
    run_up, discharge = np.zeros((2, len(level)))
    run_up[loaded], discharge[loaded] = _over_terraces(
        terraces, reading.joints[-1], arriving, factors
    )
    return np.array([np.minimum(run_up, ceiling - level), np.where(dry.any(axis=0), 0, discharge)])


def _over_terraces(
    terraces: Terraces, crest: float, loads: Loads, factors: ModelFactors
) -> Overtopping:
    run_up = terraces.run_up()
    tan_alpha, xi = terraces.slope(run_up)
    height = loads.hm0 * formulas.discharge_obliqueness(loads.angle)
    relative = formulas.relative_discharge(
        (crest - loads.water_level) / height, tan_alpha, xi, terraces.berm_factor(run_up), factors
    )
    scale = formulas.LITRES * np.sqrt(formulas.GRAVITY * loads.hm0**3)
    return Overtopping(run_up, relative * scale)
