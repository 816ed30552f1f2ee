"""Total stability: what the toe or the anchor must hold (Meijers chapter 6, bijlagen I to K)."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from steentoets_core import sliding
from steentoets_core.analysis.tailored.results import Check, Finding
from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.sliding.answers import UNCONFIRMED, decided, lacking
from steentoets_core.analysis.tailored.sliding.loads import Load, Loads, Moment
from steentoets_core.analysis.tailored.sliding.subject import Cover, Subject
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.arguments import tangent
from steentoets_core.basics.numerics import dutch
from steentoets_core.model.trace import Step

Support = Literal["toe", "anchor"]
_Forces = sliding.PitchingForces | sliding.Supports

_WORDS = {"toe": "de teen", "anchor": "het anker"}
_CONFIRMED = ("I.7", "I.12", "J.8")
_EXACT, _NO_TENSION = "5.7-5.47", "Figuur 6.2"  # of the report of 1988
_STORAGE = 1.0  # C_5: the study only says that it lies between 0 and 1


class _Force(NamedTuple):
    value: float  # [kN/m]
    equation: str
    moment: Moment


def on_toe(name: str, loads: Loads, ledger: Ledger) -> Check:
    return _check(name, loads, ledger, "toe")


def on_anchor(name: str, loads: Loads, ledger: Ledger) -> Check:
    return _check(name, loads, ledger, "anchor")


def _is_on_bare_sand(subject: Subject) -> bool:
    return subject.cover is Cover.VERY_OPEN and not subject.on_clay


def _force(subject: Subject, moment: Moment, angle: float, support: Support) -> _Force:
    revetment = moment.revetment
    front, is_steep = (moment.front_height, moment.front_angle), subject.slope >= tangent(angle)
    forces: _Forces
    if subject.cover is Cover.CLOSED:
        forces = sliding.closed_force_bounds(revetment, angle, *front)
        equations = {"toe": "I.7", "anchor": "J.4" if moment.front_height else "K.2"}
    elif subject.cover is Cover.LEAKING and not is_steep:
        forces = sliding.pitching_on_filter(revetment, angle, subject.leakage_height, *front)
        equations = {"toe": _EXACT, "anchor": _EXACT}
    else:
        forces = sliding.force_bounds(revetment, angle, subject.leakage_height, *front)
        equations = {"toe": "I.12", "anchor": "J.8"}
    value = _value(forces, revetment, angle, support)
    return _Force(value, "K" if is_steep else equations[support], moment)


def _value(forces: _Forces, revetment: sliding.Revetment, angle: float, support: Support) -> float:
    """A mat that ends under the ground water cannot hang from the part that was added above."""
    if support == "toe":
        return forces.toe
    if not _is_continued_up(revetment):
        return forces.anchor
    if isinstance(forces, sliding.PitchingForces):
        return forces.cable
    return forces.anchor + max(forces.toe - forces.together, 0.0)


def _is_continued_up(revetment: sliding.Revetment) -> bool:
    return bool(revetment.crest_height <= revetment.layer_height)


def _forces(loads: Loads, load: Load, angle: float, support: Support) -> Iterator[_Force]:
    for moment in loads.moments(load):
        yield _force(loads.subject, moment, angle, support)
    if loads.subject.cover is Cover.CLOSED and support == "toe":
        # Eq. (I.7) lets a stable upper part hold the rest, which takes tension.
        moment = loads.moments(load)[1]._replace(name="zonder trek in de bekleding")
        yield _Force(sliding.closed_on_sand(moment.revetment, angle).toe, _NO_TENSION, moment)
    if _is_on_bare_sand(loads.subject):
        _, moment = loads.moments(load._replace(set_up=0.0))
        forces = sliding.force_bounds_on_sand(moment.revetment, angle, _STORAGE)
        moment = moment._replace(name="met lucht in het zand")
        yield _Force(_value(forces, moment.revetment, angle, support), "I.31", moment)


def _check(name: str, loads: Loads, ledger: Ledger, support: Support) -> Check:
    draft, where = Check(name, Finding.INFORMS, "", "Meijers (1990), bijlagen I-K"), _WORDS[support]
    if (angle := ledger.take(options.FRICTION)) is None:
        return lacking(draft, ledger, options.FRICTION)
    if _is_on_bare_sand(loads.subject):
        ledger.note("De coëfficiënt C5 voor lucht in het zand", _STORAGE, "-", Origin.OURS)
    load = loads.worst(lambda load: max(f.value for f in _forces(loads, load, angle, support)))
    forces = list(_forces(loads, load, angle, support))
    worst = max(forces, key=lambda force: force.value)
    draft = draft._replace(
        source=_source(worst.equation),
        steps=_steps(load, forces, worst, where),
        caveats=[*loads.caveats(load), *_caveats(loads.subject, worst, support)],
    )
    if worst.value <= 0:
        return decided(draft, True, f"De wrijving houdt het geheel: {where} krijgt geen kracht.")
    text = f"{where.capitalize()} moet {dutch(worst.value)} kN/m opnemen, {worst.moment.name}."
    draft = draft._replace(text=text)
    if (capacity := ledger.take(options.SUPPORT)) is None:
        return lacking(draft, ledger, options.SUPPORT)
    return decided(draft, worst.value <= capacity, f"Beschikbaar is {dutch(capacity)} kN/m.")


def _source(equation: str) -> str:
    if equation in (_EXACT, _NO_TENSION):
        return f"Grondmechanica Delft (1988), {equation}"
    return f"Meijers (1990), {'bijlage K' if equation == 'K' else equation}"


def _steps(load: Load, forces: list[_Force], worst: _Force, where: str) -> list[Step]:
    revetment = worst.moment.revetment
    return [
        *load.steps,
        Step("Hoogte van het golffront hb", float(load.wave.front_height), "m", "3.3"),
        Step("Hoek van het golffront β", float(load.wave.front_angle), "graden", "3.4"),
        Step("Opzet van het grondwater z1", 0.0 if worst.equation == "I.31" else load.set_up, "m"),
        Step("Golfdal onder het grondwater db", revetment.drawdown, "m"),
        Step("Teen onder het grondwater zb", revetment.toe_depth, "m"),
        Step("Bovenrand boven het grondwater s", revetment.crest_height, "m"),
        *(Step(f"Kracht op {where} {f.moment.name}", f.value, "kN/m", f.equation) for f in forces),
    ]


def _caveats(subject: Subject, worst: _Force, support: Support) -> Iterator[str]:
    revetment = worst.moment.revetment
    if worst.equation == "K":
        yield "Het talud is steiler dan de wrijvingshoek: ook het droge deel schuift."
        yield "De formules van bijlage K zijn niet aan een gepubliceerd getal getoetst."
    elif worst.equation not in (*_CONFIRMED, _EXACT, _NO_TENSION):
        yield UNCONFIRMED.format(worst.equation)
    if support == "toe":
        yield (
            f"De teen is het niveau {dutch(subject.toe)} m+NAP. Wat daaronder ligt, moet de kracht "
            "opnemen; de eigen belasting van andere rijen telt niet mee."
        )
    else:
        yield "De mat hangt hier alleen aan haar bovenrand, zonder steun van de teen."
    if subject.cover is Cover.CLOSED:
        yield "Het model laat het water bij de teen vrij weg; een dichte teen geeft meer druk."
    if revetment.toe_depth == revetment.drawdown:
        yield "De teen valt droog; gerekend is alsof de bekleding tot het golfdal doorloopt."
    if _is_continued_up(revetment):
        yield "Gerekend is alsof dezelfde bekleding tot boven het grondwater doorloopt."
    if subject.cover is Cover.CLOSED or _is_on_bare_sand(subject):
        yield (
            "Hier kan een diepere teen de kracht vergroten. Geef het teenniveau als dezelfde "
            "bekleding onder deze rij doorloopt."
        )
