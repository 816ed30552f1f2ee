"""Open stone on a filter: putting a trial to the kernel, and the least thickness that passes."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import EPS, NAN
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.mechanisms.erosion import clay_hours
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.top_layer.attempt import Attempt, Stability
from steentoets_core.method.top_layer.exposure import SHORT_LEAKAGE, Exposure, expose, height_score
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.method.top_layer.uplift.trial import Request, Trial
from steentoets_core.model.trace import LOAD_CASES, Uplift

THINNEST, THICKEST = 0.04, 4.0  # the range of the bisection [m]
_LOOSE_BLOCK_LIMITS = (
    "geen beweging in een significant golffront",
    "de beweging in een extreem golffront",
    "de beweging in een golfklap",
)


def request_uplift(
    attempt: Attempt, place: Place, sea: Sea, exposure: Exposure, basalt_top: float | None = None
) -> Request:
    row, level = place.row, sea.level
    bottom, top = place.extent(sea)
    mirrored = place.mirrored_slope is not None
    freeboard = row.section.crest_level - sea.storm_level
    may_clamp = place.may_clamp and not (row.on_dam and freeboard < sea.hs / 2)
    position = exposure.position.above_water / exposure.position.berm
    trial = Trial(
        level,
        sea.hs,
        sea.tp,
        sea.slope,
        sea.xi,
        attempt.thickness,
        attempt.leakage,
        sea.angle_factor,
        exposure.load_factor,
        exposure.impact_factor * position,
        exposure.front_factor * position,
        _basalt_factor(place, level, top if basalt_top is None else basalt_top),
        attempt.dam_factor,
        exposure.depth_factor,
        _fine_filter_factor(attempt, exposure.load_factor),
        bottom,
        top,
        max(level, top) if mirrored or place.kind is Kind.BERM else place.filter_top,
        bottom if mirrored else row.section.rows[0].shape.bottom,
        may_clamp,
        exposure.load_level,
        exposure.duration,
        clay_hours(row, level, sea.hs, sea.tp, sea.slope) if may_clamp and not mirrored else 0.0,
    )
    return Request(trial, place.cover, attempt.reported)


def uplift(
    attempt: Attempt, place: Place, sea: Sea, exposure: Exposure, basalt_top: float | None = None
) -> Search[Stability]:
    """g/t by sections 5.9-5.13."""
    request = request_uplift(attempt, place, sea, exposure, basalt_top)
    yield [request]
    if not math.isfinite(request.stability):
        raise ArithmeticError("the uplift formulas have no value")
    if request.detail:
        _report(attempt, request.detail)
    return Stability(request.stability, 99.0, NAN, request.used_clamping and abs(sea.level) < EPS)


def _basalt_factor(place: Place, level: float, top: float) -> float:
    """Basalt is weaker above the tide, where it does not settle, and without infill. 5.11."""
    code = place.row.stone.code
    if code not in (2600, 2603, 2610, 2613):
        return 1.0
    high_water = place.row.number("h_ghw")
    unsettled = code < 2610 and min(top, level) > high_water + 1
    return (0.83 if unsettled else 1.0) * (1.0 if place.washed_in else 0.9)


def _fine_filter_factor(attempt: Attempt, load_factor: float) -> float:
    """C_fijnfilter [-] of Verkalit. Eq. (5.291) and (5.292)."""
    row = attempt.row
    if not row.stone.material.is_verkalit or row.stone.code % 10:
        return 1.0
    if not (row.job.switches.stability_factors and row.job.switches.refinements_2010):
        return 1.0
    fineness = max(0.0, min(0.6 + math.log10(row.layers.first.d15 * 1000), 1.0))
    length = attempt.leakage / attempt.thickness * fineness
    return load_factor * (1 + 2.1 * (length - 0.23) * math.exp(-32 * (length - 0.16) ** 4))


def _report(attempt: Attempt, detail: Uplift) -> None:
    attempt.row.trace.uplifts.append(detail)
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
    attempt: Attempt,
    place: Place,
    sea: Sea | None,
    passes: tuple[bool, bool],
    berm_width: float | None = None,
) -> Search[float]:
    """The surplus of thickness [m] at this sea. Section 5.1.4.

    `passes` says whether the design thickness and 1.5 times that are stable. Quirk: the result is
    the last thickness tried, even if that failed. Without a sea every thickness passes.
    """
    row = attempt.row
    built, thicker = row.stone.thickness, attempt.thicker().thickness
    if passes[0]:
        bad, good = THINNEST, built
    else:
        bad, good = (built, thicker) if passes[1] else (thicker, THICKEST)
    too_high = place.mirrored_slope is None and height_score(row) is not None
    tried = good
    while abs(good - bad) > 0.02:
        tried = max((good + bad) / 2, THINNEST)
        stable = True
        if sea is not None and not too_high:
            trial = attempt.with_thickness(tried)
            exposure = expose(place, sea, trial.leakage <= SHORT_LEAKAGE, berm_width)
            stable = (yield from uplift(trial, place, sea, exposure, row.shape.top)).gt > 1
        bad, good = (bad, tried) if stable else (tried, good)
    return built - tried
