"""The studies of sliding on one row, against hand calculations.

Unless a test says otherwise: 1:4 from NAP to NAP + 5 m, Hs = 1 m and s0 = 0.05 up to NAP + 3 m, so
R_d = 0.3986 m. Water weighs 10 kN/m³ and the top layer 23.
"""

import math

import numpy as np
import pytest

from steentoets_core import CrossSection, Settings, sliding
from steentoets_core.analysis.tailored.results import Finding
from steentoets_core.analysis.tailored.sliding import PARAMETERS, study_sliding
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.method.assessment import assess
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import prepare_rows
from steentoets_core.method.rules import rules_for
from steentoets_core.model.messages import SteentoetsError
from tests.core.dike import blocks, columns, sea
from workbook_template.files.file_book import FileBook
from workbook_template.template.example import example_book
from xl_addin.commands.jobs import read_jobs

SINE, COSINE, RUN_DOWN = 17**-0.5, 4 * 17**-0.5, 0.11 * 5**0.8
PERIOD = math.sqrt(1 / (1.56 * 0.05))
STONE = {"density": 23000 / 9.8, "foreshore_level": -1.0}
SAND = {"dike_body": "gk", "clay_thickness": None, "clay_quality": ""}
SOIL = {"wrijvingshoek": 30, "phi": 30, "cohesie": 3, "cu": 25, "phi-zand": 32, "steun": 10}
TOE, ANCHOR = "Totaal, kracht op de teen", "Totaal, kracht op het anker"


def tan(degrees):
    return math.tan(math.radians(degrees))


def assessed(*segments, hs=1.0):
    rules = rules_for(Settings(water_density=10000 / 9.8), False)
    (dike,) = survey_all([CrossSection(segments)], sea(hs, PERIOD * hs**0.5), rules)
    assessment = assess(prepare_rows(dike))[-1]
    assert not assessment.log.failed
    return assessment


def checks(segment, hs=1.0, **given):
    ledger = Ledger({option.replace("_", "-"): value for option, value in given.items()})
    return {check.name: check for check in study_sliding(assessed(segment, hs=hs), ledger).checks}


def step(check, start):
    return next(step.value for step in check.steps if step.name.startswith(start))


def force(check):
    return max(step.value for step in check.steps if step.unit == "kN/m")


def on_sand(**changes):
    return blocks(**STONE | SAND | {"underlayers": "ge", "geotextile_o90_mm": 0.1} | changes)


def test_without_options_each_check_names_what_it_lacks():
    ledger = Ledger({})
    found = study_sliding(assessed(columns(**STONE, thickness=0.5)), ledger)
    assert [(check.name, [p.option for p in check.missing]) for check in found.checks] == [
        ("Lokaal, onder de toplaag", ["wrijvingshoek"]),
        ("Lokaal, onder het filter", ["phi"]),
        (TOE, ["wrijvingshoek"]),
        ("Golfklap", ["cu"]),
        ("Wateroverspanning", []),
        ("Glijvlak in de ondergrond", ["phi", "cohesie"]),
        ("Glijvlak onder de klei", ["phi-zand"]),
        ("Grondmodel", []),
    ]
    assert all((c.finding is Finding.LACKS_VALUE) == bool(c.missing) for c in found.checks)
    missing = {value.option for value in ledger.values.values() if value.origin is Origin.MISSING}
    assert missing == set(SOIL) - {"steun"}
    assert "Stabiel" not in found.summary


