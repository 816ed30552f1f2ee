"""One grass row, with all that a mechanism may ask of it."""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from steentoets_core.basics.numerics import BERM_SLOPE, NAN
from steentoets_core.grass.findings import Caveat, Figure, Finding, Place
from steentoets_core.grass.given import GrassInput
from steentoets_core.grass.loads.exposure import Exposure
from steentoets_core.grass.loads.overtopping import CrestLoad
from steentoets_core.grass.loads.site import Row, Site
from steentoets_core.grass.loads.storm import Steps, storm_steps
from steentoets_core.grass.verdicts import Verdict, Zone
from steentoets_core.method.profile.segment_types import Foreshore, first_entered
from steentoets_core.method.profile.shape import Shape

SLOPE_LENGTH = 2.0  # steepness is judged over at least this length of slope [m]
FORESHORE_SLOPE = 0.01  # for a blank, as in Steentoets

Load = TypeVar("Load")


@dataclass(frozen=True, slots=True)
class Subject:
    site: Site
    row: Row
    given: GrassInput
    shared: dict[Hashable, Any]  # the loads that the rows of this cross-section have in common

    @property
    def shape(self) -> Shape:
        return self.row.shape

    @property
    def place(self) -> Place:
        return self.site.place(self.row)

    @property
    def peak(self) -> float:
        return self.site.boundary.design_level

    @property
    def norm_level(self) -> float:
        """The water level at the norm, which the sliding mechanisms take."""
        return self.peak if self.site.norm_level is None else self.site.norm_level

    @property
    def lowest_level(self) -> float:
        """That of once in ten years, or minus infinity if it is not known."""
        own = self.site.own_waves
        return own.lowest_level if own and own.lowest_level is not None else -math.inf

    @property
    def is_under_ten_year_level(self) -> bool:
        return self.shape.bottom < self.lowest_level and self.shape.top <= self.lowest_level

    @property
    def foreshore(self) -> Foreshore:
        """The row's own entry wins, then the first in the cross-section. No level is NaN."""
        segments = [row.segment for row in (self.row, *self.site.rows)]
        level, slope = (first_entered(segments, f"foreshore_{name}") for name in Foreshore._fields)
        return Foreshore(
            NAN if level is None else level, FORESHORE_SLOPE if slope is None else slope
        )

    def steps(self, zone: Zone) -> Steps:
        site, climate = self.site, self.site.climate(self.row, zone)
        toe = site.outer[0].bottom
        return self._once(climate, lambda: storm_steps(site.boundary.storm, climate, toe))

    @property
    def exposure(self) -> Exposure:
        steps, foreshore = {zone: self.steps(zone) for zone in Zone}, self.foreshore
        key = Exposure, self.row.waves.climate, foreshore
        return self._once(key, lambda: Exposure(self.site.outer, steps, foreshore))

    @property
    def crest_load(self) -> CrestLoad:
        steps, bed = self.steps(Zone.RUN_UP), self.foreshore.level
        key = CrestLoad, self.row.waves.climate, bed
        return self._once(key, lambda: CrestLoad(self.site.seaward, steps, bed))

    def _once(self, key: Hashable, make: Callable[[], Load]) -> Load:
        if key not in self.shared:
            self.shared[key] = make()
        return self.shared[key]  # type: ignore[no-any-return]

    def wave_figures(self, zone: Zone) -> dict[Figure, float]:
        """At the peak of the storm."""
        steps, names = self.steps(zone), (Figure.HM0, Figure.PERIOD, Figure.ANGLE)
        waves = zip(names, map(steps.at_peak, steps[2:]), strict=True)
        return {Figure.WATER_LEVEL: self.peak, **dict(waves)}

    def sod_caveats(self) -> Iterator[Caveat]:
        if self.given.assumes_sod:
            yield Caveat.ASSUMED_SOD
        if self.given.own_strength:
            yield Caveat.OWN_SOD

    @property
    def borrowed_waves(self) -> Caveat:
        """The workbook has no waves that were derived for GABU, GEKB or GABI."""
        return Caveat.WAVES_FOR_EROSION if self.site.own_waves else Caveat.STONE_WAVES

    def asks(self, *names: str) -> Finding:
        """The verdict `?`, for want of these fields of the input."""
        return Finding(Verdict.UNKNOWN, "Er ontbreekt invoer.", missing=names)

    def lacks(self, *names: str) -> Finding | None:
        """As `asks`, for those that are blank."""
        missing = [name for name in names if getattr(self.given, name) is None]
        return self.asks(*missing) if missing else None

    def steepness(self, index: int | None = None) -> float:
        """tan α over 2 m. A short segment borrows length from the steepest slope next to it."""
        index, shapes = self.row.number if index is None else index, self.site.shapes
        shape, sign = shapes[index], math.copysign(1, shapes[index].slope)
        rise, run = shape.top - shape.bottom, shape.width
        missing = SLOPE_LENGTH - math.hypot(rise, run)
        beside = (sign * shapes[i].slope for i in (index - 1, index + 1) if 0 <= i < len(shapes))
        steepest = max(beside, default=0.0)
        if missing <= 0 or not BERM_SLOPE < steepest < abs(shape.slope):
            return abs(shape.slope)
        borrowed = missing / math.hypot(1, steepest)
        return (rise + borrowed * steepest) / (run + borrowed)
