"""The worksheet function that turns a block of input rows into a block of results.

The ranges are laid out as the sheets of a workbook, so that the one reader reads them.
"""

from __future__ import annotations

import math
import re
from typing import cast

from steentoets_core.model.messages import Message, SteentoetsError
from steentoets_core.model.results import Result
from workbook_template.book import Block as Cells
from workbook_template.book import Book, Place
from workbook_template.catalogue.entries import Role
from workbook_template.catalogue.settings import EDITION_SETTING, INFO_SHEET, SETTINGS_SHEET
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, MODES, NAME_ROW, Mode
from workbook_template.reading.cells import CELL_MESSAGE
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import why_skipped
from workbook_template.writing.messages import REMARK_PREFIX, column_of
from xl_addin.commands.calculate import compute
from xl_addin.excel.declare import Block, CellFailure, table, text, worksheet_function

_USUAL_OUTPUT = ("eindscore", "g_t_eenvoudig", "d_over_toplaag", "h_mws", "fout", "waarschuwing")


class _RangeBook:
    """The reading half of `Book`."""

    name = "ST_BEREKEN"

    def __init__(self, sheets: dict[str, Block]) -> None:
        self._sheets = sheets

    def sheet_names(self) -> list[str]:
        return list(self._sheets)

    def read(self, sheet: str, block: Cells | None = None) -> Block:
        rows = self._sheets[sheet]
        block = block or Cells(1, 1, len(rows), len(rows[0]))
        within = [row[block.left - 1 : block.right] for row in rows[block.top - 1 : block.bottom]]
        within += [[]] * (len(block.rows) - len(within))
        return [[*row, *[None] * (len(block.columns) - len(row))] for row in within]

    def percentages(self, sheet: str, places: object) -> set[Place]:
        return set()  # a function is given no formats

    def merges(self, sheet: str, block: Cells) -> list[Cells]:
        return []


@worksheet_function(
    "ST_BEREKEN",
    "Berekent hele dwarsprofielen zoals de knop, met per invoerregel een rij resultaten. Zonder "
    "uitvoer: eindscore, g/t, minimale dikte, maatgevende waterstand, fouten en waarschuwingen.",
    table("namen", "De kolomnamen van de invoer, zoals TOETSING!B2:IP2 of ONTWERP!B2:HM2"),
    table("regels", "De invoerregels, even breed als de namen, zoals TOETSING!B8:IP20"),
    table("golven", "Het golvenblad vanaf rij 1, zoals Toetsgolven!A1:CH50"),
    table("algemeen", "Het blad Algemeen vanaf A1: Algemeen!A1:F110"),
    table("uitvoer", "De namen uit rij 2 van de gewenste resultaten, zoals labda_t"),
    text("editie", "2010 of 2015 (beide niet bevestigd), 17, 19 of 20; leeg is die op Algemeen"),
    table("info", "Het blad Info vanaf A1; alleen dan tellen uw eigen waarden op dat blad mee"),
)
def calculate_block(
    names: Block,
    rows: Block,
    waves: Block,
    general: Block,
    output: Block | None = None,
    edition: str | None = None,
    info: Block | None = None,
) -> list[list[object]]:
    if len(names) != 1 or len(names[0]) != len(rows[0]):
        raise SteentoetsError("De namen moeten één rij zijn, even breed als de regels.")
    mode = _mode(names)
    keys = _keys(mode, output) if output else _USUAL_OUTPUT
    heading: Block = [[None] * len(names[0])] * (FIRST_DATA_ROW - 1)
    heading[NAME_ROW - 1] = names[0]
    sheets = {mode.sheet: [*heading, *rows], mode.wave_sheet: waves, SETTINGS_SHEET: general}
    book = cast(Book, _RangeBook(sheets | ({INFO_SHEET: info} if info else {})))
    if not edition and not SettingsSheet(book).value(EDITION_SETTING):
        raise SteentoetsError("Op Algemeen staat geen editie. Vul het argument editie in.")
    calculated = compute(book, mode, edition=edition)
    results = dict(calculated.by_row())
    blank: list[object] = [None] * len(keys)
    skipped: list[object] = [CellFailure(why_skipped(FIRST_DATA_ROW))] * len(keys)
    return [
        [_value(results[row], key, mode) for key in keys]
        if row in results
        else (skipped if row in calculated.input.skipped_rows else blank)
        for row in range(FIRST_DATA_ROW, FIRST_DATA_ROW + len(rows))
    ]


def _mode(names: Block) -> Mode:
    given = {str(name).strip().lower() for name in names[0]}
    for mode in MODES:
        if mode.input("number").name.lower() in given:
            return mode
    raise SteentoetsError(
        "Bij de namen ontbreekt dwp_ti of dwp_oi. Ze staan in de verborgen rij 2."
    )


def _keys(mode: Mode, output: Block) -> tuple[str, ...]:
    columns = [column for column in mode.columns if column.role is not Role.INPUT]
    known = {name.lower(): c.field for c in columns for name in (c.field, c.name)}
    wanted = [str(name).strip() for row in output for name in row if name is not None]
    if unknown := [name for name in wanted if name.lower() not in known]:
        raise SteentoetsError(f"{mode.sheet} heeft geen resultaat met de naam {unknown[0]}.")
    return tuple(known[name.lower()] for name in wanted)


def _value(result: Result, key: str, mode: Mode) -> object:
    if key == "indicator":
        return float(result.status)
    if key == "fout":
        return " ".join(_by_column(message, mode) for message in result.errors)
    if key == "waarschuwing":
        remarks = [REMARK_PREFIX + _by_column(remark, mode) for remark in result.remarks]
        return " ".join([*(_by_column(message, mode) for message in result.warnings), *remarks])
    value = result.values.get(key)
    if isinstance(value, float) and math.isnan(value) and result.errors:
        return CellFailure(str(_value(result, "fout", mode)))
    return value


def _by_column(message: Message, mode: Mode) -> str:
    """The reader's cell address counts from the start of the range, so name the column instead."""
    column = column_of(mode, message)
    rest = re.sub(rf"^{mode.sheet}![A-Z]+\d+: ", "", message.text)
    is_elsewhere = message.code == CELL_MESSAGE and rest == message.text  # on the wave sheet
    return f"{column.name}: {rest}" if column and not is_elsewhere else rest
