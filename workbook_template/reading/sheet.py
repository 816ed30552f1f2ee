"""TOETSING or ONTWERP as cross-sections, with the sheet rows that they came from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable
from workbook_template.book import Book, CellValue, Grid, cell_address
from workbook_template.catalogue.entries import Role
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, NAME_ROW, Mode
from workbook_template.reading.cells import cell, is_blank
from workbook_template.reading.edition import taking_nearest_edition
from workbook_template.reading.formats import InputFormats
from workbook_template.reading.layout import Layout, find_layout, require_sheet
from workbook_template.reading.modes import all_modes
from workbook_template.reading.row_slips import (
    LACKS_FIRST_ROWS,
    NAME_SPLITS,
    SCATTERED,
    RowKinds,
    scattered,
    split_by_a_name,
)
from workbook_template.reading.segments import (
    COORDINATE_FIELDS,
    LABEL_FIELDS,
    SECTION_FIELDS,
    SLOPE_FIELDS,
    Row,
    RowReader,
    unused_fields,
)
from workbook_template.reading.settings import (
    doubtful_settings,
    read_settings,
    require_steentoets,
    setting_slips,
)
from workbook_template.reading.waves import WaveSheet, read_wave_sheet

_KEY_FIELDS = (*LABEL_FIELDS, *SECTION_FIELDS)  # B:F; a row without any of them is empty
_TELLING_FIELDS = ("top_layer", "thickness")


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class SheetInput:
    """The input of one sheet. `rows` holds the sheet rows of each of `sections`."""

    mode: Mode
    layout: Layout
    grid: Grid
    sections: list[CrossSection]
    rows: list[range]
    wave_sheet: WaveSheet
    skipped_rows: tuple[int, ...] = ()  # with a revetment, but nothing in B:F or among the headings
    other_rows: tuple[int, ...] = ()  # the user's headings and totals
    notes: tuple[str, ...] = ()  # what the user should know about the sheet as a whole
    is_whole: bool = True

    @property
    def waves(self) -> WaveTable:
        return self.wave_sheet.table

    def require_results(self) -> None:
        """Without these columns the user could not see what came of a row."""
        self.layout.require(map(self.mode.output, ("eindscore", "fout", "waarschuwing")))

    def section_at(self, row: int) -> int:
        """The index of the cross-section that holds this sheet row."""
        for index, rows in enumerate(self.rows):
            if row in rows:
                return index
        raise SteentoetsError(
            f"Rij {row} van werkblad {self.layout.sheet} hoort niet bij een dwarsprofiel. "
            "Kies een ingevulde rij."
        )

    def only_section_at(self, row: int) -> SheetInput:
        index = self.section_at(row)
        sections, rows = [self.sections[index]], [self.rows[index]]
        return replace(
            self, sections=sections, rows=rows, skipped_rows=(), other_rows=(), is_whole=False
        )

    def with_defaults(self, defaults: Mapping[str, Any]) -> SheetInput:
        """As if each blank cell of these fields of `Segment` held its default."""

        def completed(segment: Segment) -> Segment:
            return replace(
                segment, **{f: v for f, v in defaults.items() if not getattr(segment, f)}
            )

        sections = [replace(s, segments=tuple(map(completed, s.segments))) for s in self.sections]
        return replace(self, sections=sections)

    def stored(self, row: int) -> dict[str, CellValue]:
        """The results that stood in a row when it was read, keyed as `Result.values`."""
        return {
            column.field: cell(self.grid, row, place)
            for column in self.mode.columns
            if column.role is not Role.INPUT and (place := self.layout.place(column))
        }


def filled_modes(book: Book, edition: str | None = None) -> list[Mode]:
    """The sheets that a calculation takes: those that are visible and not empty.

    A renamed or copied sheet that cannot be read must not stop the others, so it is left out.
    """
    require_steentoets(book)
    return [
        mode
        for mode in all_modes(book)
        if book.is_visible(require_sheet(book, mode.sheet))
        and not (mode.sheet != mode.usual.sheet and obstacle(book, mode, edition))
        and has_input(book, mode)
    ]


def obstacle(book: Book, mode: Mode, edition: str | None = None) -> str:
    """Why this sheet cannot be calculated, if it cannot.

    An unknown edition leaves out a copy only: for a main sheet the user is offered the nearest.
    """
    try:
        with nullcontext() if mode.is_copy else taking_nearest_edition():
            settings = read_settings(book, edition, mode)
        read_sheet(book, mode, settings).require_results()
    except SteentoetsError as error:
        return str(error)
    return ""


def read_sheet(book: Book, mode: Mode, settings: Settings) -> SheetInput:
    sheet = require_sheet(book, mode.sheet)
    grid = book.read(sheet)
    layout = _layout(sheet, grid, mode)
    geometry = COORDINATE_FIELDS if settings.coordinates else SLOPE_FIELDS
    layout.require(map(mode.input, (*SECTION_FIELDS, "top_layer", *geometry)))
    wave_sheet = read_wave_sheet(book, mode, settings, setting_slips(book, mode, settings))

    kinds, reader = RowKinds(mode, layout, grid), RowReader(mode, layout, settings)
    keyed = list(_rows_with(_KEY_FIELDS, grid, layout, mode))
    others, above = set(filter(kinds.is_no_segment, keyed)), kinds.segments_in_heading()
    filled = [row for row in keyed if row not in others]
    formats = InputFormats(book, sheet, grid, filled, reader.counting)
    groups = _group([reader.read(row, grid[row - 1], formats) for row in filled])
    groups = _with_remarks(groups, lacks_first_rows=bool(above))
    skipped = set(_rows_with(_TELLING_FIELDS, grid, layout, mode)).difference(keyed)
    return SheetInput(
        mode=mode,
        layout=layout,
        grid=grid,
        sections=[_cross_section(group) for group in groups],
        rows=[range(group[0].number, group[-1].number + 1) for group in groups],
        wave_sheet=wave_sheet,
        skipped_rows=(*above, *sorted(skipped)),
        other_rows=tuple(sorted(others)),
        notes=(
            *doubtful_settings(book, mode, settings),
            *_missing_columns(mode, layout, settings),
            *(f"{sheet}!{cell_address(row, 1)}: {why_skipped(row)}" for row in above),
            *map(str, wave_sheet.problems()),
        ),
    )


def why_skipped(row: int) -> str:
    if row >= FIRST_DATA_ROW:
        return "Deze regel is niet berekend: vul het dwarsprofiel en de subvakgrenzen in."
    return (
        f"Rij {row} is niet berekend, want de invoer begint op rij {FIRST_DATA_ROW}. Is er een "
        f"(verborgen) rij verwijderd? Voeg er een in, onder rij {NAME_ROW}."
    )


def _with_remarks(groups: list[list[Row]], *, lacks_first_rows: bool) -> list[list[Row]]:
    groups = [
        [row.with_remark(SCATTERED, "number") for row in group] if is_scattered else group
        for group, is_scattered in zip(groups, scattered(groups), strict=True)
    ]
    for index in split_by_a_name(groups):
        groups[index] = [row.with_remark(NAME_SPLITS, "number") for row in groups[index]]
    if lacks_first_rows and groups:
        groups[0] = [row.with_remark(LACKS_FIRST_ROWS, "") for row in groups[0]]
    return groups


def _layout(sheet: str, grid: Grid, mode: Mode) -> Layout:
    return find_layout(sheet, grid[NAME_ROW - 1] if len(grid) >= NAME_ROW else [], mode.columns)


def has_input(book: Book, mode: Mode) -> bool:
    sheet = require_sheet(book, mode.sheet)
    grid = book.read(sheet)
    layout = _layout(sheet, grid, mode)
    if layout.place(mode.input("number")):
        rows = _rows_with((*_KEY_FIELDS, *_TELLING_FIELDS), grid, layout, mode)
        return any(rows) or bool(RowKinds(mode, layout, grid).segments_in_heading())
    # Without names any value counts, so that reading goes on to say what is wrong.
    return not all(is_blank(value) for row in grid[NAME_ROW:] for value in row)


def _rows_with(fields: tuple[str, ...], grid: Grid, layout: Layout, mode: Mode) -> Iterator[int]:
    places = [place for field in fields if (place := layout.place(mode.input(field)))]
    for row, cells in enumerate(grid[FIRST_DATA_ROW - 1 :], FIRST_DATA_ROW):
        if not all(is_blank(cells[place - 1]) for place in places):
            yield row


def _group(rows: list[Row]) -> list[list[Row]]:
    groups: list[list[Row]] = []
    for row in rows:
        if groups and row.continues(groups[-1][-1]):
            groups[-1].append(row)
        else:
            groups.append([row])
    return groups


def _cross_section(rows: list[Row]) -> CrossSection:
    number, start, end = (
        next((row.section[field] for row in rows if field in row.section), None)
        for field in SECTION_FIELDS
    )
    return CrossSection(tuple(row.segment for row in rows), number, start, end)


def _missing_columns(mode: Mode, layout: Layout, settings: Settings) -> Iterator[str]:
    unused = {"", *unused_fields(settings)}
    missing = [
        column.name
        for column in mode.columns
        if column.role is Role.INPUT and column.field not in unused and not layout.place(column)
    ]
    if missing:
        yield (
            f"In rij {NAME_ROW} van werkblad {layout.sheet} ontbreekt {', '.join(missing)}. "
            "Die invoer telt als leeg. Converteer maakt een werkmap met alle kolommen."
        )
