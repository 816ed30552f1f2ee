"""The size of loose rock under waves (chapter 4). Each gives D_n50 [m]."""

from typing import Annotated

import numpy as np

from steentoets_core.basics.arguments import (
    Quantity,
    Slope,
    WaveHeight,
    checked,
    require,
    sine_and_cosine,
)
from steentoets_core.basics.numerics import Numbers

RelativeDensity = Annotated[Numbers, Quantity("De relatieve dichtheid Δ", above=0, at_most=10)]
DamageCoefficient = Annotated[Numbers, Quantity("De schadecoëfficiënt KD", above=0)]
Strength = Annotated[Numbers, Quantity("De sterkteparameter φ", above=0)]
MeanPeriod = Annotated[Numbers, Quantity("De gemiddelde golfperiode Tz", "s", above=0)]
Diameter = Annotated[Numbers, Quantity("De steendiameter", "m", at_least=0, at_most=100)]
Density = Annotated[Numbers, Quantity("De dichtheid van de steen", "kg/m³", above=1000)]

IRIBARREN_FRICTION = 2.38  # μ
IRIBARREN_UP_RUSH, IRIBARREN_DOWN_RUSH = 0.85, 0.43  # K


@checked
def rock_diameter_hudson(
    hs: WaveHeight,
    tan_alpha: Slope,
    relative_density: RelativeDensity,
    damage_coefficient: DamageCoefficient,
) -> Numbers:
    """Hudson's formula, for slopes up to 1:1.5. Eq. (4.4); Tabel 4.1 suggests K_D."""
    require(
        np.degrees(np.arctan(tan_alpha)) < 33.75,
        "De formule van Hudson geldt alleen voor taluds van 1:1,5 en flauwer.",
    )
    return hs / (relative_density * (damage_coefficient / tan_alpha) ** (1 / 3))


@checked
def rock_diameter_by_period(
    hs: WaveHeight,
    mean_period: MeanPeriod,
    tan_alpha: Slope,
    relative_density: RelativeDensity,
    strength: Strength,
) -> Numbers:
    """H_s/ΔD = φ·cos α/√ξ_z, for ξ_z below 3 and slopes up to 1:2. Figuur 4.1.

    Tabel 4.2 gives rock a `strength` φ of 2 to 2.25 without damage, and 3 with tolerable damage.
    """
    require(tan_alpha <= 0.5, "Deze formule geldt alleen voor taluds van 1:2 en flauwer.")
    require(
        1.25 * tan_alpha * mean_period < 3 * np.sqrt(hs),
        "Deze formule geldt alleen voor brekende golven, met ξz kleiner dan 3.",
    )
    xi = 1.25 * tan_alpha * mean_period / np.sqrt(hs)
    return hs * np.sqrt(xi) / (relative_density * strength * sine_and_cosine(tan_alpha)[1])


@checked
def rock_diameter_iribarren(
    hs: WaveHeight, tan_alpha: Slope, relative_density: RelativeDensity, up_rush: bool = False
) -> Numbers:
    """Iribarren's formula for the down-rush, eq. (4.2), or the up-rush, eq. (4.1).

    Eq. (4.2) and example 1 drop the cube of the bracket, which the balance of forces requires.
    """
    sine, cosine = sine_and_cosine(tan_alpha)
    resistance = IRIBARREN_FRICTION * cosine + (sine if up_rush else -sine)
    require(resistance > 0, "Op dit talud blijft losse steen ook zonder golven niet liggen.")
    factor = IRIBARREN_UP_RUSH if up_rush else IRIBARREN_DOWN_RUSH
    return factor ** (1 / 3) * hs / (relative_density * resistance)


@checked
def stone_mass(diameter: Diameter, density: Density) -> Numbers:
    """The mass [kg] of a stone with nominal `diameter` [m] and `density` [kg/m³].

    >>> round(stone_mass(0.3125, 2600))
    79
    """
    return density * diameter**3
