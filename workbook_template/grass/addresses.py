"""The cells that the verdicts on grass point to."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.grass.findings import GrassRow
from steentoets_core.grass.given import GIVEN
from steentoets_core.model.messages import Message
from workbook_template.book import cell_address
from workbook_template.catalogue.sheets import GRASS_SHEET
from workbook_template.grass.columns import input_name
from workbook_template.grass.lines import Line
from workbook_template.plain_table import Table
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import located


class Addresses(NamedTuple):
    """Names the cell of each error, and of each value that a verdict waits for."""

    sheet: SheetInput
    table: Table | None
    rows: Mapping[int | None, int | None]  # of sheet Gras, by the row of the segment

    def put_in(self, lines: Sequence[Line]) -> list[Line]:
        return [
            replace(each, result=each.result and self._told(each.row, each.result))
            for each in lines
        ]

    def _told(self, row: int | None, result: GrassRow) -> GrassRow:
        if result.errors:
            return replace(result, notes=tuple(self._error(*error) for error in result.errors))
        findings = {
            mechanism: replace(found, reason=self._request(row, found.missing))
            for mechanism, found in result.findings.items()
            if found.missing
        }
        return replace(result, findings={**result.findings, **findings})

    def _error(self, row: int, message: Message) -> str:
        if message.code != GIVEN:
            return located(self.sheet, row, message)
        return f"{self._cell(row, message.field)}: {message}"

    def _request(self, row: int | None, keys: Sequence[str]) -> str:
        names = list(map(input_name, keys))
        cells = [self._cell(row, key) for key in keys]
        if not all(cells):
            return f"De opdracht Gras maakt op blad {GRASS_SHEET} een cel voor: {', '.join(names)}."
        return (
            "Vul in: " + ", ".join(f"{n} in {c}" for n, c in zip(names, cells, strict=True)) + "."
        )

    def _cell(self, row: int | None, key: str) -> str:
        """Empty if sheet Gras has no such cell yet."""
        table, at = self.table, self.rows.get(row)
        if table is None or at is None or key not in table.places:
            return ""
        return f"{table.sheet}!{cell_address(at, table.places[key])}"
