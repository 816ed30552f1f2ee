"""Times the engine alone, in a process of its own, and prints the seconds and the stone rows.

python -m benchmarks.engine [WORKBOOK]
"""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.workbooks import REFERENCE
from steentoets_core import Settings, calculate
from workbook_template import read_workbook
from workbook_template.contents import Sheet

STONE_ROWS = 10_000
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


def main(arguments: list[str]) -> None:
    jobs = list(_jobs(map(Path, arguments))) if arguments else varied_jobs()
    start = time.perf_counter()
    results = [calculate(s.sections, s.waves, settings, design=s.design) for s, settings in jobs]
    seconds = time.perf_counter() - start
    rows = (row for sheet in results for section in sheet for row in section)
    print(seconds, sum(row.number("typesteenzetting") > 0 for row in rows))


if __name__ == "__main__":
    main(sys.argv[1:])
