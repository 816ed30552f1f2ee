"""A workbook's contents as typed objects and as DataFrames, for use in a notebook."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable
from workbook_template.book import Book, CellValue
from workbook_template.catalogue.entries import Role
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, NO_VALUE
from workbook_template.reading.settings import read_settings
from workbook_template.reading.sheet import SheetInput, filled_modes, read_sheet, why_skipped

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, slots=True, kw_only=True)
class Sheet:
    """TOETSING or ONTWERP, with its waves. `rows` holds the sheet rows of each of `sections`."""

    design: bool
    sections: list[CrossSection] = field(repr=False)
    rows: list[range] = field(repr=False)
    waves: WaveTable = field(repr=False)
    notes: tuple[str, ...]
    _input: SheetInput = field(repr=False, compare=False)

    def segments_frame(self) -> pd.DataFrame:
        """The input for `calculate_frame`, indexed by sheet row."""
        from steentoets_core.tables import sections_to_frame

        return sections_to_frame(self.sections).set_axis(self._index())

    def waves_frame(self) -> pd.DataFrame:
        """A row per stretch and water level."""
        from steentoets_core.tables import waves_to_frame

        return waves_to_frame(self.waves)

    def stored_frame(self) -> pd.DataFrame:
        """The results that stand in the file, named as in `Result.values`. They may be stale."""
        import pandas as pd

        index = self._index()
        records = [
            {name: _without_sentinel(value) for name, value in self._input.stored(row).items()}
            for row in index
        ]
        names = [column.field for column in self._input.mode.columns if column.role != Role.INPUT]
        return pd.DataFrame(records, index=index, columns=names)

    def _index(self) -> pd.Index[int]:
        import pandas as pd

        return pd.Index([row for rows in self.rows for row in rows], name="row")


@dataclass(frozen=True, slots=True)
class Workbook:
    """`toetsing` or `ontwerp` is None if that sheet is missing, hidden or empty."""

    settings: Settings
    toetsing: Sheet | None
    ontwerp: Sheet | None


def read_contents(book: Book, edition: str | None = None) -> Workbook:
    modes = [mode for mode in filled_modes(book, edition) if not mode.is_copy]
    each = [read_settings(book, edition, mode) for mode in modes] or [read_settings(book, edition)]
    settings = each[-1]  # a design's hold the design factors too, so they serve both sheets
    if each[0].edition != settings.edition:
        raise SteentoetsError(
            f"TOETSING!A4 noemt editie {each[0].edition} en ONTWERP!A4 editie {settings.edition}. "
            "Kies er een met het argument edition."
        )
    sheets = {mode.usual: _public(read_sheet(book, mode, settings)) for mode in modes}
    return Workbook(settings, sheets.get(ASSESSMENT), sheets.get(DESIGN))


def _public(sheet: SheetInput) -> Sheet:
    skipped = (f"{sheet.layout.sheet} rij {row}: {why_skipped(row)}" for row in sheet.skipped_rows)
    return Sheet(
        design=sheet.mode.design,
        sections=sheet.sections,
        rows=sheet.rows,
        waves=sheet.waves,
        notes=(*sheet.notes, *skipped),
        _input=sheet,
    )


def _without_sentinel(value: CellValue) -> CellValue:
    is_missing = value is None or (isinstance(value, float) and abs(value) >= NO_VALUE)
    return math.nan if is_missing else value
