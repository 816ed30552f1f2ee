"""Copying cells from an old workbook to the template, with the formulas that still hold."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from workbook_template.book import Book, CellValue, Formula, Grid, cell_address
from workbook_template.conversion.references import Translator
from workbook_template.reading.cells import cell

_NAMED_CELLS = 8


class Carrier:
    """Remembers which formulas had to give way to their value."""

    def __init__(self, old: Book, new: Book, translator: Translator) -> None:
        self._old, self._new, self._translator = old, new, translator
        self._sheets: dict[str, tuple[Grid, dict[tuple[int, int], Formula]]] = {}
        self._frozen: defaultdict[str, list[str]] = defaultdict(list)
        self._unknown: defaultdict[str, list[str]] = defaultdict(list)

    def value(self, sheet: str, row: int, column: int, *, is_input: bool = True) -> CellValue:
        """What the template gets for this cell of the old workbook."""
        if sheet not in self._sheets:
            self._sheets[sheet] = self._old.read(sheet), self._old.formulas(sheet)
        grid, formulas = self._sheets[sheet]
        value, formula = cell(grid, row, column), formulas.get((row, column))
        if formula is None:
            return value
        text = self._translator.translate(formula.text, sheet, is_input=is_input)
        if text is not None:
            return Formula(text, "" if value is None else formula.value)
        if isinstance(value, Formula):
            # As text it gives an error on its row. A blank would silently take a default.
            self._unknown[sheet].append(cell_address(row, column))
            return f"={formula.text}"
        self._frozen[sheet].append(cell_address(row, column))
        return value

    def copy(
        self, sheet: str, target: str, rows: range, columns: Mapping[int, int], *, is_input: bool
    ) -> None:
        """`columns` maps old to new. What lies between the new ones is emptied."""
        if not (rows and columns):
            return
        sources = {new: old for old, new in columns.items()}
        order = [sources.get(place) for place in range(min(sources), max(sources) + 1)]
        grid = [
            [self.value(sheet, row, old, is_input=is_input) if old else None for old in order]
            for row in rows
        ]
        self._new.write(target, rows.start, min(sources), grid)

    def notes(self) -> Iterator[str]:
        for sheet, cells in self._frozen.items():
            yield (
                f"Van de formule in {sheet}!{_some(cells)} is alleen de uitkomst overgenomen: "
                "zij zou in de nieuwe werkmap niet hetzelfde betekenen."
            )
        for sheet, cells in self._unknown.items():
            yield (
                f"De formule in {sheet}!{_some(cells)} is niet over te nemen en had geen "
                "opgeslagen uitkomst. Zij staat er nu als tekst: vul een waarde in."
            )


def _some(cells: list[str]) -> str:
    more = len(cells) - _NAMED_CELLS
    return ", ".join(cells[:_NAMED_CELLS]) + (f" en nog {more} cellen" if more > 0 else "")
