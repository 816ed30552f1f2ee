"""The files in the repository: those made by code are current, and released formats still open."""

from pathlib import Path

import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.template.cells import column, get, put
from tests.template.outline import outline
from tests.template.rebuild import COLUMNS_PAGE, EXAMPLE, TEMPLATE
from tests.template.reference_page import reference_page
from workbook_template import read_workbook
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.grass import grass_verdicts

ADVICE = "out of date: run python -m tests.template.rebuild"
FORMAT_1 = Path(__file__).with_name("format-1.xlsx")  # never rebuild this one


def roughly(value):
    """The last digits of a result vary by machine."""
    return pytest.approx(value, rel=1e-6, abs=1e-9) if isinstance(value, float) else value


@pytest.mark.parametrize(
    ("path", "fresh"), [(TEMPLATE, "template_bytes"), (EXAMPLE, "example_bytes")]
)
def test_the_built_workbooks_are_current(path, fresh, request):
    stored, built = FileBook.open(path), FileBook(request.getfixturevalue(fresh))
    old, new = outline(stored), outline(built)
    assert not [aspect for aspect in old | new if old.get(aspect) != new.get(aspect)], ADVICE
    for book in (stored, built):
        put(book, "Algemeen", F35=None)  # the time of the calculation
    for sheet in built.sheet_names():
        for stored_row, row in zip(stored.read(sheet), built.read(sheet), strict=True):
            assert stored_row == list(map(roughly, row)), ADVICE


def test_the_reference_page_is_current():
    assert COLUMNS_PAGE.read_text(encoding="utf-8") == reference_page(), ADVICE


def test_format_1_opens_whole():
    workbook = read_workbook(FORMAT_1)
    settings, segment = workbook.settings, workbook.toetsing.sections[0].segments[0]
    assert (settings.edition, settings.area, settings.water_density) == (
        "15.1.3.1",
        "Waddenzee",
        1020,
    )
    assert (settings.switches.version, settings.design_factors.thickness.factor) == (2013, 1.25)
    assert (settings.densities, settings.stability_factors) == ({27.1: 2400}, {27.1: 1.1})
    assert (segment.top_layer, segment.thickness, segment.experience) == (26, 0.3, "g")
    assert list(workbook.ontwerp.waves.levels[:5]) == [0, 2, 4, 6, None]
    assert [len(sheet.sections) for sheet in (workbook.toetsing, workbook.ontwerp)] == [1, 1]


def test_format_1_is_calculated_with_its_derived_sheets():
    book = FileBook.open(FORMAT_1)
    calculate_book(book)
    scores = column(book, "TOETSING", "CU")
    assert len(scores) == len(column(book, "Rekenproces Toetsing", "I")) == 7
    assert column(book, "Overzicht toetsresultaten", "CU") == scores
    assert column(book, "Dwarsprofiel", "F", 33) == scores
    assert column(book, "TOETSING", "DA") == column(book, "ONTWERP", "CM") == []
    # Its chart reads the green line from M:N, and its drop-down the list from AA.
    assert (get(book, "Dwarsprofiel", "N1"), get(book, "Dwarsprofiel", "N2")) == (1.2, -1)
    assert get(book, "Dwarsprofiel", "AA1") == get(book, "Dwarsprofiel", "B2")


def test_format_1_keeps_its_input_for_grass():
    verdicts = grass_verdicts(FileBook.open(FORMAT_1), ASSESSMENT).values()
    (result,) = (each for each in verdicts if each.place.is_outer)
    assert (result.sod, result.waves) == ("open", "Grasgolven")
    assert (result.design_level, result.hm0) == (5.0, pytest.approx(1.5))


def test_a_newer_format_is_refused(book):
    put(book, "Algemeen", F36=2)
    with pytest.raises(SteentoetsError, match="nieuwere versie"):
        calculate_book(book)
