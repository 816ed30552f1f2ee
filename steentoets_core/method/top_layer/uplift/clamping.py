"""Whether clamping may be counted, and the stability that it gives. Sections 5.12 and 5.13."""

from typing import NamedTuple, TypeVar

import numpy as np

from steentoets_core.basics.numerics import EPS, GRAVITY, Array
from steentoets_core.method.revetment.erosion import undermining_hours
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.uplift.lifted_strip import StripLoad, internal_forces
from steentoets_core.method.top_layer.uplift.load_cases import Cases
from steentoets_core.method.top_layer.uplift.loose_block import (
    effective_thicknesses,
    motion_resistance,
)
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Trial

NO_LEVEL = 100.0  # stands for a berm or transition that is not there [m NAP]
LEVEL_FOR_ZERO = 0.001  # quirk: clamping takes a water level of exactly 0 as this
_Record = TypeVar("_Record", Trial, Cover, Levels, Cases)


class Clamping(NamedTuple):
    """Arrays of load cases × trials."""

    stability: Array  # infinite where the case sets no limit
    shear_governs: Array


def _lowest_above(levels: Array, floor: Array) -> Array:
    lowest: Array = np.where(levels > floor[:, np.newaxis], levels, NO_LEVEL).min(axis=1)
    return lowest


def survives_lost_stone(
    cases: Cases, trial: Trial, cover: Cover, levels: Levels, rules: Rules
) -> Array:
    """Whether filter and clay outlast the storm if one loose stone is lifted out. Section 5.12."""
    if rules.edition.most_seaward_peak_in_residual:
        peak_x = -np.abs(cases.peak_x).max(axis=0)
    else:
        peak_x = cases.peak_x.max(axis=0)
    peak_level = trial.level + peak_x * trial.slope
    supports = [_lowest_above(heights, peak_level) for heights in (levels.berms, levels.anchors)]
    support = np.minimum(np.minimum(*supports), cover.highest_for_residual)
    hours = undermining_hours(
        hs=trial.hs,
        tp=trial.tp,
        slope=trial.slope,
        thickness=trial.thickness,
        hole_width=cover.block_width,
        filter_d50=cover.filter_d50,
        hole_height=trial.load_level - trial.level,
        support_height=support - trial.level,
    )
    survives: Array = trial.duration <= hours + trial.clay_hours
    return survives


def clamp(
    cases: Cases,
    allowed: Array,
    durations: Array,
    shift: Array,
    records: tuple[Trial, Cover, Levels],
    rules: Rules,
) -> Clamping:
    """g/t with clamping, for every case that lifts part of the revetment."""
    calculated = allowed & (cases.lifted >= EPS) & (cases.spacing >= EPS) & (cases.pressed >= EPS)
    result = Clamping(np.full(calculated.shape, np.inf), np.zeros_like(calculated))
    case, lane = np.nonzero(calculated)
    if not lane.size:
        return result
    kind = (case >= 3).astype(int)  # impact or front
    thickness = np.maximum(0.001, effective_thicknesses(records[0])[kind, lane])
    trial, cover, levels = _rows(records[0], lane), _rows(records[1], lane), _rows(records[2], lane)
    active = _rows(cases, calculated)
    active = active._replace(peak=_net_peak(active.peak, kind, durations[kind, lane], trial, cover))

    pressure = rules.settings.water_density * GRAVITY
    q0 = pressure * cover.delta * thickness
    q1, q2 = q0 - pressure * active.peak, q0 - pressure * active.trough
    load = StripLoad(q0, q1, q2, active.lifted, active.spacing, active.pressed)
    moment, shear = internal_forces(load, thickness)
    start = _force_start(active, shift[calculated], trial, cover, levels, rules)
    bending_force, shear_force = pressure * _normal_forces(active, start, thickness, trial, cover)
    bending = 0.7 * 0.9 / 2 * thickness * bending_force / np.maximum(moment, EPS)  # eq. (5.410)
    shearing = cover.friction * shear_force / np.maximum(shear, EPS)  # eq. (5.412)
    result.stability[calculated] = np.where(q1 < 0, np.minimum(bending, shearing), np.inf)
    result.shear_governs[calculated] = shearing < bending
    return result


def _rows(record: _Record, selection: Array) -> _Record:
    return type(record)(*(values[selection] for values in record))


def _net_peak(peak: Array, is_front: Array, duration: Array, trial: Trial, cover: Cover) -> Array:
    """φ_wmax less what a movement of 3% of the thickness takes. Eq. (5.301)-(5.313)."""
    leakage = np.maximum(cover.leakage_floor * trial.thickness, trial.leakage)
    relief = 0.03 * trial.thickness * motion_resistance(trial.thickness, leakage, duration, cover)
    long_waves = 1 + 0.2 * (np.clip(trial.xi, 2, 4) - 2) * np.clip(1.75 - 2.5 * trial.leakage, 0, 1)
    net: Array = (peak - relief) / np.where(is_front, 1, long_waves)
    return net


class _Start(NamedTuple):
    x: Array  # x_N=0: where the normal force starts to build up
    least_run: Array  # the least distance over which it does


def _force_start(
    cases: Cases, shift: Array, trial: Trial, cover: Cover, levels: Levels, rules: Rules
) -> _Start:
    """Eq. (5.381)-(5.391), and the choice among (5.395)-(5.402)."""
    level = np.where(np.abs(trial.level) < EPS, LEVEL_FOR_ZERO, trial.level)
    peak_level = level + cases.peak_x * trial.slope
    mirrored = cover.is_mirrored > 0
    anchor = np.maximum(cover.real_top, _lowest_above(levels.anchors, peak_level))
    support = np.minimum(
        _lowest_above(levels.berms, peak_level), np.where(mirrored, NO_LEVEL, anchor)
    )
    support = np.minimum(support, cover.highest_transition)
    gap = np.maximum(cover.real_top, _lowest_above(levels.gaps, peak_level))
    start = (np.minimum(support, gap) + shift - level) / trial.slope
    start = np.maximum(start, (trial.toe - level) / trial.slope + 0.1)
    if rules.switches.refinements_2010:
        # Quirk: on an inner slope the level of the wide joint counts as 0 here.
        from_water_line = np.where(mirrored, 0, gap + shift) > level
        return _Start(np.where(from_water_line, np.maximum(start, 0), start), np.array(-np.inf))
    grouted = (np.abs(levels.grouted_strips - support[:, np.newaxis]) < EPS).any(axis=1)
    return _Start(start, np.where(grouted, 1, -np.inf))


def _normal_forces(
    cases: Cases, start: _Start, thickness: Array, trial: Trial, cover: Cover
) -> Array:
    """N_Ma and N_Va over ρ·g [m³]. Eq. (5.392)-(5.406)."""
    shear_x = cases.peak_x + cases.peak / (cases.peak - cases.trough) * cases.spacing
    run = np.maximum(start.x - np.array([cases.trough_x, shear_x]), start.least_run)
    drop = run * trial.slope / (4 * thickness)
    build_up = np.minimum(np.maximum(drop, 0) ** 0.2, 1 + 0.2 * drop)
    head = build_up * (1 + cover.delta) * 4 * thickness + trial.slope * cases.peak_x
    head -= cases.head_at_peak + cases.peak / 2
    forces: Array = thickness * np.maximum(head, cover.delta * thickness * trial.slope)
    return forces
