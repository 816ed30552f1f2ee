"""A cross-section as grass needs it: the engine's profile, waves and storm, without the stone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import NamedTuple

from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import BERM_SLOPE, EPS
from steentoets_core.grass.findings import Place
from steentoets_core.grass.loads.own_waves import OwnWaves, climate_of, own_waves_at
from steentoets_core.grass.verdicts import GrassWaves, Zone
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
    *("dike_normal", "harbour_dam", "wave_table", "foreshore_level", "foreshore_slope"),
)
_SECTION_FIELDS = ("number", "start", "end")
_TIDE_FIELDS = ("start", "end", "design_level", "mean_low_water", "mean_high_water", "lake_level")


class Row(NamedTuple):
    number: int
    segment: Segment
    shape: Shape
    waves: RowWaves
    log: Log


class _Water(NamedTuple):
    boundary: Boundary
    waves: list[RowWaves]
    own_climates: Mapping[Zone, Climate] = {}


@dataclass(frozen=True)
class Site:
    rows: Sequence[Row]
    outer: Sequence[Shape]
    boundary: Boundary  # with the peak of the storm for grass as its design level
    norm_level: float | None  # the design level of the wave sheet
    own_waves: OwnWaves | None
    own_climates: Mapping[Zone, Climate]

    @cached_property
    def errors(self) -> tuple[tuple[int, Message], ...]:
        """Each error once, with the first segment that has it."""
        found: dict[Message, int] = {}
        for row in self.rows:
            for message in row.log.messages:
                if message.severity is Severity.ERROR:
                    found.setdefault(message, row.number)
        return tuple((index, message) for message, index in found.items())

    @cached_property
    def shapes(self) -> list[Shape]:
        return [row.shape for row in self.rows]

    @cached_property
    def seaward(self) -> list[Shape]:
        """The shapes from the toe to the top of the dike."""
        top = max(shape.z_right for shape in self.shapes)
        reaching = (n for n, shape in enumerate(self.shapes, 1) if shape.z_right > top - EPS)
        return self.shapes[: next(reaching, len(self.shapes))]

    def place(self, row: Row) -> Place:
        """Not by its kind alone, since Steentoets calls a rising inner berm an outer slope."""
        shape = row.shape
        if shape.kind is Kind.CREST:
            return Place.CREST
        if row.number < len(self.seaward) and not (row.number == 0 and shape.slope < 0):
            return Place.OUTER_SLOPE if abs(shape.slope) > BERM_SLOPE else Place.OUTER_BERM
        return Place.INNER_SLOPE if shape.slope < -BERM_SLOPE else Place.INNER_BERM

    def climate(self, row: Row, zone: Zone) -> Climate:
        return self.own_climates.get(zone, row.waves.climate)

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
    # The grass rules are of no edition, so they keep the lake level that edition 2010 lacks.
    rules = replace(rules, edition=replace(rules.edition, has_lake_level=True))
    segments, logs = [_bare(s) for s in source.segments], [Log() for _ in source.segments]
    for segment, log in zip(segments, logs, strict=True):
        log.add(*segment.reader_messages, *invalid_values(segment))
    shapes = [outline.shape() for outline in lay_out(segments, rules, logs)]
    of_stone = WaveSheet(waves, rules).boundary(source.start, source.end)
    try:
        own = own_waves_at(source, own_waves)
        boundary, found, climates = _find_waves(segments, of_stone, own, logs)
    except SteentoetsError as error:
        own, boundary, found, climates = None, of_stone, [NO_WAVES] * len(logs), {}
        _tell_all(logs, [Message(Severity.ERROR, str(error))])
    crests = [boundary.design_level + each.peak.hs for each in found]
    profile = classify_segments(shapes, segments, crests, rules.edition, logs)
    rows = list(map(Row, count(), source.segments, profile.shapes, found, logs))
    return Site(rows, profile.outer, boundary, of_stone.stretch.design_level, own, climates)


def _bare(segment: Segment) -> Segment:
    relevant = (*_KEPT_FIELDS, *_SECTION_FIELDS)
    messages = tuple(message for message in segment.reader_messages if message.field in relevant)
    kept = {name: getattr(segment, name) for name in _KEPT_FIELDS}
    return Segment(top_layer=20, reader_messages=messages, **kept)


def _tell_all(logs: Sequence[Log], messages: Sequence[Message]) -> None:
    for log in logs:
        log.add(*messages)


def _find_waves(
    segments: Sequence[Segment], boundary: Boundary, own: OwnWaves | None, logs: Sequence[Log]
) -> _Water:
    rules, normal = boundary.rules, first_entered(segments, "dike_normal")
    if not boundary.missing:
        messages = [
            m for m in boundary.stretch.reader_messages if not own or m.field in _TIDE_FIELDS
        ]
        messages += own.reader_messages if own else ()
        problems = [message for message in messages if message.severity is Severity.ERROR]
        _tell_all(logs, problems or messages)
        if problems:
            return _Water(boundary, [NO_WAVES] * len(logs))
        if own:
            return _own(boundary, own, normal, len(logs))
        require(
            boundary.levels_ascend, f"De waterstanden op blad {rules.wave_sheet} moeten oplopen."
        )
        _design_level(boundary)
    pairs = zip(segments, logs, strict=True)
    found = [find_waves(s, identify(s, rules), boundary, normal, None, log) for s, log in pairs]
    return _Water(boundary, found)


def _design_level(boundary: Boundary) -> float:
    """Steentoets reads a blank one as 0, which would pass any grass."""
    if boundary.stretch.design_level is None:
        sheet = boundary.rules.wave_sheet
        raise SteentoetsError(f"Vul op blad {sheet} de maatgevende waterstand van dit subvak in.")
    return boundary.design_level


def _own(boundary: Boundary, own: OwnWaves, normal: float | None, rows: int) -> _Water:
    """The tide and the lake level remain those of the wave sheet."""
    peak = _design_level(boundary) if own.design_level is None else own.design_level
    climates = {zone: climate_of(own.of(zone), peak, normal) for zone in Zone}
    require(
        own.lowest_level is None or own.lowest_level < peak,
        "Op blad Grasgolven moet de waterstand van eens in de tien jaar lager zijn dan die bij de "
        "doorsnede-eis.",
    )
    raised = Boundary(replace(boundary.stretch, design_level=peak), boundary.levels, boundary.rules)
    impact = climates[Zone.IMPACT]
    return _Water(raised, [RowWaves(0, impact, impact, impact.at(peak))] * rows, climates)
