"""The layers under the top layer, completed from whatever the user entered. Section 4.3."""

from __future__ import annotations

from steentoets_core.basics.numerics import EPS, NAN, dutch, single
from steentoets_core.method.revetment.parts import GRANULAR, POOR_CLAY, Filter, Geotextile, Layers
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import POROSITIES

THINNEST_FILTER = 0.03  # [m]


def complete_layers(row: Row) -> None:
    segment = row.segment
    codes, body = " ".join(segment.underlayers.lower().split()), segment.dike_body.strip().lower()
    upper = _upper_geotextile(row)
    if row.stone.listed or not row.job.edition.completes_stone_rows_only:
        body = _complete_body(row, body, codes)
        codes = _complete_codes(row, codes, body, upper is not None)
    quality = _clay_quality(row, codes)
    first, second = _filters(row, codes)
    sand_d15, sand_d50, sand_d90 = _sand(row)
    lower = (
        segment.geotextile_thickness_mm,
        segment.geotextile_discharge,
        segment.geotextile_head_mm,
    )
    row.layers = Layers(
        codes=codes,
        body=body,
        granular=is_granular(codes),
        first=first,
        second=second,
        second_thickness=segment.filter2_thickness or 0.0,
        upper_geotextile=upper,
        geotextile=_geotextile(*lower) if _geotextile_lies_on_subsoil(codes) else None,
        clay_thickness=segment.clay_thickness or 0.0,
        clay_quality=quality,
        sand_d15=sand_d15,
        sand_d50=sand_d50,
        sand_d90=sand_d90,
        transition=_transition(row),
    )
    typed = segment.underlayers.strip()
    row.values.update(
        onderlaagtype=typed if typed.lower() == codes else codes,
        dijkopbouw=body,
        kleikwaliteit=quality,
    )
    row.values.update(b1=first.thickness, d50f1=first.d50, nf1=first.porosity)
    row.values.update(filter2="ja" if second.thickness else "nee", d50f2=second.d50)
    row.values.update(nf2=second.porosity, d15zand=sand_d15, d50zand=sand_d50, d90zand=sand_d90)


def is_granular(codes: str) -> bool:
    return any(code in codes for code in GRANULAR)


def _complete_body(row: Row, body: str, codes: str) -> str:
    segment, edition = row.segment, row.job.edition
    asphalt_is_clay = edition.sand_asphalt_implies_clay and "as" in codes
    if not body:
        return _default_body(row, codes, asphalt_is_clay)
    if body != "gk":
        return body
    if "kl" in codes:
        row.report(Error.CLAY_CONTRADICTED)
        return body
    if segment.clay_thickness and not (edition.sand_asphalt_as_clay and "as" in codes):
        row.report(Caution.CLAY_ASSUMED)
        return "kl"
    if segment.clay_d50_mm or segment.clay_d90_mm or segment.clay_quality.strip():
        row.report(Error.CLAY_DATA_WITHOUT_CLAY)
    return "kl" if asphalt_is_clay else body


def _default_body(row: Row, codes: str, asphalt_is_clay: bool) -> str:
    if row.segment.clay_thickness:
        if not asphalt_is_clay:
            row.report(Caution.CLAY_ASSUMED)
    elif "kl" in codes:
        row.report(Error.CLAY_UNDESCRIBED)
        return "?"
    elif not asphalt_is_clay:
        row.assume("dike_body", "dijkopbouw zonder klei")
        return "gk"
    row.assume("dike_body", "dijkopbouw met een kleilaag")
    return "kl"


def _complete_codes(row: Row, codes: str, body: str, has_upper_geotextile: bool) -> str:
    segment = row.segment
    if (segment.filter_thickness or segment.filter2_thickness) and not is_granular(codes):
        codes = f"st {codes}".strip()
        row.report(Caution.FILTER_ASSUMED)
    if "ge" not in codes:
        if has_upper_geotextile:
            codes = f"ge {codes}".strip()
            row.report(Caution.UPPER_GEOTEXTILE_ASSUMED)
        sizes = (segment.geotextile_o90_mm, segment.geotextile_thickness_mm)
        if any(sizes) or segment.geotextile_discharge or segment.geotextile_head_mm:
            above, clay, _ = codes.partition("kl")
            codes = f"{above.strip()} ge {clay}".strip()
            row.report(Caution.GEOTEXTILE_ASSUMED)
    asphalt_is_clay = row.job.edition.sand_asphalt_implies_clay and "as" in codes
    if body in ("kl", "kk") and "kl" not in codes and not asphalt_is_clay:
        codes = f"{codes} kl".strip()
        row.report(Caution.CLAY_ASSUMED)
    return codes


