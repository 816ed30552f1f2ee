"""The button Golven uit Riskeer, with an export for grass."""

import pytest

from tests.reports.exports import calculation, new_export
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.grass.waves import own_waves, read_waves_table


@pytest.fixture
def export(tmp_path):
    def write(count=1, probabilities=("1/3.000",), covers=("golfklap", "golfoploop")):
        calculations = [
            calculation(f"som {n}", f"WS_{n}", p, [(h, 1 + i + j / 2, 5) for h in (0, 2, 4, 6)], c)
            for n in range(count)
            for i, p in enumerate(probabilities)
            for j, c in enumerate(covers)
        ]
        (tmp_path / "export.csv").write_bytes(new_export(*calculations))
        return tmp_path / "export.csv"

    return write


def heights(dike):
    return [(w.zone, w.hm0[0]) for w in own_waves(read_waves_table(dike.book), ASSESSMENT)]


def test_grass_is_replaced_only_with_consent_and_its_verdicts_are_marked(dike, export):
    dike.press("gras")  # which ends on sheet Gras
    shown = dike.press("golven", "yes", export(), "10:10,9")
    assert "Vul zelf 'Waterstand bij doorsnede-eis'" in shown
    assert dike.column("Gras", "A1")[0].startswith("VEROUDERD")
    dike.type("Grasgolven", "D11", "=3+3.01")
    several = export(probabilities=("1/300", "1/30.000"))
    dike.press("golven", "yes", several, "1/30000", "10:10,9", "no")
    assert "rij 10 t/m 17 worden vervangen" in dike.excel.questions[-1]
    assert heights(dike) == [("golfklap", 1), ("golfoploop", 1.5)]
    dike.press("golven", "yes", several, "1/30000", "10:10,9", "yes")
    assert heights(dike) == [("golfklap", 2), ("golfoploop", 2.5)]
    assert dike.cells("Grasgolven", "D11").FormulaArray == (("=3+3.01",),)


def test_stone_and_grass_of_one_export_are_asked_for_apart(dike, export):
    dike.press("golven", export(covers=("golfklap", "zuilen")), "12:13", "12:14")
    assert "2 van 2: gras, som 0" in dike.excel.questions[-1]
    assert (heights(dike), dike.column("Toetsgolven", "H13")) == ([("golfklap", 1)], [1.5])


def test_many_stretches_take_as_many_calls_as_few(dike, export, tmp_path):
    def calls(count, *answers):
        table = tmp_path / "vakken.csv"
        table.write_text("Locatie;Van;Tot" + "".join(f"\nWS_{n};{n};{n},5" for n in range(count)))
        dike.press("golven", export(count), "yes", table, *answers)
        assert len(heights(dike)) == 2 * count
        return len(dike.excel.calls)

    dike.press("gras")
    dike.select("TOETSING", "B8")
    calls(6)
    assert calls(7, "yes") == calls(41, "yes")
