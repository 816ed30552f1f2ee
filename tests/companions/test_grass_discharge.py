"""The overtopping discharge against results of DikesOvertopping (Deltares) and by hand."""

import csv
import math

import numpy as np
import pytest

from steentoets_core import calculate, grass
from steentoets_core.grass.formulas.overtopping import DESIGN, OuterProfile, overtopping
from steentoets_core.model.messages import SteentoetsError
from workbook_template import read_workbook

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

KERNEL_FACTORS = DESIGN._replace(shallow=0.92)
ONE_BERM = "0:-2 24:4 28:4 34:6"
LEVELS = np.linspace(-1, 5.9, 70)


def points(text):
    return np.array([point.split(":") for point in text.split()], dtype=float).T


def profile(text):
    return OuterProfile.through(*points(text))


def period_of(hm0, steepness):
    return np.sqrt(2 * math.pi * hm0 / (9.80665 * steepness))


def at_all_levels(text):
    return np.array(overtopping(profile(text), LEVELS, 2.0, period_of(2, 0.04), 0.0))


def assert_as_kernel(text, level, hm0, steepness, angle, run_up_level, discharge):
    level, period = np.atleast_1d(level), period_of(hm0, steepness)
    found = overtopping(profile(text), level, hm0, period, angle, KERNEL_FACTORS)
    np.testing.assert_allclose(level + found.run_up, run_up_level, rtol=0, atol=0.003)
    np.testing.assert_allclose(found.discharge / 1000, discharge, rtol=0.005, atol=1e-9)
    assert not profile(text).is_unconfirmed


@pytest.mark.parametrize(
    "case",
    [
        ("0:-2 8:6", 3, 2, 0.04, 0, 9.658, 0.056237),
        ("0:-2 8:6", 3, 2, 0.02, 0, 9.872, 0.048494),
        ("0:-2 48:4 50:6", 3, 2, 0.04, 30, 5.550, 0.00021016),
        (ONE_BERM, 3, 2, 0.04, 0, 6.617, 0.0038773),
        (ONE_BERM, 4.5, 2, 0.04, 85, 6.956, 0.0071508),
        ("0:-2 15:1.75 19:2 23:2 35:6", 3, 0.8, 0.04, 0, 4.849, 5.3549e-6),
        ("0:-2 14:1.5 18:1.75 24:3.75 28:4 34:6", 3, 2, 0.04, 0, 6.637, 0.0038184),
    ],
)
def test_published_values(case):
    assert_as_kernel(*case)


