"""One cell as people really fill it in. What can mean only one thing is read, the rest refused."""

from __future__ import annotations

import re
from datetime import datetime

from steentoets_core.model.messages import Message, Severity
from workbook_template.book import CellError, CellValue, Formula, Grid, cell_address
from workbook_template.catalogue.entries import Kind

CELL_MESSAGE = "unreadable_cell"
"""The code of a message whose text already names its cell."""

SLIP = "likely_slip"
"""The code of a remark on a cell of the row itself."""

NO_WORDS = frozenset({"nee", "neen", "n", "no", "false", "onwaar"})

_TOO_LARGE = 1e29
_INVISIBLE = re.compile("[\u200b-\u200f\ufeff]")
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,])\d{3}(?:\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
_RATIO = re.compile(r"([^:/]+?) ?(?::|/|op) ?([^:/]+)")
_DUTCH_ERRORS = {"#N/A": "#N/B", "#VALUE!": "#WAARDE!", "#DIV/0!": "#DEEL/0!", "#REF!": "#VERW!"}
_DUTCH_ERRORS |= {"#NAME?": "#NAAM?", "#NUM!": "#GETAL!", "#NULL!": "#LEEG!"}


class UnreadableCell(Exception):  # noqa: N818
    """Its text says in Dutch what stands in the cell and what to do. The caller knows where."""

    def at(self, sheet: str, row: int, column: int) -> str:
        return f"{sheet}!{cell_address(row, column)}: {self}"

    def message(
        self, sheet: str, row: int, column: int, field: str, severity: Severity = Severity.ERROR
    ) -> Message:
        return Message(severity, self.at(sheet, row, column), field, CELL_MESSAGE)


def remark_at(sheet: str, row: int, column: int, text: str) -> Message:
    """For a cell on another sheet than the rows that it concerns."""
    return UnreadableCell(text).message(sheet, row, column, "", Severity.REMARK)


def cell(grid: Grid, row: int, column: int) -> CellValue:
    """The value there, or None outside the grid."""
    return grid[row - 1][column - 1] if row <= len(grid) and column <= len(grid[0]) else None


def is_blank(value: CellValue) -> bool:
    return value is None or (isinstance(value, str) and not tidy(value))


def tidy(text: str) -> str:
    """Without the outer, repeated and invisible spaces that pasting brings along."""
    return " ".join(_INVISIBLE.sub("", text).split())


def as_text(value: CellValue) -> str:
    """Any value as the user would read it.

    >>> as_text(42.0), as_text(None), as_text(CellError("#N/A"))
    ('42', '', '#N/B')
    """
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "WAAR" if value else "ONWAAR"
    if isinstance(value, CellError):
        return _DUTCH_ERRORS.get(value.code, value.code)
    if isinstance(value, Formula):
        return f"={value.text}"
    if isinstance(value, datetime):
        return f"{value:%H:%M}" if value.year < 1900 else f"{value:%d-%m-%Y}"
    return f"{value:.15g}"


def quoted(value: CellValue) -> str:
    text = tidy(as_text(value))
    return f"'{text}'" if len(text) <= 40 else f"'{text[:37]}...'"


def refuse_unusable(value: CellValue) -> None:
    """Raise for the values that are wrong in any column."""
    if isinstance(value, CellError):
        raise UnreadableCell(
            f"Hier staat de foutwaarde {as_text(value)}. Herstel de formule of vul een waarde in."
        )
    if isinstance(value, Formula):
        raise UnreadableCell(
            f"De formule {quoted(value)} heeft geen opgeslagen uitkomst. Open de werkmap in Excel, "
            "laat haar herberekenen en sla haar op."
        )
    if isinstance(value, datetime):
        raise UnreadableCell(
            f"Excel heeft de invoer veranderd in een datum of tijd ({as_text(value)}). Zet de "
            "celopmaak op Standaard en typ de waarde opnieuw, zo nodig met een apostrof ervoor."
        )


def read_number(value: CellValue, kind: Kind = Kind.NUMBER, unit: str = "") -> float | None:
    """The number in a cell, or None if it is blank.

    >>> read_number(" 0,35 "), read_number("1:4", Kind.SLOPE), read_number("12%", Kind.PERCENT)
    (0.35, 0.25, 12.0)
    """
    if type(value) is float and abs(value) < _TOO_LARGE and kind is not Kind.WHOLE:
        return value  # as in nearly every cell
    if is_blank(value):
        return None
    if kind is Kind.SLOPE:
        value = ratio_behind_time(value) or value
    refuse_unusable(value)
    number = _parse(tidy(value), kind, unit) if isinstance(value, str) else value
    if isinstance(number, bool) or not isinstance(number, float | int):
        example = "een helling in, zoals 0,25 of 1:4" if kind is Kind.SLOPE else "een getal in"
        in_unit = f" (in {unit}, zonder de eenheid)" if unit not in ("", "-") else ""
        raise UnreadableCell(f"{quoted(value)} is geen getal. Vul {example}{in_unit}.")
    if not abs(number) < _TOO_LARGE:
        raise UnreadableCell(
            f"{quoted(value)} is te groot; 1E+30 betekent 'geen waarde'. Maak de cel leeg of vul "
            "een gewoon getal in."
        )
    if kind is Kind.WHOLE and number != int(number):
        raise UnreadableCell(f"{quoted(value)} is geen geheel getal. Vul een geheel getal in.")
    return float(number)


def read_name(value: CellValue) -> float | str | None:
    """A number if it can be one, so that 12 and '12' name the same cross-section.

    >>> read_name("12,5"), read_name(" DP  12a ")
    (12.5, 'DP 12a')
    """
    try:
        return read_number(value)
    except UnreadableCell:
        if isinstance(value, str):
            return tidy(value)
        raise


def name_key(name: CellValue) -> CellValue:
    """Names that differ only in capitals are the same, as they are to Excel's formulas."""
    return name.casefold() if isinstance(name, str) else name


def ratio_behind_time(value: CellValue) -> str | None:
    """What was typed, if Excel took a slope for a time: 1:3 as hours and 1:3,5 as minutes.

    >>> ratio_behind_time(datetime(1899, 12, 30, 0, 1, 3, 500_000))
    '1:3,5'
    """
    if not isinstance(value, datetime) or value.year >= 1900:
        return None
    seconds = round(value.second + value.microsecond / 1e6, 3)
    if value.hour == 1 and value.minute and not seconds:
        return f"1:{value.minute}"
    if value.hour == 0 and value.minute == 1 and seconds:
        return f"1:{seconds:g}".replace(".", ",")
    return None


def read_word(value: CellValue, choices: tuple[str, ...]) -> str:
    """The text in a cell that takes letter codes, or "" if it is blank."""
    refuse_unusable(value)
    if value is None or isinstance(value, str):
        return tidy(value or "")
    examples = ", ".join(choices[:4])
    raise UnreadableCell(f"{quoted(value)} kan hier niet: vul tekst in, zoals {examples}.")


def _parse(text: str, kind: Kind, unit: str) -> float | None:
    text = text.removeprefix("'").replace("−", "-").replace("–", "-")
    text = re.sub(r"(?<=^[+-]) | (?=[.,])|(?<=[.,]) ", "", text)
    if kind is Kind.PERCENT:
        text = text.removesuffix("%").rstrip()
    if kind is Kind.SLOPE and (ratio := _RATIO.fullmatch(text)):
        rise, run = (_parse(part, Kind.NUMBER, "") for part in ratio.groups())
        return rise / run if rise is not None and run else None
    grouped = _GROUPED.fullmatch(text)
    is_decimal = bool(_DECIMAL.fullmatch(text))
    # 2.300 could be either. No density is 2.3, and of the other inputs only these reach 1000.
    if grouped and is_decimal and unit in ("MPa", "golven"):
        raise UnreadableCell(
            f"'{text}' kan duizendtallen of decimalen betekenen. Typ het opnieuw als getal."
        )
    if grouped and (unit == "kg/m3" or not is_decimal):
        return float(text.replace(grouped[1], "").replace(",", "."))
    return float(text.replace(",", ".")) if is_decimal else None
