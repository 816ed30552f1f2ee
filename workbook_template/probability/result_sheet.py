"""A sheet with probabilities. It is written anew as a whole, around the user's own cells."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from steentoets_core.method.texts.probability import TWO_LEVELS, UNCONFIRMED, WHAT_FAILS
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    Block,
    Book,
    CellValue,
    Formula,
    Grid,
    Look,
    Place,
    cell_address,
    column_letter,
    find_sheet,
    runs,
)
from workbook_template.catalogue.colours import OLD, OLD_PREFIX
from workbook_template.catalogue.sheets import PROBABILITY_SHEETS
from workbook_template.plain_table import BANNER_FILL, HEADING_FILL, RESULT_FILL
from workbook_template.probability.lines import (
    FIRST,
    FIXED_HEADINGS,
    SECOND,
    SHEET,
    STATUS,
    Heading,
    Line,
)
from workbook_template.reading.cells import as_text, cell, is_blank

TITLES = dict(
    zip(PROBABILITY_SHEETS, ("FAALKANS PER DWARSPROFIEL", "FAALKANS PER RIJ"), strict=True)
)
_WARNING_ROW, _CHECK_ROW, _HEADING_ROW = 2, 9, 10
_WARNING = f"{OLD_PREFIX}de invoer is gewijzigd. Bereken de faalkans opnieuw."
_OLD_STATUS = "verouderd"
_BOUNDS = (
    "'Onder' en 'boven' zijn grenzen: daarbuiten reiken de golventabellen of de steekproef niet."
)
_ALARM = Look(text_colour="C00000", bold=True)
_NEUTRAL = Look(
    fill="FFFFFF", text_colour="000000", bold=False, wrap=False, number_format="General"
)
_SECOND_FILL = "E4EEF8"  # keeps the two levels apart


@dataclass(frozen=True, slots=True)
class Stored:
    """A result sheet of ours, as it was read."""

    sheet: str
    grid: Grid
    title_row: int
    formulas: Mapping[Place, Formula]

    @property
    def intro(self) -> list[str]:
        rows = range(self.title_row, self.title_row + _CHECK_ROW - 1)
        return [as_text(cell(self.grid, row, 1)) for row in rows]

    @property
    def is_marked(self) -> bool:
        return self.intro[0].startswith(OLD_PREFIX)

    def table(self) -> tuple[list[int], list[int]]:
        """The rows of the heading and our lines, and our columns."""
        texts = {row: [*map(as_text, cells)] for row, cells in enumerate(self.grid, 1)}
        heading = next((r for r, t in texts.items() if r > self.title_row and SHEET.text in t), 0)
        if not heading:
            return [], []
        ours = (t in FIXED_HEADINGS or t.startswith((FIRST, SECOND)) for t in texts[heading])
        # Only its status tells a line of ours from a note or a sum below them.
        lines = {row for (row, _), each in self.formulas.items() if f'"{_OLD_STATUS}"' in each.text}
        lines |= {row for row, cells in texts.items() if _OLD_STATUS in cells}
        rows = [heading, *sorted(row for row in lines if row > heading)]
        return rows, [place for place, is_ours in enumerate(ours, 1) if is_ours]

    def own_cells(self) -> set[Place]:
        rows, columns = self.table()
        checks = self.title_row + _CHECK_ROW - 1
        return {
            *((row, 1) for row in range(self.title_row, checks)),
            *((checks, n) for n in range(1, 100) if cell(self.grid, checks, n) in (0, 1)),
            *((row, column) for row in rows for column in columns),
        }


def find_stored(book: Book, name: str) -> Stored | None:
    """None if there is no such sheet, or it is the user's own."""
    sheet = find_sheet(book, name)
    grid = book.read(sheet) if sheet else []
    for row, cells in enumerate(grid, 1):
        if sheet and cells and as_text(cells[0]).removeprefix(OLD_PREFIX) == TITLES[name]:
            return Stored(sheet, grid, row, book.formulas(sheet))
    return None


def require_room(book: Book, name: str, lines: Sequence[Line] = ()) -> None:
    """The user's own sheets and cells are never overwritten."""
    sheet, stored = find_sheet(book, name), find_stored(book, name)
    grid = stored.grid if stored else book.read(sheet) if sheet else []
    filled = {
        (row, column)
        for row, cells in enumerate(grid, 1)
        for column, value in enumerate(cells, 1)
        if not is_blank(value)
    }
    if filled and not stored:
        raise SteentoetsError(
            f"Werkblad {sheet} is niet door Steentoets gemaakt, of mist zijn titel. Geef het een "
            f"andere naam; er komt dan een nieuw blad {name}."
        )
    bottom, right = _HEADING_ROW + len(lines), len(_headings(lines))
    for row, column in sorted(filled - stored.own_cells()) if stored and lines else ():
        is_beside_intro = row < _CHECK_ROW and column > 1
        if row == _CHECK_ROW or (row <= bottom and column <= right and not is_beside_intro):
            raise SteentoetsError(
                f"{sheet}!{cell_address(row, column)}: Hier staat iets van uzelf, waar uitkomsten "
                f"komen. Verplaats het tot voorbij kolom {column_letter(right)}, of geef het blad "
                "een andere naam."
            )


