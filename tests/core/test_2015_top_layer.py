"""The rules of chapters 5 and 6 in which 2015 differs, worked out by hand."""

from math import cos, exp, log, log10, pi, sin, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from steentoets_core import Score, Settings
from steentoets_core.method.rules import rules_for
from steentoets_core.method.top_layer import searches
from steentoets_core.method.top_layer.uplift.clamping import survives_lost_stone
from tests.core.dike import blocks, codes, columns, grass, one, run, sea


@pytest.fixture
def trials(monkeypatch):
    """Every request that reaches the kernel."""
    seen, answer = [], searches.answer

    def spy(requests):
        seen.extend(requests)
        answer(requests)

    monkeypatch.setattr(searches, "answer", spy)
    return seen


def test_higher_level_wins_tie_not():
    """Equal waves load blocks on clay equally at every level that reaches them: the first stays.

    The search tries 3, 2.9, 2.6, 2.3 and so on, and the blocks end at NAP + 1.2. The foot of the
    front lies 0.25 + 0.11·√24.96 = 0.7996 m under water (5.128), so that C_diep is 1 up to a level
    of 1.9996. The first tried below that is 1.7; the fine steps add 1.95.
    """
    profile = blocks(top=1.2), grass(bottom=1.2)
    assert run(*profile)[0].governing_level == approx(1.7)
    assert run(*profile, edition="17")[0].governing_level == approx(1.95)


@pytest.mark.parametrize(("edition", "floor"), [("2015", 0.0), ("17", 0.7)])
def test_leakage_floor_for_all_blocks_not(edition, floor):
    """Eq. (5.276)-(5.279) for an impact, from the head difference that the engine found."""
    stone = columns(thickness=0.22, open_area_pct=20.0, washed_in=False, filter_thickness=0.03)
    result = one(stone, waves=sea(hs=2.0, tp=5.0), edition=edition)
    (uplift,) = result.trace.uplifts
    design, delta = result.number("d_top_rek"), 2300 / 1025 - 1
    impact, front = (design * result.number(name) for name in ("f_sklap", "f_sfront"))
    assert result.number("labda") < 0.7 * front
    leakage = max(floor * front, result.number("labda"))
    duration = 0.0018 * 5 * (1025 * 9.8 * 2**2 / 0.073) ** 0.2
    inflow = impact * 0.3 / (pi * result.number("ktop") * leakage) / (1.5 * duration)
    inflow *= 0.56 + 0.18 * log(0.3 / leakage)
    inertia = 1.78 * impact * (delta + 2) / (9.8 * duration**2)
    held = (1 + 0.5 * 0.25) * delta * impact / sqrt(1 + 0.25**2)
    movement = (max(uplift.peak[:3]) - held) / (inflow + inertia)
    assert uplift.loose[2] == approx(0.1 * impact / movement)


@pytest.mark.parametrize(("edition", "support"), [("2015", 4.0), ("17", 2.0)])
def test_most_seaward_peak_in_residual_not(edition, support):
    """Eq. (5.295)-(5.300). Peaks at x = -6 and -2 lie at NAP + 1.5 and 2.5; anchors at 2 and 4."""
    cavity = 0.9 * (0.2 * (support - 3 + 0.5) + 3.89 * 0.3 - 0.63) / 0.25
    waves = cavity * exp(80 * (-0.5 / (0.25 * sqrt(24.96)) + 0.35) ** 4)
    waves /= -0.67 + 0.71 * log10(3 / 0.3 * (1 / 0.02) ** (1 / 3))
    hours = 4 / 4000 * waves ** (3 / (0.15 * 3 + 0.5 * 0.3))
    trial = SimpleNamespace(
        level=3.0, hs=1.0, tp=4.0, slope=0.25, thickness=0.3, load_level=2.5, clay_hours=0.0,
        duration=hours * np.array([0.999, 1.001]),
    )  # fmt: skip
    survives = survives_lost_stone(
        SimpleNamespace(peak_x=np.array([[-6.0] * 2, [-2.0] * 2])),
        trial,
        SimpleNamespace(block_width=3.0, filter_d50=0.02, highest_for_residual=5.0),
        SimpleNamespace(berms=np.full((2, 1), -np.inf), anchors=np.array([[2.0, 4.0]] * 2)),
        rules_for(Settings(edition=edition), design=False),
    )
    assert survives.tolist() == [True, False]


def test_grouted_rubble_formula_not():
    """Eq. (5.453) with the period shortened to ξ = 2; the storm of Bovenrivieren lasts 12 hours."""
    stone = columns(top_layer=28.61, density=2255.0, thickness=0.11, grout_depth=0.08)
    result = one(stone, waves=sea(tp=8.0), area="Bovenrivieren")
    period = 2 * sqrt(1 / 1.56) / 0.25
    wear = (3960 * 12 / period / 1000) ** -0.1
    assert result.stability == approx(4 * wear * 2**-0.9 * 1.2 * 0.1)
    assert result.scores.top_layer is Score.ADVANCED  # never onvoldoende
    later = one(stone, waves=sea(tp=8.0), area="Bovenrivieren", edition="17")
    assert later.scores.top_layer is Score.INSUFFICIENT


def test_grouted_rubble_formula_not_for_concrete():
    stone = columns(top_layer=28.12, grout_depth=0.2)
    assert one(stone).number("typesteenzetting") == 3
    assert one(stone, edition="17").number("typesteenzetting") == 7


def test_gentle_pba_exempt_not():
    """Eq. (5.465)-(5.469) on clay, at 1:6 and at 1:12. The slope is not in them."""
    pba = blocks(top_layer=35.0, pba_thickness=0.2, pba_d15_mm=20.0, slope=0.125)
    beta = (3 * 30 * (1 - 0.35**2) / (3000 * 0.2**3)) ** 0.25
    shape = 1 - exp(-beta / 2) * (cos(beta / 2) + sin(beta / 2))
    stress = 1025 * 9.8 * 5 / (4 * beta**3 * 0.5) * shape * 6 / 0.2**2
    for edition, runs in (("2015", 2), ("17", 0)):
        result = one(pba, pba=True, edition=edition)
        assert result.stability == approx(0.62e6 / stress)
        assert sum(step.name.startswith("g/t als") for step in result.trace.steps) == runs


@pytest.mark.parametrize(("edition", "slopes"), [("2015", [1 / 8]), ("17", [1 / 6, 1 / 12])])
def test_gentle_rerun_has_own_geometry_not(trials, edition, slopes):
    """Section 5.1.3: for t/o, a slope of 1:8 keeps its own steepness."""
    stone = columns(thickness=0.08, slope=0.125)
    result = one(stone, waves=sea(hs=2.0, tp=6.0), edition=edition)
    thicker = [
        r.seas[0].slope
        for r in trials
        if r.stones and r.stones[0].thickness == result.number("d_to")
    ]
    assert thicker[: len(slopes)] == approx(slopes)


def test_head_warning_on_crest():
    """Eq. (6.2) and (6.4) at a freeboard of Hs/2, for a leakage length of 1 m and f_damBB = 1.2."""
    crest = blocks(bottom=3.5, top=3.5, slope=0.0, width=4.0)
    dam = blocks(top=3.5, harbour_dam="j"), crest, grass(top=3.5, slope=-0.25)
    result = run(*dam)[1]
    assert result.stability == approx((1.8 + 2.7 * 1.5**3) / 1.2 * 1.2 * 0.25 / 1.1)
    assert "dam_head" in codes(result)
    assert "dam_head" not in codes(run(*dam, edition="17")[1])
