"""Maatwerk: what the research models say of one row. Nothing is written."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from steentoets_core.analysis.tailored.study import Study, check_given, study_row
from steentoets_core.grass.cross_section import is_grass
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.writing.messages import message_texts
from xl_addin.commands.explain import subject_at
from xl_addin.commands.jobs import Progress
from xl_addin.commands.pressure_file import read_record
from xl_addin.reports import mechanisms
from xl_addin.reports.document import Document
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.messages import page_notes
from xl_addin.reports.tailored import RecordSource, tailored_page


class TailoredRow:
    """From a fresh calculation of the row's cross-section. Only sound stone is taken."""

    def __init__(self, book: Book, mode: Mode, row: int, edition: str | None = None) -> None:
        self._book, self._subject = book, subject_at(book, mode, row, edition)
        if reason := _why_not(self._subject):
            sheet = self._subject.calculated.input.layout.sheet
            raise SteentoetsError(f"{sheet} rij {row} {reason}")
        self._row = self._subject.prepared()

    def trial(self, given: Mapping[str, float]) -> Study:
        """Without a record, to find out what there is to ask."""
        check_given(given)
        return study_row(self._row, given)

    def page(
        self, given: Mapping[str, float], path: Path | None = None, progress: Progress | None = None
    ) -> Document:
        check_given(given)
        calculated, done = self._subject.calculated, 0
        record = read_record(path, calculated.settings.water_density) if path else None

        def advance(steps: int) -> None:
            nonlocal done
            done += steps
            if progress and record:
                progress(done, len(record.times))

        study = study_row(self._row, given, record, advance)
        notes = page_notes(self._book, calculated.input, calculated.settings)
        if unused := [option for option in given if option not in study.options]:
            notes.append(f"Opgegeven, maar voor deze regel niet gebruikt: {', '.join(unused)}.")
        source = RecordSource(path.name, record) if path and record else None
        return tailored_page(self._subject, study, self._book.name, notes, source)


def _why_not(subject: Subject) -> str:
    result = subject.result
    if result.errors:
        errors, _ = message_texts(subject.calculated.input, subject.row, result)
        return f"heeft een fout in de invoer. {errors}"
    if is_grass(result.segment):
        return "is gras. Maatwerk is voor steenzettingen; kies voor deze regel Gras of Uitleg."
    if not mechanisms.is_stone(result):
        return "is geen steenzetting waarvoor Steentoets een methode heeft."
    return ""
