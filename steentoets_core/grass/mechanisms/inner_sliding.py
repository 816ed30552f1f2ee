"""GABI, sliding of the inner slope: the simple test of 7.2, and then appendix D."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from steentoets_core.basics.numerics import BERM_SLOPE, EPS
from steentoets_core.grass.findings import Caveat, Figure, Finding
from steentoets_core.grass.formulas import inner_slope as formulas
from steentoets_core.grass.given import Body
from steentoets_core.grass.mechanisms.discharge import (
    HARMLESS_DISCHARGE,
    LITTLE_OVERTOPPING,
    discharge_caveats,
    with_discharge,
)
from steentoets_core.grass.mechanisms.ground_water import at_ground_water
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.verdicts import Verdict
from steentoets_core.method.profile.shape import Shape

SLIDING_LAYER = 1.0  # of a clay dike [m], section 5.3.1
HOLE_PROOF_COVER = 0.8  # [m], appendix D.2
_FAILURES = {
    Figure.UPLIFT: "opdrukken",
    Figure.SLIDING: "afschuiven",
    Figure.WASH_OUT: "uitspoelen",
}
_SOIL = ("density", "friction_angle", "cohesion")


def judge(subject: Subject) -> Finding:
    return with_discharge(subject, _at_discharge)


def _at_discharge(subject: Subject, discharge: float) -> Finding:
    slope, caveats = subject.steepness(), discharge_caveats(subject)
    finding = _by_build(subject, slope)
    if discharge <= HARMLESS_DISCHARGE:
        if finding is None or len(finding.caveats) > len(caveats):
            finding = Finding(Verdict.PASSES, LITTLE_OVERTOPPING, "7.2", caveats)
        return replace(finding, notes=("Beoordeel de microstabiliteit apart.",))
    finding = finding or _detailed(subject, slope)
    if finding.verdict in (Verdict.FAILS, Verdict.TAILORED):  # less overtopping would pass it
        finding = replace(finding, caveats=(*caveats, *finding.caveats))
    return replace(finding, figures={Figure.SLOPE: slope, **finding.figures})


def _by_build(subject: Subject, slope: float) -> Finding | None:
    """The rules of the simple test that hold at any discharge."""
    given, body, slope = subject.given, subject.given.body, slope - EPS
    rules = {
        "Het talud is 1:5 of flauwer, en niet van veen.": slope <= 1 / 5 and body is not Body.PEAT,
        "Een kleidijk met een talud van 1:4 of flauwer.": slope <= 1 / 4 and body is Body.CLAY,
        "Een dijk van stevige klei met een talud van 1:3 of flauwer.": (
            _firm_clay_would_pass(subject, slope) and given.firm_clay
        ),
        "Een zanddijk met een werkende drainage.": (
            body in (Body.SAND, Body.CLAY_ON_SAND) and given.drained
        ),
    }
    caveats = (Caveat.NO_PEAT,) if body is None else ()
    passed = (Finding(Verdict.PASSES, rule, "7.2", caveats) for rule in rules if rules[rule])
    return next(passed, None)


def _firm_clay_would_pass(subject: Subject, slope: float) -> bool:
    return subject.given.body is Body.CLAY and slope <= 1 / 3 + EPS


def _detailed(subject: Subject, slope: float) -> Finding:
    body = subject.given.body
    if body is None:
        return subject.asks("dike_body")
    if body is Body.PEAT:
        return Finding(Verdict.TAILORED, "Voor een talud van veen is er geen formule.", "5.3")
    if body is Body.SAND:
        return subject.lacks("density", "friction_angle") or _bare_sand(subject, slope)
    if body is not Body.CLAY:
        needed = "clay_thickness", *_SOIL, "sand_friction_angle"
        return subject.lacks(*needed) or _clay_cover(subject, slope)
    finding = subject.lacks(*_SOIL) or _clay_dike(subject, slope)
    may_yet_pass = subject.given.firm_clay is None and _firm_clay_would_pass(subject, slope)
    if may_yet_pass and finding.verdict is not Verdict.PASSES:
        return replace(subject.asks("firm_clay"), figures=finding.figures)
    return finding


def _clay_dike(subject: Subject, slope: float) -> Finding:
    given, layer = subject.given, subject.given.sliding_layer or SLIDING_LAYER
    length = sum(math.hypot(s.width, s.top - s.bottom) for s in _whole_slope(subject))
    soil = given.density, given.friction_angle, given.cohesion
    safety = formulas.edelman_joustra_safety(
        slope, layer, *soil, length if length > layer else None
    )
    finding = _by_safety("D.1", {Figure.SLIDING: safety})
    figures = {Figure.THICKNESS: layer, Figure.SLOPE_LENGTH: length, **finding.figures}
    assumed = () if given.sliding_layer else ("De afschuivende laag is 1 m dik aangenomen.",)
    return replace(finding, figures=figures, assumed=assumed)


def _bare_sand(subject: Subject, slope: float) -> Finding:
    density, friction_angle = subject.given.density, subject.given.friction_angle
    return _by_safety(
        "D.3",
        {
            Figure.SLIDING: formulas.sand_sliding_safety(slope, density, friction_angle),
            Figure.WASH_OUT: formulas.sand_wash_out_safety(slope, density),
        },
    )


def _clay_cover(subject: Subject, slope: float) -> Finding:
    given, thickness = subject.given, subject.given.clay_thickness or 0.0
    cover = slope, thickness, given.density, given.friction_angle, given.cohesion
    toe = _whole_slope(subject)[-1]

    def judge_at(level: float) -> Finding:
        head = level - toe.bottom
        factors = {
            Figure.UPLIFT: formulas.uplift_safety(head, *cover),
            Figure.SLIDING: formulas.cover_sliding_safety(head, *cover, given.sand_friction_angle),
        }
        if thickness < HOLE_PROOF_COVER and not given.no_holes:
            factors[Figure.WASH_OUT] = formulas.wash_out_safety(head, slope, thickness)
        return _by_safety("D.2", factors)

    finding = at_ground_water(subject, toe.y_right, judge_at)
    figures = {Figure.THICKNESS: thickness, Figure.TOE: toe.bottom, **finding.figures}
    return replace(finding, figures=figures)


def _by_safety(source: str, factors: dict[Figure, float]) -> Finding:
    figures = {name: float(factor) for name, factor in factors.items()}
    failing = ", ".join(_FAILURES[name] for name, factor in figures.items() if factor < 1)
    figures[Figure.SAFETY] = min(figures.values())
    if failing:
        reason = f"De veiligheidsfactor is lager dan 1 voor: {failing}."
        return Finding(Verdict.FAILS, reason, source, figures=figures)
    return Finding(Verdict.PASSES, "Elke veiligheidsfactor haalt 1.", source, figures=figures)


def _whole_slope(subject: Subject) -> Sequence[Shape]:
    """The row with its neighbours, from crest or berm down to berm or toe (section 6.3)."""

    def descends(shape: Shape) -> bool:
        return shape.slope < -BERM_SLOPE

    shapes, index = subject.site.shapes, subject.row.number
    above = list(takewhile(descends, reversed(shapes[:index])))
    return [*reversed(above), *takewhile(descends, shapes[index:])]
