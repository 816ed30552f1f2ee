"""A cross-section that is named by a text."""

from datetime import datetime

import pytest

from steentoets_core import calculate_frame
from steentoets_core.model.editions import EDITIONS
from tests.files.workbooks import GRASS, STONE
from tests.reports.reading import prose, small_book, type_in
from tests.template.cells import column, put
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.contents import read_contents
from workbook_template.grass.lines import read_grass_table, read_lines
from xl_addin.commands.calculate import calculate_book, compute
from xl_addin.commands.grass import fill_grass_sheet
from xl_addin.commands.report import report_book
from xl_addin.reports.page import as_page


def named(*names):
    """Stone and grass in turn."""
    return small_book([(STONE, GRASS)[n % 2] | {"number": name} for n, name in enumerate(names)])


@pytest.mark.parametrize("edition", [edition.short_name for edition in EDITIONS])
def test_a_name_gives_the_results_of_a_number(edition):
    by_name = compute(named("DP 12a", " dp  12A", "12", 12), ASSESSMENT, edition=edition)
    by_number = compute(named(1, 1, 2, 2), ASSESSMENT, edition=edition)
    assert [section.number for section in by_name.input.sections] == ["DP 12a", 12]
    for (_, one), (_, other) in zip(by_name.by_row(), by_number.by_row(), strict=True):
        assert (one.score, one.messages) == (other.score, other.messages)


def test_a_name_that_returns_is_remarked_and_one_that_became_a_date_is_refused():
    results = compute(named("a", "b", "A", (datetime(2026, 4, 3), "d-m")), ASSESSMENT).results
    assert "niet aansluiten" in results[0][0].remarks[0].text
    assert "datum" in results[-1][-1].errors[0].text


def test_a_mistyped_number_does_not_split_a_cross_section_silently():
    results = compute(named(10, "1o", "b", "b"), ASSESSMENT).results
    told = [any("typefout" in m.text for m in each[0].remarks) for each in results]
    assert told == [True, True, False]


@pytest.mark.parametrize(("name", "rows"), [("Max 3", 2), ("Gemiddeld:", 0)])
def test_a_total_is_no_name(name, rows):
    assert len(dict(compute(named(name, name), ASSESSMENT).by_row())) == rows


def test_a_name_stays_text_on_the_pages_and_in_a_frame():
    name = r"=$\x$ <b>"
    book = named(name, name, 2, 2)  # of one stretch, so the figure has names along its axis
    report = report_book(book)
    assert f"Dwarsprofiel {name}, van" in prose(report)
    assert "$ <b>" not in as_page(report)
    workbook = read_contents(book)
    frame = workbook.toetsing.segments_frame()
    assert list(frame["number"]) == [name, name, 2, 2]
    assert len(calculate_frame(frame, workbook.toetsing.waves_frame(), workbook.settings)) == 4


def test_the_derived_sheets_keep_a_name_and_the_input_for_its_grass(example):
    for row in range(8, 15):
        type_in(example, ASSESSMENT, row, number="dp.1")
    fill_grass_sheet(example)
    table = read_grass_table(example)
    first = read_lines(table)[0]
    example.write(table.sheet, first.stood_at, table.places["sod"], [["open"]])
    put(example, "TOETSING", W8=0.31)
    calculate_book(example)
    kept = read_lines(read_grass_table(example))[0]
    assert (kept.identity.number, kept.typed["sod"]) == ("dp.1", "open")
    assert column(example, ASSESSMENT.overview_sheet, "D")[0] == "dp.1"
    assert "dwarsprofiel dp.1," in example.read("Dwarsprofiel")[1][1]
