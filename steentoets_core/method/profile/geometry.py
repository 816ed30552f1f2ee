"""From entered levels or coordinates to a connected profile. Section 4.4."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from steentoets_core.basics.numerics import BERM_SLOPE, EPS
from steentoets_core.method.log import Log
from steentoets_core.method.profile.shape import Shape
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.segments import Segment

REPAIRABLE = 0.05  # a mismatch up to this is closed silently [m]


class Outline(NamedTuple):
    """The numbers of a `Shape` after the repairs. None counts as 0 and stays a blank cell."""

    y_left: float | None
    z_left: float | None
    y_right: float | None
    z_right: float | None
    bottom: float | None
    top: float | None
    slope: float | None
    width: float | None
    is_sound: bool

    def shape(self) -> Shape:
        return Shape(*[value or 0.0 for value in self[:-1]])  # type: ignore[arg-type]


@dataclass(slots=True)
class _Draft:
    """A segment while it is being repaired."""

    segment: Segment
    log: Log
    y_left: float | None = None
    z_left: float | None = None
    y_right: float | None = None
    z_right: float | None = None
    slope: float | None = None
    width: float | None = None

    @property
    def rise(self) -> float:
        return (self.z_right or 0) - (self.z_left or 0)


def lay_out(segments: Sequence[Segment], rules: Rules, logs: Sequence[Log]) -> list[Outline]:
    """An outline for every segment, also after an error: the others need a profile. Section 4.4."""
    from_input = _from_coordinates if rules.settings.coordinates else _from_slopes
    drafts = from_input(segments, logs)
    if not rules.switches.refinements_2010 and (drafts[0].slope or 0) < BERM_SLOPE:
        logs[0].report(Error.FLAT_START_2008)
    return [_outline(draft) for draft in drafts]


def _from_slopes(segments: Sequence[Segment], logs: Sequence[Log]) -> list[_Draft]:
    drafts = list(map(_draft_from_slope, segments, logs))
    _fill_blanks(drafts, "z_left", "z_right")
    for draft in drafts:
        if draft.z_left is None or draft.z_right is None:
            blank = "bottom" if draft.segment.bottom is None else "top"
            draft.log.report(Error.NO_COORDINATES, blank)
    _check_hollows(drafts, "slope")
    y = segments[0].y_left
    for previous, draft in zip([None, *drafts], drafts, strict=False):
        _check_steepness(draft, "slope", warn=True)
        if previous:
            _connect(previous, draft, "z_left", "z_right", "bottom", force=False)
        _find_width(draft)
        draft.y_left = y or 0.0
        draft.y_right = y = draft.y_left + (draft.width or 0)
    return drafts


def _draft_from_slope(segment: Segment, log: Log) -> _Draft:
    left, right = segment.bottom, segment.top
    if segment.slope is None:
        log.report(Error.NO_SLOPE)
    elif segment.slope < 0 and (right or 0) > (left or 0):
        left, right = right, left
    return _Draft(segment, log, None, left, None, right, segment.slope, segment.width)


def _find_width(draft: _Draft) -> None:
    log = draft.log
    if abs(draft.slope or 0) < EPS:
        if abs(draft.rise) > REPAIRABLE:
            log.report(Error.NOT_LEVEL)
        else:
            draft.z_right = draft.z_left
        if not draft.width:
            log.report(Error.NO_WIDTH)
        return
    assert draft.slope is not None
    width = abs(draft.rise / draft.slope)
    if (draft.width or 0) - width > REPAIRABLE:
        log.report(Error.WRONG_WIDTH, width=width)
    if width < EPS:
        log.report(Error.ZERO_WIDTH, "top")
    elif draft.slope > 0 > draft.rise and not log.failed:
        log.report(Error.UPSIDE_DOWN)  # the original stops on a run-time error
    draft.width = width


def _from_coordinates(segments: Sequence[Segment], logs: Sequence[Log]) -> list[_Draft]:
    names = ("y_left", "z_left", "y_right", "z_right")
    drafts = [
        _Draft(s, log, s.y_left, s.z_left, s.y_right, s.z_right)
        for s, log in zip(segments, logs, strict=True)
    ]
    _fill_blanks(drafts, "y_left", "y_right")
    _fill_blanks(drafts, "z_left", "z_right")
    for draft in drafts:
        if blank := next((name for name in names if getattr(draft, name) is None), ""):
            draft.log.report(Error.NO_COORDINATES, blank)
    for previous, draft in pairwise(drafts):
        _connect(previous, draft, "y_left", "y_right", "y_left")
        _connect(previous, draft, "z_left", "z_right", "z_left")
    for draft in drafts:
        _find_slope(draft)
        # Quirk: the original warns about the toe on the last row only.
        _check_steepness(draft, "z_right", warn=draft is drafts[-1])
    _orient(drafts)
    _check_hollows(drafts, "z_right")
    return drafts


def _find_slope(draft: _Draft) -> None:
    """The width [m] and tanα of a segment that is given by coordinates. Eq. (4.1)."""
    draft.width = abs((draft.y_right or 0) - (draft.y_left or 0))
    if draft.width < EPS:
        draft.log.report(Error.ZERO_WIDTH, "y_right")
    else:
        draft.slope = draft.rise / draft.width


def _orient(drafts: list[_Draft]) -> None:
    """Make Y run from sea to land, and check that it keeps doing so."""
    if (drafts[0].y_left or 0) > (drafts[0].y_right or 0):
        for draft in drafts:
            draft.y_left, draft.y_right = 0.0 - (draft.y_left or 0), 0.0 - (draft.y_right or 0)
    if any((a.y_left or 0) >= (b.y_left or 0) for a, b in pairwise(drafts)):
        for draft in drafts:
            draft.log.report(Error.OUT_OF_ORDER)


def _fill_blanks(drafts: list[_Draft], left: str, right: str) -> None:
    for seaward, landward in pairwise(drafts):
        if getattr(landward, left) is None:
            setattr(landward, left, getattr(seaward, right))
        if getattr(seaward, right) is None:
            setattr(seaward, right, getattr(landward, left))


def _connect(
    previous: _Draft, draft: _Draft, left: str, right: str, field: str, force: bool = True
) -> None:
    end = getattr(previous, right)
    if abs((getattr(draft, left) or 0) - (end or 0)) > REPAIRABLE:
        draft.log.report(Error.GAP, field)
        if not force:
            return
    setattr(draft, left, end)


def _check_hollows(drafts: list[_Draft], field: str) -> None:
    for previous, draft in pairwise(drafts):
        if (previous.slope or 0) < 0 < (draft.slope or 0):
            draft.log.report(Error.HOLLOW, field)


def _check_steepness(draft: _Draft, field: str, warn: bool) -> None:
    if (draft.slope or 0) > 1:
        draft.log.report(Error.TOO_STEEP, field)
    elif warn and (draft.slope or 0) > 0.5:
        draft.log.report(Caution.STEEP_TOE, field)


def _outline(draft: _Draft) -> Outline:
    ends = draft.y_left, draft.z_left, draft.y_right, draft.z_right
    bottom, top = (ends[1], ends[3]) if draft.rise >= 0 else (ends[3], ends[1])
    return Outline(*ends, bottom, top, draft.slope, draft.width, not draft.log.failed)
