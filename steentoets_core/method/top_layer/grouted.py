"""Stone on a filter, grouted with asphalt or concrete. Section 5.14."""

import math
from collections.abc import Sequence

from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.loads.duration import SHORT_LEAKAGE
from steentoets_core.method.loads.exposure import Exposure
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.parts import Grout
from steentoets_core.method.top_layer.attempt import NO_VALUE, UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.black_box import (
    Limit,
    corrected_load,
    load_correction,
    thickness_surplus,
)
from steentoets_core.method.top_layer.kernel import Request, Stones
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.searches import Search

_POORLY_GROUTED = Limit(3.07, -1, 2, 6.5, -4, 0.02, 1.09)  # eq. (5.423) and (5.424)


def grouted(attempt: Attempt, place: Place, seas: Sequence[Sea]) -> Search[list[Stability]]:
    """g/t and the surplus under each sea. Section 5.14."""
    row, new_method = place.row, place.row.rules.switches.grouting_2015
    if row.grout_too_shallow:
        return [UNLOADED] * len(seas)
    bare_counts = new_method and row.revetment.stone.grout is Grout.ASPHALT
    bare_counts = bare_counts and not row.overrides.grout_alone
    # Under concrete the bare stone does not count, but it may still move a water level of 0.
    is_tried = bare_counts or (new_method and any(not sea.level for sea in seas))
    stones = [Stones(attempt.thickness, attempt.leakage)] * len(seas) if is_tried else []
    shortened = [place.shore.shortened(sea) for sea in seas] if new_method else seas
    bare = Request(place, shortened, attempt.leakage <= SHORT_LEAKAGE, attempt.on_dam, stones)
    whole = Request(place, seas, False, attempt.on_dam)
    yield [bare, whole]
    strength, results = _strength(row, attempt.thickness), []
    for lane, (sea, load) in enumerate(zip(seas, whole.exposures, strict=True)):
        bare_gt = bare.stabilities[lane] if bare_counts or not sea.level else NOT_LOADED
        # Quirk: the shortened waves decide whether the revetment lies too deep to be loaded.
        if not bare.is_loaded[lane] or math.isnan(bare_gt):
            results.append(NO_VALUE if bare.is_loaded[lane] else UNLOADED)
        else:
            found = _stability(
                attempt, place, sea, load, strength, bare_gt if bare_counts else None
            )
            results.append(
                found._replace(clamped_at_zero=True) if bare.clamped_at_zero[lane] else found
            )
    return results


def _stability(
    attempt: Attempt,
    place: Place,
    sea: Sea,
    load: Exposure,
    strength: float | None,
    bare: float | None,
) -> Stability:
    if attempt.log:
        attempt.show_load(sea, load._replace(is_loaded=True))
    # Quirk: without a run-up the original's "no value" stands in for C_diep.
    correction = load_correction(load, 1e30 if place.lacks_run_up else load.depth_factor)
    if not correction:
        return UNLOADED
    limit = _POORLY_GROUTED.at(sea.xi)
    if strength is not None:
        limit = well_grouted_limit(load.load_factor * load.front_factor * strength, sea.xi)
    gt = limit / corrected_load(attempt, place, sea.hs, correction)
    if attempt.log:
        well = "5.428" if place.row.rules.switches.grouting_2015 else "5.419"
        poorly = "5.423" if sea.xi <= 2 else "5.424"
        attempt.show("g/t met ingieting", gt, "-", poorly if strength is None else well)
    if bare is not None:
        bare = bare_stability(bare, sea.xi)
        if attempt.log:
            attempt.show("g/t zonder ingieting", bare, "-", "5.425")
            governs = "zonder" if bare > gt else "met"
            attempt.note(f"De berekening {governs} ingieting geeft de hoogste stabiliteit")
        gt = max(gt, bare)
    return Stability(gt, NOT_LOADED, thickness_surplus(attempt.thickness, gt, correction))


def well_grouted_limit(strength: float, xi: float) -> float:
    """The Hs/ΔD [-] that asphalt grout of this `strength` bears, at ξ > 0. Eq. (5.419), (5.428)."""
    return strength * math.pow(xi, -2 / 3)


def bare_stability(at_breaker_two: float, xi: float) -> float:
    """g/t of the stone without its grout, from that at ξ = 2 if ξ is larger. Eq. (5.425)."""
    return at_breaker_two * math.pow(max(xi / 2, 1), -2 / 3)


def _strength(row: PreparedRow, thickness: float) -> float | None:
    """Hs/ΔD at ξ = 1 [-]; None for concrete, or shallow asphalt. Eq. (5.416) and (5.426)."""
    rules, depth = row.rules, row.sizes.grout_depth
    if row.revetment.stone.grout is not Grout.ASPHALT:
        return None
    if rules.switches.grouting_2015:
        return 6 * depth / thickness + 3.3  # quirk: the depth has no limit
    deep = depth > 0.5 * thickness and depth > 0.1
    nearly = rules.switches.refinements_2010 and depth > 0.49 * thickness and depth >= 0.1
    stiffness = rules.factors.stiffness.into(row.revetment.segment.stiffness_gpa or 0)
    return 6.4 + 0.15 * (stiffness - 1) if deep or nearly else None
