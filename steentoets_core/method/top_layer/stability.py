"""The stability of any top layer under given seas: which method applies, and gentle slopes."""

import math
from collections.abc import Callable, Sequence

from steentoets_core.basics.numerics import NOT_LOADED, dutch, line_through
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.top_layer import pba
from steentoets_core.method.top_layer.attempt import NO_VALUE, Attempt, Stability, only, thicker
from steentoets_core.method.top_layer.black_box import black_box
from steentoets_core.method.top_layer.grouted import grouted
from steentoets_core.method.top_layer.kernel import Request
from steentoets_core.method.top_layer.open_stone import bisect_thickness, open_on_filter
from steentoets_core.method.top_layer.place import Place, gentle_cotangent, gentle_place, real_place
from steentoets_core.method.top_layer.rock import rock_stabilities
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.uplift.clamping import LEVEL_FOR_ZERO

Stabilities = Search[list[Stability]]
"""One for each of the seas that were given, of which there must be at least one."""
Method = Callable[[Attempt, Place, Sequence[Sea]], Stabilities]


class OuterRevetment:
    """A row of the outer slope, ready to be tried under any seas of its real place."""

    def __init__(self, row: PreparedRow) -> None:
        self.row, self.place, self.cotangent = row, real_place(row), gentle_cotangent(row)
        kind = row.revetment.type
        bends_only = kind is Type.PBA and not pba.can_be_lifted(row.revetment)
        if kind is Type.ROCK or (bends_only and row.rules.edition.gentle_pba_exempt):
            self.cotangent = None
        self._gentle = [gentle_place(row, n) for n in (6, 12)] if self.cotangent else []

    def stability(self, attempt: Attempt, seas: Sequence[Sea]) -> Stabilities:
        if self.cotangent is None:
            return any_revetment(attempt, self.place, seas)
        return _on_gentle_slope(attempt, self.cotangent, self._gentle, seas, any_revetment)

    def stability_if_thicker(self, sea: Sea) -> Stabilities:
        """Of the bare stone at 1.5 times its thickness. Section 5.1.3."""
        attempt, places = thicker(self.row), self._gentle
        if self.cotangent is None:
            return bare_revetment(attempt, self.place, [sea])
        if not self.row.rules.edition.gentle_rerun_has_own_geometry:
            places = [gentle_place(self.row, n, reshape=False) for n in (6, 12)]
        return _on_gentle_slope(attempt, self.cotangent, places, [sea], bare_revetment)


def _on_gentle_slope(
    attempt: Attempt, cotangent: float, places: list[Place], seas: Sequence[Sea], method: Method
) -> Stabilities:
    """Between the results as a slope of 1:6 and as a berm of 1:12. Section 5.1.2."""
    slope, berm = places
    if attempt.log:
        attempt.note(f"Flauw talud 1:{dutch(cotangent, 1)}: geïnterpoleerd tussen 1:6 en 1:12")
    results = yield from method(attempt, slope, [slope.shore.moved(sea, sea.level) for sea in seas])
    attempt.show("g/t als talud van 1:6", results[0].gt, "-", "§5.1.2")
    on_berm = {
        lane: berm.shore.moved(sea, LEVEL_FOR_ZERO if steep.clamped_at_zero else sea.level)
        for lane, (sea, steep) in enumerate(zip(seas, results, strict=True))
        if attempt.log or steep.gt != NOT_LOADED  # or else the berm does not matter
    }
    flats = (yield from method(attempt, berm, list(on_berm.values()))) if on_berm else []
    for lane, flat in zip(on_berm, flats, strict=True):
        attempt.show("g/t als berm van 1:12", flat.gt, "-", "§5.1.2")
        results[lane] = _between(cotangent, results[lane], flat)
        if slope.row.revetment.stone.is_pba:
            results[lane] = pba.with_surplus(slope.row.revetment, results[lane])
    return results


def _between(cotangent: float, steep: Stability, flat: Stability) -> Stability:
    """Quirk: if either is not loaded, neither is the slope in between."""
    if math.isnan(steep.gt + flat.gt):
        return NO_VALUE
    gt, to, surplus = [
        NOT_LOADED if NOT_LOADED in (a, b) else line_through(cotangent, 6, 12, a, b)
        for a, b in zip(steep[:3], flat[:3], strict=True)
    ]
    return Stability(gt, to, surplus, steep.clamped_at_zero)


def any_revetment(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Stabilities:
    method = _overlaid if place.row.revetment.stone.has_overlay else bare_revetment
    return method(attempt, place, seas)


def bare_revetment(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Stabilities:
    revetment = place.row.revetment
    if revetment.on_filter:
        return (open_on_filter if revetment.open_on_filter else grouted)(attempt, place, seas)
    if revetment.type is Type.ROCK:
        return _rock(attempt, place, seas)
    return (pba.pba_layer if revetment.type is Type.PBA else black_box)(attempt, place, seas)


def _rock(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Stabilities:
    yield from ()  # it needs nothing of the kernel
    return rock_stabilities(attempt, place.row, seas)


def _overlaid(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Stabilities:
    """An overlay needs the surplus of the stone under it, at every level that is tried."""
    bare, load = bare_revetment(attempt, place, seas), Request(place, seas, False)
    stones, _ = yield from together([bare, _asking(load)])
    lanes = [n for n, stone in enumerate(stones) if load.is_loaded[n] and not math.isnan(stone.gt)]
    # A stone that is stable by itself lacks nothing, whatever the bisection would find.
    if place.row.revetment.open_on_filter and (failing := [n for n in lanes if stones[n].gt <= 1]):
        heavy = [seas[lane] for lane in failing]
        thick = yield from open_on_filter(thicker(place.row, attempt.on_dam), place, heavy)
        passes = [(False, only([each]).gt > 1) for each in thick]
        surpluses = yield from bisect_thickness(place, heavy, passes, attempt.on_dam)
        for lane, surplus in zip(failing, surpluses, strict=True):
            stones[lane] = stones[lane]._replace(surplus=surplus)
    for lane in lanes:
        stones[lane] = pba.overlay(attempt, place, seas[lane], stones[lane])
    return stones


def _asking(request: Request) -> Stabilities:
    yield [request]
    return []
