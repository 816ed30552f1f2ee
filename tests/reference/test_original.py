"""The whole command against every result of the original in ../shared, if that is there."""

import re
import shlex
import subprocess
import sys
from dataclasses import replace

import pytest

from steentoets_core import calculate, iterate
from tests.reference.cases import read_cases
from workbook_template.catalogue.sheets import DESIGN
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import compute_jobs
from xl_addin.commands.jobs import read_job
from xl_addin.reports.comparison.differences import find_differences
from xl_addin.reports.comparison.sides import calculated_side, stored_side

SETS = ("17", "19", "20", "switches", "fouten", "rekenproces")
REFERENCES = (
    "westerschelde-17.xlsx",
    *(f"generated/{name}" for name in SETS),
    "../findings/engine/to-match",
)


@pytest.mark.parametrize("name", REFERENCES)
def test_results_and_intermediates_agree(shared, name):
    assert_agreement(shared, [name], [sys.executable])


def assert_agreement(shared, names, python):
    command = shlex.join([*python, "-m", "xl_addin", "bereken"])
    arguments = [
        *(shared / "reference" / name for name in names),
        "--intermediates",
        "--show",
        "50",
    ]
    report = subprocess.run(
        [sys.executable, shared / "tools" / "compare.py", *arguments, "--command", command],
        capture_output=True,
        text=True,
        check=False,
    ).stdout
    assert re.search(r"rows that agree in every column: stone [1-9]", report), report
    differing = re.findall(r"^\S+\.xlsx \w+ row \d+: .*", report, re.MULTILINE)
    assert all(map(is_the_tie, differing)), report
    counts = re.findall(r"(?:stone|other) (\d+)/(\d+)", report)
    assert sum(int(total) - int(agreeing) for agreeing, total in counts) == len(differing)


def is_the_tie(line):
    """The last bit of a comparison decides these two cells, so they may differ by machine."""
    names = set(re.findall(r"(\w+): expected", line))
    return "westerschelde-17.xlsx TOETSING row 21:" in line and all("t_o" in name for name in names)


@pytest.mark.parametrize("sample", ["1-17", "2-17", "3-20"])
@pytest.mark.parametrize("quantity", ["hs", "d", "rho"])
def test_iterations_agree(shared, quantity, sample):
    folder = shared / "reference" / "generated" / "itereer"
    before, after = (read_cases(folder / f"{quantity}-{sample}-{n}.xlsx") for n in ("voor", "na"))
    compared = 0
    for start, end in zip(before, after, strict=True):
        (results,) = iterate(quantity, [start.section], start.waves, start.settings)
        (plain,) = calculate([start.section], start.waves, start.settings)
        rows = zip(results, plain, end.section.segments, end.expected, strict=True)
        for result, entered, found, expected in rows:
            if not entered.number("typesteenzetting") > 0:  # the original destroys their input
                assert result.segment == entered.segment
                continue
            assert result.segment.thickness == pytest.approx(found.thickness)
            assert result.segment.density == pytest.approx(found.density)
            assert replace(end, expected=[expected]).differences([result]) == []
            compared += 1
    assert compared


@pytest.mark.parametrize(
    ("edition", "differing"),
    [("17", {}), ("19", {}), ("20", {}), ("2015", {13: ["score_afschuif", "eindscore"]})],
)
def test_the_design_rows_that_excel_stored_agree(westerschelde, edition, differing):
    """ONTWERP is hidden, and was last calculated with other settings than Algemeen now has."""
    sheet, settings = read_job(FileBook.open(westerschelde), DESIGN, edition)
    settings = replace(settings, spectral_period=True, current=True)
    (ours,) = compute_jobs([(sheet, settings)], None)
    pairs = find_differences(stored_side(sheet, settings), calculated_side(ours)).pairs
    assert len(pairs) == 13
    filled = {p.left.row: [key for key in p.keys if p.left.values[key] != ""] for p in pairs}
    assert {row: keys for row, keys in filled.items() if keys} == differing
    assert differing or not any(pair.keys for pair in pairs)  # nor do we fill a blank
