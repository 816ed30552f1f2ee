"""Questions and messages for the user, shown by Excel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from xl_addin.excel.stopping import stop_if_asked

if TYPE_CHECKING:
    import xlwings

_LONGEST_LINE = 255  # of the status bar, and of the prompt of an input box
_PREFIX = "Steentoets: "
_MOST_NOTES = 15  # more would push the buttons off a small screen
_WEB_ADDRESS = (
    "Excel geeft voor deze map van SharePoint of OneDrive een webadres, en daar kan Steentoets "
    "niet bij. Kies een map op deze pc of op een netwerkschijf."
)


class CancelledError(Exception):
    """The user chose not to go on. Nothing has been changed, and nothing needs saying."""


class Dialogs:
    def __init__(self, app: xlwings.App, title: str = "Steentoets") -> None:
        self._app = app
        self._title = title

    def tell(self, text: str, notes: Sequence[str] = ()) -> None:
        self._app.alert(_with_notes(text, notes), self._title, mode="info")

    def warn(self, text: str) -> None:
        self._app.alert(text, self._title, mode="critical")

    def confirm(self, question: str, notes: Sequence[str] = ()) -> None:
        """Go on only if the user says yes."""
        prompt = _with_notes(question, notes)
        if self._app.alert(prompt, self._title, "yes_no", "critical") != "yes":
            raise CancelledError

    def ask(self, question: str, notes: Sequence[str] = ()) -> bool:
        """Yes or no; the user may also cancel."""
        answer = self._app.alert(_with_notes(question, notes), self._title, "yes_no_cancel")
        if answer == "cancel":
            raise CancelledError
        return answer == "yes"

    def ask_text(self, prompt: str, default: str = "") -> str:
        answer = self._app.api.InputBox(prompt[:_LONGEST_LINE], self._title, default)
        return _given(answer).strip()

    def file_to_open(self, title: str, kinds: str) -> Path:
        """`kinds` is a filter as Excel takes it: `Werkmap (*.xlsx),*.xlsx`."""
        return Path(self._local_path(lambda: self._app.api.GetOpenFilename(kinds, 1, title)))

    def file_to_save(self, title: str, suggestion: str) -> Path:
        """A path that ends as the suggestion does."""
        suffix = Path(suggestion).suffix
        kinds = f"*{suffix},*{suffix}"
        path = self._local_path(
            lambda: self._app.api.GetSaveAsFilename(suggestion, kinds, 1, title)
        )
        return Path(path if path.lower().endswith(suffix) else path.rstrip(".") + suffix)

    def _local_path(self, ask: Callable[[], object]) -> str:
        while "://" in (answer := _given(ask())):
            self.warn(_WEB_ADDRESS)
        return answer

    def status(self, text: str | None) -> None:
        """Show a line in the status bar, or give the bar back to Excel."""
        self._app.status_bar = (_PREFIX + text)[:_LONGEST_LINE] if text else False

    @staticmethod
    def fits_status_bar(text: str) -> bool:
        return len(_PREFIX + text) <= _LONGEST_LINE

    def progress(self, what: str) -> Callable[[int, int], None]:
        """Takes (done, total), and shows it in at most five steps, however much there is."""
        shown = 0

        def report(done: int, total: int) -> None:
            nonlocal shown
            stop_if_asked()
            percent = 20 * (5 * done // max(total, 1))
            if percent > shown:
                shown = percent
                self.status(f"{what} {percent}% (Esc stopt)")

        return report


def _given(answer: object) -> str:
    if answer is False:
        raise CancelledError
    return str(answer)


def _with_notes(text: str, notes: Sequence[str]) -> str:
    lines = [f"- {note}" for note in notes[:_MOST_NOTES]]
    if len(notes) > _MOST_NOTES:
        lines.append(f"- en nog {len(notes) - _MOST_NOTES}")
    return "\n".join([text, "", *lines]) if lines else text
