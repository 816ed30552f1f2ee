"""The whole method, from cross-sections to results. This module only orchestrates."""

from collections.abc import Callable, Iterator, Sequence

from steentoets_core.analysis.results import audited_results, collector_paused
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import prepare_rows
from steentoets_core.method.rules import rules_for
from steentoets_core.model.results import Result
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
    rules = rules_for(settings, design)
    results: list[list[Result]] = []
    for chunk in _chunks(sections):
        with collector_paused():
            results += audited_results([prepare_rows(d) for d in survey_all(chunk, waves, rules)])
        if progress:
            progress(sum(len(source.segments) for source in chunk))
    return results


def _chunks(sections: Sequence[CrossSection]) -> Iterator[Sequence[CrossSection]]:
    start = rows = 0
    for end, section in enumerate(sections, 1):
        rows += len(section.segments)
        if rows >= CHUNK or end == len(sections):
            yield sections[start:end]
            start, rows = end, 0
