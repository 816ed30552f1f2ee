"""Algemeen: the settings, the choice of columns for the overviews, and the design factors."""

from __future__ import annotations

from workbook_template.book import Block, CellValue, column_letter
from workbook_template.catalogue.entries import Setting, SettingRole
from workbook_template.catalogue.settings import EDITION_SETTING, SETTINGS, STAMP_SETTING
from workbook_template.catalogue.sheets import MODES, OVERVIEW_SWITCH_COLUMN, Mode
from workbook_template.derived.overview import overview_columns, switches_name
from workbook_template.freshness.rest import REST_COLUMN, rest_name, rest_row
from workbook_template.template.canvas import BOX, GREEN, HEADING, NOTE, TITLE, Canvas
from workbook_template.template.headings import ROW_HEIGHTS, Choices, column_width, draw_headings
from workbook_template.template.validations import Rule, help_rule, list_rule, number_rule

_LIST_COLUMN, _LABEL_COLUMN, _FACTOR_COLUMN, _VALUE_COLUMN, _HELP_COLUMN = 2, 3, 5, 6, 7
_WIDTHS = {_LABEL_COLUMN: 3, 4: 42, _FACTOR_COLUMN: 12, _VALUE_COLUMN: 29}
_LAST_PRINTED_COLUMN = 19
_LABEL = BOX | {"bg_color": GREEN}
_HELP = NOTE | {"indent": 1, "font_size": 9}
_FACTOR_GROUPS = {
    "toplaag": "voor de stabiliteit van de toplaag",
    "materiaaltransport": "voor materiaaltransport",
    "afschuiving": "voor afschuiving",
}


def draw_settings(canvas: Canvas, choices: Choices) -> None:
    canvas.sheet.hide_gridlines(2)
    _set_widths(canvas)
    for setting in SETTINGS.values():
        _draw_setting(canvas, setting, choices)
    switches = _with_role(SettingRole.SWITCH)
    _title(canvas, 1, "Algemene waarden en instellingen")
    _title(canvas, EDITION_SETTING.row - 1, "Editie en werkmap")
    _title(canvas, switches[0].row - 1, "Schakelaars van de rekenmethode, alleen voor onderzoek")
    for_report = _with_role(SettingRole.REPORT)
    _title(canvas, for_report[0].row - 1, "Voor het rapport")
    for mode in MODES:
        _draw_overview_switches(canvas, mode, choices)
        canvas.define(rest_name(mode), f"${column_letter(REST_COLUMN)}${rest_row(mode)}")
    factors = _with_role(SettingRole.FACTOR)
    _draw_factor_headings(canvas, factors)
    for row in range(factors[-1].row + 2, switches[0].row - 1):
        canvas.row(row, hidden=True)
    canvas.sheet.set_selection(1, _VALUE_COLUMN - 1, 1, _VALUE_COLUMN - 1)
    canvas.sheet.print_area(0, 0, for_report[-1].row - 1, _LAST_PRINTED_COLUMN - 1)
    canvas.sheet.set_h_pagebreaks([factors[0].row - 4])
    canvas.sheet.fit_to_pages(1, 0)


def _with_role(role: SettingRole) -> list[Setting]:
    return [setting for setting in SETTINGS.values() if setting.role is role]


def _title(canvas: Canvas, row: int, text: str) -> None:
    canvas.row(row, 22)
    canvas.put(row, _LABEL_COLUMN, text, TITLE)


def _set_widths(canvas: Canvas) -> None:
    """Right of the settings, the headings of both overviews share the columns."""
    widths: dict[int, float] = {}
    for mode in MODES:
        for column in overview_columns(mode):
            number = column.number + OVERVIEW_SWITCH_COLUMN - 1
            widths[number] = max(widths.get(number, 0), min(column_width(column), 22))
    for number, width in (widths | _WIDTHS).items():
        canvas.column(number, width)
    for number in range(1, _LABEL_COLUMN):
        canvas.column(number, 30, hidden=True)


