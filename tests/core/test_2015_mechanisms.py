"""The rules of chapters 7 and 8 in which 2015 differs, worked out by hand."""

from math import exp, sqrt

import pytest
from pytest import approx

from steentoets_core import Score
from tests.core.dike import blocks, codes, columns, grass, one, run, sea


@pytest.mark.parametrize(("thickness", "is_error"), [(0.31, True), (0.32, False)])
def test_pba_current_is_warning_not(thickness, is_error):
    """Section 7.2: PBA needs a current if 0.8·D < 0.25, so below 0.3125 m."""
    pba = blocks(top_layer=35.0, pba_thickness=thickness, pba_d15_mm=20.0)
    assert bool(one(pba, pba=True, current=False).errors) is is_error
    later = one(pba, pba=True, current=False, edition="17")
    assert not later.errors
    assert "pba_current" in codes(later)


@pytest.mark.parametrize(
    ("edition", "thickness", "too_thin"),
    [("2015", 0.05, True), ("2015", 0.051, False), ("17", 0.04, False), ("17", 0.039, True)],
)
def test_thin_filter_on_clay(edition, thickness, too_thin):
    """Section 7.3.2. Only a design gets this far in 2015: experience decides an assessment."""
    stone = columns(filter_thickness=thickness, geotextile_o90_mm=0.2)
    result = one(stone, design=True, edition=edition)
    assert ("filter_too_thin_for_transport" in codes(result)) is too_thin


def test_sliding_strip_from_segment_not():
    """Eq. (7.54)-(7.59) and (7.67), for 1:3 from NAP + 2.5 to 3 between slopes of 1:4.

    The strip is 4·(0.25 + 0.8) = 4.2 m long, and steepest when it starts at the design level.
    """
    profile = blocks(top=2.5), blocks(bottom=2.5, top=3.0, slope=1 / 3), grass(bottom=3.0)
    rest = 4.2 - 0.5 * sqrt(10)
    slope = (0.5 + rest / sqrt(17)) / (1.5 + rest * 4 / sqrt(17))
    reason = run(*profile)[1].trace.reasons["sliding"]
    assert reason.load == approx(sqrt(1 + slope**2) / 3)
    assert reason.limit == approx(1.2 * 0.25 + 0.8)


def test_sliding_strip_from_segment_not_for_a_closed_revetment():
    """Eq. (7.69) holds on sand, also under grout: 0.112·(24.96/4)^0.8 less the sand's share."""
    sand = {"dike_body": "gk", "clay_thickness": None, "clay_quality": "", "sand_d15_mm": 0.1}
    stone = columns(top_layer=27.11, grout_depth=0.1, thickness=0.15, underlayers="st", **sand)
    result = one(stone)
    needed = 0.112 * 6.24**0.8 - 1334 * (1 - 1.19 / 4) * 0.0001 * 2
    assert result.trace.reasons["sliding"].load == approx(needed)
    assert result.scores.sliding is Score.ADVANCED  # 1.244·0.15 + 0.1 = 0.287, and 0.297 is needed
    assert one(stone, edition="17").scores.sliding is Score.GOOD


def test_sliding_strip_from_segment_not_beyond_the_toe():
    """Eq. (7.60): the two segments are shorter than the strip."""
    profile = blocks(bottom=2.3, top=2.5, slope=1 / 3), blocks(bottom=2.5, top=2.85)
    reason = run(*profile, grass(bottom=2.85), waves=sea(level=2.85))[1].trace.reasons["sliding"]
    assert reason.load == approx(sqrt(1 + (0.55 / 2.0) ** 2) / 3)


def test_sliding_strip_from_segment_not_past_a_segment_with_an_error():
    without_width = blocks(bottom=1.0, top=1.0, slope=0.0)
    beyond = run(blocks(top=1.0), without_width, blocks(bottom=1.0))[2]
    assert beyond.scores.sliding is Score.ADVANCED


