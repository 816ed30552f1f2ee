"""Run-up and overtopping against the published scenarios of DiKErnel and BM Gras (Deltares)."""

import math
from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import grass
from steentoets_core.grass.formulas.bm_gras import bm_gras_steps
from steentoets_core.grass.formulas.erosion import KERNEL_PERIOD_FACTOR, failure_time, wave_count
from steentoets_core.grass.formulas.overload import (
    CREST_ACCELERATION,
    INNER_ACCELERATION,
    overtopping_steps,
    run_up_steps,
    weibull_tail,
)
from steentoets_core.grass.sod import strength_of
from steentoets_core.model.messages import SteentoetsError
from tests.companions.test_grass_erosion import (
    RUN_UP_ANGLES,
    RUN_UP_HM0,
    RUN_UP_LEVELS,
    RUN_UP_PERIODS,
    series,
)

pytestmark = pytest.mark.filterwarnings("error")

CLOSED, OPEN = strength_of("gesloten"), strength_of("open")
TRANSITION = replace(CLOSED, load_factor=1.8, strength_factor=0.9)
RUN_UP_WAVES = (RUN_UP_HM0, RUN_UP_PERIODS)
LOW_WAVES = (
    series(".3 .4 .5 .6 .7 .8 .9 1 1.1 1.1 1 .9 .8 .7 .6 .5"),
    series("3 3.5 3.9 4.2 4.6 4.9 5.2 5.5 5.7 5.7 5.5 5.2 4.9 4.6 4.2 3.9"),
)
STEP = np.arange(16)
HIGH_LEVELS, HIGH_WAVES = RUN_UP_LEVELS + 2, (2.35 + 0.05 * STEP, 5.2 + 0.03 * STEP)
HIGH_ANGLES = 2 * STEP - 10


def kernel_load(hm0, period, angle, slope=0.3):
    """The waves in an hour, and z2% as Deltares' overtopping kernel has it."""
    run_up = grass.run_up_height(hm0, KERNEL_PERIOD_FACTOR * period, slope, angle)
    return wave_count(1, period), run_up


@pytest.mark.parametrize(
    ("sod", "waves", "critical_overload", "damage", "seconds"),
    [
        (CLOSED, RUN_UP_WAVES, 7000, 1.17319, 40475),
        (replace(CLOSED, critical_velocity=6.2), RUN_UP_WAVES, 8000, 1.67514, 35690),
        (TRANSITION, LOW_WAVES, 7000, 1.51861, 35647),
    ],
)
def test_rayleigh_run_up(sod, waves, critical_overload, damage, seconds):
    # DiKErnel samples 10,000 waves, which misses a little of the tail.
    run_up = grass.run_up_height(*waves, 0.3, RUN_UP_ANGLES)
    steps = run_up_steps(sod, 4.5 - RUN_UP_LEVELS, wave_count(1, waves[1]), run_up)
    steps *= 7000 / critical_overload
    assert steps.sum() == pytest.approx(damage, rel=0.005)
    assert 3600 * failure_time(1, steps) == pytest.approx(seconds, rel=0.001)


def test_bm_gras_on_a_closed_sod():
    storm = (1, RUN_UP_LEVELS, *RUN_UP_WAVES)
    damage = grass.bm_gras_damage("gesloten", 4.5, *storm, 0.3, -4, 0.004, RUN_UP_ANGLES)
    assert damage == pytest.approx(5.96428, rel=0.002)


@pytest.mark.parametrize(
    ("sod", "bed", "slope", "critical_overload", "damage", "seconds"),
    [
        (CLOSED, -4, 0.004, 7000, 5.96427596, 27615),
        (OPEN, -4, 0.004, 7000, 21.8027083, 14511),
        (replace(CLOSED, critical_velocity=6.2), -4, 0.004, 8000, 7.04285834, 26198),
        (TRANSITION, -4, 0.004, 7000, 34.6184928, 13555),
        (CLOSED, 0, 0.05, 7000, 9.56249247, 26067),
    ],
)
def test_bm_gras_storms(sod, bed, slope, critical_overload, damage, seconds):
    load = kernel_load(*RUN_UP_WAVES, RUN_UP_ANGLES)
    steps = bm_gras_steps(sod, 4.5 - RUN_UP_LEVELS, *load, RUN_UP_HM0, RUN_UP_LEVELS - bed, slope)
    steps *= 7000 / critical_overload
    assert steps.sum() == pytest.approx(damage, rel=1e-6)
    assert math.ceil(3600 * failure_time(1, steps)) == seconds


@pytest.mark.parametrize(
    ("velocity", "cot_alpha", "height", "depth", "slope", "dikernel", "bm_gras"),
    [
        (3.5, 4, 0.1, 3, 0.004, 693.895378, 698.151),
        (4, 4, 0.1, 3, 0.004, 576.857104, 588.395),
        (5.5, 4, 0.1, 3, 0.004, 7.11225545, 7.156),
        (6.6, 3.056, 0.1, 3, 0.004, 1.12689788, 1.134),
        (6.6, 3.056, 2, 3, 0.004, 1.12689788, 1.134),
        (6.6, 3.056, 3, 3, 0.004, 0.138123098, 0.139),
        (6.6, 3.056, 0.1, 3, 0.04, 13.3238378, 13.406),
        (6.6, 3.056, 0.1, 0.04, 0.004, 13671.4206, 13755.272),
        (6.6, 3.056, 0.1, 0.1, 0.004, 5723.96340, 5759.07),
        (6.6, 3.056, 0.1, 0.4, 0.004, 1025.14895, 1031.437),
        (6.6, 3.056, 0.1, 10, 0.004, 21.3365896, 21.453),
        (6.6, 3.056, 0.1, 250, 0.004, 14.2398514, None),
        (6.6, 3.056, 0.1, 3, 0.4, 47.7406010, None),
    ],
)
def test_bm_gras_benchmarks(velocity, cot_alpha, height, depth, slope, dikernel, bm_gras):
    sod = replace(CLOSED, critical_velocity=velocity)
    _, run_up = kernel_load(1.5, 4.2, 0, 1 / cot_alpha)
    overload = 7000 * bm_gras_steps(sod, height, 900 / (3.85 * 4.2), run_up, 1.5, depth, slope)
    assert overload == pytest.approx(dikernel, rel=1e-5)
    # BM Gras rounds the number of waves, and has an older overtopping kernel.
    assert bm_gras is None or overload == pytest.approx(bm_gras, rel=0.02)


