"""One cross-section under VRTOOL's waves: its files, and what the user must know about them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from steentoets_core.analysis.probability.cases import Case
from steentoets_core.analysis.probability.convention import by_convention
from steentoets_core.engine import calculate
from steentoets_core.method.top_layer.open_stone import THICKEST
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.probability import ConventionRow, Norm
from steentoets_core.model.results import Result
from steentoets_core.model.settings import Settings
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import located, row_list
from xl_addin.commands.vrtool import zst
from xl_addin.commands.vrtool.loads import assumptions, wave_tables
from xl_addin.commands.vrtool.qvar import Qvar
from xl_addin.commands.vrtool.relation import Point, covering, table_points
from xl_addin.reports.wording import as_entered, length, listed, number

Stone = Mapping[int, ConventionRow]
"""By the place of the row in its cross-section."""


class Line(NamedTuple):
    """The relation of one row in one year."""

    row: int  # of the sheet
    year: int
    thickness: float  # of the existing stone [m]
    points: Sequence[Point]  # one for each table


class Relations(NamedTuple):
    files: dict[int, bytes]  # by year
    lines: list[Line]
    notes: list[str]


def relate(sheet: SheetInput, settings: Settings, qvar: Qvar) -> Relations:
    sheet = _only_section(sheet, qvar.section)
    rows = sheet.rows[0]
    (results,) = calculate(sheet.sections, sheet.waves, settings, design=sheet.mode.design)
    stone_by_year = _stone_by_year(sheet, settings, qvar)
    taken = results[: zst.count_taken(results)]
    _require_sound(sheet, results, stone_by_year.values())
    stone = next(iter(stone_by_year.values()))
    thicknesses = {index: row.thickness for index, row in stone.items() if index < len(taken)}
    parts = zst.slope_parts(taken, thicknesses)

    found = Relations({}, [], list(_about_parts(sheet, parts, stone)))
    points: dict[int, list[Point]] = {index: [] for index in thicknesses}
    for given, stone in stone_by_year.items():
        year = zst.file_year(given, list(qvar.years))
        points = {i: table_points(stone[i].tables, earlier) for i, earlier in points.items()}
        whole = {i: covering(each, thicknesses[i]) for i, each in points.items()}
        found.files[year] = zst.contents(year, qvar.section, parts, whole)
        found.lines.extend(Line(rows[i], year, thicknesses[i], each) for i, each in points.items())
        if year != given:
            found.notes.append(
                f"De golven van zichtjaar {given} staan in het bestand voor {year}, zoals bij "
                "VRTOOL zelf: de jaren voor steen en gras moeten daar gelijk zijn."
            )
        said = [*assumptions(qvar.years[given])] if points else []
        for i in points:
            said += _about_row(sheet, rows[i], stone[i], points[i], whole[i])
        found.notes.extend(f"{year}: {text}" for text in said)
    return found


def _only_section(sheet: SheetInput, wanted: float) -> SheetInput:
    pairs = zip(sheet.sections, sheet.rows, strict=True)
    spans = [rows for section, rows in pairs if section.number == wanted]
    if len(spans) == 1:
        return sheet.only_section_at(spans[0][0])
    subject = f"'dwarsprofiel' is {as_entered(wanted)}, en dat nummer staat"
    if not spans:
        raise SteentoetsError(f"{subject} niet op werkblad {sheet.layout.sheet}.")
    raise SteentoetsError(
        f"{subject} op werkblad {sheet.layout.sheet} bij meer dwarsprofielen, vanaf rij "
        f"{listed(str(rows[0]) for rows in spans)}. Geef elk een eigen nummer, of laat de "
        "rijen aansluiten met dezelfde van en tot."
    )


def _stone_by_year(sheet: SheetInput, settings: Settings, qvar: Qvar) -> dict[int, Stone]:
    cases = [
        Case(sheet.sections[0], wave_tables(loads, sheet.waves, settings))
        for loads in qvar.years.values()
    ]
    found = by_convention(cases, settings, sheet.mode.design, Norm())
    return {
        year: {index: row for index, row in enumerate(section.rows) if row}
        for year, section in zip(qvar.years, found, strict=True)
    }


def _require_sound(sheet: SheetInput, results: Sequence[Result], years: Iterable[Stone]) -> None:
    """A file without its faulty row would make the cross-section look safer than it is."""
    taken = zst.count_taken(results)
    rows = ((index, row) for stone in years for index, row in stone.items() if index < taken)
    messages = [(index, message) for index, row in rows for message in row.messages]
    for index, result in enumerate(results):
        if math.isnan(result.number("tana_top_rek")):  # its geometry is unusable
            messages += [(index, message) for message in result.errors]
    errors = [(index, message) for index, message in messages if message.severity is Severity.ERROR]
    causes = [each for each in errors if each[1].code != "not_calculated"] or errors
    if texts := dict.fromkeys(_at(sheet, sheet.rows[0][i], message) for i, message in causes):
        raise SteentoetsError(" ".join(texts))


def _at(sheet: SheetInput, row: int, message: Message) -> str:
    text = located(sheet, row, message)
    return text if "!" in text else f"Rij {row}: {text}"


def _about_parts(sheet: SheetInput, parts: Sequence[zst.Part], stone: Stone) -> Iterator[str]:
    rows, segments = sheet.rows[0], sheet.sections[0].segments
    if not stone:
        yield "Dit dwarsprofiel heeft geen steenzetting."
    if behind := [rows[index] for index in stone if index >= len(parts)]:
        yield f"De steen van rij {row_list(behind)} telt niet mee: VRTOOL stopt bij de kruin."
    for index, (part, segment) in enumerate(zip(parts, segments, strict=False)):
        if index in stone and part.top_layer != segment.top_layer:
            yield (
                f"Rij {rows[index]}: VRTOOL rekent niet met type {as_entered(segment.top_layer)}. "
                f"In het bestand staat {as_entered(part.top_layer)}, met de dikten van de eigen "
                "steen."
            )
    if math.isnan(zst.first_grass(parts)):
        yield "VRTOOL verwacht een rij met gras (type 20); zonder die is 'overgang huidig' NaN."


def _about_row(
    sheet: SheetInput,
    row: int,
    found: ConventionRow,
    points: Sequence[Point],
    whole: Sequence[Point],
) -> Iterator[str]:
    yield from (_at(sheet, row, message) for message in found.messages)
    if any(math.isinf(table.thickness) for table in found.tables):
        yield f"Rij {row}: Waar geen dikte voldoet, staat {length(THICKEST)} m of meer."
    for added in set(whole).difference(points):
        is_thin = added.beta < points[0].beta
        yield (
            f"Rij {row}: De steen is {'dunner' if is_thin else 'dikker'} dan elke tabel vraagt. "
            f"Het punt met β = {number(added.beta)} is een afspraak van VRTOOL, geen berekening."
            + (" De faalkans kan veel groter zijn." if is_thin else "")
        )
