"""One pass through sections 5.9-5.13 for any number of trials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest

import numpy as np

from steentoets_core.basics.numerics import EPS, Array, cosine
from steentoets_core.method.columns import HEAD_COLUMNS
from steentoets_core.method.state import Job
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
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Request, Trial
from steentoets_core.model.trace import PROFILE_OF_CASE, Uplift

BATCH = 1024  # trials per pass: the arrays then stay in the processor's cache


@dataclass(frozen=True, slots=True)
class _Pass:
    """Everything that one pass calculated; the trials lie along the last axis."""

    trial: Trial
    wave_columns: list[Array]
    profiles: heads.Profile
    cut: Cut
    weight: Array
    cases: Cases
    loose: Array
    cap: Array
    loose_block: Array
    allowed: Array
    clamping: Clamping
    stability: Array


def answer(requests: Sequence[Request], job: Job) -> None:
    """Fill in every request. Where a root or a division fails, its stability is NaN."""
    for start in range(0, len(requests), BATCH):
        batch = requests[start : start + BATCH]
        with np.errstate(all="ignore"):  # lanes of a branch that is not taken may divide by zero
            result = _calculate(*_as_arrays(batch), job)
        used_clamping = result.allowed.tolist()
        for request, value, used in zip(
            batch, result.stability.tolist(), used_clamping, strict=True
        ):
            request.stability, request.used_clamping = value, used
        if lanes := [lane for lane, request in enumerate(batch) if request.wants_detail]:
            for lane, detail in zip(lanes, _details(result, lanes), strict=True):
                batch[lane].detail = detail


def _table(records: Sequence[Sequence[float]]) -> Array:
    flat = np.fromiter(chain.from_iterable(records), float, len(records) * len(records[0]))
    return np.ascontiguousarray(flat.reshape(len(records), -1).T)


def _as_arrays(requests: Sequence[Request]) -> tuple[Trial, Cover, Levels]:
    covers = {id(request.cover): request.cover for request in requests}
    numbers = {key: number for number, key in enumerate(covers)}
    owner = np.array([numbers[id(request.cover)] for request in requests])
    padded = []
    for lists in zip(*(levels for _, levels in covers.values()), strict=True):
        by_place = list(zip_longest(*lists, fillvalue=-np.inf)) or [[-np.inf] * len(lists)]
        padded.append(np.array(by_place).T[owner])
    trial = Trial(*_table([request.trial for request in requests]))
    return trial, Cover(*_table([cover for cover, _ in covers.values()])[:, owner]), Levels(*padded)


def _calculate(trial: Trial, cover: Cover, levels: Levels, job: Job) -> _Pass:
    switches, water_density = job.switches, job.settings.water_density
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
        allowed &= survives_lost_stone(cases, trial, cover, levels, job)
    if not switches.refinements_2010:
        allowed &= loose_block < 1
    clamping = clamp(cases, allowed, durations, cut.shift, (trial, cover, levels), job)
    clamped = np.maximum(loose_block, np.minimum(cap, clamping.stability.min(axis=0)))
    columns = [*impact[:3], *fronts.height, fronts.steepness[1], fronts.trough[1], fronts.foot[1]]
    stability = np.where(allowed, clamped, loose_block)
    return _Pass(
        *(trial, columns, profiles, cut, weight, cases),
        *(loose, cap, loose_block, allowed, clamping, stability),
    )


def _above_revetment(x: Array, cut: Cut, impact_start: Array, trial: Trial, cover: Cover) -> Array:
    """The cases whose peak lies above a slope's own top, or whose impact misses it altogether."""
    peak_x = np.array([pick(x[:, 0], cut.seaward.peak), *x[6]])
    above: Array = (peak_x * trial.slope + trial.level > trial.top + EPS) & (cover.is_berm == 0)
    above[:2] |= (trial.top - trial.level) / trial.slope < impact_start
    return above


def _details(result: _Pass, lanes: list[int]) -> Iterator[Uplift]:
    def rows(values: Array) -> list[list[float]]:
        listed: list[list[float]] = values[..., lanes].T.tolist()
        return listed

    trial = result.trial
    factors = trial.angle_factor * result.cut.factor[(0, 6, 6, 6, 6), PROFILE_OF_CASE]
    peaks = result.cases.peak
    columns = rows(np.array([*result.wave_columns, *peaks, result.loose[0], result.loose_block]))
    lists = (factors, peaks, result.cases.peak_x, result.weight, result.loose)
    factor, peak, peak_x, weight, loose = (rows(values) for values in lists)
    clamped, shear = rows(result.clamping.stability), rows(result.clamping.shear_governs)
    x, head = (values[..., lanes].T for values in result.profiles)
    for i, lane in enumerate(lanes):
        refusal = "te weinig reststerkte" if trial.may_clamp[lane] else "uitgesloten"
        yield Uplift(
            level=float(trial.level[lane]),
            slope=float(trial.slope[lane]),
            decay_length=float(trial.leakage[lane] * cosine(trial.slope[lane])),
            x=x[i].tolist(),
            head=head[i].tolist(),
            head_factor=factor[i],
            peak=peak[i],
            peak_x=peak_x[i],
            weight=weight[i],
            loose=loose[i],
            loose_block=columns[i][-1],
            cap=float(result.cap[lane]),
            clamping="berekend" if result.allowed[lane] else refusal,
            clamped=clamped[i],
            shear_governs=[bool(flag) for flag in shear[i]],
            stability=float(result.stability[lane]),
            columns=dict(zip((*HEAD_COLUMNS, "f_gtm", "f_gtlos"), columns[i], strict=True)),
        )
