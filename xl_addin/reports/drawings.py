"""What each figure shows. Package `figures` draws them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from steentoets_core.analysis.tailored.results import History, Snapshot
from steentoets_core.grass.findings import Course
from steentoets_core.model.probability import CurvePoint, Range
from steentoets_core.model.results import Result
from steentoets_core.model.trace import TriedLevel, Uplift
from xl_addin.reports.document import Badge, Drawing, Tone
from xl_addin.reports.mechanisms import final_badge, is_stone, lacks_type

NO_STONE = Badge("geen steenzetting", Tone.NEUTRAL)


class Stroke(NamedTuple):
    """A segment of a cross-section [m, m NAP]."""

    row: int
    y: tuple[float, float]
    z: tuple[float, float]
    badge: Badge


class Band(NamedTuple):
    """A segment as seen from the water."""

    bottom: float
    top: float
    badge: Badge
    flagged: bool = False


class StripColumn(NamedTuple):
    number: float | str | None
    start: float | None
    end: float | None
    design_level: float
    bands: Sequence[Band]


class BetaColumn(NamedTuple):
    number: float | str | None
    start: float | None
    end: float | None
    beta: Range  # infinite on both sides without a result


@dataclass(frozen=True, slots=True)
class ProfileDrawing(Drawing):
    strokes: Sequence[Stroke]
    design_level: float
    daily_level: float  # mean high water, or the level of a lake
    chosen_row: int | None = None
    governing_level: float = math.nan


@dataclass(frozen=True, slots=True)
class StripDrawing(Drawing):
    columns: Sequence[StripColumn]


@dataclass(frozen=True, slots=True)
class StabilityDrawing(Drawing):
    tried: Sequence[TriedLevel]
    governing: TriedLevel
    design_level: float
    extent: tuple[float, float]  # the levels of the segment


@dataclass(frozen=True, slots=True)
class HeadDrawing(Drawing):
    uplift: Uplift


@dataclass(frozen=True, slots=True)
class StormDrawing(Drawing):
    courses: Mapping[str, Course]  # by their text in the legend
    fails_after: float  # [h]; NaN if the sod holds


@dataclass(frozen=True, slots=True)
class BeamHeadsDrawing(Drawing):
    snapshot: Snapshot


@dataclass(frozen=True, slots=True)
class NormalForceDrawing(Drawing):
    snapshot: Snapshot


@dataclass(frozen=True, slots=True)
class UnityDrawing(Drawing):
    history: History


@dataclass(frozen=True, slots=True)
class BetaDrawing(Drawing):
    columns: Sequence[BetaColumn]
    title: str
    kind: str  # per year, or given the load
    target: float  # β; NaN if there is none


@dataclass(frozen=True, slots=True)
class ThicknessDrawing(Drawing):
    points: Sequence[tuple[float, float]]  # a critical thickness, and its β
    thickness: float
    beta: Range
    target: float


@dataclass(frozen=True, slots=True)
class FragilityDrawing(Drawing):
    curves: Mapping[int, Sequence[CurvePoint]]  # by sheet row
    is_yearly: bool


@dataclass(frozen=True, slots=True)
class SharesDrawing(Drawing):
    shares: Mapping[int, Mapping[str, float]]  # by sheet row


def drawn_badge(result: Result) -> Badge:
    """Grass and asphalt have a `?` too, but must not look like stone that lacks a verdict."""
    if result.errors:
        return Badge("fout in de invoer", Tone.UNKNOWN)
    badge = final_badge(result)
    if badge.tone is Tone.RESCUED:
        return Badge(f"{badge} door reststerkte", badge.tone)
    if badge.tone is Tone.UNKNOWN:
        return (
            Badge("geen eindscore", badge.tone)
            if is_stone(result) or lacks_type(result)
            else NO_STONE
        )
    return badge


def strokes(
    rows: Sequence[int], results: Sequence[Result], grass: Mapping[int, Badge]
) -> list[Stroke]:
    """Of the segments whose place could be worked out. `grass` has its verdicts by sheet row."""
    found = []
    for row, result in zip(rows, results, strict=True):
        y_left, y_right, z_left, z_right = ends = [*map(result.number, ("yl", "yr", "zl", "zr"))]
        if all(abs(value) < 1e9 for value in ends):
            badge = grass.get(row) or drawn_badge(result)
            found.append(Stroke(row, (y_left, y_right), (z_left, z_right), badge))
    return found


def shared_number(results: Sequence[Result], name: str) -> float:
    """A quantity of the whole cross-section, which a row with an error lacks."""
    values = (result.number(name) for result in results)
    return next((value for value in values if math.isfinite(value)), math.nan)
