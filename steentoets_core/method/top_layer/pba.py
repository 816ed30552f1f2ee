"""Polyurethane-bound aggregate, as a top layer or over stone. Section 5.15.8."""

import math
from collections.abc import Sequence

from steentoets_core.basics.numerics import GRAVITY, NAN, NOT_LOADED, line_through, table_line
from steentoets_core.method.loads.exposure import AS_BLOCKS
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import impact_distance, wave_steepness
from steentoets_core.method.revetment.parts import Revetment
from steentoets_core.method.revetment.top_layer_input import pba_property
from steentoets_core.method.top_layer.attempt import NO_VALUE, UNLOADED, Attempt, Stability, thicker
from steentoets_core.method.top_layer.kernel import Request
from steentoets_core.method.top_layer.open_stone import read_uplift, request_uplift
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.searches import Search

# Tabel 5.6: flexural strength [Pa] by D15 [m].
_GRAIN_SIZES, _STRENGTHS = (0.008, 0.010, 0.020, 0.030), (1.09e6, 0.97e6, 0.62e6, 0.5e6)


def bending_stress(pressure: float, half_width: float, thickness: float, softness: float) -> float:
    """σ [Pa] in a plate on a bedding, under an impact of `pressure` [Pa]. Eq. (5.466), (5.467).

    Sizes are in m, and `softness` is 3c(1 - ν²)/E [1/m].
    """
    beta = math.pow(softness / thickness**3, 0.25)
    reach = beta * half_width
    shape = 1 - math.exp(-reach) * (math.cos(reach) + math.sin(reach))
    return pressure / (4 * beta**2 * reach) * shape * 6 / thickness**2


def flexural_strength(thickness: float, d15: float, grading: float) -> float:
    """σ_b [Pa], which is less for a layer of under six grains. Sizes are in m. Eq. (5.468)."""
    strength = table_line(d15, _GRAIN_SIZES, _STRENGTHS)
    return min(float(line_through(thickness, 0, 6 * grading * d15, 0, strength)), strength)


def can_be_lifted(revetment: Revetment) -> bool:
    """Whether a PBA top layer lies on a filter more open than itself. Section 5.15.8, step 1."""
    segment, layers = revetment.segment, revetment.layers
    coarsest = max(segment.filter_d15_mm or 0, segment.filter2_d15_mm or 0) * layers.granular
    return bool(layers.first.d50) and coarsest >= (segment.pba_d15_mm or 0)


def with_surplus(revetment: Revetment, stability: Stability) -> Stability:
    """The surplus [m] of the PBA. Eq. (5.473)."""
    surplus = (revetment.segment.pba_thickness or 0) * (1 - 1 / stability.gt)
    return stability._replace(surplus=surplus if stability.gt < NOT_LOADED else NAN)


def pba_layer(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Search[list[Stability]]:
    """g/t, t/o and the surplus under each sea. Section 5.15.8, steps 2.1 and 2.2."""
    revetment, load, lifts = place.row.revetment, Request(place, seas, False, attempt.on_dam), []
    if can_be_lifted(revetment) and not place.lacks_run_up:
        blocks = place._replace(spot=place.spot._replace(wear=AS_BLOCKS))
        lifts = [
            request_uplift(a, blocks, seas) for a in (attempt, thicker(place.row, attempt.on_dam))
        ]
    yield [load, *lifts]
    attempt.show_load(seas[0], load.exposures[0])
    if lifts:
        pairs = zip(read_uplift(attempt, lifts[0]), lifts[1].stabilities, strict=True)
        found = [NO_VALUE if math.isnan(to) else Stability(built.gt, to) for built, to in pairs]
    else:
        loaded = [is_loaded and not place.lacks_run_up for is_loaded in load.is_loaded]
        lanes = zip(seas, loaded, strict=True)
        found = [
            (is_loaded and _bending(attempt, place, sea)) or UNLOADED for sea, is_loaded in lanes
        ]
    return [with_surplus(revetment, each) for each in found]


def _bending(attempt: Attempt, place: Place, sea: Sea) -> Stability | None:
    """g/t in bending, or None if no impact strikes. Eq. (5.464), (5.465), (5.469), (5.470)."""
    segment, stone, rules = place.row.segment, place.row.revetment.stone, place.row.rules
    # On an inner slope only an overlay is moved to the water line along with the stone.
    reach = (
        sea.has_slope() * 1.7 * sea.slope * impact_distance(sea.hs, wave_steepness(sea.hs, sea.tp))
    )
    bottom, top = place.spot.bottom, place.spot.top
    if place.spot.is_mirrored and not stone.is_pba:
        bottom, top = sea.level - 2 * sea.hs, sea.level
    if not bottom <= sea.level <= top + reach:
        return None

    def constant(name: str) -> float:
        return pba_property(name, rules, attempt.log)

    thickness, d15 = segment.pba_thickness or 0.0, (segment.pba_d15_mm or 0.0) / 1000
    subsoil = "bedding_clay" if place.row.revetment.layers.body in ("kl", "kk") else "bedding_sand"
    bedding = constant("bedding_filter" if stone.has_overlay else subsoil)
    softness = 3 * bedding * (1 - constant("poisson_ratio") ** 2) / constant("stiffness_mpa")
    pressure = rules.settings.water_density * GRAVITY * constant("impact_factor") * sea.hs
    stress = bending_stress(pressure, 0.5 * sea.hs, thickness, softness)
    strength = flexural_strength(thickness, d15, constant("grading"))
    attempt.show("Buigtrekspanning in het PBA", stress / 1e6, "MPa", "5.466")
    attempt.show("Buigtreksterkte van het PBA", strength / 1e6, "MPa", "5.468")
    return Stability(strength / stress, 2 * strength / stress)


def overlay(attempt: Attempt, place: Place, sea: Sea, stone: Stability) -> Stability:
    """The overlay's weight must make up for what the stone lacks. Eq. (5.471), (5.472)."""
    revetment = place.row.revetment
    # Quirk: out of reach of the impacts, a black-box revetment keeps its own factors.
    result = _bending(attempt, place, sea) or (UNLOADED if revetment.open_on_filter else stone)
    weight = NOT_LOADED
    if stone.surplus < 0:
        added = (revetment.segment.pba_thickness or 0) * place.row.rules.pba.relative_density
        weight = added / (-stone.surplus * place.delta)
        attempt.show("Gewicht van de overlaging gedeeld door het tekort", weight, "-", "5.471")
    if weight < result.gt:
        result = Stability(weight, weight if weight == NOT_LOADED else math.sqrt(2) * weight)
    attempt.note(f"Overlaging: {'het gewicht' if weight == result.gt else 'buiging'} is maatgevend")
    return with_surplus(revetment, result._replace(clamped_at_zero=stone.clamped_at_zero))
