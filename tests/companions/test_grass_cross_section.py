"""Grass along a cross-section: storms, zones and limits of use, against hand calculations."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import grass
from steentoets_core.grass import GrassWaves, Verdict, Zone
from steentoets_core.grass.loads.storm import TIME_STEP, storm_curve, water_levels
from steentoets_core.method.loads.storm import Storm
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
    assert results[1].is_indication
    assert "Zode niet ingevuld: gesloten aangenomen." in results[1].notes
    assert results[1].waves == "Toetsgolven, tabel 2"
    assert "kunststofmat" in " ".join(results[2].notes)


@pytest.mark.parametrize(
    ("sod", "damage", "verdict", "holds_from"),
    [
        ("gesloten", 12 / HOURS_AT_075, Verdict.PASSES, math.nan),
        ("open", 12 * 0.07 / math.log(1.6), Verdict.FAILS, 5),
    ],
)
def test_a_river_stands_twelve_hours(sod, damage, verdict, holds_from):
    result = check(dike(4), waves(0.75, 2.3), sod=sod)
    assert (result.damage, result.verdict) == (pytest.approx(damage), verdict)
    assert result.holds_from == pytest.approx(holds_from, nan_ok=True)
    assert result.fails_after == pytest.approx(12 / damage if damage > 1 else math.nan, nan_ok=True)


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
    section = dike(6, dike_normal=340, foreshore_level=-4, foreshore_slope=0.02)
    result = check(section, table, Settings(area=area))
    assert (result.zone, result.level) == (Zone.RUN_UP, 6)
    assert result.rayleigh_damage == pytest.approx(expected, rel=0.002)
    storm = 0.01, levels, 2, 6 / 1.084, 1 / 3
    by_bm_gras = grass.bm_gras_damage("gesloten", 6, *storm, -4, 0.02, 40)
    assert result.damage == result.bm_gras_damage == pytest.approx(by_bm_gras, rel=0.002)


def test_run_up_must_pass_by_both_methods():
    own = [GrassWaves(levels=[5], hm0=[1.5], period=[4.2], design_level=5)]
    # Rivers stand 12 h. BM Gras publishes 21.453 and 1.134 m²/s² for 55.66 such waves.
    storms = 12 * 3600 / (0.92 * 4.2) / 55.66 / 7000
    for depth, published, tolerance in ((10, 21.453, 0.02), (3, 1.134, 0.06)):
        section = dike(5.1, 1 / 3.056, foreshore_level=5 - depth, foreshore_slope=0.004)
        peak_only = replace(
            section, segments=[replace(section.segments[0], bottom=4.99), section.segments[1]]
        )
        result = check(peak_only, waves(None), own_waves=own)
        assert result.bm_gras_damage == pytest.approx(published * storms, rel=tolerance)
        assert result.damage == max(result.bm_gras_damage, result.rayleigh_damage)
    result = check(dike(6, foreshore_level=-4), waves(1.7, 5))
    assert result.rayleigh_damage < 1 < result.bm_gras_damage
    assert result.verdict is Verdict.FAILS
    assert result.fails_after == pytest.approx(12 / result.bm_gras_damage)
    assert "alleen volgens BM Gras" in result.notes[0]


@pytest.mark.parametrize("bed", [-30, -8, -3, 1])
def test_a_blank_foreshore_is_as_bad_as_any(bed):
    blank, known = (check(dike(6, foreshore_level=z), waves(2, 5.5), LAKE) for z in (None, bed))
    assert blank.bm_gras_damage >= known.bm_gras_damage
    assert "ongunstigste diepte" in " ".join(blank.notes)


def test_the_lower_rivers_have_the_storm_of_the_manual():
    area = Settings(area=Area.BENEDENRIVIEREN_1_2)
    result = check(dike(2), waves(0.8), area)
    assert (result.damage, result.verdict) == (pytest.approx(1.27, abs=0.005), Verdict.FAILS)
    levels = storm_curve(Storm(Stretch(design_level=5), area), np.arange(-17.5, 17.5, 0.001))
    within = [0.001 * np.count_nonzero(levels >= 5 - depth) for depth in (0.5, 1)]
    assert within == pytest.approx([22.6, 27.9], abs=0.1)
    # Figuur 6.3 at ten hours before and after the peak, with the tide of eq. (5.44).
    tidal = Stretch(design_level=5, mean_low_water=0, mean_high_water=2)
    (hours,), (levels,) = water_levels(Storm(tidal, area), toe=0)
    assert hours.sum() == pytest.approx(35)
    tide = math.cos(2 * math.pi * 10 / 12.42) - 1
    assert levels[[30, 110]] == pytest.approx([4.8 + tide, 4.7 + tide])


def test_the_sod_fails_one_standing_time_after_the_water_reaches_it():
    # Figuur 6.3 passes 0.4 m under its peak 11 h before it, so 6.5 h into the storm.
    result = check(dike(2), waves(0.8), Settings(area=Area.BENEDENRIVIEREN_1_2))
    assert result.level == pytest.approx(4.6)
    assert result.fails_after == pytest.approx(6.5 + math.log(0.55) / -0.035, abs=TIME_STEP)


def test_the_time_of_failure_is_that_of_the_first_load_to_break_the_sod():
    result = check(dike(4, foreshore_level=0), waves(0.7, 9), sod="open")
    assert result.zone is Zone.IMPACT
    assert result.fails_after == pytest.approx(12 / result.bm_gras_damage)
    assert result.fails_after < math.log(0.45 / 0.8) / -0.07


TIDE = {"mean_low_water": -1.9, "mean_high_water": 2.1}


@pytest.mark.parametrize(
    ("table", "lowest", "level", "said"),
    [
        (waves(0.4, **TIDE), None, math.nan, "blijft open"),
        (waves(0.4, **TIDE), 2.0, math.nan, "ligt daar niet boven"),
        (waves(0.4, **TIDE), 3.4, 3.4, ""),
        (waves(0.4), None, math.nan, "ontbreekt"),
    ],
)
def test_grass_is_never_said_to_hold_in_the_daily_tide(table, lowest, level, said):
    own = [GrassWaves(levels=[5], hm0=[0.4], period=[3], design_level=5, lowest_level=lowest)]
    result = check(dike(5.4), table, Settings(), own_waves=own)
    assert result.holds_from == pytest.approx(level, nan_ok=True)
    assert said in " ".join(result.notes)


def test_waves_that_break_the_sod_only_in_the_tide_give_no_level():
    own = GrassWaves(
        levels=[0, 1, 1.5, 5], hm0=[1.3, 1.3, 0.3, 0.3], period=[3] * 4, design_level=5
    )
    assert math.isnan(check(dike(4), waves(1, **TIDE), Settings(), own_waves=[own]).holds_from)
    higher = check(
        dike(4), waves(1, **TIDE), Settings(), own_waves=[replace(own, levels=[0, 3, 3.5, 5])]
    )
    assert higher.holds_from == pytest.approx(3, abs=0.3)  # the tide moves that much in a step
    assert "kan hoger liggen" in " ".join(higher.notes)


def test_a_berm_lowers_the_run_up():
    berm = part(5, 5, 1, slope=0, width=4)
    section = CrossSection([part(0, 5, 1), berm, part(5, 6, 1), part(6, 12)])
    # L_berm = 4 + 2·2·3 m. A river may stand at any level, and the berm helps less at a lower one.
    levels = np.linspace(0, 5, 251)[:, None]
    factors = 1 - 4 / 16 * (0.5 + 0.5 * np.cos(np.minimum((5 - levels) / 4, 1) * np.pi))
    damages = grass.run_up_damage("gesloten", 6, 12, levels, 2, 5 / 1.084, 1 / 3, 0, factors)
    expected = damages.max()
    assert check(section, waves(2, 5)).rayleigh_damage == pytest.approx(expected)


def test_run_up_takes_the_mean_of_two_slopes():
    section = CrossSection([part(0, 5, 1, slope=1 / 5), part(5, 12)])
    expected = grass.run_up_damage("gesloten", 5, 12, 5, 2, 5 / 1.084, 1 / 4)
    assert check(section, waves(2, 5)).rayleigh_damage == pytest.approx(expected)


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
    assert (result.waves, result.design_level, result.is_indication) == ("Grasgolven", 5, False)
    assert result.damage == pytest.approx(12 / HOURS_AT_075)
    elsewhere = replace(OWN, start=1, end=2)
    assert check(dike(4), waves(0.5), own_waves=[elsewhere]).hm0 == 0.5


def test_own_waves_have_a_spectral_period_and_may_be_constant():
    own = GrassWaves(levels=[1], hm0=[2], period=[5], direction=[350])
    expected = grass.run_up_damage("gesloten", 6, 12, 5, 2, 5, 1 / 3, 10)
    result = check(dike(6, dike_normal=0), waves(0.5), own_waves=[own])
    assert result.rayleigh_damage == pytest.approx(expected)
    assert result.is_indication  # its water level is that of the stone


def test_impact_and_run_up_each_take_their_own_series():
    section = CrossSection([part(0, 4, 1), part(4, 5), part(5, 9)])
    impact = GrassWaves(levels=[5], hm0=[0.75], period=[3], design_level=5, zone=Zone.IMPACT)
    run_up = replace(impact, hm0=[2], period=[5], zone=Zone.RUN_UP)

    def results(*own):
        return grass.assess_grass(section, waves(0.5), RIVER, sod="gesloten", own_waves=own)[1:]

    low, high = results(impact, run_up)
    assert (low.hm0, low.damage) == pytest.approx((0.75, 12 / HOURS_AT_075))
    expected = grass.run_up_damage("gesloten", 5, 12, 5, 2, 5, 1 / 3)
    assert (high.hm0, high.rayleigh_damage) == pytest.approx((2, expected))
    assert [result.is_indication for result in (low, high)] == [False, False]
    assert [result.is_indication for result in results(impact)] == [False, True]
    assert all(result.is_indication for result in results(run_up)[:1])
    assert "Maak die gelijk" in results(impact, replace(run_up, design_level=6))[0].notes[0]


@pytest.mark.parametrize(("hm0", "is_indication"), [(0.7, False), (1.0, True)])
def test_a_pass_that_needs_oblique_impacts_is_an_indication(hm0, is_indication):
    own = [GrassWaves(levels=[5], hm0=[hm0], period=[3], direction=[60], design_level=5)]
    result = check(dike(4, dike_normal=0), waves(0.5), own_waves=own)
    assert (result.verdict, result.is_indication) == (Verdict.PASSES, is_indication)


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
    assert result.rayleigh_damage == pytest.approx(expected)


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
    for _ in range(500):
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
                assert result.damage < 1 or not result.holds_from <= result.bottom
    assert judged > 50
