"""Uitleg: why a row has its score. Nothing is written."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from steentoets_core.engine import calculate
from steentoets_core.grass.cross_section import GrassCover, is_grass
from steentoets_core.grass.findings import GrassRow
from steentoets_core.grass.given import GrassInput
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.jobs import read_job
from xl_addin.commands.report import asked_probability, check_grass, find_probabilities, stale_grass
from xl_addin.reports import mechanisms
from xl_addin.reports.document import Document
from xl_addin.reports.explanation.outline import explanation
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.grass.explanation import Checked
from xl_addin.reports.grass.remedies import Trials
from xl_addin.reports.messages import page_notes


def explain_row(
    book: Book, mode: Mode, row: int, *, edition: str | None = None, fixed_level: bool = False
) -> Document:
    """From a fresh calculation of the row's cross-section, whatever results the cells hold."""
    subject = subject_at(book, mode, row, edition, fixed_level=fixed_level)
    sheet, settings = subject.calculated.input, subject.calculated.settings
    has_grass = any(map(is_grass, subject.section.segments))
    grass = _grass_around(book, mode, row, edition) if has_grass else Checked({})
    may_be_stone = mechanisms.is_stone(subject.result) or mechanisms.lacks_type(subject.result)
    is_asked = may_be_stone and not is_grass(subject.result.segment)
    (found,) = find_probabilities(
        [(sheet, settings)], asked_probability(book) if is_asked else None
    )
    return explanation(subject, book.name, grass, page_notes(book, sheet, settings), found)


def subject_at(
    book: Book, mode: Mode, row: int, edition: str | None, *, fixed_level: bool = False
) -> Subject:
    """A row, with its cross-section alone calculated."""
    whole, settings = read_job(book, mode, edition, fixed_level=fixed_level)
    sheet = whole.only_section_at(row)
    results = calculate(sheet.sections, sheet.waves, settings, design=mode.design)
    return Subject(CalculatedSheet(sheet, settings, results), row)


def _grass_around(book: Book, mode: Mode, row: int, edition: str | None) -> Checked:
    """Only the row's cross-section is judged, but its input is sought among that of all."""
    trials = None

    def judge(
        cover: GrassCover, inputs: Sequence[GrassInput], rows: range
    ) -> Mapping[int, GrassRow]:
        nonlocal trials
        if row not in rows:
            return {}
        at = rows.index(row)
        trials = Trials(
            inputs[at], lambda given: cover.assess([*inputs[:at], given, *inputs[at + 1 :]])[at]
        )
        return cover.assess(inputs)

    verdicts = check_grass(book, mode, edition, judge)
    if isinstance(verdicts, str) or row not in verdicts:
        return Checked(verdicts)
    return Checked(verdicts, trials, stale_grass(book, mode, verdicts).get(row, ""))
