"""Open stone on a filter: putting a trial to the kernel, and the least thickness that passes."""

import math
from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, NOT_LOADED, records
from steentoets_core.method.loads.duration import SHORT_LEAKAGE
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.top_layer.attempt import Attempt, Stability, estimated_leakage, thicker
from steentoets_core.method.top_layer.kernel import Request, Stones
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.model.editions import Edition
from steentoets_core.model.trace import LOAD_CASES, Uplift

THINNEST, THICKEST = 0.04, 4.0  # the range in which a thickness to be built is sought [m]
_LOOSE_BLOCK_LIMITS = (
    "geen beweging in een significant golffront",
    "de beweging in een extreem golffront",
    "de beweging in een golfklap",
)


def request_uplift(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Request:
    stones = [Stones(attempt.thickness, attempt.leakage)] * len(seas)
    by_impacts = attempt.leakage <= SHORT_LEAKAGE
    return Request(place, seas, by_impacts, attempt.on_dam, stones, attempt.log is not None)


def read_uplift(attempt: Attempt, request: Request) -> list[Stability]:
    if attempt.log and request.uplifts and not math.isnan(request.stabilities[0]):
        attempt.log.uplifts += request.uplifts
        _report(attempt, request.uplifts[0])
    return records(
        Stability, request.stabilities, repeat(NOT_LOADED), repeat(NAN), request.clamped_at_zero
    )


def open_on_filter(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Search[list[Stability]]:
    """g/t by sections 5.9-5.13."""
    request = request_uplift(attempt, place, seas)
    yield [request]
    if attempt.log:
        attempt.show_load(seas[0], request.exposures[0])
    return read_uplift(attempt, request)


def _report(attempt: Attempt, detail: Uplift) -> None:
    case = detail.governing_case
    attempt.show("Leklengte Λ", attempt.leakage, "m", "4.53")
    attempt.show(f"Stijghoogteverschil bij {LOAD_CASES[case]}", detail.peak[case], "m", "5.245")
    attempt.show("Eigen gewicht als stijghoogte", detail.weight[case], "m", "5.247")
    attempt.show("g/t van een los blok", detail.loose_block, "-", "5.289")
    attempt.show("Bovengrens van g/t", detail.cap, "-", "5.293")
    for name, peak in zip(LOAD_CASES, detail.peak, strict=True):
        if not peak:
            attempt.note(f"Valt naast de bekleding: {name}")
    if detail.loose_block < min(detail.loose):
        attempt.note("Los blok: de bovengrens van de stabiliteit is maatgevend")
    else:
        limit = _LOOSE_BLOCK_LIMITS[detail.loose.index(min(detail.loose))]
        attempt.note(f"Los blok: maatgevend is {limit}")
    attempt.note(_clamping_note(detail))
    if min(detail.clamped) < math.inf:
        attempt.show("g/t met klemming", min(detail.clamped), "-", "5.413")
    if detail.peak[case]:
        attempt.note(f"Maatgevende belasting: {LOAD_CASES[case]}")


def _clamping_note(detail: Uplift) -> str:
    if detail.clamping != "berekend":
        return f"Klemming telt niet mee: {detail.clamping}"
    if not detail.clamping_governs:
        return "Klemming geeft geen hogere stabiliteit dan een los blok"
    if detail.cap <= min(detail.clamped):
        return "Klemming: de bovengrens van de stabiliteit is maatgevend"
    force = "de dwarskracht" if detail.shear_governs[detail.governing_case] else "het moment"
    return f"Klemming: {force} is maatgevend"


def bisect_thickness(
    place: Place, seas: Sequence[Sea], passes: Sequence[tuple[bool, bool]], on_dam: bool = False
) -> Search[list[float]]:
    """The surplus of thickness [m] under each sea. Eq. (5.2) and (5.4).

    `passes` says for each whether the design thickness and 1.5 times that are stable. Quirk: the
    result is the last thickness tried, even if that failed.
    """
    built, thick, known = place.row.sizes.thickness, thicker(place.row).thickness, place.row.leakage
    edition = place.row.rules.edition
    thinnest, thickest = edition.bisection_range
    bounds = [
        (thinnest, built) if a else (built, thick) if b else (thick, thickest) for a, b in passes
    ]
    brackets = [_Bracket(*each, thinnest, edition.most_bisections) for each in bounds]
    tried = [bracket.good for bracket in brackets]
    # A pass of the kernel costs more than a trial, so both possible next steps go along.
    while ahead := [(n, d) for n, bracket in enumerate(brackets) for d in bracket.middles(2)]:
        stones = [
            Stones(d, estimated_leakage(d / built, known.length, known.thick_length), True)
            for _, d in ahead
        ]
        yield [request := Request(place, [seas[n] for n, _ in ahead], False, on_dam, stones)]
        for (n, thickness), stability in zip(ahead, request.stabilities, strict=True):
            if [thickness] == brackets[n].middles(1):
                if math.isnan(stability):
                    raise ArithmeticError("the uplift formulas have no value")
                # As at the thinnest, which cannot move.
                is_good = stability > 1 or thickness == brackets[n].bad
                brackets[n], tried[n] = brackets[n].narrowed(thickness, is_good), thickness
    return [built - thickness for thickness in tried]


def surplus_if_all_pass(built: float, edition: Edition) -> float:
    """Where that bisection ends [m] if no thickness fails."""
    thinnest = edition.bisection_range[0]
    bracket = _Bracket(thinnest, built, thinnest, edition.most_bisections)
    while middle := bracket.middles(1):
        bracket = bracket.narrowed(middle[0], True)
    return built - bracket.good


class _Bracket(NamedTuple):
    """The thicknesses [m] between which a bisection goes on."""

    bad: float
    good: float
    thinnest: float
    steps_left: int

    def narrowed(self, thickness: float, is_good: bool) -> "_Bracket":
        bounds = (self.bad, thickness) if is_good else (thickness, self.good)
        return _Bracket(*bounds, self.thinnest, self.steps_left - 1)

    def middles(self, steps: int) -> list[float]:
        """The thicknesses that it may try in so many steps, each before those it leads to."""
        if not (abs(self.good - self.bad) > 0.02 and self.steps_left):
            return []
        middle = max((self.good + self.bad) / 2, self.thinnest)
        halves = [self.narrowed(middle, is_good) for is_good in (True, False) if steps > 1]
        return [middle, *(later for half in halves for later in half.middles(steps - 1))]
