"""Writing sheet Gras: a line for each grass segment, with the user's input for it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby

from steentoets_core.grass.findings import GrassRow, Mechanism
from steentoets_core.grass.verdicts import Verdict
from workbook_template.book import Block, Book, CellValue, Look, Place, find_sheet
from workbook_template.catalogue.colours import (
    OLD,
    OLD_PREFIX,
    PLAIN,
    REMARK_COLOUR,
    RESCUE_COLOUR,
    SCORE_LOOKS,
)
from workbook_template.catalogue.sheets import GRASS_SHEET as SHEET
from workbook_template.grass import waves
from workbook_template.grass.columns import (
    EARLIER_INTRO,
    FIELDS,
    FIGURES,
    INPUT_KEYS,
    INTRO,
    NOTES_WIDTH,
)
from workbook_template.grass.lines import Line, read_grass_table
from workbook_template.grass.matching import Identity
from workbook_template.grass.own_cells import OwnCells
from workbook_template.plain_table import (
    INPUT_FILL,
    RESULT_FILL,
    Table,
    complete_table,
    copy_table,
    create_table,
    writable,
)
from workbook_template.reading.cells import as_text, cell

_STAMP = "Berekend op "
_GONE = "Dit grassegment is niet teruggevonden. Uw invoer blijft hier staan tot u die wist."
_VERDICT_KEYS = ("verdict", *(mechanism.name for mechanism in Mechanism))
_VERDICT_LOOKS = {
    Verdict.PASSES.value: SCORE_LOOKS["goed"],
    Verdict.TAILORED.value: SCORE_LOOKS["geavanceerd"],
    Verdict.FAILS.value: SCORE_LOOKS["niet goed"],
    Verdict.NOT_APPLICABLE.value: PLAIN,
}
_MARKED_PASS = Look(fill=RESCUE_COLOUR, text_colour=PLAIN.text_colour)


def prepare_sheet(book: Book, table: Table | None) -> Table:
    """Make the sheet, or give that of an earlier release its later columns and its new intro."""
    if table is None:
        return create_table(book, SHEET, FIELDS, INTRO)
    if len(table.places) < len(FIELDS):
        for row, (earlier, line) in enumerate(zip(EARLIER_INTRO, INTRO, strict=True), 1):
            if as_text(cell(table.grid, row, 1)).removeprefix(OLD_PREFIX).startswith(earlier):
                book.write(table.sheet, row, 1, [[line]])
        wider = (field for field in FIELDS if field.key in ("verdict", "notes"))
        book.set_column_widths(table.sheet, {table.places[f.key]: f.width for f in wider})
    return complete_table(book, table, FIELDS)


def write_lines(book: Book, table: Table, lines: Sequence[Line], own: OwnCells, stamp: str) -> str:
    """Replace the lines of `table`. Returns what the user must hear about their formulas."""
    first, contents = table.heading_row + 1, [_cells(line) for line in lines]
    cells: dict[Place, CellValue] = {
        (row, place): None for row in own.line_rows for place in table.places.values()
    }
    cells |= own.laid_out(lines)
    for row, content in enumerate(contents, first):
        cells |= {(row, place): content.get(key) for key, place in table.places.items()}
    changes = _changes(table, cells)
    warning = own.warning(changes, lines)
    _write(book, table.sheet, changes)
    above = as_text(cell(table.grid, first - 2, 1)) if first > 2 else None
    if above is not None and (not above or above.startswith(_STAMP)):
        book.write(table.sheet, first - 2, 1, [[_STAMP + stamp]])
    if (title := as_text(cell(table.grid, 1, 1))).startswith(OLD_PREFIX):
        title = title.removeprefix(OLD_PREFIX)
        book.write(table.sheet, 1, 1, [[INTRO[0] if title == EARLIER_INTRO[0] else title]])
    _format(book, table, lines, max(own.line_rows, default=0))
    _colour(book, table, lines, contents)
    lengths = enumerate((len(as_text(content["notes"])) for content in contents), first)
    book.fit_rows(table.sheet, {row: 1 + length // NOTES_WIDTH for row, length in lengths})
    return warning


def _changes(table: Table, cells: Mapping[Place, CellValue]) -> dict[Place, CellValue]:
    """In each column from its first change to its last, so that the formulas outside survive."""
    changed = defaultdict(list)
    for (row, place), value in cells.items():
        if value != cell(table.grid, row, place):
            changed[place].append(row)
    return {
        (row, place): cells.get((row, place), cell(table.grid, row, place))
        for place, rows in changed.items()
        for row in range(min(rows), max(rows) + 1)
    }


def _write(book: Book, sheet: str, changes: Mapping[Place, CellValue]) -> None:
    for place, cells in groupby(changes, key=lambda where: where[1]):
        rows = [row for row, _ in cells]
        book.write(sheet, rows[0], place, [[writable(changes[row, place])] for row in rows])


def has_verdicts(book: Book) -> bool:
    """Whether sheet Gras is ours, rather than the user's own, and has ever been filled."""
    sheet = find_sheet(book, SHEET)
    rows = book.read(sheet) if sheet else ()
    texts = {as_text(value).removeprefix(OLD_PREFIX) for row in rows for value in row}
    headings = {field.heading for field in FIELDS if not field.is_later}
    return bool(texts & {INTRO[0], EARLIER_INTRO[0]}) or headings <= texts


