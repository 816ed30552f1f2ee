"""The figures of Meijers (M), Hoogeveen (H) and Ernst in deel XXII band B, at H = 1 m unless given.

The tolerance is one unit of the last printed digit, unless a test gives its own.
"""

import math
from dataclasses import replace

import pytest
from scipy.optimize import brentq

from steentoets_core import sliding
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.sliding import Revetment, bounds, impact

PERIOD = math.sqrt(1 / (1.56 * 0.05))  # H/L0 = 0.05
FRONT_ANGLE = math.degrees(math.atan(0.76))
LEAKAGES = (0.05, 0.1, 0.2, 0.4, 1)


def tan(degrees):
    return math.tan(math.radians(degrees))


def degrees(tangent):
    return math.degrees(math.atan(tangent))


def near(expected, tolerance=0.01):
    return pytest.approx(expected, abs=tolerance)


def blocks(slope, thickness, drawdown, toe=50, crest=1):
    return Revetment(slope, thickness, 23, drawdown, toe, crest)


def cyclic_period(height):
    return math.sqrt(40 * math.pi * height / 9.81)


@pytest.mark.parametrize(
    ("slope", "thickness", "run_down", "front", "head", "safety"),
    [(0.5, 0.33, 0.70, 1.14, 0.53, -0.30), (0.25, 0.23, 0.40, 0.80, 0.46, -0.93)],
)
def test_load_and_local_safety_m_3_1_5_4_and_5_5(slope, thickness, run_down, front, head, safety):
    load = sliding.wave_load(1, PERIOD, slope)
    assert (*load[:2], tan(load.front_angle)) == near((run_down, front, 0.76))
    found = sliding.head_on_filter(0.4, *load, slope)
    assert found == near(head)
    assert sliding.local_safety(slope, thickness, 23, 35, found) == near(safety, 0.02)


def test_the_load_of_long_waves_is_capped():
    assert sliding.wave_load(2, 20, 0.5)[:2] == near((3, 4.4), 1e-9)


def test_each_range_of_the_load_has_its_caveat():
    assert sliding.wave_load_caveats(1, PERIOD, 0.25, 3) == []
    said = sliding.wave_load_caveats(1, 10, 0.2, 2)
    for caveat, value in zip(said, ("0,200", "0,006", "0,013", "2,000"), strict=True):
        assert f"is {value}," in caveat


def test_local_safety_of_an_open_layer_m_5_1():
    found = [sliding.local_safety(t, 0.3, 23, angle) for t in (0.5, 0.25) for angle in (20, 35)]
    assert found[:3] == near([0.411, 0.791, 0.823], 0.001)
    assert round(found[3], 3) == 1.583  # printed is 1.582: twice the rounded 0.791


def test_local_safety_under_a_filter_m_5_7():
    by_hand = (13 * 0.2 + 10 * 0.3) / (23 * 0.2 + 20 * 0.3) / 0.25
    assert sliding.local_safety(0.25, 0.2, 23, 45, 0, 0.3) == pytest.approx(by_hand)


def least_friction(revetment, leakage=0):
    return brentq(lambda angle: sliding.force_bounds(revetment, angle, leakage).toe, 10, 60)


def test_toe_of_a_very_open_layer_m_6_2():
    found = [least_friction(blocks(0.5, 0.33, 0.96, toe)) for toe in (1, 1.5, 2, 3, 5)]
    assert found == near([41, 37, 34, 32, 30], 1)


def test_toe_with_a_leakage_height_m_6_6():
    cases = [(1, 0), (1, 0.1), (1, 0.2), (1, 0.4), (3, 1)]
    found = [least_friction(blocks(0.25, 0.23, 0.32, toe), leakage) for toe, leakage in cases]
    assert found == near([17, 18, 20, 27, 39], 1)


@pytest.mark.parametrize(
    ("slope", "thickness", "drawdown", "angle", "crest"),
    [(0.5, 0.21, 1.1, 35, 0.61), (0.5, 0.21, 0.96, 35, 0.54), (0.25, 0.2, 1, 20, 0.43)],
)
def test_anchor_of_a_very_open_mat_m_6_64_6_65_and_9_3(slope, thickness, drawdown, angle, crest):
    def anchor(height):
        return sliding.force_bounds(blocks(slope, thickness, drawdown, 5, height), angle).anchor

    assert brentq(anchor, 0.2, 5) == near(crest)


