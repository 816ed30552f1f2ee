"""Itereer Hs, D and Rho: the load or the stone at which a top layer just holds. Chapter 9.

Each iteration is a generator for one row: it yields a value to try and is sent the result. All
rows take their steps together, so that a round is one ordinary calculation.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from steentoets_core.basics.numerics import dutch
from steentoets_core.engine import calculate, calculate_prepared
from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.method.preparation import RowStart, prepare
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Job
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.results import Result, Score, Scores, Status
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable

Quantity = Literal["hs", "d", "rho"]
Iteration = Generator[float, Result, Message | None]
"""Ends with its last trial as the answer, and returns what there is to say about it."""

_FIELDS = {"d": "thickness", "rho": "density"}
CLOSE_ENOUGH, HOPELESS = 0.004, -0.99  # surpluses of thickness [m]
HEAVIEST = 3999.0  # [kg/m³]


@dataclass(slots=True)
class _Seat:
    """One row during the rounds."""

    segment: Segment
    iteration: Iteration | None
    trial: float | None = None
    earlier: tuple[Message, ...] = ()
    closing: Message | None = None


def iterate(
    quantity: Quantity,
    sections: Sequence[CrossSection],
    waves: WaveTable,
    settings: Settings | None = None,
    *,
    design: bool = False,
) -> list[list[Result]]:
    """Vary the wave height, thickness or density of every stone row until it is just stable.

    `Result.segment` holds the thickness or density found, and `Result.values["hs"]` the wave
    height. Rows without a stone top layer, or without a result to start from, are left alone.
    """
    if quantity not in ("hs", "d", "rho"):
        raise SteentoetsError(f"'{quantity}' is niet te itereren: kies hs, d of rho.")
    job = Job(waves, settings or Settings(), design)
    results = calculate(sections, waves, job.settings, design=design)
    running = {}
    for number, first in enumerate(results):
        if quantity == "hs" and any(map(_lacks_input, first)):
            results[number] = [_not_iterated(result) for result in first]
        else:
            seats = [_Seat(result.segment, _iteration(quantity, result, job)) for result in first]
            if any([_advance(seat, None) for seat in seats]):  # noqa: C419 (each must start)
                running[number] = seats
    finder = StretchFinder(waves)
    while running:
        prepared = [
            prepare(*_round(sections[n], running[n], quantity), job, finder) for n in running
        ]
        for number, latest in zip(list(running), calculate_prepared(prepared, job), strict=True):
            seats = running[number]
            moved = [_advance(seat, result) for seat, result in zip(seats, latest, strict=True)]
            if not any(moved):
                results[number] = list(map(_closed, running.pop(number), latest))
    return results


def _is_stone(result: Result) -> bool:
    return result.number("typesteenzetting") > 0


def _lacks_input(result: Result) -> bool:
    given = result.segment.iteration_steepness, result.segment.iteration_wave_count
    return _is_stone(result) and not all(value and value > 0 for value in given)


def _not_iterated(result: Result) -> Result:
    messages = (Error.ITERATION_INPUT.message(),) if _lacks_input(result) else ()
    status = Status.ERROR_IN_CROSS_SECTION if messages else Status.CLEAN
    return Result(
        segment=result.segment,
        edition=result.edition,
        status=status,
        scores=Scores(),
        values={},
        messages=messages,
    )


def _iteration(quantity: Quantity, start: Result, job: Job) -> Iteration | None:
    if not _is_stone(start) or math.isnan(start.stability):
        return None
    if quantity == "hs":
        return _wave_height(start)
    if start.number("typesteenzetting") == Type.GRASS_BLOCKS or not start.segment.thickness:
        return None
    if quantity == "d":
        return _thickness(start)
    has_surplus = not math.isnan(start.number("d_over"))
    return _density(start, job.settings.water_density) if has_surplus else None


def _advance(seat: _Seat, result: Result | None) -> bool:
    """Hand a row the result of its trial, if it has had one. True if it wants another."""
    if seat.iteration is None:
        return False
    try:
        seat.trial = next(seat.iteration) if result is None else seat.iteration.send(result)
    except StopIteration as stop:
        seat.iteration, seat.closing = None, stop.value
        return False
    # Quirk: the original does not clear a trial's errors, so they fail all later trials.
    seat.earlier = result.errors if result else ()
    return True


def _round(
    section: CrossSection, seats: list[_Seat], quantity: Quantity
) -> tuple[CrossSection, list[RowStart]]:
    if quantity == "hs":
        return section, [RowStart(seat.trial, seat.earlier) for seat in seats]
    segments = [
        seat.segment if seat.trial is None else _with(seat.segment, _FIELDS[quantity], seat.trial)
        for seat in seats
    ]
    return replace(section, segments=segments), [RowStart(None, seat.earlier) for seat in seats]


def _with(segment: Segment, field: str, value: float) -> Segment:
    return (
        replace(segment, thickness=value)
        if field == "thickness"
        else replace(segment, density=value)
    )


def _closed(seat: _Seat, result: Result) -> Result:
    if seat.closing is None:
        return result
    warned = seat.closing.severity is Severity.WARNING and result.status is Status.CLEAN
    status = Status.WARNING if warned else result.status
    return replace(result, messages=(*result.messages, seat.closing), status=status)


def _wave_height(start: Result) -> Iteration:
    """Steps of 10% until the score changes, then of 1% back. Section 9.1."""
    hs = 5 * (start.number("rho") - 1000) / 1000 * (start.segment.thickness or 0.0)  # eq. (9.1)
    hs = hs if hs > 0 else start.number("hs")  # PBA has no density to start from
    result = yield hs
    rising = result.scores.top_layer.passes
    coarse, last_passed = True, hs
    for _ in range(99):
        score = result.scores.top_layer
        if score in (Score.CHECK_RUN_UP, Score.GRASS_TEST):
            return Caution.NOTHING_TO_ITERATE.message(score=score.value)
        if not 0.2 <= hs <= 5:
            break
        last_passed = hs if score.passes else last_passed
        coarse = coarse and score.passes == rising
        if not coarse and score.passes == rising:
            if not rising:
                yield last_passed
            return None
        hs *= (1.1 if rising else 0.9) if coarse else (0.99 if rising else 1.01)
        result = yield hs
    return Caution.NO_CONVERGENCE.message(hs=hs)


def _surplus(result: Result) -> float:
    """Without a surplus the original steers on its 1E+30."""
    surplus = result.number("d_over")
    return 1e30 if math.isnan(surplus) else surplus


def _thickness(start: Result) -> Iteration:
    """Section 9.2."""
    entered = start.segment.thickness or 0.0
    if not _is_worth_iterating(start):
        return None
    thickness, result = yield from _converge(start, entered, entered, lambda d, e: max(d - e, 0.04))
    if _surplus(result) > HOPELESS:
        if _surplus(result) > 0:
            thickness = max(thickness - 0.02, 0.04)
            result = yield thickness
        for _ in range(9):
            if not result.stability < 1:
                break
            thickness += 0.01
            result = yield thickness
    return _if_in_vain(result, "dikte", f"{dutch(entered, 3)} m", f"{dutch(thickness, 3)} m")


def _density(start: Result, water_density: float) -> Iteration:
    """Section 9.3."""
    entered, thickness = start.number("rho"), start.segment.thickness or 0.0

    def corrected(density: float, surplus: float) -> float:
        scaled = (density - water_density) * (thickness - surplus) / thickness + water_density
        return min(max(scaled, water_density), HEAVIEST)

    if entered < water_density:  # PBA
        return None
    if not _is_worth_iterating(start):
        yield entered  # a default is written into the input
        return None
    density, result = yield from _converge(start, entered, max(entered, 1400.0), corrected)
    if _surplus(result) > HOPELESS:
        if _surplus(result) > 0:
            density = max(density - 80, 1000)
            result = yield density
        while result.stability < 1 and density < HEAVIEST - 40:
            density += 40
            result = yield density
    before, last = (f"{dutch(value, 0)} kg/m³" for value in (entered, density))
    return _if_in_vain(result, "soortelijke massa", before, last)


def _is_worth_iterating(start: Result) -> bool:
    return abs(_surplus(start)) > CLOSE_ENOUGH and _surplus(start) > HOPELESS


def _if_in_vain(result: Result, quantity: str, entered: str, last: str) -> Message | None:
    if result.errors or math.isnan(result.number("d_over")):
        return Remark.ITERATION_FAILED.message(entered=entered)
    if result.stability < 1:
        return Remark.NO_VALUE_PASSES.message(quantity=quantity, entered=entered, last=last)
    return None


def _converge(
    result: Result, value: float, first_in_means: float, corrected: Callable[[float, float], float]
) -> Generator[float, Result, tuple[float, Result]]:
    """At most five trials towards a surplus of 0: corrections, or means if its sign changed."""
    points = [(first_in_means, _surplus(result))]
    for _ in range(5):
        last, surplus = points[-1]
        opposite = [point for point in points[-2::-1][:2] if point[1] * surplus < 0]
        if opposite:
            points, value = [opposite[0], points[-1]], (opposite[0][0] + last) / 2
        else:
            value = corrected(value, surplus)
        result = yield value
        points.append((value, _surplus(result)))
        if abs(_surplus(result)) <= CLOSE_ENOUGH:
            break
    return value, result
