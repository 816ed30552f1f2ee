"""Cross-sections calculated with something changed, for advice that is confirmed to hold."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from steentoets_core.engine import calculate
from steentoets_core.model.results import Result
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable
from steentoets_core.sizing import passing_thicknesses
from xl_addin.reports.messages import FAILING_LEVEL
from xl_addin.reports.wording import has_pba

Changes = Mapping[str, Any]
"""New values by field of `Segment`."""

_MOST_EXTRA_STEPS = 40
_MOST_EXTRA = 0.2  # beyond this [m], a better filter is the remedy rather than more stone
_CURED_BY_THICKNESS = (*FAILING_LEVEL, "current_needed")  # codes of messages


class Sized(NamedTuple):
    thickness: float | None  # None if no thickness makes the top layer pass
    result: Result  # of the full calculation with that thickness
    thinner: Result | None = None  # of a thinner one that bears the waves, but has another flaw


@dataclass(frozen=True, slots=True)
class Trials:
    waves: WaveTable
    settings: Settings
    design: bool

    def calculate(self, sections: Sequence[CrossSection]) -> list[list[Result]]:
        return calculate(sections, self.waves, self.settings, design=self.design)

    def size(
        self, sections: Sequence[CrossSection], indices: Collection[int], step: float
    ) -> list[dict[int, Sized]]:
        """The segments at `indices`, each with a multiple of `step` [m] that passes.

        It must also pass the audit's fine search over the water level, so it can be thicker than
        what `passing_thicknesses` finds.
        """
        found = passing_thicknesses(
            sections, self.waves, self.settings, design=self.design, step=step
        )
        thicknesses = [{index: row[index] for index in indices} for row in found]
        sized: list[dict[int, Sized]] = [{} for _ in sections]
        pending = list(range(len(sections)))
        for _ in range(_MOST_EXTRA_STEPS):
            tried = self.calculate(
                [_with_thicknesses(sections[n], thicknesses[n]) for n in pending]
            )
            for n, results in zip(list(pending), tried, strict=True):
                before = {index: each.thinner or each.result for index, each in sized[n].items()}
                flawed = {i: result for i, result in before.items() if too_thin(result)}
                sized[n] = {
                    i: _judge(d, results[i], flawed.get(i)) for i, d in thicknesses[n].items()
                }
                thin = {i: d for i, d in thicknesses[n].items() if d and too_thin(results[i])}
                thicknesses[n] |= {i: round(d + step, 9) for i, d in thin.items()}
                if not thin:
                    pending.remove(n)
            if not pending:
                break
        return sized

    def thicken(
        self, sections: Sequence[CrossSection], sized: Sequence[dict[int, Sized]], step: float
    ) -> list[dict[int, Sized]]:
        """The same, but thicker where a little more stone also cures wash-out or sliding."""
        most = max(math.floor(_MOST_EXTRA / step + 1e-9), 1)
        best = [dict(each) for each in sized]
        # For each segment the most extra steps that failed, and the fewest that passed.
        brackets = {
            (n, index): (0, most + 1)
            for n, each in enumerate(sized)
            for index, (thickness, result, _) in each.items()
            if thickness and (result.scores.filter_transport.fails or result.scores.sliding.fails)
        }
        extras = dict.fromkeys(brackets, most)
        while extras:
            trials: dict[int, dict[int, float]] = {}
            for (n, index), extra in extras.items():
                thickness = (sized[n][index].thickness or 0.0) + extra * step
                trials.setdefault(n, {})[index] = round(thickness, 9)
            tried = self.calculate([_with_thicknesses(sections[n], d) for n, d in trials.items()])
            results = dict(zip(trials, tried, strict=True))
            for (n, index), extra in extras.items():
                result, (fails, passes) = results[n][index], brackets[n, index]
                good = result.scores.final.passes and not too_thin(result)
                brackets[n, index] = (fails, extra) if good else (extra, passes)
                if good:
                    best[n][index] = Sized(trials[n][index], result, sized[n][index].result)
            extras = {key: (a + b) // 2 for key, (a, b) in brackets.items() if b - a > 1}
        return best


def changed(section: CrossSection, changes: Mapping[int, Changes]) -> CrossSection:
    """`changes` are by the index of a segment."""
    segments = (replace(s, **changes.get(i, {})) for i, s in enumerate(section.segments))
    return replace(section, segments=tuple(segments))


def thickness_field(segment: Segment) -> str:
    return "pba_thickness" if has_pba(segment) else "thickness"


def _with_thicknesses(section: CrossSection, found: Mapping[int, float | None]) -> CrossSection:
    segments = section.segments
    return changed(section, {i: {thickness_field(segments[i]): d} for i, d in found.items() if d})


def _judge(thickness: float | None, result: Result, thinner: Result | None) -> Sized:
    passes = result.scores.top_layer.passes and not too_thin(result)
    return Sized(thickness if passes else None, result, thinner)


def too_thin(result: Result) -> list[str]:
    """The messages that more stone would end."""
    return [message.text for message in result.messages if message.code in _CURED_BY_THICKNESS]
