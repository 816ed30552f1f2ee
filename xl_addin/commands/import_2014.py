"""Kopieer van Steentoets2014: rows from the paste area to TOETSING, by column name."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from steentoets_core.method.revetment.experience import FIELDS_2010
from steentoets_core.model.editions import Edition, find_edition
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    Block,
    Book,
    CellValue,
    Formula,
    Grid,
    column_letter,
    find_sheet,
    runs,
)
from workbook_template.catalogue.entries import Column, Role
from workbook_template.catalogue.layout_2014 import COLUMNS_2014, EXPERIENCE_GROUP, IMPORT_SHEET
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, FIRST_DATA_ROW, NAME_ROW
from workbook_template.derived import refresh
from workbook_template.derived.visibility import apply_visibility
from workbook_template.reading.cells import as_text, is_blank
from workbook_template.reading.layout import Layout, find_layout, read_layout, require_sheet
from workbook_template.reading.segments import COORDINATE_FIELDS, SLOPE_FIELDS
from workbook_template.reading.settings import SettingsSheet, read_choices
from workbook_template.reading.stored import read_stored

_NOTATION = SETTINGS["coord_talud_i"]
_NOTATIONS = {"t": SLOPE_FIELDS, "c": COORDINATE_FIELDS}
_WAVE_TABLE = ASSESSMENT.input("wave_table")
_EXPERIENCES = tuple(
    zip(
        map(ASSESSMENT.input, FIELDS_2010),
        (column for column in COLUMNS_2014 if column.group == EXPERIENCE_GROUP),
        strict=True,
    )
)
"""Each column on TOETSING, with its own in the paste area."""

_Values = dict[Column, list[CellValue]]


@dataclass(frozen=True, slots=True)
class Imported:
    rows: int
    notes: list[str]


def pasted_rows(book: Book) -> Grid:
    """The paste area up to its last filled row. Empty rows in it part the cross-sections."""
    sheet = find_sheet(book, IMPORT_SHEET)
    rows = book.read(sheet)[FIRST_DATA_ROW - 1 :] if sheet else []
    while rows and all(map(is_blank, rows[-1])):
        rows.pop()
    return rows


def import_2014(book: Book, *, replace: bool) -> Imported:
    """Add the pasted rows below those of TOETSING, or with `replace` in their place."""
    sheet, rows = require_sheet(book, IMPORT_SHEET), pasted_rows(book)
    if not rows:
        raise SteentoetsError(
            f"Werkblad '{sheet}' is leeg. Plak daar eerst de regels van Steentoets2014, als "
            f"waarden en vanaf rij {FIRST_DATA_ROW}."
        )
    general, choices = SettingsSheet(book), read_choices(book)
    general.check_format()
    target = read_layout(book, ASSESSMENT)
    values = _pasted_columns(book, sheet, rows)
    if find_edition(choices["editie_i"]).wave_table_per_row and target.place(_WAVE_TABLE):
        values[_WAVE_TABLE] = _column(rows, COLUMNS_2014[-1].number)
    values |= {new: _column(rows, old.number) for new, old in _EXPERIENCES if target.place(new)}
    last = _last_filled_row(book, target)
    others = (last >= FIRST_DATA_ROW and not replace) or bool(read_stored(book, DESIGN).rows)
    notation = _choose_notation(values, choices[_NOTATION.name], others)

    if replace and last >= FIRST_DATA_ROW:
        book.clear(target.sheet, Block(FIRST_DATA_ROW, 1, last, max(target.places.values())))
    _write(book, target, FIRST_DATA_ROW if replace else last + 1, values)
    notes = list(_notes(rows, values, target, choices))
    if notation != choices[_NOTATION.name] and (place := general.place(_NOTATION)):
        book.write(general.sheet, *place, [[notation]])
        notes.append(f"De instelling '{_NOTATION.label}' staat nu op {notation}.")
        apply_visibility(book)
    notes += [note.text for note in refresh(book, [])]
    return Imported(sum(not all(map(is_blank, row)) for row in rows), notes)


def _pasted_columns(book: Book, sheet: str, rows: Grid) -> _Values:
    names = book.read(sheet, Block(NAME_ROW, 1, NAME_ROW, len(rows[0])))[0]
    named = [column for column in ASSESSMENT.columns if column.name and column.role is Role.INPUT]
    source = find_layout(sheet, names, named)
    source.require(map(ASSESSMENT.input, ("number", "top_layer")))
    return {column: _column(rows, place) for column in named if (place := source.place(column))}


def _column(rows: Grid, place: int) -> list[CellValue]:
    """A formula without a value goes as text, which gives an error on its row."""
    values = (row[place - 1] if place <= len(row) else None for row in rows)
    return [as_text(value) if isinstance(value, Formula) else value for value in values]


def _is_filled(values: list[CellValue]) -> bool:
    return not all(map(is_blank, values))


def _last_filled_row(book: Book, layout: Layout) -> int:
    grid = book.read(layout.sheet)
    filled = (row for row in range(len(grid), FIRST_DATA_ROW - 1, -1) if _is_filled(grid[row - 1]))
    return next(filled, FIRST_DATA_ROW - 1)


def _choose_notation(values: _Values, current: str, other_rows: bool) -> str:
    """Slopes, as the original does, but never at the cost of rows that are there already."""
    given = [
        notation
        for notation, fields in _NOTATIONS.items()
        if any(any(values.get(ASSESSMENT.input(field), ())) for field in fields)
    ] or [current]
    if not other_rows:
        return given[0]
    if current not in given:
        raise SteentoetsError(
            f"De regels van Steentoets2014 hebben hun profiel als '{given[0]}' en deze werkmap als "
            f"'{current}' (c = coördinaten, t = taludhellingen). Zet de werkmap eerst om, met de "
            "knop die tussen hellingen en coördinaten wisselt."
        )
    return current


def _write(book: Book, target: Layout, top: int, values: _Values) -> None:
    placed = {place: cells for column, cells in values.items() if (place := target.place(column))}
    for run in runs(placed):
        block = list(zip(*(placed[place] for place in run), strict=True))
        book.write(target.sheet, top, run.start, block)


def _notes(
    rows: Grid, values: _Values, target: Layout, choices: Mapping[str, str]
) -> Iterator[str]:
    yield "Golven en instellingen komen niet mee uit Steentoets2014: neem die zelf over."
    yield from _experience_notes(rows, values, target, find_edition(choices["editie_i"]))
    if _WAVE_TABLE not in values and _is_filled(_column(rows, COLUMNS_2014[-1].number)):
        yield "De keuze van de golventabel is niet overgenomen: die volgt nu uit het type toplaag."
    filled = [column for column, cells in values.items() if _is_filled(cells)]
    if ASSESSMENT.input("wide_dike") in filled:
        yield "Controleer de kolom '>150 m brede waterkering': in 2014 gold die op NAP+2,5 m."
    if lost := [column.name for column in filled if not target.place(column)]:
        yield f"In rij {NAME_ROW} van {target.sheet} ontbreekt {', '.join(lost)}: niet overgenomen."
    unseen = [
        column.title
        for column in filled
        if column.kind.is_numeric
        and column.shown_when.conditions
        and column.field not in (*SLOPE_FIELDS, *COORDINATE_FIELDS)
        and not column.shown_when.is_shown(choices)
    ]
    if unseen:
        yield f"Deze invoer telt pas mee als u haar in Algemeen aanzet: {', '.join(unseen)}."


def _experience_notes(
    rows: Grid, values: _Values, target: Layout, edition: Edition
) -> Iterator[str]:
    if any(_is_filled(_column(rows, old.number)) for _, old in _EXPERIENCES):
        if _EXPERIENCES[0][0] not in values:
            yield f"De zes kolommen ERVARING zijn niet overgenomen: {target.sheet} heeft ze niet."
        elif not edition.experience_per_mechanism:
            yield "De zes kolommen ERVARING zijn bewaard, maar tellen alleen in editie 2010 mee."
    if edition.experience_per_mechanism:
        yield (
            "Is de ervaring met de overgang leeg, dan krijgt een steenzetting die geheel onder "
            "water ligt in editie 2010 hoogstens de score geavanceerd."
        )
    elif edition.uses_experience:
        place = target.place(ASSESSMENT.input("experience"))
        where = f"kolom {column_letter(place)}" if place else "die kolom, na Converteer,"
        yield (
            "De ervaring vanuit zorgplicht bestond in 2014 niet en is leeg. In editie 2015 telt "
            "leeg als onvoldoende, en krijgt de steenzetting de eindscore Toets op maat. Vul in "
            f"{where} een g in waar de ervaring goed is."
        )
