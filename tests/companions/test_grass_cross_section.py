"""Grass along a cross-section: storms, zones and limits of use, against hand calculations."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import grass
from steentoets_core.grass import GrassWaves, Verdict, Zone
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable

RIVER = Settings(area=Area.BOVENRIVIEREN)
LAKE = Settings(area=Area.IJSSELMEER)
HOURS_AT_075 = math.log(2) / 0.035  # a closed sod under waves of 0.75 m


def waves(hs, tp=4.0, direction=None, **stretch):
    table = Waves([hs] * 3, [tp] * 3, [direction] * 3)
    return WaveTable([0, 3, 6], [Stretch(**{"design_level": 5, "blocks": table, **stretch})])


def part(bottom, top, code=20, slope=1 / 3, **fields):
    return Segment(bottom=bottom, top=top, slope=slope, top_layer=code, **fields)


def dike(transition, slope=1 / 3, **fields):
    return CrossSection(
        [part(0, transition, 1, slope, **fields), part(transition, 12, 20, slope, **fields)]
    )


def check(section, table, settings=RIVER, sod="gesloten", **options):
    return grass.assess_grass(section, table, settings, sod=sod, **options)[-1]


def test_only_grass_on_the_outer_slope_is_judged():
    crest, inner = part(8, 8, slope=0, width=3), part(8, 2, slope=-1 / 3)
    section = CrossSection([part(0, 4, 27.1), part(4, 6), part(6, 8, 21), crest, inner])
    results = grass.assess_grass(section, waves(0.5), RIVER)
    assert [r and r.zone for r in results] == [None, Zone.IMPACT, Zone.RUN_UP, None, None]
    assert results[1].notes == ("Zode niet ingevuld: gesloten aangenomen.",)
    assert results[1].waves == "Toetsgolven, tabel 2"
    assert "kunststofmat" in results[2].notes[-1]


@pytest.mark.parametrize(
    ("sod", "damage", "verdict", "holds_from"),
    [
        ("gesloten", 12 / HOURS_AT_075, Verdict.PASSES, 0),
        ("open", 12 * 0.07 / math.log(1.6), Verdict.FAILS, 5),
    ],
)
def test_a_river_stands_twelve_hours(sod, damage, verdict, holds_from):
    result = check(dike(4), waves(0.75, 3), sod=sod)
    assert (result.damage, result.verdict) == (pytest.approx(damage), verdict)
    assert result.holds_from == holds_from


def test_the_oosterschelde_stands_longest_a_metre_below_its_peak():
    result = check(dike(2), waves(0.75), Settings(area=Area.OOSTERSCHELDE))
    assert (result.level, result.damage) == pytest.approx((4, 25 / HOURS_AT_075))
    assert result.holds_from == 4.01
    assert check(
        dike(4.01), waves(0.75), Settings(area=Area.OOSTERSCHELDE)
    ).damage == pytest.approx(5 / HOURS_AT_075)


def test_a_lake_strikes_hardest_just_under_the_flat_top_of_its_storm():
    # The level falls 0.1 m in 2 h and then 4.9 m in 15.5 h; the struck zone is 0.375 m high.
    hours = 2 * (2 + 0.275 * 15.5 / 4.9)
    result = check(dike(2), waves(0.75), LAKE)
    assert result.level == pytest.approx(4.625, abs=0.08)
    assert result.damage * HOURS_AT_075 == pytest.approx(hours, abs=0.25)


@pytest.mark.parametrize(("area", "hours"), [(Area.WESTERSCHELDE, 35), (Area.WADDENZEE, 45)])
def test_run_up_follows_the_storm_with_its_tide(area, hours):
    time = np.abs(np.arange(-hours / 2 + 0.005, hours / 2, 0.01))
    surge = np.interp(time, [0, 2, hours / 2], [5, 4.9, 1.5])
    levels = surge + 1.5 * (np.cos(2 * np.pi * time / 12.42) - 1)
    expected = grass.run_up_damage("gesloten", 6, 0.01, levels, 2, 6 / 1.084, 1 / 3, 40)
    table = waves(2, 6, 20, mean_low_water=-1.5, mean_high_water=1.5)
    result = check(dike(6, dike_normal=340), table, Settings(area=area))
    assert (result.zone, result.level) == (Zone.RUN_UP, 6)
    assert result.damage == pytest.approx(expected, rel=0.002)


def test_a_berm_lowers_the_run_up():
    berm = part(5, 5, 1, slope=0, width=4)
    section = CrossSection([part(0, 5, 1), berm, part(5, 6, 1), part(6, 12)])
    # L_berm = 4 + 2·2·3 m. A river may stand at any level, and the berm helps less at a lower one.
    levels = np.linspace(0, 5, 251)[:, None]
    factors = 1 - 4 / 16 * (0.5 + 0.5 * np.cos(np.minimum((5 - levels) / 4, 1) * np.pi))
    damages = grass.run_up_damage("gesloten", 6, 12, levels, 2, 5 / 1.084, 1 / 3, 0, factors)
    expected = damages.max()
    assert check(section, waves(2, 5)).damage == pytest.approx(expected)


def test_run_up_takes_the_mean_of_two_slopes():
    section = CrossSection([part(0, 5, 1, slope=1 / 5), part(5, 12)])
    expected = grass.run_up_damage("gesloten", 5, 12, 5, 2, 5 / 1.084, 1 / 4)
    assert check(section, waves(2, 5)).damage == pytest.approx(expected)


@pytest.mark.parametrize("settings", [RIVER, LAKE, Settings(area=Area.OOSTERSCHELDE)])
@pytest.mark.parametrize(("hs", "sod"), [(1.0, "open"), (1.2, "gesloten"), (2.0, "gesloten")])
def test_the_lowest_level_is_where_the_verdict_turns(settings, hs, sod):
    table = waves(hs, 3.4 * math.sqrt(hs))
    level = check(dike(2), table, settings, sod).holds_from
    assert check(dike(level), table, settings, sod).verdict is Verdict.PASSES
    assert check(dike(level - 0.01), table, settings, sod).verdict is Verdict.FAILS


def test_oblique_waves_that_spare_the_impact_zone_may_still_run_up():
    result = check(dike(4, dike_normal=0), waves(2.2, 8, 85))
    assert (result.zone, result.level, result.verdict) == (Zone.RUN_UP, 5, Verdict.FAILS)


def test_the_impact_model_ends_at_a_slope_of_1_in_2_5():
    assert check(dike(4, 1 / 2.5), waves(0.5)).verdict is Verdict.PASSES
    steep = check(dike(4, 1 / 2.4), waves(0.5))
    assert (steep.verdict, steep.holds_from) == (Verdict.TAILORED, 5)
    assert math.isnan(steep.damage)
    assert check(dike(5, 1 / 2.4), waves(0.5)).verdict is Verdict.PASSES


@pytest.mark.parametrize(("top", "verdict"), [(4.2, Verdict.PASSES), (4.8, Verdict.TAILORED)])
def test_steepness_counts_over_two_metres(top, verdict):
    section = CrossSection([part(0, 4, 1), part(4, top, slope=0.5), part(top, 9)])
    assert grass.assess_grass(section, waves(0.5), RIVER)[1].verdict is verdict


def test_sand_and_a_fragmentary_sod():
    assert check(dike(6, dike_body="gk"), waves(0.3)).verdict is Verdict.TAILORED
    result = check(dike(6), waves(0.3), sod="fragmentarisch")
    assert (result.verdict, result.damage) == (Verdict.FAILS, math.inf)
    assert math.isnan(result.holds_from)


OWN = GrassWaves(levels=[4, 6], hm0=[0.55, 0.95], period=[3, 3], design_level=5)


def test_own_waves_replace_those_of_the_stone():
    result = check(dike(4), waves(None, design_level=3), own_waves=[OWN])
    assert (result.waves, result.design_level, result.notes) == ("Grasgolven", 5, ())
    assert result.damage == pytest.approx(12 / HOURS_AT_075)
    elsewhere = replace(OWN, start=1, end=2)
    assert check(dike(4), waves(0.5), own_waves=[elsewhere]).hm0 == 0.5


def test_own_waves_have_a_spectral_period_and_may_be_constant():
    own = GrassWaves(levels=[1], hm0=[2], period=[5], direction=[350])
    expected = grass.run_up_damage("gesloten", 6, 12, 5, 2, 5, 1 / 3, 10)
    result = check(dike(6, dike_normal=0), waves(0.5), own_waves=[own])
    assert result.damage == pytest.approx(expected)


def test_grass_under_the_ten_year_level_does_not_count():
    section = CrossSection([part(0, 2), part(2, 9)])
    own = [replace(OWN, lowest_level=2.5)]
    low, high = grass.assess_grass(section, waves(0.5), RIVER, sod="gesloten", own_waves=own)
    assert (low.verdict, high.verdict) == (Verdict.NOT_APPLICABLE, Verdict.PASSES)
    assert high.holds_from == 2.5


def test_an_error_in_the_stone_does_not_stop_the_grass():
    section = CrossSection([part(0, 4, 27.1, thickness=-1), part(4, 9)])
    assert check(section, waves(0.5)).verdict is Verdict.PASSES


@pytest.mark.parametrize(
    ("section", "table", "options", "complaint"),
    [
        (CrossSection([part(0, 3, 1), part(4, 9)]), waves(1), {}, "buursegment"),
        (CrossSection([part(0, math.nan, 1), part(4, 9)]), waves(1), {}, "geen bruikbaar getal"),
        (CrossSection([part(4, 4.1, slope=0.05)]), waves(1), {}, "alleen uit een berm"),
        (replace(dike(4), start=7, end=8), waves(1), {}, "Geen regel van blad Toetsgolven"),
        (dike(4), waves(None), {}, "minstens drie waterstanden"),
        (dike(4), waves(1, design_level=None), {}, "maatgevende waterstand"),
        (dike(4), waves(1), {"sod": "mooi"}, "'mooi' is onbekend"),
        (dike(4), waves(1), {"own_waves": [replace(OWN, hm0=[1])]}, "bij elke waterstand"),
        (dike(4), waves(1), {"own_waves": [replace(OWN, levels=[6, 4])]}, "oplopen"),
        (dike(4), waves(1), {"own_waves": [replace(OWN, lowest_level=6)]}, "lager zijn"),
        (
            replace(dike(4), start=1, end=3),
            waves(1, start=0, end=9),
            {"own_waves": [replace(OWN, start=2, end=5)]},
            "maar voor een deel",
        ),
    ],
)
def test_bad_input_gives_a_question_mark_and_a_reason(section, table, options, complaint):
    result = check(section, table, **options)
    assert result.verdict is Verdict.UNKNOWN
    assert complaint in " ".join(result.notes)


def test_the_number_of_sods_must_fit():
    with pytest.raises(SteentoetsError, match="één voor elk segment"):
        check(dike(4), waves(1), sod=["open"])


def test_the_direction_is_interpolated_across_north():
    own = GrassWaves(levels=[4, 6], hm0=[2, 2], period=[5, 5], direction=[340, 20])
    expected = grass.run_up_damage("gesloten", 7, 12, 5, 2, 5, 1 / 3, 5)
    result = check(dike(7, dike_normal=5), waves(0.5), own_waves=[own])
    assert result.damage == pytest.approx(expected)


def random_dike(chance):
    level, parts = chance.choice([-2, 0, 6]), []
    for _ in range(chance.randint(1, 5)):
        slope = chance.choice([0, 0.05, 1 / 9, 0.25, 0.3, 0.5, 2, -0.05, -0.3, None])
        width = chance.choice([0, 0.5, 4, 12, 12])
        end = level + width * (slope or 0)
        fields = {"width": width, "dike_normal": chance.choice([None, 0, 200])}
        parts.append(part(level, end, chance.choice([20, 20, 1, None]), slope, **fields))
        level = end
    return CrossSection(parts)


def test_any_profile_gives_a_verdict_that_fits_its_damage_or_an_error():
    chance, judged = random.Random(8), 0
    for _ in range(400):
        table = waves(
            chance.choice([0, 0.6, 1.5, 12, -1]),
            chance.choice([0, 5, 40]),
            10,
            design_level=chance.choice([-5, 0, 1, 3]),
            mean_high_water=chance.choice([None, 2]),
        )
        settings = Settings(area=chance.choice(list(Area)))
        for result in filter(None, grass.assess_grass(random_dike(chance), table, settings)):
            assert (result.verdict is Verdict.UNKNOWN) == bool(result.errors)
            if result.verdict in (Verdict.PASSES, Verdict.FAILS):
                judged += 1
                assert (result.damage < 1) == (result.verdict is Verdict.PASSES)
                assert result.bottom <= result.level <= result.top
                assert result.damage < 1 or result.holds_from > result.bottom
    assert judged > 50
