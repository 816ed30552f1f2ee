"""The filter washing out through the top layer. Section 7.4."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.revetment.permeability import PBA_POROSITY
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

Verdict = tuple[Score, Reason | str]
_NO_METHOD = Score.UNKNOWN, "Steentoets heeft voor deze bekleding geen methode."


def judge_wash_out(row: Row) -> None:
    """For any row without errors: before edition 19 some rules also reach grass and asphalt."""
    row.judge(
        "filter_transport", *(_by_position(row) or _by_construction(row) or _by_openings(row))
    )


def _by_position(row: Row) -> Verdict | None:
    stone = row.stone
    if not stone.type and row.job.edition.wash_out_skips_other_covers:
        return _NO_METHOD
    if row.shape.is_inner:
        return Score.NOT_APPLICABLE, "Dit speelt niet op het binnentalud."
    if row.layers.has("as"):
        return Score.GOOD, "Zandasfalt spoelt niet uit."
    if not stone.type:
        return _NO_METHOD
    if stone.type is Type.ROCK:
        return _under_rock(row)
    if row.shape.bottom > row.section.design_level - EPS:
        return Score.NOT_APPLICABLE, "Dit speelt niet boven de hoogste waterstand."
    return None


def _by_construction(row: Row) -> Verdict | None:
    stone = row.stone
    if stone.has_overlay or not row.layers.granular:
        return Score.NOT_APPLICABLE, "Er is geen granulaire laag die bij de golven kan komen."
    if row.bad_experience:
        return Score.INSUFFICIENT, Caution.BAD_EXPERIENCE.wording
    if row.good_experience:
        return Score.GOOD, "De ervaring uit de zorgplicht is goed."
    # Quirk: before edition 19 a grouted top layer is judged as if it were open.
    if (stone.grouted and row.job.edition.grout_stops_wash_out) or row.layers.upper_geotextile:
        return Score.GOOD, "Een ingieting of een geotextiel onder de toplaag houdt het filter vast."
    return None


def _under_rock(row: Row) -> Verdict:
    if not (row.is_toe_berm and row.layers.granular):
        return Score.NOT_APPLICABLE, "Bij breuksteen speelt dit alleen voor een teen op een filter."
    diameter, d50 = row.stone.entered_thickness, row.layers.first.d50
    ratio = diameter / ((1.134 - 0.215 * diameter) * d50) if d50 else math.inf
    reason = Reason(
        "De breuksteen mag niet te grof zijn voor het filter eronder.", ratio, 3.75, "-"
    )
    return (
        Score.GOOD if ratio < 3.75 else Score.INSUFFICIENT if ratio > 7.5 else Score.ADVANCED,
        reason,
    )


def _by_openings(row: Row) -> Verdict:
    stone, layer = row.stone, row.layers.first
    text = "De openingen in de toplaag mogen niet groter zijn dan de D50 van het filter."
    if stone.type is Type.PBA:
        pores = PBA_POROSITY * (row.segment.pba_d15_mm or 0)
        reason = Reason(text, pores, 1000 * layer.d50, "mm", "7.49")
        return Score.GOOD if pores / 1000 <= layer.d50 else Score.ADVANCED, reason
    opening = max(stone.butt_joint, stone.long_joint, stone.opening)
    if not layer.d50 <= opening - EPS:
        return Score.GOOD, Reason(text, 1000 * opening, 1000 * layer.d50, "mm", "§7.4")
    if not (layer.d15 and layer.d50) or math.isnan(row.governing.hs):
        return Score.UNKNOWN, "De korrelgrootte van de bovenste filterlaag ontbreekt."
    if stone.opening >= 0.1:
        depth = 0.23 * stone.opening * math.pow(row.governing.hs / layer.d50, 0.33)
    elif stone.open_area:
        depth = (
            0.04 * stone.opening * stone.open_area**-0.75 * math.sqrt(row.governing.hs / layer.d50)
        )
    else:  # the original stops on a run-time error
        return Score.UNKNOWN, "Zonder open oppervlak of spleetbreedte is de uitspoeling onbekend."
    text = "De uitspoeling bij een opening moet ondieper blijven dan de halve toplaagdikte."
    thickness = stone.entered_thickness
    reason = Reason(text, depth, 0.5 * thickness, "m", "7.50" if stone.opening >= 0.1 else "7.51")
    if depth < 0.5 * thickness:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if depth > 1.5 * thickness else Score.ADVANCED, reason
