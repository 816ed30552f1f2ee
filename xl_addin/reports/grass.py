"""The verdicts on grass, always marked as a check apart from Steentoets."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import Figure, GrassRow
from steentoets_core.grass.verdicts import WAVES_NOTICE
from xl_addin.reports import wording
from xl_addin.reports.document import Badge, Block, Bullets, Line, Paragraph, Table, Tone
from xl_addin.reports.messages import grouped

TITLE = "Gras op het buitentalud (aparte controle)"

Grass = Mapping[int, GrassRow] | str
"""The verdicts by sheet row, or why there are none."""

_TONES = {
    Verdict.PASSES: Tone.PASSES,
    Verdict.FAILS: Tone.FAILS,
    Verdict.TAILORED: Tone.DOUBT,
    Verdict.NOT_APPLICABLE: Tone.NEUTRAL,
    Verdict.UNKNOWN: Tone.UNKNOWN,
}
_HEADINGS = (
    *(
        "Rij",
        "Vlak",
        "Onder\nm+NAP",
        "Boven\nm+NAP",
        "Zode",
        "Zone",
        "Maatgevend\nm+NAP",
        "Schade\n-",
    ),
    *("Houdt vanaf\nm+NAP", "Golven", "Oordeel gras"),
)


def grass_blocks(verdicts: Mapping[int, GrassRow], labels: Mapping[int, str]) -> list[Block]:
    lines = [_line(row, labels[row], result) for row, result in verdicts.items()]
    notes = grouped((row, note) for row, result in verdicts.items() for note in result.messages)
    key = (
        "De zode bezwijkt bij een schade van 1. 'Houdt vanaf' is het laagste niveau waarop deze "
        "zode het zou houden: tot daar moet de harde bekleding reiken."
    )
    return [
        Paragraph(WAVES_NOTICE),
        Table(_HEADINGS, lines),
        Paragraph(key, small=True),
        Bullets(notes, small=True),
    ]


def grass_tally(verdicts: Grass) -> Iterator[Paragraph]:
    if verdicts and not isinstance(verdicts, str):
        counts = Counter(result.verdict for result in verdicts.values())
        tally = ", ".join(
            f"{counts[verdict]} × {verdict}" for verdict in Verdict if counts[verdict]
        )
        yield Paragraph(f"{TITLE}: {tally}. Die oordelen staan achterin, en tellen hier niet mee.")


def _line(row: int, label: str, result: GrassRow) -> Line:
    level, found, holds_from = map(result.figure, (Figure.LEVEL, Figure.DAMAGE, Figure.HOLDS_FROM))
    damage = "> 99" if found > 99 else wording.number(found)
    if math.isclose(found, 1, abs_tol=0.005):
        damage = wording.ratio(found)
    return Line(
        [
            *(str(row), label, wording.number(result.bottom), wording.number(result.top)),
            *(result.sod or wording.NO_VALUE, result.zone or wording.NO_VALUE),
            *(wording.number(level), damage, wording.number(holds_from)),
            *(result.waves or wording.NO_VALUE, Badge(result.label, _TONES[result.verdict])),
        ]
    )
