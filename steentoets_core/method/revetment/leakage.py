"""A row's permeabilities and leakage lengths. Section 4.13."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.log import Log
from steentoets_core.method.revetment.design_thickness import THICK_FACTOR
from steentoets_core.method.revetment.parts import Filter, Revetment, Stone, Type
from steentoets_core.method.revetment.permeability import (
    FILTER_GRADIENT,
    JOINT_PLAY,
    PBA_POROSITY,
    Passage,
    Resistance,
    filter_permeability,
    geotextile_resistance,
    grain_resistance,
    leakage_length,
)
from steentoets_core.method.revetment.top_layer_input import holes, joint_from_open_area
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import SORTED_BASALT
from steentoets_core.model.settings import NO_FACTORS, DesignFactors, Factor

TIGHT_WHEN_GROUTED = (1100, 1110, 1120, 1140, 2810, 2820)  # never taken as washed in or clamped


class FilterFlow(NamedTuple):
    linear: float = NAN  # a [s/m]
    turbulent: float = NAN  # b [s²/m²]
    permeability: float = NAN  # k [m/s]


class TopFlow(NamedTuple):
    """k′ [m/s] of the top layer at one thickness: of its joints, its holes and all together."""

    butt: float = NAN
    long: float = NAN
    holes: tuple[float, ...] = (NAN, NAN, NAN)
    total: float = NAN


class Leakage(NamedTuple):
    """At the design thickness, and for t/o at 1.5 times that."""

    flow: TopFlow = TopFlow()
    thick_flow: TopFlow = TopFlow()
    length: float = NAN  # Λ [m]
    thick_length: float = NAN


NO_LEAKAGE, _NO_FLOW, _NO_RESISTANCE = Leakage(), FilterFlow(0.0, 0.0, 0.0), Resistance()


def describe_filters(
    revetment: Revetment, porosity_factor: Factor, rules: Rules, log: Log
) -> tuple[FilterFlow, FilterFlow]:
    """Both filter layers, under any kind of top layer. Section 4.13.1."""
    layers, is_sound = revetment.layers, revetment.passes_checks
    is_sealed = revetment.stone.grouted and not rules.switches.grouting_2015

    def flow(layer: Filter, d15: float) -> FilterFlow:
        if not layer.thickness:
            return _NO_FLOW
        if not (d15 and is_sound) or is_sealed:
            return FilterFlow()
        resistance = grain_resistance(d15, porosity_factor.times(layer.porosity))
        return FilterFlow(*resistance, resistance.permeability(FILTER_GRADIENT))

    first = flow(layers.first, _design_d15(revetment, rules)) if is_sound else FilterFlow()
    second = flow(layers.second, rules.factors.filter_d15.times(layers.second.d15))
    if layers.upper_geotextile and not (layers.granular or layers.geotextile):
        log.report(Caution.GEOTEXTILE_MISPLACED)
    return first, second


def _design_d15(revetment: Revetment, rules: Rules) -> float:
    """Of the upper filter, as the top layer's own formulas receive it."""
    d15, is_verkalit = revetment.layers.first.d15, revetment.stone.material.is_verkalit
    return rules.factors.filter_d15.times(d15 and max(d15, 0.0001 if is_verkalit else 0.003))


def find_leakage(
    revetment: Revetment, thickness: float, filters: tuple[FilterFlow, ...], rules: Rules, log: Log
) -> Leakage:
    """k′ and Λ at the design `thickness` [m], of PBA too. Eq. (4.50)-(4.53)."""
    stone, layers = revetment.stone, revetment.layers
    if revetment.on_filter and (rules.switches.grouting_2015 or not stone.grouted):
        thin, thick = _top_flows(revetment, thickness, rules, log)
    elif revetment.type is Type.PBA:
        d15 = (revetment.segment.pba_d15_mm or 0.0) / 1000
        thin = thick = TopFlow(total=d15 and grain_resistance(d15, PBA_POROSITY).permeability())
    else:
        return Leakage(length=1.0) if revetment.type is Type.RUBBLE else NO_LEAKAGE
    if log.failed:
        return Leakage(thin, thick)
    factor = rules.factors.filter_thickness
    transmissivity = factor.times(layers.first.thickness) * filters[0].permeability
    transmissivity += factor.times(layers.second.thickness) * filters[1].permeability
    length = _floored_leakage(stone, thickness, transmissivity, thin.total)
    if length == 0.5 * thickness:
        log.note("Leklengte begrensd op de halve toplaagdikte")
    thick_length = _floored_leakage(stone, THICK_FACTOR * thickness, transmissivity, thick.total)
    return Leakage(thin, thick, length, thick_length)


def _floored_leakage(stone: Stone, thickness: float, transmissivity: float, top: float) -> float:
    if not top:
        return 0.0
    length = leakage_length(thickness, transmissivity, top)
    return length if stone.material.is_verkalit else max(length, 0.5 * thickness)


