"""Itereer Hs, D and Rho: the load or the stone at which a top layer just holds. Chapter 9.

Each iteration is a generator for one row: it yields a value to try and is sent the result. All
rows take their steps together, so that a round is one calculation of variants.
"""

import math
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from steentoets_core.analysis.results import audited_results, collector_paused
from steentoets_core.analysis.variants import Change, vary
from steentoets_core.basics.numerics import NAN, dutch
from steentoets_core.method.assessment import Assessment, assess
from steentoets_core.method.preparation.dike import Dike, survey_all
from steentoets_core.method.preparation.row import PreparedRow, prepare_row, prepare_rows
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.rules import rules_for
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.results import Result, Score, Scores, Status
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable

Quantity = Literal["hs", "d", "rho"]
Iteration = Generator[float, Assessment, Message | None]
"""Ends with its last trial as the answer, and returns what there is to say about it."""

_FIELDS = {"hs": "trial_hs", "d": "thickness", "rho": "density"}
CLOSE_ENOUGH, HOPELESS = 0.004, -0.99  # surpluses of thickness [m]
HEAVIEST = 3999.0  # [kg/m³]
_NO_SURPLUS = 1e30  # on which the original steers all the same


@dataclass(slots=True)
class _Seat:
    """One row during the rounds."""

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
    with collector_paused():
        dikes = survey_all(sections, waves, rules_for(settings, design))
        rows = [prepare_rows(dike) for dike in dikes]
        stopped = [quantity == "hs" and any(map(_lacks_input, each)) for each in rows]
        starts = assess([row for n, each in enumerate(rows) if not stopped[n] for row in each])
        seats = _seats(quantity, starts, dikes, stopped)
        _play(quantity, dikes, seats)
        last = [prepare_rows(_round(quantity, dikes[n], seats[n])) for n in seats]
        results = dict(zip(seats, audited_results(last), strict=True))
    return [
        list(map(_not_iterated, each) if stopped[n] else map(_closed, seats[n], results[n]))
        for n, each in enumerate(rows)
    ]


def _seats(
    quantity: Quantity, starts: Sequence[Assessment], dikes: list[Dike], stopped: list[bool]
) -> dict[int, list[_Seat]]:
    """By cross-section, each with its first trial. The rows of a running one become variants."""
    in_order, seats = iter(starts), {}
    for number, dike in enumerate(dikes):
        if not stopped[number]:
            seats[number] = [_Seat(_iteration(quantity, next(in_order))) for _ in dike.rows]
            for seat in seats[number]:
                _advance(seat, None)
            if any(seat.iteration for seat in seats[number]):
                dikes[number] = vary(
                    dike, {i: {"is_iterated": True} for i in range(len(dike.rows))}
                )
    return seats


def _play(quantity: Quantity, dikes: Sequence[Dike], seats: dict[int, list[_Seat]]) -> None:
    while running := [n for n, own in seats.items() if any(seat.iteration for seat in own)]:
        rounds = {n: _round(quantity, dikes[n], seats[n]) for n in running}
        places = [(n, i) for n in running for i, seat in enumerate(seats[n]) if seat.iteration]
        tried = assess([prepare_row(rounds[n], i) for n, i in places])
        for (n, i), result in zip(places, tried, strict=True):
            _advance(seats[n][i], result)


def _round(quantity: Quantity, dike: Dike, seats: Sequence[_Seat]) -> Dike:
    changes: dict[int, Change] = {
        index: {_FIELDS[quantity]: seat.trial}
        | ({"earlier_errors": seat.earlier} if seat.earlier else {})
        for index, seat in enumerate(seats)
        if seat.trial is not None
    }
    return vary(dike, changes) if changes else dike


def _lacks_input(row: PreparedRow) -> bool:
    given = row.segment.iteration_steepness, row.segment.iteration_wave_count
    return bool(row.revetment.type) and not all(value and value > 0 for value in given)


def _not_iterated(row: PreparedRow) -> Result:
    messages = (Error.ITERATION_INPUT.message(),) if _lacks_input(row) else ()
    return Result(
        segment=row.segment,
        edition=row.rules.edition.number,
        status=Status.ERROR_IN_CROSS_SECTION if messages else Status.CLEAN,
        scores=Scores(),
        values={},
        messages=messages,
    )


