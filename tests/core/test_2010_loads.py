"""Edition 2010 has no stored results, so each rule that sets it apart is worked out by hand.

This file has the input, the waves and the top layer. A test is named after its field of
`Edition`, and its numbers refer to the documentation of Steentoets2010.
"""

from dataclasses import replace
from functools import partial
from math import isnan, log10, sqrt

import pytest
from pytest import approx

from steentoets_core import Score, Stretch, Switches, Waves, WaveTable
from steentoets_core.method.top_layer.open_stone import surplus_if_all_pass
from steentoets_core.model.editions import EDITION_2010, EDITION_2015
from tests.core.dike import blocks, codes, columns, one, run, sea
from tests.core.edition_rules import untested_rules

XI = 0.25 * sqrt(1.56 * 16)
RISING = Waves((0.6, 1.0, 1.4), (3.0, 4.0, 5.0))
in_2010 = partial(one, edition="2010")


def test_every_rule_that_differs_from_2015_has_a_test():
    assert untested_rules(EDITION_2010, EDITION_2015) == []


def test_has_switches_not():
    """Blocks on clay: g/t = 3.75/ξ·Δ·D/Hs, without a safety factor and whatever is switched on."""
    result = in_2010(blocks(thickness=0.3), switches=Switches(top_layer_safety_factor=True))
    assert result.stability == approx(3.75 / XI * 1.2 * 0.3)
    assert result.values["score_toplaag"] == "goed"
    assert result.number("t_restk") == approx(2.0)  # Tabel 7.1: 1.5 h at 0.7 m and 3 h at 1 m
    assert in_2010(columns(top_layer=27.4), design=True).number("stabiliteitsfactor") == 1
    assert one(columns(top_layer=27.4), design=True).number("stabiliteitsfactor") == 1.21


@pytest.mark.parametrize("code", [27.19, 27.13, 27.7, 27.8, 35.0])
def test_later_codes_not(code):
    """Section 4.6."""
    stone = columns(top_layer=code, pba_thickness=0.3, pba_d15_mm=20.0)
    result = in_2010(stone, pba=True)
    assert result.score == "?"
    assert "unknown_top_layer" in codes(result)
    assert one(stone, pba=True).number("typesteenzetting") > 0


def test_cross_checks_layers_not():
    """Section 4.2 takes the layers as entered, where 2015 adds the clay of the dijkopbouw."""
    stone = columns(underlayers="st ge")
    result = in_2010(stone)
    assert result.values["onderlaagtype"] == "st ge"
    assert "layers_disagree" in codes(result)
    assert one(stone).values["onderlaagtype"] == "st ge kl"
    assert not in_2010(columns(clay_thickness=None)).errors
    assert one(columns(clay_thickness=None)).errors
    assert "layers_disagree" not in codes(in_2010(columns()))


def in_sector(start, end, direction=()):
    return sea(columns=Waves((1.0,) * 3, (4.0,) * 3, direction, start, end))


@pytest.mark.parametrize(
    ("normal", "start", "end", "version", "angle"),
    [
        (270, 300, 340, 2011, 30),  # 320 - 270, less half the sector
        (270, 310, 330, 2011, 35),  # less 15°, which is more than half the sector
        (270, 310, 330, 2010, 40),
        (270, 250, 300, 2011, 0),
        (60, 330, 30, 2011, 30),  # through north
        (240, 160, 200, 2011, 40),  # through south
        (300, 340, 20, 2011, 40),
    ],
)
def test_wave_sectors(normal, start, end, version, angle):
    """Eq. (4.45)-(4.59). The direction at each level has no say."""
    waves, stone = in_sector(start, end, (normal,) * 3), columns(dike_normal=normal)
    assert in_2010(stone, waves=waves, switches=Switches(version=version)).number("beta") == angle
    assert one(stone, waves=waves).number("beta") == 0


def test_wave_sectors_that_are_missing():
    stone = columns(dike_normal=270.0)
    by_direction = in_2010(stone, waves=in_sector(None, None, (310.0,) * 3))
    assert by_direction.number("beta") == 25
    assert "direction_for_sector" in codes(by_direction)
    for waves in (in_sector(None, None), in_sector(300.0, None, (310.0,) * 3)):
        assert [error.code for error in in_2010(stone, waves=waves).errors] == ["no_sector"]


def test_four_wave_levels():
    """Section 4.10: a fourth level of 0 is none, so the line from 1 to 2 goes on to 3."""
    waves = Waves((0.6, 0.8, 1.0, 3.0), (4.0,) * 4)
    table = WaveTable((0.0, 1.0, 2.0, 0.0), [Stretch(columns=waves, design_level=3.0, current=0.5)])
    assert in_2010(columns(), waves=table).number("hs_toets") == approx(1.2)
    assert "levels_not_ascending" in codes(one(columns(), waves=table))


def test_four_wave_levels_and_more_are_all_used():
    waves = Waves((0.6, 0.7, 0.8, 0.9, 1.5), (4.0,) * 5)
    table = replace(sea(columns=waves), levels=(-1.0, 0.0, 1.0, 2.0, 3.0))
    result = in_2010(columns(), waves=table)
    assert result.number("hs_toets") == approx(1.5)
    assert "more_than_four_levels" in codes(result)


