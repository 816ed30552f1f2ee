"""Sand or clay washing out through the layers above it. Section 7.3."""

import math

from steentoets_core.basics.numerics import EPS, NAN
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms.critical_gradient import clay_gradient, sand_gradients
from steentoets_core.method.mechanisms.filter_gradient import Gradients, has_detailed_test
from steentoets_core.method.mechanisms.verdict import NOT_UNDER_WATER, Verdict, by_experience
from steentoets_core.method.revetment.leakage import transport_filter
from steentoets_core.method.revetment.parts import GOOD_CLAY, Filter, Layers, Revetment, Type
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.editions import Edition
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

_COLUMNS_AND_NATURAL_STONE = range(2600, 2904)
_OPENINGS = "De openingen van het geotextiel (O90) moeten kleiner zijn dan de grenswaarde."


def filter_limits(sand_d50: float, is_mine_stone: bool) -> tuple[float, float]:
    """The D15 [m] up to which a filter on sand is tight, and from which open. Eq. (7.6)-(7.13).

    >>> [round(1000 * limit, 1) for limit in filter_limits(0.000125, False)]
    [1.0, 6.5]
    """
    scale = math.pow(sand_d50, 0.333)
    if is_mine_stone:
        return 0.038 * scale, 0.25 * scale
    return max(5 * sand_d50, 0.02 * scale), 0.13 * scale


def simple_test(site: Site, revetment: Revetment, rules: Rules, log: Log) -> Verdict:
    """Section 7.3.1. What is doubtful here goes on to `detailed_test`."""
    layers = revetment.layers
    if verdict := _without_calculation(site, revetment, rules.edition, log):
        return verdict
    if layers.geotextile or (layers.has("ge") and layers.filter_thickness <= 0.03 + EPS):
        under_filter = layers.granular and layers.geotextile is not None
        on_subsoil = _geotextile_on_clay if layers.has("kl") else _geotextile_on_sand
        return on_subsoil(revetment, under_filter, log)
    if layers.granular and revetment.type not in (Type.ON_CLAY, Type.GRASS_BLOCKS):
        return _granular_filter(layers, rules)
    return _no_filter(revetment)


def _without_calculation(
    site: Site, revetment: Revetment, edition: Edition, log: Log
) -> Verdict | None:
    layers, record = revetment.layers, revetment.experience.subsoil
    if not site.is_under_water:
        return NOT_UNDER_WATER
    if record is Score.INSUFFICIENT:
        return by_experience(record, edition)
    if revetment.stone.grouted:
        return Score.NOT_APPLICABLE, "Een ingegoten toplaag houdt de ondergrond vast."
    if record is Score.GOOD:
        return by_experience(record, edition)
    if layers.body == "zs" and layers.has("kl") and edition.sand_wedge_in_transport:
        log.report(Caution.SAND_WEDGE)
        return Score.ADVANCED, Caution.SAND_WEDGE.wording
    if layers.has("as") or (layers.has("vl") and layers.has("kl")):
        return Score.GOOD, "Zandasfalt, of een vlijlaag op klei, houdt de ondergrond vast."
    return None


def _lowest_filter(layers: Layers, rules: Rules) -> Filter:
    return transport_filter(
        layers.second if layers.second.thickness else layers.first, rules.factors
    )


def _opening_size(revetment: Revetment, log: Log) -> float:
    """O90 [m]: always that of the lower geotextile."""
    if revetment.segment.geotextile_o90_mm:
        return revetment.segment.geotextile_o90_mm / 1000
    if not (revetment.layers.geotextile or revetment.layers.upper_geotextile):
        return math.inf
    log.assume("geotextile_o90_mm", "O90 van het geotextiel 1 mm")
    return 0.001


def _geotextile_on_sand(revetment: Revetment, under_filter: bool, log: Log) -> Verdict:
    opening = _opening_size(revetment, log)
    limit = revetment.layers.sand_d90 if under_filter else revetment.layers.sand_d50
    reason = Reason(_OPENINGS, 1000 * opening, 1000 * limit, "mm", "§7.3.1")
    if opening < limit:
        return Score.GOOD, reason
    if opening > (2.5 * limit if under_filter else limit):
        return Score.INSUFFICIENT, reason
    return Score.DOUBTFUL if under_filter else Score.ADVANCED, reason


def _geotextile_on_clay(revetment: Revetment, under_filter: bool, log: Log) -> Verdict:
    d50, d90 = revetment.segment.clay_d50_mm or 0.0, revetment.segment.clay_d90_mm or 0.0
    reason = Reason(
        _OPENINGS, 1000 * _opening_size(revetment, log), min(10 * d50, d90, 0.1), "mm", "§7.3.1"
    )
    if reason.load <= reason.limit + 1000 * EPS:
        return Score.GOOD, reason
    if under_filter:
        return Score.DOUBTFUL, reason
    if not (d50 and d90):
        log.report(Caution.NO_CLAY_GRAIN)
    return Score.INSUFFICIENT, reason


