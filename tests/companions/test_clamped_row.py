"""KlemSteen on a row of the workbook, with and without a record."""

from collections import Counter

import numpy as np
import pytest

from steentoets_core import CrossSection, Settings, SteentoetsError
from steentoets_core.analysis.tailored.clamping import PARAMETERS, study_clamping
from steentoets_core.analysis.tailored.results import Finding, Record
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.method.assessment import assess
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import prepare_rows
from steentoets_core.method.rules import rules_for
from tests.companions.test_clamped_filter import BED_12, TOP_12, numbers
from tests.core.dike import blocks, columns, sea
from tests.reference.cases import chosen_cases, read_cases

GAUGES = np.linspace(0, 5, 51)


def stone_rows(section, waves, settings, design=False):
    (dike,) = survey_all([section], waves, rules_for(settings, design))
    found = assess(prepare_rows(dike))
    return [each for each in found if each.row.revetment.type and not each.log.failed]


def rows_of(cases):
    return [row for c in cases for row in stone_rows(c.section, c.waves, c.settings, c.design)]


def assessed(*segments, hs=1.5):
    return stone_rows(CrossSection(segments), sea(hs), Settings())[0]


def study(assessment, record=None, **given):
    ledger = Ledger({name.replace("_", "-"): value for name, value in given.items()})
    clamping = study_clamping(assessment, ledger, record)
    return clamping, {value.option: value for value in ledger.values.values()}


def impact(levels=GAUGES, at=2.0):
    """Still water at NAP + 3 m, with a narrow peak of 4 m in the second of three steps."""
    heads = np.full((3, len(levels)), 3.0)
    heads[1] += np.interp(levels, [at - 0.2, at, at + 0.2], [0, 4, 0])
    return Record(np.array([0, 0.5, 1]), levels, heads)


def test_the_profiles_bring_the_peak_of_steentoets_onto_the_beam():
    row = assessed(columns(), hs=2)
    clamping, values = study(row)
    assert [check.name for check in clamping.checks] == ["Moment", "Dwarskracht", "Doorbuiging"]
    worst = clamping.worst
    assert 0.8 < (worst.bed_heads - worst.top_heads).max() / max(row.log.uplifts[0].peak) <= 1
    assert worst.lifted
    assert worst.normal_forces[-1] == 0
    assert all(worst.name in check.text and "NAP +" in check.text for check in clamping.checks)
    assert values["e-modulus"][1:4] == (30, "MPa", Origin.STUDY)
    assert values["leklengte"][1:4] == (row.row.leakage.length, "m", Origin.ENGINE)
    assert values["bovenrand"][1:4] == (5, "m+NAP", Origin.ENGINE)


def test_options_change_the_checks_that_they_concern():
    row = assessed(columns(), hs=2)

    def unities(**given):
        return np.array([check.unity for check in study(row, **given)[0].checks])

    assert unities(f4=6) / unities() == pytest.approx([1, 1, 0.5])
    assert unities(e_modulus=600)[0] < unities()[0] < unities(bedding=6e6)[0]
    soft, stiff = (study(row, teenstijfheid=toe)[0].worst.normal_forces[0] for toe in (1e4, 1e8))
    assert soft < stiff
    assert (unities(leklengte=1.5) > unities()).all()


def test_the_beam_runs_on_above_the_water_unless_a_wide_joint_frees_it():
    upper = columns(bottom=3.0, transition="b1")
    clamping, values = study(assessed(columns(top=3.0, transition="b1"), upper, hs=2.5))
    assert values["bovenrand"].origin is Origin.OURS
    assert "Dat is gunstig" in clamping.checks[0].caveats[0]
    _, values = study(assessed(columns(top=3.0, transition="a2"), upper, hs=2.5))
    assert values["bovenrand"][1:4] == (3, "m+NAP", Origin.ENGINE)


def test_a_record_gives_the_heads_of_zsteen_at_any_datum():
    stone = {"top_layer": 11.0, "thickness": 0.275, "filter_thickness": 0.5, "open_area_pct": None}
    joints = {"block_width": 0.3, "butt_joint_mm": 20.45, "long_joint_mm": 20.45}
    row = assessed(columns(bottom=-1.0, **stone, **joints))
    assert row.row.sizes.thickness == pytest.approx(0.25)  # after the safety factor of 1.1
    levels, top = 0.32045 / 17**0.5 * np.arange(42) - 1, np.array([numbers(TOP_12)]) - 1
    options = [each.option for each in PARAMETERS if each.option.startswith("weerstand")]
    given = dict(zip(options, (1.579, 166.1, 2.566, 3987), strict=True))
    clamping, _ = study(row, Record(np.zeros(1), levels, top), freatisch=2.22, **given)
    assert clamping.worst.levels[:42] == pytest.approx(levels)
    assert clamping.worst.bed_heads[:25] + 1 == pytest.approx(numbers(BED_12)[:25], abs=0.005)


