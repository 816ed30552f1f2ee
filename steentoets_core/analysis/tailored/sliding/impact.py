"""The subsoil under a wave impact (Hoogeveen 3.2, 4.4 and 4.5; Meijers chapter 7)."""

import math
from collections.abc import Callable

from steentoets_core import sliding
from steentoets_core.analysis.tailored.results import Check, Finding
from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.sliding.answers import decided, lacking
from steentoets_core.analysis.tailored.sliding.loads import Loads
from steentoets_core.analysis.tailored.sliding.subject import Cover, Subject, caveats
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.numerics import dutch
from steentoets_core.model.trace import Step
from steentoets_core.sliding import impact

_Demand = Callable[[float, bool, float, float], float]  # of Hs, carried, q and b/Hs


def under_impact(name: str, loads: Loads, ledger: Ledger) -> Check:
    return (_on_clay if loads.subject.on_clay else _on_sand)(name, loads, ledger)


def _on_clay(name: str, loads: Loads, ledger: Ledger) -> Check:
    s = loads.subject

    def demand(hs: float, carried: bool, factor: float, width: float) -> float:
        layers, strip = (*s.package(), s.soil_weight), (factor, width, s.water_weight)
        return float(sliding.impact_strength_on_clay(hs, s.slope, *layers, carried, *strip))

    draft = Check(name, Finding.INFORMS, "", "Hoogeveen en De Groot (1987), 4.89")
    strength = ledger.take(options.UNDRAINED)
    draft, needed = _weigh(draft, loads, ledger, demand, ("cu", "kN/m²"), strength)
    draft = draft._replace(text=f"De klei heeft een cu van {dutch(needed, 1)} kN/m² nodig.")
    if strength is None:
        return lacking(draft, ledger, options.UNDRAINED)
    return decided(draft, strength >= needed, f"Aanwezig is {dutch(strength, 1)} kN/m².")


def _on_sand(name: str, loads: Loads, ledger: Ledger) -> Check:
    s, source = loads.subject, "Hoogeveen en De Groot (1987), 3.26-3.32"
    if s.cover is Cover.CLOSED:
        text = "Onder een dichte bekleding op zand is de golfklap niet maatgevend."
        return Check(name, Finding.OUT_OF_SCOPE, text, "Meijers (1990), paragraaf 7.1")
    if (angle := ledger.take(options.PHI)) is None:
        return lacking(Check(name, Finding.INFORMS, "", source), ledger, options.PHI)

    def demand(hs: float, carried: bool, factor: float, width: float) -> float:
        layers, strip = (s.unit_weight, s.soil_weight, angle), (factor, width, s.water_weight)
        return sliding.impact_thickness_on_sand(hs, s.slope, *layers, carried, *strip).thickness

    said = ["De grondwaterdruk op de wiggen telt mee; de gedrukte formule 7.1 laat die weg."]
    if s.cover is Cover.LEAKING:
        said.append("Het model geldt voor een zeer open toplaag; het filter telt als zand.")
    draft = Check(name, Finding.INFORMS, "", source, caveats=said)
    draft, needed = _weigh(draft, loads, ledger, demand, ("dikte", "m"), s.thickness)
    if math.isinf(needed):
        return decided(draft, False, "Op dit talud houdt geen enkele dikte het zand vast.")
    text = (
        f"Het zand heeft een toplaag van {dutch(needed)} m nodig; er ligt {dutch(s.thickness)} m."
    )
    return decided(draft, s.thickness >= needed, text)


def _weigh(
    draft: Check,
    loads: Loads,
    ledger: Ledger,
    demand: _Demand,
    quantity: tuple[str, str],
    present: float | None,
) -> tuple[Check, float]:
    """What the highest waves ask of a layer that rests on the soil, and two other cases."""
    s, load, (word, unit) = loads.subject, loads.worst(lambda load: load.hs), quantity
    factor = ledger.take(options.IMPACT_FACTOR, impact.IMPACT_FACTOR, Origin.STUDY)
    width = ledger.take(options.IMPACT_WIDTH, impact.WIDTH_FACTOR, Origin.STUDY)
    needed, carried = (demand(load.hs, way, factor, width) for way in (False, True))
    advised = impact.HIGHEST_IMPACT * s.slope
    highest = demand(load.hs, False, advised, impact.HIGHEST_WIDTH)
    steps = [
        *load.steps[:2],
        Step("Druk van de golfklap", factor * s.water_weight * load.hs, "kN/m²"),
        Step("Breedte van de golfklap", width * load.hs, "m"),
        Step(f"Benodigde {word}", needed, unit),
        Step(f"Benodigde {word} als teen of anker de toplaag draagt", carried, unit),
        Step(f"Benodigde {word} bij de hoogste golfklap van een storm", highest, unit),
    ]
    said = [*caveats(s), *draft.caveats, *_thin_clay(s, width * load.hs)]
    if present is not None and needed <= present < highest:
        said.append(
            f"Bij de hoogste golfklap van een storm (De Groot: q = {dutch(advised, 1)} over "
            "0,6·Hs) is de ondergrond niet stabiel."
        )
    finite = [step for step in steps if math.isfinite(step.value)]
    return draft._replace(steps=finite, caveats=said), needed


def _thin_clay(subject: Subject, width: float) -> list[str]:
    clay = subject.clay_over_sand
    if clay is None or clay >= width:
        return []
    return [
        f"Het glijvlak reikt {dutch(width)} m diep en de klei is {dutch(clay)} m dik. Het model "
        "kent maar één grondsoort."
    ]
