"""Gras: judge every grass row, and fill sheet Gras. No other sheet changes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from steentoets_core.grass import GrassWaves
from steentoets_core.grass.cross_section import GrassCover
from steentoets_core.grass.findings import GrassRow
from steentoets_core.grass.given import GrassInput
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.settings import Settings
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.grass.addresses import Addresses
from workbook_template.grass.columns import GIVEN_KEYS
from workbook_template.grass.lines import Line, identify, read_grass_table, read_lines
from workbook_template.grass.matching import match
from workbook_template.grass.own_cells import OwnCells
from workbook_template.grass.sheet import has_verdicts, mark_as_old, prepare_sheet, write_lines
from workbook_template.grass.waves import (
    complete_waves_table,
    create_waves_table,
    own_waves,
    read_waves_table,
)
from workbook_template.reading.settings import SettingsSheet, read_settings
from workbook_template.reading.sheet import SheetInput, filled_modes, read_sheet
from workbook_template.writing.messages import Note
from xl_addin.reports.grass.summary import summary_lines

_CHANGED = "Dit segment is gewijzigd: ga na of de zode en de andere invoer nog kloppen."
Judge = Callable[[GrassCover, Sequence[GrassInput], range], Mapping[int, GrassRow]]
"""Stands in for `GrassCover.assess`. It also gets the sheet rows, and may skip any of them."""


@dataclass(frozen=True, slots=True)
class GrassOutcome:
    sheet: str  # as the book spells it
    summary: str  # a few Dutch lines
    warning: str = ""  # about the user's own formulas; also the last line of the summary


def fill_grass_sheet(book: Book, *, edition: str | None = None) -> GrassOutcome:
    """Check TOETSING and ONTWERP. Input for a segment that is gone is kept at the bottom."""
    SettingsSheet(book).check_format()
    outcome = _fill(book, edition)
    book.set_visible(outcome.sheet, True)
    return outcome


def refresh_grass_sheet(book: Book, edition: str) -> Note | None:
    """After a calculation of the stone, whose profiles and waves the grass shares."""
    if not has_verdicts(book):
        return None
    try:
        warning = _fill(book, edition).warning
    except Exception as error:
        mark_as_old(book)
        if not isinstance(error, SteentoetsError):
            raise
        return Note(f"Blad Gras is niet bijgewerkt, en is gemarkeerd als verouderd. {error}")
    return Note(f"Blad Gras is bijgewerkt. {warning}".strip(), is_urgent=bool(warning))


def _fill(book: Book, edition: str | None) -> GrassOutcome:
    modes = [mode for mode in filled_modes(book, edition) if not mode.is_copy]
    if not modes:
        raise SteentoetsError("Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer.")
    table, waves_table = read_grass_table(book), read_waves_table(book)
    left_over, assessed = read_lines(table), []
    for mode in modes:
        settings = read_settings(book, edition, mode)
        sheet = read_sheet(book, mode, settings)
        lines, left_over = _assess(sheet, settings, own_waves(waves_table, mode), left_over)
        assessed.append((sheet, lines))

    table, lines = prepare_sheet(book, table), []
    for sheet, of_sheet in assessed:
        numbered = enumerate(of_sheet, table.heading_row + 1 + len(lines))
        lines += Addresses(sheet, table, {line.row: at for at, line in numbered}).put_in(of_sheet)
    own = OwnCells(book, table)
    lines += [line for line in left_over if line.typed or own.of(line)]
    stamp = f"{datetime.now():%d-%m-%Y %H:%M}, met het stormverloop van gebied {settings.area}."
    warning = write_lines(book, table, lines, own, stamp)
    if waves_table is None:
        create_waves_table(book)
    else:
        complete_waves_table(book, waves_table)
    return GrassOutcome(
        table.sheet, "\n".join(filter(None, [*summary_lines(lines), warning])), warning
    )


def grass_verdicts(
    book: Book, mode: Mode, *, edition: str | None = None, judge: Judge | None = None
) -> dict[int, GrassRow]:
    """The verdicts by row of TOETSING or ONTWERP, calculated afresh. Nothing is written."""
    settings, table = read_settings(book, edition, mode), read_grass_table(book)
    sheet = read_sheet(book, mode, settings)
    waves = own_waves(read_waves_table(book), mode)
    lines, _ = _assess(sheet, settings, waves, read_lines(table), judge)
    lines = Addresses(sheet, table, {line.row: line.stood_at for line in lines}).put_in(lines)
    return {line.row: line.result for line in lines if line.row and line.result}


def grass_input(book: Book, mode: Mode) -> list[object]:
    """What the verdicts rest on, beside the input for the stone."""
    lines = read_lines(read_grass_table(book))
    given = [(line.identity, line.given) for line in lines if line.typed.keys() & GIVEN_KEYS]
    of_sheet = [pair for pair in given if pair[0].sheet == mode.usual.sheet]
    return [of_sheet, own_waves(read_waves_table(book), mode)]


def _assess(
    sheet: SheetInput,
    settings: Settings,
    waves: Sequence[GrassWaves],
    earlier: Sequence[Line],
    judge: Judge | None = None,
) -> tuple[list[Line], list[Line]]:
    """The lines of one sheet, and the earlier lines that belong to none of its segments."""
    covers = [
        GrassCover(section, sheet.waves, settings, waves, sheet.mode.design)
        for section in sheet.sections
    ]
    lines = list(_blank_lines(sheet, covers))
    pairs = match([line.identity for line in earlier], [line.identity for line in lines])
    inherited = {lines[new].row: earlier[old] for new, old in pairs.items()}
    results: dict[int | None, GrassRow] = {}
    for cover, rows in zip(covers, sheet.rows, strict=True):
        inputs = [inherited[row].given if row in inherited else GrassInput() for row in rows]
        judged = judge(cover, inputs, rows) if judge else cover.assess(inputs)
        for index, result in judged.items():
            errors = tuple((rows[i], message) for i, message in result.errors)
            results[rows[index]] = replace(result, errors=errors)
    for index, line in enumerate(lines):
        if line.row not in results:
            continue
        old, result = inherited.get(line.row, line), results[line.row]
        if old.typed.keys() & GIVEN_KEYS and old.identity != line.identity and not result.errors:
            result = replace(result, notes=(_CHANGED, *result.notes))
        lines[index] = replace(line, typed=old.typed, stood_at=old.stood_at, result=result)
    taken = set(pairs.values())
    return lines, [line for index, line in enumerate(earlier) if index not in taken]


def _blank_lines(sheet: SheetInput, covers: Sequence[GrassCover]) -> Iterator[Line]:
    for section, cover, rows in zip(sheet.sections, covers, sheet.rows, strict=True):
        place = {"number": section.number, "start": section.start, "end": section.end}
        for index, segment, shape, *_ in cover.rows:
            own = {"label": segment.label, "bottom": shape.bottom, "top": shape.top}
            yield Line(identify({"sheet": sheet.mode.usual.sheet, **place, **own}), row=rows[index])
