"""A cross-section as grass needs it: the engine's profile, waves and storm, without the stone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.arguments import quantities, require
from steentoets_core.grass.erosion import run_up_damage
from steentoets_core.grass.verdicts import GrassWaves
from steentoets_core.method.loads.boundary import (
    NO_WAVES,
    Boundary,
    RowWaves,
    WaveSheet,
    find_waves,
)
from steentoets_core.method.loads.climate import Climate
from steentoets_core.method.log import Log
from steentoets_core.method.profile.geometry import lay_out
from steentoets_core.method.profile.segment_types import classify_segments, first_entered
from steentoets_core.method.profile.shape import Kind, Shape
from steentoets_core.method.revetment.top_layer_input import identify
from steentoets_core.method.revetment.validation import invalid_values
from steentoets_core.method.rules import Rules
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.waves import WaveTable

# An error in any other input is about stone, and does not keep the grass from being checked.
_KEPT_FIELDS = (
    *("y_left", "z_left", "y_right", "z_right", "bottom", "top", "slope", "width"),
    *("dike_normal", "harbour_dam", "wave_table"),
)
_SECTION_FIELDS = ("number", "start", "end")
_TIDE_FIELDS = ("start", "end", "design_level", "mean_low_water", "mean_high_water", "lake_level")
_SAME_PLACE = 1e-6


class Row(NamedTuple):
    number: int
    shape: Shape
    waves: RowWaves
    log: Log


@dataclass(frozen=True, slots=True)
class Site:
    rows: Sequence[Row]
    outer: Sequence[Shape]
    boundary: Boundary
    own_waves: GrassWaves | None

    @property
    def errors(self) -> tuple[tuple[int, Message], ...]:
        """Each error once, with the first segment that has it."""
        found: dict[Message, int] = {}
        for row in self.rows:
            for message in row.log.messages:
                if message.severity is Severity.ERROR:
                    found.setdefault(message, row.number)
        return tuple((index, message) for message, index in found.items())

    def is_outer(self, row: Row) -> bool:
        """After an error a segment has no kind; it then counts up to the first descent."""
        if row.shape.kind is not Kind.UNKNOWN:
            return row.shape.is_outer
        return all(other.shape.slope >= 0 for other in self.rows[: row.number + 1])

    def name_waves(self, row: Row) -> str:
        if self.own_waves:
            return "Grasgolven"
        tables, heights = dict(enumerate(self.boundary.stretch.tables, 1)), row.waves.climate.hs
        fitting = (
            n for n in (row.waves.table, *tables) if tuple(tables[n].hs[: len(heights)]) == heights
        )
        return f"{self.boundary.rules.wave_sheet}, tabel {next(fitting)}"


def survey(
    source: CrossSection, waves: WaveTable, rules: Rules, own_waves: Sequence[GrassWaves]
) -> Site:
    """Lay out the profile and give each row its waves. What is wrong ends up in `Site.errors`."""
    segments, logs = [_bare(s) for s in source.segments], [Log() for _ in source.segments]
    for segment, log in zip(segments, logs, strict=True):
        log.add(*segment.reader_messages, *invalid_values(segment))
    shapes = [outline.shape() for outline in lay_out(segments, rules, logs)]
    boundary, found = (
        WaveSheet(waves, rules).boundary(source.start, source.end),
        [NO_WAVES] * len(logs),
    )
    try:
        own = _own_waves_at(source, own_waves)
        boundary, found = _find_waves(segments, boundary, own, logs)
    except SteentoetsError as error:
        own = None
        _tell_all(logs, [Message(Severity.ERROR, str(error))])
    crests = [boundary.design_level + each.peak.hs for each in found]
    profile = classify_segments(shapes, segments, crests, rules.edition, logs)
    return Site(list(map(Row, count(), profile.shapes, found, logs)), profile.outer, boundary, own)


def _bare(segment: Segment) -> Segment:
    relevant = (*_KEPT_FIELDS, *_SECTION_FIELDS)
    messages = tuple(message for message in segment.reader_messages if message.field in relevant)
    kept = {name: getattr(segment, name) for name in _KEPT_FIELDS}
    return Segment(top_layer=20, reader_messages=messages, **kept)


def _tell_all(logs: Sequence[Log], messages: Sequence[Message]) -> None:
    for log in logs:
        log.add(*messages)


def _own_waves_at(source: CrossSection, candidates: Sequence[GrassWaves]) -> GrassWaves | None:
    start, end = sorted((source.start or 0.0, source.end or 0.0))
    low, high = start + _SAME_PLACE, end - _SAME_PLACE
    covering = [waves for waves in candidates if waves.start <= low and high <= waves.end]
    overlapping = [waves for waves in candidates if waves.start < high and low < waves.end]
    require(
        len(overlapping) <= min(len(covering), 1),
        "Dit subvak valt maar voor een deel in een vak van blad Grasgolven, of in meer dan één. "
        "Pas daar van en tot aan.",
    )
    return next(iter(covering), None)


def _find_waves(
    segments: Sequence[Segment], boundary: Boundary, own: GrassWaves | None, logs: Sequence[Log]
) -> tuple[Boundary, list[RowWaves]]:
    rules, normal = boundary.rules, first_entered(segments, "dike_normal")
    if not boundary.missing:
        messages = [
            m for m in boundary.stretch.reader_messages if not own or m.field in _TIDE_FIELDS
        ]
        messages += own.reader_messages if own else ()
        problems = [message for message in messages if message.severity is Severity.ERROR]
        _tell_all(logs, problems or messages)
        if problems:
            return boundary, [NO_WAVES] * len(logs)
        if own:
            boundary, waves = _own(boundary, own, normal)
            return boundary, [waves] * len(logs)
        require(
            boundary.levels_ascend, f"De waterstanden op blad {rules.wave_sheet} moeten oplopen."
        )
        _design_level(boundary)
    pairs = zip(segments, logs, strict=True)
    return boundary, [
        find_waves(s, identify(s, rules), boundary, normal, None, log) for s, log in pairs
    ]


def _design_level(boundary: Boundary) -> float:
    """Steentoets reads a blank one as 0, which would pass any grass."""
    if boundary.stretch.design_level is None:
        sheet = boundary.rules.wave_sheet
        raise SteentoetsError(f"Vul op blad {sheet} de maatgevende waterstand van dit subvak in.")
    return boundary.design_level


def _own(boundary: Boundary, own: GrassWaves, normal: float | None) -> tuple[Boundary, RowWaves]:
    """The tide and the lake level remain those of the wave sheet."""
    _check(own)
    peak = _design_level(boundary) if own.design_level is None else own.design_level
    require(
        own.lowest_level is None or own.lowest_level < peak,
        "Op blad Grasgolven moet de waterstand van eens in de tien jaar lager zijn dan die bij de "
        "doorsnede-eis.",
    )
    copies = 2 if len(own.levels) == 1 else 1  # a line needs two points
    climate = Climate(
        levels=tuple(own.levels) * copies,
        hs=tuple(own.hm0) * copies,
        period=tuple(own.period) * copies,
        direction=tuple(own.direction) * copies,
        lowest_waves=(own.hm0[0], own.period[0]),
        design_level=peak,
        minimum_hs=0.01,
        spectral_period=True,
        dike_normal=normal if len(own.direction) else None,
    )
    raised = Boundary(replace(boundary.stretch, design_level=peak), boundary.levels, boundary.rules)
    return raised, RowWaves(0, climate, climate, climate.at(peak))


def _check(own: GrassWaves) -> None:
    ranges = quantities(run_up_damage)
    ranges["water_level"].accept(own.levels)
    ranges["hm0"].accept(own.hm0)
    ranges["period"].accept(own.period)
    length = len(own.levels)
    require(
        len(own.hm0) == len(own.period) == length and len(own.direction) in (0, length),
        "Geef bij elke waterstand van de grasgolven één golfhoogte en één periode, en overal of "
        "nergens een richting.",
    )
    require(np.diff(own.levels) > 0, "De waterstanden van de grasgolven moeten oplopen.")
