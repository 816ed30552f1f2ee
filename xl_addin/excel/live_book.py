"""A workbook that is open in Excel, as a `Book`, with the row operations that a file lacks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from datetime import datetime
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    Block,
    CellError,
    CellValue,
    Formula,
    Grid,
    Look,
    Place,
    cell_address,
    column_letter,
    is_percentage_format,
    moment_look,
    runs,
)
from xl_addin.excel.cell_values import to_excel
from xl_addin.excel.excel_api import SheetApi, row_address
from xl_addin.excel.sheet_reader import SheetReader
from xl_addin.excel.stopping import last_chance_to_stop

if TYPE_CHECKING:
    import xlwings


class LiveBook:
    """Changes belong inside `changing`, which restores protection and can undo them."""

    def __init__(self, book: xlwings.Book, app: xlwings.App) -> None:
        self._book, self._app = book, app
        self._name: str = book.name
        self._sheets: dict[str, xlwings.Sheet] = {}  # those fetched so far
        self._names: list[str] | None = None
        self._readers: dict[str, SheetReader] = {}
        self._opened: set[str] = set()
        self._reprotect = ExitStack()
        self._undo: list[Callable[[], object]] | None = None

    @contextmanager
    def changing(self, *, undo: bool = True) -> Iterator[None]:
        """Protect again afterwards. With `undo`, a failure takes back cells and rows too."""
        self._undo = [] if undo else None
        with self._reprotect:
            try:
                yield
            except BaseException:
                steps, self._undo = self._undo or [], None
                for step in reversed(steps):
                    step()
                raise
            finally:
                self._undo = None
                self._opened.clear()

    @property
    def name(self) -> str:
        return self._name

    def api(self, sheet: str) -> SheetApi:
        return SheetApi(self._sheet(sheet), self._app)

    def sheet_names(self) -> list[str]:
        if self._names is None:
            self._sheets = {sheet.name: sheet for sheet in self._book.sheets}
            self._names = list(self._sheets)
        return list(self._names)

    def active_sheet(self) -> str:
        active = self._book.sheets.active
        name = str(active.name)
        self._sheets[name] = active
        return name

    def is_visible(self, sheet: str) -> bool:
        return self.api(sheet).is_visible()

    def set_visible(self, sheet: str, visible: bool) -> None:
        if self.is_visible(sheet) != visible:
            self._open_structure()
            self._sheet(sheet).visible = visible

    def add_sheet(self, sheet: str) -> None:
        self._open_structure()
        active = self._book.sheets.active
        last = self._sheet(self.sheet_names()[-1])
        # xlwings' own way to add at the end activates the last sheet, which a hidden one refuses.
        self._book.api.Worksheets.Add(Before=None, After=last.api).Name = sheet
        self._names = None
        active.api.Activate()

    def read(self, sheet: str, block: Block | None = None) -> Grid:
        return self._reader(sheet).read(block)

    def percentages(self, sheet: str, places: Collection[Place]) -> set[Place]:
        return set(self._reader(sheet).formats.among(places, is_percentage_format))

    def merges(self, sheet: str, block: Block) -> list[Block]:
        return self.api(sheet).merges(block)

    def old_formulas(self) -> dict[str, list[Place]]:
        return {}  # every button has Excel recalculate afterwards

    def read_as_typed(self, sheet: str, block: Block) -> Grid:
        """Like `read`, but every formula comes as a `Formula`."""
        return self._reader(sheet).with_formulas(block, self.read(sheet, block))

    def formulas(self, sheet: str) -> dict[tuple[int, int], Formula]:
        """The formulas by row and column."""
        grid = self.read_as_typed(sheet, self.api(sheet).extent())
        return {
            (row, column): value
            for row, values in enumerate(grid, start=1)
            for column, value in enumerate(values, start=1)
            if isinstance(value, Formula)
        }

    def write(self, sheet: str, top: int, left: int, values: Sequence[Sequence[CellValue]]) -> None:
        if not values or not values[0]:
            return
        block = Block(top, left, top + len(values) - 1, left + len(values[0]) - 1)
        self._open(sheet)
        self._remember(sheet, block)
        raw = [[to_excel(value) for value in row] for row in values]
        kinds = {type(value) for row in values for value in row}
        if kinds & {Formula, CellError}:
            self.api(sheet).set_formulas(block, raw)
        else:
            self._cells(sheet, block).raw_value = raw
        if datetime in kinds:
            self._paint_cells(sheet, block, values, _look_of_a_moment)

    def keep_formulas(self, sheet: str, top: int, left: int, formulas: Grid) -> None:
        block = Block(top, left, top + len(formulas) - 1, left + len(formulas[0]) - 1)
        wanted = [[to_excel(formula) for formula in row] for row in formulas]
        if self.api(sheet).formulas(block) != wanted:
            self.write(sheet, top, left, formulas)

    def clear(self, sheet: str, block: Block) -> None:
        if block.rows and block.columns:
            self._open(sheet)
            self._remember(sheet, block)
            self._cells(sheet, block).clear_contents()

    def set_look(self, sheet: str, block: Block, look: Look) -> None:
        if block.rows and block.columns:
            self._paint(sheet, block.rows, block.left, block.right, look)

    def set_look_by_value(
        self, sheet: str, block: Block, looks: Mapping[float | str, Look], otherwise: Look
    ) -> None:
        if not block.rows or not block.columns:
            return
        self.set_look(sheet, block, otherwise)
        self._paint_cells(
            sheet,
            block,
            self._reader(sheet).stored(block),
            lambda value: looks.get(value) if isinstance(value, float | str) else None,
        )

    def set_looks(self, sheet: str, column: int, looks: Mapping[int, Look]) -> None:
        for look in dict.fromkeys(looks.values()):
            self._paint(sheet, [row for row in looks if looks[row] == look], column, column, look)

    def _paint_cells(
        self,
        sheet: str,
        block: Block,
        values: Sequence[Sequence[CellValue]],
        look_of: Callable[[CellValue], Look | None],
    ) -> None:
        """All cells of a column that get the same look get it in one go."""
        rows: dict[tuple[int, Look], list[int]] = defaultdict(list)
        for row, cells in zip(block.rows, values, strict=True):
            for column, value in zip(block.columns, cells, strict=True):
                if look := look_of(value):
                    rows[column, look].append(row)
        for (column, look), alike in rows.items():
            self._paint(sheet, alike, column, column, look)

    def _paint(self, sheet: str, rows: Collection[int], left: int, right: int, look: Look) -> None:
        self._open(sheet).paint(rows, left, right, look)
        if look.number_format:
            self._forget_formats(sheet)

    def draw_separators(self, sheet: str, block: Block, rows: Collection[int]) -> None:
        if block.rows and block.columns:
            self._open(sheet).draw_separators(block, [row for row in rows if row in block.rows])

    def hide_columns(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        for state in (False, True):
            for run in runs(column for column in hidden if hidden[column] == state):
                self._open(sheet)
                self._columns(sheet, run).api.Hidden = state

    def hide_rows(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        for state in (False, True):
            if rows := [row for row in hidden if hidden[row] == state]:
                self._open(sheet).hide_rows(rows, state)

    def fit_rows(self, sheet: str, lines: Mapping[int, int]) -> None:
        """Excel does this itself when a cell with wrapped text changes."""

    def set_column_widths(self, sheet: str, widths: Mapping[int, float]) -> None:
        for width in set(widths.values()):
            for run in runs(column for column in widths if widths[column] == width):
                self._open(sheet)
                self._columns(sheet, run).column_width = width

    def set_print_area(self, sheet: str, block: Block) -> None:
        self._sheet(sheet).page_setup.print_area = block.address

    def insert_rows(self, sheet: str, rows: range) -> None:
        """Make room at `rows`. They take the format of the row below, never that of a heading."""
        self._open(sheet)
        self._forget_formats(sheet)
        self._app.api.CutCopyMode = False  # or Excel would insert what the user last copied
        self._rows(sheet, rows).insert("down", "format_from_right_or_below")
        self._on_failure(lambda: self._rows(sheet, rows).delete())

    def delete_rows(self, sheet: str, rows: Collection[int]) -> None:
        """Remove these rows in one go. This cannot be undone, so it is a command's last step."""
        self._open(sheet).delete_rows(rows)
        self._forget_formats(sheet)

    def copy_rows(self, sheet: str, source: range, target: range) -> None:
        """Fill newly inserted rows with a copy, formulas and formats too. One row is repeated."""
        self._open(sheet)
        self._forget_formats(sheet)
        self._rows(sheet, source).api.Copy(Destination=self._rows(sheet, target).api)
        self._rows(sheet, target).api.Hidden = False

    def move_rows(self, sheet: str, source: range, target: range) -> None:
        """Move cells to newly inserted rows. Formulas that refer to them follow."""
        self._open(sheet)
        self._forget_formats(sheet)
        self._rows(sheet, source).api.Cut(Destination=self._rows(sheet, target).api)
        self._on_failure(lambda: self.move_rows(sheet, target, source))

    def select(self, sheet: str, row: int, column: int) -> None:
        self._book.api.Activate()
        self._sheet(sheet).api.Activate()
        self._sheet(sheet).range(cell_address(row, column)).select()

    def _sheet(self, name: str) -> xlwings.Sheet:
        if name not in self._sheets:
            self._sheets[name] = self._book.sheets[name]
        return self._sheets[name]

    def _reader(self, sheet: str) -> SheetReader:
        if sheet not in self._readers:
            self._readers[sheet] = SheetReader(self.api(sheet))
        return self._readers[sheet]

    def _forget_formats(self, sheet: str) -> None:
        self._readers.pop(sheet, None)

    def _cells(self, sheet: str, block: Block) -> xlwings.Range:
        return self._sheet(sheet).range(block.address)

    def _rows(self, sheet: str, rows: range) -> xlwings.Range:
        return self._sheet(sheet).range(row_address(rows))

    def _columns(self, sheet: str, columns: range) -> xlwings.Range:
        first, last = column_letter(columns[0]), column_letter(columns[-1])
        return self._sheet(sheet).range(f"{first}:{last}")

    def lift_filter(self, sheet: str) -> None:
        self._unprotect(sheet)
        self.api(sheet).lift_filter()

    def _open(self, sheet: str) -> SheetApi:
        """Make the sheet writable, once per command."""
        last_chance_to_stop()
        api = self.api(sheet)
        if sheet not in self._opened:
            # On a filtered sheet Excel spreads a block over the wrong rows, without a word.
            if api.is_filtered():
                raise SteentoetsError(
                    f"Op blad '{sheet}' staat een filter aan. Wis het filter (Gegevens, Wissen) "
                    "en probeer het opnieuw."
                )
            self._unprotect(sheet)
            self._opened.add(sheet)
        return api

    def _unprotect(self, sheet: str) -> None:
        api = self.api(sheet)
        if (options := api.unprotect()) is not None:
            self._reprotect.callback(api.protect, options)

    def _remember(self, sheet: str, block: Block) -> None:
        if self._undo is not None:
            reader = self._reader(sheet)
            before = reader.with_formulas(block, reader.stored(block))
            self._undo.append(lambda: self.write(sheet, block.top, block.left, before))

    def _on_failure(self, step: Callable[[], object]) -> None:
        if self._undo is not None:
            self._undo.append(step)

    def _open_structure(self) -> None:
        last_chance_to_stop()
        if self._book.api.ProtectStructure:
            raise SteentoetsError(
                "De structuur van de werkmap is beveiligd, zodat er geen blad getoond of "
                "toegevoegd kan worden. Hef dat op (Controleren, Werkmap beveiligen)."
            )


def _look_of_a_moment(value: CellValue) -> Look | None:
    return moment_look(value) if isinstance(value, datetime) else None
