"""The closed formulas: the cosine that stands for a lifted zone, its forces and the capacities."""

from typing import Annotated, NamedTuple

import numpy as np

from steentoets_core.basics.arguments import Quantity, Thickness, checked, require, require_single
from steentoets_core.basics.numerics import Numbers
from steentoets_core.clamped_beam.beam import (
    BED_STIFFNESS,
    DEFLECTION_FACTOR,
    JOINT_FRICTION,
    MODULUS,
    TOE_STIFFNESS,
    BedStiffness,
    DeflectionFactor,
    Friction,
    Modulus,
    Pitch,
    ToeStiffness,
)

LEVER_FACTOR, CONTACT_FACTOR, DEFLECTION_POWER = 0.7, 0.9, -0.8  # f₁, f₃ and f₅
TESTED_DEFLECTION, ALLOWED_DEFLECTION = 0.07, 0.1  # δ/D

LoadFactor = Annotated[Numbers, Quantity("De belastingfactor qw/qs", above=1, at_most=1e9)]
Length = Annotated[Numbers, Quantity("De lengte", "m", above=0, at_most=1e12)]
Weight = Annotated[Numbers, Quantity("Het gewicht onder water", "N/m²", above=0, at_most=1e9)]
NormalForce = Annotated[Numbers, Quantity("De normaalkracht", "N/m", at_least=0)]
ExcessHeads = Annotated[Numbers, Quantity("Het overschot aan stijghoogte", "m")]


class ZoneShape(NamedTuple):
    length: float  # L* [m]
    peakedness: float  # L*/L_ref
    skewness: float  # positive if the peak lies above the middle


class SpanForces(NamedTuple):
    reach: Numbers  # x₀: how far the stones rise on either side of the centre [m]
    moment: Numbers  # [Nm/m]
    shear: Numbers  # [N/m]


def equivalent_length(total: Numbers, peak: Numbers, pitch: Numbers) -> Numbers:
    """L* [m]: the half cosine with the area and the peak of a zone's excess heads. Section 3.4."""
    return np.pi / 2 * pitch * total / peak


@checked
def zone_shape(excess_heads: ExcessHeads, pitch: Pitch) -> ZoneShape:
    """The zone with the highest peak, from each stone's head beyond its weight [m]. Section 3.4.

    >>> [round(value, 2) for value in zone_shape([0.13, 1.09, 1.28, 1.01, 0.54, 0.06], 1)]
    [5.04, 0.72, -0.14]
    """
    require_single(pitch)
    require(np.ndim(excess_heads) <= 1, "Geef één rij of één kolom met een getal voor elke steen.")
    heads = np.pad(np.atleast_1d(excess_heads), 1)
    peak, resting = int(heads.argmax()), np.flatnonzero(heads <= 0)
    require(heads[peak] > 0, "Geen enkele steen wordt opgelicht.")
    below, above = int(resting[resting < peak][-1]), int(resting[resting > peak][0])
    length = float(equivalent_length(heads[below + 1 : above].sum(), heads[peak], pitch))
    span = above - below
    return ZoneShape(length, length / (span * pitch), (2 * peak - below - above) / span)


@checked
def cosine_length(load_factor: LoadFactor, length: Length) -> Numbers:
    """L [m] of the load q_w·cos(πx/L) that exceeds the weight over `length`, L*. Section 3.4.

    >>> round(float(cosine_length(2, 1)), 3)
    1.5
    """
    return length * np.pi / (2 * np.arccos(1 / load_factor))


@checked
def span_forces(load_factor: LoadFactor, length: Length, weight: Weight) -> SpanForces:
    """Under a cosine of `length` L, whose peak is `load_factor` times the `weight`. Section 3.5.

    >>> [round(float(value), 3) for value in span_forces(2, 1, 1)]
    [0.637, 0.043, 0.218]
    """
    f = load_factor
    is_short = f < np.pi / 2  # the lifted part then ends under the cosine
    angle: Numbers = np.where(is_short, _balance_angle(f), f)
    uplift = np.where(is_short, 2 * f * np.sin(angle / 2) ** 2, f * (1 + f - np.pi / 2))
    moment = weight * length**2 * np.maximum(uplift - angle**2 / 2, 0) / (2 * np.pi**2)
    shear = weight * length * np.maximum(np.sqrt(f * f - 1) - np.arccos(1 / f), 0) / np.pi
    return SpanForces(length * angle / np.pi, moment, shear)


def _balance_angle(load_factor: Numbers) -> Numbers:
    """The root of f·sinθ = θ below π/2, by bisection: Newton's method stalls as f nears 1."""
    angle, step = np.zeros(np.shape(load_factor)), np.pi / 2
    for _ in range(45):
        step /= 2
        trial = angle + step
        angle = np.where(load_factor * np.sin(trial) > trial, trial, angle)
    return angle


@checked
def moment_capacity(normal_force: NormalForce, thickness: Thickness) -> Numbers:
    """M_u [Nm/m]. Section 3.3.

    >>> round(moment_capacity(4000, 0.25))
    315
    """
    return LEVER_FACTOR * normal_force * CONTACT_FACTOR * thickness / 2


@checked
def shear_capacity(normal_force: NormalForce, friction: Friction = JOINT_FRICTION) -> Numbers:
    """V_u [N/m]. Section 3.3."""
    return friction * normal_force


@checked
def deflection(
    load_factor: LoadFactor,
    length: Length,
    thickness: Thickness,
    factor: DeflectionFactor = DEFLECTION_FACTOR,
) -> Numbers:
    """δ [m] under a cosine of `length` L; valid up to about 0.1·D. Sections 3.6 and 4.2.

    >>> round(deflection(4, 0.25, 0.25), 4)
    0.0175
    """
    tested_excess = factor * (length / thickness) ** DEFLECTION_POWER
    return TESTED_DEFLECTION * thickness * (load_factor - 1) / tested_excess


@checked
def elastic_toe_force(
    weight: Weight,
    length: Length,
    thickness: Thickness,
    modulus: Modulus = MODULUS,
    bed_stiffness: BedStiffness = BED_STIFFNESS,
    toe_stiffness: ToeStiffness = TOE_STIFFNESS,
) -> Numbers:
    """N [N/m] at the toe of a rod on an elastic bed, with `weight` along the slope. Section 2.3."""
    reach = np.sqrt(modulus * thickness / bed_stiffness)
    return weight * reach / (1 / np.tanh(length / reach) + bed_stiffness * reach / toe_stiffness)
