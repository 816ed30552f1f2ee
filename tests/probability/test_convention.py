"""Level 1. The values of case B are those of the note on failure probability."""

import math
from dataclasses import replace

import pytest

from steentoets_core import (
    CrossSection,
    Norm,
    Segment,
    SteentoetsError,
    Switches,
    calculate,
    convention_probabilities,
    passing_thicknesses,
)
from steentoets_core.analysis.probability.convention import beta_of, boi_classes, thickness_for
from steentoets_core.model.probability import Range, TableThickness, tail
from tests.probability.cases import COLUMNS, SECTION, SETTINGS, table, tables
from workbook_template import read_workbook

NORM = Norm(signal=1e-4, maximum=1e-3, section_factor=3)
ROCK = Segment(bottom=3.5, top=7, slope=1 / 3.5, top_layer=25.1, thickness=0.5, density=2650)
ROCK = replace(ROCK, rock_layer_thickness=1.2)


def section_of(*segments, loads=None, settings=SETTINGS, **options):
    sections = [CrossSection(segments)]
    return convention_probabilities(sections, loads or tables(), settings, **options)[0]


def row_of(loads=None, **change):
    return section_of(replace(COLUMNS, **change), loads=loads).rows[0]


def test_the_worked_case():
    row = row_of()
    assert [each.thickness for each in row.tables] == [0.167, 0.245, 0.327, 0.407]
    assert row.beta.value == pytest.approx(4.677, abs=5e-4)
    assert not row.messages


def test_the_betas_of_the_tables_are_those_of_vrtool():
    row = row_of({1e-4: table(4), 1 / 30: table(2)})
    assert [each.beta for each in row.tables] == pytest.approx([3.341479, 4.708130], abs=1e-6)


def test_outside_the_tables_there_is_a_bound_and_no_number():
    assert row_of(thickness=0.16).probability == (pytest.approx(tail(2) / 80), 1)
    assert row_of(thickness=0.41).probability == (0, pytest.approx(tail(5) / 80))
    assert math.isnan(row_of(thickness=0.41).probability.value)


def test_one_table_only_tells_the_side():
    assert row_of(tables(3)).probability == (0, pytest.approx(tail(3) / 80))
    assert row_of(tables(4)).probability == (pytest.approx(tail(4) / 80), 1)


@pytest.mark.parametrize(
    ("target", "needed"),
    [
        (tail(3) / 80, (0.245, 0.245)),
        (tail(4.677), (0.301, 0.301)),  # 0.3000003, rounded up
        (0.01, (0, 0.167)),
        (1e-11, (0.407, math.inf)),
    ],
)
def test_the_thickness_for_a_target(target, needed):
    assert section_of(COLUMNS, target=target).rows[0].target_thickness == needed


def test_the_safety_factor_is_on_whatever_the_settings_say():
    without = replace(SETTINGS, switches=Switches(top_layer_safety_factor=False))
    assert section_of(COLUMNS, settings=without).rows == [row_of()]


def test_a_design_has_its_own_factor_on_the_thickness():
    row = section_of(COLUMNS, design=True).rows[0]
    # 1.2 times the note's thicknesses without a factor.
    expected = [1.2 * each for each in (0.1667, 0.2223, 0.2970, 0.3698)]
    assert [each.thickness for each in row.tables] == pytest.approx(expected, abs=0.002)


def test_a_lighter_table_at_a_rarer_probability_never_helps():
    row = row_of({1e-2: table(2), 1e-3: table(4), 1e-4: table(3), 1e-6: table(5)})
    assert 1e-3 / 80 < row.probability.value < 1e-2 / 80
    assert [message.code for message in row.messages] == ["lighter_table"]


def test_between_a_table_that_it_bears_and_one_that_nothing_bears():
    found = [TableThickness(0, 0, 0.2, 3.0), TableThickness(0, 0, math.inf, 4.0)]
    assert beta_of(found, 0.3) == (3.0, 4.0)
    assert thickness_for(found, 3.5) == (0.2, math.inf)


def test_shallow_grout_fails_under_every_table():
    row = row_of(top_layer=26.01, grout_depth=0.01)
    assert row.probability.high == 1
    assert [message.code for message in row.messages].count("nothing_holds") == 4


def test_the_weakest_row_governs_and_gives_the_class():
    lower, upper = replace(COLUMNS, top=1, thickness=0.5), replace(COLUMNS, bottom=1)
    grass = Segment(bottom=7, top=9, slope=1 / 3, top_layer=20)
    section = section_of(lower, upper, grass, norm=NORM)
    assert section.governing == 1 and section.rows[2] is None
    assert section.probability == section.rows[1].probability
    assert section.section_probability.value == pytest.approx(3 * section.probability.value)
    assert 1e-6 < section.section_probability.value < 1e-5 and section.classes == ("+I",)


