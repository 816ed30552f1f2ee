"""The checksum of the waves and settings, for which Algemeen has a hidden cell per mode."""

from __future__ import annotations

import math
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from workbook_template.book import (
    Block,
    Book,
    CellError,
    CellValue,
    Formula,
    Grid,
    Place,
    as_days,
    column_letter,
    find_sheet,
)
from workbook_template.catalogue.entries import SettingRole
from workbook_template.catalogue.settings import (
    FORMAT_SETTING,
    INFO_DENSITY_COLUMN,
    INFO_SHEET,
    SETTINGS,
    STAMP_SETTING,
)
from workbook_template.catalogue.sheets import FIRST_WAVE_ROW, LEVEL_ROW, Mode
from workbook_template.freshness.sections import SHIFT, differs
from workbook_template.reading.cells import cell
from workbook_template.reading.layout import read_wave_layout
from workbook_template.reading.settings import SettingsSheet

REST_COLUMN = 2
_SPARE_WAVE_ROWS = 100  # for empty rows between the stretches
_INFO = Block(1, INFO_DENSITY_COLUMN, 300, 14)


class Part(NamedTuple):
    reference: str
    grid: Grid
    block: Block
    with_texts: bool = False
    spelled: int = 1  # the number of first characters of a text that count


def rest_name(mode: Mode) -> str:
    return f"controle_{mode.label}"


def rest_row(mode: Mode) -> int:
    return (FORMAT_SETTING if mode.design else STAMP_SETTING).row


def rest_place(general: SettingsSheet, mode: Mode) -> Place | None:
    beside = general.place(FORMAT_SETTING if mode.design else STAMP_SETTING)
    return (beside[0], REST_COLUMN) if beside else None


def rest_formula(book: Book, general: SettingsSheet, mode: Mode) -> Formula:
    """With its present value. OFFSET has it worked out again whenever the workbook opens."""
    parts = rest_parts(book, general, mode)
    return Formula("+".join(map(_formula, parts)), sum(map(_sum, parts)))


def rest_parts(book: Book, general: SettingsSheet, mode: Mode, prefix: str = "") -> list[Part]:
    """A formula on another sheet than Algemeen gives that sheet's name as `prefix`."""
    parts = [*_wave_parts(book, mode), *_setting_parts(general, mode, prefix)]
    if info := find_sheet(book, INFO_SHEET):
        parts.append(Part(_fixed(_INFO, info), book.read(info), _INFO))
    return parts


def whole_part(sheet: str, grid: Grid, block: Block, spelled: int = 1) -> Part:
    return Part(_fixed(block, sheet), grid, block, with_texts=True, spelled=spelled)


def has_changed(part: Part) -> Formula | None:
    """A formula that is 1 once the part is no longer as now. None if it has no sum to go by."""
    rows = part.grid[part.block.top - 1 : part.block.bottom]
    cells = (value for row in rows for value in row[part.block.left - 1 : part.block.right])
    if any(isinstance(value, CellError | Formula) for value in cells):
        return None
    return Formula(f"IFERROR(IF({differs(_formula(part), f'({_sum(part):.15G})')},1,0),1)", 0.0)


def _wave_parts(book: Book, mode: Mode) -> Iterator[Part]:
    layout = read_wave_layout(book, mode)
    sheet, grid, right = layout.sheet, book.read(layout.sheet), max(layout.places.values())
    periods = [layout.place(c) or 1 for c in mode.wave_columns if "columns.period" in c.field]
    levels = Block(LEVEL_ROW, min(periods), LEVEL_ROW, max(periods))
    yield Part(_fixed(levels, sheet), grid, levels, with_texts=True)
    # From the heading, since the user may delete any row below that.
    heading = Block(FIRST_WAVE_ROW - 1, 1, FIRST_WAVE_ROW - 1, right)
    height = sum(row[0] is not None for row in grid) + _SPARE_WAVE_ROWS
    rows = f"OFFSET({_fixed(heading, sheet)},1,0,COUNTA({_prefix(sheet)}$A:$A)+{_SPARE_WAVE_ROWS})"
    yield Part(rows, grid, Block(FIRST_WAVE_ROW, 1, heading.top + height, right), with_texts=True)


def _setting_parts(general: SettingsSheet, mode: Mode, prefix: str) -> Iterator[Part]:
    groups = [(SettingRole.GENERAL, SettingRole.TEMPLATE), (SettingRole.SWITCH,)]
    groups += [(SettingRole.FACTOR, SettingRole.INCREMENT)] * mode.design
    for roles in groups:
        places = [p for s in SETTINGS.values() if s.role in roles and (p := general.place(s))]
        if places:
            rows, columns = zip(*places, strict=True)
            block = Block(min(rows), min(columns), max(rows), max(columns))
            yield Part(_fixed(block, prefix), general.grid, block, with_texts=True)


def _formula(part: Part) -> str:
    cells = part.reference
    weights = f"SQRT((ROW({cells})+{SHIFT})*(COLUMN({cells})+{SHIFT}))"
    marks = f"{SHIFT}*ISNUMBER({cells})"
    if part.with_texts:
        ends = f'CODE({cells}&" ")/7+CODE(RIGHT(" "&{cells},1))/11'
        for place in range(2, part.spelled + 1):
            ends += f'+CODE(MID({cells},{place},1)&" ")/SQRT({place}+{SHIFT})'
        marks += f'+ISTEXT({cells})*({cells}<>"")*(LEN({cells})+{ends})'
    return f"SUMPRODUCT({cells},{weights})+SUMPRODUCT(({marks})*{weights})"


def _sum(part: Part) -> float:
    block = part.block
    return sum(
        _amount(value, part) * math.sqrt((row + SHIFT) * (column + SHIFT))
        for row in range(block.top, min(block.bottom, len(part.grid)) + 1)
        for column in block.columns
        if (value := cell(part.grid, row, column)) is not None
    )


def _amount(value: CellValue, part: Part) -> float:
    """The length and both ends of a text tell all choices of a drop-down apart."""
    if isinstance(value, str) and part.with_texts:
        first, last = (value[0] + value[-1]).encode("cp1252", "replace")
        inner = value[1 : part.spelled].ljust(part.spelled - 1).encode("cp1252", "replace")
        spelled = sum(code / math.sqrt(place + SHIFT) for place, code in enumerate(inner, 2))
        return len(value) + first / 7 + last / 11 + spelled
    if isinstance(value, datetime):
        return as_days(value) + SHIFT
    return value + SHIFT if isinstance(value, float) else 0.0


def _fixed(block: Block, sheet: str = "") -> str:
    left, right = column_letter(block.left), column_letter(block.right)
    return f"{_prefix(sheet) if sheet else ''}${left}${block.top}:${right}${block.bottom}"


def _prefix(sheet: str) -> str:
    return f"{sheet}!" if sheet.isalpha() else "'" + sheet.replace("'", "''") + "'!"
