"""Sheet Gras: a line for each grass segment on an outer slope, with the user's sod quality."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from steentoets_core.grass.verdicts import WAVES_NOTICE, GrassResult, Verdict
from workbook_template.book import (
    Block,
    Book,
    CellValue,
    Look,
    cell_address,
    find_sheet,
)
from workbook_template.catalogue.colours import OLD, OLD_PREFIX, PLAIN, SCORE_LOOKS
from workbook_template.catalogue.sheets import GRASS_SHEET as SHEET
from workbook_template.grass import waves
from workbook_template.grass.matching import Identity
from workbook_template.plain_table import (
    INPUT_FILL,
    RESULT_FILL,
    Field,
    Table,
    copy_table,
    create_table,
    read_table,
    writable,
)
from workbook_template.reading.cells import as_text, cell, is_blank, tidy

_LEVEL = "0.00_)"
FIELDS = (
    Field("sheet", "Blad", 11),
    Field("row", "Rij", 6, "0_)"),
    Field("number", "Dwarsprofiel", 13, "General"),
    Field("start", "Van", 9, "0.000_)"),
    Field("end", "Tot", 9, "0.000_)"),
    Field("label", "Vlak", 12),
    Field("bottom", "Ondergrens", 12.5, _LEVEL),
    Field("top", "Bovengrens", 12.5, _LEVEL),
    Field("sod", "Zode (invoer)", 15),
    Field("zone", "Zone", 11),
    Field("level", "Maatgevend niveau", 19, _LEVEL),
    Field("damage", "Schade", 11, "0.000_)"),
    Field("verdict", "Oordeel", 19),
    Field("holds_from", "Gras houdt vanaf", 17, _LEVEL),
    Field("waves", "Gebruikte golven", 22),
    Field("design_level", "Waterstand", 12, _LEVEL),
    Field("hm0", "Hm0", 7, _LEVEL),
    Field("remark", "Opmerking (invoer)", 22),
    Field("notes", "Meldingen", 70),  # last, so that a long text can run on
)
_INPUTS = ("sod", "remark")
_NUMBERS = ("level", "damage", "holds_from", "design_level", "hm0")
_STAMP = "Berekend op "
_INTRO = (
    "GRAS: EROSIE VAN HET BUITENTALUD",
    "Vul bij Zode in: gesloten, open of fragmentarisch. Bereken na elke wijziging opnieuw.",
    "Niveaus zijn in m+NAP; Hm0 [m] geldt bij de waterstand. De zode faalt bij schade 1. De harde "
    "bekleding moet reiken tot 'Gras houdt vanaf'.",
    *textwrap.wrap(WAVES_NOTICE, 140),
)
_VERDICT_LOOKS: dict[float | str, Look] = {
    Verdict.PASSES.value: SCORE_LOOKS["goed"],
    Verdict.NOT_APPLICABLE.value: SCORE_LOOKS["goed"],
    Verdict.TAILORED.value: SCORE_LOOKS["geavanceerd"],
    Verdict.FAILS.value: SCORE_LOOKS["niet goed"],
}


@dataclass(frozen=True, slots=True)
class Line:
    """What the user typed for a segment, and its result. A segment that is gone has none."""

    identity: Identity
    sod: CellValue = None
    remark: CellValue = None
    row: int | None = None  # on TOETSING or ONTWERP
    result: GrassResult | None = None

    @property
    def has_input(self) -> bool:
        return not (is_blank(self.sod) and is_blank(self.remark))


def identify(values: Mapping[str, object]) -> Identity:
    """Rounded so that it comes back the same from a cell."""

    def number(key: str) -> float | None:
        value = values[key]
        return round(value, 6) if isinstance(value, float | int) and math.isfinite(value) else None

    sheet, label = (tidy(str(values[key])) for key in ("sheet", "label"))
    place = number("number"), number("start"), number("end")
    return Identity(sheet.upper(), *place, label, number("bottom"), number("top"))


def read_grass_table(book: Book) -> Table | None:
    return read_table(book, SHEET, FIELDS)


def read_lines(table: Table | None) -> list[Line]:
    if table is None:
        return []
    lines = []
    for row in table.filled_rows():
        values = {key: table.value(row, key) for key in table.places}
        texts = {key: as_text(values[key]) for key in ("sheet", "label")}
        lines.append(Line(identify(values | texts), values["sod"], values["remark"]))
    return lines


def write_lines(book: Book, table: Table | None, lines: Sequence[Line], stamp: str) -> Table:
    """Replace the lines of `table`, as read before; without one the sheet is made."""
    table = table or create_table(book, SHEET, FIELDS, _INTRO)
    first = table.heading_row + 1
    end = first + len(lines) - 1
    rows = range(first, max([end, *table.filled_rows()]) + 1)
    cells = [_cells(line, table, row) for row, line in enumerate(lines, first)]
    for key, place in table.places.items():
        column = [line.get(key) for line in cells] + [None] * (len(rows) - len(lines))
        # An input column that keeps its order is left alone, so that its formulas survive.
        if column != [table.value(row, key) for row in rows]:
            book.write(table.sheet, first, place, [[writable(value)] for value in column])
    above = as_text(cell(table.grid, first - 2, 1)) if first > 2 else None
    if above is not None and (not above or above.startswith(_STAMP)):
        book.write(table.sheet, first - 2, 1, [[_STAMP + stamp]])
    if (title := as_text(cell(table.grid, 1, 1))).startswith(OLD_PREFIX):
        book.write(table.sheet, 1, 1, [[title.removeprefix(OLD_PREFIX)]])
    _format(book, table, lines, rows)
    return table


def has_verdicts(book: Book) -> bool:
    """Whether sheet Gras is ours, rather than the user's own, and has ever been filled."""
    sheet = find_sheet(book, SHEET)
    texts = {as_text(value) for row in (book.read(sheet) if sheet else ()) for value in row}
    return _INTRO[0] in {text.removeprefix(OLD_PREFIX) for text in texts} or all(
        field.heading in texts for field in FIELDS
    )


