"""KlemSteen against the tables of Peters and Pfeiffer (2007), and against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import SteentoetsError, clamped_beam
from steentoets_core.clamped_beam import Beam, chain, check_record, span_forces, zone_shape
from steentoets_core.clamped_beam.record import follow
from steentoets_core.clamped_beam.zones import off_the_bed

BEAM = Beam(slope=0.25, pitch=0.3, thickness=0.25, stones=60, density=2350)
WEIGHT_ALONG = 1350 * 9.8 * 0.25 / 17**0.5  # under water [N/m²]


def printed(text):
    return pytest.approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))


def four_steps():
    """Still water, an uplift, still water, and an impact that opens a joint."""
    top, bed = np.full((2, 4, 61), 3.0)
    bed[1, 18:23] += 0.3, 0.6, 0.8, 0.5, 0.2
    top[3, 29:32] = bed[3, 29:32] = 5.5, 8, 5.5
    return top, bed


@pytest.mark.parametrize(("f", "reach"), [(2, "0.637"), (3, "0.955"), (5, "1.592"), (7, "2.228")])
def test_reach_of_tabel_10(f, reach):
    assert span_forces(f, 1, 1).reach == printed(reach)


@pytest.mark.parametrize(
    ("f", "moment"), [(1.5, "0.014"), (2, "0.043"), (3, "0.14"), (5, "0.49"), (7, "1.04")]
)
def test_moment_of_tabel_10(f, moment):
    assert span_forces(f, 1, 1).moment == printed(moment)


def test_shear_of_tabel_10():
    found = span_forces([1.2, 1.5, 2, 3, 5, 7], 1, 1).shear
    assert np.allclose(found, [0.026, 0.088, 0.22, 0.51, 1.11, 1.73], rtol=0.015, atol=0.002)


def test_a_light_load_keeps_a_positive_moment():
    # θ = π/6 solves f·sinθ = θ for f = π/3, where the report's θ = f gives a negative moment.
    forces = span_forces(np.pi / 3, 1, 1)
    assert forces.reach == pytest.approx(1 / 6)
    assert forces.moment == pytest.approx((0.140298 - 0.137078) / 19.7392, rel=1e-3)


@pytest.mark.parametrize(
    ("excess", "length", "shape"),
    [
        ([0.04, 0.46, 0.81, 1.19, 0.13], 3.47, (0.58, 0.33)),
        ([0.13, 1.09, 1.28, 1.01, 0.54, 0.06], 5.05, (0.72, -0.14)),
        ([0.58, 0.57, 0, 0, 0.05, 0.48, 0.69, 0.28], 3.42, (0.68, 0.20)),
    ],
)
def test_zones_of_tabel_9(excess, length, shape):
    found = zone_shape(excess, 1)
    assert found.length == pytest.approx(length, abs=0.03)
    assert found[1:] == pytest.approx(shape, abs=0.01)


@pytest.mark.parametrize(("ratio", "share"), [(1, 0.762), (2, 0.482)])
def test_share_of_the_weight_on_a_rigid_toe(ratio, share):
    length = ratio * 125**0.5  # λ² = 30e6 · 0.25 / 6e4
    closed = clamped_beam.elastic_toe_force(1, length, 0.25, toe_stiffness=1e12)
    beam = replace(BEAM, stones=400, pitch=length / 400, toe_stiffness=1e12)
    assert closed / length == pytest.approx(share, abs=0.005)
    assert submerged_toe_force(beam) / WEIGHT_ALONG / length == pytest.approx(share, abs=0.005)


def submerged_toe_force(beam):
    heads = np.full(beam.stones + 1, 10.0)
    return check_record(beam, heads, heads, still_water=10).worst[0].normal_forces[0]


def test_an_elastic_toe():
    assert clamped_beam.elastic_toe_force(WEIGHT_ALONG, 12, 0.25) == printed("4634")
    beam = replace(BEAM, stones=240, pitch=0.05)
    assert submerged_toe_force(beam) == pytest.approx(4634, rel=0.002)


@pytest.mark.parametrize(("force", "links"), [(60, [60, 120, 120]), (180, [0, 180, 180])])
def test_the_open_joint_of_tabel_4(force, links):
    # The third link is a spring on the second stone, whose far end presses with 300.
    stones, no_grip = chain.Chain(np.ones(2), 1.0, np.array([0.0, 1.0])), np.zeros(2)
    assert stones.settle(np.array([0.0, -300.0]), no_grip) == pytest.approx([100, 100])
    lower, middle = stones.settle(np.array([force, -300.0]), no_grip)
    upper = 300 + stones._shifts[1]
    assert [lower, middle, upper] == pytest.approx(links, abs=1e-9)


def test_the_whole_chain_of_normal_forces():
    (response,) = follow(BEAM, [four_steps()])
    expected = [
        [5908.2, 3918.4, 3378.9, 3084.2],
        [6373.2, 3089.8, 3086.1, 2900.0],
        [6348.7, 4033.7, 3060.5, 2884.0],
        [11112.4, 11262.1, 0, 8666.6],
    ]
    assert response.normal_forces[:, [0, 20, 30, 40]] == pytest.approx(np.array(expected), rel=1e-3)
    assert np.flatnonzero(response.excess[1] > 0).tolist() == [18, 19, 20, 21]
    assert np.flatnonzero(off_the_bed(BEAM, response.zones, 4)[1]).tolist() == [*range(17, 23)]
    assert zone_shape(response.excess[1], 0.3).length == pytest.approx(1.0628, rel=1e-3)


def test_the_whole_chain_of_checks():
    outcome = check_record(BEAM, *four_steps(), still_water=3)
    assert outcome.unity[:, 1] == pytest.approx([1.6875, 0.7456, 1.137], rel=1e-3)
    assert not outcome.unity[:, [0, 2, 3]].any()
    assert [state.step for state in outcome.worst] == [1, 1, 1]
    zone = outcome.worst[0].governing
    found = zone.load_factor, zone.length, zone.reach, zone.moment, zone.shear, zone.normal_force
    assert found == pytest.approx((2.1379, 1.5400, 1.0480, 410.60, 1267.11, 3089.8), rel=1e-3)


def test_no_equilibrium_is_an_outcome_that_keeps_the_old_state():
    top, bed = four_steps()
    top[0, 58] = bed[0, 58] = 15  # 14 kN/m under the two highest stones, which hold 3
    outcome = check_record(BEAM, top, bed, still_water=3)
    assert outcome.has_equilibrium.tolist() == [False, True, True, True]
    assert outcome.unity[:2, 0].tolist() == [np.inf, np.inf]
    assert np.isnan(outcome.worst[0].normal_forces).all()
    assert outcome.unity[0, 1] == pytest.approx(1.6875, rel=1e-3)
    held = replace(BEAM, extra_spring=1e6, sprung_stone=59)
    assert check_record(held, top, bed, still_water=3).has_equilibrium.all()


def test_a_lifted_top_stone_has_no_normal_force():
    top, bed = np.full((2, 61), 6.0)
    bed[-2:] += 0.35
    bed[-3] += 0.1
    outcome = check_record(replace(BEAM, slope=0.3), top, bed, still_water=6)
    assert outcome.has_equilibrium.all()
    assert outcome.unity[:2, 0].tolist() == [np.inf, np.inf]


def test_a_long_record_reports_progress_and_remembers_across_blocks():
    top, bed = (heads[[1] + [2] * 598 + [3]] for heads in four_steps())
    bed[-1, 5:8] += 3
    counts = []
    outcome = check_record(BEAM, top, bed, still_water=3, progress=counts.append)
    short = check_record(BEAM, top[[0, 1, -1]], bed[[0, 1, -1]], still_water=3)
    assert counts == [250, 250, 100]
    assert outcome.worst[2].step == 599
    assert outcome.worst[2].normal_forces == pytest.approx(short.worst[2].normal_forces)


@pytest.mark.parametrize("modulus", [3e6, 30e6, 1300e6])
def test_rough_heads_always_settle_within_the_grip_of_the_bed(modulus):
    rng = np.random.default_rng(1)
    top, bed = 3 + rng.normal(0, 0.7, (2, 60, 61)) * (BEAM.levels < 3)
    (response,) = follow(replace(BEAM, modulus=modulus), [(top, bed)])
    along, into_bed = clamped_beam.beam.stone_loads(BEAM, top, bed)
    friction = along - np.diff(response.normal_forces)
    assert response.normal_forces.min() == 0
    assert (np.abs(friction) <= 0.6 * np.maximum(into_bed, 0) + 1e-3).all()


def test_a_force_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(chain.Chain, "_best_share", lambda *_: 0.0)
    with pytest.raises(SteentoetsError, match="normaalkracht is niet te berekenen"):
        check_record(BEAM, *four_steps(), still_water=3)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: replace(BEAM, stones=2.5), "gehele getallen"),
        (lambda: replace(BEAM, density=900), "zwaarder"),
        (lambda: replace(BEAM, sprung_stone=60), "buiten de ligger"),
        (lambda: replace(BEAM, modulus=30), "elasticiteitsmodulus moet ten minste"),
        (lambda: check_record(BEAM, [1, 2], [1, 2], still_water=3), "elk met 61 voegen"),
        (lambda: span_forces(1, 1, 1), "groter dan 1"),
        (lambda: zone_shape([0, -1], 0.3), "Geen enkele steen"),
    ],
)
def test_bad_arguments_get_a_dutch_reason(call, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        call()