def test_all_published_cases(shared):
    with (shared / "reference" / "overtopping-cases.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    assert len(rows) == 431
    for text in {row[0] for row in rows}:
        assert_as_kernel(text, *np.array([row[1:] for row in rows if row[0] == text], float).T)


def test_the_design_factor_for_shallow_water():
    # ξ = 1/√0.01 = 10, so q = 0.21·exp(−1.5/0.55)·√(9.80665·8) = 0.21·0.065397·8.8574 m³/s/m.
    discharge = grass.overtopping_discharge([0, 8], [-2, 6], 3, 2, period_of(2, 0.01))
    assert type(discharge) is float
    assert discharge == pytest.approx(121.64, rel=1e-4)


def test_a_foreshore_halves_the_depth_or_stops_the_waves():
    # Hm0 = 1 and L0 = 25, so ξ = 1.25, z2% = 1.65·ξ and q = 0.1675·exp(−4.3·2/ξ)·√g.
    # Under the foreshore the run-up stops at its level.
    shore = profile("0:-2 16:2 116:2 132:6")
    found = overtopping(shore, np.array([4, 2, 1.5]), 2.0, period_of(1, 0.04), 0.0)
    assert found.run_up == pytest.approx([2.0625, 0, 0.5])
    assert found.discharge == pytest.approx([0.5393, 0, 0], rel=1e-3)


def test_a_gentle_segment_counts_as_the_worse_of_slope_and_berm():
    gentle = profile("0:-2 20:3 30:4 38:6")
    found = overtopping(gentle, np.array([3.5, 5.5]), np.array([2, 2]), period_of(2, 0.04), 0.0)
    # At 3.5 m, as a slope: tan α = 5.5/28 and ξ = 0.9821. As a berm: 6 m wide and ξ = 1.25, with
    # γb = 1 − 6/22 that is 0.9091. At 5.5 m, as a slope: tan α = 3.5/20 and ξ = 0.875. As a berm:
    # γb = 1 − 0.5·6/22, so γb·ξ = 1.0795.
    scale = 1000 * 0.067 * math.sqrt(9.80665 * 8)
    as_slope = scale * 0.9821 / math.sqrt(5.5 / 28) * math.exp(-4.3 * 1.25 / 0.9821)
    as_berm = scale * 1.0795 / math.sqrt(0.25) * math.exp(-4.3 * 0.25 / 1.0795)
    assert found.run_up == pytest.approx([3.3 * 0.9821, 3.3 * 1.0795], rel=1e-3)
    assert found.discharge == pytest.approx([as_slope, as_berm], rel=1e-3)
    assert gentle.is_unconfirmed


@pytest.mark.parametrize(
    ("untidy", "is_unconfirmed"),
    [
        pytest.param("0:-2 0:-2 24:4 24:4 26:4 28:4 34:6 34:6", False, id="points twice"),
        pytest.param(f"{ONE_BERM} 37:6.1 55:0 57:-1 59:0", False, id="crest and ditch"),
        pytest.param(f"{ONE_BERM} 37:6.3 55:0", True, id="gently rising crest"),
        pytest.param(f"{ONE_BERM} 44:6 44.1:6.05", True, id="kerb on the crest"),
        pytest.param(f"-90:-2 {ONE_BERM}", True, id="flat at the toe"),
        pytest.param("-20:-2 4:-1 24:4 28:4 34:6", True, id="rising berm at the toe"),
    ],
)
def test_what_lies_around_the_outer_slope_earns_nothing(untidy, is_unconfirmed):
    assert at_all_levels(untidy) == pytest.approx(at_all_levels(ONE_BERM))
    assert (profile(untidy).crest, profile(untidy).is_unconfirmed) == (6, is_unconfirmed)


@pytest.mark.parametrize(
    ("dip", "filled", "dug_open"),
    [
        ("0:-2 24:4 28:3.9 34.3:6", "0:-2 24:4 28.3:4 34.3:6", "0:-2 23.6:3.9 28:3.9 34.3:6"),
        ("0:-2 20:3 26:1 41:6", "0:-2 20:3 32:3 41:6", "0:-2 12:1 26:1 41:6"),
        ("0:0 8:2 20:-2 44:6", "0:0 8:2 32:2 44:6", "20:-2 44:6"),
        (
            "0:-2 23.6:3.9 23.8:4 32:3.6 39.2:6",
            "0:-2 23.6:3.9 23.8:4 33.2:4 39.2:6",
            "0:-2 22.4:3.6 32:3.6 39.2:6",
        ),
    ],
)
def test_a_dip_counts_as_the_worse_of_filled_and_dug_open(dip, filled, dug_open):
    worse = np.maximum(at_all_levels(filled), at_all_levels(dug_open))
    assert at_all_levels(dip) == pytest.approx(worse)
    assert profile(dip).is_unconfirmed


@pytest.mark.parametrize("wall", ["0:-2 0:6", "0:-2 2:6"])
def test_a_wall_counts_as_one_in_one(wall):
    assert at_all_levels(wall) == pytest.approx(at_all_levels("0:-2 8:6"))
    assert profile(wall).is_unconfirmed


def test_three_berms_reduce_together():
    # B = 1 and L = 19 for each, with weights 1, 0.96194 and 0.85355: Σw = 2.81549, Σw² = 2.65388.
    berm_factor = 1 - 2.65388 / (2.81549 + 2.65388 * 18 / 2.81549)
    stairs = profile("0:-2 16:2 17:2 19:2.5 20:2.5 22:3 23:3 35:6")
    found = overtopping(stairs, np.array([3.0]), 2.0, period_of(2, 0.04), 0.0)
    assert found.run_up == pytest.approx(3.3 * 1.25 * berm_factor, rel=1e-3)
    assert stairs.is_unconfirmed


def test_no_waves_at_the_toe_give_nothing():
    level, hm0, period, angle = np.transpose(
        [(-3, 2, 6, 0), (-2, 2, 6, 0), (3, 0, 6, 0), (3, 0, 0, 0), (3, 2, 6, 110), (3, 2, 6, -180)]
    )
    assert not np.any(overtopping(profile(ONE_BERM), level, hm0, period, angle))


def test_loads_broadcast_and_do_not_affect_each_other():
    levels, angles = [1.0, 3.0, 4.5], [-30.0, 330.0]
    table = grass.overtopping_discharge(*points(ONE_BERM), levels, 2, 5, np.c_[angles])
    singles = [grass.overtopping_discharge(*points(ONE_BERM), level, 2, 5, 30) for level in levels]
    assert table == pytest.approx(np.array([singles, singles]), rel=1e-12)


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"x": [0, 24]}, "even lange reeksen"),
        ({"x": 0, "z": 0}, "ten minste twee punten"),
        ({"x": [0, 24, 23]}, "bij profielpunt 3 terug"),
        ({"z": [6, 3, 0]}, "geen stijgend talud"),
        ({"z": [0, 2, 2]}, "geen stijgend talud"),
        ({"x": [0, 0, 0], "z": [1, 1, 1]}, "geen stijgend talud"),
        ({"z": [0, math.nan, 6]}, "hoogte z van een profielpunt moet een getal zijn"),
        ({"water_level": math.nan}, "waterstand moet een getal zijn"),
        ({"water_level": [3, 6]}, r"\(6,00 m\) ligt niet onder de buitenkruin"),
        ({"hm0": -1}, "golfhoogte moet ten minste 0"),
        ({"period": 0}, "groter dan 0"),
        ({"hm0": [1, 2], "period": [4, 5, 6]}, "even lang"),
    ],
)
def test_bad_arguments(change, complaint):
    good = {"x": [0, 24, 27], "z": [0, 6, 6], "water_level": 3, "hm0": 2, "period": 5}
    with pytest.raises(SteentoetsError, match=complaint):
        grass.overtopping_discharge(**good | change)


