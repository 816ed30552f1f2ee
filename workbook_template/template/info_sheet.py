"""Info: the codes from the engine's own tables, the defaults that users may change, and help."""

from __future__ import annotations

from collections.abc import Mapping

from steentoets_core.model import materials as tables
from steentoets_core.model.editions import EDITION_17, EDITION_2015, EDITIONS
from steentoets_core.model.materials import Material, base_code, materials
from workbook_template.book import Block, CellValue, column_letter
from workbook_template.catalogue.colours import PLAIN, SCORE_LOOKS, STATUS_LOOKS
from workbook_template.catalogue.settings import (
    INFO_CODE_COLUMN,
    INFO_DENSITY_COLUMN,
    INFO_LABEL_COLUMN,
    INFO_OPENING_COLUMN,
    INFO_POROSITY_COLUMN,
    OWN_FACTOR_HEADING,
    WIDEST_JOINT,
)
from workbook_template.template import info_texts as texts
from workbook_template.template.canvas import CREAM, GRID, HEADING, TITLE, YELLOW, Canvas
from workbook_template.template.validations import TOP_LAYER_LIST, help_rule, number_rule

FIRST_TYPE_ROW, OWN_FACTOR_COLUMN = 24, 10
NO_OPENING = "n.v.t."

_TEXT_COLUMN, _LAST_COLUMN, _LIST_COLUMN = INFO_LABEL_COLUMN + 1, 11, 13
_CONTENTS_ROW = 8
_TYPE_HEADINGS = {
    "Code": 18,
    "Omschrijving": 64,
    "Soortelijke massa [kg/m3]": 12,
    "Karakteristieke opening [mm]": 15,
    "Golventabel vanaf 17": 12,
    "Stabiliteitsfactor in 2015": 16,
    "Stabiliteitsfactor vanaf 17": 16,
    OWN_FACTOR_HEADING: 16,
    "Opmerking": 26,
}
_LINE_LENGTH = 200  # of a paragraph across the whole table [characters]
_HEADING = HEADING | {"bg_color": YELLOW}
_FIXED = GRID | {"bg_color": CREAM}
_CENTRED = {"align": "center"}


def listed_materials() -> list[Material]:
    """The types of all editions, so that the sheet holds when the edition is changed."""
    merged = {code: stone for edition in EDITIONS for code, stone in materials(edition).items()}
    return [merged[code] for code in sorted(merged)]


