"""The flow in the filter, against ZSteen's printed heads and closed solutions."""

import numpy as np
import pytest

from steentoets_core import SteentoetsError, sliding
from steentoets_core.clamped_beam import filter_flow, filter_heads

SINE = 17**-0.5  # of 1:4
ZSTEEN = {
    "slope": 0.25,
    "thickness": 0.25,
    "filter_thickness": 0.5,
    "phreatic_level": 3.22,
    "filter_resistance": (1.579, 166.1),
}
CASE_12 = ZSTEEN | {"pitch": 0.32045, "top_resistance": (2.566, 3987)}
CASE_14 = ZSTEEN | {"pitch": 0.505, "top_resistance": (3.661, 4812)}
# Λ² = 0.5 · 0.25 · 8 / 1
LEAKAGE_OF_ONE = ZSTEEN | {"filter_resistance": (1, 0), "top_resistance": (8, 0)}

# Peters and Pfeiffer (2007), Bijlage 3: the first step of two cases, from the toe up.
TOP_12 = """
    2.8064 2.7159 2.6255 2.5350 2.4537 2.3803 2.3407 2.3095 2.2970 2.2397 2.1568 2.1731 2.1918
    2.2151 2.2240 2.2258 2.2499 2.2681 2.2759 2.3122 2.3643 2.3760 2.4223 2.5287 2.5697 2.5783
    2.6495 2.7064 2.7382 2.7895 2.8494 2.9233 2.9569 2.9375 3.0175 3.1363 3.2233 3.2993 3.3476
    3.4034 3.4621 3.5359
"""
BED_12 = """
    2.5593 2.5529 2.5327 2.4975 2.4509 2.4014 2.3599 2.3261 2.2986 2.2725 2.2543 2.2462 2.2440
    2.2447 2.2481 2.2549 2.2663 2.2821 2.3023 2.3298 2.3639 2.4019 2.4495 2.5080 2.5572 2.5995
    2.6495 2.6997 2.7451 2.7952 2.8500 2.9043 2.9498 2.9905 3.0456 3.1128 3.1698 3.2118 3.2378
    3.2502 3.2526 3.2481
"""
TOP_14 = """
    2.8064 2.6638 2.5213 2.3997 2.3287 2.2985 2.1996 2.1736 2.2060 2.2240 2.2441 2.2707 2.3075
    2.3716 2.4289 2.5666 2.5911 2.6997 2.7516 2.8459 2.9618 2.9356 3.0971 3.2447 3.3390 3.4265
    3.5339
"""
BED_14 = """
    2.5532 2.5366 2.4865 2.4121 2.3504 2.3052 2.2686 2.2533 2.2515 2.2558 2.2690 2.2932 2.3307
    2.3842 2.4522 2.5404 2.6084 2.6905 2.7629 2.8468 2.9300 2.9945 3.0901 3.1757 3.2261 3.2445
    3.2435
"""


def numbers(printed):
    return [float(word) for word in printed.split()]


@pytest.mark.parametrize(
    ("case", "top", "bed"), [(CASE_12, TOP_12, BED_12), (CASE_14, TOP_14, BED_14)], ids=["12", "14"]
)
def test_the_printed_heads_of_zsteen(case, top, bed):
    found, printed = filter_heads(numbers(top), **case), numbers(bed)
    assert found[:-10] == pytest.approx(printed[:-10], abs=0.005)
    assert found[-10:] == pytest.approx(printed[-10:], abs=0.020)


def test_a_cosine_on_a_long_filter_is_damped():
    x = 0.05 * np.arange(801)
    layers = LEAKAGE_OF_ONE | {"pitch": 0.05, "phreatic_level": 40 * SINE}
    bed = filter_heads(40 * SINE + np.cos(2 * np.pi * x / 4), **layers)
    assert np.ptp(bed[300:500]) / 2 == pytest.approx(0.2884, abs=0.001)


def test_the_front_of_wolsink():
    levels = 0.005 * SINE * np.arange(4200)
    width = 1.5 * np.tan(np.radians(30))
    top = np.maximum(np.interp(4 * (levels - 4), [-width, 0], [5.5, 4]), levels)
    bed = filter_heads(top, **LEAKAGE_OF_ONE | {"pitch": 0.005, "phreatic_level": 5})
    assert sliding.head_on_filter(SINE, 1, 1.5, 30, 0.25) == pytest.approx(0.6172, abs=5e-5)
    assert (bed - top).max() == pytest.approx(0.6172, rel=0.005)


def test_steps_are_independent_and_the_dry_filter_keeps_the_phreatic_level():
    top = np.array([*numbers(TOP_12), 3.6, 3.7])
    rows = np.tile([top, np.full(44, 3.22), top[::-1]], (200, 1))
    bed = filter_heads(rows, **CASE_12)
    assert bed[-3] == pytest.approx(filter_heads(top, **CASE_12), abs=1e-7)
    assert (bed[1::3] == 3.22).all()
    assert (bed[:, 42:] == 3.22).all()


def test_one_wet_joint_between_turbulent_layers():
    # Q²·(0.25·9/0.75² + 0.5·2/0.5²) = 8·Q² = 1 m, of which the filter takes half.
    flow = {"filter_resistance": (0, 2), "top_resistance": (0, 9), "phreatic_level": SINE / 2}
    bed = filter_heads([SINE / 2 + 1, 0], **ZSTEEN | flow, pitch=1)
    assert bed - SINE / 2 == pytest.approx([0.5, 0])


@pytest.mark.parametrize(
    ("top", "change", "complaint"),
    [
        ([], {}, "Elke stijghoogte moet een getal zijn"),
        ([1, np.nan], {}, "Elke stijghoogte moet een getal zijn"),
        ([[1, 2], [1]], {}, "Elke stijghoogte moet een getal zijn"),
        (3, {}, "voor elke voeg"),
        ([1, 2], {"pitch": 0}, "De steenmaat langs het talud moet groter dan 0 m"),
        ([1, 2], {"pitch": [1, 2]}, "losse getallen"),
        ([1, 2], {"phreatic_level": -1}, "De freatische lijn boven de teen"),
        ([1, 2], {"top_resistance": 5}, "de toplaag moet een paar getallen"),
        ([1, 2], {"top_resistance": (0, 0)}, "groter dan 0"),
        ([1, 2], {"filter_resistance": (1, -1)}, "het filter moet ten minste 0"),
    ],
)
def test_bad_arguments_get_a_dutch_reason(top, change, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        filter_heads(top, **CASE_12 | change)


def test_a_flow_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(filter_flow, "_MOST_ROUNDS", 2)
    with pytest.raises(SteentoetsError, match="niet te berekenen"):
        filter_heads(numbers(TOP_12), **CASE_12)
