"""The conditional formats of results. They follow the values, also while the user is typing."""

from __future__ import annotations

from collections.abc import Sequence

from workbook_template.book import Block, Look, cell_address, column_letter
from workbook_template.catalogue import colours
from workbook_template.catalogue.entries import Column, Kind
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, MODES, Mode
from workbook_template.derived import profile_layout as figure
from workbook_template.derived.overview import overview_check_column
from workbook_template.derived.profile_formulas import old_figure_name
from workbook_template.freshness.rest import rest_name
from workbook_template.freshness.sections import check_column, is_old_formula
from workbook_template.template.canvas import LAST_ROW, Canvas
from workbook_template.writing.marks import RESCUABLE
from workbook_template.writing.messages import REMARK_PREFIX

_OLD = {
    "font_strikeout": True,
    "bg_color": f"#{colours.OLD.fill}",
    "font_color": f"#{colours.OLD.text_colour}",
}
_OLD_STATUS = {"bg_color": "#FFFFFF", "font_color": "#000000", "num_format": '"×"'}
# Beside the scores. Every further column would slow the scrolling down.
_ALSO_STRUCK = ("g_t_eenvoudig", "d_over", "d_over_toplaag", "d_over_klei")


def format_segment_results(canvas: Canvas, mode: Mode) -> None:
    """The first rule that holds wins."""

    def at(left: int, right: int) -> str:
        return _span(left, right, FIRST_DATA_ROW)

    _strike_when(canvas, mode.columns, is_old_formula(mode, at, "", rest_name(mode)))
    final, warnings = (
        at(n, n) for n in (mode.output(k).number for k in ("eindscore", "waarschuwing"))
    )
    has_remark = f'ISNUMBER(FIND("{REMARK_PREFIX.strip()}",{warnings}))'
    canvas.style_when(
        _below(1), f"AND(A{FIRST_DATA_ROW}>1,{has_remark})", _style(colours.REMARK_STATUS)
    )
    finals = _below(mode.output("eindscore").number)
    canvas.style_when(
        finals, f"AND({_passes(final)},{has_remark})", {"bg_color": f"#{colours.REMARK_COLOUR}"}
    )
    if not mode.design:
        every = ",".join(_passes(at(n, n)) for n in (mode.output(key).number for key in RESCUABLE))
        rescued = f"AND({_passes(final)},NOT(AND({every})))"
        canvas.style_when(finals, rescued, {"bg_color": f"#{colours.RESCUE_COLOUR}"})
    for column in mode.columns:
        if column.kind is Kind.SCORE:
            colour_scores(canvas, _below(column.number))
    for status, look in colours.STATUS_LOOKS.items():
        canvas.style_when(_below(1), f"A{FIRST_DATA_ROW}={status}", _style(look))


def format_overview_results(canvas: Canvas, mode: Mode, columns: Sequence[Column]) -> None:
    """Its rows are those of its source. A calculation colours its status and final score itself."""
    source, number = f"{mode.sheet}!", check_column(mode, "number")

    def at(left: int, right: int) -> str:
        return source + _span(left, right, 1)  # in a name, row 1 is the row of the cell that asks

    own = f"'{canvas.name}'!${column_letter(overview_check_column(mode))}1"
    is_old = is_old_formula(mode, at, source, rest_name(mode))
    name = f"verouderd_{mode.label}"
    canvas.workbook.define_name(name, f"=IFERROR(OR({own}<>{at(number, number)},{is_old}),TRUE)")
    _strike_when(canvas, columns, name)
    for column in columns:
        if column.kind is Kind.SCORE and column.field != "eindscore":
            colour_scores(canvas, _below(column.number))


def format_figure_results(canvas: Canvas, scores: Block) -> None:
    """The chosen cross-section is found in its sheet by its checksum."""
    listed, chosen = column_letter(figure.CHECK_COLUMN), column_letter(figure.CHOICE_COLUMN)
    checksum = f"INDEX({canvas.name}!${listed}:${listed},{canvas.name}!${chosen}$1)"
    for mode in MODES:
        _define_old_figure(canvas, mode, checksum)
    row, column = figure.WARNING
    canvas.put(row, column, None, {"bold": True, "font_color": "#C00000"})
    canvas.style_when(
        scores, f'AND(${column_letter(column)}${row}<>"",{cell_address(*scores[:2])}<>"")', _OLD
    )
    colour_scores(canvas, scores)


def _define_old_figure(canvas: Canvas, mode: Mode, checksum: str) -> None:
    source, letter = f"{mode.sheet}!", column_letter(check_column(mode, "number"))
    row, name = f"figuurrij_{mode.label}", old_figure_name(mode)

    def at(left: int, right: int) -> str:
        return f"OFFSET({source}{_span(left, right, '$2')},{row}-2,0)"

    canvas.workbook.define_name(row, f"=MATCH({checksum},{source}${letter}:${letter},0)")
    canvas.workbook.define_name(name, f"={is_old_formula(mode, at, source, rest_name(mode))}")


def colour_scores(canvas: Canvas, block: Block) -> None:
    cell = cell_address(block.top, block.left)
    for look in dict.fromkeys(colours.SCORE_LOOKS.values()):
        canvas.style_when(block, _has_look(cell, look), _style(look))


def _strike_when(canvas: Canvas, columns: Sequence[Column], is_old: str) -> None:
    struck = [c.number for c in columns if c.kind is Kind.SCORE or c.field in _ALSO_STRUCK]
    first = cell_address(FIRST_DATA_ROW, struck[0])
    canvas.style_when(
        [_below(n) for n in struck], f'IF({first}="",FALSE,{is_old})', _OLD, last=True
    )
    canvas.style_when(
        _below(1), f"IF(N(A{FIRST_DATA_ROW})>1,{is_old},FALSE)", _OLD_STATUS, last=True
    )


def _passes(cell: str) -> str:
    return _has_look(cell, colours.SCORE_LOOKS["goed"])


def _has_look(cell: str, look: Look) -> str:
    scores = (score for score, its in colours.SCORE_LOOKS.items() if its == look)
    tests = ",".join(f'{cell}="{score}"' for score in scores)
    return f"OR({tests})"


def _span(left: int, right: int, row: int | str) -> str:
    return ":".join(f"${column_letter(column)}{row}" for column in dict.fromkeys((left, right)))


def _below(column: int) -> Block:
    return Block(FIRST_DATA_ROW, column, LAST_ROW, column)


def _style(look: Look) -> dict[str, object]:
    return {"bg_color": f"#{look.fill}", "font_color": f"#{look.text_colour}"}
