"""The lifted zones of many steps at once, and their checks. Sections 3.3-3.6."""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import GRAVITY, Array
from steentoets_core.clamped_beam import formulas
from steentoets_core.clamped_beam.beam import Beam

_LEAST_EXCESS = 1e-9  # less is rounding, for which the cosine has no length [m]


class Zones(NamedTuple):
    """Each array has a value for every run of lifted stones, in the order of the steps."""

    step: Array
    first: Array  # stone
    end: Array  # the stone after the last
    peak: Array  # the stone with the largest uplift
    load_factor: Array  # f
    length: Array  # L [m]
    reach: Array  # x₀ [m]
    moment: Array  # [Nm/m]
    shear: Array  # [N/m]
    deflection: Array  # [m]


def find_zones(beam: Beam, excess: Array) -> Zones:
    """From the head beyond each stone's weight [m], for steps × stones. Sections 3.4 and 3.5."""
    is_lifted = excess > _LEAST_EXCESS
    step, edge = np.diff(is_lifted, prepend=False, append=False).nonzero()
    step, first, end = step[::2], edge[::2], edge[1::2]
    if not step.size:
        return Zones._make([step] * len(Zones._fields))
    heads, counts = excess[is_lifted], end - first
    starts = counts.cumsum() - counts
    highest = np.maximum.reduceat(heads, starts)
    peaks = np.flatnonzero(heads == highest.repeat(counts))
    peak = first + peaks[peaks.searchsorted(starts)] - starts
    factor = 1 + highest / beam.weight_head
    fitted = formulas.equivalent_length(np.add.reduceat(heads, starts), highest, beam.pitch)
    length = formulas.cosine_length(factor, fitted)
    forces = formulas.span_forces(factor, length, beam.water_density * GRAVITY * beam.weight_head)
    deflection = formulas.deflection(factor, length, beam.thickness, beam.deflection_factor)
    return Zones(step, first, end, peak, factor, length, *forces, deflection)


def off_the_bed(beam: Beam, zones: Zones, steps: int) -> Array:
    """For steps × stones: whether the stone's centre lies within x₀ of a zone's. Section 2.6."""
    middle, reach = (zones.first + zones.end - 1) / 2, zones.reach / beam.pitch
    edges = np.zeros((steps, beam.stones + 1), int)
    for stone, sign in ((np.ceil(middle - reach), 1), (np.floor(middle + reach) + 1, -1)):
        np.add.at(edges, (zones.step, stone.clip(0, beam.stones).astype(int)), sign)
    return np.asarray(edges.cumsum(axis=1)[:, :-1] > 0)


def clamping_forces(zones: Zones, normal_forces: Array) -> Array:
    """N [N/m] of each zone: the smaller in the joints of its peak stone. 0 without equilibrium."""
    below, above = (normal_forces[zones.step, zones.peak + side] for side in (0, 1))
    return np.asarray(np.nan_to_num(np.minimum(below, above)))


def unity_checks(beam: Beam, zones: Zones, forces: Array) -> Array:
    """Moment, shear and deflection over their limits, for 3 × zones. Section 3.6."""
    if not forces.size:
        return np.zeros((3, 0))
    loads = np.array([zones.moment, zones.shear, zones.deflection])
    limits = np.array(
        [
            formulas.moment_capacity(forces, beam.thickness),
            formulas.shear_capacity(forces, beam.joint_friction),
            np.full(forces.shape, formulas.ALLOWED_DEFLECTION * beam.thickness),
        ]
    )
    return np.asarray(np.divide(loads, limits, out=np.full(loads.shape, np.inf), where=limits > 0))
