"""The button Golven uit Riskeer."""

import pytest

from workbook_template.files.file_book import FileBook
from xl_addin.cli import run

HEADINGS = (
    "Naam berekening, Type bekleding, Waterstand [m+NAP], Golfhoogte (Hs) [m], "
    "Golfperiode (Tp) [s], Golfrichting t.o.v. Noord [°]"
)


@pytest.fixture
def export(tmp_path):
    def write(names, levels=(0, 2, 4, 6)):
        lines = [
            f"{name}, Steen (zuilen), {level}, {number + level / 10}, 5.5, 270"
            for number, name in enumerate(names, 1)
            for level in levels
        ]
        (tmp_path / "export.csv").write_text("\n".join([HEADINGS, *lines]), encoding="utf-8")
        return tmp_path / "export.csv"

    return write


def test_each_calculation_goes_to_its_stretch_as_with_the_command(dike, export, tmp_path):
    path = export(["noord", "zuid", "oost", "west"])
    shown = dike.press("golven", path, "", "dertien", "12 tot 13", "klaar")
    assert "'dertien' is geen vak" in shown
    assert dike.values("Toetsgolven", "A13:B13") == [[12, 13]]
    assert dike.values("Toetsgolven", "H13:M13") == [[2, 5.5, 270, 2.2, 5.5, 270]]
    out = tmp_path / "opdracht.xlsx"
    words = ["golven", dike.excel.active.path, path, "--vak", "zuid=12:13", "-o", out]
    assert run(list(map(str, words))) == 0
    rows = [row[:80] for row in FileBook.open(out).read("Toetsgolven")[10:13]]
    assert dike.values("Toetsgolven", "A11:CB13") == rows


def test_the_stretch_at_the_cursor_is_offered_and_overwritten_only_with_consent(dike, export):
    dike.select("Ontwerpgolven", "H12")
    dike.press("golven", export(["noord"]), None, "no")
    assert "overschreven" in dike.excel.questions[-1]
    assert dike.column("Ontwerpgolven", "H11:H12") == [0.9, 0.9]
    dike.press("golven", export(["noord"]), None, "yes")
    assert dike.column("Ontwerpgolven", "H11:H12") == [0.9, 1]
    assert dike.column("Toetsgolven", "H11:H12") == [0.9, 0.9]


def test_an_export_with_too_many_levels_is_never_thinned_unasked(dike, export):
    dike.press("golven", export(["noord"], range(10)), "12:13", "no")
    assert "waterstanden" in dike.excel.questions[-1]
    assert dike.column("Toetsgolven", "A13") == [None]
