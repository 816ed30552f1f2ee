"""A pass that rests on a blank, on experience or on chance says so, and only then."""

from dataclasses import replace

import pytest

from steentoets_core import Score, Segment, Stretch, Waves, WaveTable
from steentoets_core import passing_thicknesses as passing
from tests.core.dike import blocks, codes, columns, grass, one, run, sea, steady
from tests.reference.cases import chosen_cases

# Blocks of g/t 0.1 that only the residual strength of the filter can save.
RIVER_BLOCKS = Segment(
    bottom=1.0, top=2.0, slope=1 / 3, top_layer=11, thickness=0.2,
    block_width=0.5, block_length=0.5, butt_joint_mm=10, long_joint_mm=10, opening_mm=10,
    washed_in=False, clamped=True, underlayers="st my", filter_thickness=0.05, filter_d15_mm=5,
    filter2_thickness=1.0, filter2_d15_mm=10, dike_body="gk", transition="b0", dike_normal=0,
)  # fmt: skip
RIVER_WAVES = Waves(hs=[0.7, 0.9, 1.0], period=[3.6, 3.8, 3.9], direction=[35, 35, 35])
TIDE = {"design_level": 1.7, "mean_low_water": 0.9, "mean_high_water": 0.9, "current": 2}
RIVER = {
    "waves": WaveTable([0.7, 1.7, 2.7], [Stretch(**TIDE, blocks=RIVER_WAVES)]),
    "edition": "20",
    "area": "Benedenrivieren dg 3-5",
    "water_density": 1000,
    "second_filter": True,
    "wave_direction": True,
}


def blanks_named(result):
    return [remark.field for remark in result.remarks if remark.code == "passes_on_a_blank"]


@pytest.mark.parametrize(("field", "blank"), [("block_width", None), ("transition", "")])
def test_a_blank_that_lets_the_filter_save_a_failing_row_is_named(field, blank):
    measured = one(RIVER_BLOCKS, **RIVER)
    assert (measured.score, measured.remarks) == ("Verder beoordelen", ())
    assumed = one(replace(RIVER_BLOCKS, **{field: blank}), **RIVER)
    assert assumed.score == "Stabiel"
    assert field in blanks_named(assumed)


@pytest.mark.parametrize(("thickness", "is_named"), [(0.29, False), (0.31, True), (0.33, False)])
def test_a_blank_density_is_named_only_where_a_lighter_stone_fails(thickness, is_named):
    """Eq. (5.438): ΔD must be 1.1·0.333 m, so D is 0.295 m at 2300 kg/m³ and 0.320 m at 2200."""
    stone = blocks(thickness=thickness, density=None, clay_thickness=0.4, dike_width=10.0)
    assert one(stone).scores.final.passes is (thickness > 0.295)
    assert ("density" in blanks_named(one(stone))) is is_named
    assert not blanks_named(one(replace(stone, density=2300.0)))


def low_columns(top, thickness, **water):
    stone = {"thickness": thickness, "density": 2300.0, "clamped": True, "sand_d50_mm": 0.18}
    waves = sea(columns=Waves((0.8, 1.3, 1.6), (4, 5, 5.5)), **water)
    segments = columns(top=top, geotextile_o90_mm=0.1, **stone), grass(bottom=top, wave_table=1)
    return run(*segments, waves=waves, edition="20", design=True)[0]


def test_a_pass_that_hangs_on_the_fifth_decimal_of_the_water_level():
    rounded, by_formula = (low_columns(3, 0.36, level=level) for level in (3.8, 3.8 - 1e-5))
    assert (rounded.score, by_formula.score) == ("niet goed", "goed")
    assert "passes_by_chance" in codes(by_formula)
    assert "passes_by_chance" not in codes(low_columns(3, 0.5, level=3.8 - 1e-5))


