"""The top layer as entered, with its defaults. Sections 4.3, 4.8 and 4.10."""

import math

from steentoets_core.basics.numerics import EPS, NAN, dutch
from steentoets_core.method.log import Log
from steentoets_core.method.revetment.parts import Grout, Stone
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model import materials as codes
from steentoets_core.model.materials import Material, find_material, hundredths
from steentoets_core.model.segments import Segment, is_yes

OVERLAY_SEALING = 0.8  # the share of the joints that a PBA overlay leaves open
_GROUT_BY_DIGIT = {codes.ASPHALT_GROUT: Grout.ASPHALT, codes.CONCRETE_GROUT: Grout.CONCRETE}
_PITCHING_FAMILIES = frozenset({10, 11, 12, 13, 17, 26, 27, 28, 29, 32})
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


def identify(segment: Segment, rules: Rules) -> Material:
    """Look the code up. This comes first, because it chooses the wave table."""
    code = hundredths(segment.top_layer)
    listed = find_material(code, rules.edition)
    return listed or Material(code, "", NAN if code else 0.0, calculable=False)


def pba_property(name: str, rules: Rules, log: Log | None) -> float:
    """A field of `PbaProperties`, with a warning if it is the default for a zero."""
    if log and not getattr(rules.settings.pba_properties, name):
        log.report(Caution.PBA_DEFAULT, subject=_PBA_SUBJECTS[name])
    return float(getattr(rules.pba, name))


def relative_density(density: float, water_density: float) -> float:
    """Δ [-], at least 0.01, for densities in kg/m³. Eq. (5.420)."""
    return max((density - water_density) / water_density, 0.01)


def find_grout(segment: Segment, log: Log) -> Grout:
    digit = hundredths(segment.top_layer) % 10
    if digit in (0, 3, 9) and segment.grout_depth and (segment.stiffness_gpa or 0) > 0:
        log.report(Caution.GROUT_ASSUMED)
        return Grout.ASPHALT
    return _GROUT_BY_DIGIT.get(digit, Grout.NONE)


def complete_stone(
    segment: Segment, material: Material, grout: Grout, rules: Rules, log: Log
) -> Stone:
    """Sizes, joints, density, infill and clamping; no joints after an error. Sections 4.3, 4.10."""
    code, grouted = hundredths(segment.top_layer), grout is not Grout.NONE
    is_rock = code == codes.ROCK_CODE and material.calculable
    is_pba = code == codes.PBA_CODE and material.calculable
    has_overlay = code % 10 == codes.PBA_OVERLAY and rules.edition.later_codes
    is_verkalit = code in (3610, 3620) and material.calculable
    own_family = code // 100 == 37 if rules.edition.extended_codes else is_verkalit
    width, length = segment.block_width or 0.3, segment.block_length or 0.3
    if not (segment.block_width and segment.block_length):
        log.assume("block_width", "een lege steenbreedte of -lengte is 0,3 m")
    share = NAN if log.failed else OVERLAY_SEALING if has_overlay else 1.0
    butt, long, open_area = _joints(segment, material, width, length, rules.settings.holes)
    opening = _opening(segment, material, share * max(butt, long), rules, log)
    density, delta = _density(segment, material, is_pba, rules, log)
    has_infill_default = not (grouted and rules.edition.grouted_infill_has_no_default)
    return Stone(
        code=code,
        material=material,
        listed=material.calculable,
        is_pitching=code // 100 in _PITCHING_FAMILIES or own_family or is_rock or is_pba,
        is_rock=is_rock,
        is_pba=is_pba,
        has_overlay=has_overlay,
        has_pba=is_pba or has_overlay,
        grout=grout,
        grouted=grouted,
        density=density,
        delta=delta,
        thickness=entered_thickness(segment, is_pba),
        block_width=width,
        block_length=length,
        butt_joint=share * butt,
        long_joint=share * long,
        open_area=share * open_area,
        opening=opening,
        washed_in=is_yes(segment.washed_in),
        infill_d15=_infill(segment, has_infill_default, log),
        clamped=is_yes(segment.clamped) and not material.is_verkalit,
    )


