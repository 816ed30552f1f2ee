"""Dwarsprofiel: storing the calculated cross-sections, and choosing the one that is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Book, CellValue, Grid, find_sheet
from workbook_template.catalogue.colours import OLD_PREFIX
from workbook_template.derived import profile_formulas as formulas
from workbook_template.derived import profile_layout as layout
from workbook_template.derived.profile_layout import Entry
from workbook_template.reading.cells import as_text, cell, tidy
from workbook_template.reading.modes import main_modes
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.stored import StoredSheet, is_number, read_stored

NOTHING_CALCULATED = "Er is nog niets berekend"

_MAX_NAME = 60


@dataclass(frozen=True, slots=True)
class _Profile:
    sheet: str  # of its mode
    rows: range
    title: str
    segments: Grid  # as rows of the table
    water_level: float | None
    checksum: CellValue

    def entry(self, first_segment: int) -> Entry:
        points = self._points() or [(0.0, 0.0)]
        y, z = points[0]
        level = self.water_level
        shore = (y, z) if level is None else (_shore(points, level), level)
        return Entry(float(first_segment), float(len(self.segments)), y, z, *shore)

    def _points(self) -> list[tuple[float, float]]:
        ends = (end for segment in self.segments for end in (segment[1:3], segment[3:5]))
        return [(y, z) for y, z in ends if isinstance(y, float) and isinstance(z, float)]


def fill_profiles(
    book: Book, sources: Sequence[StoredSheet], wanted: tuple[str, int] | None = None
) -> None:
    """Draw the cross-section at the `wanted` sheet and row, or else the one that was chosen."""
    if sheet := find_sheet(book, layout.PROFILE_SHEET):
        old, profiles = book.read(sheet), _profiles(sources)
        index = _index_at(profiles, *wanted) if wanted else None
        _draw(book, sheet, old, profiles, _chosen(old, profiles) if index is None else index)


def show_profile(book: Book, sheet: str, row: int) -> str:
    """Draw the cross-section that holds this row of TOETSING or ONTWERP, and give its label."""
    target, profiles = _require_profiles(book)
    index = _index_at(profiles, sheet, row)
    if index is None:
        raise SteentoetsError(
            f"Rij {row} van werkblad {sheet} hoort niet bij een berekend dwarsprofiel."
        )
    return _draw(book, target, book.read(target), profiles, index)


def step_profile(book: Book, step: int) -> str:
    """Draw the next (1) or previous (-1) cross-section, going round, and give its label."""
    target, profiles = _require_profiles(book)
    old = book.read(target)
    return _draw(book, target, old, profiles, (_chosen(old, profiles) + step) % len(profiles))


def _require_profiles(book: Book) -> tuple[str, list[_Profile]]:
    sheet = find_sheet(book, layout.PROFILE_SHEET)
    if sheet is None or not SettingsSheet(book).is_template:
        raise SteentoetsError(
            "De figuur Dwarsprofiel werkt alleen in een werkmap van Steentoets in Python. "
            "Converteer deze werkmap eerst."
        )
    profiles = _profiles(in_view(book, [read_stored(book, mode) for mode in main_modes(book)]))
    if not profiles:
        raise SteentoetsError(f"{NOTHING_CALCULATED}. Kies eerst Bereken alles opnieuw.")
    return sheet, profiles


def in_view(book: Book, sources: Sequence[StoredSheet]) -> list[StoredSheet]:
    """A hidden sheet is not calculated, so its results may be old."""
    return [source for source in sources if source.rows and book.is_visible(source.sheet)]


def _profiles(sources: Sequence[StoredSheet]) -> list[_Profile]:
    return [profile for source in sources for profile in _sheet_profiles(source)]


def _sheet_profiles(source: StoredSheet) -> list[_Profile]:
    mode = source.mode
    outputs = ("yl", "zl", "yr", "zr", "eindscore", "fout", "waarschuwing")
    table = [mode.input("label"), *map(mode.output, outputs)]
    about = [*map(mode.input, ("name", "number", "start", "end")), mode.output("h_toets")]
    profiles = []
    for rows in source.cross_sections():
        names, numbers, starts, ends, levels = zip(*source.values(about, rows), strict=True)
        name = next(filter(None, (tidy(as_text(name)) for name in names)), "")[:_MAX_NAME]
        stretch = f"{_dutch(starts[0])} tot {_dutch(ends[0])}"
        parts = (mode.label, name, f"dwarsprofiel {_dutch(numbers[0])}", stretch)
        segments = [_table_row(cells) for cells in source.values(table, rows)]
        level = next(filter(is_number, levels), None)
        title, checksum = ", ".join(filter(None, parts)), source.checksum(rows[0])
        profiles.append(_Profile(mode.sheet, rows, title, segments, level, checksum))
    return profiles


def _table_row(cells: list[CellValue]) -> list[CellValue]:
    label, ends, texts = cells[0], cells[1:5], [as_text(text) for text in cells[5:]]
    if all(map(is_number, ends)):
        return [as_text(label), *ends, *texts, float(layout.line_number(texts[0]))]
    return [as_text(label), *["?"] * len(ends), *texts, 0.0]


def _dutch(value: CellValue) -> str:
    text = tidy(value) if isinstance(value, str) else as_text(value).replace(".", ",")
    return text[:_MAX_NAME] or "?"


def _shore(points: list[tuple[float, float]], level: float) -> float:
    """Y where the water meets the slope, or the far end if it covers everything."""
    for (y, z), (next_y, next_z) in pairwise(points):
        if z < level <= next_z:
            return y + (next_y - y) * (level - z) / (next_z - z)
    return points[-1][0] if points[0][1] < level else points[0][0]


def _index_at(profiles: list[_Profile], sheet: str, row: int) -> int | None:
    wanted = sheet.strip().upper()
    found = (
        i for i, p in enumerate(profiles) if p.sheet.strip().upper() == wanted and row in p.rows
    )
    return next(found, None)


def _label(index: int, profile: _Profile) -> str:
    return f"{index + 1}) {profile.title}"


def _chosen(old: Grid, profiles: list[_Profile]) -> int:
    """The choice survives a change in its place in the list."""
    label = as_text(cell(old, *layout.SELECTOR))
    alike = [i for i, profile in enumerate(profiles) if label.partition(") ")[2] == profile.title]
    exact = [i for i in alike if label == _label(i, profiles[i])]
    return (exact or alike or [0])[0]


def _draw(book: Book, sheet: str, old: Grid, profiles: list[_Profile], index: int) -> str:
    listed: Grid = []
    segments: Grid = []
    entries = []
    for number, profile in enumerate(profiles):
        entries.append(profile.entry(len(segments) + 1))
        listed.append([_label(number, profile), *entries[-1], profile.checksum])
        segments += profile.segments
    label, entry, drawn = NOTHING_CALCULATED, Entry(*[0.0] * len(Entry._fields)), []
    if profiles:
        label, entry, drawn = (
            _label(index, profiles[index]),
            entries[index],
            profiles[index].segments,
        )
    height = max((len(profile.segments) for profile in profiles), default=0)

    def put(top: int, left: int, width: int, grid: Grid) -> None:
        """Also empties the rows that an earlier, longer grid had."""
        empty: list[CellValue] = [None] * width
        book.write(sheet, top, left, grid + [empty] * (len(old) - top + 1 - len(grid)))

    put(1, layout.LIST_COLUMN, 2 + len(entry), listed)
    put(1, layout.SEGMENT_COLUMN, layout.LINE_COLUMN, segments)
    book.write(sheet, *layout.SELECTOR, [[label]])
    rows = max(height, _rows_with_formulas(old) or layout.TEMPLATE_TABLE_ROWS)
    for top, left, grid in (
        (1, layout.CHOICE_COLUMN, formulas.choice_formulas(index + 1, entry)),
        (layout.FIRST_TABLE_ROW, 1, formulas.table_formulas(drawn, rows)),
        (1, layout.WATER_PLOT_COLUMN, formulas.water_formulas(entry)),
        (1, layout.plot_column(0), formulas.plot_formulas(drawn, rows, entry)),
    ):
        book.keep_formulas(sheet, top, left, grid)
    if as_text(cell(old, *layout.WARNING)).startswith(OLD_PREFIX):
        book.keep_formulas(sheet, *layout.WARNING, [[formulas.warning_formula()]])
    if height != _stored_height(old):
        book.set_print_area(
            sheet, Block(1, 1, layout.FIRST_TABLE_ROW + height - 1, layout.TABLE_WIDTH)
        )
    return label


def _rows_with_formulas(old: Grid) -> int:
    rows = range(layout.FIRST_TABLE_ROW, len(old) + 1)
    filled = [row for row in rows if cell(old, row, layout.LINE_COLUMN) is not None]
    return filled[-1] - rows.start + 1 if filled else 0


def _stored_height(old: Grid) -> float:
    column = layout.LIST_COLUMN + 1 + Entry._fields.index("segment_count")
    counts = (cell(old, row, column) for row in range(1, len(old) + 1))
    return max((count for count in counts if isinstance(count, float)), default=0)
