"""Local stability: the planes under the top layer and under the filter (Meijers chapter 5)."""

import math

from steentoets_core import sliding
from steentoets_core.analysis.tailored.results import Check, Finding
from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.sliding.answers import decided, lacking
from steentoets_core.analysis.tailored.sliding.loads import Load, Loads
from steentoets_core.analysis.tailored.sliding.subject import Cover
from steentoets_core.analysis.tailored.values import Ledger, Parameter
from steentoets_core.basics.arguments import tangent
from steentoets_core.basics.numerics import dutch
from steentoets_core.model.trace import Step

_NO_REJECTION = "Dat is geen afkeuring: de studie vindt dit bij bijna elke steenzetting."


def under_top_layer(name: str, loads: Loads, ledger: Ledger) -> Check:
    return _check(name, loads, ledger, options.FRICTION, 0.0)


def under_filter(name: str, loads: Loads, ledger: Ledger) -> Check:
    check = _check(name, loads, ledger, options.PHI, loads.subject.filter_thickness)
    caveat = (
        "Gerekend met φ van de ondergrond, zonder cohesie. Langs een geotextiel kan de wrijving "
        "kleiner zijn, en de totale stabiliteit van dit vlak is niet berekend."
    )
    return check._replace(caveats=[*check.caveats, caveat])


def _head(loads: Loads, load: Load) -> float:
    """The largest head difference [m]. It comes just before the wave breaks."""
    s, drawdown = loads.subject, load.wave.run_down + load.set_up
    if s.cover is Cover.LEAKING:
        return float(sliding.head_on_filter(s.leakage_height, drawdown, *load.wave[1:], s.slope))
    return float(drawdown) if s.cover is Cover.CLOSED else 0.0


def _check(name: str, loads: Loads, ledger: Ledger, friction: Parameter, below: float) -> Check:
    s, load = loads.subject, loads.worst(lambda load: _head(loads, load))
    head, layer = _head(loads, load), (s.slope, s.thickness, s.unit_weight)
    # η is proportional to tan δ, so this is η at tan δ = 1.
    grip = float(sliding.local_safety(*layer, 45, head, below, water_weight=s.water_weight))
    steps = [*load.steps, Step("Stijghoogteverschil over de toplaag", head, "m", "5.6")]
    source = "Meijers (1990), " + ("B.8" if below else "5.3-5.6")
    draft = Check(name, Finding.INFORMS, "", source, steps, caveats=loads.caveats(load))
    if grip <= 0:
        text = f"η = 0: een stijghoogteverschil van {dutch(head)} m laat geen wrijving over."
        return draft._replace(text=f"{text} {_NO_REJECTION}")
    needed = math.degrees(math.atan(1 / grip))
    steps.append(Step("Benodigde wrijvingshoek", needed, "graden", "5.1"))
    if (angle := ledger.take(friction)) is None:
        text = f"Lokaal is een wrijvingshoek van {dutch(needed, 1)}° nodig."
        return lacking(draft._replace(text=text), ledger, friction)
    safety = grip * float(tangent(angle))
    steps.append(Step("Veiligheidsfactor η", safety, "-", "B.8" if below else "5.4"))
    if safety >= 1:
        return decided(draft, True, f"η = {dutch(safety)}: de wrijving houdt elk deel vast.")
    text = f"η = {dutch(safety)}: het zwaarst belaste deel heeft steun van zijn buren nodig."
    return draft._replace(text=f"{text} {_NO_REJECTION}")
