"""Toetsgolven and Ontwerpgolven."""

from __future__ import annotations

from workbook_template.book import Block, Formula
from workbook_template.catalogue.columns import LEVEL_COUNT
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.sheets import (
    FIRST_WAVE_ROW,
    LEVEL_HELP,
    LEVEL_NAME_ROW,
    LEVEL_ROW,
    NAME_ROW,
    Mode,
)
from workbook_template.template.canvas import (
    BOX,
    GRID,
    HEADING,
    MEDIUM,
    NOTE,
    TITLE,
    Canvas,
    mode_colours,
)
from workbook_template.template.filling import level_columns, repeated_level
from workbook_template.template.headings import Choices, period_echo
from workbook_template.template.segment_sheets import add_input_help
from workbook_template.template.validations import help_rule, number_rule

_TITLE_ROW, _TABLE_ROW, _UNIT_ROW = 3, LEVEL_ROW - 1, LEVEL_ROW + 1
_WATER_COLUMNS = 7  # A:G
_HINTS = (
    "Eén regel per stuk dijk. Het subvak van een dwarsprofiel kiest de regel.",
    "Vul in tabel 1 drie tot acht oplopende waterstanden in, voor alle tabellen.",
    "Een wijziging telt mee vanaf de eerstvolgende berekening.",
)


def draw_wave_sheet(canvas: Canvas, mode: Mode, choices: Choices) -> None:
    colour, echo_colour = mode_colours(mode.design)
    heading = HEADING | {"bg_color": colour}
    _draw_introduction(canvas, mode)
    area = Formula('"gebied: "&gebied_i', f"gebied: {choices['gebied_i']}")
    block = Block(_TABLE_ROW, 1, _TABLE_ROW, _WATER_COLUMNS)
    canvas.span(block, area, BOX | {"bg_color": echo_colour})
    canvas.span(Block(LEVEL_ROW, 1, LEVEL_ROW, 2), mode.wave_columns[0].group, heading)
    for column in mode.wave_columns:
        _draw_column(canvas, column, heading, choices)
    for table in range(3):
        _draw_levels(canvas, mode, table, heading)
    for column in (c for c in mode.wave_columns if c.field.endswith(".sector_start")):
        block = Block(_TABLE_ROW, column.number, LEVEL_ROW, column.number + 1)
        canvas.span(block, column.group, heading | {"left": MEDIUM})
    canvas.freeze(range(_TABLE_ROW, FIRST_WAVE_ROW), 2)
    canvas.sheet.set_v_pagebreaks([level_columns(mode, table)[0].number - 2 for table in (1, 2)])
    canvas.sheet.set_print_scale(42)


def _draw_introduction(canvas: Canvas, mode: Mode) -> None:
    for row in range(1, _TITLE_ROW):
        canvas.row(row, hidden=True)
    for row, height in enumerate((22, 14, 14, 14, 6, 16, 27, 16), _TITLE_ROW):
        canvas.plain_row(row, height)
    canvas.put(_TITLE_ROW, 1, f"Waterstanden, golven en stroming voor {mode.label}", TITLE)
    for row, hint in enumerate(_HINTS, _TITLE_ROW + 1):
        canvas.put(row, 1, hint, NOTE)


def _draw_column(
    canvas: Canvas, column: Column, heading: dict[str, object], choices: Choices
) -> None:
    in_table, number = "." in column.field, column.number
    starts_group = ".hs." in column.field or column.field.endswith(("minimum_hs", "sector_start"))
    edge: dict[str, object] = {"left": MEDIUM, "left_color": "#000000"} if starts_group else {}
    width = 10 if in_table else max(9, *(len(word) + 1 for word in column.heading.split()))
    canvas.column(
        number, width, GRID | edge | {"num_format": column.number_format, "align": "center"}
    )
    canvas.put(NAME_ROW, number, column.name)
    canvas.define(column.name, f"${column.letter}:${column.letter}")
    add_input_help(canvas, column, _UNIT_ROW)

    last_line = heading | edge | {"bottom": MEDIUM}
    if ".period." in column.field:
        canvas.put(_UNIT_ROW, number, period_echo(choices, " [s]"), last_line)
    elif in_table:
        canvas.put(_UNIT_ROW, number, f"{column.heading} [{column.unit.split()[0]}]", last_line)
    elif column.group:
        canvas.put(_UNIT_ROW, number, column.heading, last_line)
    else:
        top = _TABLE_ROW if number > _WATER_COLUMNS else LEVEL_ROW
        canvas.span(Block(top, number, LEVEL_ROW, number), column.heading, heading | edge)
        canvas.put(_UNIT_ROW, number, f"[{column.unit}]", last_line)


def _draw_levels(canvas: Canvas, mode: Mode, table: int, heading: dict[str, object]) -> None:
    columns = level_columns(mode, table)
    block = Block(_TABLE_ROW, columns[0].number - 1, _TABLE_ROW, columns[-1].number + 1)
    canvas.span(block, columns[0].group, heading | {"left": MEDIUM, "align": "left", "bold": True})
    level_style = BOX | {"num_format": "0.00", "align": "center", "bold": True}
    for level in range(LEVEL_COUNT):
        number = columns[level].number
        canvas.put(LEVEL_ROW, number - 1, "h = NAP+", heading | {"left": MEDIUM})
        canvas.put(LEVEL_ROW, number + 1, "m", heading | {"align": "left"})
        if table:
            canvas.put(LEVEL_ROW, number, repeated_level(mode, level), heading | level_style)
            continue
        canvas.put(LEVEL_NAME_ROW, number, mode.level_names[level])
        canvas.define(mode.level_names[level], f"${columns[level].letter}${LEVEL_ROW}")
        canvas.put(LEVEL_ROW, number, None, level_style)
        rule = number_rule() | help_rule(f"waterstand {level + 1}", LEVEL_HELP)
        canvas.validate(Block(LEVEL_ROW, number, LEVEL_ROW, number), rule)
