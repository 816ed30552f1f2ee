"""The button Golven uit Riskeer."""

import pytest

from tests.reports.exports import calculation, new_export
from workbook_template.files.file_book import FileBook
from workbook_template.probability.waves import read_loads, read_waves_table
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


@pytest.fixture
def locations(tmp_path):
    """An export with a calculation for each location and Doelkans."""

    def write(count, hs=1.0, probabilities=("1/30", "1/3.000")):
        calculations = [
            calculation(f"som {n}.{i}", f"WS_{n}", chance, [(h, hs + i, 5) for h in (0, 2, 4)])
            for n in range(count)
            for i, chance in enumerate(probabilities)
        ]
        (tmp_path / "export.csv").write_bytes(new_export(*calculations))
        return tmp_path / "export.csv"

    return write


def heights(dike):
    """Of the lowest level of each table, by Blad, Van and return period."""
    return {
        (*load.key.place[:2], round(1 / load.key.exceedance)): load.waves["columns"].hs[0]
        for load in read_loads(read_waves_table(dike.book))
    }


def test_a_location_is_asked_for_once_and_replaced_only_with_consent(dike, locations):
    shown = dike.press("golven", locations(2), None, "12:13", "")
    assert "locatie WS_1" in dike.excel.questions[-1]
    assert "Waterstand bij die kans" in shown
    first = {("TOETSING", 12, 30): 1, ("TOETSING", 12, 3000): 2}
    assert heights(dike) == first
    assert dike.column("Toetsgolven", "A13") == [None]

    dike.type("Faalkansgolven", "E14", "=2+2.5")
    dike.select("Faalkansgolven", "A1")
    rare = locations(1, hs=2.5, probabilities=["1/3.000"])
    dike.press("golven", "yes", rare, "12:13", "no")
    assert "rij 13 t/m 15 worden vervangen" in dike.excel.questions[-1]
    assert heights(dike) == first
    dike.press("golven", "yes", rare, "12:13", "yes")
    assert heights(dike) == first | {("TOETSING", 12, 3000): 2.5}
    assert dike.cells("Faalkansgolven", "E14").FormulaArray == (("=2+2.5",),)
    assert dike.column("Faalkansgolven", "D12:D13") == ["1/30", "1/3.000"]


def test_one_doelkans_of_several_fills_toetsgolven(dike, locations):
    shown = dike.press("golven", locations(1), "1/300", "1/3000", "12:13")
    assert "Doelkans '1/300' staat niet in de export" in shown
    assert dike.values("Toetsgolven", "H13:I13") == [[2, 5]]
    assert read_waves_table(dike.book) is None


def test_a_workbook_with_a_design_is_asked_whose_waves_they_are(dike, locations):
    dike.press("golven", locations(1), None, "12:13")
    dike.select("Faalkansgolven", "A1")
    dike.press("golven", "no", locations(1, hs=3, probabilities=["1/30"]), "12:13")
    assert [heights(dike)[sheet, 12, 30] for sheet in ("TOETSING", "ONTWERP")] == [1, 3]


def test_many_stretches_come_from_a_table_in_as_many_calls_as_few(dike, locations, tmp_path):
    def calls(count, *answers):
        table = tmp_path / "vakken.csv"
        table.write_text("Locatie;Van;Tot" + "".join(f"\nWS_{n};{n};{n},5" for n in range(count)))
        dike.press("golven", locations(count), None, "yes", table, *answers)
        assert len(heights(dike)) == 2 * count
        return len(dike.excel.calls)

    calls(6)
    assert calls(7, "yes") == calls(41, "yes")
