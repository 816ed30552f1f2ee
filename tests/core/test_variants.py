"""A variant is exactly what its changed input gives from the start, for less work."""

import math
import random
from collections import Counter
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import NamedTuple

import pytest

from steentoets_core import CrossSection, Factor, Segment, Settings, Waves, WaveTable, calculate
from steentoets_core.analysis.results import audited_results
from steentoets_core.analysis.variants import variant, vary
from steentoets_core.method.assessment import assess
from steentoets_core.method.preparation import dike as dike_stage
from steentoets_core.method.preparation.dike import build_dike, survey_all
from steentoets_core.method.preparation.layout import Overrides
from steentoets_core.method.preparation.row import prepare_rows
from steentoets_core.method.revetment.experience import FIELDS_2010
from steentoets_core.method.rules import rules_for
from steentoets_core.model.messages import Message, Severity
from tests.core.dike import codes, columns, grass, sea, steady
from tests.reference.cases import chosen_cases

UNREADABLE = Message(Severity.ERROR, "Deze cel is onleesbaar.", "thickness", "unreadable")

# Another value for every field of Segment, under the first stage that has to read it anew.
OF_LAYOUT = {
    **{"y_left": -1.0, "z_left": -0.5, "y_right": 11.0, "z_right": 2.53},
    **{"bottom": -0.5, "top": 2.53, "slope": 0.3, "width": 20.0},
    **{"top_layer": 26.0, "harbour_dam": "ja", "dike_normal": 200.0, "wave_table": 2},
    **{"iteration_steepness": 0.02, "iteration_wave_count": 3000.0},
    "reader_messages": (UNREADABLE,),
}
OF_LAYERS = {
    **{"underlayers": "my kl", "dike_body": "kk", "transition": "b0"},
    **{"filter_thickness": 0.2, "filter_d15_mm": 8.0, "filter_d50_mm": 30.0},
    **{"filter_porosity": 0.3, "filter2_thickness": 0.3, "filter2_d15_mm": 2.0},
    **{"filter2_d50_mm": 9.0, "filter2_porosity": 0.25},
    **{"upper_geotextile_thickness_mm": 3.0, "upper_geotextile_discharge": 40.0},
    **{"upper_geotextile_head_mm": 50.0, "geotextile_o90_mm": 0.05},
    **{"geotextile_thickness_mm": 4.0, "geotextile_discharge": 1.0, "geotextile_head_mm": 20.0},
    **{"clay_thickness": 0.4, "clay_quality": "c3", "clay_d50_mm": 0.02, "clay_d90_mm": 0.09},
    **{"sand_d15_mm": 0.08, "sand_d50_mm": 0.3, "sand_d90_mm": 0.5},
}
OF_THE_REST = {
    **{"name": "Noord", "label": "12a", "foreshore_level": -0.3, "foreshore_slope": 0.05},
    **{"thickness": 0.17, "block_width": 0.5, "block_length": 0.4, "density": 2800.0},
    **{"butt_joint_mm": 6.0, "long_joint_mm": 9.0, "open_area_pct": 15.0, "opening_mm": 90.0},
    **{"has_holes": "ja", "hole1_cm2": 20.0, "hole2_cm2": 30.0, "hole3_cm2": 40.0},
    **{"hole1_count": 2.0, "hole2_count": 3.0, "hole3_count": 4.0},
    **{"washed_in": False, "infill_d15_mm": 9.0, "clamped": "ja", "unevenness": 0.06},
    **{"grout_depth": 0.15, "stiffness_gpa": 4.0, "rock_layer_thickness": 0.9},
    **{"pba_thickness": 0.2, "pba_d15_mm": 20.0, "has_upper_geotextile": "ja"},
    **{"has_second_filter": "ja", "dike_width": 40.0, "wide_dike": "ja"},
    **{"manager_verdict": "o", "experience": "o"},
    **dict.fromkeys(FIELDS_2010, "o"),
}
OTHER_VALUES = OF_LAYOUT | OF_LAYERS | OF_THE_REST
FIELDS = [field.name for field in fields(Segment)]
OVERRIDES = {
    **{"is_iterated": True, "trial_hs": 1.4, "earlier_errors": (UNREADABLE,)},
    **{"stability_factor": 1.2, "safety_factor": 1.3, "grout_alone": True},
    **{"straight_slope_factor": Factor(1.1), "filter_porosity_factor": Factor(1.1)},
}
ITERATION = {"iteration_steepness": 0.04, "iteration_wave_count": 1000.0}


