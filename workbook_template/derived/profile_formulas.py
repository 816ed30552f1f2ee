"""The formulas of Dwarsprofiel, each with the value that it has for the chosen cross-section.

The values are stored with them, because a reader that does not recalculate shows those.
"""

from __future__ import annotations

from collections.abc import Sequence

from workbook_template.book import CellValue, Formula, Grid, cell_address, column_letter
from workbook_template.catalogue.colours import OLD_PREFIX
from workbook_template.catalogue.sheets import MODES, Mode
from workbook_template.derived import profile_layout as layout
from workbook_template.derived.profile_layout import Entry

_TEXT_COLUMNS = (1, 6, 7, 8)
# The table's columns with Y and Z, landward end first: LibreOffice leaves out a point that repeats
# the one before it, even across a gap.
_ENDS = ((4, 5), (2, 3))


def choice_formulas(number: int, entry: Entry) -> Grid:
    """The label in the drop-down starts with its place in the list."""
    label = cell_address(*layout.SELECTOR)
    count = f"COUNTA({_whole(layout.LIST_COLUMN)})"
    place = f'IFERROR(MAX(1,MIN({count},VALUE(LEFT({label},FIND(")",{label})-1)))),1)'
    cells: Grid = [[Formula(place, float(number))]]
    for column, value in enumerate(entry, layout.LIST_COLUMN + 1):
        cells.append([Formula(f"INDEX({_whole(column)},{_choice_cell(1)})", value)])
    return cells


def old_figure_name(mode: Mode) -> str:
    return f"figuur_verouderd_{mode.label}"


def warning_formula() -> Formula:
    """A figure is fresh if either sheet still has a cross-section with its checksum."""
    found = ",".join(f"NOT({old_figure_name(mode)})" for mode in MODES)
    warning = f"{OLD_PREFIX}de invoer is gewijzigd. Bereken opnieuw."
    return Formula(f'IF(OR(COUNT({_whole(layout.CHECK_COLUMN)})=0,{found}),"","{warning}")', "")


def table_formulas(segments: Grid, height: int) -> Grid:
    """`height` rows, enough for the longest cross-section."""
    first, count = _chosen("first_segment"), _chosen("segment_count")
    table: Grid = []
    for index in range(height):
        row: list[CellValue] = []
        for column in range(1, layout.LINE_COLUMN + 1):
            stored = f"INDEX({_whole(layout.SEGMENT_COLUMN + column - 1)},{first}+{index})"
            stored += '&""' if column in _TEXT_COLUMNS else ""  # or a blank would show as 0
            nothing, blank = ("0", 0.0) if column == layout.LINE_COLUMN else ('""', "")
            value = segments[index][column - 1] if index < len(segments) else blank
            row.append(Formula(f"IF({index}<{count},{stored},{nothing})", _plain(value)))
        table.append(row)
    return table


def water_formulas(entry: Entry) -> Grid:
    level = Formula(_chosen("water_z"), entry.water_z)
    return [
        [Formula(_chosen("y"), entry.y), level],
        [Formula(_chosen("water_y"), entry.water_y), level],
    ]


def plot_formulas(segments: Grid, height: int, entry: Entry) -> Grid:
    """A segment is a point in the lines of other scores: a formula cannot yield an empty cell."""
    plot: Grid = []
    for index in range(min(height, layout.MAX_DRAWN_SEGMENTS)):
        segment = segments[index] if index < len(segments) else [0.0] * layout.LINE_COLUMN
        plot += [_point(layout.FIRST_TABLE_ROW + index, segment, end, entry) for end in _ENDS]
        plot.append([None] * len(plot[0]))
    return plot


def _point(
    row: int, segment: Sequence[CellValue], end: tuple[int, int], entry: Entry
) -> list[CellValue]:
    line, line_cell = segment[layout.LINE_COLUMN - 1], cell_address(row, layout.LINE_COLUMN)
    tests = [(f"={number}", line == number) for number in range(1, len(layout.LINES) + 1)]
    return [
        Formula(
            f"IF({line_cell}{test},{cell_address(row, column)},{_chosen(axis)})",
            _plain(segment[column - 1]) if holds else getattr(entry, axis),
        )
        for test, holds in (*tests, (">0", bool(line)))
        for column, axis in zip(end, "yz", strict=True)
    ]


def _plain(value: CellValue) -> float | str:
    return value if isinstance(value, float | str) else ""


def _chosen(field: str) -> str:
    return _choice_cell(2 + Entry._fields.index(field))


def _choice_cell(row: int) -> str:
    return f"${column_letter(layout.CHOICE_COLUMN)}${row}"


def _whole(column: int) -> str:
    return f"${column_letter(column)}:${column_letter(column)}"
