"""Level 2 on the engine. The expected values are the crude sampling of the note's cases A and B."""

import math
from dataclasses import replace

import pytest

from steentoets_core import CrossSection, Spreads, SteentoetsError, Switches, sampled_probabilities
from steentoets_core.analysis.probability.draws import drawn
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import prepare_row
from steentoets_core.method.rules import rules_for
from steentoets_core.model.probability import reliability
from tests.probability.cases import COLUMNS, SECTION, SETTINGS, SPREADS_A, SPREADS_B, table, tables
from workbook_template import read_workbook

ONLY_MODEL = Spreads(model_median=1, model=0.1)


def row_of(loads, spreads, segment=COLUMNS, settings=SETTINGS, **options):
    sections = [CrossSection([segment])]
    return sampled_probabilities(sections, loads, settings, spreads=spreads, **options)[0].rows[0]


def test_case_a_is_a_probability_given_the_load():
    row = row_of(table(3), SPREADS_A, target=1e-3)
    assert row.beta.value == pytest.approx(2.136, abs=0.05)
    assert row.target_thickness.value == pytest.approx(0.342, abs=0.003)
    assert not row.is_yearly and "load" not in row.shares
    assert 0 < row.standard_error < 0.1 * row.probability.value
    assert list(row.shares)[:2] == ["model", "wave_height"]
    assert sum(row.shares.values()) == pytest.approx(1)


def test_case_b_is_a_yearly_probability():
    row = row_of(tables(), SPREADS_B, target=1e-5)
    assert row.is_yearly and row.beta.value == pytest.approx(3.752, abs=0.05)
    assert row.curve[2].probability == pytest.approx(0.46, abs=0.02)
    assert row.target_thickness.value == pytest.approx(0.347, abs=0.003)
    assert next(iter(row.shares)) == "load"


@pytest.mark.parametrize(("positions", "beta"), [((3, 4), 3.77), ((2, 5), 3.91)])
def test_case_b_with_two_tables(positions, beta):
    assert row_of(tables(*positions), SPREADS_B).beta.value == pytest.approx(beta, abs=0.02)


def test_case_b_between_tables_that_miss_it_is_a_bound():
    low, high = row_of(tables(4, 5), SPREADS_B).probability
    assert 0 < low < 8.76e-5 and high == 1


@pytest.mark.parametrize("design", [False, True])
@pytest.mark.parametrize("median", [1, 1.1])
def test_the_model_factor_acts_on_the_thickness_and_no_safety_factor_does(design, median):
    row = row_of(table(3), replace(ONLY_MODEL, model_median=median), design=design)
    assert row.beta.value == pytest.approx(math.log(median * 0.3 / 0.2223) / 0.1, abs=0.03)
    assert (row.draws, row.standard_error) == (0, 0)


def test_the_curve_of_one_table_is_what_higher_waves_give():
    waves = table(3)
    (stretch,) = waves.stretches
    higher = replace(stretch.columns, hs=[1.3 * hs for hs in stretch.columns.hs])
    direct = row_of(replace(waves, stretches=[replace(stretch, columns=higher)]), SPREADS_A)
    point = row_of({1e-3: waves}, SPREADS_A).curve[-1]
    assert point.load == 1.3
    assert reliability(point.probability) == pytest.approx(direct.beta.value, abs=0.15)


def test_the_digits_do_not_depend_on_the_run_or_on_other_cross_sections():
    other = CrossSection([replace(COLUMNS, thickness=0.25)])
    done = []
    both = sampled_probabilities(
        [other, SECTION], table(3), SETTINGS, spreads=SPREADS_A, progress=done.append
    )
    assert both[1].rows == [row_of(table(3), SPREADS_A)] and done == [1, 1]
    off = replace(SETTINGS, switches=Switches(top_layer_safety_factor=False))
    assert both[1].rows == [row_of(table(3), SPREADS_A, settings=off)]


def test_a_very_safe_row_gets_a_bound():
    row = row_of(table(2), SPREADS_A, replace(COLUMNS, thickness=0.6))
    assert row.beta == (pytest.approx(6), math.inf) and math.isnan(row.standard_error)


def test_a_draw_that_cannot_be_calculated_fails():
    """The method refuses stone below 1100 kg/m³, which here is one standard deviation off."""
    light = replace(COLUMNS, density=1100 * math.exp(0.15), thickness=3.5)
    row = row_of(table(1), replace(ONLY_MODEL, density=0.15), light)
    assert row.probability.low > 0.12
    assert "failed_draws" in [message.code for message in row.messages]


def test_shallow_grout_fails_for_certain():
    grouted = replace(COLUMNS, top_layer=26.01, grout_depth=0.025)
    assert row_of(table(2), SPREADS_A, grouted).probability == (1, 1)


def test_a_draw_stays_within_the_limits_of_the_method_and_varies_what_was_assumed():
    section = CrossSection([replace(COLUMNS, density=None, filter_d50_mm=20)])
    row = prepare_row(survey_all([section], table(3), rules_for(SETTINGS, False))[0], 0)
    other = drawn(row, {"openness": 2, "filter_d15": 2, "density": 1.1}, 0.3)
    assert other.is_calculable
    segment = other.segment
    assert (segment.open_area_pct, segment.filter_d15_mm, segment.filter_d50_mm) == (20, 34, 40)
    assert segment.density == pytest.approx(1.1 * row.revetment.stone.density)


def test_the_sum_over_the_rows_bounds_the_cross_section():
    section = CrossSection([replace(COLUMNS, top=3), replace(COLUMNS, bottom=3)])
    (found,) = sampled_probabilities([section], table(4), SETTINGS, spreads=ONLY_MODEL)
    chances = [row.probability.value for row in found.rows]
    assert found.probability.value == max(chances) == chances[found.governing]
    assert found.total == min(1, sum(chances))


@pytest.mark.parametrize("change", [{"model": 0}, {"model_median": 0}, {"density": 3}])
def test_unusable_spreads_are_refused(change):
    with pytest.raises(SteentoetsError):
        replace(ONLY_MODEL, **change)


# By OpenTURNS' importance sampling; see against_openturns.py.
PEER = {56: 2.985, 57: 0.389, 58: 0.550, 230: 2.748, 231: 4.906, 232: 4.835, 88: 2.397, 89: 1.655}


def test_real_rows_agree_with_the_peer(westerschelde):
    book = read_workbook(westerschelde)
    pairs = zip(book.toetsing.sections, book.toetsing.rows, strict=True)
    sections, rows = zip(*(pair for pair in pairs if set(pair[1]) & set(PEER)), strict=True)
    found = sampled_probabilities(sections, book.toetsing.waves, book.settings, spreads=SPREADS_A)
    betas = {
        number: row.beta.value
        for section, numbers in zip(found, rows, strict=True)
        for row, number in zip(section.rows, numbers, strict=True)
        if number in PEER
    }
    assert betas == pytest.approx(PEER, abs=0.1)
