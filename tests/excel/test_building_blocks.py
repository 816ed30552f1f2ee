"""The worksheet functions for single steps, against hand calculations and the original's cells."""

import math

import pytest

from workbook_template.files.file_book import FileBook
from xl_addin.excel.evaluation import evaluate

TABLE = ([[0.0, 2.0, 4.0, None]], [[1.0], [1.4], [2.2]], [[4.0, 5.0, 6.0]])


def value(name, *arguments):
    ((outcome,),) = evaluate(name, *arguments)
    return outcome


def test_the_breaker_parameter_and_the_run_up():
    xi = 0.25 / math.sqrt(1.5 / (1.56 * 5**2))
    assert value("ST_BREKERPARAMETER", 0.25, 1.5, 5.0) == pytest.approx(xi)
    straight = 1.5 * 1.75 * 0.95 * xi / 1.084
    assert evaluate("ST_GOLFOPLOOP", 0.25, 1.5, 5.0, [[None, 50.0]]) == [
        pytest.approx([straight, straight * (1 - 0.0022 * 50)])
    ]


def test_waves_are_interpolated_and_stop_growing_at_the_design_level():
    assert evaluate("ST_GOLVEN", [[1.0], [3.0], [5.0]], *TABLE) == [
        pytest.approx(row) for row in ([1.2, 4.5], [1.8, 5.5], [2.6, 6.5])
    ]
    assert evaluate("ST_GOLVEN", 5.0, *TABLE, 3.0) == [pytest.approx([1.8, 5.5])]
    assert evaluate("ST_GOLVEN", 0.0, *TABLE, None, 1.21) == [pytest.approx([1.21, 4.4])]


def test_the_load_duration_follows_the_area():
    def hours(level, *water):
        return value("ST_BELASTINGDUUR", level, level - 0.5, 0.3, 1.0, 4.0, 4.0, *water)

    assert [hours(level, 1.5, -1.5, "oosterschelde") for level in (3.5, 2.5, 1.0)] == [5, 25, 20]
    # On a lake the water falls 3.9 m in 15.5 h, and so passes the loaded band twice.
    band = 0.4 * 0.3 * math.sqrt(1.56 * 4**2)
    assert hours(2.0, 0.0, None, "IJsselmeer") == pytest.approx(2 * band * 15.5 / 3.9, rel=0.01)
    assert hours(2.0, 0.0, None, "IJsselmeer", 66.0) == pytest.approx(2 * band * 31 / 3.9, rel=0.01)


@pytest.fixture(scope="module")
def columns(westerschelde):
    """The original's rows with concrete columns on one filter layer, by variable name."""
    sheet = FileBook.open(westerschelde).read("TOETSING")
    rows = [dict(zip(sheet[1], row, strict=True)) for row in sheet[7:341]]
    rows = [row for row in rows if row["Omega_ti"] and not row["b2_ti"]]
    rows = [row for row in rows if 0 < (row["labda_t"] or 0) < 1e30]
    assert len(rows) > 10
    return rows


def test_the_leakage_length_is_that_of_the_original(columns):
    names = "toplaagtype_ti D_top_rek_t onderlaagtype_ti b1_ti D15f1_ti Omega_ti - - "
    names += "ingewassen_ti D15inwas_ti nf1_ti"
    for row in columns:
        found = value("ST_LEKLENGTE", *map(row.get, names.split()), 17.0)
        assert found == pytest.approx(row["labda_t"])


def test_the_breaker_parameter_is_that_of_the_original(columns):
    for row in (row for row in columns if row["segmenttype_t"] == "onderbeloop"):
        found = value("ST_BREKERPARAMETER", row["tana_fict_t"], row["Hs_t"], row["Tp_t"])
        assert found == pytest.approx(row["ksi_t"])


def test_a_thicker_filter_lengthens_the_leakage_by_its_root():
    thin, thick = evaluate("ST_LEKLENGTE", 11.0, 0.2, "st", [[0.1, 0.4]], 10.0, None, 2.0, 0.5)[0]
    assert thick == pytest.approx(2 * thin)


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("ST_BREKERPARAMETER", (0.3, -1.0, 5.0), "golfhoogte"),
        ("ST_GOLFOPLOOP", (0.3, 1.0, 0.0), "golfperiode"),
        ("ST_GOLVEN", (1.0, [[2.0, 1.0, 3.0]], *TABLE[1:]), "oplopen"),
        ("ST_GOLVEN", (1.0, [[0.0, 1.0]], *TABLE[1:]), "minstens drie"),
        ("ST_BELASTINGDUUR", (2.0, 1.5, 0.3, 1.0, 4.0, 4.0, 0.0, 0.0, "Rijn"), "onbekend"),
        ("ST_LEKLENGTE", (20.0, 0.3, "st", 0.1, 17.0), "granulair filter"),
    ],
)
def test_bad_input_names_its_cause(name, arguments, cause):
    assert cause in value(name, *arguments).reason
