"""The final score, and the names under which an edition shows its scores. Chapter 8."""

from __future__ import annotations

import math

from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Job, Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.results import Score, Scores, Value

Verdict = tuple[Score, str]
_COLUMNS = {
    "top_layer": "score_toplaag",
    "current": "score_stroming",
    "subsoil_transport": "score_filter",
    "filter_transport": "score_uitspoel",
    "sliding": "score_afschuif",
    "transition": "score_overgang",
    "residual_strength": "score_reststerkte",
    "final": "eindscore",
}
_MANAGER_WORDS = {
    **dict.fromkeys(("g", "goed"), Score.GOOD),
    **dict.fromkeys(("t", "twijfelachtig"), Score.ADVANCED),
    **dict.fromkeys(("o", "onvoldoende"), Score.INSUFFICIENT),
}
_UNKNOWN = Score.UNKNOWN, "Niet elk mechanisme kon worden beoordeeld."
_RESCUED = Score.SUFFICIENT, "Niet alles voldoet, maar de reststerkte overbrugt de storm."


def judge_transition(row: Row) -> None:
    """Section 7.7: only bad experience counts against a transition."""
    if row.failed:
        row.judge("transition", Score.UNKNOWN, "Deze regel heeft een foutmelding.")
    elif row.stone.type is Type.ROCK:
        row.judge("transition", Score.NOT_APPLICABLE, "Breuksteen heeft geen overgangsconstructie.")
    elif row.bad_experience and row.shape.top < row.section.design_level:
        row.judge("transition", Score.INSUFFICIENT, Caution.BAD_EXPERIENCE.wording)
    else:
        row.judge("transition", Score.GOOD, "Alleen slechte ervaring keurt een overgang af.")


def score_finally(row: Row) -> None:
    scores = Scores(**row.scores)
    score, reason = _design_verdict(scores) if row.job.design else _assessment_verdict(row, scores)
    row.judge("final", score, reason)


def _design_verdict(scores: Scores) -> Verdict:
    """Section 8.2. Quirk: a mechanism with a question mark does not stand in the way of goed."""
    if scores.sliding is Score.UNKNOWN:
        return _UNKNOWN
    others = (scores.sliding, scores.subsoil_transport, scores.filter_transport, scores.current)
    if scores.top_layer.fails or any(score.fails for score in others):
        return Score.NOT_GOOD, "Een ontwerp moet op elk mechanisme voldoen."
    return scores.top_layer, "Geen mechanisme keurt af, dus de score van de toplaag geldt."


def _assessment_verdict(row: Row, scores: Scores) -> Verdict:
    """Section 8.1."""
    job, residual = row.job, scores.residual_strength
    if Score.INSUFFICIENT in (scores.sliding, scores.transition):
        return (
            Score.INSUFFICIENT,
            "Afschuiving of de overgang keurt af; reststerkte helpt dan niet.",
        )
    if Score.UNKNOWN in (scores.sliding, scores.transition):
        return _UNKNOWN
    if not job.edition.residual_always_counts:
        if job.switches.top_layer_safety_factor or not job.settings.residual_strength:
            return _without_residual_strength(scores)
    elif residual is Score.UNKNOWN:
        return _UNKNOWN
    # Quirk: from edition 17 this also takes in "nvt" when residual strength is switched off.
    return (
        _with_residual_strength(row, scores)
        if residual.passes
        else _without_residual_strength(scores)
    )


def _without_residual_strength(scores: Scores) -> Verdict:
    others = (scores.subsoil_transport, scores.filter_transport, scores.current)
    reason = "Het slechtste mechanisme geldt; reststerkte telt niet mee of is te klein."
    if Score.INSUFFICIENT in (scores.top_layer, *others):
        return Score.INSUFFICIENT, reason
    if Score.UNKNOWN in (scores.top_layer, *others):
        return _UNKNOWN
    if Score.ADVANCED in (scores.top_layer, scores.sliding):
        return Score.ADVANCED, reason
    if scores.top_layer is not Score.GRASS_TEST and Score.ADVANCED in others:
        return Score.ADVANCED, reason
    return scores.top_layer, "Geen mechanisme keurt af, dus de score van de toplaag geldt."


def _with_residual_strength(row: Row, scores: Scores) -> Verdict:
    top_layer, transports = scores.top_layer, (scores.subsoil_transport, scores.filter_transport)
    if scores.sliding is Score.ADVANCED:
        return Score.ADVANCED, "Afschuiving voldoet niet; reststerkte helpt daar niet tegen."
    if top_layer is Score.GOOD and all(score.passes for score in (*transports, scores.current)):
        return Score.GOOD, "Elk mechanisme voldoet."
    # Quirk: in edition 17 a second failure can rescue a top layer that would fail by itself.
    if rescues_top_layer(row) or Score.INSUFFICIENT in transports:
        return _RESCUED
    reason = "De reststerkte zit al in de veiligheidsfactor van de toplaag, en telt niet nog eens."
    if top_layer in (Score.INSUFFICIENT, Score.CHECK_RUN_UP):
        return top_layer, reason
    if top_layer in (Score.ADVANCED, Score.GRASS_TEST) and scores.current is not Score.INSUFFICIENT:
        return top_layer, reason
    return _RESCUED


def rescues_top_layer(row: Row) -> bool:
    """Edition 17 lets residual strength make up for a top layer only at the full safety factor."""
    edition = row.job.edition
    if edition.residual_rescues_any_top_layer or not edition.residual_always_counts:
        return True
    return math.isclose(row.number("veiligheidsfactor_reststerkte"), 1.1)


def score_columns(scores: Scores, job: Job, manager_verdict: str) -> dict[str, Value]:
    columns: dict[str, Value] = {
        column: display_name(getattr(scores, name), job, final=name == "final")
        for name, column in _COLUMNS.items()
    }
    verdict = manager_verdict.strip().lower()
    agrees = not verdict or _MANAGER_WORDS.get(verdict) is scores.final
    columns["verschil"] = None if agrees else "JA, toelichting:"
    columns["eindoordeel_steentoets"] = display_name(scores.final, job) if agrees else None
    return columns


def display_name(score: Score, job: Job, final: bool = False) -> str:
    """Section 8.1.1 for an assessment, and 8.2 for a design."""
    if job.design:
        return Score.NOT_GOOD.value if score.fails else score.value
    if not job.switches.wti_score_names:
        return score.value
    if score.passes:
        return job.edition.score_names
    if not score.fails:
        return score.value.capitalize()
    if job.edition.score_names == "Voldoet":
        return "Toets op maat"
    return "Verder beoordelen" if final else "Niet stabiel"
