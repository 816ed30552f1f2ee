"""Grass in the report: every row with its mechanisms, and the messages that rows share."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import Caveat, Figure, GrassRow, Mechanism
from steentoets_core.grass.sod import Sod
from steentoets_core.grass.verdicts import WAVES_NOTICE
from workbook_template.catalogue.sheets import GRASS_SHEET
from workbook_template.grass.columns import input_name
from workbook_template.writing.messages import row_list
from xl_addin.reports import wording
from xl_addin.reports.document import (
    Block,
    Bullets,
    Cell,
    Line,
    Paragraph,
    Part,
    Table,
)
from xl_addin.reports.grass import words


class _Side(NamedTuple):
    title: str
    is_outer: bool
    mechanisms: tuple[Mechanism, Mechanism]
    figures: Mapping[Figure, str]  # with their headings
    key: str


_SIDES = (
    _Side(
        "Buitentalud",
        True,
        (Mechanism.GEBU, Mechanism.GABU),
        {
            Figure.IMPACT: "Golfklap\nschade",
            Figure.RAYLEIGH: "Oploop\nRayleigh",
            Figure.BM_GRAS: "Oploop\nBM Gras",
            Figure.FAILS_AFTER: "Bezwijkt na\nuur",
            Figure.HOLDS_FROM: "Houdt vanaf\nm+NAP",
        },
        "De schade door golfoploop is op twee manieren berekend; de grootste telt. 'Houdt vanaf' "
        "is het laagste niveau waarop deze zode het zou houden: tot daar moet de harde bekleding "
        "reiken.",
    ),
    _Side(
        "Kruin en binnentalud",
        False,
        (Mechanism.GEKB, Mechanism.GABI),
        {
            Figure.DISCHARGE: "Overslag\nl/s/m",
            Figure.CHANCE: "Kans op falen\nbij dit debiet",
            Figure.DAMAGE: "Schade\n-",
            Figure.FAILS_AFTER: "Bezwijkt na\nuur",
            Figure.GROUND_WATER: "Grondwater\nm+NAP",
            Figure.SAFETY: "Veiligheid\nGABI",
        },
        f"{words.CHANCE_KEY} De veiligheidsfactor van GABI moet 1 halen.",
    ),
)


def findings(judged: GrassRow) -> list[str]:
    """What stands under a row in the table of its cross-section."""
    if judged.errors:
        return [f"Gras: {note}" for note in judged.notes]
    verdicts = "; ".join(f"{m.name}: {words.badge(f)}" for m, f in judged.findings.items())
    is_plain = judged.verdict in (Verdict.PASSES, Verdict.NOT_APPLICABLE)
    waits = " Wacht op grondgegevens." if judged.missing else ""
    return [
        *([] if is_plain else [f"{verdicts.removesuffix('.')}.{waits}"]),
        *words.remarks(judged),
    ]


def grass_blocks(grass: Mapping[int, GrassRow], labels: Mapping[int, str]) -> Iterator[Block]:
    yield Paragraph(WAVES_NOTICE)
    key = "Het slechtste mechanisme geeft het oordeel. De zode bezwijkt bij een schade van 1."
    yield Paragraph(f"{key} Uren tellen vanaf het begin van de storm.")
    for side in _SIDES:
        if rows := {r: each for r, each in grass.items() if each.place.is_outer is side.is_outer}:
            yield Part(side.title, list(_side_blocks(side, rows, labels)), unbroken=len(rows) < 15)


def _side_blocks(
    side: _Side, grass: Mapping[int, GrassRow], labels: Mapping[int, str]
) -> Iterator[Block]:
    names = wording.listed(f"{each.name} is {each}" for each in side.mechanisms)
    yield Paragraph(f"{names}. {side.key}", small=True)
    filled = {f: text for f, text in side.figures.items() if _is_filled(f, grass)}
    side = side._replace(figures=filled)  # the verdicts need the room
    headings = ["Rij", "Vlak", "Onder\nm+NAP", "Boven\nm+NAP", "Zode", *side.figures.values()]
    lines = [_line(side, row, labels[row], judged) for row, judged in grass.items()]
    yield Table([*headings, *(each.name for each in side.mechanisms)], lines)
    yield Bullets(_grouped_messages(grass), small=True)


def _is_filled(figure: Figure, grass: Mapping[int, GrassRow]) -> bool:
    return any(not math.isnan(judged.figure(figure)) for judged in grass.values())


def _grouped_messages(grass: Mapping[int, GrassRow]) -> list[str]:
    """Each text once, and each list of rows once."""
    rows: dict[str, list[int]] = {}
    for row, judged in grass.items():
        for text in _messages(judged):
            rows.setdefault(text, []).append(row)
    texts: dict[str, list[str]] = {}
    for text, numbers in sorted(rows.items(), key=lambda item: len(item[1]) < len(grass)):
        is_all = len(numbers) == len(grass) > 1
        texts.setdefault("Elke rij" if is_all else f"Rij {row_list(numbers)}", []).append(text)
    return [f"{which}: {' '.join(shared)}" for which, shared in texts.items()]


def _line(side: _Side, row: int, label: str, judged: GrassRow) -> Line:
    cells: list[Cell] = [str(row), label, *map(wording.number, (judged.bottom, judged.top))]
    cells += [_sod(judged), *(words.shown(each, judged.figure(each)) for each in side.figures)]
    if judged.errors:
        return Line([*cells, words.badge(judged), ""])
    found = (judged.findings.get(mechanism) for mechanism in side.mechanisms)
    return Line([*cells, *(words.badge(each) if each else wording.NO_VALUE for each in found)])


def _sod(judged: GrassRow) -> str:
    """A closed sod may be a blank, so it is shown only where it was used."""
    is_used = not all(math.isnan(judged.figure(f)) for f in (Figure.DAMAGE, Figure.HOLDS_FROM))
    return judged.sod if judged.sod and (is_used or judged.sod != Sod.CLOSED) else wording.NO_VALUE


_CAVEATS = {caveat.text: words.caveat_text(caveat) for caveat in Caveat}


def _messages(judged: GrassRow) -> Iterator[str]:
    """Missing input is named by its column: by its cells no two rows would share a line."""
    waiting = {
        mechanism: replace(finding, reason=_request(finding.missing))
        for mechanism, finding in judged.findings.items()
        if finding.missing
    }
    for text in replace(judged, findings={**judged.findings, **waiting}).messages:
        yield _CAVEATS.get(text, text)
    if judged.waves:
        yield f"De golven komen van {judged.waves}."


def _request(keys: Sequence[str]) -> str:
    return f"Vul op blad {GRASS_SHEET} in: {', '.join(map(input_name, keys))}."
