"""The rules of chapters 7 and 8 of Steentoets2010 that differ, worked out by hand."""

from dataclasses import replace
from functools import partial
from math import copysign, exp, isnan, sqrt

import numpy as np
import pytest
from pytest import approx

from steentoets_core import DesignFactors, Factor, Score
from steentoets_core.method.revetment.experience import FIELDS_2010
from tests.core.dike import blocks, codes, columns, grass, one, run, sea

XI = 0.25 * sqrt(1.56 * 16)
GOOD = dict.fromkeys(FIELDS_2010, "g")
MECHANISMS = {
    "experience_subsoil": "subsoil_transport",
    "experience_filter": "filter_transport",
    "experience_sliding": "sliding",
    "experience_current": "current",
    "experience_transition": "transition",
}
in_2010 = partial(one, edition="2010")


def under_water(stone, **settings):
    """With its upper transition below toetspeil."""
    return run(replace(stone, top=2.5), grass(bottom=2.5), edition="2010", **settings)[0]


@pytest.mark.parametrize("field", MECHANISMS)
def test_experience_per_mechanism_bad_fails_its_own_alone(field):
    """Sections 7.1-7.4 and 7.6. The zorgplicht of 2015 has no say."""
    result = under_water(columns(**GOOD | {field: "o"}, experience="o"))
    failed = [name for name in MECHANISMS.values() if getattr(result.scores, name).fails]
    assert failed == [MECHANISMS[field]]
    assert getattr(result.scores, failed[0]) is Score.INSUFFICIENT
    assert [m.field for m in result.warnings if m.code == "bad_record"] == [field]
    assert one(columns(**{field: "o"})).scores.final is Score.GOOD  # nor these in 2015


@pytest.mark.parametrize("record", ["", "t", "?"])
@pytest.mark.parametrize("field", ["experience_subsoil", "experience_filter"])
def test_experience_per_mechanism_only_good_skips_a_transport_test(field, record):
    # An opening of 70 mm over a filter of 3 mm, on a geotextile of 5 mm, holds nothing.
    leaky = partial(columns, filter_d15_mm=3.0, filter_d50_mm=4.0, geotextile_o90_mm=5.0)
    trusted = in_2010(leaky(**GOOD), residual_strength=False)
    assert trusted.score == "goed"
    assert "passes_on_experience" in codes(trusted)
    assert getattr(in_2010(leaky(**GOOD | {field: record})).scores, MECHANISMS[field]).fails


@pytest.mark.parametrize(
    ("record", "score"),
    [("g", "goed"), ("", "geavanceerd"), ("t", "geavanceerd"), ("o", "onvoldoende")],
)
@pytest.mark.parametrize("residual_strength", [True, False])
def test_experience_per_mechanism_of_the_transition_decides(record, score, residual_strength):
    """Sections 7.6 and 8.1: under water only, and residual strength does not make up for it."""
    stone = columns(**GOOD | {"experience_transition": record})
    result = under_water(stone, residual_strength=residual_strength)
    assert result.values["score_overgang"] == result.score == score
    assert in_2010(stone).score == "goed"


@pytest.mark.parametrize(
    ("code", "record", "kind"),
    [(11.3, "g", 3), (11.3, "", 9), (11.0, "", 3), (11.0, "t", 9), (11.0, "o", 9), (27.1, "o", 3)],
)
def test_experience_per_mechanism_of_the_spacers_gives_type_9(code, record, kind):
    """Section 4.6, and eq. (5.449) for Hs/ΔD = 1/(1.2·0.25)."""
    sizes = {"thickness": 0.25, "density": 2255.0}
    result = in_2010(columns(top_layer=code, experience_spacers=record, **sizes))
    assert result.number("typesteenzetting") == kind
    assert (result.stability == approx(3.07 * XI**-1.014 * 1.2 * 0.25)) is (kind == 9)


def test_experience_per_mechanism_has_no_part_in_a_design():
    bad = dict.fromkeys(FIELDS_2010, "o")
    assert in_2010(columns(**bad), design=True).scores == in_2010(columns(), design=True).scores


def test_residual_strength_rescues_any_top_layer_unless_it_is_switched_off():
    """Section 8.1, for t/o = 0.92 on a clay core, which lasts 24 hours."""
    stone = blocks(thickness=0.15, dike_body="kk")
    assert in_2010(stone).score == "voldoende"
    assert in_2010(stone, residual_strength=False).score == "onvoldoende"


def test_wave_factors_per_mechanism():
    """Tabel 4.3. On clay, sliding asks for Hs/(3·cos α)."""
    factors = DesignFactors(wave_height=Factor(1.1), sliding_wave_height=Factor(1.3))
    for edition, hs in (("2010", 1.3), ("2015", 1.1)):
        result = one(columns(), design=True, edition=edition, design_factors=factors)
        assert result.trace.reasons["sliding"].load == approx(hs * sqrt(1 + 0.25**2) / 3)


