"""The top layer under a current along the dike. Section 7.2."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import EPS, GRAVITY
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.top_layer_input import pba_property
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

LIGHT_TOP_LAYER = 0.25  # below this ΔD a current cannot be left out [m]
PBA_LIMIT = 5.0  # [m/s]


def _in_the_current(row: Row) -> bool:
    return row.shape.is_outer and row.shape.bottom <= row.section.design_level


def surplus_with_current(row: Row, wave_surplus: float) -> float:
    """The lesser surplus of thickness [m], under waves or under current. Eq. (5.5) and (5.6)."""
    stone = row.stone
    applies = row.job.settings.current and _in_the_current(row) and not math.isnan(wave_surplus)
    if not applies or stone.is_rock or stone.has_pba:
        return wave_surplus
    if row.bad_experience:
        return 99.0
    velocity = row.job.factors.current.times(row.section.stretch.current or 0.0)
    return min(wave_surplus, stone.thickness - velocity**2 / (1.51**2 * GRAVITY * stone.delta))


def bears_current(row: Row) -> bool:
    """Whether the top layer is heavy enough for the current, if there is one that counts."""
    velocity = row.section.stretch.current
    if row.stone.type is Type.ROCK:
        return _verdict(row)[0].passes
    if not (row.job.settings.current and velocity and _in_the_current(row)) or row.stone.has_pba:
        return True
    return _by_velocity(row, velocity)[0].passes


def judge_current(row: Row) -> None:
    row.judge("current", *_verdict(row))


def _verdict(row: Row) -> tuple[Score, Reason | str]:
    stone, settings, velocity = row.stone, row.job.settings, row.section.stretch.current
    if stone.type is Type.ROCK:
        reason = Reason("Breuksteen moet grover zijn dan 0,2 m.", 0.2, stone.entered_thickness, "m")
        return Score.GOOD if reason.limit > reason.load else Score.ADVANCED, reason
    if not _in_the_current(row):
        return Score.NOT_APPLICABLE, "Alleen het buitentalud onder water ligt in de stroming."
    if not (settings.current and velocity) and not settings.area.is_lake and _misses_current(row):
        return Score.UNKNOWN, "Er is geen stroomsnelheid opgegeven."
    if not settings.current:
        return Score.NOT_APPLICABLE, "Stroming staat op blad Algemeen op nee."
    if row.bad_experience:
        return Score.INSUFFICIENT, Caution.BAD_EXPERIENCE.wording
    if velocity is None:
        row.report(Caution.NO_CURRENT)
        return Score.UNKNOWN, "Er is geen stroomsnelheid opgegeven."
    return _by_velocity(row, velocity)  # quirk: without the velocity's design factor


def _misses_current(row: Row) -> bool:
    """Report a top layer that cannot do without a test on current."""
    stone = row.stone
    if not stone.has_pba:
        is_light = stone.delta * stone.entered_thickness < LIGHT_TOP_LAYER - EPS
        if is_light:
            row.report(Error.CURRENT_NEEDED)
        return is_light
    if row.job.edition.pba_current_is_warning:
        row.report(Caution.PBA_CURRENT)
        return True
    weight = pba_property(row, "relative_density") * (row.segment.pba_thickness or 0)
    if weight < LIGHT_TOP_LAYER - EPS:
        row.report(Error.PBA_CURRENT_NEEDED)
    return row.failed


def _by_velocity(row: Row, velocity: float) -> tuple[Score, Reason]:
    text = "De stroomsnelheid mag de kritieke snelheid van de toplaag niet overschrijden."
    if row.stone.has_pba:
        reason = Reason(text, velocity, PBA_LIMIT, "m/s", "7.1")
        return Score.GOOD if velocity < PBA_LIMIT else Score.ADVANCED, reason
    scale = math.sqrt(GRAVITY * row.stone.delta * row.stone.entered_thickness)
    reason = Reason(text, velocity, 1.51 * scale, "m/s", "7.3")
    if velocity <= reason.limit + EPS:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if velocity > 2.5 * scale + EPS else Score.ADVANCED, reason