def test_a_record_names_its_worst_time():
    counts, ledger = [], Ledger({})
    clamping = study_clamping(assessed(columns()), ledger, impact(), counts.append)
    assert sum(counts) == 3
    assert clamping.worst.name == "t = 0,5 s"
    assert (clamping.history.moment > 0).tolist() == [False, True, False]
    assert [check.unity for check in clamping.checks] == [each[1] for each in clamping.history[1:]]
    assert ledger.values["De freatische lijn in het filter"].value == 3


def test_a_zone_on_another_row_does_not_count():
    row = assessed(columns(top=1.0, transition="a0"), columns(bottom=1.0, transition="b0"))
    clamping, _ = study(row, impact())
    assert [check.unity for check in clamping.checks] == [0, 0, 0]
    assert study(row, impact(at=0.6))[0].checks[0].unity > 0


def test_no_equilibrium_fails_in_words():
    clamping, _ = study(assessed(columns()), impact(), bovenrand=2.2)
    assert "geen evenwicht" in clamping.summary
    assert clamping.checks[0].finding is Finding.FAILS
    assert clamping.history.shear[1] == clamping.checks[1].unity == np.inf


def test_gauges_that_cover_part_of_the_row_get_a_caveat():
    caveats = " ".join(study(assessed(columns()), impact(GAUGES[10:40:5]))[0].checks[0].caveats)
    assert "van NAP +1,00 m tot NAP +3,50 m is getoetst" in caveats
    assert "2,06 m uiteen" in caveats


def test_half_of_the_resistances_names_the_rest():
    clamping, _ = study(assessed(columns()), impact(), weerstand_toplaag_a=3)
    assert {check.finding for check in clamping.checks} == {Finding.LACKS_VALUE}
    assert [each.option for each in clamping.checks[0].missing] == ["weerstand-toplaag-b"]


@pytest.mark.parametrize(
    ("record", "given", "complaint"),
    [
        (impact(GAUGES + 10), {}, "dekken niets van de rij"),
        (impact(GAUGES[-5:]), {}, "ligt dan droog"),
        (impact(GAUGES[20:]), {"bovenrand": 1}, "eindigt onder de laagste drukopnemer"),
        (impact(), {"freatisch": -1}, "boven de teen"),
        (impact(), {"leklengte": 1, "weerstand_filter_a": 1}, "niet beide"),
        (None, {"bovenrand": -1}, "boven de onderkant"),
        (None, {"bovenrand": 400}, "meer dan 2000 stenen"),
        (None, {"e_modulus": 30e6}, "ten hoogste 50000 MPa"),
    ],
)
def test_input_that_does_not_fit_the_row_gets_a_reason(record, given, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        study(assessed(columns()), record, **given)


def test_blocks_on_clay_get_a_reason_and_loose_blocks_a_warning():
    clamping, _ = study(assessed(blocks()))
    assert not clamping.checks
    assert "granulair filter" in clamping.summary
    on_filter = {"underlayers": "st ge kl", "filter_thickness": 0.1, "filter_d15_mm": 5.0}
    assert "die Steentoets hier uitsluit" in study(assessed(blocks(**on_filter)))[0].summary


def test_every_kind_of_row_gets_checks_or_a_reason():
    found = [study(row)[0] for row in rows_of(chosen_cases()[::12])]
    assert {len(clamping.checks) for clamping in found} == {0, 3}
    assert all(clamping.summary.endswith(".") for clamping in found)
    assert all(check.unity >= 0 for clamping in found for check in clamping.checks)


def test_westerschelde_has_two_rows_that_only_klemsteen_passes(westerschelde):
    counts = Counter()
    for row in rows_of(read_cases(westerschelde)):
        if row.log.uplifts and row.log.uplifts[0].clamping == "berekend":
            clamping, is_good = study(row)[0], row.top.stability >= 1
            holds = all(check.finding is Finding.HOLDS for check in clamping.checks)
            assert ("geen reden om de rij goed" in clamping.summary) == (holds and not is_good)
            counts[is_good, holds] += 1
    assert counts == {(True, True): 63, (False, True): 2, (False, False): 12}
