"""Faalkans: the probability that the top layers fail under waves. Only its own sheets change."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from steentoets_core.method.rules import rules_for
from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import Severity, SteentoetsError
from steentoets_core.model.probability import SampledRow, SectionProbability
from steentoets_core.version import __version__
from workbook_template.book import Book
from workbook_template.catalogue.sheets import PROBABILITY_SHEETS
from workbook_template.probability import choices as choices_sheet
from workbook_template.probability import result_sheet, waves, wording
from workbook_template.probability.checks import input_checks
from workbook_template.probability.choices import CHOICES, SPREAD_KEYS, Choices
from workbook_template.probability.lines import row_lines, section_lines
from workbook_template.probability.results import SectionResults, SheetProbabilities
from workbook_template.probability.tables import find_tables
from workbook_template.writing.messages import Note
from xl_addin.commands.jobs import Advance, Job, Progress, counting, read_jobs
from xl_addin.reports.probability_summary import summary
from xl_addin.reports.report.inputs import fingerprint

if TYPE_CHECKING:
    from steentoets_core.analysis.probability.cases import Case

SHEETS = (*PROBABILITY_SHEETS, choices_sheet.SHEET, waves.SHEET)
_FIRST_STEPS = (
    "Vul op blad Faalkansgolven de golven bij twee of meer overschrijdingskansen in, of haal ze "
    "uit Riskeer. De norm en uw eigen spreidingen komen op blad Faalkansinvoer. Bereken de "
    "faalkans daarna opnieuw."
)


@dataclass(frozen=True, slots=True)
class ProbabilityInput:
    choices: Choices
    loads: Sequence[waves.Load]

    @property
    def is_empty(self) -> bool:
        return not (self.loads or self.choices.spreads)


@dataclass(frozen=True, slots=True)
class ProbabilityOutcome:
    sheet: str  # the one to look at, as the book spells it
    summary: list[str]  # Dutch lines


def read_input(book: Book) -> ProbabilityInput:
    choices = choices_sheet.read_choices(choices_sheet.read_choices_table(book))
    return ProbabilityInput(choices, waves.read_loads(waves.read_waves_table(book)))


def fill_probability_sheets(
    book: Book, *, edition: str | None = None, progress: Progress | None = None
) -> ProbabilityOutcome:
    """The first time this adds the two sheets for the input."""
    jobs = read_jobs(book, edition)
    if not jobs:
        raise SteentoetsError("Er is geen zichtbaar werkblad TOETSING of ONTWERP met invoer.")
    if obstacle := probability_obstacle(jobs):
        raise SteentoetsError(obstacle)
    for name in PROBABILITY_SHEETS:
        result_sheet.require_room(book, name)
    given = read_input(book)
    found = [] if given.is_empty else probabilities(jobs, given, progress)
    lines = dict(zip(PROBABILITY_SHEETS, (section_lines(found), row_lines(found)), strict=True))
    for name in PROBABILITY_SHEETS:
        result_sheet.require_room(book, name, lines[name])

    if choices_sheet.read_choices_table(book) is None:
        choices_sheet.create_choices_table(book)
    table = waves.read_waves_table(book) or waves.create_waves_table(book)
    if given.is_empty:
        check_probability_sheets(book)
        book.set_visible(table.sheet, True)
        return ProbabilityOutcome(table.sheet, ["Er is nog geen faalkans berekend.", _FIRST_STEPS])
    checks = input_checks(book, [sheet for sheet, _ in jobs])
    about = [*_about(given.choices), _stamp(jobs, given)]
    shown, _ = (result_sheet.write_sheet(book, n, each, about, checks) for n, each in lines.items())
    book.set_visible(shown, True)
    return ProbabilityOutcome(shown, summary(found))


def probability_obstacle(jobs: Sequence[Job]) -> str:
    from steentoets_core.analysis.probability.cases import obstacle_in

    return next(filter(None, (obstacle_in(settings) for _, settings in jobs)), "")


def check_probability_sheets(book: Book) -> Note | None:
    """After a calculation. Probabilities take too long to renew with it, so they are marked."""
    sheets = [s for name in PROBABILITY_SHEETS if (s := result_sheet.find_stored(book, name))]
    if not sheets:
        return None
    try:
        present = _fingerprint(read_jobs(book, None), read_input(book))
    except SteentoetsError:
        present = ""
    old = [s for s in sheets if s.is_marked or not (present and present in s.intro[-1])]
    for sheet in old:
        result_sheet.mark_as_old(book, sheet)
    return Note("De faalkansen zijn verouderd; bereken ze opnieuw.", False) if old else None


def probabilities(
    jobs: Sequence[Job], given: ProbabilityInput, progress: Progress | None = None
) -> list[SheetProbabilities]:
    """Nothing is written. The progress is that of level 2, if that slow level is asked for."""
    advance = counting(jobs, progress)
    return [_of_sheet(job, given, advance) for job in jobs]


def _of_sheet(job: Job, given: ProbabilityInput, advance: Advance) -> SheetProbabilities:
    from steentoets_core.analysis.probability.cases import Case
    from steentoets_core.analysis.probability.convention import by_convention
    from steentoets_core.analysis.probability.subject import has_stone

    (sheet, settings), choices = job, given.choices
    design, found = sheet.mode.design, find_tables(sheet, settings, given.loads)
    usable = {
        index: Case(section, each.tables or sheet.waves)
        for index, (section, each) in enumerate(zip(sheet.sections, found, strict=True))
        if not each.has_error
    }
    own = {index: case for index, case in usable.items() if found[index].tables}
    quick = (lambda _: advance(0)) if choices.spreads else advance  # so that Esc still works
    first = by_convention([*own.values()], settings, design, choices.norm, choices.target, quick)
    second = dict(_sampled(usable, job, choices, advance))
    convention, rules = dict(zip(own, first, strict=True)), rules_for(settings, design)
    sections = [
        SectionResults(
            sheet, section, rows, convention.get(n), second.get(n), messages, bool(tables)
        )
        for n, (section, rows, (tables, messages)) in enumerate(
            zip(sheet.sections, sheet.rows, found, strict=True)
        )
        if has_stone(section, rules)
    ]
    return SheetProbabilities(sheet, choices, sections)


def _sampled(
    cases: Mapping[int, Case], job: Job, choices: Choices, advance: Advance
) -> Iterator[tuple[int, SectionProbability[SampledRow]]]:
    if not choices.spreads:
        return
    from steentoets_core.analysis.probability.sampled import by_sampling  # loads scipy

    sheet, settings = job
    # The target is a yearly probability, so it means nothing under a single table.
    for is_yearly, target in ((True, choices.target), (False, None)):
        some = {index: case for index, case in cases.items() if case.is_yearly == is_yearly}
        options = settings, sheet.mode.design, choices.spreads, target, advance
        yield from zip(some, by_sampling([*some.values()], *options), strict=True)


def _about(choices: Choices) -> Iterator[str]:
    """A line on the norm, and one on the spreads."""
    values = wording.choice_values(choices)
    norm, spreads = (
        "; ".join(f"{CHOICES[key].name}: {value}" for key, value in values.items() if is_in(key))
        for is_in in (lambda key: key not in SPREAD_KEYS, SPREAD_KEYS.__contains__)
    )
    yield " ".join([f"{norm}.", *wording.lacking_choices(choices)])
    sources = dict.fromkeys(filter(None, (choices.sources.get(key) for key in SPREAD_KEYS)))
    origin = "; ".join(sources) or "niet vermeld"
    yield f"Herkomst van de spreidingen: {origin}. {spreads}." if spreads else ""


def _stamp(jobs: Sequence[Job], given: ProbabilityInput) -> str:
    edition = find_edition(jobs[0][1].edition).full_label
    return (
        f"Berekend op {datetime.now():%d-%m-%Y %H:%M} met Steentoets in Python {__version__}, "
        f"editie {edition}. Vingerafdruk van de invoer: {_fingerprint(jobs, given)}"
    )


def _fingerprint(jobs: Sequence[Job], given: ProbabilityInput) -> str:
    sheets = [
        [
            sheet.layout.sheet,
            [rows.start for rows in sheet.rows],
            settings,
            sheet.sections,
            sheet.waves,
        ]
        for sheet, settings in jobs
    ]
    # A cell that cannot be read counts as a blank in the input itself.
    segments = (s for sheet, _ in jobs for section in sheet.sections for s in section.segments)
    said = [m for s in segments for m in s.reader_messages]
    said += [m for load in given.loads for m in load.messages]
    unread = [m.field for m in said if m.severity is Severity.ERROR]
    return fingerprint([*sheets, probability_input(given), unread])


def probability_input(given: ProbabilityInput) -> list[object]:
    """What the probabilities rest on, beside the input for the scores."""
    choices = given.choices
    loads = [[load.key, load.design_level, load.levels, load.waves] for load in given.loads]
    return [choices.norm, choices.target, choices.spreads, loads]
