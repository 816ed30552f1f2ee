"""Where the columns of a sheet really are, by the names in its row 2."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, Book, CellValue, column_letter, find_sheet
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.sheets import CHECK_NAMES, NAME_ROW, Mode
from workbook_template.reading.cells import as_text

_SEARCHED_COLUMNS = 2000


@dataclass(frozen=True, slots=True)
class Layout:
    sheet: str  # as the book spells it
    places: Mapping[str, int]  # by the catalogue's name
    own_columns: tuple[int, ...]  # inserted by the user, or named by the user after the last one
    checks: Mapping[str, int]  # by the names of CHECK_NAMES; only the template has them

    def place(self, column: Column) -> int | None:
        """The number of this column, or None if the sheet lacks it."""
        return self.places.get(column.name)

    def require(self, columns: Iterable[Column]) -> None:
        missing = [column.name for column in columns if column.name not in self.places]
        if missing:
            raise SteentoetsError(
                f"In rij {NAME_ROW} van werkblad {self.sheet} ontbreekt de kolomnaam "
                f"{', '.join(missing)}. Steentoets vindt zijn kolommen aan de namen in die "
                "(verborgen) rij. Verwijder rijen die erboven zijn ingevoegd, of neem de namen "
                "over uit een nieuwe werkmap."
            )


def require_sheet(book: Book, name: str) -> str:
    sheet = find_sheet(book, name)
    if sheet is None:
        raise SteentoetsError(f"Werkblad {name} ontbreekt. Is het hernoemd of verwijderd?")
    return sheet


def read_layout(book: Book, mode: Mode) -> Layout:
    return layout_of(book, require_sheet(book, mode.sheet), mode.columns)


def read_wave_layout(book: Book, mode: Mode) -> Layout:
    return layout_of(book, require_wave_sheet(book, mode), mode.wave_columns)


def require_wave_sheet(book: Book, mode: Mode) -> str:
    if not mode.wave_sheet:
        raise SteentoetsError(
            f"Het is niet duidelijk welk golvenblad bij werkblad {mode.sheet} hoort. Houd één blad "
            f"met golven over, of geef beide dezelfde toevoeging, zoals '{mode.usual.sheet} 2050' "
            f"en '{mode.usual.wave_sheet} 2050'."
        )
    return require_sheet(book, mode.wave_sheet)


def layout_of(book: Book, sheet: str, columns: Sequence[Column]) -> Layout:
    names = book.read(sheet, Block(NAME_ROW, 1, NAME_ROW, _SEARCHED_COLUMNS))[0]
    return find_layout(sheet, names, columns)


def find_layout(sheet: str, names: Sequence[CellValue], columns: Sequence[Column]) -> Layout:
    """The layout of a sheet that has `names` in its row 2."""
    known = {column.name.lower(): column.name for column in columns if column.name}
    places: dict[str, int] = {}
    checks: dict[str, int] = {}
    last = 0
    for number, value in enumerate(names, 1):
        text = as_text(value).strip().lower()
        last = number if text else last
        if text in CHECK_NAMES:
            checks[text] = number
        if text in known and places.setdefault(known[text], number) != number:
            raise SteentoetsError(
                f"{sheet}!{column_letter(number)}{NAME_ROW}: de kolomnaam {known[text]} staat ook "
                f"in kolom {column_letter(places[known[text]])}. Maak rij {NAME_ROW} zichtbaar en "
                "wis de naam boven de kopie."
            )
    _place_nameless(places, columns)
    taken = {*places.values(), *checks.values()}
    return Layout(sheet, places, tuple(n for n in range(1, last + 1) if n not in taken), checks)


def _place_nameless(places: dict[str, int], columns: Sequence[Column]) -> None:
    """TOELICHTING has no name, and is known only by its left neighbour."""
    for index, column in enumerate(columns):
        neighbour = None if column.name else places.get(columns[index - 1].name)
        if neighbour and neighbour + 1 not in places.values():
            places[column.name] = neighbour + 1
