"""The buttons that insert, delete, move and copy rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.modes import main_mode
from xl_addin.commands import rows as jobs
from xl_addin.commands.clipboard import Clipboard
from xl_addin.commands.rows import Record, RowSheet
from xl_addin.excel.actions.common import NO_UNDO, count_rows, read_input, row_numbers, show_design
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import user_file

if TYPE_CHECKING:
    from xl_addin.commands.wave_rows import MissingWaves

_CLIPBOARD = "klembord.json"


def insert_empty(session: Session) -> str:
    sheet, rows = _selection(session)
    with session.editing(sheet.name):
        jobs.insert_empty(sheet, rows[0], len(rows))
    return f"{count_rows(rows)} ingevoegd."


def insert_copy(session: Session) -> str:
    sheet, row = RowSheet.open(session.book, session.sheet), session.cursor_row()
    sheet.require_data_rows([row])
    with session.editing(sheet.name):
        jobs.insert_copies(sheet, [row], row + 1)
    return f"Rij {row + 1} is een kopie van rij {row}."


def delete(session: Session) -> str:
    sheet, rows = _selection(session)
    if sheet.filled(rows):
        session.dialogs.confirm(f"Rij {row_numbers(rows)} van {sheet.name} verwijderen? {NO_UNDO}")
    with session.editing(sheet.name):
        session.book.delete_rows(sheet.name, rows)
    return f"{count_rows(rows)} verwijderd."


def to_clipboard(session: Session, cut: bool) -> str:
    session.evaluate_formulas()
    sheet, rows = _selection(session)
    rows = _up_to_last_filled(sheet, rows)
    Clipboard.take(sheet, rows, cut=cut).save(user_file(_CLIPBOARD))
    return f"{count_rows(rows)} op het klembord. Kies nu 'Invoegen regel(s) van klembord'."


def paste(session: Session) -> str:
    clipboard = Clipboard.load(user_file(_CLIPBOARD))
    sheet, selected = _selection(session)
    clipboard.require_fit(sheet)
    top = selected[0]
    if clipboard.still_stands_in(sheet):
        with session.editing(sheet.name):
            rows = jobs.insert_copies(sheet, clipboard.rows, top, move=clipboard.cut)
        origin = [row + len(rows) if row >= top else row for row in clipboard.rows]
        clipboard = replace(clipboard, rows=origin)
    else:
        rows = _paste_by_name(session, sheet, top, clipboard)
    if clipboard.cut:
        user_file(_CLIPBOARD).unlink()
    else:
        clipboard.save(user_file(_CLIPBOARD))
    return f"{count_rows(rows)} ingevoegd vanaf rij {rows[0]}."


def copy_selection(session: Session, source: str) -> str:
    if not session.is_on(source):
        raise SteentoetsError(f"Selecteer eerst de regels op het blad {source}.")
    session.evaluate_formulas()
    sheet, rows = _selection(session)
    return _copy_across(session, sheet, _up_to_last_filled(sheet, rows), apart=False)


def copy_cross_section(session: Session) -> str:
    session.evaluate_formulas()
    sections = read_input(session)
    rows = sections.rows[sections.section_at(session.cursor_row())]
    return _copy_across(session, RowSheet.open(session.book, session.sheet), rows, apart=True)


def _selection(session: Session) -> tuple[RowSheet, list[int]]:
    sheet = RowSheet.open(session.book, session.sheet)
    rows = session.book.api(sheet.name).selected_rows()
    sheet.require_data_rows(rows)
    return sheet, rows


def _up_to_last_filled(sheet: RowSheet, rows: list[int]) -> list[int]:
    """Empty rows in between stay, because they separate cross-sections."""
    filled = sheet.filled(rows)
    if not filled:
        raise SteentoetsError("De geselecteerde regels zijn leeg.")
    return [row for row in rows if row <= filled[-1]]


def _paste_by_name(session: Session, sheet: RowSheet, top: int, clipboard: Clipboard) -> range:
    source = _source_to_cut(session, clipboard) if clipboard.cut else None
    lost = jobs.left_behind(sheet, clipboard.records)
    if source:
        session.dialogs.confirm(
            f"Rij {row_numbers(clipboard.rows)} uit {clipboard.sheet} van {clipboard.book} "
            f"hierheen verplaatsen? Formules worden waarden of vervallen. {NO_UNDO}",
            [f"{title} gaat verloren" for title in lost],
        )
    waves, notes = None, list[str]()
    other = main_mode(session.book, design=not sheet.mode.design)
    here = clipboard.book == session.book.name
    if (
        here
        and clipboard.sheet.strip().upper() == other.sheet.strip().upper()
        and not sheet.holds_waves
    ):
        waves, notes = _offer_waves(session, sheet, clipboard.records)
    changed = [sheet.name, *[sheet.mode.wave_sheet] * bool(waves), *[clipboard.sheet] * here]
    with session.editing(*changed):
        rows = _insert_with_waves(sheet, top, clipboard.records, waves)
        if source and here:
            session.book.delete_rows(source.name, clipboard.rows)
        elif source and (book := session.open_book(clipboard.book)):
            with book.changing():
                book.delete_rows(source.name, clipboard.rows)
    if notes or (lost and not source):
        session.dialogs.tell(f"{count_rows(rows)} ingevoegd.", [*_not_copied(lost), *notes])
    return rows


def _source_to_cut(session: Session, clipboard: Clipboard) -> RowSheet:
    book = session.open_book(clipboard.book)
    source = RowSheet.open(book, clipboard.sheet) if book else None
    if source is None or not clipboard.still_stands_in(source):
        raise SteentoetsError(
            f"De te verplaatsen regels van {clipboard.book} zijn gewijzigd of verschoven, of die "
            "werkmap is gesloten. Er is niets veranderd; zet ze opnieuw op het klembord."
        )
    return source


def _copy_across(session: Session, source: RowSheet, rows: Sequence[int], *, apart: bool) -> str:
    """Append to the other sheet. `apart` keeps the rows from joining the cross-section above."""
    mode = main_mode(session.book, design=not source.mode.design)
    target = RowSheet.open(session.book, mode.sheet)
    records, top = source.records(rows), target.end()
    hidden = not session.book.is_visible(target.name)
    if hidden:
        session.dialogs.confirm(f"Het blad {target.name} is verborgen. Tonen en doorgaan?")
    waves, notes = _offer_waves(session, target, records)
    gap: list[Record] = [{}] if apart and top > target.first_row else []
    with session.editing(target.name, *[mode.wave_sheet] * bool(waves)):
        added = _insert_with_waves(target, top, [*gap, *records], waves)[len(gap) :]
        if hidden:
            show_design(session.book, mode)
    session.book.select(target.name, added[0], 2)
    done = f"{count_rows(added)} gekopieerd naar {target.name}, vanaf rij {added[0]}."
    left = _not_copied(jobs.left_behind(target, records))
    if notes:
        session.dialogs.tell(done, [*notes, *left])
    return " ".join([done, *left])


def _offer_waves(
    session: Session, target: RowSheet, records: Sequence[Record]
) -> tuple[MissingWaves | None, list[str]]:
    """The wave rows that the user wants to come along, and what to say about the others."""
    from xl_addin.commands.wave_rows import find_missing_waves  # loads the engine

    source = main_mode(session.book, design=not target.mode.design)
    missing = find_missing_waves(session.book, source, target.mode, records)
    wanted = missing.rows and session.dialogs.ask(
        f"{target.mode.wave_sheet} heeft geen golven voor deze regels. Rij "
        f"{row_numbers(missing.rows)} van {source.wave_sheet} meenemen? Controleer daarna het "
        "peil: het ontwerppeil is meestal niet de waterstand bij de norm."
    )
    return missing if wanted else None, missing.notes


def _insert_with_waves(
    sheet: RowSheet, top: int, records: Sequence[Record], waves: MissingWaves | None
) -> range:
    if waves:
        from xl_addin.commands.wave_rows import bring_waves

        bring_waves(sheet.book, waves)
    return jobs.insert_records(sheet, top, records)


def _not_copied(titles: list[str]) -> list[str]:
    return [f"Niet gekopieerd, want die kolom ontbreekt daar: {', '.join(titles)}."] * bool(titles)
