"""The tables of probabilities, each of one quantity."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from steentoets_core.model.probability import (
    ConventionRow,
    Range,
    RowProbability,
    SampledRow,
    beta_range,
    one_in,
)
from workbook_template.probability.results import SectionResults
from workbook_template.probability.wording import (
    INPUT_NAMES,
    beta_text,
    class_text,
    on_curve,
    probability_text,
    scientific,
    thickness_text,
)
from xl_addin.reports import wording
from xl_addin.reports.document import Line, Table
from xl_addin.reports.probability.quantities import PlacedRow, Quantity

Cells = dict[str, str]
"""A line, by heading."""

_MOST_WAVE_TABLES = 6  # that fit side by side on paper


def section_table(quantity: Quantity, sections: Sequence[SectionResults]) -> Table:
    """One that lacks a result gets a question mark, unless its level 2 is yearly instead."""
    shown = (section for section in sections if quantity.is_yearly or not section.is_yearly)
    return _table([_section_cells(quantity, section) for section in shown], small=True)


def _section_cells(quantity: Quantity, results: SectionResults) -> Cells:
    section, found = results.section, quantity.of_section(results)
    whole = found and found.section_probability
    cells = {
        "Dwarsprofiel": wording.as_entered(section.number),
        "Van, tot": wording.stretch(section.start, section.end),
        "Maatgevende rij": str(quantity.governing_row(results) or ""),
        **_outcome(quantity, quantity.probability(results)),
    }
    if quantity is not Quantity.CONVENTION:
        return cells | {"Som van de rijen\nbovengrens": scientific(found.total) if found else ""}
    cells["Kans van het vak\nvoor Riskeer"] = probability_text(whole) if whole else ""
    return cells | {"BOI-klasse": class_text(found.classes) if found else ""}


def convention_tables(rows: Sequence[PlacedRow]) -> Iterator[Table]:
    levels = [row.results.convention or ConventionRow() for row in rows]
    chances = sorted({table.exceedance for level in levels for table in level.tables}, reverse=True)
    for start in range(0, len(chances) or 1, _MOST_WAVE_TABLES):
        shown = chances[start : start + _MOST_WAVE_TABLES]
        lines = [
            _place(row, level)
            | _critical_thicknesses(level, shown)
            | _outcome(Quantity.CONVENTION, level.probability)
            | _target(level)
            for row, level in zip(rows, levels, strict=True)
        ]
        yield _table(lines, [row.governs for row in rows], small=True)


def _critical_thicknesses(level: ConventionRow, chances: Sequence[float]) -> Cells:
    needed = {table.exceedance: _thickness(table.thickness) for table in level.tables}
    return {f"D kritiek\n{one_in(chance)}": needed.get(chance, "") for chance in chances}


def sampled_table(quantity: Quantity, rows: Sequence[PlacedRow]) -> Table:
    levels = [row.results.sampled or SampledRow() for row in rows]
    lines = [
        _place(row, level)
        | _outcome(quantity, level.probability)
        | {"Steekproeffout\nin de kans": sampling_error(level)}
        | _target(level)
        | {"Grootste aandelen": shares_text(level, most=2)}
        for row, level in zip(rows, levels, strict=True)
    ]
    return _table(lines, [row.governs for row in rows], small=True)


def neighbours_table(quantity: Quantity, section: SectionResults, chosen: int) -> Table:
    """The chosen row is marked in words too, for the console."""
    rows, lines = list(quantity.rows([section])), []
    for _, results, governs in rows:
        level = quantity.of_row(results)
        roles = {"deze rij": results.row == chosen, "maatgevend": governs}
        cells = {"Rij": str(results.row), "Vlak": results.segment.label}
        cells |= {"D\nm": wording.length(level.thickness), **_outcome(quantity, level.probability)}
        lines.append(cells | {"In het dwarsprofiel": ", ".join(filter(roles.get, roles))})
    return _table(lines, [row.results.row == chosen for row in rows], wide=False)


def thickness_table(level: ConventionRow) -> Table:
    lines = [
        {
            "Golven bij\nkans per jaar": one_in(table.exceedance),
            "Waterstand\nm+NAP": wording.number(table.design_level),
            "Kritieke dikte\nm": _thickness(table.thickness),
            "β bij die dikte\nper jaar": wording.number(table.beta),
        }
        for table in level.tables
    ]
    return _table(lines, wide=False)


def curve_table(level: SampledRow) -> Table:
    lines = []
    for load, design_level, chance in level.curve:
        if level.is_yearly:
            cells = {"Golven bij\nkans per jaar": one_in(load)}
        else:
            cells = {"Factor op Hs": wording.number(load)}
        cells["Waterstand\nm+NAP"] = wording.number(design_level)
        lines.append(cells | {"Kans\ngegeven die belasting": probability_text(on_curve(chance))})
    return _table(lines, wide=False)


def sampling_error(level: SampledRow) -> str:
    return scientific(level.standard_error) if math.isfinite(level.standard_error) else ""


def shares_text(level: SampledRow, most: int | None = None) -> str:
    """
    >>> shares_text(SampledRow(shares={"model": 0.247, "load": 0.75, "density": 0.003}))
    'belasting 75%, modelfactor 25%'
    """
    ranked = sorted(level.shares.items(), key=lambda pair: -pair[1])[:most]
    return ", ".join(f"{INPUT_NAMES[key]} {share:.0%}" for key, share in ranked if share > 0.005)


def _place(row: PlacedRow, level: RowProbability) -> Cells:
    return {
        "Rij": str(row.results.row),
        "Profiel": wording.as_entered(row.section.section.number),
        "Vlak": row.results.segment.label,
        "D\nm": wording.length(level.thickness),
    }


def _outcome(quantity: Quantity, probability: Range) -> Cells:
    return {
        f"β\n{quantity.kind}": beta_text(beta_range(probability)),
        f"Kans\n{quantity.kind}": probability_text(probability),
    }


def _target(level: RowProbability) -> Cells:
    needed = level.target_thickness
    return {"D voor doelkans\nm": thickness_text(needed) if needed else ""}


def _thickness(value: float) -> str:
    return thickness_text(Range(value, value))


def _table(
    lines: Sequence[Cells], marked: Sequence[bool] = (), *, wide: bool = True, small: bool = False
) -> Table:
    """The lines have the same headings. One without any value is left out."""
    headings = [heading for heading in lines[0] if any(line[heading] for line in lines)]
    marks = zip(lines, marked or [False] * len(lines), strict=True)
    body = [Line([line[heading] for heading in headings], marked=mark) for line, mark in marks]
    return Table(headings, body, wide=wide, small=small)
