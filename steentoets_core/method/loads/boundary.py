"""Finding a cross-section's row of the wave sheet, and each segment's table. Section 4.11."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from steentoets_core.basics.numerics import EPS, NAN, single
from steentoets_core.method.loads.climate import (
    ANGLE_MARGIN,
    LONGEST_PERIOD,
    Climate,
    Wave,
    sector_middle,
)
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.loads.wave_formulas import wave_steepness
from steentoets_core.method.log import Log
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.materials import Material
from steentoets_core.model.segments import Segment
from steentoets_core.model.waves import Stretch, Waves, WaveTable

Series = tuple[float, ...]
_water = attrgetter("design_level", "mean_low_water", "mean_high_water", "lake_level")


class StretchFinder:
    """Looks up stretches by their bounds, in single precision as the original does."""

    def __init__(self, waves: WaveTable) -> None:
        self._stretches = waves.stretches
        self._starts = _bounds([stretch.start for stretch in waves.stretches])
        self._ends = _bounds([stretch.end for stretch in waves.stretches])

    def find(self, start: float | None, end: float | None) -> Stretch | Error:
        start, end = single(start or 0.0), single(end or 0.0)
        begins = bisect_right(self._starts, (start, math.inf)) - 1
        ends = bisect_left(self._ends, (end, -1))
        if begins < 0 or ends == len(self._ends) or start != start or end != end:
            return Error.NO_STRETCH
        if self._starts[begins][1] != self._ends[ends][1]:
            return Error.TWO_STRETCHES
        return self._stretches[self._starts[begins][1]]


def _bounds(values: Sequence[float | None]) -> list[tuple[float, int]]:
    """Each bound in ascending order, with the first row that has it."""
    numbered = reversed(list(enumerate(values)))
    return sorted({single(v): row for row, v in numbered if v is not None and v == v}.items())


class _Table(NamedTuple):
    climate: Climate
    search_climate: Climate
    substituted: bool  # another table stood in


@dataclass(frozen=True, eq=False)
class Boundary:
    """The water levels, the storm and the wave tables of one stretch."""

    stretch: Stretch
    levels: Sequence[float | None]
    rules: Rules
    missing: Error | None = None  # why a cross-section has no stretch
    _tables: dict[tuple[int, float | None, bool], _Table | None] = field(default_factory=dict)

    @cached_property
    def design_level(self) -> float:
        """Quirk: a blank one counts as 0. The audit points that out."""
        return NAN if self.missing else self.stretch.design_level or 0.0

    @cached_property
    def high_water(self) -> float:
        """The daily level [m NAP]: GHW, or that of a lake."""
        if self.rules.settings.area.is_lake and self.rules.edition.has_lake_level:
            return self.stretch.lake_level or 0.0
        return NAN if self.stretch.mean_high_water is None else self.stretch.mean_high_water

    @cached_property
    def storm(self) -> Storm:
        return Storm(self.stretch, self.rules.settings, self.rules.edition)

    @cached_property
    def used_levels(self) -> Series:
        """In 2010 the fourth is the last, and a 0 there is a blank."""
        levels = _filled(self.levels)
        return levels[:3] if self.rules.edition.four_wave_levels and levels[3:] == (0,) else levels

    @cached_property
    def levels_ascend(self) -> bool:
        """The original checks the first four levels only; beyond a dip no reading is sound."""
        return all(low <= high for low, high in pairwise(self.used_levels[:4]))

    @cached_property
    def has_only_numbers(self) -> bool:
        """A workbook's reader sees to this, but a program may hand over NaN or text."""
        stretch = self.stretch
        values = [*self.levels, stretch.design_level, stretch.lake_level, stretch.current]
        values += stretch.mean_low_water, stretch.mean_high_water, stretch.minimum_hs
        for table in stretch.tables:
            values += (*table.hs, *table.period, *table.direction)
            values += table.sector_start, table.sector_end
        return all(is_number(value) for value in values if value is not None)

    def with_stretch(self, stretch: Stretch) -> "Boundary":
        """Other waves on the same water share its storm."""
        other = Boundary(stretch, self.levels, self.rules)
        if not self.missing and _water(stretch) == _water(self.stretch):
            vars(other)["storm"] = self.storm
        return other

    def table(self, number: int, dike_normal: float | None, first_only: bool) -> _Table | None:
        key = number, dike_normal, first_only
        if key not in self._tables:
            self._tables[key] = _read_table(self, *key)
        return self._tables[key]


