"""The remarks: each appears where its quirk changes a verdict, and what it says is true."""

import re
from dataclasses import replace

import pytest

from steentoets_core import CrossSection, DesignFactors, Factor, Score, Settings, Waves
from steentoets_core import passing_thicknesses as passing
from steentoets_core.analysis.audit import thickness as thickness_audit
from steentoets_core.analysis.thickness import failing_among
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.method.top_layer import searches
from steentoets_core.method.top_layer.governing import TopLayer
from tests.core.dike import blocks, codes, columns, grass, one, run, sea, steady
from tests.reference.cases import chosen_cases

SAND = {"dike_body": "gk", "clay_thickness": None, "clay_quality": ""}


@pytest.fixture(scope="module")
def remarks():
    """For each code, where it arises in the reference cases: (case, segment, result, remark)."""
    found = {}
    for case in chosen_cases():
        for index, result in enumerate(case.calculate()):
            for remark in result.remarks:
                found.setdefault(remark.code, []).append((case, index, result, remark))
    return found


def numbers(remark):
    return [float(text.replace(",", ".")) for text in re.findall(r"-?\d+,\d+", remark.text)]


def with_thickness(case, index, thickness):
    segments = list(case.section.segments)
    segments[index] = replace(segments[index], thickness=thickness)
    return replace(case, section=replace(case.section, segments=segments)).calculate()[index]


def holds(result):
    # On an inner slope the score may be out of range, whatever the thickness.
    stable = result.stability > 1 or result.scores.top_layer is Score.CHECK_RUN_UP
    return stable and not result.scores.current.fails


def test_the_audit_changes_neither_results_nor_status(remarks, monkeypatch):
    monkeypatch.setattr("steentoets_core.analysis.results.audit", lambda rows: None)
    for case, index, audited, _ in (places[0] for places in remarks.values()):
        plain = case.calculate()[index]
        assert not plain.remarks
        assert repr((plain.values, plain.status)) == repr((audited.values, audited.status))
        assert plain.messages == (*audited.messages[: len(plain.messages)],)


def test_the_thickness_that_is_said_to_pass_does(remarks):
    places = [p for p in remarks["minimum_fails"] if p[0].section.segments[p[1]].top_layer != 25.1]
    assert len(places) >= 10
    for case, index, result, remark in places[:25]:
        assert holds(with_thickness(case, index, numbers(remark)[1])), case.name
        if result.minimum_thickness >= 0.04:
            assert not holds(with_thickness(case, index, result.minimum_thickness)), case.name


def test_a_minimum_thickness_is_checked_against_a_hand_calculation():
    """Eq. (5.438): 1.2·1.249/(3.75·1.2) = 0.333 m passes. The original gives 0.25 + 0.069."""
    result = one(blocks(), design=True)
    assert result.minimum_thickness == pytest.approx(0.25 + 0.2776 - 0.25 / 1.2, abs=1e-4)
    assert numbers(*result.remarks) == [0.319, 0.34]
    assert not one(blocks(thickness=0.4), design=True).remarks


def test_a_missed_level_was_not_tried_and_fails(remarks):
    for _, _, result, remark in remarks["missed_level"]:
        level, stability = numbers(remark)
        assert stability <= 1 < result.stability
        assert all(abs(tried.level - level) > 0.001 for tried in result.trace.levels)


def test_a_failure_that_the_final_calculation_hides():
    """Eq. (5.433) at Hs/ΔD = 2: the search has ξ = 3 and g/t = 0.89; with 30 s it is 1.11."""
    stone = blocks(underlayers="ge kl", thickness=1.1 / 2.4)
    low = steady(0.25, 4.804)
    borrowed = sea(columns=low, blocks=Waves(), minimum_hs=1.0)
    result = one(stone, waves=borrowed, edition="17")
    assert result.stability == pytest.approx(1.11, abs=0.005)
    assert [(r.code, numbers(r)[1]) for r in result.remarks] == [("failed_in_search", 0.89)]
    own = one(stone, waves=sea(blocks=low, minimum_hs=1.0), edition="17")
    assert own.stability == pytest.approx(0.89, abs=0.005) and not own.remarks


@pytest.mark.parametrize(
    ("code", "mechanism", "score"),
    [
        ("rescued_by_second_failure", "final", Score.SUFFICIENT),
        ("rescued_without_check", "final", Score.SUFFICIENT),
        ("good_with_unknown", "final", Score.GOOD),
        ("uneven_dam", "top_layer", Score.GOOD),
        ("rock_dimensions", "top_layer", Score.GOOD),
        ("rock_angle_twice", "top_layer", Score.GOOD),
        ("no_load_calculated", "top_layer", Score.GOOD),
        ("clamping_not_possible", "top_layer", Score.GOOD),
        ("stability_factor_lost", "top_layer", Score.GOOD),
    ],
)
def test_a_remark_stands_only_beside_a_verdict_that_passes(remarks, code, mechanism, score):
    assert {getattr(result.scores, mechanism) for _, _, result, _ in remarks[code]} == {score}


