"""Edition 2015 has no stored results, so each rule that sets it apart is worked out by hand.

This file has the rules of chapter 4. A test is named after its field of `Edition`.
"""

from math import cos, isnan, pi, sqrt

import pytest
from pytest import approx

from steentoets_core import Score, Waves
from steentoets_core.model.editions import EDITION_17, EDITION_2015
from tests.core.dike import blocks, codes, columns, grass, one, run, sea, steady
from tests.core.edition_rules import untested_rules

JOINTED = {"top_layer": 11.0, "butt_joint_mm": 5.0, "open_area_pct": None}


def test_every_rule_that_differs_from_17_has_a_test():
    assert untested_rules(EDITION_2015, EDITION_17) == []


@pytest.mark.parametrize("experience", ["o", "", "?"])
def test_uses_experience_anything_but_good_fails_five_mechanisms(experience):
    """Section 4.7."""
    segment = columns(top=2.5, experience=experience)
    result = run(segment, grass(bottom=2.5))[0]
    scores = result.scores
    judged = (scores.subsoil_transport, scores.filter_transport, scores.sliding, scores.current)
    assert {*judged, scores.transition, scores.final} == {Score.INSUFFICIENT}
    assert "bad_experience" in codes(result)
    assert run(segment, grass(bottom=2.5), edition="17")[0].scores.sliding is Score.GOOD


def test_uses_experience_good_passes_both_transports_without_calculation():
    # An opening of 70 mm over a filter of 3 mm, on a geotextile of 5 mm, would hold nothing.
    leaky = columns(filter_d15_mm=3.0, filter_d50_mm=4.0, geotextile_o90_mm=5.0)
    scores = one(leaky).scores
    assert scores.subsoil_transport is scores.filter_transport is Score.GOOD
    scores = one(leaky, edition="17").scores
    assert scores.subsoil_transport.fails
    assert scores.filter_transport.fails


def test_uses_experience_bad_spacers_are_type_9():
    # Eq. (5.458) at ξ = 0.25·√(1.56·16) = 1.249, for Hs/ΔD = 1/(1.2·0.25/1.1).
    spaced = columns(
        top_layer=11.3, thickness=0.25, density=2255.0, butt_joint_mm=10.0, open_area_pct=None,
        experience="o",
    )  # fmt: skip
    result = one(spaced)
    assert result.number("typesteenzetting") == 9
    assert result.stability == approx(3.07 * (0.25 * sqrt(24.96)) ** -1.014 * 1.2 * 0.25 / 1.1)


@pytest.mark.parametrize(
    ("code", "experience", "kind"),
    [(11.0, "o", 9), (10.0, "t", 9), (11.0, "g", 3), (11.0, "", 3), (11.3, "", 9), (27.1, "o", 3)],
)
def test_uses_experience_all_concrete_blocks_can_be_type_9(code, experience, kind):
    """Tabel 4.3."""
    stone = columns(top_layer=code, experience=experience)
    assert one(stone).number("typesteenzetting") == kind


@pytest.mark.parametrize(
    ("field", "allowed", "refused", "beside"),
    [
        ("infill_d15_mm", 200.0, 201.0, {}),
        ("opening_mm", 150.0, 151.0, {"block_width": 0.3, "block_length": 0.5}),
        ("open_area_pct", 20.0, 21.0, {"top_layer": 28.5}),
        ("sand_d50_mm", 1.0, 1.1, {"sand_d15_mm": 0.3}),
        ("has_holes", "nee", "ja", JOINTED),
        ("hole1_cm2", 300.0, 301.0, JOINTED | {"has_holes": "ja", "hole1_count": 1.0}),  # 30·30/3
    ],
)
def test_documented_checks(field, allowed, refused, beside):
    """Section 4.3, and 4.2 of 2010."""

    def remarked(value, edition):
        result = one(columns(**beside | {field: value}), edition=edition, holes="hole1" in field)
        assert not result.errors
        return [m.field for m in result.remarks if m.code == "refused_by_documentation"]

    assert remarked(refused, "2015") == remarked(refused, "2010") == [field]
    assert remarked(allowed, "2015") == remarked(refused, "17") == []


def test_documented_checks_of_a_second_filter_and_a_first_berm():
    berm = columns(top=0.0, slope=0.0, width=3.0, foreshore_level=0.0)
    for profile in ([columns(has_second_filter="ja")], [berm, columns()]):
        assert "refused_by_documentation" in codes(run(*profile)[-1])
        assert "refused_by_documentation" not in codes(run(*profile, edition="17")[-1])


def test_documented_checks_of_a_wide_dike_that_a_later_row_names():
    """Section 7.5.2.1 counts any row, and the errata say that the program reads the first."""
    result = run(columns(top=2.0), columns(bottom=2.0, wide_dike="ja"))[0]
    assert result.scores.sliding is Score.GOOD
    assert "wide_dike_ignored" in codes(result)


def test_uses_experience_bad_fails_pba():
    pba = blocks(top_layer=35.0, pba_thickness=0.4, pba_d15_mm=20.0, experience="o")
    assert one(pba, pba=True).scores.top_layer is Score.INSUFFICIENT


def test_wave_table_per_row():
    waves = sea(columns=steady(1.0, 4.0), blocks=steady(1.2, 4.0), rock=steady(1.4, 4.0))
    heights = [one(columns(wave_table=n), waves=waves).number("hs_toets") for n in (None, 2, 3)]
    assert heights == [1.0, 1.2, 1.4]
    assert one(columns(wave_table=3), waves=waves, edition="17").number("hs_toets") == 1.0


