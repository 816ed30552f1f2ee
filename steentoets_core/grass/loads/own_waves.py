"""The waves that are prescribed for grass, in place of those for stone."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.arguments import quantities, require
from steentoets_core.grass.formulas.erosion import impact_damage, run_up_height
from steentoets_core.grass.verdicts import GrassWaves, Zone
from steentoets_core.method.loads.climate import Climate
from steentoets_core.model.messages import Message
from steentoets_core.model.segments import CrossSection

_SAME_PLACE = 1e-6


class OwnWaves(NamedTuple):
    """Those of one cross-section."""

    series: Mapping[Zone, GrassWaves]  # at least one
    design_level: float | None
    lowest_level: float | None

    @property
    def reader_messages(self) -> list[Message]:
        return [message for waves in self.series.values() for message in waves.reader_messages]

    def of(self, zone: Zone) -> GrassWaves:
        """A single series stands in for the other."""
        return self.series.get(zone) or next(iter(self.series.values()))


def own_waves_at(source: CrossSection, candidates: Sequence[GrassWaves]) -> OwnWaves | None:
    found = {z: _covering(source, [w for w in candidates if w.zone in (None, z)]) for z in Zone}
    series = {zone: waves for zone, waves in found.items() if waves}
    if not series:
        return None
    design = {waves.design_level for waves in series.values()} - {None}
    lowest = {waves.lowest_level for waves in series.values()} - {None}
    require(
        len(design) <= 1 and len(lowest) <= 1,
        "Op blad Grasgolven hebben golfklap en golfoploop voor dit subvak een andere waterstand "
        "bij de doorsnede-eis, of van eens in de tien jaar. Maak die gelijk.",
    )
    return OwnWaves(series, next(iter(design), None), next(iter(lowest), None))


def _covering(source: CrossSection, candidates: Sequence[GrassWaves]) -> GrassWaves | None:
    start, end = sorted((source.start or 0.0, source.end or 0.0))
    low, high = start + _SAME_PLACE, end - _SAME_PLACE
    covering = [waves for waves in candidates if waves.start <= low and high <= waves.end]
    overlapping = [waves for waves in candidates if waves.start < high and low < waves.end]
    require(
        len(overlapping) <= min(len(covering), 1),
        "Dit subvak valt maar voor een deel in een vak van blad Grasgolven, of in meer dan één. "
        "Pas daar van en tot aan.",
    )
    return next(iter(covering), None)


def climate_of(own: GrassWaves, peak: float, normal: float | None) -> Climate:
    _check(own)
    copies = 2 if len(own.levels) == 1 else 1  # a line needs two points
    return Climate(
        levels=tuple(own.levels) * copies,
        hs=tuple(own.hm0) * copies,
        period=tuple(own.period) * copies,
        direction=tuple(own.direction) * copies,
        lowest_waves=(own.hm0[0], own.period[0]),
        design_level=peak,
        minimum_hs=0.01,
        spectral_period=True,
        dike_normal=normal if len(own.direction) else None,
    )


def _check(own: GrassWaves) -> None:
    ranges = quantities(impact_damage) | quantities(run_up_height)
    ranges["water_level"].accept(own.levels)
    ranges["hm0"].accept(own.hm0)
    ranges["period"].accept(own.period)
    length = len(own.levels)
    require(
        len(own.hm0) == len(own.period) == length and len(own.direction) in (0, length),
        "Geef bij elke waterstand van de grasgolven één golfhoogte en één periode, en overal of "
        "nergens een richting.",
    )
    require(np.diff(own.levels) > 0, "De waterstanden van de grasgolven moeten oplopen.")
