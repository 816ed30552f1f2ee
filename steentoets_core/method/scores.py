"""The final score, and the names under which an edition shows its scores. Chapter 8."""

import math

from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms.verdict import Verdict, by_experience
from steentoets_core.method.revetment.parts import Revetment, Type
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.editions import Edition
from steentoets_core.model.results import Score, Scores

_UNKNOWN = Score.UNKNOWN, "Niet elk mechanisme kon worden beoordeeld."
_RESCUED = Score.SUFFICIENT, "Niet alles voldoet, maar de reststerkte overbrugt de storm."


def judge_transition(site: Site, revetment: Revetment, edition: Edition, log: Log) -> Verdict:
    """Section 7.7, and 7.6 of 2010: only experience counts against a transition."""
    if revetment.type is Type.ROCK:
        return Score.NOT_APPLICABLE, "Breuksteen heeft geen overgangsconstructie."
    record = revetment.experience.transition
    if site.shape.top < site.design_level and record not in (None, Score.GOOD):
        if record is Score.INSUFFICIENT:
            return by_experience(record, edition)
        log.report(Caution.TRANSITION_WITHOUT_RECORD)
        return Score.ADVANCED, Caution.TRANSITION_WITHOUT_RECORD.wording
    if edition.experience_per_mechanism:
        return Score.GOOD, "De ervaring met de overgang is goed, of die ligt niet onder water."
    return Score.GOOD, "Alleen slechte ervaring keurt een overgang af."


def final_verdict(scores: Scores, safety_factor: float, rules: Rules) -> Verdict:
    """The score of a row from those of its mechanisms. Sections 8.1 and 8.2."""
    return (
        _design_verdict(scores)
        if rules.design
        else _assessment_verdict(scores, safety_factor, rules)
    )


def _design_verdict(scores: Scores) -> Verdict:
    """Section 8.2. Quirk: a mechanism with a question mark does not stand in the way of goed."""
    if scores.sliding is Score.UNKNOWN:
        return _UNKNOWN
    others = (scores.sliding, scores.subsoil_transport, scores.filter_transport, scores.current)
    if scores.top_layer.fails or any(score.fails for score in others):
        return Score.NOT_GOOD, "Een ontwerp moet op elk mechanisme voldoen."
    return scores.top_layer, "Geen mechanisme keurt af, dus de score van de toplaag geldt."


def _assessment_verdict(scores: Scores, safety_factor: float, rules: Rules) -> Verdict:
    """Section 8.1."""
    residual = scores.residual_strength
    if Score.INSUFFICIENT in (scores.sliding, scores.transition):
        reason = "Afschuiving of de overgang keurt af; reststerkte helpt dan niet."
        return Score.INSUFFICIENT, reason
    if Score.UNKNOWN in (scores.sliding, scores.transition):
        return _UNKNOWN
    is_left_out = rules.switches.top_layer_safety_factor or not rules.settings.residual_strength
    if is_left_out and not rules.edition.residual_always_counts:
        return _without_residual_strength(scores)
    if residual is Score.UNKNOWN:
        return _UNKNOWN
    # Quirk: from edition 17 this also takes in "nvt" when residual strength is switched off.
    if residual.passes:
        return _with_residual_strength(scores, rescues_top_layer(safety_factor, rules.edition))
    return _without_residual_strength(scores)


def _without_residual_strength(scores: Scores) -> Verdict:
    others = (scores.subsoil_transport, scores.filter_transport, scores.current, scores.transition)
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


def _with_residual_strength(scores: Scores, may_rescue: bool) -> Verdict:
    top_layer, transports = scores.top_layer, (scores.subsoil_transport, scores.filter_transport)
    if scores.sliding is Score.ADVANCED:
        return Score.ADVANCED, "Afschuiving voldoet niet; reststerkte helpt daar niet tegen."
    if scores.transition is Score.ADVANCED:
        return Score.ADVANCED, "De overgang voldoet niet; reststerkte helpt daar niet tegen."
    if top_layer is Score.GOOD and all(score.passes for score in (*transports, scores.current)):
        return Score.GOOD, "Elk mechanisme voldoet."
    # Quirk: in edition 17 a second failure can rescue a top layer that would fail by itself.
    if may_rescue or Score.INSUFFICIENT in transports:
        return _RESCUED
    reason = "De reststerkte zit al in de veiligheidsfactor van de toplaag, en telt niet nog eens."
    if top_layer in (Score.INSUFFICIENT, Score.CHECK_RUN_UP):
        return top_layer, reason
    if top_layer in (Score.ADVANCED, Score.GRASS_TEST) and scores.current is not Score.INSUFFICIENT:
        return top_layer, reason
    return _RESCUED


def rescues_top_layer(safety_factor: float, edition: Edition) -> bool:
    """Edition 17 lets residual strength make up for a top layer only at the full safety factor."""
    if edition.residual_rescues_any_top_layer or not edition.residual_always_counts:
        return True
    return math.isclose(safety_factor, 1.1)


def display_name(score: Score, rules: Rules, final: bool = False) -> str:
    """Section 8.1.1 for an assessment, and 8.2 for a design."""
    if rules.design:
        return "niet goed" if score.fails else str(score)
    if not rules.switches.wti_score_names:
        return str(score)
    if score.passes:
        return rules.edition.score_names
    if not score.fails:
        return score.capitalize()
    if rules.edition.score_names == "Voldoet":
        return "Toets op maat"
    return "Verder beoordelen" if final else "Niet stabiel"
