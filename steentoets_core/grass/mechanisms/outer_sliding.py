"""GABU, sliding of the clay on the outer slope (sections 3.1, 4.2, 5.1)."""

from dataclasses import replace

from steentoets_core.basics.numerics import EPS
from steentoets_core.grass.findings import Caveat, Figure, Finding
from steentoets_core.grass.given import Body
from steentoets_core.grass.mechanisms.outer_erosion import DESCENDS, STEEPEST, UNDER_TEN_YEAR_LEVEL
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.verdicts import Verdict, Zone
from steentoets_core.method.mechanisms.sliding import weight_on_clay

_BY_BODY = {
    Body.CLAY: Finding(Verdict.PASSES, "De bekleding ligt op een kleikern.", "4.2"),
    Body.SAND_WEDGE: Finding(Verdict.TAILORED, "Onder de klei ligt een zandscheg.", "4.2"),
    Body.SAND: Finding(Verdict.TAILORED, "Er ligt geen klei.", caveats=(Caveat.NO_CLAY,)),
    Body.PEAT: Finding(Verdict.TAILORED, "Er ligt geen klei.", caveats=(Caveat.NO_CLAY,)),
}


def judge(subject: Subject) -> Finding:
    if subject.is_under_ten_year_level:
        return UNDER_TEN_YEAR_LEVEL
    if subject.shape.bottom >= subject.norm_level - EPS:
        return Finding(Verdict.NOT_APPLICABLE, "Ligt boven de waterstand bij de norm.", "3.1")
    if subject.shape.is_inner:
        return DESCENDS
    if (body := subject.given.body) is None:
        return subject.asks("dike_body")
    if body in _BY_BODY:
        return _BY_BODY[body]
    if (thickness := subject.given.clay_thickness) is None:
        return subject.asks("clay_thickness")
    hs = _highest_wave(subject)
    finding = _cover(subject, thickness, hs)
    figures = {Figure.WATER_LEVEL: subject.norm_level, Figure.HM0: hs, Figure.THICKNESS: thickness}
    caveats = () if finding.missing else (subject.borrowed_waves, *finding.caveats)
    return replace(finding, caveats=caveats, figures={**figures, **finding.figures})


def _cover(subject: Subject, thickness: float, hs: float) -> Finding:
    if thickness > hs:
        return Finding(Verdict.PASSES, "De klei is dikker dan de golven hoog zijn.", "4.2")
    figures = {Figure.SLOPE: (slope := subject.steepness())}
    if slope > STEEPEST + EPS:
        reason = "De klei is dunner dan de golven hoog zijn, en het talud steiler dan 1:2,5."
        return Finding(Verdict.TAILORED, reason, "4.2", figures=figures)
    if (density := subject.given.density) is None:
        return subject.asks("density")
    # The manual names only the inputs of its rule. This is Steentoets' for stone on clay, less
    # the stone. Section 6.4.2 misprints Δ.
    weight = (density / subject.site.boundary.rules.settings.water_density - 1) * thickness
    needed = float(weight_on_clay(hs, slope))
    figures |= {Figure.WEIGHT: weight, Figure.NEEDED_WEIGHT: needed}
    verdict, word = (
        (Verdict.PASSES, "zwaar genoeg") if weight >= needed else (Verdict.TAILORED, "te licht")
    )
    reason = f"De kleilaag is {word} voor deze golven."
    return Finding(verdict, reason, "Steentoets 7.67", (Caveat.DERIVED_RULE,), figures)


def _highest_wave(subject: Subject) -> float:
    """Of the water levels that reach the segment, up to that at the norm."""
    climate, high = subject.site.climate(subject.row, Zone.IMPACT), subject.norm_level
    low = min(max(subject.shape.bottom, subject.lowest_level), high)
    levels = low, high, *(level for level in climate.levels if low < level < high)
    return max(climate.at(level).hs for level in levels)