def _top_flows(revetment: Revetment, thickness: float, rules: Rules, log: Log) -> list[TopFlow]:
    """k′ [m/s] of the top layer at `thickness`, and at 1.5 times that. Eq. (4.49)."""
    stone, factors, d15 = revetment.stone, rules.factors, _design_d15(revetment, rules)
    if not revetment.layers.first.thickness:  # only a design gets this far without an upper filter
        return [TopFlow(0.0, 0.0)] * 2
    if not d15:
        log.report(Error.NO_FIRST_FILTER_GRAIN)
        return [TopFlow()] * 2
    porosity = factors.filter_porosity.times(revetment.layers.first.porosity)
    thin = _passage(revetment, thickness, d15, porosity)
    joints = _joints(stone, rules, log)
    if joints is None:
        log.report(Error.NO_JOINTS_WHEN_GROUTED)
        return [TopFlow(thin.through_joint(0.0, stone.block_length)), TopFlow()]
    joints = factors.joint.into(joints[0]), factors.joint.into(joints[1])
    kinds = holes(revetment.segment) if rules.settings.holes else ()
    flows = []
    for number, passage in enumerate((thin, Passage(THICK_FACTOR * thickness, *thin[1:]))):
        across, along = passage.through_joints(*joints, stone.block_width, stone.block_length)
        total, through_holes = max(across, 0.0) + max(along, 0.0), [0.0, 0.0, 0.0]
        for kind, (area, count) in enumerate(kinds):
            if area and count:
                share = _hole_share(stone, area, joints, factors.open_area.into(stone.open_area))
                coarser = _coarser(passage, factors.filter_d15, 2 * kind + number)
                through_holes[kind] = coarser.through_hole(area, share)
                total += count * max(through_holes[kind], 0.0)
        flows.append(TopFlow(across, along, tuple(through_holes), total))
    return flows


def _coarser(passage: Passage, factor: Factor, times: int) -> Passage:
    """Quirk: each hole at each thickness applies the design factor to the grain size again."""
    for _ in range(times):
        passage = passage._replace(filter_d15=factor.times(passage.filter_d15))
    return passage


def _joints(stone: Stone, rules: Rules, log: Log) -> tuple[float, float] | None:
    """Both joints [m]. Grouted stone without joints takes the open area of Tabel 5.5."""
    if stone.butt_joint or not stone.grouted:
        return stone.butt_joint, stone.long_joint
    by_code = stone.code % 10 != 0 or rules.edition.open_area_default_for_measured_grout
    open_area = stone.material.grouted_open_area_pct if by_code else 0.0
    if not open_area:
        return None
    log.assume("open_area_pct", f"open oppervlak zonder ingieting {open_area:.0f}%")
    joint = joint_from_open_area(open_area / 100, stone.block_width, stone.block_length)
    return joint, joint


def _passage(revetment: Revetment, thickness: float, d15: float, porosity: float) -> Passage:
    stone, segment, upper = revetment.stone, revetment.segment, revetment.layers.upper_geotextile
    filled = stone.washed_in or (stone.grouted and stone.parent_code not in TIGHT_WHEN_GROUTED)
    infill = 0.007 if math.isnan(stone.infill_d15) else stone.infill_d15
    geotextile = _NO_RESISTANCE
    if upper:
        geotextile = geotextile_resistance(upper.discharge, upper.head)
    elif segment.upper_geotextile_discharge and segment.upper_geotextile_head_mm:
        # Quirk: filled cells count even when the setting hides them.
        entered = segment.upper_geotextile_discharge, segment.upper_geotextile_head_mm
        geotextile = geotextile_resistance(entered[0] / 1000, entered[1] / 1000)
    return Passage(thickness, d15, porosity, infill if filled else None, geotextile)


def _hole_share(stone: Stone, area: float, joints: tuple[float, float], open_area: float) -> float:
    """A_ro [-] of one hole. Eq. (4.41)-(4.43). Quirk: among columns it is the whole open area."""
    butt, long = joints
    if stone.material.is_column or stone.material.code == SORTED_BASALT or not (butt or long):
        return open_area
    return area / (stone.block_width + long + JOINT_PLAY) / (stone.block_length + butt + JOINT_PLAY)


def transport_filter(layer: Filter, factors: DesignFactors) -> Filter:
    """A filter layer with the design factors for material transport. Tabel 4.4."""
    if factors is NO_FACTORS:
        return layer
    return Filter(
        factors.transport_filter_thickness.into(layer.thickness),
        factors.transport_filter_d15.times(layer.d15),
        layer.d50,
        factors.transport_filter_porosity.times(layer.porosity),
    )


def transport_leakage_length(revetment: Revetment, factors: DesignFactors) -> float:
    """Λ [m] for section 7.3.2: from the entered thickness and grain size, with its own factors."""
    if revetment.type is Type.RUBBLE:
        return 1.0
    stone, layers = revetment.stone, revetment.layers
    first, second = (
        transport_filter(layers.first, factors),
        transport_filter(layers.second, factors),
    )
    transmissivity = 0.0
    for layer in (first, second):
        if layer.thickness:
            transmissivity += layer.thickness * filter_permeability(layer.d15, layer.porosity)
    thickness, joint = factors.transport_thickness.into(stone.thickness), factors.transport_joint
    joints = joint.times(stone.butt_joint), joint.times(stone.long_joint)
    passage = _passage(revetment, thickness, first.d15, first.porosity)
    across, along = passage.through_joints(*joints, stone.block_width, stone.block_length)
    top = max(across, 0.0) + max(along, 0.0)
    # Quirk: holes count whatever the setting, and all have the size of the first kind.
    kinds = holes(revetment.segment)
    first_area, first_count = kinds[0]
    for area, count in kinds if first_area and first_count else ():
        if area and count:
            share = _hole_share(
                stone, area, joints, factors.transport_open_area.times(stone.open_area)
            )
            top += count * max(passage.through_hole(first_area, share), 0.0)
    return _floored_leakage(stone, thickness, transmissivity, top)
