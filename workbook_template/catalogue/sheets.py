"""The sheets of an assessment and of a design, and the rows that both lay out alike."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from steentoets_core.model.editions import find_edition
from workbook_template.book import column_number
from workbook_template.catalogue.columns import LEVEL_COUNT, segment_columns, wave_columns
from workbook_template.catalogue.entries import Column

ALIAS_ROW, NAME_ROW, PATTERN_ROW, BANNER_ROW, FIRST_DATA_ROW = 1, 2, 3, 4, 8
LEVEL_NAME_ROW, LEVEL_ROW, FIRST_WAVE_ROW = 1, 9, 11
LEVEL_HELP = (
    "De waterstand van deze drie kolommen in alle tabellen, oplopend van links naar rechts."
)
OVERVIEW_SWITCH_COLUMN = 3  # on Algemeen; it stands for column A

GRASS_SHEET = "Gras"
PROBABILITY_SHEETS = ("Faalkans", "Faalkans per rij")  # the results of that command
OTHER_SHEETS = (
    *("Algemeen", "Info", "Dwarsprofiel", "Invoer van Steentoets2014"),
    *("Invoer van Steentoets 4.0", "Bermf2405"),  # the original's own; nobody types in them
)

NO_VALUE = 1e30
"""What a cell holds for a quantity that could not be calculated."""

CHECKSUM_NAME = "controle_getal"
CHECK_NAMES = (
    "controle_boven",
    "controle_regels",
    CHECKSUM_NAME,
    "controle_tekst",
    "controle_rest",
)
"""In row 2 of the template's hidden columns that record the input that gave the results."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Mode:
    """Toetsing or ontwerp: the sheets that belong together, with their columns.

    A sheet that the user renamed or copied has a `variant` of its own.
    """

    design: bool
    label: str
    sheet: str
    wave_sheet: str
    overview_sheet: str
    log_sheet: str
    columns: tuple[Column, ...]
    wave_columns: tuple[Column, ...]
    level_names: tuple[str, ...]  # each above the period column of table 1
    overview_switch_row: int  # on Algemeen
    overview_columns: tuple[int, ...]  # the usual choice

    @property
    def usual(self) -> Mode:
        return DESIGN if self.design else ASSESSMENT

    @property
    def sheets(self) -> tuple[str, ...]:
        return tuple(
            filter(None, (self.sheet, self.wave_sheet, self.overview_sheet, self.log_sheet))
        )

    @property
    def is_copy(self) -> bool:
        """A copy has no overview, log or figure."""
        return not self.overview_sheet

    @property
    def check_columns(self) -> range:
        """Those of CHECK_NAMES, in the template. Newer inputs lie beyond, so that none moves."""
        first = self.input("wave_table").number + 1
        return range(first, first + len(CHECK_NAMES))

    def input(self, field: str) -> Column:
        """The input column of a field of `Segment` or `CrossSection`."""
        return next(c for c in self.columns if c.field == field and c.role == "input")

    def output(self, key: str) -> Column:
        """The column of a key of `Result.values`, or of indicator, fout or waarschuwing."""
        return next(c for c in self.columns if c.field == key and c.role != "input")


def _numbers(letters: str) -> tuple[int, ...]:
    return tuple(map(column_number, letters.split()))


ASSESSMENT = Mode(
    design=False,
    label="toetsing",
    sheet="TOETSING",
    wave_sheet="Toetsgolven",
    overview_sheet="Overzicht toetsresultaten",
    log_sheet="Rekenproces Toetsing",
    columns=segment_columns(design=False),
    wave_columns=wave_columns(design=False),
    level_names=tuple(f"h_golven{level + 1}_tgi" for level in range(LEVEL_COUNT)),
    overview_switch_row=43,
    overview_columns=_numbers("A B C D E F Q R S U V BY BZ CA CJ CN CP CU DA DB"),
)
DESIGN = Mode(
    design=True,
    label="ontwerp",
    sheet="ONTWERP",
    wave_sheet="Ontwerpgolven",
    overview_sheet="Overzicht ontwerpresultaten",
    log_sheet="Rekenproces Ontwerp",
    columns=segment_columns(design=True),
    wave_columns=wave_columns(design=True),
    level_names=tuple(f"h_golven{level + 1}_ogi" for level in range(LEVEL_COUNT)),
    overview_switch_row=50,
    overview_columns=_numbers("A B C D E F O P Q S T BU BV BW CD CH CJ CM CN"),
)
MODES = (ASSESSMENT, DESIGN)


@cache
def variant(mode: Mode, sheet: str, wave_sheet: str, *, is_copy: bool) -> Mode:
    """`wave_sheet` is empty if it is unclear which belongs to `sheet`."""
    derived = ("", "") if is_copy else (mode.overview_sheet, mode.log_sheet)
    return replace(
        mode, sheet=sheet, wave_sheet=wave_sheet, overview_sheet=derived[0], log_sheet=derived[1]
    )


def banner(edition_number: str) -> str:
    """The text of A4, which names the edition as the original does."""
    edition = find_edition(edition_number).full_label
    return f"STEENTOETS versie {edition}, berekend met Steentoets in Python"
