"""A revetment with its defaults filled in, in SI units."""

from enum import IntEnum, StrEnum
from typing import NamedTuple

from steentoets_core.method.revetment.experience import Experience
from steentoets_core.model.materials import REUSED, Material
from steentoets_core.model.segments import Segment

GRANULAR = ("st", "my", "gr", "sl", "pu")
GOOD_CLAY = ("g", "goed", "c1")
FAIR_CLAY = ("m", "matig", "c2")
POOR_CLAY = ("w", "weinig", "?", "", "s", "c3")
KNOWN_CLAY = GOOD_CLAY + FAIR_CLAY + POOR_CLAY
CLAY_CORE_THICKNESS = 3.0  # what a clay core counts for if no thickness is entered [m]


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


class Stone(NamedTuple):
    """The top layer. `code` is in hundredths; `material` is the listed type behind it."""

    code: int
    material: Material
    listed: bool  # whether Steentoets can calculate this code on some underlayer
    is_pitching: bool  # whether the code is of a family of stone, listed or not
    is_rock: bool
    is_pba: bool
    has_overlay: bool
    has_pba: bool  # as top layer or as overlay
    grout: Grout
    grouted: bool
    density: float
    delta: float  # Δ, without design factor
    thickness: float  # as entered
    block_width: float
    block_length: float
    butt_joint: float
    long_joint: float
    open_area: float
    opening: float
    washed_in: bool
    infill_d15: float
    clamped: bool

    @property
    def parent_code(self) -> int:
        """The code without its second decimal."""
        return self.code // 10 * 10

    @property
    def is_reused(self) -> bool:
        return self.listed and self.code % 10 == REUSED


class Filter(NamedTuple):
    """A granular layer. The default is no layer."""

    thickness: float = 0.0
    d15: float = 0.0
    d50: float = 0.0
    porosity: float = 0.0


class Geotextile(NamedTuple):
    thickness: float = 0.001
    discharge: float = 0.01  # [m/s] at a head of `head`
    head: float = 0.1
    defaulted: bool = False  # whether discharge or head was blank


class Layers(NamedTuple):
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

    @property
    def hides_second_filter(self) -> bool:
        return self.second_thickness > self.second.thickness


class Revetment(NamedTuple):
    """What a row is made of."""

    segment: Segment
    stone: Stone
    layers: Layers
    type: Type
    on_filter: bool  # types 3 and 6, which have a leakage length
    open_on_filter: bool  # the same without grout: those that the full uplift model decides
    passes_checks: bool  # of section 4.3
    experience: Experience

    @property
    def sized_thickness(self) -> float:
        """The thickness that a minimum thickness refers to: that of the PBA if there is any."""
        segment = self.segment
        return (segment.pba_thickness if self.stone.has_pba else segment.thickness) or 0.0
