"""The four heading rows over a table of segments: group, heading (two rows) and unit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from steentoets_core.model.settings import Area
from workbook_template.book import Block, CellValue, Formula
from workbook_template.catalogue.entries import Column, Kind, Role
from workbook_template.template.canvas import (
    BRIGHT_YELLOW,
    CYAN,
    DOUBLE,
    HEADING,
    MEDIUM,
    THIN,
    Canvas,
    mode_colours,
)

IDENTITY_COLUMNS = 6  # A:F say which segment a row is
ROW_HEIGHTS = (27, 21, 21, 15)

Choices = Mapping[str, str]
"""The drop-down settings by name."""

_WIDTHS = {
    "indicator": 3,
    "name": 30,
    "label": 12,
    "underlayers": 13,
    "eindscore": 21,
    "fout": 70,
    "waarschuwing": 135,
    "segmenttype": 22,
    "has_upper_geotextile": 18,
    "has_second_filter": 14,
}
_NARROWEST, _SCORE_WIDTH, _REMARK_WIDTH, _LINES = 7.5, 15, 36, 3


def column_width(column: Column) -> float:
    """Wide enough for its values, its longest word, and its heading on three lines."""
    if column.field in _WIDTHS:
        return _WIDTHS[column.field]
    if column.heading == "Opmerkingen":
        return _REMARK_WIDTH
    words = f"{column.heading} {_unit(column)}".split()
    longest = max(len(word) * (1.3 if word.isupper() else 0.95) for word in words)
    least = _SCORE_WIDTH if column.kind is Kind.SCORE else _NARROWEST
    return round(max(least, longest + 2, len(column.heading) / _LINES + 3), 1)


def left_borders(columns: Sequence[Column]) -> dict[int, int]:
    """The line left of each column: heavier between groups, double between input and results."""
    borders = {columns[0].number: THIN}
    for before, column in pairwise(columns):
        borders[column.number] = MEDIUM if before.group != column.group else THIN
        if before.role is Role.INPUT and column.field == "h_ghw":
            borders[column.number] = DOUBLE
    return borders


def area_echo(choices: Choices) -> Formula:
    return Formula("gebied_i", choices["gebied_i"])


def period_echo(choices: Choices, unit: str = "") -> Formula:
    return Formula(f'T_keuze_i&"{unit}"', choices["T_keuze_i"] + unit)


def draw_headings(
    canvas: Canvas,
    columns: Sequence[Column],
    title: str,
    choices: Choices,
    *,
    design: bool,
    top: int = 4,
    shift: int = 0,
) -> None:
    """`title` goes above A:F. `shift` moves everything so many columns to the right."""
    for row, height in enumerate(ROW_HEIGHTS, top):
        canvas.plain_row(row, height)
    banner = Block(top, 1 + shift, top, IDENTITY_COLUMNS + shift)
    canvas.span(banner, title, HEADING | {"bg_color": CYAN, "align": "left"})
    borders = left_borders(columns)
    for group, members in groupby(columns, key=lambda column: column.group):
        run = list(members)
        if group:
            row = top + (run[0].number <= IDENTITY_COLUMNS)
            block = Block(row, run[0].number + shift, row, run[-1].number + shift)
            canvas.span(block, group, _style(run[0], design) | {"left": borders[run[0].number]})
        for column in run:
            style = _style(column, design) | {"left": borders[column.number]}
            block = Block(top, column.number + shift, top + 3, column.number + shift)
            _draw_column(canvas, column, block, style, choices, mode_colours(design)[1])


def _draw_column(
    canvas: Canvas,
    column: Column,
    block: Block,
    style: dict[str, object],
    choices: Choices,
    echo_colour: str,
) -> None:
    place, unit_row = block.left, block.bottom
    first = block.top + bool(column.group) + (column.number <= IDENTITY_COLUMNS)
    last_line = style | {"bottom": MEDIUM, "top": 0}
    if column.field == "indicator":
        upright = last_line | {"rotation": 90}
        canvas.span(Block(first, place, unit_row, place), column.heading, upright)
        return
    if column.field == "name":
        canvas.put(first, place, area_echo(choices), style | {"bg_color": echo_colour})
        first += 1
    heading = _heading(column, choices)
    echo = {"bg_color": echo_colour} if isinstance(heading, Formula) else {}
    canvas.span(Block(first, place, unit_row - 1, place), heading, style | echo | {"bottom": 0})
    canvas.put(unit_row, place, _unit(column), last_line | echo)


def _style(column: Column, design: bool) -> dict[str, object]:
    hidden = column.role is Role.INTERMEDIATE
    return HEADING | {"bg_color": BRIGHT_YELLOW if hidden else mode_colours(design)[0]}


def _heading(column: Column, choices: Choices) -> CellValue:
    if column.field == "tp":
        return period_echo(choices)
    if column.field == "h_ghw":
        is_lake = ",".join(f'gebied_i="{area}"' for area in Area if area.is_lake)
        is_used = Area(choices["gebied_i"]).is_lake and choices["editie_i"] != "2010"
        formula = f'IF(AND(OR({is_lake}),editie_i&""<>"2010"),"meerpeil","GHW")'
        return Formula(formula, "meerpeil" if is_used else "GHW")
    return column.heading


def _unit(column: Column) -> str:
    if column.unit:
        return f"[{column.unit}]"
    listed = "/".join(column.choices)
    return listed if len(listed) <= len("gk/kl/kk/zs") else ""
