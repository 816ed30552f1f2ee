"""Stone on a filter, grouted with asphalt or concrete. Section 5.14."""

from __future__ import annotations

import math

from steentoets_core.basics.numerics import EPS
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.revetment.parts import Grout
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability
from steentoets_core.method.top_layer.black_box import Limit, corrected_load
from steentoets_core.method.top_layer.exposure import SHORT_LEAKAGE, Exposure, expose, is_loaded
from steentoets_core.method.top_layer.open_stone import uplift
from steentoets_core.method.top_layer.place import Place
from steentoets_core.method.top_layer.searches import Search

_POORLY_GROUTED = Limit(3.07, -1, 2, 6.5, -4, 0.02, 1.09)  # eq. (5.423) and (5.424)


def grouted(attempt: Attempt, place: Place, sea: Sea) -> Search[Stability]:
    stone, new_method = attempt.row.stone, attempt.row.job.switches.grouting_2015
    shortened = sea.at_breaker_two() if sea.xi > 2 and new_method else sea
    # Quirk: the shortened waves decide whether the revetment lies too deep to be loaded.
    if not is_loaded(place, shortened) or attempt.row.grout_too_shallow:
        return UNLOADED
    bare = Stability(-math.inf)
    # Under concrete the bare stone does not count, but it may still move a water level of 0.
    if new_method and (stone.grout is Grout.ASPHALT or abs(sea.level) < EPS):
        bare_exposure = expose(place, shortened, attempt.leakage <= SHORT_LEAKAGE)
        silent = attempt._replace(reported=False) if attempt.reported else attempt
        bare = yield from uplift(silent, place, shortened, bare_exposure)
    exposure = expose(place, sea, by_impacts=False)
    if attempt.reported:
        attempt.show_load(sea, exposure)
    load = corrected_load(attempt, place, sea, exposure)
    if load is None:
        return UNLOADED._replace(clamped_at_zero=bare.clamped_at_zero)
    stability = _grouted_limit(attempt, sea, exposure) / load.parameter
    attempt.show("g/t met ingieting", stability, "-", "5.428")
    if new_method and stone.grout is Grout.ASPHALT:
        without_grout = bare.gt * math.pow(max(sea.xi / 2, 1), -2 / 3)
        attempt.show("g/t zonder ingieting", without_grout, "-", "5.425")
        governs = "zonder" if without_grout > stability else "met"
        attempt.note(f"De berekening {governs} ingieting geeft de hoogste stabiliteit")
        stability = max(stability, without_grout)
    return Stability(stability, 99.0, load.surplus(stability), bare.clamped_at_zero)


def _grouted_limit(attempt: Attempt, sea: Sea, exposure: Exposure) -> float:
    """The Hs/ΔD that the grouted revetment bears. Eq. (5.416)-(5.428)."""
    row = attempt.row
    stone, switches = row.stone, row.job.switches
    if stone.grout is not Grout.ASPHALT:
        return _POORLY_GROUTED.at(sea.xi)
    if switches.grouting_2015:
        strength = 6 * stone.grout_depth / attempt.thickness + 3.3  # quirk: the depth has no limit
    else:
        depth = stone.grout_depth
        deep = depth > 0.5 * attempt.thickness and depth > 0.1
        nearly = switches.refinements_2010 and depth > 0.49 * attempt.thickness and depth >= 0.1
        if not (deep or nearly):
            return _POORLY_GROUTED.at(sea.xi)
        strength = 6.4 + 0.15 * (row.job.factors.stiffness.into(row.segment.stiffness_gpa or 0) - 1)
    return exposure.load_factor * exposure.front_factor * strength * math.pow(sea.xi, -2 / 3)
