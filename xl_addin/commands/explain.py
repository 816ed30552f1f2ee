"""Uitleg: why a row has its score. Nothing is written."""

from __future__ import annotations

from steentoets_core.engine import calculate
from steentoets_core.model.materials import GRASS_CODES, hundredths
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.jobs import read_job
from xl_addin.commands.report import asked_probability, check_grass, find_probabilities
from xl_addin.reports import mechanisms
from xl_addin.reports.document import Document
from xl_addin.reports.explanation.outline import explanation
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.messages import page_notes


def explain_row(book: Book, mode: Mode, row: int, *, edition: str | None = None) -> Document:
    """From a fresh calculation of the row's cross-section, whatever results the cells hold."""
    whole, settings = read_job(book, mode, edition)
    sheet = whole.only_section_at(row)
    results = calculate(sheet.sections, sheet.waves, settings, design=mode.design)
    subject = Subject(CalculatedSheet(sheet, settings, results), row)
    is_grass = hundredths(subject.result.segment.top_layer) in GRASS_CODES
    grass = check_grass(book, mode, edition) if is_grass else {}
    sod = grass if isinstance(grass, str) else grass.get(row)
    may_be_stone = mechanisms.is_stone(subject.result) or mechanisms.lacks_type(subject.result)
    given = asked_probability(book) if may_be_stone and not is_grass else None
    (found,) = find_probabilities([(sheet, settings)], given)
    return explanation(subject, book.name, sod, page_notes(book, sheet, settings), found)
