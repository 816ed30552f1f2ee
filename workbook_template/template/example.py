"""The example: an imaginary sea dike, assessed, and a design for two stretches that fail."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from steentoets_core.method.revetment.experience import FIELDS_2010
from steentoets_core.model.probability import one_in
from workbook_template.book import CellValue
from workbook_template.catalogue.settings import SETTINGS_SHEET
from workbook_template.catalogue.sheets import (
    ASSESSMENT,
    DESIGN,
    FIRST_DATA_ROW,
    FIRST_WAVE_ROW,
    OVERVIEW_SWITCH_COLUMN,
    Mode,
)
from workbook_template.files.file_book import FileBook
from workbook_template.probability.choices import create_choices_table
from workbook_template.probability.waves import create_waves_table
from workbook_template.template.build import new_book
from workbook_template.template.filling import write_levels, write_rows

Row = dict[str, CellValue]
Part = tuple[float, float, Row]
"""The level at which a segment ends, its width per metre of height (or the width, if it is flat),
and its revetment."""

_CLAY: Row = {"dike_body": "kl", "clay_thickness": 0.8, "clay_quality": "c2", "sand_d50_mm": 0.18}
_GRASS: Row = {"top_layer": 20, "underlayers": "kl", **_CLAY}
_ASPHALT: Row = {"top_layer": 1}


def _on_filter(code: float, thickness: float, d15_mm: float = 17, **more: CellValue) -> Row:
    return {
        "top_layer": code,
        "underlayers": "st ge kl",
        "thickness": thickness,
        "filter_thickness": 0.1,
        "filter_d15_mm": d15_mm,
        "geotextile_o90_mm": 0.1,
        "transition": "b0",
        "wave_table": 1,
        **_CLAY,
        **more,
    }


def _columns(code: float, thickness: float, **more: CellValue) -> Row:
    wedged: Row = {"open_area_pct": 12, "washed_in": "ja", "infill_d15_mm": 6, "clamped": "ja"}
    return _on_filter(code, thickness) | wedged | more


def _blocks(code: float, thickness: float, length: float, **more: CellValue) -> Row:
    sizes: Row = {"block_width": 0.5, "block_length": length, "wave_table": 2}
    joints: Row = {"butt_joint_mm": 2, "long_joint_mm": 2, "washed_in": "nee", "clamped": "nee"}
    return _on_filter(code, thickness, d15_mm=6) | sizes | joints | more


_BASALT = _columns(26, 0.3, underlayers="pu vl kl", filter_d15_mm=30, geotextile_o90_mm=None)
_GROUTED = _on_filter(26.01, 0.3, grout_depth=0.2)
_HARINGMAN = _blocks(11.1, 0.2, 0.5)
_WITHOUT_CLAY: Row = {"dike_body": "gk", "clay_thickness": None, "clay_quality": None}
_GRANITE = _columns(28.5, 0.3, underlayers="st ge", filter_thickness=0.05) | _WITHOUT_CLAY
_ON_CLAY = _blocks(
    11,
    0.2,
    0.5,
    underlayers="kl",
    filter_thickness=None,
    filter_d15_mm=None,
    geotextile_o90_mm=None,
)
_ABOVE_THE_BERM: tuple[Part, ...] = ((10.0, 3, _GRASS), (10.0, 3, _GRASS), (2.0, 3, _GRASS))

# Each cross-section: name, van, tot, the direction of the dike's normal, toe level, and parts.
_Section = tuple[str, float, float, float, float, Sequence[Part]]
_ASSESSED: tuple[_Section, ...] = (
    ("Zeekraalpolder", 10.0, 10.4, 225, -1.0, (
        (1.2, 3.5, _BASALT), (3.2, 3.5, _columns(27.1, 0.4)), (5.2, 3.5, _HARINGMAN),
        (5.4, 20, _ASPHALT), *_ABOVE_THE_BERM)),
    ("Zeekraalpolder", 10.4, 10.9, 240, -0.5, (
        (1.5, 3.2, _GROUTED), (3.4, 3.6, _blocks(29, 0.2, 0.3)), (5.2, 3.6, _ON_CLAY),
        (5.4, 20, _ASPHALT), *_ABOVE_THE_BERM)),
    ("Lamsoorpolder", 10.9, 11.5, 260, 0.0, (
        (2.2, 4, _blocks(11.4, 0.5, 0.25)), (5.2, 4, _columns(27.3, 0.4)),
        (5.4, 20, _columns(27.3, 0.35)), *_ABOVE_THE_BERM)),
    ("Lamsoorpolder", 11.5, 12.0, 275, 0.5, (
        (2.5, 3.5, _GRANITE), (5.4, 3.5, _columns(27.1, 0.35)),
        (6.2, 3.5, _ON_CLAY | {"top_layer": 17, "thickness": 0.12}), *_ABOVE_THE_BERM)),
)  # fmt: skip
_DESIGNED: tuple[_Section, ...] = (
    ("Zeekraalpolder", 10.0, 10.4, 225, -1.0, (
        (1.0, 3.5, _blocks(11.4, 0.5, 0.25)), (5.6, 3.5, _columns(27.1, 0.5)),
        (5.8, 20, _ASPHALT), *_ABOVE_THE_BERM)),
    ("Zeekraalpolder", 10.4, 10.9, 240, -0.5, (
        (2.5, 3.6, _columns(27.6, 0.4)), (5.6, 3.6, _columns(27.3, 0.25)),
        (5.8, 20, _ASPHALT), *_ABOVE_THE_BERM)),
)  # fmt: skip

# By sheet and row: what a newcomer can learn from the rows that do not pass.
_REMARKS = {
    (ASSESSMENT, 10): "Te lichte blokken; zie ONTWERP",
    (ASSESSMENT, 16): "Te lichte blokken; zie ONTWERP",
    (ASSESSMENT, 17): "Blokken direct op klei; zie ONTWERP",
    (ASSESSMENT, 28): "Stabiele toplaag, maar geen kleilaag",
    (ASSESSMENT, 30): "Doorgroeistenen tellen als gras",
    (DESIGN, 15): "Te dun: probeer de benodigde dikte",
}

_LEVELS = (0.0, 2.0, 4.0, 6.0)
_WAVE_HEIGHTS, _WAVE_PERIODS = (0.9, 1.4, 1.8, 2.1), (4.4, 5.0, 5.5, 5.9)
_STRETCHES = ((10.0, 10.9, 1.0), (10.9, 12.0, 0.9))  # van, tot, and how exposed it is
_SEA_LEVEL_RISE = 0.4  # that a design allows for [m]

# For the failure probability: return period, its water level, and its waves beside those above.
_LOADS = ((30, 4.2, 0.65), (1000, 5.3, 1.0), (30_000, 5.7, 1.2), (3_000_000, 6.0, 1.45))
_CHOICES: Row = {"signal": "1/3.000", "maximum": "1/1.000", "section_factor": 1.5}
_CHOICES |= {"target": "1/80.000", "model_median": 1.0, "model": 0.1, "thickness": 0.03}
_CHOICES |= {"density": 0.02, "openness": 0.15, "filter_d15": 0.15}


def example_book(*, with_probability: bool = True) -> FileBook:
    """The example's input. It has not been calculated."""
    book = new_book()
    for mode, sections in ((ASSESSMENT, _ASSESSED), (DESIGN, _DESIGNED)):
        rows = [row for number, s in enumerate(sections, 1) for row in _section_rows(number, s)]
        if not mode.design:
            rows = [row | dict.fromkeys(("experience", *FIELDS_2010), "g") for row in rows]
        write_rows(book, mode.sheet, FIRST_DATA_ROW, mode.columns, rows)
        write_levels(book, mode, _LEVELS)
        waves = [_wave_row(mode, *stretch) for stretch in _STRETCHES]
        write_rows(book, mode.wave_sheet, FIRST_WAVE_ROW, mode.wave_columns, waves)
    for (mode, row), remark in _REMARKS.items():
        place = next(column.number for column in mode.columns if column.heading == "Opmerkingen")
        book.write(mode.sheet, row, place, [[remark]])
    if with_probability:
        _add_probability_input(book)
    for column in (DESIGN.input("thickness"), DESIGN.output("d_over_toplaag")):
        place = OVERVIEW_SWITCH_COLUMN + column.number - 1
        book.write(SETTINGS_SHEET, DESIGN.overview_switch_row, place, [[1]])
    return book