@pytest.mark.parametrize("area", ["IJsselmeer", "Benedenrivieren dg 1-2"])
def test_first_waves_inland(area):
    """Sections 4.10 and 5.1.1: Hs1 and Tp1, down to 0.4 m below toetspeil, but not on a dam."""
    given = {"waves": sea(columns=RISING, lake_level=0.0), "area": area}
    result = in_2010(columns(), **given)
    assert (result.number("hs_toets"), result.number("tp_toets")) == approx((0.6, 3.0))
    assert "first_waves_only" in codes(result)
    assert in_2010(columns(harbour_dam="ja"), **given).number("hs_toets") == approx(1.2)
    assert one(columns(), **given).number("hs_toets") == approx(1.2)
    low = columns(top=1.0), columns(bottom=1.0)
    assert run(*low, edition="2010", **given)[0].governing_level > 2.35
    assert run(*low, **given)[0].governing_level < 2.35


def test_has_lake_level_not():
    """Eq. (5.46): GHW is the daily level on a lake too."""
    given = {"waves": sea(lake_level=-0.4, mean_high_water=0.2), "area": "Markermeer"}
    assert in_2010(columns(), **given).number("h_ghw") == 0.2
    assert one(columns(), **given).number("h_ghw") == -0.4


def test_has_lake_level_not_so_a_pass_may_rest_on_a_blank_high_water():
    """Tabel 7.1 at Hs = 0.7 m: 1.2 m of good clay lasts 7.8 h below GHW + 1 m, and 6.3 h above."""
    given = {"waves": sea(0.7, 3.5, lake_level=-0.4, mean_high_water=None), "area": "IJsselmeer"}
    result = in_2010(blocks(thickness=0.1, clay_thickness=1.2), **given)
    assert (result.score, result.number("t_restk")) == ("voldoende", approx(7.8))
    assert "passes_without_high_water" in codes(result)


def test_duration_limited_to_storm_not():
    """Section 5.7.2: a thousand waves of 20 s take 20,000/3960 hours, more than this storm."""
    given = {"area": "Anders", "storm_duration": 4.5, "shorten_period": False}
    given["waves"] = sea(tp=20.0)
    assert in_2010(columns(), **given).number("t_belast") == approx(20_000 / 3960)
    assert one(columns(), **given).number("t_belast") == 4.5


@pytest.mark.parametrize(
    ("edition", "code", "rate", "least"),
    [("2010", 27.1, 0.15, 0.85), ("2010", 27.2, 0.30, 0.80), ("2015", 27.2, 0.15, 0.85)],
)
def test_slow_wear_for_all_columns_not(edition, code, rate, least):
    """Eq. (5.63) and (5.67): PIT Polygoon is not among the six columns that wear slowly."""
    result = one(columns(top_layer=code), edition=edition)
    count = 3960 * result.number("t_belast") / 4
    assert count > 2000
    assert result.number("f_sfront") == approx(max(1 - rate * log10(count / 1000), least))


def test_bisection_range():
    """Section 5.1.3: from 0.3 m by way of 0.15, 0.075 and 0.0375 to 0.01875, if all pass."""
    assert surplus_if_all_pass(0.3, EDITION_2010) == approx(0.3 - 0.01875)
    assert surplus_if_all_pass(0.3, EDITION_2015) == approx(0.3 - 0.05625)  # towards 0.04


def test_most_bisections():
    """Section 5.1.3, where the upper bound of g/t asks for Hs·ξ^⅓/(7·Δ·0.85) = 0.357 m.

    In 1024ths of the range from 0.15 to 21 m that is 10.2. So 512 down to 16 pass, 8 fails, 12
    passes, 10 fails and 11 passes. The bracket is then 0.0204 m, wide enough for an eleventh trial.
    """
    fine_filter = {"filter_thickness": 0.05, "filter_d15_mm": 5.0, "filter_d50_mm": 8.0}
    stone = columns(thickness=0.1, open_area_pct=15.0, **fine_filter)
    result = in_2010(stone, waves=sea(hs=2.5, tp=6.0))
    assert result.number("d_over") == approx(0.1 - (0.15 + 11 / 1024 * 20.85))


def test_surplus_counts_current_not():
    """Section 5.1.3 has waves only. In 2015, 4 m/s asks for 16/(1.51²·g·Δ) = 0.596 m."""
    stone, fast = columns(density=2255.0), sea(current=4.0)
    assert in_2010(stone, waves=fast).number("d_over") == in_2010(stone).number("d_over") > 0
    assert one(stone, waves=fast).minimum_thickness == approx(0.596, abs=0.04)


def test_grass_blocks_show_surplus():
    """Section 5.15.6."""
    result = in_2010(blocks(top_layer=17.0))
    assert result.scores.top_layer is Score.INSUFFICIENT
    assert result.number("d_over") == -1
    assert isnan(result.minimum_thickness)
    assert isnan(one(blocks(top_layer=17.0)).number("d_over"))
