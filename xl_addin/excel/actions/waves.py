"""The button that fills a wave sheet from Riskeer's export."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.cells import as_text, cell
from xl_addin.commands.riskeer import Calculation, read_export
from xl_addin.commands.rows import RowSheet
from xl_addin.commands.waves import Assignment, parse_stretch, plan_waves, write_waves
from xl_addin.excel.actions.common import NO_UNDO
from xl_addin.excel.session import Session

_DONE = "klaar"
_LONGEST_LABEL = 110  # what the prompt leaves of an input box's 255 characters


def import_waves(session: Session) -> str:
    book, mode = session.book, session.related_mode()
    if mode is None:
        raise SteentoetsError(
            "Ga eerst naar het blad dat u wilt vullen: Toetsgolven of Ontwerpgolven."
        )
    path = session.dialogs.file_to_open("Export van Riskeer", "Export (*.csv),*.csv")
    session.evaluate_formulas()
    assignments = list(_ask_stretches(session, read_export(path)))
    if not assignments:
        return "Er is geen berekening gekozen; de golven zijn niet gewijzigd."
    plan = plan_waves(book, mode, assignments)
    overwrites = f"Golven die er nu staan worden overschreven. {NO_UNDO}" * plan.replaces
    asks = " ".join(filter(None, (plan.objection, overwrites)))
    if asks:
        session.dialogs.confirm(f"{asks} Doorgaan?", plan.notes)
    with session.editing(mode.wave_sheet):
        write_waves(book, plan)
    if plan.notes and not asks:
        session.dialogs.tell(plan.summary, plan.notes)
    return plan.summary


def _ask_stretches(session: Session, calculations: Sequence[Calculation]) -> Iterator[Assignment]:
    """A typing error repeats the question, or all earlier answers would be lost."""
    suggestion = _stretch_at_cursor(session) if len(calculations) == 1 else ""
    for number, calculation in enumerate(calculations, start=1):
        prompt = (
            f"Berekening {number} van {len(calculations)}: {calculation.label[:_LONGEST_LABEL]}\n\n"
            f"Voor welk vak, zoals 10 tot 10,4? Leeg slaat deze over; '{_DONE}' ook de rest."
        )
        while answer := session.dialogs.ask_text(prompt, suggestion):
            if answer.lower() == _DONE:
                return
            try:
                stretch = parse_stretch(answer)
            except SteentoetsError as error:
                session.dialogs.warn(str(error))
            else:
                yield Assignment(calculation, *stretch)
                break


def _stretch_at_cursor(session: Session) -> str:
    try:
        sheet = RowSheet.open(session.book, session.sheet)
    except SteentoetsError:  # an overview or a log
        return ""
    row = session.cursor_row()
    places = [n for column, n in sheet.inputs.items() if column.field in ("start", "end")]
    bounds = [cell(sheet.grid, row, place) for place in places]
    if row < sheet.first_row or not all(isinstance(bound, float) for bound in bounds):
        return ""
    return " tot ".join(map(as_text, bounds)).replace(".", ",")
