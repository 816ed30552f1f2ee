"""Itereer: search the wave height, thickness or density at which the top layer just holds."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.results import Result
from steentoets_core.model.settings import Settings
from workbook_template.book import Book, cell_address, runs
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.segments import ITERATION_FIELDS
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.calculate import changes_edition, store
from xl_addin.commands.jobs import Progress, read_job

Quantity = Literal["hs", "d", "rho"]

_CHANGED_FIELDS = {"d": "thickness", "rho": "density"}
_SECTIONS_AT_ONCE = 20  # enough to fill the kernel, few enough to show progress
_GAVE_UP = ("no_convergence", "nothing_to_iterate", "iteration_failed", "no_value_passes")  # codes
_TRIAL_WAVES = Message(
    Severity.REMARK,
    "Deze scores horen bij de golfhoogte van Itereer Hs, niet bij de golventabel. Bereken opnieuw "
    "voor de beoordeling.",
    code="trial_waves",
)


@dataclass(frozen=True, slots=True)
class Change:
    """An input cell that an iteration overwrites."""

    row: int
    column: int
    old: float | None
    new: float

    @property
    def address(self) -> str:
        return cell_address(self.row, self.column)


def iterate_book(
    book: Book,
    mode: Mode,
    quantity: Quantity,
    *,
    row: int | None = None,
    edition: str | None = None,
    progress: Progress | None = None,
    defaults: Mapping[str, float] | None = None,
    fixed_level: bool = False,
) -> CalculatedSheet:
    """Iterate the cross-section that holds `row`, or else all of them.

    The thickness or density that is found replaces the input; a wave height stands in the results.
    `defaults` stand in for the blank cells of Itereer Hs, by field.
    """
    if quantity == "hs" and mode.design:
        raise SteentoetsError(
            "Itereer Hs werkt alleen op TOETSING: ONTWERP heeft geen kolommen voor de "
            "golfsteilheid en het aantal golven."
        )
    sheet, settings = read_job(book, mode, edition, fixed_level=fixed_level)
    fields = ITERATION_FIELDS if quantity == "hs" else (_CHANGED_FIELDS[quantity],)
    sheet.layout.require(map(mode.input, fields))
    sheet.require_results()
    if row is not None:
        sheet = sheet.only_section_at(row)
        if changes_edition(book, sheet, settings):
            raise SteentoetsError(
                f"Werkblad {sheet.layout.sheet} is nog niet met editie {settings.edition} "
                "berekend. Bereken eerst alles opnieuw met die editie."
            )
    if quantity == "hs":
        sheet = sheet.with_defaults(defaults or {})
        _require_wave_input(sheet)
    calculated = CalculatedSheet(sheet, settings, _search(quantity, sheet, settings, progress))
    changes = {change.row: change for change in changed_inputs(calculated, quantity)}
    for rows in runs(changes):  # the cells between them may hold formulas
        column = changes[rows.start].column
        book.write(sheet.layout.sheet, rows.start, column, [[changes[n].new] for n in rows])
    return store(book, [calculated])[0]


def _require_wave_input(sheet: SheetInput) -> None:
    """Without any such input the iteration would only wipe the scores."""
    segments = (segment for section in sheet.sections for segment in section.segments)
    if not any(
        segment.iteration_steepness and segment.iteration_wave_count for segment in segments
    ):
        raise SteentoetsError(
            "Itereer Hs heeft een golfsteilheid en een aantal golven nodig. Geef ze op, zoals "
            "--steilheid 0,04 --golven 1000, of vul de verborgen kolommen IA en IB in."
        )


def _search(
    quantity: Quantity, sheet: SheetInput, settings: Settings, progress: Progress | None
) -> list[list[Result]]:
    from steentoets_core.analysis.iterations import iterate

    results: list[list[Result]] = []
    for start in range(0, len(sheet.sections), _SECTIONS_AT_ONCE):
        sections = sheet.sections[start : start + _SECTIONS_AT_ONCE]
        results += iterate(quantity, sections, sheet.waves, settings, design=sheet.mode.design)
        if progress:
            progress(sum(map(len, results)), sum(map(len, sheet.rows)))
    return [list(map(_with_trial_waves, each)) for each in results] if quantity == "hs" else results


def _with_trial_waves(result: Result) -> Result:
    is_iterated = math.isfinite(result.stability)
    return replace(result, messages=(*result.messages, _TRIAL_WAVES)) if is_iterated else result


def has_converged(result: Result) -> bool:
    return not any(message.code in _GAVE_UP for message in result.messages)


def changed_inputs(calculated: CalculatedSheet, quantity: Quantity) -> list[Change]:
    field = _CHANGED_FIELDS.get(quantity)
    column = field and calculated.input.layout.place(calculated.mode.input(field))
    if not (field and column):
        return []
    segments = (segment for section in calculated.input.sections for segment in section.segments)
    return [
        Change(row, column, old, new)
        for segment, (row, result) in zip(segments, calculated.by_row(), strict=True)
        if (new := getattr(result.segment, field)) != (old := getattr(segment, field))
    ]
