"""The sliding formulas beyond the examples, against the printed equations and plain statics."""

import math
from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import sliding
from steentoets_core.model.messages import SteentoetsError

REVETMENT = sliding.Revetment(
    tan_alpha=0.3, thickness=0.2, unit_weight=23, drawdown=1.0, toe_depth=3, crest_height=2
)
FRICTION = math.tan(math.radians(30))


def withdrawn_head(z, r, leak):
    """Eq. (3.23) to (3.26), (5.8) and (5.9), as printed."""
    db, zb = r.drawdown / leak, r.toe_depth / leak
    a = leak * math.sinh(db) / (1 + math.exp(-2 * zb))
    c = -leak * math.exp(-zb) * math.cosh(zb - db) / (1 + math.exp(-2 * zb))
    below = a * (np.exp(z / leak) + np.exp(-2 * zb - z / leak))
    return np.where(z < -r.drawdown, below, 2 * c * np.sinh(z / leak))


def breaking_head(z, r, leak, front_height, front_angle):
    """Eq. (5.32) to (5.39), as printed."""
    spread = r.tan_alpha * math.tan(math.radians(front_angle))
    foot, u = front_height * spread / leak, (z + r.drawdown) / leak
    mirror = math.exp(-2 * r.drawdown / leak)
    d = -leak / (2 * spread) * math.exp(-foot)
    f = leak / (2 * spread) * (1 - math.exp(-foot)) + leak / 2
    c = -d + f * (1 - mirror)
    return np.select(
        [u <= -foot, u <= 0],
        [(c + d * math.exp(2 * foot)) * np.exp(u), c * np.exp(u) + d * np.exp(-u)],
        f * (np.exp(-u) - mirror * np.exp(u)),
    )


@pytest.mark.parametrize("leak", [0.05, 0.3, 1.0, 5.0])
@pytest.mark.parametrize("front", [(), (1.2, 35), (3.0, 75)])
@pytest.mark.parametrize("thickness", [0.1, 0.4])
def test_forces_on_a_filter_are_equation_5_7_summed_block_by_block(leak, front, thickness):
    r = replace(REVETMENT, thickness=thickness)
    step = r.toe_depth / 60_000
    z = np.arange(-r.toe_depth + step / 2, 0, step)
    head = breaking_head(z, r, leak, *front) if front else withdrawn_head(z, r, leak)
    contact = np.maximum(13 * thickness * r.cos_alpha - 10 * head, 0)
    weight = np.where(z < -r.drawdown, 13, 23) * thickness
    force = (weight - contact * FRICTION / r.sin_alpha) * step

    forces = sliding.pitching_on_filter(r, 30, leak, *front)

    dry = forces.zones["VIa"] + forces.zones["VIb"]
    assert forces.cable == pytest.approx(force[force > 0].sum(), abs=1e-4)
    assert forces.toe == pytest.approx(force[(z < -1) | (force > 0)].sum(), abs=1e-4)
    assert forces.anchor - dry == pytest.approx(force[(z > -1) | (force > 0)].sum(), abs=1e-4)


def test_a_very_open_pitching_does_not_overflow():
    forces = sliding.pitching_on_filter(REVETMENT, 30, 1e-4)
    assert forces.zones["I"] == pytest.approx(13 * 0.2 * 2 * (1 - FRICTION / 0.3), abs=1e-5)


@pytest.mark.parametrize("allowed", [0, 1.5])
@pytest.mark.parametrize("leak", [0.3, 2.0])
def test_the_toe_depth_on_a_filter_gives_the_allowed_force(leak, allowed):
    r = replace(REVETMENT, tan_alpha=0.4)
    depth = sliding.toe_depth_on_filter(r, 30, leak, allowed)
    at, deeper = (
        sliding.pitching_on_filter(replace(r, toe_depth=d), 30, leak).toe
        for d in (depth, depth + 1)
    )
    assert at == pytest.approx(allowed, abs=1e-8)
    assert deeper < at


def test_a_pitching_that_is_stable_everywhere_needs_no_toe_below_the_trough():
    assert sliding.toe_depth_on_filter(replace(REVETMENT, tan_alpha=0.1), 30, 0.05) == 1.0


def test_limits_of_the_head_on_a_filter():
    assert sliding.head_on_filter(0.01, 1) == pytest.approx(0.005)  # eq. (3.21)
    assert sliding.head_on_filter(0.01, 1, 0.8) == pytest.approx(0.405)  # eq. (3.14)
    assert sliding.head_on_filter(1e6, 1, 0.8, 40, 0.3) == pytest.approx(1, rel=1e-5)  # eq. (3.40)
    assert sliding.head_with_closed_toe(1e6, 1, 3) == pytest.approx(1, rel=1e-5)  # eq. (3.29)
    wolsink = breaking_head(np.array(-1.0), REVETMENT, 0.4, 1.2, 35)
    assert sliding.head_on_filter(0.4, 1, 1.2, 35, 0.3) == pytest.approx(wolsink)


def test_hand_calculations():
    assert sliding.leakage_height(0.75, 0.2, 0.1, 0.05, 0.001) == pytest.approx(0.6)
    # 1:1 gives π/θ = 4/3, and (1/8)^(4/3) = 1/16.
    steady = sliding.closed_head_on_sand(1, 1, 6, "stationair", 2)
    assert steady == pytest.approx(math.sqrt(15) / 4)
    # sin α = 0.28, cos α = 0.96 and tan φ = 1.
    assert sliding.pitching_thickness(0.5, 7 / 24, 25, 45, 1.3) == pytest.approx(3.7 / 7.4)
    assert sliding.pitching_thickness(0.1, 7 / 24, 25, 45, 1.3) == 0
    assert sliding.closed_thickness(0.5, 7 / 24, 25, 45, True) == pytest.approx(5 / 10.2)


