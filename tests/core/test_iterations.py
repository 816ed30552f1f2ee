"""Itereer and the confirmed thickness, on blocks on clay: g/t = 3.75/ξ·Δ·D/(1.1·Hs). (5.438)."""

from math import sqrt

import pytest
from pytest import approx

from steentoets_core import (
    CrossSection,
    Settings,
    Status,
    SteentoetsError,
    Switches,
    iterate,
    passing_thicknesses,
)
from tests.core.dike import blocks, codes, columns, grass, sea

XI = 0.25 * sqrt(24.96)
LEAST = 1.1 * XI / (3.75 * 1.2)  # 0.305 m
FOR_HS = {"iteration_steepness": 0.04, "iteration_wave_count": 2000.0}


def iterated(quantity, *segments, waves=None, **settings):
    return iterate(quantity, [CrossSection(segments)], waves or sea(), Settings(**settings))[0]


@pytest.mark.parametrize("entered", [0.1, 0.25, 0.6])
def test_thickness_ends_within_two_centimetres_above_the_least(entered):
    (result,) = iterated("d", blocks(thickness=entered))
    assert LEAST <= result.segment.thickness < LEAST + 0.02
    assert result.stability >= 1


@pytest.mark.parametrize("entered", [1800.0, 2255.0, 3500.0])
def test_density_ends_within_its_steps_above_the_least(entered):
    least = 1025 * (1 + 1.1 * XI / (3.75 * 0.25))
    (result,) = iterated("rho", blocks(density=entered))
    assert least <= result.segment.density < least + 40


@pytest.mark.parametrize("slope", [0.17, 0.25, 0.3])
def test_wave_height_ends_within_one_percent_below_the_highest(slope):
    highest = 3.75 / (slope / 0.2) * 1.2 * 0.25 / 1.1
    (result,) = iterated("hs", blocks(slope=slope, **FOR_HS))
    assert 0.99 * highest <= result.number("hs") <= highest
    assert result.segment == blocks(slope=slope, **FOR_HS)


def test_wave_height_rises_from_a_first_trial_that_passes():
    stone = columns(slope=0.17, clamped=True, **FOR_HS)
    (result,) = iterated("hs", stone)
    assert result.number("hs") > 5 * 1.3 * 0.3  # eq. (9.1)
    assert result.scores.top_layer.passes


def test_wave_height_needs_its_two_inputs():
    stone, cover = iterated("hs", blocks(top=3.5), grass(bottom=3.5))
    assert codes(stone) == {"iteration_input"}
    assert not cover.messages


def test_wave_height_out_of_range_is_a_warning():
    (result,) = iterated("hs", blocks(thickness=2.0, **FOR_HS))
    assert "no_convergence" in codes(result)
    assert result.status is Status.WARNING


def test_wave_height_stops_at_a_score_that_no_wave_changes():
    (result,) = iterated("hs", blocks(top_layer=17.0, thickness=0.06, **FOR_HS), current=True)
    assert "nothing_to_iterate" in codes(result)


@pytest.mark.parametrize("quantity", ["hs", "d", "rho"])
def test_rows_without_stone_keep_their_input(quantity):
    others = grass(bottom=3.5, top=4.0), grass(bottom=4.0, top_layer=1.0, thickness=0.2)
    results = iterated(quantity, blocks(top=3.5, **FOR_HS), *others)
    assert tuple(result.segment for result in results[1:]) == others


def test_a_thickness_that_is_close_enough_stays():
    assert iterated("d", blocks(thickness=0.307))[0].segment.thickness == 0.307
    stone = blocks(thickness=0.295, density=None)  # Δ = 1.244 by default
    assert iterated("rho", stone)[0].segment.density == 2300


def test_an_unknown_quantity_is_refused():
    with pytest.raises(SteentoetsError, match="hs, d of rho"):
        iterated("tp", blocks())


@pytest.mark.parametrize(("step", "expected"), [(0.001, 0.306), (0.01, 0.31), (0.05, 0.35)])
def test_passing_thickness_is_the_least_rounded_up(step, expected):
    section = CrossSection([blocks(top=3.5), grass(bottom=3.5)])
    assert passing_thicknesses([section], sea(), step=step) == [[approx(expected), None]]


def test_passing_thickness_bears_the_current_too():
    """Eq. (7.3): 5²/(1.51²·9.8·1.2) = 0.932 m."""
    assert passing_thicknesses([CrossSection([blocks()])], sea(current=5.0)) == [[0.94]]


def test_passing_thickness_is_none_for_bad_input():
    sections = [CrossSection([blocks(thickness=-1.0)]), CrossSection([blocks()], start=9, end=9)]
    assert passing_thicknesses(sections, sea()) == [[None], [None]]
    with pytest.raises(SteentoetsError, match="stap"):
        passing_thicknesses(sections, sea(), step=0)


def test_a_thickness_whose_full_calculation_fails_does_not_pass():
    """Eq. (6.17)-(6.22) divide by 4.5·0.01 - 0.5·D, which is 0 for a design value of 0.09 m."""
    crest = blocks(bottom=9.0, top=9.0, slope=0.0, width=4.0, unevenness=0.01)
    section = CrossSection([grass(top=9.0), crest, grass(top=9.0, slope=-0.25)])
    settings = Settings(switches=Switches(top_layer_safety_factor=False))
    assert passing_thicknesses([section], sea(), settings)[0][1] == approx(0.1)