def test_blocks_on_clay():
    found = checks(blocks(**STONE), wrijvingshoek=20, cu=6, phi=25, cohesie=5, phi_zand=35)
    local = found["Lokaal, onder de toplaag"]
    assert step(local, "Veiligheidsfactor") == pytest.approx(0.823, abs=0.001)  # Tabel 5.1
    assert local.finding is Finding.INFORMS

    # Eq. (I.12) without a front, while the trough is at the toe.
    drawdown = 0.8 * RUN_DOWN + 0.4
    assert force(found[TOE]) == pytest.approx(drawdown * (3.25 * (1 - 4 * tan(20)) + 2.5))
    assert [p.option for p in found[TOE].missing] == ["steun"]

    needed = (25 + (18.5 * 0.4 + 2 * 5.75) * SINE) / (2 + math.pi)
    assert step(found["Golfklap"], "Benodigde cu") == pytest.approx(needed)
    assert found["Golfklap"].finding is Finding.HOLDS
    assert "hoogste golfklap" in found["Golfklap"].caveats[-1]

    strength = (5 + tan(25) * (3.25 + 8.5 * RUN_DOWN) * COSINE) / math.cos(math.radians(25))
    safety = strength / ((5.75 + 18.5 * RUN_DOWN) * SINE)
    assert step(found["Glijvlak in de ondergrond"], "Kleinste") == pytest.approx(safety)

    weight = (5.75 + 18.5 * 0.8) / 1.05
    thickness = 10 * RUN_DOWN * tan(35) / (weight * (COSINE * tan(35) - SINE))
    assert step(found["Glijvlak onder de klei"], "Benodigde") == pytest.approx(thickness)


@pytest.mark.parametrize(("support", "finding"), [(0.72, Finding.FAILS), (0.74, Finding.HOLDS)])
def test_the_toe_is_weighed_against_what_it_can_take(support, finding):
    assert checks(blocks(**STONE), wrijvingshoek=20, steun=support)[TOE].finding is finding


def test_a_given_level_and_toe_replace_the_search():
    found = checks(blocks(**STONE), wrijvingshoek=20, waterstand=2, teenniveau=-1, opzet=0.1)[TOE]
    by_hand = 3.25 * 3.1 * (1 - 4 * tan(20)) + 2.5 * (0.8 * RUN_DOWN + 0.1)
    assert force(found) == pytest.approx(by_hand) and found.finding is Finding.HOLDS


def test_a_pitching_on_a_filter_gets_the_exact_force_at_the_worst_level():
    assessment = assessed(columns(**STONE, thickness=0.2))
    leakage, drawdown = assessment.row.leakage.length * SINE, RUN_DOWN + 0.4
    front = (0.36 * 5**0.5, math.degrees(math.atan(0.17 / 0.05**0.5)))

    def exact(toe):
        layer = sliding.Revetment(0.25, 0.2, 23, drawdown, toe, 2)
        return sliding.pitching_on_filter(layer, 25, leakage, *front).toe

    found = study_sliding(assessment, Ledger({"wrijvingshoek": 25})).checks[2]
    worst = max(map(exact, drawdown + np.linspace(0, 0.5, 100)))
    assert force(found) == pytest.approx(worst, abs=0.005) and "1988" in found.source


def test_blocks_on_sand():
    found = checks(on_sand(thickness=0.345), hs=1.5, wrijvingshoek=35, phi=35)
    # Eq. (I.32) at the design level: the layer floats.
    assert force(found[TOE]) == pytest.approx(4.485 * 3 + 3.45 * 1.2 * RUN_DOWN, rel=1e-9)
    assert any("I.31" in caveat for caveat in found[TOE].caveats)
    assert step(found["Golfklap"], "Benodigde dikte") == pytest.approx(1.5 * 0.414, abs=0.002)
    assert found["Golfklap"].finding is Finding.FAILS
    cyclic = found["Wateroverspanning"]
    assert step(cyclic, "Benodigde φ") == pytest.approx(31.4, abs=0.15)  # Tabel 8.4
    assert cyclic.finding is Finding.HOLDS
    contact = (4.485 + 20 * 1.5 * RUN_DOWN) * COSINE - 15 * RUN_DOWN / COSINE
    safety = tan(35) * contact / ((7.935 + 30 * RUN_DOWN) * SINE)
    assert step(found["Glijvlak in de ondergrond"], "Kleinste") == pytest.approx(safety)
    assert step(found["Grondmodel"], "L²") == pytest.approx(36 / (2 * math.pi * 3**0.5 * 0.01))


