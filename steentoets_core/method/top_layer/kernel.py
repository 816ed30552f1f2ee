"""The array kernel: the load at the trial levels of many rows, and the uplift that it gives."""

from collections.abc import Sequence
from itertools import chain, compress, islice, zip_longest
from typing import Any, NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, NAN, NOT_LOADED, Array, Numbers, records
from steentoets_core.method.loads.duration import SHORT_LEAKAGE
from steentoets_core.method.loads.exposure import Exposure, Spot, expose, extent
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.storm import Storms
from steentoets_core.method.loads.wave_formulas import breaker_parameter
from steentoets_core.method.revetment.erosion import Clay, clay_hours
from steentoets_core.method.rules import Rules
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.uplift import calculation
from steentoets_core.method.top_layer.uplift.loose_block import fine_filter_factor
from steentoets_core.method.top_layer.uplift.trial import Cover, Levels, Trial, lanes_of
from steentoets_core.model.trace import Uplift

BATCH = 6000  # about the most trials in a pass: more no longer lowers the cost of each


class Stones(NamedTuple):
    """The open stone whose uplift is asked for."""

    thickness: Numbers
    leakage: Numbers
    in_bisection: Numbers = False  # it is then loaded however deep or high it lies
    period: Numbers = NAN  # in the place of the sea's, but not for its exposure


_NO_STONES = Stones(NAN, NAN)
_Covers = tuple[Cover, Clay, Levels | None]


class Request:
    """Some seas on one place, with stones for each or none. The answer has an entry for each."""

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
        stones: Sequence[Stones] = (),
        in_detail: bool = False,
    ) -> None:
        self.place, self.seas, self.by_impacts, self.on_dam = place, seas, by_impacts, on_dam
        self.stones, self.in_detail, self.uplifts = stones, in_detail, []


def answer(requests: Sequence[Request]) -> None:
    passes = sum([len(request.seas) for request in requests]) // BATCH + 1
    size = len(requests) // passes + 1
    with np.errstate(all="ignore"):  # lanes of a branch that is not taken may divide by zero
        for start in range(0, len(requests), size):
            _answer(requests[start : start + size], requests[start].place.row.rules)


def _answer(requests: Sequence[Request], rules: Rules) -> None:
    owner = np.arange(len(requests)).repeat([len(request.seas) for request in requests])
    every_lane = np.arange(len(owner))
    places, place = _distinct([request.place for request in requests], owner)
    sea = Sea(*_table([sea for request in requests for sea in request.seas], every_lane))
    spot = Spot(*_table([each.spot for each in places], place))
    storms = Storms(*_distinct([each.row.site.boundary.storm for each in places], place))
    flags = [(r.by_impacts, r.on_dam, r.in_detail, not r.stones) for r in requests]
    by_impacts, on_dam, in_detail, is_bare = _table(flags, owner, bool)
    asked = [each for r in requests for each in r.stones or [_NO_STONES] * len(r.seas)]
    stones = Stones(*_table(asked, every_lane))
    by_impacts = np.where(stones.in_bisection, stones.leakage <= SHORT_LEAKAGE, by_impacts)
    load = expose(sea, spot, storms, by_impacts, on_dam, rules)
    stability, at_zero = np.full(len(owner), NOT_LOADED), np.zeros(len(owner), bool)
    if (lanes := ((load.is_loaded & ~is_bare) | (stones.in_bisection > 0.0)).nonzero()[0]).size:
        tried: list[Any] = [stones, sea, spot, load]
        if len(lanes) < len(owner):
            tried = [lanes_of(record, lanes) for record in tried]
        found = _uplift(rules, _covers(places, place[lanes]), *tried)
        stability[lanes] = np.where(np.isfinite(found["stability"]), found["stability"], NAN)
        at_zero[lanes] = (found["clamping"] == calculation.CLAMPED) & (np.abs(found["level"]) < EPS)
        for lane, uplift in calculation.describe_lanes(found, in_detail[lanes]):
            requests[owner[lanes[lane]]].uplifts.append(uplift)
    _hand_out(requests, load, in_detail | is_bare, stability, at_zero)