@pytest.mark.parametrize(
    ("changes", "hours"),
    [
        ({}, 15.8 * 4 * exp(-0.51 * sqrt(24.96))),  # eq. (7.75)
        ({"underlayers": "st kl"}, 0.0),  # eq. (7.73): 0.1 < 0.1 + 0.023·√24.96 = 0.215
        ({"underlayers": "st kl", "filter_thickness": 0.22}, 15.8 * 4 * exp(-0.51 * sqrt(24.96))),
        ({"thickness": 0.09}, 0.0),  # eq. (7.72): 1/(1.244·0.09) = 8.9 > 10·1.249^(-2/3) = 8.6
    ],
)
def test_filter_residual_by_undermining_not(changes, hours):
    assert one(columns(**changes)).number("t_restf") == approx(hours)


def test_sand_asphalt_as_clay_not():
    """Section 7.6.2 counts clay alone, so 2015 asks for no thickness of the asphalt."""
    sand = {"dike_body": "gk", "clay_thickness": None, "clay_quality": ""}
    stone = blocks(underlayers="as", **sand)
    waves = sea(hs=0.4, tp=2.5)  # clay would last its full 1000 hours
    assert one(stone, waves=waves).number("t_restk") == 0
    assert one(stone, waves=waves, edition="17").number("t_restk") == 1000


@pytest.mark.parametrize(("crest", "too_low"), [(6.4, True), (6.6, False)])
def test_residual_crest_test_on_freeboard_not(crest, too_low):
    """The freeboard at a level of 3 is held against the level 3 + Hs/2."""
    weak = blocks(top=crest, thickness=0.15)
    profile = weak, grass(bottom=crest, top=crest, slope=0.0, width=3.0)
    profile += (grass(top=crest, slope=-0.4),)
    result = run(*profile)[0]
    assert result.governing_level == 3
    assert (result.scores.residual_strength is Score.INSUFFICIENT) is too_low
    assert run(*profile, edition="17")[0].scores.residual_strength is Score.SUFFICIENT


def test_residual_always_counts_not():
    """Section 8.1. Eq. (5.438): g/t = 3.75/1.249·1.2·0.15/1.1 = 0.49, and t/o = 0.84."""
    result = one(blocks(thickness=0.15))
    assert result.stability == approx(3.75 / (0.25 * sqrt(24.96)) * 1.2 * 0.15 / 1.1)
    assert result.scores.residual_strength is Score.SUFFICIENT
    assert result.scores.final is Score.INSUFFICIENT
    assert one(blocks(thickness=0.15), edition="17").scores.final is Score.SUFFICIENT


def test_score_names():
    """Tabel 8.1. Blocks on clay hold from D = 1.1·1.249/(3.75·1.2) = 0.305 m."""
    assert one(blocks(thickness=0.31)).score == "Voldoet"
    assert one(blocks(thickness=0.30)).score == "Toets op maat"
    assert one(grass()).score == "?"
    later = one(blocks(thickness=0.30), edition="17")
    assert later.values["score_toplaag"] == "Niet stabiel"


def test_a_verdict_names_the_equation_of_its_own_case():
    sand = {"dike_body": "gk", "clay_thickness": None, "clay_quality": "", "experience": ""}

    def equation(mechanism, underlayers, **settings):
        stone = columns(underlayers=underlayers, filter_d15_mm=0.9, **sand)
        return one(stone, edition="17", **settings).trace.reasons[mechanism].equation

    assert equation("sliding", "st") == "7.69"
    assert equation("sliding", "st", new_sliding_method=False) == "7.52"
    assert equation("subsoil_transport", "st") == "7.12"
    assert equation("subsoil_transport", "my") == "7.10"


@pytest.mark.parametrize(
    ("code", "tp", "equation"), [(27.11, 4, "5.428"), (27.12, 4, "5.423"), (27.12, 8, "5.424")]
)
def test_grouted_stone_names_the_equation_of_its_own_case(code, tp, equation):
    """ξ is 1.25 at 4 s, and 2.5 at 8 s."""
    steps = one(columns(top_layer=code, grout_depth=0.15), waves=sea(tp=tp)).trace.steps
    assert [step.equation for step in steps if step.name == "g/t met ingieting"] == [equation]
