"""The sheets with a row per segment: TOETSING, ONTWERP, their overviews and the 2014 import."""

from __future__ import annotations

from collections.abc import Sequence

from workbook_template.book import Block
from workbook_template.catalogue.entries import Column, Kind, Role
from workbook_template.catalogue.layout_2014 import COLUMNS_2014
from workbook_template.catalogue.sheets import (
    ALIAS_ROW,
    BANNER_ROW,
    CHECK_NAMES,
    DESIGN,
    FIRST_DATA_ROW,
    NAME_ROW,
    PATTERN_ROW,
    Mode,
)
from workbook_template.derived.overview import overview_check_column, overview_columns
from workbook_template.template.canvas import CREAM, LAST_ROW, ROW_GRID, SMALL_TEXT, THIN, Canvas
from workbook_template.template.headings import (
    IDENTITY_COLUMNS,
    Choices,
    column_width,
    draw_headings,
    left_borders,
)
from workbook_template.template.result_formats import (
    format_overview_results,
    format_segment_results,
)
from workbook_template.template.validations import column_rule

_HEADING_ROWS = range(BANNER_ROW, FIRST_DATA_ROW)
_UNIT_ROW = _HEADING_ROWS[-1]
# In any other format Excel makes a date of a label such as 3-4.
_TEXT_NAMES = ("dijkvak_", "vlak_", "schadejaar_", "opmerkingen_")
_BOOLEANS = ("hoort_bij_dwp", "toetsing", "invoerlogica")  # a format makes these 1 in LibreOffice
_PAGE_STARTS = ("thickness", "has_upper_geotextile", "transition", "score_afschuif", "fout")
_CHECK_WIDTH = 9
_MESSAGE_WIDTHS = {"fout": 30, "waarschuwing": 90}
# Row 1 of TOETSING, from which VRTOOL takes its headings: the visible input columns of ONTWERP.
_ALIASES = {c.name for c in DESIGN.columns if c.role is Role.INPUT and not c.shown_when.edit_mode}
_IMPORT_HINT = (
    "Plak de regels van Steentoets2014 als waarden, vanaf cel A8 en in dezelfde kolommen. Kies "
    "daarna op het lint Kopieer van Steentoets2014. Golven en instellingen neemt u zelf over."
)
_STATUS_HELP = (
    "Magenta: er is een fout in dit dwarsprofiel. Oranje: deze regel heeft een 'Let op'. Blauw: "
    "hij heeft een waarschuwing. Grijs: niets van dat alles. Een × en doorgestreepte scores: de "
    "invoer is gewijzigd, dus bereken opnieuw."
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
        if column.twin in _ALIASES:
            canvas.put(ALIAS_ROW, column.number, column.twin)
    for number, name in zip(mode.check_columns, CHECK_NAMES, strict=True):
        canvas.column(number, _CHECK_WIDTH, hidden=True)
        canvas.put(NAME_ROW, number, name)
    format_segment_results(canvas, mode)
    _set_pages(canvas, mode.columns)


def draw_overview(canvas: Canvas, mode: Mode, title: str, choices: Choices) -> None:
    columns = overview_columns(mode)
    canvas.fit_rows_to_text()
    _draw_table(canvas, columns, title, choices, design=mode.design)
    borders = left_borders(columns)
    for column in columns:
        style = _cell_style(column, borders) | {"valign": "vcenter", "text_wrap": True}
        if column.field in _MESSAGE_WIDTHS:
            canvas.column(column.number, _MESSAGE_WIDTHS[column.field], style | SMALL_TEXT)
        else:  # it may be the only one left under the heading of its group
            longest = max(map(len, column.group.split()), default=0) * column.group.isupper()
            canvas.column(column.number, max(column_width(column), min(1.4 * longest, 11)), style)
    canvas.column(overview_check_column(mode), _CHECK_WIDTH, hidden=True)
    format_overview_results(canvas, mode, columns)
    canvas.sheet.fit_to_pages(1, 0)


def draw_import_sheet(canvas: Canvas, choices: Choices) -> None:
    _draw_table(canvas, COLUMNS_2014, "Invoer van STEENTOETS2014", choices, design=False)
    for column in COLUMNS_2014:
        canvas.put(NAME_ROW, column.number, column.name)
    canvas.plain_row(PATTERN_ROW, 24)
    canvas.put(PATTERN_ROW, 2, _IMPORT_HINT, {"bold": True, "valign": "vcenter"})
    _set_pages(canvas, COLUMNS_2014)


def add_input_help(canvas: Canvas, column: Column, heading_row: int) -> None:
    """A note on the heading, and the check and help for all cells below it."""
    canvas.note(heading_row, column.number, column.help)
    cells = Block(heading_row + 1, column.number, LAST_ROW, column.number)
    canvas.validate(cells, column_rule(column))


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


def _set_pages(canvas: Canvas, columns: Sequence[Column]) -> None:
    starts = {c.field: c.number for c in reversed(columns) if c.field in _PAGE_STARTS}
    canvas.sheet.set_v_pagebreaks([number - 1 for number in starts.values()])
    canvas.sheet.set_print_scale(42)


def _cell_style(column: Column, borders: dict[int, int]) -> dict[str, object]:
    style = ROW_GRID | {"num_format": _number_format(column)}
    if borders[column.number] != THIN:
        style |= {"left": borders[column.number], "left_color": "#000000"}
    if column.role is not Role.INPUT and column.kind is not Kind.SCORE and column.number > 1:
        style["bg_color"] = CREAM
    if column.kind.is_numeric or column.kind in (Kind.SCORE, Kind.NAME) or column.choices:
        style["align"] = "center"
    return style


def _number_format(column: Column) -> str:
    if column.name.startswith(_TEXT_NAMES):
        return "@"
    return column.number_format if column.field in _BOOLEANS else column.shown_format
