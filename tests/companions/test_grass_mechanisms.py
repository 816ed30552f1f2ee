"""The rules for GABU, GEKB and GABI, each against the manual's text or a hand calculation."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from steentoets_core import grass
from steentoets_core.grass import GrassWaves
from steentoets_core.grass.cross_section import GrassCover
from steentoets_core.grass.findings import Caveat, Figure, Mechanism
from steentoets_core.grass.given import GrassInput
from steentoets_core.grass.mechanisms.ground_water import infiltration_rise, intrusion_length
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Area, Settings
from tests.companions.test_grass_cross_section import RIVER, part, random_dike, waves

GEBU, GABU, GEKB, GABI = Mechanism
OUTER, CREST, INNER = 1, 2, 3
STORMY, CALM = waves(1.7, 5 * 1.084), waves(0.3, 3)  # the water stands at NAP +5 m for 12 h
CLAY = {"density": 1700, "friction_angle": 25, "cohesion": 2}
COVER = {"dike_body": "kl", "clay_thickness": 0.7, "sand_friction_angle": 30, **CLAY}


def dike(inner=2.8, outer=3, crest=7, **fields):
    """The outer toe lies at y = 0 and NAP 0, and the inner toe at NAP +1 m."""
    return CrossSection(
        [
            part(0, 4, 27.1, 1 / outer, **fields),
            part(4, crest, slope=1 / outer, **fields),
            part(crest, crest, slope=0, width=3, **fields),
            part(1, crest, slope=-1 / inner, **fields),
        ]
    )


def assess(section, table=STORMY, settings=RIVER, own=(), **given):
    inputs = [GrassInput(**{"sod": "gesloten", **given})] * len(section.segments)
    return GrassCover(section, table, settings, own).assess(inputs)


def outcome(finding):
    return finding.missing or finding.label


def test_each_place_has_its_mechanisms():
    flat = {"slope": 0, "width": 4}
    segments = [part(0, 4), part(4, 4, **flat), part(4, 8), part(8, 8, **flat)]
    segments += [part(4, 8, slope=-1 / 3), part(4, 4, **flat), part(4, 4.1, slope=0.02)]
    rows = assess(CrossSection(segments)).values()
    assert [(row.place, *row.findings) for row in rows] == [
        ("buitentalud", GEBU, GABU),
        ("buitenberm", GEBU),
        ("buitentalud", GEBU, GABU),
        ("kruin", GEKB),
        ("binnentalud", GEKB, GABI),
        ("binnenberm", GEKB),
        ("binnenberm", GEKB),
    ]


def test_a_descent_before_the_crest_has_no_model():
    segments = [part(0, 4), part(3, 4, slope=-1 / 3), part(3, 3, slope=0, width=2), part(3, 8)]
    assert assess(CrossSection(segments), CALM)[1].label == "Toets op maat"


def test_a_row_has_its_worst_verdict_and_a_pass_has_all_marks():
    passing = assess(dike(), waves(0.6), sod=None, clay_thickness=0.5, density=1700)[OUTER]
    assert passing.label == "Voldoet (indicatie, afgeleid)"
    assert assess(dike(), waves(0.6))[OUTER].label == "?"
    assert assess(dike(), waves(0.6), dike_body="zs")[OUTER].label == "Toets op maat"
    assert assess(dike(outer=2), waves(0.6))[OUTER].label == "Toets op maat (indicatie)"
    assert assess(dike(), STORMY)[OUTER].label == "Voldoet niet (indicatie)"


@pytest.mark.parametrize(
    ("outer", "hs", "given", "expected"),
    [
        (3, 1.2, {}, ("dike_body",)),
        (3, 1.2, {"dike_body": "KK"}, "Voldoet"),
        (3, 1.2, {"dike_body": "zs"}, "Toets op maat"),
        (3, 1.2, {"dike_body": "gk"}, "Toets op maat (eigen keuze)"),
        (3, 1.2, {"dike_body": "kl"}, ("clay_thickness",)),
        (2, 0.7, {"clay_thickness": 0.8}, "Voldoet (indicatie)"),
        (2.4, 1.2, {"clay_thickness": 0.8}, "Toets op maat (indicatie)"),
        (3, 1.2, {"clay_thickness": 0.8}, ("density",)),
    ],
)
def test_sliding_of_the_outer_slope(outer, hs, given, expected):
    assert outcome(assess(dike(outer=outer), waves(hs), **given)[OUTER].findings[GABU]) == expected


@pytest.mark.parametrize(
    ("hs", "needed", "verdict"), [(1.2, 0.422, "Voldoet"), (1.7, 0.597, "Toets op maat")]
)
def test_the_derived_rule_weighs_the_clay_under_water(hs, needed, verdict):
    finding = assess(dike(clay_thickness=0.8), waves(hs), density=1700)[OUTER].findings[GABU]
    weights = finding.figures[Figure.WEIGHT], finding.figures[Figure.NEEDED_WEIGHT]
    assert weights == pytest.approx((0.527, needed), abs=0.001)
    assert finding.label == f"{verdict} (indicatie, afgeleid)"


def test_sliding_lies_between_the_ten_year_level_and_the_norm():
    own = [GrassWaves(levels=[6], hm0=[1], period=[4], design_level=6, lowest_level=3)]
    rows = assess(CrossSection([part(0, 3), part(3, 5), part(5, 8)]), own=own)
    moot = "Niet van toepassing"
    assert [row.findings[GABU].label for row in rows.values()] == [moot, "?", moot]


def test_the_soil_of_the_row_is_a_default_if_it_can_be_right():
    def sliding(clay, **given):
        section = dike(dike_body="kl", clay_thickness=clay)
        return outcome(assess(section, waves(0.7), **given)[OUTER].findings[GABU])

    assert sliding(0.8) == "Voldoet (indicatie)"
    assert sliding(0.8, clay_thickness=0.6) == ("density",)
    assert sliding(80) == ("clay_thickness",)


def test_the_discharge_is_that_of_the_profile_at_the_peak():
    # ξ = 1.597 and R = 2/1.7: TAW's Qb = 0.067·ξ·√3·exp(−4.3·R/ξ), times √(g·1.7³).
    xi = 5 / 3 * math.sqrt(9.80665 / (2 * math.pi) / 1.7)
    by_hand = (
        0.067 * xi * math.sqrt(3) * math.exp(-4.3 * 2 / 1.7 / xi) * math.sqrt(9.80665 * 1.7**3)
    )
    for row in (CREST, INNER):
        assert assess(dike())[row].figure(Figure.DISCHARGE) == pytest.approx(1000 * by_hand)
    halfway = CrossSection(dike().segments[1:])  # begins 1 m under the water
    assert assess(halfway)[CREST].figure(Figure.DISCHARGE) == pytest.approx(1000 * by_hand)


@pytest.mark.parametrize(
    ("section", "table", "given", "expected"),
    [
        (dike(), CALM, {"sod": "fragmentarisch"}, "Voldoet (indicatie)"),
        (dike(), STORMY, {"discharge": 0.1}, "Voldoet"),
        (dike(), STORMY, {"sod": "fragmentarisch"}, "Toets op maat (indicatie)"),
        (dike(), STORMY, {"dike_body": "gk"}, "Toets op maat (indicatie)"),
        (dike(), STORMY, {"clay_thickness": 0.39}, "Toets op maat (indicatie)"),
        (dike(crest=11), waves(3.1, 7), {}, "Toets op maat (indicatie)"),
        (dike(crest=5), CALM, {"discharge": 0}, "Toets op maat (indicatie)"),
        (dike(crest=9), STORMY, {}, ("dike_body",)),
        (dike(crest=9), STORMY, {"dike_body": "kl"}, ("clay_thickness",)),
        (dike(4, crest=9), STORMY, {"dike_body": "kl"}, "Voldoet (indicatie, eigen keuze)"),
        (dike(4, crest=9), STORMY, {"clay_thickness": 0.3}, "Voldoet (indicatie, eigen keuze)"),
        (dike(), STORMY, {}, "Voldoet niet (indicatie, eigen keuze)"),
        (dike(), CALM, {"discharge": 900}, "Toets op maat (indicatie)"),
    ],
)
def test_erosion_of_the_inner_slope(section, table, given, expected):
    assert outcome(assess(section, table, **given)[INNER].findings[GEKB]) == expected


@pytest.mark.parametrize("row", [CREST, INNER])
def test_the_damage_and_the_chance_by_overtopping(row):
    found = assess(dike(), sod="open", dike_body="kk")[row]
    damage = grass.overtopping_damage("open", 7, 12, 5, 1.7, 5, 1 / 3, inner_slope=row == INNER)
    assert found.figure(Figure.DAMAGE) == pytest.approx(damage)
    assert found.figure(Figure.FAILS_AFTER) == pytest.approx(12 / damage)
    chance = grass.overtopping_failure_chance("open", found.figure(Figure.DISCHARGE), 1.7)
    assert found.figure(Figure.CHANCE) == pytest.approx(chance)


@pytest.mark.parametrize("level", [4.2, 5.8])
def test_a_given_discharge_does_the_damage_of_the_level_that_gives_it(level):
    discharge = grass.overtopping_discharge([0, 21], [0, 7], level, 1.7, 5)
    finding = assess(dike(), dike_body="kk", discharge=discharge)[INNER].findings[GEKB]
    damage = grass.overtopping_damage("gesloten", 7, 12, level, 1.7, 5, 1 / 3)
    assert finding.figures[Figure.DAMAGE] == pytest.approx(damage, rel=0.001)
    assert Caveat.MATCHED_DISCHARGE in finding.caveats


def test_one_discharge_serves_the_cross_section():
    def rows(*discharges):
        inputs = [GrassInput(discharge=each) for each in (None, *discharges)]
        return list(GrassCover(dike(), STORMY, RIVER).assess(inputs).values())

    assert [row.figure(Figure.DISCHARGE) for row in rows(3, 0.05, None)[1:]] == [0.05, 3]
    assert [bool(row.errors) for row in rows(None, -1, None)] == [False, True, True]


def test_a_slope_between_1_in_15_and_1_in_8_is_marked():
    segments = [part(0, 5, 1), part(5, 5.5, slope=0.1), part(5.5, 7), *dike().segments[2:]]
    assert assess(CrossSection(segments), CALM)[3].label == "Voldoet (indicatie, eigen keuze)"


def test_own_sod_parameters_and_a_transition():
    impact = assess(dike(), waves(0.75, 2.3), a=1.1, b=-0.05, c=0.3)[OUTER]
    assert impact.figure(Figure.DAMAGE) == pytest.approx(12 * -0.05 / math.log(0.45 / 1.1))
    assert impact.findings[GEBU].label == "Voldoet (indicatie, eigen zode)"
    # Uc = 4.3 m/s is the open sod's, and so is 6.6·√(αS/αM), with αM times the overload.
    of_open = assess(dike(), sod="open")[INNER].figure(Figure.DAMAGE)
    assert assess(dike(), critical_velocity=4.3)[INNER].figure(Figure.DAMAGE) == of_open
    factors = {"load_factor": 2, "strength_factor": 2 * (4.3 / 6.6) ** 2}
    assert assess(dike(), **factors)[INNER].figure(Figure.DAMAGE) == pytest.approx(2 * of_open)


@pytest.mark.parametrize(
    ("inner", "given", "expected"),
    [
        (2, {"discharge": 0.1}, "Voldoet"),
        (5, {}, "Voldoet (indicatie)"),
        (5, {"dike_body": "gk"}, "Voldoet"),
        (5, {"dike_body": "veen"}, "Toets op maat (indicatie)"),
        (4.9, {}, ("dike_body",)),
        (4, {"dike_body": "kk"}, "Voldoet"),
        (3, {"dike_body": "kk"}, ("firm_clay",)),
        (3, {"dike_body": "kk", "firm_clay": True}, "Voldoet"),
        (
            3,
            {"dike_body": "kk", "firm_clay": False, "density": 1700},
            ("friction_angle", "cohesion"),
        ),
        (3, {"dike_body": "kk", **CLAY, "cohesion": 8}, "Voldoet"),
        (2.9, {"dike_body": "kk", "firm_clay": True, "drained": True}, tuple(CLAY)),
        (2, {"dike_body": "kl", "drained": True}, "Voldoet"),
        (4, {"dike_body": "gk"}, ("density", "friction_angle")),
        (4, {"dike_body": "kl"}, ("clay_thickness", *CLAY, "sand_friction_angle")),
        (2.8, COVER, ("daily_ground_water",)),
        (2.8, COVER | {"dike_body": "zs", "daily_ground_water": 0}, ("ground_water",)),
    ],
)
def test_sliding_of_the_inner_slope_asks_only_what_it_needs(inner, given, expected):
    assert outcome(assess(dike(inner), **given)[INNER].findings[GABI]) == expected


def test_little_overtopping_leaves_micro_stability():
    assert "Beoordeel de microstabiliteit apart." in assess(dike(), CALM)[INNER].messages


def test_a_clay_dike_slides_over_the_whole_length_of_its_slope():
    *outer, _ = dike().segments
    section = CrossSection([*outer, part(4, 7, slope=-0.4), part(1, 4, slope=-0.4)])
    soil = CLAY | {"cohesion": 5}
    expected = grass.edelman_joustra_safety(0.4, 1, *soil.values(), math.hypot(6, 15))
    for row in (3, 4):
        finding = assess(section, dike_body="kk", **soil)[row].findings[GABI]
        assert finding.figures[Figure.SAFETY] == pytest.approx(expected)
        assert finding.label == "Voldoet niet (indicatie)"
    assert (
        assess(section, dike_body="kk", sliding_layer=0.5, **soil)[4].findings[GABI].label
        == "Voldoet"
    )


def test_bare_sand():
    finding = assess(dike(4.5), dike_body="gk", density=2000, friction_angle=35)[INNER].findings[
        GABI
    ]
    sliding, wash_out = finding.figures[Figure.SLIDING], finding.figures[Figure.WASH_OUT]
    assert sliding == pytest.approx(grass.sand_sliding_safety(1 / 4.5, 2000, 35))
    assert (wash_out, finding.label) == (pytest.approx(4.5**2 / 2), "Voldoet")


@pytest.mark.parametrize(
    ("head", "given", "verdict", "reason"),
    [
        # The manual's example washes out from 1.0 m, and lifts from 1.4 m.
        (0.95, {}, "Voldoet", "haalt 1"),
        (1.05, {}, "Voldoet niet", "voor: uitspoelen."),
        (1.05, {"no_holes": True}, "Voldoet", "haalt 1"),
        (1.25, {"clay_thickness": 0.8}, "Voldoet", "haalt 1"),
        (1.45, {"no_holes": True}, "Voldoet niet", "opdrukken"),
    ],
)
def test_a_clay_cover_under_a_given_ground_water(head, given, verdict, reason):
    strong = COVER | {"sand_friction_angle": 45}
    finding = assess(dike(), ground_water=1 + head, **strong | given)[INNER].findings[GABI]
    assert finding.verdict == verdict
    assert reason in finding.reason


def test_a_cover_that_holds_a_full_dike_needs_no_ground_water():
    *outer, _ = dike().segments
    low = CrossSection([*outer, part(6.2, 7, slope=-1 / 2.8)])
    finding = assess(low, **COVER)[INNER].findings[GABI]
    assert (finding.label, finding.figures[Figure.GROUND_WATER]) == ("Voldoet", 7)


def test_the_ground_water_formulas_against_the_manual():
    assert intrusion_length(7, 5e-4, 45, 0.35) == pytest.approx(57, abs=0.5)
    assert infiltration_rise(1e-4, 0.1 * 6, 0.33) == pytest.approx(0.66, abs=0.01)
    per_hour = [infiltration_rise(rate, 1, 0.35) for rate in (1e-4, 2.3e-5)]
    assert per_hour == pytest.approx([1.02, 0.24], abs=0.01)


@pytest.mark.parametrize(("cover", "entry"), [(27.1, 15), (1, 6)])
def test_the_ground_water_adds_high_water_and_infiltration(cover, entry):
    _, _, *inner = dike().segments
    section = CrossSection([part(0, 2, 27.1), part(2, 6, cover), part(6, 7), *inner])
    given = {"daily_ground_water": 0.2, "sand_base": -2, "porosity": 0.33, "wet_share": 0.1}
    finding = assess(section, STORMY, Settings(area=Area.WADDENZEE), **COVER, **given)[4].findings[
        GABI
    ]
    length, toe = math.sqrt(2 * 7 * 5e-4 * 45 * 3600 / 0.33), 21 + 3 + 6 * 2.8
    by_hand = 0.2 + 4.8 * (1 - (toe - entry) / length) + 1e-4 * 0.1 * 6 * 3600 / 0.33
    assert finding.figures[Figure.GROUND_WATER] == pytest.approx(by_hand)
    assert Caveat.INTRUSION in finding.caveats
    assert "doorlatendheid 0,0005 m/s" in finding.assumed[0]


def test_the_base_of_the_sand_is_asked_only_if_it_can_turn_the_verdict():
    def sliding(**given):
        return assess(dike(), daily_ground_water=0, **COVER, **given)[INNER].findings[GABI]

    assert sliding().verdict == "Voldoet niet"  # the safe defaults alone give 6.2 m
    assert sliding(wet_share=0.1).missing == ("sand_base",)
    assert sliding(wet_share=0.1, sand_base=6).label == "Voldoet"


@pytest.mark.parametrize(
    ("name", "value"),
    [("clay_thickness", 80), ("density", 17), ("b", 0.035), ("wet_share", 10), ("dike_body", "x")],
)
def test_a_value_that_cannot_be_right_is_an_error_in_its_field(name, value):
    row = assess(dike(), **{name: value})[INNER]
    assert (row.label, [(index, m.field) for index, m in row.errors]) == ("?", [(INNER, name)])


def test_any_dike_and_soil_gives_verdicts_or_says_what_it_lacks():
    chance, seen = random.Random(15), set()
    values = COVER | {"daily_ground_water": 0, "sand_base": -2, "wet_share": 0.1}
    for _ in range(300):
        section = chance.choice(
            [random_dike(chance), dike(chance.uniform(1, 6), chance.uniform(1, 8))]
        )
        table = waves(chance.choice([0, 0.6, 2]), 5, design_level=chance.choice([-1, 3, 6.5]))
        given = {name: value for name, value in values.items() if chance.random() < 0.8}
        given["dike_body"] = chance.choice([None, "gk", "kl", "kl", "kk", "zs", "veen"])
        given["discharge"] = chance.choice([None, None, 0, 5])
        with np.errstate(divide="raise", invalid="raise"):
            rows = assess(section, table, replace(RIVER, area=chance.choice(list(Area))), **given)
        for row in rows.values():
            assert bool(row.errors) != bool(row.findings)
            for mechanism, finding in row.findings.items():
                seen.add((mechanism, finding.verdict))
                assert (finding.verdict == "?") == bool(finding.missing)
                assert all(given.get(name) is None for name in finding.missing)
                assert finding.verdict != "Voldoet" or finding.figures.get(Figure.DAMAGE, 0) < 1
    assert {(mechanism, "Voldoet") for mechanism in Mechanism} <= seen
