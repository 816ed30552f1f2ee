"""Which of the method's revetment types a row is. Section 4.8."""

from steentoets_core.basics.numerics import BERM_SLOPE
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.revetment.checks import check_input
from steentoets_core.method.revetment.experience import (
    FIELDS_2010,
    NOT_ASKED,
    Experience,
    experience_fields,
    read_experience,
)
from steentoets_core.method.revetment.parts import Layers, Revetment, Stone, Type
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import NORWEGIAN_STONE
from steentoets_core.model.results import Score
from steentoets_core.model.segments import Segment

_LOOSE_ROCK = 2500
_RUBBLE = {2810, 2813, 2820}
_RUBBLE_SINCE_17 = {2812, 2822, 2823}
_WITH_SPACERS = (1130, 1150)
_BLOCK_FAMILIES, _MAT_FAMILIES, GRASS_BLOCK_FAMILY = (10, 11), (12, 13), 17
_ON_FILTER = (Type.ON_FILTER, Type.MAT_ON_FILTER)


def classify_revetment(
    segment: Segment, stone: Stone, layers: Layers, site: Site, rules: Rules, log: Log
) -> Revetment:
    """Check the input and find the type. On TOETSING a row with an error has none. Section 4.8."""
    passes_checks = check_input(segment, stone, layers, site.boundary.levels_ascend, rules, log)
    experience, kind = read_experience(segment, rules), Type.NONE
    if (rules.design or not log.failed) and _has_method(stone, site, rules, log):
        kind = _special_type(stone, rules) or _type_by_underlayer(stone, layers, experience.spacers)
    if not kind and not log.failed:
        loose_rock = stone.code == _LOOSE_ROCK and rules.edition.extended_codes
        log.report(Caution.LOOSE_ROCK if loose_rock else Caution.NOT_STONE)
    on_filter = kind in _ON_FILTER
    if on_filter and not rules.design:
        if not segment.filter_thickness:
            log.report(Error.NO_FIRST_FILTER_THICKNESS)
        elif not stone.grouted and not segment.filter_d15_mm:
            log.report(Error.NO_FIRST_FILTER_GRAIN)
    if kind and experience is not NOT_ASKED:
        _warn_about_experience(experience, kind, rules, log)
    is_open = on_filter and not stone.grouted
    return Revetment(segment, stone, layers, kind, on_filter, is_open, passes_checks, experience)


def _warn_about_experience(experience: Experience, kind: Type, rules: Rules, log: Log) -> None:
    if rules.edition.experience_per_mechanism:
        for field, record in zip(FIELDS_2010, experience, strict=True):
            if record is Score.INSUFFICIENT and field != "experience_spacers":
                log.report(Caution.BAD_RECORD, field)
    elif experience.is_all_bad:
        log.report(Caution.BAD_EXPERIENCE)
    if kind is Type.BAD_SPACERS:
        log.report(Caution.BAD_SPACERS, experience_fields(rules)[-1])


def is_toe_berm(site: Site, stone: Stone) -> bool:
    """Rock that lies flat in front of the slope (teenbestorting)."""
    return stone.is_rock and site.number == 0 and site.shape.slope < BERM_SLOPE


def _has_method(stone: Stone, site: Site, rules: Rules, log: Log) -> bool:
    if stone.has_pba and rules.design:
        return False
    if stone.has_pba and not rules.settings.pba:
        log.report(Error.PBA_SWITCHED_OFF)
    elif stone.is_rock and site.shape.slope < 0:
        log.report(Error.ROCK_ON_INNER_SLOPE)
    elif is_toe_berm(site, stone) and len(site.profile.shapes) == 1:
        log.report(Error.TOE_WITHOUT_SLOPE)
    else:
        return stone.listed
    return False


def _special_type(stone: Stone, rules: Rules) -> Type | None:
    newly_rubble = stone.code in _RUBBLE_SINCE_17 and rules.edition.grouted_rubble_formula
    if stone.code in _RUBBLE or stone.parent_code == NORWEGIAN_STONE or newly_rubble:
        return Type.RUBBLE
    if stone.is_rock:
        return Type.ROCK
    return Type.PBA if stone.is_pba else None


def _type_by_underlayer(stone: Stone, layers: Layers, spacers: Score | None) -> Type:
    """Tabel 4.3."""
    is_mat = stone.code // 100 in _MAT_FAMILIES
    if stone.code // 100 == GRASS_BLOCK_FAMILY:
        return Type.GRASS_BLOCKS if layers.has("kl") else Type.NONE
    if layers.granular:
        if _has_bad_spacers(stone, spacers):
            return Type.BAD_SPACERS
        return Type.MAT_ON_FILTER if is_mat else Type.ON_FILTER
    if layers.has("ge") or (layers.has("as") and not is_mat):
        return Type.MAT_ON_GEOTEXTILE if is_mat else Type.ON_GEOTEXTILE
    if layers.has("kl") or layers.has("as"):
        return Type.MAT_ON_CLAY if is_mat else Type.ON_CLAY
    return Type.NONE


def _has_bad_spacers(stone: Stone, record: Score | None) -> bool:
    """Tabel 4.3 names all concrete blocks. A blank counts only if the code says spacers."""
    if record is Score.UNKNOWN:
        return stone.parent_code in _WITH_SPACERS
    return record not in (None, Score.GOOD) and stone.code // 100 in _BLOCK_FAMILIES
