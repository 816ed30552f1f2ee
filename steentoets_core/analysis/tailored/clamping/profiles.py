"""The beam under the four head profiles of Steentoets, at the governing water level."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from steentoets_core.analysis.tailored.clamping import parameters, strip
from steentoets_core.analysis.tailored.clamping.findings import Run, Worst
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.numerics import Array, cosine
from steentoets_core.clamped_beam import check_record
from steentoets_core.method.assessment import Assessment
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.top_layer.place import gentle_cotangent
from steentoets_core.method.top_layer.uplift.head_difference import head_difference_curve
from steentoets_core.model.trace import LOAD_CASES, PROFILE_OF_CASE, Uplift

SHIFTS = 8  # of the joints, over one stone: the peak is a cusp, which a single grid may miss
_SAMPLES = 400  # in each field of a profile


class _Profile(NamedTuple):
    name: str
    levels: Array  # [m NAP]
    top_heads: Array  # [m NAP]
    differences: Array  # φ_w [m]


def run_profiles(assessment: Assessment, ledger: Ledger) -> Run:
    """The row must have an uplift with a peak. Of a gentle slope that is the one at 1:6."""
    row, uplift = assessment.row, assessment.log.uplifts[0]
    for name, value, unit in (
        ("De maatgevende waterstand", uplift.level, "m+NAP"),
        ("De significante golfhoogte", assessment.top.waves.hs, "m"),
        ("De piekperiode", assessment.top.waves.tp_used, "s"),
        ("De fictieve taludhelling tan α", uplift.slope, "-"),
    ):
        ledger.note(name, value, unit, Origin.ENGINE)
    stones = strip.describe_stones(row, uplift.slope, ledger)
    leakage = ledger.take(parameters.LEAKAGE, row.leakage.length, Origin.ENGINE)
    profiles = list(_profiles(uplift._replace(decay_length=leakage * cosine(uplift.slope))))
    toe = min(strip.foot_of_slope(row), *(profile.levels[0] for profile in profiles))
    ledger.note("De teen van de ligger", toe, "m+NAP", Origin.OURS)
    top, caveats = strip.take_top(row, _highest_load(assessment, uplift, profiles), ledger)
    ledger.note("Het aantal standen van de voegen", SHIFTS, "-", Origin.OURS)
    strips = [strip.lay(stones, toe - stones.rise * n / SHIFTS, top) for n in range(SHIFTS)]
    tried = [_load(each, profile, uplift.level) for profile in profiles for each in strips]
    worst = [max(each, key=lambda found: found.state.severity) for each in zip(*tried, strict=True)]
    return Run(worst, caveats + _caveats(row))


def _profiles(uplift: Uplift) -> Iterator[_Profile]:
    """Those that Steentoets does not drop for falling beside the revetment."""
    for number, (points, heads) in enumerate(zip(uplift.x, uplift.head, strict=True)):
        cases = [case for case, own in enumerate(PROFILE_OF_CASE) if own == number]
        if any(uplift.peak[case] for case in cases):
            x, seaward = head_difference_curve(uplift, cases[0], _SAMPLES)
            _, landward = head_difference_curve(uplift, cases[-1], _SAMPLES)
            # The flanks of the first impact each have their own factor; they meet under the jet.
            differences = np.where(x < (points[4] + points[5]) / 2, seaward, landward)
            top_heads = uplift.level + np.interp(x, points, heads)
            name = LOAD_CASES[cases[0]].partition(",")[0]
            yield _Profile(name, uplift.level + x * uplift.slope, top_heads, differences)


def _highest_load(assessment: Assessment, uplift: Uplift, profiles: list[_Profile]) -> strip.Load:
    """Where Steentoets has moved the transition up, the profiles end above the filter."""
    peaks = [x for x, peak in zip(uplift.peak_x, uplift.peak, strict=True) if peak]
    end = max(profile.levels[-1] for profile in profiles)
    shift = max(end - strip.cover_of(assessment.row).filter_top, 0)
    peak_level = uplift.level + max(peaks) * uplift.slope
    return strip.Load(peak_level, uplift.level, assessment.top.waves.hs, shift)


def _load(placed: strip.Strip, profile: _Profile, still_water: float) -> list[Worst]:
    levels = placed.levels
    top = np.maximum(np.interp(levels, profile.levels, profile.top_heads), levels) - placed.toe
    bed = top + np.interp(levels, profile.levels, profile.differences, left=0, right=0)
    outcome = check_record(placed.beam, top, bed, still_water=still_water - placed.toe)
    return [Worst(placed, state, profile.name) for state in outcome.worst]


def _caveats(row: PreparedRow) -> list[str]:
    caveats = [
        "Alleen de waterstand die in Steentoets maatgevend is, is berekend. Zijn factoren op de "
        "sterkte (belastingduur, berm, diepte), de traagheid en de toestroming ontbreken."
    ]
    if gentle_cotangent(row):
        caveats.append("Dit flauwe talud is berekend als 1:6, wat de normaalkracht overschat.")
    return caveats
