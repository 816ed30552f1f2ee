"""Finding a cross-section's row of the wave sheet, and each segment's table. Section 4.11."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from steentoets_core.basics.numerics import EPS, NAN, single
from steentoets_core.method.loads.climate import LONGEST_PERIOD, Climate, Wave
from steentoets_core.method.loads.storm import Storm
from steentoets_core.method.loads.wave_formulas import wave_steepness
from steentoets_core.method.state import Row, Section
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.waves import Stretch, WaveTable

Series = tuple[float, ...]


class StretchFinder:
    """Looks up stretches by their bounds, in single precision as the original does."""

    def __init__(self, waves: WaveTable) -> None:
        self._stretches = waves.stretches
        self._starts = _bounds([stretch.start for stretch in waves.stretches])
        self._ends = _bounds([stretch.end for stretch in waves.stretches])

    def find(self, start: float | None, end: float | None) -> Stretch | Error:
        start, end = single(start or 0.0), single(end or 0.0)
        begins = max((bound for bound in self._starts if bound <= start), default=None)
        ends = min((bound for bound in self._ends if bound >= end), default=None)
        if begins is None or ends is None:
            return Error.NO_STRETCH
        if self._starts[begins] != self._ends[ends]:
            return Error.TWO_STRETCHES
        return self._stretches[self._starts[begins]]


def _bounds(values: Sequence[float | None]) -> dict[float, int]:
    """Each bound with the first row that has it."""
    numbered = reversed(list(enumerate(values)))
    return {single(value): index for index, value in numbered if value is not None}


def attach_waves(section: Section, stretch: Stretch | Error) -> None:
    """Give each row its waves, or the error that it has none."""
    if isinstance(stretch, Error):
        for row in section.rows:
            row.report(stretch)
        return
    # Quirk: a blank design level counts as 0. The audit points that out.
    section.stretch, section.design_level = stretch, stretch.design_level or 0.0
    section.storm = Storm(stretch, section.job.settings)
    tables: dict[int, tuple[Climate, Climate, bool] | None] = {}
    for row in section.rows:
        number = table_number(row)
        if number not in tables:
            tables[number] = _read_table(section, number)
        if not row.failed:
            _attach(row, tables[number])


def table_number(row: Row) -> int:
    """The table of the row's type. In 2015 the row names one, and a blank is 1 (Tabel 4.2)."""
    of_type = row.stone.material.wave_table if row.stone.listed else 2
    if not row.job.edition.wave_table_per_row:
        return of_type
    if row.segment.wave_table:
        return int(row.segment.wave_table)
    # Grass and asphalt keep the waves that the other editions give them, if those are there.
    choices = (1, of_type) if row.stone.listed else (of_type, 1)
    tables = row.section.stretch.tables
    return next((number for number in choices if len(_filled(tables[number - 1].hs)) >= 3), 1)


def _attach(row: Row, table: tuple[Climate, Climate, bool] | None) -> None:
    if table is None:
        row.report(Error.TOO_FEW_WAVES, table=str(table_number(row)))
        return
    row.climate, row.search_climate, substituted = table
    if substituted and row.stone.listed:
        row.report(Caution.OTHER_WAVE_TABLE)
    if row.trial_hs is not None:
        row.climate = row.search_climate = _steady_waves(row, row.trial_hs)
    row.peak_wave = row.climate.at(row.section.design_level)
    warn_about_waves(row, row.section.design_level)


def _read_table(section: Section, number: int) -> tuple[Climate, Climate, bool] | None:
    """The table's climate, the same as the search reads it, and whether another table stood in."""
    job, stretch = section.job, section.stretch
    levels = _filled(job.waves.levels)
    tables = stretch.tables
    own = tables[number - 1]
    candidates = (own, *tables) if job.edition.substitutes_wave_table else (own,)
    normal = section.first_entered("dike_normal")

    def first_usable(name: str) -> Series:
        series = (_filled(getattr(table, name))[: len(levels)] for table in candidates)
        return next((values for values in series if len(values) >= 3), ())

    hs, period, direction = (first_usable(name) for name in ("hs", "period", "direction"))
    if not hs or not period:
        return None
    climate = Climate(
        levels=levels,
        hs=hs,
        period=period,
        direction=direction,
        lowest_waves=(_padded(own.hs, 1)[0], _padded(own.period, 1)[0]),
        design_level=section.design_level,
        minimum_hs=max(stretch.minimum_hs or 0.0, 0.0) or 0.1,
        spectral_period=job.settings.spectral_period,
        dike_normal=normal,
    )
    # Quirk: the search takes the table that has the heights, and reads its other blanks as 0.
    source = next(table for table in candidates if len(_filled(table.hs)) >= 3)
    periods, directions = _padded(source.period, len(hs)), _padded(source.direction, len(hs))
    if normal is None:
        directions = direction
    searched = replace(
        climate, period=periods, direction=directions, lowest_waves=(hs[0], periods[0]), _known={}
    )
    needed = (own.hs, own.period) if normal is None else (own.hs, own.period, own.direction)
    taken = (hs, period, direction)
    substituted = any(len(_filled(a)) < 3 and b for a, b in zip(needed, taken, strict=False))
    return climate, climate if searched == climate else searched, substituted


def _filled(series: Sequence[float | None]) -> Series:
    """The values before the first blank."""
    values: list[Any] = [*series, None]
    return tuple(values[: values.index(None)])


def _padded(series: Sequence[float | None], count: int) -> Series:
    return tuple(value or 0.0 for value in [*series, *[None] * count][:count])


def _steady_waves(row: Row, hs: float) -> Climate:
    """Itereer Hs: one wave height and steepness at every level. Section 9.1."""
    steepness = row.segment.iteration_steepness or NAN
    tp = min(LONGEST_PERIOD, math.sqrt(hs / (1.56 * steepness)))
    return replace(
        row.climate, hs=(hs,) * 3, period=(tp,) * 3, minimum_hs=0, spectral_period=False, _known={}
    )


def levels_ascend(waves: WaveTable) -> bool:
    """The original checks the first four levels only; beyond a dip there is no sound reading."""
    return all(low <= high for low, high in pairwise(_filled(waves.levels)[:4]))


def design_waves(row: Row, level: float) -> Wave:
    """The waves at `level` with their design factors. Warns if they are too high."""
    wave = row.climate.at(level).factored(row.job.factors)
    height = max(row.climate.table_height(level), wave.hs)
    if height > 4 + EPS:
        row.report(Caution.HIGH_WAVES, hs=height)
    return wave


def warn_about_waves(row: Row, level: float) -> Wave:
    """As `design_waves`, with a warning about their period too."""
    wave = design_waves(row, level)
    if not wave.tp:
        row.report(Caution.NO_PERIOD)
    elif wave_steepness(wave.hs, wave.tp) > 0.08:
        row.report(Caution.STEEP_WAVES)
    return wave


def show_water_levels(row: Row) -> None:
    """The columns that repeat the wave sheet."""
    stretch = row.section.stretch
    usual = (
        (stretch.lake_level or 0.0) if row.job.settings.area.is_lake else stretch.mean_high_water
    )
    row.values.update(h_ghw=NAN if usual is None else usual, u_stroom=stretch.current)
