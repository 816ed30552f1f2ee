"""What the two result sheets say, by heading. A heading without any value is left out."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import dutch
from steentoets_core.model.probability import (
    UNKNOWN,
    ConventionRow,
    Range,
    RowProbability,
    SampledRow,
    SectionProbability,
    beta_range,
    one_in,
)
from workbook_template.book import CellValue
from workbook_template.probability import wording
from workbook_template.probability.results import RowResults, SectionResults, SheetProbabilities

FIRST, SECOND = "Niveau 1: ", "Niveau 2: "
# The fourth part of a format, for text, pushes a bound to the right, where the numbers stand.
_CHANCE, _BETA, _THICKNESS = (f"{n}_);-{n}_);{n}_);* @_)" for n in ("0.00E+00", "0.00", "0.000"))


class Heading(NamedTuple):
    order: tuple[float, ...]
    text: str
    least_width: float
    number_format: str = "General_);-General_);General_);_)@"

    @property
    def width(self) -> float:
        """At which the text takes two lines."""
        widths = range(int(self.least_width), len(self.text) + 2)
        fitting = (n for n in widths if len(textwrap.wrap(self.text, n - 1)) <= 2)
        return next(fitting, self.least_width)


Line = dict[Heading, CellValue]

STATUS, SHEET = Heading((0,), "Status", 10), Heading((1,), "Blad", 11)
_ROW = Heading((2,), "Rij", 6)
_PLACE = tuple(
    Heading((3, n), *each) for n, each in enumerate((("Dwarsprofiel", 13), ("Van", 8), ("Tot", 8)))
)
_LABEL, _COVER = Heading((4,), "Vlak", 10), Heading((5,), "Toplaag", 8)
_OWN_THICKNESS, _NOTES = Heading((6,), "Dikte [m]", 8, _THICKNESS), Heading((99,), "Meldingen", 60)
FIXED_HEADINGS = frozenset(
    each.text for each in (STATUS, SHEET, _ROW, *_PLACE, _LABEL, _COVER, _OWN_THICKNESS, _NOTES)
)


def section_lines(sheets: Sequence[SheetProbabilities]) -> list[Line]:
    return [_section_line(section) for sheet in sheets for section in sheet.sections]


def row_lines(sheets: Sequence[SheetProbabilities]) -> list[Line]:
    sections = (section for sheet in sheets for section in sheet.sections)
    return [_row_line(section, row) for section in sections for row in section.stone_rows()]


def _place(results: SectionResults) -> Line:
    section = results.section
    place = zip(_PLACE, (section.number, section.start, section.end), strict=True)
    return {SHEET: results.sheet.layout.sheet, **dict(place)}


def _section_line(results: SectionResults) -> Line:
    line = _place(results) | {_NOTES: " ".join(results.messages()) or None}
    if first := results.convention:
        line |= _governing(10, FIRST, "per jaar", first, results.rows)
        if first.section_probability:
            heading = Heading((13,), FIRST + "kans van het vak, voor Riskeer", 16, _CHANCE)
            line[heading] = _cell(first.section_probability, wording.probability_text)
        line[Heading((14,), FIRST + "BOI-klasse", 15)] = wording.class_text(first.classes) or None
    if second := results.sampled:
        order, kind = 20 if results.is_yearly else 30, wording.level_two_kind(results.is_yearly)
        line |= _governing(order, SECOND, kind, second, results.rows)
        line[Heading((order + 3,), f"{SECOND}som van de rijen {kind}", 16, _CHANCE)] = second.total
    return line


def _governing(
    order: int,
    level: str,
    kind: str,
    section: SectionProbability[ConventionRow] | SectionProbability[SampledRow],
    rows: range,
) -> Line:
    row = None if section.governing is None else float(rows[section.governing])
    heading = Heading((order,), f"{level}maatgevende rij ({kind})", 14)
    return {heading: row, **_outcome(order + 1, level, kind, section.probability or UNKNOWN)}


def _outcome(order: int, level: str, kind: str, probability: Range) -> Line:
    beta = beta_range(probability)
    return {
        Heading((order, 0), f"{level}β {kind}", 12, _BETA): _cell(beta, wording.beta_text),
        Heading((order, 1), f"{level}kans {kind}", 16, _CHANCE): _cell(
            probability, wording.probability_text
        ),
    }


def _cell(found: Range, text: Callable[[Range], str]) -> CellValue:
    return found.value if math.isfinite(found.value) else text(found)


def _row_line(section: SectionResults, results: RowResults) -> Line:
    row, segment, first, second, messages = results
    thickness = (first or second or RowProbability()).thickness
    line = _place(section) | {_ROW: float(row), _LABEL: segment.label or None}
    line |= {_COVER: segment.top_layer, _NOTES: " ".join(messages) or None}
    line[_OWN_THICKNESS] = thickness if math.isfinite(thickness) else None
    if first:
        line |= _outcome(10, FIRST, "per jaar", first.probability) | _target(11, FIRST, first)
        for table in first.tables:
            text = f"{FIRST}kritieke dikte bij {one_in(table.exceedance)} [m]"
            needed = _cell(Range(table.thickness, table.thickness), wording.thickness_text)
            line[Heading((12, round(1 / table.exceedance, 2)), text, 15, _THICKNESS)] = needed
    if second:
        line |= dict(_sampled(second, section.is_yearly))
    return line


def _target(order: int, level: str, row: RowProbability) -> Line:
    heading = Heading((order,), f"{level}dikte voor de doelkans [m]", 14, _THICKNESS)
    return {heading: row.target_thickness and _cell(row.target_thickness, wording.thickness_text)}


def _sampled(row: SampledRow, is_yearly: bool) -> Iterator[tuple[Heading, CellValue]]:
    order, kind = 20 if is_yearly else 30, wording.level_two_kind(is_yearly)
    yield from _outcome(order, SECOND, kind, row.probability).items()
    error = row.standard_error if math.isfinite(row.standard_error) else None
    yield Heading((order + 1,), f"{SECOND}steekproeffout {kind}", 15, _CHANCE), error
    yield from _target(order + 2, SECOND, row).items()
    for point in row.curve:
        size = round(1 / point.load, 2) if is_yearly else point.load
        load = f"de golven van {one_in(point.load)}" if is_yearly else f"Hs × {dutch(point.load)}"
        yield (
            Heading((order + 3, size), f"{SECOND}kans gegeven {load}", 15, _CHANCE),
            _cell(wording.on_curve(point.probability), wording.probability_text),
        )
    for number, (key, name) in enumerate(wording.INPUT_NAMES.items()):
        yield Heading((40, number), f"{SECOND}aandeel {name}", 12, "0%_)"), row.shares.get(key)
