"""Prints every measurement beside its target. Exit status 1 if one is missed."""

from __future__ import annotations

import compileall
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.processes import Cost, python, steentoets
from benchmarks.workbooks import enlarged, real_sized, wave_record, with_probability_input
from tests.windows import wine

BASELINE = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"
# The button's imports and its job. The file stands in for Excel, whose own time is not in it.
BUTTON = """
import sys
from xl_addin.excel.connection import hidden_extras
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
    print(f"B is the time that openpyxl takes to load and save {workbook.name}")

    def against_baseline(work: str, seconds: Callable[[], float], target: float) -> Line:
        """Each run has a baseline of its own, because a shared machine's speed drifts."""
        pairs = [
            (seconds(), python("-c", BASELINE, workbook, out, repeat=1).seconds) for _ in range(5)
        ]
        ours, baseline = sorted(pairs, key=lambda pair: pair[0] / pair[1])[2]
        return Line(work, f"{ours:.2f} / {baseline:.2f} s", ours / baseline, "B", target)

    def whole() -> float:
        return steentoets("bereken", workbook, "-o", out, repeat=1).seconds

    def engine() -> float:
        return float(python("-m", "benchmarks.engine", workbook, repeat=1).output.split()[0])

    def variants() -> float:
        timed = python("-m", "benchmarks.engine", "--variants", workbook, repeat=1)
        seconds, count = map(float, timed.output.split())
        return seconds * 6000 / count

    varied_runs: list[Cost] = []

    def varied() -> float:
        varied_runs.append(python("-m", "benchmarks.engine", repeat=1))
        seconds, rows = map(float, varied_runs[-1].output.split())
        return seconds * 10_000 / rows

    yield against_baseline("bereken, whole process", whole, 0.25)
    yield against_baseline("engine alone", engine, 0.05)
    yield against_baseline(
        "one cross-section, fresh Python",
        lambda: python("-c", BUTTON, workbook, repeat=1).seconds,
        0.3,
    )
    yield against_baseline("engine per 10,000 varied stone rows", varied, 2.5)
    yield Line("  its memory", "", max(run.megabytes for run in varied_runs), "MB", 1000)
    yield against_baseline("6,000 variants of a top layer", variants, 1)
    yield against_baseline(
        "gras, whole process",
        lambda: steentoets("gras", workbook, "-o", out, repeat=1).seconds,
        0.5,
    )
    study = "maatwerk", workbook, "--rij", 9, "--reeks", wave_record(folder, 10_000)
    yield against_baseline(
        "maatwerk, a record of 10,000 steps",
        lambda: steentoets(*study, "-o", folder / "page.html", repeat=1).seconds,
        5,
    )
    first, second = (with_probability_input(workbook, folder, level) for level in (1, 2))
    sampled_runs: list[Cost] = []

    def sampled() -> float:
        sampled_runs.append(steentoets("faalkans", second, "-o", out, repeat=1))
        return sampled_runs[-1].seconds

    yield against_baseline(
        "faalkans, level 1 with four tables",
        lambda: steentoets("faalkans", first, "-o", out, repeat=1).seconds,
        1,
    )
    yield against_baseline("faalkans, level 2 with one table", sampled, 3)
    yield Line("  its memory", "", max(run.megabytes for run in sampled_runs), "MB", 1000)
    yield from _ten_times(workbook, folder)
    yield _two_cores(workbook, folder)
    yield against_baseline("--help", lambda: steentoets("--help", repeat=1).seconds, 0.1)
    yield from _quick_button(workbook, folder)


def _quick_button(workbook: Path, folder: Path) -> Iterator[Line]:
    if not wine.is_there():
        print("Ga naar is measured only when this runs through .ci/windows")
        return
    from benchmarks.buttons import go_to_seconds

    copy = Path(shutil.copyfile(workbook, folder / "open.xlsx"))
    for binding in ("early", "late"):
        first, later = go_to_seconds(copy, folder / binding, early_binding=binding == "early")
        work = f"Ga naar again under Wine, {binding} binding"
        yield Line(work, f"{later:.2f} / {first:.2f} s", later / first, "x", 0.2)


def _ten_times(workbook: Path, folder: Path) -> Iterator[Line]:
    small, large = (
        steentoets("bereken", path, "-o", folder / "out.xlsx", repeat=3)
        for path in (workbook, enlarged(workbook, folder / "10.xlsx", 10))
    )
    times = f"{large.seconds:.2f} / {small.seconds:.2f} s"
    yield Line("ten times the rows", times, large.seconds / small.seconds, "x", 10)
    memory = f"{large.megabytes:.0f} / {small.megabytes:.0f} MB"
    yield Line("  its memory", memory, large.megabytes / small.megabytes, "x", 5)


def _two_cores(workbook: Path, folder: Path) -> Line:
    copies = [shutil.copy(workbook, folder / f"copy-{number}.xlsx") for number in range(20)]
    one, two = (steentoets("bereken", *copies, cores=n, repeat=3).seconds for n in (1, 2))
    return Line("20 workbooks on two cores", f"{one:.1f} / {two:.1f} s", one / two, "x", 1.6, True)


def main() -> int:
    met = True
    for package in ("steentoets_core", "workbook_template", "xl_addin"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)  # as when installed
    with tempfile.TemporaryDirectory() as scratch:
        for line in measure(real_sized(Path(scratch)), Path(scratch)):
            print(line, flush=True)
            met &= line.is_met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
