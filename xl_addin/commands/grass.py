"""Gras: check the grass on the outer slopes, and fill sheet Gras. No other sheet changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from steentoets_core.grass import GrassResult, GrassWaves, Verdict, assess_grass
from steentoets_core.grass.cross_section import outer_grass
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.settings import Settings
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.grass.matching import match
from workbook_template.grass.sheet import (
    Line,
    has_verdicts,
    identify,
    mark_as_old,
    read_grass_table,
    read_lines,
    write_lines,
)
from workbook_template.grass.waves import create_waves_table, own_waves, read_waves_table
from workbook_template.reading.cells import as_text, is_blank, tidy
from workbook_template.reading.settings import SettingsSheet, read_settings
from workbook_template.reading.sheet import SheetInput, filled_modes, read_sheet
from workbook_template.writing.messages import Note, located


@dataclass(frozen=True, slots=True)
class GrassOutcome:
    sheet: str  # as the book spells it
    summary: str  # a few Dutch lines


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
        _fill(book, edition)
    except SteentoetsError as error:
        mark_as_old(book)
        return Note(f"Blad Gras is niet bijgewerkt, en is gemarkeerd als verouderd. {error}")
    return Note("Blad Gras is bijgewerkt.", is_urgent=False)


def _fill(book: Book, edition: str | None) -> GrassOutcome:
    modes = [mode for mode in filled_modes(book, edition) if not mode.is_copy]
    if not modes:
        raise SteentoetsError("Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer.")
    table, waves_table = read_grass_table(book), read_waves_table(book)
    left_over, lines = read_lines(table), []
    for mode in modes:
        settings = read_settings(book, edition, mode)
        sheet = read_sheet(book, mode, settings)
        assessed, left_over = _assess(sheet, settings, own_waves(waves_table, mode), left_over)
        lines += assessed
    lines += [line for line in left_over if line.has_input]

    stamp = f"{datetime.now():%d-%m-%Y %H:%M}, met het stormverloop van gebied {settings.area}."
    table = write_lines(book, table, lines, stamp)
    if waves_table is None:
        create_waves_table(book)
    return GrassOutcome(table.sheet, "\n".join(_summary(lines)))


def grass_verdicts(book: Book, mode: Mode, *, edition: str | None = None) -> dict[int, GrassResult]:
    """The verdicts by row of TOETSING or ONTWERP, calculated afresh. Nothing is written."""
    settings = read_settings(book, edition, mode)
    sheet = read_sheet(book, mode, settings)
    waves = own_waves(read_waves_table(book), mode)
    lines, _ = _assess(sheet, settings, waves, read_lines(read_grass_table(book)))
    return {line.row: line.result for line in lines if line.row and line.result}


def grass_input(book: Book, mode: Mode, verdicts: Mapping[int, GrassResult]) -> list[object]:
    """What these verdicts rest on, beside the input for the stone."""
    return [[result.sod for result in verdicts.values()], own_waves(read_waves_table(book), mode)]


def _assess(
    sheet: SheetInput, settings: Settings, waves: Sequence[GrassWaves], earlier: Sequence[Line]
) -> tuple[list[Line], list[Line]]:
    """The lines of one sheet, and the earlier lines that belong to none of its segments."""
    lines = list(_blank_lines(sheet, settings, waves))
    pairs = match([line.identity for line in earlier], [line.identity for line in lines])
    inherited = {lines[new].row: earlier[old] for new, old in pairs.items()}
    sods = {row: tidy(as_text(old.sod)) for row, old in inherited.items() if not is_blank(old.sod)}
    results = _results(sheet, settings, waves, sods)
    for index, line in enumerate(lines):
        old, result = inherited.get(line.row, line), results[line.row]
        if line.row in sods and old.identity != line.identity and not result.errors:
            note = "Dit segment is gewijzigd: ga na of de zode nog klopt."
            result = replace(result, notes=(note, *result.notes))
        lines[index] = replace(line, sod=old.sod, remark=old.remark, result=result)
    taken = set(pairs.values())
    return lines, [line for index, line in enumerate(earlier) if index not in taken]


def _blank_lines(
    sheet: SheetInput, settings: Settings, waves: Sequence[GrassWaves]
) -> Iterator[Line]:
    for section, rows in zip(sheet.sections, sheet.rows, strict=True):
        place = {"number": section.number, "start": section.start, "end": section.end}
        for index, shape in outer_grass(section, sheet.waves, settings, waves).items():
            label = section.segments[index].label
            own = {"label": label, "bottom": shape.bottom, "top": shape.top}
            yield Line(identify({"sheet": sheet.mode.usual.sheet, **place, **own}), row=rows[index])


def _results(
    sheet: SheetInput, settings: Settings, waves: Sequence[GrassWaves], sods: dict[int | None, str]
) -> dict[int | None, GrassResult]:
    results: dict[int | None, GrassResult] = {}
    for section, rows in zip(sheet.sections, sheet.rows, strict=True):
        sod, design = [sods.get(row) for row in rows], sheet.mode.design
        found = assess_grass(
            section, sheet.waves, settings, sod=sod, own_waves=waves, design=design
        )
        for row, result in zip(rows, found, strict=True):
            if result is not None:
                errors = tuple(located(sheet, rows[i], message) for i, message in result.errors)
                results[row] = replace(result, notes=errors or result.notes)
    return results


def _summary(lines: Sequence[Line]) -> Iterator[str]:
    results = [line.result for line in lines if line.result]
    counts = Counter(result.verdict for result in results)
    if results:
        names = {verdict: verdict.lower() for verdict in Verdict} | {
            Verdict.UNKNOWN: "met een fout"
        }
        tally = ", ".join(f"{counts[v]} {name}" for v, name in names.items() if counts[v])
        yield f"Grassegmenten op het buitentalud: {len(results)} ({tally})."
    else:
        yield "Er ligt geen gras (toplaagtype 20 of 21) op een buitentalud."
    judged = [line for line in lines if line.result and not line.result.errors]
    if blank := sum(is_blank(line.sod) for line in judged):
        yield f"Zonder zodekwaliteit, en gerekend als gesloten: {blank}. Vul die in op blad Gras."
    if borrowed := sum(result.waves not in ("", "Grasgolven") for result in results):
        yield (
            f"Gerekend met de golven voor de steenzetting: {borrowed}. De beoordeling schrijft "
            "voor gras eigen golven voor; vul die in op blad Grasgolven."
        )
    if gone := len(lines) - len(results):
        yield f"Regels met invoer waarvan het segment niet is teruggevonden: {gone}, onderaan."
