"""The layers under the top layer, completed from whatever the user entered. Section 4.3."""

from functools import lru_cache

from steentoets_core.basics.numerics import EPS, NAN, dutch, single
from steentoets_core.method.log import Log
from steentoets_core.method.revetment.parts import GRANULAR, POOR_CLAY, Filter, Geotextile, Layers
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.editions import Edition
from steentoets_core.model.materials import POROSITIES
from steentoets_core.model.segments import Segment
from steentoets_core.model.settings import Settings

THINNEST_FILTER = 0.03  # [m]


def complete_layers(segment: Segment, under_stone: bool, rules: Rules, log: Log) -> Layers:
    """The layers in SI units, with a default for every blank. Section 4.3 and Tabel 4.2."""
    codes, body = " ".join(segment.underlayers.lower().split()), segment.dike_body.strip().lower()
    upper = _upper_geotextile(segment) if rules.settings.upper_geotextile else None
    if not rules.edition.cross_checks_layers:
        body, codes = _unchecked(segment, body, codes, upper is not None, rules.edition, log)
    elif under_stone or not rules.edition.completes_stone_rows_only:
        body = _complete_body(segment, body, codes, rules.edition, log)
        codes = _complete_codes(segment, codes, body, upper is not None, rules.edition, log)
    quality = _clay_quality(segment, codes, under_stone, rules.edition, log)
    first, second = _filters(segment, codes, rules.settings, log)
    sand_d15, sand_d50, sand_d90 = _sand(segment, log)
    return Layers(
        codes=codes,
        body=body,
        granular=is_granular(codes),
        first=first,
        second=second,
        second_thickness=segment.filter2_thickness or 0.0,
        upper_geotextile=upper,
        geotextile=_lower_geotextile(segment, codes),
        clay_thickness=segment.clay_thickness or 0.0,
        clay_quality=quality,
        sand_d15=sand_d15,
        sand_d50=sand_d50,
        sand_d90=sand_d90,
        transition=_transition(segment, log),
    )


@lru_cache
def is_granular(codes: str) -> bool:
    return any(code in codes for code in GRANULAR)


def _unchecked(
    segment: Segment, body: str, codes: str, has_upper_geotextile: bool, edition: Edition, log: Log
) -> tuple[str, str]:
    """Edition 2010 only fills in blanks. What later editions correct or refuse gets a remark."""
    later = Log()
    later_body = _complete_body(segment, body, codes, edition, later)
    later_codes = _complete_codes(segment, codes, later_body, has_upper_geotextile, edition, later)
    body, codes = body or later_body, _with_filter(segment, codes, log)
    log.defaults.update(later.defaults)
    lacks_clay = body == "kl" and not segment.clay_thickness
    if later.failed or lacks_clay or (body, codes) != (later_body, later_codes):
        log.report(Remark.LAYERS_DISAGREE)
    return body, codes


def _complete_body(segment: Segment, body: str, codes: str, edition: Edition, log: Log) -> str:
    asphalt_is_clay = edition.sand_asphalt_implies_clay and "as" in codes
    if not body:
        return _default_body(segment, codes, asphalt_is_clay, log)
    if body != "gk":
        return body
    if "kl" in codes:
        log.report(Error.CLAY_CONTRADICTED)
        return body
    if segment.clay_thickness and not (edition.sand_asphalt_as_clay and "as" in codes):
        log.report(Caution.CLAY_ASSUMED)
        return "kl"
    if segment.clay_d50_mm or segment.clay_d90_mm or segment.clay_quality.strip():
        log.report(Error.CLAY_DATA_WITHOUT_CLAY)
    return "kl" if asphalt_is_clay else body


def _default_body(segment: Segment, codes: str, asphalt_is_clay: bool, log: Log) -> str:
    if segment.clay_thickness:
        if not asphalt_is_clay:
            log.report(Caution.CLAY_ASSUMED)
    elif "kl" in codes:
        log.report(Error.CLAY_UNDESCRIBED)
        return "?"
    elif not asphalt_is_clay:
        log.assume("dike_body", "dijkopbouw zonder klei")
        return "gk"
    log.assume("dike_body", "dijkopbouw met een kleilaag")
    return "kl"


def _with_filter(segment: Segment, codes: str, log: Log) -> str:
    if (segment.filter_thickness or segment.filter2_thickness) and not is_granular(codes):
        log.report(Caution.FILTER_ASSUMED)
        return f"st {codes}".strip()
    return codes


def _complete_codes(
    segment: Segment, codes: str, body: str, has_upper_geotextile: bool, edition: Edition, log: Log
) -> str:
    codes = _with_filter(segment, codes, log)
    if "ge" not in codes:
        if has_upper_geotextile:
            codes = f"ge {codes}".strip()
            log.report(Caution.UPPER_GEOTEXTILE_ASSUMED)
        sizes = (segment.geotextile_o90_mm, segment.geotextile_thickness_mm)
        if any(sizes) or segment.geotextile_discharge or segment.geotextile_head_mm:
            above, clay, _ = codes.partition("kl")
            codes = f"{above.strip()} ge {clay}".strip()
            log.report(Caution.GEOTEXTILE_ASSUMED)
    asphalt_is_clay = edition.sand_asphalt_implies_clay and "as" in codes
    if body in ("kl", "kk") and "kl" not in codes and not asphalt_is_clay:
        codes = f"{codes} kl".strip()
        log.report(Caution.CLAY_ASSUMED)
    return codes


