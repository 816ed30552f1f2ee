"""The buttons that show a page give the page of their command, and change no cell."""

import re
import webbrowser

import pytest

from tests.files.workbooks import build
from workbook_template.files.file_book import FileBook
from xl_addin.cli import run
from xl_addin.commands.calculate import calculate_book


def text_of(page):
    """Without the time of calculation, and the drawings with their random ids."""
    html = re.sub(r"(?s)<svg.*?</svg>", "", page.read_text(encoding="utf-8"))
    return re.sub(r"\d\d-\d\d-\d{4} \d\d:\d\d", "", html)


def assert_as_command(user, page, command, *options):
    path = user.excel.active.path
    target = path.with_name("opdrachtregel.html")
    assert run([command, str(path), *map(str, options), "-o", str(target)]) == 0
    assert text_of(page) == text_of(target)
    assert not [call for call in user.excel.calls if re.fullmatch(r"Range\..*=", call)]


def test_the_explanation_is_of_the_row_at_the_cursor(dike, browser):
    dike.select("ONTWERP", "U9")
    dike.press("uitleg")
    assert_as_command(dike, browser[0], "uitleg", "--rij", 9, "--blad", "ontwerp")
    dike.select("ONTWERP", "U60")
    assert "60" in dike.try_press("uitleg") and len(browser) == 1


def test_the_explanation_of_grass_gives_its_verdict_with_its_marks(dike, browser):
    dike.select("TOETSING", "U12")
    dike.press("uitleg")
    assert "Oordeel gras: Voldoet (indicatie)" in text_of(browser[0])
    assert_as_command(dike, browser[0], "uitleg", "--rij", 12)


def test_the_report_goes_where_the_user_says_and_replaces_only_with_consent(
    dike, browser, tmp_path
):
    page = tmp_path / "bijlage 3.html"
    page.write_text("eerder")
    dike.press("rapport", page, "no")
    assert page.read_text() == "eerder" and not browser
    dike.press("rapport", tmp_path / "bijlage 3", "yes")
    assert browser == [page]
    assert_as_command(dike, page, "rapport")


def test_comparing_with_an_edition_a_workbook_or_the_cells(dike, browser, sample):
    dike.press("vergelijk", "2", "17")
    assert_as_command(dike, browser[-1], "vergelijk", "--editie", 20, "--editie", 17)
    dike.press("vergelijk", "3", sample)
    assert_as_command(dike, browser[-1], "vergelijk", sample)
    assert "geen keuze" in dike.try_press("vergelijk", "4")
    assert "geen uitkomsten" in dike.try_press("vergelijk", None)
    dike.press("bereken_alles")
    dike.type("TOETSING", "W9", 0.1)
    dike.press("vergelijk", None)
    assert "Z1-2" in text_of(browser[-1]) and "Z2-2" not in text_of(browser[-1])


def test_the_design_table_is_for_the_cross_section_at_the_cursor(dike, browser):
    assert "op blad ONTWERP" in dike.try_press("ontwerptabel")
    dike.select("ONTWERP", "B15")
    dike.press("ontwerptabel", "0,1")
    assert_as_command(dike, browser[0], "ontwerptabel", "--rij", 15, "--stap", 0.1)


@pytest.mark.parametrize("starts", [True, False])
def test_help_opens_the_manual_or_says_where_it_is(dike, browser, monkeypatch, starts):
    if starts:
        dike.press("help")
        assert "Wat u aan ICT vraagt" in text_of(browser[0])
    else:
        monkeypatch.setattr(webbrowser, "open", lambda url: False)
        assert "handleiding.html" in dike.try_press("help")


def test_comparing_a_series_of_editions(dike, browser):
    dike.press("vergelijk", "2", "2010, 2015 20")
    series = ("--editie", 2010, "--editie", 2015, "--editie", 20)
    assert_as_command(dike, browser[0], "vergelijk", *series)


def test_an_unknown_edition_is_compared_and_taken_only_with_consent(user, browser, tmp_path):
    book = FileBook(build())
    calculate_book(book)
    banner = "STEENTOETS versie 17.1.1.1"
    book.write("TOETSING", 4, 1, [[banner]])
    book.save(tmp_path / "oud.xlsx")
    user.open(tmp_path / "oud.xlsx")
    user.select("TOETSING", "B8")
    user.press("bereken_alles", "no")
    assert "4 regels vergeleken: alle uitkomsten zijn gelijk" in user.excel.questions[0]
    assert "Daarmee is hier gerekend" in text_of(browser[0])
    user.press("rapport", "yes", tmp_path / "rapport.html")  # and the name is asked only once
    assert user.values("TOETSING", "A4") == [[banner]]
    user.press("bereken_alles", "yes")
    assert "17.1.2.1" in user.values("TOETSING", "A4")[0][0]
    user.press("bereken_alles")