def is_number(value: float) -> bool:
    try:
        return math.isfinite(value)
    except TypeError:
        return False


class WaveSheet:
    """Gives the cross-sections of a stretch one `Boundary`, so that each wave is read once."""

    def __init__(self, waves: WaveTable, rules: Rules) -> None:
        self._levels, self._rules, self._finder = waves.levels, rules, StretchFinder(waves)
        self._known: dict[int, Boundary] = {}

    def boundary(self, start: float | None, end: float | None) -> Boundary:
        found = self._finder.find(start, end)
        if isinstance(found, Error):
            return Boundary(Stretch(), self._levels, self._rules, missing=found)
        if id(found) not in self._known:
            self._known[id(found)] = Boundary(found, self._levels, self._rules)
        return self._known[id(found)]


class RowWaves(NamedTuple):
    table: int
    climate: Climate
    search_climate: Climate  # the same, unless the table is partly filled
    peak: Wave  # at the design level, without design factors
    wave_count: float = NAN  # Itereer Hs prescribes one


_NO_CLIMATE = Climate(levels=(), hs=(), period=(), lowest_waves=(NAN, NAN), design_level=NAN)
NO_WAVES = RowWaves(0, _NO_CLIMATE, _NO_CLIMATE, Wave(NAN, NAN, NAN))


def find_waves(
    segment: Segment,
    material: Material,
    boundary: Boundary,
    dike_normal: float | None,
    trial_hs: float | None,
    log: Log,
    first_only: bool = False,
) -> RowWaves:
    """With `trial_hs` [m] the waves have that height at every level. Section 9.1.

    With `first_only` they are those of the table's first level.
    """
    rules = boundary.rules
    if boundary.missing:
        log.report(boundary.missing, sheet=rules.wave_sheet)
    if log.failed:
        return NO_WAVES
    number = _table_number(segment, material, boundary)
    table = boundary.table(number, dike_normal, first_only)
    if table is None:
        log.report(Error.TOO_FEW_WAVES, table=str(number), sheet=rules.wave_sheet)
        return NO_WAVES
    climate, searched, count = table.climate, table.search_climate, NAN
    if table.substituted and material.calculable:
        log.report(Caution.OTHER_WAVE_TABLE)
    if material.calculable and trial_hs is None:
        _compare_with_entered(boundary, number, table.climate, first_only, log)
    if trial_hs is not None:
        climate = searched = _steady_waves(climate, trial_hs, segment.iteration_steepness or NAN)
        count = round(segment.iteration_wave_count or 0)
    checked_waves(climate, boundary.design_level, rules, log)
    return RowWaves(number, climate, searched, climate.at(boundary.design_level), count)


def _compare_with_entered(
    boundary: Boundary, number: int, climate: Climate, first_only: bool, log: Log
) -> None:
    """Where the wave sheet holds other input than edition 2010 asks for."""
    rules, entered = boundary.rules, boundary.stretch.tables[number - 1]
    is_oblique = climate.dike_normal is not None and climate.direction
    if rules.edition.wave_sectors and is_oblique and entered.sector_start is None:
        log.report(Caution.DIRECTION_FOR_SECTOR, table=str(number), sheet=rules.wave_sheet)
    if first_only:
        log.note("Alleen rond het toetspeil, met de golven van de eerste waterstand")
        if any(
            max(_filled(series)) > _filled(series)[0] for series in (entered.hs, entered.period)
        ):
            log.report(Remark.FIRST_WAVES_ONLY, sheet=rules.wave_sheet)
    elif rules.edition.four_wave_levels and len(climate.hs) > 4:
        log.report(Remark.MORE_THAN_FOUR_LEVELS, count=str(len(climate.hs)), sheet=rules.wave_sheet)


def _table_number(segment: Segment, material: Material, boundary: Boundary) -> int:
    """The table of the row's type. Up to 2015 the row names one, and a blank is 1 (Tabel 4.2)."""
    of_type = material.wave_table if material.calculable else 2
    if not boundary.rules.edition.wave_table_per_row:
        return of_type
    if segment.wave_table:
        return int(segment.wave_table)
    # Grass and asphalt keep the waves that the other editions give them, if those are there.
    choices = (1, of_type) if material.calculable else (of_type, 1)
    tables = boundary.stretch.tables
    return next((number for number in choices if len(_filled(tables[number - 1].hs)) >= 3), 1)