def assert_sensible(outer, level, hm0, period, angle):
    found = overtopping(outer, level, hm0, period, angle)
    assert np.isfinite(found).all() and np.min(found) >= 0
    assert (found.run_up <= 4 * hm0).all()
    return found


def test_random_profiles():
    random = np.random.default_rng(2002)
    for _ in range(150):
        runs = random.choice([0, 0.05, 1, 4, 10, 60], size=8)
        rises = runs * random.choice([-0.3, -0.02, 0, 0.05, 0.1, 0.3, 2], size=8)
        rises += (runs == 0) * random.choice([-1, 0, 1], size=8)
        x, z = np.cumsum([0, *runs]), np.cumsum([0, *rises])
        outer = OuterProfile.through([*x, x[-1] + 3], [*z, z.max() + 1])
        levels = np.append(z, random.uniform(z.min() - 1, outer.crest, 31))
        waves = random.uniform((0, 0.5, -120), (4, 12, 120), (40, 3)).T
        assert_sensible(outer, levels, *waves)


def test_real_profiles(westerschelde):
    book = read_workbook(westerschelde)
    sections = calculate(book.toetsing.sections, book.toetsing.waves, book.settings)
    assert len(sections) == 41
    for rows in sections:
        corners = [[row.values[name] for name in ("yl", "zl", "yr", "zr")] for row in rows]
        x, z = np.reshape(corners, (-1, 2)).T
        outer = OuterProfile.through(x, z)
        assert rows[0].values["h_toets"] < outer.crest <= z.max()
        found = assert_sensible(outer, np.linspace(0, 8, 17), 2.0, 5.5, 0.0)
        assert found.discharge[0] == 0 < found.discharge[-1]
