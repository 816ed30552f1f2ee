"""The sheets with a row per segment: TOETSING, ONTWERP, their overviews and the 2014 import."""

from __future__ import annotations

from collections.abc import Sequence

from workbook_template.book import Block, Look, cell_address
from workbook_template.catalogue.colours import SCORE_LOOKS, STATUS_LOOKS
from workbook_template.catalogue.entries import Column, Kind, Role
from workbook_template.catalogue.sheets import (
    ALIAS_ROW,
    BANNER_ROW,
    FIRST_DATA_ROW,
    NAME_ROW,
    PATTERN_ROW,
    Mode,
)
from workbook_template.conversion.layout_2014 import COLUMNS_2014
from workbook_template.derived.overview import overview_columns
from workbook_template.template.canvas import CREAM, GRID, LAST_ROW, THIN, Canvas
from workbook_template.template.headings import (
    IDENTITY_COLUMNS,
    Choices,
    column_width,
    draw_headings,
    left_borders,
)
from workbook_template.template.validations import column_rule

_HEADING_ROWS = range(BANNER_ROW, FIRST_DATA_ROW)
_UNIT_ROW = _HEADING_ROWS[-1]
# In any other format Excel makes a date of a label such as 3-4.
_TEXT_NAMES = ("dijkvak_", "vlak_", "schadejaar_", "opmerkingen_")
_MESSAGE_WIDTHS = {"fout": 28, "waarschuwing": 60}
_IMPORT_HINT = (
    "Plak de regels van Steentoets2014 als waarden, vanaf cel A8 en in dezelfde kolommen. Kies "
    "daarna op het lint Kopieer van Steentoets2014. Golven en instellingen neemt u zelf over."
)
_STATUS_HELP = (
    "Magenta: er is een fout in dit dwarsprofiel. Blauw: deze regel heeft een waarschuwing. "
    "Grijs: geen van beide."
)


def draw_segment_sheet(canvas: Canvas, mode: Mode, title: str, choices: Choices) -> None:
    _draw_table(canvas, mode.columns, title, choices, design=mode.design)
    canvas.note(BANNER_ROW + 1, 1, _STATUS_HELP)
    for column in mode.columns:
        if column.name:
            canvas.put(NAME_ROW, column.number, column.name)
            canvas.define(column.name, f"${column.letter}1")  # the row is that of the formula
        if column.role is Role.INPUT:
            add_input_help(canvas, column, _UNIT_ROW)
        if column.role is Role.INPUT and column.twin and not mode.design:
            canvas.put(ALIAS_ROW, column.number, column.twin)
    _mark_results(canvas, mode.columns)
    canvas.sheet.set_print_scale(60)


def draw_overview(canvas: Canvas, mode: Mode, title: str, choices: Choices) -> None:
    columns = overview_columns(mode)
    _draw_table(canvas, columns, title, choices, design=mode.design)
    borders = left_borders(columns)
    for column in columns:
        style = _cell_style(column, borders) | {"valign": "top", "text_wrap": True}
        canvas.column(column.number, _MESSAGE_WIDTHS.get(column.field, column_width(column)), style)
    _mark_results(canvas, columns)
    canvas.sheet.fit_to_pages(1, 0)


def draw_import_sheet(canvas: Canvas, choices: Choices) -> None:
    _draw_table(canvas, COLUMNS_2014, "Invoer van STEENTOETS2014", choices, design=False)
    for column in COLUMNS_2014:
        canvas.put(NAME_ROW, column.number, column.name)
    canvas.plain_row(PATTERN_ROW, 24)
    canvas.put(PATTERN_ROW, 2, _IMPORT_HINT, {"bold": True, "valign": "vcenter"})
    canvas.sheet.set_print_scale(60)


def add_input_help(canvas: Canvas, column: Column, heading_row: int) -> None:
    """A note on the heading, and the check and help for all cells below it."""
    canvas.note(heading_row, column.number, column.help)
    cells = Block(heading_row + 1, column.number, LAST_ROW, column.number)
    canvas.validate(cells, column_rule(column))


def colour_scores(canvas: Canvas, block: Block) -> None:
    cell = cell_address(block.top, block.left)
    for look in dict.fromkeys(SCORE_LOOKS.values()):
        tests = ",".join(f'{cell}="{score}"' for score in SCORE_LOOKS if SCORE_LOOKS[score] == look)
        canvas.style_when(block, f"OR({tests})", _colours(look))


def underline_cross_sections(canvas: Canvas, width: int, letters: str) -> None:
    """`letters` are the columns of dwarsprofiel, van and tot."""
    row = FIRST_DATA_ROW
    differs = ",".join(f"${letter}{row}<>${letter}{row + 1}" for letter in letters)
    block = Block(row, 1, LAST_ROW - 1, width)
    canvas.style_when(block, f"OR({differs})", {"bottom": THIN, "bottom_color": "#000000"})


def _draw_table(
    canvas: Canvas, columns: Sequence[Column], title: str, choices: Choices, *, design: bool
) -> None:
    for row in range(1, BANNER_ROW):
        canvas.row(row, hidden=True)
    borders = left_borders(columns)
    for column in columns:
        hidden = column.shown_when.never or column.shown_when.edit_mode
        style = _cell_style(column, borders)
        canvas.column(column.number, column_width(column), style, hidden=hidden)
    draw_headings(canvas, columns, title, choices, design=design)
    canvas.freeze(_HEADING_ROWS, IDENTITY_COLUMNS)


def _cell_style(column: Column, borders: dict[int, int]) -> dict[str, object]:
    is_text = column.name.startswith(_TEXT_NAMES)
    style = GRID | {"num_format": "@" if is_text else column.number_format}
    if borders[column.number] != THIN:
        style |= {"left": borders[column.number], "left_color": "#000000"}
    if column.role is not Role.INPUT and column.kind is not Kind.SCORE and column.number > 1:
        style["bg_color"] = CREAM
    if column.kind in (Kind.SCORE, Kind.ANSWER, Kind.CODE) or column.choices:
        style["align"] = "center"
    return style


def _mark_results(canvas: Canvas, columns: Sequence[Column]) -> None:
    """Conditional formats follow the values, also while the user is typing or copying rows."""
    for column in columns:
        if column.kind is Kind.SCORE:
            colour_scores(canvas, _below_headings(column.number, column.number))
    for status, look in STATUS_LOOKS.items():
        canvas.style_when(_below_headings(1, 1), f"A{FIRST_DATA_ROW}={status}", _colours(look))
    _hide_no_value(canvas, columns)
    underline_cross_sections(canvas, len(columns), "DEF")


def _hide_no_value(canvas: Canvas, columns: Sequence[Column]) -> None:
    """1E+30 stays in the cell, where users' formulas and other programs expect it."""
    outputs = [column.number for column in columns[1:] if column.role is not Role.INPUT]
    block = Block(1, outputs[0], LAST_ROW, outputs[-1])
    is_huge = f"ABS(N({cell_address(1, block.left)}))>=1E+20"
    canvas.style_when(block, is_huge, {"num_format": ";;;", "font_color": CREAM})


def _below_headings(left: int, right: int) -> Block:
    return Block(FIRST_DATA_ROW, left, LAST_ROW, right)


def _colours(look: Look) -> dict[str, object]:
    return {"bg_color": f"#{look.fill}", "font_color": f"#{look.text_colour}"}
