"""Sand or clay washing out through the layers above it. Section 7.3."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import EPS, NAN
from steentoets_core.method.mechanisms.critical_gradient import clay_gradient, sand_gradients
from steentoets_core.method.revetment.leakage import transport_filter
from steentoets_core.method.revetment.parts import GOOD_CLAY, Filter, Type
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

Verdict = tuple[Score, Reason | str]
_OPENINGS = "De openingen van het geotextiel (O90) moeten kleiner zijn dan de grenswaarde."


def judge_subsoil_transport(row: Row) -> None:
    score, reason = _without_calculation(row) or _simple_test(row)
    row.values["score_filter_eenv"] = score.value
    if score is Score.DOUBTFUL:
        score, reason = _detailed_test(row)
    row.judge("subsoil_transport", score, reason)


def _without_calculation(row: Row) -> Verdict | None:
    layers = row.layers
    if not row.shape.is_outer or row.shape.bottom > row.section.design_level:
        return Score.NOT_APPLICABLE, "Dit speelt alleen op het buitentalud onder water."
    if row.bad_experience:
        return Score.INSUFFICIENT, Caution.BAD_EXPERIENCE.wording
    if row.stone.grouted:
        return Score.NOT_APPLICABLE, "Een ingegoten toplaag houdt de ondergrond vast."
    if row.good_experience:
        return Score.GOOD, "De ervaring uit de zorgplicht is goed."
    if layers.body == "zs" and layers.has("kl"):
        row.report(Caution.SAND_WEDGE)
        return Score.ADVANCED, Caution.SAND_WEDGE.wording
    if layers.has("as") or (layers.has("vl") and layers.has("kl")):
        return Score.GOOD, "Zandasfalt, of een vlijlaag op klei, houdt de ondergrond vast."
    return None


def _lowest_filter(row: Row) -> Filter:
    layers = row.layers
    return transport_filter(row, layers.second if layers.second.thickness else layers.first)


def _opening_size(row: Row) -> float:
    """O90 [m]: always that of the lower geotextile."""
    if row.segment.geotextile_o90_mm:
        return row.segment.geotextile_o90_mm / 1000
    if not (row.layers.geotextile or row.layers.upper_geotextile):
        return math.inf
    row.assume("geotextile_o90_mm", "O90 van het geotextiel 1 mm")
    return 0.001


def _simple_test(row: Row) -> Verdict:
    layers = row.layers
    if layers.geotextile or (layers.has("ge") and layers.filter_thickness <= 0.03 + EPS):
        under_filter = layers.granular and layers.geotextile is not None
        on_subsoil = _geotextile_on_clay if layers.has("kl") else _geotextile_on_sand
        return on_subsoil(row, under_filter)
    return _granular_filter(row) if layers.granular and not _on_bare_clay(row) else _no_filter(row)


def _on_bare_clay(row: Row) -> bool:
    return row.stone.type in (Type.ON_CLAY, Type.GRASS_BLOCKS)


def _geotextile_on_sand(row: Row, under_filter: bool) -> Verdict:
    opening = _opening_size(row)
    limit = row.layers.sand_d90 if under_filter else row.layers.sand_d50
    reason = Reason(_OPENINGS, 1000 * opening, 1000 * limit, "mm", "§7.3.1")
    if opening < limit:
        return Score.GOOD, reason
    if opening > (2.5 * limit if under_filter else limit):
        return Score.INSUFFICIENT, reason
    return Score.DOUBTFUL if under_filter else Score.ADVANCED, reason


def _geotextile_on_clay(row: Row, under_filter: bool) -> Verdict:
    d50, d90 = row.segment.clay_d50_mm or 0.0, row.segment.clay_d90_mm or 0.0
    reason = Reason(_OPENINGS, 1000 * _opening_size(row), min(10 * d50, d90, 0.1), "mm", "§7.3.1")
    if reason.load <= reason.limit + 1000 * EPS:
        return Score.GOOD, reason
    if under_filter:
        return Score.DOUBTFUL, reason
    if not (d50 and d90):
        row.report(Caution.NO_CLAY_GRAIN)
    return Score.INSUFFICIENT, reason


def _no_filter(row: Row) -> Verdict:
    stone, layers = row.stone, row.layers
    good_clay = layers.clay_quality in GOOD_CLAY
    if stone.type is Type.GRASS_BLOCKS:
        return Score.GOOD if good_clay else Score.ADVANCED, "Doorgroeistenen vragen goede klei."
    if stone.type is Type.ON_CLAY and (not good_clay or 2600 <= stone.code <= 2903):
        return Score.INSUFFICIENT, "Direct op klei kunnen alleen dichte blokken, en op goede klei."
    if stone.type is Type.PBA and not layers.has("kl"):
        text = "De poriën van het PBA (0,5·D15) mogen niet groter zijn dan het zand (D50)."
        reason = Reason(
            text, 0.5 * (row.segment.pba_d15_mm or 0), 1000 * layers.sand_d50, "mm", "7.5"
        )
        return Score.GOOD if reason.load <= reason.limit else Score.ADVANCED, reason
    return Score.ADVANCED, "Zonder filter of geotextiel is er geen rekenregel."


def _granular_filter(row: Row) -> Verdict:
    """Eq. (7.10)-(7.13). A filter on clay is judged as if it lay on sand."""
    d15, sand = _lowest_filter(row).d15, row.layers.sand_d50
    scale = math.pow(sand, 0.333)
    tight, open_ = max(5 * sand, 0.02 * scale), 0.13 * scale
    if row.layers.has("my"):
        tight, open_ = 0.038 * scale, 0.25 * scale
    text = "De D15 van het onderste filter moet kleiner zijn dan de grenswaarde voor dit zand."
    reason = Reason(text, 1000 * d15, 1000 * tight, "mm", "7.12")
    if d15 < tight:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if d15 > open_ else Score.DOUBTFUL, reason


def _detailed_test(row: Row) -> Verdict:
    layers, stone = row.layers, row.stone
    upward, downward = row.number("i_op"), row.number("i_neer")
    if not (layers.first.d15 and layers.first.porosity):
        return Score.UNKNOWN, "De gegevens van de bovenste filterlaag ontbreken."
    rubble = stone.type is Type.RUBBLE and row.job.edition.rubble_has_filter_gradient
    if not (stone.on_filter or rubble):
        return (
            Score.ADVANCED,
            "De eenvoudige toets twijfelt, en dit type heeft geen gedetailleerde.",
        )
    if math.isnan(upward + downward):
        return Score.UNKNOWN, "De eenvoudige toets twijfelt, en zonder golven is er geen verhang."
    on_clay = layers.geotextile is not None and layers.has("kl")
    if _too_thin(row, on_clay):
        row.report(Caution.FILTER_TOO_THIN_FOR_TRANSPORT)
        return Score.ADVANCED, Caution.FILTER_TOO_THIN_FOR_TRANSPORT.wording
    lowest, opening = _lowest_filter(row), _opening_size(row) if layers.geotextile else NAN
    if on_clay and not (opening < 0.0003 - EPS and lowest.d15 < 0.25):
        return Score.INSUFFICIENT, "Op klei moet O90 kleiner zijn dan 0,3 mm en D15 dan 250 mm."
    if on_clay:
        limits, equation = [clay_gradient(lowest, layers.clay_quality in GOOD_CLAY)] * 2, "7.47"
    else:
        limits = sand_gradients(lowest, layers, row.governing.slope, opening)
        equation = "7.45" if layers.geotextile else "7.32"
        geotextiles = (layers.geotextile, layers.upper_geotextile)
        if layers.geotextile and any(each and each.defaulted for each in geotextiles):
            row.report(Caution.GEOTEXTILE_DEFAULTS)
    load, limit = min(
        zip((upward, downward), limits, strict=True), key=lambda p: p[1] / (p[0] or EPS)
    )
    text = "Het verhang langs het filter moet onder het kritieke verhang blijven."
    return Score.GOOD if limit > load else Score.INSUFFICIENT, Reason(
        text, load, limit, "-", equation
    )


def _too_thin(row: Row, on_clay: bool) -> bool:
    factor, layers = row.job.factors.transport_filter_thickness, row.layers
    thickness = factor.into(layers.first.thickness) + factor.into(layers.second_thickness)
    if on_clay:
        return thickness < row.job.edition.thin_filter_on_clay
    return thickness <= min(0.15, row.stone.entered_thickness / 2) + EPS