class Sheet(NamedTuple):
    section: CrossSection
    waves: WaveTable
    settings: Settings
    design: bool = False

    def survey(self):
        return survey_all([self.section], self.waves, rules_for(self.settings, self.design))[0]

    def calculate(self, sections):
        return calculate(sections, self.waves, self.settings, design=self.design)

    def section_with(self, changes):
        rows = enumerate(self.section.segments)
        return replace(self.section, segments=[replace(s, **changes.get(n, {})) for n, s in rows])


WAVES = sea(columns=Waves((0.8, 1.0, 1.2), (4.0,) * 3, (250.0,) * 3), blocks=steady(0.7, 5.0))
SECOND_FILTER = {"filter2_thickness": 0.1, "filter2_d15_mm": 4.0}
HOLES = {f"hole{n}_{name}": 1.0 for n in (1, 2, 3) for name in ("cm2", "count")}
BLOCKS = {"top_layer": 10.0, "butt_joint_mm": 3.0, "underlayers": "st kl"}
ON_SAND = {"clay_thickness": None, "clay_quality": "", "sand_d50_mm": 0.2, "geotextile_o90_mm": 0.4}
SHEETS = {
    "by slopes": Sheet(
        CrossSection([columns(top=2.5, **SECOND_FILTER), columns(bottom=2.5, clamped="ja")]),
        WAVES,
        Settings(edition="2015"),
    ),
    "by coordinates": Sheet(
        CrossSection(
            [
                columns(y_left=0, z_left=0, y_right=10, z_right=2.5, **BLOCKS | HOLES),
                grass(y_right=20, z_right=5),
            ]
        ),
        WAVES,
        Settings(edition="20", coordinates=True, holes=True, upper_geotextile=True),
    ),
    "on sand": Sheet(
        CrossSection([columns(underlayers="st ge", dike_body="gk", **ON_SAND)]),
        WAVES,
        Settings(edition="17"),
        design=True,
    ),
}


def outcome(results):
    """Numbers as text, so that NaN equals NaN and nothing else is forgiven."""
    return [
        {name: repr(value) for name, value in result.values.items()}
        | {"scores": result.scores, "messages": result.messages, "route": result.route}
        | {"segment": repr(result.segment), "status": result.status}
        for result in results
    ]


def outcomes(dikes):
    return [outcome(each) for each in audited_results([prepare_rows(dike) for dike in dikes])]


def both_ways(sheet, variations):
    """For each variation: its outcome as a variant of a calculated dike, and from the start."""
    dike = sheet.survey()
    assess(prepare_rows(dike))  # fills all that a variant shares
    varied = outcomes(vary(dike, changes) for changes in variations)
    fresh = sheet.calculate([sheet.section_with(changes) for changes in variations])
    return list(zip(varied, map(outcome, fresh), strict=True))


@cache
def by_field(sheet_name):
    """All fields in one batch, which is far quicker than each by itself."""
    variations = [{0: {name: value}} for name, value in OTHER_VALUES.items()]
    return dict(zip(OTHER_VALUES, both_ways(SHEETS[sheet_name], variations), strict=True))


@pytest.fixture
def row():
    return prepare_rows(SHEETS["by slopes"].survey())[0]


