"""The whole method, from cross-sections to results. This module only orchestrates."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from steentoets_core.analysis.audit import audit
from steentoets_core.method.judging import judge_rows
from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.method.preparation import prepare
from steentoets_core.method.scores import score_columns
from steentoets_core.method.state import Job, Row, Section
from steentoets_core.method.top_layer.searches import run
from steentoets_core.method.top_layer.variants import calculate_top_layer
from steentoets_core.model.messages import Severity
from steentoets_core.model.results import Result, Scores, Status
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable

CHUNK = 2000  # rows calculated side by side: enough to fill the kernel, few enough for the memory


def calculate(
    sections: Sequence[CrossSection],
    waves: WaveTable,
    settings: Settings | None = None,
    *,
    design: bool = False,
    progress: Callable[[int], None] | None = None,
) -> list[list[Result]]:
    """Assess, or with `design` design, every segment: one list of results per cross-section.

    Bad input gives an error in the results that it concerns, never an exception. `progress` is
    called now and then with the number of segments finished since the last call.
    """
    job = Job(waves, settings or Settings(), design)
    finder = StretchFinder(waves)
    results: list[list[Result]] = []
    for chunk in _chunks(sections):
        with _collector_paused():
            results += calculate_prepared([prepare(each, None, job, finder) for each in chunk], job)
        if progress:
            progress(sum(len(source.segments) for source in chunk))
    return results


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A chunk keeps thousands of searches alive, which the collector would walk again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _chunks(sections: Sequence[CrossSection]) -> Iterator[Sequence[CrossSection]]:
    start = rows = 0
    for end, section in enumerate(sections, 1):
        rows += len(section.segments)
        if rows >= CHUNK or end == len(sections):
            yield sections[start:end]
            start, rows = end, 0


def calculate_prepared(sections: list[Section], job: Job) -> list[list[Result]]:
    """Chapters 5-8 for cross-sections that have been through `prepare`."""
    rows = [row for section in sections if not section.refused for row in section.rows]
    stones = [row for row in rows if row.calculable]
    run(map(calculate_top_layer, stones), job)
    judge_rows(rows)
    audit(rows, job)
    results = [_results(section) for section in sections]
    for section in sections:
        section.release()
    return results


def _results(section: Section) -> list[Result]:
    has_error = any(row.failed for row in section.rows)
    return [_result(row, has_error) for row in section.rows]


def _result(row: Row, section_has_error: bool) -> Result:
    scores = Scores(**row.scores)
    warned = any(message.severity is Severity.WARNING for message in row.messages)
    status = Status.WARNING if warned else Status.CLEAN
    row.values.update(score_columns(scores, row.job, row.segment.manager_verdict))
    return Result(
        segment=row.segment,
        edition=row.job.edition.number,
        status=Status.ERROR_IN_CROSS_SECTION if section_has_error else status,
        scores=scores,
        values=row.values,
        messages=tuple(row.messages),
        route=tuple(row.route),
        trace=row.trace,
    )
