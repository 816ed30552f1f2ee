"""What must hold for any input. The examples are derived from a fixed seed."""

import math
from dataclasses import fields, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from steentoets_core import (
    CrossSection,
    DesignFactors,
    Factor,
    Segment,
    Settings,
    Status,
    calculate,
    engine,
)
from steentoets_core.method.revetment.validation import NUMBER_FIELDS
from steentoets_core.method.top_layer.governing_level import MOST_LEVELS
from tests.core.dike import blocks, columns, grass, one, run, sea
from tests.reference.cases import chosen_cases

cases = st.sampled_from(range(len(chosen_cases()))).map(chosen_cases().__getitem__)
editions = st.sampled_from(["2015", "17", "19", "20"])
EXTREMES = [None, 0.0, 1e-300, 1e-9, 0.04, 1.0, 999.0, 1e14, -1.0, -1e14, math.inf, math.nan]


def quick(examples):
    return settings(max_examples=examples, derandomize=True, database=None, deadline=None)


def outcome(results):
    """As text, so that NaN equals NaN and the last digit counts."""
    return [repr((sorted(r.values.items()), r.messages, r.route, r.status)) for r in results]


@quick(25)
@given(cases, st.lists(cases, min_size=1, max_size=4), st.randoms(use_true_random=False))
def test_neighbours_and_their_order_do_not_change_a_result(case, others, random):
    bounds = {"start": case.section.start, "end": case.section.end}
    sections = [case.section, *(replace(other.section, **bounds) for other in others)]
    random.shuffle(sections)
    results = calculate(sections, case.waves, case.settings, design=case.design)
    place = next(i for i, section in enumerate(sections) if section is case.section)
    assert outcome(results[place]) == outcome(case.calculate())


@quick(15)
@given(cases, cases)
def test_calculating_twice_gives_the_same(case, between):
    first = outcome(case.calculate())
    between.calculate()
    assert outcome(case.calculate()) == first


def test_chunks_do_not_change_results_and_report_their_progress(monkeypatch):
    sections = [CrossSection([columns(thickness=0.1 + 0.05 * n)]) for n in range(5)]
    whole = calculate(sections, sea())
    monkeypatch.setattr(engine, "CHUNK", 2)
    steps = []
    parts = calculate(sections, sea(), progress=steps.append)
    assert list(map(outcome, parts)) == list(map(outcome, whole))
    assert steps == [2, 2, 1]


@pytest.mark.parametrize("revetment", [columns, blocks])
@pytest.mark.parametrize("level", [-1.0, -1.5, -8.0, -500.0])
@pytest.mark.parametrize("depth", [-0.5, 0.0, 3.0, 1e6])
def test_the_search_ends_far_below_low_water(revetment, level, depth):
    segment = revetment(bottom=level - depth, top=level + 4)
    result = one(segment, waves=sea(level=level), edition="17")
    assert not result.errors
    assert result.governing_level <= level + 0.2
    assert 0 < len(result.trace.levels) < 2 * (MOST_LEVELS + 16)


def test_the_bisection_ends_for_a_design_value_far_below_its_thinnest():
    """It lies too deep to be loaded, but fails the bisection's only trial, of 0.04 m."""
    profile = columns(thickness=0.05, bottom=-3.1, top=-3.0), grass(bottom=-3.0)
    factors = DesignFactors(thickness=Factor(4))
    result = run(*profile, design=True, area="Bovenrivieren", design_factors=factors)[0]
    assert result.number("d_over_dijk") == pytest.approx(0.05 / 4 * 0.98 - 0.04)


@quick(150)
@given(cases, editions, st.booleans(), st.data())
def test_any_number_in_any_cell_gives_results_or_a_message(case, edition, design, data):
    segments = list(case.section.segments)
    index = data.draw(st.integers(0, len(segments) - 1))
    changes = st.dictionaries(st.sampled_from(NUMBER_FIELDS), st.sampled_from(EXTREMES), max_size=3)
    segments[index] = replace(segments[index], **data.draw(changes))
    section = replace(case.section, segments=segments)
    (results,) = calculate(
        [section], case.waves, replace(case.settings, edition=edition), design=design
    )
    assert [result.segment for result in results] == segments
    has_error = any(result.errors for result in results)
    assert all((result.status is Status.ERROR_IN_CROSS_SECTION) == has_error for result in results)
    assert not any(result.errors and result.score == "Voldoet" for result in results)


@quick(60)
@given(cases, editions, st.data())
def test_any_waves_give_results_or_a_message(case, edition, data):
    values = st.sampled_from(EXTREMES)
    names = ["design_level", "mean_low_water", "mean_high_water", "current", "minimum_hs"]
    changes = data.draw(st.dictionaries(st.sampled_from(names), values, max_size=2))
    series = st.dictionaries(st.sampled_from(["hs", "period"]), st.tuples(values, values, values))
    for table in ("columns", "blocks", "rock"):
        changes[table] = replace(getattr(case.waves.stretches[0], table), **data.draw(series))
    waves = replace(case.waves, stretches=[replace(case.waves.stretches[0], **changes)])
    (results,) = calculate(
        [case.section], waves, replace(case.settings, edition=edition), design=case.design
    )
    assert len(results) == len(case.section.segments)


@pytest.mark.parametrize(
    "factors", [{"density": Factor(0.0)}, {"wave_height": Factor(1.0, -5.0)}], ids=str
)
def test_an_impossible_design_factor_is_an_error_on_slope_and_crest(factors):
    dam = blocks(top=3.5), blocks(bottom=3.5, top=3.5, slope=0.0, width=4.0)
    results = run(
        *dam,
        design=True,
        edition="20",
        design_factors=DesignFactors(**factors),
        waves=sea(level=2.0),
    )
    assert all(result.errors for result in results)


@quick(30)
@given(st.sampled_from([f.name for f in fields(Segment) if f.type == "str"]), st.text(max_size=8))
def test_any_text_gives_a_result(name, text):
    (results,) = calculate([CrossSection([columns(**{name: text})])], sea(), Settings(edition="20"))
    assert results[0].score
