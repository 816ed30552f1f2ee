"""The top layer as entered, with its defaults. Sections 4.3, 4.8 and 4.10."""

from __future__ import annotations

import math
from dataclasses import fields

from steentoets_core.basics.numerics import EPS, NAN, dutch
from steentoets_core.method.revetment.parts import Grout, Stone
from steentoets_core.method.state import Row
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.materials import (
    ASPHALT_GROUT,
    CONCRETE_GROUT,
    Material,
    base_code,
    hundredths,
)
from steentoets_core.model.segments import Segment, is_yes
from steentoets_core.model.settings import PbaProperties

OVERLAY_SEALING = 0.8  # the share of the joints that a PBA overlay leaves open
_GROUT_BY_DIGIT = {ASPHALT_GROUT: Grout.ASPHALT, CONCRETE_GROUT: Grout.CONCRETE}
_PBA_SUBJECTS = {
    "relative_density": "De relatieve dichtheid",
    "stiffness_mpa": "De buigstijfheid",
    "bedding_sand": "De beddingsconstante op zand",
    "bedding_clay": "De beddingsconstante op klei",
    "bedding_filter": "De beddingsconstante op een filter",
    "impact_factor": "De stootfactor",
    "poisson_ratio": "De constante van Poisson",
    "grading": "De verhouding Dn50/D15",
}
_PBA_DEFAULTS = {
    field.name: getattr(PbaProperties(), field.name) for field in fields(PbaProperties)
}


def identify_stone(row: Row) -> None:
    """Look the code up. This comes first, because it chooses the wave table."""
    code = hundredths(row.segment.top_layer)
    unlisted = Material(code, "", NAN if code else 0.0, calculable=False)
    material = row.job.materials.get(base_code(code), unlisted)
    row.stone = Stone(code, material, material.calculable)
    family = code // 100
    stone_family = 10 <= family < 14 or 26 <= family < 30 or family in (17, 32)
    own_family = family == 37 if row.job.edition.extended_codes else code in (3610, 3620)
    row.values["toetsing"] = stone_family or own_family or row.stone.is_rock or row.stone.is_pba


def pba_property(row: Row, name: str, warn: bool = True) -> float:
    """A field of `PbaProperties`; a zero takes the default."""
    value: float = getattr(row.job.settings.pba_properties, name)
    if not value and warn:
        row.report(Caution.PBA_DEFAULT, subject=_PBA_SUBJECTS[name])
    return value or float(_PBA_DEFAULTS[name])


def relative_density(density: float, water_density: float) -> float:
    """Δ [-]."""
    return max((density - water_density) / water_density, 0.01)


def find_grout(row: Row) -> None:
    segment, stone = row.segment, row.stone
    digit = stone.code % 10
    stone.grout = _GROUT_BY_DIGIT.get(digit, Grout.NONE)
    if digit in (0, 3, 9) and segment.grout_depth and (segment.stiffness_gpa or 0) > 0:
        stone.grout = Grout.ASPHALT
        row.report(Caution.GROUT_ASSUMED)
    row.values["ingegoten"] = None if 4 <= digit <= 8 else stone.grout.value


def complete_stone(row: Row) -> None:
    """Sizes, joints, density, infill and clamping."""
    segment, stone = row.segment, row.stone
    stone.entered_thickness = (segment.pba_thickness if stone.is_pba else segment.thickness) or 0.0
    stone.block_width, stone.block_length = segment.block_width or 0.3, segment.block_length or 0.3
    if not (segment.block_width and segment.block_length):
        row.assume("block_width", "een lege steenbreedte of -lengte is 0,3 m")
    if not row.failed:
        _find_joints(row)
    _find_opening(row)
    _find_density(row)
    _find_infill(row)
    clamped = "n" if stone.material.is_verkalit else segment.clamped
    stone.clamped = is_yes(clamped)
    row.values.update(
        bblok=stone.block_width,
        lblok=stone.block_length,
        ss=stone.butt_joint,
        sl=stone.long_joint,
        omega=stone.open_area,
        geklemd=("nee", "ja")[clamped] if isinstance(clamped, bool) else clamped,
    )


