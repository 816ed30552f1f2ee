"""How long the top layer bears the governing waves. Section 7.6.3. No score uses this."""

import math
from collections.abc import Callable

from steentoets_core.method.loads.duration import load_factor, strength_factor, wear_coefficients
from steentoets_core.method.loads.wave_formulas import depth_limit, wave_count
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.top_layer.governing import TopLayer

FEWEST_WAVES, MOST_WAVES = 10.0, 1e6


def time_to_failure(row: PreparedRow, top: TopLayer) -> float:
    """t_bezwijk [h]; NaN without a surplus or a load duration. Eq. (7.78)-(7.83)."""
    thickness, waves, foreshore = row.sizes.thickness, top.waves, row.site.foreshore
    if math.isnan(top.surplus + top.load.duration):
        return math.nan
    if top.surplus >= thickness:
        return 1e6
    hs = row.rules.factors.wave_height.times(waves.hs)
    limit = depth_limit(hs, waves.level - foreshore.level, foreshore.slope)
    wear = wear_coefficients(row.revetment.stone.material, row.rules.edition)
    count = wave_count(top.load.duration, waves.tp_used)
    strength, load = top.load.factors.front_factor, top.load.factors.load_factor
    target = 1 - top.surplus / thickness
    target *= strength_factor(count, *wear) if strength == 1 else strength
    target *= load_factor(count, limit) if load == 1 else load
    endured = _solve(lambda n: strength_factor(n, *wear) * load_factor(n, limit), target)
    return endured * waves.tp_used / 3960


def _solve(endurance: Callable[[float], float], target: float) -> float:
    """The number of waves at which `endurance` meets `target`, by the original's coarse path."""
    count, low, high, previous = 1000.0, 0.0, math.inf, math.inf
    while True:  # ends: the bracket halves, so the values soon stop changing
        value = endurance(count)
        if 0.999 < value / target < 1.001:
            return count
        low, high = (count, high) if value > target else (low, count)
        count = 2 * count if high == math.inf else (low + high) / 2
        if not FEWEST_WAVES <= count <= MOST_WAVES or 0.999 < previous / value < 1.001:
            return min(max(count, FEWEST_WAVES), MOST_WAVES)
        previous = value
