"""Runs the action of a button, and turns whatever goes wrong into a Dutch dialog."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from xl_addin.excel.dialogs import CancelledError, Dialogs
from xl_addin.excel.ribbon import BUTTONS
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import log_failure

if TYPE_CHECKING:
    import xlwings


def run_button(button_id: str, app: xlwings.App, book_name: str) -> None:
    dialogs = Dialogs(app)
    try:
        _run(button_id, app, book_name)
    except CancelledError:
        dialogs.status(None)
    except SteentoetsError as error:
        log_failure(f"{button_id} in {book_name}")
        dialogs.status(None)
        dialogs.warn(str(error))
    except Exception:
        where = log_failure(f"{button_id} in {book_name}")
        dialogs.status(None)
        dialogs.warn(f"De opdracht is door een onverwachte fout afgebroken. {where}")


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
    session.dialogs.status(action(session, *button.arguments))
