"""Chapters 5 to 8 for prepared rows: the top layer, the other mechanisms and the scores."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import fields
from functools import cache
from itertools import repeat
from operator import itemgetter
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, NO_VALUE_ERRORS
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms import residual_strength, subsoil_transport
from steentoets_core.method.mechanisms.current import judge_current
from steentoets_core.method.mechanisms.filter_gradient import Gradients, find_gradients
from steentoets_core.method.mechanisms.residual_strength import ResidualHours
from steentoets_core.method.mechanisms.sliding import Sliding, judge_sliding
from steentoets_core.method.mechanisms.time_to_failure import time_to_failure
from steentoets_core.method.mechanisms.verdict import HAS_ERROR, NO_METHOD, Verdict
from steentoets_core.method.mechanisms.wash_out import judge_wash_out
from steentoets_core.method.mechanisms.waves import UnderWaves, judge_top_layer
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.scores import final_verdict, judge_transition
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.top_layer.governing import TopLayer
from steentoets_core.method.top_layer.searches import run
from steentoets_core.method.top_layer.stage import calculate_top_layer
from steentoets_core.model.results import Score, Scores
from steentoets_core.model.trace import Reason


class Findings(NamedTuple):
    """What the mechanisms found besides their verdicts. None if a row did not get that far."""

    under_waves: UnderWaves | None = None
    simple_transport: Score = Score.UNKNOWN
    sliding: Sliding | None = None
    hours_to_failure: float = NAN
    residual: ResidualHours | None = None


_NO_GRADIENTS, _NO_FINDINGS = Gradients(), Findings()
_MECHANISMS = [field.name for field in fields(Scores)]
_scores = cache(Scores)  # of the few combinations that occur


class Assessment(NamedTuple):
    row: PreparedRow
    top: TopLayer
    gradients: Gradients
    findings: Findings
    scores: Scores
    verdicts: Mapping[str, Verdict]  # by field of `Scores`, for those that were judged
    log: Log

    def reason(self, mechanism: str) -> Reason:
        reason = self.verdicts[mechanism][1] if mechanism in self.verdicts else ""
        return Reason(reason) if isinstance(reason, str) else reason


def assess(rows: Sequence[PreparedRow], like: Sequence[TopLayer] | None = None) -> list[Assessment]:
    """The rows must have the same rules.

    With `like`, each is only glanced at: under the governing waves of that top layer, and without
    what no score needs.
    """
    logs, is_glance = [Log().extend(row.log) for row in rows], like is not None
    tops = run(map(calculate_top_layer, rows, logs, like or repeat(None)))
    sloping = [n for n, row in enumerate(rows) if _needs_gradients(row, tops[n], is_glance)]
    found = dict(zip(sloping, find_gradients([(rows[n], tops[n]) for n in sloping]), strict=True))
    return [
        _judge(row, tops[n], found.get(n, _NO_GRADIENTS), is_glance, logs[n])
        for n, row in enumerate(rows)
    ]


def _needs_gradients(row: PreparedRow, top: TopLayer, is_glance: bool) -> bool:
    if math.isnan(top.waves.slope) or not row.site.shape.is_outer:
        return False
    simple_test = subsoil_transport.simple_test
    return (
        not is_glance or simple_test(row.site, row.revetment, row.rules, Log())[0] is Score.DOUBTFUL
    )


def _judge(
    row: PreparedRow, top: TopLayer, gradients: Gradients, is_glance: bool, log: Log
) -> Assessment:
    verdicts: dict[str, Verdict] = {}
    findings = _NO_FINDINGS
    try:
        if not log.failed:
            verdicts, findings = _mechanisms(row, top, gradients, is_glance, log)
        elif row.revetment.type and not row.rules.settings.residual_strength:
            verdicts["residual_strength"] = residual_strength.SWITCHED_OFF
    except NO_VALUE_ERRORS:
        log.report(Error.OUT_OF_DOMAIN)
    if not row.dike.is_refused:
        verdicts["final"] = final_verdict(
            scores_of(verdicts), row.sizes.safety_factor.value, row.rules
        )
    top = findings.under_waves.top if findings.under_waves else top
    return Assessment(row, top, gradients, findings, scores_of(verdicts), verdicts, log)


def scores_of(verdicts: Mapping[str, Verdict]) -> Scores:
    return _scores(*map(itemgetter(0), map(verdicts.get, _MECHANISMS, repeat(NO_METHOD))))


def _mechanisms(
    row: PreparedRow, top: TopLayer, gradients: Gradients, is_glance: bool, log: Log
) -> tuple[dict[str, Verdict], Findings]:
    site, revetment, rules = row.site, row.revetment, row.rules
    under_waves = judge_top_layer(row, top, log)
    top, waves = under_waves.top, top.waves
    verdicts = {
        "top_layer": under_waves.verdict,
        "filter_transport": judge_wash_out(site, revetment, waves.hs, rules.edition),
    }
    if not revetment.type:
        return verdicts, Findings(under_waves)
    simple = transport = subsoil_transport.simple_test(site, revetment, rules, log)
    if simple[0] is Score.DOUBTFUL:
        transport = subsoil_transport.detailed_test(revetment, gradients, waves.slope, rules, log)
    sliding, is_timed = judge_sliding(row, log), rules.edition.has_time_to_failure and not is_glance
    hours = time_to_failure(row, top) if is_timed else NAN
    current = judge_current(site, revetment, rules, log)  # the only one that can add an error
    verdicts.update(subsoil_transport=transport, sliding=sliding.verdict, current=current)
    residual = None
    if not rules.design:
        verdicts["transition"] = (
            HAS_ERROR if log.failed else judge_transition(site, revetment, rules.edition, log)
        )
        residual = None if log.failed else residual_strength.find_residual_hours(row, top)
        verdicts["residual_strength"] = residual_strength.judge_residual_strength(
            row, waves, residual, scores_of(verdicts)
        )
    return verdicts, Findings(under_waves, simple[0], sliding, hours, residual)
