"""The outcome of the beam in words, beside that of Steentoets."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.analysis.tailored.clamping.strip import Strip, cover_of, nap
from steentoets_core.analysis.tailored.results import Check, Clamping, Finding, History, Snapshot
from steentoets_core.basics.numerics import NOT_LOADED, dutch
from steentoets_core.clamped_beam import State, Zone, formulas
from steentoets_core.method.assessment import Assessment
from steentoets_core.model.trace import Step

NAMES = MOMENT, SHEAR, DEFLECTION = "Moment", "Dwarskracht", "Doorbuiging"
SOURCE = "KlemSteen (2007), §3.3-3.6"
_NO_EQUILIBRIUM = "de druk in de voegen duwt de bovenste stenen het talud op"


class Worst(NamedTuple):
    """The load that governs one check."""

    strip: Strip
    state: State
    name: str  # follows "bij": a load case, or a time


class Run(NamedTuple):
    worst: Sequence[Worst]  # for each of NAMES
    caveats: Sequence[str]
    history: History | None = None


def describe(assessment: Assessment, run: Run) -> Clamping:
    caveats = [*run.caveats, *_row_caveats(assessment, run.worst[0].strip)]
    checks = [_check(name, worst, caveats) for name, worst in zip(NAMES, run.worst, strict=True)]
    strip, state, name = max(run.worst, key=lambda worst: worst.state.severity)
    lifted = [(strip.toe + zone.bottom, strip.toe + zone.top) for zone in state.zones]
    heads = strip.toe + state.top_heads, strip.toe + state.bed_heads
    snapshot = Snapshot(name, strip.levels, *heads, state.normal_forces / 1000, lifted)
    sentences = _own_verdict(checks, state), _comparison(assessment, state.unity <= 1, run)
    summary = " ".join(filter(None, (*sentences, _exclusion(assessment))))
    return Clamping(checks, summary, snapshot, run.history)


def _check(name: str, worst: Worst, caveats: Sequence[str]) -> Check:
    strip, state, load = worst
    zone, steps = state.governing, []
    if name != DEFLECTION and not state.has_equilibrium:
        text = f"Geen evenwicht bij {load}: {_NO_EQUILIBRIUM}, tot {nap(strip.levels[-1])}."
        caveats = ["De ligger eindigt vrij. Loopt de zetting door, geef dan --bovenrand.", *caveats]
    elif zone is None:
        text = f"Geen steen wordt opgelicht; bij {load} scheelt het {dutch(-state.excess)} m."
    else:
        place, steps = f"op {nap(strip.toe + zone.level)} bij {load}", _steps(name, strip, zone)
        text = f"Unity check {dutch(state.unity)} {place}."
        if math.isinf(state.unity):
            text = f"Geen normaalkracht {place}: de opgelichte stenen liggen los."
    if name == DEFLECTION:
        caveats = ["De formule kent de normaalkracht niet, en geldt tot unity check 1.", *caveats]
    finding = Finding.HOLDS if state.unity <= 1 else Finding.FAILS
    return Check(name, finding, text, SOURCE, steps, caveats=caveats, unity=state.unity)


def _steps(name: str, strip: Strip, zone: Zone) -> list[Step]:
    beam, force = strip.beam, zone.normal_force
    load = [
        Step("Opwaartse druk gedeeld door het gewicht, f", zone.load_factor, "-", "§3.4"),
        Step("Lengte van de cosinus, L", zone.length, "m", "§3.4"),
    ]
    if name == DEFLECTION:
        allowed = formulas.ALLOWED_DEFLECTION * beam.thickness
        return [
            *load,
            Step("Doorbuiging", 1000 * zone.deflection, "mm", "§3.6"),
            Step("Toelaatbare doorbuiging", 1000 * allowed, "mm", "§3.6"),
        ]
    acting, capacity, unit = {
        MOMENT: (zone.moment, formulas.moment_capacity(force, beam.thickness), "kNm/m"),
        SHEAR: (zone.shear, formulas.shear_capacity(force, beam.joint_friction), "kN/m"),
    }[name]
    return [
        *load,
        Step("Normaalkracht, N", force / 1000, "kN/m", "§2.7"),
        Step(name, acting / 1000, unit, "§3.5"),
        Step("Capaciteit", capacity / 1000, unit, "§3.3"),
    ]


def _row_caveats(assessment: Assessment, strip: Strip) -> list[str]:
    beam, row = strip.beam, assessment.row
    caveats = {
        "De hele ligger is één recht talud van de stenen van deze rij.": (
            len(row.site.profile.outer) > 1
        ),
        "De overlaging met PBA telt niet mee.": row.revetment.stone.has_overlay,
        "De teen is minder dan tien keer zo stijf als de bedding; de studie vertrouwt dat niet.": (
            beam.toe_stiffness < 10 * beam.bed_stiffness
        ),
        "De ligger eindigt onder de bovenkant van de rij; het deel erboven is niet getoetst.": (
            strip.levels[-1] + beam.rise < row.site.shape.top
        ),
    }
    return [text for text, applies in caveats.items() if applies]


def _own_verdict(checks: Sequence[Check], state: State) -> str:
    if not state.has_equilibrium:
        return f"KlemSteen vindt geen evenwicht: {_NO_EQUILIBRIUM}."
    if failed := [check.name.lower() for check in checks if check.finding is Finding.FAILS]:
        listed = " en ".join(filter(None, (", ".join(failed[:-1]), failed[-1])))
        return f"In KlemSteen is de zetting niet stabiel op {listed}."
    if state.governing is None:
        return "In KlemSteen wordt geen steen opgelicht."
    return f"In KlemSteen is de zetting stabiel; de hoogste unity check is {dutch(state.unity)}."


def _comparison(assessment: Assessment, holds: bool, run: Run) -> str:
    stability = assessment.top.stability
    if math.isnan(stability) or stability == NOT_LOADED:
        return "Steentoets geeft voor deze rij geen g/t onder golven."
    ratio = f"g/t = {dutch(stability)}" + (", bij zijn eigen golven" if run.history else "")
    if stability >= 1:
        return f"Steentoets vindt de toplaag {'ook' if holds else 'wel'} stabiel ({ratio})."
    if not holds:
        return f"Ook Steentoets keurt de toplaag niet goed ({ratio})."
    return (
        f"Let op: Steentoets keurt de toplaag niet goed ({ratio}). KlemSteen is niet geijkt en "
        "heeft geen veiligheidsfactoren, dus dit is geen reden om de rij goed te keuren."
    )


def _exclusion(assessment: Assessment) -> str:
    """Whether the model counts clamping that Steentoets does not."""
    modes = {uplift.clamping for uplift in assessment.log.uplifts[:1]}
    if not cover_of(assessment.row).may_clamp or "uitgesloten" in modes:
        why = "het neemt deze stenen als los"
    elif "te weinig reststerkte" in modes:
        why = "na het verlies van één steen is er te weinig reststerkte"
    else:
        return ""
    return f"Let op: KlemSteen rekent met klemming die Steentoets hier uitsluit: {why}."