def mark_as_old(book: Book) -> None:
    """By the words of the verdicts, since the headings may be what is wrong."""
    sheet = find_sheet(book, SHEET) or SHEET
    grid = book.read(sheet)
    if not (title := as_text(cell(grid, 1, 1))).startswith(OLD_PREFIX):
        book.write(sheet, 1, 1, [[OLD_PREFIX + title]])
    for place, column in enumerate(zip(*grid, strict=True), 1):
        rows = (row for row, value in enumerate(column, 1) if _look_of(value))
        book.set_looks(sheet, place, dict.fromkeys(rows, OLD))


def _look_of(label: CellValue) -> Look | None:
    """Full green is for a pass without any mark."""
    verdict, _, marks = as_text(label).partition(" (")
    return _MARKED_PASS if verdict == Verdict.PASSES and marks else _VERDICT_LOOKS.get(verdict)


def _cells(line: Line) -> dict[str, CellValue]:
    cells: dict[str, CellValue] = line.identity._asdict()
    cells |= {"label": line.identity.label or None, **line.typed}
    if line.result is None:
        return cells | {"notes": _GONE}
    return cells | {"row": float(line.row or 0), **_results(line.result)}


def _results(result: GrassRow) -> dict[str, CellValue]:
    numbers = {key: result.figure(figure) for key, figure in FIGURES.items()}
    numbers |= {"design_level": result.design_level, "hm0": result.hm0}
    cells: dict[str, CellValue] = {
        "zone": result.zone and result.zone.value,
        "verdict": result.label,
        "waves": result.waves or None,
        "notes": " ".join(result.messages) or None,
    }
    if not result.errors:
        cells |= {mechanism.name: Verdict.NOT_APPLICABLE.value for mechanism in Mechanism}
        cells |= {mechanism.name: found.label for mechanism, found in result.findings.items()}
        cells["place"] = result.place.value
        cells["zone"] = cells["zone"] if result.place.is_outer else "overslag"
    return cells | {key: float(value) for key, value in numbers.items() if math.isfinite(value)}


def _format(book: Book, table: Table, lines: Sequence[Line], earlier_end: int) -> None:
    sheet, right, first = table.sheet, max(table.places.values()), table.heading_row + 1
    end = first + len(lines) - 1
    book.set_print_area(sheet, Block(1, 1, end, right))
    if earlier_end > end:
        book.set_look(sheet, Block(end + 1, 1, earlier_end, right), PLAIN)
    ends = [
        row
        for row, (line, below) in enumerate(zip(lines, [*lines[1:], None], strict=False), first)
        if below is None or below.identity[:4] != line.identity[:4]
    ]
    if max(end, earlier_end) >= first:
        book.draw_separators(sheet, Block(first, 1, max(end, earlier_end), right), ends)
    looks = {
        table.places[field.key]: Look(
            fill=INPUT_FILL if field.key in INPUT_KEYS else RESULT_FILL,
            number_format=field.number_format,
            wrap=field.key == "notes" or None,
        )
        for field in (FIELDS if lines else ())
    }
    # Neighbours with one look get it together, since each call to Excel takes time.
    for look, places in groupby(range(1, right + 1), key=looks.get):
        left, *others = places
        if look:
            book.set_look(sheet, Block(first, left, end, left + len(others)), look)


def _colour(
    book: Book, table: Table, lines: Sequence[Line], contents: Sequence[Mapping[str, CellValue]]
) -> None:
    """The verdicts, and the cells that one of them waits for."""
    looks: defaultdict[str, dict[int, Look]] = defaultdict(dict)
    for row, (line, content) in enumerate(zip(lines, contents, strict=True), table.heading_row + 1):
        for key in _VERDICT_KEYS:
            looks[key][row] = _look_of(content.get(key)) or PLAIN
        for key in line.result.missing if line.result else ():
            looks[key][row] = Look(fill=REMARK_COLOUR)
    for key, by_row in looks.items():
        book.set_looks(table.sheet, table.places[key], by_row)


def copy_grass_sheet(old: Book, new: Book) -> None:
    """Carry the input of Gras and Grasgolven over to a workbook that has neither."""
    if (table := read_grass_table(old)) is not None:
        target = create_table(new, SHEET, FIELDS, INTRO)
        copy_table(table, new, target, (*Identity._fields, *INPUT_KEYS))
    if (table := waves.read_waves_table(old)) is not None:
        copy_table(table, new, waves.create_waves_table(new), tuple(table.places))
