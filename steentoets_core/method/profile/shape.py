"""The profile of a cross-section, and the place of each segment in it."""

from enum import StrEnum
from typing import NamedTuple


class Kind(StrEnum):
    """The segment types of section 4.6."""

    LOWER_SLOPE = "onderbeloop"
    BERM = "buitenberm"
    MIDDLE_SLOPE = "onderbeloop/bovenbeloop"
    UPPER_SLOPE = "bovenbeloop"
    CREST = "kruin"
    UPPER_INNER_SLOPE = "bovenbeloop_binnen"
    INNER_BERM = "binnenberm"
    LOWER_INNER_SLOPE = "onderbeloop_binnen"
    UNKNOWN = "?"


OUTER = frozenset({Kind.LOWER_SLOPE, Kind.BERM, Kind.MIDDLE_SLOPE, Kind.UPPER_SLOPE})
INNER = frozenset({Kind.UPPER_INNER_SLOPE, Kind.INNER_BERM, Kind.LOWER_INNER_SLOPE})


class Shape(NamedTuple):
    """A straight segment from its seaward (left) to its landward (right) end [m, m NAP]."""

    y_left: float
    z_left: float
    y_right: float
    z_right: float
    bottom: float
    top: float
    slope: float  # negative on the inner slope
    width: float
    kind: Kind = Kind.UNKNOWN
    # What the kind says. The crest is neither outer nor inner.
    is_berm: bool = False
    is_outer: bool = False
    is_inner: bool = False

    def as_kind(self, kind: Kind) -> "Shape":
        return Shape._make((*self[:8], kind, kind is Kind.BERM, kind in OUTER, kind in INNER))

    @property
    def rises_or_falls(self) -> bool:
        return self.z_left != self.z_right

    def y_at(self, level: float) -> float:
        """Where the line of this segment, extended if need be, reaches `level`."""
        slope = self.slope or (self.z_right - self.z_left) / self.width
        return self.y_left + (level - self.z_left) / slope


class Profile(NamedTuple):
    shapes: tuple[Shape, ...]
    outer: tuple[Shape, ...]  # the unbroken outer slope, from the toe
    crest_level: float
    crest_width: float