def test_substitutes_wave_table_not():
    waves = sea(columns=Waves())
    assert "too_few_waves" in codes(one(columns(), waves=waves))
    assert one(columns(), waves=waves, edition="17").number("hs_toets") == 1.0


@pytest.mark.parametrize(
    ("code", "in_2015", "in_17"),
    [(36.1, 3, 0), (36.2, 3, 0), (11.6, 0, 3), (27.9, 0, 3), (37.1, 0, 3), (25.1, 0, 10)],
)
def test_extended_codes_not(code, in_2015, in_17):
    segment = columns(top_layer=code, rock_layer_thickness=0.8)
    assert one(segment).number("typesteenzetting") == in_2015
    assert one(segment, edition="17").number("typesteenzetting") == in_17


def test_completes_stone_rows_only_not():
    segment = grass(underlayers="", dike_body="")
    assert one(segment).values["onderlaagtype"] == "kl"
    assert not one(segment, edition="17").values["onderlaagtype"]


def test_crest_without_inner_slope_not():
    """Section 4.6: a crest needs a slope that descends."""
    profile = columns(), grass(bottom=5.0, slope=0.0, width=4.0)
    assert run(*profile)[1].values["segmenttype"] == "buitenberm"
    assert run(*profile, edition="17")[1].values["segmenttype"] == "kruin"


def test_run_up_per_row_not():
    """Eq. (4.69) with the waves of the first row: 1.75·0.95·Hs·ξ_om."""
    profile = columns(top=2.0), blocks(bottom=2.0)
    waves = sea(blocks=steady(1.44, 4.0))
    first = 1.75 * 0.95 * 0.25 * sqrt(1.56) * 4 / 1.084
    assert run(*profile, waves=waves)[1].number("oploop") == approx(first)
    assert run(*profile, waves=waves, edition="17")[1].number("oploop") == approx(first * 1.2)


BERM_DIKE = (
    columns(top=1.4, slope=1 / 3),
    blocks(bottom=1.4, top=1.7, slope=0.05),
    grass(bottom=1.7, top=6.0),
)


def test_run_up_extends_slopes_not():
    """Eq. (4.56)-(4.69), where the level 1.5·Hs under water falls on the berm."""
    result = run(*BERM_DIKE)[0]
    # The berm runs from Y = 4.2 to 10.2, with its middle at NAP + 1.55.
    length = (10.2 + (2.55 - 1.7) * 4) - 0.55 * 3
    slope = 3 / ((10.2 + (4.5 - 1.7) * 4) - (4.2 + 0.1 * 20) - 6)
    berm_factor = 1 - 6 / length * (0.5 + 0.5 * cos(pi * 1.45 / 2))
    assert result.number("lberm") == approx(length)
    assert result.number("tana_oploop") == approx(slope)
    xi = slope * sqrt(1.56) * 4 / 1.084
    assert result.number("oploop") == approx(1.75 * 0.95 * berm_factor * xi)
    assert run(*BERM_DIKE, edition="17")[0].number("tana_oploop") == approx(0.25)


def test_run_up_extends_slopes_not_beside_a_deep_berm():
    """Eq. (4.63): a berm deeper than 1.5·Hs plays no part."""
    assert run(*BERM_DIKE, waves=sea(level=4.0))[0].number("tana_oploop") == approx(0.25)


def test_run_up_extends_slopes_not_under_deep_water():
    assert isnan(run(*BERM_DIKE, waves=sea(level=8.0))[0].number("oploop"))


def test_wide_dike_level_follows_water_not():
    """The dike is 132 + 8·(5 - z) m wide: 152 m at NAP + 2.5, and 148 m at 6 - 3."""
    crest, inner = grass(bottom=5.0, slope=0.0, width=132.0), grass(slope=-0.25)
    profile, waves = (columns(), crest, inner), sea(level=6.0)
    assert run(*profile, waves=waves)[0].values["breedte_kering"] == "j"
    assert run(*profile, waves=waves, edition="17")[0].values["breedte_kering"] == "n"


def test_weakest_clay_sets_safety_factor_not():
    """Section 4.12.1: the clay at 3 - Hs/2 has b/Hs = 0.8, so γ = 0.9. Below it, 0.3 gives 1.1."""
    profile = blocks(top=2.0, clay_thickness=0.3, dike_width=15.0), blocks(bottom=2.0)
    result = run(*profile)[0]
    assert result.number("veiligheidsfactor_reststerkte") == 0.9
    assert result.number("d_top_rek") == approx(0.25 / 0.9)
    assert run(*profile, edition="17")[0].number("veiligheidsfactor_reststerkte") == 1.1


@pytest.mark.parametrize(
    ("code", "factor"),
    {
        27.0: 0.95, 27.1: 0.98, 27.4: 1.21, 27.5: 1.16, 27.6: 1.19, 27.7: 1.19, 27.8: 0.90,
        36.1: 0.89, 36.2: 0.72,
    }.items(),
)  # fmt: skip
def test_stability_factors_in_assessment_not(code, factor):
    """Tabel 4.7 and eq. (4.15). Without a dike width the safety factor is 1.1."""
    segment = columns(top_layer=code)
    assert one(segment).number("d_top_rek") == approx(0.3 / 1.1)
    assert one(segment, design=True).number("d_top_rek") == approx(0.3 / 1.2 * factor)