def _draw_setting(canvas: Canvas, setting: Setting, choices: Choices) -> None:
    row, column = setting.row, setting.column
    canvas.put(row, setting.name_column, setting.name)
    canvas.define(setting.name, f"${column_letter(column)}${row}")
    _draw_label(canvas, setting)
    style = BOX | {"align": "center", "num_format": setting.number_format}
    if setting is STAMP_SETTING:
        canvas.put(row, column, "nog niet berekend", {"valign": "vcenter", "indent": 1})
        return
    if setting.role is SettingRole.REPORT:
        canvas.put(row, column, None, BOX | {"num_format": "@", "shrink": True})
        rule = {"validate": "any"} | help_rule(setting.label, setting.help)
        canvas.validate(Block(row, column, row, column), rule)
        return
    canvas.put(row, column, _starting_value(setting, choices), style)
    rule = _check(canvas, setting) | help_rule(setting.label, setting.help)
    canvas.validate(Block(row, column, row, column), rule)


def _draw_label(canvas: Canvas, setting: Setting) -> None:
    row, unit = setting.row, f"[{setting.unit}]" if setting.unit else ""
    if setting.role is SettingRole.FACTOR:
        canvas.put(row, _LABEL_COLUMN, setting.operator, _LABEL | {"align": "center"})
        canvas.put(row, _LABEL_COLUMN + 1, setting.label, _LABEL)
    elif setting.role is SettingRole.INCREMENT:
        canvas.put(row, _HELP_COLUMN, unit, _HELP)
    else:
        block = Block(row, _LABEL_COLUMN, row, _VALUE_COLUMN - 1)
        canvas.span(block, f"{setting.label} {unit}".strip(), _LABEL)
        if setting is not STAMP_SETTING:  # whose text runs on into that cell
            canvas.put(row, _HELP_COLUMN, setting.help, _HELP)


def _starting_value(setting: Setting, choices: Choices) -> CellValue:
    """Digits are stored as a number, which is also what picking them from the list gives."""
    value = choices.get(setting.name, setting.default)
    return float(value) if isinstance(value, str) and value.isdigit() else value


def _check(canvas: Canvas, setting: Setting) -> Rule:
    if not setting.choices:
        return number_rule(None if setting.role is SettingRole.INCREMENT else 0)
    if not any("," in choice for choice in setting.choices):
        return list_rule(setting.choices)
    for row, choice in enumerate(setting.choices, setting.row):
        canvas.put(row, _LIST_COLUMN, choice)
    letter, last = column_letter(_LIST_COLUMN), setting.row + len(setting.choices) - 1
    return list_rule(setting.choices, f"=${letter}${setting.row}:${letter}${last}")


def _draw_overview_switches(canvas: Canvas, mode: Mode, choices: Choices) -> None:
    columns, shift = overview_columns(mode), OVERVIEW_SWITCH_COLUMN - 1
    row, top = mode.overview_switch_row, mode.overview_switch_row - len(ROW_HEIGHTS)
    _title(
        canvas,
        top - 1,
        f"Kolommen in {mode.overview_sheet}: zet een 1 onder elke kolom die u wilt zien",
    )
    draw_headings(canvas, columns, mode.sheet, choices, design=mode.design, top=top, shift=shift)
    for column in columns:
        switch = 1.0 if column.number in mode.overview_columns else None
        canvas.put(row, column.number + shift, switch, BOX | {"align": "center"})
    cells = Block(row, OVERVIEW_SWITCH_COLUMN, row, len(columns) + shift)
    text = "1 toont deze kolom in het overzicht, vanaf de eerstvolgende berekening."
    canvas.validate(cells, list_rule(("1", "0")) | help_rule("in het overzicht?", text))
    name = switches_name(mode)
    canvas.put(row, 1, name)
    canvas.define(name, f"${column_letter(cells.left)}${row}:${column_letter(cells.right)}${row}")


def _draw_factor_headings(canvas: Canvas, factors: list[Setting]) -> None:
    top = factors[0].row
    _title(canvas, top - 3, "Veiligheidsfactoren bij ontwerp")
    heading = HEADING | {"bg_color": GREEN, "bold": True}
    canvas.put(top - 2, _FACTOR_COLUMN, "factor", heading)
    canvas.put(top - 2, _VALUE_COLUMN, "vergroting", heading)
    how = "Eerst maal (*) of gedeeld door (/) de factor, daarna plus de vergroting."
    canvas.put(top - 2, _HELP_COLUMN, how, _HELP)
    for group, text in _FACTOR_GROUPS.items():
        row = min(setting.row for setting in factors if setting.group == group) - 1
        canvas.put(row, _LABEL_COLUMN, text, {"bold": True})