def test_sand_that_fails_locally_is_judged_as_a_whole():
    found = checks(on_sand(thickness=0.345), hs=1.5, phi=30, waterstand=0)["Wateroverspanning"]
    weight, drawdown = 4.485 + 10 * (1.05 - 0.345), 1.5 * (0.8 * RUN_DOWN + 0.4)
    lost = step(found, "Wateroverspanning") * 1.05 * tan(30) / SINE
    assert force(found) == pytest.approx(drawdown * (weight * (1 - 4 * tan(30)) + 10.5) + lost)
    assert found.finding is Finding.FAILS


def test_a_mat_hangs_only_from_what_is_there():
    drawdown, k = RUN_DOWN + 0.4, 1 - 4 * tan(20)
    wet = (5.75 * k + 10 * tan(20)) * drawdown - 0.3125 * COSINE * k  # eq. (J.8) without s
    for top, dry in ((5, 1.6), (3, 0)):
        found = checks(blocks(**STONE, top_layer=13, top=top), wrijvingshoek=20)[ANCHOR]
        assert force(found) == pytest.approx(wet + 5.75 * dry * k)


def test_grouted_stone_is_closed():
    found = checks(
        columns(**STONE, top_layer=27.11, grout_depth=0.2), wrijvingshoek=25, waterstand=3
    )
    assert step(found["Lokaal, onder de toplaag"], "Stijghoogte") == pytest.approx(RUN_DOWN)
    drawdown = 0.8 * RUN_DOWN
    uplift = 5 * drawdown * (3 - drawdown) * tan(25) / SINE
    by_hand = 3.9 * 3 * (1 - 4 * tan(25)) + 3 * drawdown + uplift
    assert step(found[TOE], "Kracht op de teen bij") == pytest.approx(by_hand)


def test_a_slope_steeper_than_the_friction_still_gives_a_force():
    found = checks(columns(**STONE), wrijvingshoek=10)[TOE]
    assert force(found) > 3.9 * 5 * (1 - 4 * tan(10)) and "bijlage K" in found.source


def test_a_load_outside_the_range_gets_a_caveat():
    assert not checks(blocks(**STONE))["Lokaal, onder de toplaag"].caveats
    (caveat,) = checks(blocks(**STONE, slope=0.2))["Lokaal, onder de toplaag"].caveats
    assert "taludhelling" in caveat


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bottom": 3.5, "top": 5.0}, "boven de waterstand"),
        ({"bottom": 2.0, "top": 2.2, "slope": 0.05}, "berm"),
    ],
)
def test_a_row_without_a_model_gets_a_reason(changes, words):
    found = study_sliding(assessed(blocks(top=changes["bottom"]), blocks(**changes)), Ledger({}))
    assert not found.checks and words in found.summary


@pytest.mark.parametrize(
    "given", [*({p.option: -1000} for p in PARAMETERS), {"waterstand": 4}, {"teenniveau": 5}]
)
def test_a_bad_value_is_refused(given):
    with pytest.raises(SteentoetsError, match="moet"):
        study_sliding(assessed(blocks()), Ledger(given))


def every_stone_row_has_an_answer(book, given, every=1):
    rows = [
        row
        for sheet, settings in read_jobs(book, None)
        for rules in [rules_for(settings, sheet.mode.design)]
        for dike in survey_all(sheet.sections, sheet.waves, rules)
        for row in prepare_rows(dike)
        if row.is_calculable
    ]
    assert len(rows) > 10
    for assessment in assess(rows[::every]):
        found = study_sliding(assessment, Ledger(given))
        assert found.summary.endswith(".")
        for check in found.checks:
            assert check.text.endswith(".") and "buiten het model" not in check.text
            assert all(math.isfinite(step.value) for step in check.steps)
            assert not (given and check.missing)


@pytest.mark.parametrize("given", [{}, SOIL])
def test_the_example(given):
    every_stone_row_has_an_answer(example_book(), given)


def test_westerschelde(westerschelde):
    every_stone_row_has_an_answer(FileBook.open(westerschelde), SOIL, every=6)
