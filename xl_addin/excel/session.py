"""One press of a button: the workbook, where the cursor is, and the way to the user."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import find_sheet
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.modes import all_modes, mode_of
from xl_addin.excel.dialogs import Dialogs
from xl_addin.excel.live_book import LiveBook
from xl_addin.excel.user_files import seen_from_outside

if TYPE_CHECKING:
    import xlwings


class Session:
    def __init__(self, app: xlwings.App, book_name: str, label: str) -> None:
        self.app = app
        self._book_name = book_name
        self.label = label
        self.dialogs = Dialogs(app, f"Steentoets: {label}")

    @cached_property
    def book(self) -> LiveBook:
        """The workbook that was active when the button was pressed."""
        return self.reopened()

    def reopened(self) -> LiveBook:
        """That workbook, without anything that `book` remembers of it."""
        book = self.open_book(self._book_name)
        if book is None:
            raise SteentoetsError(f"Werkmap '{self._book_name}' is niet meer geopend.")
        return book

    @cached_property
    def sheet(self) -> str:
        return self.book.active_sheet()

    def is_on(self, sheet: str) -> bool:
        return find_sheet(self.book, sheet) == self.sheet

    def mode(self) -> Mode:
        """Toetsing or ontwerp, by the sheet that the user is on."""
        if mode := mode_of(self.book, self.sheet):
            return mode
        raise SteentoetsError(
            f"'{self.label}' werkt op de bladen TOETSING en ONTWERP. U staat op '{self.sheet}'."
        )

    def related_mode(self) -> Mode | None:
        """As `mode`, but the wave sheet, overview and log of each count too."""
        return next((m for m in all_modes(self.book) if any(map(self.is_on, m.sheets))), None)

    def cursor_row(self) -> int:
        return self.book.api(self.sheet).cursor()[0]

    def open_book(self, name: str) -> LiveBook | None:
        """Another workbook in the same Excel, if it is open."""
        try:
            return LiveBook(self.app.books[name], self.app)
        except KeyError:
            return None

    def open_file(self, path: Path) -> None:
        self.app.api.Workbooks.Open(str(seen_from_outside(path)))

    def evaluate_formulas(self) -> None:
        """Bring the user's own formulas up to date, also in manual calculation mode."""
        for sheet in self.book.sheet_names():
            self.book.api(sheet).enable_calculation()
        self.app.calculate()

    def filtered(self, *sheets: str) -> list[str]:
        """Those of these sheets that exist and have a filter on."""
        present = filter(None, (find_sheet(self.book, sheet) for sheet in dict.fromkeys(sheets)))
        return [sheet for sheet in present if self.book.api(sheet).is_filtered()]

    @contextmanager
    def editing(self, *sheets: str, undo: bool = True) -> Iterator[None]:
        """Change the workbook, and leave Excel's state as it was whatever happens.

        Filters on `sheets` are lifted first, if the user agrees. Without `undo` a failure leaves
        what was already written, which suits work that writes results only.
        """
        book = self.book
        filtered = self.filtered(*sheets)
        if filtered:
            self.dialogs.confirm(
                f"Op {' en '.join(filtered)} staat een filter aan. Excel zet waarden dan in de "
                "verkeerde regels. Filter wissen en doorgaan?"
            )
        # With events off, the macros of an original workbook do not react to our changes.
        quiet = self.app.properties(screen_updating=False, enable_events=False)
        with quiet, self.app.properties(calculation="manual"), book.changing(undo=undo):
            for sheet in filtered:
                book.lift_filter(sheet)
            yield
