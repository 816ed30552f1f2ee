"""The worksheet functions of KlemSteen, called as Excel calls them."""

import pytest

from tests.companions.test_clamped_filter import BED_14, TOP_14, numbers
from xl_addin.excel.declare import CellFailure
from xl_addin.excel.evaluation import all_functions, evaluate

# The report's tables and hand calculations: arguments, first cells, tolerance.
CASES = {
    "ST_KLEM_ZONE": (([[0.04, 0.46, 0.81, 1.19, 0.13]], 1), [3.47, 0.58, 0.33], 0.01),
    "ST_KLEM_LENGTE": ((2, 1), [1.5], 1e-9),
    "ST_KLEM_KRACHTEN": ((2, 1, 1), [0.637, 0.043, 0.22], 0.005),
    "ST_KLEM_MOMENTCAPACITEIT": ((4000, 0.25), [315], 1e-9),
    "ST_KLEM_DWARSKRACHTCAPACITEIT": ((4000,), [2200], 1e-9),
    "ST_KLEM_DOORBUIGING": ((7, 0.3, 0.3, 6), [0.021], 1e-9),
    "ST_KLEM_TEENKRACHT": ((802.19, 12, 0.25), [4634], 0.5),
    "ST_KLEM_FILTER": (
        ([numbers(TOP_14)], 0.25, 0.505, 0.25, 0.5, 3.22, 1.579, 166.1, 3.661, 4812),
        numbers(BED_14)[:-10],
        0.005,
    ),
}


@pytest.mark.parametrize("name", [name for name in all_functions() if name.startswith("ST_KLEM_")])
def test_example(name):
    arguments, expected, tolerance = CASES[name]
    cells = [cell for row in evaluate(name, *arguments) for cell in row]
    assert cells[: len(expected)] == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("odd", [0, -1, 1e-9, 1e9])
def test_odd_numbers_give_a_value_or_a_dutch_reason(name, odd):
    arguments = CASES[name][0]
    for position in range(len(arguments)):
        cell = evaluate(name, *arguments[:position], odd, *arguments[position + 1 :])[0][0]
        assert isinstance(cell, float | CellFailure)
        if isinstance(cell, CellFailure):
            assert cell.reason.endswith("."), cell.reason
            assert not cell.no_value
