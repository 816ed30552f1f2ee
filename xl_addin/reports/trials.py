"""Rows calculated with something changed, for advice that is confirmed to hold."""

from __future__ import annotations

import math
from collections.abc import Generator, Sequence
from typing import NamedTuple

from steentoets_core.analysis.results import audited_results
from steentoets_core.analysis.sizing import first_passing_thicknesses
from steentoets_core.analysis.thickness import next_sizes
from steentoets_core.analysis.variants import variant
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.model.results import Result
from steentoets_core.model.segments import Segment
from xl_addin.reports import wording
from xl_addin.reports.messages import FAILING_LEVEL

_MOST_EXTRA_STEPS = 40
_MOST_EXTRA = 0.2  # beyond this [m], a better filter is the remedy rather than more stone
_CURED_BY_THICKNESS = (*FAILING_LEVEL, "current_needed")  # codes of messages


class Sized(NamedTuple):
    thickness: float | None  # None if no thickness makes the top layer pass
    result: Result  # of the full calculation with that thickness
    thinner: Result | None = None  # of a thinner one that was passed over
    exceptions: Sequence[float] = ()  # the next sizes up that do worse


_Sizing = Generator[list[float], list[Result], Sized]
"""Yields thicknesses for one segment, and is sent their results."""


def calculate_rows(rows: Sequence[PreparedRow]) -> list[Result]:
    return [result for (result,) in audited_results([[row] for row in rows])]


def size(rows: Sequence[PreparedRow], step: float, *, cure_others: bool = False) -> list[Sized]:
    """Each row with a multiple of `step` [m] that passes.

    It must also pass the audit's fine search over the water level. With `cure_others` it is
    thicker where a little more stone also cures wash-out or sliding.
    """
    sizings = [
        _Ladder(step).size(first, cure_others) for first in first_passing_thicknesses(rows, step)
    ]
    wanted, sized = dict(enumerate(map(next, sizings))), {}
    while wanted:
        trials = [_with_thickness(rows[n], each) for n, sizes in wanted.items() for each in sizes]
        results, asked, wanted = iter(calculate_rows(trials)), wanted, {}
        for number, sizes in asked.items():
            try:
                wanted[number] = sizings[number].send([next(results) for _ in sizes])
            except StopIteration as stop:
                sized[number] = stop.value
    return [sized[number] for number in range(len(rows))]


def worse_sizes(row: PreparedRow, result: Result) -> list[float]:
    """The next centimetres up at which a row does worse than in `result`."""
    sizes = next_sizes(getattr(result.segment, thickness_field(result.segment)) or 0.0, 0.01)
    tried = calculate_rows([_with_thickness(row, size) for size in sizes])
    return [size for size, each in zip(sizes, tried, strict=True) if _is_worse(each, result)]


class _Ladder:
    """The thicknesses of one segment, each calculated once."""

    def __init__(self, step: float) -> None:
        self._step = step
        self._results: dict[float, Result] = {}

    def size(self, first: float | None, cure_others: bool) -> _Sizing:
        if first is None:
            (as_entered,) = yield [0.0]
            return Sized(None, as_entered)
        sized = yield from self._first_that_holds(first)
        scores = sized.result.scores
        if cure_others and (scores.filter_transport.fails or scores.sliding.fails):
            sized = yield from self._thickened(sized)
        return (yield from self._past_the_jumps(sized))

    def _at(self, *thicknesses: float) -> Generator[list[float], list[Result], list[Result]]:
        if new := [each for each in thicknesses if each not in self._results]:
            self._results.update(zip(new, (yield new), strict=True))
        return [self._results[each] for each in thicknesses]

    def _up(self, thickness: float, steps: int = 1) -> float:
        return round(thickness + steps * self._step, 9)

    def _first_that_holds(self, thickness: float) -> _Sizing:
        thinner = None
        for _ in range(max(_MOST_EXTRA_STEPS, round(_MOST_EXTRA / self._step))):
            (result,) = yield from self._at(thickness)
            if _holds(result):
                return Sized(thickness, result, thinner)
            if not (too_thin(result) or result.stability <= 1):
                break  # no stone helps against this
            thinner, thickness = thinner or result, self._up(thickness)
        return Sized(None, result, thinner)

    def _thickened(self, sized: Sized) -> _Sizing:
        """By bisection between the most extra steps that failed and the fewest that passed."""
        best, extra = sized, max(math.floor(_MOST_EXTRA / self._step + 1e-9), 1)
        fails, passes = 0, extra + 1
        while sized.thickness and passes - fails > 1:
            thickness = self._up(sized.thickness, extra)
            (result,) = yield from self._at(thickness)
            if result.scores.final.passes and _holds(result):
                best, passes = Sized(thickness, result, sized.result), extra
            else:
                fails = extra
            extra = (fails + passes) // 2
        return best

    def _past_the_jumps(self, sized: Sized) -> _Sizing:
        """A thickness whose next sizes do no worse, or else `sized` with those that do."""
        if sized.thickness is None:
            return sized
        thickness, exceptions = sized.thickness, None
        while thickness <= sized.thickness + _MOST_EXTRA + self._step:
            sizes = [thickness, *next_sizes(thickness, self._step)]
            results = yield from self._at(*sizes)
            worse = [d for d, r in zip(sizes, results, strict=True) if _is_worse(r, sized.result)]
            if not worse:
                return Sized(thickness, results[0], sized.result) if exceptions else sized
            exceptions, thickness = exceptions or worse, self._up(worse[-1])
        return sized._replace(exceptions=exceptions or ())


def thickness_field(segment: Segment) -> str:
    return "pba_thickness" if wording.has_pba(segment) else "thickness"


def _with_thickness(row: PreparedRow, thickness: float) -> PreparedRow:
    """A thickness of 0 leaves the row as it is."""
    return variant(row, **{thickness_field(row.segment): thickness}) if thickness else row


def _holds(result: Result) -> bool:
    return result.scores.top_layer.passes and not too_thin(result)


def _is_worse(trial: Result, advised: Result) -> bool:
    loses_pass = advised.scores.final.passes and not trial.scores.final.passes
    return loses_pass or (_holds(advised) and not _holds(trial))


def too_thin(result: Result) -> list[str]:
    """The messages that more stone would end."""
    return [message.text for message in result.messages if message.code in _CURED_BY_THICKNESS]


def thicker_fails(exceptions: Sequence[float]) -> str:
    """
    >>> thicker_fails([0.4, 0.41])
    'Dikker is hier niet altijd beter: 0,40 en 0,41 m voldoen niet.'
    """
    sizes = [wording.length(size) for size in exceptions]
    named = (
        wording.listed(sizes)
        if len(sizes) <= 4
        else f"{len(sizes)} maten van {sizes[0]} tot {sizes[-1]}"
    )
    verb = "voldoet" if len(sizes) == 1 else "voldoen"
    return f"Dikker is hier niet altijd beter: {named} m {verb} niet."
