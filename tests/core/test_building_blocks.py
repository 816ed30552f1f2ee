"""The single steps behind the worksheet functions."""

from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

from steentoets_core import Settings, SteentoetsError, Stretch
from steentoets_core.analysis import building_blocks as steps
from tests.core.dike import blocks, columns
from tests.reference.cases import chosen_cases

TABLE = (0, 2, 4), (0.5, 1.0, 2.0), (3, 4, 5)


def test_breaker_parameter_broadcasts():
    assert steps.breaker_parameter([0.25, 0.5], 1.56, 5) == approx([1.25, 2.5])


def test_run_up_of_breaking_and_of_surging_waves():
    """Eq. (4.68) and (4.69), at ξ_om = 1.25 and 4."""
    assert steps.run_up(0.25, 1.56, 5 * 1.084) == approx(1.56 * 1.75 * 0.95 * 1.25)
    assert steps.run_up(0.8, 1.56, 5 * 1.084, 50) == approx(0.89 * 1.56 * 0.95 * (4.3 - 0.8))


def test_waves_are_interpolated_and_limited():
    assert steps.waves_at_level(3, *TABLE) == approx((1.5, 4.5))
    assert steps.waves_at_level(5, *TABLE) == approx((2.5, 5.5))
    assert steps.waves_at_level(5, *TABLE, design_level=3) == approx((1.5, 4.5))
    assert steps.waves_at_level(-3, *TABLE) == approx((0.1, 3 * sqrt(0.1 / 0.5)))  # eq. (4.6)


def test_load_duration_on_a_lake():
    """The level falls 2.9 m in 15.5 hours, and loads a zone of 0.4·Hs·ξ twice. (5.47), (5.48)."""
    lake = Stretch(design_level=3.0, lake_level=0.0)
    hours = steps.load_duration(1.5, 0.7, 0.25, 1.56, 5, lake, Settings(area="IJsselmeer"))
    assert hours == approx(2 * 0.4 * 1.56 * 1.25 / (2.9 / 15.5), rel=0.01)


def test_leakage_length_is_that_of_the_original():
    compared = 0
    for case in chosen_cases():
        for segment, stored in zip(case.section.segments, case.expected, strict=True):
            plain = stored["d_top_rek"] == segment.thickness and not case.design
            if plain and stored["typesteenzetting"] == 3 and stored["labda"] < 1e30:
                assert steps.leakage_length(segment, case.settings) == approx(stored["labda"])
                compared += 1
    assert compared


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: steps.breaker_parameter(0.25, 0, 4), "golfhoogte moet groter"),
        (lambda: steps.run_up([0.25, 0.3], 1, 4), "losse getallen"),
        (lambda: steps.waves_at_level(1, (0, 2), (1, 1), (4, 4)), "minstens drie"),
        (lambda: steps.waves_at_level(1, (0, 4, 2), *TABLE[1:]), "oplopen"),
        (lambda: steps.load_duration(1, 0, 0.25, 1, 4, Stretch()), "waterstand bij de norm"),
        (lambda: steps.leakage_length(blocks()), "granulair filter"),
        (lambda: steps.leakage_length(replace(columns(), open_area_pct=None)), "open oppervlak"),
    ],
)
def test_bad_input_is_refused(call, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        call()