def _clay_quality(row: Row, codes: str) -> str:
    edition = row.job.edition
    entered = row.segment.clay_quality.strip().lower()
    if "as" in codes and edition.sand_asphalt_as_clay:
        if row.stone.listed:
            row.report(Caution.OLD_SAND_ASPHALT)
            if not row.segment.clay_thickness:
                row.report(Caution.NO_SAND_ASPHALT_THICKNESS)
        if edition.sand_asphalt_implies_clay and "kl" in codes and entered in POOR_CLAY:
            row.report(Caution.POOR_CLAY_UNDER_SAND_ASPHALT)
        if edition.sand_asphalt_implies_clay or not (entered or "kl" in codes):
            return "g"
    if not entered and "kl" in codes:
        row.assume("clay_quality", "klei van slechte kwaliteit")
    return entered or "s"


def _filters(row: Row, codes: str) -> tuple[Filter, Filter]:
    segment = row.segment
    upper, lower = segment.filter_thickness or 0.0, segment.filter2_thickness or 0.0
    if is_granular(codes) and 0 < upper + lower < THINNEST_FILTER - EPS:
        upper = THINNEST_FILTER - lower
        row.report(Caution.THIN_FILTER)
    # Quirk: a layer's porosity goes by its place among all codes, geotextiles included.
    order = sorted((c for c in (*GRANULAR, "ge", "vl", "as") if c in codes), key=codes.index)
    first_code, second_code, *_ = (*order, "", "")
    first = _filter(row, "filter", upper, first_code)
    second = _filter(row, "filter2", lower if row.job.settings.second_filter else 0.0, second_code)
    return first, second


def _filter(row: Row, name: str, thickness: float, code: str) -> Filter:
    d15, d50, porosity = (
        getattr(row.segment, f"{name}_{part}") or 0.0 for part in ("d15_mm", "d50_mm", "porosity")
    )
    if not thickness:
        return Filter(d15=d15 / 1000)
    layer = "de bovenste filterlaag" if name == "filter" else "de tweede filterlaag"
    if not d50:
        d50 = 1.2 * d15 or NAN
        row.assume(f"{name}_d50_mm", f"D50 van {layer} 1,2 × D15")
    if not porosity:
        porosity = single(row.job.settings.porosities.get(code, POROSITIES.get(code, 0.4)))
        row.assume(f"{name}_porosity", f"porositeit van {layer} {dutch(porosity)}")
    return Filter(thickness, d15 / 1000, d50 / 1000, porosity)


def _upper_geotextile(row: Row) -> Geotextile | None:
    segment = row.segment
    entered = (
        segment.upper_geotextile_thickness_mm,
        segment.upper_geotextile_discharge,
        segment.upper_geotextile_head_mm,
    )
    return _geotextile(*entered) if row.job.settings.upper_geotextile and any(entered) else None


def _geotextile(
    thickness_mm: float | None, flow: float | None, head_mm: float | None
) -> Geotextile:
    filled = ((thickness_mm or 1) / 1000, (flow or 10) / 1000, (head_mm or 100) / 1000)
    return Geotextile(*filled, defaulted=not (flow and head_mm))


def _geotextile_lies_on_subsoil(codes: str) -> bool:
    """Whether the second "ge", or the only one, comes after each granular code's first place."""
    first = codes.find("ge")
    place = max(first, codes.find("ge", first + 1))
    return place >= 0 and all(codes.find(code) < place for code in GRANULAR)


def _sand(row: Row) -> tuple[float, float, float]:
    segment = row.segment
    d50 = segment.sand_d50_mm or 1.4 * (segment.sand_d15_mm or 0.0) or 0.13
    d15, d90 = segment.sand_d15_mm or d50 / 1.4, segment.sand_d90_mm or 1.2 * d50
    if not (segment.sand_d15_mm and segment.sand_d50_mm and segment.sand_d90_mm):
        sizes = " / ".join(dutch(size, 3) for size in (d15, d50, d90))
        row.assume("sand_d50_mm", f"zand aangevuld tot D15 / D50 / D90 = {sizes} mm")
    return d15 / 1000, d50 / 1000, d90 / 1000


def _transition(row: Row) -> str:
    transition = row.segment.transition.strip().lower()
    if not transition:
        row.assume(
            "transition", "bovenste overgang dicht voor het filter, zonder invloed op klemming"
        )
    return transition
