"""Commands that the user starts on the Excel that is open. They need no macro and no add-in."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.calculate import compute_jobs, store
from xl_addin.commands.jobs import Progress, read_jobs
from xl_addin.excel.actions.common import sheets_of_a_calculation
from xl_addin.excel.connection import BUSY, excel_in_front, is_refusal
from xl_addin.excel.session import Session
from xl_addin.excel.stopping import stoppable

if TYPE_CHECKING:
    import xlwings


@contextmanager
def reached_excel() -> Iterator[xlwings.App]:
    """Ctrl+C stops the work as Esc stops a button."""
    try:
        with stoppable(lambda: False):
            yield excel_in_front()
    except Exception as error:
        if is_refusal(error):
            raise SteentoetsError(BUSY) from error
        raise


def active_session(app: xlwings.App) -> Session:
    active = app.api.ActiveWorkbook
    if active is None:
        raise SteentoetsError(
            "Excel heeft geen werkmap open die te bewerken is. Staat ze in de beveiligde "
            "weergave, kies dan eerst 'Bewerken inschakelen'."
        )
    return Session(app, active.Name, "Bereken")


def calculate_open(
    session: Session, edition: str | None, progress: Progress
) -> list[CalculatedSheet]:
    """No macro holds Excel meanwhile, so the user may go on typing while we calculate."""
    book = session.book
    session.evaluate_formulas()
    jobs = read_jobs(book, edition)
    if filtered := session.filtered(*sheets_of_a_calculation(session.book)):
        raise SteentoetsError(
            f"Op {' en '.join(filtered)} staat een filter aan. Excel zet waarden dan in de "
            "verkeerde regels. Wis het filter (Gegevens, Wissen) en probeer het opnieuw."
        )
    sheets = compute_jobs(jobs, progress)
    with session.editing(undo=False):
        if read_jobs(session.reopened(), edition) != jobs:
            raise SteentoetsError(
                f"{book.name} is tijdens het rekenen gewijzigd, en heeft daarom nog de oude "
                "uitkomsten. Bereken opnieuw."
            )
        sheets = store(book, sheets)
    session.evaluate_formulas()
    return sheets
