"""Errors, warnings and the audit's remarks, as the pages show them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Result
from steentoets_core.model.settings import Settings
from workbook_template.book import Book
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import (
    REMARK_PREFIX,
    column_of,
    located,
    message_texts,
    row_list,
)

OWN_FACTOR = "own_stability_factor"  # the code of the warning that says so
FAILING_LEVEL = ("missed_level", "failed_in_search")  # a top layer passes, but not at every level
_ABOUT_THE_MINIMUM = ("minimum_fails", "no_thickness_passes", "thicker_fails")


def uses_own_factor(result: Result) -> bool:
    return any(message.code == OWN_FACTOR for message in result.messages)


def doubts(trial: Result, design: bool) -> list[str]:
    """The remarks on a trial calculation, whose minimum thickness is shown nowhere."""
    mode, texts = DESIGN if design else ASSESSMENT, []
    for remark in trial.remarks:
        if remark.code not in _ABOUT_THE_MINIMUM:
            column = column_of(mode, remark)
            texts.append(REMARK_PREFIX + (f"{column.title}: " if column else "") + remark.text)
    return texts


def alerts(sheet: SheetInput, row: int, result: Result) -> Iterator[str]:
    """What nobody who reads this row's score may miss."""
    if result.errors:
        yield f"Fout: {message_texts(sheet, row, result)[0]}"
    yield from (REMARK_PREFIX + located(sheet, row, remark) for remark in result.remarks)
    yield from (message.text for message in result.warnings if message.code == OWN_FACTOR)


def page_notes(book: Book, sheet: SheetInput, settings: Settings) -> list[str]:
    """What holds for a whole page about this sheet."""
    name = sheet.layout.sheet
    hidden = f"Werkblad {name} is verborgen: een berekening slaat het over, deze pagina niet."
    caveat = find_edition(settings.edition).caveat
    return [*filter(None, ["" if book.is_visible(name) else hidden, caveat]), *sheet.notes]


def by_text(messages: Iterable[tuple[int, Message]]) -> list[str]:
    """Each text once, with the rows that have it."""
    return grouped((row, message.text) for row, message in messages)


def grouped(texts: Iterable[tuple[int, str]]) -> list[str]:
    """
    >>> grouped([(8, "Te dun."), (9, "Te steil."), (10, "Te dun.")])
    ['Rij 8, 10: Te dun.', 'Rij 9: Te steil.']
    """
    rows: dict[str, list[int]] = {}
    for row, text in texts:
        rows.setdefault(text, []).append(row)
    return [f"Rij {row_list(numbers)}: {text}" for text, numbers in rows.items()]
