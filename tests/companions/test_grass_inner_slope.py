"""Appendix D of the Schematiseringshandleiding grasbekleding, against its figures and by hand."""

import math

import numpy as np
import pytest

from steentoets_core import grass
from steentoets_core.model.messages import SteentoetsError

COVER = (1 / 2.8, 0.7)
GENTLE = 7 / 24  # sin α = 0.28 and cos α = 0.96


def test_critical_heads_for_wash_out():
    assert round(grass.wash_out_head(*COVER, vertical=True), 1) == 1.1
    assert round(grass.wash_out_head(*COVER), 1) == 1.0


@pytest.mark.parametrize("density", [1600, 1700])
def test_critical_heads_for_uplift(density):
    # The manual gives c and φ but not the density of its clay.
    assert round(grass.uplift_head(*COVER, density), 1) == 0.9
    assert round(grass.uplift_head(*COVER, density, 25, 2), 1) == 1.4


@pytest.mark.parametrize("strength", [(), (25, 2), (25, 0)])
def test_uplift_is_just_safe_at_the_critical_head(strength):
    head = grass.uplift_head(*COVER, 1700, *strength)
    assert grass.uplift_safety(head, *COVER, 1700, *strength) == pytest.approx(1)


@pytest.mark.parametrize("head", [0.3, 1.0, 2.5])
def test_detailed_uplift_is_the_lowest_factor_over_all_lengths(head):
    length = np.linspace(1e-6, head / 0.28, 100_001)
    weight = 1700 * 9.81 * length * 0.7 * (0.96 + 0.28 * math.tan(math.radians(25)) / 1.1)
    load = 1.21 * (head - length * 0.14) * 9810 * length
    lowest = ((2 * 2000 * 0.7 / 1.25 + weight) / load).min()
    assert grass.uplift_safety(head, GENTLE, 0.7, 1700, 25, 2) == pytest.approx(lowest)


def test_wash_out_by_hand():
    assert grass.wash_out_safety(1.46, GENTLE, 1) == pytest.approx(0.48 / 0.5)
    assert grass.wash_out_safety(2, GENTLE, 1, vertical=True) == pytest.approx(0.5 / 0.92)


def test_without_a_load_the_factor_is_99():
    assert grass.wash_out_safety(0.5, *COVER) == 99
    assert grass.uplift_safety(-0.2, *COVER, 1700, 25, 2) == 99
    assert grass.cover_sliding_safety(0, *COVER, 1700, 25, 2) == 99


def test_edelman_joustra_by_hand():
    safety = (800 * 9.81 * 0.96 / 1.1 + 8000 / 1.25 / 0.8) / (1.21 * 1800 * 9.81 * 0.28)
    assert grass.edelman_joustra_safety(GENTLE, 0.8, 1800, 45, 8) == pytest.approx(safety)
    with_toe = grass.edelman_joustra_safety(GENTLE, 0.8, 1800, 45, 8, slope_length=8)
    assert with_toe == pytest.approx(safety * 4.451**0.1)


@pytest.mark.parametrize(("tan_alpha", "cohesion"), [(GENTLE, 6.0), (1 / 1.5, 8)])
def test_the_toe_does_not_count_outside_its_conditions(tan_alpha, cohesion):
    layer = (tan_alpha, 0.8, 1800, 45, cohesion)
    assert grass.edelman_joustra_safety(*layer, 8) == grass.edelman_joustra_safety(*layer)


def test_cover_sliding_by_hand():
    # The ground water stands 1.4 m high, so 5 m of a cover of 19.62 kN/m² slides.
    contact = 19.62 * 5 * 0.96 - 9.81 * 1.4 / 2 * 5
    toe, load = (4 + 9.81 / 1.1) / 0.28, 1.21 * 19.62 * 1.4
    cover = (1.4, GENTLE, 1, 2000, 45, 5)
    assert grass.cover_sliding_safety(*cover) == pytest.approx((20 + contact / 1.1 + toe) / load)
    assert grass.cover_sliding_safety(*cover, 45) == pytest.approx((contact / 1.1 + toe) / load)


def test_sand_above_water():
    # "Slightly steeper than 1:1.5" for wash-out, and "slightly gentler than 1:4" for sliding.
    assert grass.sand_wash_out_safety(1 / 1.5, 2000) > 1 > grass.sand_wash_out_safety(1 / 1.4, 2000)
    gentler, steeper = grass.sand_sliding_safety([1 / 4.1, 1 / 4], 2000, 35)
    assert gentler > 1 > steeper


def test_sand_under_water():
    assert grass.sand_sliding_safety(1 / 3, 2000, 35, 0.34758) == pytest.approx(1, abs=1e-5)
    # The manual prescribes a factor of 2, but its critical gradient of 0.78 follows from 1.21.
    assert round(grass.sand_wash_out_safety(1 / 3, 2000, 1, load_factor=1.21), 2) == 0.78
    assert grass.sand_wash_out_safety(GENTLE, 2000, 0.48) == pytest.approx(1)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: grass.uplift_head(*COVER, 17), "groter dan 1000 kg/m³"),
        (lambda: grass.uplift_head(*COVER, 1700, 25), "zowel de wrijvingshoek als de cohesie"),
        (lambda: grass.uplift_head(*COVER, 1700, 25, 2000), "ten hoogste 500 kN/m²"),
        (lambda: grass.wash_out_head(-0.3, 0.7), "taludhelling"),
        (lambda: grass.edelman_joustra_safety(*COVER, 1700, 25, 2, 0.5), "langer zijn"),
        (lambda: grass.sand_wash_out_safety(0.3, 1010, water_density=1025), "zwaarder"),
    ],
)
def test_bad_arguments_are_explained_in_dutch(call, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        call()
