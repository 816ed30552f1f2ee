"""What would make a grass row pass. Each advice has been calculated."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import Figure, Finding, GrassRow, Mechanism
from steentoets_core.grass.given import THICKEST_CLAY, GrassInput
from steentoets_core.grass.mechanisms.discharge import HARMLESS_DISCHARGE
from steentoets_core.grass.sod import Sod
from workbook_template.catalogue.sheets import GRASS_SHEET
from workbook_template.grass.columns import input_name
from xl_addin.reports import wording
from xl_addin.reports.document import Block, Bullets, Line, Paragraph, Part, Table
from xl_addin.reports.grass import words


class Trials(NamedTuple):
    """The input of a row on sheet Gras, and a way to judge that row with other input."""

    given: GrassInput
    judge: Callable[[GrassInput], GrassRow]


class _Lever(NamedTuple):
    field: str  # of `GrassInput`
    values: Sequence[Any]  # from the least that is asked to the most
    text: str  # with {} for the value


_CLOSED_SOD = _Lever("sod", [Sod.CLOSED], "De zode is gesloten")
_ANSWERS = (
    _Lever("drained", [True], "De drainage in de binnenteen werkt aantoonbaar"),
    _Lever("firm_clay", [True], "De dijk is van stevige klei"),
    _Lever("no_holes", [True], "Gaten door de kleilaag zijn uitgesloten"),
)
_THICKER_CLAY = _Lever(
    "clay_thickness",
    [centimetres / 100 for centimetres in range(1, round(100 * THICKEST_CLAY) + 1)],
    "De kleilaag is {} m dik",
)
_LESS_OVERTOPPING = _Lever(
    "discharge", [HARMLESS_DISCHARGE], "Het overslagdebiet is ten hoogste {} l/s/m"
)


def remedy_part(judged: GrassRow, trials: Trials) -> Iterator[Part]:
    is_fine = Verdict.PASSES, Verdict.NOT_APPLICABLE
    if open_ones := {m: f for m, f in judged.findings.items() if f.verdict not in is_fine}:
        texts: list[str] = []
        lines: list[Line] = []
        for mechanism, finding in open_ones.items():
            tried = (_try(lever, mechanism, trials) for lever in _levers(mechanism, finding))
            found = [line for line in tried if line]
            texts += _advice(mechanism, finding, judged.top, is_helped=bool(found))
            lines += found
        yield Part("Wat is nodig om te voldoen?", [Bullets(texts), *_table(lines)], unbroken=True)


def _advice(mechanism: Mechanism, finding: Finding, top: float, is_helped: bool) -> Iterator[str]:
    holds_from = finding.figures.get(Figure.HOLDS_FROM, math.nan)
    if finding.missing:
        yield f"{mechanism.name}: {finding.reason}"
    elif math.isfinite(holds_from):
        whole = " Dat is dit hele segment." if holds_from >= top else ""
        yield (
            f"{mechanism.name}: Gras houdt vanaf {wording.level(holds_from)}. Tot daar moet met "
            f"deze zode de harde bekleding reiken.{whole}"
        )
    elif not is_helped:
        yield f"{mechanism.name}: Geen van de beproefde wijzigingen op blad {GRASS_SHEET} helpt."


def _table(lines: Sequence[Line]) -> Iterator[Block]:
    if lines:
        yield Table(("Als dit geldt", "Oordeel gras"), lines)
        key = "Elke regel is apart doorgerekend. Vul een waarde alleen in als u haar kunt aantonen."
        yield Paragraph(key, small=True)


def _levers(mechanism: Mechanism, finding: Finding) -> Iterator[_Lever]:
    """While input is missing, only what can spare the user that input is tried."""
    if mechanism is Mechanism.GABI:
        yield from _ANSWERS
        if Figure.TOE in finding.figures:
            toe, crest = (round(100 * finding.figures[f]) for f in (Figure.TOE, Figure.CREST))
            levels = [centimetres / 100 for centimetres in range(crest, toe, -1)]
            text = "Het grondwater bij de binnenteen komt niet boven {} m+NAP"
            yield _Lever("ground_water", levels, text)
    if finding.missing:
        return
    if mechanism in (Mechanism.GEBU, Mechanism.GEKB):
        yield _CLOSED_SOD
    if mechanism is not Mechanism.GEBU:
        yield _THICKER_CLAY
    if mechanism in (Mechanism.GEKB, Mechanism.GABI):
        yield _LESS_OVERTOPPING


def _try(lever: _Lever, mechanism: Mechanism, trials: Trials) -> Line | None:
    """With the first value that passes, if the last one does."""

    def judged(value: object) -> GrassRow:
        change: dict[str, Any] = {lever.field: value}
        return trials.judge(replace(trials.given, **change))

    def passes(value: object) -> bool:
        finding = judged(value).findings.get(mechanism)
        return finding is not None and finding.verdict is Verdict.PASSES

    if not (lever.values and passes(lever.values[-1])):
        return None
    value = lever.values[bisect_left(lever.values, True, key=passes)]
    result = judged(value)
    typed = "ja" if value is True else value if isinstance(value, str) else wording.number(value)
    note = (
        f"Met '{typed}' bij {input_name(lever.field)} op blad {GRASS_SHEET} wordt "
        f"{mechanism.name}: {words.badge(result.findings[mechanism])}."
    )
    return Line([lever.text.format(typed), words.badge(result)], [note])