def _iteration(quantity: Quantity, start: Assessment) -> Iteration | None:
    revetment = start.row.revetment
    if not revetment.type or math.isnan(_stability(start)):
        return None
    if quantity == "hs":
        return _wave_height(start)
    if revetment.type is Type.GRASS_BLOCKS or not revetment.segment.thickness:
        return None
    if quantity == "d":
        return _thickness(start)
    return None if _surplus(start) == _NO_SURPLUS else _density(start)


def _advance(seat: _Seat, result: Assessment | None) -> None:
    """Hand a row the result of its trial, if it has had one, and take its next."""
    try:
        if seat.iteration:
            seat.trial = next(seat.iteration) if result is None else seat.iteration.send(result)
    except StopIteration as stop:
        seat.iteration, seat.closing = None, stop.value
    else:
        # Quirk: the original does not clear a trial's errors, so they fail all later trials.
        messages = result.log.messages if result else ()
        seat.earlier = tuple(m for m in dict.fromkeys(messages) if m.severity is Severity.ERROR)


def _closed(seat: _Seat, result: Result) -> Result:
    if seat.closing is None:
        return result
    warned = seat.closing.severity is Severity.WARNING and result.status is Status.CLEAN
    status = Status.WARNING if warned else result.status
    return replace(result, messages=(*result.messages, seat.closing), status=status)


def _stability(result: Assessment) -> float:
    return result.findings.under_waves.stability if result.findings.under_waves else NAN


def _wave_height(start: Assessment) -> Iteration:
    """Steps of 10% until the score changes, then of 1% back. Section 9.1."""
    hs = (
        5 * (start.row.revetment.stone.density - 1000) / 1000 * (start.row.segment.thickness or 0.0)
    )  # eq. (9.1)
    hs = hs if hs > 0 else start.top.waves.hs  # PBA has no density to start from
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


def _surplus(result: Assessment) -> float:
    surplus = result.findings.under_waves.surplus if result.findings.under_waves else NAN
    return _NO_SURPLUS if math.isnan(surplus) else surplus


def _thickness(start: Assessment) -> Iteration:
    """Section 9.2."""
    entered = start.row.segment.thickness or 0.0
    if not _is_worth_iterating(start):
        return None
    thickness, result = yield from _converge(start, entered, entered, lambda d, e: max(d - e, 0.04))
    if _surplus(result) > HOPELESS:
        if _surplus(result) > 0:
            thickness = max(thickness - 0.02, 0.04)
            result = yield thickness
        for _ in range(9):
            if not _stability(result) < 1:
                break
            thickness += 0.01
            result = yield thickness
    return _if_in_vain(result, "dikte", f"{dutch(entered, 3)} m", f"{dutch(thickness, 3)} m")


def _density(start: Assessment) -> Iteration:
    """Section 9.3."""
    entered, thickness = start.row.revetment.stone.density, start.row.segment.thickness or 0.0
    water_density = start.row.rules.settings.water_density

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
        while _stability(result) < 1 and density < HEAVIEST - 40:
            density += 40
            result = yield density
    before, last = (f"{dutch(value, 0)} kg/m³" for value in (entered, density))
    return _if_in_vain(result, "soortelijke massa", before, last)


def _is_worth_iterating(start: Assessment) -> bool:
    return abs(_surplus(start)) > CLOSE_ENOUGH and _surplus(start) > HOPELESS


def _if_in_vain(result: Assessment, quantity: str, entered: str, last: str) -> Message | None:
    if result.log.failed or _surplus(result) == _NO_SURPLUS:
        return Remark.ITERATION_FAILED.message(entered=entered)
    if _stability(result) < 1:
        return Remark.NO_VALUE_PASSES.message(quantity=quantity, entered=entered, last=last)
    return None


def _converge(
    result: Assessment,
    value: float,
    first_in_means: float,
    corrected: Callable[[float, float], float],
) -> Generator[float, Assessment, tuple[float, Assessment]]:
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