class _Page:
    """Writes sections from top to bottom, each with a link in the table of contents."""

    def __init__(self, canvas: Canvas, row: int) -> None:
        self.canvas, self.row = canvas, row
        self._link_row = _CONTENTS_ROW

    def section(self, title: str) -> None:
        self.row += 1
        self.canvas.row(self.row, 22)
        self.canvas.put(self.row, INFO_LABEL_COLUMN, title, TITLE)
        link = self.canvas.format({"font_color": "#0000FF", "underline": 1})
        target = f"internal:{self.canvas.name}!C{self.row}"
        self.canvas.sheet.write_url(self._link_row - 1, INFO_LABEL_COLUMN - 1, target, link, title)
        self._link_row += 1
        self.row += 1

    def paragraphs(self, paragraphs: tuple[str, ...]) -> None:
        for text in paragraphs:
            self.canvas.row(self.row, 3 + 13 * (1 + len(text) // _LINE_LENGTH))
            block = Block(self.row, INFO_LABEL_COLUMN, self.row, _LAST_COLUMN)
            self.canvas.span(block, text, {"text_wrap": True, "valign": "vcenter"})
            self.row += 1

    def headings(self, *headings: str) -> None:
        for column, heading in enumerate(headings, INFO_LABEL_COLUMN):
            self.canvas.put(self.row, column, heading, _HEADING)
        self.row += 1

    def code(self, code: CellValue, meaning: str, colours: Mapping[str, object] = _FIXED) -> None:
        self.canvas.put(self.row, INFO_LABEL_COLUMN, code, GRID | _CENTRED | dict(colours))
        self.canvas.put(self.row, _TEXT_COLUMN, meaning, _FIXED | {"text_wrap": True})
        self.row += 1

    def codes(self, title: str, meanings: Mapping[str, str]) -> None:
        self.section(title)
        self.headings("Code", "Omschrijving")
        for code, meaning in meanings.items():
            self.code(code, meaning)


def draw_info(canvas: Canvas) -> None:
    canvas.sheet.hide_gridlines(2)
    canvas.column(INFO_CODE_COLUMN, 8, hidden=True)
    canvas.column(INFO_CODE_COLUMN + 1, 2)
    canvas.column(_LIST_COLUMN, 8, hidden=True)
    for column, width in enumerate(_TYPE_HEADINGS.values(), INFO_LABEL_COLUMN):
        canvas.column(column, width)
    canvas.row(1, 22)
    canvas.put(1, INFO_LABEL_COLUMN, "Codes en toelichting", TITLE)
    _Page(canvas, 2).paragraphs(texts.INTRODUCTION)
    canvas.put(_CONTENTS_ROW - 1, INFO_LABEL_COLUMN, "Ga naar", {"bold": True})

    page = _Page(canvas, FIRST_TYPE_ROW - 3 - len(texts.TOP_LAYER_NOTES))
    _draw_top_layers(page)
    _draw_underlayers(page)
    page.codes("Dijkopbouw", tables.DIKE_BODIES)
    page.codes("Kwaliteit van de klei", tables.CLAY_QUALITIES)
    page.codes("Bovenste overgangsconstructie", tables.TRANSITIONS)
    _draw_colours(page)
    for title, paragraphs in texts.EXPLANATIONS.items():
        page.section(title)
        page.paragraphs(paragraphs)
    _draw_code_list(canvas)
    canvas.sheet.print_area(0, 0, page.row - 1, _LAST_COLUMN - 1)
    canvas.sheet.set_portrait()
    canvas.sheet.fit_to_pages(1, 0)


def _draw_top_layers(page: _Page) -> None:
    canvas = page.canvas
    page.section("Type toplaag")
    page.paragraphs(texts.TOP_LAYER_NOTES)
    canvas.row(page.row, 42)
    page.headings(*_TYPE_HEADINGS)
    for stone in listed_materials():
        _draw_material(canvas, page.row, stone)
        page.code(stone.code / 100, stone.description)
    first, last = FIRST_TYPE_ROW, page.row - 1
    for name, column in (
        ("toplaagtype_info", INFO_CODE_COLUMN),
        ("rho_info", INFO_DENSITY_COLUMN),
        ("opening_info", INFO_OPENING_COLUMN),
    ):
        canvas.define(name, f"${column_letter(column)}${first}:${column_letter(column)}${last}")
    rules = {
        INFO_DENSITY_COLUMN: number_rule(1000)
        | help_rule("soortelijke massa", "Geldt voor regels van dit type zonder eigen waarde."),
        INFO_OPENING_COLUMN: {"validate": "any"}
        | help_rule("karakteristieke opening", "Een getal in mm, of s voor de breedste spleet."),
        OWN_FACTOR_COLUMN: number_rule(0.01)
        | help_rule(
            OWN_FACTOR_HEADING, "Vervangt de factor van de editie. Leeg: geen eigen factor."
        ),
    }
    for column, rule in rules.items():
        canvas.validate(Block(first, column, last, column), rule)


def _draw_material(canvas: Canvas, row: int, stone: Material) -> None:
    old, new = (materials(edition).get(stone.code) for edition in (EDITION_2015, EDITION_17))
    is_stone = stone.calculable and stone.density > 0
    opening = WIDEST_JOINT if stone.opening_mm is None else stone.opening_mm or NO_OPENING
    cells: tuple[tuple[CellValue, bool], ...] = (  # the value, and whether users may change it
        (stone.density if is_stone else None, is_stone),
        (opening if is_stone else None, is_stone),
        (stone.wave_table if stone.calculable else None, False),
        (old.stability_factor if old and is_stone else None, False),
        (new.stability_factor if new and is_stone else None, False),
        (None, is_stone),
    )
    canvas.put(row, INFO_CODE_COLUMN, stone.code / 100)
    for column, (value, editable) in enumerate(cells, INFO_DENSITY_COLUMN):
        digits = {"num_format": "0.00"} if column > INFO_OPENING_COLUMN + 1 else {}
        canvas.put(row, column, value, (GRID if editable else _FIXED) | _CENTRED | digits)
    canvas.put(row, _LAST_COLUMN, _availability(stone), _FIXED)


def _availability(stone: Material) -> str:
    having = [edition for edition in EDITIONS if stone.code in materials(edition)]
    if not stone.calculable:
        return "wordt niet berekend"
    if having[-1] is not EDITIONS[-1]:
        return f"alleen in editie {' en '.join(edition.short_name for edition in having)}"
    return "" if having[0] is EDITIONS[0] else f"vanaf editie {having[0].short_name}"


def _draw_underlayers(page: _Page) -> None:
    page.section("Onderlagen")
    page.paragraphs(("Geef de lagen van boven naar beneden, met spaties ertussen: st ge kl.",))
    page.headings("Code", "Omschrijving", "Porositeit [-]")
    for code, meaning in tables.UNDERLAYERS.items():
        porosity, row = tables.POROSITIES.get(code), page.row
        page.canvas.put(
            row, INFO_POROSITY_COLUMN, porosity, (GRID if porosity else _FIXED) | _CENTRED
        )
        if porosity:
            text = "Geldt voor filterlagen van dit materiaal zonder eigen waarde."
            cell = Block(row, INFO_POROSITY_COLUMN, row, INFO_POROSITY_COLUMN)
            page.canvas.validate(cell, number_rule(0) | help_rule("porositeit", text))
        page.code(code, meaning)


def _draw_colours(page: _Page) -> None:
    page.section("Scores en kleuren")
    page.headings("Score", "Betekenis")
    for score, meaning in texts.SCORES.items():
        look = SCORE_LOOKS.get(score, PLAIN)
        page.code(
            score, meaning, {"bg_color": f"#{look.fill}", "font_color": f"#{look.text_colour}"}
        )
    page.headings("Kolom A", "Betekenis")
    for status, meaning in texts.STATUSES.items():
        page.code(None, meaning, {"bg_color": f"#{STATUS_LOOKS[status].fill}"})


def _draw_code_list(canvas: Canvas) -> None:
    """The drop-down of the top layer also offers PBA overlays and reused columns."""
    listed = {stone.code for stone in listed_materials()}
    codes = [code for code in range(max(listed) + 1) if base_code(code) in listed]
    for row, code in enumerate(codes, 1):
        canvas.put(row, _LIST_COLUMN, code / 100)
    letter = column_letter(_LIST_COLUMN)
    canvas.define(TOP_LAYER_LIST, f"${letter}$1:${letter}${len(codes)}")