def _clay_quality(
    segment: Segment, codes: str, under_stone: bool, edition: Edition, log: Log
) -> str:
    entered = segment.clay_quality.strip().lower()
    if "as" in codes and edition.sand_asphalt_as_clay:
        if under_stone:
            log.report(Caution.OLD_SAND_ASPHALT)
            if not segment.clay_thickness:
                log.report(Caution.NO_SAND_ASPHALT_THICKNESS)
        if edition.sand_asphalt_implies_clay and "kl" in codes and entered in POOR_CLAY:
            log.report(Caution.POOR_CLAY_UNDER_SAND_ASPHALT)
        if edition.sand_asphalt_implies_clay or not (entered or "kl" in codes):
            return "g"
    if not entered and "kl" in codes:
        log.assume("clay_quality", "klei van slechte kwaliteit")
    return entered or "s"


def _filters(segment: Segment, codes: str, settings: Settings, log: Log) -> tuple[Filter, Filter]:
    upper, lower = segment.filter_thickness or 0.0, segment.filter2_thickness or 0.0
    if is_granular(codes) and 0 < upper + lower < THINNEST_FILTER - EPS:
        upper = THINNEST_FILTER - lower
        log.report(Caution.THIN_FILTER)
    first_code, second_code, *_ = _in_order(codes)
    lower = lower if settings.second_filter else 0.0
    first = _filter(segment, "filter", upper, first_code, settings, log)
    return first, _filter(segment, "filter2", lower, second_code, settings, log)


@lru_cache
def _in_order(codes: str) -> tuple[str, ...]:
    """Quirk: a layer's porosity goes by its place among all codes, geotextiles included."""
    named = (code for code in (*GRANULAR, "ge", "vl", "as") if code in codes)
    return *sorted(named, key=codes.index), "", ""


def _filter(
    segment: Segment, name: str, thickness: float, code: str, settings: Settings, log: Log
) -> Filter:
    d15 = getattr(segment, f"{name}_d15_mm") or 0.0
    if not thickness:
        return Filter(d15=d15 / 1000)
    d50, porosity = getattr(segment, f"{name}_d50_mm"), getattr(segment, f"{name}_porosity")
    layer = "de bovenste filterlaag" if name == "filter" else "de tweede filterlaag"
    if not d50:
        d50 = 1.2 * d15 or NAN
        log.assume(f"{name}_d50_mm", f"D50 van {layer} 1,2 × D15")
    if not porosity:
        porosity = single(settings.porosities.get(code, POROSITIES.get(code, 0.4)))
        log.assume(f"{name}_porosity", f"porositeit van {layer} {dutch(porosity)}")
    return Filter(thickness, d15 / 1000, d50 / 1000, porosity)


def _upper_geotextile(segment: Segment) -> Geotextile | None:
    entered = (
        segment.upper_geotextile_thickness_mm,
        segment.upper_geotextile_discharge,
        segment.upper_geotextile_head_mm,
    )
    return _geotextile(*entered) if any(entered) else None


def _geotextile(
    thickness_mm: float | None, flow: float | None, head_mm: float | None
) -> Geotextile:
    filled = ((thickness_mm or 1) / 1000, (flow or 10) / 1000, (head_mm or 100) / 1000)
    return Geotextile(*filled, defaulted=not (flow and head_mm))


def _lower_geotextile(segment: Segment, codes: str) -> Geotextile | None:
    """The second "ge", or the only one, if it comes after each granular code's first place."""
    first = codes.find("ge")
    place = max(first, codes.find("ge", first + 1))
    if place < 0 or any(codes.find(code) >= place for code in GRANULAR):
        return None
    flow = segment.geotextile_discharge, segment.geotextile_head_mm
    return _geotextile(segment.geotextile_thickness_mm, *flow)


def _sand(segment: Segment, log: Log) -> tuple[float, float, float]:
    d50 = segment.sand_d50_mm or 1.4 * (segment.sand_d15_mm or 0.0) or 0.13
    d15, d90 = segment.sand_d15_mm or d50 / 1.4, segment.sand_d90_mm or 1.2 * d50
    if not (segment.sand_d15_mm and segment.sand_d50_mm and segment.sand_d90_mm):
        sizes = f"{d15:.3f} / {d50:.3f} / {d90:.3f}".replace(".", ",")
        log.assume("sand_d50_mm", f"zand aangevuld tot D15 / D50 / D90 = {sizes} mm")
    return d15 / 1000, d50 / 1000, d90 / 1000


def _transition(segment: Segment, log: Log) -> str:
    transition = segment.transition.strip().lower()
    if not transition:
        log.assume(
            "transition", "bovenste overgang dicht voor het filter, zonder invloed op klemming"
        )
    return transition