def gradient_by_hand(hs, tp, leakage, load_factor):
    """Eq. (5.126)-(5.133) and (7.11), on 1:4 in deep water, below the limits of the fronts."""
    length = sqrt(1.56 * tp**2 / hs)  # ξ/tan α
    high = 0.5 + 0.12 * length, -0.16 * (length / 2) ** 1.25, 0.25 + 0.11 * length
    steep = 0.4 + 0.08 * length, -0.05 - 0.07 * length, 0.2 + 0.06 * length
    return max(
        gradient_under_front(*np.multiply(sizes, hs / load_factor), steepness, leakage)
        for sizes, steepness in ((high, 2.5), (steep, 5.0))
    )


def gradient_under_front(height, trough, foot_depth, steepness, leakage):
    """Eq. (5.137)-(5.153) and (7.8), for a filter without ends.

    The gradient in such a filter is that on the slope, averaged with weights exp(-|x|/(Λ·cos α)).
    """
    foot, cosine = foot_depth / 0.25, 1 / sqrt(1 + 0.25**2)
    rises = [share * (3 * height + 1.4 * trough) for share in (5, 2, 1, 0.8, 0.5, 0.3, 0)]
    x = [-foot - rise / steepness for rise in rises] + [0]
    head = [(rise + trough) * exp(-rise / (3 * height + 2.4 * trough)) for rise in rises] + [0]
    head[2] = height + trough
    distances = [(each - (x[5] + x[6]) / 2) / (leakage * cosine) for each in x]
    weights = [copysign(1 - exp(-abs(distance)), distance) / 2 for distance in distances]
    return cosine * abs(sum(np.diff(head) / np.diff(x) * np.diff(weights)))


@pytest.mark.parametrize(("on_hs", "on_tp"), [(1.0, 1.0), (1.3, 1.0), (1.0, 1.3)])
def test_wave_factors_per_mechanism_reach_the_gradient_in_the_filter(on_hs, on_tp):
    """Tabel 4.3. Λ and f_B, which these factors leave alone, are read from the result."""
    stone = columns(geotextile_o90_mm=0.2, foreshore_level=-20.0)
    leakage = in_2010(stone).number("labda")
    factors = DesignFactors(
        transport_wave_height=Factor(on_hs), transport_wave_period=Factor(on_tp)
    )
    for edition, hs, tp in (("2010", on_hs, 4 * on_tp), ("2015", 1.0, 4.0)):
        result = one(stone, design=True, edition=edition, design_factors=factors)
        expected = gradient_by_hand(hs, tp, leakage, result.number("f_b"))
        assert result.number("i_op") == approx(expected, rel=1e-4)  # the ends are 7·Λ away
        assert result.stability == one(stone, design=True, edition=edition).stability


def test_sand_wedge_in_transport_not():
    """Section 7.2.1: O90 = 0.05 mm is below 10·D50, D90 and 0.1 mm, whatever is under the clay."""
    grains = {"geotextile_o90_mm": 0.05, "clay_d50_mm": 0.01, "clay_d90_mm": 0.08}
    stone = columns(dike_body="zs", **grains)
    assert in_2010(stone, design=True).scores.subsoil_transport is Score.GOOD
    assert "sand_wedge" in codes(one(stone, design=True))


def test_least_filter_in_transport_not():
    """Section 7.2.2.4 goes on to the gradients with a filter of 4 cm; 2015 stops at 5 cm."""
    stone = columns(filter_thickness=0.04, geotextile_o90_mm=0.2)
    assert in_2010(stone).trace.reasons["subsoil_transport"].equation == "7.47"
    assert "filter_too_thin_for_transport" in codes(one(stone, design=True))


def test_wide_dike_from_profile_not():
    """Section 7.4.2.1: the input counts, in any segment, and a crest of 200 m does not."""
    said = columns(top=2.0), columns(bottom=2.0, wide_dike="ja")
    assert run(*said, edition="2010")[0].scores.sliding is Score.ADVANCED
    wide = columns(), grass(bottom=5.0, slope=0.0, width=200.0), grass(slope=-0.3)
    assert run(*wide, edition="2010")[0].scores.sliding is Score.GOOD
    assert run(*wide)[0].scores.sliding is Score.ADVANCED


def test_has_time_to_failure_not():
    """Section 7.5 has no such quantity."""
    weak, waves = columns(thickness=0.2), sea(hs=1.6, tp=5.0)
    assert isnan(in_2010(weak, waves=waves).number("t_bezwijk"))
    assert one(weak, waves=waves).number("t_bezwijk") >= 0
