"""A workbook on disk as a `Book`."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from functools import cached_property
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import (
    Block,
    CellValue,
    Formula,
    Grid,
    Look,
    Place,
    find_sheet,
    moment_look,
)
from workbook_template.files.archive import Archive, DamagedFileError, check_xml
from workbook_template.files.cell_xml import storable
from workbook_template.files.disk import read_bytes, write_atomically
from workbook_template.files.formulas import CellFormula, outdated, sheet_formulas
from workbook_template.files.sheet_edits import SheetEdits, SheetPatcher
from workbook_template.files.sheet_values import ValueReader, refuse_oversized, widen
from workbook_template.files.sheet_xml import SheetXml
from workbook_template.files.styles import Line, Restyle, Styles
from workbook_template.files.workbook_part import WorkbookPart


class FileBook:
    """An .xlsx or .xlsm in memory. Saving patches the sheets that changed and copies the rest."""

    def __init__(self, data: bytes, name: str = "") -> None:
        self._name = name
        self._archive = Archive(data)
        self._workbook = WorkbookPart(self._archive)
        self._reader = ValueReader(data)
        self._xmls: dict[str, SheetXml] = {}
        self._grids: dict[str, Grid] = {}
        self._formulas: dict[str, dict[tuple[int, int], CellFormula]] = {}
        self._merges: dict[str, list[Block]] = {}
        self._percentages: dict[str, set[Place]] = {}
        # Until Excel has recalculated, a value that we write once more may still be news to it.
        self._awaits_excel = self._workbook.recalculates_on_load
        self._written: defaultdict[str, list[Block]] = defaultdict(list)
        self._edits: defaultdict[str, SheetEdits] = defaultdict(SheetEdits)

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> FileBook:
        """Read a file, or say in one line that starts with its path why that is not possible."""
        try:
            return cls(read_bytes(Path(path)), Path(path).name)
        except SteentoetsError as error:
            raise SteentoetsError(f"{Path(path)}: {error}") from error

    @property
    def name(self) -> str:
        return self._name

    def sheet_names(self) -> list[str]:
        return list(self._workbook.sheet_parts)

    def is_visible(self, sheet: str) -> bool:
        return self._workbook.is_visible(sheet)

    def set_visible(self, sheet: str, visible: bool) -> None:
        self._workbook.set_visible(sheet, visible)

    def add_sheet(self, sheet: str) -> None:
        if find_sheet(self, sheet):
            raise SteentoetsError(f"Er is al een werkblad '{sheet}'.")
        self._workbook.add_sheet(sheet)
        self._grids[sheet], self._formulas[sheet] = [], {}

    def read(self, sheet: str, block: Block | None = None) -> Grid:
        grid = self._grid(sheet)
        block = block or Block(1, 1, len(grid), max(map(len, grid), default=0))
        rows = [row[block.left - 1 : block.right] for row in grid[block.top - 1 : block.bottom]]
        rows.extend([] for _ in range(len(block.rows) - len(rows)))
        for row in rows:
            row.extend([None] * (len(block.columns) - len(row)))
        return rows

    def formulas(self, sheet: str) -> dict[tuple[int, int], Formula]:
        """Every formula of a sheet by row and column, with its stored value."""
        grid, formulas = self._grid(sheet), {}
        for (row, column), formula in self._formulas[sheet].items():
            value = widen(grid, row, column)[column - 1]
            stored = value if isinstance(value, float | str | bool) else None
            formulas[row, column] = Formula(formula.text, stored)
        return formulas

    def percentages(self, sheet: str, places: Collection[Place]) -> set[Place]:
        self._grid(sheet)
        found = self._percentages.get(sheet)
        return found.intersection(places) if found else set()

    def merges(self, sheet: str, block: Block) -> list[Block]:
        self._grid(sheet)
        return [merge for merge in self._merges.get(sheet, ()) if merge.overlaps(block)]

    def old_formulas(self) -> dict[str, list[Place]]:
        if not self._written:
            return {}
        formulas = {sheet: self._formulas_of(sheet) for sheet in self._workbook.sheet_parts}
        return outdated(formulas, self._written, self._workbook.defined_names())

    def write(self, sheet: str, top: int, left: int, values: Sequence[Sequence[CellValue]]) -> None:
        changed = [
            row for row, line in enumerate(values, top) if self._write_row(sheet, row, left, line)
        ]
        rows = range(top, top + len(values)) if self._awaits_excel else changed
        if rows:
            right = left + max(map(len, values)) - 1
            self._written[sheet].append(Block(rows[0], left, rows[-1], right))

    def keep_formulas(self, sheet: str, top: int, left: int, formulas: Grid) -> None:
        self.write(sheet, top, left, formulas)

    def clear(self, sheet: str, block: Block) -> None:
        grid = self._grid(sheet)
        height = min(block.bottom, len(grid)) - block.top + 1
        width = min(block.right, max(map(len, grid), default=0)) - block.left + 1
        self.write(sheet, block.top, block.left, [[None] * width] * height)

    def set_look(self, sheet: str, block: Block, look: Look) -> None:
        for row in block.rows:
            self._restyle(sheet, row, block.columns, look)

    def set_look_by_value(
        self, sheet: str, block: Block, looks: Mapping[float | str, Look], otherwise: Look
    ) -> None:
        for row, values in enumerate(self.read(sheet, block), block.top):
            for column, value in enumerate(values, block.left):
                look = looks.get(value, otherwise) if isinstance(value, float | str) else otherwise
                self._restyle(sheet, row, range(column, column + 1), look)

    def set_looks(self, sheet: str, column: int, looks: Mapping[int, Look]) -> None:
        for row, look in looks.items():
            self._restyle(sheet, row, range(column, column + 1), look)

    def draw_separators(self, sheet: str, block: Block, rows: Collection[int]) -> None:
        lined = set(rows)
        for row in block.rows:
            self._restyle(sheet, row, block.columns, Line.BELOW if row in lined else Line.NOT_BELOW)
            if row > block.top and row - 1 not in lined:
                self._restyle(sheet, row, block.columns, Line.NOT_ABOVE)

    def hide_columns(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        self._edits[sheet].hidden_columns.update(hidden)

    def hide_rows(self, sheet: str, hidden: Mapping[int, bool]) -> None:
        for row, hide in hidden.items():
            self._edits[sheet].rows[row].hidden = hide

    def fit_rows(self, sheet: str, lines: Mapping[int, int]) -> None:
        for row, count in lines.items():
            self._edits[sheet].rows[row].lines = count

    def set_column_widths(self, sheet: str, widths: Mapping[int, float]) -> None:
        self._edits[sheet].column_widths.update(widths)

    def set_print_area(self, sheet: str, block: Block) -> None:
        self._workbook.set_print_area(sheet, block)

    def to_bytes(self) -> bytes:
        """The file with all changes so far."""
        self._mark_stale_formulas()
        for sheet in list(self._edits):
            part = self._workbook.sheet_parts[sheet]
            patcher = SheetPatcher(self._xml(sheet), self._edits.pop(sheet), self._styles.restyle)
            del self._xmls[sheet]  # the patch outdates it
            try:
                self._archive.parts[part] = patcher.patch()
            except (ValueError, KeyError) as error:
                raise DamagedFileError(part) from error
            if self._styles.has_grown:
                self._archive.store(self._workbook.styles_part(), self._styles.root)
        return self._archive.to_bytes()

    def save(self, path: str | os.PathLike[str]) -> None:
        write_atomically(Path(path), self.to_bytes())

    @cached_property
    def _styles(self) -> Styles:
        return Styles(self._archive.parse(self._workbook.styles_part()))

    def _xml(self, sheet: str) -> SheetXml:
        if sheet not in self._xmls:
            part = self._workbook.sheet_parts[sheet]
            self._xmls[sheet] = SheetXml(self._archive.read(part), part)
        return self._xmls[sheet]

    def _grid(self, sheet: str) -> Grid:
        if sheet not in self._grids:
            part = self._workbook.sheet_parts[sheet]
            xml = self._xml(sheet)
            refuse_oversized(sheet, xml)
            check_xml(self._archive.read(part), part)
            self._grids[sheet] = self._reader.read(sheet, xml)
            self._formulas[sheet] = sheet_formulas(xml)
            self._merges[sheet] = xml.merges()
            self._percentages[sheet] = xml.cells_in_styles(self._percentage_styles)
        return self._grids[sheet]

    @cached_property
    def _percentage_styles(self) -> list[int]:
        return self._styles.percentages() if self._workbook.has_styles() else []

    def _formulas_of(self, sheet: str) -> dict[Place, CellFormula]:
        """Without reading the values of a sheet that nobody asked for."""
        if sheet not in self._formulas:
            has_any = b"f>" in self._archive.read(self._workbook.sheet_parts[sheet])
            self._formulas[sheet] = sheet_formulas(self._xml(sheet)) if has_any else {}
        return self._formulas[sheet]

    def _restyle(self, sheet: str, row: int, columns: range, change: Restyle) -> None:
        self._edits[sheet].rows[row].restyles.append((columns, change))

    def _write_row(self, sheet: str, row: int, left: int, values: Sequence[CellValue]) -> bool:
        """Note the values that differ from what stands there, and tell whether any did."""
        cells = widen(self._grid(sheet), row, left + len(values) - 1)
        formulas = self._formulas[sheet]
        changes: dict[int, CellValue] = {}
        for column, given in enumerate(values, left):
            old = cells[column - 1]
            if given == old and type(given) is type(old) and (row, column) not in formulas:
                continue  # as most cells of a second calculation
            value = storable(given)
            if (row, column) in formulas:
                if value == Formula(formulas[row, column].text, old):  # type: ignore[arg-type]
                    continue
                self._remove_formula(sheet, row, column)
            elif value == old and type(value) is type(old):
                continue
            changes[column] = cells[column - 1] = value
            if isinstance(value, Formula):
                formulas[row, column] = CellFormula(value.text, None)
                cells[column - 1] = value if value.value is None else storable(value.value)
            elif isinstance(value, datetime):
                self._restyle(sheet, row, range(column, column + 1), moment_look(value))
        if changes:
            self._edits[sheet].rows[row].values.update(changes)
        return bool(changes)

    def _remove_formula(self, sheet: str, row: int, column: int) -> None:
        formulas, edits = self._formulas[sheet], self._edits[sheet]
        group = formulas.pop((row, column)).group
        edits.loses_formulas = True
        if group is None:
            return
        # The others of a shared formula may have their text from this cell: give them their own.
        for (other_row, other_column), formula in self.formulas(sheet).items():
            if formulas[other_row, other_column].group == group:
                formulas[other_row, other_column] = CellFormula(formula.text, None)
                edits.rows[other_row].values[other_column] = formula

    def _mark_stale_formulas(self) -> None:
        """Have Excel recalculate on opening, but only if a formula may use a changed cell."""
        if any(edits.loses_formulas for edits in self._edits.values()):
            self._workbook.drop_calculation_chain()
        if not self._workbook.recalculates_on_load and self.old_formulas():
            self._workbook.recalculate_on_load()
