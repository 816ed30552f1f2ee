"""A probability as people type it."""

from __future__ import annotations

import math
import re
from datetime import datetime

from steentoets_core.model.probability import LIMITS
from workbook_template.book import CellValue, Look
from workbook_template.reading.cells import UnreadableCell, quoted, read_number, tidy

AS_TEXT = Look(number_format="@")  # or Excel takes 1/30 for a date

_ONE_IN = re.compile(r"1 ?(?:/|:|op) ?(.+)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([ .,])\d{3}(\1\d{3})*")
_PER_YEAR = re.compile(r" ?(per jaar|/ ?jaar|/ ?jr|jaar)$")


def read_probability(value: CellValue, key: str = "exceedance") -> float | None:
    """Within the limits of `key`. Above 1 it is refused, since that may be a return period.

    >>> read_probability("1/3.000") == read_probability("1 op 3000 per jaar") == 1 / 3000
    True
    """
    if isinstance(value, datetime):
        raise UnreadableCell(
            "Excel heeft de invoer veranderd in een datum of tijd. Typ de kans opnieuw met een "
            "apostrof ervoor, zoals '1/30."
        )
    text = _PER_YEAR.sub("", tidy(value).lstrip("'=")) if isinstance(value, str) else None
    try:
        if text and (one_in := _ONE_IN.fullmatch(text)):
            grouped = _THOUSANDS.fullmatch(years := one_in[1])
            period = read_number(years.replace(grouped[1], "") if grouped else years)
            number = 1 / period if period else math.inf
        elif (read := read_number(text or value)) is None:
            return None
        else:
            number = read
    except UnreadableCell:
        if text is None:
            raise
        raise UnreadableCell(f"{quoted(value)} is geen kans. Vul bijvoorbeeld 1/3000 in.") from None
    if objection := LIMITS[key].objection(number):
        hint = " Een terugkeertijd van 3000 jaar vult u in als 1/3000." if number > 1 else ""
        raise UnreadableCell(objection + hint)
    return number


def return_period(probability: float) -> float:
    """Rounded, so that =1/30 and the text 1/30 are one and the same."""
    return float(f"{1 / probability:.10g}")
