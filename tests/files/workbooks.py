"""Small workbooks in the original's layout, and helpers to tamper with their XML."""

import io
import zipfile

import xlsxwriter

from steentoets_core.method.revetment.experience import FIELDS_2010
from workbook_template.book import Formula
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import ASSESSMENT, MODES

BANNER = "STEENTOETS versie 17.1.2.1, Deltares, december 2018"

STONE = {
    "name": "Proefdijk",
    "number": 1,
    "start": 0.2,
    "end": 0.4,
    "dike_normal": 180,
    "foreshore_level": -2,
    "bottom": 0,
    "top": 3.5,
    "slope": 0.25,
    "top_layer": 27.1,
    "underlayers": "st ge kl",
    "thickness": 0.35,
    "open_area_pct": 12,
    "density": 2300,
    "washed_in": "ja",
    "infill_d15_mm": 5,
    "clamped": "ja",
    "filter_thickness": 0.1,
    "filter_d15_mm": 17,
    "geotextile_o90_mm": 0.1,
    "dike_body": "kl",
    "clay_thickness": 0.8,
    "clay_quality": "c1",
    "transition": "a0",
    "dike_width": 30,
}
GRASS = {
    **{field: STONE[field] for field in ("name", "number", "start", "end", "slope")},
    "bottom": 3.5,
    "top": 8,
    "top_layer": 20,
}
WAVES = {"start": 0, "end": 1, "mean_low_water": -1.5, "mean_high_water": 2, "design_level": 4}
for table in ("columns", "blocks"):
    for level, (hs, period) in enumerate(((1.0, 4.5), (1.3, 5.0), (1.6, 5.5))):
        WAVES |= {
            f"{table}.hs.{level}": hs,
            f"{table}.period.{level}": period,
            f"{table}.direction.{level}": 180,
        }


def dike(**changes):
    """Two cross-sections of stone and grass, in rows 8-11. The changes go to row 8."""
    second = {"number": 2}
    return [STONE | changes, GRASS, STONE | second | {"thickness": 0.25}, GRASS | second]


def build(
    rows=None,
    *,
    design_rows=(),
    waves=(WAVES,),
    levels=(0, 2, 4),
    settings=None,
    banner=BANNER,
    insert_at=(),
    order=("TOETSING", "Toetsgolven", "Algemeen", "ONTWERP", "Ontwerpgolven"),
    finish=None,
):
    """The bytes of a workbook. A row is a dict by field, or None for an empty row.

    `insert_at` puts a user's column before those columns of TOETSING; `finish` gets the workbook.
    """
    buffer = io.BytesIO()
    book = xlsxwriter.Workbook(buffer, {"in_memory": True, "strings_to_formulas": False})
    sheets = {name: book.add_worksheet(name) for name in order}
    for mode in MODES:
        assessment = mode is ASSESSMENT
        if sheet := sheets.get(mode.sheet):
            lines = (dike() if rows is None else rows) if assessment else design_rows
            _put(book, sheet, 4, 1, banner)
            _table(book, sheet, mode.columns, lines, 8, insert_at if assessment else ())
        if sheet := sheets.get(mode.wave_sheet):
            _table(book, sheet, mode.wave_columns, waves, 11, ())
            for index, level in enumerate(levels):
                _put(book, sheet, 9, 9 + 3 * index, level)
    if sheet := sheets.get("Algemeen"):
        _settings(book, sheet, {"stroming_i": "nee", **(settings or {})})
    if finish:
        finish(book)
    book.close()
    return buffer.getvalue()


def _table(book, sheet, columns, rows, first_row, insert_at):
    for column in columns:
        if column.field in FIELDS_2010:  # they lie beyond the checksums, which the original lacks
            continue
        place = column.number + sum(column.number >= inserted for inserted in insert_at)
        _put(book, sheet, 2, place, column.name)
        for number, row in enumerate(rows, first_row):
            if row and column.role == "input":
                _put(book, sheet, number, place, row.get(column.field))


def _settings(book, sheet, given):
    for setting in SETTINGS.values():
        if setting.role in ("general", "factor", "increment") or setting.name in given:
            _put(book, sheet, setting.row, setting.name_column, setting.name)
            _put(book, sheet, setting.row, setting.column, given.get(setting.name, setting.default))


def _put(book, sheet, row, column, value):
    if isinstance(value, Formula):
        stored = "" if value.value is None else value.value
        sheet.write_formula(row - 1, column - 1, value.text, None, stored)
    elif isinstance(value, tuple):  # a value with its number format
        sheet.write(row - 1, column - 1, value[0], book.add_format({"num_format": value[1]}))
    elif value is not None:
        sheet.write(row - 1, column - 1, value)


def add_info(cells):
    """A `finish` that adds an Info with two top layers and a filter, and then these cells."""

    def finish(book):
        info = book.add_worksheet("Info")
        info.write_row("A24", [11, None, 11, "Blokken", 2300, "s"])
        info.write_row("A25", [None, None, "27.x1", "Ingegoten zuilen"])
        info.write_row("A26", [27.1, None, 27.1, "Basalton", 2300, 70])
        info.write_row("C160", ["st", "Steenslag", 0.4])
        for address, value in cells.items():
            info.write(address, value)

    return finish


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def changed_parts(before, after):
    old, new = parts(before), parts(after)
    return {name for name in old.keys() | new.keys() if old.get(name) != new.get(name)}