def _read_table(
    boundary: Boundary, number: int, normal: float | None, first_only: bool
) -> _Table | None:
    rules, stretch, levels = boundary.rules, boundary.stretch, boundary.used_levels
    own, half_sector, sectors = stretch.tables[number - 1], 0.0, rules.edition.wave_sectors
    if first_only:
        levels, own = (0.0, 1.0, 2.0), _first_waves(own)
    if sectors:
        own, half_sector = _with_sector(own)
    candidates = (own, *stretch.tables) if rules.edition.substitutes_wave_table else (own,)

    def first_usable(name: str) -> Series:
        series = (_filled(getattr(table, name))[: len(levels)] for table in candidates)
        return next((values for values in series if len(values) >= 3), ())

    taken = hs, period, direction = tuple(map(first_usable, ("hs", "period", "direction")))
    if not hs or not period:
        return None
    searched = climate = Climate(
        levels=levels,
        hs=hs,
        period=period,
        direction=direction,
        lowest_waves=(_padded(own.hs, 1)[0], _padded(own.period, 1)[0]),
        design_level=boundary.design_level,
        minimum_hs=max(stretch.minimum_hs or 0.0, 0.0) or 0.1,
        spectral_period=rules.settings.spectral_period,
        dike_normal=normal,
        half_sector=half_sector,
        least_margin=ANGLE_MARGIN if rules.switches.shallow_foreshores or not sectors else 0.0,
    )
    # Quirk: the search takes the table that has the heights, and reads its other blanks as 0.
    source = next(table for table in candidates if len(_filled(table.hs)) >= 3)
    periods = _padded(source.period, len(hs))
    directions = direction if normal is None else _padded(source.direction, len(hs))
    lowest = hs[0], periods[0]
    if (periods, directions, lowest) != (period, direction, climate.lowest_waves):
        searched = replace(climate, period=periods, direction=directions, lowest_waves=lowest)
    needed = (own.hs, own.period) if normal is None else (own.hs, own.period, own.direction)
    substituted = any(len(_filled(a)) < 3 and b for a, b in zip(needed, taken, strict=False))
    return _Table(climate, searched, substituted)


def _first_waves(table: Waves) -> Waves:
    """Those of the first level, at three. A height or period of 0 counts as missing."""
    hs, period = (tuple(filter(None, series[:1])) * 3 for series in (table.hs, table.period))
    return replace(table, hs=hs, period=period, direction=tuple(table.direction[:1]) * 3)


def _with_sector(table: Waves) -> tuple[Waves, float]:
    """With the middle of its sector as the direction, and the half width. Half a sector is none."""
    start, end = table.sector_start, table.sector_end
    if start is None or end is None:
        return table if start is end else replace(table, direction=()), 0.0
    middle, half = sector_middle(start, end)
    return replace(table, direction=[middle] * len(_filled(table.hs))), half


def _filled(series: Sequence[float | None]) -> Series:
    """The values before the first blank."""
    values: list[Any] = [*series, None]
    return tuple(values[: values.index(None)])


def _padded(series: Sequence[float | None], count: int) -> Series:
    return tuple(value or 0.0 for value in [*series, *[None] * count][:count])


def _steady_waves(climate: Climate, hs: float, steepness: float) -> Climate:
    tp = min(LONGEST_PERIOD, math.sqrt(hs / (1.56 * steepness)))
    return replace(climate, hs=(hs,) * 3, period=(tp,) * 3, minimum_hs=0, spectral_period=False)


def design_waves(climate: Climate, level: float, rules: Rules, log: Log) -> Wave:
    """The waves at `level` with their design factors. Warns if they are too high. Section 4.9."""
    wave = climate.at(level).factored(rules.factors)
    height = max(climate.table_height(level), wave.hs)
    if height > 4 + EPS:
        log.report(Caution.HIGH_WAVES, hs=height)
    return wave


def checked_waves(climate: Climate, level: float, rules: Rules, log: Log) -> Wave:
    """As `design_waves`, with a warning about their period too."""
    wave = design_waves(climate, level, rules, log)
    if not wave.tp:
        log.report(Caution.NO_PERIOD)
    elif wave_steepness(wave.hs, wave.tp) > 0.08:
        log.report(Caution.STEEP_WAVES)
    return wave
