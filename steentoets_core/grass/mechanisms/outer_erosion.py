"""GEBU, erosion of the outer slope: zones and limits of use (sections 3.2, 4.3, 5.2)."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from steentoets_core.basics.numerics import EPS, NAN, dutch
from steentoets_core.grass.findings import Caveat, Course, Figure, Finding
from steentoets_core.grass.formulas.erosion import failure_time
from steentoets_core.grass.given import Body
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.sod import Strength
from steentoets_core.grass.verdicts import Verdict, Zone

STEEPEST = 1 / 2.5  # for wave impacts, and for sliding
UNDER_TEN_YEAR_LEVEL = Finding(
    Verdict.NOT_APPLICABLE,
    "Onder de waterstand van eens in de tien jaar wordt gras niet beoordeeld.",
    "3.1",
)
DESCENDS = Finding(
    Verdict.TAILORED, "Dit talud daalt vóór de kruin: daar gelden de modellen niet.", "5.2"
)


def judge(subject: Subject) -> Finding:
    shape, given = subject.shape, subject.given
    zone = Zone.IMPACT if shape.bottom < subject.peak - EPS else Zone.RUN_UP
    if subject.is_under_ten_year_level:
        return UNDER_TEN_YEAR_LEVEL
    if shape.is_inner:
        return DESCENDS
    if given.body in (Body.SAND, Body.PEAT):
        reason = f"De dijkopbouw is {given.body}: de modellen gelden alleen voor gras op klei."
        return Finding(Verdict.TAILORED, reason, "6.5", zone=zone)
    if (sod := given.strength) is None:
        reason = "Een fragmentarische zode heeft geen sterkte; alleen reststerkte kan helpen."
        figures = {Figure.LEVEL: max(shape.bottom, subject.lowest_level), Figure.DAMAGE: math.inf}
        return Finding(Verdict.FAILS, reason, "4.3", figures=figures, zone=zone)
    if _is_too_steep(subject, subject.row.number):
        reason = "Steiler dan 1:2,5: daar geldt het model voor golfklappen niet."
        finding = Finding(Verdict.TAILORED, reason, "5.2", zone=zone)
    else:
        finding = _by_damage(subject, sod, zone)
    level, notes = _holds_from(subject, sod)
    return replace(
        finding,
        caveats=(*subject.sod_caveats(), *_load_caveats(subject, zone), *finding.caveats),
        figures={**finding.figures, Figure.HOLDS_FROM: level},
        notes=(*finding.notes, *_daily_tide(subject), *notes),
        assumed=tuple(_assumed(subject, finding)),
    )


def _by_damage(subject: Subject, sod: Strength, zone: Zone) -> Finding:
    shape, exposure, peak = subject.shape, subject.exposure, subject.peak
    # The manual takes impacts to break the sod first. Oblique waves and BM Gras can belie that.
    level = max(shape.bottom, peak)
    courses = exposure.run_up(sod, level) if zone is Zone.RUN_UP or shape.top > peak else {}
    governing, caveats = courses, []
    if zone is Zone.IMPACT:
        span = max(shape.bottom, subject.lowest_level), min(shape.top, peak)
        struck, impact = exposure.worst_impact(sod, *span)
        if subject.site.own_waves and impact.damage < 1 and not exposure.holds_head_on(sod, *span):
            caveats.append(Caveat.OBLIQUE_IMPACT)
        if impact.damage >= 1 or all(course.damage < 1 for course in courses.values()):
            level, governing = struck, {Figure.IMPACT: impact}
        else:
            zone = Zone.RUN_UP
        courses = {Figure.IMPACT: impact, **courses}
    figures = subject.wave_figures(zone) | {Figure.LEVEL: level}
    if zone is Zone.RUN_UP:
        run_up = subject.steps(zone).at_peak(exposure.run_up_heights)
        figures |= {Figure.RUN_UP: run_up, Figure.CRITICAL_VELOCITY: sod.critical_velocity}
    figures |= {name: course.damage for name, course in courses.items()} | outcome(courses)
    figures[Figure.DAMAGE] = max(course.damage for course in governing.values())
    verdict = Verdict.PASSES if figures[Figure.DAMAGE] < 1 else Verdict.FAILS
    return Finding(
        verdict, _reason(courses), "6.5", tuple(caveats), figures, zone=zone, courses=courses
    )


def outcome(courses: Mapping[Figure, Course]) -> dict[Figure, float]:
    """The largest damage, and the first time that one reaches 1."""
    failing = (course for course in courses.values() if course.damage >= 1)
    times = (failure_time(course.hours, course.damages) for course in failing)
    damage = max(course.damage for course in courses.values())
    return {Figure.DAMAGE: damage, Figure.FAILS_AFTER: min(times, default=NAN)}


def _reason(courses: Mapping[Figure, Course]) -> str:
    failing = {name for name, course in courses.items() if course.damage >= 1}
    if not failing:
        return "De schade blijft in de hele storm onder 1."
    if Figure.IMPACT in failing:
        return "De golfklappen breken de zode; reststerkte van de klei telt niet mee."
    method = "BM Gras" if Figure.BM_GRAS in failing else "Rayleigh"
    which = "volgens beide methoden" if len(failing) > 1 else f"alleen volgens {method}"
    if Figure.IMPACT in courses:
        return f"Doorstaat de golfklappen, maar niet de golfoploop boven de waterstand ({which})."
    return f"De golfoploop breekt de zode, {which}."


def _is_too_steep(subject: Subject, index: int) -> bool:
    in_impact_zone = subject.site.shapes[index].bottom < subject.peak - EPS
    return in_impact_zone and subject.steepness(index) > STEEPEST + EPS


def _holds_from(subject: Subject, sod: Strength) -> tuple[float, tuple[str, ...]]:
    """Grass cannot be shown to hold in the daily tide, nor where the impact zone is too steep."""
    shapes, peak, lowest = subject.site.outer, subject.peak, subject.lowest_level
    steep = (min(s.top, peak) for index, s in enumerate(shapes) if _is_too_steep(subject, index))
    exact = max(subject.exposure.holds_from(sod), lowest, *steep)
    level = math.ceil(100 * exact - 1e-6) / 100
    is_open = math.isinf(lowest) and exact < peak - EPS
    if level <= subject.site.boundary.high_water or (is_open and exact <= shapes[0].bottom):
        cause = "ontbreekt" if math.isinf(lowest) else "ligt daar niet boven"
        return NAN, (
            "'Gras houdt vanaf' blijft open: de storm stelt geen grens boven het dagelijkse water, "
            f"en de waterstand van 1/10 per jaar op Grasgolven {cause}.",
        )
    if level > shapes[-1].top:
        return level, ("Deze zode houdt pas boven de top van het buitentalud.",)
    note = "'Gras houdt vanaf' kan hoger liggen: de waterstand van 1/10 per jaar ontbreekt."
    return level, (note,) if is_open else ()


def _daily_tide(subject: Subject) -> Iterator[str]:
    if subject.shape.bottom < (daily := subject.site.boundary.high_water):
        yield f"Let op: onder het dagelijkse water (NAP {dutch(daily)} m) houdt gras geen stand."


def _load_caveats(subject: Subject, zone: Zone) -> Iterator[Caveat]:
    own = subject.site.own_waves
    if own is None:
        yield Caveat.STONE_WAVES
        return
    if own.design_level is None:
        yield Caveat.STONE_LEVEL
    if zone not in own.series:
        yield Caveat.ONE_SERIES


def _assumed(subject: Subject, finding: Finding) -> Iterator[str]:
    if subject.given.body is None:
        yield "Dijkopbouw niet ingevuld: voor GEBU is klei onder de zode aangenomen."
    if Figure.BM_GRAS in finding.figures and math.isnan(subject.foreshore.level):
        yield "Voorland niet ingevuld: voor BM Gras is de ongunstigste diepte genomen."
