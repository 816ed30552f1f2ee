"""Slope, berm, crest or inner slope; the foreshore; dike or dam. Sections 4.6 and 4.15."""

from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple

from steentoets_core.basics.numerics import BERM_SLOPE, EPS, NAN, dutch
from steentoets_core.method.log import Log
from steentoets_core.method.profile.shape import Kind, Profile, Shape
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.editions import Edition
from steentoets_core.model.segments import Segment, is_yes

NO_CREST = 100.0  # the crest level of a profile that only rises [m NAP]
_DAM_WORDS = ("j", "ja", "h", "dam", "havendam")


class Foreshore(NamedTuple):
    level: float
    slope: float


def classify_segments(
    shapes: Sequence[Shape],
    segments: Sequence[Segment],
    wave_crests: Sequence[float],
    edition: Edition,
    logs: Sequence[Log],
) -> Profile:
    """Section 4.6, for rows without an error. `wave_crests` are each design level + Hs [m NAP]."""
    summit = max(shape.top for shape in shapes)
    flat_tops = [
        i
        for i, shape in enumerate(shapes)
        if abs(shape.slope) <= BERM_SLOPE and abs(shape.top - summit) < EPS
    ]
    descends = any(shape.slope < 0 for shape in shapes)
    typed = list(shapes)
    for index, shape in enumerate(shapes):
        if not logs[index].failed:
            stands_out = descends or summit > wave_crests[index] or _says_dam(segments[index])
            has_crest = descends or (edition.crest_without_inner_slope and stands_out)
            typed[index] = shape.as_kind(_kind(shapes, index, flat_tops if has_crest else []))
    if typed[0].kind is Kind.CREST:
        logs[0].report(Error.STARTS_ON_CREST)
    outer = (typed[0], *takewhile(lambda shape: shape.is_outer, typed[1:]))
    if not descends and all(shape.kind is not Kind.CREST for shape in typed):
        return Profile(tuple(typed), outer, summit if _says_dam(segments[0]) else NO_CREST, 0.0)
    width = abs(shapes[flat_tops[-1]].y_right - shapes[flat_tops[0]].y_left) if flat_tops else 0.0
    return Profile(tuple(typed), outer, summit, width)


def _says_dam(segment: Segment) -> bool:
    return is_yes(segment.harbour_dam) or str(segment.harbour_dam).strip().lower() in _DAM_WORDS


def _kind(shapes: Sequence[Shape], index: int, crest: list[int]) -> Kind:
    if index in crest:
        return Kind.CREST
    if index == 0 and shapes[0].slope > BERM_SLOPE:
        return Kind.LOWER_SLOPE
    descents = (i for i, shape in enumerate(shapes) if shape.slope < 0)
    divide = crest[0] if crest else next(descents, len(shapes))
    flat = [
        i for i, shape in enumerate(shapes) if abs(shape.slope) <= BERM_SLOPE and i not in crest
    ]
    berms = [i for i in flat if i < divide and shapes[i].slope >= 0]
    inner_berms = [i for i in flat if i >= divide and shapes[i].slope <= 0]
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


def first_entered(segments: Iterable[Segment], name: str) -> float | None:
    """The first value of a field of `Segment` that is not blank."""
    for segment in segments:
        if (value := getattr(segment, name)) is not None:
            return float(value)
    return None


def find_foreshore(
    index: int, segments: Sequence[Segment], profile: Profile, log: Log
) -> Foreshore:
    """A row's own entry wins, then the first in the cross-section, then Tabel 4.2."""
    in_order = segments[index], *segments
    level = first_entered(in_order, "foreshore_level")
    slope = first_entered(in_order, "foreshore_slope")
    if level is None and (bottoms := [shape.bottom for shape in profile.shapes if shape.is_outer]):
        level = min(0.0, *bottoms)
        log.assume("foreshore_level", f"voorland op NAP {dutch(level)} m")
    if slope is None:
        log.assume("foreshore_slope", "helling van het voorland 1:100")
    return Foreshore(NAN if level is None else level, 0.01 if slope is None else slope)


def is_declared_dam(index: int, segments: Sequence[Segment]) -> bool:
    """A row's own entry wins, then the first in the cross-section."""
    for segment in (segments[index], *segments):
        if segment.harbour_dam is not None and (word := str(segment.harbour_dam).strip().lower()):
            return segment.harbour_dam is True or word in _DAM_WORDS
    return False


def is_harbour_dam(
    index: int, segments: Sequence[Segment], profile: Profile, is_stone: bool, log: Log
) -> bool | None:
    """Section 4.15: crest and inner slope always count as one. None without an outer slope."""
    shape = profile.shapes[index]
    if is_declared_dam(index, segments):
        return True
    if shape.slope < 0 and all(other.slope < 0 for other in profile.shapes):
        log.report(Error.ONLY_INNER_SLOPE)
        return None
    if shape.is_outer and shape.slope >= 0:
        return False
    is_behind = shape.slope < 0 or shape.kind is Kind.INNER_BERM
    if is_behind or (shape.kind is Kind.CREST and is_stone):
        log.report(Caution.AS_HARBOUR_DAM)
    return is_behind or shape.kind is Kind.CREST


def is_low_dike(profile: Profile, design_level: float, run_up: float, edition: Edition) -> bool:
    if profile.crest_level > design_level + 0.8 * run_up:
        return False  # without a run-up the original compares with 1E+30, and warns
    slopes = [shape.slope for shape in profile.shapes]
    descends = min(slopes) < 0 or (min(slopes) == 0 and not edition.crest_without_inner_slope)
    return descends and max(slopes) > 0
