"""The worksheet functions of grass and sliding, called as Excel calls them."""

import numpy as np
import pytest

from tests.companions import test_grass_erosion as scenario
from xl_addin.excel.declare import CellFailure
from xl_addin.excel.evaluation import all_functions, evaluate


def column(values):
    return [[float(value)] for value in values]


RUN_UP_STORM = [
    *map(column, (scenario.RUN_UP_LEVELS, scenario.RUN_UP_HM0, scenario.RUN_UP_PERIODS))
]
STEP = np.arange(16)
OVERTOPPING_STORM = map(column, (scenario.RUN_UP_LEVELS + 2, 2.35 + 0.05 * STEP, 5.2 + 0.03 * STEP))
IMPACT_STORM = map(column, (scenario.IMPACT_LEVELS, scenario.IMPACT_HM0, scenario.IMPACT_ANGLES))
ON_CLAY = (2 / 3, 0.2, 22, 0.5, 4, 1)

# The published examples and hand calculations of the other tests: arguments, first row, tolerance.
CASES = {
    "ST_GRAS_STANDTIJD": (("open", 0.65), [9.902], 0.001),
    "ST_GRAS_SCHADE_KLAP": (("gesloten", 0.5, 0.25, *IMPACT_STORM), [1.29228], 1e-4),
    "ST_GRAS_OPLOOP": ((1.56, 5, 0.2, 50, 0.8), [1.8327], 1e-4),
    "ST_GRAS_SCHADE_OPLOOP": (
        ("Gesloten", 4.5, 1, *RUN_UP_STORM, 0.3, column(scenario.RUN_UP_ANGLES)),
        [1.1732],
        0.005,
    ),
    "ST_GRAS_BUITENTALUD": (
        ("open", 4, 1 / 3, "bovenrivieren", 5, 0.65, 2.2, 0, 0, 0, 0, 3),
        ["golfklap", 5, 12 / 9.902, "Voldoet niet", 5],
        0.001,
    ),
    "ST_GRAS_SCHADE_BM_GRAS": (
        ("gesloten", 4.5, 1, *RUN_UP_STORM, 0.3, -4, 0.004, column(scenario.RUN_UP_ANGLES)),
        [5.96],
        0.005,
    ),
    # TAW's Qb with ξ = 1.25: 0.1675·exp(−4.3·1.5/1.25)·√(g·2³).
    "ST_GRAS_OVERSLAGDEBIET": (([[0, 32]], [[-2, 6]], 3, 2, 5.66), [8.52], 0.01),
    "ST_GRAS_SCHADE_OVERSLAG": (
        ("open", 7.7, 1, *OVERTOPPING_STORM, 0.3, column(2 * STEP - 10)),
        [24.69984],
        1e-4,
    ),
    "ST_GRAS_FAALKANS_OVERSLAG": (("open", 24.988, 2.5), [0.5], 1e-4),
    "ST_GRAS_EDELMAN_JOUSTRA": ((7 / 24, 0.8, 1800, 45, 8), [2.482], 0.001),
    "ST_GRAS_OPDRUKKEN": ((1.92, 7 / 24, 1.21, 2000), [1], 1e-9),
    "ST_GRAS_OPDRUKKEN_KRITIEK": ((1 / 2.8, 0.7, 1700, 25, 2), [1.4], 0.05),
    "ST_GRAS_UITSPOELEN": ((1.46, 7 / 24, 1), [0.96], 1e-9),
    "ST_GRAS_UITSPOELEN_KRITIEK": ((1 / 2.8, 0.7, "ja"), [1.1], 0.05),
    "ST_GRAS_AFSCHUIVEN": ((1.4, 7 / 24, 1, 2000, 45, 5), [3.627], 0.001),
    "ST_GRAS_ZAND_UITSPOELEN": ((7 / 24, 2000, 0.48), [1], 1e-9),
    "ST_GRAS_ZAND_AFSCHUIVEN": ((1 / 3, 2000, 35, 0.34758), [1], 1e-5),
    "ST_AFS_LEKHOOGTE": ((0.75, 0.2, 0.1, 0.05, 0.001), [0.6], 1e-9),
    "ST_AFS_STIJGHOOGTE_FILTER": ((0.01, 1, 0.8), [0.405], 1e-9),
    "ST_AFS_STIJGHOOGTE_DICHTE_TEEN": ((0.3, 0.5, 4), [0.1446], 1e-4),
    "ST_AFS_STIJGHOOGTE_DICHT_ZAND": ((0.2, 0.5, 0.75), [0.20], 0.005),
    "ST_AFS_STIJGHOOGTE_DICHT_FILTER": ((7 / 24, 1, 1, 3), [2 / 3.96], 1e-9),
    "ST_AFS_OVERDRUK": ((0.5, 7 / 24, 1), [14.6], 1e-9),
    "ST_AFS_STORTSTEEN_HUDSON": ((1.6, 0.25, 1.6, 2), [0.5], 1e-9),
    "ST_AFS_STORTSTEEN_PERIODE": ((0.6, 5, 1 / 3, 1.6, 3), [0.216], 0.001),
    "ST_AFS_STORTSTEEN_IRIBARREN": ((1.6, 7 / 24, 1.6, "ja"), [0.3693], 1e-4),
    "ST_AFS_STEENMASSA": ((0.5, 2600), [325], 1e-9),
    "ST_AFS_KRITIEKE_STIJGHOOGTE": ((1 / 3, 0.2, 22, 30), [0.23, 0.10, -0.01], 0.005),
    "ST_AFS_ZETTING_DIKTE": ((0.5, 7 / 24, 25, 45, 1.3), [0.5], 1e-9),
    "ST_AFS_DICHT_DIKTE": ((1 / 6, 0.2, 22, 30), [0.39], 0.005),
    "ST_AFS_DICHT_DIKTE_GOLFDAL": ((0.2, 22, 30, 0.5, 0.75), [0.28], 0.005),
    "ST_AFS_DICHT_KLEI_DIKTE": ((7 / 24, 22, 7 / 24, 0.6, 4, 0.12), [1], 1e-9),
    "ST_AFS_ZETTING_KLEI_TEENDIEPTE": ((2 / 3, 22, 1, 0.6), [1], 1e-9),
    "ST_AFS_KLEI_LOKAAL": (
        (2 / 3, 0.2, 22, 1, 25, 1, "ja"),
        ["onder water: tan φu", 1.2, 1, "instabiel"],
        0.05,
    ),
    "ST_AFS_ZETTING_FILTER": ((1 / 3, 0.2, 22, 0.5, 4, 1, 30, 0.3), [-4.696, -2.37, 0.71], 0.005),
    # By eq. (5.28) with example 2: zone I has to make up 0.71 kN/m, at 1.757 kN/m per metre.
    "ST_AFS_ZETTING_FILTER_TEENDIEPTE": ((1 / 3, 0.2, 22, 0.5, 30, 0.3), [4 - 4.7 / 1.757], 0.005),
    "ST_AFS_ZETTING_KLEI": ((*ON_CLAY, 1, 25, 1), [-3.8, -0.3, 0.4], 0.05),
    "ST_AFS_DICHT_ZAND": ((0.2, 0.25, 22, 0.5, 0.75, 1, 30), [2.3], 0.05),
    "ST_AFS_DICHT_KLEI": ((*ON_CLAY, 1, 20, 1), [-3.7, -4.0, 7.2], 0.05),
    "ST_AFS_GOLFBELASTING": ((1, 3.58, 0.5), [0.70, 1.14, 37.24, "binnen het bereik"], 0.01),
    "ST_AFS_LOKAAL": ((0.5, 0.33, 23, 35), [0.791], 0.001),
    "ST_AFS_KRACHTEN": ((1 / 3, 0.3, 23, 0.7198, 3, 1.5, 25, 0.4), [-0.267, -1.470], 0.001),
    "ST_AFS_KRACHTEN_DICHT": ((0.25, 0.23, 23, 0.32, 2, 1, 35), [-2.273], 0.001),
    "ST_AFS_KRACHTEN_ZAND": ((1 / 3, 0.3, 23, 0.7198, 3, 1.5, 25, 0.5), [11.504], 0.002),
    "ST_AFS_CYCLISCH_DRUK": ((1, 3.58, 0.33), [0.55], 0.01),
    "ST_AFS_CYCLISCH_PHI": ((1.5, 4.38, 0.25, 0.345, 23, 0.345), [26.9], 0.15),
    "ST_AFS_GLIJVLAK_ZAND": ((0.343, 0, 21.8, 19.6, 35, 1, None, "evenwijdig"), [1], 0.001),
    "ST_AFS_GLIJVLAK_KLEI": ((0.4663, 0, 21.8, 18.5, 25, 5, 1.43), [1], 0.01),
    "ST_AFS_GLIJVLAK_DICHT": ((1.7, 7 / 24, 25, 45), [1], 1e-9),
    "ST_AFS_GOLFKLAP_ZAND": ((1, 0.57735, 21.8, 19.6, 35), [1.152], 0.001),
    "ST_AFS_GOLFKLAP_KLEI": ((1, 0.75, 0.2, 23, 20, "ja"), [4.9 + 1.56 * 0.6], 0.1),
    "ST_AFS_GRONDMODEL": ((1e-5, 0.4, 1e3, 1e4, 3, 1.5), [0.002, 1500 / np.pi, 0.1], 1e-9),
}


