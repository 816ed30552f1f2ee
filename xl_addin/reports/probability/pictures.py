"""The figures of the probabilities, with their captions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from steentoets_core.model.probability import ConventionRow, SampledRow, beta_range, reliability
from workbook_template.probability.results import SheetProbabilities
from xl_addin.reports.document import Picture
from xl_addin.reports.drawings import (
    BetaColumn,
    BetaDrawing,
    FragilityDrawing,
    SharesDrawing,
    ThicknessDrawing,
)
from xl_addin.reports.probability.quantities import PlacedRow, Quantity

_MOST_CURVES = 6


def beta_picture(quantity: Quantity, found: SheetProbabilities) -> Picture:
    columns = [
        BetaColumn(
            s.section.number, s.section.start, s.section.end, beta_range(quantity.probability(s))
        )
        for s in found.sections
    ]
    target = _target_beta(found) if quantity.is_yearly else math.nan
    drawing = BetaDrawing(columns, quantity.title, quantity.kind, target)
    caption = (
        f"β {quantity.kind} van elk dwarsprofiel met steenzetting; hoger is sterker. Een open "
        "driehoek is een grens: β ligt aan de kant waar hij heen wijst."
    )
    return Picture(drawing, f"β langs de dijk: {quantity.title}", caption)


def thickness_picture(level: ConventionRow, found: SheetProbabilities) -> Iterator[Picture]:
    from steentoets_core.analysis.probability.convention import rising_thicknesses

    line = zip(rising_thicknesses(level.tables), (t.beta for t in level.tables), strict=True)
    if points := [point for point in line if math.isfinite(point[0])]:
        drawing = ThicknessDrawing(points, level.thickness, level.beta, _target_beta(found))
        caption = "β per jaar tegen de dikte. Buiten de tabellen is alleen een grens bekend."
        yield Picture(drawing, "β tegen de dikte", caption)


def governing_pictures(quantity: Quantity, rows: Sequence[PlacedRow]) -> Iterator[Picture]:
    """A long dike gets no more figures than a short one."""
    levels = {r.results.row: r.results.sampled for r in rows if r.governs and r.results.sampled}
    curved = {row: level for row, level in levels.items() if level.curve}
    weakest = sorted(curved, key=lambda row: curved[row].probability, reverse=True)[:_MOST_CURVES]
    which = f"de {len(weakest)} zwakste" if len(weakest) < len(curved) else "de"
    shown = {row: curved[row] for row in sorted(weakest)}
    yield from curve_picture(quantity, shown, f"{which} maatgevende rijen")
    if shares := {row: level.shares for row, level in levels.items() if level.shares}:
        caption = "Het aandeel (α²) van elke onzekerheid, voor de maatgevende rijen."
        yield Picture(SharesDrawing(shares), "Aandelen in de onzekerheid", caption)


def curve_picture(
    quantity: Quantity, levels: dict[int, SampledRow], whose: str
) -> Iterator[Picture]:
    if curves := {row: level.curve for row, level in levels.items() if level.curve}:
        caption = (
            f"De kans op bezwijken als een belasting optreedt (fragiliteitscurve), voor {whose}. "
            "Alleen de punten zijn berekend."
        )
        yield Picture(FragilityDrawing(curves, quantity.is_yearly), "Fragiliteitscurve", caption)


def _target_beta(found: SheetProbabilities) -> float:
    return reliability(found.choices.target) if found.choices.target else math.nan
