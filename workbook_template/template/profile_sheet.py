"""Dwarsprofiel: the drop-down, the chart and the headings. A refresh writes all the rest."""

from __future__ import annotations

from typing import Any

from workbook_template.book import Block, column_letter
from workbook_template.derived import profile_layout as layout
from workbook_template.template.canvas import (
    BOX,
    GRID,
    HEADING,
    LAST_ROW,
    MEDIUM,
    NOTE,
    SMALL_TEXT,
    TITLE,
    YELLOW,
    Canvas,
)
from workbook_template.template.result_formats import format_figure_results
from workbook_template.template.validations import help_rule

_WIDTHS = (12, 9, 9, 9, 9, 18, 34, 76)
_CHART_ROW, _CHART_SIZE = 4, {"width": 1265, "height": 485}
_TALL_ROWS = 60  # a row does not grow when the drop-down brings a longer message into it
_LIST_NAME = "dwarsprofielen"
_WATER_COLOUR = "#0050C8"


def draw_profile_sheet(canvas: Canvas) -> None:
    canvas.sheet.hide_gridlines(2)
    coordinate: dict[str, object] = {"num_format": "0.000", "align": "center"}
    centred: dict[str, object] = {"align": "center"}
    styles = (centred, *[coordinate] * 4, centred, SMALL_TEXT, SMALL_TEXT)
    for number, (width, style) in enumerate(zip(_WIDTHS, styles, strict=True), 1):
        canvas.column(number, width, style | {"valign": "vcenter"})
    for number in range(layout.TABLE_WIDTH + 1, layout.LAST_COLUMN + 1):
        canvas.column(number, 9, hidden=True)
    _draw_selector(canvas)
    _draw_table(canvas)
    canvas.sheet.insert_chart(
        _CHART_ROW - 1, 0, _chart(canvas), {"description": "Het dwarsprofiel, gekleurd naar score"}
    )
    canvas.sheet.print_area(0, 0, layout.FIRST_TABLE_ROW - 2, layout.TABLE_WIDTH - 1)
    canvas.sheet.fit_to_pages(1, 1)


def _draw_selector(canvas: Canvas) -> None:
    row, column = layout.SELECTOR
    canvas.row(1, 22)
    canvas.row(row, 20)
    canvas.put(1, 1, "Dwarsprofiel", TITLE)
    canvas.put(row, 1, "Kies:", {"bold": True, "valign": "vcenter"})
    cells = Block(row, column, row, layout.TABLE_WIDTH - 1)
    canvas.span(cells, None, BOX | {"bold": True, "bg_color": YELLOW, "shrink": True})
    hint = "De lijst bevat de berekende dwarsprofielen van toetsing en ontwerp."
    canvas.put(row, layout.TABLE_WIDTH, hint, NOTE | {"indent": 2})
    letter = column_letter(layout.LIST_COLUMN)
    first, whole = f"{canvas.name}!${letter}$1", f"{canvas.name}!${letter}:${letter}"
    canvas.workbook.define_name(_LIST_NAME, f"=OFFSET({first},0,0,MAX(1,COUNTA({whole})),1)")
    rule = {"validate": "list", "source": f"={_LIST_NAME}"}
    canvas.validate(cells, rule | help_rule("dwarsprofiel", "Kies een dwarsprofiel uit de lijst."))
    canvas.sheet.set_selection(row - 1, column - 1, row - 1, column - 1)


def _draw_table(canvas: Canvas) -> None:
    heading = HEADING | {"bg_color": YELLOW}
    first, top = layout.FIRST_TABLE_ROW, layout.FIRST_TABLE_ROW - 4
    last_line = heading | {"bottom": MEDIUM}
    canvas.span(Block(top, 2, top, 5), "coördinaten", heading)
    for left, end in ((2, "waterzijde"), (4, "landzijde")):
        canvas.span(Block(top + 1, left, top + 1, left + 1), end, heading)
        for column, (axis, unit) in enumerate((("Y", "[m]"), ("Z", "[m+NAP]")), left):
            canvas.put(top + 2, column, axis, heading)
            canvas.put(top + 3, column, unit, last_line)
    others = {1: "vlaknummer", 6: "EINDSCORE STEENTOETS", 7: "Foutmeldingen", 8: "Waarschuwingen"}
    for column, text in others.items():
        canvas.span(Block(top, column, top + 3, column), text, last_line)
    for row in range(first, first + _TALL_ROWS):
        canvas.row(row, 35)
    format_figure_results(canvas, Block(first, 6, LAST_ROW, 6))
    canvas.style_when(Block(first, 1, LAST_ROW, layout.TABLE_WIDTH), f'$B{first}<>""', GRID)


def _chart(canvas: Canvas) -> Any:
    chart: Any = canvas.workbook.add_chart({"type": "scatter", "subtype": "straight"})
    water = {"color": _WATER_COLOUR, "width": 1.25, "dash_type": "long_dash"}
    chart.add_series(
        _series(layout.WATER_PLOT_COLUMN, 2, "waterstand bij norm, ontwerppeil") | {"line": water}
    )
    rows = layout.PLOT_ROWS_PER_SEGMENT * layout.MAX_DRAWN_SEGMENTS
    for index, line in enumerate(layout.LINES):
        pen = {
            "color": line.colour,
            "width": 3.5,
            "dash_type": "square_dot" if line.dashed else "solid",
        }
        chart.add_series(_series(layout.plot_column(index), rows, line.legend) | {"line": pen})
    marker = {"type": "circle", "size": 9, "border": {"color": "black"}, "fill": {"color": "white"}}
    joints = _series(layout.plot_column(len(layout.LINES)), rows, "grens van een segment")
    chart.add_series(joints | {"line": {"none": True}, "marker": marker})

    axis = {
        "major_gridlines": {"visible": True, "line": {"color": "white"}},
        "label_position": "low",
        "num_format": "General",
        "line": {"color": "#808080"},
    }
    chart.set_x_axis(axis | {"name": "Y [m]"})
    chart.set_y_axis(axis | {"name": "Z [m+NAP]"})
    chart.set_title({"none": True})
    chart.set_plotarea({"fill": {"color": "#C0C0C0"}})
    chart.set_legend({"position": "right", "fill": {"color": "#C0C0C0"}})
    chart.set_size(_CHART_SIZE)
    chart.show_hidden_data()
    chart.show_blanks_as("gap")
    return chart


def _series(column: int, rows: int, name: str) -> dict[str, object]:
    """Empty data keeps XlsxWriter from storing a copy of the values, which would go stale."""
    return {
        "name": name,
        "categories": [layout.PROFILE_SHEET, 0, column - 1, rows - 1, column - 1],
        "values": [layout.PROFILE_SHEET, 0, column, rows - 1, column],
        "categories_data": [],
        "values_data": [],
    }
