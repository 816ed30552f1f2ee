"""Which rows get a probability, and under which of their tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms.waves import judge_top_layer
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.classification import GRASS_BLOCK_FAMILY
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.top_layer_input import identify
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.probability import Doubt, Obstacle
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.place import height_score
from steentoets_core.method.top_layer.rock import has_sound_dimensions
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.method.top_layer.stage import calculate_top_layer
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.probability import (
    one_in,
)
from steentoets_core.model.results import Score
from steentoets_core.model.segments import CrossSection, Segment

_ABOUT_WAVES = ("other_wave_table", "high_waves", "steep_waves")
_WITH_RATIO = ("grout_too_shallow", "reused_columns")  # rejections that leave g/t its meaning
_ONLY_ABOVE_WATER = ("rock_above_water", "pba_above_water")


class Loaded(NamedTuple):
    exceedance: float  # NaN if the table has none
    row: PreparedRow


class Subject(NamedTuple):
    """A stone row under each load that it can be calculated for, from frequent to rare."""

    loads: Sequence[Loaded]
    messages: tuple[Message, ...]
    is_yearly: bool = False  # it was given more than one table


def has_stone(section: CrossSection, rules: Rules) -> bool:
    return any(may_be_stone(segment, rules) for segment in section.segments)


def may_be_stone(segment: Segment, rules: Rules) -> bool:
    """A blank or unknown code may be stone too, and must not let its cross-section look safe."""
    try:
        material = identify(segment, rules)
    except (ArithmeticError, TypeError, ValueError):
        return True
    is_grass = material.code // 100 == GRASS_BLOCK_FAMILY  # as the method takes those
    return not is_grass and (material.calculable or not material.description)


def usable_loads(loads: Sequence[Loaded]) -> Search[Subject]:
    """Rock has no method above the water, which costs it that table. Any other error costs all."""
    errors = yield from together(_errors(load.row) for load in loads)
    usable, said = [], list[Message]()
    for load, found in zip(loads, errors, strict=True):
        if not found:
            said += _remarks(load)
            usable.append(load)
        elif found[0].code in _ONLY_ABOVE_WATER and not all(errors):
            said.append(Doubt.TABLE_LEFT_OUT.message(chance=one_in(load.exceedance)))
        else:
            is_general = all(other == found for other in errors)
            return Subject((), tuple(m if is_general else _of_table(m, load) for m in found))
    return Subject(usable, tuple(dict.fromkeys(said)), len(loads) > 1)


def _errors(row: PreparedRow) -> Search[list[Message]]:
    log, revetment = Log().extend(row.log), row.revetment
    if not log.failed and revetment.type is Type.NONE:
        log.report(Obstacle.NO_METHOD)
    # g/t alone decides on such a row, and its full calculation costs as much as five trials.
    is_plain = revetment.open_on_filter and not (row.on_dam or revetment.stone.has_pba)
    if not (log.failed or (is_plain and row.site.shape.is_outer and row.leakage.length > 0)):
        top = yield from calculate_top_layer(row, log)
        if not log.failed and (reason := _overruled(row, top)):
            log.report(Obstacle.OVERRULED, reason=reason)
    return [message for message in log.messages if message.severity is Severity.ERROR]


def _overruled(row: PreparedRow, top: TopLayer) -> str:
    """Why g/t says nothing of this top layer, if so. The method then rejects any thickness."""
    log = Log()
    if row.revetment.type is Type.ROCK and not has_sound_dimensions(row, top.surplus, log):
        return log.messages[0].text
    score, reason = judge_top_layer(row, top, log).verdict
    has_ratio = score is Score.CHECK_RUN_UP or any(m.code in _WITH_RATIO for m in log.messages)
    return reason if isinstance(reason, str) and not (score.passes or has_ratio) else ""


def _remarks(load: Loaded) -> Iterator[Message]:
    row, stone = load.row, load.row.revetment.stone
    yield from (m for m in row.log.messages if m.severity is Severity.REMARK)
    yield from (_of_table(m, load) for m in row.log.messages if m.code in _ABOUT_WAVES)
    if stone.is_reused and not stone.grouted:
        yield Caution.REUSED_COLUMNS.plain
    if row.site.shape.is_outer and height_score(row) is Score.CHECK_RUN_UP:
        yield _of_table(Doubt.LEFT_OUT_BY_HEIGHT.plain, load)


def _of_table(message: Message, load: Loaded) -> Message:
    if math.isnan(load.exceedance) or message.code in ("other_wave_table", "unreadable_cell"):
        return message
    return replace(message, text=f"Bij {one_in(load.exceedance)}: {message.text}")