@pytest.mark.parametrize(
    ("crest", "inner", "damage"), [(7.7, True, 24.6998427), (9.5, False, 0.8754345)]
)
def test_overtopping_on_an_open_sod(crest, inner, damage):
    storm = (1, HIGH_LEVELS, *HIGH_WAVES)
    ours = grass.overtopping_damage("open", crest, *storm, 0.3, HIGH_ANGLES, inner)
    assert ours == pytest.approx(damage, rel=1e-6)


@pytest.mark.parametrize(
    ("crest", "strength_factor", "failure_number", "damage", "seconds"),
    [(9.6, 1, 1, 1.12737442, 51323), (9.7, 1.3, 0.6, 0.70254596, 49764)],
)
def test_overtopping_at_a_transition(crest, strength_factor, failure_number, damage, seconds):
    sod = replace(OPEN, load_factor=1.2, strength_factor=strength_factor)
    load = kernel_load(*HIGH_WAVES, HIGH_ANGLES)
    steps = overtopping_steps(sod, crest - HIGH_LEVELS, *load, CREST_ACCELERATION)
    assert steps.sum() == pytest.approx(damage, rel=1e-6)
    assert math.ceil(3600 * failure_time(1, steps / failure_number)) == seconds


def test_without_a_critical_velocity_the_whole_mean_run_up_counts():
    sod = replace(TRANSITION, critical_velocity=0)
    mean = 3 / math.sqrt(math.log(50)) * math.sqrt(math.pi) / 2
    assert run_up_steps(sod, 0, 7000, 3) == pytest.approx(1.8 * 1.1**2 * 9.81 * mean)
    inner = overtopping_steps(sod, 0, 7000, 3, INNER_ACCELERATION)
    assert inner == pytest.approx(1.8 * (1.45 * 1.4) ** 2 * 9.81 * mean)


def test_the_tabled_tail_equals_the_incomplete_gamma_function():
    from scipy.special import gammaincc

    for shape in (2.0, 3.6):
        x = np.linspace(0, 600 ** (1 / shape), 10_001)
        exact = math.gamma(1 + 1 / shape) * gammaincc(1 / shape, x**shape)
        np.testing.assert_allclose(math.prod(weibull_tail(x, shape)), exact, rtol=1e-6)


@pytest.mark.parametrize("velocity", [0, 6.6])
@pytest.mark.parametrize("load_factor", [0, 1.8])
def test_extreme_steps_give_plain_numbers(velocity, load_factor):
    sod = replace(CLOSED, critical_velocity=velocity, load_factor=load_factor)
    freeboard, run_up, hm0, depth = np.ix_(
        [-1, 0, 1e-12, 2, 1e4], [0, 1e-12, 3, 200], [0, 1e-12, 50], [-1, 0, 1e-12, 3, 1000]
    )
    bm_gras = bm_gras_steps(sod, freeboard, 100, run_up, hm0, depth, 0.004)
    assert not bm_gras[:, :, 0].any() and not bm_gras[..., :2].any()
    load = (sod, freeboard, 100, run_up)
    for steps in (bm_gras, run_up_steps(*load), overtopping_steps(*load, INNER_ACCELERATION)):
        assert np.isfinite(steps).all() and (steps >= 0).all()
        assert not steps[:, 0].any() and not steps[-1, ..., -1].any()
        assert (steps[0] == steps[1]).all()
        assert steps.any() == bool(load_factor)


@pytest.mark.parametrize("sod", [CLOSED, OPEN, TRANSITION, replace(OPEN, critical_velocity=0)])
def test_bm_gras_never_rises_with_height(sod):
    freeboard, run_up, depth = np.ix_(np.arange(0, 12, 0.01), [1, 3, 8], [0.5, 2, 4, 1000])
    steps = bm_gras_steps(sod, freeboard, 1000, run_up, 1, depth, 0.01)
    assert (steps[1:] <= steps[:-1] * (1 + 1e-5)).all()  # the margin is for the tabled tail


def test_a_fragmentary_sod_fails_under_any_waves():
    storms = ("fragmentarisch", 5, 1, 2, [[0], [0.3]], 3, 0.3)
    assert list(grass.overtopping_damage(*storms)) == [0, math.inf]
    assert list(grass.bm_gras_damage(*storms, 0, 0.01)) == [0, math.inf]


@pytest.mark.parametrize(
    ("formula", "water_level", "more", "complaint"),
    [
        (grass.bm_gras_damage, [3, 1], (1, 0.01), "onder de waterstand"),
        (grass.bm_gras_damage, 3, (0, 0.1), "voorland moet ten hoogste 0,05"),
        (grass.overtopping_damage, [4, 5.1], (), "boven de kruin"),
        (grass.overtopping_damage, 4, (0, None), "binnentalud"),
    ],
)
def test_loads_outside_the_models_are_refused(formula, water_level, more, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        formula("open", 5, 1, water_level, 1, 4, 0.3, *more)
