"""The gradient in a filter at which the subsoil starts to move. Sections 7.3.2.2-7.3.2.4."""

import math

from steentoets_core.basics.numerics import EPS, GRAVITY, VISCOSITY
from steentoets_core.method.revetment.parts import Filter, Geotextile, Layers
from steentoets_core.method.revetment.permeability import grain_resistance

SAND_DELTA, SAND_POROSITY = 1.65, 0.4
GRADIENT_ACROSS = 0.2  # i_⊥


def clay_gradient(layer: Filter, good_clay: bool) -> float:
    """The critical gradient [-] on clay under a geotextile. Eq. (7.47) and (7.48)."""
    return (0.034 if good_clay else 0.012) / (layer.porosity**2 * layer.d15)


def sand_gradients(layer: Filter, layers: Layers, slope: float, opening: float) -> list[float]:
    """The critical gradients [-] up and down the slope. Eq. (7.20)-(7.46).

    `opening` is the O90 [m] of the geotextile on the sand, if there is one.
    """
    d50 = layers.sand_d50
    coefficient, power = 0.2 * math.pow(1000 * d50, -0.77), _reynolds_power(d50)
    repose = math.pi * (0.333 if d50 <= 0.25e-3 + EPS else 0.306 if d50 <= 0.65e-3 + EPS else 0.278)
    shields = 25 * d50 + 0.011 * math.pow(1000 * d50, -0.97)
    shear_velocity = math.sqrt(shields * SAND_DELTA * GRAVITY * d50)
    scale = layer.porosity / coefficient * math.pow(layer.d15 / VISCOSITY, power) * shear_velocity
    gradients = []
    for angle in (math.atan(slope), -math.atan(slope)):
        hold = math.sin(repose + angle) / math.sin(repose)
        hold -= GRADIENT_ACROSS / (SAND_DELTA * (1 - SAND_POROSITY))
        velocity = math.pow(scale * math.sqrt(max(hold, 0.0)), 1 / (1 - power))
        if layers.geotextile and velocity:
            bare = layer.porosity / (
                coefficient * math.pow(velocity * layer.d15 / VISCOSITY, power)
            )
            velocity = (
                0.5 * (_shielding(layers.geotextile, layers, opening) + bare) * shear_velocity
            )
        gradients.append(grain_resistance(layer.d15, layer.porosity).gradient(velocity))
    return gradients


def _reynolds_power(d50: float) -> float:
    if d50 < 0.149371e-3:
        return 0.35 - 1000 * d50
    return 0.255 - 364 * d50 if d50 <= 0.700549e-3 else 0.0


def _shielding(geotextile: Geotextile, layers: Layers, opening: float) -> float:
    """What a geotextile adds to the critical velocity: the first term of eq. (7.41) and (7.44)."""
    d50, d90 = layers.sand_d50, layers.sand_d90
    permeability = geotextile.discharge / math.pow(geotextile.head / geotextile.thickness, 0.75)
    buoyancy = 0.01 * SAND_DELTA * GRAVITY * d50**3 / VISCOSITY**2
    fall_velocity = 10 * VISCOSITY / d50 * (math.sqrt(1 + buoyancy) - 1)
    sieve = 12 * (d90 / opening) ** 4 * geotextile.thickness / d90
    return sieve * math.pow(fall_velocity / permeability, 1 / 1.5)
