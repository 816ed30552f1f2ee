"""The strip of stones, and the loads that the water puts on each. Sections 2.2 and 2.4."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Quantity,
    Slope,
    Thickness,
    quantities,
    require,
    require_single,
)
from steentoets_core.basics.numerics import GRAVITY, Array, Numbers, cosine, sine

MOST_STONES = 2000
MODULUS, BED_STIFFNESS, TOE_STIFFNESS = 30e6, 6e4, 1e6
JOINT_FRICTION, BED_FRICTION, DEFLECTION_FACTOR = 0.55, 0.6, 3.0  # f₂, f₆ and f₄

BEDDING = Quantity("De schuifstijfheid van de bedding", "N/m³", at_least=100, at_most=1e9)
TOE = Quantity("De stijfheid van de teen", "N/m²", at_least=1000, at_most=1e12)
F4 = Quantity("De factor f4 van de doorbuiging", at_least=0.1, at_most=100)

Pitch = Annotated[Numbers, Quantity("De steenmaat langs het talud", "m", above=0, at_most=100)]
Modulus = Annotated[
    Numbers, Quantity("De elasticiteitsmodulus", "N/m²", at_least=1e5, at_most=1e11)
]
BedStiffness = Annotated[Numbers, BEDDING]
ToeStiffness = Annotated[Numbers, TOE]
DeflectionFactor = Annotated[Numbers, F4]
Friction = Annotated[Numbers, Quantity("De wrijvingscoëfficiënt", above=0, at_most=10)]
Density = Annotated[Numbers, Quantity("De dichtheid", "kg/m³", at_least=500, at_most=20_000)]
_HEADS = Quantity("Elke stijghoogte", "m", at_least=-10_000, at_most=10_000)


@dataclass(frozen=True, slots=True, kw_only=True)
class Beam:
    """Stones on a straight slope. Joint j lies just below stone j, and the last is the free top.

    The defaults are those of section 4.1. `extra_spring` holds stone number `sprung_stone` in both
    directions, as an arch or a transition does.
    """

    slope: Slope
    pitch: Pitch
    thickness: Thickness
    stones: Annotated[int, Quantity("Het aantal stenen", at_least=2, at_most=MOST_STONES)]
    density: Density
    water_density: Density = 1000.0
    modulus: Modulus = MODULUS
    bed_stiffness: BedStiffness = BED_STIFFNESS
    toe_stiffness: ToeStiffness = TOE_STIFFNESS
    joint_friction: Friction = JOINT_FRICTION
    bed_friction: Friction = BED_FRICTION
    deflection_factor: DeflectionFactor = DEFLECTION_FACTOR
    extra_spring: Annotated[float, Quantity("De extra veer", "N/m²", at_least=0, at_most=1e12)] = 0
    sprung_stone: Annotated[int, Quantity("Het nummer van de steen met de veer", at_least=0)] = 0

    def __post_init__(self) -> None:
        require_single(*(q.accept(getattr(self, name)) for name, q in quantities(Beam).items()))
        require(
            all(isinstance(count, int | np.integer) for count in (self.stones, self.sprung_stone)),
            "Het aantal stenen en het nummer van een steen moeten gehele getallen zijn.",
        )
        require(self.sprung_stone < self.stones, "De steen met de veer ligt buiten de ligger.")
        require(self.density > self.water_density, "De steen moet zwaarder zijn dan het water.")

    @property
    def rise(self) -> float:
        """From one joint to the next [m]."""
        return float(self.pitch * sine(self.slope))

    @property
    def levels(self) -> Array:
        """Of the surface at each joint [m]."""
        return self.rise * np.arange(self.stones + 1)

    @property
    def weight_head(self) -> float:
        """ΔD·cosα: the head difference that the stones' weight bears [m]."""
        return float((self.density / self.water_density - 1) * self.thickness * cosine(self.slope))


def accept_heads(heads: object) -> Array:
    """A head for each joint, or rows of those."""
    numbers: Array = np.asarray(_HEADS.accept(heads))
    require(
        numbers.ndim in (1, 2) and numbers.shape[-1] > 1,
        "Geef een stijghoogte voor elke voeg, ten minste twee, en voor elke tijdstap een rij.",
    )
    return numbers


def stone_loads(beam: Beam, top_heads: Array, bed_heads: Array) -> tuple[Array, Array]:
    """F_x up the slope and F_z into the bed [N/m], for steps × stones. Section 2.4."""
    water, levels = beam.water_density * GRAVITY, beam.levels
    top = water * np.maximum(top_heads - levels, 0)
    bed = water * np.maximum(bed_heads - levels + beam.thickness * cosine(beam.slope), 0)
    weight = beam.density * GRAVITY * beam.pitch * beam.thickness
    along = -weight * sine(beam.slope) - beam.thickness * np.diff(top + bed) / 2
    net = top - bed
    return along, weight * cosine(beam.slope) + beam.pitch * (net[:, :-1] + net[:, 1:]) / 2
