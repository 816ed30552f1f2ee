"""What makes a remark and a rescue by residual strength stand out, without changing a value."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from workbook_template.book import Book, Look
from workbook_template.catalogue import colours
from workbook_template.writing.messages import REMARK_PREFIX

Values = Mapping[str, object]
"""The results of one row, as its cells show them."""

RESCUABLE = ("score_toplaag", "score_stroming", "score_filter", "score_uitspoel")
MARKED_BY = ("indicator", "eindscore", "waarschuwing", "score_reststerkte", *RESCUABLE)


def mark_rows(
    book: Book, sheet: str, rows: Mapping[int, Values], status: int | None, final: int | None
) -> None:
    """`status` and `final` are the places of those columns."""
    for place, look_of in ((status, _status_look), (final, _final_look)):
        if place and rows:
            book.set_looks(sheet, place, {row: look_of(values) for row, values in rows.items()})


def _status_look(values: Values) -> Look:
    status = values.get("indicator")
    if _has_remark(values) and status != 1:
        return colours.REMARK_STATUS
    return (
        colours.STATUS_LOOKS.get(status, colours.PLAIN)
        if isinstance(status, float)
        else colours.PLAIN
    )


def _final_look(values: Values) -> Look:
    """The number format adds a word, for who cannot tell the colours apart or prints in black."""
    look, suffix = colours.SCORE_LOOKS.get(str(values.get("eindscore")), colours.PLAIN), ""
    passes = _passes(values, "eindscore")
    if (
        passes
        and values.get("score_reststerkte")
        and not all(_passes(values, k) for k in RESCUABLE)
    ):
        look, suffix = replace(look, fill=colours.RESCUE_COLOUR), " (reststerkte)"
    if _has_remark(values):
        look, suffix = replace(look, fill=colours.REMARK_COLOUR) if passes else look, f"{suffix} !"
    return replace(look, number_format=f'@"{suffix}"' if suffix else "General")


def _passes(values: Values, key: str) -> bool:
    return colours.SCORE_LOOKS.get(str(values.get(key))) == colours.SCORE_LOOKS["goed"]


def _has_remark(values: Values) -> bool:
    return REMARK_PREFIX in str(values.get("waarschuwing") or "")
