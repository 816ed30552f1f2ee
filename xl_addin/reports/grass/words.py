"""Verdicts and numbers of grass, the same on every page."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import Caveat, Figure, Finding, GrassRow, Mark, marks_of
from steentoets_core.grass.mechanisms.discharge import HARMLESS_DISCHARGE
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Result
from workbook_template.probability.wording import scientific
from workbook_template.writing.messages import REMARK_PREFIX
from xl_addin.reports import wording
from xl_addin.reports.document import Badge, GrassBadge, Tone

Grass = Mapping[int, GrassRow] | str
"""The verdicts by sheet row, or why there are none."""

TITLE = "Gras (aparte controle)"
NO_VERDICT = "Geen oordeel"
CHANCE_KEY = (
    "De kans op falen geldt gegeven deze ene belasting. Het is geen kans per jaar: vergelijk haar "
    "niet met de norm."
)
_LOOKS = {
    Verdict.PASSES: (Verdict.PASSES.value, Tone.PASSES),
    Verdict.FAILS: (Verdict.FAILS.value, Tone.FAILS),
    Verdict.TAILORED: (Verdict.TAILORED.value, Tone.DOUBT),
    Verdict.NOT_APPLICABLE: ("n.v.t.", Tone.NEUTRAL),
    Verdict.UNKNOWN: (NO_VERDICT, Tone.UNKNOWN),
}
_RATIOS = (
    *(Figure.IMPACT, Figure.RAYLEIGH, Figure.BM_GRAS, Figure.DAMAGE),
    *(Figure.UPLIFT, Figure.SLIDING, Figure.WASH_OUT, Figure.SAFETY),
)
_LEAST_CHANCE = 1e-9
_ABOUT_STONE = ("not_stone", "as_harbour_dam", "low_dike")  # codes of warnings


def rows_of(grass: Grass) -> Mapping[int, GrassRow]:
    return {} if isinstance(grass, str) else grass


def badge(judged: GrassRow | Finding, prefix: str = "") -> GrassBadge:
    """In words where the sheet has `?`, which a reader would take for that of Steentoets."""
    verdict, tone = _LOOKS[judged.verdict]
    if isinstance(judged, GrassRow) and judged.errors:
        verdict = "Fout in de invoer"
    marks = marks_of(judged)
    text = f"{verdict} ({', '.join(marks)})" if marks else verdict
    return GrassBadge(prefix + text, tone, verdict, marks, Mark.INDICATION in marks)


def badges(grass: Grass) -> dict[int, Badge]:
    return {row: badge(judged) for row, judged in rows_of(grass).items()}


def shown(figure: Figure, value: float) -> str:
    """Never rounded to a limit that it misses.

    >>> [shown(Figure.DAMAGE, damage) for damage in (0.99996, 312.4, math.inf, math.nan)]
    ['0,99996', '312', '> 999', '–']
    >>> shown(Figure.DISCHARGE, 0.1002), shown(Figure.CHANCE, 0.000123), shown(Figure.CHANCE, 0)
    ('0,1002', '1,23E-04', 'onder 1,00E-09')
    """
    if figure is Figure.CHANCE and not math.isnan(value):
        chance = scientific(max(value, _LEAST_CHANCE))
        return f"onder {chance}" if value < _LEAST_CHANCE else chance
    if figure in _RATIOS and value > 999:
        return "> 999"
    if figure not in (*_RATIOS, Figure.DISCHARGE):
        return wording.number(value, figure.decimals)
    if abs(value) >= 10:
        return wording.significant(value)
    return wording.beside(value, 1 if figure in _RATIOS else HARMLESS_DISCHARGE, figure.decimals)


def caveat_text(caveat: Caveat) -> str:
    return f"{caveat.text.removesuffix('.')} ({caveat.mark})."


def notes(judged: GrassRow) -> list[str]:
    of_findings = (note for finding in judged.findings.values() for note in finding.notes)
    return list(dict.fromkeys([*judged.notes, *of_findings]))


def remarks(judged: GrassRow) -> list[str]:
    """What nobody who reads the verdict may miss."""
    return [note for note in notes(judged) if note.startswith(REMARK_PREFIX)]


def warnings(result: Result, judged: bool) -> Iterator[Message]:
    """How Steentoets would calculate stone there says nothing of a row judged as grass."""
    return (m for m in result.warnings if not (judged and m.code in _ABOUT_STONE))


def known(pairs: Iterable[tuple[Figure, float]]) -> dict[Figure, float]:
    return {figure: value for figure, value in pairs if not math.isnan(value)}
