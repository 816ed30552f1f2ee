"""Vergelijk: stored results against ours, editions, or two workbooks. Nothing is written."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import pairwise

from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import BANNER_ROW, Mode, banner
from workbook_template.reading.cells import cell
from workbook_template.reading.edition import banner_edition, taking_nearest_edition
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.calculate import compute
from xl_addin.commands.report import require_input, uncalculated
from xl_addin.reports.comparison.differences import Differences, find_differences
from xl_addin.reports.comparison.outline import comparison
from xl_addin.reports.comparison.series import edition_series
from xl_addin.reports.comparison.sides import calculated_side, stored_side
from xl_addin.reports.document import Document
from xl_addin.reports.wording import listed


def compare_stored(book: Book, *, edition: str | None = None) -> Document:
    """The results in the cells against a fresh calculation of the same input."""
    sheets, editions = [], []
    calculated, notes = _calculate(book, edition)
    for ours in map(calculated_side, calculated):
        settings = ours.settings
        editions.append(banner_edition(book, ours.sheet.layout.sheet) or "onbekend")
        with suppress(SteentoetsError):  # an edition that we have no rules for
            settings = replace(settings, edition=editions[-1])
        sheets.append(find_differences(stored_side(ours.sheet, settings), ours))
    if not any(sheet.pairs for sheet in sheets):
        raise SteentoetsError(
            "In deze werkmap staan geen uitkomsten om mee te vergelijken. Vergelijk haar met een "
            "andere werkmap, of kies twee edities."
        )
    stored = f"de uitkomsten in de werkmap, van editie {listed(dict.fromkeys(editions))}"
    names = stored, f"opnieuw berekend, met {_editions(calculated)}"
    return comparison(book.name, names, sheets, [*dict.fromkeys(_stored_notes(sheets)), *notes])


def compare_editions(book: Book, first: str | None, *later: str) -> Document:
    """Each with the next. None stands for the workbook's own edition."""
    earliest, notes = _calculate(book, first)
    series = [earliest, *([compute(book, s.mode, edition=e) for s in earliest] for e in later)]
    sides = [list(map(calculated_side, sheets)) for sheets in series]
    steps = [list(map(find_differences, lefts, rights)) for lefts, rights in pairwise(sides)]
    if len(steps) > 1:
        return edition_series(book.name, series, steps, notes)
    return comparison(book.name, (_editions(series[0]), _editions(series[1])), steps[0], notes)


def compare_books(book: Book, other: Book, *, edition: str | None = None) -> Document:
    """Both are calculated afresh, each with its own edition unless one is given."""
    sides, about_each = [], []
    for each in (book, other):
        with _naming(each):
            calculated, notes = _calculate(each, edition)
        sides.append({_key(sheet.mode): sheet for sheet in calculated})
        about_each += [f"{each.name}: {note}" for note in notes]
    left, right = sides
    sheets = [
        find_differences(calculated_side(left[name]), calculated_side(right[name]))
        for name in left
        if name in right
    ]
    notes = [
        f"Werkblad {name} is alleen in {'A' if name in left else 'B'} zichtbaar en ingevuld."
        for name in sorted(left.keys() ^ right.keys())
    ]
    notes += about_each
    if not sheets:
        raise SteentoetsError(
            "De ene werkmap heeft alleen een toetsing, de andere alleen een ontwerp."
        )
    names = (
        f"{book.name}, berekend met {_editions(left.values())}",
        f"{other.name}, berekend met {_editions(right.values())}",
    )
    return comparison(f"{book.name} en {other.name}", names, sheets, notes)


def _key(mode: Mode) -> str:
    """A sheet that was only renamed is still the same."""
    return mode.sheet if mode.is_copy else mode.usual.sheet


def _calculate(book: Book, edition: str | None) -> tuple[list[CalculatedSheet], list[str]]:
    """Every sheet, and what the page must say. This is where the nearest edition is tried out."""
    with taking_nearest_edition() as replaced:
        sheets = [compute(book, mode, edition=edition) for mode in require_input(book, edition)]
        stand_ins = dict.fromkeys(f"{each.cause} Daarmee is hier gerekend." for each in replaced)
        return sheets, [*stand_ins, *uncalculated(book, edition)]


def _editions(sheets: Iterable[CalculatedSheet]) -> str:
    labels = (find_edition(sheet.settings.edition).full_label for sheet in sheets)
    return f"editie {listed(dict.fromkeys(labels))}"


def _stored_notes(sheets: Iterable[Differences]) -> Iterator[str]:
    for sheet in sheets:
        if cell(sheet.left.sheet.grid, BANNER_ROW, 1) == banner(sheet.left.settings.edition):
            yield (
                "De uitkomsten in de werkmap komen van dit programma zelf. Wilt u het controleren, "
                "neem dan een werkmap die het oorspronkelijke Steentoets heeft doorgerekend."
            )
        elif sheet.left.settings == sheet.right.settings and any(p.keys for p in sheet.pairs):
            yield (
                "Een verschil kan ook komen van invoer die na de laatste berekening is gewijzigd. "
                "Reken de werkmap in het oorspronkelijke Steentoets opnieuw door om dat uit te "
                "sluiten."
            )


@contextmanager
def _naming(book: Book) -> Iterator[None]:
    """With two workbooks, an error must say which it is about."""
    try:
        yield
    except SteentoetsError as error:
        raise SteentoetsError(f"{book.name}: {error}") from error
