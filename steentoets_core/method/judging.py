"""Chapters 7 and 8: the scores of rows whose top layer has been calculated."""

from __future__ import annotations

from collections.abc import Sequence

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.mechanisms.current import judge_current
from steentoets_core.method.mechanisms.filter_gradient import find_gradients
from steentoets_core.method.mechanisms.residual_strength import judge_residual_strength
from steentoets_core.method.mechanisms.sliding import judge_sliding
from steentoets_core.method.mechanisms.subsoil_transport import judge_subsoil_transport
from steentoets_core.method.mechanisms.time_to_failure import find_time_to_failure
from steentoets_core.method.mechanisms.wash_out import judge_wash_out
from steentoets_core.method.preparation import guarded
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.scores import judge_transition, score_finally
from steentoets_core.method.state import Row
from steentoets_core.method.top_layer.verdict import judge_top_layer


def judge_rows(rows: Sequence[Row]) -> None:
    find_gradients(rows)
    for row in rows:
        guarded(row, _mechanisms)
        score_finally(row)


def _mechanisms(row: Row) -> None:
    if row.stone.type is Type.GRASS_BLOCKS:
        row.values["t_bezwijk"] = 0.0
    if row.failed:
        row.values["u_stroom"] = NAN
        if row.stone.type and not row.job.settings.residual_strength:
            judge_residual_strength(row)
        return
    judge_top_layer(row)
    judge_wash_out(row)
    if not row.stone.type:
        return
    judge_subsoil_transport(row)
    judge_sliding(row)
    if not row.is_twin:  # no score uses it
        find_time_to_failure(row)
    judge_current(row)  # the only one that can add an error; what follows sees it
    if row.failed:
        row.values["d_over_klei"] = None
    if not row.job.design:
        judge_transition(row)
        judge_residual_strength(row)
