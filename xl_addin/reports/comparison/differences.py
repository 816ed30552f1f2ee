"""Pairing the rows of two sides, and finding what differs in each pair."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields
from enum import Enum
from typing import NamedTuple

from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.model.editions import find_edition
from steentoets_core.model.results import Score
from steentoets_core.model.segments import Segment
from steentoets_core.model.settings import Settings
from workbook_template.grass.matching import Identity, match
from xl_addin.reports.comparison.sides import Entry, Shown, Side
from xl_addin.reports.comparison.steps import FINAL_SCORE, STEP_OF, THICKNESSES
from xl_addin.reports.mechanisms import all_mechanisms

RELATIVE, ABSOLUTE = 1e-6, 1e-7  # within either, two numbers agree

VERDICTS = (FINAL_SCORE, *(mechanism.column for mechanism in all_mechanisms(design=False)))
_MEANINGS = {
    **{score.value: "voldoet" for score in Score if score.passes},
    **{score.value: "voldoet niet" for score in Score if score.fails},
    **dict.fromkeys(("voldoet", "stabiel"), "voldoet"),
    **dict.fromkeys(("toets op maat", "niet stabiel", "verder beoordelen"), "voldoet niet"),
}
_NAMED_SCORES = (*VERDICTS, "eindoordeel_steentoets")
_NO_INPUT = ("name", "label", "reader_messages")


class Kind(Enum):
    """How much a row differs. It counts under the first that applies."""

    FINAL = "Andere eindscore"
    MECHANISM = "Zelfde eindscore, andere score voor een mechanisme"
    THICKNESS = "Zelfde scores, andere dikte"
    DETAIL = "Alleen andere tussenwaarden of meldingen"
    SAME = "In alle kolommen gelijk"


@dataclass(frozen=True, slots=True)
class Pair:
    left: Entry
    right: Entry
    keys: list[str]  # those that differ, in the order of the calculation
    inputs: list[str]  # the fields of `Segment` that differ
    other_waves: bool

    @property
    def kind(self) -> Kind:
        groups = ((FINAL_SCORE,), VERDICTS, THICKNESSES, self.keys)
        found = (kind for kind, keys in zip(Kind, groups, strict=False) if {*keys} & {*self.keys})
        return next(found, Kind.SAME)


class Differences(NamedTuple):
    left: Side
    right: Side
    pairs: list[Pair]
    only_left: list[Entry]
    only_right: list[Entry]


def find_differences(left: Side, right: Side) -> Differences:
    """Rows of the left side without results are left out: there is nothing to compare."""
    renamed = _score_words(left.settings) != _score_words(right.settings)
    finders = StretchFinder(left.sheet.waves), StretchFinder(right.sheet.waves)
    other_levels = left.sheet.waves.levels != right.sheet.waves.levels
    partners, pairs = _partners(left, right), []
    for new, old in sorted(partners.items()):
        a, b = left.entries[old], right.entries[new]
        if a.has_results:
            ours, theirs = (
                finder.find(entry.section.start, entry.section.end)
                for finder, entry in zip(finders, (a, b), strict=True)
            )
            keys, inputs = list(_differing(a, b, renamed)), _other_inputs(a.segment, b.segment)
            pairs.append(Pair(a, b, keys, inputs, other_levels or ours != theirs))
    taken = set(partners.values())
    only_left = [entry for index, entry in enumerate(left.entries) if index not in taken]
    only_right = [entry for index, entry in enumerate(right.entries) if index not in partners]
    return Differences(left, right, pairs, only_left, only_right)


def agree(a: Shown, b: Shown) -> bool:
    """
    >>> agree(1.0, 1.0000009), agree(1.0, 1.000002), agree(0.0, "")
    (True, False, False)
    """
    if isinstance(a, str) or isinstance(b, str):
        return a == b
    return math.isclose(a, b, rel_tol=RELATIVE, abs_tol=ABSOLUTE)


def _score_words(settings: Settings) -> str:
    edition = find_edition(settings.edition)
    return edition.score_names if settings.switches.under(edition).wti_score_names else ""


def _differing(a: Entry, b: Entry, renamed: bool) -> Iterator[str]:
    for key in STEP_OF:
        if key in a.values and key in b.values:
            first, second = a.values[key], b.values[key]
            if renamed and key in _NAMED_SCORES:  # Voldoet and Stabiel are one verdict
                first, second = (_MEANINGS.get(t := str(v).lower(), t) for v in (first, second))
            if not agree(first, second):
                yield key


def _other_inputs(a: Segment, b: Segment) -> list[str]:
    if a == b:
        return []
    names = (field.name for field in fields(Segment) if field.name not in _NO_INPUT)
    return [name for name in names if getattr(a, name) != getattr(b, name)]


def _partners(left: Side, right: Side) -> dict[int, int]:
    """By index on the right, the index on the left. Rows may have been inserted or removed."""
    if left.sheet.rows == right.sheet.rows and left.sheet.sections == right.sheet.sections:
        return {index: index for index in range(len(left.entries))}
    return match(*([_identity(entry) for entry in side.entries] for side in (left, right)))


def _identity(entry: Entry) -> Identity:
    section, segment = entry.section, entry.segment
    bottom, top = (
        round(level, 6) if isinstance(level := entry.values.get(key), float) else None
        for key in ("zo", "zb")
    )
    return Identity("", section.number, section.start, section.end, segment.label, bottom, top)
