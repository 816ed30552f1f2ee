"""Cyclic pore pressure (Meijers chapter 8), and whether the soil drains (Hoogeveen, G)."""

import math

from steentoets_core import sliding
from steentoets_core.analysis.tailored.results import Check, Finding
from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.sliding.answers import decided, lacking
from steentoets_core.analysis.tailored.sliding.loads import Load, Loads
from steentoets_core.analysis.tailored.sliding.subject import Cover, Subject
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.numerics import dutch
from steentoets_core.model.trace import Step
from steentoets_core.sliding.cyclic import CYCLES, LOOSE_SAND, REACH
from steentoets_core.sliding.drainage import drainage

_CLAY = 3e-6  # c_v [m²/s] of Hoogeveen's example, G.9.2
_SOURCE = "Meijers (1990), 8.1-8.16"


def _consolidation(subject: Subject, ledger: Ledger) -> float:
    default = _CLAY if subject.on_clay else LOOSE_SAND
    return ledger.take(options.CONSOLIDATION, default, Origin.STUDY)


def cyclic_pressure(name: str, loads: Loads, ledger: Ledger) -> Check:
    s, highest = loads.subject, loads.worst(lambda load: load.hs)
    if s.on_clay:
        text = "Het model geldt voor zand direct onder de bekleding, en hier ligt klei."
    elif s.package()[0] >= REACH * highest.hs:
        text = "Het zand ligt dieper dan 0,7·Hs, waar de golven nauwelijks overspanning opbouwen."
    elif s.cover is not Cover.CLOSED:
        return _under_open_layer(name, loads, ledger)
    elif s.filter_thickness:
        text = "Voor een dichte bekleding op een filter heeft de studie geen bruikbare uitkomst."
    else:
        text = "Onder een dichte bekleding zonder filter kan het water niet weg: het zand verweekt."
        caveat = "Dit is de bovengrens van de studie; vast gepakt zand verweekt minder snel."
        return Check(name, Finding.FAILS, text, _SOURCE, caveats=[caveat])
    return Check(name, Finding.OUT_OF_SCOPE, text, _SOURCE)


def _under_open_layer(name: str, loads: Loads, ledger: Ledger) -> Check:
    s = loads.subject
    cycles = ledger.note("Het aantal golven tot verweking N", CYCLES, "-", Origin.STUDY)
    sand = (s.soil_weight, _consolidation(s, ledger), cycles)

    def required(load: Load) -> float:
        layers = (s.slope, s.thickness, s.unit_weight, s.filter_thickness, *sand)
        return sliding.cyclic_friction_angle(load.hs, load.tp, *layers, water_weight=s.water_weight)

    def force(load: Load, angle: float) -> float:
        case = (angle, load.hs, load.tp, s.filter_thickness)
        return max(
            sliding.cyclic_toe_force(moment.revetment, *case, moment.front_height, *sand)
            for moment in loads.moments(load)
        )

    load = loads.worst(required)
    needed, waves = required(load), (load.hs, load.tp)
    pressure = sliding.cyclic_pore_pressure(*waves, s.package()[0], None, *sand, 0, s.water_weight)
    steps = [
        *load.steps[:3],
        Step("Wateroverspanning op een diepte van 0,7·Hs", float(pressure), "kN/m²", "8.9"),
        Step("Benodigde φ voor lokale stabiliteit", needed, "graden", "8.2"),
    ]
    text = f"Lokaal heeft het zand een φ van {dutch(needed, 1)}° nodig."
    text = "Lokaal verweekt het zand." if needed >= 90 else text
    draft = Check(name, Finding.INFORMS, text, _SOURCE, steps, caveats=_caveats(loads, load))
    if (angle := ledger.take(options.PHI)) is None:
        return lacking(draft, ledger, options.PHI)
    if angle >= needed:
        return decided(draft, True, f"Aanwezig is {dutch(angle, 1)}°.")
    load = loads.worst(lambda load: force(load, angle))
    total = force(load, angle)
    steps.append(Step("Waterstand voor het geheel", load.level, "m+NAP"))
    steps.append(Step("Kracht aan de teen van de laag tot 0,7·Hs diep", total, "kN/m", "8.24"))
    words = "een tekort" if total > 0 else "een reserve"
    return decided(draft, total <= 0, f"Het geheel heeft {words} van {dutch(abs(total))} kN/m.")


def _caveats(loads: Loads, load: Load) -> list[str]:
    return [
        *loads.caveats(load),
        "N = 10 en cv = 0,01 m²/s zijn het ongunstige voorbeeld van de studie. Hoe u ze voor een "
        "echt zand bepaalt, staat er niet in.",
        "De toplaag is gerekend als zeer open. Haar weerstand en die van een geotextiel verhogen "
        "de waterspanning.",
    ]


def soil_model(name: str, loads: Loads, ledger: Ledger) -> Check:
    s, load = loads.subject, loads.worst(lambda load: load.hs)
    # Our fit to G.9.1: fronts of 0.5 to 2 m are 2 to 8 m long, and last 1 to 2 s.
    length, period = 4 * load.hs, math.sqrt(2 * load.hs)
    ledger.note("De lengte van een golffront als belasting", length, "m", Origin.OURS)
    ledger.note("De duur van een golffront als belasting", period, "s", Origin.OURS)
    undrained, depth = map(float, drainage(_consolidation(s, ledger), length, period))
    steps = [
        Step("L²/(2π·T·cv)", undrained, "-", "G.9.3"),
        Step("Diepte die een drukwisseling bereikt", depth, "m", "G.9.4"),
    ]
    text = (
        f"L²/(2π·T·cv) = {dutch(undrained, 0 if undrained >= 10 else 2)}. Ver onder 1 draineert de "
        "grond tijdens een golf. Daarboven gedraagt hij zich als klei, of met veel lucht in de "
        "poriën als zand onder een dichte laag. De controles hierboven rekenen met "
        f"{'klei' if s.on_clay else 'gedraineerd zand'}, naar de lagen in de werkmap."
    )
    caveat = "De studie geeft geen getal voor 'ver onder 1'."
    source = "Hoogeveen en De Groot (1987), appendix G"
    return Check(name, Finding.INFORMS, text, source, steps, caveats=[caveat])