def closed_toe(toe, slope, thickness, drawdown, front=0):
    layer = blocks(slope, thickness, drawdown, toe)
    return sliding.closed_force_bounds(layer, 35, front, FRONT_ANGLE, unstable_part=True).toe


def test_closed_layer_under_a_front_m_6_25_and_6_47():
    assert brentq(closed_toe, 0.7, 9, (0.5, 0.33, 0.7, 1.14)) == near(2.15)
    assert brentq(closed_toe, 0.4, 9, (0.25, 0.23, 0.4, 0.8)) == near(0.70)


def test_closed_layer_without_a_front_m_9_23():
    case = (0.25, 0.2, 1)
    assert brentq(closed_toe, 1.12, 2, case) == near(1.20)
    assert closed_toe(1.15, *case) < 0
    critical = sliding.critical_heads(0.25, 0.2, 23, 35).sliding_above_water

    def unguarded(toe):
        return bounds._closed_toe(blocks(*case, toe), tan(35), 0, 0, critical)

    # The printed lower end has a negative length L′ in eq. (9.18), so it is refused.
    assert brentq(unguarded, 1.01, 1.12) == near(1.06)
    with pytest.raises(SteentoetsError, match="te dicht onder het golfdal"):
        closed_toe(1.06, *case)


def test_closed_layer_by_eq_i_7():
    layer = blocks(0.25, 0.23, 0.32, 2)
    assert sliding.closed_force_bounds(layer, 35).toe == near(-2.273, 0.001)


def test_closed_layer_under_a_front_by_eq_i_7_and_j_4():
    # sin α = 0.28, cos α = 0.96 and f = 1, so k = −17/7. The foot of the front is 0.35 m down.
    layer = Revetment(7 / 24, 0.5, 24, 1, 3, 2)
    forces = sliding.closed_force_bounds(layer, 45, 1.2, 45)
    toe = 7 * 3 * -17 / 7 + 5 * -0.2 + 5 * (3 - 1 - 3.6 + 2.4 + 0.42) / 0.28
    anchor = 12 * 3.35 * -17 / 7 - 5 * 1.55 + 5 * 1.35 * 24 / 7 + 5 * 1.55 / 0.28 - 1.2
    assert forces == pytest.approx((toe, anchor, toe + 12 * 2 * -17 / 7))
    withdrawn = sliding.closed_force_bounds(layer, 45)
    assert withdrawn.anchor == withdrawn.together


def test_schuif_breaking_wave_m_6_5():
    def toe(depth, leakage):
        return sliding.pitching_on_filter(blocks(0.25, 0.23, 0.8, depth), 35, leakage, 0.8, 37).toe

    found = [brentq(toe, 0.8, 5, (leakage,)) - 0.4 for leakage in LEAKAGES]
    assert found == near([0.41, 0.48, 0.57, 0.71, 0.94])


def test_schuif_toe_depth_m_9_6():
    found = [sliding.toe_depth_on_filter(blocks(tan(14), 0.2, 1), 20, leak) for leak in LEAKAGES]
    assert found == near([1.70, 1.80, 2.17, 3.52, 8.68])


def test_schuif_anchor_m_9_6():
    def anchor(crest, leakage):
        return sliding.pitching_on_filter(blocks(tan(14), 0.2, 1, 50, crest), 20, leakage).anchor

    found = [brentq(anchor, 0.2, 5, (leakage,)) for leakage in LEAKAGES[:4]]
    assert found == near([0.44, 0.46, 0.57, 1.03])