def factors(**given):
    return {"design": True, "design_factors": DesignFactors(**given)}


@pytest.mark.parametrize(
    ("remark", "segment", "options"),
    [
        (Remark.GROUT_DEEPER_THAN_STONE, columns(top_layer=27.11, grout_depth=0.15), {}),
        (
            Remark.HOLES_IN_COLUMNS,
            columns(open_area_pct=4.0, butt_joint_mm=3.0, hole1_cm2=20.0, hole1_count=4.0),
            {"holes": True},
        ),
        (Remark.SAFETY_FACTOR_TOO_LOW, blocks(clay_quality="slecht", dike_width=10.0), {}),
        (Remark.SLOPE_FACTOR_LEFT_OUT, blocks(), factors(slope=Factor(1.2))),
        (
            Remark.POROSITY_FACTOR_LEFT_OUT,
            columns(open_area_pct=3.0, filter_thickness=0.3),
            factors(filter_porosity=Factor(1.4)),
        ),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_a_quirk_is_pointed_out_only_if_the_verdict_hangs_on_it(remark, segment, options):
    settings = Settings(**{name: value for name, value in options.items() if name != "design"})
    design = options.get("design", False)
    ((least,),) = passing([CrossSection([segment])], sea(), settings, design=design, step=0.002)
    for thickness, expected in ((least, True), (3 * least, False), (least - 0.002, False)):
        result = one(replace(segment, thickness=thickness), **options)
        assert (remark.name.lower() in codes(result)) is expected


def test_a_current_that_passes_only_without_its_factor():
    """Eq. (7.3): 1.51·√(9.8·1.2·0.5) = 3.66 m/s lies between 3.5 and 1.1·3.5."""
    options = factors(current=Factor(1.1))
    result = one(blocks(thickness=0.5), waves=sea(current=3.5), **options)
    assert result.scores.current is Score.GOOD
    assert "current_factor_left_out" in codes(result)
    assert "current_factor_left_out" not in codes(one(blocks(thickness=0.5), **options))


def test_sand_too_coarse_for_the_rules():
    sand = SAND | {"underlayers": "st", "filter_d15_mm": 5.0, "sand_d15_mm": 0.5}
    assert "coarse_sand" in codes(one(columns(**sand, sand_d50_mm=1.2), edition="17"))
    assert "coarse_sand" not in codes(one(columns(**sand, sand_d50_mm=1.0), edition="17"))


def test_a_hidden_second_filter():
    stone = columns(geotextile_o90_mm=0.2, filter2_thickness=0.1, filter2_d15_mm=10.0)
    assert "hidden_second_filter" in codes(one(stone, second_filter=False, edition="17"))
    assert "hidden_second_filter" not in codes(one(stone, edition="17"))


def test_clay_of_an_unknown_quality_that_rescues_the_verdict():
    weak = blocks(thickness=0.15, top=4.0)
    for quality, expected in (("slecht", True), ("c2", False)):
        result = run(replace(weak, clay_quality=quality), grass(bottom=4.0), edition="20")[0]
        earlier = run(replace(weak, clay_quality=quality), grass(bottom=4.0), edition="19")[0]
        assert "rescued_by_unknown_clay" not in codes(result)  # 20 gives such clay no strength
        assert ("rescued_by_unknown_clay" in codes(earlier)) is expected


def test_grout_that_is_too_shallow_for_any_thickness_that_would_hold():
    stone = columns(top_layer=27.11, thickness=0.2, grout_depth=0.025)
    result = one(stone, waves=sea(hs=2.5, tp=7.0), design=True)
    assert "grout_limits_thickness" in codes(result)


def test_the_sizes_that_are_taken_to_pass_without_a_search_do(monkeypatch):
    safe, is_safe = [], thickness_audit._thicker_is_safe

    def spy(row, advised, sizes):
        if (yield from is_safe(row, advised, sizes)):
            safe.append((row, sizes))
        return True

    monkeypatch.setattr(thickness_audit, "_thicker_is_safe", spy)
    for case in chosen_cases():
        if case.design:
            case.calculate()
    assert {row.revetment.stone.grout for row, _ in safe} == {"nee", "gietasfalt", "beton"}
    for row, sizes in safe:
        assert searches.run([failing_among(row, TopLayer(), sizes)]) == [[]]