def mark_as_old(book: Book) -> None:
    """By the words of the verdicts, since the headings may be what is wrong."""
    sheet = find_sheet(book, SHEET) or SHEET
    grid = book.read(sheet)
    if not (title := as_text(cell(grid, 1, 1))).startswith(OLD_PREFIX):
        book.write(sheet, 1, 1, [[OLD_PREFIX + title]])
    for place, column in enumerate(zip(*grid, strict=True), 1):
        rows = (row for row, value in enumerate(column, 1) if value in _VERDICT_LOOKS)
        book.set_looks(sheet, place, dict.fromkeys(rows, OLD))


def _cells(line: Line, table: Table, row: int) -> dict[str, CellValue]:
    cells: dict[str, CellValue] = line.identity._asdict()
    cells |= {"label": line.identity.label or None, "sod": line.sod, "remark": line.remark}
    result = line.result
    if result is None:
        note = "Dit grassegment is niet teruggevonden. Uw invoer blijft hier staan tot u die wist."
        return cells | {"notes": note}
    for key in _NUMBERS:
        value = getattr(result, key)
        cells[key] = float(value) if math.isfinite(value) else None
    notes = list(result.notes)
    if result.sod is None:  # the last error is about the sod, whose cell is only known now
        notes[-1] = f"{table.sheet}!{cell_address(row, table.places['sod'])}: {notes[-1]}"
    return cells | {
        "row": float(line.row or 0),
        "zone": result.zone and result.zone.value,
        "verdict": result.verdict.value,
        "waves": result.waves or None,
        "notes": " ".join(notes) or None,
    }


def _format(book: Book, table: Table, lines: Sequence[Line], rows: range) -> None:
    sheet, right, end = table.sheet, max(table.places.values()), rows.start + len(lines) - 1
    book.set_print_area(sheet, Block(1, 1, end, right))
    if not rows:
        return
    if rows[-1] > end:
        book.set_look(sheet, Block(end + 1, 1, rows[-1], right), PLAIN)
    ends = [
        row
        for row, line, below in zip(rows, lines, [*lines[1:], None], strict=False)
        if below is None or below.identity[:4] != line.identity[:4]
    ]
    book.draw_separators(sheet, Block(rows.start, 1, rows[-1], right), ends)
    for field in FIELDS if lines else ():
        block = Block(rows.start, table.places[field.key], end, table.places[field.key])
        if field.key == "verdict":
            book.set_look_by_value(sheet, block, _VERDICT_LOOKS, PLAIN)
        else:
            fill = INPUT_FILL if field.key in _INPUTS else RESULT_FILL
            book.set_look(sheet, block, Look(fill=fill, number_format=field.number_format))


def copy_grass_sheet(old: Book, new: Book) -> None:
    """Carry the input of Gras and Grasgolven over to a workbook that has neither."""
    if (table := read_grass_table(old)) is not None:
        copy_table(
            table, new, create_table(new, SHEET, FIELDS, _INTRO), (*Identity._fields, *_INPUTS)
        )
    if (table := waves.read_waves_table(old)) is not None:
        copy_table(table, new, waves.create_waves_table(new), tuple(table.places))
