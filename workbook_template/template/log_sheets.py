"""Rekenproces Toetsing and Rekenproces Ontwerp."""

from __future__ import annotations

from workbook_template.book import Block
from workbook_template.catalogue.sheets import BANNER_ROW, FIRST_DATA_ROW, Mode
from workbook_template.derived.process_log import ROUTE_COLUMN
from workbook_template.template.canvas import (
    BOX,
    CYAN,
    HEADING,
    MEDIUM,
    NOTE,
    ROW_GRID,
    SMALL_TEXT,
    Canvas,
    mode_colours,
)

_COLUMNS = (  # heading, unit, width, number format
    ("Naam van dijkvak", "", 30, "@"),
    ("vlaknummer", "", 12, "@"),
    ("dwarsprofiel", "", 12, "General"),
    ("van", "", 8, "General"),
    ("tot", "", 8, "General"),
    ("niveau ondergrens", "[m+NAP]", 11, "0.00"),
    ("niveau bovengrens", "[m+NAP]", 11, "0.00"),
    ("segmenttype", "", 19, "General"),
)
_IDENTITY_COLUMNS, _STEP_COLUMNS, _STEP_WIDTH = 5, 40, 32


def draw_log(canvas: Canvas, mode: Mode, title: str) -> None:
    heading = HEADING | {"bg_color": mode_colours(mode.design)[0]}
    cell = ROW_GRID | {"valign": "vcenter"}
    canvas.fit_rows_to_text()
    unit_row = FIRST_DATA_ROW - 1
    for row in range(1, BANNER_ROW):
        canvas.row(row, hidden=True)
    for row in range(BANNER_ROW, FIRST_DATA_ROW):
        canvas.plain_row(row, 16)
    canvas.span(Block(BANNER_ROW, 1, BANNER_ROW, len(_COLUMNS)), title, BOX | {"bg_color": CYAN})
    for number, (text, unit, width, number_format) in enumerate(_COLUMNS, 1):
        align = "left" if number_format == "@" else "center"
        canvas.column(number, width, cell | {"num_format": number_format, "align": align})
        block = Block(BANNER_ROW + 1, number, unit_row - 1, number)
        canvas.span(block, text, heading | {"bottom": 0})
        canvas.put(unit_row, number, unit, heading | {"top": 0, "bottom": MEDIUM})
    last = ROUTE_COLUMN + _STEP_COLUMNS - 1
    for number in range(ROUTE_COLUMN, last + 1):
        canvas.column(number, _STEP_WIDTH, cell | SMALL_TEXT)
    hint = "Dit blad wordt bij elke berekening gevuld als in Algemeen het rekenproces op ja staat."
    canvas.put(BANNER_ROW + 1, ROUTE_COLUMN, hint, NOTE | {"indent": 1})
    canvas.put(BANNER_ROW, ROUTE_COLUMN, None, NOTE | {"indent": 1})
    route = heading | {"align": "left", "bottom": MEDIUM}
    block = Block(unit_row, ROUTE_COLUMN, unit_row, ROUTE_COLUMN + 2)
    canvas.span(block, "De gevolgde route en wat maatgevend was, van links naar rechts", route)
    canvas.freeze(range(BANNER_ROW, FIRST_DATA_ROW), _IDENTITY_COLUMNS)
    canvas.sheet.set_print_scale(42)