@pytest.mark.parametrize("name", CASES)
def test_example(name):
    arguments, expected, tolerance = CASES[name]
    row = evaluate(name, *arguments)[0]
    assert row[: len(expected)] == pytest.approx(expected, abs=tolerance)


def test_every_function_has_an_example():
    assert {name for name in all_functions() if name.startswith(("ST_GRAS", "ST_AFS"))} == set(
        CASES
    )


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("odd", [0, -1, 1e-9, 1e9])
def test_odd_numbers_give_a_value_or_a_dutch_reason(name, odd):
    arguments = CASES[name][0]
    for position in range(len(arguments)):
        cell = evaluate(name, *arguments[:position], odd, *arguments[position + 1 :])[0][0]
        if isinstance(cell, CellFailure):
            assert cell.reason.endswith("."), cell.reason
            assert not cell.no_value


def test_the_forces_can_be_listed_by_zone():
    table = evaluate("ST_AFS_ZETTING_KLEI", *ON_CLAY, 1, 25, 1, None, "ja")
    assert [(zone, round(force, 1)) for zone, force in table] == [
        ("I", -4.2),
        ("II", 0.4),
        ("III", -0.3),
        ("IV", -0.4),
    ]


def test_a_lifted_layer_has_a_local_safety_of_zero():
    assert evaluate("ST_AFS_LOKAAL", 0.5, 0.33, 23, 35, 0.53) == [[0]]


def test_a_load_outside_its_range_says_so():
    assert "taludhelling tan α is 0,200" in evaluate("ST_AFS_GOLFBELASTING", 1, 3.58, 0.2)[0][3]


def test_sand_that_no_thickness_holds_gives_a_reason():
    assert "geen enkele dikte" in evaluate("ST_AFS_GOLFKLAP_ZAND", 1, 1.2, 23, 20, 35)[0][0].reason


def test_a_range_of_levels_gives_a_damage_for_each():
    damages = evaluate("ST_GRAS_SCHADE_KLAP", "open", [[1.9], [2.1]], 9.902, 2, 0.65)
    assert damages == [[pytest.approx(1, abs=1e-4)], [0]]
