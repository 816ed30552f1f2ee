"""How long the top layer bears the governing waves. Section 7.6.3. No score uses this."""

from __future__ import annotations

import math
from collections.abc import Callable

from steentoets_core.method.loads.duration import load_factor, strength_factor, wear_coefficients
from steentoets_core.method.loads.sea import depth_limit
from steentoets_core.method.loads.wave_formulas import wave_count
from steentoets_core.method.state import Row

FEWEST_WAVES, MOST_WAVES = 10.0, 1e6


def find_time_to_failure(row: Row) -> None:
    governing, thickness, duration = row.governing, row.stone.thickness, row.number("t_belast")
    if math.isnan(governing.surplus + duration):
        return
    if governing.surplus >= thickness:
        row.values["t_bezwijk"] = 1e6
        return
    hs = row.job.factors.wave_height.times(governing.hs)
    limit = depth_limit(hs, governing.level - row.foreshore_level, row.foreshore_slope)
    wear = wear_coefficients(row.stone.material, row.job.edition.extended_codes)
    count = wave_count(duration, governing.tp_used)
    strength, load = row.number("f_sfront"), row.number("f_b")
    target = 1 - governing.surplus / thickness
    target *= strength_factor(count, wear) if strength == 1 else strength
    target *= load_factor(count, limit) if load == 1 else load
    waves = _solve(lambda n: strength_factor(n, wear) * load_factor(n, limit), target)
    row.values["t_bezwijk"] = waves * governing.tp_used / 3960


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
