"""Switches a workbook between slopes and coordinates, so that it describes the same profiles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import Segment
from steentoets_core.model.settings import Settings
from workbook_template.book import Block
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.cells import SLIP, cell
from workbook_template.reading.modes import all_modes
from workbook_template.reading.segments import COORDINATE_FIELDS, SLOPE_FIELDS
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import SheetInput, read_sheet
from xl_addin.commands.rows import RowBook

_SETTING = SETTINGS["coord_talud_i"]
_REPAIRABLE = 0.05  # the mismatch between segments that the calculation closes too [m]
_BERM_SLOPE = 1 / 9
_BLANK = (None,) * 4

Geometry = tuple[float | None, ...]  # the four cells of a row


class _UnsoundProfileError(Exception):
    """Converting it would hide an error that the calculation reports."""


@dataclass(frozen=True, slots=True)
class SheetSwitch:
    sheet: str
    places: list[int]
    cells: dict[int, Geometry]  # by row
    overwritten: int  # rows that now hold other values there
    notes: list[str]


def plan_switch(book: RowBook, *, coordinates: bool) -> list[SheetSwitch]:
    """What the switch would write. The setting holds for every sheet, so all are converted."""
    source = Settings(coordinates=not coordinates)
    modes = [mode for mode in all_modes(book) if mode.wave_sheet]
    return [_plan_sheet(read_sheet(book, mode, source), mode, coordinates) for mode in modes]


def apply_switch(book: RowBook, plan: Sequence[SheetSwitch], *, coordinates: bool) -> None:
    """The columns of the other kind keep what was typed in them."""
    general = SettingsSheet(book)
    setting = general.place(_SETTING)
    if setting is None:
        raise general.error(_SETTING, f"De naam {_SETTING.name} ontbreekt in kolom A.")
    for switch in plan:
        for index, place in enumerate(switch.places if switch.cells else ()):
            block = Block(min(switch.cells), place, max(switch.cells), place)
            column = book.read_as_typed(switch.sheet, block)
            for row, geometry in switch.cells.items():
                column[row - block.top] = [geometry[index]]
            book.write(switch.sheet, block.top, place, column)
    book.write(general.sheet, *setting, [["c" if coordinates else "t"]])


def _plan_sheet(sheet: SheetInput, mode: Mode, coordinates: bool) -> SheetSwitch:
    source, target = (SLOPE_FIELDS, COORDINATE_FIELDS)[:: 1 if coordinates else -1]
    sheet.layout.require(map(mode.input, target))
    places = [sheet.layout.places[mode.input(field).name] for field in target]
    cells: dict[int, Geometry] = {}
    notes = []
    for section, rows in zip(sheet.sections, sheet.rows, strict=True):
        segments = section.segments
        messages = (m for segment in segments for m in segment.reader_messages if m.code != SLIP)
        unreadable = [message for message in messages if message.field in source]
        if unreadable:
            raise SteentoetsError(unreadable[0].text)
        if not any(getattr(segment, field) for segment in segments for field in source):
            continue
        try:
            converted = _to_coordinates(segments) if coordinates else _to_slopes(segments)
        except _UnsoundProfileError as problem:
            # Old values in those cells would be calculated with as if they were this profile.
            converted = [_BLANK] * len(rows)
            notes.append(f"{sheet.layout.sheet}, rij {rows[0]} t/m {rows[-1]}: {problem}.")
        cells.update(zip(rows, converted, strict=True))
    present = {row: [cell(sheet.grid, row, place) for place in places] for row in cells}
    overwritten = sum(any(old) and not _same(old, cells[row]) for row, old in present.items())
    return SheetSwitch(sheet.layout.sheet, places, cells, overwritten, notes)


def _same(old: Sequence[object], new: Geometry) -> bool:
    numbers = [value or 0.0 for value in old]
    return all(
        isinstance(a, float) and abs(a - (b or 0)) < 1e-9 for a, b in zip(numbers, new, strict=True)
    )


def _to_coordinates(segments: Sequence[Segment]) -> list[Geometry]:
    """
    >>> _to_coordinates([Segment(bottom=1, top=3, slope=0.25), Segment(top=3, slope=0, width=5)])
    [(0.0, 1, 8.0, 3), (8.0, 3, 13.0, 3)]
    """
    ends = _filled_from_neighbours([_levels_from_sea(segment) for segment in segments])
    y, z = segments[0].y_left or 0.0, ends[0][0]
    geometry: list[Geometry] = []
    for segment, (z_left, z_right) in zip(segments, ends, strict=True):
        _require_joined(z, z_left)
        if segment.slope is None:
            raise _UnsoundProfileError("er ontbreekt een helling")
        if segment.slope == 0 and abs(z_right - z) > _REPAIRABLE:
            raise _UnsoundProfileError("een horizontaal segment heeft twee niveaus")
        if segment.slope > 0 and z_right < z:
            raise _UnsoundProfileError("een ondergrens ligt boven de bovengrens")
        z_right = z_right if segment.slope else z
        width = abs((z_right - z) / segment.slope) if segment.slope else segment.width
        if not width or (segment.width or 0) - width > _REPAIRABLE:
            raise _UnsoundProfileError("een segmentbreedte ontbreekt of past niet bij de helling")
        geometry.append((y, z, y + width, z_right))
        y, z = y + width, z_right
    return geometry


def _levels_from_sea(segment: Segment) -> tuple[float | None, float | None]:
    """Users give the levels of an inner slope in either order."""
    if (segment.slope or 0) < 0 and (segment.top or 0) > (segment.bottom or 0):
        return segment.top, segment.bottom
    return segment.bottom, segment.top


def _to_slopes(segments: Sequence[Segment]) -> list[Geometry]:
    """
    >>> slope = Segment(y_left=0, z_left=1, y_right=8, z_right=3)
    >>> _to_slopes([slope, Segment(y_right=9, z_right=3)])
    [(1, 3, 0.25, None), (3, 3, 0.0, 1)]
    """
    ys = _filled_from_neighbours([(segment.y_left, segment.y_right) for segment in segments])
    zs = _filled_from_neighbours([(segment.z_left, segment.z_right) for segment in segments])
    y, z, landward = ys[0][0], zs[0][0], ys[0][1] > ys[0][0]
    geometry: list[Geometry] = []
    for (y_left, y_right), (z_left, z_right) in zip(ys, zs, strict=True):
        _require_joined(y, y_left)
        _require_joined(z, z_left)
        if y_right == y or (y_right > y) != landward:
            raise _UnsoundProfileError("een segment heeft geen breedte of loopt terug")
        width = abs(y_right - y)
        slope = (z_right - z) / width
        is_berm = abs(slope) < _BERM_SLOPE
        geometry.append((min(z, z_right), max(z, z_right), slope, width if is_berm else None))
        y, z = y_right, z_right
    return geometry


def _filled_from_neighbours(
    ends: list[tuple[float | None, float | None]],
) -> list[tuple[float, float]]:
    """A blank end is where the adjoining segment ends or starts."""
    lefts = [ends[0][0], *(b[0] if b[0] is not None else a[1] for a, b in pairwise(ends))]
    rights = [*(a[1] if a[1] is not None else b[0] for a, b in pairwise(ends)), ends[-1][1]]
    filled = [(a, b) for a, b in zip(lefts, rights, strict=True) if a is not None and b is not None]
    if len(filled) < len(ends):
        raise _UnsoundProfileError("er ontbreekt een niveau of coördinaat")
    return filled


def _require_joined(end: float, start: float) -> None:
    if abs(end - start) > _REPAIRABLE:
        raise _UnsoundProfileError("de segmenten sluiten niet op elkaar aan")
