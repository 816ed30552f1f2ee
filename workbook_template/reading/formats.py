"""What the format of a sheet's cells hides: percentages and merged cells."""

from __future__ import annotations

from collections.abc import Collection

from workbook_template.book import Block, Book, Grid, Place
from workbook_template.reading.cells import cell, is_blank


class InputFormats:
    """Of these rows and columns of a sheet that has `grid` as its values."""

    def __init__(
        self, book: Book, sheet: str, grid: Grid, rows: Collection[int], columns: Collection[int]
    ) -> None:
        self.percentages: set[Place] = set()
        self._covered: dict[int, dict[int, Block]] = {}
        if not rows or not columns:
            return
        numbers = [
            (row, column)
            for row in rows
            for column in columns
            if type(cell(grid, row, column)) is float
        ]
        self.percentages = book.percentages(sheet, numbers)
        for merge in book.merges(sheet, Block(min(rows), min(columns), max(rows), max(columns))):
            if is_blank(cell(grid, merge.top, merge.left)):
                continue
            for row in filter(merge.rows.__contains__, rows):
                for column in filter(merge.columns.__contains__, columns):
                    if is_blank(cell(grid, row, column)):
                        self._covered.setdefault(row, {})[column] = merge

    def covered(self, row: int) -> dict[int, str]:
        """By column, what to say of the empty cells that seem to share a merged cell's value."""
        return {
            column: f"Deze cel is samengevoegd ({merge.address}), en telt als leeg. Hef het "
            "samenvoegen op en vul elke cel in."
            for column, merge in self._covered.get(row, {}).items()
        }
