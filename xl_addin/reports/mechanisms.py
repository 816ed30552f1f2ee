"""The mechanisms of a result, and which of them decided its final score."""

from __future__ import annotations

import math
from typing import NamedTuple

from steentoets_core.method.revetment.parts import Type
from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import find_material, hundredths
from steentoets_core.model.results import Result, Score
from steentoets_core.model.trace import Reason
from xl_addin.reports import wording
from xl_addin.reports.document import Badge, Tone


class Mechanism(NamedTuple):
    field: str  # of `Scores`
    column: str  # of `Result.values`
    name: str

    def score(self, result: Result) -> Score:
        score: Score = getattr(result.scores, self.field)
        return score

    def reason(self, result: Result) -> Reason | None:
        return result.trace.reasons.get(self.field)

    def ratio(self, result: Result) -> float:
        """Limit over load in the test that decided, or NaN if there was no such test."""
        reason = self.reason(result)
        return reason.limit / reason.load if reason and reason.load > 0 else math.nan

    def badge(self, result: Result) -> Badge:
        """The sheet shows a mechanism that does not apply as one that passes; here it is not."""
        score = self.score(result)
        if score is Score.NOT_APPLICABLE:
            return Badge("n.v.t.", Tone.NEUTRAL)
        return wording.badge(score, str(result.values.get(self.column) or "?"))


TOP_LAYER = Mechanism("top_layer", "score_toplaag", "toplaag onder golven")
CURRENT = Mechanism("current", "score_stroming", "toplaag in stroming")
SUBSOIL = Mechanism("subsoil_transport", "score_filter", "transport uit de ondergrond")
FILTER = Mechanism("filter_transport", "score_uitspoel", "transport uit de granulaire laag")
SLIDING = Mechanism("sliding", "score_afschuif", "afschuiving")
TRANSITION = Mechanism("transition", "score_overgang", "bovenste overgang")
RESIDUAL = Mechanism("residual_strength", "score_reststerkte", "reststerkte van de onderlagen")
BEYOND_RESIDUAL = (SLIDING, TRANSITION)


def failure_modes(design: bool) -> list[Mechanism]:
    """Residual strength is not among them: it can only make up for one."""
    return [TOP_LAYER, CURRENT, SUBSOIL, FILTER, SLIDING, *([] if design else [TRANSITION])]


def all_mechanisms(design: bool) -> list[Mechanism]:
    return [*failure_modes(design), *([] if design else [RESIDUAL])]


def is_stone(result: Result) -> bool:
    return result.number("typesteenzetting") > 0


def lacks_type(result: Result) -> bool:
    """It may well be stone: its code is blank or unknown, or has no method on these layers."""
    material = find_material(hundredths(result.segment.top_layer), find_edition(result.edition))
    return not is_stone(result) and (material is None or material.calculable)


def has_stability(result: Result) -> bool:
    """Doorgroeistenen get a g/t of 0 that no formula stands behind."""
    return is_stone(result) and result.number("typesteenzetting") != Type.GRASS_BLOCKS


def shown_stability(result: Result) -> str:
    return wording.ratio(result.stability) if has_stability(result) else wording.NO_VALUE


def has_unsound_rock(result: Result) -> bool:
    """Rock that is too thin or too narrow gets one fixed value for both g/t and t/o."""
    is_rock = result.number("typesteenzetting") == Type.ROCK
    return is_rock and result.stability == result.number("t_o_eenvoudig") < 1


def final_badge(result: Result) -> Badge:
    return wording.badge(result.scores.final, result.score)


def failing(result: Result, design: bool) -> list[Mechanism]:
    """Those that were judged and did not pass."""
    scores = ((mechanism, mechanism.score(result)) for mechanism in failure_modes(design))
    return [m for m, score in scores if not score.passes and score is not Score.UNKNOWN]


def unjudged(result: Result, design: bool) -> list[Mechanism]:
    return [m for m in all_mechanisms(design) if m.score(result) is Score.UNKNOWN]


def deciding(result: Result, design: bool) -> list[Mechanism]:
    """What stands between a stone row and a better final score, or what rescued it."""
    final, failed = result.scores.final, failing(result, design)
    if final is Score.UNKNOWN:
        return unjudged(result, design)
    if final is Score.SUFFICIENT:
        return [RESIDUAL]
    if final.passes:
        return []
    edition = find_edition(result.edition)
    counts = edition.residual_always_counts or not edition.has_switches
    if not (counts and result.scores.residual_strength.passes):
        return failed
    # It then makes up for transport and current, sometimes for the top layer, and never for these.
    beyond_help = [mechanism for mechanism in failed if mechanism in BEYOND_RESIDUAL]
    return beyond_help or [mechanism for mechanism in failed if mechanism is TOP_LAYER] or failed


def names(mechanisms: list[Mechanism]) -> str:
    return wording.listed(mechanism.name for mechanism in mechanisms)
