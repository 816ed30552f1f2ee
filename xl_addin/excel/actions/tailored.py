"""The button Maatwerk, which asks what the workbook lacks and then shows a page."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from steentoets_core.analysis.tailored.values import Parameter
from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.cells import UnreadableCell, quoted, read_number
from xl_addin.commands.tailored import TailoredRow
from xl_addin.excel.actions.pages import show_document
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import user_file
from xl_addin.reports.document import Document

_OTHERS = (
    "Wilt u nog andere waarden wijzigen? Typ dan naam=getal, met ; ertussen, zoals e-modulus=300. "
    "De namen staan in de kolom Optie van de pagina."
)
_RECORD = (
    "Hebt u een gemeten of berekende reeks drukken voor de klemming? Bij Nee gelden de golven van "
    "de werkmap."
)


def study(session: Session) -> str:
    mode, row = session.mode(), session.cursor_row()
    session.evaluate_formulas()
    interview = _Interview(session, TailoredRow(session.book, mode, row))
    interview.ask_what_is_missing()
    interview.ask(_OTHERS, lambda text: dict(_pairs(text)))
    return show_document(user_file("maatwerk.html"), interview.page())


class _Interview:
    """A slip in one answer is asked again, so that it does not cost the earlier ones."""

    def __init__(self, session: Session, row: TailoredRow) -> None:
        self._dialogs, self._row = session.dialogs, row
        self._given: dict[str, float] = {}
        self._study = row.trial({})

    def ask_what_is_missing(self) -> None:
        """One answer can bring a check as far as its next lack."""
        asked: set[Parameter] = set()
        while parameter := next((p for p in self._study.missing if p not in asked), None):
            asked.add(parameter)
            self.ask(parameter.question, lambda text: {parameter.option: text})

    def ask(self, prompt: str, split: Callable[[str], Mapping[str, str]]) -> None:
        """`split` gives the text of each option in an answer."""
        text = ""
        while text := self._dialogs.ask_text(prompt, text):
            try:
                numbers = {option: read_number(part) for option, part in split(text).items()}
                given = self._given | {k: n for k, n in numbers.items() if n is not None}
                self._study, self._given = self._row.trial(given), given
                return
            except (SteentoetsError, UnreadableCell) as problem:
                self._dialogs.warn(str(problem))

    def page(self) -> Document:
        dialogs = self._dialogs
        while self._study.clamping_values and dialogs.ask(_RECORD):
            path = dialogs.file_to_open("Reeks van drukken", "Reeks (*.csv; *.txt),*.csv;*.txt")
            try:
                return self._row.page(self._given, path, dialogs.progress("berekend"))
            except SteentoetsError as problem:
                dialogs.warn(str(problem))
        return self._row.page(self._given)


def _pairs(text: str) -> Iterator[tuple[str, str]]:
    for part in filter(str.strip, text.split(";")):
        name, _, number = part.partition("=")
        if not number.strip():
            raise SteentoetsError(f"Typ bij {quoted(part)} een naam, een = en een getal.")
        yield name.strip().lstrip("-").lower(), number