def _hand_out(
    requests: Sequence[Request], load: Exposure, wanted: Array, stability: Array, at_zero: Array
) -> None:
    """Give each request its lanes, and the exposure of those for which it is `wanted`."""
    exposures = iter(records(Exposure, *np.array(load).compress(wanted, axis=1).tolist()))
    is_loaded, stabilities, zeros = load.is_loaded.tolist(), stability.tolist(), at_zero.tolist()
    end = 0
    for request in requests:
        own = slice(end, end := end + len(request.seas))
        request.is_loaded, request.stabilities = is_loaded[own], stabilities[own]
        request.clamped_at_zero = zeros[own]
        if request.in_detail or not request.stones:
            request.exposures = list(islice(exposures, len(request.seas)))


def _distinct(items: Sequence[Any], index: Array) -> tuple[list[Any], Array]:
    """The different objects among `items`, and `index` renumbered to point into those."""
    found = dict(zip(map(id, items), items, strict=True))
    numbers = dict(zip(found, range(len(found)), strict=True))
    return list(found.values()), np.array([numbers[id(item)] for item in items])[index]


def _table(rows: Sequence[Sequence[float]], index: Array, kind: type = float) -> Array:
    """A contiguous array for each field, with a column for each of the `rows` in `index`."""
    flat: Array = np.fromiter(chain.from_iterable(rows), kind, len(rows) * len(rows[0]))
    return flat.reshape(len(rows), -1).T.take(index, axis=1)


def _covers(places: Sequence[Place], index: Array) -> _Covers:
    """The levels are trials × levels, filled up with -inf; None if no trial may clamp."""
    used = np.bincount(index) > 0
    covers, clays, lists = zip(*(p.cover or () for p in compress(places, used)), strict=True)
    index, levels = (used.cumsum() - 1)[index], None
    if any(cover.may_clamp for cover in covers):
        by_kind = zip(*lists, [[-np.inf]] * 4, strict=True)  # the extra one keeps none empty
        padded = (list(zip_longest(*each, fillvalue=-np.inf)) for each in by_kind)
        levels = Levels(*(np.array(rows).take(index, axis=1).T for rows in padded))
    return Cover(*_table(covers, index)), Clay(*_table(clays, index)), levels


def _uplift(
    rules: Rules, covers: _Covers, stones: Stones, sea: Sea, spot: Spot, load: Exposure
) -> dict[str, Array]:
    """Sections 5.9-5.13, for a filter that ends as in eq. (5.156)."""
    cover, clay, levels = covers
    if np.count_nonzero(other := stones.period > 0.0):
        xi = np.where(other, breaker_parameter(sea.slope, sea.hs, stones.period), sea.xi)
        sea = sea._replace(tp=np.where(other, stones.period, sea.tp), xi=xi)
    may_clamp, hours = cover.may_clamp > 0.0, np.zeros(len(sea.level))
    if levels:
        is_awash = spot.crest_level - np.minimum(sea.level, spot.design_level) < sea.hs / 2
        may_clamp &= ~(is_awash & (cover.on_dam > 0))
        hours = np.where(spot.is_mirrored, 0, clay_hours(clay, sea, rules))
    bottom, top = extent(sea, spot)
    # Basalt is weaker above the tide, where it does not settle, and without infill. Section 5.11.
    is_dry = np.minimum(np.where(stones.in_bisection, spot.top, top), sea.level) > clay.dry_level
    fine = np.ones(len(sea.level))
    if np.count_nonzero(is_fine := cover.fineness >= 0.0):
        ratio = stones.leakage / stones.thickness
        fine[is_fine] = fine_filter_factor(ratio, cover.fineness, load.load_factor)[is_fine]
    position = load.above_water / load.berm
    ends_at_water = spot.is_mirrored + cover.is_berm
    trial = Trial(
        level=sea.level,
        hs=sea.hs,
        tp=sea.tp,
        slope=sea.slope,
        cosine=1.0 / np.sqrt(1.0 + sea.slope * sea.slope),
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
        fine_filter_factor=fine,
        bottom=bottom,
        top=top,
        closed_top=np.where(ends_at_water, np.maximum(sea.level, top), cover.filter_top),
        toe=np.where(spot.is_mirrored, bottom, cover.toe),
        may_clamp=may_clamp,
        load_level=load.load_level,
        duration=load.duration,
        clay_hours=hours,
    )
    return calculation.calculate_uplift(trial, cover, levels, rules)
