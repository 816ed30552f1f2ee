"""The five worked examples of chapter 7 of the sliding report (Grondmechanica Delft, 1988).

`printed` allows half a unit of the last printed digit. Where the report carries a rounded
intermediate result forward, the test feeds in that same rounded figure.
"""

import math
from dataclasses import replace

import pytest

from steentoets_core import sliding


def printed(text):
    decimals = len(text.partition(".")[2])
    return pytest.approx(float(text), abs=0.5 * 10**-decimals)


class TestRock:
    @pytest.mark.parametrize(
        ("damage_coefficient", "mass"),
        [(1.1, "41.5"), (1.4, "32.6"), (1.3, "35.2"), (2.1, "21.8"), (5.3, "8.6")],
    )
    def test_hudson(self, damage_coefficient, mass):
        diameter = sliding.rock_diameter_hudson(0.6, 1 / 3, 1.6, damage_coefficient)
        assert sliding.stone_mass(diameter, 2600) == printed(mass)

    @pytest.mark.parametrize(("strength", "number"), [(2, "1.2"), (3, "1.8")])
    def test_the_diagram_is_the_formula_without_its_cosine(self, strength, number):
        diameter = sliding.rock_diameter_by_period(0.6, 5, 1 / 3, 1.6, strength)
        assert 0.6 / (1.6 * diameter) / math.cos(math.atan(1 / 3)) == printed(number)

    def test_masses_at_the_readings_of_the_diagram(self):
        assert sliding.stone_mass(0.6 / (1.6 * 1.2), 2600) == printed("79")
        assert sliding.stone_mass(0.6 / (1.6 * 1.8), 2600) == printed("23.5")

    @pytest.mark.parametrize(("up_rush", "sign", "mass"), [(False, -1, 30.4), (True, 1, 45.2)])
    def test_iribarren_is_printed_without_the_cube_and_swapped(self, up_rush, sign, mass):
        diameter = sliding.rock_diameter_iribarren(0.6, 1 / 3, 1.6, up_rush)
        bracket = (2.38 * 3 + sign) / math.sqrt(10)
        assert sliding.stone_mass(diameter, 2600) * bracket**2 == pytest.approx(mass, abs=0.1)


class TestPitchingOnFilter:
    revetment = sliding.Revetment(
        tan_alpha=1 / 3, thickness=0.2, unit_weight=22, drawdown=0.5, toe_depth=4, crest_height=1
    )

    def test_head(self):
        # From the printed A = 0.766; the printed 0.15 m is λ/2 of eq. (3.28).
        head = sliding.head_with_closed_toe(0.3, 0.5, 4)
        assert head / math.exp(-0.5 / 0.3) == printed("0.766")
        assert head / (2 * math.sinh(0.5 / 0.3)) == printed("0.028")

    def test_critical_heads(self):
        heads = sliding.critical_heads(1 / 3, 0.2, 22, 30)
        assert heads == (printed("0.23"), printed("0.10"), printed("-0.01"))

    def test_forces(self):
        forces = sliding.pitching_on_filter(self.revetment, 30, 0.3)
        assert forces.zones == {
            "I": printed("-5.41"),
            "II": printed("0.05"),
            "IIIa": 0,
            "IIIb": 0,
            # By hand from eq. (5.17): 10·(0.2·0.1215·0.5 + 0.5477·0.02833·3.4834). Printed: 0.64.
            "IV": printed("0.662"),
            "V": 0,
            "VIa": printed("-0.47"),
            "VIb": printed("-2.61"),
        }
        misprint = forces.zones["IV"] - 0.64
        assert forces.toe < 0
        assert forces.anchor - misprint == printed("-2.39")
        assert forces.cable - misprint == printed("0.69")

    def test_unstable_zone(self):
        forces = sliding.pitching_on_filter(self.revetment, 30, 0.3)
        # The report finds -0.61 m from the critical head rounded to 0.10 m; unrounded it is 0.0962.
        assert forces.unstable_from + 0.3 * math.log(0.10 / 0.0962) == printed("-0.61")
        assert forces.unstable_to == 0


ON_CLAY = sliding.Revetment(
    tan_alpha=2 / 3, thickness=0.2, unit_weight=22, drawdown=0.5, toe_depth=4, crest_height=1
)


