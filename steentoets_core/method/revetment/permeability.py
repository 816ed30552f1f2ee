"""Flow resistance of filters, joints and holes: gradient = a·q + b·q². Section 4.13."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import GRAVITY, NAN, VISCOSITY

JOINT_PLAY = 0.3e-3  # added to every joint [m]
INFILL_POROSITY = 0.7
INFLOW_POROSITY = 0.6
PBA_POROSITY = 0.5
FILTER_GRADIENT = 0.3  # at which the flow in a filter is linearised


class Resistance(NamedTuple):
    linear: float = 0.0  # a [s/m]
    turbulent: float = 0.0  # b [s²/m²]

    def permeability(self, gradient: float = 1.0) -> float:
        """k [m/s], linearised at `gradient`."""
        return permeability(self.linear, self.turbulent, gradient)

    def gradient(self, discharge: float) -> float:
        return self.linear * discharge + self.turbulent * discharge**2


def permeability(linear: float, turbulent: float, gradient: float = 1.0) -> float:
    """k [m/s] for a [s/m] and b [s²/m²], linearised at `gradient`. Eq. (4.18) and (4.40)."""
    radicand = linear**2 + 4 * turbulent * gradient
    return 0.0 if radicand <= 0 else (math.sqrt(radicand) - linear) / (2 * turbulent * gradient)


def _laminar(d15: float, porosity: float) -> float:
    return 160 * VISCOSITY * (1 - porosity) ** 2 / (GRAVITY * porosity**3 * d15**2)


def grain_resistance(d15: float, porosity: float) -> Resistance:
    """A granular layer with grain size `d15` [m]. Eq. (4.16) and (4.17)."""
    return Resistance(_laminar(d15, porosity), 2.2 / (GRAVITY * porosity**2 * d15))


def filter_permeability(d15: float, porosity: float) -> float:
    """k [m/s] of a filter layer with grain size `d15` [m]. Eq. (4.18).

    >>> round(filter_permeability(0.02, 0.4), 3)
    0.212
    """
    return grain_resistance(d15, porosity).permeability(FILTER_GRADIENT)


def geotextile_resistance(discharge: float, head: float) -> Resistance:
    """a·T_g and b·T_g of a geotextile, from `discharge` [m/s] at `head` [m]. Eq. (4.23)-(4.25)."""
    if not discharge:
        return Resistance()
    return Resistance(0.8 * head / discharge, 0.2 * head / discharge**2)


class Passage(NamedTuple):
    """What water meets on its way from the filter out through a top layer."""

    thickness: float
    filter_d15: float
    filter_porosity: float
    infill_d15: float | None  # None if the joints are empty
    geotextile: Resistance

    def through_joints(
        self, butt: float, long: float, width: float, length: float
    ) -> tuple[float, float]:
        """k′ [m/s] of the butt joints and of the long joints, which are alike among columns."""
        across = self.through_joint(butt, length)
        if (long, width) == (butt, length):
            return across, across
        return across, self.through_joint(long, width)

    def through_joint(self, joint: float, pitch: float) -> float:
        """k′ [m/s] of the joints between blocks of size `pitch`. Eq. (4.26)-(4.40)."""
        gap = joint + JOINT_PLAY
        share = gap / (pitch + gap)
        spread = gap / (math.pi * share)
        nearest = max(0.8 * self.filter_d15, 0.5 * gap)
        (a, b), (linear, turbulent) = self._filter_top(), self._shared(share)
        linear += a * spread / self.thickness * math.log(spread / (math.e * nearest))
        turbulent += b * spread / self.thickness * (spread / nearest - 2)
        wall = 12 * VISCOSITY / (GRAVITY * gap**2 * share)
        laminar = permeability(linear + wall, turbulent)
        if laminar / share * gap / VISCOSITY <= 5000:
            return laminar
        chezy = 18 * math.log10(6 * gap / 1e-4)
        return permeability(linear, turbulent + 2 / (gap * chezy**2 * share**2))

    def through_hole(self, area: float, share: float) -> float:
        """k′ [m/s] of one hole that takes `share` of the surface. Eq. (4.44)-(4.48)."""
        spread = math.sqrt(area / (4 * math.pi * share))
        nearest = max(0.8 * self.filter_d15, 0.5 * math.sqrt(area))
        (a, b), (linear, turbulent) = self._filter_top(), self._shared(share)
        linear += a * spread / self.thickness * (spread / nearest - 2)
        turbulent += b * spread / self.thickness * (3 * (spread / nearest) ** 3 - 4)
        return permeability(linear, turbulent) if turbulent > 0 else NAN

    def _filter_top(self) -> tuple[float, float]:
        """The looser filter just under a joint. Eq. (4.19) and (4.20)."""
        d15, porosity = self.filter_d15, self.filter_porosity + 0.1
        return _laminar(d15, porosity), 0.14 / (GRAVITY * porosity**5 * d15)

    def _shared(self, share: float) -> tuple[float, float]:
        """What joints and holes share: in- and outflow, geotextile, infill. Eq. (4.21), (4.22)."""
        porosity = INFLOW_POROSITY if self.infill_d15 is None else INFILL_POROSITY
        contraction = 1 - 1 / porosity + (1 - share**2) / (2 * INFLOW_POROSITY**2)
        linear = self.geotextile.linear / (self.thickness * share)
        turbulent = (contraction / share**2 + 1 - 1 / share) / (GRAVITY * self.thickness)
        turbulent += self.geotextile.turbulent / (self.thickness * share**2)
        if self.infill_d15 is not None:
            linear += _laminar(self.infill_d15, porosity) / (2 * share)
            turbulent += 0.10 / (GRAVITY * porosity**5 * self.infill_d15) / (2 * share**2)
        return linear, turbulent


def leakage_length(thickness: float, transmissivity: float, top_permeability: float) -> float:
    """Λ [m], for a filter with Σb·k = `transmissivity` [m²/s]. Eq. (4.53).

    >>> leakage_length(0.25, 0.04, 0.01)
    1.0
    """
    return math.sqrt(thickness * transmissivity / top_permeability)
