"""One pass through sections 5.9-5.13 for any number of trials."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, Array, cosine
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.uplift import head_profiles as heads
from steentoets_core.method.top_layer.uplift.clamping import Clamping, clamp, survives_lost_stone
from steentoets_core.method.top_layer.uplift.cutting import Cut, cut_profiles
from steentoets_core.method.top_layer.uplift.head_difference import pick
from steentoets_core.method.top_layer.uplift.load_cases import Cases, find_cases, stone_weights
from steentoets_core.method.top_layer.uplift.loose_block import (
    lift_durations,
    loose_block_ratios,
    stability_cap,
)
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Trial
from steentoets_core.model.trace import PROFILE_OF_CASE, Uplift, WaveShapes


class Pass(NamedTuple):
    """Everything that one pass calculated; the trials lie along the last axis."""

    trial: Trial
    waves: list[Array]  # in the order of `WaveShapes`
    profiles: heads.Profile
    cut: Cut
    weight: Array
    cases: Cases
    loose: Array
    cap: Array
    loose_block: Array
    allowed: Array  # whether clamping counts
    clamping: Clamping
    stability: Array


def calculate_uplift(trial: Trial, cover: Cover, levels: Levels, rules: Rules) -> Pass:
    switches, water_density = rules.switches, rules.settings.water_density
    depth = trial.level - cover.foreshore_level if switches.shallow_foreshores else np.array(np.inf)
    sea = heads.enlarge(
        trial.hs, trial.tp, trial.slope, trial.load_factor, depth, cover.foreshore_slope
    )
    impact, fronts = heads.describe_impact(sea, water_density), heads.describe_fronts(sea)
    plunging, surging = heads.plunging_impact(sea, impact), heads.surging_impact(sea, impact)
    profiles = heads.stack(plunging, surging, heads.front_profile(fronts))
    cut = cut_profiles(profiles, trial, switches.shifts_upper_transition)
    dropped = np.zeros((5, len(trial.level)), bool)
    if not switches.shifts_upper_transition:
        dropped = _above_revetment(profiles.x, cut, plunging.x[0], trial, cover)
    weight = stone_weights(trial, cover.delta)
    cases = find_cases(profiles, cut, trial, weight, dropped)

    durations = lift_durations(trial, water_density)
    loose = loose_block_ratios(cases.peak, trial, cover, durations)
    cap = stability_cap(trial, cover.delta, switches.refinements_2010)
    loose_block = np.minimum(loose.min(axis=0), cap * trial.fine_filter_factor)
    allowed = trial.may_clamp > 0
    if allowed.any():
        allowed &= survives_lost_stone(cases, trial, cover, levels, rules)
    if not switches.refinements_2010:
        allowed &= loose_block < 1
    clamping = clamp(cases, allowed, durations, cut.shift, (trial, cover, levels), rules)
    clamped = np.maximum(loose_block, np.minimum(cap, clamping.stability.min(axis=0)))
    waves = [*impact[:3], *fronts.height, fronts.steepness[1], fronts.trough[1], fronts.foot[1]]
    stability = np.where(allowed, clamped, loose_block)
    return Pass(
        *(trial, waves, profiles, cut, weight, cases),
        *(loose, cap, loose_block, allowed, clamping, stability),
    )


def _above_revetment(x: Array, cut: Cut, impact_start: Array, trial: Trial, cover: Cover) -> Array:
    """The cases whose peak lies above a slope's own top, or whose impact misses it altogether."""
    peak_x = np.array([pick(x[:, 0], cut.seaward.peak), *x[6]])
    above: Array = (peak_x * trial.slope + trial.level > trial.top + EPS) & (cover.is_berm == 0)
    above[:2] |= (trial.top - trial.level) / trial.slope < impact_start
    return above


def describe_lanes(result: Pass, lanes: Array) -> Iterator[Uplift]:
    """The trace of some of the trials."""
    trial, cases, clamping = result.trial, result.cases, result.clamping
    factors = trial.angle_factor * result.cut.factor[(0, 6, 6, 6, 6), PROFILE_OF_CASE]
    per_case = (factors, cases.peak, cases.peak_x, result.weight, *clamping, result.loose)
    singles = (trial.level, trial.slope, trial.leakage * cosine(trial.slope), trial.may_clamp)
    singles_found = (result.loose_block, result.cap, result.allowed, result.stability)
    arrays = (np.array([*singles, *singles_found]), np.array(result.waves), *result.profiles)
    rows = zip(*(values[..., lanes].T.tolist() for values in (*arrays, *per_case)), strict=True)
    for numbers, waves, x, head, factor, peak, peak_x, weight, clamped, shear, loose in rows:
        level, slope, decay_length, may_clamp, loose_block, cap, allowed, stability = numbers
        refusal = "te weinig reststerkte" if may_clamp else "uitgesloten"
        yield Uplift(
            level=level,
            slope=slope,
            decay_length=decay_length,
            waves=WaveShapes._make(waves),
            x=x,
            head=head,
            head_factor=factor,
            peak=peak,
            peak_x=peak_x,
            weight=weight,
            loose=loose,
            loose_block=loose_block,
            cap=cap,
            clamping="berekend" if allowed else refusal,
            clamped=clamped,
            shear_governs=shear,
            stability=stability,
        )
