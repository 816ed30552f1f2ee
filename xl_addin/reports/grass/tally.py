"""The count of the verdicts on grass, for the first page and the status bar."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from steentoets_core.grass.findings import GrassRow
from workbook_template.catalogue.sheets import GRASS_SHEET
from workbook_template.writing.messages import row_list
from xl_addin.reports.document import (
    Alerts,
    Block,
    GrassBadge,
    Line,
    Paragraph,
    Table,
    Tone,
)
from xl_addin.reports.grass import words
from xl_addin.reports.grass.words import Grass
from xl_addin.reports.summary import counted

_MOST_SPANS = 12  # of rows, on the first page


def tally(grass: Grass, stale: Sequence[int]) -> Iterator[Block]:
    """`stale` are the rows for which sheet Gras shows another verdict."""
    if isinstance(grass, str):
        yield Alerts([grass])
    elif grass:
        lines = [_count(grass, badge, rows) for badge, rows in _by_badge(grass).items()]
        yield Table((words.TITLE, "Regels", "Met 'Let op'"), lines, wide=False)
        yield Paragraph(" ".join(_tally_key(grass)))
        yield Alerts([_stale(stale)] if stale else [])


def tally_line(grass: Grass) -> str:
    """For a status bar; empty without grass."""
    if isinstance(grass, str):
        return grass
    counts = ", ".join(f"{len(rows)} × {badge}" for badge, rows in _by_badge(grass).items())
    return counts and f"Gras: {counts}."


def _by_badge(grass: Mapping[int, GrassRow]) -> dict[GrassBadge, list[int]]:
    rows: dict[GrassBadge, list[int]] = {}
    for row, judged in grass.items():
        rows.setdefault(words.badge(judged), []).append(row)
    order = sorted(rows, key=lambda b: (list(Tone).index(b.tone), b.is_indication, b.marks))
    return {badge: rows[badge] for badge in order}


def _count(grass: Mapping[int, GrassRow], badge: GrassBadge, rows: Sequence[int]) -> Line:
    remarked = sum(bool(words.remarks(grass[row])) for row in rows)
    which = [f"Rij {row_list(rows, _MOST_SPANS)}."] * (badge.tone in (Tone.FAILS, Tone.DOUBT))
    return Line([badge, str(len(rows)), str(remarked or "")], which)


def _tally_key(grass: Mapping[int, GrassRow]) -> Iterator[str]:
    yield "De oordelen over gras tellen niet mee in de eindscores. Ze staan ook achterin."
    if any(judged.is_indication for judged in grass.values()):
        yield "Een indicatie rust op een aanname, of op andere belasting dan is voorgeschreven."
    if waiting := sum(bool(judged.missing) for judged in grass.values()):
        rows = counted(waiting, "regel wacht", "regels wachten")
        yield f"{rows} op grondgegevens op blad {GRASS_SHEET}."


def _stale(rows: Sequence[int]) -> str:
    return (
        f"Het gras is opnieuw berekend. Op blad {GRASS_SHEET} staat bij "
        f"{counted(len(rows), 'regel', 'regels')} nog een ander oordeel, van andere invoer."
    )
