"""The stability of any top layer at one water level: which method applies, and gentle slopes."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

from steentoets_core.basics.numerics import NOT_LOADED, dutch, line_through
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer import pba
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.black_box import black_box
from steentoets_core.method.top_layer.exposure import (
    SHORT_LEAKAGE,
    expose,
    expose_briefly,
    is_loaded,
)
from steentoets_core.method.top_layer.grouted import grouted
from steentoets_core.method.top_layer.open_stone import bisect_thickness, uplift
from steentoets_core.method.top_layer.place import Place, gentle_cotangent, gentle_place, real_place
from steentoets_core.method.top_layer.rock import rock_stability
from steentoets_core.method.top_layer.searches import Search, finished, together
from steentoets_core.method.top_layer.uplift.clamping import LEVEL_FOR_ZERO

Method = Callable[[Attempt, Place, Sea], Search[Stability]]


class OuterRevetment:
    """A row of the outer slope, ready to be tried at any water level."""

    def __init__(self, row: Row) -> None:
        self.row = row
        self.place = real_place(row)
        self.cotangent = gentle_cotangent(row)
        stone = row.stone
        bends_only = stone.type is Type.PBA and not pba.can_be_lifted(row)
        if stone.type is Type.ROCK or (bends_only and row.job.edition.gentle_pba_exempt):
            self.cotangent = None

    @cached_property
    def gentle_places(self) -> list[Place]:
        return [gentle_place(self.row, 6), gentle_place(self.row, 12)]

    def stability(self, attempt: Attempt, level: float, wave: Wave) -> Search[Stability]:
        """`wave` has its design factors."""
        if self.cotangent is None:
            return on_place(attempt, self.place, level, wave, any_revetment)
        return self._on_gentle_slope(attempt, level, wave, self.gentle_places, any_revetment)

    def stability_if_thicker(self, level: float, wave: Wave) -> Search[Stability]:
        """g/t of the bare stone at 1.5 times its thickness. Section 5.1.3."""
        attempt = Attempt.as_built(self.row).thicker()
        if self.cotangent is None:
            return on_place(attempt, self.place, level, wave, bare_revetment)
        places = self.gentle_places
        if not self.row.job.edition.gentle_rerun_has_own_geometry:
            places = [gentle_place(self.row, n, reshape=False) for n in (6, 12)]
        return self._on_gentle_slope(attempt, level, wave, places, bare_revetment)

    def _on_gentle_slope(
        self, attempt: Attempt, level: float, wave: Wave, places: list[Place], method: Method
    ) -> Search[Stability]:
        """Between the results as a slope of 1:6 and as a berm of 1:12. Section 5.1.2."""
        cotangent = self.cotangent
        assert cotangent is not None
        if attempt.reported:
            attempt.note(f"Flauw talud 1:{dutch(cotangent, 1)}: geïnterpoleerd tussen 1:6 en 1:12")
        steep = yield from on_place(attempt, places[0], level, wave, method)
        if steep is UNLOADED and not attempt.reported:
            return steep  # whatever the berm would give
        attempt.show("g/t als talud van 1:6", steep.gt, "-", "§5.1.2")
        level = LEVEL_FOR_ZERO if steep.clamped_at_zero else level
        flat = yield from on_place(attempt, places[1], level, wave, method)
        attempt.show("g/t als berm van 1:12", flat.gt, "-", "§5.1.2")
        gt, to = _between(cotangent, steep.gt, flat.gt), _between(cotangent, steep.to, flat.to)
        surplus = line_through(cotangent, 6, 12, steep.surplus, flat.surplus)
        result = Stability(gt, to, surplus, steep.clamped_at_zero)
        return pba.with_surplus(self.row, result) if self.row.stone.is_pba else result


def _between(cotangent: float, steep: float, flat: float) -> float:
    """Quirk: if either is not loaded, neither is the slope in between."""
    return (
        NOT_LOADED if NOT_LOADED in (steep, flat) else line_through(cotangent, 6, 12, steep, flat)
    )


def on_place(
    attempt: Attempt, place: Place, level: float, wave: Wave, method: Method
) -> Search[Stability]:
    sea = place.sea(level, wave)
    if sea is None:
        return finished(UNLOADED)  # quirk: a level without a fictitious slope counts as harmless
    return method(attempt, place, sea)


def any_revetment(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    if attempt.row.stone.has_overlay:
        return _overlaid(attempt, place, sea)
    return bare_revetment(attempt, place, sea)


def bare_revetment(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    stone = attempt.row.stone
    if not stone.on_filter:
        return _other_revetment(attempt, place, sea)
    return (grouted if stone.grouted else _open_on_filter)(attempt, place, sea)


def _open_on_filter(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    if not is_loaded(place, sea):
        return finished(UNLOADED)
    exposure = expose(place, sea, by_impacts=attempt.leakage <= SHORT_LEAKAGE)
    if attempt.reported:
        attempt.show_load(sea, exposure)
    return uplift(attempt, place, sea, exposure)


def _other_revetment(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    row, stone = attempt.row, attempt.row.stone
    if stone.type is Type.ROCK:
        return rock_stability(attempt, sea)
    is_rubble = stone.type is Type.RUBBLE
    if is_rubble and stone.grouted and not row.job.edition.grouted_rubble_formula:
        sea = sea.at_breaker_two() if sea.xi > 2 else sea
    if not is_loaded(place, sea):
        return UNLOADED
    if attempt.reported or is_rubble:
        exposure = expose(place, sea, by_impacts=is_rubble)
    else:
        exposure = expose_briefly(place, sea)
    if attempt.reported:
        attempt.show_load(sea, exposure)
    if stone.type is not Type.PBA:
        return black_box(attempt, place, sea, exposure)
    return pba.with_surplus(row, (yield from _pba_layer(attempt, place, sea)))


def _pba_layer(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    """Steps 2.1 and 2.2 of section 5.15.8."""
    if place.lacks_run_up:
        return UNLOADED
    if not pba.can_be_lifted(attempt.row):
        return pba.bending(attempt, place, sea) or UNLOADED
    attempt.row.values["geklemd"] = "n"
    built, thicker = yield from together(
        uplift(each, place, sea, expose(place, sea, each.leakage <= SHORT_LEAKAGE, as_blocks=True))
        for each in (attempt, attempt.thicker())
    )
    return Stability(built.gt, thicker.gt)


def _overlaid(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    """An overlay needs the surplus of the stone under it, at every level that is tried."""
    stone = yield from bare_revetment(attempt, place, sea)
    if not is_loaded(place, sea):
        return stone
    if attempt.row.stone.open_on_filter:
        thicker_gt = math.inf
        if stone.gt <= 1:
            thicker_gt = (yield from bare_revetment(attempt.thicker(), place, sea)).gt
        passes = stone.gt > 1, thicker_gt > 1
        # A stone that is stable by itself lacks nothing, whatever the bisection would find.
        surplus = 0.0 if passes[0] else (yield from bisect_thickness(attempt, place, sea, passes))
        stone = stone._replace(surplus=surplus)
    return pba.overlay(attempt, place, sea, stone)