def holes(segment: Segment) -> list[tuple[float, float]]:
    """The area [m²] and the count per block of each of the three kinds of hole."""
    areas = (segment.hole1_cm2, segment.hole2_cm2, segment.hole3_cm2)
    counts = (segment.hole1_count, segment.hole2_count, segment.hole3_count)
    return [((a or 0.0) / 1e4, count or 0.0) for a, count in zip(areas, counts, strict=True)]


def hole_area(segment: Segment) -> float:
    return sum(area * count for area, count in holes(segment))


def joint_from_open_area(open_area: float, width: float, length: float) -> float:
    """The joint [m] that gives blocks of `width` by `length` this open area. Eq. (4.2).

    >>> round(joint_from_open_area(0.19, 0.3, 0.3), 4)
    0.0333
    """
    half = (width + length) / 2
    return -half + math.sqrt(open_area * width * length / (1 - open_area) + half**2)


def _find_joints(row: Row) -> None:
    segment, stone = row.segment, row.stone
    width, length = stone.block_width, stone.block_length
    butt, long = (segment.butt_joint_mm or 0.0) / 1000, (segment.long_joint_mm or 0.0) / 1000
    butt, long = butt or long, long or butt
    open_area = (segment.open_area_pct or 0.0) / 100
    if stone.material.is_column or not butt:
        butt = long = joint_from_open_area(open_area, width, length) if open_area < 1 else NAN
    if not (open_area or stone.material.is_column):  # eq. (4.3)
        voids = butt * (width + long) + long * length
        voids += hole_area(segment) if row.job.settings.holes else 0.0
        open_area = voids / ((width + long) * (length + butt))
    share = OVERLAY_SEALING if stone.has_overlay else 1.0
    stone.butt_joint, stone.long_joint = share * butt, share * long
    stone.open_area = share * open_area


def _find_opening(row: Row) -> None:
    stone = row.stone
    opening_mm = row.segment.opening_mm
    if not opening_mm:
        own = row.job.settings.openings_mm
        opening_mm = own.get(stone.material.code / 100, stone.material.opening_mm)
        taken = "gelijk aan de breedste spleet" if opening_mm is None else f"{opening_mm:g} mm"
        if opening_mm != 0:
            row.assume("opening_mm", f"karakteristieke opening {taken.replace('.', ',')}")
    widest_joint = max(stone.butt_joint, stone.long_joint)
    stone.opening = row.values["opening"] = (
        widest_joint if opening_mm is None else opening_mm / 1000
    )


def _find_density(row: Row) -> None:
    stone, settings = row.stone, row.job.settings
    pba_delta = pba_property(row, "relative_density")
    listed = settings.densities.get(stone.material.code / 100, stone.material.density)
    stone.density = row.segment.density or listed
    known = 1e30 if math.isnan(stone.density) else stone.density  # as the original shows it
    stone.delta = relative_density(known, settings.water_density)
    if stone.is_pba:
        stone.density, stone.delta = 35.0, pba_delta  # the original shows the code as a marker
    elif not row.segment.density:
        row.assume("density", f"soortelijke massa {dutch(listed, 0)} kg/m³")
    row.values.update(rho=stone.density, delta=stone.delta)


def _find_infill(row: Row) -> None:
    stone = row.stone
    stone.washed_in = is_yes(row.segment.washed_in)
    has_default = not (stone.grouted and row.job.edition.grouted_infill_has_no_default)
    if row.segment.infill_d15_mm:
        stone.infill_d15 = row.segment.infill_d15_mm / 1000
    elif stone.washed_in and has_default:
        stone.infill_d15 = 0.005
        row.assume("infill_d15_mm", "D15 van het inwasmateriaal 5 mm")
    if stone.infill_d15 < 0.002 - EPS:
        stone.infill_d15 = 0.002
        row.report(Caution.FINE_INFILL)
    row.values.update(d15inwas=stone.infill_d15, n_inwas=0.7)
