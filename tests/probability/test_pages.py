"""The probability of failure in the report and the explanation."""

import math
import subprocess
import sys

import pytest

from steentoets_core.method.texts.probability import CAVEATS
from steentoets_core.model.probability import Range
from tests.files.workbooks import GRASS, STONE, WAVES, build
from tests.reports.reading import drawings, part, prose, rows_of, small_book
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.probability.choices import create_choices_table
from workbook_template.probability.waves import create_waves_table
from workbook_template.probability.wording import beta_text, scientific
from xl_addin.commands.explain import explain_row
from xl_addin.commands.jobs import read_jobs
from xl_addin.commands.probability import probabilities, read_input
from xl_addin.commands.report import report_book
from xl_addin.reports.document import Document, Facts, Table, walk
from xl_addin.reports.drawings import (
    BetaColumn,
    BetaDrawing,
    FragilityDrawing,
    SharesDrawing,
    ThicknessDrawing,
)
from xl_addin.reports.figures.probability import draw_beta, draw_fragility
from xl_addin.reports.page import as_page
from xl_addin.reports.text import as_text

NORM = {"signal": "1/3000", "maximum": "1/1000", "section_factor": 2, "target": "1/80000"}
SPREADS = {"model_median": 1.0, "model": 0.1, "thickness": 0.03, "density": 0.02}
SOURCE = "<b>verzonnen</b> $\\alpha$"
LOADS = ((30, 3.0, 0.6), (1000, 3.5, 1.0), (1_000_000, 4.0, 1.7))  # years, level, factor on Hs
NO_RESULT = Range(-math.inf, math.inf)
# Rows 8 and 9 are stone and 10 is grass; row 11 is far too thin, and row 13 has no tables.
FIRST = [STONE | {"top": 1.5}, STONE | {"bottom": 1.5, "thickness": 0.3}, GRASS]
THIN = [row | {"number": 2, "start": 0.4, "end": 0.5} for row in (STONE, GRASS)]
THIN[0]["thickness"] = 0.06
BEYOND = [row | {"number": 3, "start": 0.6, "end": 0.8} for row in (STONE, GRASS)]


def book_with(choices, loads=LOADS, rows=(*FIRST, *THIN, *BEYOND)):
    book = small_book(rows)
    create_choices_table(book, {key: (value, SOURCE) for key, value in choices.items()})
    table = create_waves_table(book)
    lines = [
        [None, 0, 0.5, f"1/{years}", peak, 2 * n, size * hs, size**0.5 * period]
        for years, peak, size in loads
        for n in range(3)
        for hs, period in [(WAVES[f"columns.hs.{n}"], WAVES[f"columns.period.{n}"])]
    ]
    if lines:
        book.write(table.sheet, table.heading_row + 1, 1, lines)
    return book


def text_of(section):
    return prose(Document("", "", "", [section]))


def facts(section):
    return dict(next(block for block in walk(section.blocks) if isinstance(block, Facts)).pairs)


def tables(section):
    return [block for block in walk(section.blocks) if isinstance(block, Table)]


@pytest.fixture(scope="module")
def book():
    return book_with(NORM | SPREADS)


@pytest.fixture(scope="module")
def steps():
    return []


@pytest.fixture(scope="module")
def report(book, steps):
    return report_book(book, progress=lambda done, total: steps.append((done, total)))


@pytest.fixture(scope="module")
def explanation(book):
    return explain_row(book, ASSESSMENT, 8)


def test_each_quantity_has_its_own_figure_and_lacks_what_it_has_no_result_for(report):
    figures = drawings(report, BetaDrawing)
    assert [figure.title for figure in figures] == [
        "Niveau 1 (landelijke afspraak), per jaar",
        "Niveau 2 (eigen spreidingen), per jaar",
        "Niveau 2 (eigen spreidingen), gegeven de belasting",
    ]
    absent = [[c.number for c in f.columns if c.beta == NO_RESULT] for f in figures]
    assert absent == [[3], [3], [1, 2]]
    assert rows_of(part(report, "Niveau 1"))[2] == ["3", "0,6 tot 0,8", "", "?", "?", "", ""]
    assert "Dwarsprofiel 3: Blad Faalkansgolven heeft geen golven" in prose(report)


def test_level_one_is_that_of_the_engine_and_a_bound_stays_a_bound(report):
    book = book_with(NORM)
    found = probabilities(read_jobs(book, None), read_input(book))[0].sections[0].convention
    weakest = found.rows[1]
    first, thin, _ = rows_of(part(report, "Niveau 1"))
    chances = [scientific(factor * weakest.probability.value) for factor in (1, 2)]
    assert first[2:] == ["9", beta_text(weakest.beta), *chances, *found.classes]
    assert thin[2:] == ["11", "onder 3,34", "boven 4,17E-04", "boven 8,33E-04", "-I of slechter"]
    by_row = tables(part(report, "Niveau 1"))[1]
    assert [line.cells[0] for line in by_row.lines if line.marked] == ["9", "11"]
    needed = [float(cell.replace(",", ".")) for cell in by_row.lines[1].cells[3:6]]
    assert needed == pytest.approx([table.thickness for table in weakest.tables])


def test_the_curves_and_shares_are_those_of_the_governing_rows(report):
    yearly, given = drawings(report, FragilityDrawing)
    assert (list(yearly.curves), list(given.curves)) == ([9, 11], [13])
    assert [list(each.shares) for each in drawings(report, SharesDrawing)] == [[9, 11], [13]]
    ticks = [label.get_text() for label in draw_fragility(yearly).get_xticklabels()]
    assert ticks == ["30\n3,00", "1.000\n3,50", "1.000.000\n4,00"]
    assert draw_fragility(given).get_xlabel() == "factor op Hs"


