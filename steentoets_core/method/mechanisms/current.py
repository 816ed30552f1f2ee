"""The top layer under a current along the dike. Section 7.2."""

import math

from steentoets_core.basics.numerics import EPS, GRAVITY
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms.verdict import Verdict, by_experience
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Revetment, Stone, Type
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

LIGHT_TOP_LAYER = 0.25  # below this ΔD a current cannot be left out [m]
PBA_LIMIT = 5.0  # [m/s]
_NO_VELOCITY = Score.UNKNOWN, "Er is geen stroomsnelheid opgegeven."


def critical_velocities(delta: float, thickness: float) -> tuple[float, float]:
    """The currents [m/s] up to which a top layer is good, and doubtful. Eq. (7.3) and (7.4).

    >>> [round(velocity, 2) for velocity in critical_velocities(1.25, 0.32)]
    [2.99, 4.95]
    """
    scale = math.sqrt(GRAVITY * delta * thickness)
    return 1.51 * scale, 2.5 * scale


def thickness_against_current(velocity: float, delta: float) -> float:
    """The least thickness [m] in a current of `velocity` [m/s]. Eq. (5.5)."""
    return velocity**2 / (1.51**2 * GRAVITY * delta)


def surplus_with_current(row: PreparedRow, wave_surplus: float) -> float:
    """The lesser surplus of thickness [m], under waves or under current. Eq. (5.6)."""
    stone, rules = row.revetment.stone, row.rules
    applies = rules.settings.current and not math.isnan(wave_surplus) and row.site.is_under_water
    if not (applies and rules.edition.surplus_counts_current) or stone.is_rock or stone.has_pba:
        return wave_surplus
    if row.revetment.experience.current is Score.INSUFFICIENT:
        return 99.0
    velocity = rules.factors.current.times(row.site.boundary.stretch.current or 0.0)
    return min(wave_surplus, row.sizes.thickness - thickness_against_current(velocity, stone.delta))


def bears_current(site: Site, revetment: Revetment, rules: Rules) -> bool:
    """Whether the top layer is heavy enough for the current, if there is one that counts."""
    velocity, stone = site.boundary.stretch.current, revetment.stone
    if revetment.type is Type.ROCK:
        return _rock(stone)[0].passes
    if not (rules.settings.current and velocity and site.is_under_water) or stone.has_pba:
        return True
    return _by_velocity(stone, velocity)[0].passes


def judge_current(site: Site, revetment: Revetment, rules: Rules, log: Log) -> Verdict:
    """The verdict on a current along the dike. Eq. (7.1)-(7.4)."""
    settings, velocity = rules.settings, site.boundary.stretch.current
    if revetment.type is Type.ROCK:
        return _rock(revetment.stone)
    if not site.is_under_water:
        return Score.NOT_APPLICABLE, "Alleen het buitentalud onder water ligt in de stroming."
    is_bad = revetment.experience.current is Score.INSUFFICIENT
    if is_bad and rules.edition.experience_per_mechanism:  # even if the current is switched off
        return by_experience(Score.INSUFFICIENT, rules.edition)
    is_left_out = not (settings.current and velocity) and not settings.area.is_lake
    if is_left_out and (notice := _need_of_current(revetment, rules)):
        log.report(notice, sheet=rules.wave_sheet)
        return _NO_VELOCITY
    if not settings.current:
        return Score.NOT_APPLICABLE, "Stroming staat op blad Algemeen op nee."
    if is_bad:
        return by_experience(Score.INSUFFICIENT, rules.edition)
    if velocity is None:
        log.report(Caution.NO_CURRENT, sheet=rules.wave_sheet)
        return _NO_VELOCITY
    return _by_velocity(revetment.stone, velocity)  # quirk: without the velocity's design factor


def _rock(stone: Stone) -> Verdict:
    reason = Reason("Breuksteen moet grover zijn dan 0,2 m.", 0.2, stone.thickness, "m")
    return Score.GOOD if reason.limit > reason.load else Score.ADVANCED, reason


def _need_of_current(revetment: Revetment, rules: Rules) -> Error | Caution | None:
    """What to say of a top layer that cannot do without a test on current."""
    stone = revetment.stone
    if not stone.has_pba:
        return (
            Error.CURRENT_NEEDED if stone.delta * stone.thickness < LIGHT_TOP_LAYER - EPS else None
        )
    if rules.edition.pba_current_is_warning:
        return Caution.PBA_CURRENT
    weight = rules.pba.relative_density * (revetment.segment.pba_thickness or 0)
    return Error.PBA_CURRENT_NEEDED if weight < LIGHT_TOP_LAYER - EPS else None


def _by_velocity(stone: Stone, velocity: float) -> Verdict:
    text = "De stroomsnelheid mag de kritieke snelheid van de toplaag niet overschrijden."
    if stone.has_pba:
        reason = Reason(text, velocity, PBA_LIMIT, "m/s", "7.1")
        return Score.GOOD if velocity < PBA_LIMIT else Score.ADVANCED, reason
    good, doubtful = critical_velocities(stone.delta, stone.thickness)
    reason = Reason(text, velocity, good, "m/s", "7.3")
    if velocity <= good + EPS:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if velocity > doubtful + EPS else Score.ADVANCED, reason
