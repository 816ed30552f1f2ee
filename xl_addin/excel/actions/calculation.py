"""The buttons that calculate."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block, runs
from workbook_template.derived.left_out import left_out
from workbook_template.reading.sheet import SheetInput
from workbook_template.writing.messages import REMARK_PREFIX
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands import calculate
from xl_addin.excel.actions.common import (
    NO_UNDO,
    ask_number,
    read_input,
    row_numbers,
    sheets_of_a_calculation,
)
from xl_addin.excel.session import Session
from xl_addin.reports.summary import summarise

if TYPE_CHECKING:
    from xl_addin.commands.iterate import Quantity

_REPLACED = {"d": "De dikte", "rho": "De soortelijke massa"}
_WAVE_QUESTIONS = {
    "iteration_steepness": ("Golfsteilheid s_op [-] voor dit dwarsprofiel:", "0,04"),
    "iteration_wave_count": ("Aantal golven voor dit dwarsprofiel:", "1000"),
}


def calculate_sheet(session: Session) -> str:
    """From a sheet that belongs to neither mode, this calculates both."""
    book, mode = session.book, session.related_mode()
    progress = session.dialogs.progress("berekend")
    with _calculating(session):
        if mode is None:
            sheets = calculate.calculate_book(book, progress=progress)
        else:
            sheets = calculate.calculate_with_copies(book, mode, progress)
    if not sheets and (notes := [note.text for note in left_out(book, ())]):
        session.dialogs.tell("Er is niets berekend.", notes)
    return _report(session, sheets) or "Er is geen invoer om te berekenen."


def calculate_cross_section(session: Session) -> str:
    mode, row = session.mode(), session.cursor_row()
    with _calculating(session):
        sheet = calculate.calculate_section(session.book, mode, row)
    return _report(session, [sheet])


def audit(session: Session) -> str:
    """Every calculation audits. This one also gathers the remarks, and goes to the first."""
    mode, progress = session.mode(), session.dialogs.progress("berekend")
    with _calculating(session):
        sheet = calculate.calculate_sheet(session.book, mode, progress=progress)
    found = [row for row, result in sheet.by_row() if result.remarks]
    if found:
        column = sheet.input.layout.places[mode.output("waarschuwing").name]
        session.book.select(session.sheet, found[0], column)
        session.dialogs.tell(
            "Let op bij deze regels. Het staat ook in de kolom Waarschuwingen.",
            [line.removeprefix(REMARK_PREFIX) for line in summarise(sheet).remark_texts],
        )
    else:
        session.dialogs.tell(f"De controle heeft op {session.sheet} niets gevonden.")
    return _report(session, [sheet])


def iterate(session: Session, quantity: Quantity) -> str:
    from xl_addin.commands.iterate import changed_inputs, iterate_book

    row = session.cursor_row()
    section = read_input(session).only_section_at(row)
    rows, answers = section.rows[0], {}
    if quantity != "hs":
        session.dialogs.confirm(
            f"{_REPLACED[quantity]} van de steenzettingen in rij {row_numbers(rows)} vervangen "
            f"door de laagste waarde die stabiel is? {NO_UNDO}"
        )
    elif not section.mode.design:
        answers = _ask_waves(session, section)
    with _calculating(session, undo=True):
        for place, value in answers.items():
            _fill_blanks(session, Block(rows[0], place, rows[-1], place), value)
        sheet = iterate_book(session.book, section.mode, quantity, row=row)
    changes = [
        f"{change.address}: was {_shown(change.old)}, is nu {_shown(change.new)}"
        for change in changed_inputs(sheet, quantity)
    ]
    if changes:
        session.dialogs.tell("Deze invoer is vervangen:", changes)
    return _report(session, [sheet])


def assess_grass(session: Session) -> str:
    from xl_addin.commands.grass import fill_grass_sheet

    session.evaluate_formulas()
    with session.editing("Gras", "Grasgolven"):
        outcome = fill_grass_sheet(session.book)
    session.book.set_visible(outcome.sheet, True)
    session.book.select(outcome.sheet, 1, 1)
    session.dialogs.tell(outcome.summary)
    return outcome.summary.splitlines()[0]


def assess_probability(session: Session) -> str:
    from xl_addin.commands.probability import SHEETS, fill_probability_sheets

    session.evaluate_formulas()
    with session.editing(*SHEETS):
        progress = session.dialogs.progress("faalkans")
        outcome = fill_probability_sheets(session.book, progress=progress)
    session.book.select(outcome.sheet, 1, 1)
    session.dialogs.tell(outcome.summary[0], outcome.summary[1:])
    return outcome.summary[0]


@contextmanager
def _calculating(session: Session, *, undo: bool = False) -> Iterator[None]:
    """The button has taken over F9, so the user's formulas are evaluated before and after."""
    session.evaluate_formulas()
    with session.editing(*sheets_of_a_calculation(session.book), undo=undo):
        yield
    session.evaluate_formulas()


def _report(session: Session, sheets: list[CalculatedSheet]) -> str:
    """Errors of rows stand in the sheet. Only what stands nowhere else gets a dialog."""
    summaries = [summarise(sheet) for sheet in sheets]
    line = " ".join(summary.line() for summary in summaries)
    asides = [aside for summary in summaries for aside in summary.asides]
    notes = [note for summary in summaries for note in summary.notes]
    hint = ["De knop Controle toont elke 'Let op'."] * any(each.remarks for each in summaries)
    brief = " ".join(summary.brief_line() for summary in summaries)
    wordings = (" ".join(parts) for parts in ([line, *asides, *hint], [brief, *asides]))
    status = next(filter(session.dialogs.fits_status_bar, wordings), None)
    if notes or status is None:
        session.dialogs.tell(line, [*notes, *asides, *hint])
    return line if status is None else status


def _ask_waves(session: Session, section: SheetInput) -> dict[int, float]:
    """Itereer Hs takes two inputs from columns that are usually hidden."""
    columns = {field: section.mode.input(field) for field in _WAVE_QUESTIONS}
    section.layout.require(columns.values())
    answers = {}
    for field, question in _WAVE_QUESTIONS.items():
        if not any(getattr(segment, field) for segment in section.sections[0].segments):
            value = ask_number(session, *question)
            if value is None or value <= 0:
                raise SteentoetsError("Vul een getal in dat groter is dan 0.")
            answers[section.layout.places[columns[field].name]] = value
    return answers


def _fill_blanks(session: Session, block: Block, value: float) -> None:
    typed = session.book.read_as_typed(session.sheet, block)
    for rows in runs(row for row, (old,) in zip(block.rows, typed, strict=True) if not old):
        session.book.write(session.sheet, rows.start, block.left, [[value]] * len(rows))


def _shown(value: float | None) -> str:
    return "leeg" if value is None else f"{value:.4g}".replace(".", ",")