def _headings(lines: Sequence[Line]) -> list[Heading]:
    used = {heading for line in lines for heading, value in line.items() if value is not None}
    return sorted({STATUS, SHEET, *used})


def write_sheet(
    book: Book, name: str, lines: Sequence[Line], about: Sequence[str], checks: Sequence[Formula]
) -> str:
    """`about` has three lines. Each of `checks` is 1 once its part of the input has changed."""
    if stored := find_stored(book, name):
        _clear(book, stored)
    if (sheet := find_sheet(book, name)) is None:
        book.add_sheet(sheet := name)
    sums = Block(_CHECK_ROW, 1, _CHECK_ROW, len(checks))
    warning = Formula(f'IF(SUM({sums.address})>0,"{_WARNING}","")', "")
    texts = [WHAT_FAILS, f"{TWO_LEVELS} {UNCONFIRMED}", _BOUNDS, *about]
    intro: list[CellValue] = [TITLES[name], warning, *texts]
    book.write(sheet, 1, 1, [[text or None] for text in intro])
    book.write(sheet, _CHECK_ROW, 1, [checks])
    headings = _headings(lines)
    rows: Grid = [[line.get(heading) for heading in headings[1:]] for line in lines]
    book.write(sheet, _HEADING_ROW, 1, [[heading.text for heading in headings]])
    if lines:
        status = Formula(f'IF($A${_WARNING_ROW}="","","{_OLD_STATUS}")', "")
        book.write(sheet, _HEADING_ROW + 1, 1, [[status]] * len(lines))
        book.write(sheet, _HEADING_ROW + 1, 2, rows)
    book.set_look(sheet, sums, Look(number_format=";;;"))
    _format(book, sheet, headings, len(lines))
    return sheet


def _clear(book: Book, stored: Stored) -> None:
    rows, columns = stored.table()
    checks = stored.title_row + _CHECK_ROW - 1
    blocks = [Block(stored.title_row, 1, checks - 1, 1)]
    hidden = {*columns, *(column for row, column in stored.own_cells() if row == checks)}
    blocks += [Block(checks, run[0], checks, run[-1]) for run in runs(hidden)]
    blocks += [Block(r[0], c[0], r[-1], c[-1]) for r in runs(rows) for c in runs(columns)]
    for block in blocks:
        book.clear(stored.sheet, block)
        book.set_look(stored.sheet, block, _NEUTRAL)


def _format(book: Book, sheet: str, headings: Sequence[Heading], count: int) -> None:
    first, last, right = _HEADING_ROW + 1, _HEADING_ROW + count, len(headings)
    book.set_look(sheet, Block(1, 1, 1, right), Look(fill=BANNER_FILL, bold=True))
    book.set_look(sheet, Block(_WARNING_ROW, 1, _WARNING_ROW, 1), _ALARM)
    top = Block(_HEADING_ROW, 1, _HEADING_ROW, right)
    book.set_look(sheet, top, Look(wrap=True))
    # Where a program does not fit the row's height, the headings run into the row above.
    book.set_look(sheet, top._replace(top=_CHECK_ROW), Look(fill=HEADING_FILL))
    book.draw_separators(sheet, top, [_HEADING_ROW])
    for place, heading in enumerate(headings if count else (), 1):
        fill = _SECOND_FILL if heading.text.startswith(SECOND) else RESULT_FILL
        look = Look(fill=fill, number_format=heading.number_format)
        book.set_look(sheet, Block(first, place, last, place), _ALARM if place == 1 else look)
    book.set_column_widths(sheet, {place: each.width for place, each in enumerate(headings, 1)})
    book.set_print_area(sheet, Block(1, 1, last, right))


def mark_as_old(book: Book, stored: Stored) -> None:
    """With values, which also show where formulas are not worked out."""
    if stored.is_marked:
        return
    book.write(stored.sheet, stored.title_row, 1, [[OLD_PREFIX + stored.intro[0]], [_WARNING]])
    rows, columns = stored.table()
    for run in runs(rows[1:]):
        if as_text(cell(stored.grid, rows[0], 1)) == STATUS.text:
            book.write(stored.sheet, run[0], 1, [[_OLD_STATUS]] * len(run))
        for span in runs(columns):
            book.set_look(stored.sheet, Block(run[0], span[0], run[-1], span[-1]), OLD)
