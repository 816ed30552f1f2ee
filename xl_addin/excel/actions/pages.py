"""The buttons that show a page in the browser. They change nothing in the workbook."""

from __future__ import annotations

from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.sheets import DESIGN
from workbook_template.files.disk import write_atomically
from workbook_template.reading.edition import EditionNeededError
from workbook_template.reading.modes import mode_of
from workbook_template.reading.settings import require_edition, require_steentoets
from xl_addin.excel.actions.common import ask_editions, ask_number, open_in_its_program
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import user_file

if TYPE_CHECKING:
    from xl_addin.commands.jobs import Progress
    from xl_addin.reports.document import Document

_COMPARE_WITH = (
    "Waarmee wilt u vergelijken? Typ het nummer.\n\n"
    "1  de resultaten die nu in de werkmap staan\n"
    "2  een of meer andere edities van de rekenregels\n"
    "3  een andere werkmap, zoals die is opgeslagen"
)
_OTHER_EDITIONS = "De andere editie, of een reeks edities zoals 2010 2015 20."


def explain(session: Session) -> str:
    from xl_addin.commands.explain import explain_row

    mode, row = session.mode(), session.cursor_row()
    session.evaluate_formulas()
    return show_document(user_file("uitleg.html"), explain_row(session.book, mode, row))


def report(session: Session) -> str:
    from xl_addin.commands.report import report_book

    require_edition(session.book)
    suggestion = f"{PureWindowsPath(session.book.name).stem}-rapport.html"
    path = session.dialogs.file_to_save("Naam van het rapport", suggestion)
    if path.exists():
        session.dialogs.confirm(f"{path.name} bestaat al. Vervangen?")
    session.evaluate_formulas()
    document = report_book(session.book, progress=session.dialogs.progress("berekend"))
    return show_document(path, document, session.dialogs.progress("figuren"))


def compare(session: Session) -> str:
    from xl_addin.commands.compare import compare_books, compare_editions, compare_stored

    book = session.book
    require_steentoets(book)
    choice = session.dialogs.ask_text(_COMPARE_WITH, "1")
    session.evaluate_formulas()
    if choice == "1":
        document = compare_stored(book)
    elif choice == "2":
        editions = ask_editions(session, _OTHER_EDITIONS, "20")
        first = editions.pop(0) if len(editions) > 1 else None
        document = compare_editions(book, first, *editions)
    elif choice == "3":
        from workbook_template.files.file_book import FileBook

        kinds = "Werkmap (*.xlsx; *.xlsm),*.xlsx;*.xlsm"
        other = FileBook.open(session.dialogs.file_to_open("De andere werkmap", kinds))
        document = compare_books(book, other)
    else:
        raise SteentoetsError(f"'{choice}' is geen keuze. Typ 1, 2 of 3.")
    return show_document(user_file("vergelijking.html"), document)


def ask_for_nearest(session: Session, needed: EditionNeededError) -> None:
    """Go on only if the user, having seen its results, takes the nearest edition."""
    from xl_addin.commands.nearest_edition import offer_nearest

    text, comparison = offer_nearest(needed)
    if comparison:
        try:
            show_document(user_file("vergelijking.html"), comparison)
            text += " De vergelijking staat open in uw browser."
        except SteentoetsError as error:  # the question has the tally, and need not wait for it
            text += f" {error}"
    session.dialogs.confirm(
        f"{text}\n\nDoorgaan met editie {needed.nearest.full_label}? Een berekening vervangt dan "
        "de uitkomsten in de werkmap, en zet die editie in cel A4."
    )


def design_table(session: Session) -> str:
    from xl_addin.commands.design_table import design_table

    mode = mode_of(session.book, session.sheet)
    if mode is None or not mode.design:
        raise SteentoetsError(f"Zet de cursor eerst in een dwarsprofiel op blad {DESIGN.sheet}.")
    require_edition(session.book, mode)
    row = session.cursor_row()
    step = ask_number(session, "Dikten naar boven afronden op een veelvoud van [m]:", "0,05")
    if step is None:
        raise SteentoetsError("Er is geen stap ingevuld.")
    session.evaluate_formulas()
    document = design_table(session.book, row, mode=mode, step=step)
    return show_document(user_file("ontwerptabel.html"), document)


def manual(session: Session) -> str:
    from xl_addin.excel.manual import manual_page

    _show(user_file("handleiding.html"), manual_page())
    return "De handleiding staat open in uw browser."


def show_document(path: Path, document: Document, progress: Progress | None = None) -> str:
    from xl_addin.reports.page import as_page

    _show(path, as_page(document, progress))
    return document.summary


def _show(path: Path, page: str) -> None:
    write_atomically(path, page.encode())
    open_in_its_program(path)
