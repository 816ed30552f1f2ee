"""GEKB, erosion of the crest and the inner slope (sections 4.5 and 6.7)."""

import math
from dataclasses import replace

from steentoets_core.basics.numerics import EPS
from steentoets_core.grass.findings import Caveat, Figure, Finding, Place
from steentoets_core.grass.formulas.overload import CREST_ACCELERATION, INNER_ACCELERATION
from steentoets_core.grass.formulas.overtopping import overtopping_failure_chance
from steentoets_core.grass.given import Body
from steentoets_core.grass.mechanisms.discharge import (
    HARMLESS_DISCHARGE,
    LITTLE_OVERTOPPING,
    discharge_caveats,
    storm_caveats,
    with_discharge,
)
from steentoets_core.grass.mechanisms.outer_erosion import outcome
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.sod import Strength
from steentoets_core.grass.verdicts import Verdict, Zone

_SIMPLE_TEST = "Handreiking Toetsen Grasbekledingen, stap 1.1"
HIGHEST_WAVE = 3.0  # of Tabel 6.6 [m]
STEEPEST_ON_THIN_CLAY, THIN_CLAY = 1 / 4, 0.4  # [-], [m]


def judge(subject: Subject) -> Finding:
    finding = with_discharge(subject, _at_discharge)
    return replace(finding, figures={**subject.wave_figures(Zone.RUN_UP), **finding.figures})


def _at_discharge(subject: Subject, discharge: float) -> Finding:
    given, caveats = subject.given, discharge_caveats(subject)
    if discharge <= HARMLESS_DISCHARGE:
        return Finding(Verdict.PASSES, LITTLE_OVERTOPPING, _SIMPLE_TEST, caveats)
    if (sod := given.strength) is None:
        return Finding(Verdict.TAILORED, "De zode is fragmentarisch.", "4.5", caveats)
    if given.body in (Body.SAND, Body.PEAT):
        return Finding(Verdict.TAILORED, "Onder de zode ligt geen klei.", "6.7.4", caveats)
    needs_clay = given.body is not Body.CLAY and _is_steep(subject)
    if needs_clay and (given.clay_thickness or THIN_CLAY) < THIN_CLAY:
        reason = "Op een talud steiler dan 1:4 is de klei dunner dan 0,4 m."
        return Finding(Verdict.TAILORED, reason, "4.5", caveats)
    if (hm0 := subject.wave_figures(Zone.RUN_UP)[Figure.HM0]) > HIGHEST_WAVE:
        reason = "De golven zijn hoger dan 3 m."
        return Finding(Verdict.TAILORED, reason, "Tabel 6.6", storm_caveats(subject))
    finding = _by_damage(subject, sod)
    chance = float(overtopping_failure_chance(given.quality, discharge, hm0))
    finding = replace(finding, figures={Figure.CHANCE: chance, **finding.figures})
    # No soil can save a sod that fails, so only a pass has to ask.
    needed = "dike_body" if given.body is None else "clay_thickness" if needs_clay else None
    if finding.verdict is Verdict.PASSES and needed and (request := subject.lacks(needed)):
        return replace(finding, verdict=request.verdict, reason=request.reason, missing=(needed,))
    return finding


def _is_steep(subject: Subject) -> bool:
    return subject.place is Place.INNER_SLOPE and subject.steepness() > STEEPEST_ON_THIN_CLAY + EPS


def _by_damage(subject: Subject, sod: Strength) -> Finding:
    """The manual asks for a yearly probability, for which the workbook has no statistics."""
    load, shift = subject.crest_load, 0.0
    caveats = (Caveat.ONE_STORM, *subject.sod_caveats(), *storm_caveats(subject))
    if subject.given.discharge is not None:
        shift, caveats = (
            load.shift_to(subject.given.discharge),
            (*caveats, Caveat.MATCHED_DISCHARGE),
        )
    if math.isnan(shift):
        reason = "Met deze golven geeft geen waterstand onder de kruin het ingevulde debiet."
        return Finding(Verdict.TAILORED, reason, caveats=storm_caveats(subject))
    acceleration = CREST_ACCELERATION if subject.place is Place.CREST else INNER_ACCELERATION
    courses = {Figure.DAMAGE: load.damage(sod, acceleration, shift)}
    figures = {Figure.CRITICAL_VELOCITY: sod.critical_velocity, **outcome(courses)}
    verdict, reason = Verdict.PASSES, "De schade door overslag blijft in de hele storm onder 1."
    if figures[Figure.DAMAGE] >= 1:
        verdict, reason = Verdict.FAILS, "De overslaande golven breken de zode."
    return Finding(verdict, reason, "DiKErnel", caveats, figures, courses=courses)
