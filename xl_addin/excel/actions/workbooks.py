"""The buttons that make a new workbook and open it."""

from __future__ import annotations

from pathlib import Path, PureWindowsPath

from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.settings import require_edition
from xl_addin.excel.actions.common import ask_edition, open_in_its_program
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import user_folder


def new(session: Session) -> str:
    from xl_addin.commands.new import new_workbook

    edition = ask_edition(session, "De editie van de rekenregels.", "20")
    path = _new_path(session, "Steentoets.xlsx")
    new_workbook(path, edition)
    session.open_file(path)
    if caveat := find_edition(edition).caveat:
        session.dialogs.tell(caveat)
    return f"{path} is gemaakt."


def example(session: Session) -> str:
    from xl_addin.commands.example import write_example

    path = write_example(user_folder() / "voorbeelden")
    session.open_file(path)
    return "Dit is een voorbeeld om mee te oefenen. Bewaar het met Opslaan als."


def convert(session: Session) -> str:
    from xl_addin.commands.convert import convert

    require_edition(session.book)
    path = _new_path(session, f"{PureWindowsPath(session.book.name).stem}-nieuw.xlsx")
    session.evaluate_formulas()
    notes = convert(session.book, path)
    session.open_file(path)
    if notes:
        session.dialogs.tell(f"{path.name} is gemaakt. Let op:", notes)
    return f"{path} is gemaakt."


def self_test(session: Session) -> str:
    from xl_addin.excel.self_test import run_self_test

    report = run_self_test(session.app)
    path = report.save()
    session.dialogs.tell(f"{report.summary()}\n\nHet verslag staat in {path}.", report.failures)
    open_in_its_program(path)
    return report.summary()


def _new_path(session: Session, suggestion: str) -> Path:
    path = session.dialogs.file_to_save("Naam van de nieuwe werkmap", suggestion)
    if session.open_book(path.name):
        raise SteentoetsError(f"Er is al een werkmap '{path.name}' open. Kies een andere naam.")
    return path
