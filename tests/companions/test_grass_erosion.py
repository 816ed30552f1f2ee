"""The erosion models against the published test scenarios of DiKErnel (Deltares)."""

import math
from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import grass
from steentoets_core.grass.formulas.erosion import failure_time, impact_steps
from steentoets_core.grass.sod import strength_of
from steentoets_core.model.messages import SteentoetsError


def series(text):
    return np.array(text.split(), dtype=float)


IMPACT_LEVELS = series(
    ".5 .55 .6 .65 .7 .75 .8 .85 .9 .95 1 1.03 1.03 1 .95 .9 .85 .8 .75 .7 .65 .6 .55 .5"
)
IMPACT_HM0 = series(
    ".5 .6 .65 .7 .75 .8 .85 .9 .95 1 1.1 1.1 1.15 1.2 1.23 1.2 1.15 1.1 1 1 .95 .95 .9 .9"
)
IMPACT_ANGLES = series("0 15 30 45 60 70 75 70 60 45 30 15" + " 0" * 12)
RUN_UP_LEVELS = series("3 3.1 3.2 3.3 3.4 3.5 3.6 3.7 3.7 3.6 3.5 3.4 3.3 3.2 3.1 3")
RUN_UP_HM0 = series(".5 .7 1 1.3 1.5 1.8 2.1 2.5 2.8 2.8 2.5 2.1 1.8 1.5 1.3 1")
RUN_UP_PERIODS = series("3 3.5 4 4.3 4.5 4.8 5.2 5.5 5.8 6 6 5.8 5.5 5.2 4.8 4.5")
RUN_UP_ANGLES = series("50 45 40 35 30 25 20 15 10 5 0 0 5 10 15 20")


def test_impact_on_a_closed_sod():
    damage = grass.impact_damage("gesloten", 0.5, 0.25, IMPACT_LEVELS, IMPACT_HM0, IMPACT_ANGLES)
    assert damage == pytest.approx(1.29228, abs=1e-4)


def test_impact_on_an_open_sod():
    damage = grass.impact_damage("open", 0.5, 0.25, IMPACT_LEVELS, IMPACT_HM0 - 0.2, IMPACT_ANGLES)
    # Damage is proportional to b, which DiKErnel rounds from 0.07 per hour to 1.944e-5 per second.
    assert damage * 1.944e-5 * 3600 / 0.07 == pytest.approx(1.741417, abs=1e-5)


@pytest.mark.parametrize(
    ("a", "b_per_second", "c", "damage", "seconds"),
    [(1.0, -9.722e-6, 0.25, 1.29228078520671, 14375), (1.1, -3e-5, 0.3, 1.34810580442111, 15809)],
)
def test_impact_and_time_of_failure_with_an_own_sod(a, b_per_second, c, damage, seconds):
    sod = replace(strength_of("gesloten"), a=a, b=3600 * b_per_second, c=c)
    steps = impact_steps(sod, 0.5, 0.25, IMPACT_LEVELS, IMPACT_HM0, IMPACT_ANGLES)
    assert steps.sum() == pytest.approx(damage, rel=1e-12)
    assert math.ceil(3600 * failure_time(0.25, steps)) == seconds


def test_waves_below_c_leave_even_a_quickly_wearing_sod_its_longest_time():
    assert impact_steps(replace(strength_of("open"), b=-5), 0, 1, 0, 0.2, 0) == 1 / 1000


@pytest.mark.parametrize(
    ("damages", "hours"),
    [
        ([4, 0, 0], 0.5),
        ([0.5, 0.5, 0], 6),
        ([0.5, 0, 2], 6.25),
        ([0, math.inf, math.inf], 2),
        ([0.3, 0.3, 0.3], math.nan),
    ],
)
def test_time_of_failure_by_hand(damages, hours):
    assert failure_time([2, 4, 1], damages) == pytest.approx(hours, nan_ok=True)


def test_run_up_on_a_closed_sod():
    damage = grass.run_up_damage(
        "gesloten", 4.5, 1, RUN_UP_LEVELS, RUN_UP_HM0, RUN_UP_PERIODS, 0.3, RUN_UP_ANGLES
    )
    assert damage == pytest.approx(1.1732, rel=0.005)


def test_run_up_on_an_open_sod():
    hm0 = series(".3 .4 .5 .6 .7 .8 .9 1 1.1 1.1 1 .9 .8 .7 .6 .5")
    periods = series("3 3.5 3.9 4.2 4.6 4.9 5.2 5.5 5.7 5.7 5.5 5.2 4.9 4.6 4.2 3.9")
    damage = grass.run_up_damage("open", 4.5, 1, RUN_UP_LEVELS, hm0, periods, 0.3, RUN_UP_ANGLES)
    assert damage == pytest.approx(1.51245, rel=0.005)