def test_the_forms_without_a_published_figure():
    # Computed apart from this code, from the printed I.23, I.29, J.16, J.20 and I.31.
    run_down, *front = sliding.wave_load(1.5, math.sqrt(1.5 / (1.56 * 0.04)), 1 / 3)
    breaking = blocks(1 / 3, 0.3, run_down, 3, 1.5)
    withdrawn = replace(breaking, drawdown=0.8 * run_down)
    assert sliding.force_bounds(withdrawn, 25, 0.4)[:2] == near((-0.267, -1.470), 0.001)
    assert sliding.force_bounds(breaking, 25, 0.4, *front)[:2] == near((-0.073, -1.622), 0.001)
    assert sliding.force_bounds_on_sand(withdrawn, 25, 0.5).toe == near(11.504, 0.001)


def test_a_layer_that_floats_on_sand_has_no_friction_m_i_32():
    assert sliding.force_bounds_on_sand(blocks(0.25, 0.2, 1, 3), 35).toe == near(2.6 * 3 + 2, 1e-9)


def test_on_a_slope_steeper_than_the_friction_the_dry_part_slides_too():
    # k = 0.5: 2.6·3·k + 2·1 under the ground water, and 4.6·2·k above it.
    assert sliding.force_bounds(blocks(2, 0.2, 1, 3, 2), 45) == near((10.5,) * 3, 1e-9)


@pytest.mark.parametrize(
    ("height", "with_filter", "without"), [(0.5, 25.8, 26.4), (1.5, 26.9, 31.4), (2.5, 28.8, 42.5)]
)
def test_cyclic_local_m_8_3_and_8_4(height, with_filter, without):
    case = (height, cyclic_period(height), 0.25, 0.23 * height, 23)
    assert sliding.cyclic_friction_angle(*case, 0.23 * height) == near(with_filter, 0.15)
    assert sliding.cyclic_friction_angle(*case) == near(without, 0.15)


@pytest.mark.parametrize(
    ("height", "pressure", "toe"), [(1, 0.55, 0.10), (2, 3.11, 0.89), (2.5, 5.44, 1.65)]
)
def test_cyclic_total_m_8_5(height, pressure, toe):
    waves, thickness = (height, cyclic_period(height)), 0.33 * height

    def force(depth):
        layer = blocks(0.5, thickness, 0, depth, 5)
        return sliding.cyclic_toe_force(layer, 35, *waves, front_height=0.04 * height)

    assert sliding.cyclic_pore_pressure(*waves, thickness) == near(pressure)
    assert brentq(force, 0.01, 5) == near(toe)


def test_a_tight_top_layer_adds_to_the_cyclic_pressure_m_8_5():
    # At the top of the sand only that term is left: 10/(4·0.01·5·10)·(0.49 − 0.09)·2.
    assert sliding.cyclic_pore_pressure(1, 5, 0.3, 0.3, resistance=2) == pytest.approx(4)
    assert sliding.cyclic_friction_angle(1, 5, 0.25, 0.3, 23, resistance=2) == 90


def test_sand_under_a_thick_cover_builds_up_no_pressure():
    assert sliding.cyclic_pore_pressure(1, 5, 0.8) == 0


def test_steepest_slopes_h_4_2_1_and_4_3():
    slopes = [
        sliding.steepest_slope_on_sand(19.6, 35),
        sliding.steepest_slope_on_sand(19.6, 35, "evenwijdig"),
        sliding.steepest_slope_on_sand(21.8, 35, "evenwijdig"),
        sliding.steepest_slope_on_clay(18.5, 25),
    ]
    assert list(map(degrees, slopes)) == near([17.2, 18.9, 20.8, 13.3], 0.1)


@pytest.mark.parametrize(
    ("flow", "thickness", "limit"),
    [("horizontaal", 0, 17.2), ("evenwijdig", 0, 18.9), ("evenwijdig", 100, 20.8)],
)
def test_planes_in_sand_fail_at_those_slopes(flow, thickness, limit):
    def margin(angle):
        return sliding.plane_safety_on_sand(tan(angle), thickness, 21.8, 19.6, 35, 1, flow=flow) - 1

    assert brentq(margin, 5, 30) == near(limit, 0.1)