def _no_filter(revetment: Revetment) -> Verdict:
    """The verdict on a top layer straight on its subsoil. Eq. (7.5) is for PBA."""
    stone, layers = revetment.stone, revetment.layers
    good_clay = layers.clay_quality in GOOD_CLAY
    if revetment.type is Type.GRASS_BLOCKS:
        return Score.GOOD if good_clay else Score.ADVANCED, "Doorgroeistenen vragen goede klei."
    if revetment.type is Type.ON_CLAY and (
        not good_clay or stone.code in _COLUMNS_AND_NATURAL_STONE
    ):
        return Score.INSUFFICIENT, "Direct op klei kunnen alleen dichte blokken, en op goede klei."
    if revetment.type is Type.PBA and not layers.has("kl"):
        text = "De poriën van het PBA (0,5·D15) mogen niet groter zijn dan het zand (D50)."
        reason = Reason(
            text, 0.5 * (revetment.segment.pba_d15_mm or 0), 1000 * layers.sand_d50, "mm", "7.5"
        )
        return Score.GOOD if reason.load <= reason.limit else Score.ADVANCED, reason
    return Score.ADVANCED, "Zonder filter of geotextiel is er geen rekenregel."


def _granular_filter(layers: Layers, rules: Rules) -> Verdict:
    """A filter on clay is judged as if it lay on sand."""
    d15 = _lowest_filter(layers, rules).d15
    tight, open_ = filter_limits(layers.sand_d50, layers.has("my"))
    text = "De D15 van het onderste filter moet kleiner zijn dan de grenswaarde voor dit zand."
    reason = Reason(text, 1000 * d15, 1000 * tight, "mm", "7.10" if layers.has("my") else "7.12")
    if d15 < tight:
        return Score.GOOD, reason
    return Score.INSUFFICIENT if d15 > open_ else Score.DOUBTFUL, reason


def detailed_test(
    revetment: Revetment, gradients: Gradients, slope: float, rules: Rules, log: Log
) -> Verdict:
    """Section 7.3.2, on the fictitious `slope`."""
    layers = revetment.layers
    if not (layers.first.d15 and layers.first.porosity):
        return Score.UNKNOWN, "De gegevens van de bovenste filterlaag ontbreken."
    if not has_detailed_test(revetment, rules):
        text = "De eenvoudige toets twijfelt, en dit type heeft geen gedetailleerde."
        return Score.ADVANCED, text
    if math.isnan(sum(gradients)):
        return Score.UNKNOWN, "De eenvoudige toets twijfelt, en zonder golven is er geen verhang."
    on_clay = layers.geotextile is not None and layers.has("kl")
    if rules.edition.least_filter_in_transport and _too_thin(revetment, on_clay, rules):
        log.report(Caution.FILTER_TOO_THIN_FOR_TRANSPORT)
        return Score.ADVANCED, Caution.FILTER_TOO_THIN_FOR_TRANSPORT.wording
    lowest, opening = (
        _lowest_filter(layers, rules),
        _opening_size(revetment, log) if layers.geotextile else NAN,
    )
    if on_clay and not (opening < 0.0003 - EPS and lowest.d15 < 0.25):
        return Score.INSUFFICIENT, "Op klei moet O90 kleiner zijn dan 0,3 mm en D15 dan 250 mm."
    if on_clay:
        is_good = layers.clay_quality in GOOD_CLAY
        limits, equation = [clay_gradient(lowest, is_good)] * 2, "7.47" if is_good else "7.48"
    else:
        limits = sand_gradients(lowest, layers, slope, opening)
        equation = "7.45" if layers.geotextile else "7.32"
        geotextiles = (layers.geotextile, layers.upper_geotextile)
        if layers.geotextile and any(each and each.defaulted for each in geotextiles):
            log.report(Caution.GEOTEXTILE_DEFAULTS)
    load, limit = min(zip(gradients, limits, strict=True), key=lambda p: p[1] / (p[0] or EPS))
    text = "Het verhang langs het filter moet onder het kritieke verhang blijven."
    reason = Reason(text, load, limit, "-", equation)
    return Score.GOOD if limit > load else Score.INSUFFICIENT, reason


def _too_thin(revetment: Revetment, on_clay: bool, rules: Rules) -> bool:
    factor, layers = rules.factors.transport_filter_thickness, revetment.layers
    thickness = factor.into(layers.first.thickness) + factor.into(layers.second_thickness)
    if on_clay:
        return thickness < rules.edition.thin_filter_on_clay
    return thickness <= min(0.15, revetment.stone.thickness / 2) + EPS
