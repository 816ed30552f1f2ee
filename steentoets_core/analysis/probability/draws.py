"""A row with its uncertain inputs drawn, as the model that the sampling asks for ln D_c."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from steentoets_core.analysis.probability.critical import USUAL_EXPONENT, Critical, find_critical
from steentoets_core.analysis.probability.loading import Array
from steentoets_core.analysis.probability.sampling import Aim
from steentoets_core.analysis.thickness import sized_field, thickest_allowed
from steentoets_core.analysis.variants import vary
from steentoets_core.method.preparation.dike import Dike
from steentoets_core.method.preparation.row import PreparedRow, prepare_row
from steentoets_core.method.revetment import checks
from steentoets_core.method.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.method.top_layer.searches import Search, together
from steentoets_core.model.probability import Spreads
from steentoets_core.model.waves import Waves

Factors = Mapping[str, float]
"""On the inputs, by field of `Spreads`."""

# The signs in which each input may do harm. A longer period can go either way.
_SIDES = {
    "density": (-1,),
    "openness": (-1,),
    "filter_d15": (1,),
    "wave_height": (1,),
    "wave_period": (1, -1),
}


class DrawnRow:
    """One row under each of its tables."""

    def __init__(self, rows: Sequence[PreparedRow], spreads: Spreads) -> None:
        self._rows = rows
        self.inputs = [key for key in _SIDES if getattr(spreads, key) and _has(rows[0], key)]
        self.sides = [_SIDES[key] for key in self.inputs]
        self._spreads = np.array([getattr(spreads, key) for key in self.inputs])
        self._unit = min(0.1, math.hypot(spreads.model, spreads.thickness))  # of an aim
        self._exponents = [USUAL_EXPONENT] * len(rows)
        self.tried = self.failed = 0

    def __call__(self, points: Array, guesses: Array, aim: Aim) -> Search[Array]:
        draws = [
            dict(zip(self.inputs, f.tolist(), strict=True)) for f in np.exp(points * self._spreads)
        ]
        return self.under(draws, guesses, aim)

    def under(self, draws: Sequence[Factors], guesses: Array, aim: Aim) -> Search[Array]:
        """ln D_c. A row must also hold under the loads that come more often."""
        search = partial(self._criticals, aim.value * self._unit)
        found = yield from together(map(search, draws, np.exp(np.minimum(guesses, 2))))
        self._exponents = np.median([[c.exponent for c in each] for each in found], axis=0).tolist()
        self.tried += len(found)
        self.failed += sum(not all(c.is_calculated for c in each) for each in found)
        thicknesses = np.minimum([[c.thickness for c in each] for each in found], THICKEST)
        return np.maximum.accumulate(np.log(thicknesses), axis=1)

    def _criticals(
        self, tolerance: float, factors: Factors, guesses: Array
    ) -> Search[list[Critical]]:
        return together(
            find_critical(drawn(row, factors, guess), max(exponent, 1.0), tolerance)
            for row, guess, exponent in zip(
                self._rows, guesses.tolist(), self._exponents, strict=True
            )
        )


def _has(row: PreparedRow, key: str) -> bool:
    return key.startswith("wave") or bool(_material_change(row, {key: 0.5}))


def drawn(row: PreparedRow, factors: Factors, thickness: float) -> PreparedRow:
    dike, number = row.dike, row.site.number
    waves = factors.get("wave_height", 1.0), factors.get("wave_period", 1.0)
    if waves != (1.0, 1.0):
        dike = dike.layout.once(_with_waves, waves, dike, *waves)
    size = max(min(round(thickness, 3), thickest_allowed(row)), THINNEST)
    change = {sized_field(row): size, **_material_change(row, factors)}
    return prepare_row(vary(dike, {number: change}), number)


def _with_waves(dike: Dike, height: float, period: float) -> Dike:
    def scaled(waves: Waves) -> Waves:
        hs = [value and value * height for value in waves.hs]
        return Waves(hs, [value and value * period for value in waves.period], waves.direction)

    stretch = dike.entered.boundary.stretch
    columns, blocks, rock = map(scaled, stretch.tables)
    return vary(dike, {0: {"stretch": replace(stretch, columns=columns, blocks=blocks, rock=rock)}})


def _material_change(row: PreparedRow, factors: Factors) -> dict[str, Any]:
    """A draw is held to the method's limits on its safe side alone. Beyond the others it fails."""
    segment, stone, layers = row.revetment[:3]
    change = {}
    if (factor := factors.get("density", 1)) != 1 and not stone.is_pba:
        change["density"] = min(stone.density * factor, checks.LARGEST_DENSITY)
    if (factor := factors.get("openness", 1)) != 1 and row.revetment.on_filter:
        largest = checks.LARGEST_OPEN_AREA_PCT if stone.material.is_column else 99.0
        limits = dict.fromkeys(("butt_joint_mm", "long_joint_mm"), checks.WIDEST_JOINT_MM)
        limits["open_area_pct"] = largest
        for name, limit in limits.items():
            if value := getattr(segment, name):
                change[name] = min(value * factor, max(value, limit))
    if (factor := factors.get("filter_d15", 1)) != 1 and layers.first.d15:
        d15, finest = 1000 * layers.first.d15, checks.finest_filter_mm(stone.material.is_verkalit)
        factor = max(factor, min(1.0, finest / d15))
        change["filter_d15_mm"] = d15 * factor
        if segment.filter_d50_mm:
            change["filter_d50_mm"] = segment.filter_d50_mm * factor
    return change