def entered_thickness(segment: Segment, is_pba: bool) -> float:
    return (segment.pba_thickness if is_pba else segment.thickness) or 0.0


def holes(segment: Segment) -> tuple[tuple[float, float], ...]:
    """The area [m²] and the count per block of each of the three kinds of hole."""
    return (
        ((segment.hole1_cm2 or 0.0) / 1e4, segment.hole1_count or 0.0),
        ((segment.hole2_cm2 or 0.0) / 1e4, segment.hole2_count or 0.0),
        ((segment.hole3_cm2 or 0.0) / 1e4, segment.hole3_count or 0.0),
    )


def hole_area(segment: Segment) -> float:
    has_holes = segment.hole1_count or segment.hole2_count or segment.hole3_count
    return sum(area * count for area, count in holes(segment)) if has_holes else 0.0


def joint_from_open_area(open_area: float, width: float, length: float) -> float:
    """The joint [m] that gives blocks of `width` by `length` [m] an open area below 1. Eq. (4.2).

    >>> round(joint_from_open_area(0.19, 0.3, 0.3), 4)
    0.0333
    """
    half = (width + length) / 2
    return -half + math.sqrt(open_area * width * length / (1 - open_area) + half**2)


def open_area_from_joints(
    butt: float, long: float, width: float, length: float, hole_area: float
) -> float:
    """Ω [-] of blocks of `width` by `length`, with these joints [m] and holes [m²]. Eq. (4.3)."""
    voids = butt * (width + long) + long * length + hole_area
    return voids / ((width + long) * (length + butt))


def _joints(
    segment: Segment, material: Material, width: float, length: float, holes_count: bool
) -> tuple[float, float, float]:
    butt, long = (segment.butt_joint_mm or 0.0) / 1000, (segment.long_joint_mm or 0.0) / 1000
    butt, long = butt or long, long or butt
    open_area = (segment.open_area_pct or 0.0) / 100
    if material.is_column or not butt:
        butt = long = joint_from_open_area(open_area, width, length) if open_area < 1 else NAN
    if not (open_area or material.is_column):
        in_holes = hole_area(segment) if holes_count else 0.0
        open_area = open_area_from_joints(butt, long, width, length, in_holes)
    return butt, long, open_area


def _opening(
    segment: Segment, material: Material, widest_joint: float, rules: Rules, log: Log
) -> float:
    opening_mm = segment.opening_mm
    if not opening_mm:
        opening_mm = rules.settings.openings_mm.get(material.code / 100, material.opening_mm)
        if opening_mm != 0:
            taken = "gelijk aan de breedste spleet" if opening_mm is None else f"{opening_mm:g} mm"
            log.assume("opening_mm", f"karakteristieke opening {taken.replace('.', ',')}")
    return widest_joint if opening_mm is None else opening_mm / 1000


def _density(
    segment: Segment, material: Material, is_pba: bool, rules: Rules, log: Log
) -> tuple[float, float]:
    """ρ [kg/m³] and Δ [-]."""
    pba_delta = pba_property("relative_density", rules, log)
    if is_pba:
        return 35.0, pba_delta  # the original shows the code as a marker
    density = segment.density
    if not density:
        density = rules.settings.densities.get(material.code / 100, material.density)
        log.assume("density", f"soortelijke massa {dutch(density, 0)} kg/m³")
    known = 1e30 if math.isnan(density) else density  # as the original shows it
    return density, relative_density(known, rules.settings.water_density)


def _infill(segment: Segment, has_default: bool, log: Log) -> float:
    d15 = (segment.infill_d15_mm or NAN) / 1000
    if not segment.infill_d15_mm and has_default and is_yes(segment.washed_in):
        d15 = 0.005
        log.assume("infill_d15_mm", "D15 van het inwasmateriaal 5 mm")
    if d15 < 0.002 - EPS:
        d15 = 0.002
        log.report(Caution.FINE_INFILL)
    return d15
