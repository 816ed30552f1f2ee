"""The buttons that bring input into the workbook."""

from __future__ import annotations

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Block
from workbook_template.catalogue.settings import INFO_SHEET
from workbook_template.catalogue.sheets import ASSESSMENT, MODES
from workbook_template.reading.cells import as_text
from workbook_template.reading.layout import read_layout
from workbook_template.reading.settings import require_steentoets
from xl_addin.commands.own_factors import find_factor_cell, set_factor
from xl_addin.commands.rows import RowSheet
from xl_addin.excel.actions.common import NO_UNDO, ask_number, sheets_of_a_calculation
from xl_addin.excel.session import Session


def import_2014(session: Session) -> str:
    from xl_addin.commands.import_2014 import import_2014

    sheet = RowSheet.open(session.book, ASSESSMENT.sheet)
    replace = sheet.end() > sheet.first_row and session.dialogs.ask(
        f"Bestaande invoer van {sheet.name} wissen? {NO_UNDO}\n\n"
        "Met Nee komen de nieuwe regels onder de bestaande."
    )
    with session.editing(*sheets_of_a_calculation(session.book)):
        imported = import_2014(session.book, replace=replace)
    session.evaluate_formulas()
    done = f"{imported.rows} regel(s) overgenomen in {sheet.name}."
    session.dialogs.tell(done, imported.notes)
    return done


def own_factors(session: Session) -> str:
    require_steentoets(session.book)
    code = ask_number(session, "Type toplaag, zoals 27,1:", _top_layer_at_cursor(session))
    if code is None:
        raise SteentoetsError("Er is geen type toplaag ingevuld.")
    place = find_factor_cell(session.book, code)
    usual = as_text(place.material.stability_factor).replace(".", ",")
    name = place.material.description
    prompt = f"Eigen stabiliteitsfactor van {name}. Laat leeg voor die van de methode ({usual})."
    factor = ask_number(session, prompt, place.typed)
    with session.editing(INFO_SHEET):
        set_factor(session.book, place, factor)
    if session.book.is_visible(place.sheet):
        session.book.select(place.sheet, place.row, place.column)
    return (
        f"De factor van {name} is {'vervangen' if factor else 'standaard'}. Bereken alles opnieuw."
    )


def _top_layer_at_cursor(session: Session) -> str:
    for mode in MODES:
        if session.is_on(mode.sheet):
            row = session.cursor_row()
            place = read_layout(session.book, mode).place(mode.input("top_layer")) or 1
            value = session.book.read(session.sheet, Block(row, place, row, place))[0][0]
            return as_text(value) if isinstance(value, float) else ""
    return ""