def test_equation_6_6_is_6_2_with_its_own_head():
    thickness = sliding.closed_thickness_at_drawdown(0.25, 23, 32, 1, 3)
    head = sliding.closed_head_on_filter(0.25, thickness, 1, 3)
    assert sliding.closed_thickness(head, 0.25, 23, 32) == pytest.approx(thickness)


@pytest.mark.parametrize("front_height", [0, 0.2])
def test_the_criteria_on_clay_are_where_the_toe_force_vanishes(front_height):
    depth = sliding.toe_depth_on_clay(0.3, 23, 0.35, 1.0, front_height)
    assert depth == pytest.approx((1 - front_height) * 60 / 13)
    pitching = replace(REVETMENT, toe_depth=depth)
    forces = sliding.pitching_on_clay(pitching, 0.35, 25, 1, front_height)
    assert forces.toe == pytest.approx(0, abs=1e-12)

    thickness = sliding.closed_thickness_on_clay(0.3, 23, 0.35, 1.0, 3, front_height)
    closed = replace(REVETMENT, thickness=thickness)
    forces = sliding.closed_on_clay(closed, 0.35, 25, 1, front_height)
    assert forces.toe == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("tan_alpha", [0.05, 0.2, 0.4, 0.7])
def test_forces_of_a_closed_revetment_are_its_zones_summed(tan_alpha):
    r = replace(REVETMENT, tan_alpha=tan_alpha, thickness=0.5)
    step, layer = 5e-5, r.layer_height
    z = np.arange(-3 + step / 2, 2, step)
    peak = 10 * (1 - 1 / (3 + layer)) * (1 + layer)
    pressure = np.interp(z, [-3, -1, layer], [10 * layer, peak, 0])
    force = (11.5 - (11.5 * r.cos_alpha - pressure) * FRICTION / r.sin_alpha) * step

    forces = sliding.closed_on_sand(r, 30)

    water = 5 * (2 + layer / 2)
    assert forces.internal == pytest.approx(force[force > 0].sum(), abs=1e-4)
    assert forces.toe == pytest.approx(force[(z < -1) | (force > 0)].sum() - water, abs=1e-4)
    assert forces.anchor == pytest.approx(force[(z > -1) | (force > 0)].sum(), abs=1e-4)
    assert forces.safety == pytest.approx(1 - (force.sum() - water) / 57.5, abs=1e-5)
    assert sliding.closed_on_sand(r, 30, 5.75).safety == pytest.approx(forces.safety + 0.1)


def test_formulas_broadcast():
    heads = sliding.head_on_filter([0.01, 0.02], 1.0, [[0], [1]])
    assert heads == pytest.approx(np.array([[0.005, 0.01], [0.505, 0.51]]))


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: sliding.head_on_filter(0.3, -0.5), "ten minste 0 m zijn, maar is -0,5 m"),
        (lambda: sliding.head_on_filter("veel", 1), "lekhoogte λ moet een getal zijn"),
        (lambda: sliding.head_on_filter(math.nan, 1), "moet een getal zijn"),
        (lambda: sliding.head_on_filter(None, 1), "moet een getal zijn"),
        (lambda: sliding.head_on_filter([1, 2], [1, 2, 3]), "even lang"),
        (lambda: sliding.head_on_filter(0.3, 1, 1, 30), "ook de taludhelling"),
        (lambda: sliding.head_with_closed_toe(0.3, 2, 1), "teen valt droog"),
        (lambda: sliding.closed_head_on_sand(0.2, 0.9, 1), "meer dan 20%"),
        (lambda: sliding.closed_head_on_sand(0.2, 0.5, 1, "gok"), "'gok' is onbekend"),
        (lambda: sliding.closed_head_on_sand(0.2, 0.5, 1, "driehoek", 1), "toeslag q"),
        (lambda: sliding.pitching_thickness(0.15, 1 / 3, 22, 30), "te steil"),
        (lambda: sliding.closed_thickness(0.1, 0.2, 2300, 30), "ten hoogste 100 kN/m³"),
        (lambda: sliding.closed_thickness(0.1, 0.2, 9, 30), "zwaarder zijn dan water"),
        (lambda: sliding.rock_diameter_hudson(1, 1, 1.6, 2), "1:1,5 en flauwer"),
        (lambda: sliding.rock_diameter_by_period(0.6, 8, 1 / 3, 1.6, 2), "brekende golven"),
        (lambda: sliding.pitching_on_filter(REVETMENT, 15, 0.3), "flauwer zijn dan"),
        (lambda: sliding.pitching_on_filter(REVETMENT, 30, 0.3, 1), "hoek van het golffront"),
        (lambda: sliding.pitching_on_filter(REVETMENT, [30, 31], 0.3), "losse getallen"),
        (lambda: sliding.pitching_on_clay(REVETMENT, 0.2, 25, 1), "ook onder water"),
        (lambda: sliding.pitching_on_clay(REVETMENT, 1, 10, 0), "ook boven de grondwaterstand"),
        (lambda: replace(REVETMENT, thickness=0), "dikte moet groter dan 0"),
        (lambda: replace(REVETMENT, crest_height=0), "uitsteken"),
    ],
)
def test_bad_arguments_are_explained_in_dutch(call, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        call()
