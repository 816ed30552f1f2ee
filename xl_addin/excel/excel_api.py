"""What xlwings has no word for, said in Excel's own object model: one adapter per worksheet.

No address here names several areas, because the separator between them depends on the locale. And
no call skips an argument, because with late binding pywin32 drops all that follow.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Look, column_letter
from xl_addin.excel.cell_values import as_rows

if TYPE_CHECKING:
    import xlwings

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_CONSTANT_CELLS, _VISIBLE_CELLS = 2, 12
_EDGE_BOTTOM, _INSIDE_HORIZONTAL = 9, 12
_NO_LINE, _MEDIUM = -4142, -4138
_SHEET_VISIBLE = -1
# Where International has Excel's own spelling of these parts of a number format.
_LOCAL_CODES = {".": 2, ",": 3, "y": 18, "m": 19, "d": 20, "h": 21, "s": 23}
_GENERAL_FORMAT_NAME = 25
_ENGLISH, _PROPERTY_GET, _PROPERTY_PUT = 1033, 2, 4
_LARGE_SHEET = 1_000_000  # cells
_PERMISSIONS = (
    "AllowFormattingCells",
    "AllowFormattingColumns",
    "AllowFormattingRows",
    "AllowInsertingColumns",
    "AllowInsertingRows",
    "AllowInsertingHyperlinks",
    "AllowDeletingColumns",
    "AllowDeletingRows",
    "AllowSorting",
    "AllowFiltering",
    "AllowUsingPivotTables",
)


def row_address(rows: range) -> str:
    return f"{rows[0]}:{rows[-1]}"


class SheetApi:
    def __init__(self, sheet: xlwings.Sheet, app: xlwings.App) -> None:
        self._sheet = sheet.api
        self._excel = app.api

    def is_visible(self) -> bool:
        return bool(self._sheet.Visible == _SHEET_VISIBLE)  # "very hidden" is 2, and so true

    def is_filtered(self) -> bool:
        return bool(self._sheet.FilterMode)

    def lift_filter(self) -> None:
        self._sheet.ShowAllData()

    def is_column_hidden(self, column: int) -> bool:
        return bool(self._sheet.Range(f"{column_letter(column)}1").EntireColumn.Hidden)

    def unprotect(self) -> dict[str, bool] | None:
        """Lift the protection, and give what `protect` needs to restore it. None if it had none."""
        sheet = self._sheet
        if not sheet.ProtectContents:
            return None
        protection = sheet.Protection
        options = {name: getattr(protection, name) for name in _PERMISSIONS}
        options.update(DrawingObjects=sheet.ProtectDrawingObjects, Scenarios=sheet.ProtectScenarios)
        self._ungroup_sheets()
        try:
            sheet.Unprotect(Password="")  # without one, Excel would ask for it
        except Exception as error:
            raise SteentoetsError(
                f"Blad '{sheet.Name}' is beveiligd met een wachtwoord. Hef de beveiliging op "
                "(Controleren, Beveiliging blad opheffen) en probeer het opnieuw."
            ) from error
        return options

    def protect(self, options: dict[str, bool]) -> None:
        self._sheet.Protect(Password="", Contents=True, UserInterfaceOnly=False, **options)

    def enable_calculation(self) -> None:
        """The macros of an original workbook switch this off, and F9 then evaluates nothing."""
        if not self._sheet.EnableCalculation:
            self._sheet.EnableCalculation = True

    def extent(self) -> Block:
        """A1 up to at least the last value, without the empty expanse that formats may cover."""
        bottom, right = self._used_corner()
        if bottom * right > _LARGE_SHEET:
            bottom = self._last_filled(bottom, lambda row: Block(row, 1, bottom, right))
            right = self._last_filled(right, lambda column: Block(1, column, bottom, right))
        return Block(1, 1, bottom, right)

    def values(self, block: Block) -> Any:
        return as_rows(self._sheet.Range(block.address).Value)

    def bare_values(self, block: Block) -> Any:
        """Dates and currency as the numbers that are stored."""
        return as_rows(self._sheet.Range(block.address).Value2)

    def number_format(self, block: Block) -> str | None:
        """None if the cells differ. It may be spelt in English or in Excel's language."""
        code = self._sheet.Range(block.address).NumberFormat
        return code if isinstance(code, str) else None

    def merges(self, block: Block) -> list[Block]:
        """MergeCells is False only where no cell is merged, so halving finds those that are."""
        found: list[Block] = []
        pending = [block]
        while pending:
            part = pending.pop()
            if any(_contains(merge, part) for merge in found):
                continue
            cells = self._sheet.Range(part.address)
            if cells.MergeCells is False:
                continue
            if len(part.rows) * len(part.columns) > 1:
                pending += _halves(part)
            else:
                area = cells.MergeArea
                top, left = area.Row, area.Column
                found.append(
                    Block(top, left, top + area.Rows.Count - 1, left + area.Columns.Count - 1)
                )
        return found

    def formulas(self, block: Block) -> list[list[str]]:
        """Each cell as it would be typed in English."""
        return [list(map(str, row)) for row in as_rows(self._english_formula(block))]

    def set_formulas(self, block: Block, rows: list[list[float | str | bool]]) -> None:
        self._english_formula(block, rows)

    def selected_rows(self) -> list[int]:
        """The rows of the selection on this, the active sheet, less those that a filter hides."""
        rows, is_filtered = self._excel.ActiveWindow.RangeSelection.EntireRow, self.is_filtered()
        if is_filtered and self._sheet.ProtectContents:  # where SpecialCells is refused
            last = self._used_corner()[0]
            return [row for row in _numbers(rows) if row > last or not self._is_row_hidden(row)]
        return _numbers(rows.SpecialCells(_VISIBLE_CELLS) if is_filtered else rows)

    def _is_row_hidden(self, row: int) -> bool:
        return bool(self._sheet.Range(f"{row}:{row}").Hidden)

    def cursor(self) -> tuple[int, int]:
        cell = self._excel.ActiveCell
        return cell.Row, cell.Column

    def scroll_to_column(self, column: int) -> None:
        window = self._excel.ActiveWindow
        frozen = window.SplitColumn if window.FreezePanes else 0
        window.ScrollColumn = max(column, frozen + 1)

    def hide_rows(self, rows: Collection[int], hidden: bool) -> None:
        self._scattered(rows, 1, 1).EntireRow.Hidden = hidden

    def delete_rows(self, rows: Collection[int]) -> None:
        self._scattered(rows, 1, 1).EntireRow.Delete()

    def paint(self, rows: Collection[int], left: int, right: int, look: Look) -> None:
        cells = self._scattered(rows, left, right)
        if look.fill is not None:
            cells.Interior.Color = _colour(look.fill)
        if look.text_colour is not None:
            cells.Font.Color = _colour(look.text_colour)
        if look.bold is not None:
            cells.Font.Bold = look.bold
        if look.wrap is not None:
            cells.WrapText = look.wrap
        if look.number_format is not None:
            cells.NumberFormatLocal = self._local_format(look.number_format)

    def draw_separators(self, block: Block, rows: Collection[int]) -> None:
        cells = self._sheet.Range(block.address)
        cells.Borders(_EDGE_BOTTOM).LineStyle = _NO_LINE
        if block.bottom > block.top:
            cells.Borders(_INSIDE_HORIZONTAL).LineStyle = _NO_LINE
        # Adjacent rows would merge into one area, with one bottom edge.
        for parity in (0, 1):
            if alternate := [row for row in rows if row % 2 == parity]:
                lined = self._scattered(alternate, block.left, block.right)
                lined.Borders(_EDGE_BOTTOM).Weight = _MEDIUM

    def _scattered(self, rows: Collection[int], left: int, right: int) -> Any:
        """These columns of any set of rows as one range, in a fixed number of calls.

        The rows are marked in a free column, where Excel finds them all at once.
        """
        top, bottom = min(rows), max(rows)
        span = self._sheet.Range(Block(top, left, bottom, right).address)
        wanted = set(rows)
        if len(wanted) == bottom - top + 1:
            return span
        column = self._free_column()
        marks = self._sheet.Range(Block(top, column, bottom, column).address)
        if column == LAST_COLUMN and self._excel.WorksheetFunction.CountA(marks):
            raise SteentoetsError(f"Blad '{self._sheet.Name}': maak de laatste kolom, XFD, leeg.")
        marks.Value = [[1 if row in wanted else ""] for row in range(top, bottom + 1)]
        try:
            return self._excel.Intersect(marks.SpecialCells(_CONSTANT_CELLS).EntireRow, span)
        finally:
            marks.ClearContents()

    def _free_column(self) -> int:
        """Excel may go on counting earlier marks as used, so their column is taken again.

        One empty column is left before it, or a table would grow into the marks.
        """
        bottom, right = self._used_corner()
        last_two = self._sheet.Range(Block(1, max(right - 1, 1), bottom, right).address)
        is_free = (
            not self._excel.WorksheetFunction.CountA(last_two) and last_two.MergeCells is False
        )
        return right if is_free else min(right + 2, LAST_COLUMN)

    def _ungroup_sheets(self) -> None:
        """While several tabs are selected, Excel refuses to change any protection."""
        if self._excel.ActiveWindow.SelectedSheets.Count > 1:
            self._excel.ActiveWorkbook.ActiveSheet.Select()

    def _english_formula(self, block: Block, *value: object) -> Any:
        """Get or set Range.Formula as VBA does. pywin32 would call in the user's language."""
        cells = self._sheet.Range(block.address)._oleobj_
        kind = _PROPERTY_PUT if value else _PROPERTY_GET
        return cells.Invoke(cells.GetIDsOfNames("Formula"), _ENGLISH, kind, not value, *value)

    def _used_corner(self) -> tuple[int, int]:
        used = self._sheet.UsedRange
        return used.Row + used.Rows.Count - 1, used.Column + used.Columns.Count - 1

    def _last_filled(self, last: int, rest_from: Callable[[int], Block]) -> int:
        """By bisection: the highest number from which on the sheet still holds a value."""
        low = 1
        while low < last:
            middle = (low + last + 1) // 2
            if self._excel.WorksheetFunction.CountA(self._sheet.Range(rest_from(middle).address)):
                low = middle
            else:
                last = middle - 1
        return low

    def _local_format(self, number_format: str) -> str:
        """From outside Excel, even NumberFormat is read in the user's locale."""
        local = self._excel.International
        signs = {sign: local[place] for sign, place in _LOCAL_CODES.items()}
        parts = number_format.split('"')  # every other one is literal text
        general = str(local[_GENERAL_FORMAT_NAME])
        parts[::2] = [
            part.translate(str.maketrans(signs)).replace("General", general) for part in parts[::2]
        ]
        return '"'.join(parts)


def _contains(outer: Block, inner: Block) -> bool:
    corners = ((inner.top, inner.left), (inner.bottom, inner.right))
    return all(row in outer.rows and column in outer.columns for row, column in corners)


def _halves(block: Block) -> list[Block]:
    if block.left < block.right:
        middle = (block.left + block.right) // 2
        return [block._replace(left=middle + 1), block._replace(right=middle)]
    middle = (block.top + block.bottom) // 2
    return [block._replace(top=middle + 1), block._replace(bottom=middle)]


def _numbers(rows: Any) -> list[int]:
    areas = {(area.Row, area.Rows.Count) for area in rows.Areas}
    return sorted({row for top, count in areas for row in range(top, top + count)})


def _colour(rrggbb: str) -> int:
    return int.from_bytes(bytes.fromhex(rrggbb), "little")