def _add_probability_input(book: FileBook) -> None:
    made_up = "Verzonnen voor dit voorbeeld"
    create_choices_table(book, {key: (value, made_up) for key, value in _CHOICES.items()})
    table, lines = create_waves_table(book), list[list[CellValue]]()
    for (start, end, exposure), (years, peak, size) in product(_STRETCHES, _LOADS):
        for level, hs, period in zip(_LEVELS, _WAVE_HEIGHTS, _WAVE_PERIODS, strict=True):
            height, tp = round(hs * exposure * size, 2), round(period * size**0.5, 2)
            waves = [height, tp, 250, height, round(tp + 0.2, 2), 250]
            lines.append([None, start, end, one_in(1 / years), peak, level, *waves])
    book.write(table.sheet, table.heading_row + 1, 1, lines)


def _section_rows(number: int, section: _Section) -> list[Row]:
    name, start, end, normal, level, parts = section
    shared: Row = {"name": name, "number": number, "start": start, "end": end}
    shared |= {"dike_normal": normal, "foreshore_level": level, "foreshore_slope": 0.01}
    rows = []
    for index, (next_level, run, revetment) in enumerate(parts, 1):
        shape: Row = {"bottom": min(level, next_level), "top": max(level, next_level)}
        if next_level == level:
            shape |= {"slope": 0, "width": run}
        else:
            shape["slope"] = round((1 if next_level > level else -1) / run, 4)
        rows.append({**shared, "label": f"{name[0]}{number}-{index}", **shape, **revetment})
        level = next_level
    return rows


def _wave_row(mode: Mode, start: float, end: float, exposure: float) -> Row:
    row: Row = {"start": start, "end": end, "mean_low_water": -1.8, "mean_high_water": 2.1}
    row |= {"design_level": round(5.3 + _SEA_LEVEL_RISE * mode.design, 2), "current": 1.0}
    row["minimum_hs"] = 0.5
    for table, extra_period in (("columns", 0.0), ("blocks", 0.2)):
        row |= {f"{table}.sector_start": 235, f"{table}.sector_end": 265}
        for level, (hs, period) in enumerate(zip(_WAVE_HEIGHTS, _WAVE_PERIODS, strict=True)):
            row[f"{table}.hs.{level}"] = round(hs * exposure, 2)
            row[f"{table}.period.{level}"] = round(period + extra_period, 2)
            row[f"{table}.direction.{level}"] = 250
    return row
