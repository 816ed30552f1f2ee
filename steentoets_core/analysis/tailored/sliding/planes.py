"""Slip planes in the subsoil under a withdrawn wave (Hoogeveen 4.2 and 4.3).

The revetment rests on the soil, without help from toe or anchor.
"""

from steentoets_core import sliding
from steentoets_core.analysis.tailored.results import Check, Finding
from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.sliding.answers import UNCONFIRMED, decided, lacking
from steentoets_core.analysis.tailored.sliding.loads import Load, Loads
from steentoets_core.analysis.tailored.sliding.subject import Cover
from steentoets_core.analysis.tailored.values import Ledger, Parameter
from steentoets_core.basics.arguments import tangent
from steentoets_core.basics.numerics import dutch
from steentoets_core.model.trace import Step

_ENDLESS = "Het model ziet een oneindig lang talud, zonder spreiding; dat is aan de veilige kant."


def in_subsoil(name: str, loads: Loads, ledger: Ledger) -> Check:
    s = loads.subject
    if s.on_clay:
        return _in_clay(name, loads, ledger)
    if s.cover is Cover.CLOSED:
        return _under_closed_layer(name, loads, ledger, options.PHI, (s.thickness, s.unit_weight))
    draft, load = _draft(name, loads, "4.10")
    if (angle := ledger.take(options.PHI)) is None:
        return lacking(draft, ledger, options.PHI)
    layers, depth = (s.thickness, s.unit_weight, s.soil_weight, angle), float(load.wave.run_down)
    safety = sliding.plane_safety_on_sand(s.slope, *layers, depth, water_weight=s.water_weight)
    said = "Gerekend met een zeer open toplaag en horizontale stroming; een filter telt als zand."
    return _by_safety(draft._replace(caveats=[*draft.caveats, said]), safety, depth)


def under_clay(name: str, loads: Loads, ledger: Ledger) -> Check:
    package = loads.subject.package(loads.subject.clay_over_sand or 0.0)
    check = _under_closed_layer(name, loads, ledger, options.SAND_PHI, package)
    said = "Toplaag, filter en klei zijn samen als één dichte laag gezien; dat is een eigen keuze."
    return check._replace(caveats=[*check.caveats, said])


def _draft(name: str, loads: Loads, equation: str) -> tuple[Check, Load]:
    load = loads.worst(lambda load: float(load.wave.run_down))
    source, said = f"Hoogeveen en De Groot (1987), {equation}", [*loads.caveats(load), _ENDLESS]
    return Check(name, Finding.INFORMS, "", source, load.steps, caveats=said), load


def _in_clay(name: str, loads: Loads, ledger: Ledger) -> Check:
    s, (draft, load) = loads.subject, _draft(name, loads, "4.26")
    angle, cohesion = ledger.take(options.PHI), ledger.take(options.COHESION)
    if angle is None or cohesion is None:
        return lacking(draft, ledger, options.PHI, options.COHESION)
    run_down = float(load.wave.run_down)
    depth, clay = min(run_down, s.clay_over_sand or run_down), (s.soil_weight, angle, cohesion)
    safety = sliding.plane_safety_on_clay(
        s.slope, *s.package(), *clay, depth, False, s.water_weight
    )
    return _by_safety(draft, safety, depth)


def _by_safety(draft: Check, safety: float, depth: float) -> Check:
    steps = [
        *draft.steps,
        Step("Diepste glijvlak", depth, "m"),
        Step("Kleinste schuifsterkte gedeeld door schuifspanning", safety),
    ]
    text = (
        f"Tot {dutch(depth)} m diep is de sterkte op het zwakste vlak {dutch(safety)} maal de "
        "schuifspanning."
    )
    return decided(draft._replace(steps=steps), safety >= 1, text)


def _under_closed_layer(
    name: str, loads: Loads, ledger: Ledger, friction: Parameter, layer: tuple[float, float]
) -> Check:
    """`layer` is its thickness and unit weight."""
    s, (draft, load), (thickness, weight) = loads.subject, _draft(name, loads, "4.13"), layer
    if (angle := ledger.take(friction)) is None:
        return lacking(draft, ledger, friction)
    if s.slope >= tangent(angle):
        return decided(draft, False, "Het talud is steiler dan de wrijvingshoek van het zand.")
    case = (load.wave.run_down, s.slope, weight, angle, False, s.water_weight)
    needed = float(sliding.closed_thickness_on_sand(*case))
    steps = [
        *draft.steps,
        Step("Gemiddeld volumegewicht van de dichte laag", weight, "kN/m³"),
        Step("Benodigde dikte van de dichte laag", needed, "m", "4.13"),
    ]
    draft = draft._replace(steps=steps, caveats=[*draft.caveats, UNCONFIRMED.format("4.13")])
    text = (
        f"Het zand heeft een dichte laag van {dutch(needed)} m nodig; er ligt {dutch(thickness)} m."
    )
    return decided(draft, thickness >= needed, text)