@pytest.fixture
def calls(monkeypatch, row):
    """How often each early stage has run since `row` was prepared."""
    counts = Counter()

    def count(name):
        stage = getattr(dike_stage, name)
        monkeypatch.setattr(dike_stage, name, lambda *given: counts.update([name]) or stage(*given))

    count("find_layout")
    count("complete_layers")
    return counts


@pytest.mark.parametrize("sheet", SHEETS.values(), ids=SHEETS)
def test_the_rows_that_are_varied_go_through_every_stage(sheet):
    (results,) = sheet.calculate([sheet.section])
    assert not [error for result in results for error in result.errors]
    assert 0 < results[0].stability < 99


@pytest.mark.parametrize("name", FIELDS)
def test_a_variant_in_any_field_is_what_its_input_gives(name):
    assert name in OTHER_VALUES, "give this field another value, under its stage"
    for sheet_name, sheet in SHEETS.items():
        assert getattr(sheet.section.segments[0], name) != OTHER_VALUES[name]
        varied, fresh = by_field(sheet_name)[name]
        assert varied == fresh, sheet_name


@pytest.mark.parametrize("name", FIELDS)
def test_a_variant_in_any_field_has_the_revetments_of_its_input(name):
    """This also shows a stale value to which the results of these rows happen to be blind."""
    changes = {0: {name: OTHER_VALUES[name]}}
    for sheet in SHEETS.values():
        fresh = sheet._replace(section=sheet.section_with(changes)).survey()
        assert repr(vary(sheet.survey(), changes).revetments) == repr(fresh.revetments)


@pytest.mark.parametrize("name", [*Overrides._fields, *ITERATION])
@pytest.mark.parametrize("trial_hs", [None, 0.9])
def test_a_variant_in_an_override_is_what_its_input_gives(trial_hs, name):
    """`calculate` takes no overrides, so here the start is `build_dike`."""
    steep = vary(SHEETS["on sand"].survey(), {0: {"slope": 0.55, "trial_hs": trial_hs} | ITERATION})
    varied = vary(steep, {0: {name: (OVERRIDES | OTHER_VALUES)[name]}})
    assert varied.entered != steep.entered
    as_variant, fresh = outcomes([varied, build_dike(varied.entered)])
    assert as_variant == fresh


@pytest.mark.parametrize("seed", range(8))
def test_several_changes_to_a_reference_case_give_what_their_input_gives(seed):
    chance = random.Random(seed)
    case = chance.choice(chosen_cases())
    sheet, rows = Sheet(case.section, case.waves, case.settings, case.design), case.section.segments

    def change():  # a blank is a change too
        names = chance.sample(FIELDS, 2)
        return {n: chance.choice([OTHER_VALUES[n], getattr(Segment(), n)]) for n in names}

    variations = [{chance.randrange(len(rows)): change() for _ in range(2)} for _ in range(3)]
    for changes, (varied, fresh) in zip(variations, both_ways(sheet, variations), strict=True):
        assert varied == fresh, (case.name, changes)


@pytest.mark.parametrize(
    "change", [{"foreshore_level": -0.3}, {"transition": "b0"}, {"top": 2.53}, {"dike_width": 40.0}]
)
def test_a_change_reaches_the_neighbouring_row(change):
    sheet = SHEETS["by slopes"]
    (_, unchanged), (varied, fresh) = both_ways(sheet, [{}, {0: change}])
    assert varied == fresh
    assert varied[1] != unchanged[1]


def test_a_variant_of_one_row_is_that_row_of_its_cross_section():
    sheet, change = SHEETS["by slopes"], {"thickness": 0.2, "filter_d15_mm": 8.0}
    changed = variant(prepare_rows(sheet.survey())[1], **change)
    (fresh,) = sheet.calculate([sheet.section_with({1: change})])
    assert outcome(audited_results([[changed]])[0]) == outcome(fresh[1:])


