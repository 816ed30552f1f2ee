"""Each cross-section's wave tables: the loads of Faalkansgolven, with its own tide."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.method.loads.wave_formulas import entered_period
from steentoets_core.method.profile.segment_types import first_entered
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.probability import MOST_TABLES, one_in
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable
from workbook_template.probability.waves import SHEET, Load
from workbook_template.reading.sheet import SheetInput
from workbook_template.stretch_table import Place

Tables = dict[float, WaveTable]
"""By yearly exceedance probability."""

_ALIKE = 1e-6  # of two bounds


class Found(NamedTuple):
    """Without tables or an error, the cross-section has no loads at all."""

    tables: Tables
    messages: tuple[Message, ...]

    @property
    def has_error(self) -> bool:
        return any(message.severity is Severity.ERROR for message in self.messages)


def find_tables(sheet: SheetInput, settings: Settings, loads: Sequence[Load]) -> list[Found]:
    by_place: defaultdict[Place, list[Load]] = defaultdict(list)
    for load in loads:
        if load.key.place.sheet in ("", sheet.mode.usual.sheet):
            by_place[load.key.place].append(load)
    finder, found = StretchFinder(sheet.waves), []
    for section in sheet.sections:
        start, end = sorted((section.start or 0.0, section.end or 0.0))
        near = [p for p in by_place if p.start - _ALIKE <= end and start <= p.end + _ALIKE]
        around = [p for p in near if p.start - _ALIKE <= start and end <= p.end + _ALIKE]
        across = [p for p in near if p.start + _ALIKE < end and start < p.end - _ALIKE]
        own = [load for place in around for load in by_place[place]]
        partial = [by_place[place][0] for place in across if place not in around]
        messages = (*(m for load in own for m in load.messages), *_conflicts(own, partial))
        tide = finder.find(section.start, section.end)
        tables = {
            # Without a stretch of its own, the usual table makes the engine say so.
            load.key.exceedance: _table(load, tide, section, settings)
            if isinstance(tide, Stretch)
            else sheet.waves
            for load in own
            if load.key.exceedance
        }
        found.append(Found(tables, messages))
    return found


def _conflicts(own: Sequence[Load], partial: Sequence[Load]) -> Iterator[Message]:
    def error(load: Load, text: str) -> Message:
        return Message(Severity.ERROR, f"{load.cell}: {text}")

    first: dict[float, Load] = {}
    for load in own:
        if (chance := load.key.exceedance) and first.setdefault(chance, load) is not load:
            text = f"Ook {first[chance].cell} geeft dit subvak golven bij {one_in(chance)}."
            yield error(load, f"{text} Verwijder een van beide, of verbeter Blad, Van en Tot.")
    if len(first) > MOST_TABLES:
        yield error(own[-1], f"Een vak kan op {SHEET} ten hoogste {MOST_TABLES} kansen hebben.")
    for load in partial:
        yield error(load, "Dit vak omvat maar een deel van het subvak. Pas Van en Tot aan.")


def _table(load: Load, tide: Stretch, section: CrossSection, settings: Settings) -> WaveTable:
    spectral = settings.spectral_period
    normal = first_entered(section.segments, "dike_normal")

    def as_entered(waves: Waves) -> Waves:
        head_on = () if normal is None else [normal] * len(waves.hs)
        periods = [tp and entered_period(tp, spectral=spectral) for tp in waves.period]
        return Waves(waves.hs, periods, waves.direction or head_on)

    columns, blocks, rock = map(as_entered, load.waves.values())
    stretch = replace(
        tide, design_level=load.design_level, columns=columns, blocks=blocks, rock=rock
    )
    return WaveTable(load.levels, [stretch])