def test_without_the_length_effect_there_is_no_number_for_riskeer():
    section = section_of(COLUMNS, norm=replace(NORM, section_factor=None))
    assert (section.section_probability, section.classes) == (None, ())


@pytest.mark.parametrize(
    ("probability", "name"),
    [
        *((1e-7, "+III"), (1.1e-7, "+II"), (1e-5, "+I"), (1e-4, "0"), (1.1e-4, "-I")),
        *((1e-3, "-I"), (1e-2, "-II"), (1.1e-2, "-III")),
    ],
)
def test_the_limits_of_the_classes(probability, name):
    assert boi_classes(Range(probability, probability), NORM) == (name,)


@pytest.mark.parametrize(
    "change",
    [{"open_area_pct": None}, {"top_layer": None}, {"top_layer": 99}],
)
def test_a_row_without_a_result_keeps_its_cross_section_from_looking_safe(change):
    section = section_of(replace(COLUMNS, top=4), replace(COLUMNS, bottom=4, **change), norm=NORM)
    assert section.rows[1].probability == (0, 1) and section.rows[1].messages
    assert section.probability.high == 1 and section.classes[-1] == "-III"


def test_a_bad_cross_section_does_not_stop_the_others():
    bad = CrossSection([replace(COLUMNS, thickness=math.nan)])
    nowhere, nothing = replace(SECTION, start=5, end=6), CrossSection([])
    found = convention_probabilities([bad, nowhere, nothing, SECTION], tables(), SETTINGS)
    assert [each.probability for each in found] == [(0, 1), (0, 1), None, row_of().probability]


def test_rock_loses_only_the_table_whose_water_stays_below_it():
    row = section_of(replace(COLUMNS, top=3.5), ROCK).rows[1]
    assert [each.design_level for each in row.tables] == pytest.approx([3.8, 4.4, 5.0])
    assert "table_left_out" in [message.code for message in row.messages]


def test_rock_in_too_thin_a_layer_gets_no_probability():
    row = section_of(replace(ROCK, bottom=0, rock_layer_thickness=0.2)).rows[0]
    assert row.probability == (0, 1) and row.messages[0].code == "overruled"


def test_reused_columns_get_their_probability_with_a_remark():
    row = row_of(top_layer=27.19)
    assert row.probability.value > 0 and "reused_columns" in [m.code for m in row.messages]


@pytest.mark.parametrize(
    "call",
    [
        lambda: convention_probabilities([SECTION], {}),
        lambda: convention_probabilities([SECTION], table(3)),
        lambda: convention_probabilities([SECTION], {3000: table(3)}),
        lambda: convention_probabilities([SECTION], {1 / n: table(3) for n in range(10, 23)}),
        lambda: convention_probabilities([SECTION], tables(), target=0),
        lambda: Norm(signal=1e-3, maximum=1e-4),
        lambda: Norm(length_factor=math.nan),
    ],
)
def test_unusable_arguments_are_refused(call):
    with pytest.raises(SteentoetsError):
        call()


def test_real_rows_get_the_thickness_of_the_sizing(westerschelde):
    book = read_workbook(westerschelde)
    sections, waves = book.toetsing.sections, book.toetsing.waves
    found = convention_probabilities(sections, {1e-3: waves}, book.settings)
    ours = [[row and row.tables[0].thickness for row in each.rows] for each in found]
    assert ours == passing_thicknesses(sections, waves, book.settings, step=0.001)


@pytest.mark.parametrize("name", ["toetsing-01-oosterschelde", "ontwerp-01-ijsselmeer"])
def test_every_type_lies_on_the_side_that_its_own_stability_gives(shared, name):
    book = read_workbook(shared / "reference" / "generated" / "20" / f"{name}.xlsx")
    sheet = book.toetsing or book.ontwerp
    options = {"settings": book.settings, "design": sheet.design}
    found = convention_probabilities(sheet.sections, {1e-3: sheet.waves}, **options)
    results = calculate(sheet.sections, sheet.waves, **options)
    safe = [
        (result.scores.top_layer.fails, row.probability.high < 1)
        for section, rows in zip(found, results, strict=True)
        for row, result in zip(section.rows, rows, strict=True)
        if row and row.tables and "reused_columns" not in [m.code for m in row.messages]
    ]
    assert len(safe) > 40 and (True, True) not in safe
    assert {(True, False), (False, True)} <= set(safe)