@pytest.mark.parametrize(
    "waves",
    [
        sea(hs=1.6, tp=5.0, level=3.5),
        sea(hs=1.6),
        sea(hs=4.5),
        sea(hs=math.nan),
        sea(reader_messages=(UNREADABLE,)),
    ],
)
def test_another_stretch_gives_what_its_wave_table_gives(waves, row):
    sheet = SHEETS["by slopes"]
    before = outcomes([row.dike])
    after = outcomes([vary(row.dike, {0: {"stretch": waves.stretches[0]}})])
    assert after == [outcome(sheet._replace(waves=waves).calculate([sheet.section])[0])]
    assert after != before


@pytest.mark.parametrize(
    "change",
    [{"thickness": -0.3}, {"clay_thickness": math.nan}, {"density": 900.0}, {"wave_table": 4}],
)
def test_an_invalid_value_refuses_the_whole_cross_section(change, row):
    ((varied, fresh),) = both_ways(SHEETS["by slopes"], [{0: change}])
    assert varied == fresh
    (results,) = audited_results([prepare_rows(vary(row.dike, {0: change}))])
    assert "not_calculated" in codes(results[1])


@pytest.mark.parametrize(
    ("changes", "stays_refused"),
    [
        ({0: {"thickness": 0.3}}, False),
        ({0: {"density": 2400.0}}, True),
        ({1: {"thickness": 0.3}}, True),
    ],
)
def test_a_refused_cross_section_can_be_varied(changes, stays_refused):
    sheet = SHEETS["by slopes"]
    refused = sheet._replace(section=sheet.section_with({0: {"thickness": -0.3}}))
    ((varied, fresh),) = both_ways(refused, [changes])
    assert varied == fresh
    assert refused.survey().is_refused
    assert vary(refused.survey(), changes).is_refused is stays_refused


def test_the_row_that_is_varied_from_stays_as_it_was(row):
    sheet = SHEETS["by slopes"]
    other_waves = {"stretch": sea(hs=1.6).stretches[0], "iteration_steepness": 0.03}
    changes = [{name: value} for name, value in (OTHER_VALUES | OVERRIDES | other_waves).items()]
    assess([variant(row, **change) for change in changes])
    (fresh,) = sheet.calculate([sheet.section])
    assert outcome(audited_results([[row]])[0]) == outcome(fresh[:1])
    assert outcomes([row.dike]) == [outcome(fresh)]
    assert row.dike.entered.overrides == [Overrides()] * 2


@pytest.mark.parametrize(
    ("values", "layouts", "layers"),
    [(OF_LAYOUT, 1, 2), (OF_LAYERS, 0, 1), (OF_THE_REST, 0, 0)],
    ids=["layout", "layers", "the rest"],
)
def test_only_the_stages_that_a_change_touches_are_repeated(values, layouts, layers, row, calls):
    for name in values.keys() - {"reader_messages"}:  # that one refuses the cross-section
        calls.clear()
        variant(row, **{name: values[name]})
        assert (calls["find_layout"], calls["complete_layers"]) == (layouts, layers), name


def test_a_factor_on_the_sizes_repeats_no_earlier_stage(row, calls):
    changed = variant(row, safety_factor=1.5)
    assert not calls
    assert changed.revetment is row.revetment
    assert changed.sizes.thickness == pytest.approx(0.2)


def test_the_records_of_the_stages_refuse_assignment(row):
    (assessed,), dike, site, revetment = assess([row]), row.dike, row.site, row.revetment
    records = (
        *(dike, dike.entered, dike.entered.source, dike.entered.overrides[0], dike.layout),
        *(dike.rows[0], dike.width, row, row.segment, row.rules, row.sizes, row.leakage),
        *(row.run_up, site, site.shape, site.profile, site.foreshore, site.boundary, site.waves),
        *(site.waves.climate, revetment, revetment.stone, revetment.layers, revetment.layers.first),
        *(assessed, assessed.top, assessed.top.waves, assessed.top.load, assessed.findings),
    )
    for record in records:
        name = fields(record)[0].name if is_dataclass(record) else record._fields[0]
        with pytest.raises(AttributeError):
            setattr(record, name, None)
