"""A cross-section as grass needs it: the engine's profile, waves and storm, without the stone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from steentoets_core.basics.arguments import quantities, require
from steentoets_core.grass.erosion import run_up_damage
from steentoets_core.grass.verdicts import GrassWaves
from steentoets_core.method.loads.boundary import (
    StretchFinder,
    attach_waves,
    levels_ascend,
    table_number,
)
from steentoets_core.method.loads.climate import Climate
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.profile.geometry import lay_out
from steentoets_core.method.profile.segment_types import classify_segments
from steentoets_core.method.profile.shape import Kind
from steentoets_core.method.revetment.top_layer_input import identify_stone
from steentoets_core.method.revetment.validation import invalid_values
from steentoets_core.method.state import Job, Row, Section
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.waves import Stretch

# An error in any other input is about stone, and does not keep the grass from being checked.
_KEPT_FIELDS = (
    *("y_left", "z_left", "y_right", "z_right", "bottom", "top", "slope", "width"),
    *("dike_normal", "harbour_dam", "wave_table"),
)
_SECTION_FIELDS = ("number", "start", "end")
_TIDE_FIELDS = ("start", "end", "design_level", "mean_low_water", "mean_high_water", "lake_level")
_SAME_PLACE = 1e-6


@dataclass(frozen=True, slots=True)
class Site:
    section: Section
    own_waves: GrassWaves | None

    @property
    def errors(self) -> tuple[tuple[int, Message], ...]:
        """Each error once, with the first segment that has it."""
        found: dict[Message, int] = {}
        for row in self.section.rows:
            for message in row.messages:
                if message.severity is Severity.ERROR:
                    found.setdefault(message, row.index)
        return tuple((index, message) for message, index in found.items())

    def is_outer(self, row: Row) -> bool:
        """After an error a segment has no kind; it then counts up to the first descent."""
        if row.shape.kind is not Kind.UNKNOWN:
            return row.shape.is_outer
        return all(other.shape.slope >= 0 for other in self.section.rows[: row.index + 1])

    def name_waves(self, row: Row) -> str:
        if self.own_waves:
            return "Grasgolven"
        job, stretch = row.job, self.section.stretch
        tables, heights = dict(enumerate(stretch.tables, 1)), row.climate.hs
        number = next(
            n
            for n in (table_number(row), *tables)
            if tuple(tables[n].hs[: len(heights)]) == heights
        )
        return f"{job.wave_sheet}, tabel {number}"


def survey(source: CrossSection, job: Job, own_waves: Sequence[GrassWaves]) -> Site:
    """Lay out the profile and give each row its waves. What is wrong ends up in `Site.errors`."""
    section = Section(job, replace(source, segments=[_bare(s) for s in source.segments]))
    for row in section.rows:
        for message in (*row.segment.reader_messages, *invalid_values(row.segment)):
            row.add(message)
        identify_stone(row)
    lay_out(section)
    try:
        own = _own_waves_at(source, own_waves)
        _attach(section, StretchFinder(job.waves).find(source.start, source.end), own)
    except SteentoetsError as error:
        own = None
        _fail(section, [Message(Severity.ERROR, str(error))])
    classify_segments(section)
    return Site(section, own)


def _bare(segment: Segment) -> Segment:
    relevant = (*_KEPT_FIELDS, *_SECTION_FIELDS)
    messages = tuple(message for message in segment.reader_messages if message.field in relevant)
    kept = {name: getattr(segment, name) for name in _KEPT_FIELDS}
    return Segment(top_layer=20, reader_messages=messages, **kept)


def _fail(section: Section, messages: Sequence[Message]) -> None:
    for row in section.rows:
        row.failed = True
        for message in messages:
            row.add(message)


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


def _attach(section: Section, stretch: Stretch | Error, own: GrassWaves | None) -> None:
    if isinstance(stretch, Error):
        attach_waves(section, stretch)
        return
    messages = [m for m in stretch.reader_messages if not own or m.field in _TIDE_FIELDS]
    messages += own.reader_messages if own else ()
    if problems := [message for message in messages if message.severity is Severity.ERROR]:
        _fail(section, problems)
        return
    for row, message in product(section.rows, messages):
        row.add(message)
    if own:
        _attach_own(section, stretch, own)
    else:
        require(
            levels_ascend(section.job.waves),
            f"De waterstanden op blad {section.job.wave_sheet} moeten oplopen.",
        )
        _design_level(section, stretch)
        attach_waves(section, stretch)


def _design_level(section: Section, stretch: Stretch) -> float:
    """Steentoets reads a blank one as 0, which would pass any grass."""
    if stretch.design_level is None:
        sheet = section.job.wave_sheet
        raise SteentoetsError(f"Vul op blad {sheet} de maatgevende waterstand van dit subvak in.")
    return stretch.design_level


def _attach_own(section: Section, stretch: Stretch, own: GrassWaves) -> None:
    """The tide and the lake level remain those of the wave sheet."""
    _check(own)
    peak = _design_level(section, stretch) if own.design_level is None else own.design_level
    require(
        own.lowest_level is None or own.lowest_level < peak,
        "Op blad Grasgolven moet de waterstand van eens in de tien jaar lager zijn dan die bij de "
        "doorsnede-eis.",
    )
    section.stretch, section.design_level = replace(stretch, design_level=peak), peak
    section.storm = Storm(section.stretch, section.job.settings)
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
        dike_normal=section.first_entered("dike_normal") if len(own.direction) else None,
    )
    for row in section.rows:
        row.climate, row.peak_wave = climate, climate.at(peak)


def _check(own: GrassWaves) -> None:
    ranges = quantities(run_up_damage)
    ranges["water_level"].accept(own.levels)
    ranges["hm0"].accept(own.hm0)
    ranges["period"].accept(own.period)
    count = len(own.levels)
    require(
        len(own.hm0) == len(own.period) == count and len(own.direction) in (0, count),
        "Geef bij elke waterstand van de grasgolven één golfhoogte en één periode, en overal of "
        "nergens een richting.",
    )
    require(np.diff(own.levels) > 0, "De waterstanden van de grasgolven moeten oplopen.")
