"""The twelve sheets, put together."""

from __future__ import annotations

from collections.abc import Mapping
from io import BytesIO

from xlsxwriter import Workbook

from steentoets_core.model.editions import find_edition
from workbook_template.catalogue.layout_2014 import IMPORT_SHEET
from workbook_template.catalogue.settings import (
    EDITION_SETTING,
    INFO_SHEET,
    SETTINGS,
    SETTINGS_SHEET,
)
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, MODES, Mode, banner
from workbook_template.derived import refresh
from workbook_template.derived.profile_formulas import warning_formula
from workbook_template.derived.profile_layout import PROFILE_SHEET, WARNING
from workbook_template.files.file_book import FileBook
from workbook_template.template.canvas import FONT, Canvas, mode_colours
from workbook_template.template.headings import Choices
from workbook_template.template.info_sheet import draw_info
from workbook_template.template.log_sheets import draw_log
from workbook_template.template.profile_sheet import draw_profile_sheet
from workbook_template.template.segment_sheets import (
    draw_import_sheet,
    draw_overview,
    draw_segment_sheet,
)
from workbook_template.template.settings_sheet import draw_settings
from workbook_template.template.wave_sheets import draw_wave_sheet

# The original leaves the log off because it is slow there.
_STARTING_CHOICES = {
    name: setting.default for name, setting in SETTINGS.items() if isinstance(setting.default, str)
} | {"logging_i": "ja"}


def new_book(edition: str = "2015", choices: Mapping[str, str] | None = None) -> FileBook:
    """An empty template. `choices` replaces starting values of the drop-downs on Algemeen."""
    chosen = find_edition(edition)
    starting = {**_STARTING_CHOICES, **(choices or {}), EDITION_SETTING.name: chosen.short_name}
    book = FileBook(_draw_sheets(banner(chosen.number), starting))
    book.write(PROFILE_SHEET, *WARNING, [[warning_formula()]])  # XlsxWriter cannot store its ""
    if failures := refresh(book, []):
        raise RuntimeError(*(note.text for note in failures))
    return book


def _draw_sheets(title: str, choices: Choices) -> bytes:
    file = BytesIO()
    with Workbook(file, {"in_memory": True, "default_format_properties": FONT}) as workbook:
        workbook.set_properties({"title": "Steentoets"})
        workbook.set_size(2400, 1400)
        workbook.set_tab_ratio(85)
        _draw_mode(workbook, ASSESSMENT, title, choices)
        draw_profile_sheet(Canvas(workbook, PROFILE_SHEET))
        draw_settings(Canvas(workbook, SETTINGS_SHEET), choices)
        draw_info(Canvas(workbook, INFO_SHEET))
        _draw_mode(workbook, DESIGN, title, choices)
        draw_import_sheet(Canvas(workbook, IMPORT_SHEET), choices)
        for mode in MODES:
            draw_log(Canvas(workbook, mode.log_sheet), mode, title)
    return file.getvalue()


def _draw_mode(workbook: Workbook, mode: Mode, title: str, choices: Choices) -> None:
    colour = mode_colours(mode.design)[0]
    draw_segment_sheet(Canvas(workbook, mode.sheet, colour), mode, title, choices)
    draw_wave_sheet(Canvas(workbook, mode.wave_sheet, colour), mode, choices)
    draw_overview(Canvas(workbook, mode.overview_sheet, colour), mode, title, choices)
