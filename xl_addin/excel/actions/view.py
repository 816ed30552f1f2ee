"""The buttons that move the cursor or change what the sheets show."""

from __future__ import annotations

from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.entries import Role
from workbook_template.catalogue.sheets import FIRST_DATA_ROW, MODES
from workbook_template.derived.profile import step_profile
from workbook_template.derived.profile_layout import PROFILE_SHEET
from workbook_template.derived.visibility import apply_visibility, show_intermediates
from workbook_template.reading.layout import layout_of, read_layout
from xl_addin.commands.geometry import apply_switch, plan_switch
from xl_addin.excel.actions.common import NO_UNDO, read_input, sheets_of_a_calculation
from xl_addin.excel.session import Session


def go_to(session: Session, label: str, fields: tuple[str, ...]) -> None:
    # This has to be instant, and `session.mode` would first list all sheets.
    named = (mode for mode in MODES if mode.sheet == session.sheet.upper())
    mode, sheet = next(named, None) or session.mode(), session.book.api(session.sheet)
    layout = layout_of(session.book, session.sheet, mode.columns)
    places = (layout.place(c) for field in fields for c in mode.columns if c.field == field)
    place = next((n for n in places if n and not sheet.is_column_hidden(n)), None)
    if place is None:
        raise SteentoetsError(f"{session.sheet} heeft geen zichtbare kolommen voor {label}.")
    session.book.select(session.sheet, max(session.cursor_row(), FIRST_DATA_ROW), place)
    sheet.scroll_to_column(place)


def step(session: Session, direction: int) -> str:
    """Show the next (1) or previous (-1) cross-section."""
    if session.is_on(PROFILE_SHEET):
        with session.editing(PROFILE_SHEET, undo=False):
            label = step_profile(session.book, direction)
        session.evaluate_formulas()
        return label
    sections = read_input(session).rows
    row, column = session.book.api(session.sheet).cursor()
    later = [rows for rows in sections if rows[0] > row]
    earlier = [rows for rows in reversed(sections) if rows[-1] < row]
    ahead = later if direction > 0 else earlier
    if not ahead:
        return f"Er is geen {'volgend' if direction > 0 else 'vorig'} dwarsprofiel."
    session.book.select(session.sheet, ahead[0][0], column)
    return f"Dwarsprofiel {sections.index(ahead[0]) + 1} van {len(sections)}."


def switch_geometry(session: Session, coordinates: bool) -> str:
    session.evaluate_formulas()
    plan = plan_switch(session.book, coordinates=coordinates)
    kind = "coördinaten" if coordinates else "niveaus en hellingen"
    lost = [f"{s.sheet}: {s.overwritten} regel(s) met andere {kind}" for s in plan if s.overwritten]
    unsound = [f"Blijft leeg: {note}" for sheet in plan for note in sheet.notes]
    if lost or unsound:
        question = f"De {kind} opnieuw invullen? Wat er nu staat wordt overschreven. {NO_UNDO}"
        session.dialogs.confirm(question, [*lost, *unsound])
    with session.editing(*sheets_of_a_calculation(session.book)):
        apply_switch(session.book, plan, coordinates=coordinates)
        apply_visibility(session.book)
    return f"De werkmap rekent nu met {kind}."


def toggle_intermediates(session: Session) -> str:
    mode = session.mode()
    layout = read_layout(session.book, mode)
    column = next(c for c in mode.columns if c.role is Role.INTERMEDIATE and c.shown_when.edit_mode)
    layout.require([column])
    place = layout.places[column.name]
    show = session.book.api(session.sheet).is_column_hidden(place)
    with session.editing(session.sheet, undo=False):
        show_intermediates(session.book, session.sheet, show)
    if show:
        session.book.api(session.sheet).scroll_to_column(place)
    return f"De tussenresultaten zijn {'zichtbaar' if show else 'verborgen'}."


def apply_settings(session: Session) -> str:
    with session.editing(*sheets_of_a_calculation(session.book), undo=False):
        apply_visibility(session.book)
    return "Kolommen en bladen volgen nu de instellingen op Algemeen."
