"""Rapport: the whole workbook as one document. Nothing is written."""

from __future__ import annotations

from collections.abc import Sequence

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import Mode
from workbook_template.derived.left_out import left_out
from workbook_template.grass.lines import read_grass_table, read_lines
from workbook_template.reading.cells import as_text, tidy
from workbook_template.reading.settings import SettingsSheet
from workbook_template.reading.sheet import filled_modes
from workbook_template.writing.results import CalculatedSheet
from xl_addin.commands.calculate import compute_jobs
from xl_addin.commands.grass import Judge, grass_input, grass_verdicts
from xl_addin.commands.jobs import Job, Progress, read_job
from xl_addin.commands.probability import (
    ProbabilityInput,
    probabilities,
    probability_input,
    probability_obstacle,
    read_input,
)
from xl_addin.reports.document import Document
from xl_addin.reports.grass.words import Grass, rows_of
from xl_addin.reports.probability.quantities import Probabilities
from xl_addin.reports.report.inputs import fingerprint
from xl_addin.reports.report.outline import Findings, Signing, Source, report

_SIGNING = ("project_i", "opsteller_i", "controleur_i")  # on Algemeen
# The part of the time that goes to the scores, beside level 1 alone and beside both levels.
_SCORES_BESIDE_CONVENTION, _SCORES_BESIDE_SAMPLING = 0.5, 0.1


def report_book(
    book: Book,
    *,
    edition: str | None = None,
    progress: Progress | None = None,
    signing: Signing | None = None,
) -> Document:
    """From a fresh calculation of every filled sheet, whatever results the cells hold.

    What `signing` leaves empty comes from Algemeen.
    """
    jobs = [read_job(book, mode, edition) for mode in require_input(book, edition)]
    given = asked_probability(book)
    of_scores, of_probabilities = _stages(progress, given)
    calculated = compute_jobs(jobs, of_scores)
    chances, sheets = find_probabilities(jobs, given, of_probabilities), []
    for sheet, found in zip(calculated, chances, strict=True):
        grass = check_grass(book, sheet.mode, edition)
        sheets.append(Findings(sheet, grass, list(stale_grass(book, sheet.mode, grass)), found))
    inputs: list[object] = [_input(book, sheet, verdicts) for sheet, verdicts, *_ in sheets]
    if given:
        inputs.append(given if isinstance(given, str) else probability_input(given))
    source = Source(book.name, fingerprint(inputs), uncalculated(book, edition))
    general = SettingsSheet(book)
    typed = (tidy(as_text(general.value(SETTINGS[name]))) for name in _SIGNING)
    names = (name or own for name, own in zip(signing or Signing(), typed, strict=True))
    return report(source, Signing(*names), sheets)


def _stages(
    progress: Progress | None, given: ProbabilityInput | str | None
) -> tuple[Progress | None, Progress | None]:
    """The scores and then the probabilities go through the rows, on one count that only rises."""
    if not (progress and isinstance(given, ProbabilityInput)):
        return progress, None
    first = _SCORES_BESIDE_SAMPLING if given.choices.spreads else _SCORES_BESIDE_CONVENTION
    return (
        lambda done, total: progress(round(first * done), total),
        lambda done, total: progress(round(first * total + (1 - first) * done), total),
    )


def _input(book: Book, sheet: CalculatedSheet, verdicts: Grass) -> list[object]:
    grass = verdicts if isinstance(verdicts, str) else grass_input(book, sheet.mode)
    return [sheet.mode.label, sheet.settings, sheet.input.sections, sheet.input.waves, grass]


def require_input(book: Book, edition: str | None = None) -> list[Mode]:
    if modes := filled_modes(book, edition):
        return modes
    missing = "Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer."
    raise SteentoetsError(" ".join([missing, *uncalculated(book, edition)]))


def uncalculated(book: Book, edition: str | None) -> list[str]:
    """What a page must say of the sheets that it leaves out, and of the waves that a copy got."""
    return [note.text for note in left_out(book, filled_modes(book, edition))]


def check_grass(book: Book, mode: Mode, edition: str | None, judge: Judge | None = None) -> Grass:
    """An unreadable grass sheet must not cost the user the verdicts on the stone."""
    try:
        return grass_verdicts(book, mode, edition=edition, judge=judge)
    except SteentoetsError as error:
        return f"Het gras is niet gecontroleerd. {error}"


def stale_grass(book: Book, mode: Mode, grass: Grass) -> dict[int, str]:
    """What sheet Gras shows for the rows whose verdict is now another. It shows no copies."""
    verdicts = rows_of(grass)
    table = read_grass_table(book) if verdicts and not mode.is_copy else None
    if table is None:
        return {}
    own = (line.stood_at for line in read_lines(table) if line.identity.sheet == mode.usual.sheet)
    stored = {table.value(at, "row"): as_text(table.value(at, "verdict")) for at in own if at}
    pairs = ((row, stored.get(row, ""), judged.label) for row, judged in verdicts.items())
    return {row: text for row, text, label in pairs if text not in ("", label)}


def asked_probability(book: Book) -> ProbabilityInput | str | None:
    """None without input. An unreadable sheet gives the reason, and must not cost the page."""
    try:
        given = read_input(book)
    except SteentoetsError as error:
        return f"De faalkans is niet berekend. {error}"
    return None if given.is_empty else given


def find_probabilities(
    jobs: Sequence[Job], given: ProbabilityInput | str | None, progress: Progress | None = None
) -> Sequence[Probabilities]:
    """For each job."""
    if not isinstance(given, ProbabilityInput):
        return [given] * len(jobs)
    if obstacle := probability_obstacle(jobs):
        return [f"De faalkans is niet berekend. {obstacle}"] * len(jobs)
    return probabilities(jobs, given, progress)
