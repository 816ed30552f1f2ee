"""One pass through sections 5.9-5.13 for any number of trials."""

from collections.abc import Iterator

import numpy as np

from steentoets_core.basics.numerics import Array
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.uplift import clamping, loose_block
from steentoets_core.method.top_layer.uplift import head_profiles as heads
from steentoets_core.method.top_layer.uplift.load_cases import find_peaks
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Trial
from steentoets_core.model.trace import PROFILE_OF_CASE, Uplift, WaveShapes

_CLAMPING = ("uitgesloten", "te weinig reststerkte", "berekend")
CLAMPED = _CLAMPING.index("berekend")


def calculate_uplift(
    trial: Trial, cover: Cover, levels: Levels | None, rules: Rules
) -> dict[str, Array]:
    """The fields of `Uplift`, trials along the last axis. Without `levels` none may clamp."""
    switches, water_density = rules.switches, rules.settings.water_density
    depth = trial.level - cover.foreshore_level if switches.shallow_foreshores else np.array(np.inf)
    sea = heads.enlarge(
        trial.hs, trial.tp, trial.slope, trial.load_factor, depth, cover.foreshore_slope
    )
    impact, fronts = heads.describe_impact(sea, water_density), heads.describe_fronts(sea)
    profiles = heads.all_profiles(sea, impact, fronts, trial.cosine)
    peaks = find_peaks(profiles, trial, cover, switches.shifts_upper_transition)

    durations = loose_block.lift_durations(trial, water_density)
    ratios = loose_block.loose_block_ratios(peaks.peak, trial, cover, durations)
    cap = loose_block.stability_cap(trial, cover.delta, switches.refinements_2010)
    stability = loose = np.minimum(ratios.min(axis=0), cap * trial.fine_filter_factor)
    allowed = trial.may_clamp
    clamped, shear_governs = np.full(peaks.peak.shape, np.inf), np.zeros(peaks.peak.shape, bool)
    if levels:
        allowed = allowed & clamping.survives_lost_stone(peaks, trial, cover, levels, rules)
        allowed &= switches.refinements_2010 or loose < 1
        if (lifting := allowed & peaks.lifts).any():
            found = clamping.clamp(peaks, lifting, durations, (trial, cover, levels), rules)
            clamped[lifting], shear_governs[lifting] = found
        with_clamping = np.maximum(loose, np.minimum(cap, clamped.min(axis=0)))
        stability = np.where(allowed, with_clamping, loose)
    waves = [*impact[:3], *fronts.height, fronts.steepness[1], fronts.trough[1], fronts.foot[1]]
    return {
        "level": trial.level,
        "slope": trial.slope,
        "decay_length": peaks.solution.decay_length,
        "waves": np.array(waves),
        "x": profiles.x,
        "head": profiles.head,
        "head_factor": peaks.factor[(0, 6, 6, 6, 6), PROFILE_OF_CASE],
        "peak": peaks.peak,
        "peak_x": peaks.peak_x,
        "weight": peaks.weight,
        "loose": ratios,
        "loose_block": loose,
        "cap": cap,
        "clamping": trial.may_clamp.astype(int) + allowed,
        "clamped": clamped,
        "shear_governs": shear_governs,
        "stability": stability,
    }


def describe_lanes(found: dict[str, Array], wanted: Array) -> Iterator[tuple[int, Uplift]]:
    """The number and the trace of each trial that is `wanted`."""
    if (lanes := wanted.nonzero()[0]).size:
        fields = {name: found[name].take(lanes, axis=-1).T.tolist() for name in Uplift._fields}
        fields["waves"] = map(WaveShapes._make, fields["waves"])
        fields["clamping"] = [_CLAMPING[number] for number in fields["clamping"]]
        yield from zip(lanes, map(Uplift, *fields.values()), strict=True)
