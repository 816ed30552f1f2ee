"""Runs the action of a button, and turns whatever goes wrong into a Dutch dialog."""

from __future__ import annotations

from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.edition import EditionNeededError, taking_nearest_edition
from xl_addin.excel.connection import BUSY, is_refusal
from xl_addin.excel.dialogs import CancelledError, Dialogs
from xl_addin.excel.ribbon import BUTTONS
from xl_addin.excel.session import Session
from xl_addin.excel.stopping import escape_in, stoppable
from xl_addin.excel.user_files import log_failure

if TYPE_CHECKING:
    import xlwings


def run_button(button_id: str, app: xlwings.App, book_name: str) -> None:
    dialogs = Dialogs(app)
    try:
        with stoppable(escape_in(app.pid)):
            _run(button_id, app, book_name)
    except CancelledError:
        dialogs.status(None)
    except KeyboardInterrupt:
        dialogs.status(None)
        dialogs.tell("Gestopt met Esc. De invoer en de uitkomsten zijn zoals ze waren.")
    except SteentoetsError as error:
        log_failure(f"{button_id} in {book_name}")
        dialogs.status(None)
        dialogs.warn(str(error))
    except Exception as error:
        where = log_failure(f"{button_id} in {book_name}")
        with suppress(Exception):  # Excel may be the cause
            dialogs.status(None)
        unexpected = f"De opdracht is door een onverwachte fout afgebroken. {where}"
        dialogs.warn(BUSY if is_refusal(error) else unexpected)


def _run(button_id: str, app: xlwings.App, book_name: str) -> None:
    button = BUTTONS.get(button_id)
    if button is None:
        raise SteentoetsError(
            "Deze knop hoort bij een andere versie. Voer 'steentoets installeer' opnieuw uit."
        )
    session = Session(app, book_name, button.label)
    session.dialogs.status(f"{button.label} ...")
    module, function = button.action.split(".")
    action = getattr(import_module(f"xl_addin.excel.actions.{module}"), function)
    try:
        status = action(session, *button.arguments)
    except EditionNeededError as needed:  # raised while reading, so nothing has changed yet
        from xl_addin.excel.actions.pages import ask_for_nearest

        ask_for_nearest(session, needed)
        with taking_nearest_edition():
            status = action(Session(app, book_name, button.label), *button.arguments)
    session.dialogs.status(status)