@pytest.mark.parametrize("freeboard", [0, 0.5, 3, 4, 6])
def test_run_up_equals_a_million_sampled_waves(freeboard):
    chance = (np.arange(1_000_000) + 0.5) / 1_000_000
    run_up = grass.run_up_height(2.5, 6, 0.3) * np.sqrt(np.log(chance) / math.log(0.02))
    velocity = 1.1 * np.sqrt(9.81 * run_up) * np.clip((run_up - freeboard) / (run_up / 4), 0, 1)
    sampled = 3600 / (0.92 * 6) * np.maximum(velocity**2 - 6.6**2, 0).mean() / 7000
    damage = grass.run_up_damage("gesloten", freeboard, 1, 0, 2.5, 6, 0.3)
    assert damage == pytest.approx(sampled, rel=1e-4)


def test_run_up_height_by_hand():
    # Hm0 = 1.56 m and Tm-1,0 = 5 s give ξ = 5·tan α.
    assert grass.run_up_height(1.56, 5, 0.2, -50, 0.8) == pytest.approx(1.56 * 0.89 * 1.65 * 0.8)
    assert grass.run_up_height(1.56, 5, 0.8, 120) == pytest.approx(1.56 * 0.824 * 3.25)
    assert grass.run_up_height(1.56, 5, 0.01) == pytest.approx(1.56 * 1.65 * 0.05)
    assert grass.run_up_damage("open", 0, 1, 0, 0, 5, 0.2) == 0


def test_standing_time_and_its_limits():
    assert grass.standing_time("open", 0.25 + 0.8 / math.e) == pytest.approx(1 / 0.07)
    assert grass.standing_time("gesloten", [0.1, 0.25, 1.25, 3]) == pytest.approx(
        [1000, 1000, 0.001, 0.001]
    )


@pytest.mark.parametrize(
    ("angle", "factor"), [(60, 0.5 ** (2 / 3)), (-85, 0.35), (275, 0.35), (95, 0.175), (140, 0)]
)
def test_oblique_waves_count_as_lower_ones(angle, factor):
    expected = grass.standing_time("gesloten", 1.8 * factor)
    assert grass.standing_time("gesloten", 1.8, angle) == pytest.approx(expected)


def test_a_fragmentary_sod_fails_wherever_it_is_loaded():
    assert grass.standing_time("fragmentarisch", 0.3) == 0
    assert grass.impact_damage("fragmentarisch", 1.9, 1, 2, 0.3) == math.inf
    assert grass.impact_damage("fragmentarisch", 1.8, 1, 2, 0.3) == 0
    assert grass.run_up_damage("Fragmentarische zode", 2.1, 1, 2, 0.3, 3, 0.3) == math.inf


@pytest.mark.parametrize(
    ("sod", "hm0", "mean", "deviation"),
    [
        ("gesloten", 0.5, 225, 250),
        ("gesloten", 1.0, 100, 120),
        ("gesloten", 3.0, 70, 80),
        ("open", 0.99, 100, 120),
        ("open", 1.5, 70, 80),
        ("open", 2.0, 40, 50),
    ],
)
def test_the_critical_discharge_has_the_moments_of_table_6_6(sod, hm0, mean, deviation):
    discharges = np.geomspace(1e-3, 1e6, 20_001)
    chances = np.diff(grass.overtopping_failure_chance(sod, discharges, hm0))
    middles = np.sqrt(discharges[1:] * discharges[:-1])
    assert chances @ middles == pytest.approx(mean, rel=1e-5)
    assert math.sqrt(chances @ (middles - mean) ** 2) == pytest.approx(deviation, rel=1e-5)
    median = mean**2 / math.hypot(mean, deviation)
    assert grass.overtopping_failure_chance(sod, [0, median], hm0) == pytest.approx([0, 0.5])


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: grass.standing_time("Mooi", 1), "'Mooi' is onbekend: kies uit gesloten, open"),
        (lambda: grass.standing_time("open", -1), "golfhoogte moet ten minste 0 m"),
        (lambda: grass.impact_damage("open", 0, 1, [1, 2], [1, 2, 3]), "even lang"),
        (lambda: grass.impact_damage("open", 0, 1, [], []), "waterstand moet een getal"),
        (lambda: grass.run_up_height(1, 0, 0.3), "golfperiode"),
        (lambda: grass.overtopping_failure_chance("open", 10, 3.1), "3 m"),
        (lambda: grass.overtopping_failure_chance("fragmentarisch", 10, 1), "toets op maat"),
    ],
)
def test_bad_arguments_are_explained_in_dutch(call, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        call()