def test_both_pages_have_the_caveats_and_the_users_sources_as_text(report, explanation):
    for document, title in ((report, "Toetsing: faalkans"), (explanation, "Faalkans")):
        text = text_of(part(document, title))
        assert all(caveat in text for caveat in CAVEATS)
        assumed = rows_of(part(document, "Aannames"))
        assert ["Spreiding van de modelfactor", "0,1", SOURCE] in assumed
        assert ["Faalkansruimtefactor ω", "0,05", "WBI 2017"] in assumed
        page = as_page(document)
        assert "&lt;b&gt;verzonnen" in page and "<b>" not in page
    assert "faalkans van de toplaag" in text_of(part(report, "Toetsing: overzicht"))


def test_progress_only_rises_and_goes_on_through_the_probabilities(report, steps):
    assert steps == sorted(steps) and steps[-1] == (7, 7)
    assert len(set(steps)) > 2


def test_the_explanation_marks_its_row_and_agrees_with_the_report(report, explanation):
    for title in ("Niveau 1", "Niveau 2"):
        own, governing = rows_of(part(explanation, title))
        assert (own[0], own[-1], governing[-1]) == ("8", "deze rij", "maatgevend")
        assert governing[2:4] == rows_of(part(report, title))[0][3:5]
        assert facts(part(explanation, title))["Deze rij"].startswith(f"β {own[2]}; kans {own[3]}")
    assert drawings(explanation, ThicknessDrawing)[0].thickness == STONE["thickness"]
    assert list(drawings(explanation, FragilityDrawing)[0].curves) == [8]
    console = as_text(Document("", "", "", [part(explanation, "Faalkans")]))
    assert max(map(len, console.splitlines())) <= 100


def test_grass_gets_no_probability(book):
    assert "aalkans" not in prose(explain_row(book, ASSESSMENT, 10))


def test_a_probability_given_one_load_is_never_called_yearly():
    book = book_with(NORM | SPREADS, loads=(), rows=BEYOND)
    pages = {"Toetsing: faalkans": report_book(book), "Faalkans": explain_row(book, ASSESSMENT, 8)}
    for title, document in pages.items():
        text = text_of(part(document, title)).replace("dus er is geen kans per jaar", "")
        assert "gegeven de belasting" in text
        assert "jaar" not in text and "oelkans" not in text
    (figure,) = drawings(pages["Toetsing: faalkans"], BetaDrawing)
    assert math.isnan(figure.target)


@pytest.mark.parametrize("wrong", [{"thickness": "dik"}, {"top_layer": 11.9}])
def test_a_row_without_a_result_never_lets_its_cross_section_look_safe(wrong):
    rows = [FIRST[0] | {"thickness": 0.9}, FIRST[1] | wrong, GRASS]
    book = book_with({}, rows=rows)
    report = report_book(book)
    assert drawings(report, BetaDrawing)[0].columns[0].beta == NO_RESULT
    assert "Fout: TOETSING!" in text_of(part(report, "Toetsing: faalkans"))
    for document in (report, *(explain_row(book, ASSESSMENT, row) for row in (8, 9))):
        assert "misschien maatgevend" in as_page(document)
    assert "vragen het lengte-effect in Faalkansinvoer!B" in prose(report)


def test_an_unreadable_choice_costs_only_the_probability():
    book = book_with({"signal": "vaak"})
    for document in (report_book(book), explain_row(book, ASSESSMENT, 8)):
        assert "De faalkans is niet berekend. Faalkansinvoer!B" in prose(document)
        assert "g/t" in prose(document)


def test_the_fingerprint_follows_the_input_only_if_a_probability_is_asked():
    books = [small_book(THIN), book_with(NORM, (), THIN)]
    books += [book_with(NORM, LOADS, THIN), book_with(NORM, LOADS[:2], THIN)]
    books.append(book_with(NORM | {"section_factor": 3}, LOADS, THIN))
    plain, *others = (facts(report_book(book))["Vingerafdruk van de invoer"] for book in books)
    assert plain == others[0] and len(set(others)) == 4


def test_without_input_the_pages_are_silent_and_do_not_load_the_method(tmp_path):
    (path := tmp_path / "dijk.xlsx").write_bytes(build())
    script = (
        "import sys; from xl_addin.cli import run;"
        "assert run(['uitleg', sys.argv[1], '--rij', '8']) == run(['rapport', sys.argv[1]]) == 0;"
        "assert not {'scipy', 'steentoets_core.analysis.probability'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script, path], capture_output=True, check=True)
    assert b"aalkans" not in done.stdout + (tmp_path / "dijk-rapport.html").read_bytes()


@pytest.mark.parametrize("length", [1, 0], ids=["along the dike", "without van and tot"])
def test_only_a_number_is_drawn_as_a_dot(length):
    betas = [(4.0, 4.0), (5.0, math.inf), (-math.inf, 3.0), (3.5, 4.5), (-math.inf,) * 2, NO_RESULT]
    columns = [
        BetaColumn(n, length * (n - 0.5), length * (n + 0.5), Range(*beta))
        for n, beta in enumerate(betas)
    ]
    axes = draw_beta(BetaDrawing(columns, "Niveau 1", "per jaar", math.nan))
    assert {line.get_marker(): line.get_xydata().tolist() for line in axes.lines} == {
        "o": [[0, 4]],
        "^": [[1, 5], [3, 3.5]],
        "v": [[2, 3], [3, 4.5]],
        "X": [[4, axes.get_ylim()[0]]],
    }
    assert [(patch.get_label(), patch.get_x()) for patch in axes.patches] == [
        ("geen uitkomst", 4.5)
    ]
