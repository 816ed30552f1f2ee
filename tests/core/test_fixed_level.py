"""A water level that is held fixed, as in a flume test. Section 9.1."""

from math import sqrt

import pytest
from pytest import approx

from steentoets_core import CrossSection, Settings, Waves, iterate
from steentoets_core.model.editions import EDITIONS
from tests.core.dike import blocks, codes, columns, grass, one, run, sea

FALLING = Waves((2.0, 1.4, 0.8), (4.0,) * 3)  # 1.1 m at the design level


@pytest.mark.parametrize("edition", [edition.short_name for edition in EDITIONS])
def test_only_the_design_level_is_tried(edition):
    given = {"waves": sea(columns=FALLING), "edition": edition}
    result = one(columns(), fixed_water_level=True, **given)
    assert (result.governing_level, result.number("hs")) == approx((3.0, 1.1))
    assert "fixed_level" in codes(result)
    searched = one(columns(), **given)
    assert searched.governing_level < 2
    assert searched.stability < result.stability
    assert "fixed_level" not in codes(searched)


def test_blocks_on_clay_have_the_stability_of_those_waves():
    """Eq. (5.438), without the safety factor: 3.75/ξ·Δ·D/Hs."""
    given = {"waves": sea(columns=FALLING), "edition": "2010", "fixed_water_level": True}
    xi = 0.25 * sqrt(1.56 * 16 / 1.1)
    assert one(blocks(), **given).stability == approx(3.75 / xi * 1.2 * 0.25 / 1.1)


def test_the_crest_of_a_dam_has_that_level_too():
    dam = columns(top=2.0, harbour_dam="ja"), columns(bottom=2.0, top=2.0, slope=0.0, width=4.0)
    dam += (grass(top=2.0, slope=-0.3),)
    assert run(*dam, waves=sea(level=4.0), fixed_water_level=True)[1].governing_level == 4
    assert run(*dam, waves=sea(level=4.0))[1].governing_level < 4


def test_an_iteration_holds_it():
    """g/t = 1 at D = Hs·ξ/(3.75·Δ)."""
    settings = Settings(edition="2010", fixed_water_level=True)
    ((result,),) = iterate("d", [CrossSection([blocks()])], sea(columns=FALLING), settings)
    needed = 1.1 * 0.25 * sqrt(1.56 * 16 / 1.1) / (3.75 * 1.2)
    assert result.segment.thickness == approx(needed, rel=0.015)