class TestPitchingOnClay:
    def test_local_stability(self):
        checks = sliding.local_stability_on_clay(2 / 3, 0.2, 22, 1.0, 25, 1)
        assert [bool(check.holds) for check in checks] == [True, False, True]
        assert checks.under_water.required == printed("0.67")
        assert checks.above_ground_water.required == printed("0.73")
        rounded = sliding.local_stability_on_clay(0.67, 0.2, 22, 1.0, 25, 1)
        assert rounded.drawdown_zone.required == printed("1.23")

    def test_forces(self):
        forces = sliding.pitching_on_clay(ON_CLAY, 1.0, 25, 1)
        assert list(forces.zones.values()) == list(map(printed, ["-4.2", "0.4", "-0.3", "-0.4"]))
        assert sum(forces.zones.values()) == printed("-4.5")
        assert forces.cable == printed("0.4")
        assert forces.toe == printed("-3.8")
        assert forces.anchor == printed("-0.3")


class TestClosedOnSand:
    revetment = sliding.Revetment(
        tan_alpha=0.2, thickness=0.25, unit_weight=22, drawdown=0.5, toe_depth=0.75, crest_height=1
    )

    def test_van_der_veer(self):
        assert sliding.closed_head_on_sand(0.2, 0.5, 0.75) / 0.5 == printed("0.40")
        # The report goes on with 1.15/(8.14 − 5.66), from the coefficient rounded to 0.40.
        assert sliding.closed_thickness(0.115 / math.tan(math.pi / 6), 0.2, 22, 30) == printed(
            "0.46"
        )

    def test_triangle_rules(self):
        head = sliding.closed_head_on_sand(0.2, 0.5, 0.75, "driehoek")
        assert 10 * head == printed("1.67")
        assert sliding.closed_thickness(head, 0.2, 22, 30) == printed("0.39")
        assert sliding.closed_thickness_at_drawdown(0.2, 22, 30, 0.5, 0.75) == printed("0.28")

    def test_hydrostatic(self):
        assert sliding.closed_head_on_sand(0.2, 0.5, 0.75, "hydrostatisch") == 0.5
        # The report goes on with 2.89/(8.14 − 5.66); unrounded the numerator is 2.887.
        assert sliding.closed_thickness(0.289 / math.tan(math.pi / 6), 0.2, 22, 30) == printed(
            "1.17"
        )

    def test_total_stability(self):
        head = sliding.closed_head_on_filter(0.2, 0.25, 0.5, 0.75)
        assert sliding.uplift_pressure(head, 0.2, 0.25) == printed("3.7")
        assert sliding.uplift_pressure(0, 0.2, 0.25) == printed("2.5")
        forces = sliding.closed_on_sand(self.revetment, 30)
        assert forces.uplift == printed("11.0")
        assert forces.water_on_toe == printed("0.9")
        assert forces.weight == printed("49.1")
        assert forces.safety == printed("2.3")

    def test_unstable_zone(self):
        # The report's 0.42 m and 0.01 kN/m come from 3.7 − 3.5; unrounded that is 3.708 − 3.525.
        length = 0.183 * (3.80 / 3.708 + 1.275 / (3.708 - 2.451))
        forces = sliding.closed_on_sand(self.revetment, 30)
        assert forces.unstable_length == pytest.approx(length, abs=0.002)
        assert forces.internal == pytest.approx(0.183 / 2 * length * 0.577, abs=0.0003)


class TestClosedOnClay:
    def test_local_stability(self):
        # The example lists φ = 20°, but its 0.7 is that of example 3, with 25°.
        checks = sliding.local_stability_on_clay(2 / 3, 0.2, 22, 1.0, 25, 1, closed=True)
        assert checks.under_water.required == printed("1.2")
        assert checks.above_ground_water.required == printed("0.7")
        assert [bool(check.holds) for check in checks] == [False, False, True]

    def test_forces(self):
        forces = sliding.closed_on_clay(ON_CLAY, 1.0, 20, 1)
        assert forces.weight == printed("39.7")
        assert forces.water_on_toe == printed("7.2")
        assert forces.friction_below == printed("14.4")
        # By hand from eq. (6.17): 2.402 − 0.091 + 1.803. Printed: 3.8.
        assert forces.friction_above == printed("4.11")
        # The printed figure leaves out the cohesion over the height D·cos α, as example 3 does.
        assert forces.friction_above - 1 * 0.2 / (2 / 3) == printed("3.8")
        assert forces.support == pytest.approx(39.7 * 0.5547 - 7.2 - 14.4 - 4.11, abs=0.05)
        assert forces.toe == pytest.approx(31.7 * 0.5547 - 7.2 - 14.4, abs=0.06)
        assert forces.compression == printed("7.2")

    def test_a_toe_that_is_loaded_adds_to_the_compression(self):
        forces = sliding.closed_on_clay(replace(ON_CLAY, drawdown=3), 1.0, 25, 1)
        assert forces.toe == pytest.approx(17.6 - 2 * 1.0832 - 14.4, abs=1e-3)
        assert forces.compression == pytest.approx(17.6 - 14.4)
