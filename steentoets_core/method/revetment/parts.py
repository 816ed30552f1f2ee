"""A revetment with its defaults filled in, in SI units."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum

from steentoets_core.basics.numerics import NAN
from steentoets_core.model.materials import PBA_CODE, PBA_OVERLAY, REUSED, ROCK_CODE, Material

GRANULAR = ("st", "my", "gr", "sl", "pu")
GOOD_CLAY = ("g", "goed", "c1")
FAIR_CLAY = ("m", "matig", "c2")
POOR_CLAY = ("w", "weinig", "?", "", "s", "c3")


class Type(IntEnum):
    """The revetment types of Tabel 4.3."""

    NONE = 0
    ON_GEOTEXTILE = 1
    ON_CLAY = 2
    ON_FILTER = 3
    MAT_ON_GEOTEXTILE = 4
    MAT_ON_CLAY = 5
    MAT_ON_FILTER = 6
    RUBBLE = 7  # Noorse, Vilvoordse and Lessinische steen
    GRASS_BLOCKS = 8
    BAD_SPACERS = 9
    ROCK = 10
    PBA = 11


class Grout(StrEnum):
    NONE = "nee"
    ASPHALT = "gietasfalt"
    CONCRETE = "beton"


# Named once, because looking up a member of an enum is slow and searches ask this at every level.
_ON_FILTER, _NO_GROUT = (Type.ON_FILTER, Type.MAT_ON_FILTER), Grout.NONE


@dataclass  # without slots, like Layers: each twin copies both, and that is quicker so
class Stone:
    """The top layer. `code` is in hundredths; `material` is the listed type behind it."""

    code: int
    material: Material
    listed: bool  # whether Steentoets can calculate this code on some underlayer
    type: Type = Type.NONE
    grout: Grout = Grout.NONE
    density: float = 0.0
    delta: float = 0.01  # Δ, without design factor
    entered_thickness: float = 0.0
    thickness: float = 0.0  # the rekenwaarde, eq. (4.15)
    grout_depth: float = 0.0  # with the factors of the thickness
    block_width: float = 0.3
    block_length: float = 0.3
    butt_joint: float = NAN
    long_joint: float = NAN
    open_area: float = NAN
    opening: float = NAN
    washed_in: bool = False
    infill_d15: float = NAN
    clamped: bool = False
    permeability: float = NAN  # k′ [m/s]
    leakage: float = NAN  # Λ [m]
    leakage_thick: float = NAN  # Λ for 1.5 times the thickness
    filter_d15: float = 0.0  # as the top layer's own formulas receive it
    # What the code says. Stored, because a search asks at every level.
    is_rock: bool = field(init=False)
    is_pba: bool = field(init=False)
    has_overlay: bool = field(init=False)
    has_pba: bool = field(init=False)

    def __post_init__(self) -> None:
        self.is_rock = self.code == ROCK_CODE and self.listed
        self.is_pba, self.has_overlay = self.code == PBA_CODE, self.code % 10 == PBA_OVERLAY
        self.has_pba = self.is_pba or self.has_overlay

    @property
    def parent_code(self) -> int:
        """The code without its second decimal."""
        return self.code // 10 * 10

    @property
    def grouted(self) -> bool:
        return self.grout is not _NO_GROUT

    @property
    def on_filter(self) -> bool:
        """Types 3 and 6, which have a leakage length."""
        return self.type in _ON_FILTER

    @property
    def open_on_filter(self) -> bool:
        """Types 3 and 6 without grout: those that the full uplift model decides."""
        return self.type in _ON_FILTER and self.grout is _NO_GROUT

    @property
    def is_reused(self) -> bool:
        return self.listed and self.code % 10 == REUSED


@dataclass(frozen=True, slots=True)
class Filter:
    """A granular layer. The default is no layer."""

    thickness: float = 0.0
    d15: float = 0.0
    d50: float = 0.0
    porosity: float = 0.0


@dataclass(frozen=True, slots=True)
class Geotextile:
    thickness: float = 0.001
    discharge: float = 0.01  # [m/s] at a head of `head`
    head: float = 0.1
    defaulted: bool = False  # whether discharge or head was blank


@dataclass(kw_only=True)
class Layers:
    """Everything below the top layer."""

    codes: str  # the onderlaagtype, completed and in lower case
    body: str  # the dijkopbouw
    granular: bool
    first: Filter
    second: Filter  # none unless the setting is on
    second_thickness: float  # as entered, whatever the setting
    upper_geotextile: Geotextile | None  # directly under the top layer
    geotextile: Geotextile | None  # on the subsoil
    clay_thickness: float
    clay_quality: str
    sand_d15: float
    sand_d50: float
    sand_d90: float
    transition: str

    def has(self, code: str) -> bool:
        return code in self.codes

    @property
    def filter_thickness(self) -> float:
        return self.first.thickness + self.second_thickness
