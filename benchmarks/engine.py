"""Times the engine alone, in a process of its own, and prints the seconds and the stone rows.

python -m benchmarks.engine [WORKBOOK]
python -m benchmarks.engine --variants WORKBOOK     the seconds and the number of variants
"""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from benchmarks.workbooks import REFERENCE
from steentoets_core import Settings, calculate
from steentoets_core.analysis.results import collector_paused
from steentoets_core.analysis.variants import variant
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import prepare_rows
from steentoets_core.method.rules import rules_for
from steentoets_core.method.top_layer.searches import run
from steentoets_core.method.top_layer.stage import least_stability
from workbook_template import read_workbook
from workbook_template.contents import Sheet

STONE_ROWS, VARIANTS = 10_000, 3000
Job = tuple[Sheet, Settings]


def _jobs(paths: Iterable[Path]) -> Iterator[Job]:
    for book in map(read_workbook, paths):
        yield from ((sheet, book.settings) for sheet in (book.toetsing, book.ontwerp) if sheet)


def varied_jobs() -> list[Job]:
    """The generated cases of edition 17, or else the example, repeated to 10,000 stone rows.

    Each copy has thicker stones, so that no two rows are the same.
    """
    example = Path(__file__).parents[1] / "workbook_template" / "steentoets-voorbeeld.xlsx"
    jobs = list(_jobs(sorted((REFERENCE / "generated" / "17").glob("*.xlsx")) or [example]))
    stones = sum((sheet.stored_frame()["typesteenzetting"] > 0).sum() for sheet, _ in jobs)
    copies = -(-STONE_ROWS // stones)
    return [(_repeated(sheet, copies), settings) for sheet, settings in jobs]


def _repeated(sheet: Sheet, copies: int) -> Sheet:
    def thicker(segment, copy):
        factor = 1 + 0.1 * copy / copies
        return replace(segment, thickness=segment.thickness and segment.thickness * factor)

    sections = [
        replace(section, segments=[thicker(segment, copy) for segment in section.segments])
        for copy in range(copies)
        for section in sheet.sections
    ]
    return replace(sheet, sections=sections)


def time_variants(path: Path) -> None:
    """The whole search for g/t, with other thicknesses and densities of the first open stone."""
    ((sheet, settings),) = _jobs([path])
    dikes = survey_all(sheet.sections, sheet.waves, rules_for(settings, sheet.design))
    rows = (row for dike in dikes for row in prepare_rows(dike))
    row = next(row for row in rows if row.revetment.open_on_filter and row.site.is_under_water)
    thickness, density, draw = row.segment.thickness, row.revetment.stone.density, Random(1).uniform
    changes = [
        {"thickness": thickness * draw(0.6, 1.4), "density": density * draw(0.95, 1.05)}
        for _ in range(VARIANTS)
    ]
    start = time.perf_counter()
    with collector_paused():
        found = run(least_stability(variant(row, **change)) for change in changes)
    print(time.perf_counter() - start, sum(stability > 0 for stability in found))


def main(arguments: list[str]) -> None:
    if arguments[:1] == ["--variants"]:
        time_variants(Path(arguments[1]))
        return
    jobs = list(_jobs(map(Path, arguments))) if arguments else varied_jobs()
    start = time.perf_counter()
    results = [calculate(s.sections, s.waves, settings, design=s.design) for s, settings in jobs]
    seconds = time.perf_counter() - start
    rows = (row for sheet in results for section in sheet for row in section)
    print(seconds, sum(row.number("typesteenzetting") > 0 for row in rows))


if __name__ == "__main__":
    main(sys.argv[1:])
