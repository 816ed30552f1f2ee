"""Errors, warnings and the audit's remarks, as the pages show them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from steentoets_core.model.messages import Message
from steentoets_core.model.results import Result
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import REMARK_PREFIX, located, message_texts
from xl_addin.reports.wording import row_list

OWN_FACTOR = "own_stability_factor"  # the code of the warning that says so
FAILING_LEVEL = ("missed_level", "failed_in_search")  # a top layer passes, but not at every level
_ABOUT_THE_MINIMUM = ("minimum_fails", "no_thickness_passes")


def uses_own_factor(result: Result) -> bool:
    return any(message.code == OWN_FACTOR for message in result.messages)


def doubts(trial: Result) -> list[str]:
    """The remarks on a trial calculation, whose minimum thickness is shown nowhere."""
    return [REMARK_PREFIX + r.text for r in trial.remarks if r.code not in _ABOUT_THE_MINIMUM]


def alerts(sheet: SheetInput, row: int, result: Result) -> Iterator[str]:
    """What nobody who reads this row's score may miss."""
    if result.errors:
        yield f"Fout: {message_texts(sheet, row, result)[0]}"
    yield from (REMARK_PREFIX + located(sheet, row, remark) for remark in result.remarks)
    yield from (message.text for message in result.warnings if message.code == OWN_FACTOR)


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