def test_exponential_flow_by_eq_h_4_7():
    # The thickness of eq. (4.7) at the critical depth of eq. (4.6) is just enough.
    slope, friction = tan(18.5), tan(35)
    sine, cosine = math.sin(math.atan(slope)), math.cos(math.atan(slope))
    decay, reserve = sine * slope, 9.6 * cosine * friction - 19.6 * sine
    depth = -math.log(reserve / (decay * friction * 10)) / decay
    shortage = friction * 10 * (1 - math.exp(-decay * depth)) - reserve * depth
    layers = (shortage / (11.8 * cosine * friction), 21.8, 19.6, 35)
    found = sliding.plane_safety_on_sand(slope, *layers, 1, 2 * depth, "exponentieel", True)
    assert found == near(1, 1e-6)


def test_planes_in_clay_h_4_3():
    def margin(angle, depth):
        return sliding.plane_safety_on_clay(tan(angle), 0, 21.8, 18.5, 25, 5, depth) - 1

    assert brentq(margin, 5, 45, (1,)) == near(30, 1)
    assert brentq(lambda depth: margin(25, depth), 0.1, 5) == near(1.43)


def test_sand_under_a_closed_layer_h_4_13_and_4_15():
    assert sliding.closed_thickness_on_sand(1.7, 7 / 24, 25, 45) == pytest.approx(1)
    assert sliding.closed_thickness_on_sand(1.2, 7 / 24, 25, 45, True) == pytest.approx(0.5)


def wedge(slope, carried):
    return sliding.impact_thickness_on_sand(1, slope, 21.8, 19.6, 35, carried)


def test_wedges_h_c_11_and_c_12():
    # The public function refuses a level surface. Its ground water is ½·0.4·10 kN/m².
    level = impact._governing_wedge(impact._Strip(0.4, 0.4, 25, 2), 1e-9, 21.8, 19.6, 35, False)
    assert level.angle == near(27.5, 0.1) and level.thickness == near(0.283, 0.001)
    assert wedge(tan(30), False).angle == near(16, 1)
    assert [wedge(tan(30), way).thickness for way in (True, False)] == near([0.434, 1.152], 0.001)


def by_eq_7_1(friction_angle, carried):
    dry = impact._Strip(width=0.4, width_factor=0.4, pressure=25, ground_water=0)
    return impact._governing_wedge(dry, tan(14), 23, 20, friction_angle, carried).thickness


@pytest.mark.parametrize(("carried", "least"), [(True, 46), (False, 51)])
def test_wedges_without_the_water_term_m_7_2(carried, least):
    assert brentq(lambda angle: by_eq_7_1(angle, carried) - 0.15, 30, 60) == near(least, 1)


@pytest.mark.parametrize(
    ("carried", "printed", "full"), [(True, 0.226, 0.313), (False, 0.297, 0.414)]
)
def test_the_water_term_that_eq_7_1_drops_is_kept(carried, printed, full):
    assert by_eq_7_1(35, carried) == near(printed, 0.001)
    found = sliding.impact_thickness_on_sand(1, tan(14), 23, 20, 35, carried)
    assert found.thickness == near(full, 0.001)


def test_no_thickness_holds_a_wedge_on_too_steep_a_slope():
    assert wedge(1.2, False).thickness == math.inf


def test_impact_on_clay_m_7_7():
    low, high = (
        sliding.impact_strength_on_clay(1, slope, 0.2, 23, 20, True) / 10
        for slope in (7 / 24, 0.75)
    )
    gradient = (high - low) / (0.6 - 0.28)
    assert gradient == near(0.156, 0.001) and low - 0.28 * gradient == near(0.49)
    resting = sliding.impact_strength_on_clay(1, 0.75, 0.2, 23, 20)
    assert resting == pytest.approx((25 + (8 + 9.2) * 0.6) / (2 + math.pi))


def test_soil_model_h_g_9():
    model = sliding.soil_model(1e-5, 0.4, 1e3, 1e4, 3, 1.5)
    assert model.consolidation == near(0.002, 0.001) and model.depth == near(0.03)
    assert model[1:3] == pytest.approx((1500 / math.pi, 0.1))


def test_settlement_ernst():
    assert sliding.impact_settlement(0.8, 54, 2000, 0.5) == near(0.014, 0.001)
