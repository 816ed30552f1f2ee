"""The hydraulic boundary conditions as the user gives them."""

from collections.abc import Sequence
from dataclasses import dataclass

from steentoets_core.model.messages import Message


@dataclass(frozen=True, slots=True)
class Waves:
    """Wave conditions at each of `WaveTable.levels`. A series ends at its first None."""

    hs: Sequence[float | None] = ()  # Hm0 [m]
    period: Sequence[float | None] = ()  # Tp, or Tm-1,0 with Settings.spectral_period [s]
    direction: Sequence[float | None] = ()  # [degrees from north]
    # Edition 2010 has these two bounds (van, tot) for all levels, instead of `direction`.
    sector_start: float | None = None
    sector_end: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Stretch:
    """Water levels [m NAP] and waves along a stretch of dike: a row of the wave sheet."""

    start: float | None = 0.0  # X1
    end: float | None = 0.0  # X2
    design_level: float | None = None  # h_toets: waterstand bij de norm, or ontwerppeil
    mean_low_water: float | None = None  # h_GLW
    mean_high_water: float | None = None  # h_GHW
    lake_level: float | None = None  # h_MP
    current: float | None = None  # u_stroom [m/s]
    columns: Waves = Waves()  # table 1
    blocks: Waves = Waves()  # table 2
    rock: Waves = Waves()  # table 3
    minimum_hs: float | None = None  # Hsmin

    # What a reader has to say about this row. Any error keeps the cross-sections that use it
    # uncalculated.
    reader_messages: tuple[Message, ...] = ()

    @property
    def tables(self) -> tuple[Waves, Waves, Waves]:
        return self.columns, self.blocks, self.rock


@dataclass(frozen=True, slots=True)
class WaveTable:
    """Ascending water levels [m NAP], and the conditions at those levels for each stretch."""

    levels: Sequence[float | None]
    stretches: Sequence[Stretch]
