"""Whether clamping may be counted, and the stability that it gives. Sections 5.12 and 5.13."""

import numpy as np

from steentoets_core.basics.numerics import EPS, GRAVITY, Array, Numbers
from steentoets_core.method.revetment.erosion import undermining_hours
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.uplift import loose_block
from steentoets_core.method.top_layer.uplift.lifted_strip import StripLoad, internal_forces
from steentoets_core.method.top_layer.uplift.load_cases import Cases, Peaks, describe_cases
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Trial, lanes_of

NO_LEVEL = 100.0  # stands for a berm or transition that is not there [m NAP]
LEVEL_FOR_ZERO = 0.001  # quirk: clamping takes a water level of exactly 0 as this


def _lowest_above(levels: Array, floor: Array) -> Numbers:
    """The lowest of each trial's `levels` above its `floor`, or NO_LEVEL [m NAP]."""
    return np.where(levels > floor[:, np.newaxis], levels, NO_LEVEL).min(axis=1)


def survives_lost_stone(
    peaks: Peaks, trial: Trial, cover: Cover, levels: Levels, rules: Rules
) -> Numbers:
    """Whether filter and clay outlast the storm if one stone is lifted out. Eq. (5.294)-(5.300)."""
    if rules.edition.most_seaward_peak_in_residual:
        peak_x = -np.abs(peaks.peak_x).max(axis=0)
    else:
        peak_x = peaks.peak_x.max(axis=0)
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
    return trial.duration <= hours + trial.clay_hours


def clamp(
    peaks: Peaks, lifting: Array, durations: Array, given: tuple[Trial, Cover, Levels], rules: Rules
) -> tuple[Array, Array]:
    """g/t [-] or infinity for each `lifting` case, and if shear governs. Eq. (5.314)-(5.413)."""
    case, lane = lifting.nonzero()
    cases, kind = describe_cases(peaks, case, lane, given[0]), case // 3  # impact or front
    thickness = np.maximum(0.001, loose_block.effective_thicknesses(given[0])[kind, lane])
    trial, cover = lanes_of(given[0], lane), lanes_of(given[1], lane)
    levels = Levels(*(each.T.take(lane, axis=1).T for each in given[2]))
    cases = cases._replace(peak=_net_peak(cases.peak, kind, durations[kind, lane], trial, cover))

    pressure = rules.settings.water_density * GRAVITY
    q0 = pressure * cover.delta * thickness
    q1, q2 = q0 - pressure * cases.peak, q0 - pressure * cases.trough
    load = StripLoad(q0, q1, q2, cases.lifted, cases.spacing, cases.pressed)
    moment, shear = internal_forces(load, thickness)
    start = _force_start(cases, peaks.cut.shift[lifting], trial, cover, levels, rules)
    bending_force, shear_force = pressure * _normal_forces(cases, start, thickness, trial, cover)
    bending = 0.7 * 0.9 / 2 * thickness * bending_force / np.maximum(moment, EPS)  # eq. (5.410)
    shearing = cover.friction * shear_force / np.maximum(shear, EPS)  # eq. (5.412)
    has_strip = (cases.lifted >= EPS) & (cases.spacing >= EPS) & (cases.pressed >= EPS)
    stability = np.where(has_strip & (q1 < 0), np.minimum(bending, shearing), np.inf)
    return stability, has_strip & (shearing < bending)


def _net_peak(peak: Array, is_front: Array, duration: Array, trial: Trial, cover: Cover) -> Numbers:
    """φ_wmax [m] less what a movement of 3% of the thickness takes. Eq. (5.301)-(5.313)."""
    leakage = np.maximum(cover.leakage_floor * trial.thickness, trial.leakage)
    resistance = loose_block.motion_resistance(trial.thickness, leakage, duration, cover)
    tightness = np.minimum(np.maximum(1.75 - 2.5 * trial.leakage, 0), 1)
    long_waves = 1 + 0.2 * (np.minimum(np.maximum(trial.xi, 2), 4) - 2) * tightness
    return (peak - 0.03 * trial.thickness * resistance) / np.where(is_front, 1, long_waves)


def _force_start(
    cases: Cases, shift: Array, trial: Trial, cover: Cover, levels: Levels, rules: Rules
) -> tuple[Array, Numbers]:
    """x_N=0 [m], where the normal force starts to build up, and the least run [m] that it has.

    Eq. (5.381)-(5.391), and the choice among (5.395)-(5.402).
    """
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
        return np.where(from_water_line, np.maximum(start, 0), start), -np.inf
    grouted = (np.abs(levels.grouted_strips - support[:, np.newaxis]) < EPS).any(axis=1)
    return start, np.where(grouted, 1, -np.inf)


def _normal_forces(
    cases: Cases, start: tuple[Array, Numbers], thickness: Array, trial: Trial, cover: Cover
) -> Numbers:
    """N_Ma and N_Va over ρ·g [m³]. Eq. (5.392)-(5.406)."""
    shear_x = cases.peak_x + cases.peak / (cases.peak - cases.trough) * cases.spacing
    start_x, least_run = start
    run = np.maximum(start_x - np.array([cases.trough_x, shear_x]), least_run)
    drop = run * trial.slope / (4 * thickness)
    build_up = np.minimum(np.maximum(drop, 0) ** 0.2, 1 + 0.2 * drop)
    head = build_up * (1 + cover.delta) * 4 * thickness + trial.slope * cases.peak_x
    head -= cases.head_at_peak + cases.peak / 2
    return thickness * np.maximum(head, cover.delta * thickness * trial.slope)
