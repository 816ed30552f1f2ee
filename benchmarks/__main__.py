"""Prints every measurement beside its target. Exit status 1 if one is missed."""

from __future__ import annotations

import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.processes import python, steentoets
from benchmarks.workbooks import enlarged, real_sized

BASELINE = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"
# The button's imports and its job. The file stands in for Excel, whose own time is not in it.
BUTTON = """
import sys
from xl_addin.excel.start import hidden_extras
with hidden_extras():
    import xlwings
import xl_addin.excel.dispatch, xl_addin.excel.actions.calculation
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_section
calculate_section(FileBook.open(sys.argv[1]), ASSESSMENT, 9)
"""


class Line(NamedTuple):
    work: str
    detail: str
    value: float
    unit: str
    target: float
    at_least: bool = False

    @property
    def is_met(self) -> bool:
        return self.value >= self.target if self.at_least else self.value <= self.target

    def __str__(self) -> str:
        goal = f"{'>=' if self.at_least else '<='} {self.target:g} {self.unit}"
        figure = f"{self.value:.3g} {self.unit}"
        verdict = "met" if self.is_met else "MISSED"
        return f"{self.work:42}{self.detail:>18}{figure:>11}{goal:>13}  {verdict}"


def measure(workbook: Path, folder: Path) -> Iterator[Line]:
    out = folder / "out.xlsx"
    baseline = python("-c", BASELINE, workbook, out).seconds
    print(f"B = {baseline:.2f} s: openpyxl loads and saves {workbook.name}")

    def timed(work: str, seconds: float, target: float) -> Line:
        return Line(work, f"{seconds:.2f} s", seconds / baseline, "B", target)

    whole = steentoets("bereken", workbook, "-o", out)
    yield timed("bereken, whole process", whole.seconds, 0.5)
    seconds, _ = python("-m", "benchmarks.engine", workbook).output.split()
    yield timed("engine alone", float(seconds), 0.12)
    yield timed("one cross-section, fresh Python", python("-c", BUTTON, workbook).seconds, 0.3)

    varied = python("-m", "benchmarks.engine", repeat=1)
    seconds, rows = map(float, varied.output.split())
    yield timed(f"engine per 10,000 of {rows:,.0f} stone rows", seconds * 10_000 / rows, 5)
    yield Line("  its memory", "", varied.megabytes, "MB", 1000)

    large = steentoets("bereken", enlarged(workbook, folder / "10.xlsx", 10), "-o", out, repeat=3)
    yield Line(
        "ten times the rows", f"{large.seconds:.2f} s", large.seconds / whole.seconds, "x", 10
    )
    memory = f"{large.megabytes:.0f} / {whole.megabytes:.0f} MB"
    yield Line("  its memory", memory, large.megabytes / whole.megabytes, "x", 5)
    yield _two_cores(workbook, folder)
    yield timed("--help", steentoets("--help").seconds, 0.1)


def _two_cores(workbook: Path, folder: Path) -> Line:
    copies = [shutil.copy(workbook, folder / f"copy-{number}.xlsx") for number in range(20)]
    one, two = (steentoets("bereken", *copies, cores=n, repeat=3).seconds for n in (1, 2))
    return Line("20 workbooks on two cores", f"{one:.1f} / {two:.1f} s", one / two, "x", 1.6, True)


def main() -> int:
    met = True
    with tempfile.TemporaryDirectory() as scratch:
        for line in measure(real_sized(Path(scratch)), Path(scratch)):
            print(line, flush=True)
            met &= line.is_met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
