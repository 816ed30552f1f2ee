"""The array kernel: the load at the trial levels of many rows, and the uplift that it gives."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, compress, islice, zip_longest
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, NAN, NOT_LOADED, Array, Numbers
from steentoets_core.method.loads.exposure import Exposure, Spot, expose, extent
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.storm import Storms
from steentoets_core.method.loads.wave_formulas import breaker_parameter
from steentoets_core.method.revetment.erosion import Clay, clay_hours
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.uplift.calculation import (
    Pass,
    calculate_uplift,
    describe_lanes,
)
from steentoets_core.method.top_layer.uplift.loose_block import fine_filter_factor
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Trial
from steentoets_core.model.trace import Uplift

BATCH = 1500  # trials per pass: the arrays then stay in the processor's cache


class Stones(NamedTuple):
    """The open stone whose uplift is asked for."""

    thickness: Numbers
    leakage: Numbers
    in_bisection: Numbers = False  # it is then loaded however deep or high it lies
    period: Numbers = NAN  # in the place of the sea's, but not for its exposure


class Request:
    """Some seas on one place. The kernel answers with an entry for each."""

    __slots__ = (
        *("place", "seas", "by_impacts", "on_dam", "stones", "in_detail"),
        *("is_loaded", "stabilities", "clamped_at_zero", "exposures", "uplifts"),
    )
    is_loaded: list[bool]
    stabilities: list[float]  # g/t against uplift; NaN where a root or a division fails
    clamped_at_zero: list[bool]
    exposures: list[Exposure]  # if there are no stones, or in detail
    uplifts: list[Uplift]  # in detail, for the seas that load the stones

    def __init__(
        self,
        place: Place,
        seas: Sequence[Sea],
        by_impacts: bool,
        on_dam: bool = False,
        stones: Stones | None = None,
        in_detail: bool = False,
    ) -> None:
        self.place, self.seas, self.by_impacts, self.on_dam = place, seas, by_impacts, on_dam
        self.stones, self.in_detail, self.uplifts = stones, in_detail, []


def answer(requests: Sequence[Request]) -> None:
    with np.errstate(all="ignore"):  # lanes of a branch that is not taken may divide by zero
        for batch in _batches(requests):
            _answer(batch, batch[0].place.row.rules)


def _batches(requests: Sequence[Request]) -> Iterator[Sequence[Request]]:
    start = lanes = 0
    for end, request in enumerate(requests, 1):
        lanes += len(request.seas)
        if lanes >= BATCH or end == len(requests):
            yield requests[start:end]
            start, lanes = end, 0


def _answer(requests: Sequence[Request], rules: Rules) -> None:
    counts = [len(request.seas) for request in requests]
    owner = np.repeat(np.arange(len(requests)), counts)
    sea = Sea(*_table([sea for request in requests for sea in request.seas]))
    spot = Spot(*_table([request.place.spot for request in requests])[:, owner])
    flags = [(r.by_impacts, r.on_dam, r.in_detail or not r.stones) for r in requests]
    by_impacts, on_dam, wants_exposure = np.array(flags).T[:, owner]
    exposure = expose(sea, spot, _storms(requests, owner), by_impacts, on_dam, rules)
    stabilities, at_zero = _lift(requests, owner, sea, spot, exposure, rules)
    exposures = map(Exposure._make, np.array(exposure).T[wants_exposure].tolist())
    is_loaded = exposure.is_loaded.tolist()
    for request, count, end in zip(requests, counts, accumulate(counts), strict=True):
        own = slice(end - count, end)
        request.is_loaded, request.stabilities = is_loaded[own], stabilities[own]
        request.clamped_at_zero = at_zero[own]
        if request.in_detail or not request.stones:
            request.exposures = list(islice(exposures, count))


def _lift(
    requests: Sequence[Request], owner: Array, sea: Sea, spot: Spot, load: Exposure, rules: Rules
) -> tuple[list[float], list[bool]]:
    """g/t of each lane, and whether clamping has moved it from a level of 0."""
    stability, at_zero = np.full(len(owner), NOT_LOADED), np.zeros(len(owner), bool)
    flags = [
        (bool(r.stones), bool(r.stones and r.stones.in_bisection), r.in_detail) for r in requests
    ]
    has_stones, in_bisection, in_detail = np.array(flags).T
    lanes = np.flatnonzero((has_stones[owner] & load.is_loaded) | in_bisection[owner])
    if lanes.size:
        asking, which = (
            list(compress(requests, has_stones)),
            (has_stones.cumsum() - 1)[owner[lanes]],
        )
        sea, spot, load = (_lanes(record, lanes) for record in (sea, spot, load))
        result = _uplift(asking, which, sea, spot, load, rules)
        stability[lanes] = np.where(np.isfinite(result.stability), result.stability, NAN)
        at_zero[lanes] = result.allowed & (np.abs(sea.level) < EPS)
        if (traced := np.flatnonzero(in_detail[owner[lanes]])).size:
            for number, uplift in zip(which[traced], describe_lanes(result, traced), strict=True):
                asking[number].uplifts.append(uplift)
    return stability.tolist(), at_zero.tolist()


def _table(records: Sequence[Sequence[float]]) -> Array:
    """A row for each field."""
    flat = np.fromiter(chain.from_iterable(records), float, len(records) * len(records[0]))
    return np.ascontiguousarray(flat.reshape(len(records), -1).T)


def _lanes(record: Numbers, lanes: Array) -> Numbers:
    return record._make([values[lanes] for values in record])


def _storms(requests: Sequence[Request], owner: Array) -> Storms:
    storms = [request.place.row.site.boundary.storm for request in requests]
    numbers = {storm: number for number, storm in enumerate(dict.fromkeys(storms))}
    return Storms(list(numbers), np.array([numbers[storm] for storm in storms])[owner])


def _uplift(
    requests: Sequence[Request], owner: Array, sea: Sea, spot: Spot, load: Exposure, rules: Rules
) -> Pass:
    stones = Stones(*_table([request.stones or () for request in requests])[:, owner])
    covers, clays, all_levels = zip(
        *(request.place.cover or () for request in requests), strict=True
    )
    cover, clay = Cover(*_table(covers)[:, owner]), Clay(*_table(clays)[:, owner])
    padded = (
        list(zip_longest(*lists, fillvalue=-np.inf)) for lists in zip(*all_levels, strict=True)
    )
    levels = Levels(*(np.array(rows or [[-np.inf] * len(requests)]).T[owner] for rows in padded))
    if (other := stones.period > 0).any():
        xi = np.where(other, breaker_parameter(sea.slope, sea.hs, stones.period), sea.xi)
        sea = sea._replace(tp=np.where(other, stones.period, sea.tp), xi=xi)
    is_awash = spot.crest_level - np.minimum(sea.level, spot.design_level) < sea.hs / 2
    may_clamp = (cover.may_clamp > 0) & ~(is_awash & (cover.on_dam > 0))
    hours = np.where(spot.is_mirrored, 0, clay_hours(clay, sea, rules)) if may_clamp.any() else 0
    bottom, top = extent(sea, spot)
    # Basalt is weaker above the tide, where it does not settle, and without infill. Section 5.11.
    is_dry = np.minimum(np.where(stones.in_bisection, spot.top, top), sea.level) > clay.dry_level
    fine = fine_filter_factor(stones.leakage / stones.thickness, cover.fineness, load.load_factor)
    position = load.above_water / load.berm
    ends_at_water = spot.is_mirrored + cover.is_berm
    trial = Trial(
        level=sea.level,
        hs=sea.hs,
        tp=sea.tp,
        slope=sea.slope,
        xi=sea.xi,
        thickness=stones.thickness,
        leakage=stones.leakage,
        angle_factor=load.angle_factor,
        load_factor=load.load_factor,
        impact_strength=load.impact_factor * position,
        front_strength=load.front_factor * position,
        basalt_factor=np.where(is_dry * cover.is_unsorted_basalt, 0.83, 1.0) * cover.infill_factor,
        dam_factor=load.dam_factor,
        depth_factor=load.depth_factor,
        fine_filter_factor=np.where(np.isnan(cover.fineness), 1.0, fine),
        bottom=bottom,
        top=top,
        closed_top=np.where(ends_at_water, np.maximum(sea.level, top), cover.filter_top),
        toe=np.where(spot.is_mirrored, bottom, cover.toe),
        may_clamp=may_clamp,
        load_level=load.load_level,
        duration=load.duration,
        clay_hours=hours * may_clamp,
    )
    return calculate_uplift(trial, cover, levels, rules)