def test_a_pass_that_hangs_on_a_blank_tide():
    blank = {"level": 2.8, "mean_low_water": None, "mean_high_water": None}
    tidal, still = low_columns(1, 0.293, level=2.8), low_columns(1, 0.293, **blank)
    assert (tidal.score, still.score) == ("niet goed", "goed")
    assert "passes_without_tide" in codes(still) - codes(low_columns(1, 0.4, **blank))


def test_good_experience_that_hides_a_filter_too_coarse_for_the_sand():
    on_sand = {"underlayers": "st", "dike_body": "gk", "clay_thickness": None, "clay_quality": ""}
    coarse = columns(
        **on_sand, thickness=0.5, filter_d15_mm=40.0, filter_d50_mm=50.0, sand_d50_mm=0.18
    )
    assert one(coarse, edition="20").scores.subsoil_transport.fails
    trusted = one(coarse, edition="2015")
    assert trusted.scores.final is Score.GOOD
    (remark,) = (r for r in trusted.remarks if r.code == "passes_on_experience")
    assert remark.field == "experience" and "transport uit de ondergrond" in remark.text
    assert "passes_on_experience" not in codes(one(coarse, edition="20"))
    closed = replace(coarse, underlayers="st ge", geotextile_o90_mm=0.1, filter_thickness=0.5)
    assert one(closed).scores.final.passes and "passes_on_experience" not in codes(one(closed))


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        ({"top_layer": 11.9}, "unknown_top_layer", "top_layer"),
        ({"top_layer": 271.0}, "unknown_top_layer", "top_layer"),
        ({"top_layer": None}, "no_top_layer", "top_layer"),
        ({"top_layer": 27.101}, "rounded_top_layer", "top_layer"),
        ({"underlayers": "st gx kl"}, "unknown_underlayer", "underlayers"),
        ({"dike_body": "klei"}, "unknown_code", "dike_body"),
        ({"clay_quality": "c4"}, "unknown_code", "clay_quality"),
        ({"transition": "bo"}, "unknown_code", "transition"),
        ({"experience": "ja"}, "unknown_code", "experience"),
    ],
)
def test_an_unknown_code_is_named(changes, code, field):
    assert (code, field) in [(r.code, r.field) for r in one(columns(**changes)).remarks]
    assert code not in codes(one(columns())) | codes(one(grass()))


def test_in_2015_a_blank_wave_table_is_the_first():
    """Tabel 4.2 of the documentation."""
    differing = sea(blocks=steady(1.5, 4.0))
    blank, chosen = (one(blocks(wave_table=n), waves=differing) for n in (None, 2))
    assert (blank.number("hs"), chosen.number("hs")) == (1.0, 1.5)
    assert "first_wave_table" in codes(blank) - codes(chosen) - codes(one(blocks()))


def test_one_filled_wave_table_is_enough_for_stone_asphalt_and_grass():
    only_first = sea(blocks=Waves(), rock=Waves())
    for segment in (columns(), blocks(), grass(), grass(top_layer=1.0)):
        assert not one(segment, waves=only_first).errors
    (error,) = one(blocks(wave_table=2), waves=only_first).errors
    assert error.text.startswith("Tabel 2 van blad Toetsgolven")


def test_a_thicker_stone_that_fails_is_named_and_advice_lies_beyond_it():
    """Grout of 0.17 m stops counting in a stone of more than twice that."""
    (case,) = (c for c in chosen_cases() if c.name == "19/ontwerp-02-benedenrivieren-1-2 row 119")

    def holds(thickness):
        segments = list(case.section.segments)
        segments[1] = replace(segments[1], thickness=thickness)
        thicker = replace(case, section=replace(case.section, segments=segments))
        return thicker.calculate()[1].scores.top_layer.passes

    assert [holds(thickness) for thickness in (0.3, 0.34, 0.35)] == [True, True, False]
    (remark,) = (r for r in case.calculate()[1].remarks if r.code == "thicker_fails")
    assert "met 0,35 m voldoet ze niet" in remark.text
    least = passing([case.section], case.waves, case.settings, design=True)[0][1]
    assert all(holds(least + cm / 100) for cm in range(16)) and not holds(least - 0.01)
