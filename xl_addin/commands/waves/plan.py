"""The cells that an import of waves would write."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, takewhile, zip_longest

from steentoets_core.method.loads.wave_formulas import entered_period
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.waves import Stretch
from workbook_template.book import Book, runs
from workbook_template.catalogue.columns import (
    FEWEST_LEVELS,
    LEVEL_COUNT,
    SECTOR_BOUNDS,
    WAVE_TABLES,
)
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import LEVEL_ROW, Mode
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.waves import WaveSheet, read_wave_sheet
from workbook_template.writing.messages import row_list
from xl_addin.commands.waves import notes
from xl_addin.commands.waves.levels import best_levels, resample
from xl_addin.commands.waves.targets import Assignment, Target, find_targets
from xl_addin.reports.summary import counted

Values = dict[int, dict[str, float | None]]
"""By row, and by the field of a column of the wave sheet."""


@dataclass(frozen=True, slots=True)
class WavePlan:
    sheets: tuple[str, ...]  # that it writes in
    write: Callable[[], None]  # until this is called, the workbook is unchanged
    objection: str  # why the export cannot go in whole, or "" if it can
    replaces: bool  # whether waves that stand there are overwritten
    notes: list[str]
    summary: str


def plan_waves(
    book: Book, mode: Mode, assignments: Sequence[Assignment], levels: Sequence[float] = ()
) -> WavePlan:
    """Without `levels`, those are taken that lose the least."""
    general = SettingsSheet(book)
    general.check_format()
    spectral = general.choice(SETTINGS["T_keuze_i"]) == "Tm-1,0"
    sheet = read_wave_sheet(book, mode)
    if problems := [p for p in sheet.problems() if p.field in ("start", "end", "levels")]:
        raise SteentoetsError(problems[0].text)
    targets = find_targets(sheet, assignments)
    stretches = dict(zip(sheet.rows, sheet.table.stretches, strict=True))
    filled = _filled_tables(stretches)
    kept = filled - {target[:2] for target in targets}
    kept_rows = {row for row, _ in kept}
    old = [level or 0.0 for level in takewhile(lambda v: v is not None, sheet.table.levels)]
    new = _checked(levels, old, kept_rows) if levels else _choose_levels(targets, old, kept_rows)

    values = _values(targets, stretches, new, spectral)
    if new != old:  # tables 2 and 3 repeat them by formula
        fields = (f"columns.period.{index}" for index in range(LEVEL_COUNT))
        values[LEVEL_ROW] = dict(zip_longest(fields, new))
    told = [*notes.level_notes(targets, old, new), *notes.stretch_notes(targets, stretches, filled)]
    if spectral:
        told.append(notes.period_note("Algemeen"))
    count = counted(len({target.row for target in targets}), "vak", "vakken")
    return WavePlan(
        (sheet.layout.sheet,),
        partial(_write, book, sheet.layout.sheet, _cells(sheet, mode, values)),
        notes.objection(targets, new, kept_rows),
        kept != filled,
        told,
        f"{sheet.layout.sheet}: de golven van {count} zijn ingevuld. Bereken alles opnieuw.",
    )


def _write(book: Book, sheet: str, cells: Mapping[int, Mapping[int, float | None]]) -> None:
    for row, values in cells.items():
        for columns in runs(values):
            book.write(sheet, row, columns.start, [[values[column] for column in columns]])


def _filled_tables(stretches: Mapping[int, Stretch]) -> set[tuple[int, str]]:
    tables = ((row, name, getattr(s, name)) for row, s in stretches.items() for name in WAVE_TABLES)
    return {(row, name) for row, name, t in tables if any((*t.hs, *t.period, *t.direction))}


def _choose_levels(
    targets: Sequence[Target], old: list[float], kept: Collection[int]
) -> list[float]:
    """Waves that stay on the sheet tie it to its levels; there can only be more above those."""
    best = best_levels([target.series for target in targets], LEVEL_COUNT)
    if not kept or (old and best[: len(old)] == old):
        return best
    if not _are_usable(old):
        raise SteentoetsError(
            f"In rij {row_list(kept)} van het golvenblad staan golven, maar in rij {LEVEL_ROW} "
            "staan geen drie oplopende waterstanden. Vul die eerst in, of wis die golven."
        )
    return old


def _checked(levels: Sequence[float], old: list[float], kept: Collection[int]) -> list[float]:
    if not _are_usable(levels):
        raise SteentoetsError("Geef drie tot acht waterstanden, oplopend.")
    if kept and list(levels[: len(old)]) != old:
        raise SteentoetsError(
            f"De waterstanden van het blad gelden ook voor de golven in rij {row_list(kept)}. "
            "Vervang of wis die ook, of houd de waterstanden van het blad aan."
        )
    return list(levels)


def _are_usable(levels: Sequence[float]) -> bool:
    return FEWEST_LEVELS <= len(levels) <= LEVEL_COUNT and all(a < b for a, b in pairwise(levels))


def _values(
    targets: Sequence[Target],
    existing: Mapping[int, Stretch],
    levels: Sequence[float],
    spectral: bool,
) -> Values:
    values: Values = defaultdict(dict)
    for target in targets:
        row = values[target.row]
        if target.row not in existing:
            row.update(start=target.assignment.start, end=target.assignment.end)
        elif notes.has_sector(getattr(existing[target.row], target.table)):
            row.update({f"{target.table}.{bound}": None for bound in SECTOR_BOUNDS})
        for index, wave in zip_longest(range(LEVEL_COUNT), resample(target.series, levels)):
            period = entered_period(wave.tp, spectral=spectral) if wave else None
            row[f"{target.table}.hs.{index}"] = wave.hs if wave else None
            row[f"{target.table}.period.{index}"] = period
            row[f"{target.table}.direction.{index}"] = wave.direction if wave else None
    return values


def _cells(sheet: WaveSheet, mode: Mode, values: Values) -> dict[int, dict[int, float | None]]:
    needed = [c for c in mode.wave_columns if any(c.field in row for row in values.values())]
    sheet.layout.require(needed)
    places = {column.field: sheet.layout.places[column.name] for column in needed}
    return {row: {places[f]: value for f, value in cells.items()} for row, cells in values.items()}
