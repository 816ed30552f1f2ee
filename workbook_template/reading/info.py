"""The values in sheet Info that a user changed or added."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from steentoets_core.model.editions import Edition
from steentoets_core.model.materials import PBA_CODE, POROSITIES, hundredths, materials
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.settings import Settings
from workbook_template.book import Book, cell_address, find_sheet
from workbook_template.catalogue import settings as places
from workbook_template.catalogue.entries import Kind, Span
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.reading.cells import (
    UnreadableCell,
    as_text,
    cell,
    is_blank,
    read_number,
    tidy,
)
from workbook_template.reading.slips import likely_slip

_NOT_APPLICABLE = ("n.v.t.", "nvt", "*", "-")


@dataclass(frozen=True, slots=True)
class OwnValues:
    """The fields of `Settings` with these names."""

    densities: dict[float, float] = field(default_factory=dict)
    openings_mm: dict[float, float | None] = field(default_factory=dict)
    porosities: dict[str, float] = field(default_factory=dict)
    stability_factors: dict[float, float] = field(default_factory=dict)


def read_own_values(book: Book, edition: Edition) -> OwnValues:
    """Only what differs from the engine's own tables."""
    own = OwnValues()
    if sheet := find_sheet(book, places.INFO_SHEET):
        info = _Info(book, sheet)
        _read_top_layers(info, edition, own)
        _read_porosities(info, own)
        _read_stability_factors(info, edition, own)
    return own


def own_value_slips(book: Book, settings: Settings) -> Iterator[str]:
    """The user's own values that are probably a slip, each with its cell."""
    own = (
        settings.densities
        or settings.openings_mm
        or settings.porosities
        or settings.stability_factors
    )
    sheet = find_sheet(book, places.INFO_SHEET) if own else None
    if sheet is None:
        return
    info = _Info(book, sheet)
    for row, column, value, span, unit in _own_cells(info, settings):
        if text := likely_slip(value or 0.0, span, unit):
            yield str(info.error(row, column, text))


def _own_cells(
    info: _Info, settings: Settings
) -> Iterator[tuple[int, int, float | None, Span | None, str]]:
    density, opening, porosity = map(ASSESSMENT.input, ("density", "opening_mm", "filter_porosity"))
    by_code = (
        (settings.densities, places.INFO_DENSITY_COLUMN, density.plausible, density.unit),
        (settings.openings_mm, places.INFO_OPENING_COLUMN, opening.plausible, opening.unit),
        (settings.stability_factors, _own_factor_column(info) or 0, places.OWN_FACTOR_SPAN, "-"),
    )
    for row, code in info.codes.items():
        for values, column, span, unit in by_code:
            yield row, column, values.get(code / 100), span, unit
    for row in info.rows():
        value = settings.porosities.get(info.word(row, places.INFO_LABEL_COLUMN))
        yield row, places.INFO_POROSITY_COLUMN, value, porosity.plausible, porosity.unit


class _Info:
    def __init__(self, book: Book, sheet: str) -> None:
        self.sheet, self.grid = sheet, book.read(sheet)
        self.codes = {
            row: hundredths(code)
            for row in self.rows()
            if isinstance(code := cell(self.grid, row, places.INFO_CODE_COLUMN), float)
        }

    def rows(self) -> Iterator[int]:
        return iter(range(1, len(self.grid) + 1))

    def word(self, row: int, column: int) -> str:
        return tidy(as_text(cell(self.grid, row, column))).lower()

    def number(self, row: int, column: int, unit: str = "") -> float:
        """As in the original, a cell without a value counts as 0."""
        if self.word(row, column) in _NOT_APPLICABLE:
            return 0.0
        try:
            return read_number(cell(self.grid, row, column), Kind.NUMBER, unit) or 0.0
        except UnreadableCell as problem:
            raise SteentoetsError(problem.at(self.sheet, row, column)) from problem

    def error(self, row: int, column: int, text: str) -> SteentoetsError:
        return SteentoetsError(f"{self.sheet}!{cell_address(row, column)}: {text}")


def _read_top_layers(info: _Info, edition: Edition, own: OwnValues) -> None:
    for row, code in info.codes.items():
        material = materials(edition).get(code)
        if material is None or not material.calculable or code == PBA_CODE:
            continue
        density = info.number(row, places.INFO_DENSITY_COLUMN, "kg/m3")
        if density != material.density:
            own.densities[code / 100] = density
        is_joint = info.word(row, places.INFO_OPENING_COLUMN) == places.WIDEST_JOINT
        opening = None if is_joint else info.number(row, places.INFO_OPENING_COLUMN, "mm")
        if opening is not None and opening < 0:
            raise info.error(row, places.INFO_OPENING_COLUMN, "Een opening kan niet negatief zijn.")
        if opening != material.opening_mm:
            own.openings_mm[code / 100] = opening


def _read_porosities(info: _Info, own: OwnValues) -> None:
    unseen = dict(POROSITIES)
    for row in info.rows():
        material = info.word(row, places.INFO_LABEL_COLUMN)
        if material not in unseen:
            continue
        porosity = info.number(row, places.INFO_POROSITY_COLUMN)
        if not 0 < porosity < 1:
            advice = "De porositeit moet tussen 0 en 1 liggen, zoals 0,4."
            raise info.error(row, places.INFO_POROSITY_COLUMN, advice)
        if porosity != unseen.pop(material):
            own.porosities[material] = porosity


def _read_stability_factors(info: _Info, edition: Edition, own: OwnValues) -> None:
    column = _own_factor_column(info)
    if column is None:
        return
    for row in range(min(info.codes), max(info.codes) + 1):
        if is_blank(cell(info.grid, row, column)):
            continue
        factor = info.number(row, column)
        if row not in info.codes:
            raise info.error(row, column, "Zet de factor op de regel van één type toplaag.")
        if factor <= 0:
            raise info.error(row, column, "Een stabiliteitsfactor moet groter zijn dan 0.")
        if info.codes[row] in materials(edition):
            own.stability_factors[info.codes[row] / 100] = factor


def _own_factor_column(info: _Info) -> int | None:
    for row in range(min(info.codes, default=1) - 1, 0, -1):
        for column in range(places.INFO_OPENING_COLUMN + 1, len(info.grid[0]) + 1):
            if info.word(row, column).startswith(places.OWN_FACTOR_HEADING.lower()):
                return column
    return None
