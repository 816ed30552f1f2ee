"""The public names, the DataFrames and the page that describes them."""

import math
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import steentoets_core
from steentoets_core import (
    CrossSection,
    Message,
    Settings,
    Severity,
    SteentoetsError,
    Switches,
    calculate,
    calculate_frame,
    results_to_frame,
)
from steentoets_core.tables import sections_from_frame, sections_to_frame, waves_to_frame
from tests.core.dike import blocks, codes, columns, grass, one, run, sea
from tests.reference.cases import chosen_cases

DOCS = Path(__file__).parents[2] / "docs"
WAVES = pd.DataFrame(
    {"level": [0, 2, 4], "hs": 1.0, "period": 4.0, "design_level": 3, "current": 1}
)


def frame(*sections):
    return sections_to_frame([CrossSection(segments) for segments in sections])


def test_every_public_name_exists_and_is_listed():
    listed = (DOCS / "public-interface.md").read_text("utf-8")
    for name in dir(steentoets_core):
        assert getattr(steentoets_core, name)
        assert f"`{name}`" in listed
    assert not hasattr(steentoets_core, "kernel")


def test_the_types_load_without_numpy():
    code = "import sys; from steentoets_core import Segment, Settings; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert "steentoets_core.model.segments" in loaded.stdout.split()
    assert "numpy" not in loaded.stdout.split()


def test_the_examples_of_the_python_page_run(tmp_path, monkeypatch):
    from xl_addin.cli import run as command

    monkeypatch.chdir(tmp_path)
    assert command(["voorbeeld"]) == 0
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text("utf-8"), re.S):
        exec(block, names)
    assert names["result"].score == "Stabiel"
    assert list(names["outcome"]["passes"]) == [False, False, True, True]
    assert not names["table"].empty


@pytest.mark.parametrize("case", chosen_cases()[::8], ids=lambda case: case.name)
def test_frames_give_the_results_of_the_typed_objects(case):
    segments, waves = sections_to_frame([case.section]), waves_to_frame(case.waves)
    outcome = calculate_frame(segments, waves, case.settings, design=case.design)
    pd.testing.assert_frame_equal(outcome, results_to_frame([case.calculate()]))


def test_a_frame_keeps_its_index_and_its_order():
    segments = frame([blocks(top=4.0), grass(bottom=4.0)], [blocks(thickness=0.5)])
    segments = segments.iloc[[0, 2, 1]].set_axis(["b", "a", "a"])
    outcome = calculate_frame(segments, WAVES)
    assert list(outcome.index) == ["b", "a", "a"]
    assert list(outcome["score"]) == ["Toets op maat", "Voldoet", "?"]
    assert outcome["stability"].iloc[0] == approx(3.75 / 1.249 * 1.2 * 0.25 / 1.1, rel=1e-4)


def test_an_empty_frame_gives_an_empty_frame():
    assert calculate_frame(frame(), WAVES).empty


def test_text_in_a_number_column_is_an_error_of_that_cross_section_alone():
    segments = frame([blocks()], [blocks()]).astype({"thickness": object})
    segments.loc[0, "thickness"] = "dik"
    errors = calculate_frame(segments, WAVES)["errors"]
    assert "[thickness]" in errors[0]
    assert errors[1] == ""


def test_an_unreadable_cell_does_not_become_a_blank_one():
    unreadable = blocks(reader_messages=(Message(Severity.ERROR, "Onleesbaar."),))
    sections = [CrossSection([unreadable]), CrossSection([blocks()])]
    assert sections_from_frame(sections_to_frame(sections)) == sections
    waves = waves_to_frame(sea(reader_messages=unreadable.reader_messages))
    assert calculate_frame(frame([blocks()]), waves)["errors"][0] == "Onleesbaar."


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda f: f.rename(columns={"thickness": "thicknes"}), "Bedoelt u thickness"),
        (lambda f: f.drop(columns="section"), "mist de kolom section"),
        (lambda f: f.assign(section=[1, None]), "rij 1 is de kolom section leeg"),
        (lambda f: f.assign(start=[1, 2]), "start heeft meer dan één waarde"),
        (lambda f: f.assign(start="km 3"), "getal zijn, geen 'km 3'"),
        (lambda f: pd.concat([f, f["top"]], axis=1), "top twee keer"),
    ],
)
def test_a_malformed_frame_is_refused(change, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        calculate_frame(change(frame([blocks(top=4.0), grass(bottom=4.0)])), WAVES)


def test_stretches_need_the_same_levels():
    waves = pd.concat([WAVES.assign(start=0, end=1), WAVES.assign(start=1, end=2, level=[0, 1, 2])])
    with pytest.raises(SteentoetsError, match="dezelfde waterstanden"):
        calculate_frame(frame([blocks()]), waves)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"thickness": -0.3}, "negative"),
        ({"thickness": 1e30}, "not_finite"),
        ({"thickness": math.nan}, "not_finite"),
        ({"density": 2.3}, "lighter_than_water"),
        ({"dike_normal": 400.0}, "direction"),
        ({"wave_table": 4}, "no_such_wave_table"),
    ],
)
def test_an_unusable_value_stops_its_own_cross_section(changes, code):
    bad = CrossSection([blocks(top=4.0), blocks(bottom=4.0, **changes)])
    (other, culprit), (sound,) = calculate([bad, CrossSection([blocks()])], sea())
    assert (codes(other), codes(culprit)) == ({"not_calculated"}, {code})
    assert culprit.errors[0].field in changes
    assert not sound.errors


def test_waves_that_are_no_numbers():
    assert codes(one(blocks(), waves=sea(hs=math.nan))) == {"waves_not_finite"}


@pytest.mark.parametrize(
    ("segments", "settings", "code"),
    [
        ([blocks(thickness=None)], {}, "no_thickness"),
        ([blocks(bottom=5.0, top=0.0)], {}, "upside_down"),
        ([blocks(y_left=0, z_left=0, y_right=0, z_right=1)], {"coordinates": True}, "zero_width"),
    ],
)
def test_input_that_stops_the_original_gives_an_error_on_its_row(segments, settings, code):
    assert code in {error.code for error in run(*segments, edition="17", **settings)[0].errors}


def test_an_own_stability_factor_is_used_and_named():
    own = {"stability_factors": {37.1: 1.64}, "edition": "20"}
    result = one(columns(top_layer=37.1), **own)
    assert result.number("d_top_rek") == approx(0.3 / 1.1 * 1.64)
    assert any("1,64" in warning.text and "1,37" in warning.text for warning in result.warnings)
    assert "own_stability_factor" not in codes(one(columns(), **own))
    unused = one(columns(), stability_factors={27.1: 1.2})  # 2015 has none in an assessment
    assert "own_stability_factor_unused" in codes(unused)


@pytest.mark.parametrize(
    ("given", "complaint"),
    [
        ({"edition": "21.1.1"}, "dichtstbijzijnde is 20.1.1"),
        ({"edition": "nieuwste"}, r"bekend zijn 2010 \(niet bevestigd\), 2015 .* 19, 20.$"),
        ({"area": "Maas"}, "Gebied 'Maas'"),
        ({"water_density": 0}, "volumieke massa"),
        ({"storm_duration": 4}, "stormduur"),
        ({"stability_factors": {27.1: 0}}, "stabiliteitsfactor"),
    ],
)
def test_impossible_settings_are_refused(given, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        Settings(**given)


def test_an_unknown_method_version_is_refused():
    with pytest.raises(SteentoetsError, match="2012"):
        replace(Switches(), version=2012)
