"""Which of the method's revetment types a row is. Section 4.8."""

from __future__ import annotations

from steentoets_core.basics.numerics import BERM_SLOPE
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error

_LOOSE_ROCK = 2500
_RUBBLE = {2810, 2813, 2820}
_RUBBLE_SINCE_17 = {2812, 2822, 2823}


def classify_revetment(row: Row) -> None:
    """Find the type. On TOETSING a row with an error has none."""
    stone, job = row.stone, row.job
    had_error = row.failed
    if job.design or not had_error:
        stone.type = _type_if_possible(row)
    if stone.type is Type.NONE and not row.failed:
        loose_rock = stone.code == _LOOSE_ROCK and job.edition.extended_codes
        row.report(Caution.LOOSE_ROCK if loose_rock else Caution.NOT_STONE)
    if stone.on_filter and not job.design:
        if not row.segment.filter_thickness:
            row.report(Error.NO_FIRST_FILTER_THICKNESS)
        elif not stone.grouted and not row.segment.filter_d15_mm:
            row.report(Error.NO_FIRST_FILTER_GRAIN)
    row.values["typesteenzetting"] = int(stone.type)
    if stone.type and row.bad_experience:
        row.report(Caution.BAD_EXPERIENCE)


def _type_if_possible(row: Row) -> Type:
    stone = row.stone
    if stone.has_pba and row.job.design:
        return Type.NONE
    if stone.has_pba and not row.job.settings.pba:
        row.report(Error.PBA_SWITCHED_OFF)
    elif stone.is_rock and row.shape.slope < 0:
        row.report(Error.ROCK_ON_INNER_SLOPE)
    elif stone.is_rock and row.shape.slope < BERM_SLOPE and len(row.section.rows) == 1:
        row.report(Error.TOE_WITHOUT_SLOPE)
    elif stone.listed:
        return _special_type(row) or _type_by_underlayer(row)
    return Type.NONE


def _special_type(row: Row) -> Type:
    stone = row.stone
    newly_rubble = stone.code in _RUBBLE_SINCE_17 and row.job.edition.grouted_rubble_formula
    if stone.code in _RUBBLE or stone.parent_code == 2860 or newly_rubble:
        return Type.RUBBLE
    if stone.is_rock:
        return Type.ROCK
    return Type.PBA if stone.is_pba else Type.NONE


def _type_by_underlayer(row: Row) -> Type:
    """Tabel 4.3."""
    layers, family = row.layers, row.stone.code // 100
    is_mat = family in (12, 13)
    if family == 17:
        return Type.GRASS_BLOCKS if layers.has("kl") else Type.NONE
    if layers.granular:
        if row.stone.parent_code in (1130, 1150) and row.bad_experience:
            return Type.BAD_SPACERS
        return Type.MAT_ON_FILTER if is_mat else Type.ON_FILTER
    if layers.has("ge") or (layers.has("as") and not is_mat):
        return Type.MAT_ON_GEOTEXTILE if is_mat else Type.ON_GEOTEXTILE
    if layers.has("kl") or layers.has("as"):
        return Type.MAT_ON_CLAY if is_mat else Type.ON_CLAY
    return Type.NONE
