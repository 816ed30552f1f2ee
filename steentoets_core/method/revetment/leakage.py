"""A row's permeabilities and leakage lengths. Section 4.13."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.revetment.design_thickness import THICK_FACTOR
from steentoets_core.method.revetment.parts import Filter, Type
from steentoets_core.method.revetment.permeability import (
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
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error

TIGHT_WHEN_GROUTED = (1100, 1110, 1120, 1140, 2810, 2820)  # never taken as washed in or clamped
_SORTED_BASALT = 2610


def describe_filters(row: Row) -> None:
    """The resistance of both filter layers, for any kind of top layer."""
    layers, factor = row.layers, row.job.factors.filter_d15
    finest = 0.0001 if row.stone.material.is_verkalit else 0.003
    row.stone.filter_d15 = factor.times(max(layers.first.d15, finest) if layers.first.d15 else 0.0)
    sizes = (row.stone.filter_d15, factor.times(layers.second.d15))
    for number, layer, d15 in zip("12", (layers.first, layers.second), sizes, strict=True):
        if not row.values["invoerlogica"] and (number == "1" or layer.thickness):
            a = b = k = NAN
        elif not layer.thickness:
            a = b = k = 0.0
        elif not d15 or (row.stone.grouted and not row.job.switches.grouting_2015):
            a = b = k = NAN
        else:
            porosity = row.filter_porosity_factor.times(layer.porosity)
            a, b = grain_resistance(d15, porosity)
            k = filter_permeability(d15, porosity)
        row.values.update({f"af{number}": a, f"bf{number}": b, f"kf{number}": k})
    if layers.upper_geotextile and not (layers.granular or layers.geotextile):
        row.report(Caution.GEOTEXTILE_MISPLACED)


def find_leakage_length(row: Row) -> None:
    stone = row.stone
    if stone.type is Type.RUBBLE:
        stone.leakage = row.values["labda"] = 1.0
    if stone.type is Type.PBA:
        d15 = (row.segment.pba_d15_mm or 0.0) / 1000
        top = grain_resistance(d15, PBA_POROSITY).permeability() if d15 else 0.0
        permeabilities = [top, top]
    elif stone.on_filter and (row.job.switches.grouting_2015 or not stone.grouted):
        permeabilities = _top_permeabilities(row)
    else:
        return
    if row.failed:
        return
    factor, layers = row.job.factors.filter_thickness, row.layers
    transmissivity = factor.times(layers.first.thickness) * row.number("kf1")
    transmissivity += factor.times(layers.second.thickness) * row.number("kf2")
    thin, thick = stone.thickness, THICK_FACTOR * stone.thickness
    stone.permeability = permeabilities[0]
    stone.leakage = _floored_leakage(row, thin, transmissivity, permeabilities[0])
    stone.leakage_thick = _floored_leakage(row, thick, transmissivity, permeabilities[1])
    if stone.leakage == 0.5 * thin:
        row.note("Leklengte begrensd op de halve toplaagdikte")
    row.values.update(ktop=permeabilities[0], ktop_to=permeabilities[1])
    row.values.update(labda=stone.leakage, labda_to=stone.leakage_thick)


def _floored_leakage(row: Row, thickness: float, transmissivity: float, top: float) -> float:
    if not top:
        return 0.0
    length = leakage_length(thickness, transmissivity, top)
    return length if row.stone.material.is_verkalit else max(length, 0.5 * thickness)


def _top_permeabilities(row: Row) -> list[float]:
    """k′ for the design thickness and for 1.5 times that. Eq. (4.49)."""
    stone, factors = row.stone, row.job.factors
    if not row.layers.first.thickness:  # only a design gets this far without an upper filter
        row.values.update(ktop_stoot=0.0, ktop_stoot_to=0.0, ktop_langs=0.0, ktop_langs_to=0.0)
        return [NAN, NAN]
    if not stone.filter_d15:
        row.report(Error.NO_FIRST_FILTER_GRAIN)
        return []
    joints = _joints(row)
    butt, long = (factors.joint.into(joint) for joint in joints or (0.0, 0.0))
    porosity = factors.filter_porosity.times(row.layers.first.porosity)
    thin = _passage(row, stone.thickness, stone.filter_d15, porosity)
    if joints is None:
        row.values["ktop_stoot"] = thin.through_joint(0.0, stone.block_length)
        row.report(Error.NO_JOINTS_WHEN_GROUTED)
        return []
    passages = {"": thin, "_to": thin._replace(thickness=THICK_FACTOR * stone.thickness)}
    totals = {}
    for suffix, passage in passages.items():
        across, along = passage.through_joints(butt, long, stone.block_width, stone.block_length)
        row.values.update({f"ktop_stoot{suffix}": across, f"ktop_langs{suffix}": along})
        totals[suffix] = max(across, 0.0) + max(along, 0.0)
    open_area = factors.open_area.into(stone.open_area)
    for number, (area, count) in enumerate(holes(row.segment), 1):
        for suffix, passage in passages.items():
            permeability = 0.0
            if row.job.settings.holes:
                # Quirk: each of these six steps applies the design factor to the grain size again.
                passage = passage._replace(filter_d15=stone.filter_d15)
                if (number, suffix) != (3, "_to"):
                    stone.filter_d15 = factors.filter_d15.times(stone.filter_d15)
                if count and area:
                    share = _hole_share(row, area, butt, long, open_area)
                    permeability = passage.through_hole(area, share)
            row.values[f"ktop_gat{number}{suffix}"] = permeability
            totals[suffix] += count * max(permeability, 0.0)
    return list(totals.values())


def _joints(row: Row) -> tuple[float, float] | None:
    """Both joints [m]. Grouted stone without joints takes the open area of Tabel 5.5."""
    stone = row.stone
    if stone.butt_joint or not stone.grouted:
        return stone.butt_joint, stone.long_joint
    by_code = stone.code % 10 != 0 or row.job.edition.open_area_default_for_measured_grout
    open_area = stone.material.grouted_open_area_pct if by_code else 0.0
    if not open_area:
        return None
    row.assume("open_area_pct", f"open oppervlak zonder ingieting {open_area:.0f}%")
    joint = joint_from_open_area(open_area / 100, stone.block_width, stone.block_length)
    return joint, joint


def _passage(row: Row, thickness: float, d15: float, porosity: float) -> Passage:
    stone, segment, upper = row.stone, row.segment, row.layers.upper_geotextile
    filled = stone.washed_in or (stone.grouted and stone.parent_code not in TIGHT_WHEN_GROUTED)
    infill = 0.007 if math.isnan(stone.infill_d15) else stone.infill_d15
    geotextile = Resistance()
    if upper:
        geotextile = geotextile_resistance(upper.discharge, upper.head)
    elif segment.upper_geotextile_discharge and segment.upper_geotextile_head_mm:
        # Quirk: filled cells count even when the setting hides them.
        entered = segment.upper_geotextile_discharge, segment.upper_geotextile_head_mm
        geotextile = geotextile_resistance(entered[0] / 1000, entered[1] / 1000)
    return Passage(thickness, d15, porosity, infill if filled else None, geotextile)


def _hole_share(row: Row, area: float, butt: float, long: float, open_area: float) -> float:
    """A_ro of one hole. Eq. (4.41)-(4.43). Quirk: among columns it is the whole open area."""
    stone = row.stone
    if stone.material.is_column or stone.material.code == _SORTED_BASALT or not (butt or long):
        return open_area
    return area / (stone.block_width + long + JOINT_PLAY) / (stone.block_length + butt + JOINT_PLAY)


def transport_filter(row: Row, layer: Filter) -> Filter:
    """A filter layer with the design factors for material transport."""
    factors = row.job.factors
    return Filter(
        factors.transport_filter_thickness.into(layer.thickness),
        factors.transport_filter_d15.times(layer.d15),
        layer.d50,
        factors.transport_filter_porosity.times(layer.porosity),
    )


def transport_leakage_length(row: Row) -> float:
    """Λ [m] for section 7.3.2: from the entered thickness and grain size, with its own factors."""
    stone, factors = row.stone, row.job.factors
    if stone.type is Type.RUBBLE:
        return 1.0
    first, second = (transport_filter(row, f) for f in (row.layers.first, row.layers.second))
    transmissivity = sum(
        layer.thickness * filter_permeability(layer.d15, layer.porosity)
        for layer in (first, second)
        if layer.thickness
    )
    thickness = factors.transport_thickness.into(stone.entered_thickness)
    butt, long = (factors.transport_joint.times(s) for s in (stone.butt_joint, stone.long_joint))
    passage = _passage(row, thickness, first.d15, first.porosity)
    across, along = passage.through_joints(butt, long, stone.block_width, stone.block_length)
    top = max(across, 0.0) + max(along, 0.0)
    # Quirk: holes count whatever the setting, and all have the size of the first kind.
    kinds = holes(row.segment)
    first_area, first_count = kinds[0]
    open_area = factors.transport_open_area.times(stone.open_area)
    for area, count in kinds if first_area and first_count else ():
        if area and count:
            share = _hole_share(row, area, butt, long, open_area)
            top += count * max(passage.through_hole(first_area, share), 0.0)
    return _floored_leakage(row, thickness, transmissivity, top)
