"""A worksheet under construction, addressed from 1 as everywhere else, and the house style."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from xlsxwriter import Workbook

from workbook_template.book import Block, CellValue, Formula

LAST_ROW = 1_048_576
_TWO_LINES = 31  # of small text [pixels]

YELLOW, GREEN, CYAN, CREAM = "#FFFF99", "#CCFFCC", "#69FFFF", "#FFFFC0"
BRIGHT_YELLOW, GREY, DARK_GREY = "#FFFF00", "#BFBFBF", "#595959"
THIN, MEDIUM, DOUBLE = 1, 2, 6  # XlsxWriter's border styles

Style = Mapping[str, object]
"""Format properties by XlsxWriter's names. Combine them with `|`."""

FONT: dict[str, object] = {"font_name": "Arial", "font_size": 10}
TITLE: dict[str, object] = {"bold": True, "font_size": 12, "valign": "vcenter"}
NOTE: dict[str, object] = {"font_color": DARK_GREY, "valign": "vcenter"}
SMALL_TEXT: dict[str, object] = {"font_size": 8, "text_wrap": True, "valign": "vcenter"}
BOX: dict[str, object] = {"border": THIN, "valign": "vcenter"}
HEADING: dict[str, object] = BOX | {"align": "center", "text_wrap": True}
GRID: dict[str, object] = {"border": THIN, "border_color": GREY}
# Without a top edge, which would compete with the line under the cross-section above.
ROW_GRID: dict[str, object] = {
    f"{edge}{part}": value
    for edge in ("left", "right", "bottom")
    for part, value in (("", THIN), ("_color", GREY))
}


class Canvas:
    """`sheet` is XlsxWriter's own worksheet, which counts from 0."""

    def __init__(self, workbook: Workbook, name: str, tab_colour: str | None = None) -> None:
        self.workbook, self.name = workbook, name
        self.sheet: Any = workbook.add_worksheet(name)
        self._formats: dict[frozenset[tuple[str, object]], Any] = {}
        self.sheet.set_zoom(85)
        if tab_colour:
            self.sheet.set_tab_color(tab_colour)
        self.sheet.set_landscape()
        self.sheet.set_paper(9)  # A4
        self.sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.7)
        self.sheet.set_footer("&L&8&F&C&8&A&R&8pagina &P van &N")

    def format(self, style: Style) -> Any:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(dict(style))
        return self._formats[key]

    def put(self, row: int, column: int, value: CellValue, style: Style | None = None) -> None:
        place, look = (row - 1, column - 1), self.format(style or {})
        if isinstance(value, Formula):
            self.sheet.write_formula(*place, value.text, look, value.value or "")
        elif isinstance(value, str) and value:
            self.sheet.write_string(*place, value, look)
        else:
            self.sheet.write(*place, value, look)

    def span(self, block: Block, value: CellValue, style: Style) -> None:
        """One value across a block of cells."""
        if len(block.rows) * len(block.columns) > 1:
            self.sheet.merge_range(*_from_zero(block), "", self.format(style))
        self.put(block.top, block.left, value, style)

    def column(
        self, number: int, width: float, style: Style | None = None, *, hidden: bool = False
    ) -> None:
        """The format holds for the whole column, so that there is no last prepared row."""
        look = self.format(style or {})
        self.sheet.set_column(number - 1, number - 1, width, look, {"hidden": hidden})

    def row(self, number: int, height: float | None = None, *, hidden: bool = False) -> None:
        self.sheet.set_row(number - 1, height, None, {"hidden": hidden})

    def plain_row(self, number: int, height: float | None = None) -> None:
        """A row that does not show the formats of its columns."""
        self.sheet.set_row(number - 1, height, self.format(NOTE))

    def fit_rows_to_text(self) -> None:
        """Excel does so by itself. LibreOffice 7.4 does not, so give it room for two lines.

        XlsxWriter's `set_default_row` would fix the height in Excel too.
        """
        self.sheet.default_row_height = self.sheet.original_row_height = _TWO_LINES

    def note(self, row: int, column: int, text: str) -> None:
        size = {"width": 300, "height": 34 + 15 * (len(text) // 45)}
        self.sheet.write_comment(row - 1, column - 1, text, size | {"font_size": 9})

    def validate(self, block: Block, rule: Mapping[str, object]) -> None:
        if self.sheet.data_validation(*_from_zero(block), dict(rule)):
            raise ValueError(f"Excel would not accept the rule for {self.name}!{block.address}")

    def style_when(
        self, cells: Block | list[Block], formula: str, style: Style, *, last: bool = False
    ) -> None:
        """A conditional format. The formula is that of the first cell; `last` stops later rules."""
        blocks = [cells] if isinstance(cells, Block) else cells
        rule = {"type": "formula", "criteria": f"={formula}", "format": self.format(style)}
        rule |= {"stop_if_true": last, "multi_range": " ".join(block.address for block in blocks)}
        self.sheet.conditional_format(*_from_zero(blocks[0]), rule)

    def define(self, name: str, cells: str) -> None:
        sheet = f"'{self.name}'" if " " in self.name else self.name
        self.workbook.define_name(name, f"={sheet}!{cells}")

    def freeze(self, rows: range, columns: int) -> None:
        """Keep these heading rows and first columns in view, and on every printed page."""
        self.sheet.freeze_panes(rows[-1], columns)
        self.sheet.set_selection(rows[-1], 1, rows[-1], 1)
        self.sheet.repeat_rows(rows[0] - 1, rows[-1] - 1)
        self.sheet.repeat_columns(0, columns - 1)


def mode_colours(design: bool) -> tuple[str, str]:
    """The colour of headings, and that of headings which echo Algemeen."""
    return (GREEN, YELLOW) if design else (YELLOW, GREEN)


def _from_zero(block: Block) -> tuple[int, ...]:
    return tuple(edge - 1 for edge in block)
