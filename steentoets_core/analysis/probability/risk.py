"""What a sample says of one top layer, and where its tables allow only a bound."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from steentoets_core.analysis.probability.loading import CLIFF, Loading, Strength
from steentoets_core.analysis.probability.sampling import PRECISION, Estimate, Sample
from steentoets_core.method.top_layer.open_stone import THICKEST, THINNEST
from steentoets_core.method.top_layer.searches import Search
from steentoets_core.model.probability import Range, Spreads, density, reliability, tail

HIGHEST_BETA = 6.0  # that is given as a number under a single table
_PLANE_ERROR = 1.0  # in β: what is allowed for, where a plane spares a row the sampling
_BEYOND_LAST_TABLE = 0.01  # a probability this far below that table's is an extrapolation


class Risk:
    """Without `exceedances` the sample has one table, and its load is given."""

    def __init__(
        self, sample: Sample, exceedances: Sequence[float], spreads: Spreads, thickness: float
    ) -> None:
        self.sample, self._exceedances, self._spreads = sample, exceedances, spreads
        spread = math.hypot(spreads.model, spreads.thickness)
        self.strength = Strength(math.log(spreads.model_median * thickness), spread)
        if exceedances:
            self._loading = Loading.of_year([*map(reliability, exceedances)], sample.plane.origin)
            self._highest = reliability(_BEYOND_LAST_TABLE * exceedances[-1])
        else:
            self._loading, self._highest = Loading.of_table(0, 1), HIGHEST_BETA

    def refine(self, target: float | None) -> Search[None]:
        """Sample for the row as it is, and for the thickness of a target if that lies far off."""
        sample, loading, negligible = self.sample, self._loading, self._highest + _PLANE_ERROR
        centres = sample.centres(loading, self.strength, negligible)
        yield from sample.refine(loading, self.strength, centres, self._highest)
        if target:
            strength = sample.strength_for(reliability(target), loading, self.strength.spread)
            own = sample.centres(loading, strength, math.inf)
            is_near = centres and np.linalg.norm(own[0] - centres[0]) < 1
            if not (is_near and sample.estimate(loading, strength).error < PRECISION):
                yield from sample.refine(loading, strength, own, math.inf)

    @cached_property
    def estimate(self) -> Estimate:
        return self.sample.estimate(self._loading, self.strength)

    def probability(self) -> Range:
        below, above = self.outside(self.strength)
        if self._exceedances and (above > 0.5 or self.estimate.beta > self._highest):
            return Range(0.0, max(self._exceedances[-1], self._with_slopes(None, CLIFF)))
        if below > 0.5:
            return Range(self._with_slopes(CLIFF, None), 1.0)
        if self.estimate.beta > self._highest:
            return Range(0.0, tail(self._highest))
        return self._at_most(tail(self.estimate.beta))

    def _at_most(self, value: float) -> Range:
        """Only a bound if the thinnest stone holds, since D_c may then be anything below that."""
        is_unsized = self.sample.plane.origin.max() <= math.log(THINNEST)
        return Range(0.0 if is_unsized else value, value)

    def _with_slopes(self, below: float | None, above: float | None) -> float:
        return tail(self.sample.estimate(self._sloping(below, above), self.strength).beta)

    def _sloping(self, below: float | None, above: float | None) -> Loading:
        low, high = self._loading.outer_slopes
        slopes = low if below is None else below, high if above is None else above
        return self._loading._replace(outer_slopes=slopes)

    def standard_error(self) -> float:
        """Of the probability, if that is a number."""
        if math.isnan(self.probability().value):
            return math.nan
        beta, error = self.estimate
        return error * density(beta)

    def outside(self, strength: Strength) -> tuple[float, float]:
        """The parts of the probability that come from loads below and above the tables."""
        parts, beyond = (
            self._loading.plane_failure(self.sample.plane, strength),
            self._loading.beyond,
        )
        total = max(parts.sum(), 1e-300)
        return parts[beyond < 0].sum() / total, parts[beyond > 0].sum() / total

    def at_tables(self) -> list[float]:
        count = len(self._exceedances)
        loadings = (Loading.of_table(index, count) for index in range(count))
        return [tail(self.sample.estimate(each, self.strength).beta) for each in loadings]

    def thickness_for(self, target: float) -> Range:
        """Outside the tables the load at least stays what it is at the nearest."""
        beta, spread = reliability(target), self.strength.spread

        def thickness(loading: Loading) -> float:
            median = math.exp(self.sample.strength_for(beta, loading, spread).mean)
            size = math.ceil(1000 * median / self._spreads.model_median) / 1000
            return size if size < THICKEST else math.inf

        below, above = self.outside(self.sample.strength_for(beta, self._loading, spread))
        if self._exceedances and (above > 0.5 or beta > self._highest):
            return Range(thickness(self._sloping(None, 0.0)), math.inf)
        if below > 0.5:
            return Range(0.0, thickness(self._sloping(0.0, None)))
        return self._at_most(thickness(self._loading))

    def shares(self, inputs: Sequence[str]) -> dict[str, float]:
        """α² of the plane at its design point, the largest first."""
        loading, plane = self._loading, self.sample.plane
        u, _ = loading.design_point(plane, self.strength)
        slopes = [np.interp(u, loading.u, each) for each in plane.slopes @ loading.blend]
        sizes = {"model": self._spreads.model, "thickness": self._spreads.thickness}
        sizes |= zip(inputs, slopes, strict=True)
        if self._exceedances:
            low, high = np.interp([u - 0.5, u + 0.5], loading.u, loading.critical(plane.origin))
            sizes["load"] = high - low
        total = sum(size**2 for size in sizes.values())
        ranked = sorted(sizes.items(), key=lambda pair: -abs(pair[1]))
        return {name: float(size**2 / total) for name, size in ranked if size}
