"""All that went into the calculation: each row's input, the wave tables, and their fingerprint."""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass

from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.model.editions import find_edition
from steentoets_core.model.results import Result
from steentoets_core.model.segments import Segment
from steentoets_core.model.waves import Stretch
from workbook_template.catalogue.columns import WAVE_TABLES
from workbook_template.catalogue.entries import Column, Role
from workbook_template.reading.segments import ITERATION_FIELDS, LABEL_FIELDS, unused_fields
from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import Badge, Block, Cell, Line, Paragraph, Part, Table, Tone

ASSUMED_KEY = "Een waarde met * is aangenomen, omdat de cel leeg is."
_MOST_COLUMNS = 9
# The key of `Result.values` that holds what was taken for a blank, and the factor to its unit.
_TAKEN = {
    "foreshore_level": ("z_bodem", 1),
    "foreshore_slope": ("tana_bodem", 1),
    "block_width": ("bblok", 1),
    "block_length": ("lblok", 1),
    "opening_mm": ("opening", 1000),
    "density": ("rho", 1),
    "infill_d15_mm": ("d15inwas", 1000),
    "filter_d50_mm": ("d50f1", 1000),
    "filter_porosity": ("nf1", 1),
    "filter2_d50_mm": ("d50f2", 1000),
    "filter2_porosity": ("nf2", 1),
    "sand_d15_mm": ("d15zand", 1000),
    "sand_d50_mm": ("d50zand", 1000),
    "sand_d90_mm": ("d90zand", 1000),
    "dike_width": ("dijkbreedte", 1),
}
_TAKEN_AS_TEXT = {"clay_quality": "slecht", "transition": "dicht", "geotextile_o90_mm": "1"}
# Settings that the first fingerprints lacked.
_BLANK_BY_DEFAULT = ("fixed_water_level", "transport_wave_", "sliding_wave_")
_WATER = (
    "design_level",
    "mean_low_water",
    "mean_high_water",
    "lake_level",
    "current",
    "minimum_hs",
)


def input_tables(sheet: CalculatedSheet, rows: range, results: Sequence[Result]) -> Iterator[Table]:
    """A column per segment, and a line for each input that any of them has."""
    left_out = {*unused_fields(sheet.settings), *LABEL_FIELDS, *ITERATION_FIELDS}
    known = {field.name for field in fields(Segment)} - left_out
    columns = [c for c in sheet.mode.columns if c.role is Role.INPUT and c.field in known]
    for start in range(0, len(rows), _MOST_COLUMNS):
        part = slice(start, start + _MOST_COLUMNS)
        lines = [
            [_label(c), *(_input(result, c.field) for result in results[part])] for c in columns
        ]
        headings = ("Invoer", *(f"Rij {row}" for row in rows[part]))
        yield Table(headings, [Line(cells) for cells in lines if any(cells[1:])], small=True)


def _label(column: Column) -> str:
    unit = column.unit.strip("-")
    return f"{column.title} [{unit}]" if unit else column.title


def _input(result: Result, field: str) -> Cell:
    value = getattr(result.segment, field)
    if not value and mechanisms.is_stone(result) and (taken := _assumed(result, field)):
        return Badge(f"{taken}*", Tone.ASSUMED)
    if isinstance(value, bool):
        return "ja" if value else "nee"
    return _short(value) if isinstance(value, float | int) else (value or "")[:30]


def _assumed(result: Result, field: str) -> str:
    if field in _TAKEN:
        key, factor = _TAKEN[field]
        value = result.number(key) * factor
        is_unused = (
            field in ("block_width", "block_length", "density") and result.number("rho") < 100
        )
        says_something = math.isfinite(value) and (value or field == "foreshore_level")
        return _short(value, 3) if says_something and not is_unused else ""
    if field in ("butt_joint_mm", "long_joint_mm"):
        other = result.segment.butt_joint_mm or result.segment.long_joint_mm
        return _short(other) if other else ""
    if field in ("washed_in", "clamped"):
        return "nee" if getattr(result.segment, field) is None else ""
    if field not in result.trace.defaults:
        return ""
    if field == "dike_body":
        return str(result.values["dijkopbouw"])
    return _TAKEN_AS_TEXT.get(field, "standaard")


def _short(value: float, digits: int = 6) -> str:
    return wording.as_entered(float(f"{value:.{max(digits, 4 * (abs(value) >= 1000))}g}"))


def wave_part(sheet: CalculatedSheet) -> Part:
    """The rows of the wave sheet that a cross-section uses."""
    source = sheet.input
    finder = StretchFinder(source.waves)
    used = {id(finder.find(section.start, section.end)) for section in source.sections}
    blocks: list[Block] = [
        Part(
            f"Rij {row}, van {wording.stretch(stretch.start, stretch.end)}",
            [Paragraph(_water(sheet, stretch), small=True), _wave_table(sheet, stretch)],
            unbroken=True,
        )
        for row, stretch in zip(source.wave_sheet.rows, source.waves.stretches, strict=True)
        if id(stretch) in used
    ]
    return Part(f"{sheet.title}: golven van blad {source.wave_sheet.layout.sheet}", blocks)


def _water(sheet: CalculatedSheet, stretch: Stretch) -> str:
    columns = {column.field: column for column in sheet.mode.wave_columns}
    given = ((columns[field], getattr(stretch, field)) for field in _WATER)
    facts = [f"{c.heading} {_short(value)} {c.unit}" for c, value in given if value is not None]
    for number, table in enumerate(stretch.tables, 1):
        if table.sector_start is not None and find_edition(sheet.settings.edition).wave_sectors:
            sector = wording.stretch(table.sector_start, table.sector_end)
            facts.append(f"golfrichting bij tabel {number} van {sector}°")
    return wording.sentence("; ".join(facts)) + "."


def _wave_table(sheet: CalculatedSheet, stretch: Stretch) -> Table:
    period = "Tm-1,0" if sheet.settings.spectral_period else "Tp"
    levels = {n: level for n, level in enumerate(sheet.input.waves.levels) if level is not None}
    lines = []
    for number, (purpose, table) in enumerate(
        zip(WAVE_TABLES.values(), stretch.tables, strict=True), 1
    ):
        for name, series in (
            ("Hm0 [m]", table.hs),
            (f"{period} [s]", table.period),
            ("richting [°]", table.direction),
        ):
            cells = ["" if series[n] is None else _short(series[n] or 0.0) for n in levels]
            if any(cells):
                lines.append(Line([f"Tabel {number}, {purpose}: {name}", *cells]))
    return Table(("Bij waterstand [m+NAP]", *map(_short, levels.values())), lines, small=True)


def fingerprint(inputs: object) -> str:
    """Of records as the engine gets them, so that format, results and spelling play no part.

    >>> fingerprint(Segment(thickness=0.3)) == fingerprint(Segment(thickness=0.1 + 0.2))
    True
    """
    digest = hashlib.sha256(json.dumps(_plain(inputs), sort_keys=True).encode()).hexdigest()
    return "-".join(digest[start : start + 4] for start in range(0, 20, 4)).upper()


def _plain(value: object) -> object:
    """Without what is blank, so that a new column leaves the fingerprint of old input alone."""
    if is_dataclass(value):
        value = {
            f.name: getattr(value, f.name)
            for f in fields(value)
            if f.name != "reader_messages"
            and not (f.name.startswith(_BLANK_BY_DEFAULT) and getattr(value, f.name) == f.default)
        }
    if isinstance(value, dict):
        return {str(key): _plain(each) for key, each in value.items() if each not in (None, "")}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return f"{value:.12g}" if type(value) in (float, int) else str(value)
