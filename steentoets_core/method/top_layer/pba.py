"""Polyurethane-bound aggregate, as a top layer or over stone. Section 5.15.8."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import GRAVITY, NAN, NOT_LOADED, line_through, table_line
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import impact_distance
from steentoets_core.method.revetment.top_layer_input import pba_property
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.place import Place

# Tabel 5.6: flexural strength [Pa] by D15 [m].
_GRAIN_SIZES, _STRENGTHS = (0.008, 0.010, 0.020, 0.030), (1.09e6, 0.97e6, 0.62e6, 0.5e6)


def can_be_lifted(row: Row) -> bool:
    """Step 1: whether a PBA top layer lies on a filter that is more open than itself."""
    segment = row.segment
    coarsest = max(segment.filter_d15_mm or 0, segment.filter2_d15_mm or 0) * row.layers.granular
    return bool(row.layers.first.d50) and coarsest >= (segment.pba_d15_mm or 0)


def with_surplus(row: Row, stability: Stability) -> Stability:
    """Eq. (5.473)."""
    surplus = (row.segment.pba_thickness or 0) * (1 - 1 / stability.gt)
    return stability._replace(surplus=surplus if stability.gt < NOT_LOADED else NAN)


def bending(attempt: Attempt, place: Place, sea: Sea) -> Stability | None:
    """Step 2.2. None if no impact strikes the layer at this level. Eq. (5.464)-(5.470)."""
    row = attempt.row
    # On an inner slope only an overlay is moved to the water line along with the stone.
    bottom, top = (row.shape.bottom, row.shape.top) if row.stone.is_pba else place.extent(sea)
    if not bottom <= sea.level <= top + 1.7 * sea.slope * impact_distance(sea.hs, sea.steepness):
        return None

    def constant(name: str) -> float:
        return pba_property(row, name, warn=attempt.reported)

    thickness, d15 = row.segment.pba_thickness or 0.0, (row.segment.pba_d15_mm or 0.0) / 1000
    subsoil = "bedding_clay" if row.layers.body in ("kl", "kk") else "bedding_sand"
    bedding = constant("bedding_filter" if row.stone.has_overlay else subsoil)
    softness = 3 * bedding * (1 - constant("poisson_ratio") ** 2) / constant("stiffness_mpa")
    beta, half_width = math.pow(softness / thickness**3, 0.25), 0.5 * sea.hs
    pressure = row.job.settings.water_density * GRAVITY * constant("impact_factor") * sea.hs
    reach = beta * half_width
    shape = 1 - math.exp(-reach) * (math.cos(reach) + math.sin(reach))
    stress = pressure / (4 * beta**2 * reach) * shape * 6 / thickness**2
    strength = table_line(d15, _GRAIN_SIZES, _STRENGTHS)
    strength = min(line_through(thickness, 0, 6 * constant("grading") * d15, 0, strength), strength)
    attempt.show("Buigtrekspanning in het PBA", stress / 1e6, "MPa", "5.466")
    attempt.show("Buigtreksterkte van het PBA", strength / 1e6, "MPa", "5.468")
    return Stability(strength / stress, 2 * strength / stress)


def overlay(attempt: Attempt, place: Place, sea: Sea, stone: Stability) -> Stability:
    """Step 2.3: the weight of the overlay must make up for what the stone under it lacks."""
    row = attempt.row
    # Quirk: out of reach of the impacts, a black-box revetment keeps its own factors.
    result = bending(attempt, place, sea) or (UNLOADED if row.stone.open_on_filter else stone)
    weight = NOT_LOADED
    if stone.surplus < 0:
        added = (row.segment.pba_thickness or 0) * pba_property(row, "relative_density", warn=False)
        weight = added / (-stone.surplus * place.delta)
        attempt.show("Gewicht van de overlaging gedeeld door het tekort", weight, "-", "5.471")
    if weight < result.gt:
        result = Stability(weight, weight if weight == NOT_LOADED else math.sqrt(2) * weight)
    attempt.note(f"Overlaging: {'het gewicht' if weight == result.gt else 'buiging'} is maatgevend")
    return with_surplus(row, result._replace(clamped_at_zero=stone.clamped_at_zero))
