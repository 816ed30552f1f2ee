"""From entered levels or coordinates to a connected profile. Section 4.4."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from steentoets_core.basics.numerics import BERM_SLOPE, EPS
from steentoets_core.method.profile.shape import Shape
from steentoets_core.method.state import Row, Section
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error

REPAIRABLE = 0.05  # a mismatch up to this is closed silently [m]


@dataclass(slots=True)
class _Draft:
    """A segment while it is being repaired. None counts as 0 and stays a blank cell."""

    row: Row
    y_left: float | None = None
    z_left: float | None = None
    y_right: float | None = None
    z_right: float | None = None
    slope: float | None = None
    width: float | None = None

    @property
    def rise(self) -> float:
        return (self.z_right or 0) - (self.z_left or 0)


def lay_out(section: Section) -> None:
    """Give every row its shape, also after an error: the other rows need a profile."""
    from_input = _from_coordinates if section.job.settings.coordinates else _from_slopes
    drafts = from_input(section.rows)
    if not section.job.switches.refinements_2010 and (drafts[0].slope or 0) < BERM_SLOPE:
        section.rows[0].report(Error.FLAT_START_2008)
    for draft in drafts:
        _settle(draft)


def _from_slopes(rows: list[Row]) -> list[_Draft]:
    drafts = [_draft_from_slope(row) for row in rows]
    _fill_blanks(drafts, "z_left", "z_right")
    for draft in drafts:
        if draft.z_left is None or draft.z_right is None:
            blank = "bottom" if draft.row.segment.bottom is None else "top"
            draft.row.report(Error.NO_COORDINATES, blank)
    _check_hollows(drafts, "slope")
    y = rows[0].segment.y_left
    for previous, draft in zip([None, *drafts], drafts, strict=False):
        _check_steepness(draft, "slope", warn=True)
        if previous:
            _connect(previous, draft, "z_left", "z_right", "bottom", force=False)
        _find_width(draft)
        draft.y_left = y or 0.0
        draft.y_right = y = draft.y_left + (draft.width or 0)
    return drafts


def _draft_from_slope(row: Row) -> _Draft:
    segment = row.segment
    left, right = segment.bottom, segment.top
    if segment.slope is None:
        row.report(Error.NO_SLOPE)
    elif segment.slope < 0 and (right or 0) > (left or 0):
        left, right = right, left
    return _Draft(row, z_left=left, z_right=right, slope=segment.slope, width=segment.width)


def _find_width(draft: _Draft) -> None:
    row = draft.row
    if abs(draft.slope or 0) < EPS:
        if abs(draft.rise) > REPAIRABLE:
            row.report(Error.NOT_LEVEL)
        else:
            draft.z_right = draft.z_left
        if not draft.width:
            row.report(Error.NO_WIDTH)
        return
    assert draft.slope is not None
    width = abs(draft.rise / draft.slope)
    if (draft.width or 0) - width > REPAIRABLE:
        row.report(Error.WRONG_WIDTH, width=width)
    if width < EPS:
        row.report(Error.ZERO_WIDTH, "top")
    elif draft.slope > 0 > draft.rise and not row.failed:
        row.report(Error.UPSIDE_DOWN)  # the original stops on a run-time error
    draft.width = width


def _from_coordinates(rows: list[Row]) -> list[_Draft]:
    names = ("y_left", "z_left", "y_right", "z_right")
    drafts = [_Draft(row, *(getattr(row.segment, name) for name in names)) for row in rows]
    _fill_blanks(drafts, "y_left", "y_right")
    _fill_blanks(drafts, "z_left", "z_right")
    for draft in drafts:
        if blank := next((name for name in names if getattr(draft, name) is None), ""):
            draft.row.report(Error.NO_COORDINATES, blank)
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
    draft.width = abs((draft.y_right or 0) - (draft.y_left or 0))
    if draft.width < EPS:
        draft.row.report(Error.ZERO_WIDTH, "y_right")
    else:
        draft.slope = draft.rise / draft.width


def _orient(drafts: list[_Draft]) -> None:
    """Make Y run from sea to land, and check that it keeps doing so."""
    if (drafts[0].y_left or 0) > (drafts[0].y_right or 0):
        for draft in drafts:
            draft.y_left, draft.y_right = 0.0 - (draft.y_left or 0), 0.0 - (draft.y_right or 0)
    if any((a.y_left or 0) >= (b.y_left or 0) for a, b in pairwise(drafts)):
        for draft in drafts:
            draft.row.report(Error.OUT_OF_ORDER)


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
        draft.row.report(Error.GAP, field)
        if not force:
            return
    setattr(draft, left, end)


def _check_hollows(drafts: list[_Draft], field: str) -> None:
    for previous, draft in pairwise(drafts):
        if (previous.slope or 0) < 0 < (draft.slope or 0):
            draft.row.report(Error.HOLLOW, field)


def _check_steepness(draft: _Draft, field: str, warn: bool) -> None:
    if (draft.slope or 0) > 1:
        draft.row.report(Error.TOO_STEEP, field)
    elif warn and (draft.slope or 0) > 0.5:
        draft.row.report(Caution.STEEP_TOE, field)


def _settle(draft: _Draft) -> None:
    row = draft.row
    bottom, top = (
        (draft.z_left, draft.z_right) if draft.rise >= 0 else (draft.z_right, draft.z_left)
    )
    ends = (draft.y_left, draft.z_left, draft.y_right, draft.z_right)
    y_left, z_left, y_right, z_right = (value or 0.0 for value in ends)
    slope = draft.slope or 0.0
    row.shape = Shape(
        y_left, z_left, y_right, z_right, bottom or 0.0, top or 0.0, slope, draft.width or 0.0
    )
    row.values.update(zip(("yl", "zl", "yr", "zr"), ends, strict=True))
    row.values.update(
        zo=bottom,
        zb=top,
        bsegm=draft.width,
        tana=draft.slope,
        tana_top_rek=None if row.failed else slope,
        tana_top_rek_veilig=row.job.factors.slope.times(slope),
    )
