"""The filter washing out through the top layer. Section 7.4."""

import math

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.loads.site import Site
from steentoets_core.method.mechanisms.verdict import NO_METHOD, Verdict, by_experience
from steentoets_core.method.revetment.classification import is_toe_berm
from steentoets_core.method.revetment.parts import Revetment, Type
from steentoets_core.method.revetment.permeability import PBA_POROSITY
from steentoets_core.model.editions import Edition
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason


def depth_at_hole(opening: float, hs: float, d50: float) -> float:
    """How deep [m] a filter washes out at an opening of 0.1 m or more. All in m. Eq. (7.50).

    >>> round(depth_at_hole(0.1, 1, 0.02), 3)
    0.084
    """
    return 0.23 * opening * math.pow(hs / d50, 0.33)


def depth_at_joints(opening: float, open_area: float, hs: float, d50: float) -> float:
    """The depth [m] at openings under 0.1 m, which take a share `open_area` > 0. Eq. (7.51)."""
    return 0.04 * opening * math.pow(open_area, -0.75) * math.sqrt(hs / d50)


def judge_wash_out(site: Site, revetment: Revetment, hs: float, edition: Edition) -> Verdict:
    """Section 7.4, for any row without errors: before edition 19 it can reach grass and asphalt."""
    by_rule = _by_position(site, revetment, edition) or _by_construction(revetment, edition)
    return by_rule or _by_openings(revetment, hs)


def _by_position(site: Site, revetment: Revetment, edition: Edition) -> Verdict | None:
    if not revetment.type and edition.wash_out_skips_other_covers:
        return NO_METHOD
    if site.shape.is_inner:
        return Score.NOT_APPLICABLE, "Dit speelt niet op het binnentalud."
    if revetment.layers.has("as"):
        return Score.GOOD, "Zandasfalt spoelt niet uit."
    if not revetment.type:
        return NO_METHOD
    if revetment.type is Type.ROCK:
        return _under_rock(site, revetment)
    if site.shape.bottom > site.design_level - EPS:
        return Score.NOT_APPLICABLE, "Dit speelt niet boven de hoogste waterstand."
    return None


def _by_construction(revetment: Revetment, edition: Edition) -> Verdict | None:
    stone, record = revetment.stone, revetment.experience.filter
    if stone.has_overlay or not revetment.layers.granular:
        return Score.NOT_APPLICABLE, "Er is geen granulaire laag die bij de golven kan komen."
    if record is Score.GOOD or record is Score.INSUFFICIENT:
        return by_experience(record, edition)
    # Quirk: before edition 19 a grouted top layer is judged as if it were open.
    if (stone.grouted and edition.grout_stops_wash_out) or revetment.layers.upper_geotextile:
        return Score.GOOD, "Een ingieting of een geotextiel onder de toplaag houdt het filter vast."
    return None


def _under_rock(site: Site, revetment: Revetment) -> Verdict:
    if not (is_toe_berm(site, revetment.stone) and revetment.layers.granular):
        return Score.NOT_APPLICABLE, "Bij breuksteen speelt dit alleen voor een teen op een filter."
    diameter, d50 = revetment.stone.thickness, revetment.layers.first.d50
    ratio = diameter / ((1.134 - 0.215 * diameter) * d50) if d50 else math.inf
    score = Score.GOOD if ratio < 3.75 else Score.INSUFFICIENT if ratio > 7.5 else Score.ADVANCED
    text = "De breuksteen mag niet te grof zijn voor het filter eronder."
    return score, Reason(text, ratio, 3.75, "-")


def _by_openings(revetment: Revetment, hs: float) -> Verdict:
    """The verdict from the size of the openings in the top layer. Eq. (7.49)-(7.51)."""
    stone, layer = revetment.stone, revetment.layers.first
    text = "De openingen in de toplaag mogen niet groter zijn dan de D50 van het filter."
    if revetment.type is Type.PBA:
        pores = PBA_POROSITY * (revetment.segment.pba_d15_mm or 0)
        reason = Reason(text, pores, 1000 * layer.d50, "mm", "7.49")
        return Score.GOOD if pores / 1000 <= layer.d50 else Score.ADVANCED, reason
    opening = max(stone.butt_joint, stone.long_joint, stone.opening)
    if not layer.d50 <= opening - EPS:
        return Score.GOOD, Reason(text, 1000 * opening, 1000 * layer.d50, "mm", "§7.4")
    if not (layer.d15 and layer.d50) or math.isnan(hs):
        return Score.UNKNOWN, "De korrelgrootte van de bovenste filterlaag ontbreekt."
    if stone.opening >= 0.1:
        depth = depth_at_hole(stone.opening, hs, layer.d50)
    elif stone.open_area:
        depth = depth_at_joints(stone.opening, stone.open_area, hs, layer.d50)
    else:  # the original stops on a run-time error
        return Score.UNKNOWN, "Zonder open oppervlak of spleetbreedte is de uitspoeling onbekend."
    text = "De uitspoeling bij een opening moet ondieper blijven dan de halve toplaagdikte."
    thickness = stone.thickness
    reason = Reason(text, depth, 0.5 * thickness, "m", "7.50" if stone.opening >= 0.1 else "7.51")
    if depth < 0.5 * thickness:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if depth > 1.5 * thickness else Score.ADVANCED, reason
