"""Slope, berm, crest or inner slope; the foreshore; dike or dam. Sections 4.6 and 4.15."""

from __future__ import annotations

from itertools import takewhile

from steentoets_core.basics.numerics import BERM_SLOPE, EPS, NAN, dutch
from steentoets_core.method.profile.shape import Kind, Shape
from steentoets_core.method.state import Row, Section
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.segments import is_yes

NO_CREST = 100.0  # the crest level of a profile that only rises [m NAP]
_DAM_WORDS = ("j", "ja", "h", "dam", "havendam")


def classify_segments(section: Section) -> None:
    """Give every row its kind, and the cross-section its crest and outer slope."""
    shapes = [row.shape for row in section.rows]
    summit = max(shape.top for shape in shapes)
    flat_tops = [
        i
        for i, shape in enumerate(shapes)
        if abs(shape.slope) <= BERM_SLOPE and abs(shape.top - summit) < EPS
    ]
    descends = any(shape.slope < 0 for shape in shapes)
    for row in section.rows:
        if not row.failed:
            has_crest = descends or _summit_is_crest(row, summit)
            row.shape.kind = _kind(shapes, row.index, flat_tops if has_crest else [])
        row.values["segmenttype"] = row.shape.kind.value
    first = section.rows[0]
    if first.shape.kind is Kind.CREST:
        first.report(Error.STARTS_ON_CREST)
    section.outer = [first, *takewhile(lambda row: row.shape.is_outer, section.rows[1:])]

    if descends or any(shape.kind is Kind.CREST for shape in shapes):
        section.crest_level = summit
        if flat_tops:
            section.crest_width = abs(shapes[flat_tops[-1]].y_right - shapes[flat_tops[0]].y_left)
    else:
        section.crest_level = summit if _says_dam(first) else NO_CREST
    for row in section.rows:
        row.values.update(hkr=section.crest_level, bkruin=section.crest_width)


def _summit_is_crest(row: Row, summit: float) -> bool:
    if not row.job.edition.crest_without_inner_slope:
        return False
    hs = row.peak_wave.hs if row.trial_hs is None else 0.0  # quirk of Itereer Hs
    return summit > row.section.design_level + hs or _says_dam(row)


def _says_dam(row: Row) -> bool:
    answer = row.segment.harbour_dam
    return is_yes(answer) or str(answer).strip().lower() in _DAM_WORDS


def _kind(shapes: list[Shape], index: int, crest: list[int]) -> Kind:
    if index in crest:
        return Kind.CREST
    descents = (i for i, shape in enumerate(shapes) if shape.slope < 0)
    divide = crest[0] if crest else next(descents, len(shapes))
    slopes = [(i, shape.slope) for i, shape in enumerate(shapes) if i not in crest]
    berms = [i for i, slope in slopes if i < divide and 0 <= slope <= BERM_SLOPE]
    inner_berms = [i for i, slope in slopes if i >= divide and -BERM_SLOPE <= slope <= 0]
    if index in berms:
        return Kind.BERM
    if index in inner_berms:
        return Kind.INNER_BERM
    if shapes[index].slope < -BERM_SLOPE:
        below_berm = bool(inner_berms) and index > inner_berms[0]
        return Kind.LOWER_INNER_SLOPE if below_berm else Kind.UPPER_INNER_SLOPE
    if not berms or index < berms[0]:
        return Kind.LOWER_SLOPE
    return Kind.UPPER_SLOPE if index > berms[-1] else Kind.MIDDLE_SLOPE


def find_foreshore(section: Section) -> None:
    """A row's own entry wins, then the first in the cross-section, then the default."""
    level = section.first_entered("foreshore_level")
    slope = section.first_entered("foreshore_slope")
    bottoms = [row.shape.bottom for row in section.rows if row.shape.is_outer]
    default_level = min(0.0, *bottoms) if bottoms else NAN
    for row in section.rows:
        levels = (row.segment.foreshore_level, level, default_level)
        slopes = (row.segment.foreshore_slope, slope, 0.01)
        row.foreshore_level = next(value for value in levels if value is not None)
        row.foreshore_slope = next(value for value in slopes if value is not None)
        row.values.update(z_bodem=row.foreshore_level, tana_bodem=row.foreshore_slope)
        if level is None and bottoms:
            row.assume("foreshore_level", f"voorland op NAP {dutch(default_level)} m")
        if slope is None:
            row.assume("foreshore_slope", "helling van het voorland 1:100")


def check_first_segment(row: Row) -> None:
    """A profile that starts flat must start on the foreshore, or the load is unknown."""
    flat = row.shape.slope < BERM_SLOPE and not row.stone.is_rock
    if flat and row.shape.bottom - row.foreshore_level > 0.2 and row.job.switches.refinements_2010:
        row.report(Error.FLAT_START)


def choose_dike_or_dam(row: Row) -> None:
    """Crest and inner slope are always calculated as a harbour dam."""
    section, shape = row.section, row.shape
    slopes = [other.shape.slope for other in section.rows]
    answers = (r.segment.harbour_dam for r in (row, *section.rows))
    answer = next((a for a in answers if a is not None and str(a).strip()), None)
    if answer is True or str(answer).strip().lower() in _DAM_WORDS:
        row.on_dam = True
    elif max(slopes) < 0:
        row.values["constructie"] = None
        row.report(Error.ONLY_INNER_SLOPE)
        return
    elif shape.slope < 0 or shape.kind in (Kind.INNER_BERM, Kind.CREST):
        row.on_dam = True
        if shape.slope < 0 or shape.kind is not Kind.CREST or row.stone.listed:
            row.report(Caution.AS_HARBOUR_DAM)
    elif row.stone.listed and _is_low_dike(row, slopes):
        row.report(Caution.LOW_DIKE)
    row.values["constructie"] = "havendam" if row.on_dam else "dijk"


def _is_low_dike(row: Row, slopes: list[float]) -> bool:
    descends = min(slopes) < 0 or (
        min(slopes) == 0 and not row.job.edition.crest_without_inner_slope
    )
    # Without a run-up the original compares with 1E+30, and warns.
    high = row.section.crest_level > row.section.design_level + 0.8 * row.run_up
    return descends and max(slopes) > 0 and not high
